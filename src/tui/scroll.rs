//! Lines that may not all fit, and the arrows that move through them.

use std::cell::Cell;
use std::ops::ControlFlow;

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::text::Line;

use super::action::{Action, stepped};
use super::chrome::Hint;
use super::theme::ACCENT;
use super::typeset::{draw_lines, rule, take_bottom};
use super::view::View;
use crate::settings::Command;
use crate::text::console as say;

#[derive(Default)]
pub struct Scroll {
    /// The first line shown. Only drawing knows how many lines there are, so drawing limits it.
    top: Cell<usize>,
}

impl Scroll {
    pub fn update(&self, action: &Action) {
        // Any length will do that is past the real end and leaves room to add a page.
        let len = usize::MAX / 2;
        self.top
            .update(|top| stepped(action, Some(top), len).unwrap_or(top));
    }

    /// Like [`Self::update`], but breaks on a key that closes a page: Enter, Esc, or any typing.
    pub fn scroll_or_close(&self, action: &Action) -> ControlFlow<()> {
        use Command::{Accept, Back};
        if matches!(action, Action::Command(Accept | Back)) || action.text().is_some() {
            return ControlFlow::Break(());
        }
        self.update(action);
        ControlFlow::Continue(())
    }

    pub fn hints(view: View) -> Vec<Hint> {
        vec![
            Hint::command(view, Command::Back, &say::BACK),
            Hint::key(view, "↑↓", &say::SCROLL),
        ]
    }

    /// Draws `lines` a column in from each side of `area`, and says so if there are more.
    pub fn draw(&self, lines: Vec<Line>, view: View, mut area: Rect, buffer: &mut Buffer) {
        let overflows = lines.len() > area.height.into();
        let foot = take_bottom(&mut area, overflows.into());
        let last_top = lines.len().saturating_sub(area.height.into());
        self.top.update(|top| top.min(last_top));
        let more = if self.top.get() < last_top {
            &say::MORE_BELOW
        } else {
            &say::END
        };
        draw_lines(
            [rule(&view.span(more, ACCENT).into(), foot.width)],
            foot,
            buffer,
        );
        let shown = lines.into_iter().skip(self.top.get());
        draw_lines(shown, area.inner(Margin::new(1, 0)), buffer);
    }
}
