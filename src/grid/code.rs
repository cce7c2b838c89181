//! Codes, and how each grid writes them. Reading them from text is `spelling`'s job.

use std::fmt;
use std::hash::{Hash, Hasher};

use serde::{Deserialize, Serialize};

/// An MPDS response level, most acute first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Deserialize, Serialize)]
pub enum Level {
    E,
    D,
    C,
    B,
    A,
    O,
}

impl fmt::Display for Level {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

/// A suffix letter. It keeps its printed case for display, and ignores case when compared.
#[derive(Clone, Copy, Debug, Eq, Deserialize, Serialize)]
#[serde(try_from = "char", into = "char")]
pub struct Suffix(char);

impl Suffix {
    pub fn new(letter: char) -> Option<Self> {
        letter.is_ascii_alphabetic().then_some(Self(letter))
    }

    pub(super) fn capital(self) -> Self {
        Self(self.key())
    }

    fn key(self) -> char {
        self.0.to_ascii_uppercase()
    }
}

impl TryFrom<char> for Suffix {
    type Error = &'static str;

    fn try_from(letter: char) -> Result<Self, Self::Error> {
        Self::new(letter).ok_or("a suffix is one letter, from A to Z")
    }
}

impl From<Suffix> for char {
    fn from(suffix: Suffix) -> Self {
        suffix.0
    }
}

impl PartialEq for Suffix {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key()
    }
}

impl Hash for Suffix {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key().hash(state);
    }
}

impl PartialOrd for Suffix {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Suffix {
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        self.key().cmp(&other.key())
    }
}

impl fmt::Display for Suffix {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// An MPDS code: `17-D-3G` is protocol 17, level D, number 3, suffix G.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Mpds {
    pub protocol: u8,
    pub level: Level,
    pub number: u8,
    pub suffix: Option<Suffix>,
}

impl Mpds {
    pub fn with_suffix(self, suffix: Option<Suffix>) -> Self {
        Self { suffix, ..self }
    }
}

/// What names an entry of a grid. It displays hyphenated, the one form that no spreadsheet takes
/// for a number; [`Code::written`] gives a grid's own form.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Deserialize, Serialize)]
#[serde(try_from = "String", into = "String")]
pub enum Code {
    Mpds(Mpds),
    /// One row for several numbers of a level: `26A02-A11`.
    Range {
        first: Mpds,
        last: u8,
    },
    /// Any other code, in capitals: `DRREQ2`, `M01.01`, `P2E`.
    Named(String),
}

/// How a grid writes its MPDS codes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Notation {
    /// `1-D-1`
    #[default]
    Hyphenated,
    /// `1D1`
    Compact,
    /// `01D01`
    Padded,
}

impl Code {
    /// The MPDS code, or the first of a range.
    pub fn mpds(&self) -> Option<Mpds> {
        match *self {
            Self::Mpds(code) | Self::Range { first: code, .. } => Some(code),
            Self::Named(_) => None,
        }
    }

    pub fn suffix(&self) -> Option<Suffix> {
        self.mpds()?.suffix
    }

    /// This code with another suffix, or none. Only a single MPDS code takes one.
    pub fn with_suffix(&self, suffix: Option<Suffix>) -> Self {
        match self {
            Self::Mpds(code) => Self::Mpds(code.with_suffix(suffix)),
            other => other.clone(),
        }
    }

    /// Whether this is a range that holds `code`.
    pub fn spans(&self, code: &Self) -> bool {
        let (Self::Range { first, last }, Self::Mpds(code)) = (self, code) else {
            return false;
        };
        (first.protocol, first.level) == (code.protocol, code.level)
            && (first.number..=*last).contains(&code.number)
    }

    pub fn written(&self, notation: Notation) -> String {
        let (code, last) = match self {
            Self::Named(name) => return name.clone(),
            Self::Mpds(code) => (code, None),
            Self::Range { first, last } => (first, Some(last)),
        };
        let (hyphen, width) = match notation {
            Notation::Hyphenated => ("-", 1),
            Notation::Compact => ("", 1),
            Notation::Padded => ("", 2),
        };
        let Mpds {
            protocol,
            level,
            number,
            suffix,
        } = code;
        let mut written = format!("{protocol:0width$}{hyphen}{level}{hyphen}{number:0width$}");
        written.extend(suffix.map(char::from));
        written.extend(last.map(|last| format!("-{level}{hyphen}{last:0width$}")));
        written
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(&self.written(Notation::Hyphenated))
    }
}

impl From<Code> for String {
    fn from(code: Code) -> Self {
        code.to_string()
    }
}
