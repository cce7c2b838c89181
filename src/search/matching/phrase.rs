//! Finds a lexicon's terms in a query: in any order, cut short, mistyped or denied.

use crate::search::index::lexicons::Origin;
use crate::search::language::lexicon::{Element, Lexicon, Term};
use crate::search::language::lists::LISTS;
use crate::search::language::range::Fit;
use crate::search::language::token::Kind;
use crate::search::language::token::Polarity;
use crate::search::language::vocabulary::StemId;
use crate::search::query::dictionary::{MatchKind, WordCandidate};
use crate::search::query::{Query, WordSet, members};

/// A term is one step further from the grid than the grid's own word.
const TERM: f32 = 0.95;
/// Its words are out of order, or another stands among them.
const SCATTERED: f32 = 0.9;
/// How many other words may stand among them.
const INTRUDERS: usize = 2;
/// A word of it is in another form: `marche` for `marches`.
const OTHER_FORM: f32 = 0.93;
/// It is one word and its fillers, and the fillers are missing: `terre` for `à terre`.
const BARE: f32 = 0.7;
/// The lexicon has so many words that one is easily reached by chance, from a start or a guess.
const UNSURE: f32 = 0.9;
/// Only the start of the phrase has been typed, or one word of it that means nothing else.
const FRAGMENT: f32 = 0.55;
/// A word that is in more terms than this points to none of them.
const FRAGMENT_TERMS: usize = 12;
/// It lies inside a longer term: `mal au cœur` is nausea, not a pain and a heart.
const SWALLOWED: f32 = 0.7;

/// A term that a query holds.
pub struct Phrase<'q> {
    pub term: Term<'q>,
    pub words: WordSet,
    /// The stance of its first word, where a negator outside the term sets it.
    pub polarity: Polarity,
    pub strength: f32,
    pub whole: bool,
    /// Whether only the start of each of its words was typed.
    pub cut_short: bool,
    /// The words that were guessed, and as what.
    pub guesses: Vec<(usize, &'q WordCandidate)>,
}

/// `unmatched` are the words that the grid itself does not have.
pub fn find<'q>(query: &'q Query, lexicon: &'q Lexicon, unmatched: WordSet) -> Vec<Phrase<'q>> {
    let finder = Finder::new(query, lexicon);
    let terms = finder.candidates();
    let mut phrases: Vec<_> = (terms.iter())
        .flat_map(|&id| finder.whole(lexicon.term(id)))
        .collect();
    let explained = phrases
        .iter()
        .filter(|it| it.strength > FRAGMENT)
        .fold(0, |set, it| set | it.words);
    for at in members(unmatched & !explained) {
        phrases.extend(finder.fragments(at));
    }
    phrases
}

/// Weakens each phrase that lies inside a longer and surer one. Both readings stay open.
pub fn prefer_longest(phrases: &mut [(Origin, Phrase)]) {
    let sure = phrases
        .iter()
        .map(|(_, it)| it)
        .filter(|it| it.whole && it.words.count_ones() > 1);
    let sure: Vec<_> = sure.map(|it| (it.words, it.strength)).collect();
    for (_, phrase) in phrases {
        let inside = |&(words, strength): &(WordSet, f32)| {
            words != phrase.words
                && words & phrase.words == phrase.words
                && strength >= phrase.strength * SCATTERED
        };
        if sure.iter().any(inside) {
            phrase.strength *= SWALLOWED;
        }
    }
}

struct Finder<'q> {
    query: &'q Query,
    lexicon: &'q Lexicon,
    /// Each reading that the lexicon knows, and the place of its word. Sorted by stem.
    candidates: Vec<(StemId, usize, &'q WordCandidate)>,
}

/// Where an element of a term stands in the query. A figure has no reading.
type ElementMatch<'q> = (usize, Option<&'q WordCandidate>);

