//! The console's call board, its strip and its dialogs.

use super::{Text, plain};

phrases! {
    EMPTY = "Aucun appel ouvert. Tapez quelques lettres ou un code, puis ouvrez l'appel.", "No open calls. Type a few letters or a code, then open the call.";
    title(count) = "Appels : {count}", "Calls: {count}";
    to_assign(count) = "{count} à affecter", "{count} to assign now";
    to_reevaluate(count) = "{count} à réévaluer", "{count} to re-evaluate";
    acknowledge(key) = "ALERTE · {key} pour acquitter", "ALERT · {key} to acknowledge";
    SAVING = "en cours…", "saving…";
    UNSAVED = "NON ENREGISTRÉ", "NOT SAVED";
    outage(cause) = "APPELS NON ENREGISTRÉS : {cause}.", "CALLS ARE NOT BEING SAVED: {cause}.";
    kept(count) = "En attente sur cette console : {count}.", "Waiting on this console: {count}.";
    only_here(count) = "En mémoire seulement : {count}; ne quittez pas.", "In memory only: {count}; do not quit.";
    SEE_FIX = "Remède : grille doctor", "For the fix: grille doctor";
    left_spooled(calls) = "absent de la base pour l'instant : {calls}\nLa prochaine console l'enregistrera dès que possible.", "not in the database yet: {calls}\nThe next console will save this as soon as it can.";
    left_lost(calls) = "NON ENREGISTRÉ, à saisir de nouveau : {calls}", "NOT SAVED, to be entered again: {calls}";
    confirmed(what, key) = "{what} · {key} pour défaire", "{what} · {key} to undo";
    not_done(id, ours, why) = "Appel #{id} : {why}. Non enregistré : {ours}", "Call #{id}: {why}. Not saved: {ours}";
    NOTHING_TO_UNDO = "Rien à défaire sur cette console.", "Nothing to undo on this console.";
    other_grid(grid) = "Cet appel vient de la grille {grid} : passez d'abord à cette grille.", "This call is on the {grid} grid: switch to that grid first.";

    SIGNS = "Sur le tableau des appels", "On the call board";
    SIGN_LEFT = "temps restant; avec −, temps de retard", "time left; with −, time overdue";
    SIGN_ELAPSED = "temps écoulé, pour un appel sans échéance", "time gone, for a call with no deadline";
    SIGN_UNNUMBERED = "appel pas encore enregistré : son horloge tourne", "a call not saved yet: its clock is running";

    ACTIONS = "agir sur l'appel", "act on the call";
    HISTORY = "historique", "history";
    UNDO = "défaire", "undo";
    CHOOSE = "choisir", "choose";
    CONFIRM = "confirmer", "confirm";
    KEY = "Touche", "Key";

    ASSIGN = "Affecter un véhicule", "Assign a vehicle";
    ARRIVE = "Sur les lieux", "On scene";
    CLOSE = "Fermer l'appel", "Finish and close";
    REEVALUATE = "Réévalué, sans changement", "Re-evaluated, no change";
    RECODE = "Code : réévaluer et changer", "Code: re-evaluate and change";
    REPRIORITISE = "Priorité : réévaluer et changer", "Priority: re-evaluate and change";
    UNASSIGN = "Libérer le véhicule", "Let the vehicle go";
    MARK = "E (élevée) : marquer", "E (elevated): mark";
    UNMARK = "E (élevée) : retirer", "E (elevated): remove";
    TRAVEL = "Temps de trajet", "Travel time";
    VEHICLE = "Véhicule", "Vehicle";
    REFERENCE = "Dossier : numéro de référence", "Dispatch reference number";
    RECEIPT = "Heure de réception", "Hour of receipt";
    MOVE = "Modifier le rendez-vous", "Move the appointment";
    CANCEL = "Annuler l'appel", "Cancel the call";

    ASK_UNIT = "Véhicule (facultatif)", "Vehicle (optional)";
    ASK_REASON = "Motif de l'annulation", "Reason for cancelling";
    ASK_TRAVEL = "Trajet prévu, en minutes (vide pour l'effacer)", "Expected travel time, in minutes (empty to clear it)";
    ASK_RECEIPT = "Heure de réception (14:30)", "Time of receipt (14:30)";
    ASK_APPOINTMENT = "Heure du rendez-vous (14:30, ou 2026-01-15 14:30)", "Appointment time (14:30, or 2026-01-15 14:30)";
    not_minutes(typed) = "« {typed} » n'est pas un nombre de minutes", "\"{typed}\" is not a number of minutes";
    recoding(call) = "Réévaluation de {call} : quel code?", "Re-evaluating {call}: which code?";
    WHICH_PRIORITY = "Quelle priorité? Elle sera notée comme votre choix", "Which priority? It will be recorded as your choice";
    WHICH_DIAGNOSIS = "Quel diagnostic?", "Which diagnosis?";
    WHICH_TIME = "À quelle heure est le rendez-vous?", "When is the appointment?";
    NO_DIAGNOSIS = "Non précisé", "Not stated";
    ahead(duration) = "dans {duration}", "in {duration}";
    ago(duration) = "il y a {duration}", "{duration} ago";
}

/// The signs of the board, and what each means.
pub fn signs() -> [(Text, Text); 5] {
    let signs = [
        ("22:15", &SIGN_LEFT),
        ("+03:20", &SIGN_ELAPSED),
        ("(P1)", &super::calls::CHOSEN),
        ("P3 E", &super::calls::ELEVATED),
        ("#?", &SIGN_UNNUMBERED),
    ];
    signs.map(|(sign, meaning)| (plain(sign), meaning.clone()))
}
