//! Runs a search in words, from the query to the ranked hits.

use super::clue::{self, Clue, Source};
use super::filter::Filter;
use super::index::{Index, RowId};
use super::language::lexicon::{Lexicon, WrittenSense};
use super::meaning::{BUILT_IN, Meanings};
use super::query::Query;
use super::rank::{Ranked, Ranking};
use super::reading::Dictionary;
use super::tally::Tally;
use super::trace::{Standing, Trace};
use crate::grid::{Grid, Lang};

pub struct Engine {
    index: Index,
    /// The centre's terms and the grid's glossary, which come before the built-in lexicon.
    own: Lexicon,
    meanings: [Meanings; 2],
}

pub struct Outcome {
    pub hits: Vec<Ranked>,
    /// The places of the gaps that the query lands in.
    pub gaps: Vec<usize>,
    pub trace: Trace,
}

impl Outcome {
    /// Whether the query has no word that matters yet: `de`, on its way to `delta`.
    pub fn is_wordless(&self) -> bool {
        self.hits.is_empty()
            && self.gaps.is_empty()
            && self.trace.query.set(|word| word.matters()) == 0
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
            meanings: [&own, &*BUILT_IN].map(Meanings::new),
            own,
        }
    }

    pub fn search(&self, grid: &Grid, text: &str, filter: &Filter) -> Outcome {
        let dictionary = Dictionary {
            grid: &self.index.vocabulary,
            lexicons: &self.lexicons(),
        };
        let query = Query::new(text, dictionary);
        let clues = clue::gather(&query, &self.index, dictionary);
        let tally = self.tally(&query, &clues);
        let ranking = Ranking::new(&self.index, &query, &tally);
        let admits = |row: RowId| filter.admits_row(grid, &self.index.rows[row]);
        let mut hits = ranking.hits(admits);
        let gaps = ranking.gaps(&grid.table().gaps, hits.first(), admits);
        if is_nonsense(&query, &clues, &hits) {
            hits.clear();
        }
        let standing = |hit: &Ranked| Standing {
            accounts: tally.accounts(hit.row).to_vec(),
            missing: hit.missing,
        };
        let standings = hits.iter().map(|hit| (hit.entry, standing(hit))).collect();
        Outcome {
            hits,
            gaps,
            trace: Trace {
                query,
                clues,
                standings,
            },
        }
    }

    fn lexicons(&self) -> [&Lexicon; 2] {
        [&self.own, &BUILT_IN]
    }

    fn tally(&self, query: &Query, clues: &[Clue]) -> Tally {
        let mut tally = Tally::new(self.index.rows.len(), query.words.len());
        for (at, clue) in clues.iter().enumerate() {
            match &clue.source {
                Source::Grid(item, _) => self
                    .index
                    .find(*item, |found| tally.add_match(at, clue, found)),
                Source::Term(term) => {
                    let lexicon = self.lexicons()[term.lexicon];
                    let meanings = &self.meanings[term.lexicon];
                    for (row, pointer) in
                        meanings.rows(&self.index, lexicon, term.place, term.denied)
                    {
                        if !(pointer.is_rest && term.is_rival) {
                            tally.add_pointer(at, clue, *row, pointer);
                        }
                    }
                }
            }
        }
        tally
    }
}

/// Whether guesses alone make the hits, and not even a complete one. Among several thousand words,
/// something is always one slip from `lorem ipsum dolor`.
fn is_nonsense(query: &Query, clues: &[Clue], hits: &[Ranked]) -> bool {
    let words = query.set(|word| word.is_complaint());
    let literal = |clue: &Clue| clue.words & words != 0 && clue.is_literal();
    words.count_ones() > 1 && hits.iter().all(Ranked::is_partial) && !clues.iter().any(literal)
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
