//! From a code to the priority that a call runs under, with nothing defaulted on the way.

use jiff::Timestamp;
use serde::{Deserialize, Serialize};

use crate::grid::{
    Assignment, Code, Driving, Entry, Grid, Objective, Priority, PriorityCell, PriorityId, Text,
};

/// What a call is about, copied from its grid so that no later edition can move its clock.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub struct Coding {
    pub grid: String,
    pub edition: String,
    pub code: Code,
    /// The code as its grid writes it.
    pub written: String,
    /// The protocol's title and the descriptor. Both are empty for a code that the grid lacks.
    pub title: Text,
    pub descriptor: Text,
    #[serde(with = "ranked")]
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

/// What the dispatcher has said so far about a call.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Request {
    pub code: Code,
    /// The dispatcher's own choice.
    pub priority: Option<PriorityId>,
    /// The dispatcher knows that a suffix could change the priority, and gives none.
    pub without_suffix: bool,
    pub diagnosis: Option<Text>,
    /// The dispatcher gives none of the priority's diagnoses.
    pub without_diagnosis: bool,
    pub appointment: Option<Timestamp>,
}

/// What must still be said before a call can open, in the order in which it is asked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Need {
    /// Nothing will do: the grid has no priorities.
    Scale,
    Suffix,
    Priority,
    Diagnosis,
    Appointment,
}

impl Request {
    pub fn new(code: Code) -> Self {
        Self {
            code,
            priority: None,
            without_suffix: false,
            diagnosis: None,
            without_diagnosis: false,
            appointment: None,
        }
    }

    /// A request for what was typed: a code, or a priority standing alone. A priority that is no
    /// entry of the grid counts as the dispatcher's choice.
    pub fn typed(grid: &Grid, typed: &str) -> Option<Self> {
        let code = Code::typed(typed).ok();
        let listed = code.as_ref().is_some_and(|code| grid.find(code).is_some());
        match grid.priority(typed).filter(|_| !listed) {
            Some(priority) => Some(Self {
                priority: Some(priority.id.clone()),
                ..Self::new(code_of(priority))
            }),
            None => code.map(Self::new),
        }
    }

    /// The request that gave `coding`, as the start of a re-evaluation.
    pub fn repeating(coding: &Coding) -> Self {
        Self {
            priority: coding.is_chosen().then(|| coding.priority.id.clone()),
            without_suffix: true,
            diagnosis: coding.diagnosis.clone(),
            appointment: coding.appointment,
            ..Self::new(coding.code.clone())
        }
    }

    /// Records the dispatcher's choice. A code that is only a priority's name follows it.
    pub fn choose(&mut self, priority: &Priority, grid: &Grid) {
        let mut scale = grid.priorities().iter();
        if scale.any(|other| code_of(other) == self.code) {
            self.code = code_of(priority);
        }
        self.priority = Some(priority.id.clone());
    }

    /// The priority that the call would have, if it is known yet.
    pub fn priority<'g>(&self, grid: &'g Grid) -> Option<&'g Priority> {
        match &self.priority {
            Some(chosen) => grid.priority(&chosen.0),
            None => grid.find(&self.code)?.priority(),
        }
    }

    pub fn resolve(&self, grid: &Grid) -> Result<Coding, Need> {
        if grid.priorities().is_empty() {
            return Err(Need::Scale);
        }
        let entry = grid.find(&self.code);
        if self.priority.is_none() && !self.without_suffix && entry.is_some_and(asks_suffix) {
            return Err(Need::Suffix);
        }
        let priority = self.priority(grid).ok_or(Need::Priority)?;
        if !priority.diagnoses.is_empty() && self.diagnosis.is_none() && !self.without_diagnosis {
            return Err(Need::Diagnosis);
        }
        let coding = self.coding(grid, entry, priority);
        if coding.objective() == Some(Objective::Appointment) && self.appointment.is_none() {
            return Err(Need::Appointment);
        }
        Ok(coding)
    }

    fn coding(&self, grid: &Grid, entry: Option<Entry>, priority: &Priority) -> Coding {
        // Not the entry's own code, which for a range would lose the number.
        let code = grid.as_printed(&self.code);
        let titled = entry.filter(|entry| !entry.is_transfer());
        let above = grid.priorities().iter().take(priority.rank + 1);
        Coding {
            grid: grid.id().to_owned(),
            edition: grid.table().edition.clone(),
            written: grid.write(&code),
            code,
            title: titled.map_or_else(Text::default, |entry| entry.protocol.title.clone()),
            descriptor: entry.map(Entry::descriptor).unwrap_or_default(),
            priority: Priority {
                rules: Vec::new(),
                diagnoses: Vec::new(),
                ..priority.clone()
            },
            basis: self.basis(entry),
            queue: above.rev().find_map(|priority| priority.assignment),
            dispatches: self.priority.is_some() || entry.is_none_or(Entry::dispatches),
            diagnosis: self
                .diagnosis
                .clone()
                .filter(|it| priority.diagnoses.contains(it)),
            appointment: self
                .appointment
                .filter(|_| priority.objective == Some(Objective::Appointment)),
        }
    }

    fn basis(&self, entry: Option<Entry>) -> Basis {
        match (&self.priority, entry) {
            (None, Some(entry)) if entry.is_local() => Basis::Local,
            (None, _) => Basis::Printed,
            (Some(_), _) => Basis::Chosen {
                instead_of: entry.and_then(|entry| match entry.outcome() {
                    PriorityCell::Priority(priority) => Some(priority.id.to_string()),
                    PriorityCell::Disposition(disposition) => Some(disposition.id.clone()),
                    PriorityCell::Missing | PriorityCell::BySuffix | PriorityCell::Unranked => None,
                }),
            },
        }
    }
}

/// The code of a call that has a priority and no determinant. A long name is no code; it gives way.
fn code_of(priority: &Priority) -> Code {
    let named = priority.id.0.parse();
    named.unwrap_or_else(|_| Code::Named(format!("PRIORITY {}", priority.rank)))
}

fn asks_suffix(entry: Entry) -> bool {
    entry.hangs_on_suffix() && !entry.priorities().is_empty()
}

impl Coding {
    pub fn assignment(&self) -> Option<Assignment> {
        self.priority.assignment.filter(|_| self.dispatches)
    }

    pub fn driving(&self) -> Option<Driving> {
        self.priority.driving.filter(|_| self.dispatches)
    }

    pub fn objective(&self) -> Option<Objective> {
        self.priority.objective.filter(|_| self.dispatches)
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

/// A grid's file gives a priority's rank by its place; a call has to write it down.
mod ranked {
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
