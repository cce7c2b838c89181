//! `grille calls purge`.

use serde_json::json;

use super::{journal, local_now};
use crate::calls::{Refusal, When};
use crate::cli::Context;
use crate::cli::failure::Result;
use crate::cli::json::rfc3339;
use crate::cli::output::warn;
use crate::store;
use crate::text::calls_cli as say;

#[derive(Debug, clap::Args)]
pub struct PurgeArgs {
    /// A full date, such as 2025-01-01. Open calls are never erased
    #[arg(long, value_name = "DATE")]
    before: String,
    /// Counts the calls, and erases nothing
    #[arg(long)]
    dry_run: bool,
}

pub fn run(args: &PurgeArgs, context: &mut Context) -> Result<()> {
    let local = local_now();
    if !args.before.parse().is_ok_and(When::has_date) {
        return Err(say::needs_full_date(&args.before).into());
    }
    let before = local.read_period(&args.before)?.start;
    // A mistyped year would erase the whole journal.
    if before > local.now {
        return Err(Refusal::Future.into());
    }
    let mut journal = journal(context)?;
    let count = match args.dry_run {
        true => journal.purgeable(before)?,
        false => journal.purge(before, &store::user(), local.now)?,
    };
    if !args.dry_run
        && let Err(fault) = journal.scrub()
    {
        warn(context.lang, say::not_scrubbed(fault.detail()));
    }
    if context.json {
        let before = rfc3339(before, &local.zone);
        let result = json!({ "before": before, "calls": count, "dry_run": args.dry_run });
        return Ok(context.out.json(&result)?);
    }
    context.out.line(match args.dry_run {
        true => say::would_purge(count, local.date_and_time(before)),
        false => say::purged(count, local.date_and_time(before)),
    });
    Ok(())
}
