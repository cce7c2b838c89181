//! Finds the rows that a lexicon's sense points to in one grid.
//!
//! A search touches a few senses of several hundred, so each is resolved when first needed.

use std::collections::BTreeMap;
use std::sync::{LazyLock, OnceLock};

use crate::search::index::field::{Item, ROLES, Role, WordBits};
use crate::search::index::{Agreement, Index, RowId};
use crate::search::language::lexicon::{Lexicon, Sense};
use crate::search::language::negation::Polarity;
use crate::search::language::stem::stem;
use crate::search::language::token::Token;
use crate::search::language::tokens;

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
pub struct SenseMatch {
    /// From 0 to 1. At 0, the row contradicts the sense.
    pub strength: f32,
    /// The words of the sense's wording, in each role.
    pub marks: [WordBits; ROLES],
    /// Whether some of them are only in the suffix.
    pub by_suffix: bool,
    pub contradicts: bool,
    /// Whether the row is in the sense's protocol.
    pub in_protocol: bool,
    /// Whether that is all, while other rows of the protocol have the wording.
    pub is_rest: bool,
}

type SenseMatches = BTreeMap<RowId, SenseMatch>;

/// The senses of one lexicon, as affirmed and as denied.
pub struct SenseCache(Vec<[Resolved; 2]>);

type Resolved = OnceLock<Vec<(RowId, SenseMatch)>>;

impl SenseCache {
    pub fn new(lexicon: &Lexicon) -> Self {
        Self(lexicon.senses.iter().map(|_| Default::default()).collect())
    }

    pub fn rows(
        &self,
        index: &Index,
        lexicon: &Lexicon,
        sense: usize,
        denied: bool,
    ) -> &[(RowId, SenseMatch)] {
        self.0[sense][usize::from(denied)].get_or_init(|| {
            resolve(index, &lexicon.senses[sense], denied)
                .into_iter()
                .collect()
        })
    }
}

fn resolve(index: &Index, sense: &Sense, denied: bool) -> SenseMatches {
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
    let mut sense_matches = worded(index, &sense.means, denied, in_protocol);
    if !denied {
        let narrowed = sense_matches
            .values()
            .any(|sense_match| !sense_match.contradicts);
        let rest = SenseMatch {
            strength: if narrowed { REST_OF_PROTOCOL } else { 1.0 },
            is_rest: narrowed,
            ..SenseMatch::default()
        };
        own.for_each(|row| sense_matches.entry(row).or_insert(rest).in_protocol = true);
    }
    sense_matches
}

/// In a grid that has no protocol `number`: the rows that are about the same subject, then those
/// that only have the sense's wording.
fn by_subject(index: &Index, sense: &Sense, number: u8, denied: bool) -> SenseMatches {
    let mut sense_matches = worded(index, &sense.means, denied, |_| true);
    sense_matches
        .values_mut()
        .for_each(|sense_match| sense_match.strength *= WORDING_ONLY);
    let subject = BUILT_IN
        .subjects
        .iter()
        .find(|it| it.number == number && !denied);
    let about = worded(index, subject.map_or(&[], |it| &it.means), false, |_| true);
    for (row, subject) in about.into_iter().filter(|(_, it)| !it.contradicts) {
        let sense_match = match sense_matches.get(&row).filter(|it| !it.contradicts) {
            Some(&worded) => SenseMatch {
                strength: 1.0,
                ..worded
            },
            None if subject.marks[Role::Descriptor as usize] == 0 => SenseMatch {
                strength: subject.strength * SUBJECT_IN_TITLE,
                ..SenseMatch::default()
            },
            None => SenseMatch {
                strength: subject.strength * SUBJECT_ONLY,
                ..SenseMatch::default()
            },
        };
        sense_matches.insert(row, sense_match);
    }
    sense_matches
}

/// The rows `within` that have one of the wordings `means`, or that contradict them.
fn worded(
    index: &Index,
    means: &[String],
    denied: bool,
    within: impl Fn(RowId) -> bool,
) -> SenseMatches {
    let mut sense_matches = SenseMatches::new();
    let mut strength = 1.0;
    for wording in means {
        let mut found_new = false;
        for (row, found) in with_all(
            index,
            &items(index, wording, denied).unwrap_or_default(),
            &within,
        ) {
            let sense_match = sense_matches.entry(row).or_insert(SenseMatch {
                contradicts: true,
                ..SenseMatch::default()
            });
            if found.contradicts {
                continue;
            }
            if sense_match.contradicts {
                *sense_match = SenseMatch { strength, ..found };
                found_new = true;
            }
            (0..ROLES).for_each(|role| sense_match.marks[role] |= found.marks[role]);
        }
        strength *= if found_new { NEXT_ALTERNATIVE } else { 1.0 };
    }
    sense_matches
}

/// Whether some row, of `protocol` if one is given, has `wording`.
#[cfg(test)]
pub fn has_wording(index: &Index, protocol: Option<u8>, wording: &str) -> bool {
    let within = |row: RowId| protocol.is_none() || index.rows[row].protocol == protocol;
    let rows = worded(index, &[wording.to_owned()], false, within);
    rows.values().any(|sense_match| !sense_match.contradicts)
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
            token.polarity,
        )),
    };
    words.iter().map(item).collect()
}

/// `non alerte` becomes `alerte`, and `antécédents cardiaques` becomes `sans antécédents cardiaques`.
fn reverse(words: &mut [Token]) {
    let was_denied = words.iter().any(|word| word.polarity == Polarity::Denied);
    for (at, word) in words.iter_mut().enumerate() {
        word.polarity = match at {
            _ if was_denied => Polarity::Affirmed,
            0 => Polarity::Denied,
            _ => Polarity::Doubted,
        };
    }
}

/// The rows that have something to say of every one of `items`.
fn with_all(
    index: &Index,
    items: &[Item],
    within: impl Fn(RowId) -> bool,
) -> Vec<(RowId, SenseMatch)> {
    let mut rows: Option<Vec<(RowId, SenseMatch)>> = None;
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
                let mut sense_match = match &rows {
                    Some(rows) => rows[rows.binary_search_by_key(&row, |it| it.0).ok()?].1,
                    None => SenseMatch::default(),
                };
                let agreeing = matches
                    .iter()
                    .filter(|found| found.agreement >= Agreement::Likely);
                if agreeing.clone().next().is_none() {
                    sense_match.contradicts = true;
                    return matches
                        .iter()
                        .any(|it| it.role == Role::Descriptor)
                        .then_some((row, sense_match));
                }
                sense_match.by_suffix |= agreeing.clone().all(|found| found.role == Role::Suffix);
                agreeing.for_each(|found| sense_match.marks[found.role as usize] |= found.marks);
                Some((row, sense_match))
            });
        rows = Some(narrowed.collect());
    }
    rows.unwrap_or_default()
}
