//! The questions between a code and a call: which priority, which diagnosis, what appointment.

mod draw;

use std::rc::Rc;

use jiff::Timestamp;

use super::appointment;
use crate::calls::{Coding, Direction, Need, Request};
use crate::error::Result;
use crate::grid::{Code, Grid, Lang, Priority, Spelled};
use crate::search::Searcher;
use crate::text::time::Local;
use crate::text::{Text, calls as call_text};
use crate::tui::action::Action;
use crate::tui::ask::{Confirmation, KeyMenu, Prompt, Reply};
use crate::tui::lookup::{Lookup, Pick};

pub struct Opening {
    searcher: Rc<Searcher>,
    request: Request,
    asking: OpeningQuestion,
}

enum OpeningQuestion {
    Priority(KeyMenu),
    /// The first line says "not stated".
    Diagnosis(KeyMenu),
    Appointment(Box<Prompt>),
    Day(Confirmation<Timestamp>),
}

pub enum OpeningStep {
    Ask(Box<Opening>),
    Done(Box<Coding>),
}

impl Opening {
    /// Starts from what was picked in `lookup`, which has already asked for the suffix.
    pub fn picked(pick: Pick, lookup: &Lookup) -> Result<OpeningStep> {
        Self::start(Request::new(lookup.code(pick)), lookup)
    }

    /// The same, for a call that is coded as `former` until now.
    pub fn recoding(pick: Pick, lookup: &Lookup, former: &Coding) -> Result<OpeningStep> {
        Self::start(Request::new(lookup.code(pick)).replacing(former), lookup)
    }

    /// Asks for another priority for a call that keeps its code.
    pub fn reprioritising(coding: &Coding, searcher: Rc<Searcher>) -> Self {
        Self {
            asking: OpeningQuestion::Priority(priority_menu(searcher.grid())),
            request: Request::repeating(coding),
            searcher,
        }
    }

    fn start(mut request: Request, lookup: &Lookup) -> Result<OpeningStep> {
        request.without_suffix = true;
        let diagnoses = diagnoses(&request, lookup.grid());
        let matched = matched_diagnosis(diagnoses, lookup);
        request.diagnosis = (matched.map(|index| &diagnoses[index]))
            .filter(|diagnosis| is_named_whole(diagnosis, lookup))
            .cloned();
        let searcher = lookup.searcher();
        Ok(match request.resolve(searcher.grid()) {
            Ok(coding) => OpeningStep::Done(Box::new(coding)),
            Err(need) => OpeningStep::Ask(Box::new(Self {
                asking: asking(need, &request, searcher.grid(), matched)?,
                searcher,
                request,
            })),
        })
    }

    fn grid(&self) -> &Grid {
        self.searcher.grid()
    }

    /// Whether `words` give the code of a call of which only the protocol was known.
    pub fn is_completed_by(&self, words: &str) -> bool {
        matches!(
            Spelled::leading(words),
            Some((Spelled::Level(number, _), "")) if self.request.code == protocol_code(number)
        )
    }

    pub fn update(&mut self, action: &Action, local: &Local) -> Result<Reply<Box<Coding>>> {
        let (grid, request) = (self.searcher.grid(), &mut self.request);
        match &mut self.asking {
            OpeningQuestion::Priority(menu) => match menu.update(action, local.now).chosen() {
                Ok(line) => request.choose(&grid.priorities()[line], grid),
                Err(reply) => return Ok(reply),
            },
            OpeningQuestion::Diagnosis(menu) => match menu.update(action, local.now).chosen() {
                Ok(0) => request.without_diagnosis = true,
                Ok(line) => request.diagnosis = diagnoses(request, grid).get(line - 1).cloned(),
                Err(reply) => return Ok(reply),
            },
            OpeningQuestion::Appointment(prompt) => match prompt.update(action, local.now).chosen()
            {
                Ok(typed) => {
                    let time = local.read(&typed, Direction::Future)?;
                    if let Some(question) = appointment::which_day(&typed, time, local, |at| at) {
                        self.asking = OpeningQuestion::Day(question);
                        return Ok(Reply::Waiting);
                    }
                    request.appointment = Some(time);
                }
                Err(reply) => return Ok(reply),
            },
            OpeningQuestion::Day(question) => match question.update(action, local.now).chosen() {
                Ok(time) => request.appointment = Some(time),
                Err(reply) => return Ok(reply),
            },
        }
        match request.resolve(grid) {
            Ok(coding) => return Ok(Reply::Chosen(Box::new(coding))),
            Err(need) => self.asking = asking(need, request, grid, None)?,
        }
        Ok(Reply::Waiting)
    }
}

/// `matched` is the diagnosis that the query points to, if any.
fn asking(
    need: Need,
    request: &Request,
    grid: &Grid,
    matched: Option<usize>,
) -> Result<OpeningQuestion> {
    Ok(match need {
        Need::Scale => return Err(call_text::no_scale(&grid.table().name).into()),
        Need::Suffix | Need::Priority => OpeningQuestion::Priority(priority_menu(grid)),
        Need::Diagnosis => {
            let keys = (0..=diagnoses(request, grid).len()).map(|line| vec![line.to_string()]);
            // A line is always selected: an unstable patient does not wait on a form.
            let line = matched.map_or(0, |index| index + 1);
            OpeningQuestion::Diagnosis(KeyMenu::new(keys).starting_on(Some(line)))
        }
        Need::Appointment => OpeningQuestion::Appointment(Box::new(appointment::prompt())),
    })
}

fn protocol_code(number: u8) -> Code {
    Request::protocol_only(number).code
}

fn diagnoses<'g>(request: &Request, grid: &'g Grid) -> &'g [Text] {
    request.priority(grid).map_or(&[], |it| &it.diagnoses)
}

/// The place of the only diagnosis that the query matched.
fn matched_diagnosis(diagnoses: &[Text], lookup: &Lookup) -> Option<usize> {
    let matches = |text: &Text| {
        Lang::BOTH
            .iter()
            .any(|&it| lookup.matched_bytes(text.get(it)) > 0)
    };
    let mut matched = diagnoses.iter().enumerate().filter(|(_, it)| matches(it));
    matched
        .next()
        .filter(|_| matched.next().is_none())
        .map(|(index, _)| index)
}

/// Whether the query has every word of the diagnosis that stands before its bracket. A part of it,
/// such as "urgence", only selects it.
fn is_named_whole(diagnosis: &Text, lookup: &Lookup) -> bool {
    Lang::BOTH.iter().any(|&lang| {
        let name = diagnosis.get(lang).split('(').next().unwrap_or_default();
        name.split_whitespace()
            .all(|word| lookup.matched_bytes(word) == word.len())
    })
}

/// The key of each priority: the last character of its label, unless another's ends the same way.
fn priority_keys(grid: &Grid) -> Vec<Option<char>> {
    let last = |priority: &Priority| priority.label().to_uppercase().chars().last();
    let scale = grid.priorities().iter();
    let is_unique = |key: &char| scale.clone().filter(|it| last(it) == Some(*key)).count() == 1;
    scale.clone().map(|it| last(it).filter(is_unique)).collect()
}

/// A priority can also be typed whole, with or without its first letters: `P2E`, `2E`.
fn priority_menu(grid: &Grid) -> KeyMenu {
    let keys = grid.priorities().iter().zip(priority_keys(grid));
    KeyMenu::new(keys.map(|(priority, key)| {
        let label = priority.label();
        let number = label.trim_start_matches(|c: char| !c.is_ascii_digit());
        let spellings = [label, number].map(str::to_owned).into_iter();
        spellings.chain(key.map(String::from)).collect()
    }))
}
