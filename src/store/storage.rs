//! What the journal of calls needs from a database. SQLite and PostgreSQL each implement it.
//!
//! A storage holds rows of text and numbers, and knows no rule about calls.

use std::io;
use std::time::Duration;

use jiff::{SignedDuration, Timestamp};

use super::fault::{Cause, Place};
use crate::calls::{Call, CallAction, CallId, Event, Remark};

pub type Result<T> = std::result::Result<T, Cause>;

pub trait Storage: Send {
    fn place(&self) -> Place;
    /// What is wrong, though the journal can be read.
    fn warning(&self) -> Option<Cause>;
    /// Whether this connection no longer reaches the journal that others use.
    fn is_stale(&self) -> bool;
    /// Looks for damage in the database's own structures.
    fn verify(&mut self) -> Result<()>;

    fn begin(&mut self, access: Access) -> Result<()>;
    /// Once this returns, the changes outlast a power cut.
    fn commit(&mut self) -> Result<()>;
    /// Abandons the transaction, which has failed for `cause`.
    fn rollback(&mut self, cause: &Cause);

    /// The latest position in the log of changes. It is cheap, and needs no transaction.
    fn head(&mut self) -> Result<Position>;
    /// Up to `limit` entries of the log, starting with the one numbered `from`.
    fn changes(&mut self, from: i64, limit: i64) -> Result<Vec<LogEntry>>;
    fn calls(&mut self, filter: &CallFilter) -> Result<Vec<StoredCall>>;
    /// The highest number that a call has ever had.
    fn last_number(&mut self) -> Result<i64>;
    /// Adds `call.events` to a call's history, and logs them. A call that is not there is made,
    /// under the next number if its own is provisional.
    fn append(&mut self, call: &StoredCall) -> Result<CallId>;

    /// How many calls ended before this Unix time.
    fn count_ended(&mut self, before: i64) -> Result<usize>;
    /// Erases up to `limit` of the calls that ended before this Unix time, and counts them.
    fn erase_ended(&mut self, before: i64, limit: i64) -> Result<usize>;
    /// Removes what erased calls have left in the database's files. It needs no transaction.
    fn scrub(&mut self) -> Result<()>;
    fn purges(&mut self) -> Result<Vec<Purge>>;
    fn record_purge(&mut self, purge: &Purge) -> Result<()>;
    /// Logs a change with no call, which makes consoles read the whole board again.
    fn mark_log(&mut self) -> Result<()>;

    /// Erases everything, the log too. No number up to `last_number` will be given again.
    fn clear(&mut self, last_number: i64) -> Result<()>;
    /// Stores whole calls under their own numbers, after [`Self::clear`], without logging them.
    fn import(&mut self, calls: &[StoredCall]) -> Result<()>;
}

/// The kind of a transaction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    /// One consistent view, which neither waits for writers nor delays them.
    Read,
    /// Holds the journal's one lock, so changes are logged in the order of their commits.
    Write,
    /// Like `Write`, for work that may take minutes.
    Bulk,
}

/// How to open a storage.
#[derive(Clone, Copy, Debug)]
pub struct OpenOptions {
    /// How long to wait for the lock, or for a server that went away during a change.
    pub max_wait: Duration,
    /// Whether to make a journal where there is none.
    pub create: bool,
}

/// A place in the log of changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub number: i64,
    /// Random. After a restore or a lossy failover, the same number has another stamp.
    pub stamp: i64,
}

/// One row of the log of changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LogEntry {
    pub position: Position,
    /// The call, and the index of the event in its history. See [`Storage::mark_log`] for `None`.
    pub event: Option<(CallId, usize)>,
}

impl LogEntry {
    pub fn from_columns(number: i64, stamp: i64, call: Option<i64>, step: Option<i64>) -> Self {
        let step = step.and_then(|step| usize::try_from(step).ok());
        Self {
            position: Position { number, stamp },
            event: call.map(CallId).zip(step),
        }
    }
}

/// The record of one erasure: when, by whom, up to which time, and how many calls.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Purge {
    pub at: String,
    pub who: String,
    pub before: String,
    pub calls: i64,
}

/// A call as rows. Its times are Unix seconds, and serve only to find it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StoredCall {
    pub id: CallId,
    pub received: i64,
    pub ended: Option<i64>,
    pub events: Vec<StoredEvent>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StoredEvent {
    /// RFC 3339, in UTC.
    pub at: String,
    pub who: String,
    /// JSON.
    pub action: String,
}

