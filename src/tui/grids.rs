//! The grids that a console can switch between. Each is loaded when it is asked for.

use std::rc::Rc;

use super::chrome::{Banner, Tone};
use crate::catalog::Catalog;
use crate::error::Result;
use crate::grid::builtin;
use crate::search::Searcher;
use crate::text::console as say;

pub struct Grids {
    catalog: Catalog,
    /// The grid that the console opened on.
    home: String,
    /// The last one asked for, even if it failed to load, so that a broken grid can be passed.
    last: String,
}

impl Grids {
    pub fn new(catalog: Catalog, home: &str) -> Self {
        Self {
            catalog,
            home: home.to_owned(),
            last: home.to_owned(),
        }
    }

    pub fn catalog(&self) -> &Catalog {
        &self.catalog
    }

    pub fn home(&mut self, banners: &mut Vec<Banner>) -> Result<Rc<Searcher>> {
        self.load(self.home.clone(), banners)
    }

    /// The centre's grid again, or the one that stands in for it.
    pub fn go_home(&mut self, banners: &mut Vec<Banner>) -> Result<Rc<Searcher>> {
        self.home(banners).or_else(|_| self.stand_in())
    }

    pub fn next(&mut self, banners: &mut Vec<Banner>) -> Result<Rc<Searcher>> {
        let ids = self.catalog.ids();
        let next = ids.iter().skip_while(|id| **id != self.last).nth(1);
        self.load(next.or(ids.first()).unwrap_or(&self.home).clone(), banners)
    }

    /// A published grid, for a dispatcher who has been told that the centre's own is broken.
    pub fn stand_in(&self) -> Result<Rc<Searcher>> {
        let known = builtin::ids().find(|id| *id == self.home);
        let grid = self.catalog.published(known.unwrap_or(builtin::DEFAULT))?;
        Ok(Rc::new(Searcher::new(grid)))
    }

    /// Search works without the centre's own terms, so their loss is only a warning.
    fn load(&mut self, id: String, banners: &mut Vec<Banner>) -> Result<Rc<Searcher>> {
        self.last = id;
        let grid = self.catalog.grid(&self.last)?;
        let searcher = self.catalog.searcher(grid.clone()).unwrap_or_else(|fault| {
            let banner = Banner::new(Tone::Warning, say::without_own_terms(fault.0));
            if !banners.contains(&banner) {
                banners.push(banner);
            }
            Searcher::new(grid)
        });
        Ok(Rc::new(searcher))
    }
}
