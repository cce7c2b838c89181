//! A call on one line: of the board, or of the strip.

use jiff::Timestamp;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::Board;
use crate::calls::{Call, ClockStatus, Stage};
use crate::grid::Colour;
use crate::text::{board as say, calls as call_text};
use crate::tui::choice::marker;
use crate::tui::theme::{CAUTION, DANGER, MUTED, SELECTED, STRONG};
use crate::tui::typeset::cut;
use crate::tui::view::View;

/// What a line can say of a call.
pub struct Cells {
    number: Span<'static>,
    badge: Span<'static>,
    code: Span<'static>,
    clock: Span<'static>,
    state: Span<'static>,
    unsaved: Option<Span<'static>>,
    /// How much of the time allowed has gone, from 0 to 1.
    spent: Option<f64>,
    rest: Line<'static>,
}

impl Cells {
    pub fn new(call: &Call, board: &Board, view: View) -> Self {
        let (rules, coding) = (&board.rules, &call.coding);
        let asks = rules.due(call, view.now).is_some();
        let tone = match rules.clock_status(call, view.now) {
            ClockStatus::Overdue => DANGER,
            ClockStatus::Warning => CAUTION,
            ClockStatus::Stopped => MUTED,
            ClockStatus::InTime | ClockStatus::Untimed if asks => DANGER,
            ClockStatus::InTime | ClockStatus::Untimed => Style::new(),
        };
        // Every clock on the screen turns with the second.
        let second = Timestamp::from_second(view.now.as_second()).unwrap_or(view.now);
        let mark = if call.elevated { " E" } else { "" };
        let mut rest = Line::from_iter(
            call.unit
                .get()
                .map(|unit| view.span(format!("{unit} "), STRONG)),
        );
        rest.push_span(view.say(call_text::brief(coding)));
        rest.extend(
            call.note
                .get()
                .map(|note| view.span(format!("  {note}"), MUTED)),
        );
        Self {
            number: format!("#{}", call.id).into(),
            badge: view.span(
                format!(" {}{mark} ", call_text::badge(coding)),
                view.theme.priority(Some(&coding.priority)),
            ),
            code: view.span(coding.determinant().unwrap_or_default(), STRONG),
            clock: Span::styled(call_text::clock(call, second), tone),
            state: view.span(
                call_text::state(call, rules, view.now),
                if asks {
                    view.theme.block(Colour::Red)
                } else {
                    tone
                },
            ),
            unsaved: (!board.optimistic.is_saved(call)).then(|| {
                match board.optimistic.state().outage {
                    Some(_) => view.span(&say::UNSAVED, view.theme.block(Colour::Yellow)),
                    None => view.span(&say::SAVING, MUTED),
                }
            }),
            spent: call.spent(view.now),
            rest,
        }
    }

    /// For the strip. A call that is simply waiting needs no word.
    pub fn chip(self, call: &Call) -> Line<'static> {
        let quiet = call.stage() == Stage::Received && self.state.style == Style::new();
        let cells = [self.number, self.badge, self.code, self.clock].into_iter();
        let cells = cells
            .chain((!quiet).then_some(self.state))
            .chain(self.unsaved);
        let said = cells.filter(|cell| cell.width() > 0);
        said.flat_map(|cell| [" ".into(), cell]).collect()
    }
}

/// The lines of the board, in aligned columns.
pub fn table(rows: Vec<Cells>, selected: usize, width: u16) -> Vec<Line<'static>> {
    let widest =
        |cell: fn(&Cells) -> &Span| rows.iter().map(|row| cell(row).width()).max().unwrap_or(0);
    let number = widest(|it| &it.number);
    let badge = widest(|it| &it.badge);
    let code = widest(|it| &it.code);
    let (clock, state) = (widest(|it| &it.clock), widest(|it| &it.state));
    let gauge_cells = match width {
        ..70 => 0,
        70..100 => 6,
        _ => 12,
    };
    let line = |(index, row): (usize, Cells)| {
        let gap = |cell: &Span, room: usize| Span::raw(" ".repeat(room - cell.width()));
        let style = if index == selected {
            SELECTED
        } else {
            Style::new()
        };
        let [full, empty] = gauge(row.spent, gauge_cells, row.clock.style);
        let columns = [
            [gap(&row.number, number), row.number.style(style)],
            [
                row.badge.clone(),
                gap(&row.badge, badge).style(row.badge.style),
            ],
            [row.code.clone(), gap(&row.code, code)],
            [gap(&row.clock, clock), row.clock],
            [full, empty],
            [row.state.clone(), gap(&row.state, state)],
        ];
        let mut line = Line::from(marker(index == selected));
        line.extend(
            columns
                .into_iter()
                .flat_map(|[left, right]| [left, right, " ".into()]),
        );
        line.extend(row.unsaved.into_iter().flat_map(|mark| [mark, " ".into()]));
        line.extend(row.rest.spans);
        Line::from(cut(&line, width.into()))
    };
    rows.into_iter().enumerate().map(line).collect()
}

/// Fills as the deadline nears, and is full only once it has come.
fn gauge(spent: Option<f64>, cells: usize, tone: Style) -> [Span<'static>; 2] {
    let Some(spent) = spent else {
        return [" ".repeat(cells).into(), "".into()];
    };
    let full = (spent * cells as f64) as usize;
    [
        Span::styled("▰".repeat(full), tone),
        Span::styled("▱".repeat(cells - full), MUTED),
    ]
}
