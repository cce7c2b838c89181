//! The frame of the detail pane: a rule with the code, then as many lines as fit.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::text::{Line, Span};

use crate::settings::Command;
use crate::text::console as say;
use crate::tui::theme::{MUTED, STRONG};
use crate::tui::typeset::{draw_lines, rule, take_top, wrap};
use crate::tui::view::View;

const MARGIN: Margin = Margin::new(1, 0);
/// What the rule needs around its title and its remark.
const RULE_ENDS: usize = 6;

pub struct Pane {
    title: Line<'static>,
    lines: Vec<Line<'static>>,
    inner_width: u16,
}

impl Pane {
    /// `remark` says how the entry was found. It stands in the rule if it fits, and else under it.
    pub fn new(title: String, remark: Span<'static>, width: u16) -> Self {
        let mut pane = Self {
            title: Span::styled(title, STRONG).into(),
            lines: Vec::new(),
            inner_width: width.saturating_sub(2 * MARGIN.horizontal),
        };
        if pane.title.width() + remark.width() + RULE_ENDS > width.into() {
            pane.extend(|width| wrap(&remark.into(), width, 2));
        } else if remark.width() > 0 {
            pane.title.extend(["  ".into(), remark]);
        }
        pane
    }

    /// Adds the lines that `lines` makes for the pane's inner width.
    pub fn extend(&mut self, lines: impl FnOnce(u16) -> Vec<Line<'static>>) {
        self.lines.extend(lines(self.inner_width));
    }

    /// The rows that would show all of it.
    pub fn height(&self) -> usize {
        1 + self.lines.len()
    }

    pub fn draw(mut self, view: View, mut area: Rect, buffer: &mut Buffer) {
        let top = take_top(&mut area, 1);
        draw_lines([rule(&self.title, top.width)], top, buffer);
        if self.lines.len() > area.height.into() {
            let more = say::more(view.key(Command::Detail));
            self.lines.truncate(area.height.saturating_sub(1).into());
            self.lines.push(view.span(more, MUTED).into());
        }
        draw_lines(self.lines, area.inner(MARGIN), buffer);
    }
}
