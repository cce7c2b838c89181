//! The commands that change two calls: `join` and `divert`.

use clap::Subcommand;

use super::target::Target;
use super::{event, journal, local, view};
use crate::calls::{self, Action, Call, CallId, Remark};
use crate::cli::Context;
use crate::error::{Error, Result};
use crate::store::Journal;
use crate::text::time::Local;
use crate::text::{self, calls as say};

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Joins a second report of an incident to the first call
    ///
    /// The first call keeps its number. It gets the earlier receipt, the higher priority, and the
    /// second's vehicles and note.
    Join {
        #[command(flatten)]
        second: Target,
        /// The first call
        #[arg(long, value_name = "ID", value_parser = super::id)]
        to: CallId,
    },
    /// Sends a call a vehicle that is on its way to another, which waits again
    Divert {
        #[command(flatten)]
        target: Target,
        /// The vehicle
        #[arg(long, value_name = "TEXT")]
        unit: String,
        /// The call that the vehicle leaves, if it is on several
        #[arg(long, value_name = "ID", value_parser = super::id)]
        from: Option<CallId>,
    },
}

pub fn run(command: &Command, context: &mut Context) -> Result<()> {
    let (journal, local) = (journal(context)?, local());
    let (Command::Join { second: target, .. } | Command::Divert { target, .. }) = command;
    let call = load(target.id, &journal)?;
    target.check_version(&call, &local).map_err(about(&call))?;
    let shown = match command {
        Command::Join { to, .. } => {
            let first = load(*to, &journal)?;
            let culprit = if first.is_open() { &call } else { &first };
            let actions = calls::join(&first, &call).map_err(about(culprit))?;
            let [first, _] = save(actions, &journal, &local)?;
            first
        }
        Command::Divert { unit, from, .. } => {
            let unit = Remark::new(unit)?;
            let from = match from {
                Some(id) => load(*id, &journal)?,
                None => current_call(&unit, call.id, &journal)?,
            };
            let actions = calls::divert(&unit, &from, &call, local.now).map_err(about(&call))?;
            let [_, call] = save(actions, &journal, &local)?;
            call
        }
    };
    view::one(&shown, &local, context)
}

/// Before a join is undone on the first call, puts the second report back on the board: it may
/// hold the higher priority.
pub fn restore_second_report(target: &Target, journal: &Journal, local: &Local) -> Result<()> {
    let first = load(target.id, journal)?;
    let Action::Merged(report) = &first.history()[first.latest_step()].action else {
        return Ok(());
    };
    target.check_version(&first, local).map_err(about(&first))?;
    let second = journal.call(report.from)?;
    if let Some(second) = second.filter(|it| it.joined_to() == Some(first.id)) {
        let action = match second.history()[second.latest_step()].action {
            Action::Joined { .. } => second.undo(),
            _ => Action::Reopened,
        };
        save([(&second, action)], journal, local)?;
    }
    Ok(())
}

fn load(id: CallId, journal: &Journal) -> Result<Call> {
    Ok(journal.call(id)?.ok_or_else(|| say::unknown(id))?)
}

/// The one open call, other than `except`, that `unit` is busy with.
fn current_call(unit: &Remark, except: CallId, journal: &Journal) -> Result<Call> {
    let mut busy = journal.open_calls()?.calls;
    busy.retain(|call| call.id != except && call.occupies(unit));
    if busy.len() > 1 {
        let ids = text::join(busy.iter().map(|call| format!("#{}", call.id)), ", ");
        return Err(say::unit_on_several(unit, ids).into());
    }
    Ok(busy.pop().ok_or_else(|| say::unit_is_free(unit))?)
}

/// Checks every action, then saves them in order. Stops at a call that has changed since it was read.
fn save<const N: usize>(
    actions: [(&Call, Action); N],
    journal: &Journal,
    local: &Local,
) -> Result<[Call; N]> {
    let mut changed = actions.each_ref().map(|(call, _)| Call::clone(call));
    for (call, (seen, action)) in changed.iter_mut().zip(actions) {
        call.record(event(action, local)).map_err(about(seen))?;
    }
    for call in &changed {
        journal.amend(call.id, |stored| match stored {
            Some(stored) if call.history().starts_with(stored.history()) => Ok(call.clone()),
            Some(stored) => Err(about(call)(say::conflict(&stored, local))),
            None => Err(say::unknown(call.id).into()),
        })??;
    }
    Ok(changed)
}

fn about<E: Into<Error>>(call: &Call) -> impl Fn(E) -> Error {
    let id = call.id;
    move |cause| Error(say::about(id, cause.into().0))
}
