//! The commands that add to a call's history.

use clap::Subcommand;

use super::target::TargetCall;
use super::{Details, amend, coding, event, journal, local_now, time, time_or_now, view};
use crate::calls::{Call, CallAction, Direction, Remark, Request};
use crate::cli::Context;
use crate::cli::failure::{FailureKind, Result};
use crate::text::calls_cli;
use crate::text::time::Local;

#[derive(Debug, Subcommand)]
pub enum ChangeCommand {
    /// Records that a vehicle is assigned
    Assign {
        #[command(flatten)]
        target: TargetCall,
        /// The vehicle
        #[arg(
            long,
            value_name = "TEXT",
            default_value = "",
            hide_default_value = true
        )]
        unit: String,
        /// When, if not now
        #[arg(long, value_name = "TIME")]
        time: Option<String>,
    },
    /// Sends a further vehicle to a call that has one
    AddUnit {
        #[command(flatten)]
        target: TargetCall,
        /// The vehicle
        #[arg(long, value_name = "TEXT")]
        unit: String,
    },
    /// Takes the vehicles off a call, which waits again
    Unassign {
        #[command(flatten)]
        target: TargetCall,
        /// Takes off only this vehicle
        #[arg(long, value_name = "TEXT")]
        unit: Option<String>,
    },
    /// Adds to a call's note
    Note {
        #[command(flatten)]
        target: TargetCall,
        #[arg(required = true, value_name = "TEXT")]
        text: Vec<String>,
    },
    /// Records the arrival, which stops the clock
    Arrive {
        #[command(flatten)]
        target: TargetCall,
        /// When, if not now
        #[arg(long, value_name = "TIME")]
        time: Option<String>,
    },
    /// Records a re-evaluation, which may change the code or the priority
    Reevaluate {
        #[command(flatten)]
        target: TargetCall,
        /// The new code, in the grid that the call was opened on
        #[arg(long)]
        code: Option<String>,
        #[command(flatten)]
        flags: coding::Flags,
    },
    /// Closes a call, at any stage
    Close(TargetCall),
    /// Cancels a call
    Cancel {
        #[command(flatten)]
        target: TargetCall,
        #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
        reason: String,
    },
    /// Puts an ended call back on the board, with its first time of receipt
    Reopen(TargetCall),
    /// Corrects a call's times or details
    Edit {
        #[command(flatten)]
        target: TargetCall,
        /// The true time of receipt
        #[arg(long, value_name = "TIME")]
        received: Option<String>,
        /// The new appointment; an empty text lifts the hold on a P5
        #[arg(long, value_name = "TIME")]
        at: Option<String>,
        #[command(flatten)]
        details: Details,
    },
}

pub fn run(command: &ChangeCommand, context: &mut Context) -> Result<()> {
    let (id, mut journal) = (command.target().id, journal(context)?);
    let call = amend(&mut journal, [id], |[call], local| {
        (command.apply(call, local, context)).map_err(|failure| failure.about(id))
    })?;
    view::print_call(&call, &local_now(), context)
}

impl ChangeCommand {
    fn target(&self) -> &TargetCall {
        match self {
            Self::Reopen(target) | Self::Close(target) => target,
            Self::Assign { target, .. }
            | Self::AddUnit { target, .. }
            | Self::Unassign { target, .. }
            | Self::Note { target, .. }
            | Self::Arrive { target, .. }
            | Self::Reevaluate { target, .. }
            | Self::Cancel { target, .. }
            | Self::Edit { target, .. } => target,
        }
    }

    fn apply(&self, call: &mut Call, local: &Local, context: &Context) -> Result<()> {
        self.target().check_version(call, local)?;
        for action in self.actions(call, local, context)? {
            call.record(event(action, local))?;
        }
        Ok(())
    }

    fn actions(&self, call: &Call, local: &Local, context: &Context) -> Result<Vec<CallAction>> {
        let action = match self {
            Self::Assign { unit, time, .. } => CallAction::Assigned {
                time: time_or_now(time.as_deref(), local)?,
                unit: Remark::new(unit)?,
            },
            Self::AddUnit { unit, .. } => CallAction::UnitAdded {
                unit: Remark::new(unit)?,
            },
            Self::Unassign { unit: None, .. } => CallAction::Unassigned,
            Self::Unassign {
                unit: Some(unit), ..
            } => CallAction::UnitReleased {
                unit: Remark::new(unit)?,
            },
            Self::Note { text, .. } => CallAction::NoteAdded {
                text: Remark::new(&text.join(" "))?,
            },
            Self::Reopen(_) => CallAction::Reopened,
            Self::Arrive { time, .. } => CallAction::Arrived {
                time: time_or_now(time.as_deref(), local)?,
            },
            Self::Reevaluate {
                code: None, flags, ..
            } if flags.is_empty() => CallAction::Reevaluated { coding: None },
            Self::Reevaluate { code, flags, .. } => {
                let grid = context.catalog.grid(&call.coding.grid);
                let grid = grid.map_err(|fault| FailureKind::Grid.with(fault))?;
                let request = match code {
                    Some(typed) => coding::request(typed, &grid)?.replacing(&call.coding),
                    None => Request::repeating(&call.coding),
                };
                let coding = flags.resolve(request, &grid, local, context)?;
                CallAction::Reevaluated {
                    coding: Some(Box::new(coding)),
                }
            }
            Self::Close(_) => CallAction::Closed,
            Self::Cancel { reason, .. } => CallAction::Cancelled {
                reason: Remark::new(reason)?,
            },
            Self::Edit {
                received,
                at,
                details,
                ..
            } => {
                return edits(received.as_deref(), at.as_deref(), details, local);
            }
        };
        Ok(vec![action])
    }
}

fn edits(
    received: Option<&str>,
    at: Option<&str>,
    details: &Details,
    local: &Local,
) -> Result<Vec<CallAction>> {
    let read =
        |typed: Option<&str>, direction| typed.map(|it| time(it, direction, local)).transpose();
    let mut actions = details.actions()?;
    actions.extend(read(received, Direction::Past)?.map(|time| CallAction::Receipt { time }));
    if at.is_some_and(|typed| typed.trim().is_empty()) {
        actions.push(CallAction::HoldLifted);
    } else {
        actions.extend(read(at, Direction::Future)?.map(|time| CallAction::Appointment { time }));
    }
    if actions.is_empty() {
        return Err((&calls_cli::NOTHING_TO_EDIT).into());
    }
    Ok(actions)
}
