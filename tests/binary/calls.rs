//! `grille calls`, as a dispatch system and a supervisor use it.

use jiff::{SignedDuration, Timestamp};
use serde_json::{Value, json};

use crate::harness::Sandbox;

pub fn ago(minutes: i64) -> String {
    format!(
        "{:.0}",
        Timestamp::now() - SignedDuration::from_mins(minutes)
    )
}

/// Runs `grille calls` with `words`, split at spaces, and gives its JSON.
#[track_caller]
pub fn calls(sandbox: &Sandbox, words: &str) -> Value {
    sandbox.json(&[&["calls"], &words.split(' ').collect::<Vec<_>>()[..]].concat())
}

/// The English message of a command that must fail.
#[track_caller]
pub fn refusal(sandbox: &Sandbox, words: &str) -> String {
    let words: Vec<_> = words.split(' ').collect();
    let output = sandbox.run(&[&["--lang", "en", "calls"], &words[..]].concat());
    assert_eq!((output.status, &*output.stdout), (2, ""), "{output:?}");
    output.stderr
}

pub fn column(list: &Value, key: &str) -> Value {
    let calls = list.as_array().unwrap().iter();
    calls.map(|call| call[key].clone()).collect()
}

fn instant(value: &Value) -> Timestamp {
    value.as_str().unwrap().parse().unwrap()
}

#[test]
fn a_call_has_the_promised_keys() {
    let call = calls(
        &Sandbox::new(),
        "open 10c1 --received 2026-01-15T19:00:00Z --note porte",
    );
    let promised = json!({
        "id": 1, "code": "10-C-1", "priority": "P3", "due": "assign_now", "note": "porte",
        "received": "2026-01-15T14:00:00-05:00", "deadline": "2026-01-15T14:30:00-05:00",
    });
    for (key, value) in promised.as_object().unwrap() {
        assert_eq!(&call[key], value, "{key}");
    }
}

#[test]
fn the_list_is_in_the_order_of_assignment() {
    let sandbox = Sandbox::new();
    assert_eq!(calls(&sandbox, "list"), json!([]));
    let late = format!("P5 --received {}", ago(61));
    for words in ["P8", "P7", &late, "10-C-1", "P2E", "9-E-1", "P7 --elevated"] {
        calls(&sandbox, &format!("open {words}"));
    }
    let list = calls(&sandbox, "list");
    assert_eq!(column(&list, "id"), json!([6, 5, 4, 3, 7, 2, 1]));
    let due = json!([
        "assign_now",
        "assign_now",
        null,
        "reevaluate",
        null,
        null,
        null
    ]);
    assert_eq!(column(&list, "due"), due);
}

#[test]
fn what_would_need_a_guess_is_refused_with_the_choices() {
    let sandbox = Sandbox::new();
    for (words, expected) in [
        (
            "open 17-A-4J",
            "--priority: P0, P1, P2E, P2, P3, P4, P5, P6, P7, P8",
        ),
        ("open 17a4j", "17-A-4J (?)"),
        ("open 17a4z", "lacks code 17-A-4Z"),
        ("open 9d2A", "9-D-2a (?)"),
        ("open 6D2", "lacks protocol 6"),
        ("open 6D2", "Victoria 6D2"),
        ("open 28-C-3", "depends on the suffix: 28-C-3"),
        ("open P6", "--at"),
        ("open P3 --at 14:30", "takes no appointment"),
        ("open 6D2 --priority P9", "unknown priority \"P9\""),
        ("open P2E --diagnosis grippe", "1: STEMI"),
        ("open P3 --received 2999-01-01T00:00:00Z", "in the future"),
        ("open P3 --received hier", "not a time"),
        ("open M02.01 --grid samu --priority P1", "no priorities"),
        ("close 7", "no call #7"),
    ] {
        let message = refusal(&sandbox, words);
        assert!(message.contains(expected), "{words}: {message}");
    }
    assert_eq!(calls(&sandbox, "export"), json!([]));
    assert_eq!(sandbox.run(&["calls", "show", "7"]).status, 1);
}

#[test]
fn a_bare_code_opens_as_printed_and_warns_of_its_suffixes() {
    let output = Sandbox::new().run(&["calls", "open", "17-A-2"]);
    assert!(output.stdout.starts_with("#1  P4  17-A-2"), "{output:?}");
    assert!(output.stderr.contains("17-A-2J P1"), "{output:?}");
}

#[test]
fn a_chosen_priority_is_marked_as_such() {
    let sandbox = Sandbox::new();
    for words in [
        "17-A-4J --priority p1",
        "17-A-2 --priority P1",
        "6D2 --priority P1",
    ] {
        let call = calls(&sandbox, &format!("open {words}"));
        assert_eq!(
            [&call["priority"], &call["priority_status"]],
            ["P1", "chosen"]
        );
    }
    let shown = sandbox.run(&["calls", "show", "2", "--lang", "en"]).stdout;
    assert!(
        shown.contains("chosen by the dispatcher (grid: P4)"),
        "{shown}"
    );
}

