//! Draws whichever page of the drills is up, inside their frame.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::text::Line;

use super::{DrillPage, Drills, frame};
use crate::settings::Command;
use crate::text::{self, Text, console, drill_screens as say};
use crate::tui::chrome::Hint;
use crate::tui::lookup::Lookup;
use crate::tui::view::View;

impl Drills {
    pub fn hints(&self, view: View) -> Vec<Hint> {
        let mut hints = match (&self.page, &self.stage) {
            (Some(page), _) => page.hints(view),
            (None, DrillPage::Menu) => self.menu.hints(view),
            (None, DrillPage::Running(screen)) => screen.hints(view),
            (None, DrillPage::Results(results)) => results.hints(view),
        };
        hints.push(Hint::command(
            view,
            Command::Language,
            &console::OTHER_LANGUAGE,
        ));
        hints.extend((!self.is_busy()).then(|| Hint::command(view, Command::Grid, &console::GRID)));
        hints.push(Hint::command(view, Command::Quit, &console::QUIT));
        hints
    }

    /// Draws the current page. With no drill under way, the help and the priorities are those of
    /// `live`.
    pub fn draw(
        &self,
        live: &Lookup,
        view: View,
        area: Rect,
        buffer: &mut Buffer,
    ) -> Option<Position> {
        let trainee = text::plain(self.history.trainee());
        let (title, status): (Text, _) = match &self.stage {
            DrillPage::Menu => (trainee, Line::default()),
            DrillPage::Running(screen) => (screen.title(), screen.status(view)),
            DrillPage::Results(results) => {
                let parts = [&say::RESULTS, &trainee, results.scope()];
                (text::join(parts, " · "), Line::default())
            }
        };
        // The results say in place of their charts that the history cannot be read.
        let unreadable = self.history.records().err();
        let unreadable = unreadable.filter(|_| !matches!(self.stage, DrillPage::Results(_)));
        let fault = self.history.write_fault().or(unreadable);
        let area = frame::draw(&title, status, fault, view, area, buffer);
        match (&self.stage, &self.page) {
            (DrillPage::Menu, None) => return self.menu.draw(self.grid(), view, area, buffer),
            (DrillPage::Running(screen), None) => return screen.draw(view, area, buffer),
            (DrillPage::Running(screen), Some(page)) => {
                page.draw(screen.lookup(), view, area, buffer)
            }
            (_, Some(page)) => page.draw(live, view, area, buffer),
            (DrillPage::Results(results), None) => results.draw(self.grid(), view, area, buffer),
        }
        None
    }
}
