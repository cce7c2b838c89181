//! What history keeps of a drill. A record holds all that a report needs, so it outlives the grid
//! that it was given on. As JSON, these types are the format of the unsaved answers' files.

use std::collections::{BTreeMap, HashSet};
use std::time::Duration;

use jiff::Timestamp;
use serde::{Deserialize, Serialize};

use super::{DrillKind, Verdict};
use crate::grid::{Entry, Grid, Priority, Text};

/// Answers and exam absences, each oldest first.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
pub struct HistoryRecords {
    pub answers: Vec<AnswerRecord>,
    pub absences: Vec<Absence>,
}

impl HistoryRecords {
    pub fn is_empty(&self) -> bool {
        self.answers.is_empty() && self.absences.is_empty()
    }

    /// Adds what is new in `more`. An absence that has ended replaces the record of its start.
    pub fn merge(&mut self, more: Self) {
        let known: HashSet<_> = self.answers.iter().map(AnswerRecord::key).collect();
        let new = more
            .answers
            .into_iter()
            .filter(|it| !known.contains(&it.key()));
        let new: Vec<_> = new.collect();
        self.answers.extend(new);
        for absence in more.absences {
            let is_same =
                |it: &&mut Absence| (&it.session, it.left) == (&absence.session, absence.left);
            match self.absences.iter_mut().find(is_same) {
                Some(known) => known.away = known.away.or(absence.away),
                None => self.absences.push(absence),
            }
        }
    }

    pub fn of_trainee(&self, name: &str) -> Self {
        let answers = self.answers.iter().filter(|it| it.session.trainee == name);
        let absences = self.absences.iter().filter(|it| it.session.trainee == name);
        Self {
            answers: answers.cloned().collect(),
            absences: absences.cloned().collect(),
        }
    }
}

/// One answer, as the history stores it.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub struct AnswerRecord {
    pub session: SessionInfo,
    /// The answer's index in its session. It lets an answer that is saved twice be kept once.
    pub number: usize,
    pub at: Timestamp,
    pub kind: DrillKind,
    /// What was asked, in a form that stays the same from one session to the next.
    pub item: String,
    pub about: EntrySnapshot,
    /// The right answer and the given one, in no language: `P3`, `urgent`, `17-B-3G`.
    pub expected: String,
    pub given: Option<String>,
    /// The priority that the answer amounts to, where it amounts to one.
    pub given_priority: Option<RankedPriority>,
    pub verdict: Verdict,
    pub took: Duration,
    /// The time from a life threat's deciding sign to the right answer, if that came after the
    /// sign.
    pub recognition: Option<Duration>,
}

impl AnswerRecord {
    fn key(&self) -> ((&str, &str, Timestamp), usize) {
        (self.session.key(), self.number)
    }

    /// Whether this answer tests knowledge of its entry. A life-threat question does not, nor does
    /// any move of a shift but coding a call.
    pub fn is_about_its_code(&self) -> bool {
        match self.kind {
            DrillKind::Threats => false,
            DrillKind::Shift => self.expected == self.about.code,
            _ => true,
        }
    }
}

/// One time that an exam was left for the live console, which stops its clock.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub struct Absence {
    pub session: SessionInfo,
    pub left: Timestamp,
    /// None until the trainee is back or the console closes, and for good if it is killed.
    pub away: Option<Duration>,
}

/// One drill, from its first question to its last.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub struct SessionInfo {
    pub trainee: String,
    pub grid: String,
    pub started: Timestamp,
    pub exam: Option<ExamTerms>,
}

impl SessionInfo {
    /// The session's unique key.
    pub fn key(&self) -> (&str, &str, Timestamp) {
        (&self.trainee, &self.grid, self.started)
    }
}

/// The settings needed to mark an exam, even one that was cut short.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub struct ExamTerms {
    pub seed: u32,
    pub length: usize,
    pub pass_mark: u8,
    /// How many questions of each kind were set. Empty in a history of the first format.
    pub kinds: BTreeMap<DrillKind, usize>,
}

/// The entry that a question was about, as it stood then.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub struct EntrySnapshot {
    pub code: String,
    /// The descriptor, in the language in which it was printed.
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

/// The descriptor in its grid's own language, which tells whether a code means the same in two
/// grids.
pub fn printed_wording(entry: Entry) -> String {
    let language = entry.grid.table().language;
    entry.descriptor().get(language).to_owned()
}

/// A priority, with its place on the scale. Sorts most urgent first.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize, Serialize)]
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
