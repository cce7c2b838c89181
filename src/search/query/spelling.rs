//! Finds the words that a slip of the fingers, or spelling by ear, may have come from.

use strsim::osa_distance;

use crate::search::language::lists::LISTS;
use crate::search::language::sound::sound;
use crate::search::language::vocabulary::{KnownWord, Letters};

/// What a repair costs. The unit is arbitrary: only the order and the sums matter.
type Cost = u32;

/// The word sounds the same: `toracique`.
const BY_EAR: Cost = 8;
/// A letter dropped, doubled, swapped, or struck beside its key.
const SLIP: Cost = 10;
/// Added for a stray letter that no slip explains, and for a wrong first letter. Both are rare as
/// mistakes, and common between two real words.
const ODD: Cost = 4;
/// Added when the word is also unfinished.
const UNFINISHED: Cost = 5;
/// Repairs this close to the best are kept too, for the other words to choose among.
const RIVALRY: Cost = 3;

/// The most that a repair may cost. A short word is one slip away from too many others.
fn budget(letters: usize) -> Cost {
    match letters {
        0..=2 => 0,
        3..=4 => SLIP,
        5 => SLIP + ODD,
        6..=7 => SLIP + BY_EAR,
        _ => 2 * SLIP + ODD,
    }
}

/// The likeliest of `words` for `typed`. None of them says the opposite of what may have been meant.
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
    let has_rival_opposite = |cost: Cost, known: KnownWord| {
        (costed.iter())
            .any(|&(other_cost, other)| other_cost <= cost && are_opposites(known, other))
    };
    let kept = (costed.iter())
        .filter(|&&(cost, known)| cost <= best + RIVALRY && !has_rival_opposite(cost, known));
    kept.map(|&(_, known)| known).collect()
}

/// Whether one ordinary slip turns `word` into `typed`.
pub fn is_slip(typed: &str, word: &str) -> bool {
    typed.is_ascii() && spelling_cost(typed, word) == SLIP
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
        let strays = self.letters.beyond(known.letters());
        if strays > 3 {
            return None;
        }
        let costs = [
            self.whole(known, strays),
            self.heard(known, strays),
            self.unfinished(known, strays),
        ];
        let cost = costs.into_iter().flatten().min()?;
        (cost <= self.budget && !reverses(self.word, known.word())).then_some(cost)
    }

    fn whole(&self, known: KnownWord, strays: u32) -> Option<Cost> {
        let (word, slips) = (known.word(), self.budget / SLIP);
        let near = strays <= slips
            && known.letters().beyond(self.letters) <= slips
            && word.len().abs_diff(self.word.len()) <= slips as usize;
        (near && word.is_ascii()).then(|| spelling_cost(self.word, word))
    }

    fn heard(&self, known: KnownWord, strays: u32) -> Option<Cost> {
        let sound = known.sound();
        if sound == self.sound {
            return (sound.len() > 2).then_some(BY_EAR);
        }
        let near = self.budget >= BY_EAR + SLIP
            && strays <= if self.word.len() > 6 { 2 } else { 0 }
            && self.sound.len() > 4
            && sound.bytes().next() == self.sound.bytes().next()
            && sound.len().abs_diff(self.sound.len()) <= 1;
        (near && sound.is_ascii()).then(|| BY_EAR + spelling_cost(&self.sound, sound))
    }

    /// `hemoragi` and `convlus`, on the way to their words.
    fn unfinished(&self, known: KnownWord, strays: u32) -> Option<Cost> {
        let (word, length) = (known.word(), self.word.len());
        if self.sound.len() > 4 && known.sound().starts_with(&self.sound) {
            return Some(BY_EAR + UNFINISHED);
        }
        if self.budget < SLIP + UNFINISHED
            || strays > 1
            || word.get(..1) != self.word.get(..1)
            || !word.is_ascii()
        {
            return None;
        }
        let starts = (length - 1..=length + 1).filter_map(|end| word.get(..end));
        let slipped = starts.into_iter().any(|start| is_slip(self.word, start));
        slipped.then_some(SLIP + UNFINISHED)
    }
}

/// Both words are ASCII.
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
    let first = if start == 0 { ODD } else { 0 };
    match (&a[wrong.clone()], &b[right.clone()]) {
        ([], []) => 0,
        ([w, x], [y, z]) if (w, x) == (z, y) => SLIP,
        ([], [_]) => SLIP + first,
        (&[extra], []) if beside(extra) => SLIP + first,
        (&[x], &[y]) if are_neighbours(x, y) => SLIP + first,
        ([_], [] | [_]) => SLIP + ODD + first,
        _ => SLIP * osa_distance(&typed[wrong], &word[right]) as Cost + first,
    }
}

/// Whether two keys touch on a QWERTY keyboard, or are one key.
fn are_neighbours(a: u8, b: u8) -> bool {
    let place = |key: u8| {
        let mut rows = ["qwertyuiop", "asdfghjkl", "zxcvbnm"].iter().enumerate();
        // In half keys, since each row starts half a key further right.
        rows.find_map(|(row, keys)| Some((row, 2 * keys.find(char::from(key))? + row)))
    };
    (place(a).zip(place(b))).is_some_and(|(a, b)| a.0.abs_diff(b.0) + a.1.abs_diff(b.1) <= 2)
}

fn are_opposites(a: KnownWord, b: KnownWord) -> bool {
    LISTS.opposites(a.stem()).iter().any(|it| it == b.stem()) || reverses(a.word(), b.word())
}

/// Whether going from one word to the other adds, drops or swaps a prefix that reverses the
/// meaning: `atraumatique` is no slip for `traumatique`, nor `hypothermie` for `hyperthermie`.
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
