//! The phrases of `data/threats.toml`, which mark a life threat in a query or in a descriptor.

use std::sync::LazyLock;

use serde::Deserialize;

use super::lists::WordList;
use super::token::{Polarity, Token};
use super::tokens;

pub static THREATS: LazyLock<Threats> = LazyLock::new(|| {
    let source = include_str!("../../../data/threats.toml");
    toml::from_str(source).expect("the tests have read these phrases")
});

/// How many tokens before a phrase may mark it as history: `history of a cardiac arrest`.
const HISTORY_WINDOW: usize = 3;

/// One kind of life threat, as an index into the file's `entries`.
pub type Presentation = usize;

/// `data/threats.toml`, whose comments explain each list.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Threats {
    stated: PhraseList,
    history: WordList,
    before: WordList,
    after: WordList,
    later: WordList,
    entries: Vec<PhraseList>,
    not_entries: PhraseList,
}

/// Phrases separated by commas, each as its meaningful tokens.
#[derive(Deserialize)]
#[serde(from = "String")]
struct PhraseList(Vec<Vec<Token>>);

impl From<String> for PhraseList {
    fn from(phrases: String) -> Self {
        let meaningful = |phrase| tokens(phrase).into_iter().filter(Token::has_meaning);
        Self(
            phrases
                .split(',')
                .map(|it| meaningful(it).collect())
                .collect(),
        )
    }
}

impl PhraseList {
    /// The indices in `text` of the first and the last word of each phrase that it holds.
    fn find<'a>(&'a self, text: &'a [Token]) -> impl Iterator<Item = (usize, usize)> {
        let meaningful = |from: usize| (from..text.len()).filter(|&at| text[at].has_meaning());
        meaningful(0).flat_map(move |first| {
            self.0.iter().filter_map(move |phrase| {
                let mut indices = meaningful(first);
                let last = phrase.iter().try_fold(first, |_, word| {
                    indices.next().filter(|&at| is_same(word, &text[at]))
                })?;
                Some((first, last))
            })
        })
    }

    fn is_in(&self, text: &[Token]) -> bool {
        self.find(text).next().is_some()
    }
}

fn is_same(a: &Token, b: &Token) -> bool {
    a.folded == b.folded && a.polarity == b.polarity
}

impl Threats {
    /// Whether `query` states a life threat in so many words, and as the patient's present state.
    pub fn is_stated(&self, query: &[Token]) -> bool {
        self.stated.find(query).any(|(first, last)| {
            let (earlier, later) = (&query[..first], &query[last + 1..]);
            // `can't breathe` is said by people who breathe.
            let is_inability = earlier.last().is_some_and(|it| it.folded == "cant");
            let mut close_before = earlier.iter().rev().take(HISTORY_WINDOW);
            let next = later.iter().find(|it| it.has_meaning());
            let has_recovered =
                |it: &Token| it.polarity == Polarity::Affirmed && self.later.has(&it.folded);
            !(is_inability
                || close_before
                    .any(|it| self.before.has(&it.folded) || self.history.has(&it.folded))
                || next.is_some_and(|it| self.after.has(&it.folded))
                || later.iter().any(has_recovered))
        })
    }

    /// The indices of the tokens that name a threat as history: `history of cardiac arrest`.
    pub fn history<'a>(&'a self, query: &'a [Token]) -> impl Iterator<Item = usize> {
        let is_history = |&(first, _): &(usize, usize)| {
            let before = query[..first].iter().rfind(|it| it.has_meaning());
            before.is_some_and(|it| self.history.has(&it.folded))
        };
        let phrases = self.stated.find(query).filter(is_history);
        phrases.flat_map(|(first, last)| first..=last)
    }

    /// Whether `word` is in a phrase that states a life threat.
    pub fn has_word(&self, word: &str) -> bool {
        self.stated.0.iter().flatten().any(|it| it.folded == word)
    }

    /// The life threat that an entry's `descriptor` is about, if any.
    pub fn presentation(&self, descriptor: &[Token]) -> Option<Presentation> {
        let found = self.entries.iter().position(|it| it.is_in(descriptor))?;
        (!self.not_entries.is_in(descriptor)).then_some(found)
    }
}
