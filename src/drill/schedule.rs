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
use super::{AnswerRecord, DrillKind, Verdict};

/// An item comes back when the odds of recalling it have fallen to this.
const RETENTION: f32 = 0.9;
const SECONDS_A_DAY: f32 = 86_400.0;

/// How much an item needs to be asked, most first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum ReviewNeed {
    /// The last answer was an under-triage.
    Dangerous,
    /// The last answer was wrong, or the right answer has changed since.
    Missed,
    /// The item fell due at this time.
    Due(Timestamp),
    New,
    /// The item will fall due at this time.
    Known(Timestamp),
}

/// Tells from a trainee's past answers which cards are due.
pub struct Schedule<'h> {
    model: FSRS,
    /// The answers to each item, oldest first.
    answers: HashMap<&'h str, Vec<&'h AnswerRecord>>,
    now: Timestamp,
}

impl<'h> Schedule<'h> {
    /// `history` is one trainee's, oldest first.
    pub fn new(history: &'h [AnswerRecord], now: Timestamp) -> Self {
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

    pub fn need(&self, card: &Card) -> ReviewNeed {
        let Some(answers) = self.answers.get(&*card.item()) else {
            return ReviewNeed::New;
        };
        // On another grid, the same code is the same item only if it has the same wording.
        let entry = card.entry.get();
        let (grid, wording) = (entry.grid.id(), printed_wording(entry));
        let same = |r: &&AnswerRecord| r.session.grid == grid || r.about.wording == wording;
        let answers: Vec<_> = answers.iter().copied().filter(same).collect();
        let expected = card.expected();
        match answers.last() {
            None => ReviewNeed::New,
            Some(last) if last.verdict == Verdict::Under => ReviewNeed::Dangerous,
            Some(last) if last.verdict != Verdict::Right => ReviewNeed::Missed,
            Some(_) => {
                // Having known an answer that has since changed is no help.
                let current = answers.rsplit(|r| r.expected != expected).next();
                match current.and_then(|answers| self.due(answers)) {
                    None => ReviewNeed::Missed,
                    Some(due) if due <= self.now => ReviewNeed::Due(due),
                    Some(due) => ReviewNeed::Known(due),
                }
            }
        }
    }

    /// When an item falls due, after these answers to it.
    fn due(&self, answers: &[&AnswerRecord]) -> Option<Timestamp> {
        let mut memory: Option<MemoryState> = None;
        let (mut last, mut days) = (None, 0.0);
        for answer in answers {
            let hours = last.map_or(0, |last| answer.at.duration_since(last).as_hours());
            let elapsed = u32::try_from((hours + 12) / 24).unwrap_or(0);
            let next = self.model.next_states(memory, RETENTION, elapsed).ok()?;
            let (quick, slow) = answer_time_limits(answer.kind);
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

/// The time within which a right answer counts as easy, and the time beyond which it counts as
/// hard. A lookup takes reading and typing, and a threat takes listening; the other kinds take one
/// key.
fn answer_time_limits(kind: DrillKind) -> (Duration, Duration) {
    let (quick, slow) = match kind {
        DrillKind::Lookup => (12, 40),
        DrillKind::Threats => (12, 25),
        DrillKind::Recall | DrillKind::Traps | DrillKind::Shift | DrillKind::Changes => (3, 12),
    };
    (Duration::from_secs(quick), Duration::from_secs(slow))
}
