//! Where each task leads: straight to a change, or first to a prompt or a question.

use jiff::SignedDuration;

use super::context::{CallChange, DialogContext, owned};
use super::task::Task;
use crate::calls::{self, Call, CallAction, Coding, Direction, Remark, Stage};
use crate::error::Result;
use crate::text::calls as call_text;
use crate::text::{self, Text, board as say};
use crate::tui::ask::{AnswerKind, Confirmation, Prompt, StrayWords};
use crate::tui::board::appointment;
use crate::tui::board::opening::Opening;
use crate::tui::lookup::Lookup;

/// A receipt that is moved further back than this was probably meant for a time just ahead.
const LONG_AGO: SignedDuration = SignedDuration::from_hours(12);

pub enum Step {
    Done(CallChange),
    Prompt(Task, Box<Prompt>),
    Question(Confirmation<Decision>),
    Lookup(Box<Lookup>),
    Opening(Box<Opening>),
}

/// An answer to a question about a call.
#[derive(Clone)]
pub enum Decision {
    Record(CallChange),
    /// The words that were taken for the call's new code were a new caller's.
    NewCaller(StrayWords),
}

fn done(call: &Call, action: CallAction) -> Step {
    Step::Done(vec![(call.clone(), action)])
}

fn record(call: &Call, action: CallAction) -> Decision {
    Decision::Record(vec![(call.clone(), action)])
}

/// A question to which "yes" gives `decision`, and "no" goes back.
fn confirm(question: Confirmation<Decision>, yes: &Text, decision: Decision) -> Step {
    Step::Question(question.yes(yes, decision).no(&say::GO_BACK, None))
}

/// The first step of `task`.
pub fn start(task: Task, call: &Call, context: &DialogContext) -> Result<Step> {
    let now = context.local.now;
    let prompt = |asked, kind, initial: &str| Prompt::new(asked, kind, initial);
    let unit = || AnswerKind::Unit(context.known_units(), context.searcher.clone());
    let note = || AnswerKind::Note(context.searcher.clone());
    let prompt = match task {
        Task::Arrive => return Ok(done(call, CallAction::Arrived { time: now })),
        Task::Reevaluate => return Ok(done(call, CallAction::Reevaluated { coding: None })),
        Task::Elevate => return Ok(done(call, CallAction::Elevated { on: !call.elevated })),
        Task::Reopen => return Ok(done(call, CallAction::Reopened)),
        Task::LiftHold => return Ok(done(call, CallAction::HoldLifted)),
        Task::Close => return Ok(close(call)),
        Task::Unassign => return Ok(unassign(call)),
        // The same code may mean something else on another grid.
        Task::Recode | Task::Reprioritise if context.searcher.grid().id() != call.coding.grid => {
            return Err(say::other_grid(&call.coding.grid).into());
        }
        Task::Recode => {
            let lookup = Lookup::new(context.searcher.clone(), "", now).for_call(call.received);
            return Ok(Step::Lookup(Box::new(lookup)));
        }
        Task::Reprioritise => {
            let opening = Opening::reprioritising(&call.coding, context.searcher.clone());
            return Ok(Step::Opening(Box::new(opening)));
        }
        Task::Assign if call.stage() > Stage::Received => prompt(&say::ASK_EXTRA_UNIT, unit(), ""),
        Task::Assign => match call.unit.get() {
            Some(named) => prompt(&say::ask_unit_or(named), unit(), "").optional(&say::SEND_NAMED),
            None => prompt(&say::ASK_UNIT, unit(), "").optional(&say::WITHOUT_UNIT),
        },
        Task::Unit => prompt(&say::ASK_RIGHT_UNIT, unit(), ""),
        Task::Note => prompt(&say::ASK_NOTE, note(), ""),
        Task::RewriteNote => prompt(&say::REWRITE_NOTE, note(), &call.note.to_string()),
        Task::Cancel => prompt(
            &say::ASK_REASON,
            AnswerKind::Reason(context.searcher.clone()),
            "",
        ),
        Task::Reference => {
            let initial = call.reference.to_string();
            prompt(
                &say::REFERENCE,
                AnswerKind::Reference(context.searcher.clone()),
                &initial,
            )
        }
        Task::Join => prompt(&say::ASK_OTHER_CALL, AnswerKind::CallNumber, ""),
        Task::Travel => prompt(&say::ASK_TRAVEL, AnswerKind::Minutes, ""),
        Task::Receipt => prompt(&say::ASK_RECEIPT, AnswerKind::Time(Direction::Past), ""),
        Task::Appointment => appointment::prompt(),
    };
    Ok(Step::Prompt(task, Box::new(prompt)))
}

