//! The timeline that a shift ends on: a bar for each call, then each event with its mark.

use jiff::Timestamp;
use jiff::tz::TimeZone;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use crate::calls::Call;
use crate::drill::{Timeline, TimelineEntry, Verdict};
use crate::text::shift as say;
use crate::tui::drill::explain;
use crate::tui::theme::{ACCENT, CAUTION, MUTED, STRONG};
use crate::tui::typeset::{padded, rule, spread, wrap};
use crate::tui::view::View;

/// The columns before and after a call's bar.
const NAME_WIDTH: usize = 18;
const TOTAL_WIDTH: usize = 10;
/// The columns of an event's time and sign.
const INDENT: usize = 8;

pub fn lines(timeline: &Timeline, view: View, width: u16) -> Vec<Line<'static>> {
    let view = View {
        zone: &TimeZone::UTC,
        ..view
    };
    let mut lines = vec![rule(&view.span(&say::BARS, STRONG).into(), width)];
    let columns = usize::from(width)
        .saturating_sub(NAME_WIDTH + TOTAL_WIDTH)
        .max(1);
    let start = format!("{:NAME_WIDTH$}{}", "", view.time_of_day(timeline.start));
    let end = format!("{}{:TOTAL_WIDTH$}", view.time_of_day(timeline.end), "");
    lines.push(spread(&start.into(), end.into(), width).style(MUTED));
    lines.extend(
        timeline
            .calls
            .iter()
            .map(|call| bar(call, timeline, columns, view)),
    );
    lines.push(rule(&view.span(&say::EVENTS, STRONG).into(), width));
    lines.extend(
        timeline
            .entries
            .iter()
            .flat_map(|it| event(it, view, width)),
    );
    lines
}

/// Only the events that were marked as mistakes.
pub fn mistakes(timeline: &Timeline, view: View, width: u16) -> Vec<Line<'static>> {
    let view = View {
        zone: &TimeZone::UTC,
        ..view
    };
    let is_mistake =
        |it: &&TimelineEntry| it.judged.as_ref().is_some_and(|it| it.0 != Verdict::Right);
    let mistakes = timeline.entries.iter().filter(is_mistake);
    mistakes.flat_map(|it| event(it, view, width)).collect()
}

/// The wait for an ambulance, then its travel, on the scale of the whole shift.
fn bar(call: &Call, timeline: &Timeline, columns: usize, view: View) -> Line<'static> {
    let seconds = |at: Timestamp| at.duration_since(timeline.start).as_secs().max(0) as usize;
    let column = |at| seconds(at) * (columns - 1) / seconds(timeline.end).max(1);
    let first = column(call.received);
    let sent = column(call.assigned.unwrap_or(timeline.end)).max(first);
    let travel = call.assigned.map_or(0, |_| {
        column(call.arrived.unwrap_or(timeline.end))
            .saturating_sub(sent)
            .max(1)
    });
    let is_late = call.met_objective(timeline.end) == Some(false);
    let total = call
        .arrived
        .map(|at| format!("{} min", call.elapsed(at).as_mins()));
    let total = format!(
        " {:>7}{}",
        total.unwrap_or("—".to_owned()),
        if is_late { " !" } else { "" }
    );
    let (badge, code) = (
        view.theme.badge(&call.coding.priority),
        call.coding.determinant(),
    );
    let code = padded(
        &format!(" {}", view.say(code.unwrap_or_default())),
        NAME_WIDTH.saturating_sub(4 + badge.width()),
    );
    Line::from(vec![
        Span::styled(padded(&format!("#{}", call.id), 4), STRONG),
        badge,
        code.into(),
        " ".repeat(first).into(),
        Span::styled("░".repeat(sent - first), MUTED),
        Span::styled("█".repeat(travel), ACCENT),
        " ".repeat(columns.saturating_sub(sent + travel)).into(),
        Span::styled(total, if is_late { CAUTION } else { Style::new() }),
    ])
}

fn event(entry: &TimelineEntry, view: View, width: u16) -> Vec<Line<'static>> {
    let mut head = Line::from(Span::styled(
        format!("{} ", view.time_of_day(entry.at)),
        MUTED,
    ));
    let Some((verdict, why)) = &entry.judged else {
        head.extend(["  ".into(), view.say(&entry.what).into()]);
        return wrap(&head, width, INDENT);
    };
    let style = match verdict {
        Verdict::Right => {
            head.extend(["✓ ".into(), view.say(&entry.what).into()]);
            MUTED
        }
        _ => {
            let what = Span::styled(format!(" {}", view.say(&entry.what)), STRONG);
            head.extend([explain::badge(*verdict, verdict.text(), view), what]);
            Style::new()
        }
    };
    let why = Line::styled(format!("{:INDENT$}{}", "", view.say(why)), style);
    [wrap(&head, width, INDENT), wrap(&why, width, INDENT)].concat()
}
