//! Runs a search in words, from the query to the ranked hits.

use crate::grid::{Grid, Lang};
use crate::search::explain::details::{HitDetails, MatchDetails};
use crate::search::index::senses::{BUILT_IN, SenseCache};
use crate::search::index::{Index, RowId};
use crate::search::language::lexicon::{Lexicon, WrittenSense};
use crate::search::matching::accumulator::ScoreAccumulator;
use crate::search::matching::expansion::{self, QueryExpansion, Source};
use crate::search::query::Query;
use crate::search::query::dictionary::Dictionary;
use crate::search::query::filter::Filter;
use crate::search::rank::{Ranked, Ranking};

pub struct Engine {
    index: Index,
    /// The centre's terms and the grid's glossary, which come before the built-in lexicon.
    own: Lexicon,
    sense_cache: [SenseCache; 2],
}

pub struct WordResults {
    pub hits: Vec<Ranked>,
    /// The places of the gaps that the query lands in.
    pub gaps: Vec<usize>,
    pub details: MatchDetails,
}

impl WordResults {
    /// Whether the query has no word that matters yet: `de`, on its way to `delta`.
    pub fn is_wordless(&self) -> bool {
        self.hits.is_empty()
            && self.gaps.is_empty()
            && self.details.query.set(|word| word.matters()) == 0
    }

    pub fn score(&self) -> f32 {
        self.hits.first().map_or(0.0, |hit| hit.score)
    }

    /// Whether the best hit accounts for every word.
    pub fn is_complete(&self) -> bool {
        self.hits.first().is_some_and(|hit| !hit.is_partial())
    }
}

impl Engine {
    pub fn new(grid: &Grid, mut senses: Vec<WrittenSense>) -> Self {
        senses.extend(glossary(grid));
        let own = Lexicon::compile(senses, Vec::new());
        Self {
            index: Index::new(grid),
            sense_cache: [&own, &*BUILT_IN].map(SenseCache::new),
            own,
        }
    }

    pub fn search(&self, grid: &Grid, text: &str, filter: &Filter) -> WordResults {
        let dictionary = Dictionary {
            grid: &self.index.vocabulary,
            lexicons: &self.lexicons(),
        };
        let query = Query::new(text, dictionary);
        let expansions = expansion::gather(&query, &self.index, dictionary);
        let scores = self.scores(&query, &expansions);
        let ranking = Ranking::new(&self.index, &query, &scores);
        let admits = |row: RowId| filter.admits_row(grid, &self.index.rows[row]);
        let mut hits = ranking.hits(admits);
        let gaps = ranking.gaps(&grid.table().gaps, hits.first(), admits);
        if is_nonsense(&query, &expansions, &hits) {
            hits.clear();
        }
        let details = |hit: &Ranked| HitDetails {
            term_scores: scores.term_scores(hit.row).to_vec(),
            missing: hit.missing,
        };
        let by_entry = hits.iter().map(|hit| (hit.entry, details(hit))).collect();
        WordResults {
            hits,
            gaps,
            details: MatchDetails {
                query,
                expansions,
                hits: by_entry,
            },
        }
    }

    fn lexicons(&self) -> [&Lexicon; 2] {
        [&self.own, &BUILT_IN]
    }

    fn scores(&self, query: &Query, expansions: &[QueryExpansion]) -> ScoreAccumulator {
        let mut scores = ScoreAccumulator::new(self.index.rows.len(), query.words.len());
        for (at, expansion) in expansions.iter().enumerate() {
            match &expansion.source {
                Source::Grid(item, _) => self
                    .index
                    .find(*item, |found| scores.add_match(at, expansion, found)),
                Source::Term(term) => {
                    let lexicon = self.lexicons()[term.lexicon];
                    let sense_cache = &self.sense_cache[term.lexicon];
                    for (row, sense_match) in
                        sense_cache.rows(&self.index, lexicon, term.place, term.denied)
                    {
                        if !(sense_match.is_rest && term.is_rival) {
                            scores.add_sense_match(at, expansion, *row, sense_match);
                        }
                    }
                }
            }
        }
        scores
    }
}

/// Whether guesses alone make the hits, and not even a complete one. Among several thousand words,
/// something is always one slip from `lorem ipsum dolor`.
fn is_nonsense(query: &Query, expansions: &[QueryExpansion], hits: &[Ranked]) -> bool {
    let words = query.set(|word| word.is_complaint());
    let literal =
        |expansion: &QueryExpansion| expansion.words & words != 0 && expansion.is_literal();
    words.count_ones() > 1 && hits.iter().all(Ranked::is_partial) && !expansions.iter().any(literal)
}

/// The publisher's abbreviations, read both ways.
fn glossary(grid: &Grid) -> impl Iterator<Item = WrittenSense> {
    let senses = grid.table().abbreviations.iter().flat_map(|abbreviation| {
        let short = vec![abbreviation.short.clone()];
        let [fr, en] = Lang::BOTH.map(|lang| {
            abbreviation
                .meaning
                .get(lang)
                .split(", ")
                .map(str::to_owned)
                .collect::<Vec<_>>()
        });
        [
            WrittenSense {
                means: [en.clone(), fr.clone()].concat(),
                en: short.clone(),
                ..WrittenSense::default()
            },
            WrittenSense {
                means: short,
                fr,
                en,
                ..WrittenSense::default()
            },
        ]
    });
    senses.filter(|sense| sense.defect().is_none())
}
