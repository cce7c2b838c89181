//! Draws the drill menu: a line for each drill, its options, and advice on them.

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Margin, Position, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::{DrillMenu, LINES, MenuLine};
use crate::drill::{CardCounts, DrillKind};
use crate::grid::Grid;
use crate::text::{self, Text, drill_screens as say};
use crate::tui::choice::marker;
use crate::tui::drill::options::Setting;
use crate::tui::theme::{ACCENT, CAUTION, MUTED, SELECTED, STRONG};
use crate::tui::typeset::{cut, draw_above, draw_lines, padded, rule, spread, take_top, wrap};
use crate::tui::view::View;

const NAME_WIDTH: usize = 23;
const LABEL_WIDTH: u16 = 15;
/// The menu's greatest width: beyond it, the counts would stand too far from their lines.
const WIDEST: u16 = 90;

impl DrillMenu {
    pub fn draw(
        &self,
        grid: &Grid,
        view: View,
        mut area: Rect,
        buffer: &mut Buffer,
    ) -> Option<Position> {
        area.width = area.width.min(WIDEST);
        let lines = (0..LINES.len()).map(|line| self.line(line, view, area.width));
        let mut lines: Vec<_> = lines.collect();
        let title = Line::from(view.span(&say::OPTIONS, STRONG));
        lines.push(rule(&title, area.width));
        draw_above(lines, &mut area, buffer);

        let shown = self.options.shown(self.kinds());
        let tall = shown.len().div_ceil(2);
        let columns = Layout::horizontal([Constraint::Fill(1); 2]).split(take_top(&mut area, tall));
        let cells = columns.iter().flat_map(|column| column.rows());
        let mut cursor = None;
        for (&setting, cell) in shown.iter().zip(cells) {
            cursor = cursor.or(self.draw_option(setting, view, cell, buffer));
        }

        let mut area = area.inner(Margin::new(1, 0));
        let advice = self
            .advice(grid, view)
            .map(|it| wrap(&it.into(), area.width, 0));
        let advice = advice.unwrap_or_default();
        let gap = usize::from(area.height) > advice.len();
        take_top(&mut area, gap.into());
        draw_lines(advice, area, buffer);
        cursor
    }

    fn line(&self, index: usize, view: View, width: u16) -> Line<'static> {
        let (name, about): (&Text, &Text) = match LINES[index] {
            MenuLine::Kind(kind) => (kind.name(), kind.about()),
            MenuLine::Mixed => (&text::drill::MIXED, &say::ABOUT_MIXED),
            MenuLine::Missed => (&text::drill::MISSED_CODES, &say::ABOUT_MISSED),
            MenuLine::Results => (&say::RESULTS, &say::ABOUT_RESULTS),
        };
        let selected = index == self.selected;
        let (style, count) = match self.card_counts.get(index) {
            Some(Err(_)) => (MUTED, view.span(&say::UNAVAILABLE, MUTED)),
            Some(Ok(_)) if !self.has_history => (STRONG, view.span(&say::NO_HISTORY, MUTED)),
            Some(Ok(counts)) => (STRONG, count(*counts, LINES[index].kinds(), view)),
            None => (STRONG, Span::default()),
        };
        let digit = if selected && self.focus.is_none() {
            SELECTED
        } else {
            ACCENT
        };
        let left = Line::from(vec![
            marker(selected),
            Span::styled(format!(" {} ", index + 1), digit),
            Span::styled(format!(" {}", padded(&view.say(name), NAME_WIDTH)), style),
            view.span(about, MUTED),
        ]);
        spread(&left, count.into(), width - 1)
    }

    fn draw_option(
        &self,
        setting: Setting,
        view: View,
        area: Rect,
        buffer: &mut Buffer,
    ) -> Option<Position> {
        let focused = self.focus == Some(setting);
        let style = if focused { ACCENT } else { Style::new() };
        let label = view.span(setting.label(self.kinds()), style);
        draw_lines(
            [Line::from(vec![marker(focused), " ".into(), label])],
            area,
            buffer,
        );

        let [_, area, _] = Layout::horizontal([
            Constraint::Length(LABEL_WIDTH + 1),
            Constraint::Fill(1),
            Constraint::Length(1),
        ])
        .areas(area);
        let field = self.options.field(setting);
        let value = match (field, self.options.is_on(setting)) {
            (Some(field), _) if field.value().is_empty() => {
                setting.blank(self.kinds()).map(|it| view.span(it, MUTED))
            }
            (Some(field), _) => (!focused).then(|| view.span(field.value(), STRONG)),
            (None, true) => Some(view.span(&say::YES, STRONG)),
            (None, false) => Some(view.span(&say::NO, STRONG)),
        };
        let value = value.map(|it| Line::from(cut(&it.into(), area.width.into())));
        draw_lines(value, area, buffer);
        field
            .filter(|_| focused)
            .map(|field| field.draw(area, buffer))
    }

    /// Why the selected drill cannot start, or else what to type in the option at hand.
    fn advice(&self, grid: &Grid, view: View) -> Option<Span<'static>> {
        let filter = self.options.filter(grid).unwrap_or_default();
        let help = self
            .focus
            .and_then(|setting| setting.help(grid, &filter, &self.grids));
        match (self.card_counts.get(self.selected), help) {
            (_, Some(help)) if self.fresh => Some(view.span(help, MUTED)),
            (Some(Err(fault)), _) => Some(view.span(say::unavailable(&fault.0), CAUTION)),
            (_, help) => help.map(|help| view.span(help, MUTED)),
        }
    }
}

/// The number of cards due or, if none is, of all cards. A shift has no questions to count.
fn count(card_counts: CardCounts, kinds: &[DrillKind], view: View) -> Span<'static> {
    match card_counts.due {
        _ if kinds == [DrillKind::Shift] => Span::default(),
        0 => view.span(say::cards(card_counts.cards), MUTED),
        due => view.span(say::due(due), CAUTION),
    }
}
