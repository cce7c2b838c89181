//! Call logs, and what a grid makes of them.

use std::io::Cursor;

use super::*;
use crate::grid::diff::ChangeKind;
use crate::grid::usage::{self, CodeCount, GridUsage};
use crate::import::log::{self, CallLog, LogOptions};
use crate::import::options::ColumnName;
use crate::testing::builtin;

fn read(file: impl AsRef<[u8]>, column: Option<&str>, grid: &Grid) -> Result<CallLog> {
    let column = column.map(ColumnName::new);
    let options = LogOptions {
        column: column.as_ref(),
        sheet: None,
        grids: &[grid],
    };
    log::count(Cursor::new(file), &options, &mut |_| {}).map(|it| it.1)
}

/// Exact, level only, lacking and other.
#[track_caller]
fn split(file: impl AsRef<[u8]>, column: Option<&str>, grid: &Grid) -> [u64; 4] {
    let log = read(file, column, grid).unwrap();
    let usage = GridUsage::new(grid, &log.counts);
    [usage.exact, usage.level_only, usage.lacking, usage.other]
}

fn of_codes(codes: &str, grid: &Grid) -> CallLog {
    read(format!("code\n{}", codes.replace(' ', "\n")), None, grid).unwrap()
}

fn listed(codes: &[CodeCount]) -> Vec<String> {
    let each = codes
        .iter()
        .map(|(code, calls)| format!("{}×{calls}", code.written(&QUEBEC)));
    each.collect()
}

#[test]
fn a_log_is_read_in_every_format() {
    let text = String::from_utf8(fixture("call-log.csv")).unwrap();
    let rows = writers::rows(&text);
    let objects = rows[1..]
        .iter()
        .map(|it| serde_json::json!({"at": it[0], "type": it[1]}));
    let calls = text.split_once('\n').unwrap().1;
    for file in [
        text.clone().into_bytes(),
        calls.into(),
        format!("Calls of 2020\n\n{}", text.replace(',', ";  ")).into_bytes(),
        format!("{text}\nAD_TS,TYCOD\n,\n").into_bytes(),
        text.replace("ES,", "ES,EMS-")
            .replace("ED,", "ED,EMS-")
            .into_bytes(),
        text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        objects
            .collect::<serde_json::Value>()
            .to_string()
            .into_bytes(),
        writers::xlsx(&rows),
        writers::ods(&rows),
    ] {
        let shown = String::from_utf8_lossy(&file);
        assert_eq!(split(&file, None, &QUEBEC), [1, 1, 1, 1], "{shown}");
    }
    let in_parts = "No,Card,Level,Determinant,Suffix\n1,31,D,,\n2,17,B,1,G\n3,4,B,0,A\n4,ALARM,,,";
    assert_eq!(split(in_parts, None, &QUEBEC), [1, 1, 1, 1]);
}

#[test]
fn every_row_of_a_log_longer_than_a_chunk_is_counted_once() {
    let note = format!("\"{}\n, é\"", "x".repeat(900));
    let calls = format!("1,{note},17D3\r\n2,{note},31D\r\n3,{note},6D2\r\n4,{note},\r\n");
    let file = format!("id,note,code\r\n{}", calls.repeat(800));
    assert_eq!(split(file, None, &QUEBEC), [800; 4]);
}

#[test]
fn named_events_count_where_the_grid_holds_them() {
    let file = "Date,Type\n2020,ALARM   \n2020,drreq2  \n2020,131     \n2020,17D3    ";
    assert_eq!(split(file, None, &builtin("victoria")), [3, 0, 0, 1]);
    assert_eq!(split(file, None, &QUEBEC), [1, 0, 0, 3]);
}

