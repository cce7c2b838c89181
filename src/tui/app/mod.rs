//! The console's state: the screen that is shown, and what is kept from one screen to the next.

mod call;
mod draw;
mod drills;
mod note;
mod parking;
mod undo;
mod update;

use std::collections::VecDeque;

use jiff::tz::TimeZone;
use jiff::{SignedDuration, Timestamp};

use super::Launch;
use super::ask::{Confirmation, Prompt};
use super::board::{Board, BoardScreen, OwnChange};
use super::chrome::{Banner, Tone};
use super::drill::Drills;
use super::grids::Grids;
use super::lookup::{Lookup, SavedQuery};
use super::pages::{Page, Subject};
use super::scroll::Scroll;
use super::theme::Theme;
use crate::catalog::OtherGrids;
use crate::error::{Error, Result};
use crate::settings::{Command, Keymap, Settings};
use crate::store::SyncUpdate;
use crate::text::{self, console as say};
use call::PendingCall;
pub use parking::ParkedChecks;

/// How long a message stays in the last line, unless another key comes first.
const MESSAGE_TIME: SignedDuration = SignedDuration::from_secs(6);

pub struct App {
    settings: Settings,
    user: String,
    theme: Theme,
    zone: TimeZone,
    grids: Grids,
    others: OtherGrids,
    screen: Screen,
    /// The live lookup. It and its clock outlast visits to other screens.
    lookup: Lookup,
    /// Made when first asked for. A drill waits here while a live call is taken.
    drills: Option<Drills>,
    pending: Option<PendingCall>,
    /// Asks for the note of a call that is not open yet.
    early_note: Option<Prompt>,
    /// The lookups of callers who are on hold, longest first.
    parked: VecDeque<SavedQuery>,
    recoverable: Option<Recoverable>,
    /// Shown over any screen, once the undo key has been pressed.
    undo_question: Option<Confirmation<OwnChange>>,
    /// A key that has just done its work, and when. Pressed again at once, it does nothing.
    last_acting_key: Option<(Command, Timestamp)>,
    pub board: Board,
    /// Warnings that hold as long as the console runs.
    banners: Vec<Banner>,
    /// Shown in place of the line of keys, and since when.
    message: Option<(Banner, Timestamp)>,
}

enum Screen {
    Lookup,
    Page(Page),
    Handover(Scroll),
    Drill,
    Board(Box<BoardScreen>),
}

/// Typing that one key took away, and that the undo key gives back.
enum Recoverable {
    Query(SavedQuery),
    /// The board, at a prompt whose text was taken for a new caller's words.
    Prompt(Box<BoardScreen>),
}

impl App {
    pub fn new(launch: Launch, theme: Theme, zone: TimeZone, now: Timestamp) -> Result<Self> {
        let warning = |Error(fault)| Banner::new(Tone::Warning, text::settings::on_defaults(fault));
        let mut banners: Vec<_> = launch.faults.into_iter().map(warning).collect();
        let others = OtherGrids::new(launch.catalog.clone());
        let mut grids = Grids::new(launch.catalog, &launch.settings.grid);
        let mut screen = Screen::Lookup;
        let searcher = match grids.home(&mut banners) {
            Ok(searcher) => searcher,
            Err(fault) => {
                let searcher = grids.stand_in()?;
                let warning = say::standing_in(text::grid::title(searcher.grid()));
                banners.push(Banner::new(Tone::Alarm, warning));
                let fault = launch.settings.at_grid_setting(fault);
                screen = Screen::Page(Page::new(Subject::BrokenGrid(fault.0)));
                searcher
            }
        };
        let home = searcher.grid().clone();
        let mut app = Self {
            drills: None,
            lookup: Lookup::new(searcher, &launch.query, now),
            pending: None,
            early_note: None,
            parked: VecDeque::new(),
            recoverable: None,
            undo_question: None,
            last_acting_key: None,
            board: Board::new(&launch.settings, home, launch.user.clone(), zone.clone()),
            user: launch.user,
            settings: launch.settings,
            theme,
            zone,
            grids,
            others,
            screen,
            banners,
            message: None,
        };
        if let Some(setup) = launch.drill {
            app.open_drills(setup, now);
        }
        Ok(app)
    }

    /// Builds the search index now, so that the first key does not wait for it.
    pub fn prepare(&self) {
        self.lookup.searcher().prepare();
    }

    pub fn keymap(&self) -> &Keymap {
        &self.settings.keys
    }

    /// Lets time pass.
    pub fn tick(&mut self, now: Timestamp) {
        self.lookup.tick(now);
        self.tick_drills(now);
        self.board.tick(now);
        if let Screen::Board(screen) = &mut self.screen {
            screen.pin_selection(&self.board);
        }
        self.message
            .take_if(|(_, since)| now.duration_since(*since) > MESSAGE_TIME);
    }

    /// Takes in what the journal has saved, refused or learnt from other consoles.
    pub fn take_sync_update(&mut self, update: SyncUpdate, now: Timestamp) {
        // A success must not wipe out a refusal that came an instant before it, unread.
        let is_alarmed = matches!(&self.message, Some((shown, _)) if shown.tone == Tone::Alarm);
        if let Some(message) = self.board.take_sync_update(update, now)
            && (message.tone == Tone::Alarm || !is_alarmed)
        {
            self.show_message(message, now);
        }
    }

    /// Shows `message` in place of the line of keys, for a few seconds.
    fn show_message(&mut self, message: Banner, now: Timestamp) {
        self.message = Some((message, now));
    }
}
