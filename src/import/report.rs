//! What an import has to tell: what it read, what it left out, and why it refuses.

use serde::Serialize;

use super::cells::{Line, Location, Sheet};
use super::value;
use crate::error::Result;
use crate::grid::Code;
use crate::text::{self, Text, import as say, import_report as tell};

/// How many faults a refusal lists.
const MAX_FAULTS: usize = 20;
const MAX_WARNINGS: usize = 200;

/// Why a row is no entry. The reasons that the user should review come first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum SkipReason {
    UnreadableCode,
    NoCode,
    Hidden,
    Struck,
    /// In a table that has no priority column, while another has one.
    NoPriorityColumn,
    /// The same entry as an earlier row.
    Duplicate,
    AboveHeader,
    RepeatedHeader,
    Heading,
    Legend,
}

impl SkipReason {
    /// Whether a row skipped for this reason may be an entry that the user wants.
    pub fn needs_review(self) -> bool {
        self <= Self::Struck
    }

    pub fn text(self) -> &'static Text {
        match self {
            Self::UnreadableCode => &tell::UNREADABLE_CODE,
            Self::NoCode => &tell::NO_CODE,
            Self::Hidden => &tell::HIDDEN,
            Self::Struck => &tell::STRUCK,
            Self::NoPriorityColumn => &tell::NO_PRIORITY_COLUMN,
            Self::Duplicate => &tell::DUPLICATE,
            Self::AboveHeader => &tell::ABOVE_HEADER,
            Self::RepeatedHeader => &tell::REPEATED_HEADER,
            Self::Heading => &tell::HEADING,
            Self::Legend => &tell::LEGEND,
        }
    }
}

/// A row that was left out, and why.
#[derive(Debug)]
pub struct Skipped {
    pub sheet: Option<String>,
    pub row: usize,
    pub place: Text,
    pub reason: SkipReason,
    pub excerpt: String,
}

/// A skipped row that looks like an entry.
#[derive(Debug)]
pub struct EntryLike {
    pub place: Text,
    pub excerpt: String,
    pub code: Option<Code>,
    pub is_hidden: bool,
}

/// A column, and the field that it was read as.
#[derive(Debug, PartialEq, Eq, Serialize)]
pub struct ColumnUse {
    pub column: String,
    pub header: String,
    pub field: String,
}

#[derive(Debug, Default)]
pub struct ImportReport {
    pub columns: Vec<ColumnUse>,
    pub skipped: Vec<Skipped>,
    /// What the administrator should check or decide.
    pub warnings: Vec<Text>,
    pub(super) entry_like: Vec<EntryLike>,
    faults: Vec<Text>,
}

impl ImportReport {
    /// Adds a warning, once however many sections give it.
    pub fn warn(&mut self, warning: Text) {
        if !self
            .warnings
            .iter()
            .take(MAX_WARNINGS)
            .any(|it| *it == warning)
        {
            self.warnings.push(warning);
        }
    }

    pub(super) fn skip(&mut self, place: Location, reason: SkipReason) {
        self.skipped.push(Skipped {
            sheet: place.sheet.name.clone(),
            row: place.line.line,
            place: place.at(None).name(),
            reason,
            excerpt: place.line.excerpt(),
        });
    }

    /// Notes that a skipped row looks like an entry.
    pub(super) fn note_entry_like(&mut self, place: Location, code: Option<Code>) {
        self.entry_like.push(EntryLike {
            place: place.at(None).name(),
            excerpt: place.line.excerpt(),
            code,
            is_hidden: place.line.hidden,
        });
    }

    pub(super) fn skip_all(&mut self, sheet: &Sheet, lines: &[Line], reason: SkipReason) {
        (lines.iter()).for_each(|line| self.skip(sheet.at(line), reason));
        self.note_codes(sheet, lines);
    }

    /// Notes a sheet that has no header.
    pub(super) fn skip_sheet(&mut self, sheet: &Sheet) {
        if let Some(name) = &sheet.name {
            self.warn(tell::sheet_without_header(name, sheet.lines.len()));
        }
        self.note_codes(sheet, &sheet.lines);
    }

    fn note_codes(&mut self, sheet: &Sheet, lines: &[Line]) {
        let code = |line: &Line| value::row_code(line.texts());
        for (line, code) in lines.iter().filter_map(|line| Some((line, code(line)?))) {
            self.note_entry_like(sheet.at(line), Some(Code::Mpds(code)));
        }
    }

    /// Notes a reason to refuse. Reading goes on, so that one run lists all that must be corrected.
    pub(super) fn refuse(&mut self, fault: Text) {
        self.faults.push(fault);
    }

    /// An error that lists the faults noted so far, if there are any.
    pub(super) fn stop_on_faults(&mut self) -> Result<()> {
        if self.faults.is_empty() {
            return Ok(());
        }
        let more = self.faults.len().saturating_sub(MAX_FAULTS);
        let listed = self.faults.drain(..).take(MAX_FAULTS);
        let lines = listed.chain((more > 0).then(|| say::and_more(more)));
        Err(text::join(lines, "\n").into())
    }
}
