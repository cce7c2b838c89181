//! Finds the known words that a mistyped or phonetically spelt word may have been meant as.

use strsim::osa_distance;

use crate::search::language::lists::LISTS;
use crate::search::language::sound::sound;
use crate::search::language::vocabulary::{KnownWord, Letters};

/// What a repair costs. The unit is arbitrary: only the order and the sums matter.
type Cost = u32;

/// The word sounds the same: `toracique`.
const SAME_SOUND: Cost = 8;
/// A letter dropped, doubled, swapped, or struck beside its key.
const TYPO: Cost = 10;
/// Added for a stray letter that is not a neighbouring key, and for a wrong first letter. Both are
/// rare as mistakes, and common between two real words.
const UNUSUAL: Cost = 4;
/// Added when the word is also unfinished.
const UNFINISHED: Cost = 5;
/// Repairs this close to the best are kept too, for the other words to choose among.
const TIE_MARGIN: Cost = 3;

/// A word that lacks more of the typed letters than this is no repair, however it sounds.
const MAX_EXTRA_LETTERS: u32 = 3;

/// The most that a repair may cost. A short word is one typo away from too many others.
fn budget(letters: usize) -> Cost {
    match letters {
        0..=2 => 0,
        3..=4 => TYPO,
        5 => TYPO + UNUSUAL,
        6..=7 => TYPO + SAME_SOUND,
        _ => 2 * TYPO + UNUSUAL,
    }
}

/// The likeliest of `words` for `typed`. None of them says the opposite of what may have been
/// meant.
pub fn repairs<'v>(typed: &str, words: impl Iterator<Item = KnownWord<'v>>) -> Vec<KnownWord<'v>> {
    if !typed.bytes().all(|byte| byte.is_ascii_lowercase()) {
        return Vec::new();
    }
    let typed = Typed::new(typed);
    let costed: Vec<_> = words
        .filter_map(|known| Some((typed.cost(known)?, known)))
        .collect();
    let best = costed
        .iter()
        .map(|&(cost, _)| cost)
        .min()
        .unwrap_or_default();
    let has_likelier_opposite = |cost: Cost, known: KnownWord| {
        (costed.iter())
            .any(|&(other_cost, other)| other_cost <= cost && are_opposites(known, other))
    };
    let kept = (costed.iter())
        .filter(|&&(cost, known)| cost <= best + TIE_MARGIN && !has_likelier_opposite(cost, known));
    kept.map(|&(_, known)| known).collect()
}

/// Whether one ordinary typo turns `word` into `typed`.
pub fn is_typo(typed: &str, word: &str) -> bool {
    typed.is_ascii() && spelling_cost(typed, word) == TYPO
}

struct Typed<'t> {
    word: &'t str,
    letters: Letters,
    sound: String,
    budget: Cost,
}

impl<'t> Typed<'t> {
    fn new(word: &'t str) -> Self {
        Self {
            word,
            letters: Letters::of(word),
            sound: sound(word),
            budget: budget(word.len()),
        }
    }

    fn cost(&self, known: KnownWord) -> Option<Cost> {
        let extra_letters = self.letters.count_missing_from(known.letters());
        let missing_letters = known.letters().count_missing_from(self.letters);
        // Every repair but a typo keeps the first letter or the first sound. Most words end here.
        let is_near = extra_letters.max(missing_letters) <= self.budget / TYPO
            || extra_letters <= MAX_EXTRA_LETTERS && known.starts_as(self.word, &self.sound);
        // A word that merely continues what was typed needs no repair.
        if !is_near || known.word().starts_with(self.word) {
            return None;
        }
        let costs = [
            self.whole_word_cost(known, extra_letters),
            self.phonetic_cost(known, extra_letters),
            self.prefix_cost(known, extra_letters),
        ];
        let cost = costs.into_iter().flatten().min()?;
        (cost <= self.budget && !reverses(self.word, known.word())).then_some(cost)
    }

    fn whole_word_cost(&self, known: KnownWord, extra_letters: u32) -> Option<Cost> {
        let (word, max_typos) = (known.word(), self.budget / TYPO);
        let near = extra_letters <= max_typos
            && known.letters().count_missing_from(self.letters) <= max_typos
            && word.len().abs_diff(self.word.len()) <= max_typos as usize;
        (near && word.is_ascii()).then(|| spelling_cost(self.word, word))
    }

    fn phonetic_cost(&self, known: KnownWord, extra_letters: u32) -> Option<Cost> {
        let sound = known.sound();
        if sound == self.sound {
            return (sound.len() > 2).then_some(SAME_SOUND);
        }
        let near = self.budget >= SAME_SOUND + TYPO
            && extra_letters <= if self.word.len() > 6 { 2 } else { 0 }
            && self.sound.len() > 4
            && sound.bytes().next() == self.sound.bytes().next()
            && sound.len().abs_diff(self.sound.len()) <= 1;
        (near && sound.is_ascii()).then(|| SAME_SOUND + spelling_cost(&self.sound, sound))
    }

