//! One entry in full, with its equivalents beside or under it.

use jiff::Timestamp;
use ratatui::text::{Line, Span};

use crate::grid::Entry;
use crate::tui::lookup::detail::{self, Suffixes};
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
    let detail = |suffixes, width| detail::lines(entry, first_key, suffixes, view, width);
    let is_wide = width >= TWO_COLUMNS;
    let column = if is_wide { (width - 3) / 2 } else { width };
    let compared = equivalents::lines(entry, view, column);
    if compared.is_empty() {
        return detail(Suffixes::Worded, width);
    }
    if is_wide {
        let gutter = Span::styled(" │ ", MUTED);
        return beside(&detail(Suffixes::Worded, column), &compared, column, gutter);
    }
    // The suffixes' wording can fill a screen, so their letters stand for them until the end.
    let mut lines = detail(Suffixes::Letters, width);
    lines.push(Line::default());
    lines.extend(compared);
    lines.extend(detail::worded_suffixes(entry, view, width));
    lines
}
