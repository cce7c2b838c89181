//! What a workbook holds and a reader of it does not count: struck, hidden, or never computed.

use super::*;

const KINDS: [&str; 3] = ["xlsx", "xls", "ods"];

#[test]
fn struck_and_hidden_rows_are_listed_and_struck_text_is_left_out() {
    for kind in KINDS {
        let file = fixture(&format!("struck.{kind}"));
        let grid = imported(&file, &like_quebec());
        assert_eq!(cells(&grid), "17-D-3=P0 17-B-1=P3 17-B-2=P2", "{kind}");
        assert_eq!(grid.grid.entries().nth(1).unwrap().wording().fr, "Alerte");
        assert_eq!(
            skipped(&grid),
            [(3, SkipReason::Struck), (4, SkipReason::Hidden)]
        );
        assert!(warnings(&grid).contains("struck text was left out: 2 (17-B-1, 17-B-2)"));

        let accepted = &[WaivableCheck::HiddenRows];
        let grid = imported(
            &file,
            &ImportOptions {
                accepted,
                ..like_quebec()
            },
        );
        assert_eq!(cells(&grid), "17-D-3=P0 17-A-2=P7 17-B-1=P3 17-B-2=P2");
    }
}

#[test]
fn a_withdrawn_row_still_gives_its_protocol_and_level_to_those_below() {
    let rows = writers::rows(
        "Protocol,Level,No,Suffix,Text,Priority
1,D,1,,a,P1
~~2~~,~~E~~,~~1~~,,~~b~~,~~P0~~
,,2,,c,P0
!3,A,1,,d,P4
,,2,,e,P4
,,~~3~~,G,f,P3
,,4,~~G~~,g,P3
,,5,,h,~~P3~~",
    );
    for file in [writers::xlsx(&rows), writers::ods(&rows)] {
        assert_eq!(
            cells(&imported(file, &plain())),
            "1-D-1=P1 2-E-2=P0 3-A-2=P4 3-A-5=?"
        );
    }
}

#[test]
fn struck_text_is_left_out_of_a_cell_that_holds_its_own_text() {
    let rows =
        writers::rows("Code,Text,Priority\n1D1,Blessé ~~très ~~agité,~~P3~~P1\n~~1D2~~,b,P1");
    for file in [
        writers::xlsx(&rows),
        writers::xls(&rows),
        writers::ods(&rows),
    ] {
        let imported = imported(file, &plain());
        assert_eq!(cells(&imported), "1-D-1=P1");
        assert_eq!(wordings(&imported), "Blessé agité");
    }
}

#[test]
fn a_filter_that_hides_most_rows_is_refused() {
    let rows = writers::rows("Code,Text,Priority\n1D1,a,P1\n!1D2,b,P1\n!1D3,c,P1");
    assert!(refusal(writers::xlsx(&rows), &plain()).contains("--accept hidden-rows"));
}

#[test]
fn a_hidden_priority_column_is_read_only_on_request() {
    for kind in KINDS {
        let file = fixture(&format!("hidden-column.{kind}"));
        let fault = refusal(&file, &like_quebec());
        assert!(
            fault.contains(r#"C "Priorité" is hidden, and may have been replaced by D "Nouvelle""#)
        );
        for (name, expected) in [
            ("priority=Nouvelle", "17-D-3=P0 17-A-1=P4"),
            ("priority=C", "17-D-3=P3 17-A-1=P7"),
        ] {
            let columns = &mappings(&[name]);
            assert_eq!(
                cells(&imported(
                    &file,
                    &ImportOptions {
                        columns,
                        ..like_quebec()
                    }
                )),
                expected
            );
        }
    }
}

#[test]
fn a_formula_s_zero_is_no_priority_unless_the_user_says_so() {
    let names = KINDS.map(|kind| format!("formula-zero.{kind}"));
    for name in names
        .iter()
        .map(String::as_str)
        .chain(["lookup-of-blank.xlsx"])
    {
        for options in [plain(), like_quebec()] {
            let fault = refusal(fixture(name), &options);
            assert!(
                fault.contains("cell C3: the priority is a formula that gives 0"),
                "{fault}"
            );
        }
        let accepted = &[WaivableCheck::Zero];
        let grid = imported(
            fixture(name),
            &ImportOptions {
                accepted,
                ..like_quebec()
            },
        );
        assert_eq!(cells(&grid), "17-D-3=P0 17-A-1=P0 17-B-1=P3");
    }
}

#[test]
fn the_zero_that_such_a_formula_leaves_in_a_csv_file_is_pointed_out() {
    for (first, is_doubted) in [("P1", true), ("1", false)] {
        let file = format!("Code,Text,Priority\n17D3,a,{first}\n17A1,b,0");
        let warnings = warnings(&imported(file, &like_quebec()));
        assert_eq!(
            warnings.contains("unlike the others: 1 (17-A-1)"),
            is_doubted
        );
    }
}
