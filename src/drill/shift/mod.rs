//! A shift: calls arrive on a clock of its own, and there are too few ambulances.
//!
//! No dispatch rule is stated here. The right call to assign is the first of [`calls::sort`], and
//! what must not be left waiting is what [`Rules::due`] says.

mod marks;
mod script;

use std::collections::VecDeque;
use std::time::Duration;

use jiff::{SignedDuration, Timestamp};

use super::card::Card;
use super::{DrillPlan, Mark};
use crate::calls::{self, Action, Call, CallId, Due, Remark, Rules, Stage};
use script::{START, Scripted, event};

/// The time given to act on what is due: this long at the keyboard, and never less than
/// [`LEAST_GRACE`] of the shift.
const GRACE: SignedDuration = SignedDuration::from_secs(15);
const LEAST_GRACE: SignedDuration = SignedDuration::from_mins(5);

pub struct Shift {
    rules: Rules,
    speed: u16,
    now: Timestamp,
    to_come: VecDeque<Scripted>,
    /// The calls whose patient has not been reached, in order of receipt.
    board: Vec<Slot>,
    /// When each ambulance is next free.
    ambulances: Vec<Timestamp>,
}

struct Slot {
    scripted: Scripted,
    /// What the trainee could have done about this call, and since when.
    asking: Option<(Due, Timestamp)>,
    /// Whether that has been counted as missed.
    lapsed: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    Assign(CallId),
    Reevaluate(CallId),
    /// Turn the clock to the next thing that happens.
    Wait,
}

impl Shift {
    pub(super) fn new(pool: Vec<&Card>, plan: &DrillPlan, rules: Rules) -> Self {
        let mut shift = Self {
            rules,
            speed: plan.pace.speed,
            now: START,
            to_come: script::write(pool, plan).into(),
            board: Vec::new(),
            ambulances: vec![START; plan.pace.ambulances.max(1).into()],
        };
        shift.settle();
        shift
    }

    pub fn now(&self) -> Timestamp {
        self.now
    }

    /// How long the shift has run, on its own clock.
    pub fn elapsed(&self) -> SignedDuration {
        self.now.duration_since(START)
    }

    pub fn rules(&self) -> Rules {
        self.rules
    }

    /// The calls in order of receipt: putting them in the order of assignment is the exercise.
    pub fn calls(&self) -> impl Iterator<Item = &Call> + Clone {
        self.board.iter().map(Slot::call)
    }

    /// How long each ambulance is still busy; nothing, if it is free.
    pub fn ambulances(&self) -> impl Iterator<Item = Option<SignedDuration>> {
        let busy = |free: &Timestamp| (*free > self.now).then(|| free.duration_since(self.now));
        self.ambulances.iter().map(busy)
    }

    /// How many calls have yet to be assigned, those to come included.
    pub fn left(&self) -> usize {
        self.waiting().count() + self.to_come.len()
    }

    /// Lets `real` time pass at the keyboard. Gives a mark for each thing left undone too long.
    pub(super) fn pass(&mut self, real: Duration) -> Vec<Mark> {
        let passed = real.saturating_mul(self.speed.into());
        self.run_until(self.now.checked_add(passed).unwrap_or(self.now))
    }

    /// `took` is the time at the keyboard since the last move. A move that cannot be made, such as
    /// assigning with no ambulance free, changes nothing and earns no mark.
    pub(super) fn play(&mut self, played: Move, took: Duration) -> Vec<Mark> {
        let mark = match played {
            Move::Assign(id) => self.assign(id, took),
            Move::Reevaluate(id) => self.reevaluate(id, took),
            Move::Wait => return self.run_until(self.next_event().unwrap_or(self.now)),
        };
        mark.into_iter().chain(self.settle()).collect()
    }

    /// A mark for each call that was never assigned.
    pub(super) fn abandon(&self) -> Vec<Mark> {
        let left = self.waiting().map(|slot| &slot.scripted);
        left.chain(&self.to_come).map(marks::abandoned).collect()
    }

    fn waiting(&self) -> impl Iterator<Item = &Slot> {
        let slots = self.board.iter();
        slots.filter(|slot| slot.call().stage() == Stage::Received)
    }

    /// The waiting calls, in the order in which the live board would have them assigned.
    pub(super) fn order(&self) -> Vec<Call> {
        let mut calls: Vec<_> = self.waiting().map(|slot| slot.call().clone()).collect();
        calls::sort(&mut calls);
        calls
    }

