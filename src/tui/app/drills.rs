//! The ways in and out of the drills.

use jiff::Timestamp;

use super::{App, Screen};
use crate::error::Result;
use crate::tui::drill::{DrillEffect, DrillSetup, Drills};

impl App {
    pub(super) fn shown_drills(&self) -> Option<&Drills> {
        self.drills
            .as_ref()
            .filter(|_| matches!(self.screen, Screen::Drill))
    }

    /// A drill's clock runs only while it is on screen.
    pub(super) fn tick_drills(&mut self, now: Timestamp) {
        match (&mut self.drills, &self.screen) {
            (Some(drills), Screen::Drill) => drills.tick(now),
            (Some(drills), _) => drills.pause(now),
            (None, _) => {}
        }
    }

    /// For a console that is closing: an error if it leaves results out of the drills' history.
    pub fn close_drills(&mut self, now: Timestamp) -> Result<()> {
        self.drills
            .as_mut()
            .map_or(Ok(()), |drills| drills.close(now))
    }

    pub(super) fn show_drills(&mut self, now: Timestamp) {
        let Some(drills) = &mut self.drills else {
            return self.open_drills(DrillSetup::menu_for(&self.user), now);
        };
        drills.follow(self.lookup.searcher(), now);
        self.screen = Screen::Drill;
    }

    pub(super) fn open_drills(&mut self, setup: DrillSetup, now: Timestamp) {
        let catalog = self.grids.catalog().clone();
        let rules = self.settings.calls.rules();
        let mut drills = Drills::new(&setup, self.lookup.searcher(), catalog, rules, now);
        let outcome = drills.begin(setup, now);
        (self.drills, self.screen) = (Some(drills), Screen::Drill);
        self.follow_drills(outcome, now);
    }

    pub(super) fn follow_drills(&mut self, outcome: DrillEffect, now: Timestamp) {
        match outcome {
            DrillEffect::Nothing => {}
            DrillEffect::Leave => self.screen = Screen::Lookup,
            DrillEffect::NewCaller(words) => self.new_caller(words, now),
            DrillEffect::Say(banner) => self.show_message(banner, now),
        }
    }
}
