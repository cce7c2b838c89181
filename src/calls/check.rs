//! Which events a call can take next.

use jiff::{SignedDuration, Timestamp};

use super::{Call, CallAction, CallId, Event, Refusal, Stage};

/// How far two machines' clocks may differ before one's times count as future to the other.
pub(super) const MAX_CLOCK_SKEW: SignedDuration = SignedDuration::from_secs(5);

impl Call {
    /// Starts a call from `event`, which must be a [`CallAction::Opened`].
    pub fn open(id: CallId, event: Event) -> Result<Self, Refusal> {
        if let CallAction::Opened { received, .. } = event.action {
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
        let require_at_most = |last| require(stage <= last, self.stage_refusal());
        // A time that is simply "now" is never refused, even if the clock has been set back.
        let require_not_before = |time: Timestamp, earlier: Timestamp| {
            not_future(time, event.at)?;
            require(time == event.at || time >= earlier, Refusal::OutOfOrder)
        };
        match &event.action {
            CallAction::Opened { .. } => Err(Refusal::Already(stage)),
            CallAction::Assigned { time, .. } => require_at_most(Stage::Received)
                .and_then(|()| require_not_before(*time, self.received)),
            CallAction::Unassigned => {
                require_at_most(Stage::Assigned)?;
                require(self.assigned.is_some(), Refusal::NotAssigned)
            }
            // A dispatch system may report an arrival whose assignment it never reported.
            CallAction::Arrived { time } => require_at_most(Stage::Assigned)
                .and_then(|()| require_not_before(*time, self.assigned.unwrap_or(self.received))),
            CallAction::Reevaluated { .. }
            | CallAction::Travel { .. }
            | CallAction::Elevated { .. } => require_at_most(Stage::Assigned),
            CallAction::UnitAdded { unit } => {
                require_at_most(Stage::Arrived)?;
                require(stage > Stage::Received, Refusal::NotAssigned)?;
                require(unit.get().is_some(), Refusal::NoUnit)?;
                require(!self.has_unit(unit), Refusal::UnitAlreadyOnCall)
            }
            CallAction::UnitReleased { unit } | CallAction::Diverted { unit, .. } => {
                // The only vehicle of a call cannot be taken off once it has arrived.
                require_at_most(match self.units().count() {
                    0 | 1 => Stage::Assigned,
                    _ => Stage::Arrived,
                })?;
                require(stage > Stage::Received, Refusal::NotAssigned)?;
                require(self.has_unit(unit), Refusal::UnitNotOnCall)
            }
            CallAction::Closed
            | CallAction::Withdrawn
            | CallAction::Joined { .. }
            | CallAction::Merged(_) => require_at_most(Stage::Arrived),
            CallAction::Reopened => require(!self.is_open(), Refusal::StillOpen),
            CallAction::Cancelled { reason } => {
                require_at_most(Stage::Arrived)?;
                require(reason.get().is_some(), Refusal::NoReason)
            }
            CallAction::Receipt { time } => {
                not_future(*time, event.at)?;
                let ended = self.ended.as_ref().map(|(at, _)| *at);
                let next = self.assigned.or(self.arrived).or(ended);
                require(next.is_none_or(|next| *time <= next), Refusal::OutOfOrder)
            }
            CallAction::Appointment { .. } => {
                require(self.coding.takes_appointment(), Refusal::NoAppointment)
            }
            CallAction::HoldLifted => require(self.coding.is_held(), Refusal::NotHeld),
            CallAction::NoteAdded { text } => require(text.get().is_some(), Refusal::NoText),
            CallAction::Unit { .. } | CallAction::Reference { .. } | CallAction::Note { .. } => {
                Ok(())
            }
            CallAction::Undone { .. } => require(event.action == self.undo(), Refusal::NotLatest),
        }
    }

    /// The refusal for an event that belongs to an earlier stage than the call's.
    pub(super) fn stage_refusal(&self) -> Refusal {
        self.joined_to()
            .map_or(Refusal::Already(self.stage()), Refusal::Joined)
    }
}

pub(super) fn require(holds: bool, refusal: Refusal) -> Result<(), Refusal> {
    if holds { Ok(()) } else { Err(refusal) }
}

fn not_future(time: Timestamp, now: Timestamp) -> Result<(), Refusal> {
    require(time.duration_since(now) <= MAX_CLOCK_SKEW, Refusal::Future)
}
