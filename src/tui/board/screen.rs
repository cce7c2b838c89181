//! The full board: a list of calls, the selected one, and what is open on it.
//!
//! Letters do nothing to a call until Enter has opened its menu. On the list they start a lookup.

use std::cell::Cell;
use std::rc::Rc;

use jiff::Timestamp;
use tui_input::InputRequest;

use super::Board;
use super::dialog::{CallChange, Dialog};
use super::filter::BoardFilter;
use crate::calls::{self, Call, CallAction, CallId, Stage};
use crate::error::Result;
use crate::search::Searcher;
use crate::settings::Command;
use crate::text::{board as say, console};
use crate::tui::action::{Action, FIND, stepped};
use crate::tui::ask::{Reply, StrayWords};
use crate::tui::chrome::Hint;
use crate::tui::scroll::Scroll;
use crate::tui::view::View;

#[derive(Default)]
pub struct BoardScreen {
    /// The selection follows its call when the order changes.
    selected: Option<CallId>,
    /// The line that it was on, where the selection stays if its call leaves the list.
    last_line: usize,
    pub(super) filter: Option<BoardFilter>,
    pub(super) overlay: Option<Overlay>,
    /// Whether the board was opened for one dialog, and closes with it.
    closes_with_dialog: bool,
    /// How many calls the last frame had room for.
    pub(super) page_len: Cell<usize>,
}

pub(super) enum Overlay {
    Dialog(Box<Dialog>),
    History(CallId, Scroll),
}

/// What a key on the board asks of the rest of the console.
pub enum BoardEffect {
    Nothing,
    Leave,
    /// A new caller's words, for the lookup.
    Words(StrayWords),
}

impl BoardScreen {
    /// The board, listing only the calls that match `text`.
    pub fn finding(text: &str, now: Timestamp) -> Self {
        Self {
            filter: Some(BoardFilter::new(text, now)),
            ..Self::default()
        }
    }

    /// The board, at the prompt that adds to the note of the call that was opened last.
    pub fn noting(
        board: &Board,
        searcher: Rc<Searcher>,
        closes_with_dialog: bool,
        now: Timestamp,
    ) -> Result<Self> {
        let call = board.last_opened().ok_or(&say::NO_LAST_CALL)?;
        let dialog = Dialog::note(call, &board.dialog_context(searcher, now))?;
        Ok(Self {
            selected: Some(call.id),
            overlay: Some(Overlay::Dialog(Box::new(dialog))),
            closes_with_dialog,
            ..Self::default()
        })
    }

