//! The console. It knows no dispatch rule: it shows what `grid`, `search`, `calls` and `drill` say.
//!
//! ```text
//! TerminalEvent → Action → App::update ──┐
//! each second, each wake-up → App::tick ─┴→ App::draw → chrome + one screen → terminal
//! ```
//!
//! A screen is a state with `update(action)`, `draw(view, area, buffer)` and `hints()`. It is given
//! the time and never reads a clock, so `tests` can drive every screen without a terminal.

mod action;
mod app;
mod ask;
mod board;
mod choice;
mod chrome;
mod drill;
mod grids;
mod lookup;
mod pages;
mod scroll;
mod terminal;
#[cfg(test)]
mod tests;
mod text_input;
mod theme;
mod typeset;
mod view;

use std::io;
use std::path::Path;
use std::time::Duration;

use jiff::Timestamp;
use jiff::tz::TimeZone;

use crate::catalog::Catalog;
use crate::error::{Error, Result};
use crate::settings::{Characters, Palette, Settings};
use crate::store::{JournalSync, SyncThread};
use crate::text;
use action::Action;
use app::{App, ParkedChecks};
pub use drill::DrillSetup;
use terminal::{Capabilities, Terminal, TerminalEvent};
pub use terminal::{ColourDepth, is_interactive, window};
use theme::Theme;

/// The file, in the state folder, to which a crash is written.
pub const PANIC_LOG: &str = "panic.log";

/// What the console opens with.
pub struct Launch {
    pub settings: Settings,
    /// The faults of the settings files, to be shown as warnings.
    pub faults: Vec<Error>,
    pub catalog: Catalog,
    pub query: String,
    /// The drills to open on, in place of the lookup.
    pub drill: Option<DrillSetup>,
    /// Who is at the console, for the journal.
    pub user: String,
}

/// Runs the console until it is quit, or its terminal goes away.
pub fn run(launch: Launch) -> Result<()> {
    if !is_interactive() {
        return Err((&text::cli::NOT_A_TERMINAL).into());
    }
    let capabilities = capabilities(&launch.settings);
    let theme = Theme::new(&launch.settings, capabilities.depth);
    let places = launch.settings.places();
    let panic_log = places.state.join(PANIC_LOG);
    let mut app = App::new(launch, theme, TimeZone::system(), Timestamp::now())?;
    let failure = |error: io::Error| text::console::terminal_failed(error).into();
    let mut terminal = Terminal::open(capabilities, panic_log).map_err(failure)?;
    let waker = terminal.waker();
    let sync_thread =
        SyncThread::start(JournalSync::new(&places), move || waker.wake()).map_err(failure)?;
    let ended = event_loop(&mut app, &mut terminal, &sync_thread, &places.state);

    // However the console ends, its last changes go to the disk first.
    sync_thread.submit(app.board.take_changes());
    let parked = app.keep_parked(&places.state, Timestamp::now());
    for update in sync_thread.finish() {
        app.take_sync_update(update, Timestamp::now());
    }
    let now = Timestamp::now();
    let unsaved = [
        app.board.check_all_saved(now),
        parked,
        app.close_drills(now),
    ];
    let unsaved = text::join(unsaved.into_iter().filter_map(|it| Some(it.err()?.0)), "\n");
    if !unsaved.is_empty() {
        return Err(unsaved.into());
    }
    ended.map_err(failure)
}

fn event_loop(
    app: &mut App,
    terminal: &mut Terminal,
    sync_thread: &SyncThread,
    state: &Path,
) -> io::Result<()> {
    let mut parked_checks = ParkedChecks::starting_now();
    loop {
        let now = Timestamp::now();
        sync_thread.submit(app.board.take_changes());
        sync_thread
            .pending_updates()
            .for_each(|update| app.take_sync_update(update, now));
        app.tick(now);
        if app.board.rings(now) {
            terminal.bell();
        }
        terminal.draw(|buffer| app.draw(now, buffer))?;
        // The first screen needs no index, so the index is built while that screen is on its way.
        app.prepare();
        if parked_checks.is_due() && app.take_back_parked(state) {
            continue;
        }

        // Keys that came together over a slow link are all handled before one frame is drawn.
        let mut wait = until_next_second(Timestamp::now());
        while let Some(event) = terminal.next(wait) {
            let actions = match event {
                TerminalEvent::Key(key) => Action::all_from_key(key, app.keymap()).collect(),
                TerminalEvent::Paste(text) => vec![Action::Paste(text)],
                TerminalEvent::Resize | TerminalEvent::Wake => Vec::new(),
                TerminalEvent::Quit => return Ok(()),
            };
            for action in actions {
                if app.update(action, Timestamp::now()).is_break() {
                    return Ok(());
                }
            }
            wait = Duration::ZERO;
        }
    }
}

/// Every clock on the screen turns with the second, so the console sleeps in between.
fn until_next_second(now: Timestamp) -> Duration {
    /// sshd probes a link only after a whole interval without output, and its shortest is a second.
    /// A clock that turned on the dot would keep a dead login alive, so every other turn is late.
    const LATE: Duration = Duration::from_millis(40);
    let past = Duration::from_nanos(now.subsec_nanosecond().unsigned_abs().into());
    let late = LATE * u32::from(now.as_second() % 2 == 0);
    Duration::from_secs(1).saturating_sub(past) + late
}

/// What the terminal can show, as far as the settings let it.
pub fn capabilities(settings: &Settings) -> Capabilities {
    let detected = Capabilities::detect();
    Capabilities {
        depth: match settings.display.palette {
            Palette::Monochrome => ColourDepth::Mono,
            Palette::Standard | Palette::ColourBlind => detected.depth,
        },
        ascii: match settings.display.characters {
            Characters::Auto => detected.ascii,
            Characters::Unicode => false,
            Characters::Ascii => true,
        },
    }
}
