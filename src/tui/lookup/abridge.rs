//! Shortens a descriptor for the list, keeping the words that tell it from its neighbours.
//!
//! Cutting at the end would make twins of 31-A-2 and 31-A-3, which differ in their last words:
//!
//! ```text
//! Épisode(s) d'évanouissement et alerte < 35 (sans antécédent cardiaque)
//! Épisode(s)…< 35 (sans antécédent…
//! ```

use std::ops::Range;

use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use crate::tui::typeset::{cut, slice};

/// Words that reverse or limit those after them. They are kept for as long as any of those is.
const QUALIFIERS: [&str; 16] = [
    "non",
    "sans",
    "pas",
    "ne",
    "n'est",
    "aucun",
    "aucune",
    "peu",
    "possiblement",
    "not",
    "no",
    "without",
    "possibly",
    "moins",
    "less",
    "out",
];

/// Words of three letters or more that mean nothing without the next one.
const LINKS: [&str; 10] = [
    "avec", "dans", "des", "entre", "les", "and", "between", "for", "the", "with",
];

/// What follows these is beyond the reach of a qualifier before them.
const CLAUSE_STARTS: [&str; 3] = ["(", "et ", "and "];

/// Shared out among the phrases that a near twin lacks: the fewer they are, the more each tells.
const TELLING: i32 = 60;
/// The phrase at which a neighbour that starts the same way parts from it.
const PARTING: i32 = 35;
/// For each phrase before it: the later they part, the more alike they look.
const SHARED: i32 = 8;
/// The first word says what it is about.
const FIRST: i32 = 48;
/// A matched word shows why the line is there.
const MATCHED: i32 = 20;
/// A negation often decides the priority.
const QUALIFIED: i32 = 5;
/// Words in brackets usually elaborate.
const ASIDE: i32 = -10;

/// A word with the small words and signs before it, which mean nothing alone: "à respirer", "≥ 35".
struct Phrase {
    bytes: Range<usize>,
    width: usize,
    worth: i32,
    qualifies: bool,
    ends_clause: bool,
}

/// `line` within `width`. Its styled spans are the matched ones. Its first `own` bytes are the
/// determinant's wording, to be told from `neighbours`; any others are a suffix's.
pub fn abridge<'a>(
    line: &Line,
    own: usize,
    neighbours: impl Iterator<Item = &'a str>,
    width: usize,
) -> Vec<Span<'static>> {
    let text = line.to_string();
    if text.width() <= width {
        return slice(line, 0..text.len());
    }
    let mut phrases = phrases(&text);
    let worded = phrases.partition_point(|phrase| phrase.bytes.start < own);
    weigh_against(&mut phrases[..worded], &text, neighbours);
    weigh(&mut phrases[..worded], line);
    while phrases.len() > 1 && shown_width(&phrases, text.len()) > width {
        let least = phrases
            .iter()
            .enumerate()
            .rev()
            .min_by_key(|(_, phrase)| phrase.worth);
        phrases.remove(least.map_or(0, |(index, _)| index));
    }

    let mut kept = Line::default();
    let mut end = 0;
    for Phrase { bytes, .. } in phrases {
        let follows = text[end..bytes.start].trim().is_empty();
        kept.extend((!follows).then_some(Span::raw("…")));
        kept.extend(slice(
            line,
            if follows { end } else { bytes.start }..bytes.end,
        ));
        end = bytes.end;
    }
    kept.extend((end < text.len()).then_some(Span::raw("…")));
    cut(&kept, width)
}

/// One cell, a space or an ellipsis, stands between two phrases, and one at each end that is cut.
fn shown_width(phrases: &[Phrase], len: usize) -> usize {
    let head = phrases.first().is_some_and(|first| first.bytes.start > 0);
    let tail = phrases.last().is_some_and(|last| last.bytes.end < len);
    let words: usize = phrases.iter().map(|phrase| phrase.width + 1).sum();
    words - 1 + usize::from(head) + usize::from(tail)
}

