//! The caller's clock, which starts at the first key: when is a key still the same caller's?

use jiff::{SignedDuration, Timestamp};

/// Erasing a query to type another is still the same call. Left empty this long, it is over.
const GRACE: SignedDuration = SignedDuration::from_secs(10);
/// A query untouched for this long, then erased, was an earlier caller's.
const STALE: SignedDuration = SignedDuration::from_mins(5);

#[derive(Default)]
pub struct Clock(Option<Keys>);

struct Keys {
    first: Timestamp,
    /// The first since the latest long pause.
    resumed: Timestamp,
    last: Timestamp,
}

impl Clock {
    pub fn first_key(&self) -> Option<Timestamp> {
        self.0.as_ref().map(|keys| keys.first)
    }

    pub fn key(&mut self, now: Timestamp) {
        let keys = self.0.get_or_insert(Keys {
            first: now,
            resumed: now,
            last: now,
        });
        if now.duration_since(keys.last) > STALE {
            keys.resumed = now;
        }
        keys.last = now;
    }

    /// The query has just been emptied.
    pub fn erased(&mut self) {
        if let Some(keys) = &mut self.0 {
            keys.first = keys.resumed;
        }
    }

    /// Time passes with nothing typed or opened.
    pub fn rest(&mut self, now: Timestamp) {
        self.0.take_if(|keys| now.duration_since(keys.last) > GRACE);
    }
}
