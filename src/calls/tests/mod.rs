//! Each rule on an injected clock, and the calls that other modules' tests build on.

mod life;
mod opening;
mod order;
mod pair;
mod rules;
mod time;

use jiff::{SignedDuration, Timestamp};

use super::*;
use crate::grid::Grid;
use crate::testing::QUEBEC;

/// This many minutes after 14:00 in Montréal, on a day in January.
pub fn minute(n: i64) -> Timestamp {
    "2026-01-15T19:00:00Z".parse::<Timestamp>().unwrap() + SignedDuration::from_mins(n)
}

pub fn event(at: i64, action: CallAction) -> Event {
    Event {
        at: minute(at),
        who: "desk1".to_owned(),
        action,
    }
}

/// A code or a priority. An appointment, where one is needed, is at minute 90.
pub fn coding(grid: &Grid, typed: &str) -> Box<Coding> {
    let request = Request {
        without_suffix: true,
        without_diagnosis: true,
        ..Request::typed(grid, typed).unwrap()
    };
    let with_appointment = Request {
        appointment: Some(minute(90)),
        ..request.clone()
    };
    let coding = request.resolve(grid).or(with_appointment.resolve(grid));
    Box::new(coding.unwrap())
}

pub fn opening(grid: &Grid, typed: &str, at: i64) -> Event {
    let (coding, received) = (coding(grid, typed), minute(at));
    event(at, CallAction::Opened { coding, received })
}

/// A Québec call received at minute `at`.
pub fn call(typed: &str, at: i64) -> Call {
    Call::open(CallId(1), opening(&QUEBEC, typed, at)).unwrap()
}

pub fn assigned(at: i64) -> Event {
    let (time, unit) = (minute(at), Remark::default());
    event(at, CallAction::Assigned { time, unit })
}

pub fn remark(text: &str) -> Remark {
    Remark::new(text).unwrap()
}

pub fn sent(unit: &str, at: i64) -> Event {
    let (time, unit) = (minute(at), remark(unit));
    event(at, CallAction::Assigned { time, unit })
}

pub fn arrived(at: i64) -> Event {
    event(at, CallAction::Arrived { time: minute(at) })
}

pub fn after(mut call: Call, events: impl IntoIterator<Item = Event>) -> Call {
    for event in events {
        call.record(event).unwrap();
    }
    call
}
