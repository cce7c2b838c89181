//! What deserves a second look in a grid that is valid: holes, missing priorities and oddities.
//!
//! An oddity is a question for the medical director. Nothing is corrected.

use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;

use super::{Code, Entry, Grid, Level, Mpds, Priority, PriorityCell};

/// Something unusual about an entry.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Anomaly {
    /// An Echo that is less urgent than most of the grid's Echoes.
    SlowEcho,
    /// An Echo or a Delta that is no more urgent than most of the grid's Alphas.
    AsSlowAsAlpha,
    /// A suffix that is less urgent than its determinant.
    SuffixLowers,
    /// A suffix that stays less urgent than the priority given locally to its determinant.
    SuffixLeftBehind,
    /// A determinant that yields a priority meant for transfers.
    TransferPriority,
    NoWording,
    /// A suffix that nothing tells from its determinant.
    SuffixUnexplained,
}

/// All that [`check`] finds in a grid.
pub struct Findings<'g> {
    /// The codes that the numbering skips, outside any declared gap.
    pub holes: Vec<Code>,
    pub missing: Vec<Entry<'g>>,
    pub anomalies: Vec<(Anomaly, Entry<'g>)>,
    /// The levels of the scale that have only an id.
    pub bare: Vec<&'g Priority>,
}

pub fn check(grid: &Grid) -> Findings<'_> {
    let usual = [Level::E, Level::A].map(|level| median_rank(grid, level));
    let odd = |entry| anomalies(entry, usual).map(move |anomaly| (anomaly, entry));
    let mut anomalies: Vec<_> = grid.entries().flat_map(odd).collect();
    anomalies.sort_by_key(|(anomaly, _)| *anomaly);
    Findings {
        holes: holes(grid),
        missing: missing(grid).collect(),
        anomalies,
        bare: grid.priorities().iter().filter(|it| it.is_bare()).collect(),
    }
}

/// The entries whose priority cell is empty.
pub fn missing(grid: &Grid) -> impl Iterator<Item = Entry<'_>> {
    grid.entries()
        .filter(|it| it.priority_cell() == PriorityCell::Missing)
}

fn anomalies(entry: Entry, [echo, alpha]: [Option<usize>; 2]) -> impl Iterator<Item = Anomaly> {
    let level = entry.code().mpds().map(|code| code.level);
    let rank = entry.priority().map(|priority| priority.rank);
    let below = |other: Option<usize>| other.is_some() && rank > other;
    let head = entry.head();
    let lowers = below(head.priority().map(|priority| priority.rank));
    let left_behind = lowers && head.is_local() && !entry.is_local();
    let is_acute = matches!(level, Some(Level::E | Level::D));
    let is_plain = entry.qualifier().is_none() && entry.wording() == head.wording();
    let tests = [
        (Anomaly::SlowEcho, level == Some(Level::E) && below(echo)),
        (
            Anomaly::AsSlowAsAlpha,
            is_acute && alpha > echo && rank >= alpha,
        ),
        (Anomaly::SuffixLowers, lowers && !left_behind),
        (Anomaly::SuffixLeftBehind, left_behind),
        (
            Anomaly::TransferPriority,
            entry.priority().is_some_and(|it| it.transfer),
        ),
        (Anomaly::NoWording, entry.wording().is_empty()),
        (
            Anomaly::SuffixUnexplained,
            entry.suffix().is_some() && is_plain,
        ),
    ];
    tests
        .into_iter()
        .filter_map(|(anomaly, holds)| holds.then_some(anomaly))
}

fn median_rank(grid: &Grid, level: Level) -> Option<usize> {
    let entries = grid
        .entries()
        .filter(|it| it.code().mpds().is_some_and(|code| code.level == level));
    let mut ranks: Vec<_> = entries.filter_map(|it| Some(it.priority()?.rank)).collect();
    ranks.sort_unstable();
    ranks.get(ranks.len() / 2).copied()
}

fn holes(grid: &Grid) -> Vec<Code> {
    let mut held = BTreeMap::<_, BTreeSet<u8>>::new();
    for code in grid.determinants().map(|entry| &entry.determinant.code) {
        let (first, last) = match *code {
            Code::Mpds(code) => (code, code.number),
            Code::Range { first, last } => (first, last),
            Code::Named(_) => continue,
        };
        held.entry((first.protocol, first.level))
            .or_default()
            .extend(first.number..=last);
    }
    let skipped = held.iter().flat_map(|(&(protocol, level), numbers)| {
        let absent = (1..numbers.last().copied().unwrap_or(0)).filter(|it| !numbers.contains(it));
        absent.map(move |number| Mpds {
            protocol,
            level,
            number,
            suffix: None,
        })
    });
    let is_declared = |code: &Mpds| grid.table().gaps.iter().any(|gap| gap.covers(*code));
    skipped
        .filter(|code| !is_declared(code))
        .map(Code::Mpds)
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{QUEBEC, code};

    #[test]
    fn finds_what_the_quebec_grid_is_known_for() {
        let findings = check(&QUEBEC);
        let has = |anomaly, text| {
            findings
                .anomalies
                .iter()
                .any(|it| (it.0, it.1.code()) == (anomaly, code(text)))
        };
        assert_eq!(findings.missing.len(), 59);
        assert!(has(Anomaly::SlowEcho, "6-E-1"));
        assert!(has(Anomaly::AsSlowAsAlpha, "33-D-1P"));
        assert!(!has(Anomaly::SlowEcho, "9-E-1"));
    }

    #[test]
    fn a_skipped_number_is_a_hole_unless_a_gap_declares_it() {
        let mut table = QUEBEC.table().clone();
        table.protocols[0].determinants.remove(0);
        let holes = holes(&Grid::new(table).unwrap());
        assert!(holes.contains(&code("1-D-1")));
        assert!(!holes.contains(&code("7-C-1")));
    }
}
