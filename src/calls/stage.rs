//! A call's number, the stages that it goes through, and why it may refuse an event.

use std::fmt;

use serde::{Deserialize, Serialize};

/// A call's number, which the journal gives when it first saves the call.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Deserialize, Serialize)]
pub struct CallId(pub i64);

impl CallId {
    /// Until the journal has numbered a call, it goes by a provisional number below 1.
    pub fn is_final(self) -> bool {
        self.0 > 0
    }
}

impl fmt::Display for CallId {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if self.is_final() {
            self.0.fmt(f)
        } else {
            f.pad("?")
        }
    }
}

/// How far a call has got. Stages compare in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Stage {
    Received,
    Assigned,
    Arrived,
    Closed,
    Cancelled,
    /// Opened by mistake, or joined to another call. Reports leave it out.
    Withdrawn,
}

/// Why an event cannot be recorded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// The call is at a stage that does not allow the event.
    Already(Stage),
    NotOpened,
    NotAssigned,
    Future,
    /// Receipt, assignment and arrival would be out of order.
    OutOfOrder,
    NoReason,
    NoAppointment,
    /// Only the latest step that still counts can be undone.
    NotLatest,
    /// The step to undo also changed the call with this number, which has a later step.
    OtherCallChanged(CallId),
    TooLong,
    NoText,
    NoUnit,
    UnitAlreadyOnCall,
    UnitNotOnCall,
    /// The call was joined to the call with this number, which is the one to act on.
    Joined(CallId),
    StillOpen,
    NotHeld,
    SameCall,
    /// Priorities of two grids cannot be compared.
    OtherGrid,
    /// A join refers to both calls by number, and one has none yet.
    Unnumbered,
}
