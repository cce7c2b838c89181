//! Draws a shift: the ambulances, the caller on the line, the calls, and the latest mark.

use jiff::tz::TimeZone;
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::{ShiftFocus, ShiftScreen};
use crate::calls::{Call, Due, Stage};
use crate::drill::{Mark, RequiredAction, Shift};
use crate::grid::{Colour, Grid};
use crate::text::{self, shift as say};
use crate::tui::choice::marker;
use crate::tui::drill::{explain, quiz};
use crate::tui::theme::{ACCENT, CAUTION, DANGER, MUTED, SELECTED, STRONG};
use crate::tui::typeset::{
    cut, draw_above, draw_lines, padded, page_of, rule, spread, take_bottom, take_top, wrap,
};
use crate::tui::view::View;

/// The lines under the list, for the latest mark.
const FEEDBACK: usize = 3;
/// On a taller screen, the mark would stand too far from the list to be noticed.
const TALLEST: u16 = 30;
const ADDRESS_WIDTH: usize = 24;

impl ShiftScreen {
    /// Draws the shift. `last` is the latest mark that the trainee may see.
    pub fn draw(
        &self,
        shift: &Shift,
        last: Option<&Mark>,
        view: View,
        mut area: Rect,
        buffer: &mut Buffer,
    ) -> Option<Position> {
        let view = View {
            now: shift.now(),
            zone: &TimeZone::UTC,
            ..view
        };
        draw_above([fleet(shift, view, area.width)], &mut area, buffer);
        draw_caller(shift, view, &mut area, buffer);
        let dialog = match &self.focus {
            ShiftFocus::Coding(_, Some(opening)) => return opening.draw(view, area, buffer),
            ShiftFocus::Coding(lookup, None) => {
                draw_above([rule(&Line::default(), area.width)], &mut area, buffer);
                return lookup.draw(view, area, buffer);
            }
            ShiftFocus::Dialog(dialog) if dialog.is_coding() => {
                return dialog.draw(view, area, buffer);
            }
            ShiftFocus::Dialog(dialog) => Some(dialog),
            ShiftFocus::Board => None,
        };
        area.height = area.height.min(TALLEST);
        let feedback = self.feedback(shift, last, view, quiz::inset(area).width);
        let refusal = self.refusal.as_ref().map_or(0, |_| feedback.len());
        let height = dialog.map_or(1 + feedback.len().max(FEEDBACK), |it| {
            it.height(view, area.width) + refusal
        });
        let mut below = take_bottom(&mut area, height);
        self.draw_calls(shift, view, area, buffer);
        let Some(dialog) = dialog else {
            draw_above([rule(&Line::default(), below.width)], &mut below, buffer);
            draw_lines(feedback, quiz::inset(below), buffer);
            return None;
        };
        draw_lines(
            feedback,
            quiz::inset(take_bottom(&mut below, refusal)),
            buffer,
        );
        dialog.draw(view, below, buffer)
    }

    fn draw_calls(&self, shift: &Shift, view: View, mut area: Rect, buffer: &mut Buffer) {
        let (calls, line, width) = (shift.board(), self.line(shift), area.width);
        let page = page_of(line, calls.len(), area.height.saturating_sub(1));
        let hidden = (page.len() < calls.len()).then(|| say::more_calls(calls.len() - page.len()));
        let title = view.span(hidden.unwrap_or_default(), CAUTION);
        draw_above([rule(&title.into(), width)], &mut area, buffer);
        let rows = page.map(|index| {
            row(
                calls[index],
                index == line,
                shift,
                self.searcher.grid(),
                view,
                width - 1,
            )
        });
        let none = calls
            .is_empty()
            .then(|| Line::styled(format!(" {}", view.say(&say::NO_CALLS)), MUTED));
        draw_lines(rows.chain(none), area, buffer);
    }

    fn feedback(
        &self,
        shift: &Shift,
        last: Option<&Mark>,
        view: View,
        width: u16,
    ) -> Vec<Line<'static>> {
        let lines: Vec<Line> = match (&self.refusal, last) {
            (Some(refusal), _) => vec![view.span(refusal, CAUTION).into()],
            (None, None) if shift.is_guided() => {
                vec![view.span(&say::GUIDED_BRIEFING, MUTED).into()]
            }
            (None, None) => vec![view.span(&say::BRIEFING, MUTED).into()],
            (None, Some(mark)) => {
                let what = Span::styled(format!(" {}", view.say(&mark.asked)), STRONG);
                let head = vec![explain::verdict(mark, view), what];
                vec![head.into(), view.say(text::join(&mark.why, " ")).into()]
            }
        };
        lines.iter().flat_map(|line| wrap(line, width, 0)).collect()
    }
}

