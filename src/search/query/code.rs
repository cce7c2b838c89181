//! Finds the MPDS code in a query, and tells it from an address, a range or a stray word.

use std::ops::Range;

use crate::grid::{Code, Grid, Spelled, Suffix};
use crate::search::language::lists::LISTS;
use crate::search::language::token::{Kind, Token};

/// Few levels have more determinants than this.
const MAX_USUAL_DETERMINANTS: u8 = 12;

pub struct TypedCode {
    pub code: Code,
    /// The code's bytes in the query.
    pub span: Range<usize>,
    /// Whether the code starts the query.
    pub starts_query: bool,
}

/// The code that `text` starts with, or that stands in it without spaces (`code 17D3`), or that an
/// agency writes with its prefix (`AMB-2E1`). `scanned` holds the tokens of `text`.
pub fn find(grid: &Grid, text: &str, scanned: &[Token]) -> Option<TypedCode> {
    let agency_code = text.trim().parse().ok();
    if let Some(entry) = agency_code.and_then(|code| grid.by_agency_code(&code)) {
        return Some(TypedCode {
            code: entry.code(),
            span: 0..text.len(),
            starts_query: true,
        });
    }
    let words: Vec<_> = scanned.iter().filter(|it| it.kind != Kind::Sign).collect();
    words.iter().enumerate().find_map(|(at, word)| {
        let (start, starts_query) = (word.span.start, at == 0);
        let before = text[..start].trim_end_matches(['(', '[', '#', '"', '«']);
        if !starts_query && !before.ends_with(char::is_whitespace) || is_address(&words[..at]) {
            return None;
        }
        let within = match starts_query {
            true => &text[start..],
            false => text[start..].split_whitespace().next()?,
        };
        let (code, length) = parse_leading(within)?;
        let starts_query = starts_query || words[..at].iter().all(|it| it.folded == "code");
        let is_range =
            within[..length].contains(" a ") && is_range(grid, &code, words.get(at + 3).copied());
        (!is_range).then_some(TypedCode {
            code,
            span: start..start + length,
            starts_query,
        })
    })
}

/// The code that `text` starts with, and its length in bytes. A suffix that stands apart counts
/// only if it is plainly one: in `17D3 a terre` and `17D3 papa tombé` it is a word.
fn parse_leading(text: &str) -> Option<(Code, usize)> {
    let (Spelled::Code(code), rest) = Spelled::leading(text)? else {
        return None;
    };
    // `17A2 (J)`
    if let (Some(mpds), Some(at)) = (code.mpds(), text.find('('))
        && let [b'(', letter, b')', ..] = text.as_bytes()[at..]
        && text.len() - rest.len() >= at
    {
        return Some((
            Code::Mpds(mpds.with_suffix(Suffix::new(letter.into()))),
            at + 3,
        ));
    }
    let spelt = text[..text.len() - rest.len()].trim_end_matches(|c: char| !c.is_alphanumeric());
    let bare = spelt.trim_end_matches(char::is_alphabetic);
    let Some(mpds) = code.mpds().filter(|_| bare.ends_with([' ', ','])) else {
        return Some((code, spelt.len()));
    };
    // `17 delta 3 papa` is spelt out from start to end.
    let is_spelt_out = bare.chars().filter(|c| c.is_alphabetic()).count() > 1;
    let is_letter = spelt.len() - bare.len() == 1;
    Some(match rest.is_empty() && (is_letter || is_spelt_out) {
        true => (code, spelt.len()),
        false => (Code::Mpds(mpds.with_suffix(None)), bare.len()),
    })
}

/// Whether the words `before` announce an address: `apt`, or the first half of a postal code.
fn is_address(before: &[&Token]) -> bool {
    let is_postal = |word: &str| matches!(word.as_bytes(), [b'a'..=b'z', b'0'..=b'9', b'a'..=b'z']);
    let last = before
        .iter()
        .rfind(|it| !matches!(&*it.folded, "no" | "numero" | "number"));
    last.is_some_and(|it| LISTS.file.addresses.has(&it.folded) || is_postal(&it.folded))
}

/// Whether what reads as `code` is a range: `12 a 50`, or `1 a 2` with a unit as its `next` word.
fn is_range(grid: &Grid, code: &Code, next: Option<&Token>) -> bool {
    let Some(mpds) = code.mpds().filter(|it| it.number > it.protocol) else {
        return false;
    };
    next.is_some_and(|it| LISTS.is_unit(&it.folded))
        || mpds.number > MAX_USUAL_DETERMINANTS && grid.find(code).is_none()
}
