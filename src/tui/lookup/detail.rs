//! What is known of one entry, the most needed first, since a small pane shows only the start.

use jiff::{SignedDuration, Timestamp};
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use crate::grid::{Entry, PriorityCell};
use crate::text::{Text, console, entry as say};
use crate::tui::theme::{self, ACCENT, CAUTION, MUTED, STRONG};
use crate::tui::typeset::wrap;
use crate::tui::view::View;

/// For the live pane: what a dispatcher acts on. The list beside it has the descriptor.
/// `first_key` is when the caller's clock started, if it has.
pub fn live(
    entry: Entry,
    first_key: Option<Timestamp>,
    view: View,
    width: u16,
) -> Vec<Line<'static>> {
    let mut lines = response(entry, first_key, view);
    lines.extend(suffixes_in_a_row(entry, view));
    lines.extend(facts(entry, &say::notes_to_act_on(entry), view));
    let is_translated =
        view.lang != entry.grid.table().language && entry.wording().side(view.lang).is_some();
    let other_language = say::headlines(entry, view.lang).skip(1);
    lines.extend(other_language.map(|text| match is_translated {
        true => view.span(say::translated_from(text), MUTED).into(),
        false => Line::from(view.span(text, MUTED)),
    }));
    lines.iter().flat_map(|line| wrap(line, width, 2)).collect()
}

/// For the entry's own page: everything but its suffixes.
pub fn full(
    entry: Entry,
    first_key: Option<Timestamp>,
    view: View,
    width: u16,
) -> Vec<Line<'static>> {
    let mut headlines = say::headlines(entry, view.lang).map(|text| view.say(text));
    let mut lines = Vec::from_iter(headlines.next().map(|text| Line::styled(text, STRONG)));
    lines.extend(response(entry, first_key, view));
    let raised = entry
        .highest_suffix_priority()
        .map(|to| say::raised(to.label()));
    lines.extend(raised.map(|text| view.span(text, CAUTION).into()));
    lines.extend(headlines.map(Line::from));
    lines.extend(facts(entry, &say::notes(entry), view));
    lines.iter().flat_map(|line| wrap(line, width, 2)).collect()
}

/// The priority, the objective and the driving mode.
fn response(entry: Entry, first_key: Option<Timestamp>, view: View) -> Vec<Line<'static>> {
    let row = entry.response_row();
    let lines = [
        Some(priority_summary(entry, view)),
        objective(row, first_key, view),
        driving(row, view),
    ];
    lines.into_iter().flatten().collect()
}

fn facts(entry: Entry, notes: &[Text], view: View) -> Vec<Line<'static>> {
    let note = |note| Line::from(vec![Span::styled("* ", CAUTION), view.say(note).into()]);
    let facts = say::facts(entry).into_iter().map(|it| view.say(it).into());
    facts.chain(notes.iter().map(note)).collect()
}

/// A line for each suffix, under a heading.
pub fn worded_suffixes(entry: Entry, view: View, width: u16) -> Vec<Line<'static>> {
    let mut lines = Vec::new();
    if entry.suffixed().next().is_some() {
        lines.extend([Line::default(), view.span(&say::SUFFIXES, MUTED).into()]);
        lines.extend(entry.suffixed().flat_map(|row| worded(row, view, width)));
    }
    lines
}

/// An entry's own badge: its priority, or what stands for one.
pub fn badge(entry: Entry, view: View) -> Span<'static> {
    match entry.response_row().priority_cell() {
        PriorityCell::Priority(priority) => view.theme.badge(priority),
        PriorityCell::Unranked => Span::default(),
        PriorityCell::Disposition(_) => Span::styled(format!(" {} ", say::badge(entry)), STRONG),
        PriorityCell::Missing | PriorityCell::BySuffix => {
            Span::styled(format!(" {} ", say::badge(entry)), CAUTION)
        }
    }
}

fn priority_summary(entry: Entry, view: View) -> Line<'static> {
    let style = match entry.response_row().priority_cell() {
        PriorityCell::Missing | PriorityCell::BySuffix => CAUTION,
        _ => Style::new(),
    };
    let badge = badge(entry, view);
    let gap = if badge.content.is_empty() { "" } else { " " };
    Line::from(vec![
        badge,
        gap.into(),
        view.span(say::priority_summary(entry), style),
    ])
}

fn driving(entry: Entry, view: View) -> Option<Line<'static>> {
    let Some(mode) = entry.driving() else {
        let printed = entry
            .priority()
            .map(|_| view.say(say::mode(entry, say::driving)));
        return printed.filter(|mode| !mode.is_empty()).map(Line::from);
    };
    let name = say::qualified(entry, say::driving(mode).clone());
    Some(Line::from(vec![
        view.span(name, STRONG.patch(theme::driving(Some(mode)))),
        view.say(say::labelled("", say::driving_allows(mode)))
            .into(),
    ]))
}

/// "OTRC < 30 min, avant 15:01"
fn objective(entry: Entry, first_key: Option<Timestamp>, view: View) -> Option<Line<'static>> {
    let objective = entry.objective()?;
    let mut line = Line::from(view.say(say::labelled(
        say::objective_name(entry.grid),
        say::qualified(entry, say::objective(objective)),
    )));
    let allowed = objective
        .minutes()
        .map(|minutes| SignedDuration::from_mins(minutes.into()));
    let deadline =
        allowed.and_then(|allowed| first_key.unwrap_or(view.now).checked_add(allowed).ok());
    if let Some(deadline) = deadline {
        line.extend([
            ", ".into(),
            view.span(console::before(view.time_of_day(deadline)), STRONG),
        ]);
    }
    Some(line)
}

/// "Suffixes  J P1 Saut  A Accès difficile". Those that change the priority come first, with it.
fn suffixes_in_a_row(entry: Entry, view: View) -> Option<Line<'static>> {
    let usual = say::badge(entry.head().response_row());
    let mut rows: Vec<_> = entry.suffixed().collect();
    rows.sort_by_key(|&row| (say::badge(row) == usual, row.priority().map(|it| it.rank)));
    let mut line = Line::from(view.span(&say::SUFFIXES, MUTED));
    for row in rows {
        // Spaces that do not break keep a letter with its priority and its first word.
        line.push_span(Span::styled(format!("  {}\u{a0}", row.suffix()?), ACCENT));
        if say::badge(row) != usual {
            let badge = say::badge(row).replace(' ', "\u{a0}");
            let style = view.theme.priority(row.priority());
            line.extend([Span::styled(badge, style), "\u{a0}".into()]);
        }
        line.push_span(view.say(say::suffix_wording(row)));
    }
    (line.spans.len() > 1).then_some(line)
}

fn worded(row: Entry, view: View, width: u16) -> Vec<Line<'static>> {
    let letter = row
        .suffix()
        .map(|letter| Span::styled(format!("{letter} "), ACCENT));
    let mut line: Line = letter
        .into_iter()
        .chain([badge(row, view), " ".into()])
        .collect();
    let indent = line.width();
    line.push_span(view.say(say::suffix_wording(row)));
    wrap(&line, width, indent)
}
