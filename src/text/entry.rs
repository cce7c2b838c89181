//! What is said of an entry, the same in the console and on the command line.

use super::{Lang, Text, join, plain};
use crate::grid::{
    Assignment, Code, Driving, Entry, Grid, Objective, Priority, PriorityCell, Provenance,
    Responders, Row,
};

phrases! {
    lacks(code) = "Cette copie de la grille ne contient pas le code {code}.", "This copy of the grid lacks code {code}.";
    lacks_suffix(determinant, suffixes) = "Suffixes de {determinant} : {suffixes}.", "Suffixes of {determinant}: {suffixes}.";
    has_no_suffix(determinant) = "{determinant} n'a aucun suffixe.", "{determinant} has no suffixes.";

    URGENT = "CONDUITE URGENTE", "URGENT DRIVING";
    MODULABLE = "CONDUITE NON URGENTE MODULABLE", "NON-URGENT DRIVING, ADJUSTABLE";
    NON_URGENT = "CONDUITE NON URGENTE", "NON-URGENT DRIVING";
    DRIVING = "Conduite", "Driving";
    NON_URGENT_SHORT = "NON URGENTE", "NON-URGENT";
    MODULABLE_SHORT = "NON URG. MOD.", "NON-URG. ADJ.";
    URGENT_SHORT = "URGENTE", "URGENT";
    URGENT_ALLOWS = "gyrophares, et sirène au besoin", "lights on, and siren as needed";
    MODULABLE_ALLOWS = "urgente seulement pour franchir un obstacle qui ferait dépasser l'objectif", "urgent only to get past an obstacle that would overrun the objective";
    NON_URGENT_ALLOWS = "ni gyrophares ni sirène", "no lights, no siren";

    IMMEDIATE_ASSIGNMENT = "affectation prioritaire", "immediate assignment";
    URGENT_ASSIGNMENT = "affectation urgente", "urgent assignment";
    NON_URGENT_ASSIGNMENT = "affectation non urgente", "non-urgent assignment";

    OBJECTIVE = "Objectif", "Objective";
    FASTEST = "ETA le plus rapide", "fastest ETA";
    FASTEST_SHORT = "immédiat", "immediate";
    APPOINTMENT = "selon l'heure du rendez-vous", "by the appointment time";
    APPOINTMENT_SHORT = "selon RDV", "by appt.";
    AS_NEEDED = "modulable selon les besoins", "as needs allow";
    AS_NEEDED_SHORT = "au besoin", "as needed";

    MISSING = "Priorité manquante dans la source", "Priority missing in the source";
    MISSING_SHORT = "priorité manquante", "priority missing";
    BY_SUFFIX = "La priorité dépend du suffixe", "The priority depends on the suffix";
    BY_SUFFIX_SHORT = "selon le suffixe", "by suffix";
    ANY_SUFFIX = "même priorité pour tous les suffixes", "every suffix has this priority";
    UNRANKED = "Cette nomenclature n'a pas de priorités", "This nomenclature has no priorities";
    DISPOSITION = "Consigne, sans priorité ni délai", "A disposition, with no priority and no clock";
    DISPOSITION_SHORT = "consigne", "disposition";
    NO_DISPATCH = "aucun envoi", "no dispatch";
    other_rows(priorities) = "autres lignes : {priorities}", "other rows: {priorities}";
    raised(priority) = "Un suffixe peut hausser la priorité à {priority}", "A suffix can raise the priority to {priority}";

    LOCAL = "local", "local";
    LOCAL_NOTE = "Valeur locale, fixée par le centre", "A local value, set by the centre";
    inferred(value) = "{value} (déduit)", "{value} (inferred)";
    inferred_because(reason) = "Déduit : {reason}", "Inferred: {reason}";
    inferred_title(reason) = "Titre déduit : {reason}", "Inferred title: {reason}";
    translated_from(original) = "Le libellé de la liste est une traduction non officielle de : {original}", "The list gives an unofficial translation of: {original}";
    TRANSLATION = "traduction non officielle", "unofficial translation";

    labelled(label, value) = "{label} : {value}", "{label}: {value}";
    SUFFIXES = "Suffixes", "Suffixes";
    EXAMPLES = "Exemples", "Examples";
    DIAGNOSES = "Diagnostics ciblés", "Target diagnoses";
    RESPONDERS = "Premiers répondants", "First responders";
    TO_VERIFY = "PR 3 ou PR 3 modulable, à vérifier", "PR 3 or PR 3 modulable, to verify";
    MARKS_DRIFT = "PR ou régulation déduits : les colonnes de la source sont décalées.", "Responders or régulation inferred: misaligned source columns.";
    REGULATION = "Régulation", "Régulation";
    YES = "oui", "yes";
    CURSOR = "Priorité curseur", "Cursor priority";
    CHANGED = "Modifié", "Changed";
}

pub fn driving(driving: Driving) -> &'static Text {
    match driving {
        Driving::Urgent => &URGENT,
        Driving::NonUrgentModulable => &MODULABLE,
        Driving::NonUrgent => &NON_URGENT,
    }
}

