//! A shift on screen: the ambulances, the calls in order of receipt, and the latest mark.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::{explain, quiz};
use crate::calls::{Call, CallId, ClockStatus, Due};
use crate::drill::{Mark, Move, Shift, Verdict};
use crate::grid::{Colour, Grid};
use crate::settings::Command;
use crate::text::{self, Text, shift as say, trainer};
use crate::tui::action::{Action, moved};
use crate::tui::choice::marker;
use crate::tui::chrome::Hint;
use crate::tui::theme::{CAUTION, DANGER, MUTED, SELECTED, STRONG};
use crate::tui::typeset::{
    draw_above, draw_lines, padded, page_of, rule, spread, take_bottom, wrap,
};
use crate::tui::view::View;

/// The lines under the list, for the latest mark.
const FEEDBACK: usize = 3;
/// On a taller screen, the mark would stand too far from the list to be noticed.
const TALLEST: u16 = 24;
const STATUS_WIDTH: usize = 20;

#[derive(Default)]
pub struct ShiftScreen {
    /// By id, since calls come and go under the cursor.
    selected: Option<CallId>,
    /// Why the last key did nothing.
    refusal: Option<&'static Text>,
}

impl ShiftScreen {
    /// The line of the selected call, or of the next one if it has left the board.
    fn line(&self, shift: &Shift) -> usize {
        let next = shift.calls().position(|it| Some(it.id) >= self.selected);
        next.unwrap_or_else(|| shift.calls().count().saturating_sub(1))
    }

    pub fn update(&mut self, action: &Action, shift: &Shift) -> Option<Move> {
        self.refusal = None;
        let line = self.line(shift);
        let id = |line| shift.calls().nth(line).map(|call| call.id);
        match action {
            Action::Type(' ') => return Some(Move::Wait),
            Action::Type('r' | 'R') => return id(line).map(Move::Reevaluate),
            Action::Command(Command::Accept) | Action::Type('a' | 'A') => {
                let is_free = shift.ambulances().any(|busy| busy.is_none());
                self.refusal = match shift.calls().nth(line)?.assigned {
                    Some(_) => Some(&say::ALREADY_ASSIGNED),
                    None => (!is_free).then_some(&say::NONE_FREE),
                };
                return id(line).map(Move::Assign);
            }
            &Action::Command(command) => {
                self.selected = id(moved(command, line, shift.calls().count())?);
            }
            _ => {}
        }
        None
    }

    pub fn hints(view: View) -> Vec<Hint> {
        vec![
            Hint::key(view, "↑↓", &trainer::CHOOSE),
            Hint::command(view, Command::Accept, &say::ASSIGN),
            Hint::key(view, "R", &say::REEVALUATE),
            Hint::key(view, &say::SPACE, &say::WAIT),
            Hint::command(view, Command::Back, &trainer::END),
        ]
    }

    pub fn draw(
        &self,
        shift: &Shift,
        grid: &Grid,
        last: Option<&Mark>,
        view: View,
        mut area: Rect,
        buffer: &mut Buffer,
    ) {
        area.height = area.height.min(TALLEST);
        let (width, bare) = (area.width, Line::default());
        let top = [fleet(shift, view, width), rule(&bare, width)];
        draw_above(top, &mut area, buffer);

        let mut below = take_bottom(&mut area, FEEDBACK + 1);
        let (line, len) = (self.line(shift), shift.calls().count());
        let page = page_of(line, len, area.height);
        let hidden = (page.len() < len).then(|| say::more_calls(len - page.len()));
        let title = view.span(hidden.unwrap_or_default(), CAUTION);
        draw_above([rule(&title.into(), width)], &mut below, buffer);
        let below = quiz::inset(below);
        draw_lines(self.feedback(last, view, below.width), below, buffer);

        let calls = shift.calls().enumerate().skip(page.start);
        let lines =
            calls.map(|(index, call)| row(call, index == line, shift, grid, view, width - 1));
        let none =
            (len == 0).then(|| Line::styled(format!(" {}", view.say(&say::NO_CALLS)), MUTED));
        draw_lines(lines.chain(none), area, buffer);
    }

