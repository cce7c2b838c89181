//! A line of text being typed.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Stylize;
use ratatui::widgets::{Paragraph, Widget};
use tui_input::{Input, InputRequest};

use super::action::Action;
use crate::text;

pub struct TextInput {
    input: Input,
    /// The most characters that it takes.
    limit: usize,
}

impl TextInput {
    pub fn new(value: &str, limit: usize) -> Self {
        let input = Input::default();
        let mut field = Self { input, limit };
        field.insert(value);
        field
    }

    pub fn value(&self) -> &str {
        self.input.value()
    }

    pub fn is_blank(&self) -> bool {
        self.value().trim().is_empty()
    }

    pub fn clear(&mut self) {
        self.input.reset();
    }

    /// Applies `action` if it is typing, editing or a paste. Returns whether the text changed.
    pub fn update(&mut self, action: &Action) -> bool {
        match action {
            Action::Type(c) => self.insert(c.encode_utf8(&mut [0; 4])),
            Action::Paste(pasted) => self.insert(pasted.trim_matches('\n')),
            Action::Edit(edit) => self
                .input
                .handle(*edit)
                .is_some_and(|changed| changed.value),
            Action::Command(_) => false,
        }
    }

    fn insert(&mut self, text: &str) -> bool {
        let room = self.limit.saturating_sub(self.value().chars().count());
        for c in text::printable(text).chars().take(room) {
            self.input.handle(InputRequest::InsertChar(c));
        }
        room > 0 && !text.is_empty()
    }

    /// Draws the part around the cursor, and gives the cursor's place.
    pub fn draw(&self, area: Rect, buffer: &mut Buffer) -> Position {
        let last = area.width.saturating_sub(1);
        let scroll = self.input.visual_scroll(last.into());
        let column = self.input.visual_cursor().saturating_sub(scroll);
        Paragraph::new(self.value().bold())
            .scroll((0, scroll as u16))
            .render(area, buffer);
        Position::new(area.x + last.min(column as u16), area.y)
    }
}
