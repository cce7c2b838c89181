//! Taking a call: the lookup, then any questions, then the board.

use jiff::Timestamp;

use super::App;
use crate::error::Result;
use crate::settings::Command;
use crate::tui::action::Action;
use crate::tui::board::{Opening, Step};

/// A call whose code has been picked, and that waits on one more answer.
pub struct Pending {
    pub question: Box<Opening>,
    received: Timestamp,
}

impl App {
    pub(super) fn take_call(&mut self, action: &Action, now: Timestamp) -> Result<()> {
        match &mut self.pending {
            Some(_) if *action == Action::Command(Command::Back) => self.pending = None,
            Some(Pending { question, received }) => {
                let received = *received;
                if let Some(step) = question.update(action, &self.board.local(now))? {
                    self.advance(step, received, now)?;
                }
            }
            None => {
                if let Some(pick) = self.lookup.update(action, now) {
                    let received = self.board.receipt(self.lookup.first_key(), now);
                    self.advance(Opening::picked(pick, &self.lookup)?, received, now)?;
                }
            }
        }
        Ok(())
    }

    fn advance(&mut self, step: Step, received: Timestamp, now: Timestamp) -> Result<()> {
        match step {
            Step::Ask(question) => self.pending = Some(Pending { question, received }),
            Step::Done(coding) => {
                self.board.open(coding, received, now)?;
                self.pending = None;
                self.lookup.clear();
            }
        }
        Ok(())
    }
}
