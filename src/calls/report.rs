//! Response times by priority.

use std::collections::BTreeMap;

use jiff::{SignedDuration, Timestamp};

use super::{Call, Stage};
use crate::grid::{Priority, PriorityId};

/// Totals for each priority of each grid. A call counts under the priority that it has last.
#[derive(Debug, Default)]
pub struct Report(BTreeMap<(String, PriorityId), PriorityTotals>);

/// The counts and response times of one priority of one grid.
#[derive(Debug)]
pub struct PriorityTotals {
    pub grid: String,
    pub priority: Priority,
    /// Every call, cancelled ones too.
    pub count: usize,
    pub cancelled: usize,
    /// Reached within the objective.
    pub within: usize,
    /// Reached late, or still waiting past the deadline.
    pub late: usize,
    /// Calls whose times cannot all be true. They are counted, but neither timed nor judged.
    pub clock_suspect: usize,
    /// The time from receipt to arrival of each call that was reached.
    responses: Vec<SignedDuration>,
}

impl Report {
    pub fn add(&mut self, call: &Call, now: Timestamp) {
        if call.stage() == Stage::Withdrawn {
            return;
        }
        let coding = &call.coding;
        let key = (coding.grid.clone(), coding.priority.id.clone());
        let totals = self.0.entry(key).or_insert_with(|| PriorityTotals {
            grid: coding.grid.clone(),
            priority: coding.priority.clone(),
            count: 0,
            cancelled: 0,
            within: 0,
            late: 0,
            clock_suspect: 0,
            responses: Vec::new(),
        });
        totals.count += 1;
        totals.cancelled += usize::from(call.stage() == Stage::Cancelled);
        if call.clock_suspect(now) {
            totals.clock_suspect += 1;
            return;
        }
        match call.met_objective(now) {
            Some(true) => totals.within += 1,
            Some(false) => totals.late += 1,
            None => {}
        }
        totals
            .responses
            .extend(call.arrived.map(|_| call.elapsed(now)));
    }

    /// Each priority's totals, by grid and then most urgent first.
    pub fn into_totals(self) -> Vec<PriorityTotals> {
        let mut by_priority: Vec<_> = self.0.into_values().collect();
        by_priority.sort_by_cached_key(|totals| (totals.grid.clone(), totals.priority.rank));
        for totals in &mut by_priority {
            totals.responses.sort_unstable();
        }
        by_priority
    }
}

impl PriorityTotals {
    pub fn arrived(&self) -> usize {
        self.responses.len()
    }

    /// The share that met the objective, among the calls for which that is known.
    pub fn share_within(&self) -> Option<f64> {
        let known = self.within + self.late;
        (known > 0).then(|| self.within as f64 / known as f64)
    }

    pub fn median(&self) -> Option<SignedDuration> {
        let last = self.responses.len().checked_sub(1)?;
        Some((self.responses[last / 2] + self.responses[last.div_ceil(2)]) / 2)
    }

    /// The 90th percentile, by nearest rank: the time within which nine patients in ten were
    /// reached.
    pub fn ninetieth(&self) -> Option<SignedDuration> {
        let rank = (self.responses.len() * 9).div_ceil(10);
        Some(self.responses[rank.checked_sub(1)?])
    }
}
