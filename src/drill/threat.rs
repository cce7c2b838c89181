//! The life-threat drill: a caller speaks a phrase at a time, and the trainee says whether a life
//! is at risk.

use std::sync::Arc;
use std::time::Duration;

use serde::Deserialize;

use crate::grid::{Code, Text};

/// The two answers, as history keeps them.
pub const THREAT: &str = "threat";
pub const HARMLESS: &str = "harmless";

/// The grid whose codes the cases give.
pub const GRID: &str = "quebec";
const SHIPPED: &str = include_str!(concat!(env!("OUT_DIR"), "/threats.json"));

/// The least time between two phrases. The screen is drawn each second, so they come every three.
const PHRASE_TIME: Duration = Duration::from_millis(2500);
/// A phrase that is due waits at most this long for the screen to be drawn.
const FRAME_TIME: Duration = Duration::from_secs(1);
/// An answer given this soon after a phrase appears was decided before the phrase was read.
const REACTION_TIME: Duration = Duration::from_millis(200);

/// A scripted call that either is a life threat or only starts like one.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ThreatCase {
    /// The case's key in the history.
    pub id: String,
    /// Shared by a threat and the harmless call that opens with the same words.
    pub scene: String,
    /// The entry that the call would likely end on.
    pub code: Code,
    /// The phrase that shows the threat, counted from 1. A harmless call has none.
    pub sign: Option<usize>,
    pub phrases: Vec<Text>,
    pub why: Text,
}

impl ThreatCase {
    pub fn shipped() -> impl Iterator<Item = Arc<Self>> {
        #[derive(Deserialize)]
        struct ThreatFile {
            case: Vec<ThreatCase>,
        }
        let files: Vec<ThreatFile> =
            serde_json::from_str(SHIPPED).expect("the tests unpack every shipped case");
        files.into_iter().flat_map(|file| file.case).map(Arc::new)
    }

    pub fn is_threat(&self) -> bool {
        self.sign.is_some()
    }

    pub fn expected(&self) -> &'static str {
        if self.is_threat() { THREAT } else { HARMLESS }
    }

    pub fn sign_phrase(&self) -> Option<&Text> {
        self.phrases.get(self.sign?.checked_sub(1)?)
    }
}

/// Reveals a case's phrases one at a time. Times count from the start of the call.
pub struct PhrasePlayback {
    pub case: Arc<ThreatCase>,
    /// When each phrase so far appeared.
    appeared: Vec<Duration>,
}

impl PhrasePlayback {
    pub(super) fn new(case: Arc<ThreatCase>) -> Self {
        let appeared = vec![Duration::ZERO];
        Self { case, appeared }
    }

    /// How many phrases the trainee has been shown.
    pub fn heard(&self) -> usize {
        self.appeared.len()
    }

    pub fn is_finished(&self) -> bool {
        self.heard() >= self.case.phrases.len()
    }

    /// Shows the phrases that are due at `now`.
    pub(super) fn advance(&mut self, now: Duration) {
        while let Some(due) = self.appeared.last().map(|&last| last + PHRASE_TIME)
            && due <= now
            && !self.is_finished()
        {
            self.appeared.push(now.min(due + FRAME_TIME));
        }
    }

    /// Shows the next phrase without waiting for it.
    pub(super) fn hurry(&mut self, now: Duration) {
        if !self.is_finished() {
            self.appeared.push(now);
        }
    }

    /// The time from the deciding sign to `now`. An answer given before the sign has none, so that
    /// guessing early does not look like recognising fast.
    pub(super) fn since_sign(&self, now: Duration) -> Option<Duration> {
        let appeared = self.appeared.get(self.case.sign?.checked_sub(1)?)?;
        now.checked_sub(*appeared).filter(|&it| it >= REACTION_TIME)
    }
}
