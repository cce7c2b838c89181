//! Spreadsheets into grids. `docs/own-grids.md` is the manual.
//!
//! ```text
//! bytes ─read→ sheets ─section→ lines under a header ─scan→ records ─assemble→ table ─render→ TOML
//!                      (layout, field, content)    (names, titles)   (scale, suffixes, like)
//! ```
//!
//! [`import`] is pure, and takes any bytes. Only [`save`] touches a file.

mod cells;
mod layout;
mod report;
mod rows;
mod value;
mod write;

pub use cells::FileFormat;
pub use layout::field::Mapping;
pub use report::{ImportReport, SkipReason};
pub use write::save;

use rows::{assemble, language, like, scan};

use crate::error::{Error, Result};
use crate::grid::{FORMAT, Grid, Table, Text};
use crate::text::{self, import as say};

pub const MAX_BYTES: u64 = 16 * 1024 * 1024;

#[derive(Debug, Default)]
pub struct ImportOptions<'a> {
    pub id: &'a str,
    pub name: Option<&'a str>,
    pub edition: Option<&'a str>,
    /// The one sheet to read.
    pub sheet: Option<&'a str>,
    pub columns: &'a [Mapping],
    /// Values of the priority column that are dispositions.
    pub dispositions: &'a [String],
    /// The grid that lends its scale and its translations.
    pub like: Option<&'a Grid>,
    /// The grid that is being replaced, whose scale its administrator may have edited.
    pub former: Option<&'a Grid>,
}

#[derive(Debug)]
pub struct Imported {
    pub grid: Grid,
    /// The grid's file.
    pub toml: String,
    pub source: FileFormat,
    pub report: ImportReport,
}

pub fn import(bytes: &[u8], options: &ImportOptions) -> Result<Imported> {
    let (source, sheets) = cells::sheets(bytes, |sheet| layout::merit(sheet, options))?;
    let mut report = ImportReport::default();
    let sections = layout::find(&sheets, options, &mut report)?;
    let mut table = head(options, &sections);
    let scanned = scan::scan(&sections, table.language, options.like, &mut report);
    assemble::fill(&mut table, &scanned, options, &mut report);
    report.conclude()?;
    if let Some(like) = options.like {
        like::borrow(&mut table, like);
    }
    let toml = write::render(&table).map_err(text::cli::cannot_write)?;
    if toml.len() as u64 > crate::catalog::MAX_GRID_BYTES {
        return Err(say::too_much_text(crate::catalog::MAX_GRID_BYTES >> 20).into());
    }
    let grid = Grid::new(table).map_err(|flaw| Error(text::grid::flaw(&flaw)))?;
    Ok(Imported {
        grid,
        toml,
        source,
        report,
    })
}

/// All of the table but its scale and its entries.
fn head(options: &ImportOptions, sections: &[layout::Section]) -> Table {
    let former = options.former.map(Grid::table);
    let mut table = Table {
        format: FORMAT,
        id: options.id.to_owned(),
        name: text::plain(options.id),
        language: language::printed(sections, options.like),
        ..Table::default()
    };
    // The former grid comes last, so that its administrator's words win.
    for lender in options.like.map(Grid::table).into_iter().chain(former) {
        table.objective_name = lender.objective_name.clone().or(table.objective_name);
        table.transfers = lender.transfers.clone().or(table.transfers);
        if !lender.definitions.is_empty() {
            table.definitions.clone_from(&lender.definitions);
        }
        if !lender.abbreviations.is_empty() {
            table.abbreviations.clone_from(&lender.abbreviations);
        }
    }
    if let Some(former) = former {
        (table.name, table.publisher) = (former.name.clone(), former.publisher.clone());
        table.plans.clone_from(&former.plans);
    }
    if let Some(name) = options.name {
        table.name = Text::each(|_| name.to_owned());
    }
    let edition = options
        .edition
        .or_else(|| sections.iter().find_map(layout::Section::edition));
    table.edition = edition.unwrap_or_default().to_owned();
    table
}

#[cfg(test)]
mod tests;
