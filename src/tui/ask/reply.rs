//! What a menu, a question or a prompt makes of a key.

use jiff::{SignedDuration, Timestamp};

/// After a pause this long, a character starts new words and does not continue the earlier ones.
pub const PAUSE: SignedDuration = SignedDuration::from_secs(5);

#[derive(Debug, PartialEq)]
pub enum Reply<T> {
    Waiting,
    /// The dispatcher left without answering.
    Back,
    Chosen(T),
    /// What was typed is no answer. It is a query, for a lookup.
    Words(StrayWords),
}

impl<T> Reply<T> {
    /// The answer, or else this reply, to be passed on as the reply to a larger question.
    pub fn chosen<U>(self) -> Result<T, Reply<U>> {
        match self {
            Self::Chosen(answer) => Ok(answer),
            Self::Waiting => Err(Reply::Waiting),
            Self::Back => Err(Reply::Back),
            Self::Words(words) => Err(Reply::Words(words)),
        }
    }
}

/// The start of a query that was typed outside the lookup.
#[derive(Clone, Debug, PartialEq)]
pub struct StrayWords {
    pub text: String,
    /// When the first key was pressed, which starts the caller's clock.
    pub since: Timestamp,
}

/// The characters typed since the last long pause.
#[derive(Default)]
pub(super) struct RecentTyping {
    /// With the time of the latest key.
    typed: Option<(StrayWords, Timestamp)>,
}

impl RecentTyping {
    pub fn push(&mut self, text: &str, now: Timestamp) -> &StrayWords {
        self.typed
            .take_if(|(_, last)| now.duration_since(*last) >= PAUSE);
        let fresh = StrayWords {
            text: String::new(),
            since: now,
        };
        let (words, last) = self.typed.get_or_insert((fresh, now));
        words.text.push_str(text);
        *last = now;
        words
    }

    pub fn take(&mut self) -> Option<StrayWords> {
        self.typed.take().map(|(words, _)| words)
    }

    pub fn is_empty(&self) -> bool {
        self.typed.is_none()
    }
}
