//! Finds entries from what a dispatcher types. Pure: no terminal, no files, no clock.

use std::ops::Range;
use std::sync::Arc;

use crate::grid::{Code, EntryId, Gap, Grid};

/// The longest query, in characters.
pub const MAX_QUERY: usize = 500;

pub struct Searcher {
    grid: Arc<Grid>,
}

#[derive(Debug, Default)]
pub struct Found {
    /// Best first, one for each determinant.
    pub hits: Vec<Hit>,
    /// To be read before the hits.
    pub notices: Vec<Notice>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Hit {
    /// The determinant, or its suffixed row if the query names the suffix.
    pub entry: EntryId,
    /// Whether some word of the query is not accounted for.
    pub partial: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Notice {
    /// The query is a code that the grid lacks.
    Lacks(Code),
    /// The query lands in a declared gap.
    Gap(Gap),
}

/// How a word of the query reached an entry, where it did not simply stand there.
#[derive(Clone, Debug, PartialEq)]
pub enum Via {
    Lexicon {
        typed: String,
        read_as: String,
    },
    Repair {
        typed: String,
        read_as: String,
    },
    /// It did not: the hit is partial.
    Ignored {
        typed: String,
    },
}

impl Searcher {
    /// A searcher with the built-in lexicon.
    pub fn new(grid: Arc<Grid>) -> Self {
        Self { grid }
    }

    pub fn grid(&self) -> &Arc<Grid> {
        &self.grid
    }

    pub fn search(&self, query: &str) -> Found {
        let mut found = Found::default();
        if let Ok(code) = Code::typed(query) {
            match self.grid.find(&code) {
                Some(entry) => found.hits.push(Hit {
                    entry: entry.id,
                    partial: false,
                }),
                None if code.mpds().is_some() => found.notices.push(Notice::Lacks(code)),
                None => {}
            }
        }
        found
    }
}

impl Found {
    /// The bytes of `shown`, one of the texts of `hit` in either language, that the query matched.
    pub fn highlights(&self, _hit: &Hit, _shown: &str) -> Vec<Range<usize>> {
        Vec::new()
    }

    /// The lexicon terms and repairs that made `hit`, and the words that it leaves out.
    pub fn explain(&self, _hit: &Hit) -> Vec<Via> {
        Vec::new()
    }
}
