//! Excel workbooks from 97 to 2003.

use std::collections::HashSet;
use std::io::{Read, Seek};

use super::biff::{BiffRecord, BiffText};
use super::excel::{ExcelStyles, NumberFormat, SharedStrings};
use crate::error::{Error, Result};
use crate::import::cells::event::{
    CellEvent, CellKind, FileFormat, RawCell, ReadLimits, SheetForm, Sink, TextRun, damaged,
};
use crate::text::import as say;

/// The version in the first record.
const EXCEL_97: usize = 0x600;

const BOF: u16 = 0x809;
const EOF: u16 = 0x0a;
const FILE_PASS: u16 = 0x2f;
const DATE_1904: u16 = 0x22;
const FONT: u16 = 0x31;
const FORMAT: u16 = 0x41e;
const XF: u16 = 0xe0;
const BOUND_SHEET: u16 = 0x85;
const SST: u16 = 0xfc;
const ROW: u16 = 0x208;
const COL_INFO: u16 = 0x7d;
const MERGE_CELLS: u16 = 0xe5;
const LABEL_SST: u16 = 0xfd;
const LABEL: u16 = 0x204;
const RICH_LABEL: u16 = 0xd6;
const NUMBER: u16 = 0x203;
const RK: u16 = 0x27e;
const MUL_RK: u16 = 0xbd;
const BOOL_ERR: u16 = 0x205;
const FORMULA: u16 = 0x06;
const STRING: u16 = 0x207;

pub fn read(file: impl Read + Seek, limits: ReadLimits, sink: Sink) -> Result<FileFormat> {
    let bytes = workbook_stream(file, limits)?;
    let (mut book, mut stream) = (XlsBook::default(), bytes.as_slice());
    loop {
        let mut record = BiffRecord::take_from(&mut stream).ok_or_else(truncated)?;
        match record.id {
            EOF => break,
            FILE_PASS => return Err((&say::PASSWORD).into()),
            BOF => {
                let version = record.u16();
                if version != Some(EXCEL_97) {
                    return Err((&say::EXCEL_95).into());
                }
            }
            _ => book.read(&mut record).ok_or_else(truncated)?,
        }
    }
    let mut end_of_last = 0;
    book.sheets.sort_by_key(|&(start, ..)| start);
    for &(start, hidden, ref name) in &book.sheets {
        let (name, form) = (Some(name.as_str()), SheetForm::Table);
        sink(CellEvent::Sheet { name, hidden, form })?;
        let stream = bytes.get(start..).filter(|_| start >= end_of_last);
        let mut stream = stream.ok_or_else(truncated)?;
        book.send_sheet(&mut stream, sink)?;
        end_of_last = bytes.len() - stream.len();
    }
    Ok(FileFormat::Xls)
}

fn workbook_stream(file: impl Read + Seek, limits: ReadLimits) -> Result<Vec<u8>> {
    let mut container = cfb::CompoundFile::open(file).map_err(damaged)?;
    let Ok(stream) = container.open_stream("/Workbook") else {
        let cause = match ["/EncryptedPackage", "/Book"].map(|it| container.is_stream(it)) {
            [true, _] => &say::PASSWORD,
            [_, true] => &say::EXCEL_95,
            _ => &say::NOT_A_SPREADSHEET,
        };
        return Err(cause.into());
    };
    if stream.len() > limits.unpacked {
        return Err(say::unpacks_too_large(limits.unpacked >> 20).into());
    }
    let mut bytes = Vec::new();
    (stream.take(limits.unpacked).read_to_end(&mut bytes)).map_err(damaged)?;
    Ok(bytes)
}

fn truncated() -> Error {
    damaged("Workbook")
}

/// The workbook's global records: styles, strings and the list of sheets.
#[derive(Default)]
struct XlsBook {
    styles: ExcelStyles,
    strings: SharedStrings,
    /// Where each worksheet starts, whether it is hidden, and its name.
    sheets: Vec<(usize, bool, String)>,
}

enum XlsValue {
    Shared(usize),
    Text(String, CellKind),
    /// A text with its changes of font.
    Label(String, Vec<TextRun>),
}

/// A cell's row, column, style and value.
type XlsCell = (usize, usize, usize, XlsValue);

impl XlsBook {
    fn read(&mut self, record: &mut BiffRecord) -> Option<()> {
        let styles = &mut self.styles;
        match record.id {
            DATE_1904 => styles.counts_from_1904 = record.u16()? == 1,
            FONT => {
                let [_, _, flags] = record.bytes()?;
                // No font has the number 4.
                styles
                    .fonts
                    .extend((styles.fonts.len() == 4).then_some(false));
                styles.fonts.push(flags & 8 != 0);
            }
            FORMAT => {
                let (id, (pattern, _)) = (record.u16()?, record.counted_string()?);
                styles.formats.insert(id, NumberFormat::of(&pattern));
            }
            XF => styles.styles.push((record.u16()?, record.u16()?)),
            BOUND_SHEET => {
                let (start, [state, kind, length]) = (record.u32()?, record.bytes()?);
                let (name, _) = record.string(length.into())?;
                (self.sheets).extend((kind == 0).then_some((start, state & 3 != 0, name)));
            }
            SST => {
                let (_uses, count) = (record.u32()?, record.u32()?);
                // Some programs declare more strings than they write.
                for (text, runs) in (0..count).map_while(|_| record.counted_string()) {
                    self.strings.push(&text, &self.text_runs(&runs));
                }
            }
            _ => {}
        }
        Some(())
    }

