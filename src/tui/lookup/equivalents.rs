//! What the other grids say: an entry beside its equivalents, and the references for a gap.

use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::detail::badge;
use crate::grid::equivalents::{Counterparts, Relation};
use crate::grid::{Entry, Grid};
use crate::search::Notice;
use crate::text::{Text, entry, equivalents as say};
use crate::tui::theme::{CAUTION, MUTED, STRONG};
use crate::tui::typeset::{cut, padded, wrap};
use crate::tui::view::View;

/// `ours`, then each other grid's matches, under the names of their grids.
pub fn lines(ours: Entry, view: View, width: u16) -> Vec<Line<'static>> {
    let others = view.others.equivalents().of(ours);
    let faults = view.others.faults().iter();
    let faults = faults.map(|fault| caution(say::left_out(&fault.0), view));
    let mut lines: Vec<_> = faults.flat_map(|line| wrap(&line, width, 2)).collect();
    if others.is_empty() {
        return lines;
    }
    let own = row(ours, None, ours.descriptor(), view);
    let groups = others.iter().map(|it| (it.grid, rows(ours, it, view)));
    let groups: Vec<_> = [(ours.grid, vec![own])].into_iter().chain(groups).collect();

    let muted = |text: &Text| wrap(&view.span(text, MUTED).into(), width, 2);
    lines.extend(muted(&say::HEADING));
    lines.extend(under_names(groups, view, width));
    lines.extend(say::footnotes(&others, view.lang).flat_map(muted));
    lines
}

fn rows(ours: Entry, other: &Counterparts, view: View) -> Vec<Line<'static>> {
    let matches = other.matches.iter();
    let mut rows: Vec<_> = matches
        .map(|it| {
            row(
                it.entry,
                Some(it.relation),
                say::wording(ours, it.entry),
                view,
            )
        })
        .collect();
    if rows.is_empty() {
        rows.push(view.span(&say::NONE, MUTED).into());
    }
    let warning = other.namesake.map(|it| say::warning(it.written(), it));
    rows.extend(warning.map(|text| caution(text, view)));
    rows
}

/// " Pr 1  17D3 même sens · Non alerte"
fn row(shown: Entry, relation: Option<Relation>, wording: Text, view: View) -> Line<'static> {
    let raised = shown
        .highest_suffix_priority()
        .map(|it| format!("↑{}", it.label()));
    let spans = [
        Some(badge(shown, view)).filter(|badge| badge.width() > 0),
        raised.map(|raised| view.span(raised, CAUTION)),
        shown.is_local().then(|| view.span(&entry::LOCAL, CAUTION)),
        Some(view.span(shown.written(), STRONG)),
        relation.map(|relation| view.span(say::relation(relation), STRONG)),
        Some(Span::styled("·", MUTED)),
    ];
    let spaced = spans.into_iter().flatten().flat_map(|it| [it, " ".into()]);
    spaced.chain([view.say(wording).into()]).collect()
}

fn caution(text: Text, view: View) -> Line<'static> {
    Span::styled(format!("! {}", view.say(text)), CAUTION).into()
}

/// Each group's rows, with its grid's name in a margin.
fn under_names(groups: Vec<(&Grid, Vec<Line>)>, view: View, width: u16) -> Vec<Line<'static>> {
    let name = |grid: &Grid| view.say(&grid.table().name);
    let widest = groups.iter().map(|(grid, _)| name(grid).width()).max();
    let margin = (widest.unwrap_or(0) + 2).min(usize::from(width / 2));
    let mut lines = Vec::new();
    for (grid, rows) in groups {
        let mut name = Line::from(cut(&name(grid).into(), margin.saturating_sub(1))).to_string();
        for row in rows
            .iter()
            .flat_map(|row| wrap(row, width - margin as u16, 2))
        {
            let lead = Span::raw(padded(&std::mem::take(&mut name), margin));
            lines.push([lead].into_iter().chain(row.spans).collect());
        }
    }
    lines
}

/// What the other grids call a code that `grid` lacks. With no badge and no colour, it cannot be
/// taken for a result.
pub fn references(grid: &Grid, notice: &Notice, view: View, width: u16) -> Vec<Line<'static>> {
    let references = view.others.references(grid, notice);
    if references.is_empty() {
        return Vec::new();
    }
    let mut lines = vec![Line::styled(view.say(&say::FOR_REFERENCE), STRONG)];
    let listed = references.iter().map(|&it| say::reference(grid, it));
    lines.extend(listed.map(|text| view.say(text).into()));
    if references
        .iter()
        .any(|it| it.grid.table().language != view.lang)
    {
        lines.push(view.span(&say::TRANSLATED, MUTED).into());
    }
    lines.iter().flat_map(|line| wrap(line, width, 2)).collect()
}
