//! A call's code and priority.

use jiff::Timestamp;
use serde::{Deserialize, Serialize};

use crate::grid::{Assignment, Code, Driving, Objective, Priority, Text};

/// A call's code, wording and priority, copied from its grid so that no later edition can change
/// its deadline.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub struct Coding {
    pub grid: String,
    pub edition: String,
    pub code: Code,
    /// The code as its grid writes it.
    pub written: String,
    /// The protocol's title, if the grid has that protocol.
    pub title: Text,
    /// Empty for a code that the grid lacks.
    pub descriptor: Text,
    #[serde(with = "priority_with_rank")]
    pub priority: Priority,
    pub basis: Basis,
    /// The class that places the call on the board: its priority's, or else that of the nearest
    /// priority above it that has one.
    pub queue: Option<Assignment>,
    /// Whether a vehicle is sent. If not, the call has no clock.
    pub dispatches: bool,
    pub diagnosis: Option<Text>,
    pub appointment: Option<Timestamp>,
}

/// Where a call's priority comes from.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Basis {
    Printed,
    /// The centre's override of the printed grid.
    Local,
    /// The dispatcher's choice, in place of the priority or disposition that the grid has, if any.
    Chosen {
        instead_of: Option<String>,
    },
}

/// The code of a call that has a priority and no determinant: the priority's name, or its rank if
/// the name is too long for a code.
pub(super) fn code_of(priority: &Priority) -> Code {
    let named = priority.id.0.parse();
    named.unwrap_or_else(|_| Code::Named(format!("PRIORITY {}", priority.rank)))
}

pub(super) fn runs_to_appointment(priority: &Priority) -> bool {
    priority.objective == Some(Objective::Appointment)
}

/// A non-urgent transfer with an objective in minutes (Québec's P5) may instead be held for an
/// appointment that cannot move.
pub(super) fn may_be_held(priority: &Priority) -> bool {
    priority.transfer
        && priority.assignment == Some(Assignment::NonUrgent)
        && matches!(priority.objective, Some(Objective::Minutes(_)))
}

impl Coding {
    pub fn assignment(&self) -> Option<Assignment> {
        self.priority.assignment.filter(|_| self.dispatches)
    }

    pub fn driving(&self) -> Option<Driving> {
        self.priority.driving.filter(|_| self.dispatches)
    }

    pub fn objective(&self) -> Option<Objective> {
        let objective = match self.appointment {
            Some(_) => Some(Objective::Appointment),
            None => self.priority.objective,
        };
        objective.filter(|_| self.dispatches)
    }

    /// Whether the priority runs to an appointment, or may be held for one.
    pub fn takes_appointment(&self) -> bool {
        self.dispatches && (runs_to_appointment(&self.priority) || may_be_held(&self.priority))
    }

    /// Whether an appointment has taken the place of the priority's own objective.
    pub fn is_held(&self) -> bool {
        self.appointment.is_some() && may_be_held(&self.priority)
    }

    /// Whether the class, driving mode and objective are inferred rather than printed.
    pub fn is_inferred(&self) -> bool {
        self.dispatches && self.priority.inferred.is_some()
    }

    /// Whether the call has no determinant, as a transfer has none.
    pub fn is_priority_alone(&self) -> bool {
        self.code == code_of(&self.priority)
    }

    /// The code as it is written, unless it would only repeat the priority.
    pub fn determinant(&self) -> Option<&str> {
        (!self.is_priority_alone()).then_some(&self.written)
    }

    pub fn is_chosen(&self) -> bool {
        matches!(self.basis, Basis::Chosen { .. })
    }
}

/// Stores a priority with its rank. A grid's file leaves the rank out, since its order gives it.
mod priority_with_rank {
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    use crate::grid::Priority;

    pub fn serialize<S: Serializer>(priority: &Priority, to: S) -> Result<S::Ok, S::Error> {
        (priority.rank, priority).serialize(to)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<Priority, D::Error> {
        let (rank, priority) = Deserialize::deserialize(from)?;
        Ok(Priority { rank, ..priority })
    }
}
