//! A call's current state, computed from its events.

use jiff::Timestamp;

use super::{CallAction, CallId, Coding, Event, Remark, SecondReport, Stage};

/// One call: its history, and the state that replaying that history gives.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Call {
    pub id: CallId,
    pub coding: Coding,
    pub received: Timestamp,
    pub assigned: Option<Timestamp>,
    pub arrived: Option<Timestamp>,
    /// The latest re-evaluation.
    pub reevaluated: Option<Timestamp>,
    pub ended: Option<(Timestamp, Ending)>,
    /// The E mark (*élevée*): the call goes first within its priority.
    pub elevated: bool,
    pub travel_minutes: Option<u16>,
    /// The first vehicle.
    pub unit: Remark,
    pub extra_units: Vec<Remark>,
    pub reference: Remark,
    pub note: Remark,
    /// The second reports that were joined to this call.
    pub merged: Vec<CallId>,
    history: Vec<Event>,
}

/// How a call left the board.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ending {
    Closed,
    Cancelled(Remark),
    Withdrawn,
    Joined(CallId),
}

impl Call {
    /// Replays `history` into a call. Gives `None` unless the first event opens a call.
    pub fn fold(id: CallId, history: Vec<Event>) -> Option<Self> {
        let CallAction::Opened { coding, received } = &history.first()?.action else {
            return None;
        };
        let mut call = Self {
            id,
            coding: Coding::clone(coding),
            received: *received,
            assigned: None,
            arrived: None,
            reevaluated: None,
            ended: None,
            elevated: false,
            travel_minutes: None,
            unit: Remark::default(),
            extra_units: Vec::new(),
            merged: Vec::new(),
            reference: Remark::default(),
            note: Remark::default(),
            history: Vec::new(),
        };
        for step in effective_steps(&history) {
            call.apply(&history[step]);
        }
        Some(Self { history, ..call })
    }

    /// Every event, undone ones too. The number of events is the call's version.
    pub fn history(&self) -> &[Event] {
        &self.history
    }

    pub fn is_undone(&self, step: usize) -> bool {
        let undoes = |event: &Event| event.action == CallAction::Undone { step };
        self.history.iter().any(undoes)
    }

    /// The index of the latest event that still counts.
    pub fn latest_step(&self) -> usize {
        effective_steps(&self.history).pop().unwrap_or(0)
    }

    /// The action that takes back the latest step. Taking back the opening withdraws the call,
    /// which can be taken back in turn.
    pub fn undo(&self) -> CallAction {
        match self.latest_step() {
            0 => CallAction::Withdrawn,
            step => CallAction::Undone { step },
        }
    }

    pub fn stage(&self) -> Stage {
        match (&self.ended, self.arrived, self.assigned) {
            (Some((_, Ending::Closed)), ..) => Stage::Closed,
            (Some((_, Ending::Cancelled(_))), ..) => Stage::Cancelled,
            (Some((_, Ending::Withdrawn | Ending::Joined(_))), ..) => Stage::Withdrawn,
            (None, Some(_), _) => Stage::Arrived,
            (None, None, Some(_)) => Stage::Assigned,
            (None, None, None) => Stage::Received,
        }
    }

    pub fn is_open(&self) -> bool {
        self.ended.is_none()
    }

    /// The call that this one was joined to, as a second report.
    pub fn joined_to(&self) -> Option<CallId> {
        match self.ended {
            Some((_, Ending::Joined(into))) => Some(into),
            _ => None,
        }
    }

    /// Every vehicle that is named on the call, starting with `unit`.
    pub fn units(&self) -> impl Iterator<Item = &Remark> {
        let all = [&self.unit].into_iter().chain(&self.extra_units);
        all.filter(|unit| unit.get().is_some())
    }

    pub fn has_unit(&self, unit: &Remark) -> bool {
        self.units().any(|own| own.is_same_unit(unit))
    }

    /// Whether `unit` is on its way to this call, or on its scene.
    pub fn occupies(&self, unit: &Remark) -> bool {
        matches!(self.stage(), Stage::Assigned | Stage::Arrived) && self.has_unit(unit)
    }

    /// The events that have not been undone, oldest first.
    pub(super) fn effective_events(&self) -> Vec<&Event> {
        let steps = effective_steps(&self.history).into_iter();
        steps.map(|step| &self.history[step]).collect()
    }

