//! A grid's scale: its priorities, and what each one asks of the dispatcher.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::Text;
use super::table::is_default;

/// A priority's name as its grid prints it: `P3`. It means nothing outside that grid.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord, Deserialize, Serialize)]
#[serde(transparent)]
pub struct PriorityId(pub String);

impl fmt::Display for PriorityId {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(&self.0)
    }
}

/// One level of a grid's scale.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Priority {
    pub id: PriorityId,
    /// The priority's index on the scale; 0 is the most urgent.
    #[serde(skip)]
    pub rank: usize,
    pub badge: Option<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub name: Text,
    pub colour: Option<Colour>,
    pub assignment: Option<Assignment>,
    pub driving: Option<Driving>,
    /// The publisher's own words, where it defines no driving mode.
    pub mode: Option<String>,
    pub objective: Option<Objective>,
    /// Why the assignment, driving mode and objective are not printed facts.
    pub inferred: Option<Text>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub transfer: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    pub diagnoses: Vec<Text>,
    pub modulation: Option<Text>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub rules: Vec<Text>,
}

impl Priority {
    /// A priority of which only the id is known.
    pub fn bare(id: PriorityId) -> Self {
        Self {
            id,
            ..Self::default()
        }
    }

    pub fn is_bare(&self) -> bool {
        let rank = self.rank;
        *self
            == Self {
                rank,
                ..Self::bare(self.id.clone())
            }
    }

    /// The short form that stands in a badge.
    pub fn label(&self) -> &str {
        self.badge.as_deref().unwrap_or(&self.id.0)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Colour {
    Purple,
    Red,
    Orange,
    Yellow,
    Green,
    Blue,
    Cyan,
    Grey,
}

/// How soon a vehicle must be assigned, soonest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Assignment {
    /// *Prioritaire*: without delay.
    Immediate,
    /// May wait, as long as the objective will be met.
    Urgent,
    /// May wait; is re-evaluated once overdue.
    NonUrgent,
}

/// The driving mode, most urgent first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Driving {
    Urgent,
    NonUrgentModulable,
    NonUrgent,
}

/// The objective for reaching the patient: Québec's OTRC.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Objective {
    Fastest,
    Minutes(u16),
    Appointment,
    AsNeeded,
}

impl Objective {
    pub fn minutes(self) -> Option<u16> {
        match self {
            Self::Minutes(minutes) => Some(minutes),
            Self::Fastest | Self::Appointment | Self::AsNeeded => None,
        }
    }
}

/// What a row holds in place of a priority: `10-34`. It has no clock.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Disposition {
    pub id: String,
    pub note: Option<Text>,
}
