//! Opening one of our SQLite files: creation, versions, durability and backup.
//!
//! A file is built under another name and then renamed, so a database that exists is whole. One that
//! is empty, foreign, damaged or newer is refused, and nothing is written to it.

use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::time::Duration;

use rusqlite::backup::{Backup, StepResult};
use rusqlite::config::DbConfig::SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE;
use rusqlite::{Connection, OpenFlags, TransactionBehavior};

use super::{Cause, Fault, folder};

/// What a file holds.
pub struct Schema {
    pub file: &'static str,
    /// Tells our file from any other SQLite database.
    pub application_id: i32,
    /// The SQL that leads from each version to the next. Only ever append to this.
    pub migrations: &'static [&'static str],
}

pub struct Database {
    connection: Connection,
    path: PathBuf,
    /// The device and inode that `path` named when it was opened.
    identity: (u64, u64),
}

impl Database {
    /// Opens the schema's file in `folder`, making both if need be. A lock is waited for up to
    /// `patience`.
    pub fn open(folder: &Path, schema: &Schema, patience: Duration) -> Result<Self, Fault> {
        // An absolute path cannot be taken for a `file:` URI.
        let folder = std::path::absolute(folder).unwrap_or_else(|_| folder.to_owned());
        let path = folder.join(schema.file);
        let opened = folder::prepare(&folder)
            .and_then(|()| create(&path, schema))
            .and_then(|()| Self::connect(&path, schema, patience));
        opened.map_err(|cause| cause.at(path))
    }

