//! Copying a whole SQLite database, and moving a damaged one out of the way.

use std::path::{Path, PathBuf};
use std::{fs, io};

use rusqlite::backup::{Backup, StepResult};

use super::{Database, with_ending};
use crate::store::fault::Cause;

impl Database {
    /// Replaces all that `target` holds with this database as it stands at one instant. Other
    /// programs may go on using both.
    pub fn copy_into(&self, target: &mut Self) -> Result<(), Cause> {
        if let Some(cause) = &target.unwritable {
            return Err(cause.clone());
        }
        match Backup::new(&self.connection, &mut target.connection)?.step(-1)? {
            StepResult::Done => Ok(()),
            _ => Err(Cause::Locked),
        }
    }
}

/// Renames the database at `path`, with the files that SQLite keeps beside it. Gives its new path,
/// or its write-ahead log's if there was only a log.
pub fn set_aside(path: &Path, to: &Path) -> Result<PathBuf, Cause> {
    // Move the database before its log: while the log remains, no console makes a new database.
    for ending in ["", "-shm", "-wal"] {
        match fs::rename(with_ending(path, ending), with_ending(to, ending)) {
            Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error.into()),
            _ => {}
        }
    }
    Ok(match crate::files::is_present(to) {
        true => to.to_owned(),
        false => with_ending(to, "-wal"),
    })
}
