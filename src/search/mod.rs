//! Finds entries from what a dispatcher types. Pure: no terminal, no files, no clock.
//!
//! ```text
//! query ─ filter ─ a code, a protocol or a priority ──────────────────────────────┐
//!           └ query ─ reading ─┬─ the grid's words ───── index ──┬─ tally ─ rank ─┴─ Found
//!             (language)  ├ repair                               │             └ trace
//!                         └ abbreviation                         │
//!                              └─ phrase (lexicon) ─── meaning ──┘
//! ```
//!
//! `docs/search.md` tells the same story for users.

mod abbreviation;
mod clue;
mod field;
mod filter;
mod index;
mod language;
mod meaning;
mod phrase;
mod query;
mod rank;
mod reading;
#[cfg(test)]
mod relevance;
mod repair;
mod tally;
#[cfg(test)]
mod tests;
mod trace;
mod words;

use std::ops::Range;
use std::sync::Arc;

use crate::grid::{Code, Entry, EntryId, Gap, Grid};
use filter::Filter;
pub use language::lexicon;
use trace::Trace;
use words::{Engine, Outcome};

/// The longest query, in characters. The rest of a longer one is not read.
pub const MAX_QUERY: usize = 500;

/// By how much a last number must score better as a figure than as a protocol: what a figure adds
/// to any score, and a little more.
const FIGURE_LEAD: f32 = query::FIGURE + 0.1;

pub struct Searcher {
    grid: Arc<Grid>,
    engine: Engine,
}

#[derive(Debug, Default)]
pub struct Found {
    /// Best first, one for each determinant.
    pub hits: Vec<Hit>,
    /// To be read before the hits.
    pub notices: Vec<Notice>,
    /// Only a search in words has one.
    trace: Option<(Arc<Grid>, Trace)>,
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
        Self::with_senses(grid, Vec::new())
    }

    /// A searcher that knows a centre's own terms too.
    pub fn with_senses(grid: Arc<Grid>, senses: Vec<lexicon::WrittenSense>) -> Self {
        let engine = Engine::new(&grid, senses);
        Self { grid, engine }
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
        let mut found = self.by_words(query);
        self.add_named(query.trim_end(), &mut found);
        found
    }

    fn by_code(&self, code: Code) -> Found {
        let entry = self.grid.find(&code);
        Found {
            hits: entry.into_iter().map(Hit::from).collect(),
            notices: entry
                .is_none()
                .then_some(Notice::Lacks(code))
                .into_iter()
                .collect(),
            trace: None,
        }
    }

    /// Puts first the entry whose named code is `query`, and adds those whose codes start with it:
    /// before the other hits if it has a digit (`M03`), after them if it may be a word (`psych`).
    fn add_named(&self, query: &str, found: &mut Found) {
        let Ok(Code::Named(typed)) = query.parse() else {
            return;
        };
        let mut named = self
            .grid
            .determinants()
            .filter_map(|entry| match &entry.determinant.code {
                Code::Named(name) => Some((entry, name.strip_prefix(&typed)?)),
                _ => None,
            })
            .collect::<Vec<_>>();
        let is_protocol = typed
            .parse()
            .is_ok_and(|number| self.grid.protocols().any(|it| it.number() == Some(number)));
        let has_digit = typed.contains(|c: char| c.is_ascii_digit());
        named.retain(|(_, rest)| rest.is_empty() || !is_protocol && (has_digit || typed.len() > 2));
        named.sort_by_key(|(_, rest)| !rest.is_empty());
        let (first, last): (Vec<_>, Vec<_>) = named
            .into_iter()
            .partition(|(_, rest)| has_digit || rest.is_empty());
        if has_digit && !first.is_empty() && found.trace.take().is_some() {
            found.hits.clear();
        }
        let hits =
            |named: Vec<(Entry, &str)>| named.into_iter().map(|it| Hit::from(it.0)).collect();
        let mut seen = std::collections::HashSet::new();
        found.hits = [hits(first), std::mem::take(&mut found.hits), hits(last)].concat();
        found.hits.retain(|hit| seen.insert(hit.entry));
    }

    fn by_words(&self, query: &str) -> Found {
        let (filter, words) = Filter::take(&self.grid, query);
        if !filter.is_empty() && words.trim().is_empty() {
            return self.list(&filter);
        }
        let plain = || self.engine.search(&self.grid, &words, &filter);
        let Some(number) =
            filter::protocol(&self.grid, &words).filter(|_| filter.protocol.is_none())
        else {
            return self.found(plain());
        };
        let filter = filter.with_protocol(number.value);
        let narrowed = self.engine.search(&self.grid, &number.rest, &filter);
        if narrowed.is_wordless() {
            return self.list(&filter);
        }
        // The number is a protocol if that accounts for the other words (`17 grave`), and else a
        // figure (`25 douleur thoracique`). Where both do, one that comes last is likelier a
        // figure, provided that it explains the words as well (`chest pain 19`).
        if narrowed.is_complete() && number.leads {
            return self.found(narrowed);
        }
        let plain = plain();
        let is_figure = match (plain.is_complete(), narrowed.is_complete()) {
            (true, true) => plain.score() >= narrowed.score() + FIGURE_LEAD,
            (plain, complete) => plain || !complete && (!number.leads || narrowed.hits.is_empty()),
        };
        self.found(if is_figure { plain } else { narrowed })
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
            hits: admitted.map(Hit::from).collect(),
            notices: gaps.cloned().map(Notice::Gap).collect(),
            trace: None,
        }
    }

    fn found(&self, outcome: Outcome) -> Found {
        let hits = outcome.hits.iter().map(|hit| Hit {
            entry: hit.entry,
            partial: hit.partial,
        });
        let gaps = outcome
            .gaps
            .iter()
            .map(|&gap| self.grid.table().gaps[gap].clone());
        Found {
            hits: hits.collect(),
            notices: gaps.map(Notice::Gap).collect(),
            trace: Some((self.grid.clone(), outcome.trace)),
        }
    }
}

impl From<Entry<'_>> for Hit {
    fn from(entry: Entry) -> Self {
        Self {
            entry: entry.id,
            partial: false,
        }
    }
}

impl Found {
    /// The bytes of `shown`, one of the texts of `hit` in either language, that the query matched.
    pub fn highlights(&self, hit: &Hit, shown: &str) -> Vec<Range<usize>> {
        let lit = self
            .trace
            .as_ref()
            .map(|(grid, trace)| trace.highlights(grid.entry(hit.entry), shown));
        lit.unwrap_or_default()
    }

    /// The lexicon terms and repairs that made `hit`, and the words that it leaves out.
    pub fn explain(&self, hit: &Hit) -> Vec<Via> {
        let vias = self
            .trace
            .as_ref()
            .map(|(grid, trace)| trace.explain(grid.entry(hit.entry)));
        vias.unwrap_or_default()
    }
}
