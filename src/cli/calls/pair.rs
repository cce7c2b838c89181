//! The commands that change two calls: `join` and `divert`.

use clap::Subcommand;

use super::target::TargetCall;
use super::{amend, event, journal, local_now, view};
use crate::calls::{self, Call, CallAction, CallId, Remark};
use crate::cli::Context;
use crate::cli::failure::{Failure, FailureKind, Result};
use crate::store::Journal;
use crate::text::time::Local;
use crate::text::{self, calls as say};

#[derive(Debug, Subcommand)]
pub enum PairCommand {
    /// Joins a second report of an incident to the first call
    ///
    /// The first call keeps its number. It gets the earlier receipt, the higher priority, and the
    /// second's vehicles and note.
    Join {
        #[command(flatten)]
        second: TargetCall,
        /// The first call
        #[arg(long, value_name = "ID", value_parser = super::id)]
        to: CallId,
    },
    /// Sends a call a vehicle that is on its way to another, which waits again
    Divert {
        #[command(flatten)]
        target: TargetCall,
        /// The vehicle
        #[arg(long, value_name = "TEXT")]
        unit: String,
        /// The call that the vehicle leaves, if it is on several
        #[arg(long, value_name = "ID", value_parser = super::id)]
        from: Option<CallId>,
    },
}

pub fn run(command: &PairCommand, context: &mut Context) -> Result<()> {
    let mut journal = journal(context)?;
    let shown = match command {
        PairCommand::Join { second: target, to } => {
            amend(&mut journal, [*to, target.id], |[first, second], local| {
                target.check_version(second, local).map_err(about(second))?;
                let named_in_error = if first.is_open() { &*second } else { &*first };
                let actions = calls::join(first, second).map_err(about(named_in_error))?;
                let actions = actions.map(|(call, action)| (call.id, action));
                record([first, second], actions, local)
            })?
        }
        PairCommand::Divert { target, unit, from } => {
            let unit = Remark::new(unit)?;
            let from = match from {
                Some(id) => *id,
                None => current_call(&unit, target.id, &mut journal)?,
            };
            amend(&mut journal, [target.id, from], |[call, from], local| {
                target.check_version(call, local).map_err(about(call))?;
                let actions = calls::divert(&unit, from, call, local.now).map_err(about(call))?;
                let actions = actions.map(|(call, action)| (call.id, action));
                record([call, from], actions, local)
            })?
        }
    };
    view::print_call(&shown, &local_now(), context)
}

/// The second report that the latest step of the call `id` took in, if it still exists.
pub fn latest_second_report(id: CallId, journal: &mut Journal) -> Result<Option<CallId>> {
    let Some(second) = journal.call(id)?.as_ref().and_then(just_merged) else {
        return Ok(None);
    };
    Ok(journal.call(second)?.map(|call| call.id))
}

/// Before a join is undone on the first call, puts the second report back on the board: it may
/// hold the higher priority.
pub fn restore_second_report(first: &Call, second: &mut Call, local: &Local) -> Result<()> {
    if just_merged(first) != Some(second.id) || second.joined_to() != Some(first.id) {
        return Ok(());
    }
    let action = match second.history()[second.latest_step()].action {
        CallAction::Joined { .. } => second.undo(),
        _ => CallAction::Reopened,
    };
    second.record(event(action, local)).map_err(about(second))
}

fn just_merged(call: &Call) -> Option<CallId> {
    match &call.history()[call.latest_step()].action {
        CallAction::Merged(report) => Some(report.from),
        _ => None,
    }
}

/// The one open call, other than `except`, that `unit` is busy with.
fn current_call(unit: &Remark, except: CallId, journal: &mut Journal) -> Result<CallId> {
    let mut busy = journal.open_calls()?.calls;
    busy.retain(|call| call.id != except && call.occupies(unit));
    busy.sort_by_key(|call| call.id);
    let refusal = match &busy[..] {
        [only] => return Ok(only.id),
        [] => say::unit_is_free(unit),
        several => {
            let ids = text::join(several.iter().map(|call| format!("#{}", call.id)), ", ");
            say::unit_on_several(unit, ids)
        }
    };
    Err(FailureKind::Refused.with(refusal))
}

/// Records each action on the call that it names.
fn record(
    mut calls: [&mut Call; 2],
    actions: [(CallId, CallAction); 2],
    local: &Local,
) -> Result<()> {
    for (id, action) in actions {
        if let Some(call) = calls.iter_mut().find(|call| call.id == id) {
            call.record(event(action, local)).map_err(about(call))?;
        }
    }
    Ok(())
}

fn about<E: Into<Failure>>(call: &Call) -> impl Fn(E) -> Failure + use<E> {
    let id = call.id;
    move |cause| cause.into().about(id)
}
