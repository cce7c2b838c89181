//! A call on one line: of the board, or of the strip.

use jiff::Timestamp;
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::Board;
use crate::calls::{self, Call, ClockStatus, Stage};
use crate::grid::Colour;
use crate::text::{board as say, calls as call_text};
use crate::tui::choice::marker;
use crate::tui::theme::{CAUTION, DANGER, MUTED, SELECTED, STRONG};
use crate::tui::typeset::{cut, cut_words, padded};
use crate::tui::view::View;

/// From this width, a gauge shows how much of the time allowed has gone.
const ROOMY: u16 = 110;
const GAUGE_CELLS: usize = 8;
/// Longer names of vehicles and longer codes are cut, to leave room for the address.
const WIDEST_NAME: usize = 11;
/// Notes take half of the room that is left, up to this.
const WIDEST_NOTE: usize = 32;
/// Notes give up room down to this, so that no short subject is cut.
const NARROWEST_NOTE: usize = 10;
/// A protocol's short title fits in this. It is the most that the strip says of what a call is.
const SHORT_SUBJECT: usize = 24;

/// What a line can say of a call.
pub struct CallRow {
    number: Span<'static>,
    badge: Span<'static>,
    code: Span<'static>,
    clock: Span<'static>,
    state: Span<'static>,
    /// Whether `state` says more than that the call is waiting.
    has_news: bool,
    units: Span<'static>,
    unsaved: Option<Span<'static>>,
    /// How much of the time allowed has gone, from 0 to 1.
    time_used: Option<f64>,
    /// What the call is: its protocol, or else its diagnosis or its priority's name.
    subject: String,
    descriptor: Option<String>,
    note: String,
}

impl CallRow {
    pub fn new(call: &Call, board: &Board, view: View) -> Self {
        let (rules, coding) = (&board.rules, &call.coding);
        let (due, status) = (
            rules.due(call, view.now),
            rules.clock_status(call, view.now),
        );
        let tone = match status {
            ClockStatus::Overdue => DANGER,
            ClockStatus::Warning => CAUTION,
            _ if call.clock_suspect(view.now) => CAUTION,
            ClockStatus::Stopped => MUTED,
            ClockStatus::InTime | ClockStatus::Untimed => Style::new(),
        };
        let has_news = due.is_some() || tone != Style::new() || call.stage() > Stage::Received;
        let state_style = match due {
            Some(due) => view.theme.due(due),
            None if has_news => tone,
            None => MUTED,
        };
        // Every clock on the screen turns with the second.
        let second = Timestamp::from_second(view.now.as_second()).unwrap_or(view.now);
        let badge = call_text::badge(coding) + if call.elevated { " E" } else { "" };
        let badge = match coding.is_chosen() && !call.elevated {
            true => badge,
            false => format!(" {badge} "),
        };
        let protocol = calls::protocol_of(&board.home, &coding.code);
        let protocol = protocol.filter(|it| it.title == coding.title);
        let title = protocol.map_or(&coding.title, |it| it.short_title());
        let (subject, descriptor) = call_text::subject(coding, title);
        let name = |text: &str| Line::from(cut(&view.say(text).into(), WIDEST_NAME)).to_string();
        Self {
            number: format!("#{}", call.id).into(),
            badge: view.span(badge, view.theme.priority(Some(&coding.priority))),
            code: name(coding.determinant().unwrap_or_default()).into(),
            clock: Span::styled(call_text::clock(call, second), tone),
            state: view.span(say::state(call, rules, view.now), state_style),
            has_news,
            units: Span::styled(name(&call_text::units(call)), STRONG),
            unsaved: (!board.optimistic.is_saved(call)).then(|| {
                match board.optimistic.state().outage {
                    Some(_) => view.span(&say::UNSAVED, view.theme.block(Colour::Yellow)),
                    None => view.span(&say::SAVING, MUTED),
                }
            }),
            time_used: call.time_used(view.now),
            subject: view.say(subject),
            descriptor: descriptor.map(|text| view.say(text)),
            note: view.say(&call.note),
        }
    }

