//! The journal of calls in a SQLite file: `calls.db`, and every backup.

use std::path::Path;

use rusqlite::types::Assign;
use rusqlite::{Connection, OptionalExtension, Params, Row, ToSql, params, params_from_iter};

use super::database::{Database, Schema};
use super::fault::{Cause, Fault, Place};
use super::storage::{
    Access, CallFilter, LogEntry, OpenOptions, Param, Position, Purge, Result, Storage, StoredCall,
    StoredEvent,
};
use crate::calls::CallId;

pub const SCHEMA: Schema = Schema {
    file: "calls.db",
    application_id: i32::from_be_bytes(*b"GRLc"),
    migrations: &[include_str!("calls-1.sql"), include_str!("calls-2.sql")],
};

/// Temporary stand-ins for the tables of version 2, for a read-only file of version 1, which cannot
/// be migrated. They exist only in this connection.
const MISSING_TABLES: &str = "PRAGMA temp_store = MEMORY;
    CREATE TEMP TABLE changes AS SELECT 0 AS number, 0 AS stamp, NULL AS call, NULL AS step;
    CREATE TEMP TABLE attachments (name, bytes);";

const ENDED_BEFORE: &str = "FROM calls WHERE ended < ?1 AND received < ?1";

pub struct Sqlite(Database);

impl Sqlite {
    /// Opens the journal in the state folder.
    pub fn open(folder: &Path, options: OpenOptions) -> std::result::Result<Self, Fault> {
        if !options.create && !SCHEMA.exists_in(folder) {
            return Err(Cause::NoJournal.at(folder.join(SCHEMA.file)));
        }
        Self::new(Database::open(folder, &SCHEMA, options.max_wait)?)
    }

    pub fn new(database: Database) -> std::result::Result<Self, Fault> {
        if database.version() < 2 {
            let added = database.connection().execute_batch(MISSING_TABLES);
            added.map_err(|error| Cause::from(error).at(database.path()))?;
        }
        Ok(Self(database))
    }

    pub fn into_database(self) -> Database {
        self.0
    }

    pub fn attach(&self, name: &str, bytes: &[u8]) -> Result<()> {
        let sql = "INSERT INTO attachments VALUES (?, ?)";
        self.execute(sql, params![name, bytes]).map(drop)
    }

    pub fn attachment(&self, name: &str) -> Result<Option<Vec<u8>>> {
        let sql = "SELECT bytes FROM attachments WHERE name = ?";
        let found = self.db().query_row(sql, [name], |row| row.get(0));
        Ok(found.optional()?)
    }

    fn db(&self) -> &Connection {
        self.0.connection()
    }

    fn execute(&self, sql: &str, params: impl Params) -> Result<usize> {
        Ok(self.db().prepare_cached(sql)?.execute(params)?)
    }

    fn query<T>(
        &self,
        sql: &str,
        params: impl Params,
        read: impl FnMut(&Row) -> rusqlite::Result<T>,
    ) -> Result<Vec<T>> {
        let mut statement = self.db().prepare_cached(sql)?;
        let rows = statement.query_map(params, read)?;
        Ok(rows.collect::<rusqlite::Result<_>>()?)
    }

    fn number(&self, sql: &str, params: impl Params) -> Result<i64> {
        let mut statement = self.db().prepare_cached(sql)?;
        Ok(statement.query_row(params, |row| row.get(0))?)
    }

    fn events(&self, id: CallId) -> Result<Vec<StoredEvent>> {
        let sql = "SELECT at, who, action FROM events WHERE call = ? ORDER BY step";
        self.query(sql, [id.0], |row| {
            // A damaged cell makes its own call unreadable, and no other.
            let text = |column: usize| row.get(column).unwrap_or_default();
            Ok(StoredEvent {
                at: text(0),
                who: text(1),
                action: text(2),
            })
        })
    }
}

impl Storage for Sqlite {
    fn place(&self) -> Place {
        Place::File(self.0.path().to_owned())
    }

    fn warning(&self) -> Option<Cause> {
        self.0.warning()
    }

    fn is_stale(&self) -> bool {
        self.0.is_stale()
    }

    fn verify(&mut self) -> Result<()> {
        self.0.verify()
    }

    fn begin(&mut self, access: Access) -> Result<()> {
        match access {
            Access::Read => self.0.begin_read(),
            Access::Write | Access::Bulk => self.0.begin_write(),
        }
    }

    fn commit(&mut self) -> Result<()> {
        self.0.commit()
    }

    fn rollback(&mut self, cause: &Cause) {
        self.0.rollback(cause);
    }

