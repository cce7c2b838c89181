//! The known words that one typed word may stand for, and how sure each reading is.

use super::{abbreviation, spelling};
use crate::search::index::Index;
use crate::search::index::lexicons::Lexicons;
use crate::search::language::stem::stem;
use crate::search::language::vocabulary::{KnownWord, Vocabulary};
use crate::search::model;

/// Another form of the word: `tombées` for `tomber`.
const FORM: f32 = 0.93;
/// The start of a word.
const START: f32 = 0.88;
/// One or two letters start too many words to say much, and so does a whole word: `dos` is
/// seldom the start of `dose`.
const FAINT_START: f32 = 0.6;
/// A repair stays below any word that was really typed.
const REPAIR: f32 = 0.8;
/// A repair of something that also reads as it stands.
const SECOND_GUESS: f32 = 0.65;
const ABBREVIATION: f32 = 0.75;
/// No language has a longer word that anyone would mistype here.
const LONGEST: usize = 30;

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
    Start,
    /// By a repair, or as an abbreviation.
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

    /// One reading for each stem, the strongest. A known word is never repaired.
    pub fn candidates(self, typed: &str) -> Vec<WordCandidate> {
        let mut candidates = self.as_typed(typed);
        let starts_grid_word = self.grid.starting_with(typed).next().is_some();
        if !self.has(typed) && !model::knows(typed) && !starts_grid_word && typed.len() <= LONGEST {
            candidates.extend(self.guesses(typed, candidates.is_empty()));
            keep_strongest(&mut candidates);
        }
        candidates
    }

    /// The readings that take no guess: the word, and those that it starts.
    pub fn as_typed(self, typed: &str) -> Vec<WordCandidate> {
        let strength = if self.defines(typed) || typed.len() < 3 {
            FAINT_START
        } else {
            START
        };
        let longer = self.starting_with(typed).filter(|it| it.word() != typed);
        let longer = longer.map(|known| candidate(known, MatchKind::Start, strength));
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
            strength: if self.has(typed) { 1.0 } else { FORM },
        })
    }

    /// Whether `word` is spelt as the grid spells it, but for a plural or a feminine.
    pub fn strength_in_grid(self, candidate: &WordCandidate) -> f32 {
        let bare = candidate.word.trim_end_matches(['s', 'e']);
        let mut forms = self.grid.starting_with(bare);
        let same = forms.any(|it| it.word().trim_end_matches(['s', 'e']) == bare);
        if same {
            candidate.strength
        } else {
            candidate.strength * FORM
        }
    }

    pub fn starting_with(self, start: &str) -> impl Iterator<Item = KnownWord<'d>> {
        self.vocabularies()
            .flat_map(move |it| it.starting_with(start))
    }

    /// Repairs and expansions. They count for less unless `typed` `is_unread` without them.
    fn guesses(self, typed: &str, is_unread: bool) -> Vec<WordCandidate> {
        let words = self.vocabularies().flat_map(Vocabulary::words);
        let repairs = spelling::repairs(typed, words.filter(|it| !it.word().starts_with(typed)));
        let is_skeleton = abbreviation::is_skeleton(typed);
        let expansions = match typed.get(..1) {
            Some(initial) if is_unread || is_skeleton => {
                abbreviation::expansions(typed, self.starting_with(initial))
            }
            _ => Vec::new(),
        };
        let repaired = if is_unread { REPAIR } else { SECOND_GUESS };
        let expanded = if is_unread && (repairs.is_empty() || is_skeleton) {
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
