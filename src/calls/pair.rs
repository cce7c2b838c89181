//! Changes that involve two calls: joining a second report, and diverting a vehicle.
//!
//! Each gives an action for each call, in the order in which to save them. If only the first were
//! saved, no patient would be left without a clock or with a vehicle that is not coming.

use jiff::Timestamp;

use super::check::require;
use super::{Call, CallAction, Refusal, Remark, SecondReport, Stage};

/// Joins `second`, another report of the same incident, to `first`. The first keeps its number, and
/// gets the earlier receipt, the higher priority, and the second's vehicles and note.
pub fn join<'c>(first: &'c Call, second: &'c Call) -> Result<[(&'c Call, CallAction); 2], Refusal> {
    require(first.id != second.id, Refusal::SameCall)?;
    for call in [first, second] {
        require(call.is_open(), call.stage_refusal())?;
        require(call.id.is_final(), Refusal::Unnumbered)?;
    }
    require(first.coding.grid == second.coding.grid, Refusal::OtherGrid)?;
    let urgency = |call: &Call| (!call.coding.dispatches, call.coding.priority.rank);
    let sent = second.units().filter(|unit| second.occupies(unit));
    let report = SecondReport {
        from: second.id,
        coding: (urgency(second) < urgency(first)).then(|| second.coding.clone()),
        received: second.received,
        assigned: second.assigned,
        arrived: second.arrived,
        units: sent.cloned().collect(),
        note: second.note.clone(),
        elevated: second.elevated,
    };
    Ok([
        (first, CallAction::Merged(Box::new(report))),
        (second, CallAction::Joined { into: first.id }),
    ])
}

/// Takes `unit` off the call `from`, and sends it to the call `to`.
pub fn divert<'c>(
    unit: &Remark,
    from: &'c Call,
    to: &'c Call,
    now: Timestamp,
) -> Result<[(&'c Call, CallAction); 2], Refusal> {
    require(from.id != to.id, Refusal::SameCall)?;
    require(to.is_open(), to.stage_refusal())?;
    let diverted = CallAction::Diverted {
        unit: unit.clone(),
        to: to.id.is_final().then_some(to.id),
    };
    Ok([(from, diverted), (to, to.send(unit.clone(), now))])
}

impl Call {
    /// The action that sends `unit`: the assignment of a waiting call, or else a further vehicle.
    pub fn send(&self, unit: Remark, now: Timestamp) -> CallAction {
        match self.stage() {
            Stage::Received => CallAction::Assigned { time: now, unit },
            _ => CallAction::UnitAdded { unit },
        }
    }
}
