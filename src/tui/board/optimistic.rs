//! The calls that this console shows: the journal's, with its own unsaved changes applied.

use std::cmp::Reverse;
use std::collections::{HashMap, VecDeque};
use std::mem;
use std::sync::Arc;

use crate::calls::{self, Call, CallId};
use crate::store::{SaveResult, SyncState, SyncUpdate};

#[derive(Default)]
pub struct OptimisticCalls {
    state: SyncState,
    /// The changes that `state` does not account for yet.
    recent: VecDeque<Call>,
    outbox: Vec<Call>,
    shown: Vec<Call>,
    ended: Vec<Arc<Call>>,
}

impl OptimisticCalls {
    /// The open calls, in the order in which to assign them.
    pub fn calls(&self) -> &[Call] {
        &self.shown
    }

    /// The calls that ended in the last 24 hours, latest first.
    pub fn ended(&self) -> impl Iterator<Item = &Call> {
        self.ended.iter().map(Arc::as_ref)
    }

    pub fn state(&self) -> &SyncState {
        &self.state
    }

    pub fn number(&self, id: CallId) -> CallId {
        self.state.number(id)
    }

    fn position(&self, id: CallId) -> Option<usize> {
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

    pub fn take_sync_update(&mut self, update: SyncUpdate) -> Vec<SaveResult> {
        let taken = update.state.submitted - self.state.submitted;
        self.recent.drain(..taken);
        self.state = update.state;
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
        let unchanged = self
            .state
            .ended
            .iter()
            .filter(|call| !latest.contains_key(&call.id));
        self.ended = unchanged.cloned().collect();
        let (open, ended): (Vec<_>, Vec<_>) = latest.into_values().partition(Call::is_open);
        self.ended.extend(ended.into_iter().map(Arc::new));
        self.ended
            .sort_by_key(|call| Reverse((call.ended.as_ref().map(|(at, _)| *at), call.id)));
        self.shown = open;
        calls::sort(&mut self.shown);
    }
}
