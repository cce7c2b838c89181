//! Splits "Unconscious (on the ground)" into the determinant's wording and the suffix's.
//!
//! A spreadsheet repeats both on every row. Search and display need them apart.

use std::collections::{BTreeMap, HashMap};
use std::hash::Hash;

use crate::grid::{Lang, Protocol, Row, Suffix, Text, bracketed};

const DASHES: [char; 6] = [' ', '-', '–', '—', ':', ','];

/// A row, with its descriptor as the file prints it.
pub struct PrintedRow {
    pub descriptor: Text,
    pub row: Row,
}

/// A determinant's wording, and its rows with whatever each adds to it.
pub fn split(printed: Vec<PrintedRow>) -> (Text, Vec<Row>) {
    let wording = Text::each(|lang| common_wording(&printed, lang).to_owned());
    let rows = printed
        .into_iter()
        .map(|it| with_own_words(it, &wording))
        .collect();
    (wording, rows)
}

/// Moves each suffix's usual wording up to the protocol.
pub fn share(protocol: &mut Protocol) {
    promote_lone_wordings(protocol);
    let mut met = BTreeMap::<Suffix, Vec<&Text>>::new();
    for row in protocol.determinants.iter().flat_map(|it| &it.rows) {
        if let (Some(suffix), Some(qualifier)) = (row.suffix, &row.qualifier) {
            met.entry(suffix).or_default().push(qualifier);
        }
    }
    let usual = met
        .into_iter()
        .filter_map(|(suffix, all)| Some((suffix, commonest(all)?)));
    protocol.suffixes = usual
        .filter(|(_, text)| !text.is_empty())
        .map(|(suffix, text)| (suffix, text.clone()))
        .collect();
    for row in protocol.determinants.iter_mut().flat_map(|it| &mut it.rows) {
        let shared = row.suffix.and_then(|suffix| protocol.suffixes.get(&suffix));
        row.qualifier
            .take_if(|own| shared.map_or(own.is_empty(), |shared| **own == *shared));
    }
}

/// Turns a row's descriptor into its suffix's wording where the file prints only the suffix's
/// words. That shows when the same words recur under several determinants.
fn promote_lone_wordings(protocol: &mut Protocol) {
    let mut counts = HashMap::<_, usize>::new();
    for row in protocol.determinants.iter().flat_map(|it| &it.rows) {
        if let (Some(own), Some(qualifier)) = (&row.descriptor, &row.qualifier) {
            *counts.entry((row.suffix, own.clone())).or_default() +=
                usize::from(qualifier.is_empty());
        }
    }
    for row in protocol.determinants.iter_mut().flat_map(|it| &mut it.rows) {
        let suffix = row.suffix;
        let unqualified = row.qualifier.as_ref().is_some_and(|it| it.is_empty());
        let recurs =
            |own: &mut Box<Text>| unqualified && counts.get(&(suffix, own.clone())) > Some(&1);
        if let Some(own) = row.descriptor.take_if(recurs) {
            row.qualifier = Some(own);
        }
    }
}

/// The determinant's wording: that of the row without a suffix, or else what most rows start with.
fn common_wording(rows: &[PrintedRow], lang: Lang) -> &str {
    let bare = rows
        .iter()
        .find(|it| it.row.suffix.is_none() && !it.descriptor.is_empty());
    if let Some(bare) = bare {
        return bare.descriptor.side(lang).unwrap_or_default();
    }
    let texts: Vec<_> = rows
        .iter()
        .filter_map(|it| it.descriptor.side(lang))
        .collect();
    let is_apart = rows.iter().any(|it| it.row.qualifier.is_some());
    if is_apart || (texts.len() > 1 && texts.iter().all(|text| *text == texts[0])) {
        return commonest(texts).unwrap_or_default();
    }
    let heads = texts.iter().flat_map(|text| {
        let dashed = text.split_once(" - ").or_else(|| text.split_once(" – "));
        let heads = [bracketed(text), dashed.filter(|_| texts.len() > 1)];
        heads
            .into_iter()
            .flatten()
            .map(|(head, _)| head)
            .chain([*text])
    });
    commonest(heads.filter(|head| !head.is_empty()).collect()).unwrap_or_default()
}

/// The row, with what its descriptor adds to `wording`. An empty qualifier stands for "none", where
/// leaving it out would mean "the protocol's".
fn with_own_words(
    PrintedRow {
        descriptor,
        mut row,
    }: PrintedRow,
    wording: &Text,
) -> Row {
    if row.suffix.is_none() || descriptor.is_empty() {
        return row;
    }
    let sides = || {
        Lang::BOTH
            .into_iter()
            .filter_map(|lang| Some((lang, descriptor.side(lang)?)))
    };
    let added = |lang| addition(descriptor.side(lang)?, wording.side(lang)?);
    let brackets = |lang| bracketed(descriptor.side(lang)?);
    let (own, qualifier) = if sides().all(|(lang, text)| wording.side(lang) == Some(text)) {
        (None, Text::default())
    } else if sides().all(|(lang, _)| added(lang).is_some()) {
        (
            None,
            Text::each(|lang| added(lang).unwrap_or_default().to_owned()),
        )
    } else if row.qualifier.is_none() && sides().all(|(lang, _)| brackets(lang).is_some()) {
        let part = |pick: fn((&str, &str)) -> String| {
            Text::each(|lang| brackets(lang).map(pick).unwrap_or_default())
        };
        (Some(part(|it| it.0.to_owned())), part(|it| it.1.to_owned()))
    } else {
        (Some(descriptor.clone()), Text::default())
    };
    row.descriptor = own.filter(|own| !own.is_empty()).map(Box::new);
    row.qualifier.get_or_insert(qualifier.into());
    row
}

/// What `text` adds to `wording`, in brackets, or after a dash or a space.
fn addition<'t>(text: &'t str, wording: &str) -> Option<&'t str> {
    let start = text
        .get(..wording.len())
        .filter(|it| it.to_lowercase() == wording.to_lowercase());
    let rest = match start {
        Some(start) => text[start.len()..].trim_start(),
        None => Some(text).filter(|text| text.starts_with(DASHES))?,
    };
    let added = match rest.strip_prefix('(') {
        Some(inner) => inner.strip_suffix(')').filter(|_| {
            bracketed(rest).is_none_or(|it| {
                it.0.is_empty() || it.0.matches('(').count() > it.0.matches(')').count()
            })
        })?,
        None if rest.starts_with(char::is_alphabetic) && text.ends_with(&format!(" {rest}")) => {
            rest
        }
        None => rest.strip_prefix(DASHES)?.trim_start_matches(DASHES),
    };
    Some(added.trim()).filter(|added| !added.is_empty())
}

/// The first of the most frequent items.
fn commonest<T: Copy + Eq + Hash>(items: Vec<T>) -> Option<T> {
    let mut counts = HashMap::<T, usize>::new();
    for &item in &items {
        *counts.entry(item).or_default() += 1;
    }
    items.into_iter().rev().max_by_key(|item| counts[item])
}
