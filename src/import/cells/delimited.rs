//! CSV and its kin.
//!
//! The `csv` crate never fails on a quote that is left open: it takes the rows that follow for one
//! cell, and they vanish. So cells are cut here, where that is an error.

use std::borrow::Cow;

use super::FileFormat;
use super::sheet::{Budget, Cell, CellKind, Line, MAX_COLUMNS, Sheet};
use crate::error::Result;
use crate::files;
use crate::grid::Code;
use crate::text::{self, import as say};

/// From the least likely to the most, which wins a tie.
const SEPARATORS: [char; 4] = ['|', ',', ';', '\t'];
/// How many rows are read to choose the separator.
const SAMPLE: usize = 200;

pub fn read(bytes: &[u8], judge: impl Fn(&Sheet) -> usize) -> Result<(FileFormat, Sheet)> {
    let (decoded, encoding) = files::decode(bytes);
    let text = decoded
        .trim_end_matches(['\x1a', '\0'])
        .replace("\r\n", "\n");
    let text = text.replace('\r', "\n");
    let start = text.trim_start().get(..5).map(str::to_lowercase);
    if text.contains('\0')
        || matches!(
            start.as_deref(),
            Some("<?xml" | "<html" | "<!doc" | "<tabl")
        )
    {
        return Err((&say::NOT_A_SPREADSHEET).into());
    }
    let (declared, body) = declared(&text).map_or((None, &*text), |(it, rest)| (Some(it), rest));
    let scanner = |separator| CellSplitter {
        rest: body,
        separator,
        line: 1 + usize::from(declared.is_some()),
    };
    let merit = |&separator: &char| {
        let mut sample = Sheet::default();
        // A wrong separator may well trip on a quote; the rows before it still count.
        let _ = scanner(separator).fill(&mut sample, SAMPLE);
        let split = sample.lines.iter().filter(|line| line.cells.len() > 1);
        (judge(&sample), split.count())
    };
    let likeliest = || SEPARATORS.into_iter().max_by_key(merit);
    let separator = declared.or_else(likeliest).unwrap_or(',');
    let mut sheet = Sheet {
        may_split: separator != '\t',
        ..Sheet::default()
    };
    scanner(separator).fill(&mut sheet, usize::MAX)?;
    let encoding = encoding.name();
    Ok((
        FileFormat::Csv {
            encoding,
            separator,
        },
        sheet,
    ))
}

/// The separator that Excel's `sep=;` line declares, and the text after that line.
fn declared(text: &str) -> Option<(char, &str)> {
    let (first, rest) = text.split_once('\n')?;
    let first = first.trim_start_matches('"').to_lowercase();
    let separator = first.strip_prefix("sep=")?.chars().next()?;
    (separator != '"').then_some((separator, rest))
}

struct CellSplitter<'t> {
    rest: &'t str,
    separator: char,
    line: usize,
}

impl<'t> CellSplitter<'t> {
    /// Reads rows into `sheet`, until it has `most`.
    fn fill(mut self, sheet: &mut Sheet, most: usize) -> Result<()> {
        let (mut budget, mut row) = (Budget::default(), 0);
        while !self.rest.is_empty() && sheet.lines.len() < most {
            row += 1;
            let line = self.line;
            let cells = self.row(row, &mut budget)?;
            if !cells.is_empty() {
                budget.count_row()?;
                sheet.lines.push(Line { row, line, cells });
            }
        }
        Ok(())
    }

    /// The next row's cells, or none if all are blank.
    fn row(&mut self, row: usize, budget: &mut Budget) -> Result<Vec<Cell>> {
        let (mut cells, mut column) = (Vec::new(), 0);
        loop {
            let raw = self.cell()?;
            let cell = (!raw.is_empty()).then(|| Cell::new(&raw, CellKind::Plain));
            if let Some(cell) = cell.filter(|cell| !cell.is_blank()) {
                budget.put(&mut cells, column, cell, row)?;
            }
            match self.rest.strip_prefix(self.separator) {
                Some(rest) => (self.rest, column) = (rest, column + 1),
                None => break,
            }
        }
        // Blank cells at the end still tell how wide the row is.
        if (1..=column).contains(&cells.len()) && column < MAX_COLUMNS {
            budget.put(&mut cells, column, Cell::default(), row)?;
        }
        self.rest = self.rest.strip_prefix('\n').unwrap_or(self.rest);
        self.line += 1;
        Ok(cells)
    }

    fn cell(&mut self) -> Result<Cow<'t, str>> {
        let (ends, line) = ([self.separator, '\n'], self.line);
        if let Some(opened) = self
            .rest
            .trim_start_matches([' ', '\u{a0}'])
            .strip_prefix('"')
        {
            let unbalanced = || text::entry::labelled(say::row(line), &say::OPEN_QUOTE);
            let (inner, after) = closed(opened).ok_or_else(unbalanced)?;
            let after = after.trim_start_matches([' ', '\u{a0}']);
            if (after.is_empty() || after.starts_with(ends)) && !self.holds_rows(inner) {
                self.rest = after;
                self.line += inner.matches('\n').count();
                return Ok(inner.replace("\"\"", "\"").into());
            }
            // Quotes around a word, as in `"Flu" symptoms`, are part of the text.
            if inner.contains(ends) {
                return Err(unbalanced().into());
            }
        }
        let end = self.rest.find(ends).unwrap_or(self.rest.len());
        let (cell, rest) = self.rest.split_at(end);
        self.rest = rest;
        Ok(cell.into())
    }

    /// Whether two stray quotes have paired up around entries.
    fn holds_rows(&self, quoted: &str) -> bool {
        let is_code = |cell: &str| cell.parse::<Code>().is_ok_and(|code| code.mpds().is_some());
        let mut later = quoted.lines().skip(1);
        later.any(|line| line.contains(self.separator) && line.split(self.separator).any(is_code))
    }
}

/// Splits at the quote that closes a cell. A doubled quote does not.
fn closed(text: &str) -> Option<(&str, &str)> {
    let mut from = 0;
    loop {
        let at = from + text[from..].find('"')?;
        match text[at + 1..].starts_with('"') {
            true => from = at + 2,
            false => return Some((&text[..at], &text[at + 1..])),
        }
    }
}
