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

/// A lexicon term is a little weaker than the grid's own word.
const TERM_STRENGTH: f32 = 0.95;
/// The factor for a term whose words are out of order, or have another word between them.
const SCATTERED: f32 = 0.9;
/// How many other words may stand between a term's words.
const MAX_WORDS_BETWEEN: usize = 2;
/// The strength of a word that is in another form than the term's: `marche` for `marches`.
const OTHER_FORM: f32 = 0.93;
/// The factor for a one-word term typed without its fillers: `terre` for `à terre`.
const WITHOUT_FILLERS: f32 = 0.7;
/// The factor for a one-word term matched by a prefix or a guess. The lexicon has so many words
/// that this easily happens by chance.
const INEXACT_SINGLE_WORD: f32 = 0.9;
/// The strength of a fragment: one word of a phrase, which means nothing by itself.
const FRAGMENT: f32 = 0.55;
/// A word that is in more terms than this is too common to be a fragment of any.
const MAX_FRAGMENT_TERMS: usize = 12;
/// The factor for a term inside a longer one: `mal au cœur` is nausea, not a pain and a heart.
const INSIDE_LONGER_TERM: f32 = 0.7;

/// An occurrence of a lexicon term in a query.
pub struct Phrase<'q> {
    pub term: Term<'q>,
    pub words: WordSet,
    /// The polarity of the first word, which a negator outside the term may set.
    pub polarity: Polarity,
    pub strength: f32,
    /// Whether the query has the whole term, rather than one word of it.
    pub whole: bool,
    /// Whether each word was typed only as a prefix.
    pub is_prefix: bool,
    /// The words that were guessed, and as what.
    pub guesses: Vec<(usize, &'q WordCandidate)>,
}

/// `unmatched` are the words that the grid itself does not have.
pub fn find<'q>(query: &'q Query, lexicon: &'q Lexicon, unmatched: WordSet) -> Vec<Phrase<'q>> {
    let finder = Finder::new(query, lexicon);
    let terms = finder.candidate_terms();
    let mut phrases: Vec<_> = (terms.iter())
        .flat_map(|&id| finder.occurrences(lexicon.term(id)))
        .collect();
    let matched = phrases
        .iter()
        .filter(|it| it.strength > FRAGMENT)
        .fold(0, |set, it| set | it.words);
    for at in members(unmatched & !matched) {
        phrases.extend(finder.fragments(at));
    }
    phrases
}

/// Weakens each phrase that lies inside a longer one of similar strength. Both are kept.
pub fn prefer_longest(phrases: &mut [(Origin, Phrase)]) {
    let multi_word = phrases
        .iter()
        .map(|(_, it)| it)
        .filter(|it| it.whole && it.words.count_ones() > 1);
    let multi_word: Vec<_> = multi_word.map(|it| (it.words, it.strength)).collect();
    for (_, phrase) in phrases {
        let inside = |&(words, strength): &(WordSet, f32)| {
            words != phrase.words
                && words & phrase.words == phrase.words
                && strength >= phrase.strength * SCATTERED
        };
        if multi_word.iter().any(inside) {
            phrase.strength *= INSIDE_LONGER_TERM;
        }
    }
}

struct Finder<'q> {
    query: &'q Query,
    lexicon: &'q Lexicon,
    /// Each word candidate that the lexicon knows, with its word's index. Sorted by stem.
    candidates: Vec<(StemId, usize, &'q WordCandidate)>,
}

