use super::*;

const XLSX: &[u8] = include_bytes!("../../../tests/fixtures/grids/centre.xlsx");
const ODS: &[u8] = include_bytes!("../../../tests/fixtures/grids/centre.ods");
const CONVERTED: &[u8] = include_bytes!("../../../tests/fixtures/grids/converted.xlsx");

fn ods(rows: &str) -> Vec<u8> {
    let header = row(&["code", "text", "priority"].map(cell).concat());
    let content = format!("<table:table table:name='S'>{header}{rows}</table:table>");
    writers::zipped(&[("content.xml", &content)])
}

fn row(cells: &str) -> String {
    format!("<table:table-row>{cells}</table:table-row>")
}

fn cell(text: &str) -> String {
    format!("<table:table-cell><text:p>{text}</text:p></table:table-cell>")
}

/// Both hold a notes sheet, two sheets of entries with merged cells, and a hidden sheet.
#[test]
fn a_merged_priority_is_read_and_a_blank_one_is_not() {
    for file in [XLSX, ODS] {
        let imported = imported(file, &like_quebec());
        assert_eq!(
            cells(&imported),
            "9-E-1=P0 17-D-3=P0 17-D-3G=P0 17-D-4=? 17-O-1=10-34"
        );
        assert_eq!(titles(&imported), ["Arrêt", "Chutes & sauts"]);
        let warnings = warnings(&imported);
        for expected in [
            "Hidden sheet \"2019\"",
            "Sheet \"Notes\"",
            "merged with the one above: 1 (17-D-3G)",
        ] {
            assert!(warnings.contains(expected), "{warnings}");
        }
    }
}

#[test]
fn a_sheet_without_a_header_continues_the_table_if_it_lines_up() {
    let line = |cells: [&str; 3]| row(&cells.map(cell).concat());
    for (second, expected) in [
        (["18-C-1", "b", "P0"], "17-D-3=P0 18-C-1=P0"),
        (["18-C-1", "b", "Added in May"], "17-D-3=P0"),
    ] {
        let (first, second) = (line(["17-D-3", "a", "P0"]), line(second));
        let file = ods(&format!(
            "{first}</table:table><table:table table:name='T'>{second}"
        ));
        assert_eq!(cells(&imported(file, &plain())), expected);
    }
}

#[test]
fn one_sheet_can_be_chosen() {
    for file in [XLSX, ODS] {
        let sheet = Some("2019");
        assert_eq!(
            cells(&imported(file, &ImportOptions { sheet, ..plain() })),
            "17-D-3=P4"
        );
    }
}

#[test]
fn every_converted_cell_is_named_at_once() {
    let fault = refusal(CONVERTED, &like_quebec());
    let causes = [
        "A3: the spreadsheet turned the code into a number",
        "C4: the spreadsheet turned the priority into a date",
        "C5: the priority is an error or a formula",
    ];
    assert!(causes.iter().all(|it| fault.contains(it)), "{fault}");
}

#[test]
fn repeats_cost_nothing_when_blank_and_are_refused_when_not() {
    let entry = ["17D3", "a", "P0"].map(cell).concat();
    let repeated = |cells: &str| {
        format!("<table:table-row table:number-rows-repeated='999999999'>{cells}</table:table-row>")
    };
    let blank = repeated("<table:table-cell table:number-columns-repeated='16384'/>");
    assert_eq!(
        cells(&imported(ods(&(row(&entry) + &blank)), &plain())),
        "17-D-3=P0"
    );
    assert!(refusal(ods(&repeated(&entry)), &plain()).contains("50000 rows"));
}

#[test]
fn an_archive_that_unpacks_too_large_is_refused() {
    let mut file = ods("");
    let directory = file.windows(4).rposition(|it| it == b"PK\x01\x02").unwrap();
    file[directory + 24..directory + 28].copy_from_slice(&(1_u32 << 30).to_le_bytes());
    assert!(refusal(file, &plain()).contains("unpacked"));
}
