//! Times as people type them, and the instants that they mean.

use std::ops::{Range, RangeInclusive};
use std::str::FromStr;

use jiff::civil::{Date, DateTime, Time};
use jiff::tz::{AmbiguousOffset, TimeZone};
use jiff::{SignedDuration, Timestamp, ToSpan};

/// A time of day that is within this margin on the wrong side of now still means today. At 14:32, a
/// receipt at 14:35 is a mistake to refuse, not yesterday's; an appointment at 14:30 is late, not
/// tomorrow's.
const GRACE: SignedDuration = SignedDuration::from_mins(15);

/// A year outside this range is a typing mistake.
const YEARS: RangeInclusive<i16> = 1970..=2999;

/// A typed date or time, before it is resolved to an instant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum When {
    /// RFC 3339.
    Instant(Timestamp),
    /// `2026-03-08 14:30`, with the time in any spelling.
    Local(DateTime),
    /// `2026-03-08`.
    Day(Date),
    /// `14:30`, `14 h 30`, `930` or `2:30 PM`.
    OfDay(Time),
    /// `2026`: 20:26, unless it is a year.
    OfDayOrYear(Time),
}

/// On which side of now a time of day is looked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Past,
    Future,
}

/// Why typed text gives no instant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BadTime {
    Unreadable,
    /// The time does not exist: clocks skip it when daylight saving starts.
    Skipped,
    /// A date alone, where an instant is needed.
    NoTimeOfDay,
    /// Four digits that may be a year, where a date could be meant.
    MaybeYear,
}

impl FromStr for When {
    type Err = BadTime;

    fn from_str(typed: &str) -> Result<Self, BadTime> {
        let typed = typed.trim();
        if let Some(time) = time_of_day(typed) {
            return Ok(
                match typed.parse().is_ok_and(|year| YEARS.contains(&year)) {
                    true => Self::OfDayOrYear(time),
                    false => Self::OfDay(time),
                },
            );
        }
        let instant = |at| (Self::Instant(at), TimeZone::UTC.to_datetime(at).date());
        match typed
            .parse()
            .ok()
            .map(instant)
            .or_else(|| date_and_time(typed))
        {
            Some((when, date)) if YEARS.contains(&date.year()) => Ok(when),
            _ => Err(BadTime::Unreadable),
        }
    }
}

impl When {
    pub fn has_date(self) -> bool {
        !matches!(self, Self::OfDay(_) | Self::OfDayOrYear(_))
    }

    /// The instant of a receipt, an assignment or an appointment.
    pub fn resolve(
        self,
        direction: Direction,
        now: Timestamp,
        zone: &TimeZone,
    ) -> Result<Timestamp, BadTime> {
        let candidates: Vec<DateTime> = match self {
            Self::Instant(instant) => return Ok(instant),
            Self::Day(_) => return Err(BadTime::NoTimeOfDay),
            Self::Local(local) => vec![local],
            Self::OfDay(time) | Self::OfDayOrYear(time) => {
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

    /// The span that this time stands for at one end of a period: a whole day, or one past instant.
    pub fn period(self, now: Timestamp, zone: &TimeZone) -> Result<Range<Timestamp>, BadTime> {
        match self {
            Self::OfDayOrYear(_) => Err(BadTime::MaybeYear),
            Self::Day(day) => {
                let start = |day: Date| zone.to_timestamp(day.into());
                let whole = start(day).and_then(|first| Ok(first..start(day.tomorrow()?)?));
                whole.map_err(|_| BadTime::Unreadable)
            }
            _ => (self.resolve(Direction::Past, now, zone)).map(|at| at..at),
        }
    }
}

/// A length of time in minutes: `12`, `12min`, `12 minutes` or `1h30`.
pub fn minutes(typed: &str) -> Option<u16> {
    let compact = compact(typed);
    let compact = without_minutes_unit(&compact);
    let number = |digits: &str| is_digits(digits).then(|| digits.parse::<u16>().ok())?;
    // "1 2" is a typing mistake, not twelve.
    let words: Vec<_> = typed.split_whitespace().collect();
    if words
        .windows(2)
        .any(|pair| is_digits(pair[0]) && pair[1].starts_with(|c: char| c.is_ascii_digit()))
    {
        return None;
    }
    match compact.split_once('h') {
        Some((hours, "")) => number(hours)?.checked_mul(60),
        Some((hours, rest)) => {
            let rest = number(rest).filter(|&rest| rest < 60)?;
            number(hours)?.checked_mul(60)?.checked_add(rest)
        }
        None => number(compact),
    }
}

/// A date with its year first, and perhaps a time. `12/03/2026` is refused: it has two readings.
fn date_and_time(typed: &str) -> Option<(When, Date)> {
    let end = typed.find(|c: char| !c.is_ascii_digit() && !"-/".contains(c));
    let (date, rest) = typed.split_at(end.unwrap_or(typed.len()));
    let date: Date = match date.split(['-', '/']).collect::<Vec<_>>()[..] {
        [year, month, day] => Date::new(year.parse().ok()?, month.parse().ok()?, day.parse().ok()?),
        _ => date.parse(),
    }
    .ok()?;
    if rest.is_empty() {
        return Some((When::Day(date), date));
    }
    let rest = rest.trim_start_matches(|c: char| c.is_whitespace() || ",Ttàa".contains(c));
    // jiff reads what programs write, such as fractions of a second. It would drop a zone's name.
    let precise = || rest.parse().ok().filter(|_| !rest.contains('['));
    let time = time_of_day(rest).or_else(precise)?;
    Some((When::Local(date.to_datetime(time)), date))
}

fn time_of_day(typed: &str) -> Option<Time> {
    let compact = compact(typed).replace("a.m.", "am").replace("p.m.", "pm");
    let (clock, afternoon) = match (compact.strip_suffix("am"), compact.strip_suffix("pm")) {
        (Some(clock), _) => (clock, Some(false)),
        (_, Some(clock)) => (clock, Some(true)),
        _ if compact.contains('h') => (without_minutes_unit(&compact), None),
        _ => (compact.as_str(), None),
    };
    let (hour, minute, second) = match clock.split([':', 'h']).collect::<Vec<_>>()[..] {
        ["midi" | "noon"] => ("12", "00", "00"),
        [digits] if matches!(digits.len(), 3 | 4) => {
            let (hour, minute) = digits.split_at_checked(digits.len() - 2)?;
            (hour, minute, "00")
        }
        [hour] if afternoon.is_some() => (hour, "00", "00"),
        [hour, ""] if clock.ends_with('h') => (hour, "00", "00"),
        [hour, minute] => (hour, minute, "00"),
        [hour, minute, second] => (hour, minute, second),
        _ => return None,
    };
    let number = |digits: &str, fewest| -> Option<i8> {
        (is_digits(digits) && (fewest..=2).contains(&digits.len())).then(|| digits.parse().ok())?
    };
    let hour = match (number(hour, 1)?, afternoon) {
        (hour, None) | (hour @ 13.., Some(true)) => hour,
        (hour @ 1..=12, Some(afternoon)) => hour % 12 + if afternoon { 12 } else { 0 },
        _ => return None,
    };
    Time::new(hour, number(minute, 2)?, number(second, 2)?, 0).ok()
}

/// `typed` in lower case, with no space of any kind.
fn compact(typed: &str) -> String {
    typed.to_lowercase().split_whitespace().collect()
}

fn without_minutes_unit(text: &str) -> &str {
    let units = ["minutes", "minute", "mins", "min.", "min", "mn", "m"];
    (units.into_iter().find_map(|unit| text.strip_suffix(unit))).unwrap_or(text)
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}
