//! Restoring a backup: all of it is checked, what it replaces is kept, and no number is reused.
//!
//! The journal is replaced in one transaction, so consoles can stay open.

use std::io::Write;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::time::Duration;

use jiff::Timestamp;
use tempfile::NamedTempFile;

use super::backup::{self, BackupContents};
use super::{CallSet, Journal};
use crate::calls::CallId;
use crate::settings::Places;
use crate::store::database::{self, Database};
use crate::store::fault::{Cause, Fault, Place};
use crate::store::folder;
use crate::store::history::SCHEMA as DRILLS;
use crate::store::sqlite::{SCHEMA, Sqlite};
use crate::store::storage::{Access, CallFilter, Storage};
use crate::text::{files, store as say};

/// What a restore did.
#[derive(Debug)]
pub struct Restored {
    pub backup: BackupContents,
    /// The files that hold what was replaced.
    pub kept: Vec<PathBuf>,
    /// The calls that were open, and that the backup lacks.
    pub dropped: Vec<CallId>,
    /// Whether the replaced journal was too damaged to say which numbers it had given.
    pub numbers_unknown: bool,
}

/// Replaces the journal of `places` with the backup in `file`, and the drills' history if asked.
pub fn restore(
    places: &Places,
    file: &Path,
    with_drills: bool,
    max_wait: Duration,
    now: Timestamp,
) -> Result<Restored, Fault> {
    let (mut source, contents) =
        open_backup(file, &Journal::place(places)).map_err(as_bad_backup)?;
    folder::prepare(&places.state).map_err(|cause| cause.at(&places.state))?;
    let drills = match with_drills {
        true => Some(extract_drills(&source, file, &places.state)?),
        false => None,
    };
    let mut restored = Restored {
        backup: contents,
        kept: Vec::new(),
        dropped: Vec::new(),
        numbers_unknown: false,
    };
    let kept = |name| unused_name(&places.state, name, now);
    let (mut journal, reserved) = open_target(places, max_wait, kept("calls"), &mut restored)?;
    let target = journal.storage.as_mut();
    let replaced = replace(&mut source, target, reserved, kept("calls"), &mut restored);
    replaced.inspect_err(|fault| target.rollback(&fault.cause))?;
    if let Some((history, _file)) = drills {
        let kept = replace_drills(&history, &places.state, max_wait, kept("drills"))?;
        restored.kept.extend(kept);
    }
    Ok(restored)
}

/// Opens the backup in a transaction, and reads every call in it.
fn open_backup(file: &Path, target: &Place) -> Result<(Sqlite, BackupContents), Fault> {
    let refuse = |why| Cause::BadBackup(why).at(file);
    let found = std::fs::File::open(file).and_then(|file| file.metadata());
    let found = found.map_err(|error| refuse(files::io_error(&error)))?;
    if let Place::File(live) = target
        && (live.metadata()).is_ok_and(|it| (it.dev(), it.ino()) == (found.dev(), found.ino()))
    {
        return Err(refuse(say::IS_THE_JOURNAL.clone()));
    }
    let in_file = |cause: Cause| cause.at(file);
    let mut source = Sqlite::new(Database::open_read_only(file, &SCHEMA)?)?;
    source.begin(Access::Read).map_err(in_file)?;
    source.verify().map_err(in_file)?;
    let calls = backup::each_page(&mut source, |page| {
        (page.iter()).try_for_each(|call| call.decode().map(drop).map_err(in_file))
    })?;
    let has_drills = source.attachment(DRILLS.file).map_err(in_file)?.is_some();
    Ok((source, BackupContents { calls, has_drills }))
}

/// Rewords a fault in the backup itself, for which the usual fix, to restore a backup, is wrong.
fn as_bad_backup(fault: Fault) -> Fault {
    let why = match fault.cause {
        Cause::BadBackup(_) | Cause::Newer { .. } => return fault,
        Cause::Damaged | Cause::Other(_) => say::NOT_A_BACKUP.clone(),
        other => other.text(),
    };
    Cause::BadBackup(why).in_place(fault.place)
}

