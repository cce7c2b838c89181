//! Finding a call by what a dispatcher remembers of it.

use unicode_normalization::UnicodeNormalization;

use super::{Call, Remark};

/// The calls that match every word of `query`, the closest matches first and otherwise in the
/// order given. A word can be a call's number, or start its vehicle, its code, its priority or a
/// word of its note, or be a part of its reference. Case, accents and punctuation do not count.
pub fn find<'c>(calls: impl Iterator<Item = &'c Call>, query: &str) -> Vec<&'c Call> {
    let words: Vec<_> = query.split_whitespace().map(normalize).collect();
    let mut found: Vec<_> = calls
        .filter_map(|call| {
            let per_word = words.iter().map(|word| closeness(call, word));
            let loosest = per_word.collect::<Option<Vec<_>>>()?.into_iter().max();
            Some((loosest, call))
        })
        .collect();
    found.sort_by_key(|&(closeness, _)| closeness);
    found.into_iter().map(|(_, call)| call).collect()
}

/// How well one word of a query matches a call, best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Closeness {
    Number,
    Whole,
    Part,
}

fn closeness(call: &Call, word: &str) -> Option<Closeness> {
    if call.id.is_final() && call.id.to_string() == word {
        return Some(Closeness::Number);
    }
    let coding = &call.coding;
    let names = [
        &coding.written,
        &coding.code.to_string(),
        &coding.priority.id.0,
    ]
    .map(|it| normalize(it));
    let reference = normalize(call.reference.get().unwrap_or_default());
    let units = call.units().filter_map(Remark::get).map(normalize);
    let names: Vec<_> = names.into_iter().chain(units).collect();
    if names.iter().chain([&reference]).any(|name| name == word) {
        return Some(Closeness::Whole);
    }
    // "Saint-Denis" is found by "denis" and by "saint-denis".
    let note = call.note.get().unwrap_or_default();
    let pieces = note.split(|c: char| !c.is_alphanumeric());
    let mut starts = (pieces.chain(note.split(' ')).map(normalize)).chain(names);
    (reference.contains(word) || starts.any(|it| it.starts_with(word))).then_some(Closeness::Part)
}

/// The letters and digits of `text`, in lower case and without accents.
fn normalize(text: &str) -> String {
    let kept = text.nfd().filter(|c| c.is_alphanumeric());
    kept.flat_map(char::to_lowercase).collect()
}
