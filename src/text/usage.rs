//! A grid measured against a log of calls.

use super::{Lang, Text, plain};
use crate::grid::usage::GridAnswer;

phrases! {
    ONLY_CODE =
        "--column : seuls les codes d'un registre d'appels sont lus; écrivez --column code=EN-TÊTE",
        "--column: only a log's codes are read; write --column code=HEADER";
    NO_CODE_COLUMN =
        "aucune colonne des 1 000 premières lignes ne contient de codes : désignez-la avec --column code=EN-TÊTE, ou par sa lettre",
        "no column holds codes in the first 1,000 rows: name it with --column code=HEADER, or by its letter";
    headers(headers) = "Les en-têtes sont : {headers}", "The headers are: {headers}";
    rival_columns(columns) =
        "plusieurs colonnes contiennent des codes ({columns}) : choisissez avec --column code=EN-TÊTE",
        "several columns hold codes ({columns}): choose with --column code=HEADER";
    sheet_without_codes(name) =
        "La feuille « {name} » n'est pas comptée : elle n'a pas de colonne de codes.",
        "Sheet \"{name}\" is not counted: it has no column of codes.";
    withdrawn_rows(count) =
        "Lignes masquées ou barrées, qui ne sont pas comptées : {count}.",
        "Rows that are hidden or struck through, and not counted: {count}.";
    damaged_codes(count) =
        "Nombres comptés dans « autre » : {count}. Ce sont peut-être des codes Écho convertis par un tableur, comme 9E1 en 90.",
        "Numbers counted as \"other\": {count}. They may be Echo codes that a spreadsheet changed, as it turns 9E1 into 90.";
    same_edition(grid) =
        "Ces chiffres ne valent que si les appels ont été codés selon cette grille ({grid}) : le sens d'un code peut changer d'une édition à l'autre.",
        "These figures hold only if the log was coded on this grid ({grid}): codes differ between editions.";
    progress(rows) = "Lignes lues : {rows}", "Rows read: {rows}";

    codes_in(columns) = "Codes : {columns}", "Codes: {columns}";
    rows(grid, count) = "Appels, selon la grille {grid} : {count}", "Calls, on grid {grid}: {count}";
    EXACT = "code exact", "exact code";
    LEVEL_ONLY = "niveau seulement", "level only";
    LACKING = "absent de la grille", "not in the grid";
    OTHER = "autre", "other";
    BY_PRIORITY = "Appels par priorité", "Calls by priority";
    MISSING = "priorité manquante", "missing priority";
    UNDETERMINED = "indéterminée", "undetermined";
    UNRANKED = "sans priorité", "no priority";
    LACKING_CODES = "Codes absents de la grille, à ajouter dans overrides.toml", "Codes that the grid lacks, to add in overrides.toml";
    LACKING_LEVELS = "Niveaux dont la grille n'a aucun code", "Levels of which the grid has no code";
    MISSING_PRIORITIES = "Priorités manquantes, à indiquer dans overrides.toml", "Missing priorities, to give in overrides.toml";
    against(grid, count, share) =
        "Appels qui changeraient de priorité avec {grid} : {count} ({share})",
        "Calls whose priority would change with {grid}: {count} ({share})";
    REWORDED = "Codes libellés autrement, dont le sens a pu changer", "Codes worded otherwise, whose meaning may have changed";
}

pub fn answer(answer: GridAnswer) -> Text {
    match answer {
        GridAnswer::Priority(priority) => plain(&priority.id),
        GridAnswer::Disposition(id) => plain(id),
        GridAnswer::Missing => MISSING.clone(),
        GridAnswer::Undetermined => UNDETERMINED.clone(),
        GridAnswer::Unranked => UNRANKED.clone(),
        GridAnswer::Lacking => LACKING.clone(),
    }
}

/// "1 234 567", "1,234,567"
pub fn number(count: u64) -> Text {
    Text::each(|lang| {
        let mut digits = count.to_string();
        for at in (1..digits.len()).rev().skip(2).step_by(3) {
            digits.insert(at, if lang == Lang::Fr { ' ' } else { ',' });
        }
        digits
    })
}

/// "12,5 %", "12.5%". Rounding never gives 0 or 100%: that reads "<0.1%" or ">99.9%".
pub fn share(part: u64, whole: u64) -> Text {
    let tenths = (1000 * part + whole / 2) / whole.max(1);
    let (sign, tenths) = match tenths {
        0 if part > 0 => ("<", 1),
        1000 if part < whole => (">", 999),
        _ => ("", tenths),
    };
    Text::each(|lang| match lang {
        Lang::Fr => format!("{sign}{},{} %", tenths / 10, tenths % 10),
        Lang::En => format!("{sign}{}.{}%", tenths / 10, tenths % 10),
    })
}
