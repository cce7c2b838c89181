//! The published rules on which call an ambulance goes to.
//!
//! The live board orders every pair of calls, and much of that order is our own. A shift marks only
//! what is published, so where none of these rules applies, either choice is right.

use jiff::Timestamp;

use super::script::is_immediate;
use crate::calls::{Call, Due, Rules};
use crate::grid::{Assignment, Text};
use crate::text::shift as say;

/// Why one waiting call has to go before another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Precedence {
    /// The first call is to be assigned without delay, and the other may wait.
    Immediate,
    /// Neither call may wait, and the first is higher on the scale.
    HigherPriority,
    /// The first call is urgent and its objective is at risk, while the other may wait.
    ObjectiveAtRisk,
    /// The calls have the same priority, and only the first is marked E.
    MarkedE,
}

impl Precedence {
    /// The rule that puts `first` before `other`, if there is one.
    pub fn between(first: &Call, other: &Call, rules: &Rules, now: Timestamp) -> Option<Self> {
        let (ours, theirs) = (&first.coding.priority, &other.coding.priority);
        let cannot_wait = |call| rules.due(call, now) == Some(Due::AssignNow);
        let same_level = ours.rank == theirs.rank;
        match (is_immediate(ours), is_immediate(theirs)) {
            (true, false) => Some(Self::Immediate),
            (false, true) => None,
            // Transfers have a scale of their own, which the source does not rank against a P1.
            (true, true)
                if ours.rank < theirs.rank
                    && (ours.rank == 0 || ours.transfer == theirs.transfer) =>
            {
                Some(Self::HigherPriority)
            }
            // Between an E and an objective at risk, the source does not say which gives way.
            _ if cannot_wait(first) && !cannot_wait(other) => {
                (!(same_level && other.elevated)).then_some(Self::ObjectiveAtRisk)
            }
            _ if cannot_wait(other) && !cannot_wait(first) => None,
            _ => (same_level && first.elevated && !other.elevated).then_some(Self::MarkedE),
        }
    }

    pub fn text(self, first: &Call, other: &Call) -> Text {
        let (name, other) = (say::name(first), say::name(other));
        match self {
            Self::Immediate => say::rule_immediate_first(name, other),
            Self::HigherPriority => say::rule_higher_first(name, other),
            Self::ObjectiveAtRisk => say::rule_at_risk_first(name, other),
            Self::MarkedE => say::rule_e_first(name, other),
        }
    }
}

/// The rule under which it was right to assign `call`.
pub fn why_assign(call: &Call, rules: &Rules, now: Timestamp) -> &'static Text {
    match (call.coding.assignment(), rules.due(call, now)) {
        (Some(Assignment::Immediate), _) => &say::RULE_IMMEDIATE,
        (_, Some(Due::AssignNow)) => &say::RULE_AT_RISK,
        _ => &say::RULE_FREE_CHOICE,
    }
}
