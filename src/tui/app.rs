//! The console's state: which screen is up, and the keys that work on all of them.

use std::ops::ControlFlow;

use jiff::tz::TimeZone;
use jiff::{SignedDuration, Timestamp};
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect, Size};

use super::Launch;
use super::action::Action;
use super::board::{self, Board, Flow, Step};
use super::chrome::{self, Banner, Header, Hint, Tone};
use super::drill::{Drills, Opening, Outcome};
use super::grids::Grids;
use super::lookup::Lookup;
use super::pages::{Page, Subject};
use super::theme::Theme;
use super::typeset::{draw_lines, take_bottom, take_top, wrap};
use super::view::View;
use crate::error::Result;
use crate::library::OtherGrids;
use crate::settings::{Command, Keymap, Settings};
use crate::store::News;
use crate::text::{self, console as say};

/// Below this, nothing useful fits.
const SMALLEST: Size = Size::new(40, 10);

/// How long the answer to a key stays in the last line, unless another key comes first.
const REPLY_TIME: SignedDuration = SignedDuration::from_secs(6);

pub struct App {
    settings: Settings,
    theme: Theme,
    zone: TimeZone,
    grids: Grids,
    others: OtherGrids,
    screen: Screen,
    /// The live lookup. It and its clock outlast visits to other screens.
    lookup: Lookup,
    /// Made when first asked for. A drill waits here while a live call is taken.
    drills: Option<Drills>,
    /// A question that stands between the lookup's pick and its call, and that call's receipt.
    opening: Option<(Box<board::Opening>, Timestamp)>,
    pub board: Board,
    /// Warnings that hold as long as the console runs.
    banners: Vec<Banner>,
    reply: Option<(Banner, Timestamp)>,
}

enum Screen {
    Lookup,
    Page(Page),
    Drill,
    Board(Box<board::Screen>),
}

impl App {
    pub fn new(launch: Launch, theme: Theme, zone: TimeZone, now: Timestamp) -> Result<Self> {
        let faults = launch
            .faults
            .iter()
            .map(|fault| text::settings::on_defaults(&fault.0));
        let mut banners: Vec<_> = faults
            .map(|text| Banner::new(Tone::Warning, text))
            .collect();
        let others = OtherGrids::new(launch.library.clone());
        let mut grids = Grids::new(launch.library, &launch.settings.grid);
        let mut screen = Screen::Lookup;
        let searcher = match grids.home(&mut banners) {
            Ok(searcher) => searcher,
            Err(fault) => {
                let searcher = grids.stand_in()?;
                let warning = say::standing_in(text::grid::title(searcher.grid()));
                banners.push(Banner::new(Tone::Alarm, warning));
                screen = Screen::Page(Page::new(Subject::BrokenGrid(fault.0)));
                searcher
            }
        };
        let mut app = Self {
            drills: None,
            lookup: Lookup::new(searcher, &launch.query, now),
            opening: None,
            board: Board::new(&launch.settings, launch.user, zone.clone()),
            settings: launch.settings,
            theme,
            zone,
            grids,
            others,
            screen,
            banners,
            reply: None,
        };
        if let Some(opening) = launch.drill {
            app.open_drills(opening, now);
        }
        Ok(app)
    }

    pub fn keymap(&self) -> &Keymap {
        &self.settings.keys
    }

    /// Lets time pass.
    pub fn tick(&mut self, now: Timestamp) {
        self.lookup.tick(now);
        match (&mut self.drills, &self.screen) {
            (Some(drills), Screen::Drill) => drills.tick(now),
            (Some(drills), _) => drills.pause(),
            (None, _) => {}
        }
        self.board.tick(now);
        if let Screen::Board(screen) = &mut self.screen {
            screen.settle(&self.board);
        }
        self.reply
            .take_if(|(_, since)| now.duration_since(*since) > REPLY_TIME);
    }

    /// Takes in what the journal has saved, refused or learnt from other consoles.
    pub fn learn(&mut self, news: News, now: Timestamp) {
        if let Some(reply) = self.board.learn(news, now) {
            self.answer(reply, now);
        }
    }

