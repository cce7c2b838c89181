//! Calls and their clocks. Nothing here reads a terminal, a file or the time: `now` is an argument.
//!
//! ```text
//! Request ──resolve──▶ Coding ──▶ Event, Event… ──fold──▶ Call ──Rules──▶ Due, Pressure
//!    └─▶ Need (a suffix, a priority, an appointment)        └──▶ sort (the board), Report
//! ```
//!
//! The rules read only a priority's assignment class and objective, so they hold on any grid.

mod call;
mod coding;
mod event;
mod order;
mod report;
mod rules;
mod time;

pub use call::{Call, CallId, Ending, Refusal, Stage};
pub use coding::{Basis, Coding, Need, Request};
pub use event::{Action, Event, Remark};
pub use order::sort;
pub use report::{PriorityTotals, Report};
pub use rules::{ClockStatus, Due, Rules};
pub use time::{BadTime, Direction, When};

#[cfg(test)]
pub mod tests;
