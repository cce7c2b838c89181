//! What the reader of each format says of a file, in the order of its rows.

use std::io;
use std::ops::RangeInclusive;

use serde::Serialize;

use crate::error::{Error, Result};
use crate::text::{self, Text, import as say};

/// Receives a reader's events. An error stops the reading.
pub type Sink<'s> = &'s mut dyn FnMut(CellEvent) -> Result<()>;

/// One step of reading a file. Rows count from 1, as in a spreadsheet, and columns from 0.
#[derive(Clone, Debug)]
pub enum CellEvent<'a> {
    Sheet {
        name: Option<&'a str>,
        hidden: bool,
        form: SheetForm,
    },
    /// Starts a row. `line` is its number in a text editor, which runs ahead of `row` once a cell
    /// holds a line break.
    Row {
        row: usize,
        line: usize,
        hidden: bool,
    },
    Cell(usize, RawCell<'a>),
    /// A column's header, in a format that has no header row.
    Key(usize, &'a str),
    HiddenColumns(RangeInclusive<usize>),
    /// Cells of a column that are merged across rows.
    Merge(usize, RangeInclusive<usize>),
}

impl CellEvent<'_> {
    pub fn row(row: usize, hidden: bool) -> Self {
        let line = row;
        Self::Row { row, line, hidden }
    }
}

/// How a sheet's cells were separated in its file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum SheetForm {
    /// A workbook's sheet, or text separated by tabs.
    #[default]
    Table,
    /// Text whose separator may also stand in a wording, and cut its cell in two.
    Punctuated,
    /// Lines that each hold a code and its wording.
    List,
    Json,
}

/// What a spreadsheet says that a cell holds. A text file says nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum CellKind {
    #[default]
    Plain,
    Date,
    /// An error value, or a formula that has no stored result.
    Broken,
    /// A formula whose stored result is 0. A lookup of an empty cell gives that, and so does a
    /// program that writes formulas without computing them.
    FormulaZero,
}

/// The part of a cell's text that starts at the byte `start` and has a font of its own.
#[derive(Clone, Copy, Debug)]
pub struct TextRun {
    pub start: usize,
    /// `None` where the cell's font decides.
    pub struck: Option<bool>,
}

/// A cell as its file holds it, before cleaning.
#[derive(Clone, Copy, Debug, Default)]
pub struct RawCell<'a> {
    pub text: &'a str,
    pub kind: CellKind,
    /// Whether the cell's font is struck through.
    pub struck: bool,
    pub runs: &'a [TextRun],
}

impl<'a> RawCell<'a> {
    pub fn new(text: &'a str, kind: CellKind) -> Self {
        Self {
            text,
            kind,
            ..Self::default()
        }
    }

    pub fn plain(text: &'a str) -> Self {
        Self::new(text, CellKind::Plain)
    }

    /// The text without its struck parts, if it has any.
    pub fn unstruck(self) -> Option<String> {
        if !self.struck && self.runs.is_empty() {
            return None;
        }
        let (mut kept, mut start, mut struck) = (String::new(), 0, self.struck);
        let runs = self.runs.iter().map(|run| (run.start, run.struck));
        for (end, next) in runs.chain([(self.text.len(), None)]) {
            kept.extend(self.text.get(start..end).filter(|_| !struck));
            (start, struck) = (end.max(start), next.unwrap_or(self.struck));
        }
        (kept != self.text).then_some(kept)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ReadLimits {
    /// How many bytes of a text file are decoded at once.
    pub chunk: u64,
    /// How many bytes a workbook may unpack to.
    pub unpacked: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(tag = "format", rename_all = "lowercase")]
pub enum FileFormat {
    Xlsx,
    Xls,
    Ods,
    Json,
    Csv {
        encoding: &'static str,
        separator: char,
    },
    /// Text without a separator.
    List {
        encoding: &'static str,
    },
}

impl FileFormat {
    pub fn text(self) -> Text {
        match self {
            Self::Xlsx => text::plain("xlsx"),
            Self::Xls => text::plain("xls"),
            Self::Ods => text::plain("ods"),
            Self::Json => text::plain("JSON"),
            Self::List { encoding } => say::list(encoding),
            Self::Csv {
                encoding,
                separator,
            } => match separator {
                '\t' => say::delimited(encoding, &say::TAB),
                _ => say::delimited(encoding, format!("\"{separator}\"")),
            },
        }
    }
}

pub fn unreadable(error: io::Error) -> Error {
    text::files::io_error(&error).into()
}

pub fn damaged(cause: impl std::fmt::Display) -> Error {
    say::damaged(cause).into()
}
