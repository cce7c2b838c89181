//! Gathers records into protocols and determinants.

use std::collections::{BTreeMap, HashMap};

use super::record::{AlignedRow, EntryRow};
use super::scale::Scale;
use super::scan::Scanned;
use super::suffixes::{self, PrintedRow};
use crate::grid::{Code, Column, Determinant, Lang, Notation, Protocol, Row, Table, Text};
use crate::import::ImportOptions;
use crate::import::cells::sheet::{excerpt, fold};
use crate::import::layout::field::Role;
use crate::import::report::{ImportReport, SkipReason};
use crate::text::{self, import as say};

/// Gives `table` its scale and its entries.
pub fn fill(
    table: &mut Table,
    scanned: &Scanned,
    options: &ImportOptions,
    report: &mut ImportReport,
) {
    let (records, lang) = (&scanned.records, table.language);
    if records.is_empty() && !report.is_refusal() {
        return report.refuse(say::NO_ENTRIES.clone());
    }
    let mut scale = Scale::new(options);
    let shifted = records.iter().filter(|it| it.cells.shift != 0).count();
    let overflowing = records.iter().filter(|it| it.cells.overflows()).count();
    let mut entries = Entries::default();
    for record in records {
        let suspect = record.cells.overflows() && 2 * overflowing <= records.len().max(2);
        match scale.read(record, suspect) {
            Ok(mut row) => {
                // Where rows slide, only the code's neighbours are sure to be under their headers.
                if shifted == 0 {
                    add_facts(&mut row, record.cells, lang, &mut table.columns);
                }
                entries.add(record, printed(record, row, lang), report);
            }
            Err(fault) => report.refuse(fault),
        }
    }
    let merged = records
        .iter()
        .filter(|it| it.cells.at(Role::Priority).cell().merged);
    let merged: Vec<_> = merged.map(|it| it.code.to_string()).collect();
    let kept = table.columns.iter().map(|it| &it.label);
    let warnings = [
        (shifted > 0).then(|| say::shifted(shifted)),
        (!merged.is_empty())
            .then(|| say::merged_priorities(merged.len(), excerpt(&merged.join(", ")))),
        (!table.columns.is_empty()).then(|| say::kept_columns(text::join(kept, ", "))),
    ];
    report
        .warnings
        .extend(warnings.into_iter().flatten().chain(scale.finish(table)));
    table.notation = options
        .like
        .map_or_else(|| notation(records), |like| like.table().notation);
    table.protocols = entries.into_protocols(scanned, lang);
}

/// The determinants, in the order of the file.
#[derive(Default)]
struct Entries<'r> {
    determinants: Vec<Vec<(&'r EntryRow<'r>, PrintedRow)>>,
    places: HashMap<Code, usize>,
}

impl<'r> Entries<'r> {
    fn add(&mut self, record: &'r EntryRow<'r>, new: PrintedRow, report: &mut ImportReport) {
        let at = *self
            .places
            .entry(record.code.with_suffix(None))
            .or_insert_with(|| {
                self.determinants.push(Vec::new());
                self.determinants.len() - 1
            });
        let rows = &mut self.determinants[at];
        let Some((first, old)) = rows.iter().find(|(other, _)| other.code == record.code) else {
            return rows.push((record, new));
        };
        let same_words = Lang::BOTH
            .iter()
            .all(|&lang| fold(old.descriptor.get(lang)) == fold(new.descriptor.get(lang)));
        let (role, values) = if old.row.cell() != new.row.cell() {
            (
                Role::Priority,
                [old, &new].map(|it| it.row.cell().map_or(say::BLANK.clone(), text::plain)),
            )
        } else if !same_words {
            (
                Role::Descriptor,
                [old, &new].map(|it| Text::each(|lang| excerpt(it.descriptor.get(lang)))),
            )
        } else {
            return report.skip(record.cells.place, SkipReason::Duplicate);
        };
        let [there, here] = values;
        let cells = |record: &EntryRow| {
            text::join(
                [code_place(record), Some(record.cells.at(role))]
                    .into_iter()
                    .flatten()
                    .filter_map(|it| it.reference()),
                ", ",
            )
        };
        let name = |record: &EntryRow| say::cells(record.cells.place.name(), cells(record));
        report.refuse(text::entry::labelled(
            name(record),
            say::conflict(&record.code, here, there, name(first)),
        ));
    }

