//! Finds the rows that a lexicon's sense points to in one grid.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use crate::search::index::field::{FIELD_KINDS, FieldKind, Item, WordBits};
use crate::search::index::{Agreement, Index, Match, ProtocolId, RowId};
use crate::search::language::lexicon::{Lexicon, ProtocolTopic, Sense};
use crate::search::language::stem::stem;
use crate::search::language::token::Polarity;
use crate::search::language::token::Token;
use crate::search::language::tokens;

/// The factor for each later wording in `means` that finds new rows.
const NEXT_ALTERNATIVE: f32 = 0.92;
/// The strength of the other rows of a sense's protocol: `échelle` means a long fall, but an
/// unconscious fall is a fall too.
const REST_OF_PROTOCOL: f32 = 0.65;
/// In a grid that lacks the sense's protocol: a row on the same topic, without the sense's wording.
const TOPIC_ONLY: f32 = 0.9;

pub static BUILT_IN: LazyLock<Lexicon> = LazyLock::new(|| {
    let compiled = include_bytes!(concat!(env!("OUT_DIR"), "/lexicon.bin"));
    postcard::from_bytes(compiled).expect("the build compiled this lexicon")
});

/// How a sense matches one row.
#[derive(Clone, Copy, Debug, Default)]
pub struct SenseMatch {
    /// From 0 to 1. At 0, the row contradicts the sense.
    pub strength: f32,
    /// For each [`FieldKind`]: the field's words that match the sense's wording.
    pub word_bits: [WordBits; FIELD_KINDS],
    /// Whether some word of the wording is only in the suffix.
    pub by_suffix: bool,
    pub contradicts: bool,
    /// Whether the sense is the row's whole protocol, and is denied.
    pub denies_protocol: bool,
    /// Whether the row is in the sense's protocol.
    pub in_protocol: bool,
    /// Whether the row matches by its protocol alone, while other rows there have the wording.
    pub by_protocol_only: bool,
}

type SenseMatches = BTreeMap<RowId, SenseMatch>;

/// The protocol of this grid that is about what MPDS protocol `number` is about. The title decides,
/// so that a renumbered grid is served; the number stands only where no title says otherwise.
pub fn protocol_about(index: &Index, number: u8) -> Option<ProtocolId> {
    let protocols_titled = |topic: &ProtocolTopic| {
        let wordings = topic.titles.iter().filter_map(|it| items(index, it, false));
        let rows = wordings
            .flat_map(|items| rows_with_all(index, &items, |it| it.kind == FieldKind::Title));
        rows.map(|(row, _)| index.rows[row])
            .filter(|it| it.number.is_some())
            .map(|it| it.protocol)
            .collect::<Vec<_>>()
    };
    let numbered = index.protocol_numbered(number);
    let by_title = topic(number).map(protocols_titled).unwrap_or_default();
    if numbered.is_some_and(|it| by_title.contains(&it)) {
        return numbered;
    }
    let is_unclaimed = |protocol: &ProtocolId| {
        !BUILT_IN
            .topics
            .iter()
            .any(|it| protocols_titled(it).contains(protocol))
    };
    by_title
        .first()
        .copied()
        .or_else(|| numbered.filter(is_unclaimed))
}

fn topic(number: u8) -> Option<&'static ProtocolTopic> {
    BUILT_IN.topics.iter().find(|it| it.number == number)
}

/// The rows that `sense` matches or contradicts. `protocol` is the sense's protocol in this grid.
pub fn resolve(
    index: &Index,
    sense: &Sense,
    protocol: Option<ProtocolId>,
    denied: bool,
) -> Vec<(RowId, SenseMatch)> {
    let matches = match (sense.protocol, protocol) {
        (None, _) => rows_with_wording(index, &sense.means, denied, |_| true),
        (Some(_), Some(protocol)) => in_protocol(index, sense, protocol, denied),
        (Some(number), None) => by_topic(index, sense, number, denied),
    };
    matches.into_iter().collect()
}

