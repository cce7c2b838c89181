//! The journal's operations, in PostgreSQL's SQL.

use std::time::Duration;

use jiff::Timestamp;
use tokio_postgres::Row;
use tokio_postgres::types::Type;

use super::Postgres;
use super::connection::{BULK_DEADLINE, Connection, Parameter, WRITABILITY};
use crate::calls::CallId;
use crate::store::fault::{Cause, Place};
use crate::store::storage::{
    Access, CallFilter, LogEntry, Param, Position, Purge, Result, Storage, StoredCall, StoredEvent,
};

/// Takes the journal's lock. The server's timeout for the lock is shorter than our deadline for the
/// request. The server also ends the session of a writer that stalls while holding the lock, which
/// would otherwise block every console.
const BEGIN_WRITE: &str = "BEGIN ISOLATION LEVEL READ COMMITTED;
    SET LOCAL idle_in_transaction_session_timeout = '3s';
    SET LOCAL statement_timeout = '1s'; SELECT lock_journal(); SET LOCAL statement_timeout = 0";
const BEGIN_BULK: &str = "BEGIN ISOLATION LEVEL READ COMMITTED;
    SET LOCAL idle_in_transaction_session_timeout = '2min';
    SET LOCAL statement_timeout = '4s'; SELECT lock_journal(); SET LOCAL statement_timeout = 0";
const BEGIN_READ: &str = "BEGIN ISOLATION LEVEL REPEATABLE READ";

/// Long enough to read a day of calls over a slow link.
const LONG_READ_DEADLINE: Duration = Duration::from_secs(15);
/// How many seconds this machine's clock may differ from the database's without a warning.
const TOLERATED_SKEW: i64 = 3;
const ENDED_BEFORE: &str = "FROM calls WHERE ended < $1 AND received < $1";

impl Postgres {
    /// Gives the latest position in the log, and notes the server's state and clock on the way.
    pub(super) fn heartbeat(&mut self) -> Result<Position> {
        let sql = format!(
            "SELECT {WRITABILITY}, number, stamp,
                    (extract(epoch FROM clock_timestamp()) * 1000)::bigint
             FROM changes ORDER BY number DESC LIMIT 1"
        );
        let sent = Timestamp::now().as_millisecond();
        let row = self.connection.row(&sql, &[])?;
        self.connection.note_writability(&row)?;
        let (server_time, answered) =
            (row.try_get::<_, i64>(4)?, Timestamp::now().as_millisecond());
        // The server read its clock at some time in between, so a slow answer is no skew.
        let ahead = (sent - server_time).max(0) + (answered - server_time).min(0);
        let seconds = (ahead as f64 / 1000.0).round() as i64;
        self.clock_skew = (seconds.abs() > TOLERATED_SKEW).then_some(seconds);
        Ok(Position {
            number: row.try_get(2)?,
            stamp: row.try_get(3)?,
        })
    }

    /// Runs `work` with at least this deadline.
    fn with_deadline<T>(
        &mut self,
        deadline: Duration,
        work: impl FnOnce(&mut Connection) -> T,
    ) -> T {
        let usual = self.connection.deadline;
        self.connection.deadline = usual.max(deadline);
        let result = work(&mut self.connection);
        self.connection.deadline = usual;
        result
    }
}

impl Storage for Postgres {
    fn place(&self) -> Place {
        self.place.clone()
    }

    fn warning(&self) -> Option<Cause> {
        (self.connection.unwritable.clone()).or(self.clock_skew.map(Cause::ClockSkew))
    }

    fn is_stale(&self) -> bool {
        self.connection.is_lost() || self.connection.unwritable.is_some()
    }

    /// PostgreSQL checks its own pages as it reads them.
    fn verify(&mut self) -> Result<()> {
        self.heartbeat().map(drop)
    }

    fn begin(&mut self, access: Access) -> Result<()> {
        if let Some(cause) = self
            .connection
            .unwritable
            .clone()
            .filter(|_| access != Access::Read)
        {
            return Err(cause);
        }
        self.connection.deadline = self.deadline;
        self.connection.execute(match access {
            Access::Read => BEGIN_READ,
            Access::Write => BEGIN_WRITE,
            Access::Bulk => BEGIN_BULK,
        })?;
        if access == Access::Bulk {
            self.connection.deadline = BULK_DEADLINE;
        }
        Ok(())
    }

