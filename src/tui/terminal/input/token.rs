//! What a run of bytes from the terminal stands for.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

pub const ESC: u8 = 0x1b;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum InputToken {
    Key(KeyEvent),
    PasteStart,
    Ignored,
}

impl InputToken {
    pub fn key(code: KeyCode, modifiers: KeyModifiers) -> Self {
        Self::Key(KeyEvent::new(code, modifiers))
    }
}

/// The key that sends `character`.
pub fn plain(character: char, modifiers: KeyModifiers) -> InputToken {
    let code = match character {
        '\r' | '\n' => KeyCode::Enter,
        '\t' if modifiers.contains(KeyModifiers::SHIFT) => KeyCode::BackTab,
        '\t' => KeyCode::Tab,
        '\x08' | '\x7f' => KeyCode::Backspace,
        '\x1b' => KeyCode::Esc,
        '\x01'..='\x1a' => {
            let letter = char::from(character as u8 - 1 + b'a');
            return InputToken::key(KeyCode::Char(letter), modifiers | KeyModifiers::CONTROL);
        }
        _ if character.is_control() => return InputToken::Ignored,
        _ => return InputToken::key(KeyCode::Char(character), modifiers - KeyModifiers::SHIFT),
    };
    InputToken::key(code, modifiers)
}
