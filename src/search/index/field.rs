//! One text of a grid (a title, a descriptor, a suffix's wording), and how much of it a query covers.

use crate::search::language::range::NumericRange;
use crate::search::language::token::Polarity;
use crate::search::language::token::{Kind, Token};
use crate::search::language::vocabulary::StemId;

/// A set of a field's words: the French ones in the low half, the English ones in the high half.
pub type WordBits = u64;

const WORDS_PER_LANGUAGE: usize = 32;

/// What stands in parentheses is detail, which people leave out.
const ASIDE: f32 = 0.4;
/// A light word, or the tail of a denied clause, hardly tells one entry from another.
const LIGHT: f32 = 0.3;
/// Nor does a word that repeats the title: `chute` covers little of `CHUTE EXTRÊME`.
const ECHO: f32 = 0.15;
/// An alternative of this many words needs no other: `Hémorragie du 1er TRIMESTRE / FAUSSE-COUCHE`.
const SELF_SUFFICIENT: usize = 3;
/// The least share of its text that such an alternative stands for.
const ONE_ALTERNATIVE: f32 = 0.85;

/// What a text is to an entry.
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
    pub mark: WordBits,
    weight: f32,
    /// The place of its language.
    side: usize,
    /// Which of the text's alternatives it is in.
    alternative: usize,
    /// Whether it stands in parentheses.
    aside: bool,
}

impl FieldWord {
    /// Whether it is in the first alternative, or in the parentheses after it.
    fn opens(&self) -> bool {
        self.alternative <= usize::from(self.aside)
    }

    fn shares_side(&self, other: &Self) -> bool {
        self.side == other.side
    }

    fn shares_alternative(&self, other: &Self) -> bool {
        self.shares_side(other) && self.alternative == other.alternative
    }
}

#[derive(Debug)]
pub struct Field {
    pub words: Vec<FieldWord>,
    /// The words that repeat the complaint which the title opens on. Its later alternatives, such as
    /// `Fausse couche`, tell entries apart.
    echoes: WordBits,
}

impl Field {
    /// `sides` holds the meaningful tokens of each language.
    pub fn new(sides: &[Vec<Token>; 2], item: impl Fn(&Token) -> Option<Item>) -> Self {
        let mut words = Vec::with_capacity(sides[0].len() + sides[1].len());
        for (side, tokens) in sides.iter().enumerate() {
            words.extend(tokens.iter().enumerate().filter_map(|(at, token)| {
                let light = token.kind == Kind::Light || token.polarity == Polarity::Doubted;
                Some(FieldWord {
                    item: item(token)?,
                    mark: 1 << (side * WORDS_PER_LANGUAGE + at.min(WORDS_PER_LANGUAGE - 1)),
                    weight: if light { LIGHT } else { 1.0 } * if token.aside { ASIDE } else { 1.0 },
                    side,
                    alternative: token.part,
                    aside: token.aside,
                })
            }));
        }
        Self { words, echoes: 0 }
    }

    /// Makes rare words count for more, and those that are in `title` for less.
    pub fn weigh(&mut self, rarity: impl Fn(StemId) -> f32, title: &[FieldWord]) {
        // Alternatives that one language does without are synonyms: `Convulsions / Seizures`.
        let has_one_complaint = title
            .chunk_by(FieldWord::shares_side)
            .any(|side| side.iter().all(FieldWord::opens));
        for word in &mut self.words {
            let Item::Word(stem, polarity) = word.item else {
                continue;
            };
            word.weight *= rarity(stem);
            let is_same =
                |it: &&FieldWord| matches!(it.item, Item::Word(other, _) if other == stem);
            let mut repeated = title.iter().filter(is_same).peekable();
            if polarity == Polarity::Affirmed && repeated.peek().is_some() {
                word.weight *= ECHO;
                if has_one_complaint || word.aside || repeated.any(FieldWord::opens) {
                    self.echoes |= word.mark;
                }
            }
        }
    }

    /// Whether `marks` only repeat the protocol's complaint, in a text that says more: `AVC` does
    /// not ask for `Antécédents d'AVC`, but `douleur abdominale` is a descriptor by itself.
    pub fn only_echoes(&self, marks: WordBits) -> bool {
        let ends_on_marks = |side: &[FieldWord]| {
            let mut alternatives = side.chunk_by(FieldWord::shares_alternative);
            let last = alternatives.rfind(|words| !words[0].aside);
            last.is_some_and(|words| words.iter().all(|word| word.mark & marks != 0))
        };
        marks != 0
            && marks & !self.echoes == 0
            && !self
                .words
                .chunk_by(FieldWord::shares_side)
                .any(ends_on_marks)
    }

    pub fn denies(&self) -> bool {
        (self.words.iter()).any(|word| matches!(word.item, Item::Word(_, Polarity::Denied)))
    }

    /// The share of the whole text that `marks` cover, in the better language.
    pub fn cover(&self, marks: WordBits) -> f32 {
        let is_stated = |words: &[FieldWord]| {
            words.len() >= SELF_SUFFICIENT
                && words.iter().all(|it| !it.aside && it.mark & marks != 0)
        };
        let share = self.best(marks, FieldWord::shares_side);
        if share > 0.0
            && self
                .words
                .chunk_by(FieldWord::shares_alternative)
                .any(is_stated)
        {
            share.max(ONE_ALTERNATIVE)
        } else {
            share
        }
    }

    /// The share that `marks` cover of the best alternative: `chaleur` is all of one in
    /// `Conditions climatiques (pluie, chaleur, froid)`.
    pub fn cover_of_part(&self, marks: WordBits) -> f32 {
        self.best(marks, FieldWord::shares_alternative)
    }

    fn best(&self, marks: WordBits, together: impl Fn(&FieldWord, &FieldWord) -> bool) -> f32 {
        if marks == 0 {
            return 0.0;
        }
        let share = |words: &[FieldWord]| {
            let marked = words.iter().filter(|word| word.mark & marks != 0);
            marked.map(|word| word.weight).sum::<f32>()
                / words.iter().map(|word| word.weight).sum::<f32>()
        };
        self.words.chunk_by(together).map(share).fold(0.0, f32::max)
    }
}
