//! The files that a centre adds to the settings folders: its own grids, and its overrides.

use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};

use serde::Deserialize;
use toml::Spanned;

use crate::error::Result;
use crate::files::{self, Document};
use crate::grid::overrides::{self, OverrideError, Overrides};
use crate::grid::{Code, FORMAT, Grid, Table, TableError};
use crate::text::grid as say;

pub const FOLDER: &str = "grids";
pub const OVERRIDES: &str = "overrides.toml";
pub const MAX_GRID_BYTES: u64 = 16 * 1024 * 1024;
const MAX_OVERRIDES_BYTES: u64 = 1024 * 1024;
const MAX_ID: usize = 32;

/// The path of the grid `id` within a settings folder. An id that could escape it is refused.
pub fn file(id: &str) -> Result<PathBuf> {
    let is_valid = id.len() <= MAX_ID
        && id.starts_with(|c: char| c.is_ascii_alphanumeric())
        && id
            .chars()
            .all(|c| c.is_ascii_alphanumeric() || matches!(c, '-' | '_'));
    match is_valid {
        true => Ok(Path::new(FOLDER).join(format!("{id}.toml"))),
        false => Err(say::bad_id(id, MAX_ID).into()),
    }
}

/// The ids of the grids in `folder`.
pub fn ids(folder: &Path) -> impl Iterator<Item = String> + use<> {
    let listed = fs::read_dir(folder).into_iter().flatten().flatten();
    listed.filter_map(|item| {
        let id = item.file_name().to_str()?.strip_suffix(".toml")?.to_owned();
        (!id.starts_with('.')).then_some(id)
    })
}

/// Reads a grid's file. Its name gives its id, so that a copy of the file is a grid too.
pub fn grid(path: &Path, id: &str) -> Result<Grid> {
    let document = Document::read(path, MAX_GRID_BYTES)?;
    // Asking for the version first would parse the file twice at each start.
    let mut table: Table = document
        .parse()
        .or_else(|_| document.parse_versioned(FORMAT))?;
    id.clone_into(&mut table.id);
    if table.format == FORMAT && table.protocols.iter().all(|it| it.determinants.is_empty()) {
        return Err(files::fault(path, &say::NO_ENTRIES));
    }
    Grid::new(table).map_err(|flaw| match locate(&document, &flaw) {
        Some(span) => document.fault_at(span, say::flaw(&flaw)),
        None => files::fault(path, say::flaw(&flaw)),
    })
}

/// Whether a grid's file comes from a later release, and so must be left untouched.
pub fn is_newer(path: &Path) -> bool {
    #[derive(Deserialize)]
    struct GridVersion {
        format: u32,
    }
    let version = Document::read(path, MAX_GRID_BYTES).and_then(|it| it.parse::<GridVersion>());
    version.is_ok_and(|version| version.format > FORMAT)
}

/// Applies the overrides file at `path` to `table`. `ids` are the grids that it may name.
pub fn overlay(path: &Path, table: &mut Table, ids: &[String]) -> Result<()> {
    let document = Document::read(path, MAX_OVERRIDES_BYTES)?;
    let overrides: Overrides = document.parse_versioned(overrides::FORMAT)?;
    // A misspelt grid would silently leave the published priorities in force.
    if let Some(named) = overrides.grids().find(|id| !ids.contains(id.get_ref())) {
        let cause = say::unknown(named.get_ref(), ids);
        return Err(document.fault_at(named.span(), cause));
    }
    let applied = overrides.apply(table, |cell| say::formerly(cell));
    applied.map_err(|OverrideError(span, cause)| {
        document.fault_at(span, say::override_fault(&cause, table))
    })
}

/// Where `flaw` stands in the file. Spans slow parsing, so they are read only once there is a flaw.
fn locate(document: &Document, flaw: &TableError) -> Option<Range<usize>> {
    #[derive(Deserialize)]
    struct Outline {
        #[serde(default)]
        priority: Vec<PriorityOutline>,
        protocol: Vec<ProtocolOutline>,
    }
    #[derive(Deserialize)]
    struct PriorityOutline {
        id: Spanned<String>,
    }
    #[derive(Deserialize)]
    struct ProtocolOutline {
        #[serde(default)]
        determinant: Vec<DeterminantOutline>,
    }
    #[derive(Deserialize)]
    struct DeterminantOutline {
        code: Spanned<Code>,
    }
    let outline: Outline = document.parse().ok()?;
    match flaw {
        TableError::UnknownFormat(_) => None,
        TableError::DuplicatePriority(id) | TableError::ZeroMinutes(id) => {
            let mut ids = outline.priority.iter().map(|level| &level.id);
            ids.rfind(|it| *it.get_ref() == id.0).map(Spanned::span)
        }
        TableError::DuplicateCode(code)
        | TableError::Misplaced(code, _)
        | TableError::StraySuffix(code)
        | TableError::NoRows(code)
        | TableError::UnknownPriority(code, _)
        | TableError::UnknownDisposition(code, _)
        | TableError::PriorityAndDisposition(code) => {
            let determinants = outline.protocol.iter().flat_map(|it| &it.determinant);
            let codes = determinants.map(|it| &it.code);
            let find_code = |code: &Code| codes.clone().rfind(|it| it.get_ref() == code);
            find_code(code)
                .or_else(|| find_code(&code.with_suffix(None)))
                .map(Spanned::span)
        }
    }
}
