//! The drills' questions and explanations, and the faults of a trainer's cases.

use super::{Text, entry as tell, join, plain};

use crate::grid::{Entry, PriorityCell};

phrases! {
    RECALL = "Mémorisation", "Recall";
    LOOKUP = "Recherche chronométrée", "Timed lookup";
    TRAPS = "Pièges", "Traps";
    SHIFT = "Quart de travail", "Shift";
    CHANGES = "Ce qui a changé", "What changed";
    THREATS = "Danger de mort", "Life threats";
    MISSED_CODES = "Codes manqués", "Missed codes";
    MIXED = "Exercice mixte", "Mixed";

    RIGHT = "Bonne réponse", "Right";
    UNDER = "SOUS-TRIAGE", "UNDER-TRIAGE";
    OVER = "Surtriage", "Over-triage";
    WRONG = "Mauvaise réponse", "Wrong";
    UNANSWERED = "Sans réponse", "Unanswered";
    THREAT_MISSED = "DANGER NON RECONNU", "THREAT MISSED";
    FALSE_ALARM = "Fausse alerte", "False alarm";

    ASK_PRIORITY = "Quelle priorité?", "Which priority?";
    ASK_DRIVING = "Quel mode de conduite?", "Which driving mode?";
    ask_objective(name) = "Quel temps de réponse ({name})?", "Which response time ({name})?";
    ASK_SUFFIX = "Quelle priorité, avec ce suffixe?", "Which priority, with this suffix?";
    ASK_TWIN = "Lisez bien : quelle priorité?", "Read closely: which priority?";
    ASK_CHANGE = "Quelle priorité, maintenant?", "Which priority, now?";
    ASK_CASE = "Trouvez le déterminant et son suffixe.", "Find the determinant and its suffix.";
    ASK_DESCRIPTOR = "Trouvez le code de ce libellé.", "Find the code of this descriptor.";
    ASK_REWORDED = "Ce libellé est nouveau : trouvez son code.", "This wording is new: find its code.";
    ASK_THREAT = "Y a-t-il danger de mort? Répondez dès que vous le savez.", "Is this a life threat? Answer as soon as you know.";
    A_THREAT = "Oui : danger de mort", "Yes: a life threat";
    NO_THREAT = "Non : aucun signe de danger de mort", "No: no sign of a life threat";
    likely(priority, code, subject) = "Code probable : {priority} {code}, {subject}.", "Likely code: {priority} {code}, {subject}.";
    REMOVED = "retiré", "removed";
    NO_LONGER_THERE = "Ce code a été retiré de la grille", "This code was removed from the grid";
    quoted(speech) = "«\u{a0}{speech}\u{a0}»", "“{speech}”";
    inferred_title(title) = "{title} (titre déduit)", "{title} (inferred title)";
    not_to_confuse(twin) = "À ne pas confondre avec : {twin}", "Not to be confused with: {twin}";
    bare_is(code, priority) = "Sans suffixe, {code} donne {priority}.", "With no suffix, {code} is {priority}.";
    sibling_is(code, wording, priority) = "{code} ({wording}) donne {priority}.", "{code} ({wording}) is {priority}.";
    before(cell) = "Avant : {cell}", "Before: {cell}";
    WAS_ABSENT = "ce code n'existait pas", "this code did not exist";

    raises(suffix, from, to) = "Le suffixe {suffix} hausse la priorité de {from} à {to}.", "Suffix {suffix} raises the priority from {from} to {to}.";
    lowers(suffix, from, to) = "Le suffixe {suffix} abaisse la priorité de {from} à {to}.", "Suffix {suffix} lowers the priority from {from} to {to}.";
    keeps(suffix, priority) = "Le suffixe {suffix} laisse la priorité à {priority}; d'autres la changent.", "Suffix {suffix} leaves the priority at {priority}; others change it.";
    became(was, now) = "Avant : {was}. Maintenant : {now}.", "Before: {was}. Now: {now}.";
    former_wording(wording) = "Ancien libellé : {wording}", "Former wording: {wording}";
    removed(code) = "La grille ne contient plus {code}.", "The grid no longer has {code}.";
    WRONG_SUFFIX = "Bon déterminant, mauvais suffixe.", "Right determinant, wrong suffix.";

    NO_PRIORITIES = "cette grille n'a pas de priorités", "this grid has no priorities";
    ONE_PRIORITY = "cette grille ne donne pas deux priorités différentes", "this grid does not print two different priorities";
    NO_TRAPS = "dans cette grille, aucun suffixe ni libellé semblable ne change la priorité", "in this grid, no suffix or twin descriptor changes the priority";
    NO_RULES = "cette grille ne donne pas de règles d'affectation, et une valeur déduite ne sert jamais à noter une réponse", "this grid prints no assignment rules, and nothing is marked on an inferred value";
    NO_OVERRIDES = "le centre n'a rien changé à cette grille; comparez-la à une autre édition (--against GRILLE)", "the centre has changed nothing in this grid; compare it with another edition (--against GRID)";
    no_changes(former) = "aucune différence avec « {former} » ne se prête à une question", "no difference from \"{former}\" makes a question";
    not_an_edition(former, grid) = "« {former} » n'est pas une édition de « {grid} » : leurs échelles de priorités diffèrent", "\"{former}\" is not an edition of \"{grid}\": their scales differ";
    NOTHING_MATCHES = "aucune question ne correspond à ces filtres", "no question matches these filters";
    NOTHING_MISSED = "ce stagiaire n'a manqué aucun code de cette grille", "this trainee has missed no code on this grid";
    SHIFT_STANDS_ALONE = "un quart de travail ne se combine pas avec les autres exercices", "a shift cannot be mixed with other kinds";
    bad_name(limit) = "le nom du stagiaire doit compter de 1 à {limit} caractères", "a trainee's name has 1 to {limit} characters";
    unknown_protocol(name) = "protocole inconnu « {name} »", "unknown protocol \"{name}\"";
    unknown_priority(name) = "priorité inconnue « {name} »", "unknown priority \"{name}\"";

    NOT_FOR_A_REPORT = "ces options lancent un exercice : elles ne s'utilisent ni avec report ni avec check", "these options start a drill: they do not go with report or check";
    NO_CASES = "ce fichier ne contient aucun [[case]]", "this file holds no [[case]]";
    NO_CASE_FILE = "aucun cases.toml dans les dossiers de réglages; indiquez un fichier", "no cases.toml in the settings folders; name a file";
    EMPTY_ID = "l'identifiant est vide", "the id is empty";
    duplicate_case(id) = "un autre cas porte déjà l'identifiant « {id} »", "another case already has the id \"{id}\"";
    answer_needs_suffix(code, suffixes) = "{code} n'a de priorité qu'avec un suffixe : {suffixes}", "{code} has a priority only with a suffix: {suffixes}";
    answer_lacks_priority(code) = "{code} n'a pas de priorité dans la grille et ne peut donc pas être une réponse", "{code} has no printed priority, so it cannot be an answer";
    CONFUSED_WITH_ITSELF = "confused_with répète la réponse", "confused_with repeats the answer";
    NO_SPEECH = "il manque ce que dit l'appelant : fr, en, ou les deux", "what the caller says is missing: fr, en, or both";
    speech_too_long(limit) = "ce que dit l'appelant dépasse {limit} caractères", "what the caller says is over {limit} characters";
    cases_of_another_grid(theirs, ours) = "ces cas portent sur la grille « {theirs} », et non sur « {ours} »; ajoutez --grid {theirs}", "these cases are for the grid \"{theirs}\", not \"{ours}\"; add --grid {theirs}";
    cases_are_sound(file, count, grid) = "{file} : aucune erreur; cas pour « {grid} » : {count}", "{file}: no faults; cases for \"{grid}\": {count}";
}

