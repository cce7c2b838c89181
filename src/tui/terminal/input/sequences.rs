//! The escape sequences of xterm, PuTTY, rxvt, kitty and the Linux console.
//!
//! Each parser takes bytes that begin with its two-byte introducer, and returns a token and its
//! length, or `None` while the sequence is unfinished. What is unknown is measured and ignored.

use crossterm::event::{KeyCode, KeyModifiers};

use super::token::{ESC, InputToken, plain};

const BELL: u8 = 0x07;
const PASTE_START: u32 = 200;
/// xterm's `modifyOtherKeys` sends `ESC [ 27 ; modifiers ; character ~`.
const OTHER_KEY: u32 = 27;
/// kitty's event type for a key going up.
const RELEASE: u32 = 3;

/// `ESC [`, parameters, and a final byte.
pub fn control(bytes: &[u8]) -> Option<(InputToken, usize)> {
    match bytes[2..] {
        [b'['] => None,
        // The Linux console's F1 to F5.
        [b'[', letter @ b'A'..=b'E', ..] => {
            let key = KeyCode::F(letter - b'A' + 1);
            Some((InputToken::key(key, KeyModifiers::NONE), 4))
        }
        // An X10 mouse report, with three raw bytes after its final one.
        [b'M', ..] => (bytes.len() >= 6).then_some((InputToken::Ignored, 6)),
        _ => parse(bytes, control_key),
    }
}

/// `ESC O` and a final byte: arrows, F1 to F4 and the keypad, in application mode.
pub fn single_shift(bytes: &[u8]) -> Option<(InputToken, usize)> {
    parse(bytes, |parameters, last| {
        let held = modifiers(parameters.get(1, 0).or(parameters.get(0, 0)));
        Some(match last {
            b'M' => InputToken::key(KeyCode::Enter, held),
            b'j'..=b'y' => plain(char::from(last - b'j' + b'*'), held),
            b'a'..=b'd' => {
                InputToken::key(lettered(last.to_ascii_uppercase())?, KeyModifiers::CONTROL)
            }
            _ => InputToken::key(lettered(last)?, held),
        })
    })
}

pub enum ControlString {
    /// With its length.
    Whole(usize),
    Unfinished,
    /// A control byte came that is not a terminator, so this was no control string.
    BrokenOff,
}

/// OSC, DCS and the like: text up to a terminator.
pub fn string(bytes: &[u8]) -> ControlString {
    let Some(text) = bytes[2..].iter().position(u8::is_ascii_control) else {
        return ControlString::Unfinished;
    };
    let end = 2 + text;
    match bytes[end..] {
        [ESC] => ControlString::Unfinished,
        [ESC, b'\\', ..] => ControlString::Whole(end + 2),
        [BELL, ..] => ControlString::Whole(end + 1),
        _ => ControlString::BrokenOff,
    }
}

/// Finds the end of a sequence, and asks `meaning` about its parameters and final byte.
fn parse(
    bytes: &[u8],
    meaning: impl Fn(Parameters, u8) -> Option<InputToken>,
) -> Option<(InputToken, usize)> {
    let body = &bytes[2..];
    let end = match body {
        // rxvt ends shifted keys with `$`, which is otherwise no final byte.
        [b'0'..=b'9', b'$', ..] => 1,
        [b'0'..=b'9', b'0'..=b'9', b'$', ..] => 2,
        _ => body.iter().position(|byte| !(b' '..=b'?').contains(byte))?,
    };
    if !body[end].is_ascii_graphic() {
        // Broken off by another key, which is kept.
        return Some((InputToken::Ignored, 2 + end));
    }
    let token = Parameters::new(&body[..end]).and_then(|numbers| meaning(numbers, body[end]));
    Some((token.unwrap_or(InputToken::Ignored), 2 + end + 1))
}

