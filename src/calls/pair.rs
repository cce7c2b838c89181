//! Changes that involve two calls: joining a second report, diverting a vehicle, and undoing those.
//!
//! Each gives an action for each call, in the order in which to save them. If only the first were
//! saved, no patient would be left without a clock or with a vehicle that is not coming.

use jiff::Timestamp;

use super::check::require;
use super::{Call, CallAction, CallId, Event, Refusal, Remark, SecondReport, Stage};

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
    let mut units: Vec<_> = sent.cloned().collect();
    if units.is_empty() && first.stage() == Stage::Received && second.stage() > Stage::Received {
        units.push(Remark::default());
    }
    let report = SecondReport {
        from: second.id,
        coding: (urgency(second) < urgency(first)).then(|| second.coding.clone()),
        received: second.received,
        assigned: second.assigned,
        arrived: second.arrived,
        units,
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

/// Takes back the latest step of `call`. If that is half of a join or a diversion, this also takes
/// back the other half, which is looked for in `others`.
pub fn undo<'c>(
    call: &'c Call,
    others: &'c [Call],
) -> Result<Vec<(&'c Call, CallAction)>, Refusal> {
    let latest = call.latest_event();
    let has_other_half = |other: &&Call| {
        let mut events = other.effective_events().into_iter();
        other.id != call.id && events.any(|event| are_halves(latest, event))
    };
    let mut actions = vec![(call, call.undo())];
    let Some(other) = others.iter().find(has_other_half) else {
        return Ok(actions);
    };
    if are_halves(latest, other.latest_event()) {
        actions.push((other, other.undo()));
    } else if !matches!(latest.action, CallAction::Merged(_)) {
        return Err(Refusal::OtherCallChanged(other.id));
    } else if other.joined_to() == Some(call.id) {
        // The second report must return to the board: it may hold the higher priority.
        actions.push((other, CallAction::Reopened));
    }
    // The half that was saved last is taken back first.
    if matches!(
        latest.action,
        CallAction::Merged(_) | CallAction::Diverted { .. }
    ) {
        actions.reverse();
    }
    Ok(actions)
}

/// Whether two events are the halves of one join or diversion. Those share instant and author.
fn are_halves(one: &Event, other: &Event) -> bool {
    let in_order = |first: &Event, second: &Event| match (&first.action, &second.action) {
        (CallAction::Merged(_), CallAction::Joined { .. }) => true,
        (
            CallAction::Diverted { unit, .. },
            CallAction::Assigned { unit: sent, .. } | CallAction::UnitAdded { unit: sent },
        ) => unit == sent,
        _ => false,
    };
    (one.at, &one.who) == (other.at, &other.who) && (in_order(one, other) || in_order(other, one))
}

impl Call {
    /// The other call that the latest step names, if it names one.
    pub fn latest_other_call(&self) -> Option<CallId> {
        match &self.latest_event().action {
            CallAction::Merged(report) => Some(report.from),
            CallAction::Joined { into } => Some(*into),
            CallAction::Diverted { to, .. } => *to,
            _ => None,
        }
    }

    fn latest_event(&self) -> &Event {
        &self.history()[self.latest_step()]
    }

    /// The action that sends `unit`: the assignment of a waiting call, or else a further vehicle.
    pub fn send(&self, unit: Remark, now: Timestamp) -> CallAction {
        match self.stage() {
            Stage::Received => CallAction::Assigned { time: now, unit },
            _ => CallAction::UnitAdded { unit },
        }
    }
}
