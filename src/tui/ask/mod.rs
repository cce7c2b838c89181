//! The three ways in which the console asks something: a menu of keys, a question with its answers,
//! and a prompt for a line of text.
//!
//! A dispatcher types without looking, so a new caller's words can land in any of them. Each one
//! hands such words back whole, as [`Reply::Words`], and decides nothing.

mod answer_kind;
mod menu;
mod prompt;
mod question;
mod reply;

pub use answer_kind::AnswerKind;
pub use menu::Menu;
pub use prompt::Prompt;
pub use question::Question;
pub use reply::{Reply, Words};