/// The driving mode in at most 13 characters, for a column that is headed [`DRIVING`].
pub fn driving_short(mode: Driving) -> &'static Text {
    match mode {
        Driving::NonUrgentModulable => &MODULABLE_SHORT,
        Driving::Urgent => &URGENT_SHORT,
        Driving::NonUrgent => &NON_URGENT_SHORT,
    }
}

pub fn driving_allows(driving: Driving) -> &'static Text {
    match driving {
        Driving::Urgent => &URGENT_ALLOWS,
        Driving::NonUrgentModulable => &MODULABLE_ALLOWS,
        Driving::NonUrgent => &NON_URGENT_ALLOWS,
    }
}

pub fn assignment(assignment: Assignment) -> &'static Text {
    match assignment {
        Assignment::Immediate => &IMMEDIATE_ASSIGNMENT,
        Assignment::Urgent => &URGENT_ASSIGNMENT,
        Assignment::NonUrgent => &NON_URGENT_ASSIGNMENT,
    }
}

/// What `grid` calls its objective: only Québec's is an OTRC.
pub fn objective_name(grid: &Grid) -> &Text {
    grid.table().objective_name.as_ref().unwrap_or(&OBJECTIVE)
}

pub fn objective(objective: Objective) -> Text {
    match objective {
        Objective::Fastest => FASTEST.clone(),
        Objective::Minutes(n) if n > 60 && n % 60 == 0 => plain(format!("< {} h", n / 60)),
        Objective::Minutes(n) => plain(format!("< {n} min")),
        Objective::Appointment => APPOINTMENT.clone(),
        Objective::AsNeeded => AS_NEEDED.clone(),
    }
}

/// The objective in at most 9 characters.
pub fn objective_short(of: Objective) -> Text {
    match of {
        Objective::Fastest => FASTEST_SHORT.clone(),
        Objective::Appointment => APPOINTMENT_SHORT.clone(),
        Objective::AsNeeded => AS_NEEDED_SHORT.clone(),
        other => objective(other),
    }
}

/// The text of an entry's badge. If only its suffixes have priorities, this is their range.
pub fn badge(entry: Entry) -> String {
    match entry.priority_cell() {
        PriorityCell::Priority(priority) => priority.label().to_owned(),
        PriorityCell::Disposition(disposition) => disposition.id.clone(),
        PriorityCell::Missing => "?".to_owned(),
        PriorityCell::BySuffix => range(&entry.priorities()).unwrap_or_else(|| "?".to_owned()),
        PriorityCell::Unranked => String::new(),
    }
}

/// "P1" or "P1–P3", from priorities in the order of their scale.
pub fn range(priorities: &[&Priority]) -> Option<String> {
    match priorities {
        [] => None,
        [only] => Some(only.label().to_owned()),
        [first, .., last] => Some(format!("{}–{}", first.label(), last.label())),
    }
}

/// The text of a list's driving column: the driving mode, or why there is none.
pub fn mode(entry: Entry, words: fn(Driving) -> &'static Text) -> Text {
    match (entry.priority_cell(), entry.driving()) {
        (_, Some(driving)) => words(driving).clone(),
        (PriorityCell::Priority(_), None) if !entry.dispatches() => NO_DISPATCH.clone(),
        (PriorityCell::Priority(priority), None) => {
            priority.mode.as_ref().map(plain).unwrap_or_default()
        }
        (PriorityCell::Disposition(_), None) => DISPOSITION_SHORT.clone(),
        (PriorityCell::Missing, None) => MISSING_SHORT.clone(),
        (PriorityCell::BySuffix, None) => BY_SUFFIX_SHORT.clone(),
        (PriorityCell::Unranked, None) => Text::default(),
    }
}

/// What the badge means: the priority's name and assignment class, or why there is no priority.
pub fn priority_summary(entry: Entry) -> Text {
    let parts = match entry.priority_cell() {
        PriorityCell::Priority(priority) => {
            let class = priority.assignment.filter(|_| entry.dispatches());
            let name = if priority.name.is_empty() {
                plain(&priority.id)
            } else {
                priority.name.clone()
            };
            [Some(name), class.map(|class| assignment(class).clone())]
        }
        PriorityCell::Disposition(_) => [Some(DISPOSITION.clone()), None],
        PriorityCell::Missing => {
            let others = entry.priorities();
            let labels = join(others.iter().map(|priority| priority.label()), ", ");
            [
                Some(MISSING.clone()),
                (!others.is_empty()).then(|| other_rows(labels)),
            ]
        }
        PriorityCell::BySuffix => match entry.response_row().priority() {
            Some(priority) => [
                Some(priority.name.clone()).filter(|name| !name.is_empty()),
                Some(ANY_SUFFIX.clone()),
            ],
            None => [Some(BY_SUFFIX.clone()), None],
        },
        PriorityCell::Unranked => [Some(UNRANKED.clone()), None],
    };
    join(parts.into_iter().flatten(), " · ")
}