    /// Breaks when the console should close.
    pub fn update(&mut self, action: Action, now: Timestamp) -> ControlFlow<()> {
        // News of a lost race comes unasked, perhaps in the middle of the next caller's query.
        let typing = matches!(action, Action::Type(_) | Action::Edit(_));
        let in_lookup = matches!(self.screen, Screen::Lookup) && self.opening.is_none();
        (self.reply).take_if(|(reply, _)| !(typing && in_lookup && reply.tone == Tone::Alarm));
        match action {
            Action::Command(Command::Quit) => return ControlFlow::Break(()),
            Action::Command(Command::Language) => {
                self.settings.language = self.settings.language.other()
            }
            Action::Command(Command::Drill) => self.show_drills(now),
            // Undo too: a slip in a drill must not take back a step of a real call.
            Action::Command(
                Command::Help | Command::Priorities | Command::Detail | Command::Undo,
            ) if self.shown_drills().is_some() => {
                self.forward(&action, now);
            }
            Action::Command(Command::Grid) if self.shown_drills().is_some_and(Drills::is_busy) => {
                self.answer(
                    Banner::new(Tone::Warning, &text::trainer::NOT_IN_A_DRILL),
                    now,
                );
            }
            Action::Command(Command::Grid) => self.next_grid(now),
            Action::Command(Command::Lookup) => self.screen = Screen::Lookup,
            Action::Command(Command::Board) => self.screen = Screen::Board(Box::default()),
            Action::Command(Command::Acknowledge) => self.board.acknowledge(),
            Action::Command(Command::Undo) => {
                let undone = self.board.undo(now);
                self.report(undone, now);
            }
            Action::Command(Command::Help) => self.toggle(Subject::Help),
            Action::Command(Command::Priorities) => self.toggle(Subject::Priorities),
            Action::Command(Command::Detail) if !matches!(self.screen, Screen::Board(_)) => {
                self.toggle(Subject::Entry);
            }
            action => self.forward(&action, now),
        }
        ControlFlow::Continue(())
    }

    fn forward(&mut self, action: &Action, now: Timestamp) {
        let updated = self.update_screen(action, now);
        self.report(updated, now);
    }

    fn update_screen(&mut self, action: &Action, now: Timestamp) -> Result<()> {
        let leaves = match &mut self.screen {
            Screen::Lookup => return self.take_call(action, now),
            Screen::Page(page) => page.update(action).is_break(),
            Screen::Board(screen) => {
                screen.update(action, &mut self.board, &self.lookup, now)? == Flow::Leave
            }
            Screen::Drill => {
                let outcome = (self.drills.as_mut()).map(|drills| drills.update(action, now));
                self.follow_drills(outcome.unwrap_or(Outcome::Leave), now);
                false
            }
        };
        if leaves {
            self.screen = Screen::Lookup;
            // Letters always type: a caller does not wait for a page to be closed.
            if matches!(action, Action::Type(_) | Action::Paste(_)) && self.opening.is_none() {
                self.lookup.update(action, now);
            }
        }
        Ok(())
    }

    /// The lookup, then any questions, then the call.
    fn take_call(&mut self, action: &Action, now: Timestamp) -> Result<()> {
        let (step, received) = match &mut self.opening {
            Some(_) if *action == Action::Command(Command::Back) => {
                self.opening = None;
                return Ok(());
            }
            Some((opening, received)) => {
                (opening.update(action, &self.board.local(now))?, *received)
            }
            None => {
                let pick = self.lookup.update(action, now);
                let step = pick.map(|pick| board::Opening::picked(pick, &self.lookup));
                (
                    step.transpose()?,
                    self.board.receipt(self.lookup.first_key(), now),
                )
            }
        };
        match step {
            Some(Step::Ask(opening)) => self.opening = Some((opening, received)),
            Some(Step::Done(coding)) => {
                self.board.open(coding, received, now)?;
                self.opening = None;
                self.lookup.clear();
            }
            None => {}
        }
        Ok(())
    }

