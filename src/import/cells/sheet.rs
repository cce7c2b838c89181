//! A spreadsheet in no particular file format: lines of cleaned cells, and names for their places.

use std::ops::RangeInclusive;

use super::clean::clean;
use super::event::{CellKind, RawCell, SheetForm};
use crate::import::value::excerpt;
use crate::text::{self, Text, import as say};

#[derive(Clone, Debug, Default)]
pub struct Cell {
    /// The text, without the parts that are struck through.
    pub text: String,
    /// The whole text, if any of it is struck through.
    pub with_struck: Option<Box<str>>,
    pub kind: CellKind,
    /// Whether this cell repeats the one above, with which it is merged.
    pub merged: bool,
    /// Whether its sheet's [`Sheet::code_prefix`] was taken off its text.
    pub prefixed: bool,
}

static BLANK: Cell = Cell {
    text: String::new(),
    with_struck: None,
    kind: CellKind::Plain,
    merged: false,
    prefixed: false,
};

impl From<RawCell<'_>> for Cell {
    fn from(raw: RawCell) -> Self {
        let whole = clean(raw.text);
        let kept = raw.unstruck().map(|it| clean(&it));
        let (text, with_struck) = match kept.filter(|kept| *kept != whole) {
            Some(kept) => (kept, Some(whole.into())),
            None => (whole, None),
        };
        let kind = Some(raw.kind).filter(|_| !text.is_empty());
        Self {
            text,
            with_struck,
            kind: kind.unwrap_or_default(),
            ..Self::default()
        }
    }
}

impl Cell {
    pub fn plain(text: &str) -> Self {
        RawCell::plain(text).into()
    }

    pub fn is_blank(&self) -> bool {
        self.text.is_empty()
    }

    /// Whether all of its text is struck through.
    pub fn is_struck_out(&self) -> bool {
        self.is_blank() && self.with_struck.is_some()
    }

    /// The cell's whole text, struck through or not.
    pub fn whole(&self) -> &str {
        self.with_struck.as_deref().unwrap_or(&self.text)
    }
}

/// A row that holds some text.
#[derive(Clone, Debug, Default)]
pub struct Line {
    /// The row's number in a spreadsheet, from 1.
    pub row: usize,
    /// The row's line number in a text editor.
    pub line: usize,
    pub hidden: bool,
    pub cells: Vec<Cell>,
}

impl Line {
    pub fn cell(&self, column: Option<usize>) -> &Cell {
        column.and_then(|at| self.cells.get(at)).unwrap_or(&BLANK)
    }

    pub fn text(&self, column: usize) -> &str {
        &self.cell(Some(column)).text
    }

    /// The texts of the cells that are not blank.
    pub fn texts(&self) -> impl Iterator<Item = &str> + Clone {
        let filled = self.cells.iter().filter(|cell| !cell.is_blank());
        filled.map(|cell| cell.text.as_str())
    }

    pub fn has_several_texts(&self) -> bool {
        self.texts().nth(1).is_some()
    }

    /// Whether both lines have the same texts in the same columns.
    pub fn reads_as(&self, other: &Self) -> bool {
        let width = self.cells.len().max(other.cells.len());
        (0..width).all(|at| self.text(at) == other.text(at))
    }

    /// The line as it read before any of it was struck through.
    pub fn restored(&self) -> Self {
        let cells = self.cells.iter().map(|cell| Cell::plain(cell.whole()));
        Self {
            cells: cells.collect(),
            ..*self
        }
    }

    /// Enough of the line to recognise it.
    pub fn excerpt(&self) -> String {
        let texts = self.cells.iter().map(Cell::whole);
        let texts: Vec<_> = texts.filter(|text| !text.is_empty()).collect();
        excerpt(&texts.join(" | "))
    }
}

#[derive(Debug, Default)]
pub struct Sheet {
    /// A text file's one sheet has no name.
    pub name: Option<String>,
    pub hidden: bool,
    pub form: SheetForm,
    pub hidden_columns: Vec<RangeInclusive<usize>>,
    /// What an agency writes before its MPDS codes: the `AMB-` of `AMB-2E1`.
    pub code_prefix: String,
    pub lines: Vec<Line>,
}

impl Sheet {
    /// The number of cells in the longest line.
    pub fn width(&self) -> usize {
        let widths = self.lines.iter().map(|line| line.cells.len());
        widths.max().unwrap_or(0)
    }

    pub fn hides(&self, column: usize) -> bool {
        self.hidden_columns.iter().any(|it| it.contains(&column))
    }

    pub fn at<'s>(&'s self, line: &'s Line) -> Location<'s> {
        Location {
            sheet: self,
            line,
            column: None,
        }
    }
}

/// A line of a sheet, or one of its cells.
#[derive(Clone, Copy, Debug)]
pub struct Location<'s> {
    pub sheet: &'s Sheet,
    pub line: &'s Line,
    pub column: Option<usize>,
}

impl<'s> Location<'s> {
    pub fn at(self, column: Option<usize>) -> Self {
        Self { column, ..self }
    }

    pub fn cell(self) -> &'s Cell {
        self.line.cell(self.column)
    }

    pub fn text(self) -> &'s str {
        &self.cell().text
    }

    /// `C7`, or a key in JSON.
    pub fn reference(self) -> Option<String> {
        let column = self.column?;
        Some(match self.sheet.form {
            SheetForm::Json => self.sheet.lines.first()?.text(column).to_owned(),
            _ => format!("{}{}", letters(column), self.line.row),
        })
    }

    /// `sheet "Grid", row 7, cell C7`
    pub fn name(self) -> Text {
        let (number, reference) = (self.line.line, self.reference());
        let (row, cell) = match self.sheet.form {
            SheetForm::Json => (say::object(number), reference.map(say::key)),
            SheetForm::List => (say::row(number), None),
            _ => (say::row(number), reference.map(say::cell)),
        };
        let sheet = self.sheet.name.as_ref().map(say::sheet);
        text::join([sheet, Some(row), cell].into_iter().flatten(), ", ")
    }

    pub fn fault(self, cause: Text) -> Text {
        text::entry::labelled(self.name(), cause)
    }
}

/// A column's name in a spreadsheet: A, B, … AA.
pub fn letters(column: usize) -> String {
    let last = char::from(b'A' + (column % 26) as u8);
    match column / 26 {
        0 => last.to_string(),
        rest => format!("{}{last}", letters(rest - 1)),
    }
}

/// The column that [`letters`] names so, in any case.
pub fn column_named(name: &str) -> Option<usize> {
    let is_name = (1..=3).contains(&name.len()) && name.bytes().all(|b| b.is_ascii_alphabetic());
    let digits = name.bytes().map(|b| usize::from(b & 0x1f));
    is_name.then(|| digits.fold(0, |number, digit| 26 * number + digit) - 1)
}