/// An entry's headline, which says so if its title is not printed.
pub fn subject(entry: Entry) -> Text {
    match entry.protocol.inferred {
        Some(_) => join(
            [inferred_title(&entry.protocol.title), entry.descriptor()],
            " · ",
        ),
        None => tell::headline(entry),
    }
}

pub fn likely_code(entry: Entry) -> Text {
    likely(tell::badge(entry), entry.written(), tell::headline(entry))
}

/// The row that a suffix is compared with, with its priority.
pub fn beside(row: Entry) -> Text {
    match row.suffix() {
        None => bare_is(row.written(), tell::badge(row)),
        Some(_) => sibling_is(row.written(), tell::suffix_wording(row), tell::badge(row)),
    }
}

pub fn suffix_effect(row: Entry, base: Entry) -> Text {
    let (suffix, from, to) = (join(row.suffix(), ""), tell::badge(base), tell::badge(row));
    let rank = |entry: Entry| entry.priority().map(|priority| priority.rank);
    match rank(row).cmp(&rank(base)) {
        std::cmp::Ordering::Less => raises(suffix, from, to),
        std::cmp::Ordering::Greater => lowers(suffix, from, to),
        std::cmp::Ordering::Equal => keeps(suffix, to),
    }
}

/// What an entry's priority cell held, if there was such an entry.
fn cell(entry: Option<Entry>) -> Text {
    match entry {
        None => WAS_ABSENT.clone(),
        Some(entry) if entry.priority_cell() == PriorityCell::Missing => {
            tell::MISSING_SHORT.clone()
        }
        Some(entry) if entry.priority_cell() == PriorityCell::Unranked => plain(entry.written()),
        Some(entry) => plain(tell::badge(entry)),
    }
}

pub fn formerly(entry: Option<Entry>) -> Text {
    before(cell(entry))
}

pub fn change(was: Option<Entry>, now: Entry) -> Text {
    became(cell(was), cell(Some(now)))
}

/// What an entry's priority stands for and asks of the dispatcher; without one, its examples.
pub fn meaning(entry: Entry) -> Option<Text> {
    let Some(priority) = entry.priority() else {
        let examples = entry.determinant.examples.as_ref();
        return examples.map(|examples| tell::labelled(&tell::EXAMPLES, examples));
    };
    let name = tell::objective_name(entry.grid);
    let objective = entry
        .objective()
        .map(|it| join([name, &tell::objective(it)], " "));
    let response = [
        entry.driving().map(|it| tell::driving(it).clone()),
        objective,
    ];
    let response = tell::qualified(entry, join(response.into_iter().flatten(), " · "));
    let parts = [priority.name.clone(), response];
    let parts = join(parts.into_iter().filter(|part| !part.is_empty()), " · ");
    (!parts.is_empty()).then(|| tell::labelled(priority.label(), parts))
}
