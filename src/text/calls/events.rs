//! What is said of each event in a call's history.

use jiff::Timestamp;

use super::{
    APPOINTMENT, ARRIVED, ASSIGNED, CANCELLED, CLOSED, NOTE, REFERENCE, TRAVEL, UNIT, WITHDRAWN,
    joined, name,
};
use crate::calls::{Call, CallAction, Event, Remark};
use crate::text::entry::labelled;
use crate::text::time::Local;
use crate::text::{Text, plain};

phrases! {
    opened(coding) = "ouvert en {coding}", "opened as {coding}";
    UNASSIGNED = "véhicule retiré", "vehicle taken off";
    REEVALUATED = "réévalué, sans changement", "re-evaluated, no change";
    recoded(coding) = "réévalué en {coding}", "re-evaluated as {coding}";
    unit_added(unit) = "véhicule ajouté : {unit}", "further vehicle: {unit}";
    unit_released(unit) = "véhicule {unit} retiré", "vehicle {unit} taken off";
    diverted(unit) = "véhicule {unit} détourné vers un autre appel", "vehicle {unit} diverted to another call";
    diverted_to(unit, id) = "véhicule {unit} détourné vers l'appel #{id}", "vehicle {unit} diverted to call #{id}";
    merged(id) = "appel #{id} jumelé à celui-ci", "call #{id} joined to this one";
    merged_as(id, coding) = "appel #{id} jumelé à celui-ci, qui passe en {coding}", "call #{id} joined to this one, which becomes {coding}";
    REOPENED = "rouvert", "reopened";
    HOLD_LIFTED = "rendez-vous retiré", "appointment removed";
    NOTE_ADDED = "ajout à la note", "added to the note";
    timed(what, time) = "{what} à {time}", "{what} at {time}";
    receipt_corrected(time) = "heure de réception corrigée : {time}", "receipt corrected to {time}";
    MARKED = "marqué E (élevée)", "marked E (elevated)";
    UNMARKED = "marque E retirée", "E mark removed";
    undid(what) = "défait : {what}", "undone: {what}";
    undone(what) = "{what} (défait)", "{what} (undone)";
    overtaken(who, what) = "{who} a agi avant vous ({what})", "{who} acted before you ({what})";
}

/// What the event at index `step` of the call's history did.
pub fn step(call: &Call, step: usize, local: &Local) -> Text {
    let Some(Event { at, action, .. }) = call.history().get(step) else {
        return Text::default();
    };
    let when = |what: Text, time: &Timestamp| match time == at {
        true => what,
        false => timed(what, local.time(*time)),
    };
    let field = |label: &Text, text: &Remark| labelled(label, text.get().unwrap_or("—"));
    match action {
        CallAction::Opened { coding, .. } => opened(name(coding)),
        CallAction::Assigned { time, unit } => match unit.get() {
            Some(unit) => labelled(when(ASSIGNED.clone(), time), unit),
            None => when(ASSIGNED.clone(), time),
        },
        CallAction::Unassigned => UNASSIGNED.clone(),
        CallAction::UnitAdded { unit } => unit_added(unit),
        CallAction::UnitReleased { unit } => unit_released(unit),
        CallAction::Diverted { unit, to: None } => diverted(unit),
        CallAction::Diverted { unit, to: Some(to) } => diverted_to(unit, to),
        CallAction::Joined { into } => joined(into),
        CallAction::Merged(report) => match &report.coding {
            Some(coding) => merged_as(report.from, name(coding)),
            None => merged(report.from),
        },
        CallAction::Reopened => REOPENED.clone(),
        CallAction::HoldLifted => HOLD_LIFTED.clone(),
        CallAction::NoteAdded { text } => field(&NOTE_ADDED, text),
        CallAction::Arrived { time } => when(ARRIVED.clone(), time),
        CallAction::Reevaluated { coding: None } => REEVALUATED.clone(),
        CallAction::Reevaluated {
            coding: Some(coding),
        } => recoded(name(coding)),
        CallAction::Closed => CLOSED.clone(),
        CallAction::Cancelled { reason } => field(&CANCELLED, reason),
        CallAction::Withdrawn => WITHDRAWN.clone(),
        CallAction::Receipt { time } => receipt_corrected(local.time(*time)),
        CallAction::Appointment { time } => labelled(&APPOINTMENT, local.time(*time)),
        CallAction::Unit { text } => field(&UNIT, text),
        CallAction::Reference { text } => field(&REFERENCE, text),
        CallAction::Note { text } => field(&NOTE, text),
        CallAction::Travel { minutes: Some(n) } => labelled(&TRAVEL, format!("{n} min")),
        CallAction::Travel { minutes: None } => field(&TRAVEL, &Remark::default()),
        CallAction::Elevated { on: true } => MARKED.clone(),
        CallAction::Elevated { on: false } => UNMARKED.clone(),
        CallAction::Undone { step: earlier } if *earlier < step => {
            undid(self::step(call, *earlier, local))
        }
        CallAction::Undone { .. } => Text::default(),
    }
}

/// When, who and what, for each event of the call.
pub fn history(call: &Call, local: &Local) -> Vec<[Text; 3]> {
    let line = |(index, event): (usize, &Event)| {
        let what = step(call, index, local);
        let what = if call.is_undone(index) {
            undone(what)
        } else {
            what
        };
        [plain(local.time(event.at)), plain(&event.who), what]
    };
    call.history().iter().enumerate().map(line).collect()
}

/// What the call's latest event did.
pub fn latest(call: &Call, local: &Local) -> Text {
    step(call, call.history().len() - 1, local)
}

/// Tells a dispatcher who changed the call first, and what that change was.
pub fn conflict(call: &Call, local: &Local) -> Text {
    let who = call.history().last().map_or("", |event| &event.who);
    overtaken(who, latest(call, local))
}
