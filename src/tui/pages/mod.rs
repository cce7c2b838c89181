//! Pages to read: the help, the priority table and an entry in full. Each is a list of lines; this
//! file scrolls them.

mod entry;
mod help;
mod priorities;

use std::ops::ControlFlow;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::action::Action;
use super::chrome::Hint;
use super::lookup::Lookup;
use super::scroll::Scroll;
use super::theme::{DANGER, STRONG};
use super::typeset::{draw_above, rule, wrap};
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
    scroll: Scroll,
}

impl Page {
    pub fn new(subject: Subject) -> Self {
        let scroll = Scroll::default();
        Self { subject, scroll }
    }

    pub fn subject(&self) -> &Subject {
        &self.subject
    }

    /// Breaks when the page should close.
    pub fn update(&mut self, action: &Action) -> ControlFlow<()> {
        match self.subject {
            // Typing on must not dismiss it unread.
            Subject::BrokenGrid(_) if *action != Action::Command(Command::Accept) => {
                ControlFlow::Continue(())
            }
            _ => self.scroll.scroll_or_close(action),
        }
    }

    pub fn hints(&self, view: View) -> Vec<Hint> {
        match self.subject {
            Subject::BrokenGrid(_) => vec![Hint::command(view, Command::Accept, &say::GO_ON)],
            _ => Scroll::hints(view),
        }
    }

    pub fn draw(&self, lookup: &Lookup, view: View, mut area: Rect, buffer: &mut Buffer) {
        let (title, lines) = self.contents(lookup, view, area.width - 2);
        draw_above(
            [rule(&Line::styled(title, STRONG), area.width)],
            &mut area,
            buffer,
        );
        self.scroll.draw(lines, view, area, buffer);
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
