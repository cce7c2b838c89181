//! Opening a SQLite file: its creation, its version and its migrations.
//!
//! A file is built under another name and then renamed, so a database that exists is whole.

use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::time::Duration;

use percent_encoding::{NON_ALPHANUMERIC, percent_encode};
use rusqlite::config::DbConfig::SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE;
use rusqlite::{Connection, OpenFlags, TransactionBehavior};
use tempfile::NamedTempFile;

use super::{Database, Schema, has_wal};
use crate::store::fault::{Cause, Fault};
use crate::store::folder;

/// How a connection opens its file.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    Writable,
    ReadOnly,
    /// Read-only, and without the `-shm` file in which SQLite keeps its locks.
    Unlocked,
}

impl Database {
    /// Opens the schema's file in `folder`, making both if need be. A lock is waited for up to
    /// `max_wait`.
    pub fn open(folder: &Path, schema: &Schema, max_wait: Duration) -> Result<Self, Fault> {
        let path = absolute(&folder.join(schema.file));
        let open = || {
            folder::prepare(folder)?;
            create(&path, schema)?;
            folder::close_to_others(&path);
            // Treat a read-only file as read-only even for root, who could write it.
            if path.metadata()?.permissions().readonly() {
                return Self::connect_read_only(&path, schema, max_wait);
            }
            match Self::connect(&path, schema, Mode::Writable, max_wait) {
                // There is no room or no right to make the `-shm` file, or to migrate.
                Err(cause @ (Cause::Full | Cause::ReadOnly | Cause::Denied)) => {
                    let fallback = Self::connect_read_only(&path, schema, max_wait);
                    let database = fallback.map_err(|_| cause.clone())?;
                    let unwritable = Some(cause);
                    Ok(Self {
                        unwritable,
                        ..database
                    })
                }
                other => other,
            }
        };
        open().map_err(|cause: Cause| cause.at(&path))
    }

    /// Opens any file of this schema, such as a backup, and changes nothing in it or beside it.
    pub fn open_read_only(path: &Path, schema: &Schema) -> Result<Self, Fault> {
        let opened = Self::connect_read_only(&absolute(path), schema, Duration::from_secs(5));
        opened.map_err(|cause| cause.at(path))
    }

    /// An empty database in a hidden file beside `path`. [`Self::publish`] gives it that name.
    pub fn draft(path: &Path, schema: &Schema) -> Result<(Self, NamedTempFile), Cause> {
        let file = folder::draft(path)?;
        let mut connection = Connection::open(absolute(file.path()))?;
        // No other process uses the draft, and publishing it syncs it to disk.
        connection.execute_batch("PRAGMA synchronous = OFF; PRAGMA journal_mode = MEMORY")?;
        connection.pragma_update(None, "application_id", schema.application_id)?;
        migrate(&mut connection, schema)?;
        let database = Self {
            connection,
            path: path.to_owned(),
            version: schema.migrations.len(),
            opened: file.as_file().metadata()?,
            unwritable: None,
            unlocked: false,
        };
        Ok((database, file))
    }

    /// Closes a draft and gives it its name, unless a file already has that name.
    pub fn publish(self, draft: NamedTempFile) -> Result<(), Cause> {
        self.connection.close().map_err(|(_, error)| error)?;
        folder::publish(draft, &self.path)
    }

    fn connect_read_only(path: &Path, schema: &Schema, max_wait: Duration) -> Result<Self, Cause> {
        // With no write-ahead log, the file holds everything and can be read without locks.
        let mode = if has_wal(path) {
            Mode::ReadOnly
        } else {
            Mode::Unlocked
        };
        Self::connect(path, schema, mode, max_wait)
    }

    fn connect(
        path: &Path,
        schema: &Schema,
        mode: Mode,
        max_wait: Duration,
    ) -> Result<Self, Cause> {
        let opened = path.metadata()?;
        // SQLite would take an empty file for a new database, and delete its log.
        if opened.len() == 0 || !opened.is_file() {
            return Err(Cause::Damaged);
        }
        let (access, parameters) = match mode {
            Mode::Writable => (OpenFlags::SQLITE_OPEN_READ_WRITE, ""),
            Mode::ReadOnly => (OpenFlags::SQLITE_OPEN_READ_ONLY, ""),
            Mode::Unlocked => (OpenFlags::SQLITE_OPEN_READ_ONLY, "?immutable=1"),
        };
        let encoded = percent_encode(path.as_os_str().as_bytes(), NON_ALPHANUMERIC);
        let uri = format!("file:{encoded}{parameters}");
        let mut connection = Connection::open_with_flags(uri, access | OpenFlags::SQLITE_OPEN_URI)?;
        // SQLite silently opens for reading a file that this user may not write.
        if mode == Mode::Writable && connection.is_readonly("main")? {
            return Err(Cause::ReadOnly);
        }
        connection.busy_timeout(max_wait)?;
        // Closing would write the log into the file. Prevent that until the file is known to be
        // ours.
        connection.set_db_config(SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, true)?;
        let mut version = version(&connection, schema)?;
        connection.execute_batch("PRAGMA cell_size_check = ON")?;
        if mode == Mode::Writable {
            connection.execute_batch(
                "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA fullfsync = ON;
                 PRAGMA secure_delete = ON;",
            )?;
            if version < schema.migrations.len() {
                migrate(&mut connection, schema)?;
                version = schema.migrations.len();
            }
            connection.set_db_config(SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, false)?;
        }
        Ok(Self {
            connection,
            path: path.to_owned(),
            version,
            opened,
            unwritable: (mode != Mode::Writable).then_some(Cause::ReadOnly),
            unlocked: mode == Mode::Unlocked,
        })
    }
}

/// A relative path would change its meaning with the working folder, and may look like a URI.
fn absolute(path: &Path) -> std::path::PathBuf {
    std::path::absolute(path).unwrap_or_else(|_| path.to_owned())
}

/// Makes the file if it is absent. Of several processes that race, one's draft is kept.
fn create(path: &Path, schema: &Schema) -> Result<(), Cause> {
    // Look for the log before the file. In the other order, the log of a database that another
    // process made in between would look stray.
    let has_wal = has_wal(path);
    if crate::files::is_present(path) {
        return Ok(());
    }
    if has_wal {
        return Err(Cause::StrayLog);
    }
    let (database, draft) = Database::draft(path, schema)?;
    folder::give_to_folder_owner(&draft);
    // Entering WAL mode takes a lock that SQLite does not wait for, so do it while no other process
    // can open the file.
    database
        .connection
        .execute_batch("PRAGMA journal_mode = WAL")?;
    match database.publish(draft) {
        Err(Cause::Exists) => Ok(()),
        other => other,
    }
}

/// The file's format version. Another program's file, or a newer one, is refused.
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
