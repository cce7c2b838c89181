//! A call as programs see it. Keys may be added here, and never removed or renamed.

use serde::Serialize;

use crate::calls::{Basis, Call, CallId, ClockStatus, Due, Ending, Remark, Rules, Stage};
use crate::cli::json::rfc3339;
use crate::grid::{Assignment, Driving, Lang, Objective, PriorityId, Provenance, Text};
use crate::text::calls as say;
use crate::text::time::Local;

#[derive(Serialize)]
pub struct CallJson<'c> {
    /// 0 until the journal has numbered the call.
    id: CallId,
    code: &'c str,
    priority: &'c PriorityId,
    received: String,
    deadline: Option<String>,
    due: Option<Due>,
    note: Option<&'c str>,
    status: Stage,
    clock: ClockStatus,
    grid: &'c str,
    edition: &'c str,
    protocol_fr: &'c str,
    protocol_en: &'c str,
    descriptor_fr: &'c str,
    descriptor_en: &'c str,
    priority_status: &'static str,
    assignment: Option<Assignment>,
    driving: Option<Driving>,
    otrc_minutes: Option<u16>,
    /// Whether `assignment`, `driving` and `otrc_minutes`, and so the deadline, are printed or
    /// inferred.
    response_status: Option<Provenance>,
    elevated: bool,
    diagnosis: Option<&'c Text>,
    appointment: Option<String>,
    travel_minutes: Option<u16>,
    unit: Option<&'c str>,
    /// Every vehicle, starting with `unit`.
    units: Vec<&'c Remark>,
    reference: Option<&'c str>,
    assigned: Option<String>,
    arrived: Option<String>,
    reevaluated: Option<String>,
    ended: Option<String>,
    cancel_reason: Option<&'c str>,
    within_otrc: Option<bool>,
    /// The call that this one was joined to. Its `status` is then `withdrawn`.
    joined_to: Option<CallId>,
    /// The second reports that were joined to this call.
    joined: &'c [CallId],
    clock_suspect: bool,
    version: usize,
    /// False for a change that still waits in a spool.
    saved: bool,
    /// Only for `open --once`: whether the call is new.
    #[serde(skip_serializing_if = "Option::is_none")]
    created: Option<bool>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    history: Vec<EventJson<'c>>,
}

#[derive(Serialize)]
pub struct EventJson<'c> {
    at: String,
    who: &'c str,
    action: serde_json::Value,
    undone: bool,
    text: Text,
}

impl<'c> CallJson<'c> {
    pub fn new(call: &'c Call, rules: &Rules, local: &Local) -> Self {
        let (coding, time) = (&call.coding, |at| rfc3339(at, &local.zone));
        Self {
            id: call.id.max(CallId(0)),
            code: &coding.written,
            priority: &coding.priority.id,
            received: time(call.received),
            deadline: call.deadline().map(time),
            due: rules.due(call, local.now),
            note: call.note.get(),
            status: call.stage(),
            clock: rules.clock_status(call, local.now),
            grid: &coding.grid,
            edition: &coding.edition,
            protocol_fr: coding.title.get(Lang::Fr),
            protocol_en: coding.title.get(Lang::En),
            descriptor_fr: coding.descriptor.get(Lang::Fr),
            descriptor_en: coding.descriptor.get(Lang::En),
            priority_status: match coding.basis {
                Basis::Printed => "printed",
                Basis::Local => "local",
                Basis::Chosen { .. } => "chosen",
            },
            assignment: coding.assignment(),
            driving: coding.driving(),
            otrc_minutes: coding.objective().and_then(Objective::minutes),
            response_status: coding
                .dispatches
                .then_some(Provenance::of(!coding.is_inferred())),
            elevated: call.elevated,
            diagnosis: coding.diagnosis.as_ref(),
            appointment: coding.appointment.map(time),
            travel_minutes: call.travel_minutes,
            unit: call.unit.get(),
            units: call.units().collect(),
            reference: call.reference.get(),
            assigned: call.assigned.map(time),
            arrived: call.arrived.map(time),
            reevaluated: call.reevaluated.map(time),
            ended: call.ended.as_ref().map(|(at, _)| time(*at)),
            cancel_reason: match &call.ended {
                Some((_, Ending::Cancelled(reason))) => reason.get(),
                _ => None,
            },
            within_otrc: call.met_objective(local.now),
            joined_to: call.joined_to(),
            joined: &call.merged,
            clock_suspect: call.clock_suspect(local.now),
            version: call.history().len(),
            saved: true,
            created: None,
            history: Vec::new(),
        }
    }

    pub fn with_history(self, call: &'c Call, local: &Local) -> Self {
        let steps = 0..call.history().len();
        let history = steps
            .map(|step| EventJson::new(call, step, local))
            .collect();
        Self { history, ..self }
    }

    pub fn with_saved(self, saved: bool) -> Self {
        Self { saved, ..self }
    }

    pub fn with_created(self, created: Option<bool>) -> Self {
        Self { created, ..self }
    }
}

impl<'c> EventJson<'c> {
    pub fn new(call: &'c Call, step: usize, local: &Local) -> Self {
        let event = &call.history()[step];
        Self {
            at: rfc3339(event.at, &local.zone),
            who: &event.who,
            // Only the action's name: the rest of its stored form is not for programs to rely on.
            action: serde_json::to_value(&event.action).unwrap_or_default()["action"].take(),
            undone: call.is_undone(step),
            text: say::step(call, step, local),
        }
    }
}
