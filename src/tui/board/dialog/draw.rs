//! Draws a dialog, under a rule that names its call.

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Position, Rect};
use ratatui::text::Line;

use super::task::Task;
use super::{Dialog, DialogState};
use crate::text::calls as call_text;
use crate::text::{board as say, console};
use crate::tui::ask::{KeyMenu, Prompt};
use crate::tui::choice;
use crate::tui::chrome::Hint;
use crate::tui::theme::{CAUTION, STRONG};
use crate::tui::typeset::{cut, draw_above, draw_lines, page_of, rule};
use crate::tui::view::View;

const MENU_COLUMN: u16 = 38;
const MOST_COLUMNS: u16 = 3;

impl Dialog {
    /// The rows that it needs. While a code or a priority is chosen, that is all there are.
    pub fn height(&self, view: View, width: u16) -> usize {
        let body = match &self.state {
            DialogState::Menu(tasks, _) => tasks.len().div_ceil(columns(width).into()),
            DialogState::Prompt(..) => Prompt::HEIGHT,
            DialogState::Question(question) => question.lines(view, width).len(),
            DialogState::Recoding(..) | DialogState::Opening(..) => u16::MAX.into(),
        };
        1 + body
    }

    pub fn draw(&self, view: View, mut area: Rect, buffer: &mut Buffer) -> Option<Position> {
        let summary = call_text::summary(&self.call);
        let title = match self.is_coding() {
            true => view.span(say::recoding(summary), CAUTION),
            false => view.span(summary, STRONG),
        };
        draw_above([rule(&title.into(), area.width)], &mut area, buffer);
        match &self.state {
            DialogState::Menu(tasks, menu) => self.draw_menu(tasks, menu, view, area, buffer),
            DialogState::Prompt(_, prompt, preview) => {
                return Some(prompt.draw(preview.clone(), view, area, buffer));
            }
            DialogState::Question(question) => {
                draw_lines(question.lines(view, area.width), area, buffer);
            }
            DialogState::Recoding(lookup, Some(page)) => page.draw(lookup, view, area, buffer),
            DialogState::Recoding(lookup, None) => return lookup.draw(view, area, buffer),
            DialogState::Opening(opening, _) => return opening.draw(view, area, buffer),
        }
        None
    }

    fn draw_menu(
        &self,
        tasks: &[(char, Task)],
        menu: &KeyMenu,
        view: View,
        area: Rect,
        buffer: &mut Buffer,
    ) {
        let (count, selected) = (columns(area.width), menu.selected());
        let page = page_of(selected.unwrap_or(0), tasks.len(), area.height * count);
        let tall = page.len().div_ceil(count.into());
        let mut lines = page.map(|line| {
            let (key, task) = tasks[line];
            let label = vec![view.say(task.label(&self.call)).into()];
            let whole = choice::line(Some(key), label, selected == Some(line));
            Line::from(cut(&whole, MENU_COLUMN.into()))
        });
        let widths = vec![Constraint::Length(MENU_COLUMN); count.into()];
        for &column in Layout::horizontal(widths).split(area).iter() {
            draw_lines(lines.by_ref().take(tall), column, buffer);
        }
    }

    pub fn hints(&self, view: View) -> Vec<Hint> {
        match &self.state {
            DialogState::Menu(..) | DialogState::Question(_) => KeyMenu::hints(view),
            DialogState::Prompt(_, prompt, _) => prompt.hints(view),
            DialogState::Recoding(_, Some(page)) => page.hints(view),
            DialogState::Recoding(lookup, None) => lookup.hints(view, &console::SELECT),
            DialogState::Opening(opening, _) => opening.hints(view),
        }
    }
}

fn columns(width: u16) -> u16 {
    (width / MENU_COLUMN).clamp(1, MOST_COLUMNS)
}
