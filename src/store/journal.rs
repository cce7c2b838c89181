//! The journal of calls: events are appended, and a call is what its events fold into.

use std::ops::Range;
use std::path::Path;
use std::time::Duration;

use jiff::Timestamp;
use rusqlite::{Connection, Params, params};

use super::database::{Database, Schema};
use super::{Cause, Fault};
use crate::calls::{Call, CallId, Event};

const SCHEMA: Schema = Schema {
    file: "calls.db",
    application_id: i32::from_be_bytes(*b"GRLc"),
    migrations: &[include_str!("calls-1.sql"), include_str!("calls-2.sql")],
};

pub(super) const OPEN_IDS: &str = "SELECT id FROM calls WHERE ended IS NULL";

pub(super) const ENDED_IDS: &str = "SELECT id FROM calls WHERE ended >= ?";

/// A purge frees the lock after this many calls, so that consoles can write meanwhile.
const PURGE_BATCH: u32 = 1000;
/// Longer than SQLite's longest nap between two tries for a lock.
const PURGE_PAUSE: Duration = Duration::from_millis(110);

pub struct Journal(Database);

#[derive(Debug, Default)]
pub struct OpenCalls {
    pub calls: Vec<Call>,
    /// Set if some call could not be read. That one must not hide the others' clocks.
    pub damage: Option<Fault>,
}

impl Journal {
    /// Opens the journal in the state folder. A lock is waited for up to `patience`.
    pub fn open(folder: &Path, patience: Duration) -> Result<Self, Fault> {
        Database::open(folder, &SCHEMA, patience).map(Self)
    }

    /// Whether `folder` holds a journal, or the log of one.
    pub fn exists(folder: &Path) -> bool {
        ["", "-wal"]
            .iter()
            .any(|ending| folder.join(format!("{}{ending}", SCHEMA.file)).exists())
    }

    /// Everything that is wrong with the journal in `folder`, found by reading all of it.
    pub fn examine(folder: &Path) -> Vec<Fault> {
        let journal = match Self::open(folder, Duration::from_secs(5)) {
            Ok(journal) => journal,
            Err(fault) => return vec![fault],
        };
        let readable = || journal.open_calls().map(|open| open.damage);
        let damage = journal
            .0
            .verify()
            .and_then(|()| readable())
            .unwrap_or_else(Some);
        let unwritable = journal.0.warning().or(journal.0.write(|_| Ok(())).err());
        damage.into_iter().chain(unwritable).collect()
    }

    /// The file itself, for what any of our databases can do.
    pub fn database(&self) -> &Database {
        &self.0
    }

    /// Records a new call, and gives it back with its number.
    pub fn add(&self, call: Call) -> Result<Call, Fault> {
        self.0.write(|db| insert(db, None, call))
    }

    /// Like [`Self::add`], for a call that the journal may hold already, whole or in part. One that
    /// comes from a lost journal keeps its number if that is free.
    pub fn merge(&self, mut call: Call) -> Result<Call, Fault> {
        self.0.write(|db| match twin(db, &call)? {
            Some(twin) if !call.history().starts_with(twin.history()) => Ok(twin),
            Some(twin) => {
                call.id = twin.id;
                append(db, &call, twin.history().len()).map(|()| call)
            }
            None => {
                let kept = call.id.is_final() && load(db, call.id)?.is_none();
                insert(db, kept.then_some(call.id), call)
            }
        })
    }

    /// Lets `change` record events on the call as it stands, while no one else can. If `change`
    /// fails, none of them is kept. It is given `None` if there is no such call.
    pub fn amend<E>(
        &self,
        id: CallId,
        change: impl FnOnce(Option<Call>) -> Result<Call, E>,
    ) -> Result<Result<Call, E>, Fault> {
        self.0.write(|db| {
            let stored = load(db, id)?;
            let known = stored.as_ref().map_or(0, |call| call.history().len());
            let changed = change(stored);
            if let Ok(call) = &changed {
                append(db, call, known)?;
            }
            Ok(changed)
        })
    }

    pub fn call(&self, id: CallId) -> Result<Option<Call>, Fault> {
        self.0.read(|db| load(db, id))
    }

    /// The calls on the board, in no order. The cost does not grow with the journal.
    pub fn open_calls(&self) -> Result<OpenCalls, Fault> {
        self.0.read(|db| {
            let mut open = OpenCalls::default();
            for id in ids(db, OPEN_IDS, [])? {
                match load(db, id) {
                    Ok(Some(call)) => open.calls.push(call),
                    Ok(None) | Err(Cause::Damaged) => {
                        open.damage = Some(Cause::Damaged.at(self.0.path()));
                    }
                    Err(cause) => return Err(cause),
                }
            }
            Ok(open)
        })
    }

    /// The calls that ended at `since` or later, in no order. Unreadable ones are left out.
    pub fn ended_since(&self, since: Timestamp) -> Result<Vec<Call>, Fault> {
        self.0.read(|db| {
            let ended = ids(db, ENDED_IDS, [since.as_second()])?.into_iter();
            Ok(ended.filter_map(|id| load(db, id).ok()?).collect())
        })
    }

