//! Which events a call can take next.

use jiff::{SignedDuration, Timestamp};

use super::{Action, Call, CallId, Event, Refusal, Stage};

/// How far two machines' clocks may differ before one's times count as future to the other.
pub(super) const SKEW: SignedDuration = SignedDuration::from_secs(5);

impl Call {
    /// The call that `event`, an [`Action::Opened`], starts.
    pub fn open(id: CallId, event: Event) -> Result<Self, Refusal> {
        if let Action::Opened { received, .. } = event.action {
            not_future(received, event.at)?;
        }
        Self::fold(id, vec![event]).ok_or(Refusal::NotOpened)
    }

    /// Adds `event` to the history, if the call can take it.
    pub fn record(&mut self, event: Event) -> Result<(), Refusal> {
        self.check(&event)?;
        let history = self.history().iter().cloned().chain([event]).collect();
        *self = Self::fold(self.id, history).ok_or(Refusal::NotOpened)?;
        Ok(())
    }

    fn check(&self, event: &Event) -> Result<(), Refusal> {
        let stage = self.stage();
        let until = |last| require(stage <= last, self.too_late());
        // A time that is simply "now" is never refused, even if the clock has been set back.
        let follows = |time: Timestamp, earlier: Timestamp| {
            not_future(time, event.at)?;
            require(time == event.at || time >= earlier, Refusal::OutOfOrder)
        };
        match &event.action {
            Action::Opened { .. } => Err(Refusal::Already(stage)),
            Action::Assigned { time, .. } => {
                until(Stage::Received).and_then(|()| follows(*time, self.received))
            }
            Action::Unassigned => {
                until(Stage::Assigned)?;
                require(self.assigned.is_some(), Refusal::NotAssigned)
            }
            // A dispatch system may report an arrival whose assignment it never reported.
            Action::Arrived { time } => until(Stage::Assigned)
                .and_then(|()| follows(*time, self.assigned.unwrap_or(self.received))),
            Action::Reevaluated { .. } | Action::Travel { .. } | Action::Elevated { .. } => {
                until(Stage::Assigned)
            }
            Action::UnitAdded { unit } => {
                until(Stage::Arrived)?;
                require(stage > Stage::Received, Refusal::NotAssigned)?;
                require(unit.get().is_some(), Refusal::NoUnit)?;
                require(!self.has_unit(unit), Refusal::UnitAlreadyOnCall)
            }
            Action::UnitReleased { unit } | Action::Diverted { unit, .. } => {
                // The only vehicle of a call cannot be taken off once it has arrived.
                until(match self.units().count() {
                    0 | 1 => Stage::Assigned,
                    _ => Stage::Arrived,
                })?;
                require(stage > Stage::Received, Refusal::NotAssigned)?;
                require(self.has_unit(unit), Refusal::UnitNotOnCall)
            }
            Action::Closed | Action::Withdrawn | Action::Joined { .. } | Action::Merged(_) => {
                until(Stage::Arrived)
            }
            Action::Reopened => require(!self.is_open(), Refusal::StillOpen),
            Action::Cancelled { reason } => {
                until(Stage::Arrived)?;
                require(reason.get().is_some(), Refusal::NoReason)
            }
            Action::Receipt { time } => {
                not_future(*time, event.at)?;
                let ended = self.ended.as_ref().map(|(at, _)| *at);
                let next = self.assigned.or(self.arrived).or(ended);
                require(next.is_none_or(|next| *time <= next), Refusal::OutOfOrder)
            }
            Action::Appointment { .. } => {
                require(self.coding.takes_appointment(), Refusal::NoAppointment)
            }
            Action::HoldLifted => require(self.coding.is_held(), Refusal::NotHeld),
            Action::NoteAdded { text } => require(text.get().is_some(), Refusal::NoText),
            Action::Unit { .. } | Action::Reference { .. } | Action::Note { .. } => Ok(()),
            Action::Undone { .. } => require(event.action == self.undo(), Refusal::NotLatest),
        }
    }

    /// The refusal for an event that belongs to an earlier stage than the call's.
    pub(super) fn too_late(&self) -> Refusal {
        self.joined_to()
            .map_or(Refusal::Already(self.stage()), Refusal::Joined)
    }
}

pub(super) fn require(holds: bool, refusal: Refusal) -> Result<(), Refusal> {
    if holds { Ok(()) } else { Err(refusal) }
}

fn not_future(time: Timestamp, now: Timestamp) -> Result<(), Refusal> {
    require(time.duration_since(now) <= SKEW, Refusal::Future)
}
