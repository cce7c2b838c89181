//! The full board: the selected call, and the dialog that is open on it.
//!
//! Letters do nothing to a call until Enter has opened its menu. On the list they start a lookup, so
//! that typing for a new caller without looking up cannot close someone else's call.

use jiff::Timestamp;

use super::task::{self, Task};
use super::{Board, Opening, Step};
use crate::calls::{self, Call, CallId, Remark};
use crate::error::Result;
use crate::settings::Command;
use crate::text::{board as say, console};
use crate::tui::action::{Action, moved};
use crate::tui::chrome::Hint;
use crate::tui::field::Field;
use crate::tui::lookup::Lookup;
use crate::tui::scroll::Scroll;
use crate::tui::view::View;

#[derive(Default)]
pub struct Screen {
    /// The selection follows its call when the order changes.
    selected: Option<CallId>,
    /// With the call as it was when the dialog opened: what is decided there rests on that.
    pub(super) dialog: Option<(Call, Dialog)>,
}

pub(super) enum Dialog {
    Menu(usize),
    Question(Task, Field),
    Recoding(Box<Lookup>),
    Opening(Box<Opening>),
    History(Scroll),
}

#[derive(PartialEq, Eq)]
pub enum Flow {
    Stay,
    Leave,
}

impl Screen {
    /// The selected line. If its call has gone, that is the most pressing one.
    pub(super) fn line(&self, board: &Board) -> usize {
        let position = self.selected.and_then(|id| board.optimistic.position(id));
        position.unwrap_or(0)
    }

    /// Pins the selection to the call that is about to be shown as selected.
    pub fn settle(&mut self, board: &Board) {
        self.selected = board
            .optimistic
            .calls()
            .get(self.line(board))
            .map(|call| call.id);
    }

    /// `live` is the console's lookup, whose grid serves for re-evaluations.
    pub fn update(
        &mut self,
        action: &Action,
        board: &mut Board,
        live: &Lookup,
        now: Timestamp,
    ) -> Result<Flow> {
        let Some((call, mut dialog)) = self.dialog.take() else {
            return Ok(self.browse(action, board, now));
        };
        let closes = match (action, &dialog) {
            (Action::Command(Command::Back), Dialog::Recoding(lookup)) => lookup.is_idle(),
            (Action::Command(Command::Back), _) => true,
            (Action::Command(Command::Accept | Command::Detail), Dialog::History(_)) => true,
            (Action::Type(_) | Action::Paste(_), Dialog::History(_)) => return Ok(Flow::Leave),
            _ => false,
        };
        if closes {
            return Ok(Flow::Stay);
        }
        let result = match dialog.update(action, &call, board, live, now) {
            Ok(Some(decided)) => board.record(&call, decided, now),
            Ok(None) => {
                self.dialog = Some((call, dialog));
                return Ok(Flow::Stay);
            }
            Err(fault) => Err(fault),
        };
        if result.is_err() && !matches!(dialog, Dialog::Menu(_)) {
            // What was typed stays, to be mended, or confirmed on the call as it now is.
            self.dialog = Some((board.current(&call).clone(), dialog));
        }
        result.map(|()| Flow::Stay)
    }

    fn browse(&mut self, action: &Action, board: &Board, now: Timestamp) -> Flow {
        let (calls, line) = (board.optimistic.calls(), self.line(board));
        match (action, calls.get(line)) {
            (Action::Command(Command::Back) | Action::Type(_) | Action::Paste(_), _) => {
                return Flow::Leave;
            }
            (Action::Command(Command::Accept), Some(call)) => {
                let first = task::first_line(call, board.rules.due(call, now));
                self.dialog = Some((call.clone(), Dialog::Menu(first)));
                self.selected = Some(call.id);
            }
            (Action::Command(Command::Detail), Some(call)) => {
                self.dialog = Some((call.clone(), Dialog::History(Scroll::default())));
            }
            (&Action::Command(command), Some(_)) => {
                self.selected = Some(calls[moved(command, line, calls.len()).unwrap_or(line)].id);
            }
            _ => {}
        }
        Flow::Stay
    }

    /// Closes the dialog, if it is choosing a code or a priority.
    pub fn stop_coding(&mut self) {
        self.dialog
            .take_if(|(_, dialog)| matches!(dialog, Dialog::Recoding(_) | Dialog::Opening(_)));
    }

