//! Cuts a text into folded words, numbers and signs, each with its span in the text.

use std::ops::Range;

use super::lists::LISTS;
use super::token::{Kind, Token};
use super::{fold, shorthand};

const APOSTROPHES: [char; 5] = ['\'', '’', 'ʼ', '`', '´'];

pub fn scan(text: &str) -> Vec<Token> {
    let mut tokens = Vec::with_capacity(text.len() / 4);
    let mut at = 0;
    while let Some(first) = text[at..].chars().next() {
        let rest = &text[at..];
        if let Some((length, sign)) = sign(rest) {
            tokens.push(Token::new(at..at + length, Kind::Sign, sign.to_owned()));
            at += length;
        } else if let Some((length, words)) = shorthand::read(rest, tokens.is_empty()) {
            let token = |word: &str| word_token(at..at + length, word.to_owned());
            tokens.extend(words.into_iter().map(token));
            at += length;
        } else if first == '°' {
            tokens.push(word_token(at..at + first.len_utf8(), "degres".to_owned()));
            at += first.len_utf8();
        } else if first.is_alphanumeric() && !APOSTROPHES.contains(&first) {
            let (length, folded) = if first.is_ascii_digit() {
                number(rest)
            } else {
                word(rest)
            };
            if !folded.is_empty() {
                tokens.push(word_token(at..at + length, folded));
            }
            at += length;
        } else {
            at += first.len_utf8();
        }
    }
    tokens
}

/// The token for a folded word, in its usual spelling.
pub fn word_token(span: Range<usize>, folded: String) -> Token {
    let folded = LISTS.canonical(&folded).map_or(folded, str::to_owned);
    Token::new(span, LISTS.kind(&folded), folded)
}

/// Numbers the alternatives, and marks what stands in parentheses.
pub fn number_alternatives(tokens: &mut [Token]) {
    let (mut alternative, mut in_parentheses) = (0, false);
    for token in tokens {
        let text = token.folded.as_str();
        if matches!(text, "(" | ")") {
            in_parentheses = text == "(";
        }
        if matches!(text, "(" | ")" | ",") || LISTS.file.alternatives.has(text) {
            alternative += 1;
        }
        (token.alternative, token.in_parentheses) = (alternative, in_parentheses);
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
        ',' | ';' | ':' | '.' | '!' | '?' => ",",
        '-' | '‐'..='—' | '−' => "-",
        _ => return None,
    };
    Some((first.len_utf8(), sign))
}

/// A number, with its decimals or its ordinal ending. `35ans` is a number and then a word.
fn number(text: &str) -> (usize, String) {
    let (length, ordinal) = word(text);
    if LISTS.canonical(&ordinal).is_some() {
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

/// A word, through the apostrophe of `can't`, the dots of `D.C.A.I.` and the slash of `w/o`.
fn word(text: &str) -> (usize, String) {
    let mut folded = String::new();
    let mut letters = 0;
    for (at, c) in text.char_indices() {
        let after = &text[at + c.len_utf8()..];
        match c {
            _ if APOSTROPHES.contains(&c) => {
                if !(after.starts_with(['t', 's', 'T', 'S']) && is_lone_letter(after)) {
                    return (at, folded);
                }
            }
            '.' if letters == 1 && is_lone_letter(after) => letters = 0,
            '/' if letters == 1 && is_lone_letter(after) => {
                folded.push(c);
                letters = 0;
            }
            '0'..='9' if LISTS.file.before_figures.has(&folded) => return (at, folded),
            _ if c.is_alphanumeric() => {
                fold::push(c, &mut folded);
                letters += 1;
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
            ("N/V/D w/o fièvre/toux", "n/v/d without fievre / toux"),
            ("H72 DRS depuis 9h20", "homme 72 ans drs depuis hh:mm"),
            ("72m, fell 12m", "homme 72 ans , fell 12 m"),
            ("fall 80M, 31F", "fall homme 80 ans , femme 31 ans"),
            ("ctx q2min GCS13 SpO2", "ctx q 2 min gcs 13 spo2"),
            ("fever 102F", "fever 102 f"),
            ("TA 180/110 dlr 9/10", "ta sys/dia dlr n/10"),
            ("3ème third 2,5 O2", "3e 3e 2.5 o2"),
        ] {
            let folded: Vec<_> = scan(text).into_iter().map(|it| it.folded).collect();
            assert_eq!(folded.join(" "), expected);
        }
    }
}
