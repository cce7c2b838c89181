//! What only `grille calls` says.

use super::{Text, entry, join};
use crate::calls::{Need, Request, protocol_of};
use crate::grid::{Code, Entry, Grid};

phrases! {
    NO_OPEN_CALLS = "Aucun appel ouvert.", "No open calls.";
    NO_CALLS = "Aucun appel pour cette période.", "No calls in this period.";
    CHOSEN_MARK = "( ) priorité choisie par le répartiteur", "( ) priority chosen by the dispatcher";
    INFERRED_MARK = "* objectif déduit : la grille ne le donne pas", "* objective inferred, not printed";
    needs_priority(why, choices) = "{why}\nChoisissez une priorité avec --priority : {choices}", "{why}\nChoose a priority with --priority: {choices}";
    needs_suffix(code, suffixes, choices) =
        "{code} : la priorité dépend du suffixe : {suffixes}\nAjoutez le suffixe, ou choisissez avec --priority : {choices}",
        "{code}: the priority depends on the suffix: {suffixes}\nAdd the suffix, or choose with --priority: {choices}";
    no_determinant(number, title) = "Le protocole {number} ({title}) est indiqué sans déterminant.", "Protocol {number} ({title}) is given without a determinant.";
    needs_appointment(code) = "{code} exige l'heure du rendez-vous : --at 14:30", "{code} needs the appointment time: --at 14:30";
    suffix_matters(code, priority, suffixes) =
        "{code} est codé sans suffixe, en {priority}; un suffixe change la priorité : {suffixes}",
        "{code} is taken without a suffix, as {priority}; a suffix changes the priority: {suffixes}";
    unknown_priority(id, choices) = "priorité inconnue « {id} »; choix possibles : {choices}", "unknown priority \"{id}\"; the choices are {choices}";
    unknown_diagnosis(typed, choices) = "diagnostic inconnu « {typed} »; choix possibles : {choices}", "unknown diagnosis \"{typed}\"; the choices are {choices}";
    NO_DIAGNOSES = "cette priorité ne comporte pas de diagnostic", "this priority takes no diagnosis";
    APPOINTMENT_PASSED = "l'heure du rendez-vous est déjà passée", "the appointment time has already passed";
    NOTHING_TO_EDIT = "rien à modifier : consultez grille calls edit --help", "nothing to change: see grille calls edit --help";
    EMPTY_PERIOD = "--from doit précéder --to", "--from must come before --to";
    NO_REFERENCE = "la référence ne peut pas être vide", "the reference cannot be empty";
    no_such_reference(reference) = "Aucun appel trouvé avec la référence {reference}.", "No call found with the reference {reference}.";
    already_open(id) = "l'appel #{id} porte déjà cette référence; aucun autre n'a été ouvert", "call #{id} already has this reference; no other was opened";
    other_code(id, existing, asked) =
        "l'appel #{id} porte déjà cette référence, mais il a été ouvert en {existing}, et non en {asked}; aucun autre n'a été ouvert",
        "call #{id} already has this reference, but was opened as {existing}, not {asked}; no other was opened";
    inferred_because(why) = "Valeurs déduites, absentes de la grille : {why}", "Inferred, not printed: {why}";

    UNSAVED = "NON ENREGISTRÉ", "NOT SAVED";
    waiting(changes) = "en attente d'enregistrement : {changes}", "waiting to be saved: {changes}";
    unreadable_spool(why) = "des changements non enregistrés sont illisibles ({why})", "unsaved changes cannot be read ({why})";
    recovered(change) = "changement laissé en attente par une console fermée, maintenant enregistré : {change}", "left by a console that has ended, and now saved: {change}";
    not_recovered(change) =
        "changement laissé en attente par une console fermée, refusé parce que l'appel a été modifié depuis : {change}",
        "left by a console that has ended, and refused since the call has changed: {change}";

    not_a_cursor(typed) = "« {typed} » n'est pas un curseur donné par grille calls watch --json", "\"{typed}\" is not a cursor from grille calls watch --json";
    open_calls(count) = "Appels ouverts : {count}", "Open calls: {count}";
    journal_replaced(count) = "Le journal a été remplacé. Appels ouverts : {count}", "The journal has been replaced. Open calls: {count}";
    by(change, who) = "{change} (par {who})", "{change} (by {who})";
    FALLS_DUE = "À traiter :", "Now due:";
    JOURNAL_BACK = "Le journal répond de nouveau.", "The journal answers again.";

    backed_up(file, count) = "Sauvegarde écrite dans {file} (appels : {count})", "Backup written to {file} (calls: {count})";
    rotated(count) = "Anciennes sauvegardes supprimées : {count}", "Old backups deleted: {count}";
    NO_DRILLS_TO_BACK_UP = "il n'y a pas d'historique des exercices à sauvegarder", "there is no history of drills to back up";
    restored(file, count) = "Journal restauré à partir de {file} (appels : {count})", "Journal restored from {file} (calls: {count})";
    kept(file) = "Le contenu remplacé est conservé dans {file}", "What was replaced is kept in {file}";
    DRILLS_NOT_RESTORED =
        "La sauvegarde contient aussi l'historique des exercices, que seul --drills restaure.",
        "The backup also holds the drills' history, which only --drills restores.";
    open_calls_dropped(numbers) =
        "ces appels étaient ouverts et ne sont pas dans la sauvegarde : {numbers}\nUne console restée ouverte les remet au tableau; sinon, ouvrez-les de nouveau.",
        "these calls were open, and are not in the backup: {numbers}\nA console that is still running puts them back; otherwise, open them again.";
    NUMBERS_UNKNOWN =
        "l'ancien journal est illisible : les numéros attribués depuis la sauvegarde risquent d'être réutilisés",
        "the old journal cannot be read: numbers given since the backup may be given again";

    needs_full_date(typed) = "« {typed} » n'est pas une date complète : écrivez par exemple 2025-01-01", "\"{typed}\" is not a full date: write 2025-01-01, for example";
    not_scrubbed(why) =
        "{why}\nLes appels effacés restent lisibles sur le disque : relancez la même purge.",
        "{why}\nThe erased calls can still be read on the disk: run the same purge again.";
    purged(count, time) = "Appels effacés (terminés avant {time}) : {count}", "Calls ended before {time} and erased: {count}";
    would_purge(count, time) = "Appels qui seraient effacés (terminés avant {time}) : {count}", "Calls ended before {time}, which would be erased: {count}";

    REPORT = "Temps de réponse, de la réception à l'arrivée", "Times from receipt to arrival";
    since(time) = "depuis {time}", "from {time}";
    until(time) = "avant {time}", "before {time}";
    PRIORITY = "Priorité", "Priority";
    COUNT = "Appels", "Calls";
    CANCELLED = "Annulés", "Cancelled";
    MEDIAN = "Médiane", "Median";
    NINETIETH = "90e centile", "90th pct.";
    WITHIN = "Dans l'objectif", "Within objective";
    clock_suspect(count) =
        "! appels dont les heures sont incohérentes (horloge corrigée), exclus des temps de réponse et de l'objectif : {count}",
        "! calls whose times are inconsistent (a corrected clock), left out of the times and the objective: {count}";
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
        (_, Some(found)) if found.depends_on_suffix() && !found.priorities().is_empty() => {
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

/// Why `grid` has no entry for a call's `code`, which may name only a protocol or a level.
pub fn no_entry(grid: &Grid, code: &Code) -> Text {
    match (code, protocol_of(grid, code)) {
        (Code::Named(_), Some(protocol)) => no_determinant(&protocol.id, &protocol.title),
        _ => entry::absence(grid, code),
    }
}

/// "17-A-2E P3, 17-A-2J P1"
pub fn suffixes(head: Entry) -> Text {
    let each = |row: Entry| format!("{} {}", row.written(), entry::badge(row));
    join(head.suffixed().map(each), ", ")
}

/// The values that `--priority` accepts.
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
