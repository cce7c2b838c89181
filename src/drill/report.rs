//! What a trainee's answers add up to: over time, by kind, by protocol and by priority.

use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;

use jiff::Timestamp;

use super::record::{ExamTerms, RankedPriority};
use super::{AnswerCounts, AnswerRecord, DrillKind, Verdict};
use crate::grid::Text;

/// One trainee on one grid. Priorities and protocols mean nothing across grids.
#[derive(Clone, Debug)]
pub struct TraineeReport {
    pub trainee: String,
    pub grid: String,
    pub overall: Figures,
    /// Oldest first.
    pub sessions: Vec<SessionFigures>,
    pub kinds: Vec<(DrillKind, Figures)>,
    /// Weakest first.
    pub protocols: Vec<ProtocolFigures>,
    pub confusion: Confusion,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Figures {
    pub counts: AnswerCounts,
    /// The median time of the answers that were given.
    pub median: Option<Duration>,
}

#[derive(Clone, Debug)]
pub struct SessionFigures {
    pub started: Timestamp,
    pub kinds: Vec<DrillKind>,
    pub exam: Option<ExamTerms>,
    pub figures: Figures,
}

#[derive(Clone, Debug)]
pub struct ProtocolFigures {
    pub id: String,
    pub title: Text,
    pub figures: Figures,
}

/// How often each priority was given, for each right one.
#[derive(Clone, Debug, Default)]
pub struct Confusion {
    /// Most urgent first.
    pub priorities: Vec<RankedPriority>,
    /// `counts[right][given]`, by index into `priorities`.
    pub counts: Vec<Vec<usize>>,
}

impl TraineeReport {
    /// A report for each trainee and grid in `history`, which is oldest first. With `kinds`, only
    /// those count.
    pub fn all(history: &[AnswerRecord], kinds: &[DrillKind]) -> Vec<Self> {
        let counts = |record: &&AnswerRecord| kinds.is_empty() || kinds.contains(&record.kind);
        let (records, left_out): (Vec<_>, Vec<_>) = history.iter().partition(counts);
        let partial: BTreeSet<_> = left_out.iter().map(|it| it.session.started).collect();
        let groups = group(&records, |it| (&it.session.trainee, &it.session.grid));
        let report = |((trainee, grid), records): ((&String, &String), Vec<&AnswerRecord>)| Self {
            trainee: trainee.clone(),
            grid: grid.clone(),
            overall: Figures::of(&records),
            sessions: sessions(&records, &partial),
            kinds: group(&records, |record| record.kind)
                .into_iter()
                .map(|(kind, records)| (kind, Figures::of(&records)))
                .collect(),
            protocols: protocols(&records),
            confusion: Confusion::of(&records),
        };
        groups.into_iter().map(report).collect()
    }
}

impl SessionFigures {
    /// Whether it was passed, if it was an exam.
    pub fn passed(&self) -> Option<bool> {
        Some(self.figures.counts.passes(self.exam?.pass_mark))
    }
}

impl Figures {
    fn of(records: &[&AnswerRecord]) -> Self {
        let answered = records.iter().filter(|it| it.given.is_some());
        Self {
            counts: records.iter().map(|record| record.verdict).collect(),
            median: median(answered.map(|record| record.took).collect()),
        }
    }
}

pub(super) fn median(mut times: Vec<Duration>) -> Option<Duration> {
    times.sort();
    let above = *times.get(times.len() / 2)?;
    Some(times[(times.len() - 1) / 2].saturating_add(above) / 2)
}

fn group<'r, K: Ord>(
    records: &[&'r AnswerRecord],
    key: impl Fn(&'r AnswerRecord) -> K,
) -> BTreeMap<K, Vec<&'r AnswerRecord>> {
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    for &record in records {
        groups.entry(key(record)).or_default().push(record);
    }
    groups
}

/// A part of an exam is not an exam, so those that began at one of `partial` get no verdict.
fn sessions(records: &[&AnswerRecord], partial: &BTreeSet<Timestamp>) -> Vec<SessionFigures> {
    let session = |(started, records): (Timestamp, Vec<&AnswerRecord>)| {
        let exam = records[0]
            .session
            .exam
            .filter(|_| !partial.contains(&started));
        let mut figures = Figures::of(&records);
        figures.counts = figures.counts.out_of(exam.map_or(0, |terms| terms.length));
        SessionFigures {
            started,
            kinds: group(&records, |record| record.kind).into_keys().collect(),
            exam,
            figures,
        }
    };
    let groups = group(records, |record| record.session.started);
    groups.into_iter().map(session).collect()
}

/// A shift is left out: its mistakes are about the board's rules, whatever the call was for.
fn protocols(records: &[&AnswerRecord]) -> Vec<ProtocolFigures> {
    let mut records = records.to_vec();
    records.retain(|record| record.kind != DrillKind::Shift);
    let protocol = |(id, records): (&String, Vec<&AnswerRecord>)| ProtocolFigures {
        id: id.clone(),
        title: records[records.len() - 1].about.title.clone(),
        figures: Figures::of(&records),
    };
    let groups = group(&records, |record| &record.about.protocol);
    let mut protocols: Vec<_> = groups.into_iter().map(protocol).collect();
    protocols.sort_by_key(|protocol| {
        let counts = protocol.figures.counts;
        (counts.score(), std::cmp::Reverse(counts.total()))
    });
    protocols
}

impl Confusion {
    /// What it was to give the priority at `given` for the one at `right`.
    pub fn verdict(&self, right: usize, given: usize) -> Verdict {
        let rank = |index: usize| Some(self.priorities[index].rank);
        match given == right {
            true => Verdict::Right,
            false => Verdict::miss(rank(given), rank(right)),
        }
    }

    /// Each right priority with one that was given for it, and how many times.
    pub fn pairs(&self) -> impl Iterator<Item = (&RankedPriority, &RankedPriority, usize)> {
        let rows = self.priorities.iter().zip(&self.counts);
        rows.flat_map(|(right, counts)| {
            let cells = self.priorities.iter().zip(counts).filter(|(_, n)| **n > 0);
            cells.map(move |(given, &count)| (right, given, count))
        })
    }

    fn of(records: &[&AnswerRecord]) -> Self {
        let pair = |&record: &&'_ AnswerRecord| {
            Option::zip(record.about.priority.clone(), record.given_priority.clone())
        };
        let pairs: Vec<_> = records.iter().filter_map(pair).collect();
        // A new edition may move a priority along its scale: the latest place wins.
        let ranks: BTreeMap<_, _> = pairs
            .iter()
            .flat_map(|(right, given)| [right, given])
            .map(|priority| (&priority.label, priority))
            .collect();
        let priorities = Vec::from_iter(ranks.into_values().cloned().collect::<BTreeSet<_>>());
        let index =
            |wanted: &RankedPriority| priorities.iter().position(|it| it.label == wanted.label);
        let mut counts = vec![vec![0; priorities.len()]; priorities.len()];
        for (right, given) in pairs.iter().filter_map(|(r, g)| index(r).zip(index(g))) {
            counts[right][given] += 1;
        }
        Self { priorities, counts }
    }
}
