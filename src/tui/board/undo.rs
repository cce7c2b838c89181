//! Taking back this console's own changes, one at a time and never unasked.

use jiff::Timestamp;

use super::Board;
use crate::calls::{Call, CallAction};
use crate::error::Result;
use crate::text::calls as call_text;
use crate::text::{self, Text, board as say};
use crate::tui::ask::Confirmation;

/// How many of its own changes a console can take back.
const UNDO_DEPTH: usize = 50;

/// The calls as one change of this console left them: two, for a diversion or a join.
#[derive(Clone, PartialEq)]
pub struct OwnChange(pub(super) Vec<Call>);

impl Board {
    pub(super) fn remember(&mut self, change: OwnChange) {
        if self.own_changes.len() == UNDO_DEPTH {
            self.own_changes.remove(0);
        }
        self.own_changes.push(change);
    }

    /// What an undo would take back, in a few words.
    pub fn next_undo(&self, now: Timestamp) -> Option<Text> {
        let call = self.own_changes.last()?.0.last()?;
        let step = call_text::latest(call, &self.local(now));
        Some(say::undo_this(self.optimistic.number(call.id), step))
    }

    /// The question to ask before the latest change is taken back. If someone has built on that
    /// change, it is refused and forgotten.
    pub fn ask_to_undo(&mut self, now: Timestamp) -> Result<Confirmation<OwnChange>> {
        let change = self
            .own_changes
            .last()
            .ok_or(&say::NOTHING_TO_UNDO)?
            .clone();
        let calls = self
            .undoable(&change, now)
            .inspect_err(|_| self.forget(&change))?;
        let mut question = Confirmation::new(say::UNDO_THIS.clone());
        for call in calls {
            let step = match call.undo() {
                CallAction::Withdrawn => say::WILL_BE_WITHDRAWN.clone(),
                _ => call_text::step(&call, call.latest_step(), &self.local(now)),
            };
            question = question
                .detail(call_text::summary(&call))
                .detail(text::join([text::plain("  ←"), step], " "));
        }
        Ok(question.yes(&say::YES_UNDO, change).no(&say::GO_BACK, None))
    }

    pub fn undo(&mut self, change: &OwnChange, now: Timestamp) -> Result<()> {
        self.forget(change);
        let mut calls = self.undoable(change, now)?;
        let withdraws = calls
            .iter()
            .any(|call| call.undo() == CallAction::Withdrawn);
        // The last that was saved is the first to be taken back.
        calls.reverse();
        for call in &mut calls {
            call.record(self.event(call.undo(), now))?;
        }
        if withdraws {
            // That took a clock off the board, so the same key must be able to bring it back.
            self.remember(OwnChange(calls.clone()));
        }
        for call in calls {
            self.optimistic.change(call);
        }
        Ok(())
    }

    fn forget(&mut self, change: &OwnChange) {
        self.own_changes.retain(|other| other != change);
    }

    /// The calls of `change` as they are now, unless one of them has taken a later step.
    fn undoable(&self, change: &OwnChange, now: Timestamp) -> Result<Vec<Call>> {
        let current = |ours: &Call| {
            let call = self.current(ours);
            match call.history().get(call.latest_step()) == ours.history().last() {
                true => Ok(call.clone()),
                false => Err(self.conflict(call, now)),
            }
        };
        change.0.iter().map(current).collect()
    }
}
