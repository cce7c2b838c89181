//! The drills' screen. Whatever it shows stands in a frame of its own, so that it cannot be taken
//! for live work, and it holds nothing that could reach the live board.
//!
//! ```text
//! Menu ─Enter→ DrillScreen ─last answer, or Esc→ Results ─Esc→ Menu
//! ```

mod charts;
mod draw;
mod exit;
mod explain;
mod frame;
mod menu;
mod options;
mod quiz;
mod results;
mod screen;
mod setup;
mod shift;
mod threat;

use std::rc::Rc;

use jiff::Timestamp;

use super::action::Action;
use super::ask::StrayWords;
use super::chrome::{Banner, Tone};
use super::pages::{Page, Subject};

use crate::calls::Rules;
use crate::catalog::Catalog;
use crate::drill::{Absence, Deck, Drill, DrillPlan, HistoryRecords, Trainee};
use crate::error::Result;
use crate::grid::Grid;
use crate::search::Searcher;
use crate::settings::Command;
use crate::store::DrillHistoryCache;
use crate::text::drill_screens as say;
use menu::{DrillMenu, MenuChoice};
use results::Results;
use screen::DrillScreen;
pub use setup::DrillSetup;

/// Seeds drawn at random are short enough to be read out to a class.
const SEEDS: i64 = 1_000_000;

/// The drills' screen: the menu, a running drill or its results.
pub struct Drills {
    catalog: Catalog,
    rules: Rules,
    searcher: Rc<Searcher>,
    deck: Deck,
    /// The edition that the deck compares the grid with.
    against: Option<String>,
    history: DrillHistoryCache,
    menu: DrillMenu,
    stage: DrillPage,
    /// The help, the priorities or an entry, over a drill.
    page: Option<Page>,
    /// When the drill's clock was last advanced; `None` while another screen is shown.
    clock: Option<Timestamp>,
}

enum DrillPage {
    Menu,
    Running(Box<DrillScreen>),
    Results(Box<Results>),
}

/// What the console has to do about a key.
pub enum DrillEffect {
    Nothing,
    /// Go back to the live lookup.
    Leave,
    Say(Banner),
    /// Start a live lookup with these words.
    NewCaller(StrayWords),
}

impl Drills {
    pub fn new(
        setup: &DrillSetup,
        searcher: Rc<Searcher>,
        catalog: Catalog,
        rules: Rules,
        now: Timestamp,
    ) -> Self {
        let mut drills = Self {
            menu: DrillMenu::new(setup, catalog.ids()),
            deck: catalog.deck(
                searcher.grid(),
                setup.cases.clone(),
                setup.against.as_deref(),
            ),
            against: setup.against.clone(),
            history: DrillHistoryCache::new(catalog.places().clone()),
            catalog,
            rules,
            searcher,
            stage: DrillPage::Menu,
            page: None,
            clock: None,
        };
        drills.recount(now);
        drills
    }

    /// Starts the drill that the command line asked for, if it asked for one.
    pub fn begin(&mut self, setup: DrillSetup, now: Timestamp) -> DrillEffect {
        let seed = setup.seed.unwrap_or_else(|| random_seed(now));
        match setup.at_once {
            true => self.start(DrillPlan { seed, ..setup.plan }, now),
            false => DrillEffect::Nothing,
        }
    }

    pub fn grid(&self) -> &Grid {
        self.searcher.grid()
    }

    /// Whether a drill is under way, which keeps its grid to its end.
    pub fn is_busy(&self) -> bool {
        matches!(self.stage, DrillPage::Running(_))
    }

    /// Follows the live lookup to another grid, unless a drill is under way.
    pub fn follow(&mut self, searcher: Rc<Searcher>, now: Timestamp) {
        if !self.is_busy() && !Rc::ptr_eq(&searcher, &self.searcher) {
            self.deck = self
                .catalog
                .deck(searcher.grid(), None, self.against.as_deref());
            (self.searcher, self.stage) = (searcher, DrillPage::Menu);
            self.recount(now);
        }
    }

    /// Stops the clock, since a live call must cost a trainee nothing. An exam records the absence.
    pub fn pause(&mut self, now: Timestamp) {
        if self.clock.is_some() {
            self.tick(now);
            self.clock = None;
            self.record_absence(|drill| drill.leave(now));
        }
    }

    /// For a console that is closing: ends the drill, and says if any result could not be saved.
    pub fn close(&mut self, now: Timestamp) -> Result<()> {
        self.tick(now);
        if let DrillPage::Running(screen) = &mut self.stage {
            screen.drill.end();
            self.history.add(screen.drill.new_records(now));
        }
        self.history.close()
    }

    fn record_absence(&mut self, change: impl FnOnce(&mut Drill) -> Option<Absence>) {
        if let DrillPage::Running(screen) = &mut self.stage {
            self.history.add(HistoryRecords {
                answers: Vec::new(),
                absences: Vec::from_iter(change(&mut screen.drill)),
            });
        }
    }

    pub fn tick(&mut self, now: Timestamp) {
        self.record_absence(|drill| drill.come_back(now));
        let passed = now.duration_since(self.clock.replace(now).unwrap_or(now));
        if let DrillPage::Running(screen) = &mut self.stage
            && (self.page.is_none() || screen.is_exam())
        {
            screen.pass_time(passed.try_into().unwrap_or_default(), now);
        }
        self.save_progress(now);
    }

