//! The three ways in which the console asks something: a menu of keys, a question with its answers,
//! and a prompt for a line of text.
//!
//! A dispatcher types without looking, so a new caller's words can land in any of them. Each one
//! hands such words back whole, as [`Reply::Words`], and decides nothing.

mod address;
mod answer_kind;
mod confirmation;
mod menu;
mod prompt;
mod reply;

pub use address::starts_as_address;
pub use answer_kind::AnswerKind;
pub use confirmation::Confirmation;
pub use menu::KeyMenu;
pub use prompt::Prompt;
pub use reply::{PAUSE, Reply, StrayWords};