    /// The cost of a misspelt prefix of the word: `hemoragi`, `convlus`.
    fn prefix_cost(&self, known: KnownWord, extra_letters: u32) -> Option<Cost> {
        let (word, length) = (known.word(), self.word.len());
        if self.sound.len() > 4 && known.sound().starts_with(&self.sound) {
            return Some(SAME_SOUND + UNFINISHED);
        }
        if self.budget < TYPO + UNFINISHED
            || extra_letters > 1
            || word.get(..1) != self.word.get(..1)
            || !word.is_ascii()
        {
            return None;
        }
        let starts = (length - 1..=length + 1).filter_map(|end| word.get(..end));
        let has_typo = starts.into_iter().any(|start| is_typo(self.word, start));
        has_typo.then_some(TYPO + UNFINISHED)
    }
}

/// The cost of the edits between two ASCII words.
fn spelling_cost(typed: &str, word: &str) -> Cost {
    let (a, b) = (typed.as_bytes(), word.as_bytes());
    let start = a.iter().zip(b).take_while(|(x, y)| x == y).count();
    let ends = a[start..].iter().rev().zip(b[start..].iter().rev());
    let end = ends.take_while(|(x, y)| x == y).count();
    let (wrong, right) = (start..a.len() - end, start..b.len() - end);
    let beside = |key: u8| {
        [start.wrapping_sub(1), wrong.end]
            .iter()
            .any(|&at| a.get(at).is_some_and(|&it| are_neighbours(it, key)))
    };
    let first = if start == 0 { UNUSUAL } else { 0 };
    match (&a[wrong.clone()], &b[right.clone()]) {
        ([], []) => 0,
        ([w, x], [y, z]) if (w, x) == (z, y) => TYPO,
        ([], [_]) => TYPO + first,
        (&[extra], []) if beside(extra) => TYPO + first,
        (&[x], &[y]) if are_neighbours(x, y) => TYPO + first,
        ([_], [] | [_]) => TYPO + UNUSUAL + first,
        _ => TYPO * osa_distance(&typed[wrong], &word[right]) as Cost + first,
    }
}

/// Whether two keys touch on a QWERTY keyboard, or are one key.
fn are_neighbours(a: u8, b: u8) -> bool {
    let position = |key: u8| {
        let mut rows = ["qwertyuiop", "asdfghjkl", "zxcvbnm"].iter().enumerate();
        // In half keys, since each row starts half a key further right.
        rows.find_map(|(row, keys)| Some((row, 2 * keys.find(char::from(key))? + row)))
    };
    (position(a).zip(position(b))).is_some_and(|(a, b)| a.0.abs_diff(b.0) + a.1.abs_diff(b.1) <= 2)
}

fn are_opposites(a: KnownWord, b: KnownWord) -> bool {
    LISTS.opposites(a.stem()).iter().any(|it| it == b.stem()) || reverses(a.word(), b.word())
}

/// Whether going from one word to the other adds, drops or swaps a prefix that reverses the
/// meaning: `atraumatique` is no typo for `traumatique`, nor `hypothermie` for `hyperthermie`.
fn reverses(a: &str, b: &str) -> bool {
    let negates = |long: &str, short: &str| {
        let mut rests = LISTS
            .file
            .negating_prefixes
            .iter()
            .filter_map(|it| long.strip_prefix(it));
        rests.any(|rest| {
            rest.len() > 4
                && rest.get(..1) == short.get(..1)
                && long.get(..2) != short.get(..2)
                && osa_distance(rest, short) < osa_distance(long, short)
        })
    };
    let swaps = |a: &str, b: &str| {
        let mut pairs = LISTS.file.opposite_prefixes.iter();
        pairs.any(|[one, other]| a.starts_with(one) && b.starts_with(other))
    };
    negates(a, b) || negates(b, a) || swaps(a, b) || swaps(b, a)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::language::vocabulary::Vocabulary;

    fn repaired(typed: &str, words: &str) -> String {
        let vocabulary = Vocabulary::new(words.split(' '));
        let found: Vec<_> = repairs(typed, vocabulary.words())
            .iter()
            .map(|it| it.word())
            .collect();
        found.join(" ")
    }

    #[test]
    fn mends_each_kind_of_slip() {
        let words = "chute pain stroke thoracique hemorragie convulsions arrest bain";
        for (typed, word) in [
            ("storke", "stroke"),
            ("arest", "arrest"),
            ("chutte", "chute"),
            ("paon", "pain"),
            ("torassik", "thoracique"),
            ("emoragie", "hemorragie"),
            ("convlus", "convulsions"),
            ("cnovulsiosn", "convulsions"),
            ("pawn", ""),
            ("qwerty", ""),
        ] {
            assert_eq!(repaired(typed, words), word, "{typed}");
        }
    }

    #[test]
    fn never_crosses_into_an_opposite() {
        for (typed, words, expected) in [
            ("anormle", "normale anormale", "anormale"),
            ("nromale", "normale anormale", "normale"),
            ("anormale", "normale", ""),
            ("normale", "anormale", ""),
            ("ineficace", "efficace inefficace", "inefficace"),
            ("eficace", "inefficace", ""),
            ("iconscient", "conscient inconscient", "inconscient"),
            ("unstable", "stable", ""),
            ("atraumatique", "traumatique", ""),
            ("hypothermie", "hyperthermie", ""),
            ("hyprtension", "hypertension hypotension", "hypertension"),
            ("hypetension", "hypertension hypotension", "hypertension"),
        ] {
            assert_eq!(repaired(typed, words), expected, "{typed}");
        }
    }
}
