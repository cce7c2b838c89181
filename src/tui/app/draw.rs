//! Draws the console: the header, the banners, one screen, the strip of calls and the keys.

use jiff::Timestamp;
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect, Size};
use ratatui::text::Line;

use super::call::PendingCall;
use super::{App, Screen};
use crate::settings::Command;
use crate::text::console as say;
use crate::tui::action::FIND;
use crate::tui::ask::KeyMenu;
use crate::tui::chrome::{self, HeaderBar, Hint};
use crate::tui::drill::Drills;
use crate::tui::pages::Subject;
use crate::tui::scroll::Scroll;
use crate::tui::typeset::{draw_above, draw_below, draw_lines, rule, wrap};
use crate::tui::view::View;

/// Below this, nothing useful fits.
const SMALLEST: Size = Size::new(40, 10);

impl App {
    /// Draws the whole console, and gives the cursor's place.
    pub fn draw(&self, now: Timestamp, buffer: &mut Buffer) -> Option<Position> {
        let view = View {
            lang: self.settings.language,
            theme: &self.theme,
            keymap: &self.settings.keys,
            others: &self.others,
            zone: &self.zone,
            now,
        };
        let mut area = buffer.area;
        if area.width < SMALLEST.width || area.height < SMALLEST.height {
            let request = view.say(&say::TOO_SMALL);
            draw_lines(wrap(&request.into(), area.width, 0), area, buffer);
            return None;
        }
        self.draw_frame(view, &mut area, buffer);
        let Some(question) = &self.undo_question else {
            let in_note = self.draw_early_note(view, &mut area, buffer);
            return in_note.or(self.draw_screen(view, area, buffer));
        };
        let mut lines = vec![rule(&Line::default(), area.width)];
        lines.extend(question.lines(view, area.width));
        draw_below(lines, &mut area, buffer);
        self.draw_screen(view, area, buffer);
        None
    }

    /// Draws what surrounds the screen, and takes its room out of `area`.
    fn draw_frame(&self, view: View, area: &mut Rect, buffer: &mut Buffer) {
        let width = area.width;
        draw_above([self.header().line(view, width)], area, buffer);
        for banner in self.banners.iter().chain(&self.board.banner()) {
            draw_above(banner.lines(view, width), area, buffer);
        }
        draw_above(Vec::from_iter(self.parked_line(view, width)), area, buffer);
        let last = match &self.message {
            Some((message, _)) => message.lines(view, width),
            None => vec![chrome::footer(self.hints(view), width)],
        };
        draw_below(last, area, buffer);
        if !matches!(&self.screen, Screen::Board(screen) if screen.lists_calls()) {
            draw_below(self.board.strip(view, *area), area, buffer);
        }
    }

    fn draw_screen(&self, view: View, area: Rect, buffer: &mut Buffer) -> Option<Position> {
        match &self.screen {
            Screen::Drill => self.drills.as_ref()?.draw(&self.lookup, view, area, buffer),
            Screen::Lookup => match &self.pending {
                Some(PendingCall::Opening(opening)) => opening.draw(view, area, buffer),
                Some(PendingCall::OtherGrid(question)) => {
                    let mut lines = vec![rule(&Line::default(), area.width)];
                    lines.extend(question.lines(view, area.width));
                    draw_lines(lines, area, buffer);
                    None
                }
                None => self.lookup.draw(view, area, buffer),
            },
            Screen::Board(screen) => screen.draw(&self.board, view, area, buffer),
            Screen::Handover(scroll) => {
                self.board.draw_handover(scroll, view, area, buffer);
                None
            }
            Screen::Page(page) => {
                page.draw(&self.lookup, view, area, buffer);
                None
            }
        }
    }

    fn header(&self) -> HeaderBar<'_> {
        let grid = self.shown_drills().map_or(self.lookup.grid(), Drills::grid);
        HeaderBar {
            grid,
            is_centre_grid: grid.id() == self.settings.grid,
            screen: match &self.screen {
                Screen::Page(page) if *page.subject() == Subject::Help => Command::Help,
                Screen::Drill => Command::Drill,
                Screen::Board(_) | Screen::Handover(_) => Command::Board,
                Screen::Lookup | Screen::Page(_) => Command::Lookup,
            },
        }
    }

    /// The screen's own keys, then those that work everywhere, as far as there is room.
    fn hints(&self, view: View) -> Vec<Hint> {
        let hint = |command, does| Hint::command(view, command, does);
        if let Some(prompt) = &self.early_note {
            return prompt.hints(view);
        }
        let mut hints = match (&self.screen, &self.pending) {
            _ if self.undo_question.is_some() => return KeyMenu::hints(view),
            (Screen::Drill, _) => {
                return self.drills.iter().flat_map(|it| it.hints(view)).collect();
            }
            (Screen::Lookup, Some(PendingCall::Opening(opening))) => opening.hints(view),
            (Screen::Lookup, Some(PendingCall::OtherGrid(_))) => KeyMenu::hints(view),
            (Screen::Lookup, None) => self.lookup.hints(view, &say::OPEN_CALL),
            (Screen::Board(screen), _) => screen.hints(&self.board, view),
            (Screen::Page(page), _) => page.hints(view),
            (Screen::Handover(_), _) => Scroll::hints(view),
        };
        if let Screen::Lookup = self.screen {
            hints.push(match self.lookup.is_idle() {
                true => Hint::key(view, FIND, &say::FIND),
                false => hint(Command::Park, &say::PARK),
            });
        }
        // Typing that can be given back is mentioned first, until something else is typed.
        let on_lookup = matches!(self.screen, Screen::Lookup) && self.lookup.is_idle();
        let place = if on_lookup && self.recoverable.is_some() {
            0
        } else {
            hints.len()
        };
        hints.splice(place..place, self.undo_hint(view));
        hints.extend([
            hint(Command::Handover, &say::HANDOVER),
            hint(Command::Language, &say::OTHER_LANGUAGE),
            hint(Command::Grid, &say::GRID),
            hint(Command::Priorities, &say::PRIORITIES),
            hint(Command::Quit, &say::QUIT),
        ]);
        hints
    }
}
