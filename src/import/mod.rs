//! Spreadsheets into grids. `docs/own-grids.md` is the manual.
//!
//! ```text
//! bytes ─read→ sheets ─section→ lines under a header ─scan→ records ─assemble→ table ─render→ TOML
//!                      (layout, field, content)    (names, titles)   (scale, suffixes, like)
//! ```
//!
//! [`import`] is pure, and takes any bytes. Only [`save`] touches a file.

mod assemble;
mod content;
mod field;
mod language;
mod layout;
mod like;
mod names;
mod read;
mod record;
mod render;
mod report;
mod save;
mod scale;
mod scan;
mod section;
mod sheet;
mod suffixes;
mod titles;
mod value;

pub use field::Mapping;
pub use read::Source;
pub use report::{Reason, Report};
pub use save::save;

use crate::error::{Error, Result};
use crate::grid::{FORMAT, Grid, Table, Text};
use crate::text::{self, import as say};

pub const MAX_BYTES: u64 = 16 * 1024 * 1024;

#[derive(Debug, Default)]
pub struct Options<'a> {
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
    pub source: Source,
    pub report: Report,
}

pub fn import(bytes: &[u8], options: &Options) -> Result<Imported> {
    let (source, sheets) = read::sheets(bytes, |sheet| section::merit(sheet, options))?;
    let mut report = Report::default();
    let sections = section::find(&sheets, options, &mut report)?;
    let mut table = head(options, &sections);
    let scanned = scan::scan(&sections, table.language, options.like, &mut report);
    assemble::fill(&mut table, &scanned, options, &mut report);
    report.conclude()?;
    if let Some(like) = options.like {
        like::borrow(&mut table, like);
    }
    let toml = render::render(&table).map_err(text::cli::cannot_write)?;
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
fn head(options: &Options, sections: &[section::Section]) -> Table {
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
        .or_else(|| sections.iter().find_map(section::Section::edition));
    table.edition = edition.unwrap_or_default().to_owned();
    table
}

#[cfg(test)]
mod tests;
