//! Spaced repetition: when each item should come back.
//!
//! Nothing but the answers is stored. FSRS replays them, so a new release of its model, or a new
//! edition of the grid, needs no migration.

use std::collections::HashMap;
use std::time::Duration;

use fsrs::{FSRS, MemoryState};
use jiff::{SignedDuration, Timestamp};

use super::card::Card;
use super::record::printed_wording;
use super::{Kind, Record, Verdict};

/// An item comes back when the odds of recalling it have fallen to this.
const RETENTION: f32 = 0.9;
const SECONDS_A_DAY: f32 = 86_400.0;

/// How badly an item needs asking, worst first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Need {
    /// It was last under-triaged.
    Dangerous,
    /// It was last missed, or its answer has changed since.
    Missed,
    /// It fell due at this time.
    Due(Timestamp),
    New,
    /// It will fall due at this time.
    Known(Timestamp),
}

pub struct Schedule<'h> {
    model: FSRS,
    /// The answers to each item, oldest first.
    answers: HashMap<&'h str, Vec<&'h Record>>,
    now: Timestamp,
}

impl<'h> Schedule<'h> {
    /// `history` is one trainee's, oldest first.
    pub fn new(history: &'h [Record], now: Timestamp) -> Self {
        let mut answers = HashMap::<_, Vec<_>>::new();
        for record in history {
            answers.entry(&*record.item).or_default().push(record);
        }
        Self {
            model: FSRS::default(),
            answers,
            now,
        }
    }

    pub fn need(&self, card: &Card) -> Need {
        let Some(answers) = self.answers.get(&*card.item()) else {
            return Need::New;
        };
        // On another grid, the same code is the same item only if it has the same wording.
        let entry = card.entry.get();
        let (grid, wording) = (entry.grid.id(), printed_wording(entry));
        let same = |r: &&Record| r.sitting.grid == grid || r.about.wording == wording;
        let answers: Vec<_> = answers.iter().copied().filter(same).collect();
        let expected = card.expected();
        match answers.last() {
            None => Need::New,
            Some(last) if last.verdict == Verdict::Under => Need::Dangerous,
            Some(last) if last.verdict != Verdict::Right => Need::Missed,
            Some(_) => {
                // Having known an answer that has since changed is no help.
                let current = answers.rsplit(|r| r.expected != expected).next();
                match current.and_then(|answers| self.due(answers)) {
                    None => Need::Missed,
                    Some(due) if due <= self.now => Need::Due(due),
                    Some(due) => Need::Known(due),
                }
            }
        }
    }

    /// When an item falls due, after these answers to it.
    fn due(&self, answers: &[&Record]) -> Option<Timestamp> {
        let mut memory: Option<MemoryState> = None;
        let (mut last, mut days) = (None, 0.0);
        for answer in answers {
            let hours = last.map_or(0, |last| answer.at.duration_since(last).as_hours());
            let elapsed = u32::try_from((hours + 12) / 24).unwrap_or(0);
            let next = self.model.next_states(memory, RETENTION, elapsed).ok()?;
            let (quick, slow) = bounds(answer.kind);
            let state = match answer.verdict {
                Verdict::Right if answer.took <= quick => next.easy,
                Verdict::Right if answer.took <= slow => next.good,
                Verdict::Right => next.hard,
                _ => next.again,
            };
            (memory, last, days) = (Some(state.memory), Some(answer.at), state.interval);
        }
        let interval = SignedDuration::try_from_secs_f32(days * SECONDS_A_DAY).ok()?;
        last?.checked_add(interval).ok()
    }
}

/// The times within which a right answer came easily, and beyond which it came hard. A lookup
/// takes reading and typing; the other kinds take one key.
fn bounds(kind: Kind) -> (Duration, Duration) {
    let (quick, slow) = match kind {
        Kind::Lookup => (12, 40),
        Kind::Recall | Kind::Traps | Kind::Shift | Kind::Changes => (3, 12),
    };
    (Duration::from_secs(quick), Duration::from_secs(slow))
}
