//! What a key means, before any screen sees it.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use tui_input::InputRequest;

use crate::settings::{Command, Keymap};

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
}

/// Readline's keys.
fn editing(key: KeyEvent) -> Option<InputRequest> {
    use InputRequest as Edit;
    use KeyCode::{Backspace, Char, Delete, End, Home, Left, Right};
    const CTRL: KeyModifiers = KeyModifiers::CONTROL;
    const ALT: KeyModifiers = KeyModifiers::ALT;

    Some(match (key.code, key.modifiers) {
        (Left, CTRL | ALT) | (Char('b'), ALT) => Edit::GoToPrevWord,
        (Right, CTRL | ALT) | (Char('f'), ALT) => Edit::GoToNextWord,
        (Backspace, CTRL | ALT) | (Char('w'), CTRL) => Edit::DeletePrevWord,
        (Delete, CTRL) | (Char('d'), ALT) => Edit::DeleteNextWord,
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
