//! Lexicons map what people say (a term) to what it means in a grid's words (a sense).
//! `docs/lexicon-format.md` explains the keys.
//!
//! A [`Lexicon`] is compiled from [`LexiconFile`] files: the built-in one by `build.rs`, since
//! reading its terms at each launch would take longer than all the rest, and a centre's when it is
//! loaded.

use serde::{Deserialize, Serialize};

use super::packed::{Lists, Strings};
use super::range::NumericRange;
use super::token::Polarity;
use super::token::Token;
use super::tokens;
use super::vocabulary::{StemId, Vocabulary};

/// The version of the format that this release reads.
pub const FORMAT: u32 = 1;

/// A lexicon file. `S` lets a reader keep each sense's position in the file.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct LexiconFile<S = WrittenSense> {
    #[serde(default, rename = "format")]
    _format: u32,
    #[serde(default = "Vec::new", rename = "sense")]
    pub senses: Vec<S>,
    #[serde(default, rename = "protocol")]
    pub protocols: Vec<ProtocolTopic>,
}

/// A sense as a lexicon file gives it, with its terms in French and English.
#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct WrittenSense {
    pub protocol: Option<u8>,
    pub means: Vec<String>,
    pub weak: bool,
    pub fr: Vec<String>,
    pub en: Vec<String>,
}

/// What an MPDS protocol is about.
#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct ProtocolTopic {
    pub number: u8,
    /// Words of its title, by which it is known in a grid that gives it another number.
    #[serde(default)]
    pub titles: Vec<String>,
    /// The wordings that stand for it in a grid that has no such protocol.
    #[serde(default)]
    pub means: Vec<String>,
}

/// What a term means: a protocol, some wordings of the grid, or both.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Sense {
    pub protocol: Option<u8>,
    pub means: Vec<String>,
    pub weak: bool,
}

/// Why a sense could never match.
#[derive(Debug, PartialEq, Eq)]
pub enum Defect<'s> {
    NoMeaning,
    NoTerms,
    /// A term or a meaning that has only fillers and signs.
    Wordless(&'s str),
}

impl WrittenSense {
    pub fn defect(&self) -> Option<Defect<'_>> {
        if self.protocol.is_none() && self.means.is_empty() {
            return Some(Defect::NoMeaning);
        }
        if self.fr.is_empty() && self.en.is_empty() {
            return Some(Defect::NoTerms);
        }
        let mut texts = self.means.iter().chain(&self.fr).chain(&self.en);
        let wordless = texts.find(|text| !tokens(text).iter().any(Token::has_meaning));
        wordless.map(|text| Defect::Wordless(text))
    }
}

#[derive(Debug, Deserialize, Serialize)]
pub struct Lexicon {
    pub vocabulary: Vocabulary,
    pub senses: Vec<Sense>,
    pub topics: Vec<ProtocolTopic>,
    /// For each term: the index of its sense.
    term_senses: Vec<u32>,
    /// For each term: its folded words, fillers too.
    spellings: Strings,
    /// For each term: the words and figures that a query must have.
    elements: Lists<Element>,
    /// For each stem: the terms that have it.
    by_stem: Lists<u32>,
    /// The terms that are figures and nothing else.
    figures: Vec<u32>,
}

/// One word or figure of a term.
#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
pub enum Element {
    Word(StemId, Polarity),
    Figure(NumericRange),
}

/// A word or phrase, in one of its senses.
#[derive(Clone, Copy)]
pub struct Term<'l> {
    pub sense: usize,
    pub spelling: &'l str,
    pub elements: &'l [Element],
}

impl Lexicon {
    pub fn compile(written: Vec<WrittenSense>, topics: Vec<ProtocolTopic>) -> Self {
        let (mut term_senses, mut terms, mut senses) = (Vec::new(), Vec::new(), Vec::new());
        for WrittenSense {
            protocol,
            means,
            weak,
            fr,
            en,
        } in written
        {
            for text in fr.iter().chain(&en) {
                term_senses.push(senses.len() as u32);
                terms.push(tokens(text));
            }
            senses.push(Sense {
                protocol,
                means,
                weak,
            });
        }
        let words = terms
            .iter()
            .flatten()
            .filter(|it| it.has_meaning() && it.figure().is_none());
        let vocabulary = Vocabulary::new(words.map(|token| token.folded.as_str()));
        let elements: Vec<_> = terms
            .iter()
            .map(|term| elements(term, &vocabulary))
            .collect();
        let (by_stem, figures) = terms_by_stem(&elements, vocabulary.stem_count());
        Self {
            vocabulary,
            senses,
            topics,
            term_senses,
            spellings: terms.iter().map(|term| spelling(term)).collect(),
            elements: elements.into_iter().collect(),
            by_stem,
            figures,
        }
    }

    pub fn term(&self, id: u32) -> Term<'_> {
        Term {
            sense: self.term_senses[id as usize] as usize,
            spelling: self.spellings.get(id as usize),
            elements: self.elements.get(id as usize),
        }
    }

    pub fn terms_with(&self, stem: StemId) -> &[u32] {
        self.by_stem.get(stem as usize)
    }

    pub fn figure_terms(&self) -> &[u32] {
        &self.figures
    }

    /// Whether `word`, as it is spelt, is a term by itself.
    pub fn defines(&self, word: &str) -> bool {
        let terms =
            (self.vocabulary.find(word)).map_or(&[][..], |it| self.terms_with(it.stem_id()));
        terms.iter().any(|&id| self.term(id).spelling == word)
    }
}

fn spelling(term: &[Token]) -> String {
    let words = term.iter().filter(|token| token.figure().is_none());
    let words: Vec<_> = words.map(|token| token.folded.as_str()).collect();
    words.join(" ")
}

fn elements(term: &[Token], vocabulary: &Vocabulary) -> Vec<Element> {
    let element = |token: &Token| match token.figure() {
        Some(figure) => Some(Element::Figure(figure)),
        None => Some(Element::Word(
            vocabulary.find(&token.folded)?.stem_id(),
            token.polarity,
        )),
    };
    term.iter()
        .filter(|token| token.has_meaning())
        .filter_map(element)
        .collect()
}

/// The terms that use each stem, and those that use none.
fn terms_by_stem(terms: &[Vec<Element>], stems: usize) -> (Lists<u32>, Vec<u32>) {
    let (mut by_stem, mut figures) = (vec![Vec::new(); stems], Vec::new());
    for (id, elements) in (0..).zip(terms) {
        for element in elements {
            match (element, elements.len()) {
                (Element::Word(stem, _), _) => by_stem[*stem as usize].push(id),
                (Element::Figure(_), 1) => figures.push(id),
                (Element::Figure(_), _) => {}
            }
        }
    }
    (by_stem.into_iter().collect(), figures)
}