    fn position(&self, id: CallId) -> Option<usize> {
        self.calls().position(|call| call.id == id)
    }

    fn assign(&mut self, id: CallId, took: Duration) -> Option<Mark> {
        let ambulance = self.ambulances().position(|busy| busy.is_none())?;
        let (chosen, first) = (self.position(id)?, self.position(self.order().first()?.id)?);
        let [given, right] = [chosen, first].map(|index| &self.board[index].scripted);
        let mark = marks::assignment(given, right, took);
        let action = Action::Assigned {
            time: self.now,
            unit: Remark::new(&(ambulance + 1).to_string()).ok()?,
        };
        let scripted = &mut self.board[chosen].scripted;
        scripted.call.record(event(self.now, action)).ok()?;
        self.ambulances[ambulance] = self.now + scripted.travel + scripted.care;
        Some(mark)
    }

    fn reevaluate(&mut self, id: CallId, took: Duration) -> Option<Mark> {
        let index = self.position(id)?;
        let slot = &mut self.board[index];
        if self.rules.due(slot.call(), self.now) != Some(Due::Reevaluate) {
            return Some(marks::needless(&slot.scripted, took));
        }
        let action = Action::Reevaluated { coding: None };
        slot.scripted.call.record(event(self.now, action)).ok()?;
        // A late one has had its mark.
        (!slot.lapsed).then(|| marks::reevaluation(&slot.scripted, took))
    }

    fn grace(&self) -> SignedDuration {
        (GRACE * i32::from(self.speed)).max(LEAST_GRACE)
    }

    fn next_event(&self) -> Option<Timestamp> {
        let of_call = |slot: &Slot| {
            let due = self.rules.next_due(slot.call()).map(|(_, from)| from);
            let lapse = slot.asking.filter(|_| !slot.lapsed);
            [due, lapse.map(|(_, at)| at + self.grace()), slot.reached()]
        };
        self.board
            .iter()
            .flat_map(of_call)
            .flatten()
            .chain(self.to_come.front().map(|next| next.call.received))
            .chain(self.ambulances.iter().copied())
            .filter(|&at| at > self.now)
            .min()
    }

    /// Stops at each event on the way, so that the marks do not depend on how often time is passed.
    fn run_until(&mut self, end: Timestamp) -> Vec<Mark> {
        let mut marks = Vec::new();
        while let Some(next) = self.next_event().filter(|&next| next <= end) {
            self.now = next;
            marks.extend(self.settle());
        }
        self.now = end;
        marks
    }

    /// Brings the board up to the clock, and marks what has been left undone too long.
    fn settle(&mut self) -> Vec<Mark> {
        let (now, rules, grace) = (self.now, self.rules, self.grace());
        while let Some(scripted) = self.to_come.pop_front_if(|it| it.call.received <= now) {
            self.board.push(Slot {
                scripted,
                asking: None,
                lapsed: false,
            });
        }
        self.board
            .retain(|slot| slot.reached().is_none_or(|at| at > now));

        // Nobody is blamed for a call that waits for want of an ambulance, or behind another.
        let is_pressing = |call: &Call| rules.due(call, now) == Some(Due::AssignNow);
        let can_assign = self.ambulances().any(|busy| busy.is_none());
        let next = self.order().into_iter().find(is_pressing);
        let next = next.filter(|_| can_assign).map(|call| call.id);

        let mut marks = Vec::new();
        for slot in &mut self.board {
            let due = rules.due(slot.call(), now);
            let due = due.filter(|&due| due == Due::Reevaluate || next == Some(slot.call().id));
            match slot.asking {
                Some((asked, since)) if due == Some(asked) => {
                    if !slot.lapsed && now >= since + grace {
                        slot.lapsed = true;
                        marks.push(marks::lapse(&slot.scripted, asked));
                    }
                }
                _ => (slot.asking, slot.lapsed) = (due.map(|due| (due, now)), false),
            }
        }
        marks
    }
}

impl Slot {
    fn call(&self) -> &Call {
        &self.scripted.call
    }

    /// When the ambulance gets there, once there is one.
    fn reached(&self) -> Option<Timestamp> {
        Some(self.call().assigned? + self.scripted.travel)
    }
}
