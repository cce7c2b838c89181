//! Reading one key from the start of some bytes: a character, a control key, or either with Alt.

use crossterm::event::KeyModifiers;

use super::sequences::{self, ControlString};
use super::token::{ESC, InputToken, plain};

/// The first token of `bytes` and its length, or `None` if there is no whole one.
pub fn token(bytes: &[u8], more_may_come: bool) -> Option<(InputToken, usize)> {
    match bytes {
        [ESC, ..] => escaped(bytes, more_may_come),
        [b'\r', b'\n', ..] => Some((plain('\r', KeyModifiers::NONE), 2)),
        _ => {
            let (character, length) = character(bytes, more_may_come)?;
            Some((plain(character, KeyModifiers::NONE), length))
        }
    }
}

fn escaped(bytes: &[u8], more_may_come: bool) -> Option<(InputToken, usize)> {
    let escape = Some((plain('\x1b', KeyModifiers::NONE), 1));
    match bytes[1..] {
        [] if more_may_come => None,
        [b'[', ..] => sequences::control(bytes),
        [b'O'] if more_may_come => None,
        [b'O', ..] if !starts_a_word(&bytes[1..]) => sequences::single_shift(bytes),
        [b']' | b'P' | b'_' | b'^' | b'X', ..] => match sequences::string(bytes) {
            ControlString::Whole(length) => Some((InputToken::Ignored, length)),
            ControlString::Unfinished if more_may_come => None,
            // Esc, then a word such as "Pain".
            ControlString::Unfinished | ControlString::BrokenOff => escape,
        },
        // Esc and then a word, which a slow link has run together.
        [b' '..=b'~', b' '..=b'~' | 0x80..=0xff, ..] => escape,
        [byte @ (b' '..=0x7f | 0x08), ..] => Some((plain(byte.into(), KeyModifiers::ALT), 2)),
        _ => escape,
    }
}

/// Whether `text`, which follows an ESC and starts with O, is a word ("Overdose", "OBSTRUCTION") and
/// not a key's sequence. F1 to F4 are always keys, since a query often comes right after them.
fn starts_a_word(text: &[u8]) -> bool {
    match *text {
        [_, b'P'..=b'S', ..] => false,
        [_, b'a'..=b'z', b'a'..=b'z' | 0x80.., ..] | [_, b'A'..=b'Z', b'A'..=b'Z', ..] => true,
        [
            _,
            b'a'..=b'd' | b'j'..=b'y' | b'A'..=b'D' | b'F' | b'H' | b'M',
            ..,
        ] => false,
        [_, b'1'..=b'9', ref rest @ ..] => rest.starts_with(b" "),
        _ => true,
    }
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
