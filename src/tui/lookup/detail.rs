//! All that is known of one entry, the most needed first, since a small pane shows only the start.

use jiff::{SignedDuration, Timestamp};
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use crate::grid::{Entry, Objective, PriorityCell};
use crate::text::{console, entry as say};
use crate::tui::theme::{self, ACCENT, CAUTION, MUTED, STRONG};
use crate::tui::typeset::wrap;
use crate::tui::view::View;

/// How much room the suffixes may take.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Suffixes {
    /// Letters and priorities, side by side.
    Letters,
    /// A line for each, with its wording.
    Worded,
}

/// `first_key` is when the caller's clock started, if it has.
pub fn lines(
    entry: Entry,
    first_key: Option<Timestamp>,
    suffixes: Suffixes,
    view: View,
    width: u16,
) -> Vec<Line<'static>> {
    let mut headlines = say::headlines(entry, view.lang).map(|text| view.say(text));
    let response = entry.in_any_case();
    let mut lines: Vec<Line> = Vec::new();
    lines.extend(headlines.next().map(|text| Line::styled(text, STRONG)));
    lines.push(priority_summary(entry, view));
    lines.extend(driving(response, view));
    lines.extend(objective(response, first_key, view));
    lines.extend(
        entry
            .raised_to()
            .map(|priority| view.span(say::raised(priority.label()), CAUTION).into()),
    );
    if suffixes == Suffixes::Letters {
        lines.extend(letters(entry, view));
    }
    lines.extend(headlines.map(Line::from));
    lines.extend(say::facts(entry).iter().map(|fact| view.say(fact).into()));
    lines.extend(
        say::notes(entry)
            .iter()
            .map(|note| Line::from(vec![Span::styled("* ", CAUTION), view.say(note).into()])),
    );

    let mut lines: Vec<_> = lines.iter().flat_map(|line| wrap(line, width, 2)).collect();
    if suffixes == Suffixes::Worded {
        lines.extend(worded_suffixes(entry, view, width));
    }
    lines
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
    match entry.in_any_case().outcome() {
        PriorityCell::Priority(priority) => view.theme.badge(priority),
        PriorityCell::Unranked => Span::default(),
        PriorityCell::Disposition(_) => Span::styled(format!(" {} ", say::badge(entry)), STRONG),
        PriorityCell::Missing | PriorityCell::BySuffix => {
            Span::styled(format!(" {} ", say::badge(entry)), CAUTION)
        }
    }
}

fn priority_summary(entry: Entry, view: View) -> Line<'static> {
    let style = match entry.in_any_case().outcome() {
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
    let words = match objective {
        Objective::Fastest => console::FASTEST.clone(),
        other => say::objective(other),
    };
    let mut line = Line::from(view.say(say::labelled(
        say::objective_name(entry.grid),
        say::qualified(entry, words),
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

/// "Suffixes  A P3  E P3  J P1", with no break inside a pair.
fn letters(entry: Entry, view: View) -> Option<Line<'static>> {
    let mut line = Line::from(view.say(&say::SUFFIXES));
    for row in entry.suffixed() {
        let badge = say::badge(row).replace(' ', "\u{a0}");
        line.extend([
            Span::styled(format!("  {}\u{a0}", row.suffix()?), ACCENT),
            Span::styled(badge, view.theme.priority(row.priority())),
        ]);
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
