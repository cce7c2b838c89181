//! The shift drill: its screen, and why a move was right or wrong.

use super::{Text, entry as tell};
use crate::calls::Call;

phrases! {
    assign_call(call) = "affecter {call}", "assign {call}";
    reevaluate_call(call) = "réévaluer {call}", "re-evaluate {call}";
    leave_call(call) = "ne pas réévaluer {call}", "do not re-evaluate {call}";

    IN_ORDER = "C'était le premier appel dans l'ordre du tableau.", "That was the first call in the board's order.";
    OVERDUE = "Son objectif était dépassé : il fallait le réévaluer.", "Its objective was overrun, which calls for a re-evaluation.";
    NOT_DUE = "On réévalue un appel non urgent une fois son objectif dépassé, puis à chaque rappel.", "A non-urgent call is re-evaluated once it is overdue, then at each reminder.";
    LEFT_WAITING = "Il fallait l'affecter tout de suite, et une ambulance était libre.", "It had to be assigned at once, and an ambulance was free.";
    NEVER_ASSIGNED = "Cet appel n'a jamais été affecté.", "This call was never assigned.";
    by_class(first, other) = "La classe décide d'abord : {first}, puis {other}.", "The class decides first: {first}, then {other}.";
    BY_MARK = "Un appel marqué E passe avant ceux de sa priorité.", "A call marked E goes before the others of its priority.";
    BY_DEADLINE = "Dans une même classe, l'échéance la plus proche passe d'abord.", "Within a class, the nearest deadline goes first.";
    by_scale(first, other) = "{first} passe avant {other}.", "{first} goes before {other}.";
    BY_RECEIPT = "À priorité égale, le premier appel reçu passe d'abord.", "Within a priority, the first call received goes first.";

    should_have(done) = "Il fallait : {done}", "The right move: {done}";
    more_calls(count) = "↑↓ autres appels : {count}", "↑↓ more calls: {count}";
    AMBULANCES = "Ambulances", "Ambulances";
    FREE = "LIBRE", "FREE";
    EN_ROUTE = "en route", "en route";
    NO_CALLS = "Aucun appel en attente.", "No call is waiting.";
    ALREADY_ASSIGNED = "Cet appel a déjà son ambulance.", "This call already has its ambulance.";
    NONE_FREE = "Aucune ambulance n'est libre.", "No ambulance is free.";
    BRIEFING = "Les appels sont dans l'ordre de réception : à vous de trouver l'ordre d'affectation. Réévaluez ceux qui le demandent.",
        "The calls stand in order of receipt: the order of assignment is yours to find. Re-evaluate those that ask for it.";
    ASSIGN = "affecter", "assign";
    REEVALUATE = "réévaluer", "re-evaluate";
    SPACE = "Espace", "Space";
    WAIT = "avancer l'horloge", "skip ahead";
}

/// "#3 P1 17-D-4"
fn name(call: &Call) -> String {
    format!("#{} {}", call.id, super::calls::name(&call.coding))
}

pub fn assign(call: &Call) -> Text {
    assign_call(name(call))
}

pub fn reevaluate(call: &Call) -> Text {
    reevaluate_call(name(call))
}

pub fn leave(call: &Call) -> Text {
    leave_call(name(call))
}

/// Words what the board has already decided: that `first` goes before `other`.
pub fn goes_first(first: &Call, other: &Call) -> Text {
    let (ours, theirs) = (&first.coding.priority, &other.coding.priority);
    let deadline = |call: &Call| call.deadline().unwrap_or(jiff::Timestamp::MAX);
    match (first.coding.queue, other.coding.queue) {
        (Some(a), Some(b)) if a != b => by_class(tell::assignment(a), tell::assignment(b)),
        _ if deadline(first) < deadline(other) => BY_DEADLINE.clone(),
        _ if first.elevated => BY_MARK.clone(),
        _ if ours.rank != theirs.rank => by_scale(ours.label(), theirs.label()),
        _ => BY_RECEIPT.clone(),
    }
}
