//! The clock rules: a call's deadline, and what the dispatcher must do at a given instant.

use jiff::{SignedDuration, Timestamp};
use serde::Serialize;

use super::check::MAX_CLOCK_SKEW;
use super::{Call, CallAction, Event, Stage};
use crate::grid::{Assignment, Objective};

/// The figures that the priority scale leaves to each centre.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rules {
    /// The travel time to assume where the dispatcher has entered none.
    pub margin: SignedDuration,
    /// How long after a re-evaluation an overdue call is due for another.
    pub reminder: SignedDuration,
}

impl Default for Rules {
    fn default() -> Self {
        Self {
            margin: SignedDuration::from_mins(10),
            reminder: SignedDuration::from_mins(30),
        }
    }
}

/// What the dispatcher must do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Due {
    AssignNow,
    Reevaluate,
}

/// Where a call's clock stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum ClockStatus {
    /// No deadline: the clock counts up.
    Untimed,
    InTime,
    /// The time left is no more than the travel time, or else the margin.
    Warning,
    Overdue,
    /// The vehicle has arrived, or the call has ended.
    Stopped,
}

impl Call {
    pub fn deadline(&self) -> Option<Timestamp> {
        match self.coding.objective()? {
            Objective::Minutes(n) => self.received.checked_add(minutes(n)).ok(),
            Objective::Appointment => self.coding.appointment,
            Objective::Fastest | Objective::AsNeeded => None,
        }
    }

    /// The time since receipt, until the clock stops.
    pub fn elapsed(&self, now: Timestamp) -> SignedDuration {
        let elapsed = self
            .stopped_at()
            .unwrap_or(now)
            .duration_since(self.received);
        elapsed.max(SignedDuration::ZERO)
    }

    /// The time to the deadline, negative past it, until the clock stops.
    pub fn remaining(&self, now: Timestamp) -> Option<SignedDuration> {
        let read_at = self.stopped_at().unwrap_or(now);
        Some(self.deadline()?.duration_since(read_at))
    }

    /// How much of the time allowed has gone, from 0 to 1.
    pub fn time_used(&self, now: Timestamp) -> Option<f64> {
        let (elapsed, left) = (self.elapsed(now), self.remaining(now)?);
        Some(if left.is_positive() {
            elapsed.div_duration_f64(elapsed + left)
        } else {
            1.0
        })
    }

    /// Whether the patient was reached before the deadline, once that is known. An objective reads
    /// "< 30 minutes", so 30:00 misses it; to arrive on the stroke of an appointment keeps it.
    pub fn met_objective(&self, now: Timestamp) -> Option<bool> {
        let deadline = self.deadline().filter(|_| !self.clock_suspect(now))?;
        let by_appointment = self.coding.objective() == Some(Objective::Appointment);
        match self.arrived {
            Some(arrived) => Some(arrived < deadline || (by_appointment && arrived == deadline)),
            None => (self.is_open() && now >= deadline).then_some(false),
        }
    }

    /// Whether the call's times cannot all be true, which happens when the system clock is set back
    /// during the call. Its deadline and response time then mean nothing. Correcting the time of
    /// receipt clears this, as long as the other times follow it.
    pub fn clock_suspect(&self, now: Timestamp) -> bool {
        let events = self.effective_events();
        let corrects = |event: &&Event| matches!(event.action, CallAction::Receipt { .. });
        let since_correction = &events[events.iter().rposition(corrects).unwrap_or(0)..];
        let recorded = since_correction.iter().map(|event| event.at);
        let stages = [Some(self.received), self.assigned, self.stopped_at()];
        runs_backwards(recorded.chain([now]))
            || runs_backwards(stages.into_iter().flatten().chain([now]))
    }

    fn stopped_at(&self) -> Option<Timestamp> {
        self.arrived.or(self.ended.as_ref().map(|(at, _)| *at))
    }
}

impl Rules {
    pub fn due(&self, call: &Call, now: Timestamp) -> Option<Due> {
        let (due, from) = self.next_due(call)?;
        // With a wrong clock, nothing shows that an urgent call can still wait.
        (now >= from || due == Due::AssignNow && call.clock_suspect(now)).then_some(due)
    }

    /// What is or will be due for `call` if nothing is done, and from when.
    pub fn next_due(&self, call: &Call) -> Option<(Due, Timestamp)> {
        match (call.coding.assignment()?, call.stage()) {
            (Assignment::Immediate, Stage::Received) => Some((Due::AssignNow, Timestamp::MIN)),
            (Assignment::Urgent, Stage::Received) => {
                let last_moment = call
                    .deadline()?
                    .checked_sub(self.travel_or_margin(call))
                    .ok()?;
                Some((Due::AssignNow, last_moment))
            }
            // The objective is to reach the patient, so an assigned call is re-evaluated too.
            (Assignment::NonUrgent, Stage::Received | Stage::Assigned) => {
                let deadline = call.deadline()?;
                let from = match call.reevaluated.filter(|&at| at >= deadline) {
                    Some(at) => at.checked_add(self.reminder).ok()?,
                    None => deadline,
                };
                Some((Due::Reevaluate, from))
            }
            _ => None,
        }
    }

    pub fn clock_status(&self, call: &Call, now: Timestamp) -> ClockStatus {
        if call.stopped_at().is_some() {
            return ClockStatus::Stopped;
        }
        let Some(deadline) = call.deadline() else {
            return ClockStatus::Untimed;
        };
        let left = deadline.duration_since(now);
        let at_risk = match (call.assigned, call.travel_minutes) {
            // The vehicle has been driving since it was assigned.
            (Some(assigned), Some(travel)) => deadline.duration_since(assigned) <= minutes(travel),
            _ => left <= self.travel_or_margin(call),
        };
        match (left.is_positive(), at_risk || call.clock_suspect(now)) {
            (false, _) => ClockStatus::Overdue,
            (true, true) => ClockStatus::Warning,
            (true, false) => ClockStatus::InTime,
        }
    }

    fn travel_or_margin(&self, call: &Call) -> SignedDuration {
        call.travel_minutes.map_or(self.margin, minutes)
    }
}

/// Whether some time is earlier than the one before it, by more than clocks may differ.
fn runs_backwards(times: impl Iterator<Item = Timestamp>) -> bool {
    !times.is_sorted_by(|earlier, later| earlier.duration_since(*later) <= MAX_CLOCK_SKEW)
}

fn minutes(n: u16) -> SignedDuration {
    SignedDuration::from_mins(n.into())
}
