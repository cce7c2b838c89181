//! The key that adds an address to the latest call.
//!
//! A dispatcher who types without looking may press it while that call still waits on a question.
//! The address is then held with its lookup, and never goes to the call before.

use jiff::Timestamp;
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};

use super::{App, Screen};
use crate::error::Result;
use crate::text::{board as say, console};
use crate::tui::action::Action;
use crate::tui::ask::{AnswerKind, Prompt, Reply};
use crate::tui::board::BoardScreen;
use crate::tui::chrome::{Banner, Tone};
use crate::tui::theme::CAUTION;
use crate::tui::typeset::{draw_above, rule, take_bottom};
use crate::tui::view::View;

impl App {
    pub(super) fn note_last_call(&mut self, now: Timestamp) -> Result<()> {
        let searcher = self.lookup.searcher();
        let closes_with_dialog = match &self.screen {
            Screen::Board(screen) if screen.is_prompting() => return Ok(()),
            Screen::Lookup if self.pending.is_some() || self.lookup.is_picking() => {
                let prompt = || Prompt::new(&say::ASK_NOTE, AnswerKind::Note(searcher), "");
                self.early_note.get_or_insert_with(prompt);
                return Ok(());
            }
            screen => !matches!(screen, Screen::Board(_)),
        };
        let screen = BoardScreen::noting(&self.board, searcher, closes_with_dialog, now)?;
        self.screen = Screen::Board(Box::new(screen));
        Ok(())
    }

    pub(super) fn answer_early_note(&mut self, action: &Action, now: Timestamp) {
        let Some(mut prompt) = self.early_note.take() else {
            return;
        };
        match prompt.update(action, now) {
            Reply::Waiting => self.early_note = Some(prompt),
            Reply::Back => {}
            Reply::Chosen(note) => {
                self.lookup.hold_note(note);
                self.show_message(Banner::new(Tone::Warning, &console::NOTE_HELD), now);
            }
            Reply::Words(words) => {
                self.new_caller(words, now);
                self.lookup.unselect_guess();
            }
        }
    }

    /// Draws the prompt for an early note, if there is one, and takes its rows off `area`.
    pub(super) fn draw_early_note(
        &self,
        view: View,
        area: &mut Rect,
        buffer: &mut Buffer,
    ) -> Option<Position> {
        let prompt = self.early_note.as_ref()?;
        let mut rows = take_bottom(area, 1 + Prompt::HEIGHT);
        let title = view.span(&console::NOT_OPEN_YET, CAUTION);
        draw_above([rule(&title.into(), rows.width)], &mut rows, buffer);
        Some(prompt.draw(None, view, rows, buffer))
    }
}
