//! `grille calls`: the board, for dispatch systems, supervisors and administrators.

mod backup;
mod change;
mod coding;
mod export;
mod json;
mod list;
mod open;
mod pair;
mod period;
mod purge;
mod report;
mod target;
mod view;
mod watch;
mod watch_output;

use std::time::Duration;

use clap::Subcommand;
use jiff::Timestamp;
use jiff::tz::TimeZone;

use super::output::warn;
use super::{Context, Status};
use crate::calls::{self, Call, CallAction, CallId, Direction, Event, Remark};
use crate::cli::failure::{Failure, Result};
use crate::store::{self, Fault, Journal};
use crate::text;
use crate::text::time::Local;

/// How long a change waits for the lock, or for a standby to take over from a server that has gone.
const MAX_WAIT: Duration = Duration::from_secs(15);

#[derive(Debug, clap::Args)]
#[command(after_help = "TIME is 14:30, 14h30, 2:30 PM, \"2026-01-15 14:30\" or RFC 3339.")]
pub struct CallsArgs {
    #[command(subcommand)]
    command: CallsCommand,
}

#[derive(Debug, Subcommand)]
enum CallsCommand {
    /// Opens a call and starts its clock
    Open(open::OpenArgs),
    /// Lists the open calls, in the order in which to assign them
    List(list::ListArgs),
    /// Prints a line for each change, and when a call falls due, until it is stopped
    Watch(watch::WatchArgs),
    /// Shows a call and its history
    Show {
        #[arg(value_parser = id)]
        id: CallId,
    },
    #[command(flatten)]
    Change(change::ChangeCommand),
    #[command(flatten)]
    Pair(pair::PairCommand),
    /// Prints every call of a period, open or not
    Export(export::CallsExportArgs),
    /// Gives response times by priority
    Report(period::Period),
    /// Copies the journal to a new file, while consoles run
    Backup(backup::Backup),
    /// Replaces the journal with a backup, and keeps what it replaces
    Restore(backup::Restore),
    /// Erases the calls that ended before a date
    Purge(purge::PurgeArgs),
}

pub fn run(args: &CallsArgs, context: &mut Context) -> Result<Status> {
    match &args.command {
        CallsCommand::Open(args) => open::run(args, context)?,
        CallsCommand::List(args) => list::run(args, context)?,
        CallsCommand::Watch(args) => watch::run(args, context)?,
        CallsCommand::Show { id } => return view::show(*id, context),
        CallsCommand::Change(command) => change::run(command, context)?,
        CallsCommand::Pair(command) => pair::run(command, context)?,
        CallsCommand::Export(args) => export::run(args, context)?,
        CallsCommand::Report(period) => report::run(period, context)?,
        CallsCommand::Backup(args) => backup::backup(args, context)?,
        CallsCommand::Restore(args) => backup::restore(args, context)?,
        CallsCommand::Purge(args) => purge::run(args, context)?,
    }
    Ok(Status::Done)
}

/// Opens the journal, making it if there is none.
fn journal(context: &Context) -> Result<Journal> {
    let journal = Journal::open(&context.settings.places(), MAX_WAIT)?;
    Ok(with_warning(journal, context))
}

fn existing_journal(context: &Context) -> Result<Journal> {
    let journal = Journal::open_existing(&context.settings.places(), MAX_WAIT)?;
    Ok(with_warning(journal, context))
}

/// Prints the journal's warning, if any. A read-only journal is reported only when a write fails.
fn with_warning(journal: Journal, context: &Context) -> Journal {
    let matters = |fault: &Fault| fault.cause.is_warning() || fault.cause.is_disconnection();
    if let Some(fault) = journal.warning().filter(matters) {
        warn(context.lang, fault.text());
    }
    journal
}

/// Runs `change` on the calls `ids` under the journal's lock, and saves all of them or none. Gives
/// the first call, as changed.
fn amend<const N: usize>(
    journal: &mut Journal,
    ids: [CallId; N],
    change: impl Fn(&mut [Call; N], &Local) -> Result<()>,
) -> Result<Call> {
    journal.write(|writer| {
        let mut found = Vec::new();
        for id in ids {
            found.extend(writer.call(id)?);
        }
        let mut calls = match <[Call; N]>::try_from(found) {
            Ok(calls) => calls,
            Err(found) => {
                let missing = ids
                    .into_iter()
                    .find(|&id| found.iter().all(|it| it.id != id));
                return Ok(Err(Failure::unknown_call(missing.unwrap_or(ids[0]))));
            }
        };
        // The time is read under the lock, so that no event is earlier than the one before it.
        let changed = change(&mut calls, &local_now());
        if changed.is_ok() {
            writer.save(&calls)?;
        }
        Ok(changed.map(|()| calls[0].clone()))
    })?
}

fn local_now() -> Local {
    Local {
        now: Timestamp::now(),
        zone: TimeZone::system(),
    }
}

fn event(action: CallAction, local: &Local) -> Event {
    Event {
        at: local.now,
        who: store::user(),
        action,
    }
}

fn id(typed: &str) -> std::result::Result<CallId, std::num::ParseIntError> {
    typed.trim_start_matches('#').parse().map(CallId)
}

/// Reads a reference to look for, and refuses an empty one.
fn reference(typed: &str) -> Result<Remark> {
    let reference = Some(Remark::new(typed)?).filter(|it| it.get().is_some());
    Ok(reference.ok_or(&text::calls_cli::NO_REFERENCE)?)
}

fn time(typed: &str, direction: Direction, local: &Local) -> Result<Timestamp> {
    Ok(local.read(typed, direction)?)
}

/// The past time that a flag gives, or else now.
fn time_or_now(typed: Option<&str>, local: &Local) -> Result<Timestamp> {
    typed.map_or(Ok(local.now), |typed| time(typed, Direction::Past, local))
}

/// What a dispatcher can add to a call, when opening it or later.
#[derive(Debug, clap::Args)]
struct Details {
    /// A short note, seen on every console
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    note: Option<String>,
    /// The vehicle
    #[arg(long, value_name = "TEXT")]
    unit: Option<String>,
    /// The dispatch system's own number for the call
    #[arg(long, value_name = "TEXT")]
    reference: Option<String>,
    /// The expected travel time, which takes the margin's place; 0 clears it
    #[arg(long, value_name = "MINUTES")]
    travel: Option<String>,
    /// Marks the call E (élevée): first within its priority
    #[arg(long, value_name = "BOOL", require_equals = true, num_args = 0..=1, default_missing_value = "true")]
    elevated: Option<bool>,
}

impl Details {
    fn actions(&self) -> Result<Vec<CallAction>> {
        let remark = |typed: &Option<String>| typed.as_deref().map(Remark::new).transpose();
        let minutes = |typed| calls::minutes(typed).ok_or_else(|| text::time::not_minutes(typed));
        let actions = [
            remark(&self.note)?.map(|text| CallAction::Note { text }),
            remark(&self.unit)?.map(|text| CallAction::Unit { text }),
            remark(&self.reference)?.map(|text| CallAction::Reference { text }),
            self.travel
                .as_deref()
                .map(minutes)
                .transpose()?
                .map(CallAction::travel),
            self.elevated.map(|on| CallAction::Elevated { on }),
        ];
        Ok(actions.into_iter().flatten().collect())
    }
}
