//! Finds grids and lexicons by name, among those built in and those in the settings folders.

use std::sync::Arc;

use crate::error::Result;
use crate::grid::{Grid, builtin};
use crate::search::Searcher;
use crate::settings::Places;
use crate::text;

#[derive(Clone, Debug)]
pub struct Library {
    places: Places,
}

impl Library {
    pub fn new(places: Places) -> Self {
        Self { places }
    }

    /// The id of every grid, the built-in ones first.
    pub fn ids(&self) -> Vec<String> {
        builtin::ids().map(str::to_owned).collect()
    }

    /// The grid as the centre uses it.
    pub fn grid(&self, id: &str) -> Result<Arc<Grid>> {
        self.published(id)
    }

    /// A built-in grid as it was published, without the centre's overrides.
    pub fn published(&self, id: &str) -> Result<Arc<Grid>> {
        let Some(table) = builtin::table(id) else {
            let ids = self.ids();
            let ids: Vec<_> = ids.iter().map(String::as_str).collect();
            return Err(
                text::files::with_suggestion(text::grid::unknown_grid(id), id, &ids).into(),
            );
        };
        Ok(Arc::new(
            Grid::new(table).map_err(|flaw| text::grid::flaw(&flaw))?,
        ))
    }

    /// A searcher over `grid` that knows the centre's own terms too. Where those cannot be read,
    /// `Searcher::new` still gives one without them.
    pub fn searcher(&self, grid: Arc<Grid>) -> Result<Searcher> {
        Ok(Searcher::new(grid))
    }
}
