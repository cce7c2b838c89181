//! How the meanings of two entries compare.

use serde::{Deserialize, Serialize};

/// What another grid's entry covers, next to the entry in hand. Closest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Relation {
    Same,
    /// The other entry covers all of this one's cases, and more.
    Broader,
    /// The other entry covers only some of this one's cases.
    Narrower,
    /// The other entry covers some of this one's cases, and others.
    Overlapping,
    /// The nearest in a nomenclature that divides calls along other lines.
    Nearest,
}

impl Relation {
    /// The same link, seen from its other end.
    pub fn inverse(self) -> Self {
        match self {
            Self::Broader => Self::Narrower,
            Self::Narrower => Self::Broader,
            symmetric => symmetric,
        }
    }

    /// The relation of two suffixed entries, from those of their determinants and their suffixes.
    pub(super) fn and(self, suffixes: Self) -> Self {
        match (self, suffixes) {
            (Self::Nearest, _) => Self::Nearest,
            (Self::Same, only) | (only, Self::Same) => only,
            (both, _) if both == suffixes => both,
            _ => Self::Overlapping,
        }
    }
}
