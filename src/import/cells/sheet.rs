//! A spreadsheet once its file format is forgotten: lines of cleaned cells, and names for places.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::error::Result;
use crate::text::{self, Text, import as say};

pub const MAX_ROWS: usize = 50_000;
pub const MAX_COLUMNS: usize = 256;
const MAX_CELL_CHARS: usize = 4_000;
/// What all the cells may take in memory. Repeats and shared strings make a small file a large one.
const MAX_MEMORY: usize = 128 * 1024 * 1024;

/// What a spreadsheet says that a cell holds. A text file says nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum CellKind {
    #[default]
    Plain,
    Date,
    /// An error value, or a formula that was never computed.
    Broken,
}

#[derive(Clone, Debug, Default)]
pub struct Cell {
    pub text: String,
    pub kind: CellKind,
    /// Whether it repeats the cell above, with which it is merged.
    pub merged: bool,
}

static BLANK: Cell = Cell {
    text: String::new(),
    kind: CellKind::Plain,
    merged: false,
};

impl Cell {
    pub fn new(raw: &str, kind: CellKind) -> Self {
        Self {
            text: clean(raw),
            kind,
            merged: false,
        }
    }

    pub fn is_blank(&self) -> bool {
        self.text.is_empty()
    }
}

/// A row that is not blank.
#[derive(Clone, Debug)]
pub struct Line {
    /// Its number in a spreadsheet, from 1.
    pub row: usize,
    /// Its number in a text editor, which runs ahead once a cell holds a line break.
    pub line: usize,
    pub cells: Vec<Cell>,
}

impl Line {
    pub fn cell(&self, column: Option<usize>) -> &Cell {
        column.and_then(|at| self.cells.get(at)).unwrap_or(&BLANK)
    }

    pub fn texts(&self) -> impl Iterator<Item = &str> + Clone {
        let filled = self.cells.iter().filter(|cell| !cell.is_blank());
        filled.map(|cell| cell.text.as_str())
    }

    /// Enough of the line to recognise it.
    pub fn excerpt(&self) -> String {
        excerpt(&self.texts().collect::<Vec<_>>().join(" | "))
    }
}

#[derive(Debug, Default)]
pub struct Sheet {
    /// A text file's one sheet has no name.
    pub name: Option<String>,
    pub hidden: bool,
    /// Whether its separator is one that prose holds too, so that a cell may have been cut in two.
    pub may_split: bool,
    pub lines: Vec<Line>,
}

/// Cells merged down a column, from the row `top` to the row `bottom`.
#[derive(Clone, Copy, Debug)]
pub struct Merge {
    pub column: usize,
    pub top: usize,
    pub bottom: usize,
}

impl Sheet {
    /// Gives each row of a merge the value that it shows.
    pub fn spread(&mut self, merge: Merge, budget: &mut Budget) -> Result<()> {
        let start = self.lines.partition_point(|line| line.row < merge.top);
        let Some((first, below)) = self.lines[start..].split_first_mut() else {
            return Ok(());
        };
        let mut value = first.cell(Some(merge.column)).clone();
        if first.row != merge.top || value.is_blank() {
            return Ok(());
        }
        value.merged = true;
        for line in below.iter_mut().take_while(|line| line.row <= merge.bottom) {
            budget.put(&mut line.cells, merge.column, value.clone(), line.row)?;
        }
        Ok(())
    }
}

/// Counts what a file has unfolded into, so that a huge one is refused before it fills memory.
#[derive(Debug, Default)]
pub struct Budget {
    rows: usize,
    memory: usize,
}

impl Budget {
    pub fn put(
        &mut self,
        cells: &mut Vec<Cell>,
        column: usize,
        cell: Cell,
        row: usize,
    ) -> Result<()> {
        if column >= MAX_COLUMNS {
            return Err(say::too_wide(row, MAX_COLUMNS).into());
        }
        if cell.text.chars().count() > MAX_CELL_CHARS {
            return Err(say::cell_too_long(reference(column, row), MAX_CELL_CHARS).into());
        }
        let added = (column + 1).saturating_sub(cells.len());
        self.memory += added.max(1) * size_of::<Cell>() + cell.text.len();
        if self.memory > MAX_MEMORY {
            return Err(say::too_much_text(MAX_MEMORY >> 20).into());
        }
        cells.resize_with(cells.len() + added, Cell::default);
        cells[column] = cell;
        Ok(())
    }

    pub fn count_row(&mut self) -> Result<()> {
        self.rows += 1;
        match self.rows > MAX_ROWS {
            true => Err(say::too_many_rows(MAX_ROWS).into()),
            false => Ok(()),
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

    /// `C7`
    pub fn reference(self) -> Option<String> {
        Some(reference(self.column?, self.line.row))
    }

    /// `sheet "Grid", row 7, cell C7`
    pub fn name(self) -> Text {
        let sheet = self.sheet.name.as_ref().map(say::sheet);
        let cell = self.reference().map(say::cell);
        let parts = [sheet, Some(say::row(self.line.line)), cell];
        text::join(parts.into_iter().flatten(), ", ")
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

fn reference(column: usize, row: usize) -> String {
    format!("{}{row}", letters(column))
}

pub fn excerpt(text: &str) -> String {
    const LENGTH: usize = 60;
    match text.char_indices().nth(LENGTH) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// `text` in lower case, without accents and with one kind of apostrophe and dash.
pub fn fold(text: &str) -> String {
    let bare = text.nfd().filter(|&c| !is_combining_mark(c));
    let uniform = bare.map(|c| match c {
        '’' => '\'',
        '‐'..='―' | '−' => '-',
        other => other,
    });
    uniform.flat_map(char::to_lowercase).collect()
}

/// The text that a person sees in the cell, on one line.
fn clean(raw: &str) -> String {
    let invisible = |c: &char| {
        matches!(
            c,
            '\u{ad}' | '\u{200b}'..='\u{200d}' | '\u{2060}' | '\u{feff}'
        )
    };
    let visible: String = without_escapes(raw)
        .nfc()
        .filter(|c| !invisible(c))
        .map(narrow)
        .collect();
    let printable = text::printable(&visible);
    let spaced = printable.split_whitespace().collect::<Vec<_>>().join(" ");
    unguarded(&spaced).trim().to_owned()
}

/// The ASCII twin of a full-width character.
fn narrow(c: char) -> char {
    match c {
        '！'..='～' => c.nfkc().next().unwrap_or(c),
        _ => c,
    }
}

/// Drops terminal colour and title sequences whole, lest `[31m` stay in a priority.
fn without_escapes(raw: &str) -> String {
    let mut pieces = raw.split('\x1b');
    let mut kept = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        kept += match piece.split_at_checked(1) {
            Some(("[", rest)) => rest
                .split_once(|c| ('@'..='~').contains(&c))
                .map_or("", |it| it.1),
            Some(("]", rest)) => rest.split_once('\x07').map_or("", |it| it.1),
            Some(("\\", rest)) => rest,
            _ => piece,
        };
    }
    kept
}

/// Undoes the two ways of keeping a spreadsheet from converting a value: `="9E1"` and `'9E1`.
fn unguarded(text: &str) -> &str {
    let formula = text.strip_prefix("=\"").and_then(|it| it.strip_suffix('"'));
    let is_guarded = |rest: &&str| {
        let is_code = rest.starts_with(|c: char| c.is_ascii_digit()) && !rest.contains([' ', '\'']);
        is_code || rest.starts_with(['=', '+', '-', '@'])
    };
    formula
        .or_else(|| text.strip_prefix('\'').filter(is_guarded))
        .unwrap_or(text)
}
