//! The bell: it rings while a call asks for something that nobody here has acknowledged.

use std::collections::HashSet;

use jiff::{SignedDuration, Timestamp};

use crate::calls::{Call, CallId, ClockStatus, Due, Rules};

/// A call, what it asks for and since when, and whether it is overdue. So a reminder is a new
/// alert, and so is an "assign now" that goes overdue.
type Alert = (CallId, Option<(Due, Timestamp)>, bool);

#[derive(Default)]
pub struct Bell {
    raised: HashSet<Alert>,
    acknowledged: HashSet<Alert>,
    rung: Option<Timestamp>,
}

impl Bell {
    pub fn watch(&mut self, calls: &[Call], rules: &Rules, now: Timestamp) {
        let asking = calls.iter().filter(|call| rules.due(call, now).is_some());
        let overdue = |call| rules.clock_status(call, now) == ClockStatus::Overdue;
        self.raised = asking
            .map(|call| (call.id, rules.next_due(call), overdue(call)))
            .collect();
        self.acknowledged
            .retain(|alert| self.raised.contains(alert));
        if !self.is_pending() {
            self.rung = None;
        }
    }

    pub fn is_pending(&self) -> bool {
        !self.raised.is_subset(&self.acknowledged)
    }

    pub fn acknowledge(&mut self) {
        self.acknowledged.clone_from(&self.raised);
        self.rung = None;
    }

    /// Whether to ring at this instant.
    pub fn should_ring(&mut self, interval: SignedDuration, now: Timestamp) -> bool {
        let rested = self
            .rung
            .is_none_or(|at| now.duration_since(at).abs() >= interval);
        let rings = rested && self.is_pending();
        if rings {
            self.rung = Some(now);
        }
        rings
    }
}
