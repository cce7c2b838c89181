//! Asking for an appointment, when a call is opened or later.

use jiff::{SignedDuration, Timestamp};

use crate::calls::{Direction, When};
use crate::text::board as say;
use crate::text::time::Local;
use crate::tui::ask::{AnswerKind, Confirmation, Prompt};

/// A time of day that next comes further off than this has only just passed.
const FAR_AHEAD: SignedDuration = SignedDuration::from_hours(12);

pub fn prompt() -> Prompt {
    Prompt::new(
        &say::ASK_APPOINTMENT,
        AnswerKind::Time(Direction::Future),
        "",
    )
}

/// The question to ask if `typed`, which was read as `next`, may as well mean the time that has
/// just passed. `decide` gives the answer for each reading.
pub fn which_day<T: Clone>(
    typed: &str,
    next: Timestamp,
    local: &Local,
    decide: impl Fn(Timestamp) -> T,
) -> Option<Confirmation<T>> {
    let is_time_of_day = matches!(typed.parse(), Ok(When::OfDay(_)));
    if !is_time_of_day || next.duration_since(local.now) <= FAR_AHEAD {
        return None;
    }
    let past = local.read(typed, Direction::Past).ok()?;
    let question = Confirmation::new(say::which_day(typed))
        .answer('1', say::late_for(say::instant(past, local)), decide(past))
        .answer('2', say::next_one(say::instant(next, local)), decide(next));
    Some(question)
}