    /// Whether the list is in view, which makes the strip needless.
    pub fn lists_calls(&self) -> bool {
        matches!(
            self.dialog,
            None | Some((_, Dialog::Menu(_) | Dialog::Question(..)))
        )
    }

    pub fn hints(&self, board: &Board, view: View) -> Vec<Hint> {
        let hint = |command, does| Hint::command(view, command, does);
        let back = hint(Command::Back, &console::BACK);
        match self.dialog.as_ref().map(|(_, dialog)| dialog) {
            None if board.optimistic.calls().is_empty() => {
                vec![back, hint(Command::Undo, &say::UNDO)]
            }
            None => vec![
                hint(Command::Accept, &say::ACTIONS),
                hint(Command::Detail, &say::HISTORY),
                hint(Command::Undo, &say::UNDO),
                back,
            ],
            Some(Dialog::Menu(_)) => vec![
                Hint::key(view, &console::LETTER, &say::CHOOSE),
                hint(Command::Accept, &console::PICK_LINE),
                back,
            ],
            Some(Dialog::Question(..)) => vec![hint(Command::Accept, &say::CONFIRM), back],
            Some(Dialog::Recoding(lookup)) => lookup.hints(view, &say::CONFIRM),
            Some(Dialog::Opening(opening)) => opening.hints(view),
            Some(Dialog::History(_)) => vec![back, Hint::key(view, "↑↓", &console::SCROLL)],
        }
    }
}

impl Dialog {
    /// Gives the event to record, once the dialog has settled it.
    fn update(
        &mut self,
        action: &Action,
        call: &Call,
        board: &Board,
        live: &Lookup,
        now: Timestamp,
    ) -> Result<Option<calls::Action>> {
        let local = board.local(now);
        let accepts = *action == Action::Command(Command::Accept);
        let step = match self {
            Self::Menu(line) => match chosen(action, line, call) {
                Some(task) => match Self::starting(task, call, live, now)? {
                    Some(next) => {
                        *self = next;
                        None
                    }
                    None => return task.action(call, "", &local).map(Some),
                },
                None => None,
            },
            Self::Question(task, field) => {
                field.update(action);
                return accepts
                    .then(|| task.action(call, field.value(), &local))
                    .transpose();
            }
            Self::Recoding(lookup) => {
                let pick = lookup.update(action, now);
                pick.map(|pick| Opening::picked(pick, lookup)).transpose()?
            }
            Self::Opening(opening) => opening.update(action, &local)?,
            Self::History(scroll) => {
                scroll.update(action);
                None
            }
        };
        match step {
            Some(Step::Done(coding)) => {
                return Ok(Some(calls::Action::Reevaluated {
                    coding: Some(coding),
                }));
            }
            Some(Step::Ask(opening)) => *self = Self::Opening(opening),
            None => {}
        }
        Ok(None)
    }

    /// The dialog that `task` needs, if it needs one.
    fn starting(task: Task, call: &Call, live: &Lookup, now: Timestamp) -> Result<Option<Self>> {
        Ok(match task {
            // The same code may mean something else on another grid.
            Task::Recode | Task::Reprioritise if live.grid().id() != call.coding.grid => {
                return Err(say::other_grid(&call.coding.grid).into());
            }
            Task::Recode => {
                let lookup = Lookup::new(live.searcher(), "", now).for_call(call.received);
                Some(Self::Recoding(Box::new(lookup)))
            }
            Task::Reprioritise => {
                let opening = Opening::reprioritising(&call.coding, live.searcher());
                Some(Self::Opening(Box::new(opening)))
            }
            _ => task
                .question(call)
                .map(|(_, text)| Self::Question(task, Field::new(&text, Remark::MAX_CHARS))),
        })
    }
}

/// Moves in the menu, and gives the task that a letter or Enter chooses.
fn chosen(action: &Action, line: &mut usize, call: &Call) -> Option<Task> {
    let menu = task::menu(call);
    let found = match *action {
        Action::Command(Command::Accept) => menu.get(*line),
        Action::Type(typed) => menu
            .iter()
            .find(|(key, _)| key.eq_ignore_ascii_case(&typed)),
        Action::Command(command) => {
            *line = moved(command, *line, menu.len())?;
            None
        }
        Action::Edit(_) | Action::Paste(_) => None,
    };
    found.map(|&(_, task)| task)
}
