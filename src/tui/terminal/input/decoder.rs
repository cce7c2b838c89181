//! Turning reads from the tty into events, across the places where a link splits them.
//!
//! The decoder has no clock. It says how long to wait for the rest of something unfinished
//! ([`Decoder::max_wait`]), and is told when that time is up ([`Decoder::give_up`]).

use std::collections::VecDeque;
use std::time::Duration;

use crossterm::event::KeyCode;

use super::TerminalEvent;
use super::keys;
use super::paste::{self, Paste};
use super::sequences;
use super::token::{ESC, InputToken};

/// Esc is a key too, and may be followed by a word that starts as a sequence does: "Overdose".
const KEY_WAIT: Duration = Duration::from_millis(50);
/// Half a sequence or half a character is no key, so its rest can be awaited for longer.
const SEQUENCE_WAIT: Duration = Duration::from_millis(250);
/// Enough for a lost packet to be sent again.
const PASTE_WAIT: Duration = Duration::from_secs(1);
/// An unfinished sequence that outgrows this is dropped.
const LONGEST_SEQUENCE: usize = 4096;
/// An unbracketed paste this long may go on in the next read.
const LONG_READ: usize = 512;

#[derive(Debug, Default)]
pub struct Decoder {
    events: VecDeque<TerminalEvent>,
    /// The start of something unfinished.
    pending: Vec<u8>,
    paste: Option<Paste>,
    /// The last byte was CR, so a LF now is the same Enter.
    after_return: bool,
    /// The last byte was an ESC that we took for the Esc key.
    after_escape: bool,
}

impl Decoder {
    pub fn pop(&mut self) -> Option<TerminalEvent> {
        self.events.pop_front()
    }

    /// Takes the bytes of one read.
    pub fn feed(&mut self, mut read: &[u8]) {
        if std::mem::take(&mut self.after_return) {
            read = read.strip_prefix(b"\n").unwrap_or(read);
        }
        if std::mem::take(&mut self.after_escape) && is_late_sequence(read) {
            self.pending.push(ESC);
        }
        if read.contains(&ESC) && self.paste.as_ref().is_some_and(|p| !p.is_bracketed()) {
            self.end_paste();
        }
        let is_new_paste =
            self.paste.is_none() && self.pending.is_empty() && paste::looks_pasted(read);
        if is_new_paste {
            self.paste = Some(Paste::unbracketed());
        }
        self.pending.extend_from_slice(read);
        self.decode(true);
        if is_new_paste && read.len() < LONG_READ {
            self.end_paste();
        }
    }

    /// How long after the last read to wait for more, if anything is unfinished.
    pub fn max_wait(&self) -> Option<Duration> {
        match (&self.paste, self.pending.as_slice()) {
            (Some(paste), _) if paste.is_bracketed() => Some(PASTE_WAIT),
            (None, []) => None,
            (None, [ESC, b'[', ..] | [0x80..=0xff, ..]) => Some(SEQUENCE_WAIT),
            _ => Some(KEY_WAIT),
        }
    }

    /// Makes the best of whatever is unfinished.
    pub fn give_up(&mut self) {
        self.after_escape = self.paste.is_none() && self.pending == [ESC];
        self.decode(false);
        self.pending.clear();
        self.end_paste();
    }

    fn decode(&mut self, more_may_come: bool) {
        let bytes = std::mem::take(&mut self.pending);
        let mut rest = bytes.as_slice();
        while let Some(used) = self.step(rest, more_may_come) {
            self.after_return = self.paste.is_none() && rest == b"\r";
            rest = &rest[used..];
        }
        if rest.len() <= LONGEST_SEQUENCE {
            self.pending.extend_from_slice(rest);
        }
    }

    /// Decodes one thing from the start of `bytes`, and returns its length.
    fn step(&mut self, bytes: &[u8], more_may_come: bool) -> Option<usize> {
        if let Some(paste) = &mut self.paste {
            if bytes.starts_with(paste::END) {
                self.end_paste();
                return Some(paste::END.len());
            }
            return paste.take(bytes);
        }
        let (token, length) = keys::token(bytes, more_may_come)?;
        match token {
            InputToken::Key(key) => self.events.push_back(TerminalEvent::Key(key)),
            InputToken::PasteStart => self.paste = Some(Paste::bracketed()),
            InputToken::Ignored => {}
        }
        Some(length)
    }

    fn end_paste(&mut self) {
        let text = self.paste.take().map(Paste::into_text);
        let text = text.filter(|text| !text.is_empty());
        self.events.extend(text.map(TerminalEvent::Paste));
    }
}

/// Whether `read` is the rest of a sequence whose ESC came too long ago. That Esc has fired by
/// now, but `[B` need not be typed as well.
fn is_late_sequence(read: &[u8]) -> bool {
    read.starts_with(b"[")
        && match sequences::control(&[&[ESC], read].concat()) {
            Some((InputToken::Key(key), _)) => !matches!(key.code, KeyCode::Char(_)),
            Some((InputToken::PasteStart, _)) => true,
            _ => false,
        }
}
