//! `grille calls`: the board, for dispatch systems, supervisors and administrators.

mod change;
mod coding;
mod export;
mod json;
mod open;
mod pair;
mod period;
mod report;
mod target;
mod upkeep;
mod view;

use std::time::Duration;

use clap::Subcommand;
use jiff::Timestamp;
use jiff::tz::TimeZone;

use super::output::warn;
use super::{Context, Status};
use crate::calls::{Action, CallId, Direction, Event, Remark};
use crate::error::Result;
use crate::store::{self, Journal};
use crate::text::time::Local;

/// How long a command waits for the lock. A write holds it for milliseconds.
const PATIENCE: Duration = Duration::from_secs(15);

#[derive(Debug, clap::Args)]
#[command(after_help = "TIME is RFC 3339, HH:MM, or a local date and time: \"2026-01-15 14:30\".")]
pub struct Args {
    #[command(subcommand)]
    command: Command,
}

#[derive(Debug, Subcommand)]
enum Command {
    /// Opens a call and starts its clock
    Open(open::Args),
    /// Lists the open calls, in the order in which to assign them
    List,
    /// Shows a call and its history
    Show {
        #[arg(value_parser = id)]
        id: CallId,
    },
    #[command(flatten)]
    Change(change::Command),
    #[command(flatten)]
    Pair(pair::Command),
    /// Prints every call of a period, open or not
    Export(export::Args),
    /// Gives response times by priority
    Report(period::Period),
    /// Copies the journal to a new file, while consoles run
    Backup(upkeep::Backup),
    /// Erases the calls that ended before a date
    Purge(upkeep::Purge),
}

pub fn run(args: &Args, context: &mut Context) -> Result<Status> {
    match &args.command {
        Command::Open(args) => open::run(args, context)?,
        Command::List => view::list(context)?,
        Command::Show { id } => return view::show(*id, context),
        Command::Change(command) => change::run(command, context)?,
        Command::Pair(command) => pair::run(command, context)?,
        Command::Export(args) => export::run(args, context)?,
        Command::Report(period) => report::run(period, context)?,
        Command::Backup(args) => upkeep::backup(args, context)?,
        Command::Purge(args) => upkeep::purge(args, context)?,
    }
    Ok(Status::Done)
}

/// Opens the journal, and warns of permissions that need mending.
fn journal(context: &Context) -> Result<Journal> {
    let journal = Journal::open(&context.settings.places().state, PATIENCE)?;
    let warning = journal.database().warning();
    // A write to a read-only file says so itself, and a read does not care.
    if let Some(fault) = warning.filter(|fault| fault.cause != store::Cause::ReadOnly) {
        warn(context.lang, fault.text());
    }
    Ok(journal)
}

fn local() -> Local {
    Local {
        now: Timestamp::now(),
        zone: TimeZone::system(),
    }
}

fn event(action: Action, local: &Local) -> Event {
    Event {
        at: local.now,
        who: store::user(),
        action,
    }
}

fn id(typed: &str) -> std::result::Result<CallId, std::num::ParseIntError> {
    typed.trim_start_matches('#').parse().map(CallId)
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
    travel: Option<u16>,
    /// Marks the call E (élevée): first within its priority
    #[arg(long, value_name = "BOOL", require_equals = true, num_args = 0..=1, default_missing_value = "true")]
    elevated: Option<bool>,
}

impl Details {
    fn actions(&self) -> Result<Vec<Action>> {
        let remark = |typed: &Option<String>| typed.as_deref().map(Remark::new).transpose();
        let actions = [
            remark(&self.note)?.map(|text| Action::Note { text }),
            remark(&self.unit)?.map(|text| Action::Unit { text }),
            remark(&self.reference)?.map(|text| Action::Reference { text }),
            self.travel.map(Action::travel),
            self.elevated.map(|on| Action::Elevated { on }),
        ];
        Ok(actions.into_iter().flatten().collect())
    }
}
