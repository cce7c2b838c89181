//! One entry in full.

use jiff::Timestamp;
use ratatui::text::Line;

use crate::grid::Entry;
use crate::tui::lookup::detail::{self, Suffixes};
use crate::tui::view::View;

pub fn lines(
    entry: Entry,
    first_key: Option<Timestamp>,
    view: View,
    width: u16,
) -> Vec<Line<'static>> {
    detail::lines(entry, first_key, Suffixes::Worded, view, width)
}
