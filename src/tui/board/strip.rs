//! The most pressing calls, at the foot of every other screen.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::Board;
use super::row::CallRow;
use crate::calls::{Call, ClockStatus, Due};
use crate::grid::Colour;
use crate::settings::Command;
use crate::text::board as say;
use crate::tui::theme::{DANGER, STRONG};
use crate::tui::typeset::{cut, rule};
use crate::tui::view::View;

/// The strip has a line of calls for every so many rows of the screen, up to [`MOST_LINES`].
const ROWS_PER_LINE: u16 = 10;
const MOST_LINES: u16 = 3;
const GAP: &str = "  ";
/// The room kept for " +12", which counts the calls that a line of numbers leaves out.
const COUNT_WIDTH: usize = 4;

impl Board {
    /// Nothing while it is known that there is no call.
    pub fn strip(&self, view: View, area: Rect) -> Vec<Line<'static>> {
        let mut calls: Vec<&Call> = self.optimistic.calls().iter().collect();
        if calls.is_empty() && self.incomplete_reason().is_none() {
            return Vec::new();
        }
        // The board's order is for assigning. Here, whatever needs a look comes first.
        calls.sort_by_cached_key(|call| {
            let clock_status = self.rules.clock_status(call, view.now);
            let late = matches!(clock_status, ClockStatus::Warning | ClockStatus::Overdue);
            (
                !self.needs_attention(call, view.now),
                call.arrived.is_some(),
                call.assigned.is_some() && !late,
            )
        });
        let width = usize::from(area.width);
        let described = |call| CallRow::new(call, self, view).for_strip();
        let mut rest = calls.into_iter().peekable();
        let mut lines = vec![self.title(view, area.width)];
        for _ in 0..(area.height / ROWS_PER_LINE).clamp(1, MOST_LINES) {
            let Some(mut line) = rest.next().map(described) else {
                break;
            };
            while let Some(next) = rest.peek().copied().map(described)
                && line.width() + GAP.len() + next.width() <= width
            {
                line.push_span(GAP);
                line.extend(next.spans);
                rest.next();
            }
            lines.push(cut(&line, width).into());
        }
        let asking: Vec<_> = rest
            .filter(|it| self.needs_attention(it, view.now))
            .collect();
        lines.extend((!asking.is_empty()).then(|| self.number_line(&asking, view, width)));
        lines
    }

    /// One line that gives the numbers of `calls`, which all need attention and have no line of
    /// their own, under what they ask for. The first of each kind is always named.
    pub(super) fn number_line(&self, calls: &[&Call], view: View, width: usize) -> Line<'static> {
        let of_kind = |kind: Option<Due>| -> Vec<&Call> {
            let all = calls.iter().copied();
            all.filter(|it| self.rules.due(it, view.now) == kind)
                .collect()
        };
        let mut groups = [Some(Due::AssignNow), Some(Due::Reevaluate), None]
            .map(of_kind)
            .to_vec();
        groups.retain(|group| !group.is_empty());
        // The less pressing kinds take at most their share, and leave the rest to the first.
        let mut spans = Vec::new();
        let mut room = width;
        while let Some(group) = groups.pop() {
            let part = self.numbers(&group, view, room / (groups.len() + 1));
            room = room.saturating_sub(part.width());
            spans.splice(..0, part.spans);
        }
        cut(&spans.into(), width).into()
    }

    /// " ASSIGN P0 #13 #19 P1 #7 +4", for calls that ask for the same thing.
    fn numbers(&self, calls: &[&Call], view: View, room: usize) -> Line<'static> {
        let mut line = Line::default();
        let mut last_badge = None;
        for (named, call) in calls.iter().enumerate() {
            let [state, badge, number] = CallRow::new(call, self, view).in_short();
            let is_new_badge = last_badge.replace(badge.clone()).as_ref() != Some(&badge);
            let cells = [
                (named == 0).then_some(state),
                is_new_badge.then_some(badge),
                Some(number),
            ];
            let next: Line = (cells.into_iter().flatten())
                .flat_map(|it| [" ".into(), it])
                .collect();
            let reserved = if named + 1 < calls.len() {
                COUNT_WIDTH
            } else {
                0
            };
            if named > 0 && line.width() + next.width() + reserved > room {
                line.push_span(Span::styled(format!(" +{}", calls.len() - named), STRONG));
                break;
            }
            line.extend(next.spans);
        }
        line
    }

    /// The counts, which hold even for the calls that do not fit, and the key that stops the bell.
    pub(super) fn title(&self, view: View, width: u16) -> Line<'static> {
        let calls = self.optimistic.calls();
        let mut title = Line::from(
            match (self.incomplete_reason(), self.optimistic.state().is_read) {
                (Some(_), false) => view.span(&say::TITLE_UNREADABLE, DANGER),
                (Some(_), true) => view.span(say::title_in_doubt(calls.len()), DANGER),
                (None, false) if calls.is_empty() => view.span(say::title("…"), STRONG),
                (None, _) => view.span(say::title(calls.len()), STRONG),
            },
        );
        for due in [Due::AssignNow, Due::Reevaluate] {
            let asking = calls
                .iter()
                .filter(|it| self.rules.due(it, view.now) == Some(due));
            let count = match (asking.count(), due) {
                (0, _) => continue,
                (count, Due::AssignNow) => say::to_assign(count),
                (count, Due::Reevaluate) => say::to_reevaluate(count),
            };
            title.extend([" · ".into(), view.span(count, STRONG)]);
        }
        if self.bell.is_pending() {
            let alert = view.say(say::acknowledge(view.key(Command::Acknowledge)));
            let alert = Span::styled(format!(" {alert} "), view.theme.block(Colour::Yellow));
            title.extend(["  ".into(), alert]);
        }
        rule(&title, width)
    }
}
