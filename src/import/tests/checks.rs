//! Files whose rows each read well, and whose whole is suspect.

use super::*;

fn ranked([echo, delta, alpha]: [&str; 3]) -> String {
    format!(
        "Code,Text,Priority\n9E1,a,{echo}\n1D1,b,{delta}\n2D1,c,{delta}\n1A1,d,{alpha}\n2A1,e,{alpha}"
    )
}

#[test]
fn priorities_that_run_against_the_levels_need_a_flag() {
    let accepted = &[WaivableCheck::PriorityOrder];
    for (priorities, options) in [
        (["P4", "P3", "P0"], plain()),
        (["P4", "P3", "P0"], like_quebec()),
        (["4", "3", "1"], like_quebec()),
        (["Green", "Amber", "Red"], plain()),
    ] {
        let fault = refusal(ranked(priorities), &options);
        assert!(fault.contains("run against the MPDS levels"), "{fault}");
        imported(
            ranked(priorities),
            &ImportOptions {
                accepted,
                ..options
            },
        );
    }
    let file = ranked(["P4", "P3", "P0"]);
    assert!(refusal(&file, &plain()).contains("9E1 = P4, but 2A1 = P0"));
    let vouched = imported(
        file,
        &ImportOptions {
            accepted,
            ..plain()
        },
    );
    assert_eq!(scale(&vouched), ["P4", "P3", "P0"]);
}

#[test]
fn a_scale_may_count_up_and_an_entry_may_be_odd() {
    let grid = imported(ranked(["Code 3", "Code 2", "Code 1"]), &plain());
    assert_eq!(scale(&grid), ["Code 3", "Code 2", "Code 1"]);
    let grid = imported(ranked(["P1", "P0", "P4"]), &plain());
    assert_eq!(scale(&grid), ["P0", "P1", "P4"]);
}

#[test]
fn an_import_that_skips_most_entries_needs_a_flag() {
    for file in [
        "Code,Text,Priority\n1D1,a,P1\n1X2,b,P1\n1X3,c,P1",
        "Code,Text,Priority\n1D1,a,P1\n,b,P1\n,c,P1",
        "1D2,b,P1\n1D3,c,P1\nCode,Text,Priority\n1D1,a,P1",
        "Code,Text,Priority\n1D1,a,P1\nCode,Text\n1D2,b\n1D3,c",
    ] {
        assert!(
            refusal(file, &plain()).contains("(2 skipped, 1 read)"),
            "{file}"
        );
        let accepted = &[WaivableCheck::SkippedRows];
        assert_eq!(
            cells(&imported(
                file,
                &ImportOptions {
                    accepted,
                    ..plain()
                }
            )),
            "1-D-1=P1"
        );
    }
}
