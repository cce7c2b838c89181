//! A shift: callers ring on a clock of its own, and there are too few ambulances.
//!
//! ```text
//! script ─▶ phone: a caller rings ─▶ coding: the trainee opens, recodes or joins a call
//!                                    dispatch: assigns or diverts an ambulance, judged by `rules`
//! clock: time passes ─▶ outcomes: a call left waiting, an objective missed
//!                                    all of which go to `log`, as marks and a timeline
//! ```
//!
//! Dispatching is judged on the calls as the trainee coded them, so a wrong code is marked once.

mod clock;
mod coding;
mod dispatch;
mod log;
mod outcomes;
mod phone;
mod rules;
mod script;

use std::time::Duration;

use jiff::{SignedDuration, Timestamp};

use super::card::{Card, OwnedEntry};
use super::{DrillPlan, Mark, ShiftSettings};
use crate::calls::{Call, CallAction, CallId, Coding, Event, Remark, Rules, Stage};
use crate::error::Result;
use crate::grid::Text;
use crate::text::shift as say;
use log::ShiftLog;
pub use log::{Timeline, TimelineEntry};
use outcomes::CallProgress;
pub use outcomes::RequiredAction;
use phone::Caller;
use script::{Incident, START};

/// A simulated shift in progress.
pub struct Shift {
    rules: Rules,
    pace: ShiftSettings,
    now: Timestamp,
    /// How much longer the clock runs at real speed.
    slow_for: Duration,
    /// When a call was last opened, assigned or joined.
    last_progress: Timestamp,
    incidents: Vec<Incident>,
    /// The callers who are ringing or will ring, soonest first.
    callers: Vec<Caller>,
    /// How many more patients may worsen, and how many more second callers may ring.
    worsenings_left: usize,
    second_callers_left: usize,
    /// Every call that was opened. A call's id is its index plus 1.
    calls: Vec<ShiftCall>,
    /// Each ambulance's trip, if it is busy. An ambulance's name is its index plus 1.
    ambulances: Vec<Option<AmbulanceTrip>>,
    log: ShiftLog,
}

/// A call on the shift's board, with what is needed to mark it.
struct ShiftCall {
    call: Call,
    /// An index into the incidents. A second report shares it with the first.
    incident: usize,
    progress: CallProgress,
}

/// A busy ambulance's call, when it arrives there, and when it is free again.
#[derive(Clone, Copy)]
pub struct AmbulanceTrip {
    pub call: CallId,
    pub arrives: Timestamp,
    pub free: Timestamp,
}

/// An action that the trainee takes in a shift.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Move {
    /// Opens a call for the caller who is on the line.
    Open(Box<Coding>),
    /// Sends an ambulance that is free. With no name, any will do.
    Assign(CallId, Remark),
    /// Sends an ambulance that is on its way to another call.
    Divert(CallId, Remark),
    /// Re-evaluates a call, and changes its code if a coding is given.
    Reevaluate(CallId, Option<Box<Coding>>),
    Join {
        first: CallId,
        second: CallId,
    },
    /// Gives up on the caller who is on the line. Their call is coded for the trainee.
    SkipCaller,
    /// Advances the clock a few minutes, or to the next caller or free ambulance.
    Wait,
}

impl Move {
    /// The move that a change made in the live console's menu stands for, if a shift has one.
    pub fn of_change(change: Vec<(Call, CallAction)>) -> Option<Self> {
        let is_diversion = matches!(change.first(), Some((_, CallAction::Diverted { .. })));
        let (call, action) = change.into_iter().next_back()?;
        Some(match action {
            CallAction::Assigned { unit, .. } if is_diversion => Self::Divert(call.id, unit),
            CallAction::Assigned { unit, .. } => Self::Assign(call.id, unit),
            CallAction::Reevaluated { coding } => Self::Reevaluate(call.id, coding),
            CallAction::Joined { into } => Self::Join {
                first: into,
                second: call.id,
            },
            _ => return None,
        })
    }
}

impl Shift {
    pub(super) fn new(pool: Vec<&Card>, plan: &DrillPlan, rules: Rules) -> Self {
        let incidents = script::generate(pool, plan);
        let complications = script::complications(incidents.len());
        let mut shift = Self {
            rules,
            pace: plan.pace,
            now: START,
            slow_for: Duration::ZERO,
            last_progress: START,
            callers: incidents.iter().enumerate().map(Caller::first).collect(),
            incidents,
            worsenings_left: complications,
            second_callers_left: complications,
            calls: Vec::new(),
            ambulances: vec![None; plan.pace.ambulances.max(1).into()],
            log: ShiftLog::default(),
        };
        shift.catch_up();
        shift
    }

