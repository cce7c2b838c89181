//! Training drills. Nothing here reads a terminal, a file or a clock: time is an argument.
//!
//! ```text
//! Grid, Cases ─▶ Deck ─┬─ Plan, Schedule ─▶ Drill ─▶ Question or Shift ─▶ Mark ─▶ Record
//!                      └───────────────────────────── history ◀──────────────────────┴─▶ Report
//! ```

mod card;
mod cards;
pub mod case;
mod choice;
mod deck;
mod dice;
mod likeness;
pub mod plan;
mod question;
mod quiz;
mod record;
mod report;
mod schedule;
mod score;
mod session;
mod shift;

pub use case::Case;
pub use choice::{Choice, Facet};
pub use deck::{Deck, Stock};
pub use plan::{Exam, Filter, Kind, Pace, Plan};
pub use question::{Answer, Mark, Question};
pub use record::{About, Paper, Ranked, Record, Sitting, printed_wording};
pub use report::{Confusion, Figures, Report, SittingFigures};
pub use schedule::Schedule;
pub use score::{Tally, UNDER_TRIAGE_WEIGHT, Verdict};
pub use session::{Drill, Scene, Trainee};
pub use shift::{Move, Shift};

#[cfg(test)]
pub mod tests;
