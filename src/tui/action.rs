//! What a key means, before any screen sees it.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use tui_input::InputRequest;

use crate::settings::{Command, Keymap};

/// Typed where a query would start, this finds a call instead.
pub const FIND: char = '#';

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Action {
    Command(Command),
    /// A printable character.
    Type(char),
    /// Moving or deleting in a line of text.
    Edit(InputRequest),
    Paste(String),
}

impl Action {
    /// The keymap comes first, then the usual line editing. Any other control key means nothing.
    pub fn from_key(key: KeyEvent, keymap: &Keymap) -> Option<Self> {
        if let Some(command) = keymap.command(key) {
            return Some(Self::Command(command));
        }
        match key.code {
            KeyCode::Char(c) if (key.modifiers - KeyModifiers::SHIFT).is_empty() => {
                Some(Self::Type(c))
            }
            _ => editing(key).map(Self::Edit),
        }
    }

    /// What `key` means, as one action or two. A terminal sends Alt-x as Esc then x, and so do tmux
    /// and a stalled link when those two keys come close together: unless Alt-x is bound, it is them.
    pub fn all_from_key(key: KeyEvent, keymap: &Keymap) -> impl Iterator<Item = Self> + use<> {
        let action = |key| Self::from_key(key, keymap);
        let actions = match (action(key), key.code, key.modifiers) {
            (None, KeyCode::Char(_), KeyModifiers::ALT) => {
                [KeyCode::Esc, key.code].map(|code| action(code.into()))
            }
            (own, ..) => [own, None],
        };
        actions.into_iter().flatten()
    }

    /// The text that this types or pastes.
    pub fn text(&self) -> Option<String> {
        match self {
            Self::Type(character) => Some(character.to_string()),
            Self::Paste(text) => Some(text.clone()),
            Self::Command(_) | Self::Edit(_) => None,
        }
    }
}

/// Readline's keys, but for Alt with a letter: Alt-F is also Esc and the start of "fracture".
fn editing(key: KeyEvent) -> Option<InputRequest> {
    use InputRequest as Edit;
    use KeyCode::{Backspace, Char, Delete, End, Home, Left, Right};
    const CTRL: KeyModifiers = KeyModifiers::CONTROL;
    const ALT: KeyModifiers = KeyModifiers::ALT;

    Some(match (key.code, key.modifiers) {
        (Left, CTRL | ALT) => Edit::GoToPrevWord,
        (Right, CTRL | ALT) => Edit::GoToNextWord,
        (Backspace, CTRL | ALT) | (Char('w'), CTRL) => Edit::DeletePrevWord,
        (Delete, CTRL) => Edit::DeleteNextWord,
        (Left, _) | (Char('b'), CTRL) => Edit::GoToPrevChar,
        (Right, _) | (Char('f'), CTRL) => Edit::GoToNextChar,
        (Home, _) | (Char('a'), CTRL) => Edit::GoToStart,
        (End, _) | (Char('e'), CTRL) => Edit::GoToEnd,
        (Backspace, _) => Edit::DeletePrevChar,
        (Delete, _) | (Char('d'), CTRL) => Edit::DeleteNextChar,
        (Char('u'), CTRL) => Edit::DeleteFromStart,
        (Char('k'), CTRL) => Edit::DeleteTillEnd,
        _ => return None,
    })
}

/// Where `command` moves a selection at `at` in a list of `len` lines, if it is a movement.
pub fn moved(command: Command, at: usize, len: usize) -> Option<usize> {
    const PAGE: usize = 10;
    let to = match command {
        Command::Up => at.saturating_sub(1),
        Command::Down => at + 1,
        Command::PageUp => at.saturating_sub(PAGE),
        Command::PageDown => at + PAGE,
        _ => return None,
    };
    Some(to.min(len.saturating_sub(1)))
}

/// Where `action` moves the selection in a list of `len` lines, if it is a movement, Home or End.
/// With nothing selected yet, an arrow selects the first line.
pub fn stepped(action: &Action, selected: Option<usize>, len: usize) -> Option<usize> {
    let last = len.checked_sub(1)?;
    match *action {
        Action::Edit(InputRequest::GoToStart) => Some(0),
        Action::Edit(InputRequest::GoToEnd) => Some(last),
        Action::Command(command) => {
            let to = moved(command, selected.unwrap_or(0), len)?;
            Some(if selected.is_some() { to } else { 0 })
        }
        _ => None,
    }
}
