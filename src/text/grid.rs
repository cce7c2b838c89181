//! Grids as wholes: their names, and why one cannot be used.

use super::Text;
use crate::grid::{FORMAT, Flaw, Grid};

phrases! {
    unknown_grid(id) = "grille inconnue « {id} »", "unknown grid \"{id}\"";
    duplicate_priority(id) = "la priorité {id} est définie deux fois", "priority {id} is defined twice";
    zero_minutes(id) = "la priorité {id} a un objectif de 0 minute", "priority {id} has an objective of 0 minutes";
    duplicate_code(code) = "le code {code} figure deux fois", "code {code} stands twice";
    misplaced(code, protocol) = "le code {code} n'appartient pas au protocole {protocol}", "code {code} does not belong to protocol {protocol}";
    stray_suffix(code) = "{code} : un suffixe se met dans une ligne (rows) d'un déterminant MPDS", "{code}: a suffix goes in a row of an MPDS determinant";
    no_rows(code) = "{code} n'a aucune ligne (rows)", "{code} has no rows";
    unknown_priority(code, id) = "{code} : la priorité « {id} » n'est pas dans l'échelle de la grille", "{code}: priority \"{id}\" is not on the grid's scale";
    unknown_disposition(code, id) = "{code} : la disposition « {id} » n'est pas déclarée", "{code}: disposition \"{id}\" is not declared";
    priority_and_disposition(code) = "{code} a à la fois une priorité et une disposition", "{code} has both a priority and a disposition";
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

pub fn flaw(flaw: &Flaw) -> Text {
    match flaw {
        Flaw::UnknownFormat(found) => super::files::newer_format(found, FORMAT),
        Flaw::DuplicatePriority(id) => duplicate_priority(id),
        Flaw::ZeroMinutes(id) => zero_minutes(id),
        Flaw::DuplicateCode(code) => duplicate_code(code),
        Flaw::Misplaced(code, protocol) => misplaced(code, protocol),
        Flaw::StraySuffix(code) => stray_suffix(code),
        Flaw::NoRows(code) => no_rows(code),
        Flaw::UnknownPriority(code, id) => unknown_priority(code, id),
        Flaw::UnknownDisposition(code, id) => unknown_disposition(code, id),
        Flaw::PriorityAndDisposition(code) => priority_and_disposition(code),
    }
}
