//! Reads a centre's tables: a grid to import, or a log of calls. `docs/own-grids.md` is the manual.
//!
//! ```text
//! bytes ─cells→ sheets ─layout→ sections ─rows→ table ─check→ grid ─write→ TOML
//! ```
//!
//! The stages share `field` (what a header names), `value` (what a cell's text is) and `damage`
//! (what a spreadsheet did to it). [`import`] is pure, and takes any bytes.

mod cells;
mod check;
mod damage;
mod field;
mod layout;
pub mod log;
mod options;
mod report;
mod rows;
mod value;
mod write;

pub use cells::{FileFormat, MAX_BYTES};
pub use options::{ColumnMapping, ImportOptions, WaivableCheck};
pub use report::{ImportReport, Skipped};
pub use write::save;

use crate::error::Result;
use crate::grid::Grid;
use crate::text;

#[derive(Debug)]
pub struct Imported {
    pub grid: Grid,
    /// The grid's file.
    pub toml: String,
    pub source: FileFormat,
    pub report: ImportReport,
}

pub fn import(bytes: &[u8], options: &ImportOptions) -> Result<Imported> {
    let mut report = ImportReport::default();
    let (source, mut sheets) = cells::sheets(bytes, &|sheet| layout::score(sheet, options))?;
    layout::prepare(&mut sheets, options.sheet, &mut report)?;
    let sections = layout::find(&sheets, options, &mut report)?;
    let table = rows::read(&sections, options, &mut report)?;
    let grid = Grid::new(table).map_err(|flaw| text::grid::flaw(&flaw))?;
    check::check(&grid, options, &mut report)?;
    Ok(Imported {
        toml: write::render(grid.table())?,
        grid,
        source,
        report,
    })
}

#[cfg(test)]
mod tests;
