//! Lists of choices, each behind the key that picks it.

use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::action::moved;
use super::theme::{ACCENT, SELECTED, STRONG};
use crate::settings::Command;

/// The column at which the label of a [`line`] starts.
pub const LABEL_COLUMN: usize = 5;

/// Marks the selected line without relying on colour.
pub fn marker(selected: bool) -> Span<'static> {
    match selected {
        true => Span::styled("▶", ACCENT),
        false => " ".into(),
    }
}

pub fn line(key: Option<char>, label: Vec<Span<'static>>, selected: bool) -> Line<'static> {
    let (key_style, style) = match selected {
        true => (SELECTED, STRONG),
        false => (ACCENT, Style::new()),
    };
    let key = Span::styled(format!(" {} ", key.unwrap_or(' ')), key_style);
    let lead = [marker(selected), key, " ".into()];
    Line::from_iter(lead.into_iter().chain(label)).style(style)
}

/// Follows a movement in a list of `len` lines that starts with none selected, so that a second
/// Enter chooses nothing unseen. The first movement selects the first line.
pub fn select(selected: &mut Option<usize>, command: Command, len: usize) {
    if let Some(to) = moved(command, selected.unwrap_or(0), len) {
        *selected = Some(if selected.is_some() { to } else { 0 });
    }
}
