//! Standard output: text that is safe on a terminal, JSON, and CSV that is safe in a spreadsheet.

use std::borrow::Cow;
use std::io::{self, Write};
use std::os::fd::AsFd;
use std::time::Duration;

use nix::poll::{PollFd, PollFlags, PollTimeout, poll};
use serde::Serialize;
use serde_json::Value;

use crate::error::{Error, Result};
use crate::text::{self, Lang, PhraseArgument};

/// What a command prints. It is buffered until the command ends, so that a failure prints no
/// partial result. Only a command whose output has no bound flushes it earlier.
pub struct Output {
    lang: Lang,
    bytes: Vec<u8>,
    /// Whether the reader has gone away, as `head` does.
    is_closed: bool,
}

impl Output {
    pub fn new(lang: Lang) -> Self {
        Self {
            lang,
            bytes: Vec::new(),
            is_closed: false,
        }
    }

    pub fn line(&mut self, line: impl PhraseArgument) {
        let line = line.said(self.lang);
        self.bytes.extend(text::printable(&line).trim_end().bytes());
        self.bytes.push(b'\n');
    }

    /// The buffer itself, for text that another crate lays out. Nothing written to it is made
    /// printable.
    pub fn raw(&mut self) -> &mut impl Write {
        &mut self.bytes
    }

    /// Rows of cells, in aligned columns. A column that is empty throughout takes no room.
    pub fn table(&mut self, rows: &[Vec<String>]) {
        let width = |cell: &String| textwrap::core::display_width(&text::printable(cell));
        let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
        let widest = |column| {
            rows.iter()
                .filter_map(|row| row.get(column))
                .map(width)
                .max()
        };
        let widths: Vec<_> = (0..columns).filter_map(widest).collect();
        for row in rows {
            let cells = row.iter().zip(&widths).filter(|(_, room)| **room > 0);
            let padded =
                cells.map(|(cell, room)| cell.clone() + &" ".repeat(room - width(cell) + 2));
            self.line(padded.collect::<String>());
        }
    }

    pub fn json(&mut self, value: &impl Serialize) -> Result<()> {
        self.push_json(&serde_json::to_string_pretty(value).map_err(text::cli::cannot_write)?);
        self.bytes.push(b'\n');
        Ok(())
    }

    /// JSON on one line.
    pub fn json_line(&mut self, value: &impl Serialize) -> Result<()> {
        self.push_json(&serde_json::to_string(value).map_err(text::cli::cannot_write)?);
        self.bytes.push(b'\n');
        Ok(())
    }

    /// serde_json leaves DEL and the C1 controls as they are, and some terminals obey them.
    fn push_json(&mut self, mut json: &str) {
        while let Some((at, c)) = json
            .char_indices()
            .find(|(_, c)| ('\u{7f}'..='\u{9f}').contains(c))
        {
            self.bytes.extend_from_slice(&json.as_bytes()[..at]);
            self.bytes
                .extend(format!("\\u{:04x}", u32::from(c)).bytes());
            json = &json[at + c.len_utf8()..];
        }
        self.bytes.extend_from_slice(json.as_bytes());
    }

    /// CSV for Excel: with a byte-order mark, without which it garbles accents, and with no cell
    /// that it would run as a formula.
    pub fn csv(
        &mut self,
        separator: Separator,
        header: &[&str],
        rows: impl IntoIterator<Item = Vec<String>>,
    ) -> Result<()> {
        self.bytes.extend("\u{feff}".bytes());
        let header = header.iter().map(|&cell| cell.to_owned()).collect();
        self.csv_rows(separator, [header].into_iter().chain(rows))
    }

    /// More rows for [`Self::csv`].
    pub fn csv_rows(
        &mut self,
        separator: Separator,
        rows: impl IntoIterator<Item = Vec<String>>,
    ) -> Result<()> {
        let mut writer = csv::WriterBuilder::new()
            .delimiter(separator.byte())
            .terminator(csv::Terminator::CRLF)
            .from_writer(&mut self.bytes);
        for row in rows {
            let cells = row
                .iter()
                .map(|cell| escape_inner_formulas(&escape_formula(cell)));
            writer
                .write_record(cells)
                .map_err(text::cli::cannot_write)?;
        }
        Ok(writer.flush().map_err(text::cli::cannot_write)?)
    }

