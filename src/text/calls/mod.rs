//! What is said of a call, the same in the console and on the command line.

mod events;
mod refusals;

use jiff::Timestamp;

use super::entry::{self, labelled};
use super::time::{Local, duration};
use super::{Text, join, plain};
use crate::calls::{Basis, Call, ClockStatus, Coding, Due, Remark, Rules, Stage};
use crate::grid::Objective;
pub use events::*;
pub use refusals::*;

/// How many characters of its note a call's summary gives.
const SUMMARY_NOTE: usize = 30;

phrases! {
    ASSIGN_NOW = "AFFECTER MAINTENANT", "ASSIGN NOW";
    REEVALUATE = "RÉÉVALUER", "RE-EVALUATE";
    OVERDUE = "EN RETARD", "OVERDUE";
    WARNING = "échéance proche", "due soon";
    WAITING = "en attente", "waiting";
    ASSIGNED = "affecté", "assigned";
    ARRIVED = "sur les lieux", "on scene";
    CLOSED = "fermé", "closed";
    CANCELLED = "annulé", "cancelled";
    WITHDRAWN = "retiré", "withdrawn";
    AT_RISK = "à risque", "at risk";

    NOT_IN_GRID = "Code absent de la grille", "Code not in the grid";
    CHOSEN = "Priorité choisie par le répartiteur", "Priority chosen by the dispatcher";
    chosen_over(printed) = "Priorité choisie par le répartiteur (grille : {printed})", "Priority chosen by the dispatcher (grid: {printed})";
    ELEVATED = "E (élevée) : passe avant les appels de même priorité", "E (elevated): goes first within its priority";
    INFERRED = "Objectif et mode de conduite déduits : la grille ne les donne pas", "Objective and driving mode inferred, not printed";
    HELD = "Différé pour un rendez-vous fixe", "Held for a fixed appointment";
    CHECK_TIME = "HEURE À VÉRIFIER", "CHECK THE TIME";
    CLOCK_SUSPECT =
        "L'horloge du système a été reculée pendant cet appel : corrigez l'heure de réception",
        "The system clock was set back during this call: correct the time of receipt";
    MERGED = "Appels jumelés", "Joined calls";
    RECEIVED = "Reçu", "Received";
    DEADLINE = "Échéance", "Deadline";
    APPOINTMENT = "Rendez-vous", "Appointment";
    REMINDER = "À réévaluer", "Re-evaluate at";
    UNIT = "Véhicule", "Vehicle";
    REFERENCE = "Référence", "Reference";
    NOTE = "Note", "Note";
    TRAVEL = "Trajet", "Travel time";
    HISTORY = "Historique", "History";

    joined(id) = "jumelé à #{id}", "joined to #{id}";
    about(id, what) = "Appel #{id} : {what}", "Call #{id}: {what}";
}

/// The time left, "−01:10" past the deadline, or "+03:20" since receipt where there is none.
/// "*" marks a deadline that rests on an inferred objective.
pub fn clock(call: &Call, now: Timestamp) -> String {
    if call.clock_suspect(now) {
        return "??:??".to_owned();
    }
    let Some(left) = call.remaining(now) else {
        return format!("+{}", duration(call.elapsed(now)));
    };
    let inferred = if call.coding.is_inferred() { "*" } else { "" };
    let sign = if left.is_negative() { "−" } else { "" };
    format!("{sign}{}{inferred}", duration(left))
}

pub fn due(due: Due) -> &'static Text {
    match due {
        Due::AssignNow => &ASSIGN_NOW,
        Due::Reevaluate => &REEVALUATE,
    }
}

pub fn stage(stage: Stage) -> &'static Text {
    match stage {
        Stage::Received => &WAITING,
        Stage::Assigned => &ASSIGNED,
        Stage::Arrived => &ARRIVED,
        Stage::Closed => &CLOSED,
        Stage::Cancelled => &CANCELLED,
        Stage::Withdrawn => &WITHDRAWN,
    }
}

/// The action or alarm that is due on a call, or else its stage.
pub fn state(call: &Call, rules: &Rules, now: Timestamp) -> Text {
    if let Some(into) = call.joined_to() {
        return joined(into);
    }
    let alarm = match (rules.due(call, now), rules.clock_status(call, now)) {
        (Some(asked), _) => due(asked),
        (None, _) if call.is_open() && call.clock_suspect(now) => &CHECK_TIME,
        (None, ClockStatus::Overdue) => &OVERDUE,
        (None, ClockStatus::Warning) if call.assigned.is_some() => &AT_RISK,
        (None, ClockStatus::Warning) => &WARNING,
        (None, _) => return stage(call.stage()).clone(),
    };
    let reached = (call.stage() != Stage::Received).then(|| stage(call.stage()));
    join(reached.into_iter().chain([alarm]), ", ")
}

/// The priority's label, in brackets if it is the dispatcher's choice.
pub fn badge(coding: &Coding) -> String {
    match coding.is_chosen() {
        true => format!("({})", coding.priority.label()),
        false => coding.priority.label().to_owned(),
    }
}

/// "Chutes · Inconscience"
pub fn headline(coding: &Coding) -> Text {
    let (subject, descriptor) = subject(coding, &coding.title);
    join([subject].into_iter().chain(descriptor), " · ")
}

