//! Checks the terminal, the locale and the time zone.

use std::env;

use jiff::Timestamp;
use jiff::tz::TimeZone;

use super::Finding;
use crate::settings::{Characters, Settings};
use crate::text::{self, doctor as say};
use crate::tui::{self, ColourDepth};

/// The window that the screens are laid out for.
const COLUMNS: u16 = 80;
const ROWS: u16 = 24;

pub fn terminal(settings: &Settings) -> Vec<Finding> {
    if !tui::is_interactive() {
        return vec![Finding::warning(&say::NO_TERMINAL, &say::USE_A_TERMINAL)];
    }
    let term = env::var("TERM").unwrap_or_default();
    if term == "dumb" {
        return vec![Finding::fault(&say::DUMB_TERMINAL, &say::SET_TERM)];
    }
    let window = tui::window();
    let colours = match tui::capabilities(settings).depth {
        ColourDepth::Mono => say::MONOCHROME.clone(),
        ColourDepth::Ansi8 => say::colours(8),
        ColourDepth::Ansi16 => say::colours(16),
        ColourDepth::Ansi256 => say::colours(256),
        ColourDepth::TrueColour => say::TRUE_COLOUR.clone(),
    };
    let detail = say::terminal(term, window.width, window.height, colours);
    vec![match window.width < COLUMNS || window.height < ROWS {
        true => Finding::warning(detail, say::enlarge(COLUMNS, ROWS)),
        false => Finding::ok(detail),
    }]
}

pub fn locale(settings: &Settings) -> Finding {
    let is_ascii = tui::capabilities(settings).ascii;
    match (is_ascii, settings.display.characters) {
        (false, _) => Finding::ok(&say::UNICODE),
        (true, Characters::Ascii) => Finding::ok(&say::ASCII_BY_CHOICE),
        // Many servers' PAM replaces the locale that the SSH client sent.
        (true, _) if env::var("LANG").is_ok_and(|lang| lang == "C" || lang == "POSIX") => {
            let fix = text::join([&text::console::PAM_SETS_LOCALE, &say::SET_LOCALE], " ");
            Finding::warning(&say::NOT_UTF8, fix)
        }
        (true, _) => Finding::warning(&say::NOT_UTF8, &say::SET_LOCALE),
    }
}

/// Deadlines are instants, so a wrong zone loses no time; but every hour shown or typed is wrong.
pub fn time_zone() -> Finding {
    let zone = TimeZone::try_system().ok().filter(|it| !it.is_unknown());
    let Some(zone) = zone else {
        return Finding::fault(&say::UNKNOWN_ZONE, &say::SET_ZONE);
    };
    let name = zone.iana_name().unwrap_or("TZ");
    let time = zone.to_datetime(Timestamp::now()).strftime("%F %H:%M");
    let now = format!("{name}, {time}");
    match zone == TimeZone::UTC || name.ends_with("UTC") {
        true => Finding::warning(say::in_utc(now), &say::SET_ZONE),
        false => Finding::ok(now),
    }
}
