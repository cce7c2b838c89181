//! A word, figure or sign of a text.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::range::NumericRange;

#[derive(Clone, Debug, PartialEq)]
pub struct Token {
    /// The token's bytes in the text.
    pub span: Range<usize>,
    /// The text in lower case, without accents.
    pub folded: String,
    pub kind: Kind,
    pub polarity: Polarity,
    /// Which of the text's alternatives the token is in: `Fièvre / frissons` has two.
    pub alternative: usize,
    pub in_parentheses: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Word,
    /// A word that says little, such as `problème`. `data/words.toml` lists them as `light`.
    Generic,
    /// A word that says nothing: `de`.
    Filler,
    Negator(Denial),
    Figure(NumericRange),
    Sign,
}

/// What a negator denies.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Denial {
    Word,
    Ability,
    Clause,
}

/// Whether a text affirms or denies a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub enum Polarity {
    Affirmed,
    Denied,
    /// Further on in a denied clause. In `sans antécédent cardiaque` the last word is denied too,
    /// but in `sans blessure chute` it is not, and a query may have no commas to tell which.
    Doubted,
}

impl Token {
    pub fn new(span: Range<usize>, kind: Kind, folded: String) -> Self {
        Self {
            span,
            folded,
            kind,
            polarity: Polarity::Affirmed,
            alternative: 0,
            in_parentheses: false,
        }
    }

    /// Whether the token is something to look for, rather than grammar.
    pub fn has_meaning(&self) -> bool {
        use Kind::*;
        matches!(
            self.kind,
            Word | Generic | Figure(_) | Negator(Denial::Ability)
        )
    }

    pub fn is_negator(&self) -> bool {
        matches!(self.kind, Kind::Negator(_))
    }

    pub fn figure(&self) -> Option<NumericRange> {
        match self.kind {
            Kind::Figure(figure) => Some(figure),
            _ => None,
        }
    }
}