    pub(super) fn listed<'b>(&self, board: &'b Board) -> Vec<&'b Call> {
        match &self.filter {
            Some(filter) => calls::find(board.all_calls(), filter.field.value()),
            None => board.optimistic.calls().iter().collect(),
        }
    }

    pub(super) fn selected_line(&self, listed: &[&Call], board: &Board) -> usize {
        let selected = self.selected.map(|id| board.optimistic.number(id));
        let position = listed.iter().position(|call| Some(call.id) == selected);
        position.unwrap_or(self.last_line.min(listed.len().saturating_sub(1)))
    }

    /// Pins the selection to the call that is about to be shown as selected.
    pub fn pin_selection(&mut self, board: &Board) {
        let listed = self.listed(board);
        self.select(self.selected_line(&listed, board), &listed);
        if let Some(Overlay::Dialog(dialog)) = &mut self.overlay {
            dialog.renumber(board.optimistic.number(dialog.call().id));
        }
    }

    fn select(&mut self, line: usize, listed: &[&Call]) {
        (self.selected, self.last_line) = (listed.get(line).map(|call| call.id), line);
    }

    pub(super) fn dialog(&self) -> Option<&Dialog> {
        match &self.overlay {
            Some(Overlay::Dialog(dialog)) => Some(dialog),
            _ => None,
        }
    }

    /// Whether a line of text is being typed for a call.
    pub fn is_prompting(&self) -> bool {
        self.dialog().is_some_and(Dialog::is_prompt)
    }

    /// Whether the list is in view, which makes the strip needless.
    pub fn lists_calls(&self) -> bool {
        match &self.overlay {
            Some(Overlay::Dialog(dialog)) => !dialog.is_coding(),
            Some(Overlay::History(..)) => false,
            None => true,
        }
    }

    /// Closes the dialog, if it is choosing a code or a priority.
    pub fn stop_coding(&mut self) {
        if self.dialog().is_some_and(Dialog::is_coding) {
            self.overlay = None;
        }
    }

    /// `searcher` is the live lookup's, whose grid serves for re-evaluations.
    pub fn update(
        &mut self,
        action: &Action,
        board: &mut Board,
        searcher: Rc<Searcher>,
        now: Timestamp,
    ) -> Result<BoardEffect> {
        self.pin_selection(board);
        let reply = match &mut self.overlay {
            None => return Ok(self.browse(action, board, searcher, now)),
            Some(Overlay::Dialog(dialog)) => {
                dialog.update(action, &board.dialog_context(searcher, now))?
            }
            Some(Overlay::History(_, scroll)) => match (action, action.text()) {
                (_, Some(text)) => Reply::Words(StrayWords { text, since: now }),
                (Action::Command(Command::Back | Command::Accept | Command::Detail), _) => {
                    Reply::Back
                }
                _ => {
                    scroll.update(action);
                    Reply::Waiting
                }
            },
        };
        match reply {
            Reply::Waiting => return Ok(BoardEffect::Nothing),
            Reply::Words(words) => return Ok(BoardEffect::Words(words)),
            Reply::Back => {}
            Reply::Chosen(change) => self.apply(change, board, now)?,
        }
        // Letters that come next are a new caller's, and no longer a part of the filter.
        (self.overlay, self.filter) = (None, None);
        Ok(match self.closes_with_dialog {
            true => BoardEffect::Leave,
            false => BoardEffect::Nothing,
        })
    }

    fn apply(&mut self, change: CallChange, board: &mut Board, now: Timestamp) -> Result<()> {
        let assigns =
            |(_, action): &(Call, CallAction)| matches!(action, CallAction::Assigned { .. });
        let (assigned, kept) = (change.iter().any(assigns), change[0].0.id);
        let joins = matches!(change[0].1, CallAction::Merged(_));
        if let Err(refusal) = board.apply(change, now) {
            match &mut self.overlay {
                // What was typed stays, to be mended, or confirmed on the call as it now is.
                Some(Overlay::Dialog(dialog)) if dialog.is_prompt() => {
                    dialog.refresh(&board.current(dialog.call()).clone());
                }
                overlay => *overlay = None,
            }
            return Err(refusal);
        }
        let next = board.optimistic.calls().first();
        match next.filter(|call| call.stage() == Stage::Received) {
            Some(next) if assigned => self.selected = Some(next.id),
            _ if joins => self.selected = Some(kept),
            _ => {}
        }
        Ok(())
    }

    fn browse(
        &mut self,
        action: &Action,
        board: &Board,
        searcher: Rc<Searcher>,
        now: Timestamp,
    ) -> BoardEffect {
        let listed = self.listed(board);
        let line = self.selected_line(&listed, board);
        let page = self.page_len.get().max(1);
        match (action, listed.get(line), &mut self.filter) {
            (Action::Command(Command::Back), _, None) => return BoardEffect::Leave,
            (Action::Command(Command::Back), ..) => self.filter = None,
            (Action::Command(Command::Accept), Some(call), _) => {
                let dialog = Dialog::menu(call, &board.dialog_context(searcher, now));
                self.overlay = Some(Overlay::Dialog(Box::new(dialog)));
            }
            // Words that find no call are a new caller's.
            (Action::Command(Command::Accept), None, Some(filter)) => {
                return filter
                    .as_words()
                    .map_or(BoardEffect::Nothing, BoardEffect::Words);
            }
            (Action::Command(Command::Detail), Some(call), _) => {
                self.overlay = Some(Overlay::History(call.id, Scroll::default()));
            }
            (Action::Command(Command::PageUp), ..) => {
                self.select(line.saturating_sub(page), &listed);
            }
            (Action::Command(Command::PageDown), Some(_), _) => {
                self.select((line + page).min(listed.len() - 1), &listed);
            }
            (Action::Command(_), ..)
            | (Action::Edit(InputRequest::GoToStart | InputRequest::GoToEnd), ..) => {
                let to = stepped(action, Some(line), listed.len());
                self.select(to.unwrap_or(line), &listed);
            }
            (Action::Edit(InputRequest::DeletePrevChar), _, Some(filter))
                if filter.field.is_blank() =>
            {
                self.filter = None;
            }
            (Action::Type(FIND), ..) => *self = Self::finding("", now),
            (_, _, Some(filter)) if action.text().is_none() || !filter.is_left_over(now) => {
                if filter.update(action, now) {
                    (self.selected, self.last_line) = (None, 0);
                }
            }
            _ => {
                if let Some(text) = action.text().filter(|text| !text.trim().is_empty()) {
                    return BoardEffect::Words(StrayWords { text, since: now });
                }
            }
        }
        BoardEffect::Nothing
    }

    pub fn hints(&self, board: &Board, view: View) -> Vec<Hint> {
        let hint = |command, does| Hint::command(view, command, does);
        let back = hint(Command::Back, &console::BACK);
        let find = (self.filter.is_none()).then(|| Hint::key(view, FIND, &console::FIND));
        let hints = match &self.overlay {
            Some(Overlay::Dialog(dialog)) => return dialog.hints(view),
            Some(Overlay::History(..)) => return Scroll::hints(view),
            None if self.listed(board).is_empty() => vec![find, Some(back)],
            None => vec![
                Some(hint(Command::Accept, &say::ACTIONS)),
                find.or(Some(back)),
                Some(hint(Command::Detail, &say::HISTORY)),
            ],
        };
        hints.into_iter().flatten().collect()
    }
}
