//! Turns a code into a call's coding. Whatever is missing is asked for, never defaulted.

use jiff::Timestamp;

use super::coding::{code_of, may_be_held, runs_to_appointment};
use super::typed_code::{self, BadCode};
use super::{Basis, Coding};
use crate::grid::{Code, Entry, Grid, Priority, PriorityCell, PriorityId, Protocol, Spelled, Text};

/// What the dispatcher has said so far about a call.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Request {
    pub code: Code,
    /// The priority that the dispatcher chose, in place of the grid's.
    pub priority: Option<PriorityId>,
    /// The dispatcher knows that a suffix could change the priority, and gives none.
    pub without_suffix: bool,
    pub diagnosis: Option<Text>,
    /// The dispatcher gives none of the priority's diagnoses.
    pub without_diagnosis: bool,
    pub appointment: Option<Timestamp>,
    /// In a re-evaluation, the call's priority and appointment until now.
    pub former_appointment: Option<(PriorityId, Timestamp)>,
}

/// What must still be said before a call can open, in the order in which it is asked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Need {
    /// The grid has no priorities, so no call can be opened on it.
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
            former_appointment: None,
        }
    }

    /// A request for what was typed: a code, or a priority standing alone. A priority that is no
    /// entry of the grid counts as the dispatcher's choice.
    pub fn typed(grid: &Grid, typed: &str) -> Result<Self, BadCode> {
        let code = typed_code::read(grid, typed);
        let listed = code.as_ref().is_ok_and(|code| grid.find(code).is_some());
        match grid.priority(typed).filter(|_| !listed) {
            Some(priority) => Ok(Self {
                priority: Some(priority.id.clone()),
                ..Self::new(code_of(priority))
            }),
            None => code.map(Self::new),
        }
    }

    /// A request for a call of which only the protocol is known. It will need a priority.
    pub fn protocol_only(number: u8) -> Self {
        Self::new(Code::Named(number.to_string()))
    }

    /// The request that gave `coding`, as the start of a re-evaluation.
    pub fn repeating(coding: &Coding) -> Self {
        Self {
            priority: coding.is_chosen().then(|| coding.priority.id.clone()),
            without_suffix: true,
            diagnosis: coding.diagnosis.clone(),
            ..Self::new(coding.code.clone()).replacing(coding)
        }
    }

    /// This request as a re-evaluation of `coding`, whose appointment it keeps where that applies.
    pub fn replacing(self, coding: &Coding) -> Self {
        let former_appointment = coding
            .appointment
            .map(|at| (coding.priority.id.clone(), at));
        Self {
            former_appointment,
            ..self
        }
    }

    /// Records the dispatcher's choice of priority. A code that is only a priority's name changes
    /// to the new priority's.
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
            None => grid.find(&self.code)?.response_row().priority(),
        }
    }

    pub fn resolve(&self, grid: &Grid) -> Result<Coding, Need> {
        if grid.priorities().is_empty() {
            return Err(Need::Scale);
        }
        let entry = grid.find(&self.code);
        if self.priority.is_none() && !self.without_suffix && entry.is_some_and(suffix_matters) {
            return Err(Need::Suffix);
        }
        let priority = self.priority(grid).ok_or(Need::Priority)?;
        if !priority.diagnoses.is_empty() && self.diagnosis.is_none() && !self.without_diagnosis {
            return Err(Need::Diagnosis);
        }
        let coding = self.coding(grid, entry, priority);
        if coding.dispatches && runs_to_appointment(priority) && coding.appointment.is_none() {
            return Err(Need::Appointment);
        }
        Ok(coding)
    }

    fn coding(&self, grid: &Grid, entry: Option<Entry>, priority: &Priority) -> Coding {
        // Not the entry's own code, which for a range would lose the number.
        let code = grid.as_printed(&self.code);
        let protocol = match entry {
            Some(entry) => (!entry.is_transfer()).then_some(entry.protocol),
            None if code == code_of(priority) => None,
            None => protocol_of(grid, &code),
        };
        let above = grid.priorities().iter().take(priority.rank + 1);
        Coding {
            grid: grid.id().to_owned(),
            edition: grid.table().edition.clone(),
            written: grid.write(&code),
            code,
            title: protocol.map(|it| it.title.clone()).unwrap_or_default(),
            descriptor: entry.map(Entry::descriptor).unwrap_or_default(),
            priority: Priority {
                rules: Vec::new(),
                diagnoses: Vec::new(),
                ..priority.clone()
            },
            basis: self.basis(entry.map(Entry::response_row)),
            queue: above.rev().find_map(|priority| priority.assignment),
            dispatches: self.priority.is_some()
                || entry.is_none_or(|it| it.response_row().dispatches()),
            diagnosis: self
                .diagnosis
                .clone()
                .filter(|it| priority.diagnoses.contains(it)),
            appointment: self.appointment_under(priority),
        }
    }

    fn appointment_under(&self, priority: &Priority) -> Option<Timestamp> {
        let required = runs_to_appointment(priority);
        // A call that is raised to a priority that may be held is not held unless someone says so.
        let former_appointment = self.former_appointment.as_ref();
        let kept = former_appointment.filter(|(under, _)| required || *under == priority.id);
        let appointment = self.appointment.or(kept.map(|&(_, at)| at));
        appointment.filter(|_| required || may_be_held(priority))
    }

    fn basis(&self, entry: Option<Entry>) -> Basis {
        match (&self.priority, entry) {
            (None, Some(entry)) if entry.is_local() => Basis::Local,
            (None, _) => Basis::Printed,
            (Some(_), _) => Basis::Chosen {
                instead_of: entry.and_then(|entry| match entry.priority_cell() {
                    PriorityCell::Priority(priority) => Some(priority.id.to_string()),
                    PriorityCell::Disposition(disposition) => Some(disposition.id.clone()),
                    PriorityCell::Missing | PriorityCell::BySuffix | PriorityCell::Unranked => None,
                }),
            },
        }
    }
}

/// The protocol that `code` belongs to, even if the grid lacks the code, or if the code is only the
/// start of one: `6`, `6D`.
pub fn protocol_of<'g>(grid: &'g Grid, code: &Code) -> Option<&'g Protocol> {
    let number = match code {
        Code::Named(name) => match Spelled::leading(name)? {
            (Spelled::Protocol(number) | Spelled::Level(number, _), "") => number,
            _ => return None,
        },
        _ => code.mpds()?.protocol,
    };
    grid.protocols().find(|it| it.number() == Some(number))
}

/// Whether a suffix could change what is done for `entry`: its priority, or whether a vehicle goes.
pub fn suffix_matters(entry: Entry) -> bool {
    let response = |row: Entry<'_>| (row.priority().map(|it| it.rank), row.dispatches());
    let own = response(entry.response_row());
    entry.suffix().is_none() && entry.suffixed().any(|row| response(row) != own)
}
