//! One text of a grid (a title, a descriptor, a suffix's wording), and how much of it a query
//! covers.

use crate::search::language::range::NumericRange;
use crate::search::language::token::Polarity;
use crate::search::language::token::{Kind, Token};
use crate::search::language::vocabulary::StemId;

/// A set of a field's words: the French ones in the low half, the English ones in the high half.
pub type WordBits = u64;

const WORDS_PER_LANGUAGE: usize = 32;

/// The weight of a word in parentheses: a detail, which people leave out.
const PARENTHESES_WEIGHT: f32 = 0.4;
/// The weight of a generic or doubted word, which hardly tells one entry from another.
const GENERIC_WEIGHT: f32 = 0.3;
/// The weight of a word that repeats the title: `chute` covers little of `CHUTE EXTRÊME`.
const REPEATS_TITLE_WEIGHT: f32 = 0.15;
/// An alternative of this many words needs no other: `Hémorragie du 1er TRIMESTRE / FAUSSE-COUCHE`.
const SELF_SUFFICIENT: usize = 3;
/// The least coverage of a text when such an alternative is matched in full.
const ONE_ALTERNATIVE: f32 = 0.85;

/// Which of an entry's texts a field is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FieldKind {
    Title,
    Descriptor,
    Examples,
    Suffix,
}

pub const FIELD_KINDS: usize = 4;

/// Something that a text says, or that a query looks for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Item {
    Word(StemId, Polarity),
    Figure(NumericRange),
}

#[derive(Clone, Debug)]
pub struct FieldWord {
    pub item: Item,
    /// The word's own bit in a set of the field's words.
    pub bit: WordBits,
    weight: f32,
    /// The index of the word's language in `Lang::BOTH`.
    language: usize,
    /// Which of the text's alternatives the word is in.
    alternative: usize,
    in_parentheses: bool,
}

impl FieldWord {
    /// Whether the word is in the first alternative, or in the parentheses after it.
    fn is_in_first_alternative(&self) -> bool {
        self.alternative <= usize::from(self.in_parentheses)
    }

    fn same_language(&self, other: &Self) -> bool {
        self.language == other.language
    }

    fn same_alternative(&self, other: &Self) -> bool {
        self.same_language(other) && self.alternative == other.alternative
    }
}

/// One text of a grid, in both languages, as weighted words.
#[derive(Debug)]
pub struct Field {
    pub words: Vec<FieldWord>,
    /// The words that repeat the title's first complaint. The title's later alternatives, such as
    /// `Fausse couche`, do tell entries apart.
    title_repeats: WordBits,
}

impl Field {
    /// `languages` holds the meaningful tokens of each language.
    pub fn new(languages: &[Vec<Token>; 2], item: impl Fn(&Token) -> Option<Item>) -> Self {
        let mut words = Vec::with_capacity(languages[0].len() + languages[1].len());
        for (language, tokens) in languages.iter().enumerate() {
            words.extend(tokens.iter().enumerate().filter_map(|(at, token)| {
                let is_generic = token.kind == Kind::Generic || token.polarity == Polarity::Doubted;
                let weight = if is_generic { GENERIC_WEIGHT } else { 1.0 };
                Some(FieldWord {
                    item: item(token)?,
                    bit: 1 << (language * WORDS_PER_LANGUAGE + at.min(WORDS_PER_LANGUAGE - 1)),
                    weight: match token.in_parentheses {
                        true => weight * PARENTHESES_WEIGHT,
                        false => weight,
                    },
                    language,
                    alternative: token.alternative,
                    in_parentheses: token.in_parentheses,
                })
            }));
        }
        Self {
            words,
            title_repeats: 0,
        }
    }

    /// Makes rare words count for more, and those that are in `title` for less.
    pub fn weigh(&mut self, rarity: impl Fn(StemId) -> f32, title: &[FieldWord]) {
        // Alternatives that one language does without are synonyms: `Convulsions / Seizures`.
        let has_one_complaint = title
            .chunk_by(FieldWord::same_language)
            .any(|language| language.iter().all(FieldWord::is_in_first_alternative));
        for word in &mut self.words {
            let Item::Word(stem, polarity) = word.item else {
                continue;
            };
            word.weight *= rarity(stem);
            let is_same =
                |it: &&FieldWord| matches!(it.item, Item::Word(other, _) if other == stem);
            let mut repeated = title.iter().filter(is_same).peekable();
            if polarity == Polarity::Affirmed && repeated.peek().is_some() {
                word.weight *= REPEATS_TITLE_WEIGHT;
                if has_one_complaint
                    || word.in_parentheses
                    || repeated.any(FieldWord::is_in_first_alternative)
                {
                    self.title_repeats |= word.bit;
                }
            }
        }
    }

    /// Whether `word_bits` only repeat the protocol's complaint, in a text that says more: `AVC`
    /// does not ask for `Antécédents d'AVC`, but `douleur abdominale` is a descriptor by itself.
    pub fn only_repeats_title(&self, word_bits: WordBits) -> bool {
        let ends_on_match = |language: &[FieldWord]| {
            let mut alternatives = language.chunk_by(FieldWord::same_alternative);
            let last = alternatives.rfind(|words| !words[0].in_parentheses);
            last.is_some_and(|words| words.iter().all(|word| word.bit & word_bits != 0))
        };
        word_bits != 0
            && word_bits & !self.title_repeats == 0
            && !self
                .words
                .chunk_by(FieldWord::same_language)
                .any(ends_on_match)
    }

    pub fn denies(&self) -> bool {
        (self.words.iter()).any(|word| matches!(word.item, Item::Word(_, Polarity::Denied)))
    }

    /// The share of the whole text that `word_bits` cover, in the better language.
    pub fn coverage(&self, word_bits: WordBits) -> f32 {
        let is_stated = |words: &[FieldWord]| {
            words.len() >= SELF_SUFFICIENT
                && words
                    .iter()
                    .all(|it| !it.in_parentheses && it.bit & word_bits != 0)
        };
        let share = self.best_coverage(word_bits, FieldWord::same_language);
        if share > 0.0
            && self
                .words
                .chunk_by(FieldWord::same_alternative)
                .any(is_stated)
        {
            share.max(ONE_ALTERNATIVE)
        } else {
            share
        }
    }

    /// The share that `word_bits` cover of the best alternative: `chaleur` is all of one in
    /// `Conditions climatiques (pluie, chaleur, froid)`.
    pub fn alternative_coverage(&self, word_bits: WordBits) -> f32 {
        self.best_coverage(word_bits, FieldWord::same_alternative)
    }

    fn best_coverage(
        &self,
        word_bits: WordBits,
        same_group: impl Fn(&FieldWord, &FieldWord) -> bool,
    ) -> f32 {
        if word_bits == 0 {
            return 0.0;
        }
        let share = |words: &[FieldWord]| {
            let matched = words.iter().filter(|word| word.bit & word_bits != 0);
            matched.map(|word| word.weight).sum::<f32>()
                / words.iter().map(|word| word.weight).sum::<f32>()
        };
        self.words
            .chunk_by(same_group)
            .map(share)
            .fold(0.0, f32::max)
    }
}
