//! The passing of a shift's time.
//!
//! The clock runs fast only while the trainee has nothing new to read or type. So marks depend on
//! decisions, and not on the speed of the clock.

use std::time::Duration;

use jiff::{SignedDuration, Timestamp};

use super::{AmbulanceTrip, Shift, ShiftCall};
use crate::calls::{CallAction, Stage};
use crate::error::Result;
use crate::text::shift as say;

/// How long the clock runs in real time after a key, a caller or a freed ambulance.
const SLOW_TIME: Duration = Duration::from_secs(15);
/// The most that one skip advances the clock. A skip does not stop when an action falls due, since
/// that would tell the trainee about it.
const SKIP: SignedDuration = SignedDuration::from_mins(5);

impl Shift {
    /// How many seconds of the shift pass in each real one, for now.
    pub fn speed(&self) -> u16 {
        match self.caller().is_some() || !self.slow_for.is_zero() {
            true => self.pace.speed.min(1),
            false => self.pace.speed,
        }
    }

    /// Puts the clock in real time for a while, as the trainee is busy.
    pub(in crate::drill) fn slow_down(&mut self) {
        self.slow_for = SLOW_TIME;
    }

    /// Advances the shift by `real` time. The clock stops at each event on the way, so that the
    /// marks do not depend on how often this is called.
    pub(in crate::drill) fn pass(&mut self, mut real: Duration) {
        while !real.is_zero() && self.speed() > 0 && !self.is_over() {
            let speed = u32::from(self.speed());
            let mut step = real;
            if !self.slow_for.is_zero() {
                step = step.min(self.slow_for);
            }
            let end = self
                .now
                .checked_add(step.saturating_mul(speed))
                .unwrap_or(Timestamp::MAX);
            let next = self.next_event().map_or(end, |next| next.min(end));
            let used = next.duration_since(self.now).unsigned_abs() / speed;
            real = real.saturating_sub(used);
            self.slow_for = self.slow_for.saturating_sub(used);
            self.now = next;
            self.catch_up();
        }
    }

    /// Skips ahead, stopping early for a caller or a freed ambulance.
    pub(super) fn wait(&mut self) -> Result<()> {
        if self.caller().is_some() {
            return Err((&say::CALLER_FIRST).into());
        }
        let has_clocks = self.board().iter().any(|call| call.arrived.is_none());
        let end = has_clocks.then(|| self.now + SKIP);
        while let Some(next) = self
            .next_event()
            .filter(|&next| end.is_none_or(|end| next <= end))
        {
            self.now = next;
            if self.catch_up() {
                return Ok(());
            }
        }
        self.now = end.unwrap_or(self.now);
        Ok(())
    }

    /// Ends a shift that was worked to its end: the ambulances that are on their way arrive.
    pub(in crate::drill) fn finish(&mut self) {
        let arrivals = self.ambulances.iter().flatten().map(|trip| trip.arrives);
        let mut arrivals = Vec::from_iter(arrivals.filter(|&at| at > self.now));
        arrivals.sort();
        for at in arrivals {
            self.now = at;
            self.move_ambulances();
        }
    }

    fn next_event(&self) -> Option<Timestamp> {
        let trips = self.ambulances.iter().flatten();
        trips
            .flat_map(|trip| [trip.arrives, trip.free])
            .chain(self.callers.iter().map(|caller| caller.at))
            .chain(self.next_worsening().map(|(at, _)| at))
            .chain(self.due_times())
            .filter(|&at| at > self.now)
            .min()
    }

    /// Brings everything up to the clock, and says whether the trainee has something new to see.
    pub(super) fn catch_up(&mut self) -> bool {
        let freed = self.move_ambulances();
        self.release_held_p0s();
        let rang = self.ring();
        if self.is_guided() {
            self.code_for_trainee();
        }
        self.check_required_actions();
        if freed || rang {
            self.slow_down();
        }
        freed || rang
    }

    /// Lets ambulances arrive and finish, and says whether one became free.
    fn move_ambulances(&mut self) -> bool {
        let mut freed = false;
        for number in 0..self.ambulances.len() {
            let Some(AmbulanceTrip {
                call,
                arrives,
                free,
            }) = self.ambulances[number]
            else {
                continue;
            };
            let index = self.index(call).ok();
            // A call that two ambulances were sent to refuses the second arrival.
            if let Some(index) = index.filter(|_| arrives <= self.now)
                && self
                    .record(index, CallAction::Arrived { time: arrives })
                    .is_ok()
            {
                self.judge_arrival(index);
            }
            if free <= self.now {
                (self.ambulances[number], freed) = (None, true);
            }
        }
        self.close_finished_calls();
        freed
    }

    /// Closes the calls that their ambulances have left. A call stays open while a second report of
    /// its incident has yet to be joined to it.
    fn close_finished_calls(&mut self) {
        for index in 0..self.calls.len() {
            let ShiftCall { call, incident, .. } = &self.calls[index];
            let has_crew = || {
                self.ambulances
                    .iter()
                    .flatten()
                    .any(|trip| trip.call == call.id)
            };
            let is_unjoined =
                |it: &ShiftCall| it.incident == *incident && it.call.stage() == Stage::Received;
            if call.stage() == Stage::Arrived && !has_crew() && !self.calls.iter().any(is_unjoined)
            {
                let _ = self.record(index, CallAction::Closed);
            }
        }
    }
}