/// Opens the journal to restore into. A damaged file is first moved to `aside`. Also gives the
/// highest call number of that damaged file if it can still be read, or else 0.
fn open_target(
    places: &Places,
    max_wait: Duration,
    aside: PathBuf,
    restored: &mut Restored,
) -> Result<(Journal, i64), Fault> {
    let mut last_number = None;
    let opened = Journal::open(places, max_wait).and_then(|mut journal| {
        last_number = journal.storage.last_number().ok();
        match journal.storage.verify() {
            Ok(()) => Ok(journal),
            Err(cause) => Err(journal.fault(cause)),
        }
    });
    match opened {
        Err(Fault {
            place: Place::File(path),
            cause: Cause::Damaged | Cause::StrayLog,
        }) => {
            let kept = database::set_aside(&path, &aside).map_err(|cause| cause.at(&path))?;
            restored.kept.push(kept);
            restored.numbers_unknown = last_number.is_none();
            Ok((Journal::open(places, max_wait)?, last_number.unwrap_or(0)))
        }
        other => Ok((other?, 0)),
    }
}

/// Copies `target` to `kept`, and then `source` into it, under one lock.
fn replace(
    source: &mut dyn Storage,
    target: &mut dyn Storage,
    reserved: i64,
    kept: PathBuf,
    restored: &mut Restored,
) -> Result<(), Fault> {
    let place = target.place();
    let in_target = |cause: Cause| cause.in_place(place.clone());
    target.begin(Access::Bulk).map_err(in_target)?;
    // Erase no calls, to learn whether this role may erase before spending time on a copy.
    target.erase_ended(i64::MIN, 0).map_err(in_target)?;
    let last_number = target.last_number().map_err(in_target)?;
    let were_open = CallSet::read(target, &CallFilter::Open).map_err(in_target)?;
    if last_number > 0 {
        backup::write_file(target, &kept, None, |_| Ok(()))?;
        restored.kept.push(kept);
    }
    backup::copy(source, target, reserved.max(last_number), |_| Ok(()))?;
    for call in were_open.calls {
        let same = CallFilter::OpenedAt(call.history()[0].at);
        if target.calls(&same).map_err(in_target)?.is_empty() {
            restored.dropped.push(call.id);
        }
    }
    restored.dropped.sort();
    // If the source was read without locks, its commit fails if the file changed meanwhile.
    source
        .commit()
        .map_err(|cause| cause.in_place(source.place()))?;
    target.commit().map_err(in_target)
}

/// The drills' history that `backup` carries, checked, in a temporary file in the state folder.
fn extract_drills(
    backup: &Sqlite,
    file: &Path,
    state: &Path,
) -> Result<(Database, NamedTempFile), Fault> {
    let bytes = backup
        .attachment(DRILLS.file)
        .map_err(|cause| cause.at(file))?;
    let bytes = bytes.ok_or_else(|| Cause::BadBackup(say::NO_DRILLS.clone()).at(file))?;
    let written = folder::draft(&state.join(DRILLS.file))
        .and_then(|mut draft| draft.write_all(&bytes).map(|()| draft));
    let draft = written.map_err(|error| Cause::from(error).at(state))?;
    let opened = Database::open_read_only(draft.path(), &DRILLS).map_err(|fault| fault.cause);
    let checked = opened.and_then(|history| history.verify().map(|()| history));
    Ok((
        checked.map_err(|cause| as_bad_backup(cause.at(file)))?,
        draft,
    ))
}

/// Replaces the drills' history with `history`, and gives the file that keeps the old one.
fn replace_drills(
    history: &Database,
    state: &Path,
    max_wait: Duration,
    kept: PathBuf,
) -> Result<Option<PathBuf>, Fault> {
    let (path, existed) = (state.join(DRILLS.file), DRILLS.exists_in(state));
    let open = || Database::open(state, &DRILLS, max_wait).map_err(|fault| fault.cause);
    let replace = || {
        let (mut live, kept) = match open().and_then(|live| live.verify().map(|()| live)) {
            Err(Cause::Damaged | Cause::StrayLog) => {
                let kept = database::set_aside(&path, &kept)?;
                (open()?, Some(kept))
            }
            Ok(live) if existed => {
                let (mut copy, draft) = Database::draft(&kept, &DRILLS)?;
                live.copy_into(&mut copy)?;
                copy.publish(draft)?;
                (live, Some(kept))
            }
            other => (other?, None),
        };
        history.copy_into(&mut live).map(|()| kept)
    };
    replace().map_err(|cause| cause.at(&path))
}

/// `replaced-calls-20260115T193000Z.db`, with a number if that is taken.
fn unused_name(folder: &Path, name: &str, now: Timestamp) -> PathBuf {
    let stem = format!("replaced-{name}-{}", now.strftime("%Y%m%dT%H%M%SZ"));
    let mut path = folder.join(format!("{stem}.db"));
    for number in 2.. {
        if !database::exists(&path) {
            break;
        }
        path = folder.join(format!("{stem}-{number}.db"));
    }
    path
}
