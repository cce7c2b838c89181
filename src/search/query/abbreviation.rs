//! Finds the words that an abbreviation leaves letters out of: `thrcq`, `dlr`, `vmtng`.
//!
//! This is the one user of `fuzzy-matcher`, which knows no accents and is too slow to run over the
//! rows. Here it sees only folded words of the vocabulary that start with the right letter.

use fuzzy_matcher::FuzzyMatcher;
use fuzzy_matcher::skim::SkimMatcherV2;

use crate::search::language::vocabulary::{KnownWord, Letters};

/// Two letters stand for too many words, unless they are all of a word's consonants: `pn`.
const SHORTEST: usize = 3;
/// People drop vowels first. Letters that skip more of a word's consonants than they keep are in
/// that word by chance.
const KEPT_CONSONANTS: f32 = 0.5;
/// Words that score within one skipped letter or two of the best are as likely.
const TIE_MARGIN: i64 = 4;

/// The likeliest of `words`, which start with the same letter as `typed`.
pub fn expansions<'v>(
    typed: &str,
    words: impl Iterator<Item = KnownWord<'v>>,
) -> Vec<KnownWord<'v>> {
    let (letters, kept) = (Letters::of(typed), consonants(typed));
    let vowels = typed.bytes().skip(1).filter(is_vowel).count();
    if typed.len() < SHORTEST && !has_no_vowels(typed) || 3 * vowels > typed.len() {
        return Vec::new();
    }
    let matcher = SkimMatcherV2::default().respect_case();
    let scored: Vec<_> = words
        .filter(|known| letters.count_missing_from(known.letters()) == 0)
        .filter(|known| kept as f32 > KEPT_CONSONANTS * consonants(known.word()) as f32)
        .filter_map(|known| Some((matcher.fuzzy_match(known.word(), typed)?, known)))
        .collect();
    let best = scored
        .iter()
        .map(|&(score, _)| score)
        .max()
        .unwrap_or_default();
    let likeliest = scored.into_iter().filter(|&(score, known)| {
        let drops_only_vowels = consonants(known.word()) <= kept;
        drops_only_vowels || typed.len() >= SHORTEST && score + TIE_MARGIN >= best
    });
    likeliest.map(|(_, known)| known).collect()
}

/// Whether `typed` has no vowel, which suggests an abbreviation rather than a typo.
pub fn has_no_vowels(typed: &str) -> bool {
    typed.len() > 1 && !typed.bytes().any(|letter| is_vowel(&letter))
}

fn is_vowel(letter: &u8) -> bool {
    b"aeiouy".contains(letter)
}

/// A first vowel counts, since it is never dropped. A doubled letter counts once.
fn consonants(word: &str) -> usize {
    let pairs = word.as_bytes().windows(2);
    1 + pairs
        .filter(|pair| pair[0] != pair[1] && !is_vowel(&pair[1]))
        .count()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::language::vocabulary::Vocabulary;

    #[test]
    fn expands_what_keeps_most_consonants() {
        let vocabulary = Vocabulary::new([
            "douleur",
            "thoracique",
            "hemorragie",
            "defibrillateur",
            "pain",
            "pont",
        ]);
        for (typed, expected) in [
            ("dlr", vec!["douleur"]),
            ("thrcq", vec!["thoracique"]),
            ("hmrg", vec!["hemorragie"]),
            ("pn", vec!["pain"]),
            ("dl", vec![]),
            ("dft", vec![]),
            ("toaie", vec![]),
        ] {
            let found = expansions(typed, vocabulary.starting_with(&typed[..1]));
            assert_eq!(
                found.iter().map(|it| it.word()).collect::<Vec<_>>(),
                expected
            );
        }
    }
}
