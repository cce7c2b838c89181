//! Taking a call: the lookup, then any questions, then the board.

use jiff::Timestamp;

use super::{App, Recoverable, Screen};
use crate::calls::Remark;
use crate::error::Result;
use crate::text::board as say;
use crate::tui::action::{Action, FIND};
use crate::tui::ask::{Confirmation, Reply, StrayWords};
use crate::tui::board::{BoardScreen, Opening, OpeningStep};
use crate::tui::lookup::{LookupEvent, Pick};

/// A call whose code has been picked, and that waits on one more answer.
pub enum PendingCall {
    /// Whether to open it on a grid that is not the centre's. `None` goes back to the centre's.
    OtherGrid(Confirmation<Option<Pick>>),
    Opening(Box<Opening>),
}

impl App {
    pub(super) fn take_call(&mut self, action: &Action, now: Timestamp) -> Result<()> {
        let reply = match &mut self.pending {
            None => return self.look_up(action, now),
            Some(PendingCall::OtherGrid(question)) => match question.update(action, now).chosen() {
                Ok(Some(pick)) => return self.advance(Opening::picked(pick, &self.lookup)?, now),
                Ok(None) => {
                    self.lookup
                        .search_in(self.grids.go_home(&mut self.banners)?);
                    Reply::Back
                }
                Err(reply) => reply,
            },
            Some(PendingCall::Opening(opening)) => {
                match opening.update(action, &self.board.local(now))? {
                    Reply::Words(words) if opening.is_completed_by(&words.text) => {
                        self.lookup.retype(&words.text, now);
                        Reply::Back
                    }
                    reply => reply,
                }
            }
        };
        match reply {
            Reply::Waiting => {}
            Reply::Back => self.pending = None,
            Reply::Chosen(coding) => self.advance(OpeningStep::Done(coding), now)?,
            Reply::Words(words) => self.new_caller(words, now),
        }
        Ok(())
    }

    fn look_up(&mut self, action: &Action, now: Timestamp) -> Result<()> {
        if self.lookup.saved().is_none()
            && !self.lookup.is_picking()
            && let Some(text) = action.text().filter(|text| text.starts_with(FIND))
        {
            self.new_caller(StrayWords { text, since: now }, now);
            return Ok(());
        }
        match self.lookup.update(action, now) {
            Some(LookupEvent::Picked(pick)) => self.picked(pick, now)?,
            Some(LookupEvent::Cleared(query)) => self.recoverable = Some(Recoverable::Query(query)),
            Some(LookupEvent::Interrupted(words)) => self.new_caller(words, now),
            None => {}
        }
        Ok(())
    }

    fn picked(&mut self, pick: Pick, now: Timestamp) -> Result<()> {
        let step = Opening::picked(pick.clone(), &self.lookup)?;
        let (grid, home) = (self.lookup.grid(), self.board.home());
        if grid.id() == home.id() {
            return self.advance(step, now);
        }
        let code = grid.write(&self.lookup.code(pick.clone()));
        let (name, home) = (&grid.table().name, &home.table().name);
        let question = Confirmation::new(say::not_your_grid(name))
            .yes(&say::open_on(code, name), Some(pick))
            .no(&say::back_to_grid(home), Some(None));
        self.pending = Some(PendingCall::OtherGrid(question));
        Ok(())
    }

    fn advance(&mut self, step: OpeningStep, now: Timestamp) -> Result<()> {
        match step {
            OpeningStep::Ask(opening) => self.pending = Some(PendingCall::Opening(opening)),
            OpeningStep::Done(coding) => {
                let received = self.board.receipt(self.lookup.first_key(), now);
                let notes = self.lookup.held_notes().iter().map(|it| Remark::new(it));
                let notes = notes.collect::<std::result::Result<_, _>>()?;
                self.board.open(coding, notes, received, now)?;
                (self.pending, self.recoverable) = (None, None);
                self.lookup.clear();
            }
        }
        Ok(())
    }

    /// Starts a lookup with words that were typed somewhere else. Any caller who was being looked
    /// up is parked, with the clock running. Words that start with `#` find a call instead.
    pub(super) fn new_caller(&mut self, words: StrayWords, now: Timestamp) {
        if let Some(text) = words.text.strip_prefix(FIND) {
            self.screen = Screen::Board(Box::new(BoardScreen::finding(text, now)));
            return;
        }
        self.park();
        self.lookup.start(words, now);
        self.screen = Screen::Lookup;
    }
}
