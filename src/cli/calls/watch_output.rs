//! The lines that `grille calls watch` prints, and the cursor that each carries.

use std::{fmt, slice};

use jiff::Timestamp;
use serde::Serialize;

use super::json::{CallJson, EventJson};
use super::{local_now, view};
use crate::calls::Call;
use crate::cli::Context;
use crate::cli::failure::{Failure, FailureKind, Result};
use crate::cli::json::rfc3339;
use crate::store::{Fault, Position};
use crate::text::time::Local;
use crate::text::{self, calls as call_text, calls_cli as say};

/// How far a watch has got. Programs treat its text as opaque.
#[derive(Clone, Copy, Debug)]
pub struct Cursor {
    pub position: Position,
    /// Every call that was due at this instant has been reported.
    pub due_until: Timestamp,
}

impl Cursor {
    pub fn at(position: Position) -> Self {
        let due_until = Timestamp::UNIX_EPOCH;
        Self {
            position,
            due_until,
        }
    }

    pub fn read(typed: &str) -> Result<Self> {
        let read = || {
            let [number, stamp, time] = typed.trim().split('-').collect::<Vec<_>>()[..] else {
                return None;
            };
            let stamp = u64::from_str_radix(stamp, 16).ok()?.cast_signed();
            Some(Self {
                position: Position {
                    number: number.parse().ok()?,
                    stamp,
                },
                due_until: Timestamp::from_millisecond(time.parse().ok()?).ok()?,
            })
        };
        Ok(read().ok_or_else(|| say::not_a_cursor(typed))?)
    }
}

impl fmt::Display for Cursor {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Position { number, stamp } = self.position;
        write!(f, "{number}-{stamp:x}-{}", self.due_until.as_millisecond())
    }
}

/// What one line of a watch reports.
#[derive(Clone, Copy)]
pub enum WatchEvent<'a> {
    /// The open calls, at the start of a watch that resumes nothing.
    Start(&'a [Call]),
    /// The open calls of a journal that has been replaced.
    Reset(&'a [Call]),
    /// A call, as its latest event left it.
    Change(&'a Call),
    Due(&'a Call),
    Outage(&'a Fault),
    Resumed,
}

#[derive(Serialize)]
struct LineJson<'a> {
    #[serde(flatten)]
    event: WatchEventJson<'a>,
    time: String,
    cursor: String,
}

#[derive(Serialize)]
#[serde(tag = "event", rename_all = "snake_case")]
enum WatchEventJson<'a> {
    Start {
        calls: Vec<CallJson<'a>>,
    },
    Reset {
        calls: Vec<CallJson<'a>>,
    },
    Change {
        change: EventJson<'a>,
        call: CallJson<'a>,
    },
    Due {
        call: CallJson<'a>,
    },
    Outage {
        kind: FailureKind,
        message: String,
    },
    Resumed,
}

pub fn print(event: WatchEvent, cursor: Cursor, context: &mut Context) -> Result<()> {
    let local = local_now();
    if context.json {
        context.out.json_line(&LineJson {
            event: json(event, &local, context),
            time: rfc3339(local.now, &local.zone),
            cursor: cursor.to_string(),
        })?;
    } else {
        describe(event, &local, context);
    }
    Ok(context.out.flush()?)
}

fn json<'a>(event: WatchEvent<'a>, local: &Local, context: &Context) -> WatchEventJson<'a> {
    let rules = context.settings.calls.rules();
    let one = |call| CallJson::new(call, &rules, local);
    let all = |calls: &'a [Call]| calls.iter().map(one).collect();
    match event {
        WatchEvent::Start(calls) => WatchEventJson::Start { calls: all(calls) },
        WatchEvent::Reset(calls) => WatchEventJson::Reset { calls: all(calls) },
        WatchEvent::Change(call) => WatchEventJson::Change {
            change: EventJson::new(call, call.history().len() - 1, local),
            call: one(call),
        },
        WatchEvent::Due(call) => WatchEventJson::Due { call: one(call) },
        WatchEvent::Outage(fault) => WatchEventJson::Outage {
            kind: Failure::from(fault.clone()).kind,
            message: fault.detail().get(context.lang).to_owned(),
        },
        WatchEvent::Resumed => WatchEventJson::Resumed,
    }
}

fn describe(event: WatchEvent, local: &Local, context: &mut Context) {
    let (time, message, calls) = match event {
        WatchEvent::Start(calls) => (local.now, say::open_calls(calls.len()), calls),
        WatchEvent::Reset(calls) => (local.now, say::journal_replaced(calls.len()), calls),
        WatchEvent::Change(call) => {
            let event = &call.history()[call.history().len() - 1];
            let what = call_text::about(call.id, call_text::latest(call, local));
            (event.at, say::by(what, &event.who), &[][..])
        }
        WatchEvent::Due(call) => (local.now, say::FALLS_DUE.clone(), slice::from_ref(call)),
        WatchEvent::Outage(fault) => (local.now, fault.detail(), &[][..]),
        WatchEvent::Resumed => (local.now, say::JOURNAL_BACK.clone(), &[][..]),
    };
    context
        .out
        .line(text::join([text::plain(local.time(time)), message], "  "));
    view::table(calls, &[], local, context);
}
