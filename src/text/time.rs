//! Times and durations, as a dispatcher types and reads them.

use std::ops::Range;

use jiff::tz::TimeZone;
use jiff::{SignedDuration, Timestamp};

use super::Text;
use crate::calls::{BadTime, Direction, When};

phrases! {
    unreadable_time(typed) = "« {typed} » n'est pas une heure : écrivez 14:30 ou 2026-01-15 14:30", "\"{typed}\" is not a time: write 14:30 or 2026-01-15 14:30";
    skipped_time(typed) = "{typed} n'existe pas ce jour-là : on passe à l'heure avancée", "{typed} does not exist that day: the clocks go forward";
    no_time_of_day(typed) = "il manque l'heure : écrivez par exemple {typed} 14:30", "the time of day is missing: write {typed} 14:30, for example";
    maybe_year(typed) =
        "« {typed} » peut être une année ou une heure : écrivez une date complète ({typed}-01-01), ou une heure avec un deux-points",
        "\"{typed}\" may be a year or a time: write a full date ({typed}-01-01), or a time with a colon";
    not_minutes(typed) = "« {typed} » n'est pas une durée : écrivez 12, 12 min ou 1h30", "\"{typed}\" is not a length of time: write 12, 12 min or 1h30";
}

fn bad_time(typed: &str, fault: BadTime) -> Text {
    match fault {
        BadTime::Unreadable => unreadable_time(typed),
        BadTime::Skipped => skipped_time(typed),
        BadTime::NoTimeOfDay => no_time_of_day(typed.trim()),
        BadTime::MaybeYear => maybe_year(typed.trim()),
    }
}

/// The current time and the time zone, which give a typed or displayed time its meaning.
#[derive(Clone, Debug)]
pub struct Local {
    pub now: Timestamp,
    pub zone: TimeZone,
}

impl Local {
    /// The instant that a typed time means.
    pub fn read(&self, typed: &str, direction: Direction) -> Result<Timestamp, Text> {
        let when = typed.parse::<When>();
        let instant = when.and_then(|when| when.resolve(direction, self.now, &self.zone));
        instant.map_err(|fault| bad_time(typed, fault))
    }

    /// Reads the start or end of a period: a date covers its whole day, a time one past instant.
    pub fn read_period(&self, typed: &str) -> Result<Range<Timestamp>, Text> {
        let period = typed
            .parse()
            .and_then(|when: When| when.period(self.now, &self.zone));
        period.map_err(|fault| bad_time(typed, fault))
    }

    pub fn date_and_time(&self, at: Timestamp) -> String {
        self.zone.to_datetime(at).strftime("%F %H:%M").to_string()
    }

    /// "14:30", with the date unless that is today.
    pub fn time(&self, at: Timestamp) -> String {
        let (local, today) = (self.zone.to_datetime(at), self.zone.to_datetime(self.now));
        let same_day = local.date() == today.date();
        let format = if same_day { "%H:%M" } else { "%Y-%m-%d %H:%M" };
        local.strftime(format).to_string()
    }
}

/// "22:15" or "2:10:44", without a sign.
pub fn duration(duration: SignedDuration) -> String {
    let seconds = duration.as_secs().unsigned_abs();
    match seconds {
        ..=3600 => format!("{:02}:{:02}", seconds / 60, seconds % 60),
        _ => format!(
            "{}:{:02}:{:02}",
            seconds / 3600,
            seconds / 60 % 60,
            seconds % 60
        ),
    }
}
