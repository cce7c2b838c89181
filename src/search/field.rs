//! One text of a grid (a title, a descriptor, a suffix's wording), and how much of it a query covers.

use super::language::figure::Figure;
use super::language::negation::Stance;
use super::language::token::{Kind, Token};
use super::language::vocabulary::StemId;

/// A set of a field's words: the French ones in the low half, the English ones in the high half.
pub type Marks = u64;

const WORDS_PER_LANGUAGE: usize = 32;

/// What stands in parentheses is detail, which people leave out.
const ASIDE: f32 = 0.4;
/// A light word, or the tail of a denied clause, hardly tells one entry from another.
const LIGHT: f32 = 0.3;
/// Nor does a word that repeats the title: `chute` covers little of `CHUTE EXTRÊME`.
const ECHO: f32 = 0.15;

/// What a text is to an entry.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Title,
    Descriptor,
    Examples,
    Suffix,
}

pub const ROLES: usize = 4;

/// Something that a text says, or that a query looks for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Item {
    Word(StemId, Stance),
    Figure(Figure),
}

#[derive(Debug)]
pub struct Word {
    pub item: Item,
    pub mark: Marks,
    weight: f32,
    /// Its language, and its alternative within that language.
    part: (usize, usize),
}

#[derive(Debug)]
pub struct Field {
    pub words: Vec<Word>,
}

impl Field {
    /// `sides` holds the meaningful tokens of each language.
    pub fn new(sides: &[Vec<Token>; 2], item: impl Fn(&Token) -> Option<Item>) -> Self {
        let mut words = Vec::with_capacity(sides[0].len() + sides[1].len());
        for (side, tokens) in sides.iter().enumerate() {
            words.extend(tokens.iter().enumerate().filter_map(|(at, token)| {
                let light = token.kind == Kind::Light || token.stance == Stance::Doubted;
                Some(Word {
                    item: item(token)?,
                    mark: 1 << (side * WORDS_PER_LANGUAGE + at.min(WORDS_PER_LANGUAGE - 1)),
                    weight: if light { LIGHT } else { 1.0 } * if token.aside { ASIDE } else { 1.0 },
                    part: (side, token.part),
                })
            }));
        }
        Self { words }
    }

    /// Makes rare words count for more, and those that are `in_title` for less.
    pub fn weigh(&mut self, rarity: impl Fn(StemId) -> f32, in_title: impl Fn(StemId) -> bool) {
        for word in &mut self.words {
            if let Item::Word(stem, stance) = word.item {
                let echo = stance == Stance::Affirmed && in_title(stem);
                word.weight *= rarity(stem) * if echo { ECHO } else { 1.0 };
            }
        }
    }

    pub fn stems(&self) -> impl Iterator<Item = StemId> {
        self.words.iter().filter_map(|word| match word.item {
            Item::Word(stem, _) => Some(stem),
            Item::Figure(_) => None,
        })
    }

    pub fn denies(&self) -> bool {
        (self.words.iter()).any(|word| matches!(word.item, Item::Word(_, Stance::Denied)))
    }

    /// The share of the whole text that `marks` cover, in the better language.
    pub fn cover(&self, marks: Marks) -> f32 {
        self.best(marks, |a, b| a.part.0 == b.part.0)
    }

    /// The share that `marks` cover of the best alternative: `chaleur` is all of one in
    /// `Conditions climatiques (pluie, chaleur, froid)`.
    pub fn cover_of_part(&self, marks: Marks) -> f32 {
        self.best(marks, |a, b| a.part == b.part)
    }

    fn best(&self, marks: Marks, together: impl Fn(&Word, &Word) -> bool) -> f32 {
        if marks == 0 {
            return 0.0;
        }
        let share = |words: &[Word]| {
            let marked = words.iter().filter(|word| word.mark & marks != 0);
            marked.map(|word| word.weight).sum::<f32>()
                / words.iter().map(|word| word.weight).sum::<f32>()
        };
        self.words.chunk_by(together).map(share).fold(0.0, f32::max)
    }
}