    fn connect(path: &Path, schema: &Schema, patience: Duration) -> Result<Self, Cause> {
        let metadata = path.metadata()?;
        // SQLite would take an empty file for a new database, and delete its log.
        if metadata.len() == 0 || !metadata.is_file() {
            return Err(Cause::Damaged);
        }
        folder::close_to_others(path);
        // Whoever froze the file meant it for root too.
        let access = match metadata.permissions().readonly() {
            true => OpenFlags::SQLITE_OPEN_READ_ONLY,
            false => OpenFlags::SQLITE_OPEN_READ_WRITE,
        };
        let mut connection = Connection::open_with_flags(path, access)?;
        connection.busy_timeout(patience)?;
        // Closing writes the log into the file, which must wait until the file is known to be ours.
        connection.set_db_config(SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, true)?;
        let outdated = version(&connection, schema)? < schema.migrations.len();
        connection.execute_batch(
            "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA fullfsync = ON;
             PRAGMA secure_delete = ON; PRAGMA cell_size_check = ON;",
        )?;
        if outdated && !connection.is_readonly("main")? {
            migrate(&mut connection, schema)?;
        }
        connection.set_db_config(SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, false)?;
        Ok(Self {
            connection,
            path: path.to_owned(),
            identity: (metadata.dev(), metadata.ino()),
        })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Runs `query` on one consistent view. It neither waits for writers nor delays them.
    pub fn read<T>(&self, query: impl FnOnce(&Connection) -> Result<T, Cause>) -> Result<T, Fault> {
        self.transact(TransactionBehavior::Deferred, query)
    }

    /// Runs `change` whole or not at all; once this returns, it is on disk. The lock is taken up
    /// front, since a read that turns into a write fails at once instead of waiting its turn.
    pub fn write<T>(
        &self,
        change: impl FnOnce(&Connection) -> Result<T, Cause>,
    ) -> Result<T, Fault> {
        self.transact(TransactionBehavior::Immediate, change)
    }

    fn transact<T>(
        &self,
        behavior: TransactionBehavior,
        work: impl FnOnce(&Connection) -> Result<T, Cause>,
    ) -> Result<T, Fault> {
        let run = || {
            let transaction = rusqlite::Transaction::new_unchecked(&self.connection, behavior)?;
            let value = work(&transaction)?;
            transaction.commit()?;
            Ok(value)
        };
        run().map_err(|cause: Cause| {
            if cause == Cause::Damaged {
                let _ = self
                    .connection
                    .set_db_config(SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, true);
            }
            cause.at(&self.path)
        })
    }

    /// A number that changes when another connection commits. Asking costs microseconds.
    pub fn revision(&self) -> Result<i64, Fault> {
        self.read(|db| Ok(db.pragma_query_value(None, "data_version", |row| row.get(0))?))
    }

    /// Whether the file was moved or replaced, so that other consoles would not see our writes.
    pub fn is_stale(&self) -> bool {
        !(self.path.metadata()).is_ok_and(|now| (now.dev(), now.ino()) == self.identity)
    }

    /// What is wrong with the file's permissions, though it can be used.
    pub fn warning(&self) -> Option<Fault> {
        let read_only = self.connection.is_readonly("main").unwrap_or(false);
        let cause = read_only.then_some(Cause::ReadOnly);
        Some(cause.or(folder::warning(&self.path))?.at(&self.path))
    }

    /// Reads every page, which takes time in proportion to the file.
    pub fn verify(&self) -> Result<(), Fault> {
        self.read(|db| {
            let verdict: String = db.query_row("PRAGMA quick_check(1)", [], |row| row.get(0))?;
            (verdict == "ok").then_some(()).ok_or(Cause::Damaged)
        })
    }

    /// Copies the database as it stands at one instant to a new file, while others go on writing.
    pub fn backup(&self, to: &Path) -> Result<(), Fault> {
        self.verify()?;
        let copy = || {
            let draft = folder::draft(to)?;
            let mut target = Connection::open(draft.path())?;
            if Backup::new(&self.connection, &mut target)?.step(-1)? != StepResult::Done {
                return Err(Cause::Locked);
            }
            target.close().map_err(|(_, error)| error)?;
            folder::publish(draft, to)
        };
        copy().map_err(|cause| cause.at(to))
    }
}

/// Makes the file if it is absent. Of several processes that race, one's draft is kept.
fn create(path: &Path, schema: &Schema) -> Result<(), Cause> {
    // The log is looked at first: one seen second might belong to a database made in between.
    let log = path.with_file_name(format!("{}-wal", schema.file));
    let has_log = log.metadata().is_ok_and(|log| log.len() > 0);
    if crate::files::is_present(path) {
        return Ok(());
    }
    if has_log {
        return Err(Cause::StrayLog);
    }
    let draft = folder::draft(path)?;
    let mut connection = Connection::open(draft.path())?;
    // Nobody else knows the draft, and publishing syncs it.
    connection.execute_batch("PRAGMA synchronous = OFF; PRAGMA journal_mode = MEMORY")?;
    connection.pragma_update(None, "application_id", schema.application_id)?;
    migrate(&mut connection, schema)?;
    // Entering this mode takes a lock that SQLite does not wait for, so it is done before the race.
    connection.execute_batch("PRAGMA journal_mode = WAL")?;
    connection.close().map_err(|(_, error)| error)?;
    match folder::publish(draft, path) {
        Err(Cause::Exists) => Ok(()),
        other => other,
    }
}

fn version(connection: &Connection, schema: &Schema) -> Result<usize, Cause> {
    let pragma = |name| connection.pragma_query_value(None, name, |row| row.get::<_, i32>(0));
    let found = pragma("user_version")? as u32;
    let known = schema.migrations.len() as u32;
    if pragma("application_id")? != schema.application_id {
        return Err(Cause::Damaged);
    }
    if found > known {
        return Err(Cause::Newer { found, known });
    }
    Ok(found as usize)
}

fn migrate(connection: &mut Connection, schema: &Schema) -> Result<(), Cause> {
    let transaction = connection.transaction_with_behavior(TransactionBehavior::Immediate)?;
    // Another process may have migrated while this one waited for the lock.
    for migration in &schema.migrations[version(&transaction, schema)?..] {
        transaction.execute_batch(migration)?;
    }
    transaction.pragma_update(None, "user_version", schema.migrations.len() as u32)?;
    Ok(transaction.commit()?)
}
