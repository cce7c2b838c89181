//! The most pressing calls, at the foot of every other screen.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::Board;
use super::row::Cells;
use crate::calls::{Call, ClockStatus, Due};
use crate::grid::Colour;
use crate::settings::Command;
use crate::text::board as say;
use crate::tui::theme::{DANGER, STRONG};
use crate::tui::typeset::{cut, rule};
use crate::tui::view::View;

/// From this much room, the strip may take a second line.
const TALL: u16 = 20;
const GAP: &str = "  ";

impl Board {
    /// Nothing while there is no call.
    pub fn strip(&self, view: View, area: Rect) -> Vec<Line<'static>> {
        let mut calls: Vec<&Call> = self.optimistic.calls().iter().collect();
        if calls.is_empty() {
            return Vec::new();
        }
        // The board's order is for assigning. Here, whatever needs a look comes first.
        calls.sort_by_key(|call| {
            let clock_status = self.rules.clock_status(call, view.now);
            let late = matches!(clock_status, ClockStatus::Warning | ClockStatus::Overdue);
            (
                self.rules.due(call, view.now).is_none(),
                call.arrived.is_some(),
                call.assigned.is_some() && !late,
            )
        });
        let width = usize::from(area.width);
        let mut chips = calls
            .iter()
            .map(|call| Cells::new(call, self, view).chip(call))
            .peekable();
        let mut lines = vec![self.title(view, area.width)];
        let height = if area.height >= TALL { 2 } else { 1 };
        for _ in 0..height {
            let Some(mut line) = chips.next() else {
                break;
            };
            while let Some(chip) =
                chips.next_if(|chip| line.width() + GAP.len() + chip.width() <= width)
            {
                line.push_span(GAP);
                line.extend(chip.spans);
            }
            lines.push(cut(&line, width).into());
        }
        lines
    }

    /// The counts, which hold even for the calls that do not fit, and the key that stops the bell.
    pub(super) fn title(&self, view: View, width: u16) -> Line<'static> {
        let calls = self.optimistic.calls();
        let asking = |due| {
            let count = calls
                .iter()
                .filter(|call| self.rules.due(call, view.now) == Some(due))
                .count();
            (count > 0).then_some(count)
        };
        let counts = [
            asking(Due::AssignNow).map(say::to_assign),
            asking(Due::Reevaluate).map(say::to_reevaluate),
        ];
        let mut title = Line::from(view.span(say::title(calls.len()), STRONG));
        for count in counts.into_iter().flatten() {
            title.extend([" · ".into(), view.span(count, DANGER)]);
        }
        if self.bell.is_pending() {
            let alert = format!(
                " {} ",
                view.say(say::acknowledge(view.key(Command::Acknowledge)))
            );
            title.extend([
                "  ".into(),
                Span::styled(alert, view.theme.block(Colour::Yellow)),
            ]);
        }
        rule(&title, width)
    }
}