/// "Chutes · Inconscience"
pub fn headline(entry: Entry) -> Text {
    let (title, descriptor) = (&entry.protocol.title, entry.descriptor());
    if title.is_empty() || *title == descriptor || entry.is_transfer() {
        return descriptor;
    }
    join([title, &descriptor], " · ")
}

/// The wording that distinguishes a suffixed row from the determinant's other rows.
pub fn suffix_wording(row: Entry) -> Text {
    match row.qualifier() {
        Some(qualifier) if *row.wording() == row.determinant.wording => qualifier.clone(),
        _ => row.descriptor(),
    }
}

/// The entry's other cells, each under its label.
pub fn facts(entry: Entry) -> Vec<Text> {
    let label = if entry.is_transfer() {
        &DIAGNOSES
    } else {
        &EXAMPLES
    };
    let examples = entry.determinant.examples.iter();
    let mut facts: Vec<_> = examples.map(|text| labelled(label, text)).collect();
    if let Some(row) = entry.row {
        facts.extend(marks(row));
        facts.extend(
            entry
                .grid
                .table()
                .columns
                .iter()
                .filter_map(|column| Some(labelled(&column.label, row.facts.get(&column.id)?))),
        );
    }
    facts
}

fn marks(row: &Row) -> impl Iterator<Item = Text> {
    let mark = |label: &Text, value: Text, printed: bool| match printed {
        true => labelled(label, value),
        false => labelled(label, inferred(value)),
    };
    [
        row.responders
            .map(|level| mark(&RESPONDERS, responders(level), row.responders_printed)),
        row.regulation
            .map(|how| mark(&REGULATION, YES.clone(), how == Provenance::Printed)),
        row.cursor.map(|cursor| labelled(&CURSOR, cursor)),
        row.changed.as_ref().map(|date| labelled(&CHANGED, date)),
    ]
    .into_iter()
    .flatten()
}

fn responders(level: Responders) -> Text {
    match level {
        Responders::Dea => plain("PR DEA, 1, 2, 3"),
        Responders::Pr1 => plain("PR 1, 2, 3"),
        Responders::Pr2 => plain("PR 2, 3"),
        Responders::Pr3 => plain("PR 3"),
        Responders::Pr3Modulable => plain("PR 3 modulable"),
        Responders::Pr3ToVerify => TO_VERIFY.clone(),
    }
}

/// The notes that can change what a dispatcher does: what is local, modulated or odd.
pub fn notes_to_act_on(entry: Entry) -> Vec<Text> {
    let caveats = [
        entry.is_local().then(|| LOCAL_NOTE.clone()),
        entry.disposition().and_then(|it| it.note.clone()),
        entry.dispatched().and_then(|it| it.modulation.clone()),
    ];
    let caveats = caveats.into_iter().flatten();
    caveats.chain(entry.notes().cloned()).collect()
}

/// [`notes_to_act_on`], then the reason for each value that was inferred from the source.
pub fn notes(entry: Entry) -> Vec<Text> {
    let response = entry.dispatched().and_then(|it| it.inferred.as_ref());
    let has_inferred_marks = entry.row.is_some_and(Row::has_inferred_marks);
    let readings = [
        response.map(inferred_because),
        entry.protocol.inferred.as_ref().map(inferred_title),
        has_inferred_marks.then(|| MARKS_DRIFT.clone()),
    ];
    let readings = readings.into_iter().flatten();
    notes_to_act_on(entry).into_iter().chain(readings).collect()
}

/// Says that `grid` lacks `code`: with the determinant's suffixes, or else by the gap's notice.
pub fn absence(grid: &Grid, code: &Code) -> Text {
    let suffixes = grid.find(&code.with_suffix(None)).map(|head| {
        let letters = join(head.suffixed().filter_map(Entry::suffix), ", ");
        match letters.is_empty() {
            true => has_no_suffix(head.written()),
            false => lacks_suffix(head.written(), letters),
        }
    });
    let written = grid.write(&grid.as_printed(code));
    match grid.gap(code).filter(|_| suffixes.is_none()) {
        Some(gap) => labelled(written, &gap.notice),
        None => join([lacks(written)].into_iter().chain(suffixes), " "),
    }
}

/// The headline in `lang` and then in the other language, with the translation labelled as one.
pub fn headlines(entry: Entry, lang: Lang) -> impl Iterator<Item = String> {
    let (headline, printed) = (headline(entry), entry.grid.table().language);
    let sides = [lang, lang.other()].into_iter();
    let written =
        sides.filter(move |&side| side == printed || entry.wording().side(side).is_some());
    written.map(move |side| match side == printed {
        true => headline.get(side).to_owned(),
        false => format!("{} ({})", headline.get(side), TRANSLATION.get(lang)),
    })
}

/// `value`, a driving mode or an objective of `entry`, marked if it is inferred.
pub fn qualified(entry: Entry, value: Text) -> Text {
    match entry.response_is_inferred() && !value.is_empty() {
        true => inferred(value),
        false => value,
    }
}
