//! Excel workbooks from 2007 on.

use std::io::{Read, Seek};

use super::archive::{Archive, Attributes, XmlNode};
use super::excel::{ExcelStyles, SharedStrings};
use super::xlsx_styles::{self, RichText};
use crate::error::Result;
use crate::import::cells::event::{CellEvent, CellKind, RawCell, SheetForm, Sink, damaged};
use crate::import::cells::sheet::column_named;

pub const WORKBOOK: &str = "xl/workbook.xml";

/// A part of the archive that the workbook refers to.
struct Relationship {
    id: String,
    /// A URL that ends with `worksheet`, `styles`…
    kind: String,
    part: String,
}

pub fn read(archive: &mut Archive<impl Read + Seek>, sink: Sink) -> Result<()> {
    let related = relationships(archive)?;
    let part = |kind| related.iter().find(|it| it.kind.ends_with(kind));
    let styles = part("/styles").map(|it| xlsx_styles::styles(archive, &it.part));
    let mut styles = styles.transpose()?.unwrap_or_default();
    let strings = part("/sharedStrings").filter(|it| archive.has(&it.part));
    let strings = strings.map(|it| xlsx_styles::shared_strings(archive, &it.part));
    let strings = strings.transpose()?.unwrap_or_default();
    let mut sheets = Vec::new();
    archive.walk(WORKBOOK, |node| {
        match node {
            XmlNode::Open("workbookPr", tag) => {
                styles.counts_from_1904 |= tag.flag("date1904") == Some(true);
            }
            XmlNode::Open("sheet", tag) => {
                sheets.push(["name", "state", "id"].map(|it| tag.text(it)))
            }
            _ => {}
        }
        Ok(())
    })?;
    for [name, state, id] in sheets {
        let found = related.iter().find(|it| Some(&it.id) == id.as_ref());
        let found = found.ok_or_else(|| damaged(WORKBOOK))?;
        if found.kind.ends_with("/worksheet") {
            sink(CellEvent::Sheet {
                name: name.as_deref(),
                hidden: state.is_some_and(|it| it != "visible"),
                form: SheetForm::Table,
            })?;
            let mut reader = XlsxSheet::default();
            archive.walk(&found.part, |node| {
                reader.read(node, &styles, &strings, sink)
            })?;
        }
    }
    Ok(())
}

fn relationships(archive: &mut Archive<impl Read + Seek>) -> Result<Vec<Relationship>> {
    let mut related = Vec::new();
    archive.walk("xl/_rels/workbook.xml.rels", |node| {
        if let XmlNode::Open("Relationship", tag) = node {
            let [id, kind, target] =
                ["Id", "Type", "Target"].map(|it| tag.text(it).unwrap_or_default());
            let part = match target.strip_prefix('/') {
                Some(absolute) => absolute.to_owned(),
                None => format!("xl/{target}"),
            };
            related.push(Relationship { id, kind, part });
        }
        Ok(())
    })?;
    Ok(related)
}

/// The state of reading a worksheet.
#[derive(Default)]
struct XlsxSheet {
    row: usize,
    /// The column of the cell that is being read, and then the next one.
    column: usize,
    style: usize,
    value_type: Option<String>,
    has_formula: bool,
    value: RichText,
}

impl XlsxSheet {
    fn read(
        &mut self,
        node: XmlNode,
        styles: &ExcelStyles,
        strings: &SharedStrings,
        sink: Sink,
    ) -> Result<()> {
        match node {
            XmlNode::Open("col", tag) if is_hidden(tag, "width") => {
                let [first, last] = ["min", "max"].map(|it| tag.number(it).unwrap_or(0_usize));
                let columns = first.saturating_sub(1)..=last.saturating_sub(1);
                sink(CellEvent::HiddenColumns(columns))?;
            }
            XmlNode::Open("row", tag) => {
                let stated = tag.number::<u32>("r").map(|it| it as usize);
                (self.row, self.column) = (stated.unwrap_or(self.row + 1), 0);
                sink(CellEvent::row(self.row, is_hidden(tag, "ht")))?;
            }
            XmlNode::Open("c", tag) => {
                let stated = tag.text("r").and_then(|it| position(&it));
                self.column = stated.map_or(self.column, |(column, _)| column);
                (self.style, self.value_type) = (tag.number("s").unwrap_or(0), tag.text("t"));
                self.has_formula = false;
                self.value.clear();
            }
            XmlNode::Open("f", _) => self.has_formula = true,
            XmlNode::Close("c") => {
                self.send_cell(styles, strings, sink)?;
                self.column += 1;
            }
            XmlNode::Open("mergeCell", tag) => {
                let area = tag.text("ref").unwrap_or_default();
                let corners = area
                    .split_once(':')
                    .map(|(a, b)| (position(a), position(b)));
                if let Some((Some((column, top)), Some((_, bottom)))) = corners {
                    sink(CellEvent::Merge(column, top..=bottom))?;
                }
            }
            node => self.value.read(&node),
        }
        Ok(())
    }

    fn send_cell(&self, styles: &ExcelStyles, strings: &SharedStrings, sink: Sink) -> Result<()> {
        let text = self.value.text.as_str();
        let number;
        let cell = match (self.value_type.as_deref(), text.trim().parse::<f64>()) {
            (Some("str" | "inlineStr"), _) => RawCell {
                runs: &self.value.runs,
                ..RawCell::plain(text)
            },
            _ if text.is_empty() && self.has_formula => RawCell::new("=", CellKind::Broken),
            _ if text.is_empty() => return Ok(()),
            (Some("s"), _) => (text.trim().parse().ok())
                .and_then(|index| strings.get(index))
                .ok_or_else(|| damaged("sharedStrings.xml"))?,
            (Some("e"), _) => RawCell::new(text, CellKind::Broken),
            (Some("d"), _) => RawCell::new(text, CellKind::Date),
            (Some("b"), _) => RawCell::plain(if text == "0" { "false" } else { "true" }),
            (_, Ok(value)) => {
                number = styles.number(value, self.style, self.has_formula);
                RawCell::new(&number.0, number.1)
            }
            (_, Err(_)) => RawCell::plain(text),
        };
        let struck = styles.is_struck(self.style);
        sink(CellEvent::Cell(self.column, RawCell { struck, ..cell }))
    }
}

fn is_hidden(tag: Attributes, size: &str) -> bool {
    tag.flag("hidden") == Some(true) || tag.number(size) == Some(0.0)
}

/// The column and the row of `C7`.
fn position(reference: &str) -> Option<(usize, usize)> {
    let (column, row) = reference.split_at(reference.find(|c: char| c.is_ascii_digit())?);
    Some((column_named(column)?, row.parse().ok()?))
}
