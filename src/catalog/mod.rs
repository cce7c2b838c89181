//! Finds grids and lexicons by name, among those built in and those in the settings folders.

mod cases;
mod equivalents;
mod lexicon;
mod own;

pub use own::{MAX_GRID_BYTES, OVERRIDES, is_newer};

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::sync::Arc;

use crate::error::Result;
use crate::grid::{Grid, Table, builtin};
use crate::search::Searcher;
use crate::settings::Places;
use crate::text;
pub use equivalents::OtherGrids;

/// Loads grids, lexicons and drill cases, built in or from the settings folders.
#[derive(Clone, Debug)]
pub struct Catalog {
    places: Places,
}

impl Catalog {
    pub fn new(places: Places) -> Self {
        Self { places }
    }

    pub fn places(&self) -> &Places {
        &self.places
    }

    /// The id of every grid, the built-in ones first.
    pub fn ids(&self) -> Vec<String> {
        let folders = self.places.layers(own::FOLDER);
        let mut own: BTreeSet<_> = folders.iter().flat_map(|it| own::ids(it)).collect();
        own.retain(|id| builtin::ids().all(|known| known != id));
        builtin::ids().map(str::to_owned).chain(own).collect()
    }

    /// The grid as the centre uses it: with the system's overrides, then the user's.
    pub fn grid(&self, id: &str) -> Result<Arc<Grid>> {
        self.with_overrides(self.published(id)?)
    }

    fn with_overrides(&self, published: Arc<Grid>) -> Result<Arc<Grid>> {
        let files = self.places.present(own::OVERRIDES);
        if files.is_empty() {
            return Ok(published);
        }
        let (mut table, ids) = (published.table().clone(), self.ids());

        for path in files {
            own::overlay(&path, &mut table, &ids)?;
        }
        build_grid(table)
    }

    /// A grid as it was published or imported, without the centre's overrides.
    pub fn published(&self, id: &str) -> Result<Arc<Grid>> {
        match (builtin::table(id), self.file(id)?) {
            (Some(table), None) => build_grid(table),
            (None, Some(path)) => own::grid(&path, id).map(Arc::new),
            // A file has a built-in grid's id. Using either could give someone unexpected
            // priorities.
            (Some(_), Some(path)) => Err(crate::files::fault(&path, text::grid::shadows(id))),
            (None, None) => Err(text::grid::unknown(id, &self.ids()).into()),
        }
    }

    /// The file of a centre's own grid: the user's, or else the system's.
    pub fn file(&self, id: &str) -> Result<Option<PathBuf>> {
        Ok(self.places.present(own::file(id)?).pop())
    }

    /// Where an import writes the grid `id`.
    pub fn destination(&self, id: &str) -> Result<PathBuf> {
        if builtin::ids().any(|known| known.eq_ignore_ascii_case(id)) {
            return Err(text::grid::reserved_id(id).into());
        }
        Ok(self.places.config.join(own::file(id)?))
    }

    /// A searcher over `grid` that knows the centre's own terms too. Where those cannot be read,
    /// `Searcher::new` still gives one without them.
    pub fn searcher(&self, grid: Arc<Grid>) -> Result<Searcher> {
        Ok(Searcher::with_senses(grid, lexicon::senses(&self.places)?))
    }
}

fn build_grid(table: Table) -> Result<Arc<Grid>> {
    let grid = Grid::new(table).map_err(|flaw| text::grid::flaw(&flaw))?;
    Ok(Arc::new(grid))
}
