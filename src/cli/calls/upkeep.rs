//! `grille calls backup` and `purge`.

use std::path::PathBuf;

use serde_json::json;

use super::{journal, local, time};
use crate::calls::{Direction, Refusal};
use crate::cli::Context;
use crate::cli::json::rfc3339;
use crate::error::Result;
use crate::store;
use crate::text::calls_cli as say;

#[derive(Debug, clap::Args)]
pub struct Backup {
    /// A new file, or a folder in which to make one named after the time
    to: PathBuf,
}

#[derive(Debug, clap::Args)]
pub struct Purge {
    /// A date or a time. Open calls are never erased
    #[arg(long, value_name = "TIME")]
    before: String,
    /// Counts the calls, and erases nothing
    #[arg(long)]
    dry_run: bool,
}

pub fn backup(args: &Backup, context: &mut Context) -> Result<()> {
    let mut to = args.to.clone();
    if to.is_dir() {
        to.push(local().now.strftime("calls-%Y%m%dT%H%M%SZ.db").to_string());
    }
    journal(context)?.database().backup(&to)?;
    if context.json {
        return context.out.json(&json!({ "file": to.to_string_lossy() }));
    }
    context.out.line(say::backed_up(to.display()));
    Ok(())
}

pub fn purge(args: &Purge, context: &mut Context) -> Result<()> {
    let local = local();
    let before = time(&args.before, Direction::Past, &local)?;
    // A mistyped year would erase the whole journal.
    if before > local.now {
        return Err(Refusal::Future.into());
    }
    let journal = journal(context)?;
    let count = match args.dry_run {
        true => journal.purgeable(before)?,
        false => journal.purge(before, &store::user(), local.now)?,
    };
    if context.json {
        let before = rfc3339(before, &local.zone);
        return context
            .out
            .json(&json!({ "before": before, "calls": count, "dry_run": args.dry_run }));
    }
    context.out.line(match args.dry_run {
        true => say::would_purge(count, local.time(before)),
        false => say::purged(count, local.time(before)),
    });
    Ok(())
}
