//! The `grille calls` commands for notes, further vehicles, diversions, joins and reopening.

use serde_json::json;

use crate::calls::{ago, calls, column, refusal};
use crate::harness::Sandbox;

#[test]
fn note_adds_and_edit_replaces() {
    let sandbox = Sandbox::new();
    calls(&sandbox, "open P3 --note porte");
    assert_eq!(calls(&sandbox, "note 1 code 12")["note"], "porte · code 12");
    assert_eq!(calls(&sandbox, "edit 1 --note cour")["note"], "cour");
}

#[test]
fn a_vehicle_is_added_diverted_and_taken_off() {
    let sandbox = Sandbox::new();
    for words in [
        "open P3",
        "open P0",
        "assign 1 --unit 412",
        "assign 2 --unit 9",
    ] {
        calls(&sandbox, words);
    }
    assert!(refusal(&sandbox, "divert 2 --unit 77").contains("77 is on no other call"));
    assert_eq!(
        calls(&sandbox, "divert 2 --unit 412")["units"],
        json!(["9", "412"])
    );
    assert_eq!(calls(&sandbox, "show 1")["status"], "received");
    calls(&sandbox, "add-unit 2 --unit 415");
    let left = calls(&sandbox, "unassign 2 --unit 9");
    assert_eq!(
        (&left["unit"], &left["units"]),
        (&json!("412"), &json!(["412", "415"]))
    );
}

#[test]
fn a_join_leaves_one_call_and_its_undo_brings_back_both() {
    let sandbox = Sandbox::new();
    calls(&sandbox, "open P4");
    let second = calls(&sandbox, &format!("open 9E1 --received {}", ago(3)));
    let kept = calls(&sandbox, "join 2 --to 1");
    assert_eq!(
        (&kept["priority"], &kept["received"]),
        (&json!("P0"), &second["received"])
    );
    assert_eq!(calls(&sandbox, "show 2")["joined_to"], 1);
    assert!(refusal(&sandbox, "assign 2").contains("already joined to #1"));
    calls(&sandbox, "undo 1");
    assert_eq!(
        column(&calls(&sandbox, "list"), "priority"),
        json!(["P0", "P4"])
    );
}

#[test]
fn a_closed_call_is_reopened_once() {
    let sandbox = Sandbox::new();
    let opened = calls(&sandbox, "open P3");
    calls(&sandbox, "close 1");
    assert_eq!(calls(&sandbox, "reopen 1")["deadline"], opened["deadline"]);
    assert!(refusal(&sandbox, "reopen 1").contains("still open"));
}

#[test]
fn a_code_is_read_whole_and_a_p5_can_be_held() {
    let sandbox = Sandbox::new();
    assert_eq!(calls(&sandbox, "open 17A2 (J)")["priority"], "P1");
    assert!(refusal(&sandbox, "open 17A2 jumper").contains("\"jumper\" was not understood"));
    let held = calls(&sandbox, &format!("open P5 --at {}", ago(-200)));
    assert_eq!(held["deadline"], held["appointment"]);
    assert_eq!(calls(&sandbox, "edit 2 --at=")["otrc_minutes"], 60);
}

/// Two open calls, of which the first has vehicle C, after these further commands.
fn two_calls(commands: &[&str]) -> Sandbox {
    let sandbox = Sandbox::new();
    for words in ["open P3", "open P0", "assign 1 --unit C"]
        .iter()
        .chain(commands)
    {
        calls(&sandbox, words);
    }
    sandbox
}

#[test]
fn a_diversion_or_a_join_is_undone_on_both_calls_from_either() {
    for change in ["divert 2 --unit C", "join 1 --to 2"] {
        for undo in ["undo 1", "undo 2"] {
            let board = calls(&two_calls(&[change, undo]), "list");
            assert_eq!(
                [column(&board, "id"), column(&board, "units")],
                [json!([2, 1]), json!([[], ["C"]])],
                "{change}, {undo}"
            );
        }
    }
}

#[test]
fn half_of_a_diversion_or_a_join_is_not_undone_once_the_other_call_has_moved_on() {
    for (change, later) in [
        ("divert 2 --unit C", "note 2 porte"),
        ("divert 2 --unit C", "close 2"),
        ("join 1 --to 2", "note 2 porte"),
    ] {
        let sandbox = two_calls(&[change, later]);
        assert!(
            refusal(&sandbox, "undo 1").contains("call #2"),
            "{change}, {later}"
        );
        calls(&sandbox, "undo 2");
        assert_eq!(calls(&sandbox, "undo 1")["status"], "assigned");
        assert_eq!(calls(&sandbox, "show 2")["status"], "received");
    }
}

#[test]
fn undoing_a_join_brings_back_a_second_report_that_has_changed_since() {
    for later in ["note 2 porte", "reopen 2"] {
        let sandbox = two_calls(&["join 2 --to 1", later, "undo 1"]);
        assert_eq!(
            column(&calls(&sandbox, "list"), "priority"),
            json!(["P0", "P3"])
        );
    }
}

#[test]
fn a_code_that_the_grid_lacks_is_explained_once_and_a_protocol_is_not_called_a_code() {
    let sandbox = Sandbox::new();
    for (code, expected, lacks) in [
        ("6D2", "6-D-2: This copy of the grid lacks protocol 6", 1),
        ("17D99", "lacks code 17-D-99", 1),
        ("6", "Protocol 6 (Breathing Problems)", 0),
        ("17D", "Protocol 17 (Falls)", 0),
    ] {
        for flags in [&[][..], &["--priority", "P1"]] {
            let words = [&["--lang", "en", "calls", "open", code], flags].concat();
            let said = sandbox.run(&words).stderr;
            assert!(said.contains(expected), "{said}");
            assert_eq!(said.matches("lacks").count(), lacks, "{said}");
        }
    }
}
