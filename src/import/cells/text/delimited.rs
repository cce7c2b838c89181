//! CSV, TSV and the like.
//!
//! The `csv` crate never fails on a quote that is left open: it takes the rows that follow for one
//! cell, and they vanish. So cells are cut here, where that is an error.

use std::borrow::Cow;

use crate::error::Result;
use crate::import::cells::collect::SheetBuilder;
use crate::import::cells::event::{CellEvent, RawCell, SheetForm, Sink};
use crate::import::cells::sheet::Sheet;
use crate::import::field::HeaderField;
use crate::import::value;
use crate::text::{self, import as say};

/// The separators, from the least likely to the most. The later one wins a tie.
const SEPARATORS: [char; 4] = ['|', ',', ';', '\t'];
/// How many rows are read to choose the separator.
const SAMPLE_ROWS: usize = 200;

/// Reads chunks of text until an empty one, and gives the separator. A plain list has none.
pub fn read(
    next_chunk: &mut dyn FnMut() -> Result<String>,
    score: &dyn Fn(&Sheet) -> usize,
    sink: Sink,
) -> Result<Option<char>> {
    let mut text = next_chunk()?;
    let declared = take_declared(&mut text);
    let separator = declared.or_else(|| likeliest(&text, score));
    let mut splitter = CellSplitter::open(separator, sink)?;
    splitter.line += usize::from(declared.is_some());
    while !text.is_empty() {
        // A row that starts in one chunk may end in the next.
        let following = next_chunk()?;
        text += &following;
        let mut rest = text.as_str();
        while rest.len() > following.len() {
            splitter.row(&mut rest, sink)?;
        }
        text = rest.to_owned();
    }
    Ok(separator)
}

/// Takes off Excel's `sep=;` line, and gives the separator that it declares.
fn take_declared(text: &mut String) -> Option<char> {
    let end = text.find('\n')?;
    let first = text[..end].trim_start_matches('"').to_lowercase();
    let separator = first.strip_prefix("sep=")?.chars().next();
    let separator = separator.filter(|&it| it != '"')?;
    text.drain(..=end);
    Some(separator)
}

fn likeliest(text: &str, score: &dyn Fn(&Sheet) -> usize) -> Option<char> {
    let likelihood = |&separator: &char| {
        let mut builder = SheetBuilder::sample();
        // A wrong separator may well trip on a quote; the rows before it still count.
        let _ = sample(text, separator, &mut builder);
        let sheet = builder.finish().ok()?.pop()?;
        let split = sheet.lines.iter().filter(|line| line.cells.len() > 1);
        Some((score(&sheet), split.count()))
    };
    (!is_list(text)).then(|| SEPARATORS.into_iter().max_by_key(likelihood))?
}

fn sample(mut text: &str, separator: char, builder: &mut SheetBuilder) -> Result<()> {
    let mut splitter = CellSplitter::open(Some(separator), &mut |it| builder.add(it))?;
    while !text.is_empty() && builder.rows() < SAMPLE_ROWS {
        splitter.row(&mut text, &mut |it| builder.add(it))?;
    }
    Ok(())
}

/// Whether most lines that hold a code are a code and its wording, with no separator. A comma or
/// a semicolon before a space is the wording's own, except under a header that has them too.
fn is_list(text: &str) -> bool {
    let (mut listed, mut separated) = (0, 0);
    for line in text.lines().take(SAMPLE_ROWS) {
        let line = line.trim().trim_matches('"');
        let cells = || line.split(SEPARATORS).map(|it| it.trim_matches([' ', '"']));
        let is_separated = cells().any(|cell| value::whole_code(cell).is_some())
            || line
                .replace(", ", "")
                .replace("; ", "")
                .contains(SEPARATORS);
        if cells()
            .filter_map(HeaderField::from_header)
            .nth(1)
            .is_some()
            && listed == 0
        {
            return false;
        }
        match cells().any(|cell| value::leading_code(value::split_prefix(cell).1).is_some()) {
            true if is_separated => separated += 1,
            true => listed += 1,
            false => {}
        }
    }
    listed > separated
}

/// Cuts text into rows and cells.
struct CellSplitter {
    separator: Option<char>,
    /// The next row's number in a spreadsheet, and in a text editor.
    row: usize,
    line: usize,
}

impl CellSplitter {
    fn open(separator: Option<char>, sink: Sink) -> Result<Self> {
        let form = match separator {
            None | Some('\t') => SheetForm::Table,
            Some(_) => SheetForm::Punctuated,
        };
        let (name, hidden) = (None, false);
        sink(CellEvent::Sheet { name, hidden, form })?;
        Ok(Self {
            separator,
            row: 1,
            line: 1,
        })
    }

    /// Reads the row that `rest` starts with, and moves past it.
    fn row(&mut self, rest: &mut &str, sink: Sink) -> Result<()> {
        let (row, line, hidden) = (self.row, self.line, false);
        sink(CellEvent::Row { row, line, hidden })?;
        for column in 0.. {
            sink(CellEvent::Cell(column, RawCell::plain(&self.cell(rest)?)))?;
            match self.separator.and_then(|it| rest.strip_prefix(it)) {
                Some(after) => *rest = after,
                None => break,
            }
        }
        *rest = rest.strip_prefix('\n').unwrap_or(rest);
        (self.row, self.line) = (row + 1, self.line + 1);
        Ok(())
    }

    fn cell<'t>(&mut self, rest: &mut &'t str) -> Result<Cow<'t, str>> {
        const SPACES: [char; 2] = [' ', '\u{a0}'];
        let (ends, line) = ([self.separator.unwrap_or('\n'), '\n'], self.line);
        if let Some(opened) = rest.trim_start_matches(SPACES).strip_prefix('"') {
            let unbalanced = || text::entry::labelled(say::row(line), &say::OPEN_QUOTE);
            let (inner, after) = closed(opened).ok_or_else(unbalanced)?;
            let after = after.trim_start_matches(SPACES);
            if (after.is_empty() || after.starts_with(ends)) && !holds_rows(inner, ends[0]) {
                *rest = after;
                self.line += inner.matches('\n').count();
                return Ok(match inner.contains('"') {
                    true => inner.replace("\"\"", "\"").into(),
                    false => inner.into(),
                });
            }
            // Quotes around a word, as in `"Flu" symptoms`, are part of the text.
            if inner.contains(ends) {
                return Err(unbalanced().into());
            }
        }
        let (cell, after) = rest.split_at(rest.find(ends).unwrap_or(rest.len()));
        *rest = after;
        Ok(cell.into())
    }
}

/// Whether two stray quotes have paired up around entries.
fn holds_rows(quoted: &str, separator: char) -> bool {
    quoted.lines().skip(1).any(|line| {
        let cells = line.split(separator);
        line.contains(separator) && value::row_code(cells).is_some()
    })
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
