//! An answer, judged and explained.

use std::time::Duration;

use super::card::OwnedEntry;
use super::choice::{self, AnswerChoice};
use super::record::{EntrySnapshot, RankedPriority};
use super::{DrillKind, Verdict};
use crate::grid::Text;
use crate::text::{self, drill as say};

/// The verdict on one answer or move, with all that is needed to explain and record it.
#[derive(Clone)]
pub struct Mark {
    pub kind: DrillKind,
    pub verdict: Verdict,
    /// The question again, for a review.
    pub asked: Text,
    pub right: Text,
    pub given: Option<GivenAnswer>,
    /// The entry that holds the answer.
    pub entry: OwnedEntry,
    pub why: Vec<Text>,
    /// The phrase that showed a life threat.
    pub sign: Option<Text>,
    /// The entry that is most easily mistaken for the right one.
    pub neighbour: Option<OwnedEntry>,
    pub took: Duration,
    /// The time from a life threat's deciding sign to the right answer, if that came after the
    /// sign.
    pub recognition: Option<Duration>,
    pub(super) item: String,
    pub(super) expected: String,
}

/// The answer that the trainee gave.
#[derive(Clone)]
pub struct GivenAnswer {
    pub label: Text,
    /// The entry that was picked, in a lookup.
    pub entry: Option<OwnedEntry>,
    pub(super) key: String,
    pub(super) rank: Option<usize>,
    pub priority: Option<RankedPriority>,
}

impl Mark {
    /// The verdict, in the words of its kind of drill.
    pub fn verdict_text(&self) -> &'static Text {
        match (self.kind, self.verdict) {
            (DrillKind::Threats, Verdict::Under) => &say::THREAT_MISSED,
            (DrillKind::Threats, Verdict::Over) => &say::FALSE_ALARM,
            (_, verdict) => verdict.text(),
        }
    }

    pub(super) fn about(&self) -> EntrySnapshot {
        let about = EntrySnapshot::from(self.entry.get());
        EntrySnapshot {
            // The priority that a removed entry had is not a right answer.
            priority: about.priority.filter(|_| self.expected != choice::REMOVED),
            ..about
        }
    }
}

impl GivenAnswer {
    /// An answer that has no place on the scale.
    pub(super) fn unranked(key: &str, label: Text) -> Self {
        Self {
            label,
            entry: None,
            key: key.to_owned(),
            rank: None,
            priority: None,
        }
    }
}

impl From<&AnswerChoice> for GivenAnswer {
    fn from(choice: &AnswerChoice) -> Self {
        let badge = choice
            .priority
            .as_ref()
            .map(|priority| text::plain(&priority.label));
        Self {
            label: badge.unwrap_or_else(|| choice.label.clone()),
            entry: None,
            key: choice.key.clone(),
            rank: choice.rank,
            priority: choice.priority.clone(),
        }
    }
}

impl From<OwnedEntry> for GivenAnswer {
    fn from(owned: OwnedEntry) -> Self {
        let entry = owned.get();
        Self {
            label: text::plain(entry.written()),
            key: entry.code().to_string(),
            rank: RankedPriority::of(entry).map(|priority| priority.rank),
            priority: RankedPriority::of(entry),
            entry: Some(owned),
        }
    }
}
