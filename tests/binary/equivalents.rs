//! Equivalents between grids, and what the other grids call a code that one lacks.

use serde_json::{Value, json};

use crate::harness::Sandbox;

fn not_alert() -> Value {
    json!([{"grid": "victoria", "code": "17D3"}, {"grid": "us-fire", "code": "17D03"}])
}

#[test]
fn json_holds_only_the_same_meaning_in_every_command() {
    let sandbox = Sandbox::new();
    let exported = sandbox.json(&["export"]);
    for (code, expected) in [("17-D-4", not_alert()), ("17-D-3", json!([]))] {
        let mut rows = exported.as_array().unwrap().iter();
        let row = rows.find(|row| row["code"] == code).unwrap();
        assert_eq!(row["equivalents"], expected);
        assert_eq!(sandbox.json(&["show", code])["equivalents"], expected);
        let found = sandbox.json(&["search", code]);
        assert_eq!(found["results"][0]["equivalents"], expected);
    }
    assert_eq!(
        sandbox.json(&["show", "17D3G", "--grid", "victoria"])["equivalents"],
        json!([{"grid": "quebec", "code": "17-D-4G"}])
    );
}

#[test]
fn show_gives_the_looser_matches_and_the_misleading_codes_apart() {
    let shown = Sandbox::new().json(&["show", "17-D-3"]);
    assert_eq!(
        shown["related"],
        json!([
            {"grid": "victoria", "code": "17D2", "relation": "broader"},
            {"grid": "us-fire", "code": "17D02", "relation": "broader"},
            {"grid": "samu", "code": "M01.02", "relation": "nearest"},
            {"grid": "samu", "code": "M02.08", "relation": "nearest"},
        ])
    );
    assert_eq!(shown["same_code_other_meaning"], not_alert());
}

#[test]
fn show_lists_each_match_with_its_own_priority_and_warns() {
    let shown = Sandbox::new().run(&["show", "17-D-3", "--lang", "en"]);
    let words = shown
        .stdout
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ");
    for wanted in [
        "(model-labelled)",
        "Victoria 17D2 Pr 0 broader Unconscious or arrest",
        "! Same code, other meaning: Victoria 17D3 is \"Not alert\"",
    ] {
        assert!(words.contains(wanted), "{wanted} in {}", shown.stdout);
    }
}

#[test]
fn a_gap_s_notice_names_the_other_grids_entries_without_a_priority() {
    let sandbox = Sandbox::new();
    let found = sandbox.json(&["search", "6-D-2"]);
    assert_eq!(found["results"], json!([]));
    for notice in [
        found["notices"][0].as_str().unwrap(),
        &sandbox.run(&["search", "6d2"]).stdout,
        &sandbox.run(&["show", "6-D-2"]).stderr,
    ] {
        for wanted in [
            "À titre indicatif, sans priorité",
            "Victoria 6D2 « DIFF SPEAKING B/W BREATHS »",
            "06D02",
            "traduction non officielle : « DIFFICULTÉ À PARLER",
        ] {
            assert!(notice.contains(wanted), "{wanted} in {notice}");
        }
        assert!(!["P0", "P1", "Pri 1"].iter().any(|it| notice.contains(it)));
    }
}

#[test]
fn a_code_outside_the_declared_gaps_gets_no_reference() {
    let shown = Sandbox::new().run(&["show", "2-D-5"]);
    assert_eq!(shown.status, 1);
    assert!(!shown.stderr.contains("Victoria"), "{}", shown.stderr);
}

#[test]
fn an_override_keeps_the_equivalents_unless_it_rewords_the_entry() {
    let sandbox = Sandbox::new();
    let same = |args: &[&str]| sandbox.json(args)["equivalents"].clone();
    let victoria = ["show", "17D3", "--grid", "victoria"];

    sandbox.write_config(
        "overrides.toml",
        "[[entry]]\ncode = '17-D-4'\npriority = 'P0'",
    );
    assert_eq!(same(&["show", "17-D-4"]), not_alert());
    assert!(sandbox.run(&victoria).stdout.contains("P0 (local)"));

    sandbox.write_config("overrides.toml", "[[entry]]\ncode = '17-D-4'\nfr = 'Agité'");
    assert_eq!(same(&["show", "17-D-4"]), json!([]));
    assert_eq!(same(&["show", "17-D-4G"]), json!([]));
    assert_eq!(
        same(&victoria),
        json!([{"grid": "us-fire", "code": "17D03"}])
    );
}

#[test]
fn another_grid_s_broken_override_is_reported_and_that_grid_left_out() {
    let sandbox = Sandbox::new();
    let broken = "[[entry]]\ngrid = 'victoria'\ncode = '17D3'\npriority = 'P9'";
    sandbox.write_config("overrides.toml", broken);
    let shown = sandbox.run(&["show", "17-D-4"]);
    assert_eq!(shown.status, 0);
    assert!(shown.stderr.contains("overrides.toml"), "{}", shown.stderr);
    assert!(shown.stdout.contains("17D03") && !shown.stdout.contains("Victoria"));
}