/// The index of the query word that matches an element of a term, and the candidate that matched. A
/// figure has no candidate.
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

    /// The terms that have a word of the query. A prefix of one or two letters may complete a term,
    /// but is too short to select one.
    fn candidate_terms(&self) -> Vec<u32> {
        let long_enough = self
            .candidates
            .iter()
            .filter(|(_, at, candidate)| self.is_long_enough(*at, candidate));
        let mut terms: Vec<_> = long_enough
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

    fn is_long_enough(&self, at: usize, candidate: &WordCandidate) -> bool {
        let token = &self.query.words[at].token;
        let negator = usize::from(token.polarity == Polarity::Denied);
        candidate.kind != MatchKind::Prefix || token.folded.len() + negator > 2
    }

    /// Every occurrence of `term`.
    fn occurrences(&self, term: Term<'q>) -> impl Iterator<Item = Phrase<'q>> {
        let firsts = term
            .elements
            .first()
            .into_iter()
            .flat_map(|&first| self.find_element(first));
        firsts.filter_map(move |first| {
            let mut matches = vec![first];
            for &element in &term.elements[1..] {
                let previous = matches[matches.len() - 1].0;
                let free = self
                    .find_element(element)
                    .filter(|found| matches.iter().all(|taken| taken.0 != found.0));
                let nearest = free.min_by_key(|found| found.0.abs_diff(previous + 1))?;
                matches.push(nearest);
            }
            self.phrase(term, &matches)
        })
    }

    fn find_element(&self, element: Element) -> impl Iterator<Item = ElementMatch<'q>> {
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

    fn phrase(&self, term: Term<'q>, matches: &[ElementMatch<'q>]) -> Option<Phrase<'q>> {
        let words = matches
            .iter()
            .fold(0, |set: WordSet, found| set | 1 << found.0);
        let width = (WordSet::BITS - words.leading_zeros() - words.trailing_zeros()) as usize;
        if width > matches.len() + MAX_WORDS_BETWEEN {
            return None;
        }
        let polarity = self.polarity(term, matches)?;
        let in_order = width == matches.len() && matches.is_sorted_by_key(|found| found.0);
        let each = matches
            .iter()
            .map(|&(_, candidate)| candidate.map_or(1.0, |it| strength(it, term)));
        let mut strength = TERM_STRENGTH * each.sum::<f32>() / matches.len() as f32;
        for (applies, factor) in [
            (!in_order, SCATTERED),
            (self.lacks_fillers(term), WITHOUT_FILLERS),
        ] {
            strength *= if applies { factor } else { 1.0 };
        }
        Some(Phrase {
            term,
            words,
            polarity,
            strength,
            whole: true,
            is_prefix: matches
                .iter()
                .all(|(_, candidate)| candidate.is_some_and(|it| it.kind == MatchKind::Prefix)),
            guesses: guesses(matches),
        })
    }

    /// The term's polarity in the query. `None` if the query denies other words than the term does.
    fn polarity(&self, term: Term, matches: &[ElementMatch]) -> Option<Polarity> {
        let first = matches.iter().map(|found| found.0).min()?;
        let denies = |element: &Element| matches!(element, Element::Word(_, Polarity::Denied));
        let mut polarity = Polarity::Affirmed;
        for (element, &(at, _)) in term.elements.iter().zip(matches) {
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

    fn lacks_fillers(&self, term: Term) -> bool {
        let mut fillers = term
            .spelling
            .split(' ')
            .filter(|word| LISTS.kind(word) == Kind::Filler)
            .peekable();
        matches!(term.elements, [Element::Word(_, Polarity::Affirmed)])
            && fillers.peek().is_some()
            && !fillers.any(|filler| self.query.fillers.iter().any(|typed| typed == filler))
    }

    /// The terms that the word at index `at` is a fragment of.
    fn fragments(&self, at: usize) -> Vec<Phrase<'q>> {
        let mut fragments = Vec::new();
        let polarity = self.query.words[at].token.polarity;
        let own = self
            .candidates
            .iter()
            .filter(|it| it.1 == at && self.is_long_enough(at, it.2));
        for &(stem, _, candidate) in own {
            let terms = self.lexicon.terms_with(stem);
            let is_word = |it: &Element| matches!(*it, Element::Word(id, written) if id == stem && (written == Polarity::Denied) == (polarity == Polarity::Denied));
            for term in terms.iter().map(|&id| self.lexicon.term(id)) {
                let Some(position) = term.elements.iter().position(is_word) else {
                    continue;
                };
                let being_typed = position == 0 && at + 1 == self.query.words.len();
                if being_typed || terms.len() <= MAX_FRAGMENT_TERMS {
                    fragments.push(Phrase {
                        term,
                        words: 1 << at,
                        polarity: Polarity::Affirmed,
                        strength: FRAGMENT
                            * strength(candidate, term)
                            * if position == 0 { 1.0 } else { SCATTERED },
                        whole: false,
                        is_prefix: candidate.kind == MatchKind::Prefix,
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
        MatchKind::Prefix | MatchKind::Guess if term.elements.len() == 1 => {
            candidate.strength * INEXACT_SINGLE_WORD
        }
        MatchKind::Prefix | MatchKind::Guess => candidate.strength,
    }
}

fn guesses<'q>(matches: &[ElementMatch<'q>]) -> Vec<(usize, &'q WordCandidate)> {
    let words = matches
        .iter()
        .filter_map(|&(at, candidate)| Some((at, candidate?)));
    words
        .filter(|(_, candidate)| candidate.kind == MatchKind::Guess)
        .collect()
}
