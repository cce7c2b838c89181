//! `grille drill report`, on each format of the history.

use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;

use serde_json::json;

use crate::drill::Player;
use crate::drill_files::{database, first_format};
use crate::harness::Sandbox;
use crate::harness::keys::{F2, F4, ctrl};

#[test]
fn the_first_format_is_still_reported() {
    let sandbox = first_format();
    let all = sandbox.json(&["drill", "report", "--all"]);
    let whose = all
        .as_array()
        .unwrap()
        .iter()
        .map(|it| json!([it["trainee"], it["grid"]]));
    assert_eq!(
        Vec::from_iter(whose),
        [json!(["=b", "victoria"]), json!(["é", "quebec"])]
    );
    let report = &sandbox.json(&["drill", "report", "--trainee", "e\u{301}"])[0];
    let figures = [
        "answers",
        "right",
        "under_triage",
        "accuracy",
        "score",
        "median_ms",
    ];
    assert_eq!(
        json!(figures.map(|key| &report[key])),
        json!([5, 2, 1, 40, 33, 4500])
    );
    let exam = &report["sittings"][1];
    assert_eq!(exam["started"], "2026-01-16T12:00:00-05:00");
    assert_eq!(
        json!([exam["seed"], exam["unanswered"], exam["passed"]]),
        json!([7, 1, false])
    );
    assert_eq!(report["protocols"][0]["protocol"], "10");
    assert_eq!(
        report["priorities"][0],
        json!({"right_priority": "P1", "given_priority": "P3", "answers": 1})
    );
    let traps = sandbox.json(&["drill", "report", "--all", "--kind", "traps"]);
    assert_eq!(
        json!([traps[0]["answers"], traps[0]["sittings"][0]["passed"]]),
        json!([1, null])
    );
}

#[test]
fn the_report_as_text_and_as_csv() {
    let sandbox = first_format();
    let text = sandbox.run(&["drill", "report", "--all"]).stdout;
    insta::with_settings!({
        snapshot_path => concat!(env!("CARGO_MANIFEST_DIR"), "/snapshots"),
        prepend_module_to_snapshot => false,
        omit_expression => true,
    }, { insta::assert_snapshot!("drill_report", text) });

    let csv = sandbox
        .run(&["drill", "report", "--all", "--format", "csv"])
        .stdout;
    assert!(csv.starts_with("\u{feff}trainee,grid,section,"));
    assert!(csv.contains("\r\n'=b,victoria,overall,"), "{csv}");
    assert!(
        csv.contains("\r\né,quebec,overall,,,,,,,,5,2,1,1,0,1,40,33,4500,,,"),
        "{csv}"
    );
}

#[test]
fn no_results_is_nothing_found_and_makes_no_file() {
    let sandbox = Sandbox::new();
    assert_eq!(sandbox.run(&["drill", "report"]).status, 1);
    assert_eq!(sandbox.json(&["drill", "report", "--all"]), json!([]));
    assert_eq!(sandbox.state_dir().read_dir().unwrap().count(), 0);
}

#[test]
fn a_name_starts_no_formula_in_an_excel_that_splits_on_the_other_separator() {
    let sandbox = first_format();
    database(&sandbox)
        .execute("UPDATE sittings SET trainee = 'a;=1+1'", [])
        .unwrap();
    let csv = sandbox
        .run(&["drill", "report", "--all", "--format", "csv"])
        .stdout;
    assert!(csv.contains("\r\na; =1+1,quebec,"), "{csv}");
}

#[test]
fn a_read_only_history_of_the_first_format_is_read_as_it_is() {
    let (frozen, migrated) = (first_format(), first_format());
    database(&frozen)
        .execute_batch("PRAGMA journal_mode = WAL")
        .unwrap();
    fs::set_permissions(
        frozen.state_dir().join("drills.db"),
        Permissions::from_mode(0o400),
    )
    .unwrap();
    let report = |sandbox: &Sandbox| sandbox.json(&["drill", "report", "--all"]);
    assert_eq!(report(&frozen), report(&migrated));
    assert_eq!(report(&frozen)[1]["right"], 2);
}

#[test]
fn the_second_format_is_reported() {
    let sandbox = Sandbox::new();
    database(&sandbox)
        .execute_batch(include_str!("../fixtures/drills-2.sql"))
        .unwrap();
    let exam = &sandbox.json(&["drill", "report", "--all"])[0]["sittings"][0];
    let keys = [
        "kind",
        "unreached",
        "threats_caught",
        "recognition_ms",
        "times_left",
        "away_ms",
    ];
    assert_eq!(
        json!(keys.map(|key| &exam[key])),
        json!(["mixed", 3, 1, 1500, 2, 12000])
    );
}

#[test]
fn an_exam_that_is_left_and_then_quit_keeps_each_absence_and_has_one_score() {
    let sandbox = Sandbox::new();
    let mut player = Player::start(&sandbox, "--exam --length 6 --seed 1 --trainee a");
    player.press(&format!("{F2}{F4}"));
    player.console.send(F2);
    player.console.send(ctrl('q'));
    assert!(player.console.wait_exit().success());
    let report = &sandbox.json(&["drill", "report", "--trainee", "a"])[0];
    let exam = &report["sittings"][0];
    assert_eq!(
        json!([exam["kind"], exam["answers"], report["answers"]]),
        json!(["mixed", 6, 6])
    );
    let absences = exam["absences"].as_array().unwrap();
    assert!(
        absences.len() == 2 && absences.iter().all(|it| it["away_ms"].is_u64()),
        "{exam}"
    );
}

#[test]
fn missed_codes_are_listed_and_can_be_drilled() {
    let sandbox = first_format();
    let report = &sandbox.json(&["drill", "report", "--trainee", "é"])[0];
    assert_eq!(
        json!([
            report["missed"][0]["code"],
            report["missed"][0]["given"],
            report["due"]
        ]),
        json!(["10-D-1", [{"expected": "P1", "given": "P3", "answers": 1}], 4])
    );
    let player = Player::start(&sandbox, "--missed --kind recall --trainee é");
    assert!(
        player.lines()[1].starts_with("10-D-1"),
        "{:?}",
        player.lines()
    );
}