/// Each ambulance: free, on its way to a call, or busy for so many minutes. Then the clock.
fn fleet(shift: &Shift, view: View, width: u16) -> Line<'static> {
    let minutes = |until: jiff::Timestamp| (until.duration_since(view.now).as_secs() + 59) / 60;
    let mut line = Line::default();
    for (number, trip) in (1..).zip(shift.ambulances()) {
        line.push_span(" ");
        line.push_span(match trip {
            None => Span::styled(
                format!(" {number} {} ", view.say(&say::FREE)),
                view.theme.block(Colour::Green),
            ),
            Some(trip) if trip.arrives > view.now => {
                Span::styled(format!("[{number}] →#{}", trip.call), STRONG)
            }
            Some(trip) => format!("[{number}] {} min", minutes(trip.free)).into(),
        });
    }
    let speed = Some(shift.speed())
        .filter(|&it| it > 1)
        .map(|it| format!("×{it}"));
    let clock = vec![
        Span::styled(speed.unwrap_or_default(), MUTED),
        Span::styled(format!(" {} ", view.time_of_day(view.now)), STRONG),
    ];
    let label = Span::from(format!(" {}", view.say(&text::drill_screens::AMBULANCES)));
    // Measured with the widest clock, so that the label does not come and go.
    if label.width() + 11 * shift.ambulances().len() + "×600 07:00 ".len() <= width.into() {
        line.spans.insert(0, label);
    }
    spread(&line, clock.into(), width)
}

fn draw_caller(shift: &Shift, view: View, area: &mut Rect, buffer: &mut Buffer) {
    let Some(caller) = shift.caller() else {
        return;
    };
    let mut title = Line::from(view.span(say::on_the_line(&caller.address), ACCENT));
    let on_hold = Some(shift.callers_on_hold())
        .filter(|&it| it > 0)
        .map(say::on_hold);
    for note in [shift.caller_hint(), on_hold].into_iter().flatten() {
        title.extend([" · ".into(), view.span(note, CAUTION)]);
    }
    draw_above([rule(&title, area.width)], area, buffer);
    let speech = wrap(
        &view.span(&caller.speech, STRONG).into(),
        quiz::inset(*area).width,
        0,
    );
    let rows = take_top(area, speech.len());
    draw_lines(speech, quiz::inset(rows), buffer);
}

fn row(
    call: &Call,
    selected: bool,
    shift: &Shift,
    grid: &Grid,
    view: View,
    width: u16,
) -> Line<'static> {
    let coding = &call.coding;
    let plain = if call.stage() == Stage::Received {
        Style::new()
    } else {
        MUTED
    };
    let address = Line::from(cut(&view.say(&call.note).into(), ADDRESS_WIDTH)).to_string();
    let entry = grid.find(&coding.code).filter(|entry| !entry.is_transfer());
    let title = entry.map_or(&coding.title, |entry| entry.protocol.short_title());
    let mut left = Line::from(vec![
        marker(selected),
        Span::styled(
            padded(&format!("#{}", call.id), 3),
            if selected { SELECTED } else { STRONG },
        ),
        " ".into(),
        Span::styled(
            format!(" {} ", view.say(coding.priority.label())),
            view.theme.priority(Some(&coding.priority)),
        ),
        Span::styled(if call.elevated { "E " } else { "  " }, DANGER),
        Span::styled(
            padded(&view.say(coding.determinant().unwrap_or_default()), 9),
            STRONG,
        ),
        Span::styled(padded(&address, ADDRESS_WIDTH + 1), plain),
    ]);
    let is_reevaluated = call
        .reevaluated
        .zip(call.deadline())
        .is_some_and(|(at, due)| at >= due);
    let clock = text::calls::clock(call, view.now);
    let clock = format!(
        " {:>8}",
        if is_reevaluated {
            format!("✓ {clock}")
        } else {
            clock
        }
    );
    let right = Line::from(vec![status(call, shift, view), Span::styled(clock, plain)]);
    // The status matters more than the title, which is left out if little of it would fit.
    let title = view.span(title, plain);
    if left.width() + title.width().min(10) + right.width() <= width.into() {
        left.push_span(title);
    }
    spread(&left, right, width)
}

/// Where the call's ambulance is, or in a guided shift what the call asks for.
fn status(call: &Call, shift: &Shift, view: View) -> Span<'static> {
    let due = |due| (text::board::due(due).clone(), view.theme.due(due));
    let hint = match (shift.first_report(call.id), shift.required_action(call.id)) {
        (Some(first), _) => Some((say::aid_join(first), CAUTION)),
        (None, Some(RequiredAction::Divert)) => {
            Some((say::AID_DIVERT.clone(), view.theme.due(Due::AssignNow)))
        }
        (None, Some(RequiredAction::Assign)) => Some(due(Due::AssignNow)),
        (None, Some(RequiredAction::Reevaluate)) => Some(due(Due::Reevaluate)),
        (None, None) => None,
    };
    let (words, style) = match (hint.filter(|_| shift.is_guided()), call.stage()) {
        (Some(hint), _) => hint,
        (None, Stage::Assigned) => (say::en_route(&call.unit), MUTED),
        (None, Stage::Arrived) => (say::on_the_scene(&call.unit), MUTED),

        (None, _) => return Span::default(),
    };
    Span::styled(format!(" {}", view.say(words)), style)
}