    /// For the strip. A call that is simply waiting needs no word for it.
    pub fn for_strip(self) -> Line<'static> {
        let cells = [self.number, self.badge, self.code, self.clock].into_iter();
        let cells = cells
            .chain(self.unsaved)
            .chain(self.has_news.then_some(self.state))
            .chain([self.units, cut_words(&self.subject, SHORT_SUBJECT).into()]);
        let said = cells.filter(|cell| cell.width() > 0);
        said.flat_map(|cell| [" ".into(), cell]).collect()
    }

    /// What the call asks for, its priority and its number.
    pub fn in_short(self) -> [Span<'static>; 3] {
        let badge = Span::styled(self.badge.content.trim().to_owned(), self.badge.style);
        [self.state, badge, self.number]
    }

    /// What the call is, within `room`. A descriptor is given whole or not at all.
    fn description(&self, room: usize) -> String {
        let whole = self
            .descriptor
            .as_ref()
            .map(|it| format!("{} · {it}", self.subject));
        let fitting = whole.filter(|whole| whole.width() <= room);
        fitting.unwrap_or_else(|| cut_words(&self.subject, room))
    }
}

/// The lines of a list of calls, in aligned columns.
pub fn table(rows: Vec<CallRow>, selected: Option<usize>, width: u16) -> Vec<Line<'static>> {
    let widest = |cell: fn(&CallRow) -> &Span| {
        let widths = rows.iter().map(|row| cell(row).width());
        widths.max().unwrap_or(0)
    };
    let (number, badge) = (widest(|it| &it.number), widest(|it| &it.badge));
    let (code, clock) = (widest(|it| &it.code), widest(|it| &it.clock));
    let (state, units) = (widest(|it| &it.state), widest(|it| &it.units));
    let gauge_cells = if width >= ROOMY { GAUGE_CELLS } else { 0 };
    let longest_note = rows.iter().map(|row| row.note.width()).max().unwrap_or(0);
    let subjects = rows.iter().map(|row| row.subject.width());
    let longest_subject = subjects
        .filter(|&it| it <= SHORT_SUBJECT)
        .max()
        .unwrap_or(0);

    let line = |(index, row): (usize, &CallRow)| {
        let is_selected = selected == Some(index);
        let gap = |cell: &Span, room: usize| Span::raw(" ".repeat(room - cell.width()));
        let style = if is_selected { SELECTED } else { Style::new() };
        let badge_gap = gap(&row.badge, badge).style(row.badge.style);
        let columns = [
            [gap(&row.number, number), row.number.clone().style(style)],
            [row.badge.clone(), badge_gap],
            [row.code.clone(), gap(&row.code, code)],
            [gap(&row.clock, clock), row.clock.clone()],
            gauge(row.time_used, gauge_cells, row.clock.style),
            [row.state.clone(), gap(&row.state, state)],
            [row.units.clone(), gap(&row.units, units)],
        ];
        let mut line = Line::from(marker(is_selected));
        let used = columns
            .into_iter()
            .filter(|[a, b]| a.width() + b.width() > 0);
        line.extend(used.flat_map(|[left, right]| [left, right, " ".into()]));

        let room = usize::from(width).saturating_sub(line.width());
        let spare = room.saturating_sub(longest_subject).max(NARROWEST_NOTE);
        let for_notes = (longest_note + 1).min(room / 2).min(spare).min(WIDEST_NOTE);
        let mut for_subject = room - for_notes;
        if let Some(mark) = &row.unsaved {
            for_subject = for_subject.saturating_sub(mark.width() + 1);
            line.extend([mark.clone(), " ".into()]);
        }
        let limit = if row.note.is_empty() {
            for_subject + for_notes
        } else {
            for_subject
        };
        line.push_span(padded(&row.description(limit), for_subject));
        line.extend((!row.note.is_empty()).then(|| format!(" {}", row.note).into()));
        Line::from(cut(&line, width.into()))
    };
    rows.iter().enumerate().map(line).collect()
}

/// Fills as the deadline nears, and is full only once it has come.
fn gauge(time_used: Option<f64>, cells: usize, tone: Style) -> [Span<'static>; 2] {
    let Some(time_used) = time_used else {
        return [" ".repeat(cells).into(), "".into()];
    };
    let full = (time_used * cells as f64) as usize;
    [
        Span::styled("▰".repeat(full), tone),
        Span::styled("▱".repeat(cells - full), MUTED),
    ]
}
