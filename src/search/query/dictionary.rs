//! Finds the known words that one typed word may stand for, each with a strength.

use super::{abbreviation, spelling};
use crate::search::index::Index;
use crate::search::index::lexicons::Lexicons;
use crate::search::language::stem::stem;
use crate::search::language::vocabulary::{KnownWord, Vocabulary};
use crate::search::model;

/// The strength of another form of the word: `tombées` for `tomber`.
const OTHER_FORM: f32 = 0.93;
/// The strength of a word that starts with what was typed.
const PREFIX: f32 = 0.88;
/// The same, when the prefix is one or two letters or is itself a word: `dos` is seldom the start
/// of `dose`.
const WEAK_PREFIX: f32 = 0.6;
/// The strength of a spelling repair: below that of a whole word or a clear prefix.
const REPAIR: f32 = 0.8;
/// The strength of a repair or an abbreviation when the word has a likelier candidate.
const SECOND_GUESS: f32 = 0.65;
const ABBREVIATION: f32 = 0.75;
/// Longer words are not repaired.
const MAX_REPAIR_LEN: usize = 30;

/// A known word that a typed word may stand for.
#[derive(Clone, Debug)]
pub struct WordCandidate {
    pub word: String,
    pub stem: String,
    pub kind: MatchKind,
    /// From 0 to 1.
    pub strength: f32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MatchKind {
    Whole,
    Prefix,
    /// A spelling repair, or an expanded abbreviation.
    Guess,
}

/// Every word that search knows: the grid's, and the lexicons'.
#[derive(Clone, Copy)]
pub struct Dictionary<'d> {
    pub grid: &'d Vocabulary,
    lexicons: &'d Lexicons,
}

impl<'d> Dictionary<'d> {
    pub fn new(index: &'d Index, lexicons: &'d Lexicons) -> Self {
        Self {
            grid: &index.vocabulary,
            lexicons,
        }
    }

    /// Whether `word` is spelt so anywhere.
    pub fn has(self, word: &str) -> bool {
        self.vocabularies().any(|it| it.find(word).is_some())
    }

    /// Whether `word` means something by itself, rather than only inside a phrase.
    pub fn defines(self, word: &str) -> bool {
        self.grid.find(word).is_some() || self.lexicons.all().any(|it| it.defines(word))
    }

    /// The strongest candidate for each stem. A known word is never repaired.
    pub fn candidates(self, typed: &str) -> Vec<WordCandidate> {
        let mut candidates = self.as_typed(typed);
        let starts_grid_word = self.grid.starting_with(typed).next().is_some();
        if !self.has(typed)
            && !model::knows(typed)
            && !starts_grid_word
            && typed.len() <= MAX_REPAIR_LEN
        {
            candidates.extend(self.guesses(typed, candidates.is_empty()));
            keep_strongest(&mut candidates);
        }
        candidates
    }

    /// The candidates that need no guess: the word itself, and the words that it is a prefix of.
    pub fn as_typed(self, typed: &str) -> Vec<WordCandidate> {
        let strength = if self.defines(typed) || typed.len() < 3 {
            WEAK_PREFIX
        } else {
            PREFIX
        };
        let longer = self.starting_with(typed).filter(|it| it.word() != typed);
        let longer = longer.map(|known| candidate(known, MatchKind::Prefix, strength));
        let mut candidates = self.whole(typed).into_iter().chain(longer).collect();
        keep_strongest(&mut candidates);
        candidates
    }

    /// The word itself, if it or another form of it is known.
    pub fn whole(self, typed: &str) -> Option<WordCandidate> {
        let stem = stem(typed);
        let known = self.vocabularies().any(|it| it.stem_id(&stem).is_some());
        known.then(|| WordCandidate {
            word: typed.to_owned(),
            stem,
            kind: MatchKind::Whole,
            strength: if self.has(typed) { 1.0 } else { OTHER_FORM },
        })
    }

    /// The strength of `candidate`, reduced unless the grid spells it the same way, apart from a
    /// plural or feminine ending.
    pub fn strength_in_grid(self, candidate: &WordCandidate) -> f32 {
        let bare = candidate.word.trim_end_matches(['s', 'e']);
        let mut forms = self.grid.starting_with(bare);
        let same = forms.any(|it| it.word().trim_end_matches(['s', 'e']) == bare);
        if same {
            candidate.strength
        } else {
            candidate.strength * OTHER_FORM
        }
    }

    pub fn starting_with(self, start: &str) -> impl Iterator<Item = KnownWord<'d>> {
        self.vocabularies()
            .flat_map(move |it| it.starting_with(start))
    }

    /// Spelling repairs and expanded abbreviations. They are stronger if `typed` `is_unmatched`
    /// without them.
    fn guesses(self, typed: &str, is_unmatched: bool) -> Vec<WordCandidate> {
        let words = self.vocabularies().flat_map(Vocabulary::words);
        let repairs = spelling::repairs(typed, words);
        let has_no_vowels = abbreviation::has_no_vowels(typed);
        let expansions = match typed.get(..1) {
            Some(initial) if is_unmatched || has_no_vowels => {
                abbreviation::expansions(typed, self.starting_with(initial))
            }
            _ => Vec::new(),
        };
        let repaired = if is_unmatched { REPAIR } else { SECOND_GUESS };
        let expanded = if is_unmatched && (repairs.is_empty() || has_no_vowels) {
            ABBREVIATION
        } else {
            SECOND_GUESS
        };
        let repairs = repairs
            .into_iter()
            .map(|it| candidate(it, MatchKind::Guess, repaired));
        let expansions = expansions
            .into_iter()
            .map(|it| candidate(it, MatchKind::Guess, expanded));
        repairs.chain(expansions).collect()
    }

    fn vocabularies(self) -> impl Iterator<Item = &'d Vocabulary> {
        let lexicons = self.lexicons.all().map(|lexicon| &lexicon.vocabulary);
        [self.grid].into_iter().chain(lexicons)
    }
}

fn keep_strongest(candidates: &mut Vec<WordCandidate>) {
    candidates.sort_by(|a, b| a.stem.cmp(&b.stem).then(b.strength.total_cmp(&a.strength)));
    candidates.dedup_by(|a, b| a.stem == b.stem);
}

fn candidate(known: KnownWord, kind: MatchKind, strength: f32) -> WordCandidate {
    WordCandidate {
        word: known.word().to_owned(),
        stem: known.stem().to_owned(),
        kind,
        strength,
    }
}
