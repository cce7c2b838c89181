//! One entry in full, with its equivalents beside or under it.

use jiff::Timestamp;
use ratatui::text::{Line, Span};

use crate::grid::Entry;
use crate::tui::lookup::detail::{self, Suffixes};
use crate::tui::lookup::equivalents;
use crate::tui::theme::MUTED;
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
        return beside(detail(Suffixes::Worded, column), compared, column.into());
    }
    // The suffixes' wording can fill a screen, so their letters stand for them until the end.
    let mut lines = detail(Suffixes::Letters, width);
    lines.push(Line::default());
    lines.extend(compared);
    lines.extend(detail::worded_suffixes(entry, view, width));
    lines
}

fn beside(
    left: Vec<Line<'static>>,
    right: Vec<Line<'static>>,
    column: usize,
) -> Vec<Line<'static>> {
    let height = left.len().max(right.len());
    let (mut left, mut right) = (left.into_iter(), right.into_iter());
    let joined = |_| {
        let mut line = left.next().unwrap_or_default();
        line.push_span(" ".repeat(column.saturating_sub(line.width())));
        line.push_span(Span::styled(" │ ", MUTED));
        line.extend(right.next().unwrap_or_default().spans);
        line
    };
    (0..height).map(joined).collect()
}
