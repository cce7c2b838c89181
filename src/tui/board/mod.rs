//! The call board: what this console knows of the calls, and every change that it makes to them.
//!
//! ```text
//! opening, dialog ─▶ Board::open, apply ─▶ OptimisticCalls ──changes──▶ store::JournalSync
//! screen, strip   ◀─────────────────────── OptimisticCalls ◀─SyncUpdate─ (on its own thread)
//! ```
//!
//! A change shows at once, marked as unsaved. It is confirmed only once it is on disk.

mod appointment;
mod bell;
mod details;
mod dialog;
mod draw;
mod filter;
mod handover;
mod health;
mod opening;
mod optimistic;
mod row;
mod screen;
mod strip;
mod undo;

use std::rc::Rc;
use std::sync::Arc;

use jiff::Timestamp;
use jiff::tz::TimeZone;

use crate::calls::{Call, CallAction, CallId, Coding, Event, Remark, Rules};
use crate::error::{Error, Result};
use crate::grid::Grid;
use crate::search::Searcher;
use crate::settings::{self, ClockStart, Keymap, Settings};
use crate::text::calls as call_text;
use crate::text::time::Local;
use bell::Bell;
pub use dialog::{CallChange, Dialog, DialogContext, Task};
pub use opening::{Opening, OpeningStep};
use optimistic::OptimisticCalls;
pub use screen::{BoardEffect, BoardScreen};
pub use undo::OwnChange;

pub struct Board {
    settings: settings::Calls,
    rules: Rules,
    keymap: Keymap,
    user: String,
    zone: TimeZone,
    /// The centre's grid, for the short titles of its protocols.
    home: Arc<Grid>,
    optimistic: OptimisticCalls,
    bell: Bell,
    /// Latest last.
    own_changes: Vec<OwnChange>,
    changes_made: usize,
    last_opened: Option<CallId>,
}

impl Board {
    pub fn new(settings: &Settings, home: Arc<Grid>, user: String, zone: TimeZone) -> Self {
        Self {
            settings: settings.calls,
            rules: settings.calls.rules(),
            keymap: settings.keys.clone(),
            user,
            zone,
            home,
            optimistic: OptimisticCalls::default(),
            bell: Bell::default(),
            own_changes: Vec::new(),
            changes_made: 0,
            last_opened: None,
        }
    }

    pub fn local(&self, now: Timestamp) -> Local {
        let zone = self.zone.clone();
        Local { now, zone }
    }

    /// The centre's grid or, if that cannot be used, the one that stands in for it.
    pub fn home(&self) -> &Grid {
        &self.home
    }

    /// When a call that is being coded now counts as received.
    pub fn receipt(&self, first_key: Option<Timestamp>, now: Timestamp) -> Timestamp {
        match self.settings.clock_starts {
            ClockStart::FirstKey => first_key.unwrap_or(now),
            ClockStart::Coding => now,
        }
    }

    /// The call that this console opened last, while it is open.
    pub fn last_opened(&self) -> Option<&Call> {
        let call = self.find(self.last_opened?)?;
        self.optimistic.get(call.joined_to().unwrap_or(call.id))
    }

    pub fn open(
        &mut self,
        coding: Box<Coding>,
        notes: Vec<Remark>,
        received: Timestamp,
        now: Timestamp,
    ) -> Result<()> {
        // A system clock that has been set back must not keep a call from opening.
        let received = received.min(now);
        let event = self.event(CallAction::Opened { coding, received }, now);
        let provisional = CallId(fastrand::i64(..0));
        let mut call = Call::open(provisional, event)?;
        self.show_and_queue(vec![call.clone()]);
        self.last_opened = Some(provisional);
        for text in notes {
            call.record(self.event(CallAction::NoteAdded { text }, now))?;
            self.show_and_queue(vec![call.clone()]);
        }
        Ok(())
    }

    /// Records all of `change`, or none of it if a call is no longer as the dispatcher saw it.
    fn apply(&mut self, change: CallChange, now: Timestamp) -> Result<()> {
        let mut calls = Vec::new();
        for (seen, action) in change {
            let mut call = self.current(&seen).clone();
            if call.history() != seen.history() {
                return Err(self.conflict(&call, now));
            }
            call.record(self.event(action, now))?;
            calls.push(call);
        }
        self.show_and_queue(calls);
        Ok(())
    }

    fn show_and_queue(&mut self, calls: Vec<Call>) {
        self.changes_made += 1;
        self.remember(OwnChange(calls.clone()));
        for call in calls {
            self.optimistic.change(call);
        }
    }

    /// The open calls in the order in which to assign them, then those that ended in the last day.
    fn all_calls(&self) -> impl Iterator<Item = &Call> {
        self.optimistic
            .calls()
            .iter()
            .chain(self.optimistic.ended())
    }

    fn find(&self, id: CallId) -> Option<&Call> {
        let id = self.optimistic.number(id);
        self.all_calls().find(|call| call.id == id)
    }

    /// `call` as this console now knows it. If it no longer does, the journal will judge.
    fn current<'a>(&'a self, call: &'a Call) -> &'a Call {
        self.find(call.id).unwrap_or(call)
    }

    fn dialog_context(&self, searcher: Rc<Searcher>, now: Timestamp) -> DialogContext<'_> {
        DialogContext {
            calls: self.all_calls().collect(),
            fleet: Vec::new(),
            local: self.local(now),
            searcher,
            offers: |_: Task| true,
        }
    }

    fn conflict(&self, theirs: &Call, now: Timestamp) -> Error {
        call_text::about(theirs.id, call_text::conflict(theirs, &self.local(now))).into()
    }

    fn event(&self, action: CallAction, at: Timestamp) -> Event {
        let who = self.user.clone();
        Event { at, who, action }
    }

    /// Whether `call` asks something of a dispatcher, and so must stay in sight.
    fn needs_attention(&self, call: &Call, now: Timestamp) -> bool {
        call.is_open() && (self.rules.due(call, now).is_some() || call.clock_suspect(now))
    }

    /// The number of changes that this console has made.
    pub fn changes_made(&self) -> usize {
        self.changes_made
    }

    pub fn take_changes(&mut self) -> Vec<Call> {
        self.optimistic.take_changes()
    }

    pub fn tick(&mut self, now: Timestamp) {
        self.bell.watch(self.optimistic.calls(), &self.rules, now);
    }

    pub fn rings(&mut self, now: Timestamp) -> bool {
        self.settings.bell && self.bell.should_ring(self.settings.bell_interval(), now)
    }

    pub fn acknowledge(&mut self) {
        self.bell.acknowledge();
    }
}