#[test]
fn two_columns_of_codes_are_never_chosen_between() {
    let file = "Unit,First,Final,Priority\n12A,17D3,6D2,P2\n3B,17D4,17D4,P5";
    let fault = read(file, None, &QUEBEC).err().unwrap().0.en;
    assert!(fault.contains(r#"(B "First", C "Final")"#), "{fault}");
    assert_eq!(split(file, Some("final"), &QUEBEC), [1, 0, 1, 0]);
    assert_eq!(split(file, Some("B"), &QUEBEC), [2, 0, 0, 0]);
}

#[test]
fn a_refusal_shows_no_call() {
    for file in ["Name,Street\nTremblay,Main", "Tremblay,Main\nGagnon,High"] {
        let fault = read(file, None, &QUEBEC).err().unwrap().0.en;
        assert!(
            fault.contains("--column code=") && !fault.contains("Tremblay"),
            "{fault}"
        );
    }
}

#[test]
fn rows_that_may_mislead_are_pointed_out() {
    let rows = writers::rows("Id,Code\n1,17D3\n!2,17D3\n3,~~17D3~~\n4,90");
    let log = read(writers::xlsx(&rows), None, &QUEBEC).unwrap();
    let warnings = text::join(&log.warnings, "\n").en;
    assert!(
        warnings.contains("not counted: 2") && warnings.contains("Echo"),
        "{warnings}"
    );
}

#[test]
fn a_partial_code_has_a_priority_only_if_all_its_rows_share_one() {
    for (code, expected) in [
        ("9E", Some("P0")),
        ("6E", Some("P1")),
        ("17D", None),
        // The grid lacks 7-C-1 and 7-C-2.
        ("7C", None),
        ("6D", None),
        ("28C1", Some("P1")),
        ("17A4J", None),
    ] {
        let log = of_codes(code, &QUEBEC);
        let usage = GridUsage::new(&QUEBEC, &log.counts);
        assert_eq!(usage.answers[0].0.id(), expected, "{code}");
    }
}

#[test]
fn what_the_grid_lacks_is_listed_commonest_first() {
    let log = of_codes("6D1 6D2 06d02 6-D-2 17D3Z 17A4J 6D 6D 17D3", &QUEBEC);
    let usage = GridUsage::new(&QUEBEC, &log.counts);
    assert_eq!(
        listed(&usage.lacking_codes),
        ["6-D-2×3", "6-D-1×1", "17-D-3Z×1"]
    );
    assert_eq!(listed(&usage.lacking_levels), ["6-D×2"]);
    assert_eq!(listed(&usage.missing_priorities), ["17-A-4J×1"]);
}

#[test]
fn downgrades_come_first_however_few() {
    let file = "Code,Text,Priority\n17D3,Inconscience,P1\n17A2,Autre,P3\n6D2,Essoufflé,P1\n17D4,Non alerte,P1";
    let revised = imported(file, &like_quebec()).grid;
    let log = of_codes("17D3 17A2 17A2 17A2 6D2 17D4 9E1 9E1", &QUEBEC);
    let moves = usage::moves(&QUEBEC, &revised, &log.counts);
    let moves: Vec<_> = moves
        .iter()
        .map(|it| (it.kind, it.from.id(), it.to.id(), it.calls))
        .collect();
    let expected = [
        (ChangeKind::Downgraded, Some("P0"), None, 2),
        (ChangeKind::Downgraded, Some("P0"), Some("P1"), 1),
        (ChangeKind::Upgraded, Some("P4"), Some("P3"), 3),
        (ChangeKind::Reprioritised, None, Some("P1"), 1),
    ];
    assert_eq!(moves, expected);
    assert_eq!(
        listed(&usage::reworded(&QUEBEC, &revised, &log.counts)),
        ["17-A-2×3"]
    );
}

#[test]
fn calls_that_would_no_longer_get_a_vehicle_are_downgraded() {
    let [before, after] = ["yes", "no"].map(|sent| {
        let file = format!("Code,Text,Priority,Vehicle sent\n17D3,a,P0,yes\n17A1,b,P4,{sent}");
        imported(file, &like_quebec()).grid
    });
    let log = of_codes("17D3 17A1 17A1 17A", &before);
    let moves = usage::moves(&before, &after, &log.counts);
    let moves: Vec<_> = moves.iter().map(|it| (it.kind, it.calls)).collect();
    assert_eq!(moves, [(ChangeKind::Downgraded, 3)]);
}