    fn into_protocols(self, scanned: &Scanned, lang: Lang) -> Vec<Protocol> {
        let (mut protocols, mut places) = (Vec::<Protocol>::new(), BTreeMap::new());
        for mut rows in self.determinants {
            rows.sort_by_key(|(record, _)| record.code.suffix().is_some());
            let Some(&(record, _)) = rows.first() else {
                continue;
            };
            let at = *places.entry(&record.protocol).or_insert_with(|| {
                protocols.push(Protocol {
                    id: record.protocol.clone(),
                    title: scanned.titles.get(&record.protocol),
                    ..Protocol::default()
                });
                protocols.len() - 1
            });
            let (wording, rows) = suffixes::split(rows.into_iter().map(|(_, row)| row).collect());
            let examples = record.cells.prose(Role::Examples, lang);
            protocols[at].determinants.push(Determinant {
                examples: (!examples.is_empty()).then_some(examples),
                ..Determinant::new(record.code.with_suffix(None), wording, rows)
            });
        }
        protocols.iter_mut().for_each(suffixes::share);
        protocols.sort_by_key(|protocol| protocol.number().unwrap_or(u8::MAX));
        protocols
    }
}

fn code_place<'r>(record: &EntryRow<'r>) -> Option<crate::import::cells::sheet::Location<'r>> {
    let places = [Role::Code, Role::Number].map(|role| record.cells.at(role));
    places.into_iter().find(|place| place.column.is_some())
}

fn printed(record: &EntryRow, mut row: Row, lang: Lang) -> PrintedRow {
    let prose = |role| Some(record.cells.prose(role, lang)).filter(|it| !it.is_empty());
    row.suffix = record.code.suffix();
    row.qualifier = prose(Role::Qualifier)
        .filter(|_| row.suffix.is_some())
        .map(Box::new);
    // A group's own code, such as M01.00, has only its title.
    let title = || prose(Role::Title).filter(|_| record.code.mpds().is_none());
    let label = || {
        let code = record.code.mpds().map(|_| record.cells.text(Role::Code))?;
        let (_, label) = crate::import::value::labelled(code)
            .filter(|it| crate::import::value::mpds(it.0).is_some())?;
        Some(Text::each(|it| {
            if it == lang { label } else { "" }.to_owned()
        }))
    };
    PrintedRow {
        descriptor: prose(Role::Descriptor)
            .or_else(title)
            .or_else(label)
            .unwrap_or_default(),
        row,
    }
}

/// Keeps the row's other cells, and declares in `columns` those that have no key of their own.
fn add_facts(row: &mut Row, cells: AlignedRow, lang: Lang, columns: &mut Vec<Column>) {
    let filled = |role| Some(cells.text(role)).filter(|text| !text.is_empty());
    row.cursor =
        filled(Role::Cursor).and_then(|it| crate::import::value::whole_number(it).parse().ok());
    row.changed = filled(Role::Changed).map(str::to_owned);
    let refuses = |text: &str| matches!(fold(text).as_str(), "no" | "non" | "false" | "faux");
    row.dispatch = filled(Role::Dispatch).is_some_and(refuses).then_some(false);
    row.notes
        .extend(Some(cells.prose(Role::Notes, lang)).filter(|it| !it.is_empty()));
    for (at, column) in cells.layout.columns.iter().enumerate() {
        let value = cells.under(Some(at)).text();
        if column.field.is_some() || column.header.is_empty() || value.is_empty() {
            continue;
        }
        let id = fold(&column.header).replace(' ', "_");
        if columns.len() < crate::import::cells::sheet::MAX_COLUMNS
            && columns.iter().all(|known| known.id != id)
        {
            let (id, label) = (id.clone(), text::plain(&column.header));
            columns.push(Column { id, label });
        }
        row.facts.entry(id).or_insert_with(|| value.to_owned());
    }
}

/// The notation that most of the file's codes are written in.
fn notation(records: &[EntryRow]) -> Notation {
    let votes = |notation: &Notation| {
        let is_in = |it: &&EntryRow| {
            it.code
                .written(*notation)
                .eq_ignore_ascii_case(it.cells.text(Role::Code))
        };
        records.iter().filter(is_in).count()
    };
    let notations = [Notation::Padded, Notation::Compact, Notation::Hyphenated];
    notations.into_iter().max_by_key(votes).unwrap_or_default()
}
