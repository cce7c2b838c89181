//! `grille calls open`.

use super::json::CallJson;
use super::{Details, coding, event, journal, local_now, time_or_now, view};
use crate::calls::{Call, CallAction, CallId};
use crate::cli::Context;
use crate::cli::failure::{FailureKind, Result};
use crate::cli::output::warn;
use crate::text::{self, calls_cli as say};

#[derive(Debug, clap::Args)]
pub struct OpenArgs {
    /// A code in any usual spelling, or a priority alone: 17-D-3, 17d03g, P5
    #[arg(required = true, value_name = "CODE|PRIORITY")]
    code: Vec<String>,
    #[command(flatten)]
    flags: coding::Flags,
    /// When the call was received, if not now
    #[arg(long, value_name = "TIME")]
    received: Option<String>,
    #[command(flatten)]
    details: Details,
    /// Gives the call that already has --reference, if there is one, so that a retry is safe
    #[arg(long, requires = "reference")]
    once: bool,
}

pub fn run(args: &OpenArgs, context: &mut Context) -> Result<()> {
    let grid = context
        .grid()
        .map_err(|fault| FailureKind::Grid.with(fault))?;
    let local = local_now();
    let request = coding::request(&args.code.join(" "), &grid)?;
    let coding = args.flags.resolve(request, &grid, &local, context)?;
    let received = time_or_now(args.received.as_deref(), &local)?;
    let opening = CallAction::Opened {
        coding: Box::new(coding),
        received,
    };
    // The journal gives the call its number.
    let mut call = Call::open(CallId(0), event(opening, &local))?;
    for action in args.details.actions()? {
        call.record(event(action, &local))?;
    }
    if args.once {
        return open_once(&call, context);
    }
    let call = journal(context)?.write(|writer| writer.add(call.clone()))?;
    view::print_call(&call, &local, context)
}

/// Opens `asked` unless a call already has its reference, and prints the call either way.
fn open_once(asked: &Call, context: &mut Context) -> Result<()> {
    let reference = super::reference(&asked.reference.to_string())?;
    let (call, created) = journal(context)?.write(|writer| {
        let existing = writer.with_reference(&reference)?.into_iter();
        match existing.max_by_key(|call| (call.is_open(), call.id)) {
            Some(call) => Ok((call, false)),
            None => Ok((writer.add(asked.clone())?, true)),
        }
    })?;
    // A reference that is used twice by mistake would hide a new patient.
    let (existing, wanted) = (opening_name(&call), opening_name(asked));
    if existing != wanted {
        warn(context.lang, say::other_code(call.id, existing, wanted));
    } else if !created && !context.json {
        warn(context.lang, say::already_open(call.id));
    }
    let local = local_now();
    if !context.json {
        return view::print_call(&call, &local, context);
    }
    let json = CallJson::new(&call, &context.settings.calls.rules(), &local);
    Ok(context
        .out
        .json(&json.with_history(&call, &local).with_created(Some(created)))?)
}

/// The code and the priority that a call was opened with.
fn opening_name(call: &Call) -> String {
    match &call.history()[0].action {
        CallAction::Opened { coding, .. } => text::calls::name(coding),
        _ => text::calls::name(&call.coding),
    }
}