/// The step after the prompt of `task` was answered with `typed`.
pub fn answered(task: Task, typed: &str, call: &Call, context: &DialogContext) -> Result<Step> {
    let (text, local) = (Remark::new(typed)?, &context.local);
    Ok(match task {
        Task::Assign if text.get().is_none() => send(call.unit.clone(), call, context)?,
        Task::Assign => send(text, call, context)?,
        Task::Unit => match context.busy_with(&text, call) {
            Some(other) => {
                let question = Confirmation::new(busy(&text, other));
                let renamed = record(call, CallAction::Unit { text });
                confirm(question, &say::GIVE_BOTH, renamed)
            }
            None => done(call, CallAction::Unit { text }),
        },
        Task::Note => done(call, CallAction::NoteAdded { text }),
        Task::RewriteNote => done(call, CallAction::Note { text }),
        Task::Reference => done(call, CallAction::Reference { text }),
        Task::Cancel => {
            let question = Confirmation::new(say::cancel_it(call.id, &text));
            let cancelled = record(call, CallAction::Cancelled { reason: text });
            confirm(question, &say::YES_CANCEL, cancelled)
        }
        Task::Join => join(typed, call, context)?,
        Task::Travel => {
            let minutes = calls::minutes(typed).ok_or_else(|| text::time::not_minutes(typed))?;
            done(call, CallAction::travel(minutes))
        }
        Task::Receipt => {
            let time = local.read(typed, Direction::Past)?;
            let corrected = CallAction::Receipt { time };
            if call.received.duration_since(time) > LONG_AGO {
                let question = Confirmation::new(say::received_then(say::instant(time, local)));
                return Ok(confirm(
                    question,
                    &say::YES_CORRECT,
                    record(call, corrected),
                ));
            }
            done(call, corrected)
        }
        Task::Appointment => {
            let time = local.read(typed, Direction::Future)?;
            let moved = |time| record(call, CallAction::Appointment { time });
            match appointment::which_day(typed, time, local, moved) {
                Some(question) => Step::Question(question),
                None => done(call, CallAction::Appointment { time }),
            }
        }
        _ => start(task, call, context)?,
    })
}

/// What a prompt can say about `typed` before it is confirmed.
pub fn preview(task: Task, typed: &str, call: &Call, context: &DialogContext) -> Option<Text> {
    match task {
        Task::Assign | Task::Unit => {
            let unit = Remark::new(typed).ok()?;
            context.busy_with(&unit, call).map(|it| busy(&unit, it))
        }
        Task::Join => context.numbered(typed).map(call_text::summary),
        _ => None,
    }
}

/// Asks before a call takes `coding`: the `words` that found it may have been a new caller's.
pub fn recode(call: &Call, coding: Box<Coding>, words: Option<StrayWords>) -> Step {
    let describe = |coding| {
        text::join(
            [
                text::plain(call_text::name(coding)),
                call_text::headline(coding),
            ],
            " ",
        )
    };
    let question = Confirmation::new(say::recode_it(call.id))
        .detail(say::before(describe(&call.coding)))
        .detail(say::after(describe(&coding)));
    let coding = Some(coding);
    let question = question.yes(
        &say::YES_RECODE,
        record(call, CallAction::Reevaluated { coding }),
    );
    Step::Question(match words {
        Some(words) => question.no(&say::NO_NEW_CALLER, Some(Decision::NewCaller(words))),
        None => question.no(&say::GO_BACK, None),
    })
}

fn close(call: &Call) -> Step {
    if call.arrived.is_some() || !call.coding.dispatches {
        return done(call, CallAction::Closed);
    }
    let question = Confirmation::new(say::close_unreached(call.id));
    confirm(question, &say::YES_CLOSE, record(call, CallAction::Closed))
}

fn unassign(call: &Call) -> Step {
    if call.units().count() < 2 {
        return done(call, CallAction::Unassigned);
    }
    let mut question = Confirmation::new(say::WHICH_UNIT.clone());
    for (unit, key) in call.units().zip('1'..='9') {
        let released = CallAction::UnitReleased { unit: unit.clone() };
        question = question.answer(key, text::plain(unit), record(call, released));
    }
    Step::Question(question)
}

fn send(unit: Remark, call: &Call, context: &DialogContext) -> Result<Step> {
    let now = context.local.now;
    let sent = (call.clone(), call.send(unit.clone(), now));
    let Some(other) = context.busy_with(&unit, call) else {
        return Ok(Step::Done(vec![sent]));
    };
    let mut question = Confirmation::new(busy(&unit, other));
    let is_alone = other.units().count() == 1;
    question = if other.arrived.is_some() && is_alone {
        let closed = vec![(other.clone(), CallAction::Closed), sent.clone()];
        question.answer('F', say::close_and_send(other.id), Decision::Record(closed))
    } else {
        let diverted = owned(calls::divert(&unit, other, call, now)?);
        let label = match is_alone {
            true => say::divert_and_wait(other.id),
            false => say::DIVERT.clone(),
        };
        question.answer('D', label, Decision::Record(diverted))
    };
    question = question.answer('2', say::GIVE_BOTH.clone(), Decision::Record(vec![sent]));
    Ok(Step::Question(question.no(&say::GO_BACK, None)))
}

fn busy(unit: &Remark, other: &Call) -> Text {
    match other.arrived {
        Some(_) => say::unit_on_scene(unit, call_text::summary(other)),
        None => say::unit_on_its_way(unit, call_text::summary(other)),
    }
}

/// The call with the lower number is the one that is kept.
fn join(typed: &str, call: &Call, context: &DialogContext) -> Result<Step> {
    let other = context.numbered(typed);
    let other = other.ok_or_else(|| say::no_open_call(typed.trim_start_matches('#')))?;
    let (first, second) = match call.id < other.id {
        true => (call, other),
        false => (other, call),
    };
    let change = owned(calls::join(first, second)?);
    let coding = match &change[0].1 {
        CallAction::Merged(report) => report.coding.as_ref(),
        _ => None,
    };
    let outcome = say::join_gives(
        first.id,
        call_text::name(coding.unwrap_or(&first.coding)),
        context.local.time(first.received.min(second.received)),
    );
    let question = Confirmation::new(say::SAME_INCIDENT.clone())
        .detail(call_text::summary(first))
        .detail(call_text::summary(second));
    Ok(confirm(question, &outcome, Decision::Record(change)))
}
