//! Finds the rows that a lexicon's sense points to in one grid.
//!
//! A search touches a few senses of several hundred, so each is resolved when first needed.

use std::collections::BTreeMap;
use std::sync::{LazyLock, OnceLock};

use super::field::{Item, Marks, ROLES, Role};
use super::index::{Agreement, Index, RowId};
use super::language::lexicon::{Lexicon, Sense};
use super::language::negation::Stance;
use super::language::stem::stem;
use super::language::token::Token;
use super::language::tokens;

/// Each later alternative of `means` that finds new rows is this much less likely.
const NEXT_ALTERNATIVE: f32 = 0.92;
/// The rest of a sense's protocol: `échelle` means a long fall, but an unconscious fall is one too.
const REST_OF_PROTOCOL: f32 = 0.65;
/// In a grid that lacks the sense's protocol: a row on the same subject, and one that only has the
/// sense's wording, which may mean something else there.
const SUBJECT_ONLY: f32 = 0.9;
const WORDING_ONLY: f32 = 0.75;
/// There, a row that has the subject only in its title or examples.
const SUBJECT_IN_TITLE: f32 = 0.87;

pub static BUILT_IN: LazyLock<Lexicon> = LazyLock::new(|| {
    let compiled = include_bytes!(concat!(env!("OUT_DIR"), "/lexicon.bin"));
    postcard::from_bytes(compiled).expect("the build compiled this lexicon")
});

/// What a sense says of one row.
#[derive(Clone, Copy, Debug, Default)]
pub struct Pointer {
    /// From 0 to 1. At 0, the row contradicts the sense.
    pub strength: f32,
    /// The words of the sense's wording, in each role.
    pub marks: [Marks; ROLES],
    /// Whether some of them are only in the suffix.
    pub by_suffix: bool,
    pub contradicts: bool,
    /// Whether the row is in the sense's protocol.
    pub in_protocol: bool,
    /// Whether that is all, while other rows of the protocol have the wording.
    pub is_rest: bool,
}

type Pointers = BTreeMap<RowId, Pointer>;

/// The senses of one lexicon, as affirmed and as denied.
pub struct Meanings(Vec<[Resolved; 2]>);

type Resolved = OnceLock<Vec<(RowId, Pointer)>>;

impl Meanings {
    pub fn new(lexicon: &Lexicon) -> Self {
        Self(lexicon.senses.iter().map(|_| Default::default()).collect())
    }

    pub fn rows(
        &self,
        index: &Index,
        lexicon: &Lexicon,
        sense: usize,
        denied: bool,
    ) -> &[(RowId, Pointer)] {
        self.0[sense][usize::from(denied)].get_or_init(|| {
            resolve(index, &lexicon.senses[sense], denied)
                .into_iter()
                .collect()
        })
    }
}

fn resolve(index: &Index, sense: &Sense, denied: bool) -> Pointers {
    let Some(number) = sense.protocol else {
        return worded(index, &sense.means, denied, |_| true);
    };
    let in_protocol = |row: RowId| index.rows[row].protocol == Some(number);
    let mut own = (0..index.rows.len())
        .filter(|&row| in_protocol(row))
        .peekable();
    if own.peek().is_none() {
        return by_subject(index, sense, number, denied);
    }
    let mut pointers = worded(index, &sense.means, denied, in_protocol);
    if !denied {
        let narrowed = pointers.values().any(|pointer| !pointer.contradicts);
        let rest = Pointer {
            strength: if narrowed { REST_OF_PROTOCOL } else { 1.0 },
            is_rest: narrowed,
            ..Pointer::default()
        };
        own.for_each(|row| pointers.entry(row).or_insert(rest).in_protocol = true);
    }
    pointers
}

/// In a grid that has no protocol `number`: the rows that are about the same subject, then those
/// that only have the sense's wording.
fn by_subject(index: &Index, sense: &Sense, number: u8, denied: bool) -> Pointers {
    let mut pointers = worded(index, &sense.means, denied, |_| true);
    pointers
        .values_mut()
        .for_each(|pointer| pointer.strength *= WORDING_ONLY);
    let subject = BUILT_IN
        .subjects
        .iter()
        .find(|it| it.number == number && !denied);
    let about = worded(index, subject.map_or(&[], |it| &it.means), false, |_| true);
    for (row, subject) in about.into_iter().filter(|(_, it)| !it.contradicts) {
        let pointer = match pointers.get(&row).filter(|it| !it.contradicts) {
            Some(&worded) => Pointer {
                strength: 1.0,
                ..worded
            },
            None if subject.marks[Role::Descriptor as usize] == 0 => Pointer {
                strength: subject.strength * SUBJECT_IN_TITLE,
                ..Pointer::default()
            },
            None => Pointer {
                strength: subject.strength * SUBJECT_ONLY,
                ..Pointer::default()
            },
        };
        pointers.insert(row, pointer);
    }
    pointers
}

