//! Spreadsheets as centres keep them, each with the grid or the refusal that it must give.

mod checks;
mod formats;
mod fuzz;
mod headers;
mod layouts;
mod logs;
mod refusals;
mod round_trip;
mod scales;
mod withdrawn;
mod wording;
mod workbooks;
mod writers;

use super::report::SkipReason;
use super::*;
use crate::error::Error;
use crate::grid::{FORMAT, Table};
use crate::testing::QUEBEC;

fn plain() -> ImportOptions<'static> {
    ImportOptions {
        id: "ours",
        ..ImportOptions::default()
    }
}

fn like_quebec() -> ImportOptions<'static> {
    ImportOptions {
        like: Some(&QUEBEC),
        ..plain()
    }
}

#[track_caller]
fn imported(file: impl AsRef<[u8]>, options: &ImportOptions) -> Imported {
    import(file.as_ref(), options).unwrap_or_else(|Error(fault)| panic!("{}", fault.en))
}

#[track_caller]
fn refusal(file: impl AsRef<[u8]>, options: &ImportOptions) -> String {
    match import(file.as_ref(), options) {
        Ok(imported) => panic!("accepted: {}", cells(&imported)),
        Err(Error(fault)) => fault.en.into_owned(),
    }
}

/// `17-D-3=P0 17-D-3G=?`
fn cells(imported: &Imported) -> String {
    let cell = |entry| crate::grid::diff::cell(entry).unwrap_or("?");
    let entries = imported
        .grid
        .entries()
        .map(|it| format!("{}={}", it.code(), cell(it)));
    entries.collect::<Vec<_>>().join(" ")
}

fn titles(imported: &Imported) -> Vec<&str> {
    let protocols = imported.grid.table().protocols.iter();
    protocols
        .map(|it| it.title.get(crate::grid::Lang::Fr))
        .collect()
}

fn skipped(imported: &Imported) -> Vec<(usize, SkipReason)> {
    imported
        .report
        .skipped
        .iter()
        .map(|it| (it.row, it.reason))
        .collect()
}

/// A file of `tests/fixtures/import/`.
fn fixture(name: &str) -> Vec<u8> {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/import");
    std::fs::read(format!("{folder}/{name}")).unwrap()
}

fn mappings(texts: &[&str]) -> Vec<ColumnMapping> {
    texts.iter().map(|it| it.parse().unwrap()).collect()
}

/// `Drowsy | Sore tummy`
fn wordings(imported: &Imported) -> String {
    let descriptors = imported.grid.entries().map(|it| it.descriptor());
    text::join(descriptors, " | ").en.into_owned()
}

fn warnings(imported: &Imported) -> String {
    text::join(&imported.report.warnings, "\n").en.into_owned()
}

fn scale(imported: &Imported) -> Vec<&str> {
    let priorities = imported.grid.priorities().iter();
    priorities.map(|it| it.id.0.as_str()).collect()
}
