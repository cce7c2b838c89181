//! Gathering pasted text, and telling it from typing on terminals that do not bracket it.

use super::keys;
use super::token::ESC;

pub const END: &[u8] = b"\x1b[201~";
/// Bytes of a paste beyond this are dropped.
pub const LIMIT: usize = 64 * 1024;
/// Nobody types more bytes than this while a link stalls.
const MOST_TYPED_AHEAD: usize = 120;

#[derive(Debug)]
pub struct Paste {
    bytes: Vec<u8>,
    bracketed: bool,
}

impl Paste {
    pub fn bracketed() -> Self {
        Self {
            bytes: Vec::new(),
            bracketed: true,
        }
    }

    pub fn unbracketed() -> Self {
        Self {
            bytes: Vec::new(),
            bracketed: false,
        }
    }

    pub fn is_bracketed(&self) -> bool {
        self.bracketed
    }

    /// Takes bytes up to the next ESC, and says how many; `None` if they may yet become [`END`].
    pub fn take(&mut self, bytes: &[u8]) -> Option<usize> {
        if END.starts_with(bytes) {
            return None;
        }
        let length = 1 + bytes[1..].iter().take_while(|&&byte| byte != ESC).count();
        let room = LIMIT - self.bytes.len();
        self.bytes.extend_from_slice(&bytes[..length.min(room)]);
        Some(length)
    }

    pub fn into_text(self) -> String {
        let mut text = decode(&self.bytes);
        text.retain(|c| !c.is_control() || matches!(c, '\n' | '\t'));
        text
    }
}

/// Whether a single read is lines of text rather than keys.
///
/// A stalled link also delivers several lines at once, and those must act as they were typed. The
/// Enter key sends CR alone, so a short read is a paste only if it has line feeds.
pub fn looks_pasted(read: &[u8]) -> bool {
    let is_text = |byte: &u8| !byte.is_ascii_control() || matches!(byte, b'\r' | b'\n');
    let is_more_than_a_letter = |line: &str| line.chars().count() > 1;
    (read.contains(&b'\n') || read.len() > MOST_TYPED_AHEAD)
        && read.iter().all(is_text)
        && decode(read).lines().skip(1).any(is_more_than_a_letter)
}

/// The text of `bytes`, with every kind of line ending as `\n`.
fn decode(mut bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    while let Some((character, length)) = keys::character(bytes, false) {
        text.push(character);
        bytes = &bytes[length..];
    }
    text.replace("\r\n", "\n").replace('\r', "\n")
}
