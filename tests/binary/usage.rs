//! `grid usage`.

use std::fs;

use serde_json::json;

use crate::harness::Sandbox;

const LOG: &str = include_str!("../fixtures/import/call-log.csv");
const OVERRIDES: &str = r#"
format = 1
grid = "quebec"
entry = [{ code = "17-B-1G", priority = "P7" }]
"#;

fn with_log() -> Sandbox {
    let sandbox = Sandbox::new();
    fs::write(sandbox.path().join("log.csv"), LOG).unwrap();
    sandbox
}

#[test]
fn json_splits_the_rows_and_lists_what_the_grid_lacks() {
    let usage = with_log().json(&["grid", "usage", "log.csv", "--column", "code=TYCOD"]);
    let split = ["rows", "exact", "level_only", "lacking", "other"].map(|key| &usage[key]);
    assert_eq!(split, [4, 1, 1, 1, 1]);
    assert_eq!(usage["priorities"], json!([{"priority": "P3", "calls": 1}]));
    assert_eq!(usage["no_priority"], 3);
    assert_eq!(
        usage["lacking_codes"],
        json!([{"code": "4-B-0A", "calls": 1}])
    );
    assert_eq!(usage["against"], json!(null));
}

#[test]
fn text_has_bars_the_moves_and_the_caution_and_no_cell_but_codes() {
    let sandbox = with_log();
    sandbox.write_config("overrides.toml", OVERRIDES);
    let command = "--lang en grid usage log.csv --against quebec@published";
    let text = sandbox.run(&command.split(' ').collect::<Vec<_>>()).stdout;
    for expected in [
        "level only       █████░░░░░░░░░░░░░░░  1    25.0%",
        "Upgraded\n  P7 → P3",
        "coded on this grid",
    ] {
        assert!(text.contains(expected), "{text}");
    }
    assert!(!text.contains("2020") && !text.contains("ALARM"), "{text}");
}

#[test]
fn a_wrong_flag_or_file_is_an_error_that_says_so() {
    let sandbox = with_log();
    for (args, expected) in [
        (&["none.csv"][..], "none.csv: no such file"),
        (&["log.csv", "--column", "code=Type"], "\"Type\""),
        (&["log.csv", "--column", "priority=A"], "code=HEADER"),
        (&["log.csv", "--against", "quebek"], "did you mean"),
    ] {
        let output = sandbox.run(&[&["--lang", "en", "grid", "usage"], args].concat());
        assert!(
            output.status == 2 && output.stderr.contains(expected),
            "{output:?}"
        );
    }
}