#[test]
fn an_appointment_is_the_deadline_and_can_be_moved() {
    let sandbox = Sandbox::new();
    let call = calls(&sandbox, "open P6 --at 14:30");
    assert!(call["deadline"].as_str().unwrap().contains("T14:30:00"));
    let moved = calls(&sandbox, &format!("edit 1 --at {}", ago(5)));
    assert_eq!(moved["due"], "reevaluate");
}

#[test]
fn a_reevaluation_keeps_the_receipt() {
    let sandbox = Sandbox::new();
    let opened = calls(&sandbox, &format!("open P5 --received {}", ago(70)));
    assert_eq!(calls(&sandbox, "reevaluate 1")["due"], Value::Null);
    let raised = calls(&sandbox, "reevaluate 1 --priority P2");
    assert_eq!([&raised["code"], &raised["due"]], ["P2", "assign_now"]);
    let allowed = instant(&raised["deadline"]).duration_since(instant(&opened["received"]));
    assert_eq!(allowed.as_mins(), 30);
    assert_eq!(calls(&sandbox, "reevaluate 1 --code 9e1")["priority"], "P0");
}

#[test]
fn a_call_goes_through_its_stages_and_back() {
    let sandbox = Sandbox::new();
    for (words, status) in [
        ("open 9-E-1", "received"),
        ("assign 1 --unit 412", "assigned"),
        ("unassign 1", "received"),
        ("cancel 1 --reason doublon", "cancelled"),
        ("undo 1", "received"),
        ("arrive #1", "arrived"),
        ("close 1", "closed"),
    ] {
        assert_eq!(calls(&sandbox, words)["status"], status, "{words}");
    }
    assert!(refusal(&sandbox, "assign 1").contains("already closed"));
    assert_eq!(calls(&sandbox, "list"), json!([]));
    let undone = column(&calls(&sandbox, "show 1")["history"], "undone");
    assert_eq!(
        undone,
        json!([false, false, false, true, false, false, false])
    );
}

#[test]
fn a_stale_version_is_told_who_came_first() {
    let sandbox = Sandbox::new();
    let mut open = sandbox.command();
    open.env("USER", "impostor")
        .args(["calls", "open", "P5"])
        .output()
        .unwrap();
    let assigned = calls(&sandbox, "assign 1 --if-version 1 --unit 412");
    assert_ne!(assigned["history"][0]["who"], "impostor");
    let message = refusal(&sandbox, "close 1 --if-version 1");
    assert!(
        message.contains("acted before you (assigned: 412)"),
        "{message}"
    );
}

#[test]
fn the_settings_move_the_margin() {
    let sandbox = Sandbox::new();
    let call = calls(&sandbox, &format!("open P2 --received {}", ago(10)));
    assert_eq!(call["due"], Value::Null);
    sandbox.write_config("grille.toml", "[calls]\nmargin_minutes = 25");
    assert_eq!(calls(&sandbox, "show 1")["due"], "assign_now");
}

#[test]
fn the_csv_is_safe_in_either_excel() {
    let sandbox = Sandbox::new();
    let note = "=1+1,=2;@é\x1b[2J";
    sandbox.json(&["calls", "open", "9E1", "--grid", "victoria", "--note", note]);
    for (lang, separator) in [("fr", b';'), ("en", b',')] {
        let text = sandbox
            .run(&["calls", "export", "--format", "csv", "--lang", lang])
            .stdout;
        assert!(text.starts_with('\u{feff}'));
        let mut reader = csv::ReaderBuilder::new()
            .delimiter(separator)
            .from_reader(text.as_bytes());
        let row: std::collections::HashMap<String, String> =
            reader.deserialize().next().unwrap().unwrap();
        assert_eq!([&row["code"], &row["note"]], ["9-E-1", "'=1+1, =2; @é [2J"]);
        assert!(row["received"].parse::<jiff::civil::DateTime>().is_ok());
    }
}

#[test]
fn the_report_covers_its_period() {
    let sandbox = Sandbox::new();
    for (id, day, arrival) in [
        (1, 15, "14:10"),
        (2, 15, "14:20"),
        (3, 15, "14:45"),
        (4, 16, "14:01"),
    ] {
        calls(
            &sandbox,
            &format!("open 10-C-1 --received 2026-01-{day}T14:00"),
        );
        calls(
            &sandbox,
            &format!("arrive {id} --time 2026-01-{day}T{arrival}"),
        );
    }
    let period = [
        "calls",
        "report",
        "--from",
        "2026-01-15",
        "--to",
        "2026-01-15",
    ];
    let tally = &sandbox.json(&period)["priorities"][0];
    let figures = ["count", "within_otrc", "median_seconds", "p90_seconds"].map(|key| &tally[key]);
    assert_eq!(figures, [3, 2, 1200, 2700]);
    let chart = sandbox.run(&period).stdout;
    assert!(chart.contains("██████████░░░░░░  66 % 2/3"), "{chart}");
}