    /// Visits each call received in `period`, to the second, earliest first.
    pub fn each(
        &self,
        period: &Range<Timestamp>,
        mut visit: impl FnMut(Call),
    ) -> Result<(), Fault> {
        let sql = "SELECT id FROM calls WHERE received >= ? AND received < ? ORDER BY received, id";
        self.0.read(|db| {
            for id in ids(db, sql, [period.start.as_second(), period.end.as_second()])? {
                visit(load(db, id)?.ok_or(Cause::Damaged)?);
            }
            Ok(())
        })
    }

    /// How many calls [`Self::purge`] would erase.
    pub fn purgeable(&self, before: Timestamp) -> Result<usize, Fault> {
        self.0
            .read(|db| Ok(ended_before(db, before, u32::MAX)?.len()))
    }

    /// Erases the calls that ended before `before`, and records that it did. Open calls stay.
    pub fn purge(&self, before: Timestamp, who: &str, now: Timestamp) -> Result<usize, Fault> {
        let batch = |db: &Connection| {
            let old = ended_before(db, before, PURGE_BATCH)?;
            for id in &old {
                db.prepare_cached("DELETE FROM calls WHERE id = ?")?
                    .execute([id.0])?;
                db.prepare_cached("DELETE FROM events WHERE call = ?")?
                    .execute([id.0])?;
            }
            let record = params![now.to_string(), who, before.to_string(), old.len() as i64];
            db.execute("INSERT INTO purges VALUES (?, ?, ?, ?)", record)?;
            Ok(old.len())
        };
        let mut erased = 0;
        loop {
            let count = self.0.write(batch)?;
            erased += count;
            if count < PURGE_BATCH as usize {
                return Ok(erased);
            }
            std::thread::sleep(PURGE_PAUSE);
        }
    }
}

/// The stored call that has the same opening as `call`, to the nanosecond.
fn twin(db: &Connection, call: &Call) -> Result<Option<Call>, Cause> {
    let sql = "SELECT id FROM calls WHERE id = ? OR received = ?";
    for id in ids(db, sql, [call.id.0, call.received.as_second()])? {
        let twin = load(db, id)?.filter(|it| it.history().first() == call.history().first());
        if twin.is_some() {
            return Ok(twin);
        }
    }
    Ok(None)
}

/// Stores a call under `number`, or else the next one.
fn insert(db: &Connection, number: Option<CallId>, mut call: Call) -> Result<Call, Cause> {
    let number = number.map(|id| id.0);
    db.execute("INSERT INTO calls (id, received) VALUES (?, 0)", [number])?;
    call.id = CallId(db.last_insert_rowid());
    append(db, &call, 0).map(|()| call)
}

fn ended_before(db: &Connection, before: Timestamp, limit: u32) -> Result<Vec<CallId>, Cause> {
    let sql = "SELECT id FROM calls WHERE received < ?1 AND ended < ?1 LIMIT ?2";
    ids(db, sql, params![before.as_second(), limit])
}

fn ids(db: &Connection, sql: &str, params: impl Params) -> Result<Vec<CallId>, Cause> {
    let mut statement = db.prepare_cached(sql)?;
    let rows = statement.query_map(params, |row| row.get(0).map(CallId))?;
    Ok(rows.collect::<Result<_, _>>()?)
}

fn load(db: &Connection, id: CallId) -> Result<Option<Call>, Cause> {
    let mut statement =
        db.prepare_cached("SELECT at, who, action FROM events WHERE call = ? ORDER BY step")?;
    let (mut rows, mut history) = (statement.query([id.0])?, Vec::new());
    while let Some(row) = rows.next()? {
        history.push(event(row).ok_or(Cause::Damaged)?);
    }
    if history.is_empty() {
        return Ok(None);
    }
    Call::fold(id, history).map(Some).ok_or(Cause::Damaged)
}

fn event(row: &rusqlite::Row) -> Option<Event> {
    let text = |column: usize| row.get_ref(column).ok()?.as_str().ok();
    Some(Event {
        at: text(0)?.parse().ok()?,
        who: text(1)?.to_owned(),
        action: serde_json::from_str(text(2)?).ok()?,
    })
}

/// Writes the events of `call` past the first `known`, and keeps the index in step.
fn append(db: &Connection, call: &Call, known: usize) -> Result<(), Cause> {
    let mut insert = db.prepare_cached("INSERT INTO events VALUES (?, ?, ?, ?, ?)")?;
    for (event, step) in call.history().iter().zip(0_i64..).skip(known) {
        let action = serde_json::to_string(&event.action).map_err(std::io::Error::from)?;
        insert.execute(params![
            call.id.0,
            step,
            event.at.to_string(),
            event.who,
            action
        ])?;
    }
    let ended = call.ended.as_ref().map(|(at, _)| at.as_second());
    db.execute(
        "UPDATE calls SET received = ?, ended = ? WHERE id = ?",
        params![call.received.as_second(), ended, call.id.0],
    )?;
    Ok(())
}
