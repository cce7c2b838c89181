//! Reads an entry's cells other than its code and its priority.

use super::record::{AlignedRow, EntryRow};
use super::suffixes::PrintedRow;
use crate::grid::{AGENCY_CODE, Column, Lang, Row, Text};
use crate::import::field::Role;
use crate::import::value::{self, fold};
use crate::text::{self, import_report as tell};

const MAX_FACTS: usize = 256;

/// `row`, which holds the priority, with the suffix and the wording of `record`.
pub fn printed(record: &EntryRow, mut row: Row, lang: Lang) -> PrintedRow {
    let bilingual_text =
        |role| Some(record.cells.bilingual_text(role, lang)).filter(|it| !it.is_empty());
    row.suffix = record.code.suffix();
    row.qualifier = bilingual_text(Role::Qualifier)
        .filter(|_| row.suffix.is_some())
        .map(Box::new);
    // A group's own code, such as M01.00, has only its title.
    let title = || bilingual_text(Role::Title).filter(|_| record.code.mpds().is_none());
    let label = || {
        let label = record.cells.code_with_wording()?.wording;
        Some(Text::only(lang, label))
    };
    PrintedRow {
        descriptor: label()
            .or_else(|| bilingual_text(Role::Descriptor))
            .or_else(title)
            .unwrap_or_default(),
        row,
    }
}

/// Keeps the row's other cells, and declares in `columns` those that have no key of their own.
pub fn add_facts(row: &mut Row, cells: AlignedRow, lang: Lang, columns: &mut Vec<Column>) {
    let filled = |role| Some(cells.text(role)).filter(|text| !text.is_empty());
    row.cursor = filled(Role::Cursor).and_then(|it| value::whole_number(it).parse().ok());
    row.changed = filled(Role::Changed).map(str::to_owned);
    let refuses = |text: &str| {
        matches!(
            fold(text).as_str(),
            "no" | "non" | "n" | "0" | "false" | "faux"
        )
    };
    row.dispatch = filled(Role::Dispatch).is_some_and(refuses).then_some(false);
    row.notes
        .extend(Some(cells.bilingual_text(Role::Notes, lang)).filter(|it| !it.is_empty()));
    for (at, column) in cells.layout.columns.iter().enumerate() {
        let value = cells.under(Some(at)).text();
        let is_left_out = column.field.is_some() || cells.place.sheet.hides(at);
        if is_left_out || column.header.is_empty() || value.is_empty() {
            continue;
        }
        let id = fold(&column.header).replace(' ', "_");
        if columns.len() < MAX_FACTS && columns.iter().all(|known| known.id != id) {
            let (id, label) = (id.clone(), text::plain(&column.header));
            columns.push(Column { id, label });
        }
        row.facts.entry(id).or_insert_with(|| value.to_owned());
    }
}

/// Keeps the code with its agency's prefix, so that either form finds the entry.
pub fn add_agency_code(row: &mut Row, cells: AlignedRow, columns: &mut Vec<Column>) {
    let place = Some(cells.code_cell()).filter(|it| it.cell().prefixed);
    let Some(coded) = place.and_then(|it| value::leading_code(it.text())) else {
        return;
    };
    let (id, label) = (AGENCY_CODE.to_owned(), tell::AGENCY_CODE.clone());
    let mut code = format!("{}{}", cells.place.sheet.code_prefix, coded.written);
    code.extend((row.suffix.filter(|_| coded.code.suffix().is_none())).map(char::from));
    row.facts.insert(id.clone(), code);
    if columns.iter().all(|known| known.id != id) {
        columns.push(Column { id, label });
    }
}
