//! The keys that work on every screen, and the passing of the others to the screen that is up.

use std::mem;
use std::ops::ControlFlow;

use jiff::{SignedDuration, Timestamp};

use super::{App, Recoverable, Screen};
use crate::error::Result;
use crate::settings::Command;
use crate::text::console::sent_to_lookup;
use crate::text::drill_screens::NOT_IN_A_DRILL;
use crate::tui::action::Action;
use crate::tui::ask::StrayWords;
use crate::tui::board::BoardEffect;
use crate::tui::chrome::{Banner, Tone};
use crate::tui::drill::{DrillEffect, Drills};
use crate::tui::pages::{Page, Subject};
use crate::tui::scroll::Scroll;

/// A second press of a key within this time is taken for one key too many, where it could do harm.
const DOUBLE_PRESS: SignedDuration = SignedDuration::from_secs(1);

impl App {
    /// Breaks when the console should close.
    pub fn update(&mut self, action: Action, now: Timestamp) -> ControlFlow<()> {
        if self.is_one_too_many(&action, now) {
            return ControlFlow::Continue(());
        }
        self.dismiss_message(&action);
        let result = match action {
            Action::Command(Command::Quit) => return ControlFlow::Break(()),
            Action::Command(command) => self.handle_command(command, now),
            action => self.forward(&action, now),
        };
        if let Err(fault) = result {
            self.show_message(Banner::new(Tone::Alarm, fault.0), now);
        }
        self.tick_drills(now);
        ControlFlow::Continue(())
    }

    fn is_one_too_many(&mut self, action: &Action, now: Timestamp) -> bool {
        self.last_acting_key = self.last_acting_key.and_then(|(command, at)| {
            let repeats = *action == Action::Command(command);
            (repeats && now.duration_since(at).abs() < DOUBLE_PRESS).then_some((command, now))
        });
        self.last_acting_key.is_some()
    }

    /// Any key clears the message, but typing a query does not clear an alarm: a conflict with
    /// another console may be reported while the next caller is being looked up.
    fn dismiss_message(&mut self, action: &Action) {
        let typing = matches!(action, Action::Type(_) | Action::Edit(_));
        let in_lookup = matches!(self.screen, Screen::Lookup) && self.pending.is_none();
        let stays = |message: &Banner| typing && in_lookup && message.tone == Tone::Alarm;
        self.message.take_if(|(message, _)| !stays(message));
    }

    fn handle_command(&mut self, command: Command, now: Timestamp) -> Result<()> {
        let in_drills = self.shown_drills().is_some();
        let on_board = matches!(self.screen, Screen::Board(_));
        // Any key that shows something else leaves the prompt.
        if !matches!(
            command,
            Command::LastCall
                | Command::Language
                | Command::Acknowledge
                | Command::Accept
                | Command::Back
                | Command::Suffixes
        ) {
            self.early_note = None;
        }
        let asked_to_undo = self.undo_question.take();
        match command {
            Command::Lookup => self.screen = Screen::Lookup,
            Command::Board => self.screen = Screen::Board(Box::default()),
            Command::Drill => self.show_drills(now),
            Command::Grid => self.next_grid(now)?,
            Command::Park => self.park_or_resume()?,
            Command::LastCall => self.note_last_call(now)?,
            Command::Handover => {
                self.screen = match self.screen {
                    Screen::Handover(_) => Screen::Lookup,
                    _ => Screen::Handover(Scroll::default()),
                };
            }
            // A slip in a drill must not take back a step of a real call.
            Command::Undo if !in_drills && asked_to_undo.is_none() => {
                self.last_acting_key = Some((command, now));
                self.undo(now)?;
            }
            Command::Help if !in_drills => self.toggle(Subject::Help),
            Command::Priorities if !in_drills => self.toggle(Subject::Priorities),
            Command::Detail if !in_drills && !on_board => self.toggle(Subject::Entry),
            _ => {
                self.undo_question = asked_to_undo;
                match command {
                    Command::Language => self.settings.language = self.settings.language.other(),
                    Command::Acknowledge => self.board.acknowledge(),
                    _ => self.forward(&Action::Command(command), now)?,
                }
            }
        }
        Ok(())
    }

