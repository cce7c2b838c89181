//! A question that is answered with a line of text.
//!
//! Enter gives the text as the answer, unless it reads as a query: then it goes to a lookup. The
//! prompt says so beforehand, and Tab gives it as the answer all the same.

use jiff::Timestamp;
use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::text::Line;

use super::answer_kind::AnswerKind;
use super::reply::{RecentTyping, Reply, Words};
use crate::calls::Remark;
use crate::settings::Command;
use crate::text::{self, Text, console as say};
use crate::tui::action::Action;
use crate::tui::chrome::Hint;
use crate::tui::field::Field;
use crate::tui::theme::{ACCENT, CAUTION};
use crate::tui::typeset::{cut, draw_above, draw_lines, take_top};
use crate::tui::view::View;

pub struct Prompt {
    asked: Text,
    kind: AnswerKind,
    field: Field,
    /// The text that the field started with.
    initial: String,
    /// What Tab does on an empty field, if no answer is an answer.
    without: Option<&'static Text>,
    first_key: Option<Timestamp>,
    typing: RecentTyping,
    reads_as_query: bool,
}

impl Prompt {
    /// The question, the field, and a line about what has been typed.
    pub const HEIGHT: usize = 3;

    pub fn new(asked: &Text, kind: AnswerKind, initial: &str) -> Self {
        Self {
            asked: asked.clone(),
            kind,
            // A note that has been added to may be longer than what can be typed at once.
            field: Field::new(initial, Remark::MAX_CHARS.max(initial.chars().count())),
            initial: initial.to_owned(),
            without: None,
            first_key: None,
            typing: RecentTyping::default(),
            reads_as_query: false,
        }
    }

    /// Lets Tab give an empty answer. Enter never does: it may be one too many.
    pub fn optional(self, without: &'static Text) -> Self {
        let without = Some(without);
        Self { without, ..self }
    }

    pub fn value(&self) -> &str {
        self.field.value().trim()
    }

    /// What has been typed, without the text that the field started with.
    fn added(&self) -> &str {
        let value = self.field.value();
        value.strip_prefix(&self.initial).unwrap_or(value).trim()
    }

    pub fn update(&mut self, action: &Action, now: Timestamp) -> Reply<String> {
        let is_unchanged = self.value() == self.initial;
        match action {
            Action::Command(Command::Back) => Reply::Back,
            Action::Command(Command::Accept) if self.reads_as_query => Reply::Words(Words {
                text: self.added().to_owned(),
                since: self.first_key.unwrap_or(now),
            }),
            Action::Command(Command::Accept) if is_unchanged => Reply::Waiting,
            Action::Command(Command::Suffixes) if is_unchanged && self.without.is_none() => {
                Reply::Waiting
            }
            Action::Command(Command::Accept | Command::Suffixes) => {
                Reply::Chosen(self.value().to_owned())
            }
            Action::Command(_) => Reply::Waiting,
            Action::Type(_) | Action::Edit(_) | Action::Paste(_) => self.edit(action, now),
        }
    }

    fn edit(&mut self, action: &Action, now: Timestamp) -> Reply<String> {
        let recent = match action.text() {
            Some(text) => Some(self.typing.push(&text, now).clone()),
            None => self.typing.take().and(None),
        };
        let was_empty = self.added().is_empty();
        self.field.update(action);
        if was_empty {
            self.first_key = Some(now);
        }
        self.reads_as_query = self.kind.reads_as_query(self.added());
        if !self.kind.rules_out(self.added()) {
            return Reply::Waiting;
        }
        // Half an answer that was typed a while ago is no part of the new caller's words.
        recent.map_or(Reply::Waiting, Reply::Words)
    }

    pub fn hints(&self, view: View) -> Vec<Hint> {
        let hint = |command, does| Hint::command(view, command, does);
        let (enter, tab) = match self.reads_as_query {
            true => (&say::LOOK_IT_UP, Some(&say::KEEP_HERE)),
            false => (
                &say::CONFIRM,
                self.without.filter(|_| self.value() == self.initial),
            ),
        };
        let hints = [
            Some(hint(Command::Accept, enter)),
            tab.map(|does| hint(Command::Suffixes, does)),
            Some(hint(Command::Back, &say::BACK)),
        ];
        hints.into_iter().flatten().collect()
    }

    /// `remark` is what the caller of this function has to say about the text so far.
    pub fn draw(
        &self,
        remark: Option<Text>,
        view: View,
        mut area: Rect,
        buffer: &mut Buffer,
    ) -> Position {
        let width = usize::from(area.width);
        let fitted = |line: Line| Line::from(cut(&line, width));
        let asked = fitted(format!(" {}", view.say(&self.asked)).into());
        draw_above([asked], &mut area, buffer);
        let line = take_top(&mut area, 1);
        draw_lines([Line::styled(" › ", ACCENT)], line, buffer);
        let remark = self.own_remark(view).or(remark);
        let remark = remark.map(|text| Line::styled(format!("   {}", view.say(text)), CAUTION));
        draw_lines(remark.map(fitted), area, buffer);
        self.field.draw(line.inner(Margin::new(3, 0)), buffer)
    }

    /// That the text reads as a query, or the instant that a time will be taken for.
    fn own_remark(&self, view: View) -> Option<Text> {
        if self.reads_as_query {
            return Some(say::reads_as_query(view.key(Command::Suffixes)));
        }
        let AnswerKind::Time(direction) = self.kind else {
            return None;
        };
        let local = view.local();
        let at = local.read(self.value(), direction).ok()?;
        Some(text::board::instant(at, &local))
    }
}
