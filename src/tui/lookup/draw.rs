//! Lays out the lookup: the query, the notices, the list, and the detail pane under or beside it.

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Position, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, Borders, Widget};

use super::items::ListItem;
use super::pane::Pane;
use super::row::RowLayout;
use super::{Listing, Lookup, detail};
use crate::grid::Protocol;
use crate::text::{self, console as say};
use crate::tui::choice::marker;
use crate::tui::theme::{ACCENT, CAUTION, MUTED, SELECTED, STRONG};
use crate::tui::typeset::{
    columns, cut_words, draw_above, draw_lines, page_of, page_of_blocks, spread, take_bottom,
    take_top, wrap,
};
use crate::tui::view::{View, stopwatch};

/// From this width, the detail pane stands beside the list and still leaves descriptors their room.
const WIDE: u16 = 200;
const PANE_WIDTH: u16 = 64;
const TALLEST_PANE: u16 = 12;
/// The width of one column of protocols.
const PROTOCOL_COLUMN: u16 = 40;

impl Lookup {
    /// Draws the lookup, and gives the cursor's place.
    pub fn draw(&self, view: View, mut area: Rect, buffer: &mut Buffer) -> Option<Position> {
        let cursor = self.draw_query(view, take_top(&mut area, 1), buffer);
        if let Some(picker) = &self.picker {
            picker.draw(self.grid(), self.first_key(), view, area, buffer);
            return None;
        }
        if self.listing == Listing::Protocols {
            self.draw_protocols(view, area, buffer);
            return Some(cursor);
        }
        draw_above(self.warning(view, area.width), &mut area, buffer);
        if self.items.is_empty() {
            let advice = text::join([&text::search::NOTHING, &say::TRY_AGAIN], " ");
            let advice = format!("   {}", view.say(advice));
            draw_lines(wrap(&advice.into(), area.width, 3), area, buffer);
        } else {
            self.draw_results(view, area, buffer);
        }
        Some(cursor)
    }

    fn draw_query(&self, view: View, area: Rect, buffer: &mut Buffer) -> Position {
        let mut status = Line::default();
        if !self.items.is_empty() {
            let place = self
                .selected
                .map_or("–".to_owned(), |at| (at + 1).to_string());
            let count = format!(" {place}/{} ", self.items.len());
            status.push_span(Span::styled(count, MUTED));
        }
        if let Some(first_key) = self.first_key() {
            let elapsed = stopwatch(view.seconds_since(first_key).max(0));
            status.push_span(format!(" {} ", view.say(say::on_the_line(elapsed))));
        }
        let mut prompt = Line::from(Span::styled(" › ", ACCENT));
        let field = Rect {
            x: area.x + prompt.width() as u16,
            width: area
                .width
                .saturating_sub((prompt.width() + status.width()) as u16),
            ..area
        };
        if self.query.value().is_empty() {
            prompt.push_span(view.span(&say::PLACEHOLDER, MUTED));
        }
        draw_lines([spread(&prompt, status, area.width)], area, buffer);
        self.query.draw(field, buffer)
    }

    fn draw_protocols(&self, view: View, area: Rect, buffer: &mut Buffer) {
        let (len, height) = (self.grid().protocols().count(), area.height.max(1));
        let needed = u16::try_from(len.div_ceil(height.into())).unwrap_or(u16::MAX);
        let count = needed.min(area.width / PROTOCOL_COLUMN).max(1);
        let page = page_of(self.protocol.unwrap_or(0), len, height * count);
        let tall = page.len().div_ceil(count.into());
        let mut protocols = self.grid().protocols().enumerate().skip(page.start);
        let areas = Layout::horizontal(vec![Constraint::Fill(1); count.into()]).split(area);
        for &column in areas.iter() {
            let line = |(index, protocol)| {
                self.protocol_line(protocol, self.protocol == Some(index), view, column.width)
            };
            draw_lines(protocols.by_ref().take(tall).map(line), column, buffer);
        }
    }