    fn text_runs(&self, font_changes: &[(usize, usize)]) -> Vec<TextRun> {
        let run = |&(start, font): &(usize, usize)| TextRun {
            start,
            struck: self.styles.fonts.get(font).copied(),
        };
        font_changes.iter().map(run).collect()
    }

    fn send_sheet(&self, stream: &mut &[u8], sink: Sink) -> Result<()> {
        let (mut hidden_rows, mut current, mut depth) = (HashSet::new(), None, 0);
        loop {
            let mut record = BiffRecord::take_from(stream).ok_or_else(truncated)?;
            match record.id {
                // A chart within the sheet has a BOF and an EOF of its own.
                BOF => depth += 1,
                EOF if depth <= 1 => return Ok(()),
                EOF => depth -= 1,
                _ if depth > 1 => {}
                ROW => {
                    let [low, high, .., flags] = record.bytes::<13>().ok_or_else(truncated)?;
                    let row = usize::from(u16::from_le_bytes([low, high]));
                    hidden_rows.extend((flags & 0x20 != 0).then_some(row));
                }
                COL_INFO | MERGE_CELLS => {
                    let events = hidden_columns_or_merges(&mut record).ok_or_else(truncated)?;
                    events.into_iter().try_for_each(&mut *sink)?;
                }
                _ => {
                    let cells = self.cells(&mut record, stream).ok_or_else(truncated)?;
                    for (row, column, style, value) in cells {
                        if current.replace(row) != Some(row) {
                            sink(CellEvent::row(row + 1, hidden_rows.contains(&row)))?;
                        }
                        let cell = match &value {
                            XlsValue::Shared(at) => self.strings.get(*at).ok_or_else(truncated)?,
                            XlsValue::Text(text, kind) => RawCell::new(text, *kind),
                            XlsValue::Label(text, runs) => RawCell {
                                runs,
                                ..RawCell::plain(text)
                            },
                        };
                        let struck = self.styles.is_struck(style);
                        sink(CellEvent::Cell(column, RawCell { struck, ..cell }))?;
                    }
                }
            }
        }
    }

    /// The cells that `record` holds, if it is a record of cells.
    fn cells(&self, record: &mut BiffRecord, stream: &mut &[u8]) -> Option<Vec<XlsCell>> {
        let kinds = [
            LABEL_SST, LABEL, RICH_LABEL, NUMBER, RK, MUL_RK, BOOL_ERR, FORMULA,
        ];
        if !kinds.contains(&record.id) {
            return Some(Vec::new());
        }
        let (row, first) = (record.u16()?, record.u16()?);
        let count = match record.id {
            MUL_RK => record.remaining() / 6,
            _ => 1,
        };
        let cell = |column| {
            let style = record.u16()?;
            Some((row, column, style, self.value(record, style, stream)?))
        };
        (first..first + count).map(cell).collect()
    }

    fn value(&self, record: &mut BiffRecord, style: usize, stream: &mut &[u8]) -> Option<XlsValue> {
        let plain = |text: String| (text, CellKind::Plain);
        let label = |(text, runs): BiffText| XlsValue::Label(text, self.text_runs(&runs));
        let error = || ("#N/A".to_owned(), CellKind::Broken);
        let number = |value, is_formula| self.styles.number(value, style, is_formula);
        let (text, kind) = match record.id {
            LABEL_SST => return record.u32().map(XlsValue::Shared),
            LABEL => return record.counted_string().map(label),
            RICH_LABEL => return record.rich_string().map(label),
            NUMBER => number(f64::from_le_bytes(record.bytes()?), false),
            RK | MUL_RK => number(record.rk()?, false),
            BOOL_ERR => match record.bytes()? {
                [truth, 0] => plain((truth != 0).to_string()),
                _ => error(),
            },
            _ => match record.bytes::<8>()? {
                // A formula's text is in a later record.
                [0, .., 0xff, 0xff] => {
                    let mut later = std::iter::from_fn(|| BiffRecord::take_from(stream)).take(2);
                    plain(later.find(|it| it.id == STRING)?.counted_string()?.0)
                }
                [1, _, truth, .., 0xff, 0xff] => plain((truth != 0).to_string()),
                [2, .., 0xff, 0xff] => error(),
                [.., 0xff, 0xff] => plain(String::new()),
                stored => number(f64::from_le_bytes(stored), true),
            },
        };
        Some(XlsValue::Text(text, kind))
    }
}

/// The columns that a record hides, or the cells that it merges.
fn hidden_columns_or_merges(record: &mut BiffRecord) -> Option<Vec<CellEvent<'static>>> {
    if record.id == COL_INFO {
        let (columns, width) = (record.u16()?..=record.u16()?, record.u16()?);
        let (_style, flags) = (record.u16()?, record.u16()?);
        let is_hidden = flags & 1 != 0 || width == 0;
        return Some(Vec::from_iter(
            is_hidden.then_some(CellEvent::HiddenColumns(columns)),
        ));
    }
    let count = record.u16()?;
    let merge = |_| {
        let rows = record.u16()? + 1..=record.u16()? + 1;
        let (column, _last) = (record.u16()?, record.u16()?);
        Some(CellEvent::Merge(column, rows))
    };
    (0..count).map(merge).collect()
}