    /// Opens a page within the frame, or closes it if it is the one open.
    fn toggle(&mut self, subject: Subject) -> DrillEffect {
        let is_exam = matches!(&self.stage, DrillPage::Running(screen) if screen.is_exam());
        if is_exam && subject == Subject::Priorities {
            return DrillEffect::Say(Banner::new(Tone::Warning, &say::NOT_IN_AN_EXAM));
        }
        let was_open = self
            .page
            .take()
            .is_some_and(|page| *page.subject() == subject);
        self.page = (!was_open).then(|| Page::new(subject));
        DrillEffect::Nothing
    }

    pub fn update(&mut self, action: &Action, now: Timestamp) -> DrillEffect {
        self.tick(now);
        match action {
            Action::Command(Command::Help) => return self.toggle(Subject::Help),
            Action::Command(Command::Priorities) => return self.toggle(Subject::Priorities),
            Action::Command(Command::Detail) if self.is_busy() => {
                return self.toggle(Subject::Entry);
            }
            _ => {}
        }
        if let Some(page) = &mut self.page {
            if page.update(action).is_break() {
                self.page = None;
            }
            return DrillEffect::Nothing;
        }
        // Outside a drill and its options, letters are a real caller's words.
        let takes_text = match self.stage {
            DrillPage::Running(_) => true,
            DrillPage::Menu => self.menu.is_in_options(),
            DrillPage::Results(_) => false,
        };
        if let Some(text) = action
            .text()
            .filter(|it| !takes_text && it.contains(char::is_alphabetic))
        {
            return DrillEffect::NewCaller(StrayWords { text, since: now });
        }
        match (&mut self.stage, action) {
            (DrillPage::Menu, _) => return self.update_menu(action, now),
            (DrillPage::Running(screen), _) => {
                screen.update(action, now);
                self.save_progress(now);
            }
            (DrillPage::Results(_), Action::Command(Command::Back)) => {
                self.stage = DrillPage::Menu;
                self.recount(now);
            }
            (DrillPage::Results(results), &Action::Type(menu::MISSED_KEY))
                if results.has_missed() =>
            {
                self.stage = DrillPage::Menu;
                self.menu.options.is_exam = false;
                self.menu.leave_options();
                self.recount(now);
                return self.update_menu(action, now);
            }
            (DrillPage::Results(results), _) => {
                results.update(action, self.history.records(), self.searcher.grid());
            }
        }
        DrillEffect::Nothing
    }

    fn update_menu(&mut self, action: &Action, now: Timestamp) -> DrillEffect {
        match self.menu.update(action) {
            Some(MenuChoice::Leave) => return DrillEffect::Leave,
            Some(MenuChoice::Recount) => self.recount(now),
            Some(MenuChoice::Results) => self.show_results(None),
            // An error is dropped here, since the menu already says why a drill cannot start.
            Some(MenuChoice::Start) => {
                if let Ok(plan) =
                    self.menu
                        .plan(self.grid(), self.history.records(), random_seed(now))
                {
                    return self.start(plan, now);
                }
            }
            None => {}
        }
        DrillEffect::Nothing
    }

    /// Brings the history, the deck and the menu's counts into line with the options.
    fn recount(&mut self, now: Timestamp) {
        if let Ok(trainee) = self.menu.options.trainee() {
            self.history.select_trainee(&trainee);
        }
        let against = self.menu.options.against();
        if against != self.against.as_deref() {
            let former = self.catalog.former(self.searcher.grid(), against);
            self.deck.compare_with(former);
            self.against = against.map(str::to_owned);
        }
        self.menu.recount(&self.deck, self.history.records(), now);
    }

    fn start(&mut self, plan: DrillPlan, now: Timestamp) -> DrillEffect {
        let trainee = Trainee {
            name: self.history.trainee(),
            // If the history cannot be read, every card counts as new. The frame shows the error.
            history: self.history.records().map_or(&[], |it| &it.answers),
            rules: self.rules,
        };
        let (asked, is_exam) = (usize::from(plan.length), plan.exam.is_some());
        let Ok(drill) = Drill::start(&self.deck, plan, trainee, now) else {
            return DrillEffect::Nothing;
        };
        let (_, selected) = drill.progress();
        let screen = DrillScreen::new(drill, Rc::clone(&self.searcher), now);
        (self.stage, self.clock) = (DrillPage::Running(Box::new(screen)), Some(now));
        match is_exam && selected < asked {
            true => DrillEffect::Say(Banner::new(Tone::Warning, say::fewer(selected, asked))),
            false => DrillEffect::Nothing,
        }
    }

    /// Saves what has been answered, and turns to the results once the drill is over.
    fn save_progress(&mut self, now: Timestamp) {
        let DrillPage::Running(screen) = &mut self.stage else {
            return;
        };
        self.history.add(screen.drill.new_records(now));
        if screen.drill.is_over()
            && let DrillPage::Running(screen) = std::mem::replace(&mut self.stage, DrillPage::Menu)
        {
            self.show_results(Some(screen.drill));
        }
    }

    fn show_results(&mut self, drill: Option<Drill>) {
        let trainee = self.history.trainee().to_owned();
        self.history.select_trainee(&trainee);
        let results = Results::new(drill, self.history.records(), self.grid());
        (self.stage, self.page) = (DrillPage::Results(Box::new(results)), None);
    }
}

/// A seed made from the time, so that tests, which set the time, get the same drill each run.
fn random_seed(now: Timestamp) -> u32 {
    (now.as_second() + now.as_microsecond()).rem_euclid(SEEDS) as u32
}
