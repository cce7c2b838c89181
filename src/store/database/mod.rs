//! One of our SQLite files, once open: its transactions and its state.
//!
//! A file that is empty, foreign, damaged or newer is refused, and nothing is written to it.

mod copy;
mod open;

use std::fs::Metadata;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use rusqlite::Connection;
use rusqlite::config::DbConfig::SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE;

use super::fault::{Cause, Fault};
use super::folder;
pub use copy::set_aside;

/// The name and the tables of one kind of database file.
pub struct Schema {
    pub file: &'static str,
    /// Tells our file from any other SQLite database.
    pub application_id: i32,
    /// The SQL that leads from each version to the next. Only ever append to this.
    pub migrations: &'static [&'static str],
}

impl Schema {
    /// Whether `folder` holds this file, or its write-ahead log.
    pub fn exists_in(&self, folder: &Path) -> bool {
        exists(&folder.join(self.file))
    }
}

/// An open SQLite file whose schema and version have been checked.
pub struct Database {
    connection: Connection,
    path: PathBuf,
    version: usize,
    /// The file as it was when it was opened.
    opened: Metadata,
    /// Why nothing can be written, if so.
    unwritable: Option<Cause>,
    /// Whether the file is read without SQLite's locks, which is sound only while nobody writes.
    unlocked: bool,
}

impl Database {
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The version of the file's format. Only a read-only file can be behind its schema.
    pub fn version(&self) -> usize {
        self.version
    }

    pub fn connection(&self) -> &Connection {
        &self.connection
    }

    /// Runs `query` on one consistent view, without waiting for writers or delaying them.
    pub fn read<T>(&self, query: impl FnOnce(&Connection) -> Result<T, Cause>) -> Result<T, Fault> {
        self.finish(self.begin_read().and_then(|()| query(&self.connection)))
    }

    /// Runs `change` in one transaction, which is on disk once this returns.
    pub fn write<T>(
        &self,
        change: impl FnOnce(&Connection) -> Result<T, Cause>,
    ) -> Result<T, Fault> {
        self.finish(self.begin_write().and_then(|()| change(&self.connection)))
    }

    fn finish<T>(&self, result: Result<T, Cause>) -> Result<T, Fault> {
        let committed = result.and_then(|value| self.commit().map(|()| value));
        committed.map_err(|cause| {
            self.rollback(&cause);
            cause.at(&self.path)
        })
    }

    pub fn begin_read(&self) -> Result<(), Cause> {
        Ok(self.connection.execute_batch("BEGIN")?)
    }

    /// Takes the write lock at once: a read that turns into a write would fail instead of waiting.
    pub fn begin_write(&self) -> Result<(), Cause> {
        match &self.unwritable {
            Some(cause) => Err(cause.clone()),
            None => Ok(self.connection.execute_batch("BEGIN IMMEDIATE")?),
        }
    }

    pub fn commit(&self) -> Result<(), Cause> {
        self.connection.execute_batch("COMMIT")?;
        match self.unlocked && self.was_rewritten() {
            true => Err(Cause::Locked),
            false => Ok(()),
        }
    }

    pub fn rollback(&self, cause: &Cause) {
        // This fails only if SQLite has already rolled back.
        let _ = self.connection.execute_batch("ROLLBACK");
        self.protect_if_damaged(cause);
    }

    /// Closing a connection writes the log into the file. A damaged file must stay as it was found.
    fn protect_if_damaged(&self, cause: &Cause) {
        if *cause == Cause::Damaged {
            let _ = (self.connection).set_db_config(SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, true);
        }
    }

    /// Whether the file was moved or replaced, or has changes that this connection cannot see.
    pub fn is_stale(&self) -> bool {
        let identity = |file: &Metadata| (file.dev(), file.ino());
        let in_place =
            (self.path.metadata()).is_ok_and(|it| identity(&it) == identity(&self.opened));
        !in_place || self.unlocked && (has_wal(&self.path) || self.was_rewritten())
    }

    fn was_rewritten(&self) -> bool {
        self.path.metadata().and_then(|it| it.modified()).ok() != self.opened.modified().ok()
    }

    /// What is wrong with the file, though it can be read.
    pub fn warning(&self) -> Option<Cause> {
        (self.unwritable.clone()).or_else(|| folder::warning(&self.path))
    }

    /// Checks every page for damage, which takes time in proportion to the size of the file.
    pub fn verify(&self) -> Result<(), Cause> {
        let verdict = (self.connection).query_row("PRAGMA quick_check(1)", [], |row| row.get(0));
        let checked = verdict
            .map_err(Cause::from)
            .and_then(|verdict: String| (verdict == "ok").then_some(()).ok_or(Cause::Damaged));
        checked.inspect_err(|cause| self.protect_if_damaged(cause))
    }

    /// Writes the log into the file and empties it, so that neither keeps what has been deleted.
    /// Otherwise that waits until the last console closes.
    pub fn checkpoint(&self) -> Result<(), Cause> {
        let sql = "PRAGMA wal_checkpoint(TRUNCATE)";
        let blocked: bool = self.connection.query_row(sql, [], |row| row.get(0))?;
        if blocked { Err(Cause::Locked) } else { Ok(()) }
    }
}

/// Whether the database at `path`, or its write-ahead log, is there.
pub fn exists(path: &Path) -> bool {
    crate::files::is_present(path) || has_wal(path)
}

/// The path of a file that SQLite keeps beside a database, such as its `-wal`.
fn with_ending(path: &Path, ending: &str) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    name.push(ending);
    name.into()
}

/// Whether a write-ahead log with something in it stands beside the database at `path`.
fn has_wal(path: &Path) -> bool {
    (with_ending(path, "-wal").metadata()).is_ok_and(|log| log.len() > 0)
}