    fn apply(&mut self, event: &Event) {
        match event.action.clone() {
            CallAction::Opened { .. } | CallAction::Undone { .. } => {}
            CallAction::Assigned { time, unit } => {
                self.assigned = Some(time);
                if unit.get().is_some() {
                    self.unit = unit;
                }
            }
            CallAction::Unassigned => self.clear_assignment(),
            CallAction::UnitAdded { unit } => self.extra_units.push(unit),
            CallAction::UnitReleased { unit } | CallAction::Diverted { unit, .. } => {
                self.release(&unit)
            }
            CallAction::Arrived { time } => self.arrived = Some(time),
            CallAction::Reevaluated { coding } => {
                self.reevaluated = Some(event.at);
                if let Some(coding) = coding {
                    self.coding = *coding;
                }
            }
            CallAction::Closed => self.ended = Some((event.at, Ending::Closed)),
            CallAction::Cancelled { reason } => {
                self.ended = Some((event.at, Ending::Cancelled(reason)));
            }
            CallAction::Withdrawn => self.ended = Some((event.at, Ending::Withdrawn)),
            CallAction::Joined { into } => self.ended = Some((event.at, Ending::Joined(into))),
            CallAction::Merged(report) => self.merge(*report),
            CallAction::Reopened => {
                self.ended = None;
                // The vehicle was freed when the call ended: nobody is on the way.
                if self.stage() == Stage::Assigned {
                    self.clear_assignment();
                }
            }
            CallAction::HoldLifted => self.coding.appointment = None,
            CallAction::NoteAdded { text } => self.note.append(&text),
            CallAction::Receipt { time } => self.received = time,
            CallAction::Appointment { time } => self.coding.appointment = Some(time),
            CallAction::Unit { text } => self.unit = text,
            CallAction::Reference { text } => self.reference = text,
            CallAction::Note { text } => self.note = text,
            CallAction::Travel { minutes } => self.travel_minutes = minutes,
            CallAction::Elevated { on } => self.elevated = on,
        }
    }

    fn clear_assignment(&mut self) {
        (self.assigned, self.travel_minutes) = (None, None);
        self.unit = Remark::default();
        self.extra_units.clear();
    }

    fn release(&mut self, unit: &Remark) {
        self.extra_units.retain(|other| !other.is_same_unit(unit));
        if !self.unit.is_same_unit(unit) {
            return;
        }
        if self.extra_units.is_empty() {
            self.clear_assignment();
        } else {
            // The travel time was that of the vehicle that left.
            (self.unit, self.travel_minutes) = (self.extra_units.remove(0), None);
        }
    }

    fn merge(&mut self, report: SecondReport) {
        let earlier = |ours: Option<Timestamp>, theirs| ours.into_iter().chain(theirs).min();
        if self.stage() == Stage::Received && !report.units.is_empty() {
            // The second report's vehicles replace one that was named here but never sent.
            self.unit = Remark::default();
        }
        for unit in report.units {
            match self.unit.get() {
                _ if self.has_unit(&unit) => {}
                None => self.unit = unit,
                Some(_) => self.extra_units.push(unit),
            }
        }
        if let Some(coding) = report.coding {
            self.coding = coding;
        }
        self.received = self.received.min(report.received);
        self.arrived = earlier(self.arrived, report.arrived);
        // One call may have arrived, with no assignment reported, before the other was assigned.
        // That later assignment would make the times look as if the clock had been set back.
        self.assigned = earlier(self.assigned, report.assigned)
            .filter(|&assigned| self.arrived.is_none_or(|arrived| assigned <= arrived));
        self.elevated |= report.elevated;
        self.note.append(&report.note);
        self.merged.push(report.from);
    }
}

/// The indexes of the events that still count.
fn effective_steps(history: &[Event]) -> Vec<usize> {
    let mut steps = Vec::new();
    for (index, event) in history.iter().enumerate() {
        match event.action {
            CallAction::Undone { step } => steps.retain(|&other| other != step),
            _ => steps.push(index),
        }
    }
    steps
}

#[cfg(test)]
mod tests {
    use crate::calls::tests::{after, arrived, call, event, minute, sent};
    use crate::calls::{CallId, Stage, join};

    #[test]
    fn joining_a_call_assigned_after_the_other_arrived_keeps_the_response_time() {
        let reached = after(call("P3", 0), [arrived(10)]);
        let mut later = after(call("P3", 12), [sent("412", 15)]);
        later.id = CallId(2);
        for (first, second) in [(&reached, &later), (&later, &reached)] {
            let [(_, merged), _] = join(first, second).unwrap();
            let joined = after(first.clone(), [event(20, merged)]);
            assert_eq!(joined.stage(), Stage::Arrived);
            assert!(!joined.clock_suspect(minute(20)));
            assert_eq!(joined.met_objective(minute(20)), Some(true));
        }
    }
}
