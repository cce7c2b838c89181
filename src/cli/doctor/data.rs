//! The centre's files: settings, grids, overrides, lexicon and drill cases.

use std::path::PathBuf;

use super::finding::{Finding, or_ok};
use crate::catalog::{self, Catalog};
use crate::error::Error;
use crate::settings::{self, Places, Settings};
use crate::store::Journal;
use crate::text::{self, Text, doctor as say};

pub fn settings(settings: &Settings, faults: &[Error]) -> Vec<Finding> {
    let places = settings.places();
    let mut findings = or_ok(
        file_findings(faults.iter().cloned()),
        file_list(&places.present(settings::FILE)),
    );
    let own = Journal::place(&places);
    let shared = Settings::shared_board(&places).map(|it| Journal::place(&it));
    if let Some(shared) = shared.filter(|it| *it != own) {
        let detail = say::off_the_board(own, shared);
        findings.push(Finding::warning(detail, &say::JOIN_THE_BOARD));
    }
    findings
}

/// Checks every grid as published, and reports if `chosen`, the settings' grid, does not exist.
pub fn grids(catalog: &Catalog, chosen: &str) -> Vec<Finding> {
    let ids = catalog.ids();
    let unknown = (!ids.iter().any(|id| id == chosen)).then(|| catalog.published(chosen));
    let unknown = unknown.and_then(Result::err);
    let known = ids.iter().map(|id| match catalog.published(id) {
        Ok(grid) => Finding::ok(say::grid(id, text::grid::title(&grid))),
        Err(Error(fault)) => Finding::fault(fault, &say::MEND_THE_FILE),
    });
    let unknown = unknown.map(|Error(fault)| Finding::fault(fault, &say::NAME_A_GRID));
    known.chain(unknown).collect()
}

pub fn overrides(catalog: &Catalog, places: &Places) -> Vec<Finding> {
    let readable = (catalog.ids().into_iter()).filter(|id| catalog.published(id).is_ok());
    let faults = readable.filter_map(|id| catalog.grid(&id).err());
    or_ok(
        file_findings(faults),
        file_list(&places.present(catalog::OVERRIDES)),
    )
}

pub fn lexicon(catalog: &Catalog, places: &Places) -> Vec<Finding> {
    let grids = (catalog.ids().into_iter()).filter_map(|id| catalog.published(&id).ok());
    let faults = grids.filter_map(|grid| catalog.searcher(grid).err());
    or_ok(
        file_findings(faults),
        file_list(&places.present("lexicon.toml")),
    )
}

pub fn cases(catalog: &Catalog) -> Vec<Finding> {
    let files = catalog.case_files();
    let faults = files.iter().filter_map(|path| catalog.cases_in(path).err());
    or_ok(file_findings(faults), file_list(&files))
}

/// A finding for each fault of a file. A fault that repeats for every grid is reported once.
fn file_findings(faults: impl Iterator<Item = Error>) -> Vec<Finding> {
    let mut faults: Vec<_> = faults.collect();
    faults.dedup();
    let finding = |Error(fault)| Finding::fault(fault, &say::MEND_THE_FILE);
    faults.into_iter().map(finding).collect()
}

fn file_list(files: &[PathBuf]) -> Text {
    match files {
        [] => say::NO_FILE.clone(),
        _ => text::join(files.iter().map(|path| path.display()), ", "),
    }
}
