//! Messages about a whole grid: its name, its faults, and how it differs from another.

use super::{Lang, Text};
use crate::grid::check::Anomaly;
use crate::grid::diff::{Change, ChangeKind};
use crate::grid::overrides::OverrideCause;
use crate::grid::{FORMAT, Grid, Table, TableError};

phrases! {
    unknown_grid(id) = "grille inconnue « {id} »", "unknown grid \"{id}\"";
    duplicate_priority(id) = "la priorité {id} est définie deux fois", "priority {id} is defined twice";
    zero_minutes(id) = "la priorité {id} a un objectif de 0 minute", "priority {id} has an objective of 0 minutes";
    duplicate_code(code) = "le code {code} figure deux fois", "code {code} stands twice";
    misplaced(code, protocol) = "le code {code} n'appartient pas au protocole {protocol}", "code {code} does not belong to protocol {protocol}";
    stray_suffix(code) = "{code} : un suffixe doit figurer dans une ligne (rows) d'un déterminant MPDS", "{code}: a suffix goes in a row of an MPDS determinant";
    no_rows(code) = "{code} n'a aucune ligne (rows)", "{code} has no rows";
    unknown_priority(code, id) = "{code} : la priorité « {id} » n'est pas dans l'échelle de la grille", "{code}: priority \"{id}\" is not on the grid's scale";
    unknown_disposition(code, id) = "{code} : la consigne (disposition) « {id} » n'est pas déclarée", "{code}: disposition \"{id}\" is not declared";
    priority_and_disposition(code) = "{code} a à la fois une priorité et une consigne (disposition)", "{code} has both a priority and a disposition";
    NO_ENTRIES = "la grille n'a aucune entrée", "the grid has no entries";
    bad_id(id, max) =
        "« {id} » n'est pas un identifiant de grille valide : au plus {max} caractères parmi les lettres sans accent, les chiffres, - et _",
        "\"{id}\" cannot name a grid: at most {max} unaccented letters, digits, - and _";
    reserved_id(id) = "« {id} » est une grille intégrée : choisissez un autre --id", "\"{id}\" is a built-in grid: choose another --id";
    shadows(id) =
        "« {id} » est le nom d'une grille intégrée : renommez ce fichier, puis choisissez-le avec le réglage grid",
        "\"{id}\" is the name of a built-in grid: rename this file, then choose it with the grid setting";

    BOARD_ORDER = "Ordre des appels", "Order of calls";
    BOARD_ORDER_IS_OURS =
        "Parmi les appels d'un même type d'affectation qui peuvent attendre, l'échéance la plus proche passe en premier, quelle que soit la priorité. Cette règle vient du logiciel, et non de la grille publiée.",
        "Within an assignment class that may wait, the nearest deadline comes first, whatever the priority. This rule is the program's own, not the published grid's.";

    formerly(cell) = "Priorité locale; la grille donne {cell}.", "Local priority; the grid gives {cell}.";
    changes_nothing(code) = "{code} : indiquez priority, fr, en ou note", "{code}: give priority, fr, en or note";
    needs_wording(code) =
        "{code} n'est pas dans la grille : vérifiez le code, ou donnez son libellé (fr ou en) pour l'ajouter",
        "{code} is not in the grid: check the code, or give its wording (fr or en) to add it";
    needs_group(code) =
        "{code} n'est pas dans la grille et n'est pas un code MPDS : vérifiez-le, ou indiquez son groupe (protocol = \"nom\")",
        "{code} is neither in the grid nor an MPDS code: check it, or name its group (protocol = \"name\")";
    off_scale(id, grid) = "la priorité « {id} » n'est pas dans l'échelle de {grid}", "priority \"{id}\" is not on the scale of {grid}";

    BUILT_IN = "intégrée", "built in";
    entries(count) = "entrées : {count}", "entries: {count}";
    local_entries(count) = "locales : {count}", "local: {count}";

    checked(gaps, missing, anomalies) =
        "lacunes : {gaps}; priorités manquantes : {missing}; anomalies : {anomalies}",
        "gaps {gaps}, missing priorities {missing}, oddities {anomalies}";
    GAPS = "Lacunes déclarées", "Declared gaps";
    HOLES = "Codes sautés dans la numérotation", "Codes that the numbering skips";
    MISSING = "Priorités manquantes", "Missing priorities";
    BARE_LEVELS = "Priorités sans couleur, conduite ni objectif", "Priorities without colour, driving mode or objective";
    SLOW_ECHO = "Écho moins urgent que la plupart des Écho", "Echo less urgent than most Echoes";
    AS_SLOW_AS_ALPHA = "Écho ou Delta pas plus urgent que la plupart des Alpha", "Echo or Delta no more urgent than most Alphas";
    SUFFIX_LOWERS = "Suffixe moins urgent que son déterminant", "Suffix less urgent than its determinant";
    SUFFIX_LEFT_BEHIND = "Suffixe resté sous la priorité locale de son déterminant", "Suffix left below its determinant's local priority";
    TRANSFER_PRIORITY = "Priorité réservée aux transferts", "Priority meant for transfers";
    NO_WORDING = "Sans libellé", "No wording";
    SUFFIX_UNEXPLAINED = "Suffixe sans libellé", "Suffix without wording";

    NO_CHANGE = "aucune différence", "no difference";
    OTHER_SCALE = "Les échelles diffèrent : impossible de dire si une priorité est haussée ou abaissée.", "The scales differ: a change of priority cannot be called an upgrade or a downgrade.";
    DOWNGRADED = "Priorité abaissée ou retirée", "Downgraded";
    UPGRADED = "Priorité haussée", "Upgraded";
    REPRIORITISED = "Priorité changée", "Re-prioritised";
    REMOVED = "Retraits", "Removed";
    ADDED = "Ajouts", "Added";
    REWORDED = "Libellé changé", "Reworded";
}

