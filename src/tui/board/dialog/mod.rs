//! Acting on one call: its menu, then any prompt or question, until there is a change to record.
//!
//! A dialog changes nothing itself and knows no journal, so the shift drill uses it too.

mod context;
mod draw;
mod steps;
mod task;

use super::opening::{Opening, OpeningStep};
use crate::calls::{Call, CallAction, CallId, Coding, Stage};
use crate::error::Result;
use crate::settings::Command;
use crate::text::Text;
use crate::tui::action::Action;
use crate::tui::ask::{Confirmation, KeyMenu, Prompt, Reply, StrayWords};
use crate::tui::lookup::{Lookup, LookupEvent};
use crate::tui::pages::{Page, Subject};
pub use context::{CallChange, DialogContext};
use steps::{Decision, Step};
pub use task::Task;

pub struct Dialog {
    /// The call as the dispatcher sees it. What is decided here rests on that.
    call: Call,
    state: DialogState,
}

enum DialogState {
    Menu(Vec<(char, Task)>, KeyMenu),
    /// With what there is to say about the text so far.
    Prompt(Task, Box<Prompt>, Option<Text>),
    Question(Confirmation<Decision>),
    /// With the selected entry's page, while that is open.
    Recoding(Box<Lookup>, Option<Page>),
    /// With the words that found the new code, if the code is new.
    Opening(Box<Opening>, Option<StrayWords>),
}

impl Dialog {
    /// A waiting call's menu starts on "assign", which then asks for a vehicle. No other line is
    /// selected, since Enter alone must change nothing.
    pub fn menu(call: &Call, context: &DialogContext) -> Self {
        let offered = task::menu(call).filter(|&(_, task)| (context.offers)(task));
        let tasks: Vec<_> = offered.collect();
        let assign = tasks.iter().position(|&(_, task)| task == Task::Assign);
        let menu = KeyMenu::new(tasks.iter().map(|(key, _)| vec![key.to_string()]))
            .starting_on(assign.filter(|_| call.stage() == Stage::Received));
        Self {
            call: call.clone(),
            state: DialogState::Menu(tasks, menu),
        }
    }

    /// Starts at the prompt that adds to the call's note.
    pub fn note(call: &Call, context: &DialogContext) -> Result<Self> {
        let mut dialog = Self::menu(call, context);
        dialog.take(steps::start(Task::Note, call, context)?);
        Ok(dialog)
    }

    pub fn call(&self) -> &Call {
        &self.call
    }

    /// The journal has given the call its number.
    pub fn renumber(&mut self, id: CallId) {
        self.call.id = id;
    }

    /// Whether it is waiting for a line of text.
    pub fn is_prompt(&self) -> bool {
        matches!(self.state, DialogState::Prompt(..))
    }

    /// Whether it is choosing a code or a priority, which takes the whole screen.
    pub fn is_coding(&self) -> bool {
        matches!(
            self.state,
            DialogState::Recoding(..) | DialogState::Opening(..)
        )
    }

    /// Carries on with the call as someone else has left it.
    pub fn refresh(&mut self, call: &Call) {
        self.call = call.clone();
    }

    pub fn update(
        &mut self,
        action: &Action,
        context: &DialogContext,
    ) -> Result<Reply<CallChange>> {
        let (call, now) = (&self.call, context.local.now);
        let next = match &mut self.state {
            DialogState::Menu(tasks, menu) => match menu.update(action, now).chosen() {
                Ok(line) => steps::start(tasks[line].1, call, context)?,
                Err(reply) => return Ok(reply),
            },
            DialogState::Prompt(task, prompt, preview) => {
                let reply = prompt.update(action, now);
                *preview = steps::preview(*task, prompt.value(), call, context);
                match reply.chosen() {
                    Ok(typed) => steps::answered(*task, &typed, call, context)?,
                    Err(reply) => return Ok(reply),
                }
            }
            DialogState::Question(question) => match question.update(action, now).chosen() {
                Ok(Decision::Record(change)) => Step::Done(change),
                Ok(Decision::NewCaller(words)) => return Ok(Reply::Words(words)),
                Err(reply) => return Ok(reply),
            },
            DialogState::Recoding(_, page) if *action == Action::Command(Command::Detail) => {
                *page = page.is_none().then(|| Page::new(Subject::Entry));
                return Ok(Reply::Waiting);
            }
            DialogState::Recoding(_, page @ Some(_)) => {
                page.take_if(|page| page.update(action).is_break());
                let text = action.text().filter(|text| !text.trim().is_empty());
                let words = text.map(|text| StrayWords { text, since: now });
                return Ok(words.map_or(Reply::Waiting, Reply::Words));
            }
            DialogState::Recoding(lookup, None) => {
                if *action == Action::Command(Command::Back) && lookup.is_idle() {
                    return Ok(Reply::Back);
                }
                let pick = match lookup.update(action, now) {
                    Some(LookupEvent::Picked(pick)) => pick,
                    Some(LookupEvent::Interrupted(words)) => return Ok(Reply::Words(words)),
                    Some(LookupEvent::Cleared(_)) | None => return Ok(Reply::Waiting),
                };
                let words = lookup.saved().map(|saved| StrayWords {
                    since: saved.first_key().unwrap_or(now),
                    text: saved.text,
                });
                match Opening::recoding(pick, lookup, &call.coding)? {
                    OpeningStep::Done(coding) => steps::recode(call, coding, words),
                    OpeningStep::Ask(opening) => {
                        self.state = DialogState::Opening(opening, words);
                        return Ok(Reply::Waiting);
                    }
                }
            }
            DialogState::Opening(opening, words) => {
                match opening.update(action, &context.local)?.chosen() {
                    Ok(coding) if words.is_some() => steps::recode(call, coding, words.clone()),
                    Ok(coding) => Step::Done(reevaluated(call, coding)),
                    Err(reply) => return Ok(reply),
                }
            }
        };
        Ok(self.take(next))
    }

    fn take(&mut self, step: Step) -> Reply<CallChange> {
        self.state = match step {
            Step::Done(change) => return Reply::Chosen(change),
            Step::Prompt(task, prompt) => DialogState::Prompt(task, prompt, None),
            Step::Question(question) => DialogState::Question(question),
            Step::Lookup(lookup) => DialogState::Recoding(lookup, None),
            Step::Opening(opening) => DialogState::Opening(opening, None),
        };
        Reply::Waiting
    }
}

fn reevaluated(call: &Call, coding: Box<Coding>) -> CallChange {
    let coding = Some(coding);
    vec![(call.clone(), CallAction::Reevaluated { coding })]
}
