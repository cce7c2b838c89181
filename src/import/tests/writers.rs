//! Writes a table as each kind of file. `~~text~~` is struck through, and a row whose first cell
//! starts with `!` is hidden.

use std::io::{Cursor, Write};

use quick_xml::escape::escape;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

pub type Rows = [Vec<String>];

/// The rows of `text`, whose cells are separated by commas.
pub fn rows(text: &str) -> Vec<Vec<String>> {
    let cells = |line: &str| line.split(',').map(str::to_owned).collect();
    text.lines().map(cells).collect()
}

pub fn delimited(rows: &Rows, separator: u8) -> String {
    let mut builder = csv::WriterBuilder::new();
    let mut writer = builder
        .delimiter(separator)
        .flexible(true)
        .from_writer(Vec::new());
    rows.iter()
        .for_each(|row| writer.write_record(row).unwrap());
    String::from_utf8(writer.into_inner().unwrap()).unwrap()
}

pub fn xlsx(rows: &Rows) -> Vec<u8> {
    let run = |text: &str, struck| {
        let font = if struck { "<rPr><strike/></rPr>" } else { "" };
        format!("<r>{font}<t>{text}</t></r>")
    };
    let cell = |runs| format!("<c t='inlineStr'><is>{runs}</is></c>");
    let row = |cells, hidden| format!("<row hidden='{hidden}'>{cells}</row>");
    let sheet = format!(
        "<worksheet><sheetData>{}</sheetData></worksheet>",
        xml(rows, run, cell, row)
    );
    zipped(&[
        (
            "xl/workbook.xml",
            "<workbook><sheet name='S' r:id='a'/></workbook>",
        ),
        (
            "xl/_rels/workbook.xml.rels",
            "<Relationship Id='a' Type='/worksheet' Target='s.xml'/>",
        ),
        ("xl/s.xml", &sheet),
    ])
}

pub fn ods(rows: &Rows) -> Vec<u8> {
    const STYLE: &str =
        "<style name='T'><text-properties text-line-through-style='solid'/></style>";
    let run = |text: &str, struck| match struck {
        true => format!("<span style-name='T'>{text}</span>"),
        false => text.to_owned(),
    };
    let cell = |runs| format!("<table-cell><p>{runs}</p></table-cell>");
    let row = |cells, hidden| {
        let visibility = if hidden { "collapse" } else { "visible" };
        format!("<table-row visibility='{visibility}'>{cells}</table-row>")
    };
    let content = format!(
        "{STYLE}<table name='S'>{}</table>",
        xml(rows, run, cell, row)
    );
    zipped(&[("content.xml", &content)])
}

fn xml(
    rows: &Rows,
    run: fn(&str, bool) -> String,
    cell: fn(String) -> String,
    row: fn(String, bool) -> String,
) -> String {
    let runs = |text: &String| {
        let parts = text.trim_start_matches('!').split("~~").enumerate();
        cell(
            parts
                .map(|(at, part)| run(&escape(part), at % 2 == 1))
                .collect(),
        )
    };
    let each =
        |cells: &Vec<String>| row(cells.iter().map(runs).collect(), cells[0].starts_with('!'));
    rows.iter().map(each).collect()
}

pub fn zipped(parts: &[(&str, &str)]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let options = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    for (name, contents) in parts {
        zip.start_file(*name, options).unwrap();
        zip.write_all(contents.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}