    pub fn now(&self) -> Timestamp {
        self.now
    }

    pub fn is_guided(&self) -> bool {
        self.pace.is_guided
    }

    /// The open calls: those that wait, then those that have an ambulance, each in the order in
    /// which they were opened. Finding the order of assignment is the exercise.
    pub fn board(&self) -> Vec<&Call> {
        let calls = self.calls.iter().map(|it| &it.call);
        let mut open: Vec<_> = calls.filter(|call| call.is_open()).collect();
        open.sort_by_key(|call| call.stage());
        open
    }

    pub fn ambulances(&self) -> &[Option<AmbulanceTrip>] {
        &self.ambulances
    }

    /// The names of the ambulances.
    pub fn fleet(&self) -> Vec<Remark> {
        (0..self.ambulances.len())
            .flat_map(dispatch::unit_name)
            .collect()
    }

    /// How many incidents have been sent an ambulance, and how many the shift has.
    pub fn progress(&self) -> (usize, usize) {
        let served = (0..self.incidents.len()).filter(|&it| self.is_served(it));
        (served.count(), self.incidents.len())
    }

    /// The fewest marks of a finished shift: one to code each call, and one to assign it.
    pub(super) fn least_marks(&self) -> usize {
        2 * self.incidents.len()
    }

    /// Whether nothing is left to do, or the trainee has done nothing for hours.
    pub(super) fn is_over(&self) -> bool {
        let is_waiting = |it: &ShiftCall| it.call.stage() == Stage::Received;
        let is_done = self.callers.is_empty() && !self.calls.iter().any(is_waiting);
        is_done || self.now >= self.last_progress + SignedDuration::from_hours(4)
    }

    /// Makes a move. One that is impossible, such as assigning with no ambulance free, is an error.
    pub(super) fn play(&mut self, played: Move) -> Result<()> {
        match played {
            Move::Open(coding) => self.open_for_caller(coding)?,
            Move::Assign(id, unit) => self.assign(id, &unit)?,
            Move::Divert(id, unit) => self.divert(id, &unit)?,
            Move::Reevaluate(id, coding) => self.reevaluate(id, coding)?,
            Move::Join { first, second } => self.join(first, second)?,
            Move::SkipCaller => self.skip_caller()?,
            Move::Wait => self.wait()?,
        }
        self.slow_down();
        self.catch_up();
        Ok(())
    }

    /// Takes the marks given since the last call of this method.
    pub(super) fn take_marks(&mut self) -> Vec<Mark> {
        std::mem::take(&mut self.log.marks)
    }

    pub(super) fn into_timeline(self) -> Timeline {
        let calls = self.calls.into_iter().map(|it| it.call);
        Timeline {
            start: START,
            end: self.now,
            calls: calls.filter(|call| call.joined_to().is_none()).collect(),
            entries: self.log.timeline,
        }
    }

    /// The index of the open call `id`.
    fn index(&self, id: CallId) -> Result<usize> {
        let found = self
            .calls
            .iter()
            .position(|it| it.call.id == id && it.call.is_open());
        found.ok_or_else(|| say::CALL_IS_OVER.clone().into())
    }

    /// The right entry for the call at `index`.
    fn entry(&self, index: usize) -> &OwnedEntry {
        &self.incidents[self.calls[index].incident].entry
    }

    /// The first call of `incident` that is still open.
    fn call_of(&self, incident: usize) -> Option<&Call> {
        let own = self.calls.iter().filter(|it| it.incident == incident);
        own.map(|it| &it.call).find(|call| call.is_open())
    }

    /// Whether an ambulance is on its way to `incident`, or has been there.
    fn is_served(&self, incident: usize) -> bool {
        let mut own = self.calls.iter().filter(|it| it.incident == incident);
        own.any(|it| it.call.assigned.is_some() && it.call.joined_to().is_none())
    }

    /// The indices of the calls whose patient has no ambulance yet.
    fn waiting(&self) -> impl Iterator<Item = usize> {
        (0..self.calls.len()).filter(|&index| {
            let ShiftCall { call, incident, .. } = &self.calls[index];
            call.stage() == Stage::Received && !self.is_served(*incident)
        })
    }

    fn record(&mut self, index: usize, action: CallAction) -> Result<()> {
        let event = self.event(action);
        Ok(self.calls[index].call.record(event)?)
    }

    fn event(&self, action: CallAction) -> Event {
        Event {
            at: self.now,
            who: String::new(),
            action,
        }
    }

    fn note(&mut self, what: Text) {
        self.log.note(self.now, what);
    }
}
