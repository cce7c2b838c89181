//! One entry in full, with its equivalents beside or under it.

use jiff::Timestamp;
use ratatui::text::{Line, Span};

use crate::grid::Entry;
use crate::tui::lookup::detail;
use crate::tui::lookup::equivalents;
use crate::tui::theme::MUTED;
use crate::tui::typeset::beside;
use crate::tui::view::View;

/// From this width, the equivalents stand beside the entry.
const TWO_COLUMNS: u16 = 130;

pub fn lines(
    entry: Entry,
    first_key: Option<Timestamp>,
    view: View,
    width: u16,
) -> Vec<Line<'static>> {
    let is_wide = width >= TWO_COLUMNS;
    let column = if is_wide { (width - 3) / 2 } else { width };
    let compared = equivalents::lines(entry, view, column);
    let column = if compared.is_empty() { width } else { column };
    let mut lines = detail::full(entry, first_key, view, column);
    let suffixes = detail::worded_suffixes(entry, view, column);
    if compared.is_empty() {
        return [lines, suffixes].concat();
    }
    if is_wide {
        lines.extend(suffixes);
        return beside(&lines, &compared, column, Span::styled(" │ ", MUTED));
    }
    // The suffixes can fill a screen, so they come last.
    [lines, vec![Line::default()], compared, suffixes].concat()
}
