//! The keys that work on every screen, and the passing of the others to the screen that is up.

use std::ops::ControlFlow;

use jiff::Timestamp;

use super::{App, Screen};
use crate::error::Result;
use crate::settings::Command;
use crate::text::trainer::NOT_IN_A_DRILL;
use crate::tui::action::Action;
use crate::tui::board::Flow;
use crate::tui::chrome::{Banner, Tone};
use crate::tui::drill::{DrillEffect, Drills};
use crate::tui::pages::{Page, Subject};

impl App {
    /// Breaks when the console should close.
    pub fn update(&mut self, action: Action, now: Timestamp) -> ControlFlow<()> {
        self.dismiss_reply(&action);
        let result = match action {
            Action::Command(Command::Quit) => return ControlFlow::Break(()),
            Action::Command(command) => self.handle_command(command, now),
            action => self.forward(&action, now),
        };
        if let Err(fault) = result {
            self.answer(Banner::new(Tone::Alarm, fault.0), now);
        }
        self.tick_drills(now);
        ControlFlow::Continue(())
    }

    /// Any key clears the last line. But news of a lost race comes unasked, perhaps in the middle
    /// of the next caller's query, so an alarm outlasts typing there.
    fn dismiss_reply(&mut self, action: &Action) {
        let typing = matches!(action, Action::Type(_) | Action::Edit(_));
        let in_lookup = matches!(self.screen, Screen::Lookup) && self.pending.is_none();
        let stays = |reply: &Banner| typing && in_lookup && reply.tone == Tone::Alarm;
        self.reply.take_if(|(reply, _)| !stays(reply));
    }

    fn handle_command(&mut self, command: Command, now: Timestamp) -> Result<()> {
        let in_drills = self.shown_drills().is_some();
        let on_board = matches!(self.screen, Screen::Board(_));
        match command {
            Command::Language => self.settings.language = self.settings.language.other(),
            Command::Lookup => self.screen = Screen::Lookup,
            Command::Board => self.screen = Screen::Board(Box::default()),
            Command::Drill => self.show_drills(now),
            Command::Acknowledge => self.board.acknowledge(),
            Command::Grid => self.next_grid(now)?,
            // A slip in a drill must not take back a step of a real call.
            Command::Undo if !in_drills => self.board.undo(now)?,
            Command::Help if !in_drills => self.toggle(Subject::Help),
            Command::Priorities if !in_drills => self.toggle(Subject::Priorities),
            Command::Detail if !in_drills && !on_board => self.toggle(Subject::Entry),
            _ => self.forward(&Action::Command(command), now)?,
        }
        Ok(())
    }

    fn forward(&mut self, action: &Action, now: Timestamp) -> Result<()> {
        let leaves = match &mut self.screen {
            Screen::Lookup => return self.take_call(action, now),
            Screen::Page(page) => page.update(action).is_break(),
            Screen::Board(screen) => {
                screen.update(action, &mut self.board, &self.lookup, now)? == Flow::Leave
            }
            Screen::Drill => {
                let outcome = self
                    .drills
                    .as_mut()
                    .map(|drills| drills.update(action, now));
                self.follow_drills(outcome.unwrap_or(DrillEffect::Leave), now);
                false
            }
        };
        if leaves {
            self.screen = Screen::Lookup;
            // Letters always type: a caller does not wait for a page to be closed.
            if matches!(action, Action::Type(_) | Action::Paste(_)) && self.pending.is_none() {
                self.lookup.update(action, now);
            }
        }
        Ok(())
    }

    /// Opens a page, or closes it if it is the one open.
    fn toggle(&mut self, subject: Subject) {
        self.screen = match &self.screen {
            Screen::Page(page) if *page.subject() == subject => Screen::Lookup,
            _ => Screen::Page(Page::new(subject)),
        };
    }

    fn next_grid(&mut self, now: Timestamp) -> Result<()> {
        if self.shown_drills().is_some_and(Drills::is_busy) {
            self.answer(Banner::new(Tone::Warning, &NOT_IN_A_DRILL), now);
            return Ok(());
        }
        self.lookup.search_in(self.grids.next(&mut self.banners)?);
        // A question on the former grid would offer its priorities under the new one's name.
        self.pending = None;
        match &mut self.screen {
            Screen::Board(screen) => screen.stop_coding(),
            Screen::Drill => self.show_drills(now),
            Screen::Lookup | Screen::Page(_) => {}
        }
        Ok(())
    }
}
