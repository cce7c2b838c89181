//! Measures how often the right entry comes first, on the model-labelled searches of
//! `tests/relevance/`: `cargo test --lib relevance -- --nocapture`.
//!
//! The misses of the held-out sets are never printed, so that nobody tunes on them.

use std::collections::BTreeMap;
use std::fmt;

use super::{Found, Notice, Searcher};
use crate::grid::{Code, Grid};
use crate::testing::QUEBEC;

#[derive(Clone, Copy, Default)]
struct Score {
    searches: u32,
    first: u32,
    in_three: u32,
}

impl Score {
    fn add(&mut self, place: Option<usize>) {
        self.searches += 1;
        self.first += u32::from(place == Some(0));
        self.in_three += u32::from(place.is_some_and(|place| place < 3));
    }

    fn percent(self, count: u32) -> f64 {
        100.0 * f64::from(count) / f64::from(self.searches)
    }
}

impl fmt::Display for Score {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let [first, in_three] = [self.first, self.in_three].map(|count| self.percent(count));
        write!(
            f,
            "{:4} searches {first:5.1}% first {in_three:5.1}% in three",
            self.searches
        )
    }
}

/// The place of the first right answer. `expected` holds determinants, or whole protocols; for a
/// protocol that the grid lacks, its gap's notice is the answer, and stands above the hits.
fn place(grid: &Grid, found: &Found, expected: &str) -> Option<usize> {
    let places = expected.split(' ').filter_map(|answer| {
        let protocol = answer.parse::<u8>().ok();
        let announces = |notice: &Notice| matches!(notice, Notice::Gap(gap) if gap.levels.is_empty() && protocol.is_some_and(|it| gap.touches(it, None)));
        if found.notices.iter().any(announces) {
            return Some(0);
        }
        let code: Code = answer.parse().unwrap();
        found.hits.iter().map(|hit| grid.entry(hit.entry)).position(|entry| {
            entry.protocol.id == answer || entry.determinant.code == code || entry.code() == code
        })
    });
    places.min()
}

/// Prints the figures of a set, and holds it to a share of `first` answers.
fn measure(set: &str, tuned: bool, first: f64) {
    let path = format!("{}/tests/relevance/{set}.tsv", env!("CARGO_MANIFEST_DIR"));
    let searcher = Searcher::new(QUEBEC.clone());
    let (mut all, mut groups) = (Score::default(), BTreeMap::<String, Score>::new());
    let mut report = String::new();
    for line in std::fs::read_to_string(path).unwrap().lines().skip(1) {
        let [kind, lang, query, expected] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{set} has a line without four cells");
        };
        let found = searcher.search(query);
        let place = place(&QUEBEC, &found, expected);
        all.add(place);
        for group in [format!("kind {kind}"), format!("language {lang}")] {
            groups.entry(group).or_default().add(place);
        }
        if tuned && place != Some(0) {
            let got = found
                .hits
                .iter()
                .take(3)
                .map(|hit| QUEBEC.entry(hit.entry).written());
            report += &format!(
                "  missed {query:?}: {expected} at {place:?}, after {:?}\n",
                got.collect::<Vec<_>>()
            );
        }
    }
    for (group, score) in &groups {
        report += &format!("  {group:14}{score}\n");
    }
    println!("\n{set:16}{all}\n{report}");
    assert!(all.percent(all.first) >= first && all.percent(all.in_three) >= 95.0);
    assert!(groups.values().all(|it| it.percent(it.in_three) >= 85.0));
}

#[test]
fn tuned_samples() {
    measure("samples", true, 90.0);
}

#[test]
fn tuned_searches() {
    measure("tuning", true, 90.0);
}

#[test]
fn tuned_harder() {
    measure("harder", true, 90.0);
}

#[test]
fn tuned_pasted() {
    measure("pasted", true, 90.0);
}

#[test]
fn held_out_searches() {
    measure("held-out", false, 85.0);
}

#[test]
fn held_out_pasted() {
    measure("pasted-held-out", false, 90.0);
}
