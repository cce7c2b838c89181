//! A call as its events leave it, and which events it can take next.

use std::fmt;

use jiff::{SignedDuration, Timestamp};
use serde::Serialize;

use super::{Action, Coding, Event, Remark};
use crate::grid::Objective;

/// How far ahead of ours a dispatch system's clock may run before its times count as future.
const SKEW: SignedDuration = SignedDuration::from_secs(5);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize)]
pub struct CallId(pub i64);

impl CallId {
    /// Until the journal has numbered a call, it goes by a provisional number below 1.
    pub fn is_final(self) -> bool {
        self.0 > 0
    }
}

impl fmt::Display for CallId {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if self.is_final() {
            self.0.fmt(f)
        } else {
            f.pad("?")
        }
    }
}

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
    pub elevated: bool,
    pub travel_minutes: Option<u16>,
    pub unit: Remark,
    pub reference: Remark,
    pub note: Remark,
    history: Vec<Event>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ending {
    Closed,
    Cancelled(Remark),
    Withdrawn,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Stage {
    Received,
    Assigned,
    Arrived,
    Closed,
    Cancelled,
    Withdrawn,
}

/// Why an event cannot be recorded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// The call is at a stage where this makes no sense.
    Already(Stage),
    NotOpened,
    NotAssigned,
    Future,
    /// Receipt, assignment and arrival would be out of order.
    OutOfOrder,
    NoReason,
    NoAppointment,
    /// Only the latest step that still counts can be undone.
    NotLatest,
    TooLong,
}

impl Call {
    /// The call that `event`, an [`Action::Opened`], starts.
    pub fn open(id: CallId, event: Event) -> Result<Self, Refusal> {
        if let Action::Opened { received, .. } = event.action {
            not_future(received, event.at)?;
        }
        Self::fold(id, vec![event]).ok_or(Refusal::NotOpened)
    }

    /// The call that a recorded history leaves, if that starts with an opening.
    pub fn fold(id: CallId, history: Vec<Event>) -> Option<Self> {
        let Action::Opened { coding, received } = &history.first()?.action else {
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
            reference: Remark::default(),
            note: Remark::default(),
            history: Vec::new(),
        };
        for step in standing(&history) {
            call.apply(&history[step]);
        }
        Some(Self { history, ..call })
    }

    /// Adds `event` to the history, if the call can take it.
    pub fn record(&mut self, event: Event) -> Result<(), Refusal> {
        self.check(&event)?;
        let history = self.history.iter().cloned().chain([event]).collect();
        *self = Self::fold(self.id, history).ok_or(Refusal::NotOpened)?;
        Ok(())
    }

    /// Every event, undone ones too. Its length is the call's version.
    pub fn history(&self) -> &[Event] {
        &self.history
    }

    pub fn is_undone(&self, step: usize) -> bool {
        let undoes = |event: &Event| event.action == Action::Undone { step };
        self.history.iter().any(undoes)
    }

    /// The index of the latest event that still counts.
    pub fn latest_step(&self) -> usize {
        standing(&self.history).pop().unwrap_or(0)
    }

    /// The action that takes back the latest step. Taking back the opening withdraws the call,
    /// which can be taken back in turn.
    pub fn undo(&self) -> Action {
        match self.latest_step() {
            0 => Action::Withdrawn,
            step => Action::Undone { step },
        }
    }

    pub fn stage(&self) -> Stage {
        match (&self.ended, self.arrived, self.assigned) {
            (Some((_, Ending::Closed)), ..) => Stage::Closed,
            (Some((_, Ending::Cancelled(_))), ..) => Stage::Cancelled,
            (Some((_, Ending::Withdrawn)), ..) => Stage::Withdrawn,
            (None, Some(_), _) => Stage::Arrived,
            (None, None, Some(_)) => Stage::Assigned,
            (None, None, None) => Stage::Received,
        }
    }

    pub fn is_open(&self) -> bool {
        self.ended.is_none()
    }

    fn check(&self, event: &Event) -> Result<(), Refusal> {
        let stage = self.stage();
        let until = |last| require(stage <= last, Refusal::Already(stage));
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
            Action::Closed | Action::Withdrawn => until(Stage::Arrived),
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
            Action::Appointment { .. } => require(
                self.coding.objective() == Some(Objective::Appointment),
                Refusal::NoAppointment,
            ),
            Action::Unit { .. } | Action::Reference { .. } | Action::Note { .. } => Ok(()),
            Action::Undone { .. } => require(event.action == self.undo(), Refusal::NotLatest),
        }
    }

    fn apply(&mut self, event: &Event) {
        match event.action.clone() {
            Action::Opened { .. } | Action::Undone { .. } => {}
            Action::Assigned { time, unit } => {
                self.assigned = Some(time);
                if unit.get().is_some() {
                    self.unit = unit;
                }
            }
            Action::Unassigned => {
                (self.assigned, self.travel_minutes) = (None, None);
                self.unit = Remark::default();
            }
            Action::Arrived { time } => self.arrived = Some(time),
            Action::Reevaluated { coding } => {
                self.reevaluated = Some(event.at);
                if let Some(coding) = coding {
                    self.coding = *coding;
                }
            }
            Action::Closed => self.ended = Some((event.at, Ending::Closed)),
            Action::Cancelled { reason } => {
                self.ended = Some((event.at, Ending::Cancelled(reason)));
            }
            Action::Withdrawn => self.ended = Some((event.at, Ending::Withdrawn)),
            Action::Receipt { time } => self.received = time,
            Action::Appointment { time } => self.coding.appointment = Some(time),
            Action::Unit { text } => self.unit = text,
            Action::Reference { text } => self.reference = text,
            Action::Note { text } => self.note = text,
            Action::Travel { minutes } => self.travel_minutes = minutes,
            Action::Elevated { on } => self.elevated = on,
        }
    }
}

/// The indexes of the events that still count.
fn standing(history: &[Event]) -> Vec<usize> {
    let mut steps = Vec::new();
    for (index, event) in history.iter().enumerate() {
        match event.action {
            Action::Undone { step } => steps.retain(|&other| other != step),
            _ => steps.push(index),
        }
    }
    steps
}

fn require(holds: bool, refusal: Refusal) -> Result<(), Refusal> {
    if holds { Ok(()) } else { Err(refusal) }
}

fn not_future(time: Timestamp, now: Timestamp) -> Result<(), Refusal> {
    require(time.duration_since(now) <= SKEW, Refusal::Future)
}
