//! Reads codes as real systems write them and as dispatchers say them.
//!
//! Punctuation, padding and case carry no meaning, so a text is first cut into runs of digits and
//! runs of letters. Nothing here is fuzzy: a text is a code, or it is not.

use std::fmt;
use std::str::FromStr;

use super::{Code, Level, Mpds, Suffix};

/// The longest named code, in characters.
const MAX_NAME: usize = 32;

/// Suffix letters as they are said on the radio.
const SPOKEN_LETTERS: [&str; 28] = [
    "alpha", "alfa", "bravo", "charlie", "delta", "echo", "foxtrot", "golf", "hotel", "india",
    "juliet", "juliett", "kilo", "lima", "mike", "november", "oscar", "papa", "quebec", "romeo",
    "sierra", "tango", "uniform", "victor", "whiskey", "xray", "yankee", "zulu",
];

/// An MPDS code or the start of one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Spelled {
    Protocol(u8),
    Level(u8, Level),
    Code(Code),
}

impl Spelled {
    /// Reads as much of a code as `text` starts with, and gives the text that follows it.
    pub fn leading(text: &str) -> Option<(Self, &str)> {
        let (spelled, rest) = if let Some((first, rest)) = unsuffixed(text) {
            let (code, rest) = range(first, rest)
                .or_else(|| suffixed(first, rest))
                .unwrap_or((Code::Mpds(first), rest));
            (Self::Code(code), rest)
        } else {
            let (protocol, rest) = number(text.trim_start())?;
            match level(rest) {
                Some((level, rest)) => (Self::Level(protocol, level), rest),
                None => (Self::Protocol(protocol), rest),
            }
        };
        ends_word(rest).then_some((spelled, skip_separators(rest)))
    }
}

impl Level {
    /// Reads a level as a letter or a word: `D`, `delta`, `Ω`, `Oméga`.
    pub fn spelled(word: &str) -> Option<Self> {
        Some(match word.to_lowercase().as_str() {
            "e" | "echo" | "écho" => Self::E,
            "d" | "delta" => Self::D,
            "c" | "charlie" => Self::C,
            "b" | "bravo" => Self::B,
            "a" | "alpha" | "alfa" => Self::A,
            "o" | "ω" | "omega" | "oméga" => Self::O,
            _ => return None,
        })
    }
}

impl Code {
    /// Reads a code that a person typed or pasted, where a label may follow: `17D03_Falls`.
    pub fn typed(text: &str) -> Result<Self, NotACode> {
        match (Self::before_doubtful_suffix(text), Spelled::leading(text)) {
            (Some((code, _label)), _) | (None, Some((Spelled::Code(code), _label))) => Ok(code),
            _ => text.parse(),
        }
    }

    /// The code that `text` starts with and its label, if the label's first word could be taken
    /// for a suffix: `17D3 a chuté`, `17D3 (papa tombé)`.
    pub fn before_doubtful_suffix(text: &str) -> Option<(Self, &str)> {
        let (code, after_code) = unsuffixed(text)?;
        let (gap, phrase) = split_while(after_code, |c| !c.is_alphanumeric())?;
        let (first_word, after_word) = word(phrase)?;
        let reads_as_suffix = suffixed(code, phrase).is_some() && range(code, phrase).is_none();
        // "A", "I" and "Y" are words in French or English. The other capitals are not.
        let is_plain_suffix =
            gap == "-" || matches!(first_word.as_bytes(), [c @ b'B'..=b'Z'] if !b"IY".contains(c));
        let next = after_word.strip_prefix([',', '-']).unwrap_or(after_word);
        let is_followed = next.trim_start().starts_with(char::is_alphanumeric);
        (reads_as_suffix && is_followed && !is_plain_suffix)
            .then(|| (Self::Mpds(code), skip_separators(after_code)))
    }
}

/// Reads a text that is a code and nothing else. What is not an MPDS code is a named one.
impl FromStr for Code {
    type Err = NotACode;

    fn from_str(text: &str) -> Result<Self, NotACode> {
        if let Some((Spelled::Code(code), "")) = Spelled::leading(text) {
            return Ok(code);
        }
        let name = text.split_whitespace().collect::<Vec<_>>().join(" ");
        let name = name.to_uppercase();
        // In capitals, "7E7ı" would pass for the MPDS code that it is not.
        let lookalike = matches!(Spelled::leading(&name), Some((Spelled::Code(_), "")));
        let plausible = !lookalike
            && name.chars().count() <= MAX_NAME
            && name.contains(char::is_alphanumeric)
            && !name.contains(char::is_control);
        plausible.then_some(Self::Named(name)).ok_or(NotACode)
    }
}

impl TryFrom<String> for Code {
    type Error = NotACode;

    fn try_from(text: String) -> Result<Self, NotACode> {
        text.parse()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NotACode;

impl fmt::Display for NotACode {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "a code has 1 to {MAX_NAME} printable characters")
    }
}

/// Reads a protocol, a level and a determinant's number.
fn unsuffixed(text: &str) -> Option<(Mpds, &str)> {
    let (protocol, rest) = number(text.trim_start())?;
    let (level, rest) = level(rest)?;
    let (number, rest) = number(skip_separators(rest))?;
    let code = Mpds {
        protocol,
        level,
        number,
        suffix: None,
    };
    Some((code, rest))
}

fn level(text: &str) -> Option<(Level, &str)> {
    let (word, rest) = word(skip_separators(text))?;
    Some((Level::spelled(word)?, rest))
}

