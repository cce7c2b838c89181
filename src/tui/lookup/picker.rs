//! The list of a determinant's suffixes.

use jiff::Timestamp;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::row::RowLayout;
use crate::calls;
use crate::grid::{Entry, EntryId, Grid};
use crate::text::{self, console as say};
use crate::tui::action::Action;
use crate::tui::ask::{KeyMenu, Reply};
use crate::tui::theme::{CAUTION, STRONG};
use crate::tui::typeset::{draw_above, draw_lines, page_of_blocks, rule, wrap};
use crate::tui::view::View;

pub struct SuffixPicker {
    rows: Vec<EntryId>,
    menu: KeyMenu,
}

impl SuffixPicker {
    /// Starts on `entry` itself. A determinant that has only suffixed rows starts on none.
    pub fn new(entry: Entry) -> Option<Self> {
        entry.suffixed().next()?;
        let keys = |row: Entry| Vec::from_iter(row.suffix().map(|letter| letter.to_string()));
        let own = entry.rows().position(|row| row.id == entry.id);
        Some(Self {
            rows: entry.rows().map(|row| row.id).collect(),
            menu: KeyMenu::new(entry.rows().map(keys)).starting_on(own),
        })
    }

    pub fn selection(&self) -> Option<EntryId> {
        self.menu.selected().map(|line| self.rows[line])
    }

    pub fn update(&mut self, action: &Action, now: Timestamp) -> Reply<EntryId> {
        match self.menu.update(action, now).chosen() {
            Ok(line) => Reply::Chosen(self.rows[line]),
            Err(reply) => reply,
        }
    }

    pub fn draw(
        &self,
        grid: &Grid,
        first_key: Option<Timestamp>,
        view: View,
        mut area: Rect,
        buffer: &mut Buffer,
    ) {
        let rows = self.rows.iter().map(|&id| grid.entry(id));
        let head = grid.entry(self.rows[0]).head();
        let question = match calls::suffix_matters(head) {
            true => &say::SUFFIX_NEEDED,
            false => &say::WHICH_SUFFIX,
        };
        let headline = view.say(text::entry::headline(head));
        let headline = Line::styled(format!(" {}  {headline}", head.written()), STRONG);
        let layout = RowLayout::new(view, grid, rows.clone(), first_key, area.width - 1);
        let mut lines = vec![rule(&view.span(question, CAUTION).into(), area.width)];
        lines.extend(wrap(&headline, area.width, 1));
        lines.push(layout.under_headings(&Line::default()));
        draw_above(lines, &mut area, buffer);

        let selected = self.menu.selected();
        let blocks = rows.enumerate();
        let blocks = blocks.map(|(line, row)| layout.suffix(row, selected == Some(line)));
        let page = page_of_blocks(blocks, selected.unwrap_or(0), area.height);
        draw_lines(page, area, buffer);
    }
}
