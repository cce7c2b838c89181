//! The hand-over page: what the next dispatcher must know at the change of shift.

use std::collections::BTreeMap;

use jiff::SignedDuration;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::Board;
use super::row::{self, CallRow};
use crate::calls::{Call, ClockStatus, Stage};
use crate::text::{self, Text, board as say};
use crate::tui::scroll::Scroll;
use crate::tui::theme::{ACCENT, DANGER, MUTED, STRONG};
use crate::tui::typeset::{draw_above, rule, wrap};
use crate::tui::view::View;

/// The usual lengths of a shift, in hours. The page gives its figures for each.
const SHIFT_HOURS: [i64; 2] = [8, 12];

impl Board {
    pub fn draw_handover(&self, scroll: &Scroll, view: View, mut area: Rect, buffer: &mut Buffer) {
        let title = view.span(&text::console::HANDOVER_PAGE, STRONG);
        draw_above([rule(&title.into(), area.width)], &mut area, buffer);
        scroll.draw(self.handover(view, area.width - 2), view, area, buffer);
    }

    fn handover(&self, view: View, width: u16) -> Vec<Line<'static>> {
        let paragraph = |text: &Text, style| wrap(&view.span(text, style).into(), width, 2);
        let mut lines = Vec::new();
        match self.incomplete_reason() {
            Some(incomplete_reason) => lines.extend(paragraph(incomplete_reason, DANGER)),
            None if !self.optimistic.state().is_read => {
                lines.extend(paragraph(&say::READING, MUTED))
            }
            None => {}
        }
        if !self.optimistic.state().is_read && self.optimistic.calls().is_empty() {
            return lines;
        }
        for hours in SHIFT_HOURS {
            lines.extend(wrap(
                &view.say(self.share_within(hours, view)).into(),
                width,
                2,
            ));
        }

        let open = self.optimistic.calls().iter();
        let is_overdue = |it: &&Call| self.rules.clock_status(it, view.now) == ClockStatus::Overdue;
        let overdue: Vec<_> = open.clone().filter(is_overdue).collect();
        let waiting = open.clone().filter(|it| it.stage() == Stage::Received);
        let waiting: Vec<_> = waiting.filter(|it| !is_overdue(it)).collect();
        let served = by_unit(open.filter(|it| it.stage() > Stage::Received));

        // One table for all three sections keeps their columns aligned.
        let all = overdue
            .iter()
            .chain(&waiting)
            .chain(served.values().flatten());
        let rows = all.map(|call| CallRow::new(call, self, view)).collect();
        let mut rows = row::table(rows, None, width).into_iter();
        let on_units = served.values().map(Vec::len).sum();
        for (heading, count) in [
            (say::overdue_calls(overdue.len()), overdue.len()),
            (say::waiting_calls(waiting.len()), waiting.len()),
            (say::busy_units(served.len()), on_units),
        ] {
            lines.extend([Line::default(), view.span(heading, ACCENT).into()]);
            lines.extend(rows.by_ref().take(count));
        }
        lines
    }

    /// Of the calls received in the last `hours`, how many met their objective, where that is known.
    fn share_within(&self, hours: i64, view: View) -> Text {
        let shift = SignedDuration::from_hours(hours);
        let calls: Vec<_> = (self.all_calls())
            .filter(|call| view.now.duration_since(call.received) <= shift)
            .filter(|call| call.stage() != Stage::Withdrawn)
            .collect();
        let verdicts = calls.iter().filter_map(|call| call.met_objective(view.now));
        let (known, within) = (
            verdicts.clone().count(),
            verdicts.filter(|&met| met).count(),
        );
        let objective = text::entry::objective_name(&self.home);
        let share = match (within * 100).checked_div(known) {
            Some(percent) => say::share_within(objective, percent, within, known),
            None => say::none_judged(objective),
        };
        say::last_hours(hours, calls.len(), share)
    }
}

/// The calls of each vehicle. The key sorts "9" before "10", and ignores case.
fn by_unit<'c>(calls: impl Iterator<Item = &'c Call>) -> BTreeMap<(usize, String), Vec<&'c Call>> {
    let mut units: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for call in calls {
        let unnamed = call.unit.get().is_none().then(|| format!("#{}", call.id));
        for name in call.units().map(ToString::to_string).chain(unnamed) {
            let key = (name.len(), name.to_lowercase());
            units.entry(key).or_default().push(call);
        }
    }
    units
}
