//! Training drills. Nothing here reads a terminal, a file or a clock: time is an argument.
//!
//! ```text
//! Grid, cases ─▶ Deck ─▶ selection ─▶ Drill ─▶ Question or Shift ─▶ Mark ─▶ AnswerRecord
//!                         ▲                                                      │
//!              DrillPlan, Schedule ◀──────────── HistoryRecords ◀────────────────┘
//!                                                      └─▶ TraineeReport
//! ```

mod card;
mod cards;
pub mod case;
mod chart;
mod choice;
mod confusion;
mod deck;
mod figures;
mod kind;
mod likeness;
mod mark;
mod missed;
pub mod plan;
mod question;
mod quiz;
mod record;
mod report;
mod rng;
mod schedule;
mod score;
mod selection;
mod session;
mod shift;
mod summary;
pub mod threat;
mod twins;

pub use case::Case;
pub use chart::{Trend, bar, sparkline};
pub use choice::AnswerChoice;
pub use confusion::ConfusionMatrix;
pub use deck::{CardCounts, Deck};
pub use figures::{AnswerStats, ThreatFigures};
pub use kind::DrillKind;
pub use mark::Mark;
pub use missed::MissedCode;
pub use plan::{CardFilter, DrillPlan, Exam, ShiftSettings};
pub use question::{Answer, Question};
pub use record::{
    Absence, AnswerRecord, EntrySnapshot, ExamTerms, HistoryRecords, RankedPriority, SessionInfo,
    printed_wording,
};
pub use report::{SessionFigures, TraineeReport};
pub use schedule::Schedule;
pub use score::{AnswerCounts, Verdict};
pub use session::{Drill, DrillState, Trainee};
pub use shift::{Move, RequiredAction, Shift, Timeline, TimelineEntry};

#[cfg(test)]
pub mod tests;
