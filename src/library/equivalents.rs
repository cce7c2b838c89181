//! Loads the other grids for comparison. Few lookups need them, so they wait for the first that does.

use std::sync::OnceLock;

use super::Library;
use crate::error::Error;
use crate::grid::equivalents::{Edition, Equivalents};
use crate::grid::{Grid, builtin};
use crate::search::Notice;
use crate::text::{self, Text};

pub struct OtherGrids {
    library: Library,
    loaded: OnceLock<(Equivalents, Vec<Error>)>,
}

impl OtherGrids {
    pub fn new(library: Library) -> Self {
        Self {
            library,
            loaded: OnceLock::new(),
        }
    }

    pub fn equivalents(&self) -> &Equivalents {
        &self.loaded.get_or_init(|| load(&self.library)).0
    }

    /// `notice` in words. For a code in a declared gap, that includes what other grids call it.
    pub fn notice(&self, grid: &Grid, notice: &Notice) -> Text {
        let said = text::search::notice(grid, notice);
        match notice {
            Notice::Lacks(code) if grid.gap(code).is_some() => {
                let references = self.equivalents().references(grid, code);
                text::equivalents::referenced(said, grid, &references)
            }
            _ => said,
        }
    }

    /// Why some grids have been left out. One that is broken does not stop a lookup in another.
    pub fn faults(&self) -> &[Error] {
        self.loaded.get().map_or(&[], |(_, faults)| faults)
    }
}

fn load(library: &Library) -> (Equivalents, Vec<Error>) {
    let (mut editions, mut faults) = (Vec::new(), Vec::new());
    for id in builtin::ids() {
        match library.published(id) {
            Ok(published) => {
                let used = library.overlaid(published.clone());
                let used = used.map_err(|fault| faults.push(fault)).ok();
                editions.push(Edition { published, used });
            }
            Err(fault) => faults.push(fault),
        }
    }
    faults.dedup();
    (Equivalents::new(editions), faults)
}
