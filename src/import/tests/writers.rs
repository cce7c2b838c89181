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

/// Each cell is an RString record, whose changes of font follow its text. No row is hidden.
pub fn xls(rows: &Rows) -> Vec<u8> {
    let record = |id: u16, words: &[u16], bytes: &[u8]| {
        let head = [id, (2 * words.len() + bytes.len()) as u16];
        [little_endian(&head), little_endian(words), bytes.to_vec()].concat()
    };
    let (start, end) = (record(0x809, &[0x600], &[]), record(0x0a, &[], &[]));
    let fonts = [0, 8].map(|flags| record(0x31, &[0, flags], &[])).concat();
    let sheet_at = |at| record(0x85, &[at, 0, 0], b"\x01\0S");
    let globals = |at| [start.clone(), fonts.clone(), sheet_at(at), end.clone()].concat();
    let mut stream = [globals(globals(0).len() as u16), start.clone()].concat();
    for (row, cells) in (0..).zip(rows) {
        for (column, text) in (0..).zip(cells) {
            let (mut units, mut runs) = (Vec::new(), Vec::new());
            for (at, part) in (0..).zip(text.split("~~")) {
                runs.extend([units.len() as u16, at % 2]);
                units.extend(part.encode_utf16());
            }
            let tail = [&units[..], &[runs.len() as u16 / 2], &runs].concat();
            let wide_text = [vec![1], little_endian(&tail)].concat();
            stream.extend(record(
                0xd6,
                &[row, column, 0, units.len() as u16],
                &wide_text,
            ));
        }
    }
    stream.extend(end);
    let mut file = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
    let mut workbook = file.create_stream("/Workbook").unwrap();
    workbook.write_all(&stream).unwrap();
    drop(workbook);
    file.into_inner().into_inner()
}

fn little_endian(words: &[u16]) -> Vec<u8> {
    words.iter().flat_map(|it| it.to_le_bytes()).collect()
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