/// A call's diagnosis or protocol `title`, then its descriptor if that adds anything.
pub fn subject(coding: &Coding, title: &Text) -> (Text, Option<Text>) {
    let descriptor = Some(&coding.descriptor).filter(|it| !it.is_empty() && **it != coding.title);
    let lead = (coding.diagnosis.as_ref()).or(Some(title).filter(|it| !it.is_empty()));
    match (lead, descriptor) {
        (Some(lead), _) => (lead.clone(), descriptor.cloned()),
        (None, Some(descriptor)) => (descriptor.clone(), None),
        (None, None) if coding.is_priority_alone() => (coding.priority.name.clone(), None),
        (None, None) => (NOT_IN_GRID.clone(), None),
    }
}

/// "#12 P3 17-B-3 Chutes · 45 rue Roy": enough to know which call is meant.
pub fn summary(call: &Call) -> Text {
    let title = Text::each(|lang| {
        let start = call.coding.title.get(lang).split(['/', '(']).next();
        start.unwrap_or_default().trim().to_owned()
    });
    let (subject, _) = subject(&call.coding, &title);
    let named = plain(format!("#{} {}", call.id, name(&call.coding)));
    let note = call.note.get().map(|note| {
        let start: String = note.chars().take(SUMMARY_NOTE).collect();
        plain(if start.len() < note.len() {
            start + "…"
        } else {
            start
        })
    });
    join([join([named, subject], " ")].into_iter().chain(note), " · ")
}

/// "P3 10-C-1", or "P5" for a call that has no determinant.
pub fn name(coding: &Coding) -> String {
    match coding.is_priority_alone() {
        true => badge(coding),
        false => format!("{} {}", badge(coding), coding.written),
    }
}

/// The driving mode, then the times that govern the call.
pub fn terms(call: &Call, rules: &Rules, local: &Local) -> Vec<Text> {
    let coding = &call.coding;
    let mode = match coding.driving() {
        Some(mode) => Some(entry::driving(mode).clone()),
        None if coding.dispatches => coding.priority.mode.as_ref().map(plain),
        None => Some(entry::NO_DISPATCH.clone()),
    };
    let deadline = call.deadline();
    let by_appointment = deadline == coding.appointment;
    let reminder = rules.next_due(call).filter(|&(due, from)| {
        due == Due::Reevaluate && Some(from) != deadline && from > local.now
    });
    let times = [
        (&RECEIVED, Some(call.received)),
        (
            if by_appointment {
                &APPOINTMENT
            } else {
                &DEADLINE
            },
            deadline,
        ),
        (&REMINDER, reminder.map(|(_, from)| from)),
    ];
    let fastest = coding.objective() == Some(Objective::Fastest);
    let times = times.map(|(label, at)| Some(labelled(label, local.time(at?))));
    let overdue = rules.clock_status(call, local.now) == ClockStatus::Overdue;
    mode.into_iter()
        .chain(fastest.then(|| entry::FASTEST.clone()))
        .chain(times.into_iter().flatten())
        .chain(overdue.then(|| OVERDUE.clone()))
        .chain(call.clock_suspect(local.now).then(|| CLOCK_SUSPECT.clone()))
        .collect()
}

/// "412+415"
pub fn units(call: &Call) -> String {
    let names: Vec<_> = call.units().filter_map(Remark::get).collect();
    names.join("+")
}

/// What dispatchers have entered, each under its label.
pub fn entered(call: &Call) -> Vec<Text> {
    let travel = call.travel_minutes.map(|n| format!("{n} min"));
    let units = units(call);
    let merged: Vec<_> = call.merged.iter().map(|id| format!("#{id}")).collect();
    let merged = merged.join(", ");
    let fields = [
        (&UNIT, Some(&*units).filter(|it| !it.is_empty())),
        (&MERGED, Some(&*merged).filter(|it| !it.is_empty())),
        (&TRAVEL, travel.as_deref()),
        (&REFERENCE, call.reference.get()),
        (&NOTE, call.note.get()),
    ];
    let filled = fields.map(|(label, value)| Some(labelled(label, value?)));
    filled.into_iter().flatten().collect()
}

/// What a reader must know about the priority: that it is chosen, local, inferred or modulated.
pub fn caveats(call: &Call) -> Vec<Text> {
    let coding = &call.coding;
    let basis = match &coding.basis {
        Basis::Printed => None,
        Basis::Local => Some(entry::LOCAL_NOTE.clone()),
        Basis::Chosen { instead_of } => {
            Some(instead_of.as_ref().map_or(CHOSEN.clone(), chosen_over))
        }
    };
    let caveats = [
        (coding.descriptor.is_empty() && !coding.title.is_empty() && coding.code.mpds().is_some())
            .then(|| NOT_IN_GRID.clone()),
        basis,
        coding.is_held().then(|| HELD.clone()),
        call.elevated.then(|| ELEVATED.clone()),
        coding.is_inferred().then(|| INFERRED.clone()),
        coding.priority.modulation.clone(),
    ];
    caveats.into_iter().flatten().collect()
}

#[cfg(test)]
mod tests {
    use crate::calls::Rules;
    use crate::calls::tests::{after, arrived, assigned, call, minute};
    use crate::text::Lang;

    #[test]
    fn a_suspect_clock_does_not_hide_the_stage() {
        for (events, expected) in [
            (vec![], "CHECK THE TIME"),
            (vec![assigned(61)], "assigned, CHECK THE TIME"),
            (vec![assigned(61), arrived(62)], "on scene, CHECK THE TIME"),
            (vec![arrived(62)], "on scene, CHECK THE TIME"),
        ] {
            let call = after(call("P4", 60), events);
            let state = super::state(&call, &Rules::default(), minute(0));
            assert_eq!(state.get(Lang::En), expected);
        }
    }
}
