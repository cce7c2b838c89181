use super::*;

#[test]
fn a_refusal_names_the_cell_and_the_cause() {
    for (row, expected) in [
        (
            "90,b,P0",
            "row 3, cell A3: the spreadsheet turned the code into a number",
        ),
        (
            "90,b,",
            "cell A3: the spreadsheet turned the code into a number",
        ),
        (
            "1100,b,P0",
            "cell A3: the spreadsheet turned the code into a number",
        ),
        (
            "9.00E+01,b,P0",
            "cell A3: the spreadsheet turned the code into a number",
        ),
        (
            "03-janv,b,P0",
            "cell A3: the spreadsheet turned the code into a date",
        ),
        (
            "9E2,b,oct-34",
            "cell C3: the spreadsheet turned the priority into a date",
        ),
        (
            "9E2,b,49218",
            "cell C3: the spreadsheet turned the priority into a number",
        ),
        (
            "9E2,b,-24",
            "cell C3: the spreadsheet turned the priority into a number",
        ),
        (
            "9E2,b,Idem",
            "cell C3: priority \"Idem\" refers to another row",
        ),
        ("9E2,b,〃", "refers to another row"),
        ("9E2,b,#N/A", "cell C3: the priority is an error"),
        (
            "17-d-03,a,P1",
            "row 3 (A3, C3): 17-D-3 stands twice: \"P1\" here, but \"P0\" at row 2 (A2, C2)",
        ),
        ("17D3,a,", "\"empty\" here, but \"P0\""),
        ("17D3,b,P0", "(A3, B3): 17-D-3 stands twice"),
        ("17D4,\"b,P1\n17D5,c,P1", "row 3: a quote"),
        ("17D4,\"b,P1\n17D5,6\",P1", "row 3: a quote"),
        (
            "17D4,Chute, grave,P1",
            "cell C3: the row has more cells than the header",
        ),
    ] {
        let fault = refusal(format!("code,text,priority\n17D3,a,P0\n{row}"), &plain());
        assert!(fault.contains(expected), "{row}: {fault}");
    }
}

#[test]
fn a_file_that_is_no_grid_is_refused() {
    for (file, expected) in [
        (&b""[..], "empty"),
        (b"code,text,priority\n", "no row under the header"),
        (b"foo,bar\n17D3,P0", "Row 1 holds: A = foo, B = bar"),
        (
            b"code,day priority,night priority\n17D3,P0,P1",
            r#"B "day priority", C "night priority""#,
        ),
        (b"code,text,urgence\n17D3,a,Vite", "--column priority="),
        (b"code,text,level\n17D3,a,Fast", "--column priority="),
        (b"code,text,category\n17D3,a,Fast", "--column priority="),
        (
            b"code,text,call type,category\n17D3,a,Falls,Cat 1",
            r#"C "call type", D "category""#,
        ),
        (
            b"code,priority,,code,priority\n17D3,P0,,18C1,P1",
            "column D",
        ),
        (b"code,text,priority\n90,a,P0", "cell A2"),
        (
            b"protocol,code,text,priority\n17,17D3,a,P0\nArrest,900,a,P0",
            "cell B3",
        ),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "damaged"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not an .xlsx"),
    ] {
        let fault = refusal(file, &plain());
        assert!(fault.contains(expected), "{fault}");
    }
}

#[test]
fn limits_are_stated() {
    let header = "code,text,priority\n";
    assert!(refusal(header.to_owned() + &"a\n".repeat(50_000), &plain()).contains("50000 rows"));
    assert!(refusal(format!("{header}17D3{}x", ",".repeat(300)), &plain()).contains("256 columns"));
    assert!(refusal(format!("{header}17D3,{},P0", "a".repeat(5000)), &plain()).contains("cell B2"));
    for separator in [",", ";", "\t"] {
        let wide =
            |cells: &str| cells.replace(',', separator) + &format!("{separator}x").repeat(254);
        let file = format!("{}\n{}", wide("code,text,priority"), wide("17D3,a,P0"));
        assert!(refusal(file, &plain()).contains("row 1: over the limit of 256 columns"));
    }
}
