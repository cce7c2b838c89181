//! The keys of a list of choices. A key only selects its line, Enter confirms, and a second
//! character turns both into a query.

use jiff::Timestamp;
use tui_input::InputRequest;

use super::reply::{RecentTyping, Reply};
use crate::settings::Command;
use crate::text::console as say;
use crate::tui::action::{Action, FIND, stepped};
use crate::tui::chrome::Hint;
use crate::tui::view::View;

pub struct KeyMenu {
    /// For each line, what can be typed to select it, in lower case.
    keys: Vec<Vec<String>>,
    selected: Option<usize>,
    typing: RecentTyping,
}

impl KeyMenu {
    /// No line is selected, so that one Enter too many chooses nothing.
    pub fn new(keys: impl IntoIterator<Item = Vec<String>>) -> Self {
        let lower = |keys: Vec<String>| keys.iter().map(|key| key.to_lowercase()).collect();
        Self {
            keys: keys.into_iter().map(lower).collect(),
            selected: None,
            typing: RecentTyping::default(),
        }
    }

    /// Starts on `line`, which must be one that an Enter too many can safely choose.
    pub fn starting_on(self, line: Option<usize>) -> Self {
        Self {
            selected: line,
            ..self
        }
    }

    pub fn selected(&self) -> Option<usize> {
        self.selected
    }

    pub fn update(&mut self, action: &Action, now: Timestamp) -> Reply<usize> {
        match action {
            Action::Type(' ') if self.typing.is_empty() => {}
            Action::Type(typed) => return self.typed(*typed, now),
            Action::Paste(text) => {
                self.typing.take();
                return Reply::Words(self.typing.push(text, now).clone());
            }
            Action::Command(Command::Back) => return Reply::Back,
            Action::Command(Command::Accept) => return self.confirm(),
            Action::Edit(InputRequest::DeletePrevChar) => {
                if self.typing.take().is_some() {
                    self.selected = None;
                }
            }
            _ => {
                if let Some(line) = stepped(action, self.selected, self.keys.len()) {
                    self.selected = Some(line);
                    self.typing.take();
                }
            }
        }
        Reply::Waiting
    }

    fn typed(&mut self, character: char, now: Timestamp) -> Reply<usize> {
        let words = self.typing.push(character.encode_utf8(&mut [0; 4]), now);
        let typed = words.text.to_lowercase();
        self.selected = self.keys.iter().position(|keys| keys.contains(&typed));
        let starts_a_key = self
            .keys
            .iter()
            .flatten()
            .any(|key| key.starts_with(&typed));
        // One wrong character is more likely a slip than a caller.
        let is_alone = typed.chars().count() == 1 && character != FIND;
        if starts_a_key || is_alone {
            return Reply::Waiting;
        }
        self.typing.take().map_or(Reply::Waiting, Reply::Words)
    }

    fn confirm(&mut self) -> Reply<usize> {
        match (self.selected, self.typing.take()) {
            (Some(line), _) => Reply::Chosen(line),
            // A lone letter finds nothing, but a lone digit is a protocol.
            (None, Some(words)) if words.text.len() > 1 || words.text.parse::<u8>().is_ok() => {
                Reply::Words(words)
            }
            (None, _) => Reply::Waiting,
        }
    }

    pub fn hints(view: View) -> Vec<Hint> {
        vec![
            Hint::key(view, &say::KEY_OR_ARROWS, &say::SELECT),
            Hint::command(view, Command::Accept, &say::CONFIRM),
            Hint::command(view, Command::Back, &say::BACK),
        ]
    }
}
