//! A console's changes that are not saved yet, and what it is told of the journal. Nothing here
//! waits on the database.

use std::collections::HashMap;
use std::mem;
use std::sync::Arc;

use super::exchange::ExchangeReport;
use crate::calls::{Call, CallId};
use crate::settings::Places;
use crate::store::fault::{Cause, Fault};
use crate::store::journal::SaveResult;
use crate::store::spool::Spool;

/// A lock counts as an outage after this many exchanges in a row. Fewer is only other consoles
/// writing.
const LOCKED_EXCHANGES: u32 = 3;
/// Every so many exchanges, look for the spools of consoles that have ended.
const ADOPT_EVERY: u64 = 16;

/// The journal's calls, the unsaved changes and any fault, for the console to show.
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
    /// Whether `waiting` is in the spool, and so would outlive this console.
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

/// A new state, and the results of the changes that were offered since the last update.
#[derive(Debug)]
pub struct SyncUpdate {
    pub state: SyncState,
    pub results: Vec<SaveResult>,
}

/// A console's unsaved changes, and the spool that keeps them on disk.
pub struct ChangeQueue {
    spool: Spool,
    pub state: SyncState,
    /// The state as the console last received it.
    last_sent: SyncState,
    results: Vec<SaveResult>,
    exchanges: u64,
    locked_exchanges: u32,
}

impl ChangeQueue {
    pub fn new(places: &Places) -> Self {
        Self {
            spool: Spool::new(places),
            state: SyncState::default(),
            last_sent: SyncState::default(),
            results: Vec::new(),
            exchanges: 0,
            locked_exchanges: 0,
        }
    }

    pub fn push(&mut self, changes: Vec<Call>) {
        self.state.submitted += changes.len();
        self.state.waiting.extend(changes);
    }

    /// The changes to offer in the next exchange.
    pub fn offer(&mut self) -> Vec<Call> {
        if self.exchanges.is_multiple_of(ADOPT_EVERY) {
            self.state.waiting.extend(self.spool.adopt());
        }
        self.exchanges += 1;
        self.state.waiting.clone()
    }

    /// Applies the report of the exchange that followed the last [`Self::offer`].
    pub fn apply_report(&mut self, report: ExchangeReport) {
        let state = &mut self.state;
        state.waiting.drain(..report.results.len());
        for result in &report.results {
            if let SaveResult::Saved { was, call } = result
                && !was.is_final()
            {
                state.numbers.insert(*was, call.id);
            }
        }
        self.results.extend(report.not_put_back);
        self.results.extend(report.results);
        if let Some(calls) = report.calls {
            let (open, ended): (Vec<_>, _) = calls.into_values().partition(|call| call.is_open());
            state.saved = open.into_iter().map(Arc::unwrap_or_clone).collect();
            (state.ended, state.is_read) = (ended, true);
        }
        let is_locked = report
            .outage
            .as_ref()
            .is_some_and(|it| it.cause == Cause::Locked);
        self.locked_exchanges = if is_locked {
            self.locked_exchanges + 1
        } else {
            0
        };
        // A lock must not hide an outage that is already shown.
        if !is_locked || self.locked_exchanges >= LOCKED_EXCHANGES {
            state.outage = report.outage;
        }
        state.warning = report.warning;
    }

    /// Writes the waiting changes to the spool, and gives an update if the state has changed.
    pub fn publish(&mut self) -> Option<SyncUpdate> {
        for call in &mut self.state.waiting {
            call.id = self.state.numbers.get(&call.id).copied().unwrap_or(call.id);
        }
        let changed = self.state.waiting != self.last_sent.waiting || !self.results.is_empty();
        if changed || !self.state.spooled {
            self.state.spooled = self.spool.keep(&self.state.waiting);
        }
        (changed || self.state != self.last_sent).then(|| {
            self.last_sent = self.state.clone();
            SyncUpdate {
                state: self.state.clone(),
                results: mem::take(&mut self.results),
            }
        })
    }
}
