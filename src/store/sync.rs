//! Keeps one console and the journal in step: saves its changes in order, and watches for others'.
//!
//! A change is the whole call with one more event. It is saved only if the journal still holds the
//! history that it was made on; otherwise someone else came first. What the journal cannot take
//! waits in the spool and is tried again at each turn.

use std::collections::HashMap;
use std::mem;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use jiff::{SignedDuration, Timestamp};

use super::spool::Spool;
use super::{Cause, Fault, Journal};
use crate::calls::{Call, CallId};
use crate::settings::Places;

/// Short, since a console whose terminal has gone has about half a second to spool its changes.
const PATIENCE: Duration = Duration::from_millis(150);
/// A lock met fewer times in a row than this is only other consoles writing.
const LOCKED_TURNS: u32 = 3;
/// Every so many turns, look for orphaned spools and for permissions that have been mended.
const REVIEW_TURNS: u64 = 16;

/// How long a call stays in [`SyncState::ended`].
const RECENT: SignedDuration = SignedDuration::from_hours(24);

/// What the console must show.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct SyncState {
    /// Whether the journal has been read at all. Until it has, an empty `saved` means nothing.
    pub is_read: bool,
    /// The open calls, as last read.
    pub saved: Vec<Call>,
    /// The calls that ended in the last 24 hours, in no order.
    pub ended: Vec<Arc<Call>>,
    /// The journal's number for each call that had a provisional one.
    pub numbers: HashMap<CallId, CallId>,
    /// The changes that are not in the journal, oldest first.
    pub waiting: Vec<Call>,
    /// Whether those would outlive this console.
    pub spooled: bool,
    /// How many changes have been submitted so far.
    pub submitted: usize,
    /// Why nothing can be saved.
    pub outage: Option<Fault>,
    /// What is wrong, though changes are being saved.
    pub warning: Option<Fault>,
}

impl SyncState {
    /// The number that the call `id` has now.
    pub fn number(&self, id: CallId) -> CallId {
        self.numbers.get(&id).copied().unwrap_or(id)
    }
}

#[derive(Debug)]
pub enum SaveResult {
    /// On disk. A new call has been given its number, in place of `was`.
    Saved { was: CallId, call: Call },
    /// Refused, since the call had become `theirs`, or had been erased.
    Overtaken {
        ours: Call,
        theirs: Option<Box<Call>>,
    },
}

#[derive(Debug)]
pub struct SyncUpdate {
    pub state: SyncState,
    pub results: Vec<SaveResult>,
}

pub struct JournalSync {
    folder: PathBuf,
    journal: Option<Journal>,
    spool: Spool,
    revision: Option<i64>,
    state: SyncState,
    told: SyncState,
    results: Vec<SaveResult>,
    turns: u64,
    locked_turns: u32,
}

impl JournalSync {
    /// Touches no file until its first turn.
    pub fn new(places: &Places) -> Self {
        Self {
            folder: places.state.clone(),
            journal: None,
            spool: Spool::new(vec![places.state.clone(), places.personal.clone()]),
            revision: None,
            state: SyncState::default(),
            told: SyncState::default(),
            results: Vec::new(),
            turns: 0,
            locked_turns: 0,
        }
    }

    /// Does all that can be done now, and gives the news if there is any.
    pub fn turn(&mut self, changes: Vec<Call>, now: Timestamp) -> Option<SyncUpdate> {
        if self.turns.is_multiple_of(REVIEW_TURNS) {
            self.state.waiting.extend(self.spool.adopt());
            if self.state.outage.is_some() || self.state.warning.is_some() {
                self.journal = None;
            }
        }
        self.turns += 1;
        self.state.submitted += changes.len();
        self.state.waiting.extend(changes);

        let fault = self.sync(now).err();
        let is_recent = |call: &Arc<Call>| {
            call.ended
                .as_ref()
                .is_some_and(|(at, _)| *at >= now - RECENT)
        };
        self.state.ended.retain(is_recent);
        let locked = fault.as_ref().is_some_and(|it| it.cause == Cause::Locked);
        self.locked_turns = if locked { self.locked_turns + 1 } else { 0 };
        self.state.outage = fault.filter(|_| !locked || self.locked_turns >= LOCKED_TURNS);
        self.renumber();
        let changed = self.state.waiting != self.told.waiting || !self.results.is_empty();
        if changed || !self.state.spooled {
            self.state.spooled = self.spool.keep(&self.state.waiting);
        }

        (changed || self.state != self.told).then(|| {
            self.told = self.state.clone();
            SyncUpdate {
                state: self.state.clone(),
                results: mem::take(&mut self.results),
            }
        })
    }

