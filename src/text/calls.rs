//! What is said of a call, the same in the console and on the command line.

use jiff::Timestamp;

use super::entry::{self, labelled};
use super::time::{Local, duration};
use super::{Text, join, plain};
use crate::calls::{
    BadCode, Basis, Call, CallAction, ClockStatus, Coding, Due, Event, Refusal, Remark, Rules,
    Stage,
};
use crate::grid::Objective;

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

    opened(coding) = "ouvert en {coding}", "opened as {coding}";
    UNASSIGNED = "véhicule retiré", "vehicle taken off";
    REEVALUATED = "réévalué, sans changement", "re-evaluated, no change";
    recoded(coding) = "réévalué en {coding}", "re-evaluated as {coding}";
    unit_added(unit) = "véhicule ajouté : {unit}", "further vehicle: {unit}";
    unit_released(unit) = "véhicule {unit} retiré", "vehicle {unit} taken off";
    diverted(unit) = "véhicule {unit} détourné vers un autre appel", "vehicle {unit} diverted to another call";
    diverted_to(unit, id) = "véhicule {unit} détourné vers l'appel #{id}", "vehicle {unit} diverted to call #{id}";
    joined(id) = "jumelé à #{id}", "joined to #{id}";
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

    about(id, what) = "Appel #{id} : {what}", "Call #{id}: {what}";
    unknown(id) = "il n'y a pas d'appel #{id}", "there is no call #{id}";
    already(stage) = "déjà {stage}", "already {stage}";
    NOT_OPENED = "l'appel n'a pas été ouvert", "the call was never opened";
    NOT_ASSIGNED = "aucun véhicule n'est affecté", "no vehicle is assigned";
    FUTURE = "cette heure est dans le futur", "that time is in the future";
    OUT_OF_ORDER = "les heures doivent se suivre dans cet ordre : réception, affectation, arrivée", "receipt must come before assignment, and assignment before arrival";
    NO_REASON = "une annulation exige un motif", "a cancellation needs a reason";
    NO_APPOINTMENT = "cette priorité ne permet pas de rendez-vous", "this priority takes no appointment";
    NOT_LATEST = "seule la dernière étape peut être défaite", "only the latest step can be undone";
    other_call_changed(id) =
        "cette étape touche aussi l'appel #{id}, qui a changé depuis : défaites d'abord ce changement",
        "this step also involves call #{id}, which has changed since: undo that change first";
    too_long(limit) = "le texte dépasse {limit} caractères", "the text is over {limit} characters";
    NO_TEXT = "il n'y a aucun texte à ajouter", "there is no text to add";
    NO_UNIT = "il faut indiquer le véhicule", "the vehicle must be named";
    UNIT_ALREADY_ON_CALL = "ce véhicule est déjà affecté à cet appel", "that vehicle is already on this call";
    UNIT_NOT_ON_CALL = "ce véhicule n'est pas affecté à cet appel", "that vehicle is not on this call";
    unit_is_free(unit) = "le véhicule {unit} n'est affecté à aucun autre appel", "vehicle {unit} is on no other call";
    unit_on_several(unit, ids) = "le véhicule {unit} est affecté à plusieurs appels ({ids}) : précisez lequel avec --from", "vehicle {unit} is on several calls ({ids}): give --from";
    STILL_OPEN = "l'appel est encore ouvert", "the call is still open";
    NOT_HELD = "l'appel n'est pas différé pour un rendez-vous", "the call is not being held for an appointment";
    SAME_CALL = "il faut deux appels différents", "two different calls are needed";
    OTHER_GRID = "les deux appels n'ont pas été codés selon la même grille", "the two calls were not coded on the same grid";
    UNNUMBERED = "un des deux appels n'est pas encore enregistré", "one of the two calls is not saved yet";
    unread_code(code, rest) =
        "« {rest} » n'a pas été compris après {code} : donnez seulement le code et son suffixe, comme 17-A-2J",
        "\"{rest}\" was not understood after {code}: give only the code and its suffix, as in 17-A-2J";
    overtaken(who, what) = "{who} a agi avant vous ({what})", "{who} acted before you ({what})";
    no_scale(grid) = "la grille {grid} n'a pas de priorités : elle ne permet pas d'ouvrir un appel", "the {grid} grid has no priorities: no call can be opened on it";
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
        Refusal::OtherCallChanged(id) => other_call_changed(id),
        Refusal::TooLong => too_long(Remark::MAX_CHARS),
        Refusal::NoText => NO_TEXT.clone(),
        Refusal::NoUnit => NO_UNIT.clone(),
        Refusal::UnitAlreadyOnCall => UNIT_ALREADY_ON_CALL.clone(),
        Refusal::UnitNotOnCall => UNIT_NOT_ON_CALL.clone(),
        Refusal::Joined(into) => already(joined(into)),
        Refusal::StillOpen => STILL_OPEN.clone(),
        Refusal::NotHeld => NOT_HELD.clone(),
        Refusal::SameCall => SAME_CALL.clone(),
        Refusal::OtherGrid => OTHER_GRID.clone(),
        Refusal::Unnumbered => UNNUMBERED.clone(),
    }
}

/// Why `typed` could not be read as a code.
pub fn bad_code(typed: &str, why: &BadCode) -> Text {
    match why {
        BadCode::NotACode => super::cli::not_a_code(typed),
        BadCode::Unread { code, rest } => unread_code(code, rest),
    }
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
