//! Finds entries from what a dispatcher types. Pure: no terminal, no files, no clock.
//!
//! | Folder | Stage |
//! |---|---|
//! | `language` | Cuts any text into words and figures, and finds what it denies |
//! | `index` | Prepares a grid, once |
//! | `query` | Reads the query, once: its code, its filter and its words |
//! | `matching` | Matches those words to the grid's, directly or through a lexicon |
//! | `model` | Gives each entry a probability, from the query as a whole |
//! | `rank` | Combines the two, and applies the rules that no score overrides |
//! | `explain` | Says why a result is listed |
//!
//! [`Searcher::search`] runs `query`, `matching`, `model` and `rank`. Last, `results` lets a typed
//! code replace the hits. `explain` runs later, for each line that is drawn. `docs/search.md`
//! describes search for its users.

mod explain;
mod index;
mod language;
mod matching;
mod model;
mod query;
mod rank;
#[cfg(test)]
mod relevance;
mod results;
#[cfg(test)]
mod tests;

use std::sync::{Arc, LazyLock};

use crate::grid::Grid;
use explain::details::MatchDetails;
pub use explain::reasons::MatchReason;
use explain::word_cache::WordCache;
use index::Index;
use index::lexicons::Lexicons;
pub use language::lexicon;
use model::Model;
use query::Query;
use query::code_prefix::NamedEntries;
use query::dictionary::Dictionary;
use query::input::ParsedInput;
pub use results::{Found, Hit, Notice};

/// The longest query, in characters. The rest of a longer one is not read.
pub const MAX_QUERY: usize = 500;

pub struct Searcher {
    grid: Arc<Grid>,
    named: NamedEntries,
    data: LazyLock<SearchData, Box<dyn FnOnce() -> SearchData + Send>>,
}

/// What a search in words needs besides the grid. It takes a few milliseconds to build.
struct SearchData {
    index: Index,
    lexicons: Arc<Lexicons>,
    model: Model,
    words: Arc<WordCache>,
}

impl Searcher {
    /// A searcher with the built-in lexicon.
    pub fn new(grid: Arc<Grid>) -> Self {
        Self::with_senses(grid, Vec::new())
    }

    /// A searcher that knows a centre's own terms too.
    pub fn with_senses(grid: Arc<Grid>, senses: Vec<lexicon::WrittenSense>) -> Self {
        let indexed = Arc::clone(&grid);
        let prepare = move || {
            let (index, texts) = index::build(&indexed);
            SearchData {
                lexicons: Lexicons::new(&indexed, senses).into(),
                model: Model::new(&index, &texts),
                index,
                words: Arc::default(),
            }
        };
        Self {
            named: NamedEntries::new(&grid),
            grid,
            data: LazyLock::new(Box::new(prepare)),
        }
    }

    /// Indexes the grid now, rather than at the first search in words.
    pub fn prepare(&self) {
        LazyLock::force(&self.data);
    }

    pub fn grid(&self) -> &Arc<Grid> {
        &self.grid
    }

    pub fn search(&self, text: &str) -> Found {
        let grid = &self.grid;
        let input = ParsedInput::read(grid, &self.named, truncate(text).trim_start());
        if !input.has_words() {
            return Found::without_words(grid, &input);
        }
        let SearchData {
            index,
            lexicons,
            model,
            words,
        } = &*self.data;
        let query = Query::new(&input, Dictionary::new(index, lexicons));
        let matches = matching::run(grid, index, lexicons, &query, &input.filter);
        let prediction = model.predict(&query.tokens, query.finished_tokens.as_deref());
        let ranking = rank::run(grid, index, &query, &matches, &prediction);
        let details = MatchDetails::new(query, matches, &ranking, lexicons, words);
        Found::ranked(grid, ranking, details).with_codes(grid, &input)
    }
}

/// The first [`MAX_QUERY`] characters of `text`.
fn truncate(text: &str) -> &str {
    let end = text.char_indices().nth(MAX_QUERY);
    &text[..end.map_or(text.len(), |(at, _)| at)]
}
