//! Gathers entries into protocols and determinants.

use std::collections::{BTreeMap, HashMap};

use super::record::EntryRow;
use super::suffixes::{self, PrintedRow};
use super::titles::Titles;
use crate::grid::{Code, Determinant, Lang, Protocol, Text};
use crate::import::cells::Location;
use crate::import::field::Role;
use crate::import::report::{ImportReport, SkipReason};
use crate::import::value::{excerpt, fold};
use crate::text::{self, import as say};

/// The determinants, in the order of the file.
#[derive(Default)]
pub struct Determinants<'r> {
    determinants: Vec<Vec<(&'r EntryRow<'r>, PrintedRow)>>,
    places: HashMap<Code, usize>,
}

impl<'r> Determinants<'r> {
    /// Adds an entry. A code that stands twice is skipped if its rows agree, and refused if not.
    pub fn add(&mut self, record: &'r EntryRow<'r>, new: PrintedRow, report: &mut ImportReport) {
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
        } else if old.row.dispatch != new.row.dispatch {
            let sent = |record: &EntryRow| match record.cells.text(Role::Dispatch) {
                "" => say::BLANK.clone(),
                cell => text::plain(cell),
            };
            (Role::Dispatch, [sent(first), sent(record)])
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

    pub fn into_protocols(self, titles: &Titles, lang: Lang) -> Vec<Protocol> {
        let (mut protocols, mut places) = (Vec::<Protocol>::new(), BTreeMap::new());
        for mut rows in self.determinants {
            rows.sort_by_key(|(record, _)| record.code.suffix().is_some());
            let Some(&(record, _)) = rows.first() else {
                continue;
            };
            let at = *places.entry(&record.protocol).or_insert_with(|| {
                protocols.push(Protocol {
                    id: record.protocol.clone(),
                    title: titles.get(&record.protocol),
                    ..Protocol::default()
                });
                protocols.len() - 1
            });
            let (wording, rows) = suffixes::split(rows.into_iter().map(|(_, row)| row).collect());
            let examples = record.cells.bilingual_text(Role::Examples, lang);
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

fn code_place<'r>(record: &EntryRow<'r>) -> Option<Location<'r>> {
    let places = [Role::Code, Role::Number].map(|role| record.cells.at(role));
    places.into_iter().find(|place| place.column.is_some())
}

#[cfg(test)]
mod tests {
    use crate::import::{ImportOptions, import};

    #[test]
    fn two_rows_of_a_code_that_disagree_on_sending_a_vehicle_are_refused() {
        let file = "Code,Descriptor,Priority,Vehicle sent\n17A1,Minor,P4,no\n17A1,Minor,P4,yes";
        let error = import(file.as_bytes(), &ImportOptions::default()).unwrap_err();
        assert!(error.0.en.contains("\"yes\" here, but \"no\""), "{error:?}");
    }
}
