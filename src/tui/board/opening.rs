//! The questions between a code and a call: which priority, which diagnosis, what appointment.

use std::rc::Rc;

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::text::{Line, Span};

use super::draw::draw_question;
use crate::calls::{Coding, Direction, Need, Request};
use crate::error::Result;
use crate::grid::{Code, Grid, Priority};
use crate::search::Searcher;
use crate::settings::Command;
use crate::text::calls as call_text;
use crate::text::time::Local;
use crate::text::{self, Text, board as say, console};
use crate::tui::action::Action;
use crate::tui::choice;
use crate::tui::chrome::Hint;
use crate::tui::field::Field;
use crate::tui::lookup::{Lookup, Pick};
use crate::tui::theme::{CAUTION, STRONG};
use crate::tui::typeset::{cut, draw_above, draw_lines, padded, page_of, rule, wrap};
use crate::tui::view::View;

const TIME_CHARS: usize = 32;

pub struct Opening {
    searcher: Rc<Searcher>,
    request: Request,
    need: Need,
    /// No priority is selected at first, so that Enter pressed twice chooses none.
    selected: Option<usize>,
    appointment: Field,
}

pub enum Step {
    Ask(Box<Opening>),
    Done(Box<Coding>),
}

impl Opening {
    /// Starts from what was picked in `lookup`, which has already asked for the suffix.
    pub fn picked(pick: Pick, lookup: &Lookup) -> Result<Step> {
        let request = Request {
            without_suffix: true,
            ..Request::new(lookup.code(pick))
        };
        Self::advance(lookup.searcher(), request)
    }

    /// Asks for another priority for a call that keeps its code.
    pub fn reprioritising(coding: &Coding, searcher: Rc<Searcher>) -> Self {
        Self::asking(Need::Priority, searcher, Request::repeating(coding))
    }

    fn advance(searcher: Rc<Searcher>, request: Request) -> Result<Step> {
        match request.resolve(searcher.grid()) {
            Ok(coding) => Ok(Step::Done(Box::new(coding))),
            Err(Need::Scale) => Err(call_text::no_scale(&searcher.grid().table().name).into()),
            Err(need) => Ok(Step::Ask(Box::new(Self::asking(need, searcher, request)))),
        }
    }

    fn asking(need: Need, searcher: Rc<Searcher>, request: Request) -> Self {
        Self {
            searcher,
            request,
            need,
            // The first line says "not stated": an unstable patient does not wait on a form.
            selected: (need == Need::Diagnosis).then_some(0),
            appointment: Field::new("", TIME_CHARS),
        }
    }

    fn grid(&self) -> &Grid {
        self.searcher.grid()
    }

    fn diagnoses(&self) -> &[Text] {
        let priority = self.request.priority(self.grid());
        priority.map_or(&[], |priority| &priority.diagnoses)
    }

    /// The key of each line of the list, where it has one.
    fn keys(&self) -> Vec<Option<char>> {
        if self.need == Need::Diagnosis {
            return (0..=self.diagnoses().len() as u32)
                .map(|n| char::from_digit(n, 10))
                .collect();
        }
        let last = |priority: &Priority| priority.label().to_uppercase().chars().last();
        let scale = self.grid().priorities();
        let alone = |key: &char| scale.iter().filter(|it| last(it) == Some(*key)).count() == 1;
        scale
            .iter()
            .map(|priority| last(priority).filter(alone))
            .collect()
    }

    /// Whether a line's key may stand for Enter too. The 2 of "P2" may be the start of "P2E", and a
    /// letter may be the start of the next caller's query.
    fn is_decisive(&self, line: usize, key: char) -> bool {
        let scale = self.grid().priorities();
        let starts = |other: &&Priority| other.label().starts_with(scale[line].label());
        self.need == Need::Diagnosis
            || (key.is_ascii_digit() && scale.iter().filter(starts).count() == 1)
    }

    /// Gives the next step once this question is answered.
    pub fn update(&mut self, action: &Action, local: &Local) -> Result<Option<Step>> {
        let keys = self.keys();
        match *action {
            Action::Command(Command::Accept) => return self.answer(local),
            _ if self.need == Need::Appointment => drop(self.appointment.update(action)),
            Action::Type(typed) => {
                let key = typed.to_ascii_uppercase();
                if let Some(line) = keys.iter().position(|it| *it == Some(key)) {
                    self.selected = Some(line);
                    if self.is_decisive(line, key) {
                        return self.answer(local);
                    }
                }
            }
            Action::Command(command) => choice::select(&mut self.selected, command, keys.len()),
            Action::Edit(_) | Action::Paste(_) => {}
        }
        Ok(None)
    }

