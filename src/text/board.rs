//! The console's call board, its strip, its dialogs and the hand-over page.

use jiff::Timestamp;

use super::time::Local;
use super::{Text, calls, plain};
use crate::calls::{Call, ClockStatus, Due, Rules, Stage};

phrases! {
    EMPTY = "Aucun appel ouvert. Tapez quelques lettres ou un code, puis ouvrez l'appel.", "No open calls. Type a few letters or a code, then open the call.";
    READING = "Lecture des appels…", "Reading the calls…";
    UNREADABLE = "TABLEAU ILLISIBLE : des appels sont peut-être ouverts.", "THE BOARD CANNOT BE READ: calls may be open.";
    OUT_OF_DATE = "Les changements faits aux autres consoles ne s'affichent plus.", "Other consoles' changes are not being shown.";
    INCOMPLETE = "Un appel est illisible : le tableau est incomplet.", "A call cannot be read: the board is incomplete.";
    title(count) = "Appels : {count}", "Calls: {count}";
    title_in_doubt(count) = "Appels connus : {count}", "Calls: {count} known";
    TITLE_UNREADABLE = "Appels : tableau illisible", "Calls: board unreadable";
    to_assign(count) = "{count} à affecter", "{count} to assign now";
    to_reevaluate(count) = "{count} à réévaluer", "{count} to re-evaluate";
    acknowledge(key) = "ALERTE · {key} acquitter", "ALERT · {key} acknowledge";
    FIND_WHAT = "Numéro, véhicule, référence, code ou mot de la note", "Number, vehicle, reference, code or a word of the note";
    NONE_FOUND = "Aucun appel ouvert ou terminé depuis moins de 24 heures ne correspond.", "No call matches, open or ended in the last 24 hours.";
    NO_LAST_CALL = "Ouvrez d'abord un appel, ou tapez # pour en trouver un.", "Open a call first, or type # to find one.";

    ASSIGN_NOW = "AFFECTER", "ASSIGN";
    REEVALUATE_NOW = "RÉÉVALUER", "RE-EVAL.";
    CHECK_TIME = "HEURE?", "TIME?";
    OVERDUE = "EN RETARD", "OVERDUE";
    WAITING = "attente", "waiting";
    ON_ITS_WAY = "en route", "en route";
    ON_SCENE = "sur place", "on scene";

    SAVING = "en cours…", "saving…";
    UNSAVED = "NON ENREGISTRÉ", "NOT SAVED";
    outage(cause) = "APPELS NON ENREGISTRÉS : {cause}.", "CALLS ARE NOT BEING SAVED: {cause}.";
    kept(count) = "À enregistrer sur cette console : {count}.", "Waiting on this console: {count}.";
    only_here(count) = "En mémoire seulement : {count}; ne fermez pas la console.", "In memory only: {count}; do not quit.";
    SEE_FIX = "Pour corriger : grille doctor", "For the fix: grille doctor";
    left_spooled(calls) = "pas encore dans la base de données : {calls}\nLa prochaine console ouverte fera l'enregistrement dès que possible.", "not in the database yet: {calls}\nThe next console will save this as soon as it can.";
    left_lost(calls) = "NON ENREGISTRÉ, à saisir de nouveau : {calls}", "NOT SAVED, to be entered again: {calls}";
    to_undo(key) = "{key} défaire", "{key} undo";
    to_add_address(key) = "{key} adresse", "{key} address";
    not_done(id, ours, why) = "Appel #{id} : {why}. Non enregistré : {ours}", "Call #{id}: {why}. Not saved: {ours}";
    other_grid(grid) = "Cet appel a été codé selon la grille {grid} : passez d'abord à cette grille.", "This call is on the {grid} grid: switch to that grid first.";

    NOTHING_TO_UNDO = "Rien à défaire sur cette console.", "Nothing to undo on this console.";
    undo_this(id, step) = "défaire #{id} {step}", "undo #{id} {step}";
    UNDO_THIS = "Défaire cette étape?", "Undo this step?";
    WILL_BE_WITHDRAWN = "son ouverture : l'appel sera retiré du tableau", "its opening: the call will be taken off the board";
    YES_UNDO = "Oui, défaire", "Yes, undo it";

    LEGEND = "Au tableau des appels", "On the call board";
    SIGN_LEFT = "temps restant; précédé de −, retard", "time left; with −, time overdue";
    SIGN_ELAPSED = "temps écoulé, pour un appel sans échéance", "time gone, for a call with no deadline";
    SIGN_UNNUMBERED = "appel pas encore enregistré; le temps est compté", "a call not saved yet; its clock is running";
    SIGN_ASSIGN = "affecter un véhicule maintenant", "assign a vehicle now";
    SIGN_REEVALUATE = "objectif dépassé : rappeler et réévaluer", "overdue: call back and re-evaluate";

    ACTIONS = "menu", "menu";
    HISTORY = "historique", "history";

    ASSIGN = "Affecter un véhicule", "Assign a vehicle";
    ADD_UNIT = "Ajouter un véhicule", "Add a vehicle";
    ARRIVE = "Sur les lieux", "On scene";
    CLOSE = "Fermer l'appel", "Finish and close";
    REOPEN = "Rouvrir l'appel", "Reopen the call";
    ADD_NOTE = "Noter l'adresse ou un détail", "Note or address: add";
    REWRITE_NOTE = "Corriger la note", "Correct the note";
    REEVALUATE = "Réévalué, sans changement", "Re-evaluated, no change";
    RECODE = "Code : réévaluer et changer", "Code: re-evaluate and change";
    REPRIORITISE = "Priorité : réévaluer et changer", "Priority: re-evaluate and change";
    UNASSIGN = "Retirer le véhicule", "Take the vehicle off";
    JOIN = "Jumeler à un autre appel", "Join to another call";
    MARK = "E (élevée) : marquer", "E (elevated): mark";
    UNMARK = "E (élevée) : retirer", "E (elevated): remove";
    TRAVEL = "Temps de trajet", "Travel time";
    VEHICLE = "Véhicule : corriger le numéro", "Vehicle: correct its number";
    REFERENCE = "Dossier : numéro de référence", "Dispatch reference number";
    RECEIPT = "Heure de réception", "Time of receipt";
    MOVE = "Modifier le rendez-vous", "Move the appointment";
    HOLD = "Différer pour un rendez-vous", "Hold for an appointment";
    LIFT_HOLD = "Ne plus différer", "Stop holding it";
    CANCEL = "Annuler l'appel", "Cancel the call";

    ASK_UNIT = "Quel véhicule affecter?", "Which vehicle is assigned?";
    ask_unit_or(named) = "Quel véhicule affecter? Prévu : {named}", "Which vehicle is assigned? Planned: {named}";
    WITHOUT_UNIT = "affecter sans numéro", "assign with no number";
    SEND_NAMED = "affecter celui qui est prévu", "assign the planned one";
    ASK_EXTRA_UNIT = "Quel véhicule ajouter?", "Which vehicle is added?";
    ASK_RIGHT_UNIT = "Numéro exact du véhicule", "The vehicle's right number";
    ASK_NOTE = "Adresse ou note à ajouter", "Address or note to add";
    ASK_REASON = "Motif de l'annulation", "Reason for cancelling";
    ASK_OTHER_CALL = "Numéro de l'autre appel pour le même incident", "Number of the other call about the same incident";
    ASK_TRAVEL = "Temps de trajet prévu, en minutes (0 pour l'effacer)", "Expected travel time, in minutes (0 to clear it)";
    ASK_RECEIPT = "Heure de réception (14:30)", "Time of receipt (14:30)";
    ASK_APPOINTMENT = "Heure du rendez-vous (14:30, ou 2026-01-15 14:30)", "Appointment time (14:30, or 2026-01-15 14:30)";
    no_open_call(typed) = "Aucun appel ouvert ne porte le numéro {typed}.", "No open call has the number {typed}.";
    ahead(time, duration) = "{time}, dans {duration}", "{time}, in {duration}";
    ago(time, duration) = "{time}, il y a {duration}", "{time}, {duration} ago";

    GO_BACK = "Non, revenir", "No, go back";
    close_unreached(id) = "Aucun véhicule n'est arrivé sur les lieux. Fermer quand même l'appel #{id}?", "No vehicle has reached call #{id}. Close it all the same?";
    YES_CLOSE = "Oui, fermer l'appel", "Yes, close the call";
    cancel_it(id, reason) = "Annuler l'appel #{id}? Motif : {reason}", "Cancel call #{id}? Reason: {reason}";
    YES_CANCEL = "Oui, annuler l'appel", "Yes, cancel the call";
    received_then(when) = "L'appel a-t-il vraiment été reçu à cette heure ({when})?", "Was the call really received then: {when}?";
    YES_CORRECT = "Oui, corriger l'heure", "Yes, correct the time";
    WHICH_UNIT = "Quel véhicule retirer?", "Which vehicle is taken off?";
    unit_on_its_way(unit, call) = "{unit} est déjà en route vers {call}", "{unit} is already on its way to {call}";
    unit_on_scene(unit, call) = "{unit} est sur les lieux pour {call}", "{unit} is on scene at {call}";
    DIVERT = "Le détourner vers cet appel", "Divert it to this call";
    divert_and_wait(id) = "Le détourner vers cet appel; #{id} retourne en attente", "Divert it to this call; #{id} waits again";
    close_and_send(id) = "Fermer #{id}, puis affecter le véhicule à cet appel", "Finish and close #{id}, then assign it to this call";
    GIVE_BOTH = "L'affecter aux deux appels", "Give it both calls";
    SAME_INCIDENT = "Ces deux appels concernent-ils le même incident?", "Are these two calls about the same incident?";
    join_gives(id, coding, time) = "Oui : garder #{id}, en {coding}, reçu à {time}", "Yes: keep #{id}, as {coding}, received at {time}";
    recoding(call) = "Réévaluation de {call}", "Re-evaluating {call}";
    recode_it(id) = "Changer le code de l'appel #{id}?", "Change the code of call #{id}?";
    before(coding) = "Avant : {coding}", "Before: {coding}";
    after(coding) = "Après : {coding}", "After:  {coding}";
    YES_RECODE = "Oui, changer le code", "Yes, change the code";
    NO_NEW_CALLER = "Non, c'est un nouvel appelant", "No, this is a new caller";
    not_your_grid(grid) = "La grille {grid} n'est pas celle de votre centre. Ouvrir l'appel quand même?", "{grid} is not your centre's grid. Open the call on it all the same?";
    open_on(code, grid) = "Oui, ouvrir {code} selon la grille {grid}", "Yes, open {code} on the {grid} grid";
    back_to_grid(grid) = "Non, chercher dans la grille {grid}", "No, look it up in the {grid} grid";
    which_day(typed) = "Il est déjà plus de {typed}. De quel rendez-vous s'agit-il?", "It is past {typed}. Which appointment is meant?";
    late_for(when) = "Celui qui est passé : {when}", "The one that has passed: {when}";
    next_one(when) = "Le prochain : {when}", "The next one: {when}";

    WHICH_PRIORITY = "Quelle priorité? Elle sera inscrite comme votre choix", "Which priority? It will be recorded as your choice";
    code_if_known(protocol) =
        "Prenez la priorité dans la grille de votre centre. Si vous avez le code, tapez-le d'abord (p. ex. {protocol}D2).",
        "Take the priority from your centre's grid. If you have the code, type it first (such as {protocol}D2).";
    WHICH_DIAGNOSIS = "Quel diagnostic?", "Which diagnosis?";
    WHICH_TIME = "À quelle heure est le rendez-vous?", "When is the appointment?";
    NO_DIAGNOSIS = "Non précisé", "Not stated";

    last_hours(hours, count, share) = "{hours} dernières heures · appels reçus : {count} · {share}", "Last {hours} h · calls received: {count} · {share}";
    share_within(objective, percent, within, known) = "{objective} respecté : {percent} % ({within} sur {known})", "{objective} met: {percent}% ({within} of {known})";
    none_judged(objective) = "{objective} : aucun résultat connu", "{objective}: no outcome known yet";
    overdue_calls(count) = "En retard : {count}", "Overdue: {count}";
    waiting_calls(count) = "En attente d'un véhicule, sans retard : {count}", "Waiting for a vehicle, not overdue: {count}";
    busy_units(count) = "Véhicules occupés : {count}", "Busy vehicles: {count}";
}