/// "Québec MPDS 13.3"
pub fn title(grid: &Grid) -> Text {
    let table = grid.table();
    Text::each(|lang| {
        format!("{} {}", table.name.get(lang), table.edition)
            .trim()
            .to_owned()
    })
}

/// Says that `id` is none of `known`, and suggests the nearest one.
pub fn unknown(id: &str, known: &[String]) -> Text {
    let known: Vec<_> = known.iter().map(String::as_str).collect();
    super::files::with_suggestion(unknown_grid(id), id, &known)
}

pub fn flaw(flaw: &TableError) -> Text {
    match flaw {
        TableError::UnknownFormat(found) => super::files::newer_format(found, FORMAT),
        TableError::DuplicatePriority(id) => duplicate_priority(id),
        TableError::ZeroMinutes(id) => zero_minutes(id),
        TableError::DuplicateCode(code) => duplicate_code(code),
        TableError::Misplaced(code, protocol) => misplaced(code, protocol),
        TableError::StraySuffix(code) => stray_suffix(code),
        TableError::NoRows(code) => no_rows(code),
        TableError::UnknownPriority(code, id) => unknown_priority(code, id),
        TableError::UnknownDisposition(code, id) => unknown_disposition(code, id),
        TableError::PriorityAndDisposition(code) => priority_and_disposition(code),
    }
}

pub fn override_fault(cause: &OverrideCause, table: &Table) -> Text {
    match cause {
        OverrideCause::Twice(code) => duplicate_code(code),
        OverrideCause::ChangesNothing(code) => changes_nothing(code),
        OverrideCause::NeedsWording(code) => needs_wording(code),
        OverrideCause::NeedsGroup(code) => needs_group(code),
        OverrideCause::UnknownPriority(id) => not_on_scale(id, table),
    }
}

/// Lists the whole scale: to suggest the nearest priority would be to guess one.
pub fn not_on_scale(id: &str, table: &Table) -> Text {
    let priorities = table.priorities.iter().map(|it| it.id.0.as_str());
    let dispositions = table.dispositions.iter().map(|it| it.id.as_str());
    let choices: Vec<_> = priorities.chain(dispositions).collect();
    match choices.is_empty() {
        true => off_scale(id, &table.id),
        false => super::files::one_of(off_scale(id, &table.id), choices.join(" | ")),
    }
}

pub fn anomaly(anomaly: Anomaly) -> &'static Text {
    match anomaly {
        Anomaly::SlowEcho => &SLOW_ECHO,
        Anomaly::AsSlowAsAlpha => &AS_SLOW_AS_ALPHA,
        Anomaly::SuffixLowers => &SUFFIX_LOWERS,
        Anomaly::SuffixLeftBehind => &SUFFIX_LEFT_BEHIND,
        Anomaly::TransferPriority => &TRANSFER_PRIORITY,
        Anomaly::NoWording => &NO_WORDING,
        Anomaly::SuffixUnexplained => &SUFFIX_UNEXPLAINED,
    }
}

pub fn change(kind: ChangeKind) -> &'static Text {
    match kind {
        ChangeKind::Downgraded => &DOWNGRADED,
        ChangeKind::Upgraded => &UPGRADED,
        ChangeKind::Reprioritised => &REPRIORITISED,
        ChangeKind::Removed => &REMOVED,
        ChangeKind::Added => &ADDED,
        ChangeKind::Reworded => &REWORDED,
    }
}

/// "P4", or "P4 (no dispatch)" where no vehicle is sent.
pub fn with_dispatch(priority: Text, dispatches: bool) -> Text {
    let remark = &super::entry::NO_DISPATCH;
    match dispatches {
        true => priority,
        false => Text::each(|lang| format!("{} ({})", priority.get(lang), remark.get(lang))),
    }
}

/// "downgraded 2, added 1"
pub fn tally(changes: &[Change]) -> Text {
    if changes.is_empty() {
        return NO_CHANGE.clone();
    }
    let count = |alike: &[Change]| {
        let name = change(alike[0].kind);
        Text::each(|lang| {
            let colon = if lang == Lang::Fr { " :" } else { "" };
            format!("{}{colon} {}", name.get(lang).to_lowercase(), alike.len())
        })
    };
    super::join(changes.chunk_by(|a, b| a.kind == b.kind).map(count), ", ")
}
