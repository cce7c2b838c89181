//! The kinds of drill.

use serde::{Deserialize, Serialize};

use crate::text::{Text, drill as say, drill_screens};

#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize, Serialize, clap::ValueEnum,
)]
#[serde(rename_all = "snake_case")]
pub enum DrillKind {
    /// Give a determinant's priority, driving mode or objective
    Recall,
    /// Read what a caller says, and find the code with the search
    Lookup,
    /// Suffixes that change the priority, and near-twin descriptors
    Traps,
    /// Code callers and send a few ambulances, on a sped-up clock
    Shift,
    /// What differs from another edition, or what the centre's overrides change
    Changes,
    /// Listen to a caller, a phrase at a time: is this a life threat?
    Threats,
}

impl DrillKind {
    pub const ALL: [Self; 6] = [
        Self::Recall,
        Self::Lookup,
        Self::Traps,
        Self::Shift,
        Self::Changes,
        Self::Threats,
    ];

    /// What is asked when no kind is named.
    pub const MIXED: [Self; 3] = [Self::Recall, Self::Lookup, Self::Traps];

    pub fn name(self) -> &'static Text {
        match self {
            Self::Recall => &say::RECALL,
            Self::Lookup => &say::LOOKUP,
            Self::Traps => &say::TRAPS,
            Self::Shift => &say::SHIFT,
            Self::Changes => &say::CHANGES,
            Self::Threats => &say::THREATS,
        }
    }

    /// The name of a drill made of these kinds.
    pub fn name_of(kinds: &[Self]) -> &'static Text {
        match kinds {
            [only] => only.name(),
            _ => &say::MIXED,
        }
    }

    /// What this kind of drill trains, in a few words.
    pub fn about(self) -> &'static Text {
        match self {
            Self::Recall => &drill_screens::ABOUT_RECALL,
            Self::Lookup => &drill_screens::ABOUT_LOOKUP,
            Self::Traps => &drill_screens::ABOUT_TRAPS,
            Self::Shift => &drill_screens::ABOUT_SHIFT,
            Self::Changes => &drill_screens::ABOUT_CHANGES,
            Self::Threats => &drill_screens::ABOUT_THREATS,
        }
    }
}
