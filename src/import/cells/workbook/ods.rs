//! OpenDocument spreadsheets.

use std::collections::HashMap;
use std::io::{Read, Seek};
use std::ops::Range;

use super::archive::{Archive, Attributes, XmlNode};
use crate::error::Result;
use crate::import::cells::event::{CellEvent, CellKind, RawCell, SheetForm, Sink, TextRun};
use crate::text::import as say;

/// The size of LibreOffice's largest sheet. A few bytes can repeat a cell to any size.
const MAX_ROWS: usize = 1 << 24;
const MAX_COLUMNS: usize = 1 << 14;

pub fn read(archive: &mut Archive<impl Read + Seek>, sink: Sink) -> Result<()> {
    let mut reader = OdsReader::default();
    if archive.has("styles.xml") {
        archive.walk("styles.xml", |node| {
            reader.styles.read(&node);
            Ok(())
        })?;
    }
    archive.walk("content.xml", |node| reader.read(node, sink))
}

#[derive(Default)]
struct OdsStyle {
    parent: Option<String>,
    struck: Option<bool>,
    hides_sheet: bool,
}

#[derive(Default)]
struct OdsStyles {
    by_name: HashMap<String, OdsStyle>,
    /// The style that is being read, with its name.
    open: Option<(String, OdsStyle)>,
}

impl OdsStyles {
    fn read(&mut self, node: &XmlNode) {
        match (node, &mut self.open) {
            (XmlNode::Open("style", tag), open) => {
                let style = OdsStyle {
                    parent: tag.text("parent-style-name"),
                    ..OdsStyle::default()
                };
                *open = tag.text("name").map(|name| (name, style));
            }
            (XmlNode::Open("text-properties", tag), Some((_, style))) => {
                let line = ["text-line-through-style", "text-line-through-type"].into_iter();
                style.struck = line
                    .filter_map(|it| tag.text(it))
                    .map(|it| it != "none")
                    .min();
            }
            (XmlNode::Open("table-properties", tag), Some((_, style))) => {
                style.hides_sheet = tag.flag("display") == Some(false);
            }
            (XmlNode::Close("style"), open) => self.by_name.extend(open.take()),
            _ => {}
        }
    }

    fn of(&self, tag: Attributes, key: &str) -> Option<&OdsStyle> {
        self.by_name.get(&tag.text(key)?)
    }

    /// Whether the style that `tag` names under `key` strikes text through, if it says.
    fn strikes(&self, tag: Attributes, key: &str) -> Option<bool> {
        /// Ends the search among styles that are each other's parents.
        const MAX_ANCESTORS: usize = 16;
        let parent = |style: &&OdsStyle| self.by_name.get(style.parent.as_ref()?);
        let lineage = std::iter::successors(self.of(tag, key), parent);
        lineage.take(MAX_ANCESTORS).find_map(|style| style.struck)
    }
}

#[derive(Default)]
struct OdsCell {
    columns: Range<usize>,
    /// How many rows it is merged across.
    height: usize,
    text: String,
    /// The value, for a cell that shows none.
    stored: Option<String>,
    kind: CellKind,
    /// `None` for a cell that has no style of its own.
    struck: Option<bool>,
    runs: Vec<TextRun>,
}

#[derive(Default)]
struct OdsReader {
    styles: OdsStyles,
    /// The columns whose cells are struck through, unless they have a style of their own.
    struck_columns: Vec<Range<usize>>,
    /// The rows and the columns of the elements last opened, which may be repeated.
    rows: Range<usize>,
    columns: Range<usize>,
    is_row_hidden: bool,
    is_row_struck: Option<bool>,
    /// The row's cells that are not blank.
    cells: Vec<OdsCell>,
    cell: Option<OdsCell>,
    /// Whether each span that is open strikes text through.
    spans: Vec<Option<bool>>,
    /// How deep the reader is in an element that it passes over.
    skipped_depth: usize,
}

impl OdsReader {
    fn read(&mut self, node: XmlNode, sink: Sink) -> Result<()> {
        match node {
            XmlNode::Open(..) if self.skipped_depth > 0 => self.skipped_depth += 1,
            XmlNode::Close(_) if self.skipped_depth > 0 => self.skipped_depth -= 1,
            _ if self.skipped_depth > 0 => {}
            XmlNode::Close("table-cell") => self.close_cell(),
            node if self.cell.is_some() => self.read_text(node),
            XmlNode::Open("table", tag) => {
                (self.rows, self.columns) = (1..1, 0..0);
                self.struck_columns.clear();
                let style = self.styles.of(tag, "style-name");
                sink(CellEvent::Sheet {
                    name: tag.text("name").as_deref(),
                    hidden: style.is_some_and(|it| it.hides_sheet),
                    form: SheetForm::Table,
                })?;
            }
            XmlNode::Open("table-column", tag) => {
                let columns = self.next_columns(tag);
                if is_hidden(tag) {
                    sink(CellEvent::HiddenColumns(columns.start..=columns.end - 1))?;
                }
                let is_struck = self.styles.strikes(tag, "default-cell-style-name") == Some(true);
                if is_struck && columns.start < MAX_COLUMNS {
                    self.struck_columns.push(columns);
                }
            }
            XmlNode::Open("table-row", tag) => {
                self.rows = following(&self.rows, count(tag, "number-rows-repeated"));
                (self.columns, self.is_row_hidden) = (0..0, is_hidden(tag));
                self.is_row_struck = self.own_strike(tag, "default-cell-style-name");
            }
            XmlNode::Close("table-row") => self.send_rows(sink)?,
            XmlNode::Open("table-cell", tag) => self.open_cell(tag),
            // A cell under a merge may keep a former value, which no one sees.
            XmlNode::Open("covered-table-cell", tag) => {
                self.next_columns(tag);
                self.skipped_depth = 1;
            }
            XmlNode::Open("shapes" | "tracked-changes" | "dde-links", _) => self.skipped_depth = 1,
            node => self.styles.read(&node),
        }
        Ok(())
    }

