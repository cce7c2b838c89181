//! Finds a lexicon's terms in a query: in any order, cut short, mistyped or denied.

use super::language::figure::Fit;
use super::language::lexicon::{Element, Lexicon, Term};
use super::language::lists::LISTS;
use super::language::negation::Stance;
use super::language::token::Kind;
use super::language::vocabulary::StemId;
use super::query::{Query, WordSet, members};
use super::reading::{How, Reading};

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
    pub stance: Stance,
    pub strength: f32,
    pub whole: bool,
    /// Whether only the start of each of its words was typed.
    pub cut_short: bool,
    /// The words that were guessed, and as what.
    pub guesses: Vec<(usize, &'q Reading)>,
}

/// `orphans` are the words that the grid itself does not have.
pub fn find<'q>(query: &'q Query, lexicon: &'q Lexicon, orphans: WordSet) -> Vec<Phrase<'q>> {
    let finder = Finder::new(query, lexicon);
    let terms = finder.candidates();
    let mut phrases: Vec<_> = (terms.iter())
        .flat_map(|&id| finder.whole(lexicon.term(id)))
        .collect();
    let explained = phrases
        .iter()
        .filter(|it| it.strength > FRAGMENT)
        .fold(0, |set, it| set | it.words);
    for at in members(orphans & !explained) {
        phrases.extend(finder.fragments(at));
    }
    phrases
}

/// Weakens each phrase that lies inside a longer and surer one. Both readings stay open.
pub fn prefer_longest(phrases: &mut [(usize, Phrase)]) {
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
    readings: Vec<(StemId, usize, &'q Reading)>,
}

/// Where an element of a term stands in the query. A figure has no reading.
type Place<'q> = (usize, Option<&'q Reading>);

impl<'q> Finder<'q> {
    fn new(query: &'q Query, lexicon: &'q Lexicon) -> Self {
        let mut readings = Vec::new();
        for (at, word) in query.words.iter().enumerate() {
            let known = |reading: &'q Reading| {
                Some((lexicon.vocabulary.stem_id(&reading.stem)?, at, reading))
            };
            readings.extend(word.readings.iter().filter_map(known));
        }
        readings.sort_by_key(|&(stem, at, _)| (stem, at));
        Self {
            query,
            lexicon,
            readings,
        }
    }

    /// The terms that have a word of the query. A letter or two may finish a term, but not call one up.
    fn candidates(&self) -> Vec<u32> {
        let telling = self
            .readings
            .iter()
            .filter(|(_, at, reading)| self.is_telling(*at, reading));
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

    fn is_telling(&self, at: usize, reading: &Reading) -> bool {
        let token = &self.query.words[at].token;
        let negator = usize::from(token.stance == Stance::Denied);
        reading.how != How::Start || token.folded.len() + negator > 2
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

    fn places(&self, element: Element) -> impl Iterator<Item = Place<'q>> {
        let (readings, threshold) = match element {
            Element::Word(stem, _) => {
                let from = &self.readings[self.readings.partition_point(|it| it.0 < stem)..];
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
        let words = readings.iter().map(|&(_, at, reading)| (at, Some(reading)));
        words.chain(figures.map(|at| (at, None)))
    }

    fn phrase(&self, term: Term<'q>, places: &[Place<'q>]) -> Option<Phrase<'q>> {
        let words = places
            .iter()
            .fold(0, |set: WordSet, place| set | 1 << place.0);
        let width = (WordSet::BITS - words.leading_zeros() - words.trailing_zeros()) as usize;
        if width > places.len() + INTRUDERS {
            return None;
        }
        let stance = self.stance(term, places)?;
        let in_order = width == places.len() && places.is_sorted_by_key(|place| place.0);
        let each = places
            .iter()
            .map(|&(_, reading)| reading.map_or(1.0, |it| strength(it, term)));
        let mut strength = TERM * each.sum::<f32>() / places.len() as f32;
        for (applies, factor) in [(!in_order, SCATTERED), (self.is_bare(term), BARE)] {
            strength *= if applies { factor } else { 1.0 };
        }
        Some(Phrase {
            term,
            words,
            stance,
            strength,
            whole: true,
            cut_short: places
                .iter()
                .all(|(_, reading)| reading.is_some_and(|it| it.how == How::Start)),
            guesses: guesses(places),
        })
    }

    /// How the query takes the term, or nothing if it denies other words than the term does.
    fn stance(&self, term: Term, places: &[Place]) -> Option<Stance> {
        let first = places.iter().map(|place| place.0).min()?;
        let denies = |element: &Element| matches!(element, Element::Word(_, Stance::Denied));
        let mut stance = Stance::Affirmed;
        for (element, &(at, _)) in term.elements.iter().zip(places) {
            let Element::Word(_, written) = *element else {
                continue;
            };
            match (written, self.query.words[at].token.stance) {
                (Stance::Affirmed, typed) if at == first && !term.elements.iter().any(denies) => {
                    stance = typed
                }
                (Stance::Denied, Stance::Denied) | (Stance::Doubted, _) => {}
                (Stance::Denied, _) | (_, Stance::Denied) => return None,
                (Stance::Affirmed, _) => {}
            }
        }
        Some(stance)
    }

    fn is_bare(&self, term: Term) -> bool {
        let mut fillers = term
            .spelling
            .split(' ')
            .filter(|word| LISTS.kind(word) == Kind::Filler)
            .peekable();
        matches!(term.elements, [Element::Word(_, Stance::Affirmed)])
            && fillers.peek().is_some()
            && !fillers.any(|filler| self.query.fillers.iter().any(|typed| typed == filler))
    }

    /// The phrases that have the word at `at`, which means nothing by itself.
    fn fragments(&self, at: usize) -> Vec<Phrase<'q>> {
        let mut fragments = Vec::new();
        let stance = self.query.words[at].token.stance;
        let own = self
            .readings
            .iter()
            .filter(|it| it.1 == at && self.is_telling(at, it.2));
        for &(stem, _, reading) in own {
            let terms = self.lexicon.terms_with(stem);
            let is_word = |it: &Element| matches!(*it, Element::Word(id, written) if id == stem && (written == Stance::Denied) == (stance == Stance::Denied));
            for term in terms.iter().map(|&id| self.lexicon.term(id)) {
                let Some(place) = term.elements.iter().position(is_word) else {
                    continue;
                };
                let being_typed = place == 0 && at + 1 == self.query.words.len();
                if being_typed || terms.len() <= FRAGMENT_TERMS {
                    fragments.push(Phrase {
                        term,
                        words: 1 << at,
                        stance: Stance::Affirmed,
                        strength: FRAGMENT
                            * strength(reading, term)
                            * if place == 0 { 1.0 } else { SCATTERED },
                        whole: false,
                        cut_short: reading.how == How::Start,
                        guesses: guesses(&[(at, Some(reading))]),
                    });
                }
            }
        }
        fragments
    }
}

fn strength(reading: &Reading, term: Term) -> f32 {
    match reading.how {
        How::Whole if term.spelling.split(' ').any(|word| word == reading.word) => 1.0,
        How::Whole => OTHER_FORM,
        How::Start | How::Guess if term.elements.len() == 1 => reading.strength * UNSURE,
        How::Start | How::Guess => reading.strength,
    }
}

fn guesses<'q>(places: &[Place<'q>]) -> Vec<(usize, &'q Reading)> {
    let read = places
        .iter()
        .filter_map(|&(at, reading)| Some((at, reading?)));
    read.filter(|(_, reading)| reading.how == How::Guess)
        .collect()
}
