//! Times as people type them, and the instants that they mean.

use std::ops::RangeInclusive;
use std::str::FromStr;

use jiff::civil::{Date, DateTime, Time};
use jiff::tz::{AmbiguousOffset, TimeZone};
use jiff::{SignedDuration, Timestamp, ToSpan};

/// A time of day this little on the wrong side of now means today. At 14:32, a receipt at 14:35 is a
/// slip to refuse and not yesterday's; an appointment at 14:30 is late and not tomorrow's.
const GRACE: SignedDuration = SignedDuration::from_mins(15);

/// Any other year is a slip.
const YEARS: RangeInclusive<i16> = 1970..=2999;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum When {
    /// RFC 3339.
    Instant(Timestamp),
    /// `2026-03-08 14:30`, or a date alone for its midnight.
    Local(DateTime),
    /// `14:30`, `14h30` or `1430`.
    OfDay(Time),
}

/// On which side of now a time of day is looked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Past,
    Future,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BadTime {
    Unreadable,
    /// The clocks jump over it when daylight saving starts.
    Skipped,
}

impl FromStr for When {
    type Err = BadTime;

    fn from_str(typed: &str) -> Result<Self, BadTime> {
        let typed = typed.trim();
        if let Some(time) = time_of_day(typed) {
            return Ok(Self::OfDay(time));
        }
        let local = || typed.parse().map(|local| (Self::Local(local), local));
        let instant = |at| (Self::Instant(at), TimeZone::UTC.to_datetime(at));
        match typed.parse().map(instant).or_else(|_| local()) {
            Ok((when, civil)) if YEARS.contains(&civil.year()) => Ok(when),
            _ => Err(BadTime::Unreadable),
        }
    }
}

impl When {
    pub fn resolve(
        self,
        direction: Direction,
        now: Timestamp,
        zone: &TimeZone,
    ) -> Result<Timestamp, BadTime> {
        let candidates: Vec<DateTime> = match self {
            Self::Instant(instant) => return Ok(instant),
            Self::Local(local) => vec![local],
            Self::OfDay(time) => {
                let today: Date = zone.to_datetime(now).date();
                let days = (-1..=1).filter_map(|n: i32| today.checked_add(n.days()).ok());
                days.map(|day| day.to_datetime(time)).collect()
            }
        };
        let readings = candidates.into_iter().flat_map(|local| {
            let reading = zone.to_ambiguous_timestamp(local);
            let skipped = matches!(reading.offset(), AmbiguousOffset::Gap { .. });
            let both = [reading.earlier(), reading.later()].into_iter().flatten();
            both.map(move |instant| (instant, skipped))
        });
        let nearest = readings.min_by_key(|(instant, _)| {
            let ahead = match direction {
                Direction::Past => now.duration_since(*instant),
                Direction::Future => instant.duration_since(now),
            };
            (ahead < -GRACE, ahead.abs())
        });
        match nearest {
            Some((instant, false)) => Ok(instant),
            Some((_, true)) => Err(BadTime::Skipped),
            None => Err(BadTime::Unreadable),
        }
    }
}

fn time_of_day(typed: &str) -> Option<Time> {
    let compact = typed.replace(' ', "").to_lowercase();
    let parts: Vec<_> = compact.split([':', 'h']).collect();
    let (hour, minute, second) = match parts[..] {
        [digits] if digits.len() == 4 => (digits.get(..2)?, digits.get(2..)?, "00"),
        [hour, ""] if compact.ends_with('h') => (hour, "00", "00"),
        [hour, minute] => (hour, minute, "00"),
        [hour, minute, second] => (hour, minute, second),
        _ => return None,
    };
    let number = |digits: &str, fewest| {
        let plain = digits.bytes().all(|byte| byte.is_ascii_digit());
        (plain && (fewest..=2).contains(&digits.len())).then(|| digits.parse().ok())?
    };
    Time::new(number(hour, 1)?, number(minute, 2)?, number(second, 2)?, 0).ok()
}