    fn feedback(&self, last: Option<&Mark>, view: View, width: u16) -> Vec<Line<'static>> {
        let lines: Vec<Line> = match (self.refusal, last) {
            (Some(refusal), _) => vec![view.span(refusal, CAUTION).into()],
            (None, None) => vec![view.span(&say::BRIEFING, MUTED).into()],
            (None, Some(mark)) => {
                let right = match mark.verdict {
                    Verdict::Right => view.say(&mark.right),
                    _ => view.say(say::should_have(&mark.right)),
                };
                let verdict = explain::verdict(mark, view);
                let head = vec![verdict, Span::styled(format!(" {right}"), STRONG)];
                vec![head.into(), view.say(text::join(&mark.why, " ")).into()]
            }
        };
        lines.iter().flat_map(|line| wrap(line, width, 0)).collect()
    }
}

fn fleet(shift: &Shift, view: View, width: u16) -> Line<'static> {
    let mut line = Line::default();
    for (number, busy) in (1..).zip(shift.ambulances()) {
        line.push_span(" ");
        line.push_span(match busy {
            None => Span::styled(
                format!(" {number} {} ", view.say(&say::FREE)),
                view.theme.block(Colour::Green),
            ),
            Some(left) => format!("[{number}] {} min", (left.as_secs() + 59) / 60).into(),
        });
    }
    let minutes = shift.elapsed().as_mins();
    let clock = format!(" {} h {:02} ", minutes / 60, minutes % 60);
    let label = Span::from(format!(" {}", view.say(&say::AMBULANCES)));
    if label.width() + line.width() + clock.len() <= width.into() {
        line.spans.insert(0, label);
    }
    spread(&line, Span::styled(clock, STRONG).into(), width)
}

fn row(
    call: &Call,
    selected: bool,
    shift: &Shift,
    grid: &Grid,
    view: View,
    width: u16,
) -> Line<'static> {
    let (now, rules, coding) = (shift.now(), shift.rules(), &call.coding);
    let id = padded(&format!("#{}", call.id), 3);
    let badge = format!(" {} ", padded(&view.say(coding.priority.label()), 3));
    let entry = grid.find(&coding.code).filter(|entry| !entry.is_transfer());
    let title = entry.map(|entry| entry.protocol.short_title());
    let wording = text::join(title.into_iter().chain([&coding.descriptor]), " · ");
    let code = coding.determinant().unwrap_or_default();
    let is_served = call.assigned.is_some();
    let left = Line::from(vec![
        marker(selected),
        Span::styled(id, if selected { SELECTED } else { STRONG }),
        " ".into(),
        Span::styled(badge, view.theme.priority(Some(&coding.priority))),
        Span::styled(if call.elevated { "E " } else { "  " }, DANGER),
        Span::styled(padded(&view.say(code), 9), STRONG),
        Span::styled(
            call.unit
                .get()
                .map(|unit| format!("→[{unit}] "))
                .unwrap_or_default(),
            STRONG,
        ),
        view.span(wording, if is_served { MUTED } else { Style::new() }),
    ]);

    let clock = text::calls::clock(call, now);
    let clock_status = match rules.clock_status(call, now) {
        ClockStatus::Overdue => DANGER,
        ClockStatus::Warning => CAUTION,
        _ => Style::new(),
    };
    let (status, style) = match rules.due(call, now) {
        Some(due @ Due::AssignNow) => (view.say(text::calls::due(due)), DANGER),
        Some(due @ Due::Reevaluate) => (view.say(text::calls::due(due)), CAUTION),
        None if is_served => (view.say(&say::EN_ROUTE), MUTED),
        None => Default::default(),
    };
    let right = vec![
        Span::styled(format!(" {clock:>8}"), clock_status),
        Span::styled(padded(&format!(" {status}"), STATUS_WIDTH), style),
    ];
    spread(&left, right.into(), width)
}
