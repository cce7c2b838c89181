//! Backups. Each is one SQLite file in the format of `calls.db`, even if made from PostgreSQL.

use std::fs;
use std::path::Path;

use super::{Journal, transact};
use crate::calls::CallId;
use crate::store::database::Database;
use crate::store::fault::{Cause, Fault};
use crate::store::history::SCHEMA as DRILLS;
use crate::store::sqlite::{SCHEMA, Sqlite};
use crate::store::storage::{Access, CallFilter, Storage, StoredCall};

/// What a backup holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BackupContents {
    pub calls: usize,
    pub has_drills: bool,
}

impl Journal {
    /// Copies the journal as it stands at one instant to a new file, while others go on writing.
    /// Every call is checked, so a backup that succeeds can be restored.
    pub fn backup(&mut self, to: &Path, with_drills: bool) -> Result<BackupContents, Fault> {
        if crate::files::is_present(to) {
            return Err(Cause::Exists.at(to));
        }
        let drills = match with_drills && DRILLS.exists_in(&self.places.state) {
            true => Some(self.drills_file(to)?),
            false => None,
        };
        self.storage.verify().map_err(|cause| self.fault(cause))?;
        let check = |call: &StoredCall| call.decode().map(drop);
        let calls = self.transact(Access::Read, |source| {
            Ok(write_file(source, to, drills.as_deref(), check))
        })??;
        let has_drills = drills.is_some();
        Ok(BackupContents { calls, has_drills })
    }

    /// The drills' history as the bytes of one file. The copy is made beside `scratch`.
    fn drills_file(&self, scratch: &Path) -> Result<Vec<u8>, Fault> {
        let history = Database::open(&self.places.state, &DRILLS, self.options.max_wait)?;
        history.verify().map_err(|cause| cause.at(history.path()))?;
        let copy = || {
            let (mut copy, file) = Database::draft(scratch, &DRILLS)?;
            history.copy_into(&mut copy)?;
            drop(copy);
            Ok(fs::read(file.path())?)
        };
        copy().map_err(|cause: Cause| cause.at(scratch))
    }
}

/// Writes all of `source`, which is in a transaction, to a new file, and counts its calls.
pub(super) fn write_file(
    source: &mut dyn Storage,
    to: &Path,
    drills: Option<&[u8]>,
    check: impl Fn(&StoredCall) -> Result<(), Cause>,
) -> Result<usize, Fault> {
    let in_file = |cause: Cause| cause.at(to);
    let (database, draft) = Database::draft(to, &SCHEMA).map_err(in_file)?;
    let mut file = Sqlite::new(database)?;
    let copied = transact(&mut file, Access::Bulk, |file| {
        Ok(copy(source, file, 0, check))
    });
    let calls = copied.map_err(in_file)??;
    if let Some(bytes) = drills {
        file.attach(DRILLS.file, bytes).map_err(in_file)?;
    }
    file.into_database().publish(draft).map_err(in_file)?;
    Ok(calls)
}

/// Replaces all that `target` holds with `source`, and counts the calls. Both are in a transaction.
/// No number up to `reserved` will be given again.
pub(super) fn copy(
    source: &mut dyn Storage,
    target: &mut dyn Storage,
    reserved: i64,
    check: impl Fn(&StoredCall) -> Result<(), Cause>,
) -> Result<usize, Fault> {
    let (source_place, target_place) = (source.place(), target.place());
    let in_source = |cause: Cause| cause.in_place(source_place.clone());
    let in_target = |cause: Cause| cause.in_place(target_place.clone());
    let last_number = source.last_number().map_err(in_source)?;
    target.clear(last_number.max(reserved)).map_err(in_target)?;
    let count = each_page(source, |page| {
        page.iter().try_for_each(&check).map_err(in_source)?;
        target.import(page).map_err(in_target)
    })?;
    for purge in source.purges().map_err(in_source)? {
        target.record_purge(&purge).map_err(in_target)?;
    }
    target.mark_log().map_err(in_target)?;
    Ok(count)
}

/// Visits every call of `source`, a page at a time, and counts them.
pub(super) fn each_page(
    source: &mut dyn Storage,
    mut visit: impl FnMut(&[StoredCall]) -> Result<(), Fault>,
) -> Result<usize, Fault> {
    let (mut after, mut count) = (CallId(0), 0);
    loop {
        let page = source.calls(&CallFilter::ByNumber { after });
        let page = page.map_err(|cause| cause.in_place(source.place()))?;
        let Some(last) = page.iter().map(|call| call.id).max() else {
            return Ok(count);
        };
        visit(&page)?;
        (after, count) = (last, count + page.len());
    }
}
