//! The call board: what this console knows of the calls, and every change that it makes to them.
//!
//! ```text
//! opening, screen ─▶ Board::record ─▶ ledger ─changes─▶ store::JournalSync, on its own thread
//! strip, draw     ◀────────────────── ledger ◀──news─── (saved, overtaken, others' changes)
//! ```
//!
//! A change shows at once, marked as unsaved, and is confirmed only by the news that it is on disk.

mod bell;
mod draw;
mod opening;
mod optimistic;
mod row;
mod screen;
mod strip;
mod task;

use jiff::Timestamp;
use jiff::tz::TimeZone;

use super::chrome::{Banner, Tone};
use crate::calls::{Action, Call, CallId, Coding, Event, Rules};
use crate::error::{Error, Result};
use crate::settings::{self, ClockStart, Command, Settings};
use crate::store::{SaveResult, SyncUpdate};
use crate::text::calls as call_text;
use crate::text::time::Local;
use crate::text::{self, Text, board as say};
use bell::Bell;
pub use opening::{Opening, Step};
use optimistic::OptimisticCalls;
pub use screen::{Flow, Screen};

/// How many of its own steps a console can take back.
const UNDO_DEPTH: usize = 50;

pub struct Board {
    settings: settings::Calls,
    rules: Rules,
    user: String,
    zone: TimeZone,
    undo_key: Text,
    optimistic: OptimisticCalls,
    bell: Bell,
    /// Each call as a step of ours left it, latest last.
    steps: Vec<Call>,
}

impl Board {
    pub fn new(settings: &Settings, user: String, zone: TimeZone) -> Self {
        let undo_key = settings.keys.keys(Command::Undo).first();
        Self {
            settings: settings.calls,
            rules: settings.calls.rules(),
            user,
            zone,
            undo_key: undo_key.map(|&key| key.text()).unwrap_or_default(),
            optimistic: OptimisticCalls::default(),
            bell: Bell::default(),
            steps: Vec::new(),
        }
    }

    pub fn local(&self, now: Timestamp) -> Local {
        let zone = self.zone.clone();
        Local { now, zone }
    }

    /// When a call that is being coded now counts as received.
    pub fn receipt(&self, first_key: Option<Timestamp>, now: Timestamp) -> Timestamp {
        match self.settings.clock_starts {
            ClockStart::FirstKey => first_key.unwrap_or(now),
            ClockStart::Coding => now,
        }
    }

    pub fn open(&mut self, coding: Box<Coding>, received: Timestamp, now: Timestamp) -> Result<()> {
        // A system clock that has been set back must not keep a call from opening.
        let received = received.min(now);
        let event = self.event(Action::Opened { coding, received }, now);
        let provisional = CallId(fastrand::i64(..0));
        self.commit(Call::open(provisional, event)?);
        Ok(())
    }

    /// Records `action` on `seen`, the call as the dispatcher saw it when deciding.
    fn record(&mut self, seen: &Call, action: Action, now: Timestamp) -> Result<()> {
        let mut call = self.current(seen).clone();
        if call.history() != seen.history() {
            return Err(self.conflict(&call, now));
        }
        call.record(self.event(action, now))?;
        self.commit(call);
        Ok(())
    }

    /// Takes back this console's latest step, unless someone has built on it.
    pub fn undo(&mut self, now: Timestamp) -> Result<()> {
        let ours = self.steps.pop().ok_or(&say::NOTHING_TO_UNDO)?;
        let mut call = self.current(&ours).clone();
        if call.history().get(call.latest_step()) != ours.history().last() {
            return Err(self.conflict(&call, now));
        }
        call.record(self.event(call.undo(), now))?;
        match call.is_open() {
            true => self.optimistic.change(call),
            // That took a clock off the board, so the same key must bring it back.
            false => self.commit(call),
        }
        Ok(())
    }

    /// `call` as it is on the board. One that has left it is for the journal to judge.
    fn current<'a>(&'a self, call: &'a Call) -> &'a Call {
        self.optimistic.get(call.id).unwrap_or(call)
    }

    fn conflict(&self, theirs: &Call, now: Timestamp) -> Error {
        call_text::about(theirs.id, call_text::conflict(theirs, &self.local(now))).into()
    }

    fn event(&self, action: Action, at: Timestamp) -> Event {
        let who = self.user.clone();
        Event { at, who, action }
    }

    fn commit(&mut self, call: Call) {
        if self.steps.len() == UNDO_DEPTH {
            self.steps.remove(0);
        }
        self.steps.push(call.clone());
        self.optimistic.change(call);
    }

    pub fn take_changes(&mut self) -> Vec<Call> {
        self.optimistic.take_changes()
    }

    /// Takes in the journal's news, and gives what to tell of it: a refusal, before any success.
    pub fn learn(&mut self, update: SyncUpdate, now: Timestamp) -> Option<Banner> {
        let (results, local) = (self.optimistic.learn(update), self.local(now));
        let banners = results.iter().map(|result| match result {
            SaveResult::Saved { call, .. } => {
                let what = call_text::about(call.id, call_text::latest(call, &local));
                match call.history().last().map(|event| &event.action) {
                    Some(Action::Undone { .. }) => Banner::new(Tone::Done, what),
                    _ => Banner::new(Tone::Done, say::confirmed(what, &self.undo_key)),
                }
            }
            SaveResult::Overtaken { ours, theirs } => {
                self.steps.retain(|step| step.history() != ours.history());
                let why = match theirs {
                    Some(theirs) => call_text::conflict(theirs, &local),
                    None => call_text::unknown(ours.id),
                };
                let ours_said = call_text::latest(ours, &local);
                Banner::new(Tone::Alarm, say::not_done(ours.id, ours_said, why))
            }
        });
        banners.max_by_key(|banner| banner.tone == Tone::Alarm)
    }

    pub fn tick(&mut self, now: Timestamp) {
        self.bell.watch(self.optimistic.calls(), &self.rules, now);
    }

    pub fn rings(&mut self, now: Timestamp) -> bool {
        self.settings.bell && self.bell.strike(self.settings.bell_interval(), now)
    }

    pub fn acknowledge(&mut self) {
        self.bell.acknowledge();
    }

    /// What is wrong with the journal, for as long as it is.
    pub fn banner(&self) -> Option<Banner> {
        let state = self.optimistic.state();
        let Some(outage) = &state.outage else {
            let fault = state.warning.as_ref()?.text();
            return Some(Banner::new(Tone::Warning, fault));
        };
        let waiting = match state.waiting.len() {
            0 => None,
            count if state.spooled => Some(say::kept(count)),
            count => Some(say::only_here(count)),
        };
        let cause = say::outage(outage.cause.text());
        let parts = [Some(cause), waiting, Some(say::SEE_FIX.clone())];
        Some(Banner::new(
            Tone::Alarm,
            text::join(parts.into_iter().flatten(), " "),
        ))
    }

    /// For a console that is closing: an error if it leaves anything out of the journal.
    pub fn account(&self, now: Timestamp) -> Result<()> {
        let local = self.local(now);
        let each = self.optimistic.unsaved().map(|call| {
            let call_said = format!("#{} {}", call.id, local.time(call.received));
            text::entry::labelled(call_said, call_text::latest(call, &local))
        });
        let (left, state) = (text::join(each, "; "), self.optimistic.state());
        match self.optimistic.unsaved().count() {
            0 => Ok(()),
            count if state.spooled && count == state.waiting.len() => {
                Err(say::left_spooled(left).into())
            }
            _ => Err(say::left_lost(left).into()),
        }
    }
}
