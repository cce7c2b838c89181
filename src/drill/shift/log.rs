//! A shift's log: its marks, and the timeline shown when it ends.

use std::time::Duration;

use jiff::Timestamp;

use crate::calls::Call;
use crate::drill::card::OwnedEntry;
use crate::drill::mark::GivenAnswer;
use crate::drill::{DrillKind, Mark, Verdict};
use crate::grid::Text;
use crate::text;

/// The moves that a mark can expect, as history keeps them. Coding a call expects its code.
pub const ASSIGN: &str = "assign";
pub const DIVERT: &str = "divert";
pub const JOIN: &str = "join";
pub const REEVALUATE: &str = "reevaluate";
pub const LEAVE: &str = "leave";

/// The calls and events of a finished shift.
pub struct Timeline {
    pub start: Timestamp,
    pub end: Timestamp,
    /// Each call as it ended, without the second reports that were joined.
    pub calls: Vec<Call>,
    pub entries: Vec<TimelineEntry>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TimelineEntry {
    /// The time on the shift's clock.
    pub at: Timestamp,
    pub what: Text,
    /// The verdict and the rule behind it, if the event was marked.
    pub judged: Option<(Verdict, Text)>,
}

/// A move or an outcome, about to be marked.
pub struct Judgement {
    pub what: Text,
    pub verdict: Verdict,
    pub why: Text,
    /// The entry of the call that should have been acted on, and how.
    pub entry: OwnedEntry,
    pub expected: String,
    /// None if the trainee did nothing.
    pub given: Option<GivenAnswer>,
}

#[derive(Default)]
pub struct ShiftLog {
    pub timeline: Vec<TimelineEntry>,
    /// The marks that the drill has not collected yet.
    pub marks: Vec<Mark>,
}

impl ShiftLog {
    pub fn note(&mut self, at: Timestamp, what: Text) {
        self.timeline.push(TimelineEntry {
            at,
            what,
            judged: None,
        });
    }

    pub fn mark(&mut self, at: Timestamp, judgement: Judgement) {
        let Judgement {
            what,
            verdict,
            why,
            entry,
            expected,
            given,
        } = judgement;
        self.timeline.push(TimelineEntry {
            at,
            what: what.clone(),
            judged: Some((verdict, why.clone())),
        });
        self.marks.push(Mark {
            kind: DrillKind::Shift,
            verdict,
            asked: what,
            right: text::plain(&expected),
            given,
            item: format!("call:{}", entry.get().code()),
            entry,
            why: vec![why],
            sign: None,
            neighbour: None,
            took: Duration::ZERO,
            recognition: None,
            expected,
        });
    }
}

impl Judgement {
    /// A judgement of a move that the trainee made.
    pub fn of_move(
        done: &str,
        entry: &OwnedEntry,
        what: Text,
        verdict: Verdict,
        why: Text,
    ) -> Self {
        Self {
            given: Some(GivenAnswer::unranked(done, what.clone())),
            ..Self::of_omission(done, entry, what, verdict, why)
        }
    }

    /// A judgement of a move that the trainee should have made.
    pub fn of_omission(
        expected: &str,
        entry: &OwnedEntry,
        what: Text,
        verdict: Verdict,
        why: Text,
    ) -> Self {
        Self {
            what,
            verdict,
            why,
            entry: entry.clone(),
            expected: expected.to_owned(),
            given: None,
        }
    }

    pub fn expecting(self, expected: &str) -> Self {
        Self {
            expected: expected.to_owned(),
            ..self
        }
    }
}