    fn protocol_line(
        &self,
        protocol: &Protocol,
        selected: bool,
        view: View,
        width: u16,
    ) -> Line<'static> {
        let number = protocol.number().map(|n| n.to_string()).unwrap_or_default();
        let number = Span::styled(
            format!("{number:>2}"),
            if selected { SELECTED } else { ACCENT },
        );
        let incomplete = self.grid().gaps_in(protocol).next().is_some();
        let warning =
            incomplete.then(|| Span::styled(format!(" ({})", view.say(&say::INCOMPLETE)), CAUTION));
        let room = usize::from(width).saturating_sub(5 + warning.as_ref().map_or(0, Span::width));
        let mut line = Line::from(vec![marker(selected), number, " ".into()]);
        let title = Some(view.say(&protocol.title)).filter(|title| columns(title) <= room);
        let title = title.unwrap_or_else(|| view.say(protocol.short_title()));
        line.push_span(cut_words(&title, room));
        line.extend(warning);
        line.style(if selected { STRONG } else { Style::new() })
    }

    fn draw_results(&self, view: View, mut area: Rect, buffer: &mut Buffer) {
        let is_wide = area.width >= WIDE;
        if is_wide {
            let widths = [Constraint::Fill(1), Constraint::Length(PANE_WIDTH)];
            let [list, beside] = Layout::horizontal(widths).areas(area);
            let border = Block::new().borders(Borders::LEFT).border_style(MUTED);
            let inside = border.inner(beside);
            border.render(beside, buffer);
            if let Some(pane) = self.pane(view, inside.width) {
                pane.draw(view, inside, buffer);
            }
            area = list;
        }
        let entries = (0..self.items.len()).filter_map(|line| self.entry(line));
        let layout = RowLayout::new(view, self.grid(), entries, self.first_key(), area.width - 1);
        draw_above(
            [layout.under_headings(&self.caveat(view))],
            &mut area,
            buffer,
        );

        let mut blocks = (0..self.items.len()).map(|line| self.item_lines(line, &layout));
        let mut laid_out = Vec::new();
        if let Some(pane) = self.pane(view, area.width).filter(|_| !is_wide) {
            // The pane keeps its place from key to key, unless a short list leaves it more room.
            let usual = (area.height / 2).min(TALLEST_PANE).into();
            let room = usize::from(area.height);
            let mut spare = 0;
            if self.items.len() < room - usual {
                laid_out.extend(&mut blocks);
                spare = room.saturating_sub(laid_out.iter().map(Vec::len).sum());
            }
            let below = take_bottom(&mut area, pane.height().min(spare).max(usual));
            pane.draw(view, below, buffer);
        }
        let blocks = laid_out.into_iter().chain(blocks);
        let page = page_of_blocks(blocks, self.selected.unwrap_or(0), area.height);
        draw_lines(page, area, buffer);
    }

    fn item_lines(&self, line: usize, layout: &RowLayout) -> Vec<Line<'static>> {
        let selected = self.selected == Some(line);
        match (&self.items[line], self.entry(line)) {
            (ListItem::Absent(code), _) => layout.absent(code, selected),
            (_, Some(entry)) => {
                let matched = self.hit(line).map(|hit| (&self.found, hit));
                layout.entry(entry, matched, selected)
            }
            (_, None) => Vec::new(),
        }
    }

    fn pane(&self, view: View, width: u16) -> Option<Pane> {
        let line = self.selected?;
        if let ListItem::Absent(code) = &self.items[line] {
            return Some(self.absence_pane(code, view, width));
        }
        let entry = self.entry(line)?;
        let reasons = self.hit(line).map(|hit| self.found.explain(hit));
        let reasons = text::join(reasons.iter().flatten().map(text::search::reason), " · ");
        let title = format!("{} {}", entry.written(), view.say(&entry.protocol.title));
        let mut pane = Pane::new(title, view.span(reasons, CAUTION), width);
        pane.extend(|width| detail::live(entry, self.first_key(), view, width));
        Some(pane)
    }
}
