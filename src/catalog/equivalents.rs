//! Loads the other grids for comparison. Few lookups need them, so each is loaded on first use.

use std::cell::OnceCell;
use std::sync::Arc;

use super::Catalog;
use crate::error::{Error, Result};
use crate::grid::equivalents::{self, Edition, Equivalents};
use crate::grid::{Code, Entry, Grid, builtin};
use crate::search::Notice;
use crate::text::{self, Text};

/// The built-in grids and the equivalents between them, loaded on first use.
pub struct OtherGrids {
    catalog: Catalog,
    published: Vec<Published>,
    compared: OnceCell<(Equivalents, Vec<Error>)>,
}

/// A built-in grid without the centre's overrides, loaded on first use.
struct Published {
    id: &'static str,
    grid: OnceCell<Result<Arc<Grid>>>,
}

impl Published {
    fn load(&self, catalog: &Catalog) -> &Result<Arc<Grid>> {
        self.grid.get_or_init(|| catalog.published(self.id))
    }
}

impl OtherGrids {
    pub fn new(catalog: Catalog) -> Self {
        let published = builtin::ids().map(|id| Published {
            id,
            grid: OnceCell::new(),
        });
        Self {
            catalog,
            published: published.collect(),
            compared: OnceCell::new(),
        }
    }

    pub fn equivalents(&self) -> &Equivalents {
        &self.compared.get_or_init(|| self.load()).0
    }

    /// Why some grids were left out of the equivalents. A broken grid does not stop lookups in
    /// others.
    pub fn faults(&self) -> &[Error] {
        self.compared.get().map_or(&[], |(_, faults)| faults)
    }

    /// If `notice` is of a code in a declared gap of `grid`, the other grids' entries under that
    /// code. They share nothing with the absent entry but the code.
    pub fn references(&self, grid: &Grid, notice: &Notice) -> Vec<Entry<'_>> {
        let code = match notice {
            Notice::Lacks(code) if grid.gap(code).is_some() => code,
            _ => return Vec::new(),
        };
        let others = self.published.iter().filter(|other| other.id != grid.id());
        let others = others.flat_map(|other| other.load(&self.catalog));
        others
            .filter_map(|other| equivalents::by_code(other, code))
            .collect()
    }

    /// `notice` in words, with its references.
    pub fn notice(&self, grid: &Grid, notice: &Notice) -> Text {
        let said = text::search::notice(grid, notice);
        text::equivalents::referenced(said, grid, &self.references(grid, notice))
    }

    /// Says that `grid` lacks `code`, with any references.
    pub fn absence(&self, grid: &Grid, code: &Code) -> Text {
        self.notice(grid, &Notice::Lacks(code.clone()))
    }

    /// The name of the built-in grid `id`.
    pub fn name(&self, id: &str) -> Option<&Text> {
        let published = self.published.iter().find(|it| it.id == id)?;
        let grid = published.load(&self.catalog).as_ref().ok()?;
        Some(&grid.table().name)
    }

    fn load(&self) -> (Equivalents, Vec<Error>) {
        let mut faults = Vec::new();
        let mut ok_or_record =
            |grid: Result<Arc<Grid>>| grid.map_err(|fault| faults.push(fault)).ok();
        let editions = self.published.iter().filter_map(|it| {
            let published = ok_or_record(it.load(&self.catalog).clone())?;
            let used = ok_or_record(self.catalog.with_overrides(published.clone()));
            Some(Edition { published, used })
        });
        let equivalents = Equivalents::new(editions.collect());
        faults.dedup();
        (equivalents, faults)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::settings::Places;
    use crate::testing::{QUEBEC, code};

    #[test]
    fn nothing_is_loaded_before_it_is_needed() {
        let folder = tempfile::tempdir().unwrap();
        let others = OtherGrids::new(Catalog::new(Places {
            system: folder.path().to_owned(),
            config: folder.path().to_owned(),
            personal: folder.path().to_owned(),
            state: folder.path().to_owned(),
            database: None,
        }));
        let loaded_after = |text| {
            others.notice(&QUEBEC, &Notice::Lacks(code(text)));
            let loaded = others.published.iter().filter(|it| it.grid.get().is_some());
            loaded.map(|it| it.id).collect::<Vec<_>>()
        };
        assert!(loaded_after("17-D-9").is_empty());
        assert_eq!(loaded_after("6-D-2"), ["victoria", "us-fire", "samu"]);
        assert!(others.compared.get().is_none());
    }
}
