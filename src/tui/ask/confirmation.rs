//! A question that is asked before a change that a slip could make, with its few answers.

use jiff::Timestamp;
use ratatui::text::Line;

use super::menu::KeyMenu;
use super::reply::Reply;
use crate::text::{Lang, Text, console as say, plain};
use crate::tui::action::Action;
use crate::tui::choice;
use crate::tui::theme::CAUTION;
use crate::tui::typeset::wrap;
use crate::tui::view::View;

pub struct Confirmation<T> {
    asked: Text,
    details: Vec<Text>,
    answers: Vec<AnswerLine<T>>,
    menu: KeyMenu,
}

struct AnswerLine<T> {
    /// Its first letter is the key that is shown. It can be typed whole, in either language.
    key: Text,
    label: Text,
    /// `None` goes back, as Esc does.
    value: Option<T>,
}

impl<T: Clone> Confirmation<T> {
    /// A question with no answers yet.
    pub fn new(asked: Text) -> Self {
        Self {
            asked,
            details: Vec::new(),
            answers: Vec::new(),
            menu: KeyMenu::new([]),
        }
    }

    /// Adds a line under the question.
    pub fn detail(mut self, detail: Text) -> Self {
        self.details.push(detail);
        self
    }

    pub fn answer(self, key: char, label: Text, value: T) -> Self {
        self.with(plain(key), label, Some(value))
    }

    pub fn yes(self, label: &Text, value: T) -> Self {
        self.with(say::YES.clone(), label.clone(), Some(value))
    }

    /// Adds the answer that changes nothing. With no `value`, it goes back.
    pub fn no(self, label: &Text, value: Option<T>) -> Self {
        self.with(say::NO.clone(), label.clone(), value)
    }

    fn with(mut self, key: Text, label: Text, value: Option<T>) -> Self {
        self.answers.push(AnswerLine { key, label, value });
        self.menu = KeyMenu::new(self.answers.iter().map(|answer| {
            let words = Lang::BOTH.map(|lang| answer.key.get(lang));
            let initials = words.map(|word| word.chars().take(1).collect());
            words
                .map(str::to_owned)
                .into_iter()
                .chain(initials)
                .collect()
        }));
        self
    }

    pub fn update(&mut self, action: &Action, now: Timestamp) -> Reply<T> {
        match self.menu.update(action, now).chosen() {
            Ok(line) => (self.answers[line].value.clone()).map_or(Reply::Back, Reply::Chosen),
            Err(reply) => reply,
        }
    }

    pub fn lines(&self, view: View, width: u16) -> Vec<Line<'static>> {
        let indented = |text: &Text| format!(" {}", view.say(text));
        let mut lines = wrap(&Line::styled(indented(&self.asked), CAUTION), width, 1);
        for detail in &self.details {
            lines.extend(wrap(&indented(detail).into(), width, 1));
        }
        for (line, answer) in self.answers.iter().enumerate() {
            let whole = choice::line(
                answer.key.get(view.lang).chars().next(),
                vec![view.say(&answer.label).into()],
                self.menu.selected() == Some(line),
            );
            lines.extend(wrap(&whole, width, choice::LABEL_COLUMN));
        }
        lines
    }
}