    fn head(&mut self) -> Result<Position> {
        let sql = "SELECT number, stamp, call, step FROM changes ORDER BY number DESC LIMIT 1";
        let last = self.query(sql, [], log_entry)?.pop();
        Ok(last.ok_or(Cause::Damaged)?.position)
    }

    fn changes(&mut self, from: i64, limit: i64) -> Result<Vec<LogEntry>> {
        let sql = "SELECT number, stamp, call, step FROM changes
                   WHERE number >= ? ORDER BY number LIMIT ?";
        self.query(sql, [from, limit], log_entry)
    }

    fn calls(&mut self, filter: &CallFilter) -> Result<Vec<StoredCall>> {
        let (sql, params) = filter.query();
        let mut calls = self.query(&sql, params_from_iter(params), |row| {
            Ok(StoredCall {
                id: CallId(row.get(0)?),
                received: row.get(1)?,
                ended: row.get(2)?,
                events: Vec::new(),
            })
        })?;
        for call in &mut calls {
            call.events = self.events(call.id)?;
        }
        Ok(calls)
    }

    fn last_number(&mut self) -> Result<i64> {
        let sql = "SELECT coalesce(max(seq), 0) FROM sqlite_sequence WHERE name = 'calls'";
        self.number(sql, [])
    }

    /// The trigger `events_are_logged`, of `calls-2.sql`, adds each event to the log of changes.
    fn append(&mut self, call: &StoredCall) -> Result<CallId> {
        let id = self.number(
            "INSERT INTO calls VALUES (?1, ?2, ?3)
             ON CONFLICT DO UPDATE SET received = ?2, ended = ?3 RETURNING id",
            params![
                call.id.is_final().then_some(call.id.0),
                call.received,
                call.ended
            ],
        )?;
        let known = self.number("SELECT count(*) FROM events WHERE call = ?", [id])?;
        for (event, step) in call.events.iter().zip(known..) {
            let row = params![id, step, event.at, event.who, event.action];
            self.execute("INSERT INTO events VALUES (?, ?, ?, ?, ?)", row)?;
        }
        Ok(CallId(id))
    }

    fn count_ended(&mut self, before: i64) -> Result<usize> {
        Ok(self.number(&format!("SELECT count(*) {ENDED_BEFORE}"), [before])? as usize)
    }

    fn erase_ended(&mut self, before: i64, limit: i64) -> Result<usize> {
        let sql = format!("SELECT id {ENDED_BEFORE} LIMIT ?2");
        let old: Vec<i64> = self.query(&sql, [before, limit], |row| row.get(0))?;
        for id in &old {
            self.execute("DELETE FROM calls WHERE id = ?", [id])?;
            self.execute("DELETE FROM events WHERE call = ?", [id])?;
        }
        Ok(old.len())
    }

    fn scrub(&mut self) -> Result<()> {
        self.0.checkpoint()
    }

    fn purges(&mut self) -> Result<Vec<Purge>> {
        let sql = "SELECT at, who, before, calls FROM purges ORDER BY rowid";
        self.query(sql, [], |row| {
            Ok(Purge {
                at: row.get(0)?,
                who: row.get(1)?,
                before: row.get(2)?,
                calls: row.get(3)?,
            })
        })
    }

    fn record_purge(&mut self, purge: &Purge) -> Result<()> {
        let row = params![purge.at, purge.who, purge.before, purge.calls];
        (self.execute("INSERT INTO purges VALUES (?, ?, ?, ?)", row)).map(drop)
    }

    fn mark_log(&mut self) -> Result<()> {
        (self.execute("INSERT INTO changes DEFAULT VALUES", [])).map(drop)
    }

    fn clear(&mut self, last_number: i64) -> Result<()> {
        self.db().execute_batch(
            "DELETE FROM calls; DELETE FROM events; DELETE FROM purges; DELETE FROM changes;
             DELETE FROM attachments; DELETE FROM sqlite_sequence WHERE name = 'calls';",
        )?;
        let sql = "INSERT INTO sqlite_sequence VALUES ('calls', ?)";
        self.execute(sql, [last_number]).map(drop)
    }

    fn import(&mut self, calls: &[StoredCall]) -> Result<()> {
        (calls.iter()).try_for_each(|call| self.append(call).map(drop))
    }
}

impl ToSql for Param {
    fn to_sql(&self, assign: Assign) -> rusqlite::Result<()> {
        match self {
            Self::Number(number) => number.to_sql(assign),
            Self::Text(text) => text.to_sql(assign),
        }
    }
}

fn log_entry(row: &Row) -> rusqlite::Result<LogEntry> {
    let (number, stamp, call, step) = row.try_into()?;
    Ok(LogEntry::from_columns(number, stamp, call, step))
}