    /// Prints what has been gathered. It fails if the reader has gone, so that the command stops.
    pub fn flush(&mut self) -> Result<()> {
        let mut stdout = io::stdout().lock();
        let written = stdout.write_all(&self.bytes).and_then(|()| stdout.flush());
        self.bytes.clear();
        written.map_err(|error| self.failed(&error))
    }

    /// Sleeps, but fails at once if the reader goes away.
    pub fn pause(&mut self, duration: Duration) -> Result<()> {
        let stdout = io::stdout();
        let timeout = PollTimeout::try_from(duration).unwrap_or(PollTimeout::MAX);
        // With no event asked for, only an error or a hang-up ends the wait.
        match poll(
            &mut [PollFd::new(stdout.as_fd(), PollFlags::empty())],
            timeout,
        ) {
            Ok(1..) => Err(self.failed(&io::ErrorKind::BrokenPipe.into())),
            _ => Ok(()),
        }
    }

    /// Whether the reader has gone away, which ends a command and is no error.
    pub fn is_closed(&self) -> bool {
        self.is_closed
    }

    /// Prints the rest.
    pub fn finish(&mut self) -> Result<()> {
        self.flush()
            .or_else(|error| if self.is_closed { Ok(()) } else { Err(error) })
    }

    fn failed(&mut self, error: &io::Error) -> Error {
        self.is_closed = error.kind() == io::ErrorKind::BrokenPipe;
        text::cli::cannot_write(text::files::io_error(error)).into()
    }
}

/// A JSON array that is printed an item at a time, laid out as [`Output::json`] would.
#[derive(Default)]
pub struct JsonArray {
    is_open: bool,
}

impl JsonArray {
    pub fn push(&mut self, item: &impl Serialize, out: &mut Output) -> Result<()> {
        let alone = serde_json::to_string_pretty(&[item]).map_err(text::cli::cannot_write)?;
        out.push_json(if self.is_open { "," } else { "[" });
        out.push_json(alone.trim_start_matches('[').trim_end_matches("\n]"));
        self.is_open = true;
        Ok(())
    }

    pub fn close(self, out: &mut Output) {
        out.push_json(if self.is_open { "\n]\n" } else { "[]\n" });
    }
}

/// English Excel splits a CSV file on commas, and French Excel on semicolons.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Separator {
    Comma,
    Semicolon,
    Tab,
}

impl Separator {
    fn byte(self) -> u8 {
        match self {
            Self::Comma => b',',
            Self::Semicolon => b';',
            Self::Tab => b'\t',
        }
    }
}

/// A value as JSON spells it, for a CSV cell; null is an empty one.
pub fn cell(value: impl Serialize) -> String {
    match serde_json::to_value(value).unwrap_or_default() {
        Value::String(text) => text,
        Value::Null => String::new(),
        other => other.to_string(),
    }
}

/// `cell`, behind an apostrophe if a spreadsheet would take it for a formula.
fn escape_formula(cell: &str) -> Cow<'_, str> {
    let cell = text::printable(cell);
    if cell.trim_start().starts_with(['=', '+', '-', '@']) {
        format!("'{cell}").into()
    } else {
        cell
    }
}

/// Puts a space before a formula character that follows a comma or a semicolon. Excel in the other
/// language splits lines at the other separator, even within a cell, and would run what follows.
fn escape_inner_formulas(cell: &str) -> String {
    let (mut safe, mut at_start) = (String::new(), false);
    for c in cell.chars() {
        if at_start && "=+-@".contains(c) {
            safe.push(' ');
        }
        at_start = ",;".contains(c) || (at_start && c == '"');
        safe.push(c);
    }
    safe
}

/// Prints a message on standard error, which may be closed.
pub fn warn(lang: Lang, message: impl PhraseArgument) {
    let message = message.said(lang);
    for (index, line) in message.lines().enumerate() {
        let lead = if index == 0 { "grille:" } else { " " };
        let _ = writeln!(io::stderr(), "{lead} {}", text::printable(line));
    }
}
