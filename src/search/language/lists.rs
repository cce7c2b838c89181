//! The small words of `data/words.toml`: fillers, negators, opposites and the words of figures.

use std::sync::LazyLock;

use rustc_hash::{FxHashMap, FxHashSet};
use serde::Deserialize;

use super::range::Measure;
use super::stem::stem;
use super::token::{Denial, Kind};

pub static LISTS: LazyLock<WordLists> = LazyLock::new(|| {
    let source = include_str!("../../../data/words.toml");
    WordLists::new(toml::from_str(source).expect("the build has read these lists"))
});

/// Words separated by spaces.
#[derive(Deserialize)]
#[serde(from = "String")]
pub struct WordList(Vec<String>);

impl From<String> for WordList {
    fn from(words: String) -> Self {
        Self(words.split_whitespace().map(str::to_owned).collect())
    }
}

impl WordList {
    pub fn iter(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(String::as_str)
    }

    pub fn has(&self, word: &str) -> bool {
        self.iter().any(|listed| listed == word)
    }
}

/// `data/words.toml`, whose comments explain each list.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct WordsFile {
    fillers: WordList,
    light: WordList,
    persons: WordList,
    deny_word: WordList,
    deny_ability: WordList,
    deny_clause: WordList,
    opposites: Vec<[WordList; 2]>,
    same: Vec<WordList>,
    pub addresses: WordList,
    pub before_figures: WordList,
    pub verbs: WordList,
    pub before_more: WordList,
    pub after_more: WordList,
    pub states: WordList,
    pub manners: WordList,
    pub transparent: WordList,
    pub articles: WordList,
    pub conjunctions: WordList,
    pub alternatives: WordList,
    pub negating_prefixes: WordList,
    pub opposite_prefixes: Vec<[String; 2]>,
    pub figures: FigureWords,
}

/// The `[figures]` table of `data/words.toml`.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct FigureWords {
    pub above: Phrases,
    pub at_least: Phrases,
    pub below: Phrases,
    pub at_most: Phrases,
    pub onwards: Phrases,
    pub downwards: Phrases,
    pub between: Phrases,
    pub to: Phrases,
    pub age: Phrases,
    pub numbers: Vec<WordList>,
    pub units: Vec<Unit>,
}

#[derive(Deserialize)]
pub struct Unit {
    pub measure: Measure,
    pub times: f32,
    pub names: Phrases,
}

/// Phrases separated by commas.
#[derive(Deserialize)]
#[serde(from = "String")]
pub struct Phrases(pub Vec<WordList>);

impl From<String> for Phrases {
    fn from(phrases: String) -> Self {
        Self(phrases.split(',').map(|it| it.to_owned().into()).collect())
    }
}

pub struct WordLists {
    pub file: WordsFile,
    kinds: FxHashMap<String, Kind>,
    persons: FxHashSet<String>,
    numbers: FxHashMap<String, f32>,
    same: FxHashMap<String, String>,
    opposites: FxHashMap<String, Vec<String>>,
}

impl WordLists {
    fn new(file: WordsFile) -> Self {
        let mut kinds = FxHashMap::default();
        for (words, kind) in [
            (&file.fillers, Kind::Filler),
            (&file.light, Kind::Generic),
            (&file.deny_word, Kind::Negator(Denial::Word)),
            (&file.deny_ability, Kind::Negator(Denial::Ability)),
            (&file.deny_clause, Kind::Negator(Denial::Clause)),
        ] {
            kinds.extend(words.iter().map(|word| (word.to_owned(), kind)));
        }
        let mut same = FxHashMap::default();
        for WordList(line) in &file.same {
            same.extend(line.iter().map(|word| (word.clone(), line[0].clone())));
        }
        let mut numbers = FxHashMap::default();
        for (names, value) in file.figures.numbers.iter().zip(0u8..) {
            numbers.extend(names.iter().map(|name| (name.to_owned(), f32::from(value))));
        }
        let mut opposites = FxHashMap::default();
        for [a, b] in &file.opposites {
            for (words, other) in [(a, b), (b, a)] {
                let other: Vec<_> = other.iter().map(stem).collect();
                opposites.extend(words.iter().map(|word| (stem(word), other.clone())));
            }
        }
        Self {
            persons: file.persons.iter().map(str::to_owned).collect(),
            file,
            kinds,
            numbers,
            same,
            opposites,
        }
    }

    pub fn kind(&self, word: &str) -> Kind {
        self.kinds.get(word).copied().unwrap_or(Kind::Word)
    }

    pub fn is_person(&self, word: &str) -> bool {
        self.persons.contains(word)
    }

    /// Whether `word` names a unit, or opens its name.
    pub fn is_unit(&self, word: &str) -> bool {
        let mut names = self.file.figures.units.iter().flat_map(|it| &it.names.0);
        names.any(|name| name.iter().next() == Some(word))
    }

    /// The value of a number that is spelt out.
    pub fn number(&self, word: &str) -> Option<f32> {
        self.numbers.get(word).copied()
    }

    /// The canonical spelling of `word`, if it has variants: `3e` for `third`.
    pub fn canonical(&self, word: &str) -> Option<&str> {
        self.same.get(word).map(String::as_str)
    }

    /// The stems that say the opposite of `stem`.
    pub fn opposites(&self, stem: &str) -> &[String] {
        self.opposites.get(stem).map_or(&[], Vec::as_slice)
    }

    pub fn negators(&self) -> impl Iterator<Item = &str> {
        self.file
            .deny_word
            .iter()
            .chain(self.file.deny_clause.iter())
    }
}
