//! Saving changes to calls, each exactly once.
//!
//! An event is identified by its instant, to the nanosecond, its author and its action; a call, by
//! its first event. So the journal can always tell whether it already holds a change.

use std::thread::sleep;
use std::time::{Duration, Instant};

use jiff::Timestamp;

use super::{CallSet, Journal, load, load_all, transact, with_reference};
use crate::calls::{Call, CallId, Remark};
use crate::store::fault::{Cause, Fault};
use crate::store::storage::{Access, CallFilter, Storage, StoredCall};

const RETRY_PAUSE: Duration = Duration::from_millis(200);

/// What became of one change that was offered to the journal.
#[derive(Debug)]
pub enum SaveResult {
    /// The change is on disk. `was` is the call's number as offered, and `call` has its final one.
    Saved { was: CallId, call: Call },
    /// The change was refused: someone else changed the call to `theirs` first, or it was erased.
    Conflict {
        ours: Call,
        theirs: Option<Box<Call>>,
    },
}

/// The journal inside a write transaction, which holds its lock.
pub struct JournalWriter<'s> {
    storage: &'s mut dyn Storage,
    written: Vec<Call>,
}

impl Journal {
    /// Runs `change` in one transaction, which is on disk once this returns.
    ///
    /// If the server goes away, this reconnects for up to `max_wait`, and runs `change` again
    /// unless the first try turns out to have been committed.
    pub fn write<T>(
        &mut self,
        mut change: impl FnMut(&mut JournalWriter) -> Result<T, Cause>,
    ) -> Result<T, Fault> {
        let deadline = Instant::now() + self.options.max_wait;
        // The last try that reached its commit: its result, and the calls that it wrote.
        let mut attempt: Option<(T, Vec<Call>)> = None;
        loop {
            // Whether it is still unknown what became of an earlier try's commit.
            let mut is_in_doubt = attempt.is_some();
            let committed = transact(self.storage.as_mut(), Access::Write, |storage| {
                if let Some((_, written)) = &attempt
                    && are_all_saved(storage, written)?
                {
                    return Ok(());
                }
                (attempt, is_in_doubt) = (None, false);
                let written = Vec::new();
                let mut writer = JournalWriter { storage, written };
                attempt = Some((change(&mut writer)?, writer.written));
                Ok(())
            });
            let Err(cause) = committed else {
                return (attempt.map(|(value, _)| value))
                    .ok_or_else(|| self.fault(Cause::Unconfirmed));
            };
            let is_transient = cause.is_disconnection() || cause == Cause::Locked;
            if !is_transient || Instant::now() + RETRY_PAUSE >= deadline {
                let is_uncertain = (is_transient || is_in_doubt)
                    && attempt.is_some_and(|(_, calls)| !calls.is_empty());
                return Err(self.fault(if is_uncertain {
                    Cause::Unconfirmed
                } else {
                    cause
                }));
            }
            sleep(RETRY_PAUSE);
            if cause.is_disconnection()
                && let Ok(journal) = Self::connect(&self.places, self.options)
            {
                *self = journal;
            }
        }
    }
}

/// Whether the journal has every event of `calls`. False if `calls` is empty.
fn are_all_saved(storage: &mut dyn Storage, calls: &[Call]) -> Result<bool, Cause> {
    for call in calls {
        let stored = load(storage, call.id)?;
        if !stored.is_some_and(|stored| stored.history().starts_with(call.history())) {
            return Ok(false);
        }
    }
    Ok(!calls.is_empty())
}

