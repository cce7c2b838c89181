//! Lays out the full board: the list, and under it the selected call or its dialog.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::text::{Line, Span};

use super::Board;
use super::row::{self, CallRow};
use super::screen::{BoardScreen, Overlay};
use crate::calls::Call;
use crate::text::{board as say, console};
use crate::tui::action::FIND;
use crate::tui::theme::{ACCENT, DANGER, MUTED};
use crate::tui::typeset::{
    draw_above, draw_below, draw_lines, page_of, rule, spread, take_bottom, take_top, wrap,
};
use crate::tui::view::View;

/// The pane takes this share of the rows. At 80×24 that is 4, and leaves a page of 16 calls.
const PANE_SHARE: u16 = 5;
/// A short list leaves the pane up to this many rows.
const TALLEST_PANE: usize = 12;

impl BoardScreen {
    pub fn draw(
        &self,
        board: &Board,
        view: View,
        mut area: Rect,
        buffer: &mut Buffer,
    ) -> Option<Position> {
        if let Some(Overlay::History(id, scroll)) = &self.overlay {
            let call = board.find(*id)?;
            draw_above([board.call_rule(call, view, area.width)], &mut area, buffer);
            scroll.draw(
                board.details(call, view, area.width - 2),
                view,
                area,
                buffer,
            );
            return None;
        }
        let listed = self.listed(board);
        let line = self.selected_line(&listed, board);
        let cursor = match (self.dialog(), listed.get(line)) {
            (Some(dialog), _) if dialog.is_coding() => return dialog.draw(view, area, buffer),
            (Some(dialog), _) => {
                let height = dialog.height(view, area.width);
                let height = height.max((area.height / PANE_SHARE).into());
                dialog.draw(view, take_bottom(&mut area, height), buffer)
            }
            (None, Some(call)) => {
                let spare = usize::from(area.height).saturating_sub(listed.len() + 3);
                let height = spare
                    .min(TALLEST_PANE)
                    .max((area.height / PANE_SHARE).into());
                draw_pane(call, board, view, take_bottom(&mut area, height), buffer);
                None
            }
            (None, None) => None,
        };
        draw_above([board.title(view, area.width)], &mut area, buffer);
        let filter_cursor = self.draw_filter(view, &mut area, buffer);
        self.draw_list(&listed, line, board, view, area, buffer);
        if self.dialog().is_some() {
            cursor
        } else {
            filter_cursor
        }
    }

    fn draw_filter(&self, view: View, area: &mut Rect, buffer: &mut Buffer) -> Option<Position> {
        let field = &self.filter.as_ref()?.field;
        let row = take_top(area, 1);
        let mut line = Line::from(Span::styled(format!(" {FIND} "), ACCENT));
        line.extend(field.is_blank().then(|| view.span(&say::FIND_WHAT, MUTED)));
        draw_lines([line], row, buffer);
        Some(field.draw(row.inner(Margin::new(3, 0)), buffer))
    }

    fn draw_list(
        &self,
        listed: &[&Call],
        line: usize,
        board: &Board,
        view: View,
        mut area: Rect,
        buffer: &mut Buffer,
    ) {
        let leaves_some_out = self.filter.is_some() || listed.len() > area.height.into();
        let mut foot = take_bottom(&mut area, leaves_some_out.into());
        let page = page_of(line, listed.len(), area.height);
        self.page_len.set(area.height.into());
        let shown = &listed[page.clone()];

        let place = match page.len() < listed.len() {
            true => format!(" {}–{}/{} ", page.start + 1, page.end, listed.len()),
            false => String::new(),
        };
        let is_hidden = |call: &&Call| shown.iter().all(|it| it.id != call.id);
        let hidden = board.optimistic.calls().iter().filter(is_hidden);
        let asking: Vec<_> = hidden
            .filter(|it| board.needs_attention(it, view.now))
            .collect();
        let room = usize::from(area.width).saturating_sub(place.chars().count());
        let mut others = board.number_line(&asking, view, room);
        if asking.is_empty() && page.end < listed.len() {
            others = Line::styled(format!(" {}", view.say(&console::MORE_BELOW)), ACCENT);
        }
        let place = Span::styled(place, ACCENT).into();
        draw_below([spread(&others, place, area.width)], &mut foot, buffer);

        if listed.is_empty() {
            let lines = wrap(&self.why_empty(board, view), area.width, 3);
            return draw_lines([Line::default()].into_iter().chain(lines), area, buffer);
        }
        let rows = shown.iter().map(|call| CallRow::new(call, board, view));
        let lines = row::table(rows.collect(), Some(line - page.start), area.width);
        draw_lines(lines, area, buffer);
    }

    /// A board that could not be read must never look like one with no calls.
    fn why_empty(&self, board: &Board, view: View) -> Line<'static> {
        let line = |text| Line::from(format!("   {}", view.say(text)));
        match board.incomplete_reason() {
            Some(incomplete_reason) => line(incomplete_reason).style(DANGER),
            None if !board.optimistic.state().is_read => line(&say::READING),
            None if self.filter.is_some() => line(&say::NONE_FOUND),
            None => line(&say::EMPTY),
        }
    }
}

fn draw_pane(call: &Call, board: &Board, view: View, mut area: Rect, buffer: &mut Buffer) {
    if area.height < 2 {
        return draw_lines([rule(&Line::default(), area.width)], area, buffer);
    }
    draw_above([board.call_rule(call, view, area.width)], &mut area, buffer);
    let inner = area.inner(Margin::new(1, 0));
    draw_lines(board.details(call, view, inner.width), inner, buffer);
}