    fn answer(&self, local: &Local) -> Result<Option<Step>> {
        let mut request = self.request.clone();
        match (self.need, self.selected) {
            (Need::Appointment, _) => {
                request.appointment =
                    Some(local.read(self.appointment.value(), Direction::Future)?);
            }
            (_, None) => return Ok(None),
            (Need::Diagnosis, Some(0)) => request.without_diagnosis = true,
            (Need::Diagnosis, Some(line)) => {
                request.diagnosis = self.diagnoses().get(line - 1).cloned()
            }
            (_, Some(line)) => request.choose(&self.grid().priorities()[line], self.grid()),
        }
        Self::advance(self.searcher.clone(), request).map(Some)
    }

    pub fn hints(&self, view: View) -> Vec<Hint> {
        let key =
            (self.need != Need::Appointment).then(|| Hint::key(view, &say::KEY, &say::CHOOSE));
        let rest = [
            Hint::command(view, Command::Accept, &say::CONFIRM),
            Hint::command(view, Command::Back, &console::BACK),
        ];
        key.into_iter().chain(rest).collect()
    }

    pub fn draw(&self, view: View, mut area: Rect, buffer: &mut Buffer) -> Option<Position> {
        let referenced = self.why(|grid, code| view.others.absence(grid, code));
        let mut heading = self.heading(referenced, view, area.width);
        // What other grids call the code must not push a priority off the screen.
        if heading.len() + self.keys().len() > area.height.into() {
            heading = self.heading(self.why(text::entry::absence), view, area.width);
        }
        draw_above(heading, &mut area, buffer);
        if self.need == Need::Appointment {
            let asked = (&say::ASK_APPOINTMENT, Some(Direction::Future));
            return Some(draw_question(asked, &self.appointment, view, area, buffer));
        }
        let (keys, labels) = (self.keys(), self.labels(view));
        let lines = page_of(self.selected.unwrap_or(0), keys.len(), area.height).map(|line| {
            let whole = choice::line(
                keys[line],
                labels[line].clone(),
                self.selected == Some(line),
            );
            Line::from(cut(&whole, area.width.into()))
        });
        draw_lines(lines, area, buffer);
        None
    }

    /// The question, the code that it is about, and why it is asked.
    fn heading(&self, why: Option<Text>, view: View, width: u16) -> Vec<Line<'static>> {
        let (grid, code) = (self.grid(), &self.request.code);
        let question = match self.need {
            Need::Diagnosis => &say::WHICH_DIAGNOSIS,
            Need::Appointment => &say::WHICH_TIME,
            Need::Scale | Need::Suffix | Need::Priority => &say::WHICH_PRIORITY,
        };
        let written = grid.write(&grid.as_printed(code));
        let headline = view.say(
            grid.find(code)
                .map(text::entry::headline)
                .unwrap_or_default(),
        );
        let subject = Line::styled(format!(" {written}  {headline}"), STRONG);
        let why = why.map(|why| Line::from(format!(" {}", view.say(why))));

        let mut lines = vec![rule(&view.span(question, CAUTION).into(), width)];
        for paragraph in [subject].iter().chain(&why) {
            lines.extend(wrap(paragraph, width, 1));
        }
        lines.push(Line::default());
        lines
    }

    /// `absence` words the lack of a code.
    fn why(&self, absence: impl Fn(&Grid, &Code) -> Text) -> Option<Text> {
        let (grid, code) = (self.grid(), &self.request.code);
        match (self.need, grid.find(code)) {
            (Need::Diagnosis | Need::Appointment, _) => {
                self.request.priority(grid)?.modulation.clone()
            }
            (_, Some(entry)) => Some(text::entry::labelled(
                text::entry::badge(entry),
                text::entry::priority_summary(entry),
            )),
            (_, None) => Some(absence(grid, code)),
        }
    }

    fn labels(&self, view: View) -> Vec<Vec<Span<'static>>> {
        if self.need == Need::Diagnosis {
            let all = [&say::NO_DIAGNOSIS].into_iter().chain(self.diagnoses());
            return all.map(|text| vec![view.say(text).into()]).collect();
        }
        let scale = self.grid().priorities();
        let widest = scale.iter().map(|it| it.label().chars().count()).max();
        let label = |priority: &Priority| {
            let badge = format!(" {} ", padded(priority.label(), widest.unwrap_or(0)));
            let mut objective = priority
                .objective
                .map(text::entry::objective_short)
                .unwrap_or_default();
            if priority.inferred.is_some() {
                objective = text::entry::inferred(objective);
            }
            vec![
                Span::styled(badge, view.theme.priority(Some(priority))),
                format!(
                    " {} {}",
                    padded(&view.say(objective), 10),
                    view.say(&priority.name)
                )
                .into(),
            ]
        };
        scale.iter().map(label).collect()
    }
}
