//! Expands a query's words into what they may stand for: grid words and lexicon senses.

use rustc_hash::FxHashMap;

use crate::search::index::Index;
use crate::search::index::field::Item;
use crate::search::index::lexicons::{Lexicons, Origin};
use crate::search::language::range::NumericRange;
use crate::search::language::token::Polarity;
use crate::search::matching::phrase::{self, Phrase};
use crate::search::query::dictionary::{Dictionary, MatchKind, WordCandidate};
use crate::search::query::{Query, WordSet};

/// The factor for a sense that is marked `weak`, so that any other match beats it.
const WEAK_SENSE: f32 = 0.5;
/// Of two senses of a term, the one written first is likelier, by just enough to break a tie.
const LATER_SENSE: f32 = 0.995;

/// One thing that some words of a query may stand for.
#[derive(Debug)]
pub struct QueryExpansion {
    pub words: WordSet,
    /// From 0 to 1.
    pub strength: f32,
    pub source: ExpansionSource,
}

#[derive(Debug)]
pub enum ExpansionSource {
    /// A word or a figure that the grid has. A figure has no candidate.
    Grid(Item, Option<WordCandidate>),
    Term(TermMatch),
}

/// A lexicon term found in the query, in one of its senses.
#[derive(Debug)]
pub struct TermMatch {
    pub origin: Origin,
    /// The index of its sense in its lexicon.
    pub sense_index: usize,
    pub denied: bool,
    /// Whether the typed word is only a prefix of the term, and matches a grid word too. Such a
    /// term does not match the rest of its protocol: `escal` may be `escalator`, but should not
    /// list every fall.
    pub is_ambiguous_prefix: bool,
    /// Whether the query has the whole term, rather than one word of it.
    pub whole: bool,
    /// The words that were corrected to match the term, each with its index in the query.
    pub guesses: Vec<(usize, WordCandidate)>,
}

impl QueryExpansion {
    /// Whether the expansion uses the words as typed, with no correction or missing word.
    pub fn is_uncorrected(&self) -> bool {
        match &self.source {
            ExpansionSource::Grid(_, candidate) => candidate
                .as_ref()
                .is_none_or(|it| it.kind != MatchKind::Guess),
            ExpansionSource::Term(term) => term.whole && term.guesses.is_empty(),
        }
    }
}

pub fn expand(query: &Query, index: &Index, lexicons: &Lexicons) -> Vec<QueryExpansion> {
    // A number by itself could be anything.
    let numbers_only = query
        .words
        .iter()
        .all(|it| it.token.figure().is_some_and(NumericRange::is_plain));
    let mut expansions = if numbers_only {
        Vec::new()
    } else {
        grid_expansions(query, Dictionary::new(index, lexicons))
    };
    let in_entry = |expansion: &QueryExpansion| match expansion.source {
        ExpansionSource::Grid(Item::Word(stem, _), _) => index.is_in_entry(stem),
        _ => true,
    };
    let in_grid = (expansions
        .iter()
        .filter(|expansion| expansion.is_uncorrected() && in_entry(expansion)))
    .fold(0, |set, expansion| set | expansion.words);
    let unmatched = query.set(|word| word.is_significant()) & !in_grid;
    let mut phrases = Vec::new();
    for origin in Origin::ALL {
        phrases.extend(
            phrase::find(query, lexicons.get(origin), unmatched)
                .into_iter()
                .map(|it| (origin, it)),
        );
    }
    phrase::prefer_longest(&mut phrases);
    expansions.extend(lexicon_expansions(&phrases, in_grid, lexicons));
    expansions
}

fn grid_expansions(query: &Query, dictionary: Dictionary) -> Vec<QueryExpansion> {
    let mut expansions = Vec::new();
    for (at, word) in query.words.iter().enumerate() {
        let expansion = |strength, item, candidate| QueryExpansion {
            words: 1 << at,
            strength,
            source: ExpansionSource::Grid(item, candidate),
        };
        expansions.extend(
            word.token
                .figure()
                .map(|figure| expansion(1.0, Item::Figure(figure), None)),
        );
        expansions.extend(word.candidates.iter().filter_map(|candidate| {
            let item = Item::Word(
                dictionary.grid.stem_id(&candidate.stem)?,
                word.token.polarity,
            );
            Some(expansion(
                dictionary.strength_in_grid(candidate),
                item,
                Some(candidate.clone()),
            ))
        }));
    }
    expansions
}

/// One expansion for each sense and set of words, from the strongest phrase that gives it.
fn lexicon_expansions(
    phrases: &[(Origin, Phrase)],
    in_grid: WordSet,
    lexicons: &Lexicons,
) -> Vec<QueryExpansion> {
    let mut best: Vec<_> = phrases.iter().collect();
    let key =
        |(origin, it): &(Origin, Phrase)| (*origin, it.term.sense, it.words, it.polarity as u8);
    best.sort_by(|a, b| {
        key(a)
            .cmp(&key(b))
            .then(b.1.strength.total_cmp(&a.1.strength))
    });
    best.dedup_by_key(|it| key(it));

    let mut earlier = FxHashMap::default();
    let mut expansions = Vec::new();
    for (origin, phrase) in best {
        let sense = &lexicons.get(*origin).senses[phrase.term.sense];
        let likelihood: &mut f32 = earlier
            .entry((phrase.term.spelling, sense.protocol))
            .or_insert(1.0);
        let strength = phrase.strength * *likelihood * if sense.weak { WEAK_SENSE } else { 1.0 };
        *likelihood *= LATER_SENSE;
        let denials: &[bool] = match phrase.polarity {
            Polarity::Affirmed => &[false],
            Polarity::Denied => &[true],
            Polarity::Doubted => &[true, false],
        };
        expansions.extend(denials.iter().map(|&denied| {
            QueryExpansion {
                words: phrase.words,
                strength,
                source: ExpansionSource::Term(TermMatch {
                    origin: *origin,
                    sense_index: phrase.term.sense,
                    denied,
                    is_ambiguous_prefix: phrase.is_prefix && phrase.words & in_grid == phrase.words,
                    whole: phrase.whole,
                    guesses: phrase
                        .guesses
                        .iter()
                        .map(|&(at, it)| (at, it.clone()))
                        .collect(),
                }),
            }
        }));
    }
    expansions
}
