//! Erasing old calls.

use std::thread::sleep;
use std::time::Duration;

use jiff::Timestamp;

use super::Journal;
use crate::store::fault::Fault;
use crate::store::storage::{Access, Purge};

/// A purge frees the lock after this many calls, so that consoles can write meanwhile.
const BATCH: usize = 1000;
/// Longer than SQLite waits between two tries for a lock.
const PAUSE: Duration = Duration::from_millis(110);

impl Journal {
    /// How many calls [`Self::purge`] would erase.
    pub fn purgeable(&mut self, before: Timestamp) -> Result<usize, Fault> {
        self.transact(Access::Read, |storage| {
            storage.count_ended(before.as_second())
        })
    }

    /// Erases the calls that ended before `before`, and records that it did. Open calls stay.
    pub fn purge(&mut self, before: Timestamp, who: &str, now: Timestamp) -> Result<usize, Fault> {
        let mut erased = 0;
        loop {
            let count = self.transact(Access::Bulk, |storage| {
                let count = storage.erase_ended(before.as_second(), BATCH as i64)?;
                storage.record_purge(&Purge {
                    at: now.to_string(),
                    who: who.to_owned(),
                    before: before.to_string(),
                    calls: count as i64,
                })?;
                if count < BATCH {
                    storage.mark_log()?;
                }
                Ok(count)
            })?;
            erased += count;
            if count < BATCH {
                return Ok(erased);
            }
            sleep(PAUSE);
        }
    }

    /// Removes what erased calls have left in the database's files.
    pub fn scrub(&mut self) -> Result<(), Fault> {
        self.storage.scrub().map_err(|cause| self.fault(cause))
    }
}