    fn sync(&mut self, now: Timestamp) -> Result<(), Fault> {
        let journal = match self.journal.take().filter(|it| !it.database().is_stale()) {
            Some(journal) => journal,
            None => {
                let journal = Journal::open(&self.folder, PATIENCE)?;
                self.carry_over(&journal)?;
                (self.revision, self.state.warning) = (None, journal.database().warning());
                journal
            }
        };
        // The board is read even when it cannot be written.
        let synced = self.save(&journal).and(self.read(&journal, now));
        // After any other fault, the cure may take a new connection.
        if synced
            .as_ref()
            .err()
            .is_none_or(|it| it.cause == Cause::Locked)
        {
            self.journal = Some(journal);
        }
        let read_only = self
            .state
            .warning
            .clone()
            .filter(|it| it.cause == Cause::ReadOnly);
        synced.and(read_only.map_or(Ok(()), Err))
    }

    /// A journal that has been replaced, by a backup or a new file, gets the open calls back.
    fn carry_over(&self, journal: &Journal) -> Result<(), Fault> {
        for call in &self.state.saved {
            let stored = journal.call(call.id)?;
            if !stored.is_some_and(|it| it.history().starts_with(call.history())) {
                journal.merge(call.clone())?;
            }
        }
        Ok(())
    }

    fn save(&mut self, journal: &Journal) -> Result<(), Fault> {
        loop {
            self.renumber();
            let Some(ours) = self.state.waiting.first() else {
                return Ok(());
            };
            let result = save(journal, ours)?;
            self.state.waiting.remove(0);
            if let SaveResult::Saved { was, call } = &result {
                if !was.is_final() {
                    self.state.numbers.insert(*was, call.id);
                }
                self.state.saved.retain(|other| other.id != call.id);
                self.state.ended.retain(|other| other.id != call.id);
                match call.is_open() {
                    true => self.state.saved.push(call.clone()),
                    false => self.state.ended.push(Arc::new(call.clone())),
                }
            }
            self.results.push(result);
        }
    }

    fn renumber(&mut self) {
        for call in &mut self.state.waiting {
            call.id = self.state.numbers.get(&call.id).copied().unwrap_or(call.id);
        }
    }

    fn read(&mut self, journal: &Journal, now: Timestamp) -> Result<(), Fault> {
        let revision = Some(journal.database().revision()?);
        if revision != self.revision {
            let open = journal.open_calls()?;
            self.state.warning = journal.database().warning().or(open.damage);
            let ended = journal.ended_since(now - RECENT)?;
            self.state.ended = ended.into_iter().map(Arc::new).collect();
            (self.state.saved, self.revision) = (open.calls, revision);
            self.state.is_read = true;
        }
        Ok(())
    }
}

fn save(journal: &Journal, ours: &Call) -> Result<SaveResult, Fault> {
    let was = ours.id;
    if !was.is_final() {
        let call = journal.merge(ours.clone())?;
        return Ok(SaveResult::Saved { was, call });
    }
    let amended = journal.amend(was, |stored| match stored {
        Some(stored) if ours.history().starts_with(stored.history()) => Ok(ours.clone()),
        // Saved already, by a console that was killed before it could clear its spool.
        Some(stored) if stored.history().starts_with(ours.history()) => Ok(stored),
        theirs => Err(theirs.map(Box::new)),
    });
    Ok(match amended? {
        Ok(call) => SaveResult::Saved { was, call },
        Err(theirs) => SaveResult::Overtaken {
            ours: ours.clone(),
            theirs,
        },
    })
}
