//! The distinct words of a grid or a lexicon. What is typed is matched against these few thousand
//! words, never against each entry.

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use super::lists::LISTS;
use super::packed::Strings;
use super::sound::sound;
use super::stem::stem;

/// A stem's index in its vocabulary.
pub type StemId = u32;

#[derive(Debug, Deserialize, Serialize)]
pub struct Vocabulary {
    /// Folded and sorted. The next three lists run parallel to it.
    words: Strings,
    sounds: Strings,
    letters: Vec<Letters>,
    stem_ids: Vec<StemId>,
    /// Sorted.
    stems: Strings,
}

/// A word of a vocabulary.
#[derive(Clone, Copy)]
pub struct KnownWord<'v> {
    vocabulary: &'v Vocabulary,
    index: usize,
}

/// Which letters a word uses: a quick way to rule it out before comparing spellings.
#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
pub struct Letters(u32);

impl Letters {
    pub fn of(word: &str) -> Self {
        Self(word.bytes().fold(0, |set, byte| set | 1 << (byte % 32)))
    }

    /// How many of these letters `other` lacks.
    pub fn count_missing_from(self, other: Self) -> u32 {
        (self.0 & !other.0).count_ones()
    }
}

impl Vocabulary {
    pub fn new<'w>(words: impl IntoIterator<Item = &'w str>) -> Self {
        let words = distinct(words);
        let stemmed: Vec<_> = words.iter().map(|word| stem(word)).collect();
        let stems: Strings = distinct(stemmed.iter().map(String::as_str))
            .into_iter()
            .collect();
        Self {
            sounds: words.iter().map(|word| sound(word)).collect(),
            letters: words.iter().map(|word| Letters::of(word)).collect(),
            stem_ids: stemmed.iter().map(|it| stems.seek(it) as StemId).collect(),
            words: words.into_iter().collect(),
            stems,
        }
    }

    pub fn stem_count(&self) -> usize {
        self.stems.len()
    }

    pub fn stem_id(&self, stem: &str) -> Option<StemId> {
        self.stems.find(stem).map(|index| index as StemId)
    }

    /// The stems here that say the opposite of `stem`.
    pub fn opposites(&self, stem: StemId) -> impl Iterator<Item = StemId> {
        let opposites = LISTS.opposites(self.stems.get(stem as usize));
        opposites
            .iter()
            .filter_map(|opposite| self.stem_id(opposite))
    }

    pub fn find(&self, word: &str) -> Option<KnownWord<'_>> {
        self.words.find(word).map(|index| self.at(index))
    }

    pub fn words(&self) -> impl Iterator<Item = KnownWord<'_>> {
        (0..self.words.len()).map(|index| self.at(index))
    }

    pub fn starting_with(&self, start: &str) -> impl Iterator<Item = KnownWord<'_>> {
        let from = (self.words.seek(start)..self.words.len()).map(|index| self.at(index));
        from.take_while(move |known| known.word().starts_with(start))
    }

    fn at(&self, index: usize) -> KnownWord<'_> {
        KnownWord {
            vocabulary: self,
            index,
        }
    }
}

impl<'v> KnownWord<'v> {
    pub fn word(self) -> &'v str {
        self.vocabulary.words.get(self.index)
    }

    pub fn sound(self) -> &'v str {
        self.vocabulary.sounds.get(self.index)
    }

    /// Whether it has the first letter of `word`, or the first letter of `sound` when spoken.
    pub fn starts_as(self, word: &str, sound: &str) -> bool {
        self.vocabulary.words.initial(self.index) == word.bytes().next()
            || self.vocabulary.sounds.initial(self.index) == sound.bytes().next()
    }

    pub fn letters(self) -> Letters {
        self.vocabulary.letters[self.index]
    }

    pub fn stem_id(self) -> StemId {
        self.vocabulary.stem_ids[self.index]
    }

    pub fn stem(self) -> &'v str {
        self.vocabulary.stems.get(self.stem_id() as usize)
    }
}

fn distinct<'w>(words: impl IntoIterator<Item = &'w str>) -> Vec<&'w str> {
    let mut words = Vec::from_iter(FxHashSet::<_>::from_iter(words));
    words.sort_unstable();
    words
}
