//! What can happen to a call. These types are the journal's stored format.

use std::fmt;

use jiff::Timestamp;
use serde::{Deserialize, Serialize};

use super::{CallId, Coding, Refusal};
use crate::printable::printable;

/// Who did what, and when.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub struct Event {
    pub at: Timestamp,
    pub who: String,
    pub action: CallAction,
}

/// What an event does to its call.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(tag = "action", rename_all = "snake_case")]
pub enum CallAction {
    Opened {
        coding: Box<Coding>,
        received: Timestamp,
    },
    Assigned {
        time: Timestamp,
        unit: Remark,
    },
    /// Every vehicle was taken off, and the call waits again.
    Unassigned,
    /// A further vehicle was sent.
    UnitAdded {
        unit: Remark,
    },
    /// One vehicle was taken off. The call waits again if it was the only one.
    UnitReleased {
        unit: Remark,
    },
    /// Like [`Self::UnitReleased`], for a vehicle that was sent to another call instead.
    Diverted {
        unit: Remark,
        /// Absent if the other call had no number yet.
        to: Option<CallId>,
    },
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
    /// The call was opened by mistake.
    Withdrawn,
    /// This call was a second report of the call `into`, which stays open for both.
    Joined {
        into: CallId,
    },
    /// The other half of [`Self::Joined`]: this call took in a second report.
    Merged(Box<SecondReport>),
    /// An ended call is back on the board. Unless a vehicle had arrived, it waits for one again.
    Reopened,
    /// Corrects the time of receipt.
    Receipt {
        time: Timestamp,
    },
    Appointment {
        time: Timestamp,
    },
    /// A call that was held for an appointment is timed by its priority's objective again.
    HoldLifted,
    /// Corrects the first vehicle's name, and assigns nothing.
    Unit {
        text: Remark,
    },
    Reference {
        text: Remark,
    },
    /// Replaces the whole note.
    Note {
        text: Remark,
    },
    /// Adds to the end of the note.
    NoteAdded {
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

/// What a call takes over from a second report of the same incident.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub struct SecondReport {
    pub from: CallId,
    /// The second report's coding, if its priority was the higher.
    pub coding: Option<Coding>,
    pub received: Timestamp,
    pub assigned: Option<Timestamp>,
    pub arrived: Option<Timestamp>,
    /// The vehicles that were sent. For a first call that still waits, an empty name stands for a
    /// vehicle that was sent unnamed, so that it replaces one that was named and never sent.
    pub units: Vec<Remark>,
    pub note: Remark,
    pub elevated: bool,
}

impl CallAction {
    /// Sets the travel time, or clears it with 0.
    pub fn travel(minutes: u16) -> Self {
        let minutes = (minutes > 0).then_some(minutes);
        Self::Travel { minutes }
    }
}

/// A short line that a person typed, with no control characters.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[serde(transparent)]
pub struct Remark(String);

impl Remark {
    /// The most that can be typed at once. A note that is added to can grow longer.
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

    /// Whether both name the same vehicle, ignoring case, spaces and punctuation: "A-12" is "a12".
    pub fn is_same_unit(&self, other: &Self) -> bool {
        let key = |unit: &Self| -> String {
            let kept = unit.0.chars().filter(|c| c.is_alphanumeric());
            kept.flat_map(char::to_lowercase).collect()
        };
        self.get().is_some() && (self == other || !key(self).is_empty() && key(self) == key(other))
    }

    pub(super) fn append(&mut self, more: &Self) {
        if self.get().is_some() && more.get().is_some() {
            self.0.push_str(" · ");
        }
        self.0.push_str(&more.0);
    }
}

impl fmt::Display for Remark {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(&self.0)
    }
}
