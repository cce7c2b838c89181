//! The commands that can change two calls: `undo`, `join` and `divert`.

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
    /// Takes back a call's latest step
    Undo(TargetCall),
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
        PairCommand::Undo(target) => undo(target, &mut journal)?,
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

/// Takes back the latest step of `target`, on both calls if it changed two. Gives `target`'s call.
fn undo(target: &TargetCall, journal: &mut Journal) -> Result<Call> {
    journal.write(|writer| {
        let Some(call) = writer.call(target.id)? else {
            return Ok(Err(Failure::unknown_call(target.id)));
        };
        // An assignment does not name the call that its vehicle was diverted from.
        let mut others = writer.open_calls()?;
        if let Some(id) = call.latest_other_call() {
            others.extend(writer.call(id)?);
        }
        let changed = match undone(target, &call, &others, &local_now()) {
            Ok(changed) => changed,
            Err(failure) => return Ok(Err(failure)),
        };
        writer.save(&changed)?;
        Ok(Ok(changed
            .into_iter()
            .find(|it| it.id == call.id)
            .unwrap_or(call)))
    })?
}

/// The calls that an undo on `call` changes, as it leaves them.
fn undone(target: &TargetCall, call: &Call, others: &[Call], local: &Local) -> Result<Vec<Call>> {
    target.check_version(call, local).map_err(about(call))?;
    let actions = calls::undo(call, others).map_err(about(call))?;
    let apply = |(call, action): (&Call, CallAction)| {
        let mut changed = call.clone();
        changed.record(event(action, local)).map_err(about(call))?;
        Ok(changed)
    };
    actions.into_iter().map(apply).collect()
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
