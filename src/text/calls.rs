//! What is said of a call, the same in the console and on the command line.

use jiff::Timestamp;

use super::entry::{self, labelled};
use super::time::{Local, duration};
use super::{Text, join, plain};
use crate::calls::{
    Action, Basis, Call, ClockStatus, Coding, Due, Event, Refusal, Remark, Rules, Stage,
};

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
    ELEVATED = "E (élevée) : passe en premier dans sa priorité", "E (elevated): goes first within its priority";
    INFERRED = "Objectif et mode de conduite déduits, non imprimés", "Objective and driving mode inferred, not printed";
    RECEIVED = "Reçu", "Received";
    DEADLINE = "Échéance", "Deadline";
    APPOINTMENT = "Rendez-vous", "Appointment";
    REMINDER = "Rappel", "Reminder";
    UNIT = "Véhicule", "Unit";
    REFERENCE = "Référence", "Reference";
    NOTE = "Note", "Note";
    TRAVEL = "Trajet", "Travel time";
    HISTORY = "Historique", "History";

    opened(coding) = "ouvert en {coding}", "opened as {coding}";
    UNASSIGNED = "véhicule retiré", "unit taken off";
    REEVALUATED = "réévalué, sans changement", "re-evaluated, no change";
    recoded(coding) = "réévalué en {coding}", "re-evaluated as {coding}";
    timed(what, time) = "{what} à {time}", "{what} at {time}";
    receipt_corrected(time) = "réception corrigée à {time}", "receipt corrected to {time}";
    MARKED = "marqué E (élevée)", "marked E (elevated)";
    UNMARKED = "marque E retirée", "E mark removed";
    undid(what) = "défait : {what}", "undone: {what}";
    undone(what) = "{what} (défait)", "{what} (undone)";

    about(id, what) = "Appel #{id} : {what}", "Call #{id}: {what}";
    unknown(id) = "il n'y a pas d'appel #{id}", "there is no call #{id}";
    already(stage) = "déjà {stage}", "already {stage}";
    NOT_OPENED = "l'appel n'a pas été ouvert", "the call was never opened";
    NOT_ASSIGNED = "aucun véhicule n'est affecté", "no unit is assigned";
    FUTURE = "cette heure est dans le futur", "that time is in the future";
    OUT_OF_ORDER = "la réception doit précéder l'affectation, et l'affectation l'arrivée", "receipt must come before assignment, and assignment before arrival";
    NO_REASON = "une annulation exige un motif", "a cancellation needs a reason";
    NO_APPOINTMENT = "cette priorité ne prend pas de rendez-vous", "this priority takes no appointment";
    NOT_LATEST = "seule la dernière étape peut être défaite", "only the latest step can be undone";
    too_long(limit) = "le texte dépasse {limit} caractères", "the text is over {limit} characters";
    overtaken(who, what) = "{who} a agi avant vous ({what})", "{who} acted before you ({what})";
    no_scale(grid) = "la grille {grid} n'a pas de priorités : aucun appel ne peut s'y ouvrir", "the {grid} grid has no priorities: no call can be opened on it";
}

