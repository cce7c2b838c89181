//! Reads the code that a call is opened with, and refuses one that it can only partly read.
//!
//! Dispatch systems send labels after their codes (`17D03_Falls`), and people put the suffix in
//! brackets (`17A2 (J)`). A label is skipped only if it cannot be hiding a part of the code.

use crate::grid::{Code, Entry, Grid, Lang, Spelled};

/// Why typed text cannot be used as a code.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum BadCode {
    NotACode,
    /// A code was read, but the text after it may change its meaning.
    Unread {
        code: Code,
        rest: String,
    },
}

pub(super) fn read(grid: &Grid, typed: &str) -> Result<Code, BadCode> {
    if let Some((code, label)) = Code::before_doubtful_suffix(typed) {
        let rest = label.to_owned();
        return Err(BadCode::Unread { code, rest });
    }
    let Some((Spelled::Code(mut code), rest)) = Spelled::leading(typed) else {
        return typed.parse().map_err(|_| BadCode::NotACode);
    };
    let mut label = words(rest);
    if let Some(suffixed) = label.first().and_then(|word| with_suffix(&code, word)) {
        code = suffixed;
        label.remove(0);
    }
    let entry = grid.find(&code);
    let known_words = entry.map(entry_words).unwrap_or_default();
    // "17A2 jumper" may well mean 17-A-2J.
    let suffix_matters = entry.is_some_and(Entry::depends_on_suffix);
    let harmless = |word: &String| {
        let is_suffix = with_suffix(&code.with_suffix(None), word).is_some();
        let has_digit = word.contains(|c: char| c.is_ascii_digit());
        !is_suffix && (known_words.contains(word) || !suffix_matters && !has_digit)
    };
    if label.iter().all(harmless) {
        return Ok(code);
    }
    let rest = rest.trim().to_owned();
    Err(BadCode::Unread { code, rest })
}

/// `code` with the suffix that `word` is or spells ("j", "juliet"), if it has none yet.
fn with_suffix(code: &Code, word: &str) -> Option<Code> {
    let suffixed: Code = format!("{code} {word}").parse().ok()?;
    (code.suffix().is_none() && suffixed.suffix().is_some()).then_some(suffixed)
}

/// The words of an entry's title and descriptor, in both languages.
fn entry_words(entry: Entry) -> Vec<String> {
    let texts = [entry.protocol.title.clone(), entry.descriptor()];
    let sides = texts
        .iter()
        .flat_map(|text| Lang::BOTH.map(|lang| text.get(lang)));
    sides.flat_map(words).collect()
}

/// The words of `text`, in lower case. An apostrophe stays inside its word, so that the "d" of
/// "d'une" is not taken for a suffix.
fn words(text: &str) -> Vec<String> {
    const APOSTROPHES: [char; 2] = ['\'', '’'];
    text.split(|c: char| !c.is_alphanumeric() && !APOSTROPHES.contains(&c))
        .map(|word| word.trim_matches(APOSTROPHES).to_lowercase())
        .filter(|word| !word.is_empty())
        .collect()
}
