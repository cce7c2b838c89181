//! What an import has to tell: what it read, what it left out, and why it refuses.

use serde::Serialize;

use super::cells::sheet::Location;
use crate::error::Result;
use crate::text::{self, Text, import as say};

/// How many faults a refusal lists.
const MAX_FAULTS: usize = 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum SkipReason {
    AboveHeader,
    RepeatedHeader,
    Heading,
    Legend,
    NoCode,
    UnreadableCode,
    /// The same entry as an earlier row.
    Duplicate,
    /// In a table that has no priority column, while another has one.
    NoPriorityColumn,
}

impl SkipReason {
    pub fn text(self) -> &'static Text {
        match self {
            Self::AboveHeader => &say::ABOVE_HEADER,
            Self::RepeatedHeader => &say::REPEATED_HEADER,
            Self::Heading => &say::HEADING,
            Self::Legend => &say::LEGEND,
            Self::NoCode => &say::NO_CODE,
            Self::UnreadableCode => &say::UNREADABLE_CODE,
            Self::Duplicate => &say::DUPLICATE,
            Self::NoPriorityColumn => &say::NO_PRIORITY_COLUMN,
        }
    }
}

#[derive(Debug)]
pub struct Skipped {
    pub sheet: Option<String>,
    pub row: usize,
    pub place: Text,
    pub reason: SkipReason,
    pub excerpt: String,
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
    /// What the administrator should check.
    pub warnings: Vec<Text>,
    faults: Vec<Text>,
}

impl ImportReport {
    pub(super) fn skip(&mut self, place: Location, reason: SkipReason) {
        self.skipped.push(Skipped {
            sheet: place.sheet.name.clone(),
            row: place.line.line,
            place: place.at(None).name(),
            reason,
            excerpt: place.line.excerpt(),
        });
    }

    /// Notes a reason to refuse. Reading goes on, so that one run lists all that must be mended.
    pub(super) fn refuse(&mut self, fault: Text) {
        self.faults.push(fault);
    }

    pub(super) fn is_refusal(&self) -> bool {
        !self.faults.is_empty()
    }

    pub(super) fn conclude(&mut self) -> Result<()> {
        self.skipped
            .sort_by(|a, b| (&a.sheet, a.row).cmp(&(&b.sheet, b.row)));
        if !self.is_refusal() {
            return Ok(());
        }
        let more = self.faults.len().saturating_sub(MAX_FAULTS);
        let listed = self.faults.drain(..).take(MAX_FAULTS);
        let lines = listed.chain((more > 0).then(|| say::more_faults(more)));
        Err(text::join(lines, "\n").into())
    }
}
