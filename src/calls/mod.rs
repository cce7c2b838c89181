//! Calls and their clocks. Nothing here reads a terminal, a file or the time: `now` is an argument.
//!
//! ```text
//! Request ──resolve──▶ Coding ──▶ Event, Event… ──fold──▶ Call ──Rules──▶ Due, ClockStatus
//!    └─▶ Need (a suffix, a priority, an appointment)        └──▶ sort (the board), Report
//! ```
//!
//! The rules read only a priority's assignment class and objective, so they hold on any grid.

mod call;
mod check;
mod coding;
mod event;
mod find;
mod order;
mod pair;
mod report;
mod request;
mod rules;
mod stage;
mod time;
mod typed_code;

pub use call::{Call, Ending};
pub use coding::{Basis, Coding};
pub use event::{CallAction, Event, Remark, SecondReport};
pub use find::find;
pub use order::sort;
pub use pair::{divert, join, undo};
pub use report::{PriorityTotals, Report};
pub use request::{Need, Request, protocol_of, suffix_matters};
pub use rules::{ClockStatus, Due, Rules};
pub use stage::{CallId, Refusal, Stage};
pub use time::{BadTime, Direction, When, minutes};
pub use typed_code::BadCode;

#[cfg(test)]
pub mod tests;