impl JournalWriter<'_> {
    pub fn call(&mut self, id: CallId) -> Result<Option<Call>, Cause> {
        load(self.storage, id)
    }

    /// The calls on the board that can be read, in no order.
    pub fn open_calls(&mut self) -> Result<Vec<Call>, Cause> {
        Ok(CallSet::read(self.storage, &CallFilter::Open)?.calls)
    }

    /// The calls that have this reference, open or not, in order of number.
    pub fn with_reference(&mut self, reference: &Remark) -> Result<Vec<Call>, Cause> {
        with_reference(self.storage, reference)
    }

    /// Records a new call, and gives it back with the next number.
    pub fn add(&mut self, mut call: Call) -> Result<Call, Cause> {
        call.id = CallId(0);
        self.append(call, 0)
    }

    /// Saves changes that were made outside the lock, all or none. Each is a whole call, and is
    /// refused if its history and the stored one have diverged. Saving one twice is harmless.
    ///
    /// An open call that the journal has lost is put back, under its own number if that is free.
    /// One that a purge may have erased is refused.
    pub fn save(&mut self, changes: &[Call]) -> Result<Vec<SaveResult>, Cause> {
        let stored = changes.iter().map(|ours| self.stored_version(ours));
        let stored: Vec<_> = stored.collect::<Result<_, _>>()?;
        let pairs = || changes.iter().zip(&stored);
        let mut can_save_all = true;
        for (ours, stored) in pairs() {
            can_save_all &= self.can_save(ours, stored.as_ref())?;
        }
        if can_save_all {
            let saved = pairs().map(|(ours, stored)| {
                let call = self.save_one(ours.clone(), stored.as_ref())?;
                Ok(SaveResult::Saved { was: ours.id, call })
            });
            return saved.collect();
        }
        let overtaken = pairs().map(|(ours, theirs)| {
            let mut ours = ours.clone();
            ours.id = theirs.as_ref().map_or(ours.id, |theirs| theirs.id);
            let theirs = theirs.clone().map(Box::new);
            SaveResult::Conflict { ours, theirs }
        });
        Ok(overtaken.collect())
    }

    /// The stored call that starts with the same event as `call`, whatever its number.
    fn stored_version(&mut self, call: &Call) -> Result<Option<Call>, Cause> {
        let opening = &call.history()[0];
        if let Some(same) = load(self.storage, call.id)?.filter(|it| it.history()[0] == *opening) {
            return Ok(Some(same));
        }
        let mut same = load_all(self.storage, &CallFilter::OpenedAt(opening.at))?;
        same.retain(|other| other.history()[0] == *opening);
        Ok(same.into_iter().next())
    }

    fn can_save(&mut self, ours: &Call, stored: Option<&Call>) -> Result<bool, Cause> {
        Ok(match stored {
            // One history must start with the other.
            Some(stored) => ours
                .history()
                .iter()
                .zip(stored.history())
                .all(|(a, b)| a == b),
            None if !ours.id.is_final() => true,
            None => ours.is_open() && !self.may_be_purged(ours)?,
        })
    }

    /// Whether `call` was opened before the time up to which some purge has erased calls.
    fn may_be_purged(&mut self, call: &Call) -> Result<bool, Cause> {
        let opened = call.history()[0].at;
        let purges = self.storage.purges()?.into_iter();
        let mut limits = purges
            .filter(|it| it.calls > 0)
            .flat_map(|it| it.before.parse());
        Ok(limits.any(|before: Timestamp| opened < before))
    }

    fn save_one(&mut self, mut ours: Call, stored: Option<&Call>) -> Result<Call, Cause> {
        match stored {
            Some(stored) if stored.history().len() >= ours.history().len() => Ok(stored.clone()),
            Some(stored) => {
                ours.id = stored.id;
                self.append(ours, stored.history().len())
            }
            None if self.storage.calls(&CallFilter::Number(ours.id))?.is_empty() => {
                self.append(ours, 0)
            }
            None => self.add(ours),
        }
    }

    /// Writes the events of `call` past the first `known`.
    fn append(&mut self, mut call: Call, known: usize) -> Result<Call, Cause> {
        call.id = self.storage.append(&StoredCall::encode(&call, known)?)?;
        self.written.push(call.clone());
        Ok(call)
    }
}
