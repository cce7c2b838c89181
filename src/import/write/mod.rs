//! Stage 5: writes the grid's file.

mod render;
mod save;

pub use save::save;

use crate::catalog::MAX_GRID_BYTES;
use crate::error::Result;
use crate::grid::Table;
use crate::text;

/// The grid's file, unless it is too large to be loaded again.
pub fn render(table: &Table) -> Result<String> {
    let toml = render::render(table).map_err(text::cli::cannot_write)?;
    match toml.len() as u64 > MAX_GRID_BYTES {
        true => Err(text::import::too_much_text(MAX_GRID_BYTES >> 20).into()),
        false => Ok(toml),
    }
}
