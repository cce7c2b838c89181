//! Reads a set of labelled searches, and judges what search finds for one.

use crate::grid::{Code, Entry, Grid};
use crate::search::{Found, Notice};

pub struct Search {
    pub kind: String,
    pub lang: String,
    pub query: String,
    /// Determinants or whole protocols, any of which is right; or `gap` and a protocol.
    pub expected: String,
}

/// The searches of `tests/relevance/NAME.tsv`.
pub fn read(name: &str) -> Vec<Search> {
    let path = format!("{}/tests/relevance/{name}.tsv", env!("CARGO_MANIFEST_DIR"));
    let search = |line: &str| {
        let cells: Vec<_> = line.split('\t').map(str::to_owned).collect();
        let [kind, lang, query, expected] = cells.try_into().expect("four cells");
        Search {
            kind,
            lang,
            query,
            expected,
        }
    };
    std::fs::read_to_string(path)
        .unwrap()
        .lines()
        .skip(1)
        .map(search)
        .collect()
}

impl Search {
    /// The line of the first right answer. For a protocol or a determinant that the grid declares
    /// missing, the gap's notice is the answer, and stands above the hits.
    pub fn line(&self, grid: &Grid, found: &Found) -> Option<usize> {
        let is_announced = |answer: &str| {
            let code: Code = answer.parse().unwrap();
            found
                .notices
                .iter()
                .any(|notice| match (notice, answer.parse(), code.mpds()) {
                    (Notice::Gap(gap), Ok(number), _) => {
                        gap.touches(number, None) && (gap.levels.is_empty() || self.wants_gap())
                    }
                    (Notice::Gap(gap), _, Some(mpds)) => {
                        grid.find(&code).is_none() && gap.touches(mpds.protocol, None)
                    }
                    _ => false,
                })
        };
        if self.expected.split(' ').any(is_announced) {
            return Some(0);
        }
        let mut entries = found.hits.iter().map(|hit| grid.entry(hit.entry));
        entries.position(|entry| self.is_right(entry) && !self.wants_gap())
    }

    fn wants_gap(&self) -> bool {
        self.expected.starts_with("gap ")
    }

    fn is_right(&self, entry: Entry) -> bool {
        self.expected.split(' ').any(|answer| {
            let code: Code = answer.parse().unwrap();
            entry.protocol.id == answer || entry.determinant.code == code || entry.code() == code
        })
    }

    /// The right determinants, or none if a whole protocol or a missing determinant is right.
    pub fn determinants<'g>(&self, grid: &'g Grid) -> Vec<Entry<'g>> {
        let entries = self
            .expected
            .split(' ')
            .map(|it| grid.find(&it.parse().ok()?));
        entries.collect::<Option<_>>().unwrap_or_default()
    }
}
