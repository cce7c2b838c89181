//! The undo key. It gives back lost typing at once, and asks before it changes a call.

use jiff::Timestamp;

use super::{App, Recoverable, Screen};
use crate::error::Result;
use crate::settings::Command;
use crate::text::console as say;
use crate::tui::action::Action;
use crate::tui::ask::Reply;
use crate::tui::chrome::Hint;
use crate::tui::typeset::cut_words;
use crate::tui::view::View;

/// The most that the line of keys says of what will be undone.
const HINT_WIDTH: usize = 36;

impl App {
    pub(super) fn undo(&mut self, now: Timestamp) -> Result<()> {
        match self.recoverable.take() {
            Some(Recoverable::Query(query)) => {
                self.park();
                self.lookup.restore(&query);
                self.screen = Screen::Lookup;
            }
            Some(Recoverable::Prompt(screen)) => {
                self.lookup.clear();
                self.pending = None;
                self.screen = Screen::Board(screen);
            }
            None => self.undo_question = Some(self.board.ask_to_undo(now)?),
        }
        Ok(())
    }

    pub(super) fn answer_undo(&mut self, action: &Action, now: Timestamp) -> Result<()> {
        let Some(mut question) = self.undo_question.take() else {
            return Ok(());
        };
        match question.update(action, now) {
            Reply::Waiting => self.undo_question = Some(question),
            Reply::Back => {}
            Reply::Chosen(change) => self.board.undo(&change, now)?,
            Reply::Words(words) => self.new_caller(words, now),
        }
        Ok(())
    }

    /// Says what the undo key would do, if anything.
    pub(super) fn undo_hint(&self, view: View) -> Option<Hint> {
        let does = match &self.recoverable {
            Some(Recoverable::Query(query)) => say::restore(cut_words(&query.text, HINT_WIDTH / 2)),
            Some(Recoverable::Prompt(_)) => say::BACK_TO_PROMPT.clone(),
            None => self.board.next_undo(view.now)?,
        };
        let does = cut_words(&view.say(does), HINT_WIDTH);
        Some(Hint::command(view, Command::Undo, does))
    }
}
