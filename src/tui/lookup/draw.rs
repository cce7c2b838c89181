//! Lays out the lookup: the query, the notices, the list, and the detail pane under or beside it.

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Position, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, Borders, Widget};

use super::detail::{self, Suffixes};
use super::pane::Pane;
use super::row::Rows;
use super::{List, Lookup, Picker};
use crate::grid::{Entry, Protocol};
use crate::text::{self, Text, console as say};
use crate::tui::choice::marker;
use crate::tui::chrome::{Banner, Tone};
use crate::tui::theme::{ACCENT, CAUTION, MUTED, SELECTED, STRONG};
use crate::tui::typeset::{cut, draw_lines, page_of, rule, spread, take_bottom, take_top, wrap};
use crate::tui::view::{View, stopwatch};

/// From this width, the detail pane stands beside the list.
const WIDE: u16 = 140;
const WIDEST_DETAIL: u16 = 64;
const TALLEST_DETAIL: u16 = 14;
/// The width of one column of protocols.
const PROTOCOL_COLUMN: u16 = 40;

impl Lookup {
    /// Draws the lookup, and gives the cursor's place.
    pub fn draw(&self, view: View, mut area: Rect, buffer: &mut Buffer) -> Option<Position> {
        let cursor = self.draw_query(view, take_top(&mut area, 1), buffer);
        let notices = self.notices(view, area.width);
        let above = take_top(&mut area, notices.len());
        draw_lines(notices, above, buffer);

        match (&self.list, self.line(self.selected), &self.picker) {
            (List::Protocols, ..) => self.draw_protocols(view, area, buffer),
            (_, Some(entry), Some(picker)) => {
                self.draw_picker(entry, picker, view, area, buffer);
                return None;
            }
            (_, Some(entry), None) => self.draw_results(entry, view, area, buffer),
            (_, None, _) if self.found.notices.is_empty() => {
                let advice = format!(
                    "   {} {}",
                    view.say(&text::search::NOTHING),
                    view.say(&say::TRY_AGAIN)
                );
                draw_lines(wrap(&advice.into(), area.width, 3), area, buffer);
            }
            (_, None, _) => {}
        }
        Some(cursor)
    }

