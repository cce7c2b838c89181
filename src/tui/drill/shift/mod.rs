//! A shift on screen. Its lookup and its calls' menu are the live console's own, on the shift's
//! clock, so the keys are the same. What they decide goes to the shift, and never to the journal.

mod draw;
pub mod timeline;

use std::rc::Rc;

use jiff::tz::TimeZone;

use crate::calls::CallId;
use crate::drill::{Move, Shift};
use crate::error::Result;
use crate::search::Searcher;
use crate::settings::Command;
use crate::text::time::Local;
use crate::text::{Text, console, drill_screens, shift as say};
use crate::tui::action::{Action, stepped};
use crate::tui::ask::{Reply, StrayWords};
use crate::tui::board::{Dialog, DialogContext, Opening, OpeningStep, Task};
use crate::tui::chrome::Hint;
use crate::tui::lookup::Lookup;
use crate::tui::view::View;

pub struct ShiftScreen {
    searcher: Rc<Searcher>,
    focus: ShiftFocus,
    /// The selected call, by id since calls move under the cursor. `None` selects the first line.
    selected: Option<CallId>,
    /// Why the last key did nothing.
    pub refusal: Option<Text>,
}

/// The part of the shift's screen that receives the keys.
enum ShiftFocus {
    Board,
    /// Coding the caller who is on the line, with any question that the code raises.
    Coding(Box<Lookup>, Option<Box<Opening>>),
    Dialog(Box<Dialog>),
}

impl ShiftScreen {
    pub fn new(searcher: Rc<Searcher>) -> Self {
        Self {
            searcher,
            focus: ShiftFocus::Board,
            selected: None,
            refusal: None,
        }
    }

    /// Whether Esc has nothing left to close.
    pub fn is_idle(&self) -> bool {
        matches!(self.focus, ShiftFocus::Board)
    }

    /// The lookup that is on screen, if the trainee is coding a caller.
    pub fn lookup(&self) -> Option<&Lookup> {
        match &self.focus {
            ShiftFocus::Coding(lookup, _) => Some(lookup),
            _ => None,
        }
    }

    /// Gives the move that `action` completes, if it completes one.
    pub fn update(&mut self, action: &Action, shift: &Shift) -> Result<Option<Move>> {
        let played = self.handle(action, shift)?;
        if played.as_ref().is_some_and(|it| *it != Move::Wait) {
            (self.focus, self.selected) = (ShiftFocus::Board, None);
        }
        Ok(played)
    }

    fn handle(&mut self, action: &Action, shift: &Shift) -> Result<Option<Move>> {
        let context = self.context(shift);
        let reply = match &mut self.focus {
            ShiftFocus::Board => return self.browse(action, shift),
            ShiftFocus::Dialog(dialog) => match dialog.update(action, &context)?.chosen() {
                Ok(change) => {
                    self.focus = ShiftFocus::Board;
                    return Ok(Some(Move::of_change(change).ok_or(&say::NOT_IN_A_SHIFT)?));
                }
                Err(reply) => reply,
            },
            ShiftFocus::Coding(lookup, Some(opening)) => {
                match opening.update(action, &context.local)? {
                    Reply::Back => return Ok(self.ask(None)),
                    Reply::Words(words) if opening.is_completed_by(&words.text) => {
                        lookup.retype(&words.text, shift.now());
                        return Ok(self.ask(None));
                    }
                    reply => reply,
                }
            }
            ShiftFocus::Coding(lookup, None) => match lookup.update_in_drill(action, shift.now()) {
                Some(pick) => match Opening::picked(pick, lookup)? {
                    OpeningStep::Ask(opening) => return Ok(self.ask(Some(opening))),
                    OpeningStep::Done(coding) => Reply::Chosen(coding),
                },
                None if lookup.is_idle() => Reply::Back,
                None => Reply::Waiting,
            },
        };
        match reply {
            Reply::Waiting => {}
            Reply::Back => self.focus = ShiftFocus::Board,
            Reply::Chosen(coding) => return Ok(Some(Move::Open(coding))),
            Reply::Words(words) => self.start_coding(words, shift)?,
        }
        Ok(None)
    }

    /// Shows or hides the question that a code has raised. Neither completes a move.
    fn ask(&mut self, opening: Option<Box<Opening>>) -> Option<Move> {
        if let ShiftFocus::Coding(_, question) = &mut self.focus {
            *question = opening;
        }
        None
    }

    fn browse(&mut self, action: &Action, shift: &Shift) -> Result<Option<Move>> {
        let (calls, line) = (shift.board(), self.line(shift));
        match (action, action.text()) {
            (Action::Type(' '), _) => return Ok(Some(Move::Wait)),
            (_, Some(text)) => self.start_coding(
                StrayWords {
                    text,
                    since: shift.now(),
                },
                shift,
            )?,
            (Action::Command(Command::Accept), _) => {
                if let Some(call) = calls.get(line) {
                    let menu = Dialog::menu(call, &self.context(shift));
                    (self.focus, self.selected) =
                        (ShiftFocus::Dialog(Box::new(menu)), Some(call.id));
                }
            }
            _ => {
                let to = stepped(action, Some(line), calls.len()).and_then(|to| calls.get(to));
                self.selected = to.map(|call| call.id).or(self.selected);
            }
        }
        Ok(None)
    }

    fn start_coding(&mut self, words: StrayWords, shift: &Shift) -> Result<()> {
        self.focus = ShiftFocus::Board;
        shift.caller().ok_or(&say::NO_CALLER)?;
        let mut lookup = Lookup::new(Rc::clone(&self.searcher), "", shift.now());
        lookup.start(words, shift.now());
        self.focus = ShiftFocus::Coding(Box::new(lookup), None);
        Ok(())
    }

    fn context<'s>(&self, shift: &'s Shift) -> DialogContext<'s> {
        DialogContext {
            calls: shift.board(),
            fleet: shift.fleet(),
            local: Local {
                now: shift.now(),
                zone: TimeZone::UTC,
            },
            searcher: Rc::clone(&self.searcher),
            // Arrivals and closings are the crews' to report, and the shift plays the crews.
            offers: |task| {
                matches!(
                    task,
                    Task::Assign | Task::Reevaluate | Task::Recode | Task::Join
                )
            },
        }
    }

    fn line(&self, shift: &Shift) -> usize {
        let calls = shift.board();
        calls
            .iter()
            .position(|it| Some(it.id) == self.selected)
            .unwrap_or(0)
    }

    pub fn hints(&self, shift: &Shift, view: View) -> Vec<Hint> {
        match &self.focus {
            ShiftFocus::Board => vec![
                match shift.caller() {
                    Some(_) => Hint::key(view, &say::LETTERS, &say::CODE_CALLER),
                    None => Hint::key(view, &drill_screens::SPACE, &say::WAIT),
                },
                Hint::key(view, "↑↓", &drill_screens::CHOOSE),
                Hint::command(view, Command::Accept, &say::ACTIONS),
                Hint::command(view, Command::Back, &drill_screens::END),
            ],
            ShiftFocus::Coding(_, Some(opening)) => opening.hints(view),
            ShiftFocus::Coding(lookup, None) => lookup.hints(view, &console::OPEN_CALL),
            ShiftFocus::Dialog(dialog) => dialog.hints(view),
        }
    }
}
