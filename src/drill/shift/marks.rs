//! The marks of a shift's moves, and their explanations.

use std::time::Duration;

use super::script::Scripted;
use crate::calls::Due;
use crate::drill::mark::Given;
use crate::drill::{DrillKind, Mark, Verdict};
use crate::grid::Text;
use crate::text::shift as say;

/// What a move is, in no language.
const ASSIGN: &str = "assign";
const REEVALUATE: &str = "reevaluate";
const LEAVE: &str = "leave";

/// `given` was assigned, where the board had `right` first.
pub fn assignment(given: &Scripted, right: &Scripted, took: Duration) -> Mark {
    let done = Given::word(ASSIGN, say::assign(&given.call));
    let mark = Mark {
        given: Some(done),
        took,
        ..expecting(right, ASSIGN, say::assign(&right.call))
    };
    if given.call.id == right.call.id {
        return judged(mark, Verdict::Right, say::IN_ORDER.clone());
    }
    let rank = |scripted: &Scripted| Some(scripted.call.coding.priority.rank);
    let verdict = Verdict::miss(rank(given), rank(right));
    judged(mark, verdict, say::goes_first(&right.call, &given.call))
}

pub fn reevaluation(call: &Scripted, took: Duration) -> Mark {
    let mark = Mark {
        given: Some(Given::word(REEVALUATE, say::reevaluate(&call.call))),
        took,
        ..expecting(call, REEVALUATE, say::reevaluate(&call.call))
    };
    judged(mark, Verdict::Right, say::OVERDUE.clone())
}

/// A re-evaluation that the rules did not ask for.
pub fn needless(call: &Scripted, took: Duration) -> Mark {
    let mark = Mark {
        right: say::leave(&call.call),
        expected: LEAVE.to_owned(),
        ..reevaluation(call, took)
    };
    judged(mark, Verdict::Wrong, say::NOT_DUE.clone())
}

/// What was due was not done in time.
pub fn lapse(call: &Scripted, due: Due) -> Mark {
    match due {
        Due::AssignNow => {
            let mark = expecting(call, ASSIGN, say::assign(&call.call));
            judged(mark, Verdict::Under, say::LEFT_WAITING.clone())
        }
        Due::Reevaluate => {
            let mark = expecting(call, REEVALUATE, say::reevaluate(&call.call));
            judged(mark, Verdict::Unanswered, say::OVERDUE.clone())
        }
    }
}

pub fn abandoned(call: &Scripted) -> Mark {
    let mark = expecting(call, ASSIGN, say::assign(&call.call));
    judged(mark, Verdict::Unanswered, say::NEVER_ASSIGNED.clone())
}

fn expecting(call: &Scripted, expected: &str, right: Text) -> Mark {
    Mark {
        kind: DrillKind::Shift,
        verdict: Verdict::Unanswered,
        asked: Text::default(),
        right,
        given: None,
        entry: call.card.entry.clone(),
        why: Vec::new(),
        neighbour: None,
        took: Duration::ZERO,
        recognition: None,
        sign: None,
        item: call.card.item(),
        expected: expected.to_owned(),
    }
}

fn judged(mark: Mark, verdict: Verdict, why: Text) -> Mark {
    let why = vec![why];
    Mark {
        verdict,
        why,
        ..mark
    }
}
