//! Which entries are easily taken for one another.

use std::collections::{BTreeSet, HashMap};

use super::RankedPriority;
use crate::grid::{Entry, Grid, Lang, Text};
use crate::text;

/// The words of a determinant, without case or punctuation.
pub struct DescriptorWords(BTreeSet<String>);

impl DescriptorWords {
    pub fn of(entry: Entry) -> Self {
        let wording = entry.wording().get(entry.grid.table().language);
        let words = wording.split(|c: char| !c.is_alphanumeric() && !"<>≤≥".contains(c));
        let words = words.filter(|word| !word.is_empty());
        Self(words.map(str::to_lowercase).collect())
    }

    /// The share of their words that two wordings have in common, in percent.
    pub fn likeness(&self, other: &Self) -> usize {
        let common = self.0.intersection(&other.0).count();
        (200 * common)
            .checked_div(self.0.len() + other.0.len())
            .unwrap_or(0)
    }
}

/// The entry of the same protocol that `entry` is most easily taken for, if possible with another
/// priority. An entry of the rank `given` is preferred: it may be what the trainee had in mind.
pub fn neighbour(entry: Entry<'_>, given: Option<usize>) -> Option<Entry<'_>> {
    let rank = |entry: Entry| RankedPriority::of(entry).map(|priority| priority.rank);
    let words = DescriptorWords::of(entry);
    let heads = entry.grid.determinants();
    // A grid without priorities is searched whole, since only its wordings can mislead.
    let is_near =
        |head: &Entry| head.protocol.id == entry.protocol.id || entry.grid.priorities().is_empty();
    let heads = heads.filter(is_near);
    let rows = heads.flat_map(Entry::rows).filter(|row| row.id != entry.id);
    let comparable = rows.filter(|&row| rank(row).is_some() == rank(entry).is_some());
    let level = |entry: Entry| entry.code().mpds().map(|code| code.level);
    comparable.min_by_key(|&row| {
        (
            rank(row) == rank(entry),
            given.is_some() && rank(row) != given,
            std::cmp::Reverse(words.likeness(&DescriptorWords::of(row))),
            row.suffix() != entry.suffix(),
            level(row) != level(entry),
        )
    })
}

/// Tells which entries can be named by their wording alone, without their code.
pub struct HeadlineCounts(HashMap<(Lang, String), usize>);

impl HeadlineCounts {
    pub fn of(grid: &Grid) -> Self {
        let mut counts = HashMap::new();
        for key in grid.entries().flat_map(keys) {
            *counts.entry(key).or_default() += 1;
        }
        Self(counts)
    }

    /// Whether, in each language, no other row has the headline of `entry`, and all of it is printed.
    pub fn is_unique(&self, entry: Entry) -> bool {
        entry.protocol.inferred.is_none()
            && !entry.wording().is_empty()
            && keys(entry).iter().all(|key| self.0.get(key) == Some(&1))
    }
}

fn keys(entry: Entry) -> [(Lang, String); 2] {
    let headline: Text = text::entry::headline(entry);
    Lang::BOTH.map(|lang| (lang, headline.get(lang).to_lowercase()))
}
