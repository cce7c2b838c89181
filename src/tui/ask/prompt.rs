//! A question that is answered with a line of text.
//!
//! Enter gives the text as the answer, unless it reads as a query: then it goes to a lookup. The
//! prompt says so beforehand, and Tab gives it as the answer all the same.

use jiff::Timestamp;
use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::text::Line;

use super::answer_kind::AnswerKind;
use super::reply::{RecentTyping, Reply, StrayWords};
use crate::calls::Remark;
use crate::settings::Command;
use crate::text::{self, Text, console as say};
use crate::tui::action::Action;
use crate::tui::chrome::Hint;
use crate::tui::text_input::TextInput;
use crate::tui::theme::{ACCENT, CAUTION};
use crate::tui::typeset::{cut, draw_above, draw_lines, take_top};
use crate::tui::view::View;

pub struct Prompt {
    asked: Text,
    kind: AnswerKind,
    field: TextInput,
    /// The text that the field started with.
    initial: String,
    /// What Tab does on an empty field, if no answer is an answer.
    without: Option<&'static Text>,
    first_key: Option<Timestamp>,
    typing: RecentTyping,
    /// The text, or what was typed after a pause, if that reads as a query.
    query: Option<StrayWords>,
}

impl Prompt {
    /// The question, the field, and a line about what has been typed.
    pub const HEIGHT: usize = 3;

    pub fn new(asked: &Text, kind: AnswerKind, initial: &str) -> Self {
        Self {
            asked: asked.clone(),
            kind,
            // A note that has been added to may be longer than what can be typed at once.
            field: TextInput::new(initial, Remark::MAX_CHARS.max(initial.chars().count())),
            initial: initial.to_owned(),
            without: None,
            first_key: None,
            typing: RecentTyping::default(),
            query: None,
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

    /// All that has been typed, as a query.
    fn whole(&self, now: Timestamp) -> StrayWords {
        StrayWords {
            text: self.added().to_owned(),
            since: self.first_key.unwrap_or(now),
        }
    }

    pub fn update(&mut self, action: &Action, now: Timestamp) -> Reply<String> {
        let is_unchanged = self.value() == self.initial;
        match action {
            Action::Command(Command::Back) => Reply::Back,
            Action::Command(Command::Accept) if self.query.is_some() => {
                // If the prompt is shown again, what is typed then starts new words.
                self.typing.take();
                self.query.clone().map_or(Reply::Waiting, Reply::Words)
            }
            Action::Command(Command::Accept) if is_unchanged => Reply::Waiting,
            Action::Command(Command::Suffixes) if is_unchanged && self.without.is_none() => {
                Reply::Waiting
            }
            Action::Command(Command::Accept | Command::Suffixes) => {
                Reply::Chosen(self.value().to_owned())
            }
            // A prompt has no list, so this is a protocol's number and a step into its entries.
            Action::Command(Command::Down) if self.added().parse::<u8>().is_ok() => {
                Reply::Words(self.whole(now))
            }
            Action::Command(_) => Reply::Waiting,
            Action::Type(_) | Action::Edit(_) | Action::Paste(_) => self.edit(action, now),
        }
    }

    fn edit(&mut self, action: &Action, now: Timestamp) -> Reply<String> {
        if self.added().is_empty() {
            self.first_key = Some(now);
        }
        self.field.update(action);
        let whole = self.whole(now);
        // Half an answer that was typed a while ago is no part of a new caller's words.
        let recent = match action.text() {
            Some(text) => self.typing.push(&text, now).clone(),
            None => {
                self.typing.take();
                self.typing.push(self.field.value(), now).clone()
            }
        };
        if action.text().is_some() && self.kind.rules_out(&whole.text) {
            return Reply::Words(recent);
        }
        let is_later_part = recent.text.trim().len() < whole.text.len();
        self.query = match is_later_part && self.kind.interrupts(&recent.text) {
            true => Some(recent),
            false => Some(whole).filter(|words| self.kind.reads_as_query(&words.text)),
        };
        Reply::Waiting
    }

    pub fn hints(&self, view: View) -> Vec<Hint> {
        let hint = |command, does| Hint::command(view, command, does);
        let (enter, tab) = match self.query.is_some() {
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
        if self.query.is_some() {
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
