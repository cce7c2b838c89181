//! What can happen to a call. These types are the journal's stored format.

use std::fmt;

use jiff::Timestamp;
use serde::{Deserialize, Serialize};

use super::{Coding, Refusal};
use crate::printable::printable;

/// Who did what, and when.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub struct Event {
    pub at: Timestamp,
    pub who: String,
    pub action: Action,
}

#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(tag = "action", rename_all = "snake_case")]
pub enum Action {
    Opened {
        coding: Box<Coding>,
        received: Timestamp,
    },
    Assigned {
        time: Timestamp,
        unit: Remark,
    },
    /// The vehicle was taken away, and the call waits again.
    Unassigned,
    Arrived {
        time: Timestamp,
    },
    /// With a coding, the code or the priority changed. The time of receipt never does.
    Reevaluated {
        coding: Option<Box<Coding>>,
    },
    Closed,
    Cancelled {
        reason: Remark,
    },
    /// The opening itself was a slip.
    Withdrawn,
    Receipt {
        time: Timestamp,
    },
    Appointment {
        time: Timestamp,
    },
    Unit {
        text: Remark,
    },
    Reference {
        text: Remark,
    },
    Note {
        text: Remark,
    },
    Travel {
        minutes: Option<u16>,
    },
    /// The E mark: *élevée*.
    Elevated {
        on: bool,
    },
    /// The event at this index of the call's history no longer counts. It stays in the journal.
    Undone {
        step: usize,
    },
}

impl Action {
    /// Sets the travel time, or clears it with 0.
    pub fn travel(minutes: u16) -> Self {
        let minutes = (minutes > 0).then_some(minutes);
        Self::Travel { minutes }
    }
}

/// A short line that a person typed, with nothing in it that a terminal would obey.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[serde(transparent)]
pub struct Remark(String);

impl Remark {
    pub const MAX_CHARS: usize = 500;

    pub fn new(typed: &str) -> Result<Self, Refusal> {
        let line = printable(typed.trim());
        if line.chars().count() > Self::MAX_CHARS {
            return Err(Refusal::TooLong);
        }
        Ok(Self(line.trim().to_owned()))
    }

    /// The text, unless it is empty.
    pub fn get(&self) -> Option<&str> {
        (!self.0.is_empty()).then_some(&self.0)
    }
}

impl fmt::Display for Remark {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(&self.0)
    }
}
