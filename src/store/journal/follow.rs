//! Following the journal: one snapshot of the board, then the changes since.
//!
//! Writers hold one lock from before a change is numbered until it is committed. So changes become
//! visible in the order of their numbers, and a reader that follows those cannot skip one.

use jiff::{SignedDuration, Timestamp};

use super::Journal;
use crate::calls::Call;
use crate::store::fault::{Cause, Fault};
use crate::store::storage::{Access, CallFilter, LogEntry, Position, Storage};

/// How many changes are read at once.
const BATCH: i64 = 500;

/// The calls that a query could read, in no order.
#[derive(Debug, Default)]
pub struct CallSet {
    pub calls: Vec<Call>,
    /// Set if some call could not be read. One damaged call must not hide the others' clocks.
    pub damage: Option<Fault>,
}

/// The open calls at one position in the log of changes.
#[derive(Debug)]
pub struct Snapshot {
    pub position: Position,
    pub open: CallSet,
}

/// One batch of the log of changes, with the calls that it names.
#[derive(Debug, Default)]
pub struct Changes {
    /// Oldest first, and empty if there is nothing new. There may be more to come.
    pub log: Vec<LogEntry>,
    /// The calls that `log` names, as they stand now. Erased ones are missing.
    pub changed: CallSet,
}

impl CallSet {
    pub(super) fn read(storage: &mut dyn Storage, filter: &CallFilter) -> Result<Self, Cause> {
        let mut set = Self::default();
        for stored in storage.calls(filter)? {
            match stored.decode() {
                Ok(call) => set.calls.push(call),
                Err(cause) => set.damage = Some(cause.in_place(storage.place())),
            }
        }
        Ok(set)
    }
}

impl Journal {
    pub fn snapshot(&mut self) -> Result<Snapshot, Fault> {
        self.transact(Access::Read, |storage| {
            Ok(Snapshot {
                position: storage.head()?,
                open: CallSet::read(storage, &CallFilter::Open)?,
            })
        })
    }

    /// The latest `limit` of the calls that ended within `span` of `now`, or later.
    pub fn recently_ended(
        &mut self,
        now: Timestamp,
        span: SignedDuration,
        limit: i64,
    ) -> Result<Vec<Call>, Fault> {
        let filter = CallFilter::Ended { now, span, limit };
        self.transact(Access::Read, |storage| {
            Ok(CallSet::read(storage, &filter)?.calls)
        })
    }

    /// What has been saved since `position`, or `None` if that is not a position in this journal:
    /// it has been replaced, or a standby took over without the last changes.
    pub fn changes_after(&mut self, position: Position) -> Result<Option<Changes>, Fault> {
        if self.storage.head().map_err(|cause| self.fault(cause))? == position {
            return Ok(Some(Changes::default()));
        }
        self.transact(Access::Read, |storage| {
            let mut log = storage.changes(position.number, BATCH)?;
            if log.first().is_none_or(|first| first.position != position) {
                return Ok(None);
            }
            let filter = CallFilter::Changed {
                after: log.remove(0).position.number,
                through: log.last().map_or(position, |last| last.position).number,
            };
            let changed = CallSet::read(storage, &filter)?;
            Ok(Some(Changes { log, changed }))
        })
    }
}