/// The time left, "−01:10" past the deadline, or "+03:20" since receipt where there is none.
/// "*" marks a deadline that rests on an inferred objective.
pub fn clock(call: &Call, now: Timestamp) -> String {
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

/// What a call asks for or, failing that, where it stands, in at most 20 characters.
pub fn state(call: &Call, rules: &Rules, now: Timestamp) -> Text {
    let alarm = match (rules.due(call, now), rules.clock_status(call, now)) {
        (Some(asked), _) => due(asked),
        (None, ClockStatus::Overdue) => &OVERDUE,
        (None, ClockStatus::Warning) if call.assigned.is_some() => &AT_RISK,
        (None, ClockStatus::Warning) => &WARNING,
        (None, _) => return stage(call.stage()).clone(),
    };
    join(
        call.assigned.map(|_| &ASSIGNED).into_iter().chain([alarm]),
        ", ",
    )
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
    titled(&coding.title, coding)
}

/// The headline for a narrow line, with the protocol's title cut at its first "/" or "(".
pub fn brief(coding: &Coding) -> Text {
    let start = |lang| coding.title.get(lang).split(['/', '(']).next();
    titled(
        &Text::each(|lang| start(lang).unwrap_or_default().trim().to_owned()),
        coding,
    )
}

fn titled(title: &Text, coding: &Coding) -> Text {
    let none = Text::default();
    let parts = match &coding.diagnosis {
        Some(diagnosis) => [diagnosis, &coding.descriptor],
        None if coding.title == coding.descriptor => [&coding.descriptor, &none],
        None => [title, &coding.descriptor],
    };
    match join(parts.into_iter().filter(|part| !part.is_empty()), " · ") {
        said if !said.is_empty() => said,
        _ if coding.is_priority_alone() => coding.priority.name.clone(),
        _ => NOT_IN_GRID.clone(),
    }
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
    let times = times.map(|(label, at)| Some(labelled(label, local.time(at?))));
    let overdue = rules.clock_status(call, local.now) == ClockStatus::Overdue;
    mode.into_iter()
        .chain(times.into_iter().flatten())
        .chain(overdue.then(|| OVERDUE.clone()))
        .collect()
}

/// What dispatchers have entered, each under its label.
pub fn entered(call: &Call) -> Vec<Text> {
    let travel = call.travel_minutes.map(|n| format!("{n} min"));
    let fields = [
        (&UNIT, call.unit.get()),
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
        basis,
        call.elevated.then(|| ELEVATED.clone()),
        coding.is_inferred().then(|| INFERRED.clone()),
        coding.priority.modulation.clone(),
    ];
    caveats.into_iter().flatten().collect()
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
        Action::Opened { coding, .. } => opened(name(coding)),
        Action::Assigned { time, unit } => match unit.get() {
            Some(unit) => labelled(when(ASSIGNED.clone(), time), unit),
            None => when(ASSIGNED.clone(), time),
        },
        Action::Unassigned => UNASSIGNED.clone(),
        Action::Arrived { time } => when(ARRIVED.clone(), time),
        Action::Reevaluated { coding: None } => REEVALUATED.clone(),
        Action::Reevaluated {
            coding: Some(coding),
        } => recoded(name(coding)),
        Action::Closed => CLOSED.clone(),
        Action::Cancelled { reason } => field(&CANCELLED, reason),
        Action::Withdrawn => WITHDRAWN.clone(),
        Action::Receipt { time } => receipt_corrected(local.time(*time)),
        Action::Appointment { time } => labelled(&APPOINTMENT, local.time(*time)),
        Action::Unit { text } => field(&UNIT, text),
        Action::Reference { text } => field(&REFERENCE, text),
        Action::Note { text } => field(&NOTE, text),
        Action::Travel { minutes: Some(n) } => labelled(&TRAVEL, format!("{n} min")),
        Action::Travel { minutes: None } => field(&TRAVEL, &Remark::default()),
        Action::Elevated { on: true } => MARKED.clone(),
        Action::Elevated { on: false } => UNMARKED.clone(),
        Action::Undone { step: earlier } if *earlier < step => {
            undid(self::step(call, *earlier, local))
        }
        Action::Undone { .. } => Text::default(),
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

/// Tells the loser of a race who won it, and with what.
pub fn conflict(call: &Call, local: &Local) -> Text {
    let who = call.history().last().map_or("", |event| &event.who);
    overtaken(who, latest(call, local))
}

pub fn refusal(refusal: Refusal) -> Text {
    match refusal {
        Refusal::Already(reached) => already(stage(reached)),
        Refusal::NotOpened => NOT_OPENED.clone(),
        Refusal::NotAssigned => NOT_ASSIGNED.clone(),
        Refusal::Future => FUTURE.clone(),
        Refusal::OutOfOrder => OUT_OF_ORDER.clone(),
        Refusal::NoReason => NO_REASON.clone(),
        Refusal::NoAppointment => NO_APPOINTMENT.clone(),
        Refusal::NotLatest => NOT_LATEST.clone(),
        Refusal::TooLong => too_long(Remark::MAX_CHARS),
    }
}