/// The action or alarm that is due on a call, or else its stage: at most 9 characters if open.
pub fn state(call: &Call, rules: &Rules, now: Timestamp) -> Text {
    let word = match (
        rules.due(call, now),
        rules.clock_status(call, now),
        call.stage(),
    ) {
        _ if !call.is_open() => return calls::state(call, rules, now),
        (Some(asked), ..) => due(asked),
        _ if call.clock_suspect(now) => &CHECK_TIME,
        (_, ClockStatus::Overdue, _) => &OVERDUE,
        (_, ClockStatus::Warning, _) => &calls::AT_RISK,
        (.., Stage::Received) => &WAITING,
        (.., Stage::Assigned) => &ON_ITS_WAY,
        _ => &ON_SCENE,
    };
    word.clone()
}

/// What a call asks for, in a word that fits a column.
pub fn due(due: Due) -> &'static Text {
    match due {
        Due::AssignNow => &ASSIGN_NOW,
        Due::Reevaluate => &REEVALUATE_NOW,
    }
}

/// "16:00, in 1 h 29". The distance has units, so that it is not read as a time of day.
pub fn instant(at: Timestamp, local: &Local) -> Text {
    let distance = match at.duration_since(local.now).as_mins().abs() {
        minutes @ ..60 => format!("{minutes} min"),
        minutes => format!("{} h {:02}", minutes / 60, minutes % 60),
    };
    match at > local.now {
        true => ahead(local.time(at), distance),
        false => ago(local.time(at), distance),
    }
}

/// The marks on the board, and what each means.
pub fn signs() -> [(Text, Text); 8] {
    let signs = [
        (ASSIGN_NOW.clone(), &SIGN_ASSIGN),
        (REEVALUATE_NOW.clone(), &SIGN_REEVALUATE),
        (plain("22:15"), &SIGN_LEFT),
        (plain("+03:20"), &SIGN_ELAPSED),
        (plain("??:??"), &calls::CLOCK_SUSPECT),
        (plain("(P1)"), &calls::CHOSEN),
        (plain("P3 E"), &calls::ELEVATED),
        (plain("#?"), &SIGN_UNNUMBERED),
    ];
    signs.map(|(sign, meaning)| (sign, meaning.clone()))
}
