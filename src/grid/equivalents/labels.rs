//! The labels of `data/equivalents/`, indexed from both ends.

use std::collections::{BTreeMap, HashMap};
use std::hash::Hash;

use serde::Deserialize;

use super::{MAIN_GRID, Relation};
use crate::grid::{Code, Suffix};

const PACKED: &str = include_str!(concat!(env!("OUT_DIR"), "/equivalents.json"));

/// The file of one protocol of the main grid.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, bound(deserialize = "'de: 'static"))]
pub(super) struct LabelFile {
    pub protocol: u8,
    #[serde(default)]
    pub suffixes: BTreeMap<Suffix, ByGrid<Suffix>>,
    pub entries: BTreeMap<Code, ByGrid<Code>>,
}

pub(super) type ByGrid<T> = BTreeMap<&'static str, BTreeMap<Relation, Vec<T>>>;

pub(super) fn files() -> Vec<LabelFile> {
    serde_json::from_str(PACKED).expect("the tests unpack the equivalents")
}

/// The grid that a link leaves, and the one that it reaches.
pub(super) type GridPair<'a> = (&'a str, &'a str);

/// Links between codes, or between suffixes. Each is added both ways, so the two never disagree.
pub(super) struct Links<T>(HashMap<T, Vec<(GridPair<'static>, T, Relation)>>);

impl<T: Clone + Eq + Hash> Links<T> {
    fn add<U>(&mut self, ours: &T, labels: ByGrid<U>, key: impl Fn(U) -> T) {
        for (grid, relations) in labels {
            for (relation, listed) in relations {
                for theirs in listed.into_iter().map(&key) {
                    let back = ((grid, MAIN_GRID), ours.clone(), relation.inverse());
                    self.0.entry(theirs.clone()).or_default().push(back);
                    let forth = ((MAIN_GRID, grid), theirs, relation);
                    self.0.entry(ours.clone()).or_default().push(forth);
                }
            }
        }
    }

    pub fn from(&self, start: &T, direction: GridPair) -> Vec<(&T, Relation)> {
        let links = self.0.get(start).into_iter().flatten();
        let taken = links.filter(|(known, ..)| *known == direction);
        taken.map(|(_, end, relation)| (end, *relation)).collect()
    }
}

pub(super) struct Labels {
    pub codes: Links<Code>,
    /// Keyed by protocol too, since a suffix letter means something only within its protocol.
    pub suffixes: Links<(u8, Suffix)>,
}

impl Labels {
    pub fn unpack() -> Self {
        let (mut codes, mut suffixes) = (Links(HashMap::new()), Links(HashMap::new()));
        for file in files() {
            let within = |letter| (file.protocol, letter);
            for (letter, labels) in file.suffixes {
                suffixes.add(&within(letter), labels, within);
            }
            for (code, labels) in file.entries {
                codes.add(&code, labels, |code| code);
            }
        }
        Self { codes, suffixes }
    }
}