/// Reads the end of a range: the `-A11` of `26A02-A11`.
fn range(first: Mpds, text: &str) -> Option<(Code, &str)> {
    let (level, rest) = level(text)?;
    let (last, rest) = number(rest.strip_prefix('-').unwrap_or(rest))?;
    (level == first.level && last > first.number).then_some((Code::Range { first, last }, rest))
}

fn suffixed(code: Mpds, text: &str) -> Option<(Code, &str)> {
    let (word, rest) = word(skip_separators(text))?;
    let spoken = || SPOKEN_LETTERS.iter().any(|s| s.eq_ignore_ascii_case(word));
    // In "17D3 d'une échelle", the lone letter belongs to the next word.
    let lone = word.len() == 1 && !rest.starts_with(['\'', '’']);
    let letter = word.chars().next().filter(|_| lone || spoken())?;
    Some((
        Code::Mpds(code.with_suffix(Some(Suffix::new(letter)?))),
        rest,
    ))
}

/// A protocol or determinant number: below 100, with any zeros before it.
fn number(text: &str) -> Option<(u8, &str)> {
    let (digits, rest) = split_while(text, |c| c.is_ascii_digit())?;
    Some((digits.parse().ok().filter(|&n| n < 100)?, rest))
}

fn word(text: &str) -> Option<(&str, &str)> {
    split_while(text, char::is_alphabetic)
}

fn split_while(text: &str, belongs: fn(char) -> bool) -> Option<(&str, &str)> {
    let end = text.find(|c| !belongs(c)).unwrap_or(text.len());
    (end > 0).then(|| text.split_at(end))
}

/// Skips what separates the parts of a code.
fn skip_separators(text: &str) -> &str {
    text.trim_start_matches(|c: char| c.is_whitespace() || "-_.:/‐‑‒–—−".contains(c))
}

fn ends_word(rest: &str) -> bool {
    !rest.starts_with(char::is_alphanumeric)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::grid::Notation;
    use crate::testing::seeded;

    #[test]
    fn reads_codes_as_systems_write_them() {
        for (typed, code) in [
            ("17-D-3", "17-D-3"),
            ("17D3", "17-D-3"),
            ("17d03", "17-D-3"),
            ("17-D-03", "17-D-3"),
            ("06-D-2", "6-D-2"),
            ("17D03g", "17-D-3g"),
            ("17-D-3-G", "17-D-3G"),
            ("17D 03", "17-D-3"),
            ("17D03 - G", "17-D-3G"),
            ("17D03_Falls", "17-D-3"),
            ("17D03G_Falls", "17-D-3G"),
            ("17D3 d'une échelle", "17-D-3"),
            ("17D3 a chuté", "17-D-3"),
            ("17D3 - A CHUTÉ", "17-D-3"),
            ("17D3 y est tombé", "17-D-3"),
            ("17D3 papa tombé", "17-D-3"),
            ("17D03_a chuté", "17-D-3"),
            ("17D3 a-t-il chuté", "17-D-3"),
            ("17D3 A", "17-D-3A"),
            ("17D3A chute", "17-D-3A"),
            ("17-D-3-A chute", "17-D-3A"),
            ("17D3 A - Chutes", "17-D-3A"),
            ("17D3 G chute", "17-D-3G"),
            ("26A02 A-11", "26-A-2-A-11"),
            ("17‑D‑3", "17-D-3"),
            ("26Ω2", "26-O-2"),
            ("26\u{2126}2", "26-O-2"),
            (" 17 delta 3 ", "17-D-3"),
            ("17 Delta 3 Golf", "17-D-3G"),
            ("26 oméga 2", "26-O-2"),
            ("9E1", "9-E-1"),
            ("26A02-A11", "26-A-2-A-11"),
            ("drreq2", "DRREQ2"),
            ("m01.01", "M01.01"),
            ("17D3GG", "17D3GG"),
        ] {
            assert_eq!(Code::typed(typed).unwrap().to_string(), code, "{typed}");
        }
    }

    #[test]
    fn reads_the_start_of_a_code() {
        for (text, expected) in [
            ("17", Some((Spelled::Protocol(17), ""))),
            ("17-", Some((Spelled::Protocol(17), ""))),
            ("17 grave", Some((Spelled::Protocol(17), "grave"))),
            ("17D", Some((Spelled::Level(17, Level::D), ""))),
            ("17 delta", Some((Spelled::Level(17, Level::D), ""))),
            ("35ans", None),
            ("131", None),
            ("chute", None),
        ] {
            assert_eq!(Spelled::leading(text), expected, "{text}");
        }
    }

    #[test]
    fn no_name_becomes_an_mpds_code_in_capitals() {
        for text in ["7E7ı", "17D3ſ"] {
            assert_eq!(Code::typed(text), Err(NotACode), "{text}");
        }
    }

    #[test]
    fn a_suffix_is_compared_without_its_case() {
        assert_eq!(Code::typed("9-D-2a"), Code::typed("9D2A"));
    }

    proptest! {
        #![proptest_config(seeded())]

        #[test]
        fn a_code_reads_back_from_every_notation(
            text in "[0-9]{1,2}[ -]?[EDCBAOΩ][ -]?[0-9]{1,2}[a-zA-Z]?|\\PC{0,12}"
        ) {
            if let Ok(code) = Code::typed(&text) {
                for notation in [Notation::Hyphenated, Notation::Compact, Notation::Padded] {
                    prop_assert_eq!(code.written(notation).parse(), Ok(code.clone()));
                }
            }
        }
    }
}
