//! Spreadsheets as centres keep them, each with the grid or the refusal that it must give.

mod fuzz;
mod headers;
mod layouts;
mod refusals;
mod scales;
mod wording;
mod workbooks;

use super::*;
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
