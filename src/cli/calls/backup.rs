//! `grille calls backup` and `restore`.

use std::fs::{self, DirBuilder};
use std::num::NonZeroUsize;
use std::os::unix::fs::DirBuilderExt;
use std::path::{Path, PathBuf};

use jiff::Timestamp;
use jiff::civil::DateTime;
use serde_json::json;

use super::{MAX_WAIT, existing_journal};
use crate::cli::Context;
use crate::cli::failure::Result;
use crate::cli::output::warn;
use crate::files;
use crate::store;
use crate::text::{self, calls_cli as say};

/// The name of a backup in a folder. Names sort by their time, which is UTC.
const NAME: &str = "calls-%Y%m%dT%H%M%SZ.db";

#[derive(Debug, clap::Args)]
pub struct Backup {
    /// A new file, or a folder in which to make one named after the time
    to: PathBuf,
    /// Includes this server's history of drills
    #[arg(long)]
    drills: bool,
    /// Then deletes all but the latest N backups in the folder
    #[arg(long, value_name = "N")]
    keep: Option<NonZeroUsize>,
}

#[derive(Debug, clap::Args)]
pub struct Restore {
    /// A backup, or the calls.db of another state folder
    file: PathBuf,
    /// Also replaces this server's history of drills with the backup's
    #[arg(long)]
    drills: bool,
}

pub fn backup(args: &Backup, context: &mut Context) -> Result<()> {
    let mut journal = existing_journal(context)?;
    let ends_in_slash = args.to.as_os_str().as_encoded_bytes().ends_with(b"/");
    let mut file = args.to.clone();
    if args.to.is_dir() || ends_in_slash || args.keep.is_some() {
        let made = DirBuilder::new()
            .recursive(true)
            .mode(0o700)
            .create(&args.to);
        made.map_err(|error| files::io_fault(&args.to, &error))?;
        file.push(Timestamp::now().strftime(NAME).to_string());
    }
    let contents = journal.backup(&file, args.drills)?;
    if args.drills && !contents.has_drills {
        warn(context.lang, &say::NO_DRILLS_TO_BACK_UP);
    }
    let deleted = match args.keep {
        Some(keep) => rotate(&args.to, &file, keep)?,
        None => 0,
    };
    if context.json {
        return Ok(context.out.json(&json!({
            "file": file.to_string_lossy(),
            "calls": contents.calls,
            "drills": contents.has_drills,
            "deleted": deleted,
        }))?);
    }
    context
        .out
        .line(say::backed_up(file.display(), contents.calls));
    if deleted > 0 {
        context.out.line(say::rotated(deleted));
    }
    Ok(())
}

/// Deletes the oldest backups in `folder`, and counts them. `latest` stays, even if a clock that
/// was set back has given it the earliest name.
fn rotate(folder: &Path, latest: &Path, keep: NonZeroUsize) -> Result<usize> {
    let entries = fs::read_dir(folder).map_err(|error| files::io_fault(folder, &error))?;
    let backups = (entries.flatten())
        .filter(|entry| DateTime::strptime(NAME, entry.file_name().as_encoded_bytes()).is_ok());
    let mut older: Vec<_> = backups
        .map(|it| it.path())
        .filter(|it| it != latest)
        .collect();
    older.sort();
    older.truncate(older.len().saturating_sub(keep.get() - 1));
    for path in &older {
        fs::remove_file(path).map_err(|error| files::io_fault(path, &error))?;
    }
    Ok(older.len())
}

pub fn restore(args: &Restore, context: &mut Context) -> Result<()> {
    let (places, now) = (context.settings.places(), Timestamp::now());
    let restored = store::restore(&places, &args.file, args.drills, MAX_WAIT, now)?;
    if !restored.dropped.is_empty() {
        let numbers = restored.dropped.iter().map(|id| format!("#{id}"));
        warn(
            context.lang,
            say::open_calls_dropped(text::join(numbers, ", ")),
        );
    }
    if restored.numbers_unknown {
        warn(context.lang, &say::NUMBERS_UNKNOWN);
    }
    if context.json {
        let kept: Vec<_> = restored
            .kept
            .iter()
            .map(|it| it.to_string_lossy())
            .collect();
        return Ok(context.out.json(&json!({
            "file": args.file.to_string_lossy(),
            "calls": restored.backup.calls,
            "drills": args.drills,
            "kept": kept,
            "dropped": restored.dropped,
        }))?);
    }
    context
        .out
        .line(say::restored(args.file.display(), restored.backup.calls));
    for file in &restored.kept {
        context.out.line(say::kept(file.display()));
    }
    if restored.backup.has_drills && !args.drills {
        context.out.line(&say::DRILLS_NOT_RESTORED);
    }
    Ok(())
}
