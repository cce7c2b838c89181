//! `grille calls open`.

use super::{Details, coding, event, journal, local, time_or_now, view};
use crate::calls::{Action, Call, CallId};
use crate::cli::Context;
use crate::error::Result;

#[derive(Debug, clap::Args)]
pub struct Args {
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
}

pub fn run(args: &Args, context: &mut Context) -> Result<()> {
    let (grid, local) = (context.grid()?, local());
    let request = coding::request(&args.code.join(" "), &grid)?;
    let coding = args.flags.resolve(request, &grid, &local, context)?;
    let received = time_or_now(args.received.as_deref(), &local)?;
    let opening = Action::Opened {
        coding: Box::new(coding),
        received,
    };
    // The journal gives the call its number.
    let mut call = Call::open(CallId(0), event(opening, &local))?;
    for action in args.details.actions()? {
        call.record(event(action, &local))?;
    }
    let call = journal(context)?.add(call)?;
    view::one(&call, &local, context)
}
