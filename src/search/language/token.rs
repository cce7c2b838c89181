//! Cuts a text into folded words, numbers and signs, each with its place in the text.

use std::ops::Range;

use super::figure::NumericRange;
use super::fold;
use super::lists::LISTS;
use super::negation::Polarity;

const APOSTROPHES: [char; 5] = ['\'', '’', 'ʼ', '`', '´'];

#[derive(Clone, Debug, PartialEq)]
pub struct Token {
    /// Its bytes in the text.
    pub span: Range<usize>,
    pub folded: String,
    pub kind: Kind,
    pub polarity: Polarity,
    /// Which of the text's alternatives it is in: `Fièvre / frissons` has two.
    pub part: usize,
    /// Whether it stands in parentheses.
    pub aside: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Word,
    /// A word that says little: `problème`.
    Light,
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

impl Token {
    pub fn word(span: Range<usize>, folded: String) -> Self {
        let folded = LISTS.usual(&folded).map_or(folded, str::to_owned);
        Self::new(span, LISTS.kind(&folded), folded)
    }

    fn new(span: Range<usize>, kind: Kind, folded: String) -> Self {
        Self {
            span,
            folded,
            kind,
            polarity: Polarity::Affirmed,
            part: 0,
            aside: false,
        }
    }

    /// Whether it is something to look for, rather than grammar.
    pub fn has_meaning(&self) -> bool {
        use Kind::*;
        matches!(
            self.kind,
            Word | Light | Figure(_) | Negator(Denial::Ability)
        )
    }

    pub fn figure(&self) -> Option<NumericRange> {
        match self.kind {
            Kind::Figure(figure) => Some(figure),
            _ => None,
        }
    }
}

pub fn scan(text: &str) -> Vec<Token> {
    let mut tokens = Vec::with_capacity(text.len() / 4);
    let mut at = 0;
    while let Some(first) = text[at..].chars().next() {
        let rest = &text[at..];
        if let Some((length, sign)) = sign(rest) {
            tokens.push(Token::new(at..at + length, Kind::Sign, sign.to_owned()));
            at += length;
        } else if first.is_alphanumeric() && !APOSTROPHES.contains(&first) {
            let (length, folded) = if first.is_ascii_digit() {
                number(rest)
            } else {
                word(rest)
            };
            if !folded.is_empty() {
                tokens.push(Token::word(at..at + length, folded));
            }
            at += length;
        } else {
            at += first.len_utf8();
        }
    }
    tokens
}

/// Numbers the alternatives, and marks what stands in parentheses.
pub fn divide(tokens: &mut [Token]) {
    let (mut part, mut aside) = (0, false);
    for token in tokens {
        let text = token.folded.as_str();
        if matches!(text, "(" | ")") {
            aside = text == "(";
        }
        if matches!(text, "(" | ")" | ",") || LISTS.listed.alternatives.has(text) {
            part += 1;
        }
        (token.part, token.aside) = (part, aside);
    }
}

/// The length and usual form of the sign that `text` starts with.
fn sign(text: &str) -> Option<(usize, &str)> {
    let first = text.chars().next()?;
    let sign = match first {
        '<' | '>' | '=' => {
            return match text.get(..2) {
                Some(">=" | "=>") => Some((2, "≥")),
                Some("<=" | "=<") => Some((2, "≤")),
                _ => (first != '=').then(|| (1, &text[..1])),
            };
        }
        '≥' | '≤' | '%' | '+' | '&' | '/' | '(' | ')' => &text[..first.len_utf8()],
        ',' | ';' | ':' | '.' => ",",
        '-' | '‐'..='—' | '−' => "-",
        _ => return None,
    };
    Some((first.len_utf8(), sign))
}

/// A number, with its decimals or its ordinal ending. `35ans` is a number and then a word.
fn number(text: &str) -> (usize, String) {
    let (length, ordinal) = word(text);
    if LISTS.usual(&ordinal).is_some() {
        return (length, ordinal);
    }
    let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
    let whole = digits(text);
    let length = match text[whole..].strip_prefix(['.', ',']).map(digits) {
        Some(decimals @ 1..) => whole + 1 + decimals,
        _ => whole,
    };
    (length, text[..length].replace(',', "."))
}

/// A word, through the apostrophe of `can't` and the dots of `D.C.A.I.`
fn word(text: &str) -> (usize, String) {
    let mut folded = String::new();
    let mut since_dot = 0;
    for (at, c) in text.char_indices() {
        let after = &text[at + c.len_utf8()..];
        match c {
            _ if APOSTROPHES.contains(&c) => {
                if !(after.starts_with(['t', 's', 'T', 'S']) && is_lone_letter(after)) {
                    return (at, folded);
                }
            }
            '.' if since_dot == 1 && is_lone_letter(after) => since_dot = 0,
            _ if c.is_alphanumeric() => {
                fold::push(c, &mut folded);
                since_dot += 1;
            }
            _ if fold::is_attached(c) => {}
            _ => return (at, folded),
        }
    }
    (text.len(), folded)
}

fn is_lone_letter(text: &str) -> bool {
    let mut chars = text.chars();
    chars.next().is_some_and(|c| c.is_ascii_alphabetic())
        && !(chars.next()).is_some_and(|c| c.is_alphanumeric() || fold::is_attached(c))
}

#[cfg(test)]
mod tests {
    use super::scan;

    #[test]
    fn cuts_and_folds() {
        for (text, expected) in [
            ("Mal au CŒUR", "mal au coeur"),
            ("he\u{301}morragie", "hemorragie"),
            ("l’échelle d'un", "l echelle d un"),
            ("lʼaine", "l aine"),
            ("can't, won’t", "cant , wont"),
            ("quasi‑noyade", "quasi - noyade"),
            ("D.C.A.I. déclenché", "dcai , declenche"),
            (">=35ans", "≥ 35 ans"),
            ("3ème third 2,5 O2", "3e 3e 2.5 o2"),
        ] {
            let folded: Vec<_> = scan(text).into_iter().map(|it| it.folded).collect();
            assert_eq!(folded.join(" "), expected);
        }
    }
}
