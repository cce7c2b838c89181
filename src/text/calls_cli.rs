//! What only `grille calls` says.

use super::{Text, entry, join};
use crate::calls::{Need, Request};
use crate::grid::{Code, Entry, Grid};

phrases! {
    NO_OPEN_CALLS = "Aucun appel ouvert.", "No open calls.";
    NO_CALLS = "Aucun appel dans cette période.", "No calls in this period.";
    CHOSEN_MARK = "( ) priorité choisie par le répartiteur", "( ) priority chosen by the dispatcher";
    INFERRED_MARK = "* objectif déduit, non imprimé", "* objective inferred, not printed";
    needs_priority(why, choices) = "{why}\nChoisissez une priorité avec --priority : {choices}", "{why}\nChoose a priority with --priority: {choices}";
    needs_suffix(code, suffixes, choices) =
        "{code} : la priorité dépend du suffixe : {suffixes}\nAjoutez le suffixe, ou choisissez avec --priority : {choices}",
        "{code}: the priority depends on the suffix: {suffixes}\nAdd the suffix, or choose with --priority: {choices}";
    needs_appointment(code) = "{code} exige l'heure du rendez-vous : --at 14:30", "{code} needs the appointment time: --at 14:30";
    suffix_matters(code, priority, suffixes) =
        "{code} est pris sans suffixe, en {priority}; un suffixe change la priorité : {suffixes}",
        "{code} is taken without a suffix, as {priority}; a suffix changes the priority: {suffixes}";
    unknown_priority(id, choices) = "priorité inconnue « {id} »; choix possibles : {choices}", "unknown priority \"{id}\"; the choices are {choices}";
    unknown_diagnosis(typed, choices) = "diagnostic inconnu « {typed} »; choix possibles : {choices}", "unknown diagnosis \"{typed}\"; the choices are {choices}";
    NO_DIAGNOSES = "cette priorité ne prend pas de diagnostic", "this priority takes no diagnosis";
    APPOINTMENT_PASSED = "l'heure du rendez-vous est déjà passée", "the appointment time has already passed";
    NOTHING_TO_EDIT = "rien à modifier : voyez grille calls edit --help", "nothing to change: see grille calls edit --help";
    EMPTY_PERIOD = "--from doit précéder --to", "--from must come before --to";
    backed_up(file) = "Sauvegarde écrite dans {file}", "Backup written to {file}";
    purged(count, time) = "Appels terminés avant {time} et effacés : {count}", "Calls ended before {time} and erased: {count}";
    would_purge(count, time) = "Appels terminés avant {time}, qui seraient effacés : {count}", "Calls ended before {time}, which would be erased: {count}";

    REPORT = "Délais de la réception à l'arrivée", "Times from receipt to arrival";
    since(time) = "depuis {time}", "from {time}";
    until(time) = "avant {time}", "before {time}";
    PRIORITY = "Priorité", "Priority";
    COUNT = "Appels", "Calls";
    CANCELLED = "Annulés", "Cancelled";
    MEDIAN = "Médiane", "Median";
    NINETIETH = "90e centile", "90th pct.";
    WITHIN = "Dans l'objectif", "Within objective";
    percent(n) = "{n} %", "{n}%";
}

/// Why `request` cannot open a call as it stands, and the choices that would let it.
/// `absence` is what to say of a code that the grid lacks.
pub fn need(need: Need, request: &Request, grid: &Grid, absence: impl Fn(&Code) -> Text) -> Text {
    let code = grid.write(&grid.as_printed(&request.code));
    match (need, grid.find(&request.code)) {
        (Need::Scale, _) => super::calls::no_scale(grid.id()),
        (Need::Appointment, _) => needs_appointment(code),
        (_, None) => needs_priority(absence(&request.code), scale(grid)),
        (_, Some(found)) if found.hangs_on_suffix() && !found.priorities().is_empty() => {
            needs_suffix(code, suffixes(found), scale(grid))
        }
        (_, Some(found)) => {
            let name = format!("{code} ({})", entry::badge(found));
            needs_priority(
                entry::labelled(name, entry::priority_summary(found)),
                scale(grid),
            )
        }
    }
}

/// "17-A-2E P3, 17-A-2J P1"
pub fn suffixes(head: Entry) -> Text {
    let each = |row: Entry| format!("{} {}", row.written(), entry::badge(row));
    join(head.suffixed().map(each), ", ")
}

/// What `--priority` takes.
pub fn scale(grid: &Grid) -> Text {
    let ids = grid.priorities().iter().map(|priority| &priority.id.0);
    let quoted = ids.map(|id| {
        if id.contains(' ') {
            format!("\"{id}\"")
        } else {
            id.clone()
        }
    });
    join(quoted, ", ")
}
