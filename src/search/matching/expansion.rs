//! Gathers what a query's words may point to: the grid's own words, and the senses of lexicon terms.

use std::collections::HashMap;

use crate::search::index::Index;
use crate::search::index::field::Item;
use crate::search::index::lexicons::{Lexicons, Origin};
use crate::search::language::lexicon::Sense;
use crate::search::language::range::NumericRange;
use crate::search::language::token::Polarity;
use crate::search::matching::phrase::{self, Phrase};
use crate::search::query::dictionary::{Dictionary, MatchKind, WordCandidate};
use crate::search::query::{Query, WordSet};

/// A term that only hints yields to any other word.
const HINT: f32 = 0.5;
/// Of two senses of a term, the one written first is likelier, by just enough to break a tie.
const LATER_SENSE: f32 = 0.995;

/// One way to read some words of a query.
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

#[derive(Debug)]
pub struct TermMatch {
    pub origin: Origin,
    /// The place of its sense in its lexicon.
    pub place: usize,
    pub sense: Sense,
    pub denied: bool,
    /// Whether it only completes a word that the grid completes too: `escal` may be `escalator`, but
    /// is not for that a hint of every fall.
    pub is_rival: bool,
    pub whole: bool,
    /// The words that were guessed on the way, by their places.
    pub guesses: Vec<(usize, WordCandidate)>,
}

impl QueryExpansion {
    /// Whether it rests on what was typed, with no guess.
    pub fn is_literal(&self) -> bool {
        match &self.source {
            ExpansionSource::Grid(_, candidate) => candidate
                .as_ref()
                .is_none_or(|it| it.kind != MatchKind::Guess),
            ExpansionSource::Term(term) => term.whole && term.guesses.is_empty(),
        }
    }
}

pub fn gather(query: &Query, index: &Index, lexicons: &Lexicons) -> Vec<QueryExpansion> {
    // A number by itself could be anything.
    let numbers_only = query
        .words
        .iter()
        .all(|it| it.token.figure().is_some_and(NumericRange::is_plain));
    let mut expansions = if numbers_only {
        Vec::new()
    } else {
        in_grid(query, Dictionary::new(index, lexicons))
    };
    let in_entry = |expansion: &QueryExpansion| match expansion.source {
        ExpansionSource::Grid(Item::Word(stem, _), _) => index.is_in_entry(stem),
        _ => true,
    };
    let in_grid = (expansions
        .iter()
        .filter(|expansion| expansion.is_literal() && in_entry(expansion)))
    .fold(0, |set, expansion| set | expansion.words);
    let unmatched = query.set(|word| word.matters()) & !in_grid;
    let mut phrases = Vec::new();
    for origin in Origin::ALL {
        phrases.extend(
            phrase::find(query, lexicons.get(origin), unmatched)
                .into_iter()
                .map(|it| (origin, it)),
        );
    }
    phrase::prefer_longest(&mut phrases);
    expansions.extend(in_lexicons(&phrases, in_grid, lexicons));
    expansions
}

fn in_grid(query: &Query, dictionary: Dictionary) -> Vec<QueryExpansion> {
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

/// A clue for each sense and set of words, from the strongest phrase that gives it.
fn in_lexicons(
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

    let mut earlier = HashMap::new();
    let mut expansions = Vec::new();
    for (origin, phrase) in best {
        let sense = &lexicons.get(*origin).senses[phrase.term.sense];
        let likelihood: &mut f32 = earlier
            .entry((phrase.term.spelling, sense.protocol))
            .or_insert(1.0);
        let strength = phrase.strength * *likelihood * if sense.weak { HINT } else { 1.0 };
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
                    place: phrase.term.sense,
                    sense: sense.clone(),
                    denied,
                    is_rival: phrase.cut_short && phrase.words & in_grid == phrase.words,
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
