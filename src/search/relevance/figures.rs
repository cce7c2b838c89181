//! The figures of a set of searches.

use std::collections::BTreeMap;
use std::fmt;

use super::sets::Search;
use crate::grid::{Entry, Grid};
use crate::search::{Found, Searcher};

/// How often something held.
#[derive(Clone, Copy, Default)]
pub struct Share {
    count: u32,
    total: u32,
}

impl Share {
    fn add(&mut self, holds: bool) {
        self.count += u32::from(holds);
        self.total += 1;
    }

    pub fn percent(self) -> f64 {
        100.0 * f64::from(self.count) / f64::from(self.total)
    }
}

impl fmt::Display for Share {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.total {
            0 => f.write_str("no case"),
            total => write!(f, "{:.1}% of {total}", self.percent()),
        }
    }
}

#[derive(Clone, Copy, Default)]
pub struct Accuracy {
    pub first: Share,
    pub in_three: Share,
}

impl Accuracy {
    fn add(&mut self, line: Option<usize>) {
        self.first.add(line == Some(0));
        self.in_three.add(line.is_some_and(|line| line < 3));
    }
}

impl fmt::Display for Accuracy {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(
            f,
            "first {:.1}%, in three {}",
            self.first.percent(),
            self.in_three
        )
    }
}

/// The figures that speak of priorities are for Québec's scale.
#[derive(Default)]
pub struct RelevanceFigures {
    pub right: Accuracy,
    /// By kind, and by language.
    pub groups: BTreeMap<String, Accuracy>,
    /// Where a P0 stands, whichever it is.
    pub any_p0: Accuracy,
    pub warned: Share,
    /// Where a P0 or a P1 is right: a P4, a P7 or a disposition first.
    pub under_triage: Share,
    /// Where a P3 or lower is right: a P0 first, or the warning.
    pub over_triage: Share,
    /// How often search says that it is unsure, when its first line is right and when it is wrong.
    pub unsure: [Share; 2],
    /// A line for each search that is not right first.
    pub misses: Vec<String>,
}

impl RelevanceFigures {
    pub fn measure(searcher: &Searcher, searches: &[Search]) -> Self {
        let mut figures = Self::default();
        for search in searches {
            figures.add(searcher.grid(), search, &searcher.search(&search.query));
        }
        figures
    }

    fn add(&mut self, grid: &Grid, search: &Search, found: &Found) {
        let line = search.line(grid, found);
        self.right.add(line);
        for group in [&search.kind, &search.lang] {
            self.groups.entry(group.clone()).or_default().add(line);
        }
        let entries: Vec<_> = found.hits.iter().map(|hit| grid.entry(hit.entry)).collect();
        self.any_p0
            .add(entries.iter().position(|it| has(it, &["P0"])));
        self.warned.add(found.life_threat);
        self.unsure[usize::from(line != Some(0))].add(found.unsure);

        let right = search.determinants(grid);
        let all_have = |priorities| !right.is_empty() && right.iter().all(|it| has(it, priorities));
        let first_has = |priorities| entries.first().is_some_and(|it| has(it, priorities));
        if all_have(&["P0", "P1"]) {
            self.under_triage.add(first_has(&["P4", "P7", DISPOSITION]));
        } else if all_have(&["P3", "P4", "P7", DISPOSITION]) {
            self.over_triage
                .add(found.life_threat || first_has(&["P0"]));
        }
        if line != Some(0) {
            let first: Vec<_> = entries.iter().take(3).map(|it| it.written()).collect();
            let Search {
                query, expected, ..
            } = search;
            self.misses
                .push(format!("{query:?}: {expected}, not {}", first.join(" ")));
        }
    }
}

const DISPOSITION: &str = "disposition";

/// Whether `entry` has one of `priorities`. One that leaves it to a suffix has the most urgent.
fn has(entry: &Entry, priorities: &[&str]) -> bool {
    let priority = entry.priority().or(entry.priorities().first().copied());
    match (entry.disposition(), priority) {
        (Some(_), _) => priorities.contains(&DISPOSITION),
        (None, priority) => priority.is_some_and(|it| priorities.contains(&it.id.0.as_str())),
    }
}