    fn draw_query(&self, view: View, area: Rect, buffer: &mut Buffer) -> Position {
        let mut status = Line::default();
        if self.line(0).is_some() {
            status.push_span(Span::styled(
                format!(" {}/{} ", self.selected + 1, self.len()),
                MUTED,
            ));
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

    fn notices(&self, view: View, width: u16) -> Vec<Line<'static>> {
        let grid = self.grid();
        let mut notices: Vec<Text> = self
            .found
            .notices
            .iter()
            .map(|it| text::search::notice(grid, it))
            .collect();
        if let (List::Determinants(_), Some(entry)) = (&self.list, self.line(0)) {
            notices.extend(grid.gaps_in(entry.protocol).map(|gap| gap.notice.clone()));
        }
        let banners = notices
            .into_iter()
            .map(|text| Banner::new(Tone::Warning, text));
        let mut lines: Vec<_> = banners
            .flat_map(|banner| banner.lines(view, width))
            .collect();
        for notice in &self.found.notices {
            lines.extend(super::equivalents::references(grid, notice, view, width));
        }
        if self.hit(0).is_some_and(|hit| hit.partial) {
            lines.push(Line::styled(
                format!(" ~ {}", view.say(&say::ALL_PARTIAL)),
                CAUTION,
            ));
        }
        lines
    }

    fn draw_protocols(&self, view: View, area: Rect, buffer: &mut Buffer) {
        let (len, height) = (self.len(), area.height.max(1));
        let needed = u16::try_from(len.div_ceil(height.into())).unwrap_or(u16::MAX);
        let count = needed.min(area.width / PROTOCOL_COLUMN).max(1);
        let page = page_of(self.protocol, len, height * count);
        let tall = page.len().div_ceil(count.into());
        let mut protocols = self.grid().protocols().enumerate().skip(page.start);
        let columns = Layout::horizontal(vec![Constraint::Fill(1); count.into()]).split(area);
        for &column in columns.iter() {
            let line = |(index, protocol)| {
                self.protocol_line(protocol, index == self.protocol, view, column.width)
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
        line.extend(cut(&view.say(&protocol.title).into(), room));
        line.extend(warning);
        line.style(if selected { STRONG } else { Style::new() })
    }

    fn draw_results(&self, entry: Entry, view: View, mut area: Rect, buffer: &mut Buffer) {
        if area.width >= WIDE {
            let beside = Constraint::Length((area.width / 3).min(WIDEST_DETAIL));
            let [list, pane] = Layout::horizontal([Constraint::Fill(1), beside])
                .spacing(1)
                .areas(area);
            let border = Block::new().borders(Borders::LEFT).border_style(MUTED);
            let inside = border.inner(pane);
            let detail = self.detail(entry, Suffixes::Worded, view, inside.width);
            detail.draw(view, inside, buffer);
            border.render(pane, buffer);
            area = list;
        } else {
            let detail = self.detail(entry, Suffixes::Letters, view, area.width);
            // The pane keeps its place from key to key, unless a short list leaves it more room.
            let usual = area.height.div_ceil(2).min(TALLEST_DETAIL);
            let spare = usize::from(area.height).saturating_sub(self.len());
            let pane = take_bottom(&mut area, detail.height().min(spare).max(usual.into()));
            detail.draw(view, pane, buffer);
            area.width -= 1;
        }
        let rows = Rows::new(view, self.grid(), self.first_key(), area.width);
        let lines = page_of(self.selected, self.len(), area.height).filter_map(|line| {
            let matched = self.hit(line).map(|hit| (&self.found, hit));
            Some(rows.entry(self.line(line)?, matched, line == self.selected))
        });
        draw_lines(lines, area, buffer);
    }

    fn detail(&self, entry: Entry, suffixes: Suffixes, view: View, width: u16) -> Pane {
        let hit = self.hit(self.selected);
        let reasons = hit.map(|hit| self.found.explain(hit)).unwrap_or_default();
        let reasons = text::join(reasons.iter().map(text::search::reason), " · ");
        let mut pane = Pane::new(entry.written(), view.span(reasons, CAUTION), width);
        pane.extend(|width| detail::lines(entry, self.first_key(), suffixes, view, width));
        pane
    }

    fn draw_picker(
        &self,
        entry: Entry,
        picker: &Picker,
        view: View,
        mut area: Rect,
        buffer: &mut Buffer,
    ) {
        let head = entry.head();
        let question = if picker.commits && head.hangs_on_suffix() {
            &say::SUFFIX_NEEDED
        } else {
            &say::WHICH_SUFFIX
        };
        let headline = format!(
            " {}  {}",
            head.written(),
            view.say(text::entry::headline(head))
        );
        let mut lines = vec![rule(&view.span(question, CAUTION).into(), area.width)];
        lines.extend(wrap(&Line::styled(headline, STRONG), area.width, 1));
        let above = take_top(&mut area, lines.len());
        draw_lines(lines, above, buffer);

        // A line of the list may be cut; the selected suffix is given whole under it.
        if let Some(row) = self.selection().filter(|row| row.suffix().is_some()) {
            let whole = format!(
                " {}  {}",
                row.written(),
                view.say(text::entry::suffix_wording(row))
            );
            let whole = wrap(&whole.into(), area.width, 1);
            let below = take_bottom(&mut area, whole.len());
            draw_lines(whole, below, buffer);
        }
        let rows = Rows::new(view, self.grid(), self.first_key(), area.width - 1);
        let page = page_of(
            picker.selected.unwrap_or(0),
            entry.rows().count(),
            area.height,
        );
        let lines = entry.rows().enumerate().skip(page.start);
        draw_lines(
            lines.map(|(index, row)| rows.suffix(row, picker.selected == Some(index))),
            area,
            buffer,
        );
    }
}
