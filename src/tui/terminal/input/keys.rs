//! Reading one key from the start of some bytes: a character, a control key, or either with Alt.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use super::sequences;

pub const ESC: u8 = 0x1b;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Token {
    Key(KeyEvent),
    PasteStart,
    Ignored,
}

impl Token {
    pub fn key(code: KeyCode, modifiers: KeyModifiers) -> Self {
        Self::Key(KeyEvent::new(code, modifiers))
    }
}

/// The first token of `bytes` and its length, or `None` if there is no whole one.
pub fn token(bytes: &[u8], more_may_come: bool) -> Option<(Token, usize)> {
    match bytes {
        [ESC, ..] => escaped(bytes, more_may_come),
        [b'\r', b'\n', ..] => Some((plain('\r', KeyModifiers::NONE), 2)),
        _ => {
            let (character, length) = character(bytes, more_may_come)?;
            Some((plain(character, KeyModifiers::NONE), length))
        }
    }
}

fn escaped(bytes: &[u8], more_may_come: bool) -> Option<(Token, usize)> {
    let escape = Some((plain('\x1b', KeyModifiers::NONE), 1));
    match bytes[1..] {
        [] if more_may_come => None,
        [b'[', ..] => sequences::control(bytes),
        [b'O', ..] => sequences::single_shift(bytes),
        [b']' | b'P' | b'_' | b'^' | b'X', ..] if more_may_come || bytes.len() > 2 => {
            sequences::string(bytes)
        }
        // Esc and then a word, which a slow link has run together.
        [b' '..=b'~', b' '..=b'~' | 0x80..=0xff, ..] => escape,
        [byte @ (b' '..=0x7f | 0x08), ..] => Some((plain(byte.into(), KeyModifiers::ALT), 2)),
        _ => escape,
    }
}

/// The key that sends `character`.
pub fn plain(character: char, modifiers: KeyModifiers) -> Token {
    let code = match character {
        '\r' | '\n' => KeyCode::Enter,
        '\t' if modifiers.contains(KeyModifiers::SHIFT) => KeyCode::BackTab,
        '\t' => KeyCode::Tab,
        '\x08' | '\x7f' => KeyCode::Backspace,
        '\x1b' => KeyCode::Esc,
        '\x01'..='\x1a' => {
            let letter = char::from(character as u8 - 1 + b'a');
            return Token::key(KeyCode::Char(letter), modifiers | KeyModifiers::CONTROL);
        }
        _ if character.is_control() => return Token::Ignored,
        _ => return Token::key(KeyCode::Char(character), modifiers - KeyModifiers::SHIFT),
    };
    Token::key(code, modifiers)
}

/// The first character of `bytes` and its length. A byte that is not UTF-8 is read as
/// Windows-1252, the superset of Latin-1 that has `œ`.
pub fn character(bytes: &[u8], more_may_come: bool) -> Option<(char, usize)> {
    let head = &bytes[..bytes.len().min(4)];
    if let Some(character) = head.utf8_chunks().next()?.valid().chars().next() {
        return Some((character, character.len_utf8()));
    }
    let is_cut_short = str::from_utf8(head).is_err_and(|error| error.error_len().is_none());
    if is_cut_short && more_may_come {
        return None;
    }
    let (text, _) = encoding_rs::WINDOWS_1252.decode_without_bom_handling(&head[..1]);
    Some((text.chars().next()?, 1))
}