    fn commit(&mut self) -> Result<()> {
        let committed = self.connection.execute("COMMIT");
        self.connection.deadline = self.deadline;
        committed
    }

    fn rollback(&mut self, _: &Cause) {
        self.connection.deadline = self.deadline;
        // If the connection is lost, the server rolls back by itself.
        let _ = self.connection.execute("ROLLBACK");
    }

    fn head(&mut self) -> Result<Position> {
        self.heartbeat()
    }

    fn changes(&mut self, from: i64, limit: i64) -> Result<Vec<LogEntry>> {
        let sql = "SELECT number, stamp, call, step FROM changes
                   WHERE number >= $1 ORDER BY number LIMIT $2";
        let rows = self
            .connection
            .query(sql, &[number(&from), number(&limit)])?;
        let change = |row: &Row| {
            let (number, stamp) = (row.try_get(0)?, row.try_get(1)?);
            Ok(LogEntry::from_columns(
                number,
                stamp,
                row.try_get(2)?,
                row.try_get(3)?,
            ))
        };
        rows.iter().map(change).collect()
    }

    fn calls(&mut self, filter: &CallFilter) -> Result<Vec<StoredCall>> {
        let (found, params) = filter.query();
        let sql = format!(
            "SELECT * FROM ({found}) AS found, LATERAL (
                 SELECT array_agg(at ORDER BY step), array_agg(who ORDER BY step),
                        array_agg(action ORDER BY step)
                 FROM events WHERE call = found.id
             ) AS history"
        );
        let parameters = params.iter().map(|param| match param {
            Param::Number(value) => number(value),
            Param::Text(value) => text(value),
        });
        let parameters: Vec<_> = parameters.collect();
        let deadline = match filter {
            CallFilter::Ended { .. } => LONG_READ_DEADLINE,
            _ => self.deadline,
        };
        let rows =
            self.with_deadline(deadline, |connection| connection.query(&sql, &parameters))?;
        rows.iter().map(stored_call).collect()
    }

    fn last_number(&mut self) -> Result<i64> {
        self.connection.value("SELECT last_call FROM journal", &[])
    }

    fn append(&mut self, call: &StoredCall) -> Result<CallId> {
        let id = call.id.is_final().then_some(call.id.0);
        let [times, authors, actions] = columns(call.events.iter());
        let parameters: [Parameter; 6] = [
            (&id, Type::INT8),
            number(&call.received),
            (&call.ended, Type::INT8),
            (&times, Type::TEXT_ARRAY),
            (&authors, Type::TEXT_ARRAY),
            (&actions, Type::TEXT_ARRAY),
        ];
        let sql = "SELECT append_events($1, $2, $3, $4, $5, $6)";
        self.connection.value(sql, &parameters).map(CallId)
    }

    fn count_ended(&mut self, before: i64) -> Result<usize> {
        let sql = format!("SELECT count(*) {ENDED_BEFORE}");
        let count = |it: &mut Connection| it.value::<i64>(&sql, &[number(&before)]);
        Ok(self.with_deadline(LONG_READ_DEADLINE, count)? as usize)
    }

    fn erase_ended(&mut self, before: i64, limit: i64) -> Result<usize> {
        let sql = format!(
            "WITH old AS (SELECT ARRAY (SELECT id {ENDED_BEFORE} LIMIT $2) AS ids),
                  their_events AS (DELETE FROM events USING old WHERE call = ANY (ids)),
                  themselves AS (DELETE FROM calls USING old WHERE id = ANY (ids))
             SELECT cardinality(ids)::bigint FROM old"
        );
        let count: i64 = self
            .connection
            .value(&sql, &[number(&before), number(&limit)])?;
        Ok(count as usize)
    }

    fn scrub(&mut self) -> Result<()> {
        self.with_deadline(BULK_DEADLINE, |it| it.execute("VACUUM events, calls"))
    }

    fn purges(&mut self) -> Result<Vec<Purge>> {
        let sql = "SELECT at, who, before, calls FROM purges ORDER BY number";
        let purge = |row: &Row| {
            Ok(Purge {
                at: row.try_get(0)?,
                who: row.try_get(1)?,
                before: row.try_get(2)?,
                calls: row.try_get(3)?,
            })
        };
        self.connection.query(sql, &[])?.iter().map(purge).collect()
    }

    fn record_purge(&mut self, purge: &Purge) -> Result<()> {
        let sql = "INSERT INTO purges (at, who, before, calls) VALUES ($1, $2, $3, $4)";
        let row = [
            text(&purge.at),
            text(&purge.who),
            text(&purge.before),
            number(&purge.calls),
        ];
        self.connection.query(sql, &row).map(drop)
    }

    fn mark_log(&mut self) -> Result<()> {
        self.connection
            .execute("INSERT INTO changes DEFAULT VALUES")
    }

    /// `TRUNCATE` would stop consoles from reading until the restore is over.
    fn clear(&mut self, last_number: i64) -> Result<()> {
        self.connection.execute(&format!(
            "SET LOCAL enable_seqscan = on;
             DELETE FROM calls; DELETE FROM events; DELETE FROM purges; DELETE FROM changes;
             SET LOCAL enable_seqscan = off; UPDATE journal SET last_call = {last_number}"
        ))
    }

    fn import(&mut self, calls: &[StoredCall]) -> Result<()> {
        let ids: Vec<_> = calls.iter().map(|call| call.id.0).collect();
        let received: Vec<_> = calls.iter().map(|call| call.received).collect();
        let ended: Vec<_> = calls.iter().map(|call| call.ended).collect();
        self.connection.query(
            "WITH added AS (INSERT INTO calls SELECT * FROM unnest($1, $2, $3) RETURNING id)
             UPDATE journal SET last_call = greatest(last_call, (SELECT max(id) FROM added))",
            &[
                (&ids, Type::INT8_ARRAY),
                (&received, Type::INT8_ARRAY),
                (&ended, Type::INT8_ARRAY),
            ],
        )?;
        let steps = |call: &StoredCall| {
            let id = call.id.0;
            (0..call.events.len() as i64).map(move |step| (id, step))
        };
        let (ids, steps): (Vec<_>, Vec<_>) = calls.iter().flat_map(steps).unzip();
        let [times, authors, actions] = columns(calls.iter().flat_map(|call| &call.events));
        let parameters: [Parameter; 5] = [
            (&ids, Type::INT8_ARRAY),
            (&steps, Type::INT8_ARRAY),
            (&times, Type::TEXT_ARRAY),
            (&authors, Type::TEXT_ARRAY),
            (&actions, Type::TEXT_ARRAY),
        ];
        let sql = "INSERT INTO events SELECT * FROM unnest($1, $2, $3, $4, $5)";
        self.connection.query(sql, &parameters).map(drop)
    }
}

fn number(value: &i64) -> Parameter<'_> {
    (value, Type::INT8)
}

fn text(value: &String) -> Parameter<'_> {
    (value, Type::TEXT)
}

/// The times, the authors and the actions of `events`.
fn columns<'e>(events: impl Iterator<Item = &'e StoredEvent>) -> [Vec<&'e str>; 3] {
    let (times, authors, actions) = events.map(|it| (&*it.at, &*it.who, &*it.action)).collect();
    [times, authors, actions]
}

fn stored_call(row: &Row) -> Result<StoredCall> {
    // The arrays are null for a call that has no event, which is then found to be damaged.
    let column = |index: usize| {
        row.try_get::<_, Option<Vec<String>>>(index)
            .map(Option::unwrap_or_default)
    };
    let events = column(3)?.into_iter().zip(column(4)?).zip(column(5)?);
    Ok(StoredCall {
        id: CallId(row.try_get(0)?),
        received: row.try_get(1)?,
        ended: row.try_get(2)?,
        events: events
            .map(|((at, who), action)| StoredEvent { at, who, action })
            .collect(),
    })
}
