//! Finds entries from what a dispatcher types. Pure: no terminal, no files, no clock.
//!
//! ```text
//! query ─┬─ filter, named: a code, a protocol or a priority ──────────────────────────┬─ Found
//!        └─ query ─ reading ─ clue ─┬─ the grid's words ─ index ───┬─ tally ─ rank ───┘
//!                   ├ repair        └─ phrase (lexicon) ─ meaning ─┘           └ trace, explain
//!                   └ abbreviation
//! ```
//!
//! `docs/search.md` tells the same story for users.

mod explain;
mod index;
mod language;
mod matching;
mod query;
mod rank;
#[cfg(test)]
mod relevance;
#[cfg(test)]
mod tests;

use std::collections::HashSet;
use std::ops::Range;
use std::sync::{Arc, LazyLock};

use crate::grid::{Code, EntryId, Gap, Grid, Text};
use explain::details::MatchDetails;
pub use language::lexicon;
use matching::engine::{Engine, WordResults};
use query::code_prefix::{self, CodeMatches};
use query::filter::{self, Filter, Number};

/// The longest query, in characters. The rest of a longer one is not read.
pub const MAX_QUERY: usize = 500;

/// By how much a last number must score better as a figure than as a protocol: what a figure adds
/// to any score, and a little more.
const FIGURE_LEAD: f32 = query::FIGURE + 0.1;

pub struct Searcher {
    grid: Arc<Grid>,
    engine: LazyLock<Engine, Box<dyn FnOnce() -> Engine + Send>>,
}

#[derive(Debug, Default)]
pub struct Found {
    /// Best first, one for each determinant.
    pub hits: Vec<Hit>,
    /// To be read before the hits.
    pub notices: Vec<Notice>,
    /// Only a search in words has one.
    details: Option<(Arc<Grid>, MatchDetails)>,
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
pub enum MatchReason {
    /// `read_as` is in the entry's own words, in each language.
    Lexicon {
        typed: String,
        read_as: Text,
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
        Self::with_senses(grid, Vec::new())
    }

    /// A searcher that knows a centre's own terms too.
    pub fn with_senses(grid: Arc<Grid>, senses: Vec<lexicon::WrittenSense>) -> Self {
        let indexed = Arc::clone(&grid);
        Self {
            grid,
            engine: LazyLock::new(Box::new(move || Engine::new(&indexed, senses))),
        }
    }

    /// Indexes the grid now, a few milliseconds' work, rather than at the first search in words.
    pub fn prepare(&self) {
        LazyLock::force(&self.engine);
    }

    pub fn grid(&self) -> &Arc<Grid> {
        &self.grid
    }

    pub fn search(&self, query: &str) -> Found {
        let end = query
            .char_indices()
            .nth(MAX_QUERY)
            .map_or(query.len(), |(at, _)| at);
        let query = query[..end].trim_start();
        if let Some(code) = filter::code(&self.grid, query) {
            return self.by_code(code);
        }
        self.by_words(query)
            .with_named(code_prefix::find(&self.grid, query.trim_end()))
    }

    fn by_code(&self, code: Code) -> Found {
        let mut found = Found::default();
        match self.grid.find(&code) {
            Some(entry) => found.hits.push(Hit::complete(entry.id)),
            None => found.notices.push(Notice::Lacks(code)),
        }
        found
    }

    fn by_words(&self, query: &str) -> Found {
        let (filter, words) = Filter::take(&self.grid, query);
        if !filter.is_empty() && words.trim().is_empty() {
            return self.list(&filter);
        }
        match filter::protocol(&self.grid, &words) {
            Some(number) if filter.protocol.is_none() => self.by_number(&number, &words, &filter),
            _ => self.found(self.engine.search(&self.grid, &words, &filter)),
        }
    }

    /// Searches `words`, which open or end on a `number` that may be a protocol or a figure.
    fn by_number(&self, number: &Number, words: &str, filter: &Filter) -> Found {
        let in_protocol = filter.with_protocol(number.value);
        let as_protocol = self.engine.search(&self.grid, &number.rest, &in_protocol);
        if as_protocol.is_wordless() {
            return self.list(&in_protocol);
        }
        // `17 grave`
        if number.leads && as_protocol.is_complete() {
            return self.found(as_protocol);
        }
        let as_figure = self.engine.search(&self.grid, words, filter);
        let is_figure = match (as_figure.is_complete(), as_protocol.is_complete()) {
            // `chest pain 19`
            (true, true) => as_figure.score() >= as_protocol.score() + FIGURE_LEAD,
            // `25 douleur thoracique`
            (true, false) => true,
            // `faiblesse 26`
            (false, true) => false,
            (false, false) => !number.leads || as_protocol.hits.is_empty(),
        };
        self.found(if is_figure { as_figure } else { as_protocol })
    }

    /// Every determinant that `filter` admits, in the grid's order.
    fn list(&self, filter: &Filter) -> Found {
        let admitted = self.grid.determinants().filter_map(|head| {
            [head]
                .into_iter()
                .chain(head.suffixed())
                .find(|&entry| filter.admits(entry))
        });
        let touched =
            |gap: &&Gap| (filter.protocol).is_some_and(|number| gap.touches(number, filter.level));
        let gaps = self.grid.table().gaps.iter().filter(touched);
        Found {
            hits: admitted.map(|entry| Hit::complete(entry.id)).collect(),
            notices: gaps.cloned().map(Notice::Gap).collect(),
            details: None,
        }
    }

    fn found(&self, results: WordResults) -> Found {
        let hits = results.hits.iter().map(|hit| Hit {
            entry: hit.entry,
            partial: hit.is_partial(),
        });
        let gaps = results
            .gaps
            .iter()
            .map(|&gap| self.grid.table().gaps[gap].clone());
        Found {
            hits: hits.collect(),
            notices: gaps.map(Notice::Gap).collect(),
            details: Some((self.grid.clone(), results.details)),
        }
    }
}

impl Hit {
    fn complete(entry: EntryId) -> Self {
        Self {
            entry,
            partial: false,
        }
    }
}

impl Found {
    /// Puts first the entry whose code was typed, and last those whose codes start so. A query that
    /// is a code (`M03`) rather than a word (`psych`) keeps nothing in between.
    fn with_named(mut self, named: CodeMatches) -> Self {
        if named.exact.is_empty() && named.longer.is_empty() {
            return self;
        }
        if named.is_code && self.details.is_some() {
            (self.hits, self.details) = (Vec::new(), None);
        }
        let [exact, longer] =
            [named.exact, named.longer].map(|it| it.into_iter().map(Hit::complete));
        let mut seen = HashSet::new();
        let all = exact.chain(self.hits).chain(longer);
        self.hits = all.filter(|hit| seen.insert(hit.entry)).collect();
        self
    }

    /// The bytes of `shown`, one of the texts of `hit` in either language, that the query matched.
    pub fn highlights(&self, hit: &Hit, shown: &str) -> Vec<Range<usize>> {
        let lit = self
            .details
            .as_ref()
            .map(|(grid, details)| details.highlights(grid.entry(hit.entry), shown));
        lit.unwrap_or_default()
    }

    /// The lexicon terms and repairs that made `hit`, and the words that it leaves out.
    pub fn explain(&self, hit: &Hit) -> Vec<MatchReason> {
        let reasons = self
            .details
            .as_ref()
            .map(|(grid, details)| explain::reasons::reasons(details, grid.entry(hit.entry)));
        reasons.unwrap_or_default()
    }
}
