//! What is typed after `#`, to find a call.

use jiff::Timestamp;

use crate::calls::Remark;
use crate::tui::action::Action;
use crate::tui::ask::{PAUSE, StrayWords};
use crate::tui::text_input::TextInput;

pub struct BoardFilter {
    pub field: TextInput,
    first_key: Timestamp,
    last_key: Timestamp,
}

impl BoardFilter {
    pub fn new(text: &str, now: Timestamp) -> Self {
        Self {
            field: TextInput::new(text, Remark::MAX_CHARS),
            first_key: now,
            last_key: now,
        }
    }

    /// Whether it was left on the screen, so that what is typed now is a new caller's.
    pub fn is_left_over(&self, now: Timestamp) -> bool {
        !self.field.is_blank() && now.duration_since(self.last_key) >= PAUSE
    }

    /// Returns whether the text changed.
    pub fn update(&mut self, action: &Action, now: Timestamp) -> bool {
        if self.field.is_blank() {
            self.first_key = now;
        }
        self.last_key = now;
        self.field.update(action)
    }

    /// The text as a query, unless it is only a number.
    pub fn as_words(&self) -> Option<StrayWords> {
        let text = self.field.value();
        text.contains(char::is_alphabetic).then(|| StrayWords {
            text: text.to_owned(),
            since: self.first_key,
        })
    }
}