fn in_protocol(index: &Index, sense: &Sense, protocol: ProtocolId, denied: bool) -> SenseMatches {
    let is_inside = |row: RowId| index.rows[row].protocol == protocol;
    let mut matches = rows_with_wording(index, &sense.means, denied, is_inside);
    let is_narrowed = matches.values().any(|it| !it.contradicts);
    let rest = SenseMatch {
        strength: if is_narrowed { REST_OF_PROTOCOL } else { 1.0 },
        by_protocol_only: is_narrowed,
        denies_protocol: denied,
        ..SenseMatch::default()
    };
    // To deny `stairs` is not to deny a fall.
    if !denied || sense.means.is_empty() {
        for row in (0..index.rows.len()).filter(|&row| is_inside(row)) {
            matches.entry(row).or_insert(rest).in_protocol = true;
        }
    }
    matches
}

/// In a grid that has no protocol for MPDS `number`: the rows on its topic, and those that have the
/// sense's wording. A row that does both is the surest.
fn by_topic(index: &Index, sense: &Sense, number: u8, denied: bool) -> SenseMatches {
    let mut matches = rows_with_wording(index, &sense.means, denied, |_| true);
    matches
        .values_mut()
        .for_each(|it| it.strength *= REST_OF_PROTOCOL);
    let wordings = topic(number)
        .filter(|_| !denied)
        .map_or(&[][..], |it| &it.means);
    let on_topic = rows_with_wording(index, wordings, false, |_| true);
    for (row, _) in on_topic.into_iter().filter(|(_, it)| !it.contradicts) {
        let with_wording = matches.get(&row).filter(|it| !it.contradicts);
        let strength = if with_wording.is_some() {
            1.0
        } else {
            TOPIC_ONLY
        };
        matches.insert(
            row,
            SenseMatch {
                strength,
                ..with_wording.copied().unwrap_or_default()
            },
        );
    }
    matches
}

/// The rows `within` that have one of the wordings `means`, or that contradict them.
fn rows_with_wording(
    index: &Index,
    means: &[String],
    denied: bool,
    within: impl Fn(RowId) -> bool,
) -> SenseMatches {
    let mut sense_matches = SenseMatches::new();
    let mut strength = 1.0;
    for wording in means {
        let mut found_new = false;
        for (row, found) in rows_with_all(
            index,
            &items(index, wording, denied).unwrap_or_default(),
            |it| within(it.row),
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
            (0..FIELD_KINDS).for_each(|kind| sense_match.word_bits[kind] |= found.word_bits[kind]);
        }
        strength *= if found_new { NEXT_ALTERNATIVE } else { 1.0 };
    }
    sense_matches
}

/// Whether some row, of `protocol` if one is given, has `wording`.
#[cfg(test)]
pub fn has_wording(index: &Index, protocol: Option<u8>, wording: &str) -> bool {
    let within = |row: RowId| protocol.is_none() || index.rows[row].number == protocol;
    let rows = rows_with_wording(index, &[wording.to_owned()], false, within);
    rows.values().any(|sense_match| !sense_match.contradicts)
}

/// The items to look for to find `wording`. `None` if the grid lacks one of its words.
fn items(index: &Index, wording: &str, denied: bool) -> Option<Vec<Item>> {
    let mut words = tokens(wording);
    words.retain(Token::has_meaning);
    if denied {
        negate(&mut words);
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

/// `non alerte` becomes `alerte`, and `antécédents cardiaques` becomes
/// `sans antécédents cardiaques`.
fn negate(words: &mut [Token]) {
    let was_denied = words.iter().any(|word| word.polarity == Polarity::Denied);
    for (at, word) in words.iter_mut().enumerate() {
        word.polarity = match at {
            _ if was_denied => Polarity::Affirmed,
            0 => Polarity::Denied,
            _ => Polarity::Doubted,
        };
    }
}

/// The rows that state or contradict every one of `items`, counting only the wanted matches.
fn rows_with_all(
    index: &Index,
    items: &[Item],
    is_wanted: impl Fn(&Match) -> bool,
) -> Vec<(RowId, SenseMatch)> {
    let mut rows: Option<Vec<(RowId, SenseMatch)>> = None;
    for &item in items {
        let mut matches = Vec::new();
        index.find(item, |found| {
            matches.extend(is_wanted(&found).then_some(found))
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
                        .any(|it| it.kind == FieldKind::Descriptor)
                        .then_some((row, sense_match));
                }
                sense_match.by_suffix |= agreeing
                    .clone()
                    .all(|found| found.kind == FieldKind::Suffix);
                agreeing.for_each(|found| {
                    sense_match.word_bits[found.kind as usize] |= found.word_bits
                });
                Some((row, sense_match))
            });
        rows = Some(narrowed.collect());
    }
    rows.unwrap_or_default()
}
