//! Makes any text safe to send to a terminal.

use std::borrow::Cow;

/// `text` with a space in place of each character that could start an escape sequence, move the
/// cursor or reorder the line.
pub fn printable(text: &str) -> Cow<'_, str> {
    let unsafe_on_screen = |c: char| {
        c.is_control()
            || matches!(c, '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    if text.contains(unsafe_on_screen) {
        text.replace(unsafe_on_screen, " ").into()
    } else {
        text.into()
    }
}
