//! Pages to read: the help, the priority table and an entry in full. Each is a list of lines; this
//! file scrolls them.

mod entry;
mod help;
mod priorities;

use std::cell::Cell;
use std::ops::ControlFlow;

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::text::Line;

use super::action::{Action, moved};
use super::chrome::Hint;
use super::lookup::Lookup;
use super::theme::{ACCENT, DANGER, STRONG};
use super::typeset::{draw_lines, rule, take_bottom, take_top, wrap};
use super::view::View;
use crate::settings::Command;
use crate::text::{Text, console as say};

#[derive(Clone, Debug, PartialEq)]
pub enum Subject {
    Help,
    Priorities,
    /// The entry selected in the lookup.
    Entry,
    /// Why the centre's grid could not be loaded.
    BrokenGrid(Text),
}

pub struct Page {
    subject: Subject,
    /// The first line shown. Only drawing knows how long the page is, so drawing limits it.
    top: Cell<usize>,
}

impl Page {
    pub fn new(subject: Subject) -> Self {
        let top = Cell::new(0);
        Self { subject, top }
    }

    pub fn subject(&self) -> &Subject {
        &self.subject
    }

    /// Breaks when the page should close.
    pub fn update(&mut self, action: &Action) -> ControlFlow<()> {
        match (action, &self.subject) {
            (Action::Command(Command::Accept), _) => return ControlFlow::Break(()),
            // Typing on must not dismiss it unread.
            (_, Subject::BrokenGrid(_)) | (Action::Edit(_), _) => {}
            (Action::Command(Command::Back) | Action::Type(_) | Action::Paste(_), _) => {
                return ControlFlow::Break(());
            }
            (&Action::Command(command), _) => {
                self.top
                    .update(|top| moved(command, top, usize::MAX).unwrap_or(top));
            }
        }
        ControlFlow::Continue(())
    }

    pub fn hints(&self, view: View) -> Vec<Hint> {
        match self.subject {
            Subject::BrokenGrid(_) => vec![Hint::command(view, Command::Accept, &say::GO_ON)],
            _ => vec![
                Hint::command(view, Command::Back, &say::BACK),
                Hint::key(view, "↑↓", &say::SCROLL),
            ],
        }
    }

    pub fn draw(&self, lookup: &Lookup, view: View, mut area: Rect, buffer: &mut Buffer) {
        let (title, lines) = self.contents(lookup, view, area.width - 2);
        draw_lines(
            [rule(&Line::styled(title, STRONG), area.width)],
            take_top(&mut area, 1),
            buffer,
        );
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
        draw_lines(
            lines.into_iter().skip(self.top.get()),
            area.inner(Margin::new(1, 0)),
            buffer,
        );
    }

    fn contents(&self, lookup: &Lookup, view: View, width: u16) -> (String, Vec<Line<'static>>) {
        match &self.subject {
            Subject::Help => (view.say(&say::HELP), help::lines(view, width)),
            Subject::Priorities => (
                view.say(&say::PRIORITY_TABLE),
                priorities::lines(lookup.grid(), view, width),
            ),
            Subject::Entry => match lookup.selection() {
                Some(selected) => (
                    selected.written(),
                    entry::lines(selected, lookup.first_key(), view, width),
                ),
                None => (String::new(), vec![view.say(&say::NO_SELECTION).into()]),
            },
            Subject::BrokenGrid(fault) => {
                let lines = [
                    view.span(fault, DANGER).into(),
                    Line::default(),
                    view.say(&say::BROKEN_GRID_ADVICE).into(),
                ];
                (
                    view.say(&say::BROKEN_GRID),
                    lines.iter().flat_map(|line| wrap(line, width, 0)).collect(),
                )
            }
        }
    }
}
