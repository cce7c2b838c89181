//! The shift drill: its screen, its timeline, and the rule behind each mark.

use super::{Text, entry as tell};
use crate::calls::Call;
use crate::grid::Entry;

phrases! {
    opened(call, address) = "{call} ouvert au {address}", "{call} opened, at {address}";
    assigned(call, unit) = "{call} : véhicule {unit} affecté", "{call}: ambulance {unit} assigned";
    diverted(unit, from, to) = "{to} : véhicule {unit} détourné de {from}", "{to}: ambulance {unit} diverted from {from}";
    reevaluated(call) = "{call} réévalué, sans changement", "{call} re-evaluated, unchanged";
    recoded(call, code) = "{call} réévalué en {code}", "{call} recoded as {code}";
    joined(second, first) = "#{second} jumelé à #{first}", "#{second} joined to #{first}";
    patient_worsens(address) = "Rappel du {address} : l'état du patient s'aggrave", "Call back from {address}: the patient is worse";
    reached(call, minutes) = "{call} : sur les lieux en {minutes} min", "{call}: on scene in {minutes} min";
    reached_late(call, minutes, objective) = "{call} : sur les lieux en {minutes} min, {objective} dépassé", "{call}: on scene in {minutes} min, {objective} missed";
    not_counted(what) = "{what} (non compté)", "{what} (not counted)";
    left_waiting(call) = "{call} laissé en attente", "{call} left waiting";
    not_reevaluated(call) = "{call} non réévalué", "{call} not re-evaluated";
    never_assigned(call) = "{call} jamais affecté", "{call} never assigned";
    never_joined(call) = "{call} jamais jumelé", "{call} never joined";
    caller_skipped(address) = "Appel du {address} non traité", "Call from {address} not handled";

    code_was(priority, code, subject) = "Il fallait coder {priority} {code} : {subject}.", "It was {priority} {code}: {subject}.";
    code_is_exactly(code, subject) = "Bonne priorité. Le code exact est {code} : {subject}.", "Right priority. The exact code is {code}: {subject}.";
    RULE_IMMEDIATE = "Une affectation prioritaire se fait sans délai.", "An immediate call is assigned without delay.";
    RULE_AT_RISK = "Un appel urgent doit être affecté dès que son objectif risque d'être dépassé.", "An urgent call is assigned at once when its objective is at risk.";
    RULE_FREE_CHOICE = "Ce choix ne retardait aucun appel prioritaire, urgent à risque ou marqué E : il vous revenait.", "This delayed no immediate call, no urgent call at risk and no call marked E: the choice was yours.";
    rule_immediate_first(first, other) = "{first} attendait : une affectation prioritaire se fait sans délai, alors que {other} pouvait attendre.", "{first} was waiting: an immediate call is assigned without delay, while {other} could wait.";
    rule_higher_first(first, other) = "{first} attendait : les deux appels sont prioritaires, mais sa priorité est plus haute que celle de {other}.", "{first} was waiting: of two immediate calls, it is higher on the scale than {other}.";
    rule_at_risk_first(first, other) = "{first} attendait : un appel urgent doit être affecté dès que son objectif risque d'être dépassé, alors que {other} pouvait attendre.", "{first} was waiting: an urgent call whose objective is at risk is assigned at once, while {other} could wait.";
    rule_e_first(first, other) = "{first} attendait : marqué E, il passe avant {other}, qui a la même priorité.", "{first} was waiting: marked E, it goes before {other}, which has the same priority.";
    RULE_DIVERT = "Aucun véhicule n'était libre, et celui-ci était en route vers un appel moins urgent.", "No ambulance was free, and this one was on its way to a less urgent call.";
    RULE_DIVERT_UP = "On ne détourne un véhicule que vers un appel plus urgent que le sien.", "An ambulance is diverted only to a call more urgent than its own.";
    RULE_DIVERT_LAST = "Un véhicule était libre : il n'y avait pas lieu d'en détourner un autre.", "An ambulance was free: there was no need to take one from a patient.";
    RULE_NOT_DIVERTED = "La plus haute priorité exige le véhicule le plus rapide : il fallait en détourner un qui était en route vers un appel moins urgent.", "The top priority gets the fastest vehicle: an ambulance on its way to a less urgent call had to be diverted.";
    RULE_LEFT_IMMEDIATE = "Une affectation prioritaire se fait sans délai, et un véhicule était libre.", "An immediate call is assigned without delay, and an ambulance was free.";
    RULE_LEFT_AT_RISK = "L'objectif de cet appel urgent risquait d'être dépassé, et un véhicule était libre.", "This urgent call's objective was at risk, and an ambulance was free.";
    RULE_MISSED_IDLE = "Un appel ne peut attendre que si son objectif peut encore être respecté. Un véhicule libre serait arrivé à temps.", "A call may wait only while its objective can be met. A free ambulance would have been in time.";
    rule_missed_overtaken(other) = "Le véhicule affecté à #{other} serait arrivé à temps, et #{other} pouvait attendre le suivant.", "The ambulance sent to #{other} would have been in time, and #{other} could have waited for the next.";
    RULE_REEVALUATE = "Un appel non urgent dont l'objectif est dépassé doit être réévalué.", "A non-urgent call whose objective has passed must be re-evaluated.";
    RULE_NOT_DUE = "On réévalue un appel quand son objectif est dépassé, ou quand l'appelant rappelle.", "A call is re-evaluated when its objective has passed, or when its caller rings back.";
    RULE_JOIN = "Même adresse, même incident : un seul appel et un seul véhicule.", "Same address, same incident: one call, and one ambulance.";
    RULE_TWO_INCIDENTS = "Deux adresses, deux patients : jumeler ces appels aurait laissé un patient sans véhicule.", "Two addresses, two patients: joining them would have left one with no ambulance.";
    RULE_EVERY_CALL = "Un véhicule doit être affecté à chaque appel.", "Every call must get an ambulance.";

    NO_CALLER = "Personne n'est en ligne.", "Nobody is on the line.";
    CALLER_FIRST = "Quelqu'un est en ligne : tapez ce qu'il dit, ou un code.", "Someone is on the line: type their words, or a code.";
    CALL_IS_OVER = "Cet appel est terminé.", "This call is over.";
    ALREADY_ASSIGNED = "Un véhicule est déjà affecté à cet appel.", "This call already has its ambulance.";
    NONE_FREE = "Aucun véhicule n'est libre. Pour en détourner un, tapez son numéro.", "No ambulance is free. To divert one, give its number.";
    busy(unit) = "Le véhicule {unit} est occupé.", "Ambulance {unit} is busy.";
    on_scene(unit) = "Le véhicule {unit} est sur les lieux : on ne peut plus le détourner.", "Ambulance {unit} is with a patient, and can no longer be diverted.";
    no_such_ambulance(unit, count) = "Il n'y a pas de véhicule « {unit} » : les numéros vont de 1 à {count}.", "There is no ambulance \"{unit}\": they go from 1 to {count}.";
    NOT_JOINED = "Ces appels n'ont pas la même adresse : ils restent séparés.", "These calls are at two addresses: they stay apart.";
    NOT_IN_A_SHIFT = "Cette action n'est pas offerte dans l'exercice.", "This action has no use in the drill.";
    GUIDED_IS_NO_EXAM = "un quart guidé donne les réponses : il ne peut pas servir d'examen", "a guided shift shows its answers, so it cannot be an exam";

    on_the_line(address) = "En ligne : {address}", "On the line: {address}";
    on_hold(count) = "autres appelants : {count}", "on hold: {count}";
    aid_recode(call, code) = "RECODER #{call} EN {code}", "RECODE #{call} AS {code}";
    aid_join(call) = "JUMELER À #{call}", "JOIN TO #{call}";
    AID_DIVERT = "DÉTOURNER", "DIVERT";
    more_calls(count) = "↑↓ autres appels : {count}", "↑↓ more calls: {count}";
    FREE = "LIBRE", "FREE";
    en_route(unit) = "[{unit}] en route", "[{unit}] en route";
    on_the_scene(unit) = "[{unit}] sur les lieux", "[{unit}] on scene";

    NO_CALLS = "Aucun appel ouvert.", "No call is open.";
    BRIEFING = "Codez chaque appel, puis faites Entrée sur sa ligne pour l'affecter, le réévaluer ou le jumeler. Surveillez les adresses et les délais.",
        "Code each caller, then Enter on a call to assign, re-evaluate or join it. Watch the addresses and the countdowns.";
    GUIDED_BRIEFING = "Les appels arrivent déjà codés. Faites Entrée sur un appel, puis l'action indiquée.", "Calls arrive already coded. Press Enter on a call, then take the action that it shows.";
    LETTERS = "Mots ou code", "Words or code";
    CODE_CALLER = "coder l'appel", "code the caller";
    ACTIONS = "menu", "menu";
    WAIT = "avancer l'horloge", "skip ahead";
    SKIP_CALLER = "Passer à l'appelant suivant", "Skip this caller";
    TIMELINE = "Déroulement", "Timeline";
    BARS = "De l'appel à l'arrivée : ░ attente, █ trajet, ! objectif dépassé", "From call to arrival: ░ waiting, █ travel, ! objective missed";
    EVENTS = "Minute par minute", "Minute by minute";
    SEE_TIMELINE = "déroulement", "timeline";
}

/// "#3 P1 17-D-4"
pub fn name(call: &Call) -> String {
    format!("#{} {}", call.id, super::calls::name(&call.coding))
}

pub fn right_code(entry: Entry) -> Text {
    code_was(tell::badge(entry), entry.written(), tell::headline(entry))
}

/// Feedback on an answer that has the priority of `entry`, the right one, but another code.
pub fn same_priority(entry: Entry) -> Text {
    code_is_exactly(entry.written(), tell::headline(entry))
}
