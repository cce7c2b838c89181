//! Plain lists, JSON, UTF-7 and .xls.

use super::*;

#[test]
fn a_plain_list_has_a_code_and_its_wording_on_each_line() {
    let file = fixture("code-and-wording.txt");
    let lines = String::from_utf8(file.clone()).unwrap();
    let one_column: Vec<_> = lines.lines().map(|it| vec![it.to_owned()]).collect();
    for file in [file, writers::xlsx(&one_column)] {
        for columns in [&mappings(&[]), &mappings(&["code=A", "descriptor=B"])] {
            let grid = imported(&file, &ImportOptions { columns, ..plain() });
            assert_eq!(cells(&grid), "1-D-1=? 1-A-1=? 2-E-1=? 2-A-1=?");
            assert_eq!(
                wordings(&grid),
                "Drowsy | Sore tummy | Barely breathing | Itchy only"
            );
            assert_eq!(titles(&grid), ["Belly trouble", "Rashes, stings"]);
        }
    }
}

#[test]
fn a_list_s_line_may_have_a_prefix_a_dash_or_a_priority() {
    for (file, expected) in [
        (
            "AMB-1D1 Drowsy, pale\nAMB-1A1 A sore tummy",
            "1-D-1=? 1-A-1=?",
        ),
        (
            "1-D-1 - Drowsy, pale\n1 A 1: A sore tummy",
            "1-D-1=? 1-A-1=?",
        ),
        (
            "1D1  Drowsy, pale  P1\n1A1  A sore tummy  P4",
            "1-D-1=P1 1-A-1=P4",
        ),
    ] {
        let grid = imported(file, &plain());
        assert_eq!(cells(&grid), expected);
        assert_eq!(wordings(&grid), "Drowsy, pale | A sore tummy");
    }
}

#[test]
fn a_list_that_has_two_readings_is_refused() {
    for (file, expected) in [
        (
            "2A1 Itchy\n2A1 M Pill given",
            "row 2: after 2A1, \"M\" could be a suffix or a word",
        ),
        (
            "1D1 Drowsy 1 1 ALS\n1A1 Sore tummy 3 3 plan B",
            "more columns after the wording",
        ),
    ] {
        let fault = refusal(file, &plain());
        assert!(fault.contains(expected), "{fault}");
    }
}

#[test]
fn json_objects_are_rows_whatever_keys_each_has() {
    let (first, second) = (
        r#"{"code": "17D3", "text": "Coma"}"#,
        r#"{"priority": 4, "text": "Slip", "tags": ["a", "b"], "code": "17A1", "note": null}"#,
    );
    for file in [
        format!("\u{feff} [{first},\n{second}]\n"),
        format!("{first}\n{second}\n"),
    ] {
        let grid = imported(file, &like_quebec());
        assert_eq!(cells(&grid), "17-D-3=? 17-A-1=P4");
        assert_eq!(wordings(&grid), "Coma | Slip");
    }
}

#[test]
fn json_that_is_no_flat_table_is_refused() {
    for (file, expected) in [
        (
            r#"{"rows": [{"code": "17D3"}]}"#,
            "object 1: key \"rows\" holds other objects",
        ),
        (
            r#"[{"code": "17D3", "priority": 1, "priority": 4}]"#,
            "appears twice",
        ),
        (
            r#"[{"code": 9E1, "text": "a", "priority": "P0"}]"#,
            "object 1, key \"code\"",
        ),
        (r#"[{"code": "17D3", "text": "a"}"#, "line 1"),
        (
            r#"[{"code": "17D3", "text": "a"}] and more"#,
            "not a valid array",
        ),
        ("[]", "empty"),
    ] {
        let fault = refusal(file, &plain());
        assert!(fault.contains(expected), "{fault}");
    }
}

#[test]
fn utf_7_is_decoded_and_a_plus_sign_is_not() {
    let grid = imported(fixture("utf7.csv"), &plain());
    assert_eq!(
        wordings(&grid),
        "Sore tummy < 35 | Drowsy & pale > 50 | Non-breathing"
    );
    for words in [
        "ALS+BLS",
        "Age 35+",
        "Fall+AED-ready",
        "A + B",
        "Fire+Ambulance",
    ] {
        let file = format!("Code,Text,Priority\n1D1,{words},P1\n");
        assert_eq!(wordings(&imported(file, &plain())), words);
    }
}

/// Its strings run over several records, and its protocols are merged cells.
#[test]
fn a_long_xls_workbook_is_read_whole() {
    let grid = imported(fixture("long.xls"), &like_quebec());
    assert_eq!(grid.grid.entries().count(), 120);
    assert!(cells(&grid).ends_with("30-D-1=P1 30-D-2=P1 30-A-1=P4 30-O-1=P7"));
    for (at, entry) in grid.grid.entries().enumerate() {
        let (sign, padding) = (["é", "≥"][at % 2], "x".repeat(60));
        let expected = format!("Wording {}{sign}{} {padding}", at / 4 + 1, at % 4);
        assert_eq!(entry.wording().get(crate::grid::Lang::En), expected);
    }
}

#[test]
fn a_wording_s_first_word_is_not_taken_for_a_suffix() {
    let file = "Code,Priority\n17D3 a chuté,P1\n17D4 - a chuté,P1\n17-D-5 papa tombé,P1";
    let imported = imported(file, &plain());
    assert_eq!(cells(&imported), "17-D-3=P1 17-D-4=P1 17-D-5=P1");
}