    fn forward(&mut self, action: &Action, now: Timestamp) -> Result<()> {
        let was_taking_call = matches!(self.screen, Screen::Lookup)
            && self.undo_question.is_none()
            && self.early_note.is_none();
        let was_asked = self.undo_question.is_some() || self.pending.is_some();
        // Typing on accepts the text as a query. One Enter too many does not.
        if *action != Action::Command(Command::Accept) {
            self.recoverable
                .take_if(|it| matches!(it, Recoverable::Prompt(_)));
        }
        match &mut self.screen {
            _ if self.undo_question.is_some() => self.answer_undo(action, now)?,
            _ if self.early_note.is_some() => self.answer_early_note(action, now),
            Screen::Lookup => self.take_call(action, now)?,
            Screen::Page(page) => {
                if page.update(action).is_break() {
                    self.leave_page(action, now);
                }
            }
            Screen::Handover(scroll) => {
                if scroll.scroll_or_close(action).is_break() {
                    self.leave_page(action, now);
                }
            }
            Screen::Board(_) => self.update_board(action, now)?,
            Screen::Drill => {
                let drills = self.drills.as_mut();
                let effect = drills.map(|drills| drills.update(action, now));
                self.follow_drills(effect.unwrap_or(DrillEffect::Leave), now);
            }
        }
        // An Enter that uncovers a query or a prompt must not, pressed twice, confirm that too.
        let is_asked = self.undo_question.is_some() || self.pending.is_some();
        let uncovers =
            (was_asked && !is_asked) || (!was_taking_call && matches!(self.screen, Screen::Lookup));
        if uncovers && *action == Action::Command(Command::Accept) {
            self.last_acting_key = Some((Command::Accept, now));
        }
        Ok(())
    }

    /// Letters always type: a caller does not wait for a page to be closed.
    fn leave_page(&mut self, action: &Action, now: Timestamp) {
        self.screen = Screen::Lookup;
        match action.text() {
            // A space carries on with the query that the page was opened from.
            Some(text) if text == " " && self.pending.is_none() => {
                self.lookup.update(action, now);
            }
            Some(text) if text != " " => self.new_caller(StrayWords { text, since: now }, now),
            _ => {}
        }
    }

    fn update_board(&mut self, action: &Action, now: Timestamp) -> Result<()> {
        let Screen::Board(screen) = &mut self.screen else {
            return Ok(());
        };
        let changes_before = self.board.changes_made();
        match screen.update(action, &mut self.board, self.lookup.searcher(), now)? {
            BoardEffect::Nothing => {}
            BoardEffect::Leave => self.screen = Screen::Lookup,
            BoardEffect::Words(words) => {
                let screen = mem::take(screen);
                self.new_caller(words, now);
                // The text may have been meant for the prompt after all.
                if screen.is_prompting() && *action == Action::Command(Command::Accept) {
                    self.lookup.unselect_guess();
                    self.recoverable = Some(Recoverable::Prompt(screen));
                    let undo_key = self.settings.keys.first_key(Command::Undo);
                    let told = sent_to_lookup(undo_key);
                    self.show_message(Banner::new(Tone::Warning, told), now);
                }
            }
        }
        // The undo key is for the latest thing that was done.
        if self.board.changes_made() > changes_before {
            self.recoverable = None;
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
            self.show_message(Banner::new(Tone::Warning, &NOT_IN_A_DRILL), now);
            return Ok(());
        }
        self.lookup.search_in(self.grids.next(&mut self.banners)?);
        // A question on the former grid would offer its priorities under the new one's name.
        self.pending = None;
        match &mut self.screen {
            Screen::Board(screen) => screen.stop_coding(),
            Screen::Drill => self.show_drills(now),
            Screen::Lookup | Screen::Page(_) | Screen::Handover(_) => {}
        }
        Ok(())
    }
}