    fn next_columns(&mut self, tag: Attributes) -> Range<usize> {
        self.columns = following(&self.columns, count(tag, "number-columns-repeated"));
        self.columns.clone()
    }

    /// Whether the style under `key` strikes text through, or `None` if `tag` names none.
    fn own_strike(&self, tag: Attributes, key: &str) -> Option<bool> {
        (tag.text(key)).map(|_| self.styles.strikes(tag, key) == Some(true))
    }

    fn open_cell(&mut self, tag: Attributes) {
        let (formula, value) = (tag.text("formula"), tag.text("value"));
        let is_zero = value.as_ref().is_some_and(|it| it.parse() == Ok(0.0));
        let (stored, kind) = match tag.text("value-type").as_deref() {
            Some(_) if is_zero && formula.is_some() => (value, CellKind::FormulaZero),
            Some("date") => (tag.text("date-value"), CellKind::Date),
            Some("time") => (tag.text("time-value"), CellKind::Date),
            Some(_) => (value.or(tag.text("string-value")), CellKind::Plain),
            None => (formula, CellKind::Broken),
        };
        self.spans.clear();
        self.cell = Some(OdsCell {
            columns: self.next_columns(tag),
            height: count(tag, "number-rows-spanned"),
            stored,
            kind,
            struck: self.own_strike(tag, "style-name").or(self.is_row_struck),
            ..OdsCell::default()
        });
    }

    fn read_text(&mut self, node: XmlNode) {
        let Some(cell) = &mut self.cell else { return };
        match node {
            XmlNode::Text(text) => cell.text += text,
            XmlNode::Open("s" | "tab" | "line-break", _) => cell.text.push(' '),
            XmlNode::Open(name @ ("p" | "span"), tag) => {
                cell.text.extend((name == "p").then_some(' '));
                let outer = self.spans.last().copied().flatten();
                (self.spans).push(self.styles.strikes(tag, "style-name").or(outer));
            }
            XmlNode::Close("p" | "span") => drop(self.spans.pop()),
            XmlNode::Open("a", _) | XmlNode::Close(_) => {}
            // Comments and drawings are not the cell's value.
            XmlNode::Open(..) => self.skipped_depth = 1,
        }
        let struck = self.spans.last().copied().flatten();
        if struck != cell.runs.last().and_then(|run| run.struck) {
            let start = cell.text.len();
            cell.runs.push(TextRun { start, struck });
        }
    }

    fn close_cell(&mut self) {
        let Some(mut cell) = self.cell.take() else {
            return;
        };
        let is_shown = !cell.text.trim().is_empty();
        if is_shown && cell.kind == CellKind::Broken {
            cell.kind = CellKind::Plain;
        }
        if !is_shown {
            (cell.text, cell.runs) = (cell.stored.take().unwrap_or_default(), Vec::new());
        }
        self.cells.extend((!cell.text.is_empty()).then_some(cell));
    }

    fn send_rows(&mut self, sink: Sink) -> Result<()> {
        let cells = std::mem::take(&mut self.cells);
        for row in self.rows.clone().take_while(|_| !cells.is_empty()) {
            if row > MAX_ROWS {
                return Err(say::too_many_rows(MAX_ROWS).into());
            }
            sink(CellEvent::row(row, self.is_row_hidden))?;
            for cell in &cells {
                (cell.columns.clone()).try_for_each(|it| self.send_cell(cell, row, it, sink))?;
            }
        }
        Ok(())
    }

    fn send_cell(&self, cell: &OdsCell, row: usize, column: usize, sink: Sink) -> Result<()> {
        if column >= MAX_COLUMNS {
            return Err(say::too_wide(row, MAX_COLUMNS).into());
        }
        let by_column = || self.struck_columns.iter().any(|it| it.contains(&column));
        let raw = RawCell {
            text: &cell.text,
            kind: cell.kind,
            struck: cell.struck.unwrap_or_else(by_column),
            runs: &cell.runs,
        };
        sink(CellEvent::Cell(column, raw))?;
        match cell.height {
            1 => Ok(()),
            height => sink(CellEvent::Merge(
                column,
                row..=row.saturating_add(height - 1),
            )),
        }
    }
}

fn following(last: &Range<usize>, count: usize) -> Range<usize> {
    last.end..last.end.saturating_add(count)
}

fn count(tag: Attributes, name: &str) -> usize {
    tag.number(name).unwrap_or(1).max(1)
}

/// Hidden by hand, or by a filter.
fn is_hidden(tag: Attributes) -> bool {
    tag.text("visibility").is_some_and(|it| it != "visible")
}