impl StoredCall {
    /// `call`, without its first `known` events.
    pub fn encode(call: &Call, known: usize) -> Result<Self> {
        let events = call.history().iter().skip(known).map(|event| {
            Ok(StoredEvent {
                at: event.at.to_string(),
                who: event.who.clone(),
                action: serde_json::to_string(&event.action).map_err(io::Error::from)?,
            })
        });
        Ok(Self {
            id: call.id,
            received: call.received.as_second(),
            ended: call.ended.as_ref().map(|(at, _)| at.as_second()),
            events: events.collect::<Result<_>>()?,
        })
    }

    pub fn decode(&self) -> Result<Call> {
        let events = self.events.iter().map(|event| {
            Some(Event {
                at: event.at.parse().ok()?,
                who: event.who.clone(),
                action: serde_json::from_str(&event.action).ok()?,
            })
        });
        let history = events.collect::<Option<_>>();
        (history.and_then(|history| Call::fold(self.id, history))).ok_or(Cause::Damaged)
    }
}

/// Which calls to read. Each is answered from an index, whatever the size of the journal.
#[derive(Clone, Debug)]
pub enum CallFilter<'a> {
    Number(CallId),
    Open,
    /// The latest `limit` of the calls that ended within `span` of `now`, or later.
    Ended {
        now: Timestamp,
        span: SignedDuration,
        limit: i64,
    },
    /// The calls whose first event was recorded at exactly this instant.
    OpenedAt(Timestamp),
    /// The calls that have had this reference, even if they no longer do.
    Reference(&'a Remark),
    /// The calls named by the log entries with a number above `after`, up to `through`.
    Changed {
        after: i64,
        through: i64,
    },
    /// The next page in order of receipt: after a time and a number, and before a time.
    ByReceipt {
        after: (i64, CallId),
        before: i64,
    },
    /// The next page in order of number.
    ByNumber {
        after: CallId,
    },
}

/// How many calls a page holds.
pub const PAGE: usize = 500;

/// A parameter of a query, for either database.
pub enum Param {
    Number(i64),
    Text(String),
}

impl CallFilter<'_> {
    /// A query for `id, received, ended`, in SQL that both databases read.
    pub fn query(&self) -> (String, Vec<Param>) {
        const CALLS: &str = "SELECT id, received, ended FROM calls WHERE";
        let numbers = |list: &[i64]| list.iter().copied().map(Param::Number).collect();
        match *self {
            Self::Number(id) => (format!("{CALLS} id = $1"), numbers(&[id.0])),
            Self::Open => (format!("{CALLS} ended IS NULL"), Vec::new()),
            Self::Ended { now, span, limit } => (
                format!("{CALLS} ended >= $1 ORDER BY ended DESC LIMIT $2"),
                numbers(&[now.as_second() - span.as_secs(), limit]),
            ),
            Self::OpenedAt(at) => (
                format!("{CALLS} id IN (SELECT call FROM events WHERE step = 0 AND at = $1)"),
                vec![Param::Text(at.to_string())],
            ),
            Self::Reference(text) => {
                let action = CallAction::Reference { text: text.clone() };
                let stored = serde_json::to_string(&action).unwrap_or_default();
                // The first condition is that of the index, word for word.
                let sql = format!(
                    r#"{CALLS} id IN (SELECT call FROM events
                       WHERE substr(action, 1, 22) = '{{"action":"reference",' AND action = $1)"#
                );
                (sql, vec![Param::Text(stored)])
            }
            Self::Changed { after, through } => (
                format!(
                    "{CALLS} id IN (SELECT call FROM changes WHERE number > $1 AND number <= $2)"
                ),
                numbers(&[after, through]),
            ),
            // In two parts, since SQLite would scan every call of one second for `(received, id)
            // >`.
            Self::ByReceipt { after, before } => (
                format!(
                    "SELECT * FROM ({CALLS} received = $1 AND id > $2 ORDER BY id LIMIT {PAGE}) AS same
                     UNION ALL
                     SELECT * FROM ({CALLS} received > $1 AND received < $3
                                    ORDER BY received, id LIMIT {PAGE}) AS later
                     ORDER BY received, id LIMIT {PAGE}"
                ),
                numbers(&[after.0, after.1.0, before]),
            ),
            Self::ByNumber { after } => (
                format!("{CALLS} id > $1 ORDER BY id LIMIT {PAGE}"),
                numbers(&[after.0]),
            ),
        }
    }
}