fn phrases(text: &str) -> Vec<Phrase> {
    let mut phrases = Vec::new();
    let (mut start, mut end, mut qualifies, mut aside) = (0, 0, false, false);
    for piece in text.split_inclusive(' ') {
        end += piece.len();
        let (piece, word) = (piece.trim_end(), bare(piece));
        let qualifier = QUALIFIERS
            .iter()
            .any(|known| known.eq_ignore_ascii_case(word));
        let small = word.chars().count() < 3 && !word.contains(char::is_numeric)
            || LINKS.iter().any(|link| link.eq_ignore_ascii_case(word));
        let ends_clause = piece.ends_with([')', ','])
            || CLAUSE_STARTS
                .iter()
                .any(|start| text[end..].starts_with(start));
        qualifies |= qualifier;
        aside |= piece.starts_with('(');
        // French negates on both sides of a verb: "ne respire pas" is one phrase.
        let closes_negation = qualifies
            && word.eq_ignore_ascii_case("pas")
            && has_words(&text[start..end].to_lowercase(), "ne ");
        let opens_negation = text[end..]
            .get(..3)
            .is_some_and(|next| next.eq_ignore_ascii_case("pas"))
            && qualifies;
        let leans = (qualifier || small || opens_negation) && !closes_negation;
        if leans && !ends_clause && end < text.len() {
            continue;
        }
        let phrase = text[start..end].trim_end();
        phrases.push(Phrase {
            bytes: start..start + phrase.len(),
            width: phrase.width(),
            worth: if aside { ASIDE } else { 0 },
            qualifies,
            ends_clause,
        });
        (start, qualifies) = (end, false);
        aside &= !piece.ends_with(')');
    }
    phrases
}

/// Adds to each phrase what it tells of the twin that it tells the most of.
fn weigh_against<'a>(
    phrases: &mut [Phrase],
    text: &str,
    neighbours: impl Iterator<Item = &'a str>,
) {
    let mut telling = vec![0; phrases.len()];
    for other in neighbours {
        let lacks = |index: &usize| !has_words(other, &text[phrases[*index].bytes.clone()]);
        let lacked: Vec<_> = (0..phrases.len()).filter(lacks).collect();
        if let Some(&parting) = lacked.first().filter(|&&index| index > 0) {
            telling[parting] = telling[parting].max(PARTING + SHARED * parting as i32);
        }
        if lacked.len() * 2 <= phrases.len() {
            for &index in &lacked {
                telling[index] = telling[index].max(TELLING / lacked.len() as i32);
            }
        }
    }
    for (phrase, telling) in phrases.iter_mut().zip(telling) {
        phrase.worth += telling;
    }
}

fn weigh(phrases: &mut [Phrase], line: &Line) {
    let mut worth_after = i32::MIN;
    for (index, phrase) in phrases.iter_mut().enumerate().rev() {
        let matched = slice(line, phrase.bytes.clone())
            .iter()
            .any(|span| span.style != line.style);
        let merits = [
            (index == 0, FIRST),
            (matched, MATCHED),
            (phrase.qualifies, QUALIFIED),
        ];
        phrase.worth += merits
            .iter()
            .filter(|(has, _)| *has)
            .map(|(_, worth)| worth)
            .sum::<i32>();

        worth_after = if phrase.ends_clause {
            phrase.worth
        } else {
            worth_after.max(phrase.worth)
        };
        if phrase.qualifies {
            phrase.worth = worth_after;
        }
    }
}

/// "connu" is not in "inconnu".
fn has_words(text: &str, words: &str) -> bool {
    let words = words.trim_matches(['(', ')', ',']);
    let mut places = text.match_indices(words);
    places.any(|(at, _)| !text[..at].ends_with(char::is_alphanumeric))
}

fn bare(word: &str) -> &str {
    word.trim_matches(|c: char| !c.is_alphanumeric())
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;
    use crate::grid::{Determinant, Lang, Protocol};
    use crate::testing::{QUEBEC, entry};

    fn abridged(protocol: &Protocol, of: &Determinant, lang: Lang, width: usize) -> String {
        let others = protocol
            .determinants
            .iter()
            .filter(|other| other.code != of.code);
        let neighbours = others.map(|other| other.wording.get(lang));
        Line::from(abridge(
            &of.wording.get(lang).into(),
            usize::MAX,
            neighbours,
            width,
        ))
        .to_string()
    }

    #[test]
    fn no_two_determinants_of_a_protocol_look_alike_at_80_columns() {
        for protocol in &QUEBEC.table().protocols {
            for lang in Lang::BOTH {
                let mut seen = HashSet::new();
                for determinant in &protocol.determinants {
                    let shown = abridged(protocol, determinant, lang, 28);
                    assert!(shown.width() <= 28, "{shown}");
                    assert!(seen.insert(shown.clone()), "{}: {shown}", determinant.code);
                }
            }
        }
    }

    #[test]
    fn a_french_negation_is_not_split() {
        let entry = entry("15-E-1");
        assert!(
            abridged(entry.protocol, entry.determinant, Lang::Fr, 20).starts_with("NE RESPIRE PAS")
        );
    }

    #[test]
    fn a_negation_outlasts_what_it_negates() {
        let entry = entry("2-A-1");
        for width in 18..60 {
            let shown = abridged(entry.protocol, entry.determinant, Lang::Fr, width);
            assert!(shown.starts_with("Pas de difficulté"), "{shown}");
        }
    }
}
