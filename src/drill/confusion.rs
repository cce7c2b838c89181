//! How often each priority was given, for each right one.

use std::collections::{BTreeMap, BTreeSet};

use super::{AnswerRecord, RankedPriority, Verdict};

/// A confusion matrix of priorities.
#[derive(Clone, Debug, Default)]
pub struct ConfusionMatrix {
    /// Most urgent first.
    pub priorities: Vec<RankedPriority>,
    /// `counts[right][given]`, by index into `priorities`.
    pub counts: Vec<Vec<usize>>,
}

impl ConfusionMatrix {
    /// The verdict on giving the priority at index `given` where the one at `right` was right.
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

    pub(super) fn of(records: &[&AnswerRecord]) -> Self {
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

    /// A cell of the table of given against right priorities. Under-triage is marked.
    pub fn cell(&self, right: usize, given: usize) -> String {
        match self.counts[right][given] {
            0 => "· ".to_owned(),
            count if self.verdict(right, given) == Verdict::Under => format!("{count}!"),
            count => format!("{count} "),
        }
    }
}
