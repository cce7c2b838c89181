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
pub use choice::Choice;
pub use deck::{Deck, Stock};
pub use kind::Kind;
pub use plan::{Exam, Filter, Pace, Plan};
pub use question::{Answer, Mark, Question};
pub use record::{About, Paper, Ranked, Record, SessionInfo, printed_wording};
pub use report::{Confusion, Figures, Report, SessionFigures};
pub use schedule::Schedule;
pub use score::{AnswerCounts, Verdict};
pub use session::{Drill, Scene, Trainee};
pub use shift::{Move, Shift};

#[cfg(test)]
pub mod tests;