impl<'q> Finder<'q> {
    fn new(query: &'q Query, lexicon: &'q Lexicon) -> Self {
        let mut candidates = Vec::new();
        for (at, word) in query.words.iter().enumerate() {
            let known = |candidate: &'q WordCandidate| {
                Some((lexicon.vocabulary.stem_id(&candidate.stem)?, at, candidate))
            };
            candidates.extend(word.candidates.iter().filter_map(known));
        }
        candidates.sort_by_key(|&(stem, at, _)| (stem, at));
        Self {
            query,
            lexicon,
            candidates,
        }
    }

    /// The terms that have a word of the query. A letter or two may finish a term, but not call one up.
    fn candidates(&self) -> Vec<u32> {
        let telling = self
            .candidates
            .iter()
            .filter(|(_, at, candidate)| self.is_telling(*at, candidate));
        let mut terms: Vec<_> = telling
            .flat_map(|it| self.lexicon.terms_with(it.0))
            .copied()
            .collect();
        if self
            .query
            .words
            .iter()
            .any(|word| word.token.figure().is_some())
        {
            terms.extend(self.lexicon.figure_terms());
        }
        terms.sort_unstable();
        terms.dedup();
        terms
    }

    fn is_telling(&self, at: usize, candidate: &WordCandidate) -> bool {
        let token = &self.query.words[at].token;
        let negator = usize::from(token.polarity == Polarity::Denied);
        candidate.kind != MatchKind::Start || token.folded.len() + negator > 2
    }

    /// Every occurrence of `term`.
    fn whole(&self, term: Term<'q>) -> impl Iterator<Item = Phrase<'q>> {
        let firsts = term
            .elements
            .first()
            .into_iter()
            .flat_map(|&first| self.places(first));
        firsts.filter_map(move |first| {
            let mut places = vec![first];
            for &element in &term.elements[1..] {
                let previous = places[places.len() - 1].0;
                let free = self
                    .places(element)
                    .filter(|place| places.iter().all(|taken| taken.0 != place.0));
                let nearest = free.min_by_key(|place| place.0.abs_diff(previous + 1))?;
                places.push(nearest);
            }
            self.phrase(term, &places)
        })
    }

    fn places(&self, element: Element) -> impl Iterator<Item = ElementMatch<'q>> {
        let (candidates, threshold) = match element {
            Element::Word(stem, _) => {
                let from = &self.candidates[self.candidates.partition_point(|it| it.0 < stem)..];
                (&from[..from.partition_point(|it| it.0 == stem)], None)
            }
            Element::Figure(threshold) => (&[][..], Some(threshold)),
        };
        let figures = threshold.into_iter().flat_map(|threshold| {
            members(self.query.set(|word| {
                word.token
                    .figure()
                    .is_some_and(|it| it.fit(threshold) >= Fit::Inside)
            }))
        });
        let words = candidates
            .iter()
            .map(|&(_, at, candidate)| (at, Some(candidate)));
        words.chain(figures.map(|at| (at, None)))
    }

    fn phrase(&self, term: Term<'q>, places: &[ElementMatch<'q>]) -> Option<Phrase<'q>> {
        let words = places
            .iter()
            .fold(0, |set: WordSet, place| set | 1 << place.0);
        let width = (WordSet::BITS - words.leading_zeros() - words.trailing_zeros()) as usize;
        if width > places.len() + INTRUDERS {
            return None;
        }
        let polarity = self.polarity(term, places)?;
        let in_order = width == places.len() && places.is_sorted_by_key(|place| place.0);
        let each = places
            .iter()
            .map(|&(_, candidate)| candidate.map_or(1.0, |it| strength(it, term)));
        let mut strength = TERM * each.sum::<f32>() / places.len() as f32;
        for (applies, factor) in [(!in_order, SCATTERED), (self.is_bare(term), BARE)] {
            strength *= if applies { factor } else { 1.0 };
        }
        Some(Phrase {
            term,
            words,
            polarity,
            strength,
            whole: true,
            cut_short: places
                .iter()
                .all(|(_, candidate)| candidate.is_some_and(|it| it.kind == MatchKind::Start)),
            guesses: guesses(places),
        })
    }

    /// How the query takes the term, or nothing if it denies other words than the term does.
    fn polarity(&self, term: Term, places: &[ElementMatch]) -> Option<Polarity> {
        let first = places.iter().map(|place| place.0).min()?;
        let denies = |element: &Element| matches!(element, Element::Word(_, Polarity::Denied));
        let mut polarity = Polarity::Affirmed;
        for (element, &(at, _)) in term.elements.iter().zip(places) {
            let Element::Word(_, written) = *element else {
                continue;
            };
            match (written, self.query.words[at].token.polarity) {
                (Polarity::Affirmed, typed) if at == first && !term.elements.iter().any(denies) => {
                    polarity = typed
                }
                (Polarity::Denied, Polarity::Denied) | (Polarity::Doubted, _) => {}
                (Polarity::Denied, _) | (_, Polarity::Denied) => return None,
                (Polarity::Affirmed, _) => {}
            }
        }
        Some(polarity)
    }

    fn is_bare(&self, term: Term) -> bool {
        let mut fillers = term
            .spelling
            .split(' ')
            .filter(|word| LISTS.kind(word) == Kind::Filler)
            .peekable();
        matches!(term.elements, [Element::Word(_, Polarity::Affirmed)])
            && fillers.peek().is_some()
            && !fillers.any(|filler| self.query.fillers.iter().any(|typed| typed == filler))
    }

    /// The phrases that have the word at `at`, which means nothing by itself.
    fn fragments(&self, at: usize) -> Vec<Phrase<'q>> {
        let mut fragments = Vec::new();
        let polarity = self.query.words[at].token.polarity;
        let own = self
            .candidates
            .iter()
            .filter(|it| it.1 == at && self.is_telling(at, it.2));
        for &(stem, _, candidate) in own {
            let terms = self.lexicon.terms_with(stem);
            let is_word = |it: &Element| matches!(*it, Element::Word(id, written) if id == stem && (written == Polarity::Denied) == (polarity == Polarity::Denied));
            for term in terms.iter().map(|&id| self.lexicon.term(id)) {
                let Some(place) = term.elements.iter().position(is_word) else {
                    continue;
                };
                let being_typed = place == 0 && at + 1 == self.query.words.len();
                if being_typed || terms.len() <= FRAGMENT_TERMS {
                    fragments.push(Phrase {
                        term,
                        words: 1 << at,
                        polarity: Polarity::Affirmed,
                        strength: FRAGMENT
                            * strength(candidate, term)
                            * if place == 0 { 1.0 } else { SCATTERED },
                        whole: false,
                        cut_short: candidate.kind == MatchKind::Start,
                        guesses: guesses(&[(at, Some(candidate))]),
                    });
                }
            }
        }
        fragments
    }
}

fn strength(candidate: &WordCandidate, term: Term) -> f32 {
    match candidate.kind {
        MatchKind::Whole if term.spelling.split(' ').any(|word| word == candidate.word) => 1.0,
        MatchKind::Whole => OTHER_FORM,
        MatchKind::Start | MatchKind::Guess if term.elements.len() == 1 => {
            candidate.strength * UNSURE
        }
        MatchKind::Start | MatchKind::Guess => candidate.strength,
    }
}

fn guesses<'q>(places: &[ElementMatch<'q>]) -> Vec<(usize, &'q WordCandidate)> {
    let read = places
        .iter()
        .filter_map(|&(at, candidate)| Some((at, candidate?)));
    read.filter(|(_, candidate)| candidate.kind == MatchKind::Guess)
        .collect()
}
