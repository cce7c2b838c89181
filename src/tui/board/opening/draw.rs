//! Draws a question that stands between a code and a call.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::{Opening, OpeningQuestion, diagnoses, priority_keys, protocol_code};
use crate::calls;
use crate::grid::{Code, Grid, Priority};
use crate::text::{self, Text, board as say};
use crate::tui::ask::KeyMenu;
use crate::tui::choice;
use crate::tui::chrome::Hint;
use crate::tui::theme::{CAUTION, STRONG};
use crate::tui::typeset::{cut_line_words, draw_above, draw_lines, padded, page_of, rule, wrap};
use crate::tui::view::View;

/// A line of a menu: its key, and its label.
type KeyedLine = (Option<char>, Vec<Span<'static>>);

impl Opening {
    pub fn hints(&self, view: View) -> Vec<Hint> {
        match &self.asking {
            OpeningQuestion::Appointment(prompt) => prompt.hints(view),
            OpeningQuestion::Priority(_)
            | OpeningQuestion::Diagnosis(_)
            | OpeningQuestion::Day(_) => KeyMenu::hints(view),
        }
    }

    pub fn draw(&self, view: View, mut area: Rect, buffer: &mut Buffer) -> Option<Position> {
        let referenced = self.why(|grid, code| view.others.absence(grid, code));
        let mut heading = self.heading(referenced, view, area.width);
        // What other grids call the code must not push a priority off the screen.
        if heading.len() + self.grid().priorities().len() > area.height.into() {
            heading = self.heading(self.why(text::entry::absence), view, area.width);
        }
        draw_above(heading, &mut area, buffer);
        let (menu, lines) = match &self.asking {
            OpeningQuestion::Appointment(prompt) => {
                return Some(prompt.draw(None, view, area, buffer));
            }
            OpeningQuestion::Day(question) => {
                draw_lines(question.lines(view, area.width), area, buffer);
                return None;
            }
            OpeningQuestion::Priority(menu) => (menu, self.priority_lines(view)),
            OpeningQuestion::Diagnosis(menu) => (menu, self.diagnosis_lines(view)),
        };
        let page = page_of(menu.selected().unwrap_or(0), lines.len(), area.height);
        let lines = page.map(|line| {
            let (key, label) = lines[line].clone();
            let whole = choice::line(key, label, menu.selected() == Some(line));
            Line::from(cut_line_words(whole, area.width.into()))
        });
        draw_lines(lines, area, buffer);
        None
    }

    /// The question, the code that it is about, and why it is asked.
    fn heading(&self, why: Option<Text>, view: View, width: u16) -> Vec<Line<'static>> {
        let (grid, code) = (self.grid(), &self.request.code);
        let question = match self.asking {
            OpeningQuestion::Priority(_) => &say::WHICH_PRIORITY,
            OpeningQuestion::Diagnosis(_) => &say::WHICH_DIAGNOSIS,
            OpeningQuestion::Appointment(_) | OpeningQuestion::Day(_) => &say::WHICH_TIME,
        };
        let title = || Some(calls::protocol_of(grid, code)?.title.clone());
        let headline = grid.find(code).map(text::entry::headline).or_else(title);
        let written = grid.write(&grid.as_printed(code));
        let subject = format!(" {written}  {}", view.say(headline.unwrap_or_default()));
        let why = why.map(|why| Line::from(format!(" {}", view.say(why))));

        let mut lines = vec![rule(&view.span(question, CAUTION).into(), width)];
        for paragraph in [Line::styled(subject, STRONG)].iter().chain(&why) {
            lines.extend(wrap(paragraph, width, 1));
        }
        lines.push(Line::default());
        lines
    }

    /// `absence` gives the words for a code that the grid lacks.
    fn why(&self, absence: impl Fn(&Grid, &Code) -> Text) -> Option<Text> {
        let (grid, code) = (self.grid(), &self.request.code);
        if !matches!(self.asking, OpeningQuestion::Priority(_)) {
            return self.request.priority(grid)?.modulation.clone();
        }
        let number = calls::protocol_of(grid, code).and_then(|it| it.number());
        Some(match (grid.find(code), number) {
            (Some(entry), _) => text::entry::labelled(
                text::entry::badge(entry),
                text::entry::priority_summary(entry),
            ),
            (None, Some(number)) if *code == protocol_code(number) => say::code_if_known(number),
            (None, _) => absence(grid, code),
        })
    }

    fn diagnosis_lines(&self, view: View) -> Vec<KeyedLine> {
        let stated = diagnoses(&self.request, self.grid());
        let all = [&say::NO_DIAGNOSIS].into_iter().chain(stated);
        let line = |(text, number)| (char::from_digit(number, 10), vec![view.say(text).into()]);
        all.zip(0..).map(line).collect()
    }

    fn priority_lines(&self, view: View) -> Vec<KeyedLine> {
        let scale = self.grid().priorities();
        let objective = |priority: &Priority| {
            let words = priority.objective.map(text::entry::objective_short);
            match (words.unwrap_or_default(), &priority.inferred) {
                (words, Some(_)) if !words.is_empty() => view.say(text::entry::inferred(words)),
                (words, _) => view.say(words),
            }
        };
        let badges = scale.iter().map(|it| it.label().width()).max();
        let objectives = scale.iter().map(|it| objective(it).width()).max();
        let label = |priority: &Priority| {
            let badge = format!(" {} ", padded(priority.label(), badges.unwrap_or(0)));
            let objective = padded(&objective(priority), objectives.unwrap_or(0));
            vec![
                Span::styled(badge, view.theme.priority(Some(priority))),
                format!(" {objective}  {}", view.say(&priority.name)).into(),
            ]
        };
        let keys = priority_keys(self.grid()).into_iter();
        keys.zip(scale.iter().map(label)).collect()
    }
}
