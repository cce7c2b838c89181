//! The calls that this console shows: the journal's, under its own changes that are not saved yet.

use std::collections::{HashMap, VecDeque};
use std::mem;

use crate::calls::{self, Call, CallId};
use crate::store::{SaveResult, SyncState, SyncUpdate};

#[derive(Default)]
pub struct OptimisticCalls {
    state: SyncState,
    /// The changes that `state` does not account for yet.
    recent: VecDeque<Call>,
    outbox: Vec<Call>,
    /// The journal's number for each call that had a provisional one.
    numbers: HashMap<CallId, CallId>,
    shown: Vec<Call>,
}

impl OptimisticCalls {
    /// The open calls, in the order in which to assign them.
    pub fn calls(&self) -> &[Call] {
        &self.shown
    }

    pub fn state(&self) -> &SyncState {
        &self.state
    }

    pub fn number(&self, id: CallId) -> CallId {
        self.numbers.get(&id).copied().unwrap_or(id)
    }

    pub fn position(&self, id: CallId) -> Option<usize> {
        let id = self.number(id);
        self.shown.iter().position(|call| call.id == id)
    }

    pub fn get(&self, id: CallId) -> Option<&Call> {
        self.shown.get(self.position(id)?)
    }

    pub fn unsaved(&self) -> impl Iterator<Item = &Call> {
        self.state.waiting.iter().chain(&self.recent)
    }

    pub fn is_saved(&self, call: &Call) -> bool {
        self.unsaved().all(|other| self.number(other.id) != call.id)
    }

    pub fn change(&mut self, mut call: Call) {
        call.id = self.number(call.id);
        self.recent.push_back(call.clone());
        self.outbox.push(call);
        self.refresh();
    }

    /// The changes to hand to the journal.
    pub fn take_changes(&mut self) -> Vec<Call> {
        mem::take(&mut self.outbox)
    }

    pub fn learn(&mut self, update: SyncUpdate) -> Vec<SaveResult> {
        let taken = update.state.submitted - self.state.submitted;
        self.recent.drain(..taken);
        self.state = update.state;
        for result in &update.results {
            if let SaveResult::Saved { was, call } = result
                && !was.is_final()
            {
                self.numbers.insert(*was, call.id);
            }
        }
        self.refresh();
        update.results
    }

    fn refresh(&mut self) {
        let mut latest = HashMap::new();
        for call in self.state.saved.iter().chain(self.unsaved()) {
            let mut call = call.clone();
            call.id = self.number(call.id);
            latest.insert(call.id, call);
        }
        self.shown = latest.into_values().filter(Call::is_open).collect();
        calls::sort(&mut self.shown);
    }
}
