//! Draws the console: the header, the banners, one screen, the strip of calls and the keys.

use jiff::Timestamp;
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect, Size};

use super::{App, Screen};
use crate::settings::Command;
use crate::text::console as say;
use crate::tui::chrome::{self, Header, Hint};
use crate::tui::drill::Drills;
use crate::tui::pages::Subject;
use crate::tui::typeset::{draw_above, draw_below, draw_lines, wrap};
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
            let plea = view.say(&say::TOO_SMALL);
            draw_lines(wrap(&plea.into(), area.width, 0), area, buffer);
            return None;
        }
        self.draw_frame(view, &mut area, buffer);
        self.draw_screen(view, area, buffer)
    }

    /// Draws what surrounds the screen, and takes its room out of `area`.
    fn draw_frame(&self, view: View, area: &mut Rect, buffer: &mut Buffer) {
        let width = area.width;
        draw_above([self.header().line(view, width)], area, buffer);
        for banner in self.banners.iter().chain(&self.board.banner()) {
            draw_above(banner.lines(view, width), area, buffer);
        }
        let last = match &self.reply {
            Some((reply, _)) => reply.lines(view, width),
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
                Some(pending) => pending.question.draw(view, area, buffer),
                None => self.lookup.draw(view, area, buffer),
            },
            Screen::Board(screen) => {
                screen.draw(&self.board, self.lookup.grid(), view, area, buffer)
            }
            Screen::Page(page) => {
                page.draw(&self.lookup, view, area, buffer);
                None
            }
        }
    }

    fn header(&self) -> Header<'_> {
        let grid = self.shown_drills().map_or(self.lookup.grid(), Drills::grid);
        Header {
            grid,
            at_home: grid.id() == self.settings.grid,
            screen: match &self.screen {
                Screen::Page(page) if *page.subject() == Subject::Help => Command::Help,
                Screen::Drill => Command::Drill,
                Screen::Board(_) => Command::Board,
                Screen::Lookup | Screen::Page(_) => Command::Lookup,
            },
        }
    }

    fn hints(&self, view: View) -> Vec<Hint> {
        let mut hints = match &self.screen {
            Screen::Lookup => match &self.pending {
                Some(pending) => pending.question.hints(view),
                None => self.lookup.hints(view, &say::OPEN_CALL),
            },
            Screen::Board(screen) => screen.hints(&self.board, view),
            Screen::Page(page) => page.hints(view),
            Screen::Drill => return self.drills.iter().flat_map(|it| it.hints(view)).collect(),
        };
        hints.extend([
            Hint::command(view, Command::Language, &say::OTHER_LANGUAGE),
            Hint::command(view, Command::Grid, &say::GRID),
            Hint::command(view, Command::Priorities, &say::PRIORITIES),
            Hint::command(view, Command::Quit, &say::QUIT),
        ]);
        hints
    }
}
