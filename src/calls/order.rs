//! The board's order: the order in which to assign.
//!
//! Waiting calls come before assigned ones, and those before arrived ones. Then come the class, the
//! deadline, the priority, the E mark and the time of receipt.
//!
//! "E goes first within its priority" cannot be a comparison between two calls: with a P4 due at
//! 10:00, a P7 at 10:10 and an E-marked P4 at 10:20, each would come before the next, in a circle.
//! So an E call borrows the earliest deadline of its priority, and every call has one sort key.

use std::collections::HashMap;

use jiff::Timestamp;

use super::{Call, Stage};
use crate::grid::Assignment;

/// The assignment classes, in the order in which the board lists them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Tier {
    Immediate,
    /// The call's grid has no classes, so nothing says that the call may wait.
    Unclassed,
    Urgent,
    NonUrgent,
    NoDispatch,
}

pub fn sort(calls: &mut [Call]) {
    let mut earliest = HashMap::new();
    for call in &*calls {
        let slot = earliest
            .entry(priority_group(call))
            .or_insert(Timestamp::MAX);
        *slot = deadline(call).min(*slot);
    }
    calls.sort_by_cached_key(|call| {
        let own = deadline(call);
        let borrowed = call.elevated.then(|| earliest[&priority_group(call)]);
        (
            (call.stage(), tier(call), borrowed.unwrap_or(own)),
            (call.coding.priority.rank, !call.elevated),
            (own, call.received, call.id),
        )
    });
}

/// The key of the calls that an E mark puts `call` ahead of: same stage, grid and priority.
fn priority_group(call: &Call) -> (Stage, String, usize) {
    (
        call.stage(),
        call.coding.grid.clone(),
        call.coding.priority.rank,
    )
}

fn tier(call: &Call) -> Tier {
    match call.coding.queue {
        _ if !call.coding.dispatches => Tier::NoDispatch,
        Some(Assignment::Immediate) => Tier::Immediate,
        None => Tier::Unclassed,
        Some(Assignment::Urgent) => Tier::Urgent,
        Some(Assignment::NonUrgent) => Tier::NonUrgent,
    }
}

/// The deadline that orders `call`. Calls that may not wait are ordered by priority alone.
fn deadline(call: &Call) -> Timestamp {
    let may_wait = tier(call) > Tier::Unclassed;
    let deadline = call.deadline().filter(|_| may_wait);
    deadline.unwrap_or(Timestamp::MAX)
}
