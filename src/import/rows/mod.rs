//! Stage 3: reads the rows under each header as entries.
//!
//! ```text
//! lines ─scan→ entry rows ─scale, details→ grid rows ─assemble→ protocols ─like→ table
//! ```

mod assemble;
mod carry;
mod details;
mod language;
mod like;
mod named;
mod order;
mod record;
mod remark;
mod scale;
mod scan;
mod suffixes;
mod titles;

pub use order::LevelCounts;

use super::field::Role;
use super::layout::Section;
use super::options::ImportOptions;
use super::report::ImportReport;
use super::value::{excerpt, is_priority_name};
use crate::error::Result;
use crate::grid::{AGENCY_CODE, FORMAT, Grid, Notation, Table, Text};
use crate::text::{self, import_report as tell};
use record::EntryRow;

pub fn read(
    sections: &[Section],
    options: &ImportOptions,
    report: &mut ImportReport,
) -> Result<Table> {
    let mut table = head(sections, options);
    let lang = table.language;
    let (records, titles) = scan::scan(sections, lang, options, report);
    let mut scale = scale::ScaleBuilder::new(options);
    let is_straight = records.iter().all(|it| it.cells.shift == 0);
    let overflowing = records.iter().filter(|it| it.cells.overflows()).count();
    let mut determinants = assemble::Determinants::default();
    for record in &records {
        let may_be_cut = record.cells.overflows() && 2 * overflowing <= records.len().max(2);
        let read = scale.read(record, may_be_cut);
        let Ok(row) = read.map_err(|fault| report.refuse(fault)) else {
            continue;
        };
        let mut printed = details::printed(record, row, lang);
        details::add_agency_code(&mut printed.row, record.cells, &mut table.columns);
        // Where rows slide, only the code's neighbours are sure to be under their headers.
        if is_straight {
            details::add_facts(&mut printed.row, record.cells, lang, &mut table.columns);
        }
        determinants.add(record, printed, report);
    }
    report.stop_on_faults()?;
    report.warnings.extend(warnings(&records, &table));
    report.warnings.extend(scale.finish(&mut table, options));
    table.protocols = determinants.into_protocols(&titles, lang);
    table.notation = notation(&records);
    if let Some(like) = options.like {
        table.notation = like.table().notation;
        like::copy_from(&mut table, like);
    }
    Ok(table)
}

/// All of the table but its scale and its entries.
fn head(sections: &[Section], options: &ImportOptions) -> Table {
    let former = options.former.map(Grid::table);
    let mut table = Table {
        format: FORMAT,
        id: options.id.to_owned(),
        name: text::plain(options.id),
        language: language::printed(sections, options.like),
        ..Table::default()
    };
    // The former grid comes last, so that its administrator's words win.
    for model in options.like.map(Grid::table).into_iter().chain(former) {
        table.objective_name = model.objective_name.clone().or(table.objective_name);
        table.transfers = model.transfers.clone().or(table.transfers);
        if !model.definitions.is_empty() {
            table.definitions.clone_from(&model.definitions);
        }
        if !model.abbreviations.is_empty() {
            table.abbreviations.clone_from(&model.abbreviations);
        }
    }
    if let Some(former) = former {
        (table.name, table.publisher) = (former.name.clone(), former.publisher.clone());
        table.plans.clone_from(&former.plans);
    }
    table.name = options.name.map_or(table.name, text::plain);
    let edition = (options.edition).or_else(|| sections.iter().find_map(Section::edition));
    table.edition = edition.unwrap_or_default().to_owned();
    table
}

fn warnings(records: &[EntryRow], table: &Table) -> Vec<Text> {
    let listed = |test: fn(&EntryRow) -> bool| {
        let codes = records.iter().filter(|it| test(it));
        let codes: Vec<_> = codes.map(|it| it.code.to_string()).collect();
        (!codes.is_empty()).then(|| (codes.len(), excerpt(&codes.join(", "))))
    };
    let struck = listed(|it| (it.cells.place.line.cells.iter()).any(|it| it.with_struck.is_some()));
    let merged = listed(|it| it.cells.at(Role::Priority).cell().merged);
    // Saved as CSV, a formula that found nothing is a 0 like any other.
    let is_worded = records
        .iter()
        .any(|it| is_priority_name(it.cells.text(Role::Priority)));
    let zeros = listed(|it| it.cells.text(Role::Priority) == "0").filter(|_| is_worded);
    let kept = table.columns.iter().filter(|it| it.id != AGENCY_CODE);
    let kept: Vec<_> = kept.map(|it| &it.label).collect();
    let warnings = [
        zeros.map(|(count, codes)| tell::bare_zeros(count, codes)),
        struck.map(|(count, codes)| tell::struck_text(count, codes)),
        listed(|it| it.cells.shift != 0).map(|(count, _)| tell::shifted(count)),
        merged.map(|(count, codes)| tell::merged_priorities(count, codes)),
        (!kept.is_empty()).then(|| tell::kept_columns(text::join(kept, ", "))),
    ];
    warnings.into_iter().flatten().collect()
}

/// The notation that most of the file's codes are written in.
fn notation(records: &[EntryRow]) -> Notation {
    let votes = |notation: &Notation| {
        let is_in = |it: &&EntryRow| {
            let written = it.code.written(*notation);
            written.eq_ignore_ascii_case(it.cells.text(Role::Code))
        };
        records.iter().filter(is_in).count()
    };
    let notations = [Notation::Padded, Notation::Compact, Notation::Hyphenated];
    notations.into_iter().max_by_key(votes).unwrap_or_default()
}
