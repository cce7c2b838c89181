//! One answer, as history keeps it. A record holds all that a report needs, so it outlives the
//! grid that it was given on.

use std::time::Duration;

use jiff::Timestamp;

use super::{DrillKind, Verdict};
use crate::grid::{Entry, Grid, Priority, Text};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AnswerRecord {
    pub session: SessionInfo,
    pub at: Timestamp,
    pub kind: DrillKind,
    /// What was asked, in a form that stays the same from one sitting to the next.
    pub item: String,
    pub about: EntrySnapshot,
    /// The right answer and the given one, in no language: `P3`, `urgent`, `17-B-3G`.
    pub expected: String,
    pub given: Option<String>,
    /// The priority that the answer amounts to, where it amounts to one.
    pub given_priority: Option<RankedPriority>,
    pub verdict: Verdict,
    pub took: Duration,
}

/// One drill, from its first question to its last.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SessionInfo {
    pub trainee: String,
    pub grid: String,
    pub started: Timestamp,
    pub exam: Option<ExamTerms>,
}

/// What it takes to mark an exam, even one that was cut short.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ExamTerms {
    pub seed: u32,
    pub length: usize,
    pub pass_mark: u8,
}

/// The entry that a question was about, as it stood then.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EntrySnapshot {
    pub code: String,
    /// Its descriptor, in the language in which it was printed.
    pub wording: String,
    pub protocol: String,
    pub title: Text,
    pub priority: Option<RankedPriority>,
}

impl From<Entry<'_>> for EntrySnapshot {
    fn from(entry: Entry) -> Self {
        Self {
            code: entry.code().to_string(),
            wording: printed_wording(entry),
            protocol: entry.protocol.id.clone(),
            title: entry.protocol.short_title().clone(),
            priority: RankedPriority::of(entry),
        }
    }
}

/// What tells whether a code means the same in two grids.
pub fn printed_wording(entry: Entry) -> String {
    let language = entry.grid.table().language;
    entry.descriptor().get(language).to_owned()
}

/// A priority, with its place on the scale. Sorts most urgent first.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct RankedPriority {
    pub rank: usize,
    pub label: String,
}

impl RankedPriority {
    /// Priorities of one colour that have no assignment class are kinds of call, not degrees of
    /// urgency. They share a rank, so that taking one for another is not called a triage error.
    pub fn new(priority: &Priority, grid: &Grid) -> Self {
        let is_peer = |other: &&Priority| {
            let unclassed = priority.assignment.is_none() && other.assignment.is_none();
            unclassed && priority.colour.is_some() && other.colour == priority.colour
        };
        let above = grid.priorities().iter().take(priority.rank).rev();
        Self {
            rank: priority.rank - above.take_while(is_peer).count(),
            label: priority.label().to_owned(),
        }
    }

    pub fn of(entry: Entry) -> Option<Self> {
        Some(Self::new(entry.priority()?, entry.grid))
    }
}
