//! The caller's clock, which starts at the first key. This file decides which key that is, once a
//! query has been erased and typed again.

use jiff::{SignedDuration, Timestamp};

/// Erasing a query to type another is still the same call, unless it stays empty this long.
const GRACE: SignedDuration = SignedDuration::from_secs(10);
/// A query that was left untouched this long, and is then erased, was an earlier caller's.
const STALE: SignedDuration = SignedDuration::from_mins(2);
/// A query of up to this many characters that is then erased was only a stray key.
const STRAY_CHARS: usize = 2;

#[derive(Clone, Copy, Default)]
pub struct CallerClock(Option<KeyTimes>);

#[derive(Clone, Copy)]
struct KeyTimes {
    first: Timestamp,
    /// The first key since the latest long pause.
    resumed: Timestamp,
    last: Timestamp,
    /// The most characters that the query has had.
    longest: usize,
}

impl CallerClock {
    pub fn first_key(&self) -> Option<Timestamp> {
        self.0.map(|keys| keys.first)
    }

    /// A key has left the query with `chars` characters.
    pub fn key(&mut self, chars: usize, now: Timestamp) {
        let keys = self.0.get_or_insert(KeyTimes {
            first: now,
            resumed: now,
            last: now,
            longest: 0,
        });
        let pause = if keys.longest > STRAY_CHARS {
            STALE
        } else {
            GRACE
        };
        if now.duration_since(keys.last) > pause {
            keys.resumed = now;
        }
        (keys.last, keys.longest) = (now, keys.longest.max(chars));
    }

    /// The query has just been emptied.
    pub fn erased(&mut self) {
        self.0.take_if(|keys| keys.longest <= STRAY_CHARS);
        if let Some(keys) = &mut self.0 {
            keys.first = keys.resumed;
        }
    }

    /// Time passes with an empty query.
    pub fn rest(&mut self, now: Timestamp) {
        self.0.take_if(|keys| now.duration_since(keys.last) > GRACE);
    }
}