    fn report(&mut self, result: Result<()>, now: Timestamp) {
        if let Err(fault) = result {
            self.answer(Banner::new(Tone::Alarm, fault.0), now);
        }
    }

    fn shown_drills(&self) -> Option<&Drills> {
        (self.drills.as_ref()).filter(|_| matches!(self.screen, Screen::Drill))
    }

    fn show_drills(&mut self, now: Timestamp) {
        let Some(drills) = &mut self.drills else {
            return self.open_drills(Opening::for_user(), now);
        };
        drills.follow(self.lookup.searcher(), now);
        self.screen = Screen::Drill;
    }

    fn open_drills(&mut self, opening: Opening, now: Timestamp) {
        let (library, rules) = (self.grids.library().clone(), self.settings.calls.rules());
        let mut drills = Drills::new(&opening, self.lookup.searcher(), library, rules, now);
        let outcome = drills.begin(opening, now);
        (self.drills, self.screen) = (Some(drills), Screen::Drill);
        self.follow_drills(outcome, now);
    }

    fn follow_drills(&mut self, outcome: Outcome, now: Timestamp) {
        match outcome {
            Outcome::Nothing => {}
            Outcome::Leave => self.screen = Screen::Lookup,
            Outcome::Say(banner) => self.answer(banner, now),
        }
    }

    /// Opens a page, or closes it if it is the one open.
    fn toggle(&mut self, subject: Subject) {
        self.screen = match &self.screen {
            Screen::Page(page) if *page.subject() == subject => Screen::Lookup,
            _ => Screen::Page(Page::new(subject)),
        };
    }

    fn next_grid(&mut self, now: Timestamp) {
        match self.grids.next(&mut self.banners) {
            Ok(searcher) => self.lookup.search_in(searcher),
            Err(fault) => self.answer(Banner::new(Tone::Alarm, fault.0), now),
        }
        if self.shown_drills().is_some() {
            self.show_drills(now);
        }
    }

    /// Answers a key, for a few seconds.
    fn answer(&mut self, reply: Banner, now: Timestamp) {
        self.reply = Some((reply, now));
    }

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
        let width = area.width;
        if width < SMALLEST.width || area.height < SMALLEST.height {
            draw_lines(
                wrap(&view.say(&say::TOO_SMALL).into(), width, 0),
                area,
                buffer,
            );
            return None;
        }

        let mut top = vec![self.header().line(view, width)];
        top.extend(
            (self.banners.iter().chain(&self.board.banner()))
                .flat_map(|banner| banner.lines(view, width)),
        );
        let bottom = match &self.reply {
            Some((reply, _)) => reply.lines(view, width),
            None => vec![chrome::footer(self.hints(view), width)],
        };
        let (above, below) = (
            take_top(&mut area, top.len()),
            take_bottom(&mut area, bottom.len()),
        );
        draw_lines(top, above, buffer);
        draw_lines(bottom, below, buffer);
        if !matches!(&self.screen, Screen::Board(screen) if screen.lists_calls()) {
            let strip = self.board.strip(view, area);
            let foot = take_bottom(&mut area, strip.len());
            draw_lines(strip, foot, buffer);
        }
        self.draw_screen(view, area, buffer)
    }

    fn draw_screen(&self, view: View, area: Rect, buffer: &mut Buffer) -> Option<Position> {
        match &self.screen {
            Screen::Drill => self.drills.as_ref()?.draw(&self.lookup, view, area, buffer),
            Screen::Lookup => match &self.opening {
                Some((opening, _)) => opening.draw(view, area, buffer),
                None => self.lookup.draw(view, area, buffer),
            },
            Screen::Board(screen) => screen.draw(&self.board, view, area, buffer),
            Screen::Page(page) => {
                page.draw(&self.lookup, view, area, buffer);
                None
            }
        }
    }

    fn header(&self) -> Header<'_> {
        let grid = (self.shown_drills()).map_or(self.lookup.grid(), Drills::grid);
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
            Screen::Lookup => match &self.opening {
                Some((opening, _)) => opening.hints(view),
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
