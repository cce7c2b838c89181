//! What a trainee's answers add up to: over time, by kind, by protocol and by priority.

use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;

use jiff::Timestamp;

use super::record::{Paper, Ranked};
use super::{AnswerCounts, Kind, Record, Verdict};
use crate::grid::Text;

/// One trainee on one grid. Priorities and protocols mean nothing across grids.
#[derive(Clone, Debug)]
pub struct Report {
    pub trainee: String,
    pub grid: String,
    pub overall: Figures,
    /// Oldest first.
    pub sittings: Vec<SessionFigures>,
    pub kinds: Vec<(Kind, Figures)>,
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
    pub kinds: Vec<Kind>,
    pub exam: Option<Paper>,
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
    pub priorities: Vec<Ranked>,
    /// `counts[right][given]`, by index into `priorities`.
    pub counts: Vec<Vec<usize>>,
}

impl Report {
    /// A report for each trainee and grid in `history`, which is oldest first. With `kinds`, only
    /// those count.
    pub fn all(history: &[Record], kinds: &[Kind]) -> Vec<Self> {
        let counts = |record: &&Record| kinds.is_empty() || kinds.contains(&record.kind);
        let (records, left_out): (Vec<_>, Vec<_>) = history.iter().partition(counts);
        let partial: BTreeSet<_> = left_out.iter().map(|it| it.sitting.started).collect();
        let groups = group(&records, |it| (&it.sitting.trainee, &it.sitting.grid));
        let report = |((trainee, grid), records): ((&String, &String), Vec<&Record>)| Self {
            trainee: trainee.clone(),
            grid: grid.clone(),
            overall: Figures::of(&records),
            sittings: sittings(&records, &partial),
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
    fn of(records: &[&Record]) -> Self {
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
    records: &[&'r Record],
    key: impl Fn(&'r Record) -> K,
) -> BTreeMap<K, Vec<&'r Record>> {
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    for &record in records {
        groups.entry(key(record)).or_default().push(record);
    }
    groups
}

/// A part of an exam is not an exam, so those that began at one of `partial` get no verdict.
fn sittings(records: &[&Record], partial: &BTreeSet<Timestamp>) -> Vec<SessionFigures> {
    let sitting = |(started, records): (Timestamp, Vec<&Record>)| {
        let exam = records[0]
            .sitting
            .exam
            .filter(|_| !partial.contains(&started));
        let mut figures = Figures::of(&records);
        figures.counts = figures.counts.out_of(exam.map_or(0, |paper| paper.length));
        SessionFigures {
            started,
            kinds: group(&records, |record| record.kind).into_keys().collect(),
            exam,
            figures,
        }
    };
    let groups = group(records, |record| record.sitting.started);
    groups.into_iter().map(sitting).collect()
}

/// A shift is left out: its mistakes are about the board's rules, whatever the call was for.
fn protocols(records: &[&Record]) -> Vec<ProtocolFigures> {
    let mut records = records.to_vec();
    records.retain(|record| record.kind != Kind::Shift);
    let protocol = |(id, records): (&String, Vec<&Record>)| ProtocolFigures {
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
    pub fn pairs(&self) -> impl Iterator<Item = (&Ranked, &Ranked, usize)> {
        let rows = self.priorities.iter().zip(&self.counts);
        rows.flat_map(|(right, counts)| {
            let cells = self.priorities.iter().zip(counts).filter(|(_, n)| **n > 0);
            cells.map(move |(given, &count)| (right, given, count))
        })
    }

    fn of(records: &[&Record]) -> Self {
        let pair = |&record: &&'_ Record| {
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
        let index = |wanted: &Ranked| priorities.iter().position(|it| it.label == wanted.label);
        let mut counts = vec![vec![0; priorities.len()]; priorities.len()];
        for (right, given) in pairs.iter().filter_map(|(r, g)| index(r).zip(index(g))) {
            counts[right][given] += 1;
        }
        Self { priorities, counts }
    }
}