/// The rows `within` that have one of the wordings `means`, or that contradict them.
fn worded(
    index: &Index,
    means: &[String],
    denied: bool,
    within: impl Fn(RowId) -> bool,
) -> Pointers {
    let mut pointers = Pointers::new();
    let mut strength = 1.0;
    for wording in means {
        let mut found_new = false;
        for (row, found) in with_all(
            index,
            &items(index, wording, denied).unwrap_or_default(),
            &within,
        ) {
            let pointer = pointers.entry(row).or_insert(Pointer {
                contradicts: true,
                ..Pointer::default()
            });
            if found.contradicts {
                continue;
            }
            if pointer.contradicts {
                *pointer = Pointer { strength, ..found };
                found_new = true;
            }
            (0..ROLES).for_each(|role| pointer.marks[role] |= found.marks[role]);
        }
        strength *= if found_new { NEXT_ALTERNATIVE } else { 1.0 };
    }
    pointers
}

/// Whether some row, of `protocol` if one is given, has `wording`.
#[cfg(test)]
pub fn has_wording(index: &Index, protocol: Option<u8>, wording: &str) -> bool {
    let within = |row: RowId| protocol.is_none() || index.rows[row].protocol == protocol;
    let rows = worded(index, &[wording.to_owned()], false, within);
    rows.values().any(|pointer| !pointer.contradicts)
}

/// What to look for, unless the grid lacks one of the words.
fn items(index: &Index, wording: &str, denied: bool) -> Option<Vec<Item>> {
    let mut words = tokens(wording);
    words.retain(Token::has_meaning);
    if denied {
        reverse(&mut words);
    }
    let item = |token: &Token| match token.figure() {
        Some(figure) => Some(Item::Figure(figure)),
        None => Some(Item::Word(
            index.vocabulary.stem_id(&stem(&token.folded))?,
            token.stance,
        )),
    };
    words.iter().map(item).collect()
}

/// `non alerte` becomes `alerte`, and `antécédents cardiaques` becomes `sans antécédents cardiaques`.
fn reverse(words: &mut [Token]) {
    let was_denied = words.iter().any(|word| word.stance == Stance::Denied);
    for (at, word) in words.iter_mut().enumerate() {
        word.stance = match at {
            _ if was_denied => Stance::Affirmed,
            0 => Stance::Denied,
            _ => Stance::Doubted,
        };
    }
}

/// The rows that have something to say of every one of `items`.
fn with_all(
    index: &Index,
    items: &[Item],
    within: impl Fn(RowId) -> bool,
) -> Vec<(RowId, Pointer)> {
    let mut rows: Option<Vec<(RowId, Pointer)>> = None;
    for &item in items {
        let mut matches = Vec::new();
        index.find(item, |found| {
            matches.extend(within(found.row).then_some(found))
        });
        matches.sort_by_key(|found| found.row);
        let narrowed = matches
            .chunk_by(|a, b| a.row == b.row)
            .filter_map(|matches| {
                let row = matches[0].row;
                let mut pointer = match &rows {
                    Some(rows) => rows[rows.binary_search_by_key(&row, |it| it.0).ok()?].1,
                    None => Pointer::default(),
                };
                let agreeing = matches
                    .iter()
                    .filter(|found| found.agreement >= Agreement::Likely);
                if agreeing.clone().next().is_none() {
                    pointer.contradicts = true;
                    return matches
                        .iter()
                        .any(|it| it.role == Role::Descriptor)
                        .then_some((row, pointer));
                }
                pointer.by_suffix |= agreeing.clone().all(|found| found.role == Role::Suffix);
                agreeing.for_each(|found| pointer.marks[found.role as usize] |= found.marks);
                Some((row, pointer))
            });
        rows = Some(narrowed.collect());
    }
    rows.unwrap_or_default()
}
