//! The console without a terminal: keys in, a picture out, on a clock that the test turns.

mod board;
mod drill;
mod equivalents;
mod lookup;
mod monkey;
mod opening;
mod pages;
mod picture;
mod shift;
mod slips;
mod snapshots;
mod stray_words;

use std::fs;

use crossterm::event::{KeyCode, KeyEvent};
use jiff::tz::TimeZone;
use jiff::{SignedDuration, Timestamp};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use tempfile::TempDir;
use tui_input::InputRequest;

use super::Launch;
use super::action::Action;
use super::app::App;
use super::terminal::ColourDepth;
use super::theme::Theme;
use crate::catalog::Catalog;
use crate::settings::{Command, Places, Settings};
use crate::store::JournalSync;

/// Compares the screen, text and colours, with `snapshots/NAME.snap`.
macro_rules! assert_screen {
    ($name:literal, $desk:expr) => {
        insta::with_settings!({
            snapshot_path => concat!(env!("CARGO_MANIFEST_DIR"), "/snapshots"),
            prepend_module_to_snapshot => false,
            omit_expression => true,
        }, { insta::assert_snapshot!($name, $desk.picture()) })
    };
}
pub(super) use assert_screen;

/// A dispatcher's desk in Montréal, at 14:31:00.
pub(super) struct TestConsole {
    pub app: App,
    pub now: Timestamp,
    pub area: Rect,
    pub places: Places,
    sync: JournalSync,
    _folder: TempDir,
}

impl TestConsole {
    pub fn new() -> Self {
        Self::with(Settings::default(), &[])
    }

    /// With these settings, and these files in the settings folder.
    pub fn with(settings: Settings, files: &[(&str, &str)]) -> Self {
        let folder = TempDir::new().unwrap();
        let places = Places {
            system: folder.path().join("system"),
            config: folder.path().to_owned(),
            personal: folder.path().to_owned(),
            state: folder.path().join("state"),
            database: None,
        };
        for (name, contents) in files {
            let path = places.config.join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, contents).unwrap();
        }
        let theme = Theme::new(&settings, ColourDepth::Ansi256);
        let launch = Launch {
            settings,
            faults: Vec::new(),
            catalog: Catalog::new(places.clone()),
            query: String::new(),
            drill: None,
            user: "poste1".to_owned(),
        };
        let zone = TimeZone::posix("EST5EDT,M3.2.0,M11.1.0").unwrap();
        let now = "2026-01-15T19:31:00Z".parse().unwrap();
        Self {
            app: App::new(launch, theme, zone, now).unwrap(),
            now,
            area: Rect::new(0, 0, 80, 24),
            sync: JournalSync::new(&places),
            places,
            _folder: folder,
        }
    }

    pub fn size(&mut self, width: u16, height: u16) -> &mut Self {
        self.area = Rect::new(0, 0, width, height);
        self
    }

    pub fn act(&mut self, action: Action) -> &mut Self {
        let _ = self.app.update(action, self.now);
        self
    }

    pub fn press(&mut self, command: Command) -> &mut Self {
        self.act(Action::Command(command))
    }

    pub fn types(&mut self, text: &str) -> &mut Self {
        for c in text.chars() {
            let key = KeyEvent::from(KeyCode::Char(c));
            self.act(Action::from_key(key, self.app.keymap()).unwrap());
        }
        self
    }

    /// Types `script`, in which a few signs stand for keys.
    pub fn keys(&mut self, script: &str) -> &mut Self {
        for sign in script.chars() {
            match sign {
                '⏎' => self.press(Command::Accept),
                '⎋' => self.press(Command::Back),
                '⇥' => self.press(Command::Suffixes),
                '↑' => self.press(Command::Up),
                '↓' => self.press(Command::Down),
                '↶' => self.press(Command::Undo),
                '⌫' => self.act(Action::Edit(InputRequest::DeletePrevChar)),
                '⇱' => self.act(Action::Edit(InputRequest::GoToStart)),
                '⇲' => self.act(Action::Edit(InputRequest::GoToEnd)),
                '①' => self.press(Command::Help),
                '②' => self.press(Command::Lookup),
                '③' => self.press(Command::Board),
                '⑥' => self.press(Command::Detail),
                '⑦' => self.press(Command::LastCall),
                '⑨' => self.press(Command::Park),
                '⑫' => self.press(Command::Handover),
                '⊞' => self.press(Command::Grid),
                // Saves, then lets two seconds pass.
                '…' => self.sync().wait(2),
                _ => self.types(sign.encode_utf8(&mut [0; 4])),
            };
        }
        self
    }

    /// Asserts that `script` opens no call and changes none.
    #[track_caller]
    pub fn harmless(&mut self, script: &str) -> &mut Self {
        let changes = self.sync().keys(script).app.board.take_changes();
        assert_eq!(changes, [], "{script} in\n{}", self.text());
        self
    }

    pub fn wait(&mut self, seconds: i64) -> &mut Self {
        self.now += SignedDuration::from_secs(seconds);
        self.app.tick(self.now);
        self
    }

    /// Gives the journal a turn, as its thread would.
    pub fn sync(&mut self) -> &mut Self {
        if let Some(update) = self.sync.turn(self.app.board.take_changes(), self.now) {
            self.app.take_sync_update(update, self.now);
        }
        self.wait(0)
    }

    /// Another desk on the same journal.
    pub fn neighbour(&self) -> Self {
        let sync = JournalSync::new(&self.places);
        Self {
            sync,
            now: self.now,
            ..Self::new()
        }
    }

    fn buffer(&self) -> Buffer {
        let mut buffer = Buffer::empty(self.area);
        self.app.draw(self.now, &mut buffer);
        buffer
    }

    pub fn text(&self) -> String {
        picture::text(&self.buffer())
    }

    pub fn picture(&self) -> String {
        picture::with_colours(&self.buffer())
    }

    /// The selected line of the list.
    #[track_caller]
    pub fn selected(&self) -> String {
        let text = self.text();
        let line = text.lines().find(|line| line.starts_with('▶'));
        line.unwrap_or_else(|| panic!("nothing is selected in\n{text}"))
            .to_owned()
    }

    #[track_caller]
    pub fn shows(&mut self, wanted: &str) -> &mut Self {
        let text = self.text();
        assert!(text.contains(wanted), "no {wanted:?} in\n{text}");
        self
    }

    #[track_caller]
    pub fn lacks(&mut self, unwanted: &str) -> &mut Self {
        let text = self.text();
        assert!(!text.contains(unwanted), "{unwanted:?} in\n{text}");
        self
    }
}
