//! What every pane needs in order to draw: the language, the theme, the keys and the time.

use jiff::tz::TimeZone;
use jiff::{SignedDuration, Timestamp};
use ratatui::style::Style;
use ratatui::text::Span;

use super::theme::Theme;
use crate::catalog::OtherGrids;
use crate::settings::{Command, Keymap};
use crate::text::time::Local;
use crate::text::{self, Lang, PhraseArgument};

#[derive(Clone, Copy)]
pub struct View<'a> {
    pub lang: Lang,
    pub theme: &'a Theme,
    pub keymap: &'a Keymap,
    /// Loads a grid only when a pane asks for what it says.
    pub others: &'a OtherGrids,
    pub zone: &'a TimeZone,
    pub now: Timestamp,
}

impl View<'_> {
    /// `word` in the current language.
    pub fn say(&self, word: impl PhraseArgument) -> String {
        text::printable(&word.said(self.lang)).into_owned()
    }

    pub fn span(&self, word: impl PhraseArgument, style: Style) -> Span<'static> {
        Span::styled(self.say(word), style)
    }

    /// The name of the first key of `command`.
    pub fn key(&self, command: Command) -> String {
        self.say(self.keymap.first_key(command))
    }

    pub fn local(&self) -> Local {
        Local {
            now: self.now,
            zone: self.zone.clone(),
        }
    }

    /// "14:32", in local time.
    pub fn time_of_day(&self, instant: Timestamp) -> String {
        self.zone.to_datetime(instant).strftime("%H:%M").to_string()
    }

    /// Counted in turns of the clock's second, so that everything on the screen ticks together.
    pub fn seconds_since(&self, instant: Timestamp) -> i64 {
        self.now.as_second() - instant.as_second()
    }
}

/// "29:48", "2:10:44", or "−01:10" once overdue.
pub fn stopwatch(seconds: i64) -> String {
    let sign = if seconds < 0 { "−" } else { "" };
    let duration = text::time::duration(SignedDuration::from_secs(seconds));
    format!("{sign}{duration}")
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_stopwatch_shows_hours_and_overruns() {
        let shown = [1800, 3600, 7844, 0, -70].map(super::stopwatch);
        assert_eq!(shown, ["30:00", "60:00", "2:10:44", "00:00", "−01:10"]);
    }
}