fn control_key(parameters: Parameters, last: u8) -> Option<InputToken> {
    if parameters.get(1, 1) == Some(RELEASE) {
        return None;
    }
    let held = modifiers(parameters.get(1, 0));
    Some(match (parameters.get(0, 0), last) {
        (Some(PASTE_START), b'~') => InputToken::PasteStart,
        (Some(OTHER_KEY), b'~') => by_code_point(parameters.get(2, 0)?, held)?,
        (Some(number), b'u') => by_code_point(number, held)?,
        (Some(number), b'~') => InputToken::key(numbered(number)?, held),
        (Some(number), b'$') => InputToken::key(numbered(number)?, KeyModifiers::SHIFT),
        (Some(number), b'^') => InputToken::key(numbered(number)?, KeyModifiers::CONTROL),
        (None | Some(1), b'Z') => InputToken::key(KeyCode::BackTab, KeyModifiers::SHIFT),
        (None, b'a'..=b'd') => {
            InputToken::key(lettered(last.to_ascii_uppercase())?, KeyModifiers::SHIFT)
        }
        // A report of the cursor's position, though some terminals send it for a modified F3.
        (_, b'R') => return None,
        (None | Some(1), _) => InputToken::key(lettered(last)?, held),
        _ => return None,
    })
}

fn by_code_point(number: u32, held: KeyModifiers) -> Option<InputToken> {
    match char::from_u32(number)? {
        // kitty numbers Caps Lock, media keys and the like in the private use area.
        '\u{e000}'..='\u{f8ff}' => None,
        letter if held == KeyModifiers::SHIFT => Some(plain(letter.to_uppercase().next()?, held)),
        character => Some(plain(character, held)),
    }
}

fn lettered(letter: u8) -> Option<KeyCode> {
    Some(match letter {
        b'A' => KeyCode::Up,
        b'B' => KeyCode::Down,
        b'C' => KeyCode::Right,
        b'D' => KeyCode::Left,
        b'F' => KeyCode::End,
        b'H' => KeyCode::Home,
        b'P'..=b'S' => KeyCode::F(letter - b'P' + 1),
        _ => return None,
    })
}

fn numbered(number: u32) -> Option<KeyCode> {
    Some(match u8::try_from(number).ok()? {
        1 | 7 => KeyCode::Home,
        2 => KeyCode::Insert,
        3 => KeyCode::Delete,
        4 | 8 => KeyCode::End,
        5 => KeyCode::PageUp,
        6 => KeyCode::PageDown,
        number @ 11..=15 => KeyCode::F(number - 10),
        number @ 17..=21 => KeyCode::F(number - 11),
        number @ 23..=24 => KeyCode::F(number - 12),
        _ => return None,
    })
}

/// Modifiers are sent as one plus a bit mask. The bits of Caps Lock and Num Lock are left out.
fn modifiers(parameter: Option<u32>) -> KeyModifiers {
    let mask = parameter.unwrap_or(1).saturating_sub(1);
    [
        KeyModifiers::SHIFT,
        KeyModifiers::ALT,
        KeyModifiers::CONTROL,
        KeyModifiers::SUPER,
    ]
    .into_iter()
    .enumerate()
    .filter(|(bit, _)| mask & (1 << bit) != 0)
    .fold(KeyModifiers::NONE, |held, (_, key)| held | key)
}

/// Numbers in fields separated by `;`, each with parts separated by `:`.
#[derive(Clone, Copy)]
struct Parameters<'a>(&'a str);

impl<'a> Parameters<'a> {
    /// `None` for private parameters, as in mouse reports and answers to queries.
    fn new(bytes: &'a [u8]) -> Option<Self> {
        let are_numbers = bytes.iter().all(|byte| (b'0'..=b';').contains(byte));
        str::from_utf8(bytes).ok().filter(|_| are_numbers).map(Self)
    }

    fn get(self, field: usize, part: usize) -> Option<u32> {
        let field = self.0.split(';').nth(field)?;
        field.split(':').nth(part)?.parse().ok()
    }
}
