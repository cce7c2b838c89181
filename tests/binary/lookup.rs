//! Looking up an entry, in the console and on the command line.

use serde_json::{Value, json};

use crate::harness::{Console, Sandbox, keys};

/// Waits until the selected line holds all of `parts`.
fn wait_selected(console: &Console, parts: &[&str]) {
    console.wait_until(|screen| {
        let text = screen.contents();
        let mut selected = text.lines().filter(|line| line.starts_with('▶'));
        selected.any(|line| parts.iter().all(|part| line.contains(part)))
    });
}

#[test]
fn a_few_letters_give_the_priority_the_driving_mode_and_the_clock() {
    let sandbox = Sandbox::new();
    let console = sandbox.console(&[]);
    console.wait_for("Tapez quelques lettres");
    for (query, line, detail) in [
        (
            "chute escaliers",
            ["P3", "17-B-3", " 29:"],
            "NON URGENTE MODULABLE",
        ),
        (
            "fall unconscious",
            ["P0", "17-D-3", "immédiat"],
            "CONDUITE URGENTE",
        ),
        ("stemi", ["P2E", "Transfert", "immédiat"], "STEMI"),
        (
            "17-A-4J",
            ["?", "17-A-4J", "manquante"],
            "Priorité manquante",
        ),
        (
            "8-O-1",
            ["10-34", "8-O-1", "consigne"],
            "sans priorité ni délai",
        ),
    ] {
        console.send(query);
        wait_selected(&console, &line);
        console.wait_for(detail);
        console.send(keys::ctrl('u'));
    }
}

#[test]
fn the_console_opens_on_a_query_and_one_key_changes_its_language() {
    let sandbox = Sandbox::new();
    let mut console = sandbox.console(&["17", "delta", "3"]);
    wait_selected(&console, &["17-D-3", "Inconscience"]);
    console.send(keys::ctrl('l'));
    wait_selected(&console, &["17-D-3", "Unconscious"]);
    console.wait_for("unofficial translation");
    console.send(keys::ctrl('q'));
    assert!(console.wait_exit().success());
}

#[test]
fn show_gives_the_contracts_keys_in_any_language() {
    let sandbox = Sandbox::new();
    let expected = json!({
        "grid": "quebec",
        "code": "17-B-3",
        "descriptor_fr": "Chute dans (pas sur) les escaliers",
        "priority": "P3",
        "disposition": null,
        "driving": "non_urgent_modulable",
        "otrc_minutes": 30,
    });
    for lang in ["fr", "en"] {
        let shown = sandbox.json(&["show", "17b03", "--lang", lang]);
        for (key, value) in expected.as_object().unwrap() {
            assert_eq!(shown.get(key), Some(value), "{key}");
        }
        assert_eq!(shown["suffixes"][3]["code"], "17-B-3J");
    }
}

#[test]
fn json_tells_why_there_is_no_priority() {
    let sandbox = Sandbox::new();
    for (code, status) in [
        ("17-A-4J", "missing"),
        ("28-C-1", "by_suffix"),
        ("8-O-1", "not_applicable"),
    ] {
        let shown = sandbox.json(&["show", code]);
        assert_eq!(shown["priority_status"], status);
        for key in ["priority", "driving", "otrc_minutes"] {
            assert_eq!(shown[key], Value::Null, "{code} {key}");
        }
    }
}

#[test]
fn an_absent_code_is_said_to_be_absent() {
    let sandbox = Sandbox::new();
    let shown = sandbox.run(&["show", "6D2", "--lang", "en"]);
    assert_eq!((shown.status, shown.stdout.as_str()), (1, ""));
    assert!(
        shown.stderr.contains("6-D-2: This copy of the grid lacks"),
        "{shown:?}"
    );
    assert_eq!(sandbox.run(&["search", "6D2"]).status, 1);
    assert_eq!(sandbox.json(&["search", "6D2"])["results"], json!([]));
}

#[test]
fn export_has_every_row_and_no_transfer() {
    let exported = Sandbox::new().json(&["export", "--format", "json"]);
    let entries = exported.as_array().unwrap();
    let count = |priority: Value| {
        entries
            .iter()
            .filter(|entry| entry["priority"] == priority)
            .count()
    };
    let counts = [
        json!("P0"),
        json!("P1"),
        json!("P3"),
        json!("P4"),
        json!("P7"),
        Value::Null,
    ]
    .map(count);
    assert_eq!(counts, [239, 864, 340, 38, 69, 33 + 59]);
    assert_eq!(entries.len(), 1642);
}

#[test]
fn an_argument_cannot_carry_an_escape_sequence_to_the_terminal() {
    let sandbox = Sandbox::new();
    for args in [
        ["show", "\x1b[2J"],
        ["search", "chute \x1b]0;x\x07"],
        ["--grid", "\x1b[2J"],
    ] {
        let output = sandbox.run(&args);
        let printed = output.stdout + &output.stderr;
        assert!(
            !printed.is_empty() && !printed.contains(['\x1b', '\x07']),
            "{printed:?}"
        );
    }
}
