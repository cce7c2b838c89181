//! What the console says of the journal: what was saved, what was refused, and what is wrong.

use jiff::Timestamp;

use super::Board;
use crate::calls::CallAction;
use crate::error::Result;
use crate::settings::Command;
use crate::store::{Cause, SaveResult, SyncUpdate};
use crate::text::calls as call_text;
use crate::text::{self, Text, board as say};
use crate::tui::chrome::{Banner, Tone};

impl Board {
    /// Takes in what the journal's thread reports, and gives what to tell of it. A refusal comes
    /// before any success.
    pub fn take_sync_update(&mut self, update: SyncUpdate, now: Timestamp) -> Option<Banner> {
        let results = self.optimistic.take_sync_update(update);
        let banners = results.iter().map(|result| self.report(result, now));
        banners.max_by_key(|banner| banner.tone == Tone::Alarm)
    }

    fn report(&mut self, result: &SaveResult, now: Timestamp) -> Banner {
        let local = self.local(now);
        match result {
            SaveResult::Saved { call, .. } => {
                let what = call_text::about(call.id, call_text::latest(call, &local));
                let key = |command| self.keymap.first_key(command);
                let undo = say::to_undo(key(Command::Undo));
                let parts = match call.history().last().map(|event| &event.action) {
                    Some(CallAction::Undone { .. }) => vec![what],
                    Some(CallAction::Opened { .. }) => {
                        vec![what, say::to_add_address(key(Command::LastCall)), undo]
                    }
                    _ => vec![what, undo],
                };
                Banner::new(Tone::Done, text::join(parts, " · "))
            }
            SaveResult::Conflict { ours, theirs } => {
                self.own_changes
                    .retain(|change| change.0.iter().all(|it| it.history() != ours.history()));
                let why = match theirs {
                    Some(theirs) => call_text::conflict(theirs, &local),
                    None => call_text::unknown(ours.id),
                };
                let ours_said = call_text::latest(ours, &local);
                Banner::new(Tone::Alarm, say::not_done(ours.id, ours_said, why))
            }
        }
    }

    /// Why the board may lack calls that are open, if it may.
    pub(super) fn incomplete_reason(&self) -> Option<&'static Text> {
        let state = self.optimistic.state();
        let is_damaged = matches!(&state.warning, Some(it) if it.cause == Cause::Damaged);
        match state.outage.as_ref().map(|fault| &fault.cause) {
            Some(_) if !state.is_read => Some(&say::UNREADABLE),
            // These stop writing only.
            None | Some(Cause::Locked | Cause::ReadOnly) => is_damaged.then_some(&say::INCOMPLETE),
            Some(_) => Some(&say::OUT_OF_DATE),
        }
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
        let parts = [
            Some(say::outage(outage.cause.text())),
            self.incomplete_reason().cloned(),
            waiting,
            Some(say::SEE_FIX.clone()),
        ];
        let text = text::join(parts.into_iter().flatten(), " ");
        Some(Banner::new(Tone::Alarm, text))
    }

    /// For a console that is closing: an error if it leaves anything out of the journal.
    pub fn check_all_saved(&self, now: Timestamp) -> Result<()> {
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
