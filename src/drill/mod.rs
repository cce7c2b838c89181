//! Training drills. Nothing here reads a terminal, a file or a clock: time is an argument.
//!
//! ```text
//! Grid, Cases ─▶ Deck ─┬─ Plan, Schedule ─▶ Drill ─▶ Question or Shift ─▶ Mark ─▶ Record
//!                      └───────────────────────────── history ◀──────────────────────┴─▶ Report
//! ```

mod card;
mod cards;
pub mod case;
mod chart;
mod choice;
mod deck;
mod kind;
mod likeness;
pub mod plan;
mod question;
mod quiz;
mod record;
mod report;
mod rng;
mod schedule;
mod score;
mod session;
mod shift;
mod summary;

pub use case::Case;
pub use chart::{Trend, bar};
pub use choice::AnswerChoice;
pub use deck::{CardCounts, Deck};
pub use kind::DrillKind;
pub use plan::{CardFilter, DrillPlan, Exam, Pace};
pub use question::{Answer, Mark, Question};
pub use record::{
    AnswerRecord, EntrySnapshot, ExamTerms, RankedPriority, SessionInfo, printed_wording,
};
pub use report::{Confusion, Figures, SessionFigures, TraineeReport};
pub use schedule::Schedule;
pub use score::{AnswerCounts, Verdict};
pub use session::{Drill, DrillState, Trainee};
pub use shift::{Move, Shift};

#[cfg(test)]
pub mod tests;
