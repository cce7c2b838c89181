//! Reads the text of one cell as a code, a level, a priority or a protocol's heading.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::grid::{Code, Level, Mpds, Spelled};

/// `text` in lower case, without accents and with one kind of apostrophe and dash.
pub fn fold(text: &str) -> String {
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    let bare = text.nfd().filter(|&c| !is_combining_mark(c));
    let uniform = bare.map(|c| match c {
        '’' => '\'',
        '‐'..='―' | '−' => '-',
        other => other,
    });
    uniform.flat_map(char::to_lowercase).collect()
}

/// Whether two texts differ only by case, accents and spacing.
pub fn same(a: &str, b: &str) -> bool {
    fold(a).split_whitespace().eq(fold(b).split_whitespace())
}

/// Whether `word` is one of `list`, whose words are separated by spaces.
pub fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|it| it == word)
}

pub fn excerpt(text: &str) -> String {
    const LENGTH: usize = 60;
    match text.char_indices().nth(LENGTH) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// The MPDS code that is all of `text`, but for a footnote's mark.
pub fn whole_code(text: &str) -> Option<Code> {
    let whole = |text: &str| match Spelled::leading(text.trim_end_matches(['*', '†', ' ']))? {
        (Spelled::Code(code), "") => Some(code),
        _ => None,
    };
    whole(text).or_else(|| whole(&text.strip_suffix(')')?.replacen('(', " ", 1)))
}

/// The MPDS code that fills a cell, alone or before a label.
pub fn mpds(text: &str) -> Option<Code> {
    whole_code(text).or_else(|| whole_code(labelled(text)?.0))
}

/// What precedes the label in `17D3 - Unconscious` or `17D3_Unconscious`, and the label.
pub fn labelled(text: &str) -> Option<(&str, &str)> {
    let (code, label) = text.split_once('_').or_else(|| text.split_once(" - "))?;
    let is_label = label.chars().take(3).filter(|c| c.is_alphabetic()).count() == 3;
    is_label.then_some((code, label))
}

/// A text that starts with an MPDS code: `17D3`, `17D3 - Unconscious` or `17D3 Unconscious`.
pub struct LeadingCode<'t> {
    pub code: Code,
    /// The code as it is written.
    pub written: &'t str,
    pub wording: &'t str,
}

pub fn leading_code(text: &str) -> Option<LeadingCode<'_>> {
    let read = |(written, wording)| {
        whole_code(written).map(|code| LeadingCode {
            code,
            written,
            wording,
        })
    };
    let at_spaces = text.match_indices(' ').take(3).filter_map(|(at, _)| {
        let (code, rest) = text.split_at(at);
        // "1 a 2 ans" is prose, and "17D3 or 17D4" is two codes.
        let is_prose = code.contains(' ') && code.contains(char::is_lowercase);
        let is_wording = rest.contains(char::is_alphabetic)
            && (rest.split([' ', ',', '/', '(', ')'])).all(|word| whole_code(word).is_none());
        let wording = rest.trim_start_matches([' ', '-', '–', '—', ':']);
        (is_wording && !is_prose).then_some((code, wording))
    });
    text.starts_with(|c: char| c.is_ascii_digit()).then(|| {
        let splits = [(text, "")].into_iter().chain(labelled(text));
        splits.chain(at_spaces).find_map(read)
    })?
}

impl LeadingCode<'_> {
    /// The lone capital of `2A1 M Itchy`, which may be a suffix or a word of `text`.
    pub fn doubtful_suffix(&self, text: &str) -> Option<char> {
        let mut after = text.strip_prefix(self.written)?.strip_prefix(' ')?.chars();
        let letter = after.next().filter(char::is_ascii_uppercase)?;
        let is_lone = after.next().is_some_and(|c| " ,/".contains(c));
        let is_article = letter == 'A' && after.next().is_some_and(char::is_lowercase);
        (is_lone && !is_article && self.code.suffix().is_none()).then_some(letter)
    }
}

/// The agency's prefix and the rest of `AMB-2E1`. The prefix is empty if no code follows one.
pub fn split_prefix(text: &str) -> (&str, &str) {
    let letters = text.bytes().take_while(u8::is_ascii_alphabetic).count();
    let is_marked = text[letters..].starts_with(['-', '_', ':', '.', '/']);
    // Without a mark, only capitals tell "AMB 2E1" from "see 2E1".
    let is_prefix = match letters {
        1..=8 if is_marked => true,
        2..=8 => !text[..letters].contains(char::is_lowercase),
        _ => false,
    };
    let rest = text[letters + usize::from(is_marked)..].trim_start();
    let is_code = || {
        matches!(
            Spelled::leading(rest),
            Some((Spelled::Code(_) | Spelled::Level(..), _))
        )
    };
    match is_prefix && is_code() {
        true => text.split_at(text.len() - rest.len()),
        false => ("", text),
    }
}

/// The MPDS code that a row holds in one cell, or in three that follow each other.
pub fn row_code<'t>(texts: impl Iterator<Item = &'t str> + Clone) -> Option<Mpds> {
    let spelt_out = || {
        let texts: Vec<_> = texts.clone().collect();
        texts.windows(3).find_map(|cells| {
            let (level, protocol) = (level(cells[1])?, Heading::read(cells[0]).number?);
            mpds(&format!("{protocol} {level} {}", whole_number(cells[2])))
        })
    };
    texts.clone().find_map(mpds).or_else(spelt_out)?.mpds()
}

/// Whether `text` is how centres name a priority: `P1`, `Cat 2`, `Amber 1`, `Hot`, `ALS red`.
pub fn is_priority_name(text: &str) -> bool {
    const NUMBERED: &str = "p c cat category categorie code pri prio priority priorite";
    const WORDS: &str = "purple red amber orange yellow green blue mauve violet rouge ambre jaune \
        vert bleu hot warm cold als bls emergent urgent routine";
    let folded = fold(text);
    let end = folded.find(|c: char| !c.is_alphabetic());
    let (word, rest) = folded.split_at(end.unwrap_or(folded.len()));
    let rest = rest.trim_start_matches([' ', '-', '.']);
    let is_numbered = rest.len() <= 2 && rest.starts_with(|c: char| c.is_ascii_digit());
    let ends_well = is_numbered || rest.is_empty() || is_among(rest, WORDS);
    (is_numbered && is_among(word, NUMBERED)) || (ends_well && is_among(word, WORDS))
}

/// Whether `text` is what follows the protocol in a code: `3`, `03G` or `D-3`.
pub fn is_code_tail(text: &str) -> bool {
    let text = whole_number(text);
    mpds(&format!("1 D {text}"))
        .or_else(|| mpds(&format!("1 {text}")))
        .is_some()
}

/// `3` for the `3.0` or `3,00` that a column of numbers becomes.
pub fn whole_number(text: &str) -> &str {
    match text.split_once(['.', ',']) {
        Some((whole, zeros)) if is_digits(whole) && zeros.bytes().all(|b| b == b'0') => whole,
        _ => text,
    }
}

/// The first run of digits in `text`.
pub fn first_digits(text: &str) -> Option<&str> {
    let mut runs = text.split(|c: char| !c.is_ascii_digit());
    runs.find(|it| !it.is_empty())
}

pub fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit())
}

/// Whether `text` is written like `P1`, `p 1` or `P2E`.
pub fn is_p_number(text: &str) -> bool {
    let rest = text
        .strip_prefix(['P', 'p'])
        .map(|it| it.trim_start_matches([' ', '-']));
    rest.is_some_and(|it| it.len() <= 2 && it.starts_with(|c: char| c.is_ascii_digit()))
}

/// Whether a cell only says that it is empty.
pub fn is_placeholder(text: &str) -> bool {
    text.chars().all(|c| "-–—?._".contains(c))
}

/// Whether a cell says in words that its value is yet to come.
pub fn is_undecided(text: &str) -> bool {
    const WORDS: &str = "tbd|tbc|tba|to be determined|to be confirmed|unknown|null|nan|\
        a determiner|a definir|a confirmer|a venir|inconnu|inconnue";
    let folded = fold(text);
    WORDS.split('|').any(|it| it == folded)
}

/// Whether a cell says "the same as above".
pub fn is_ditto(text: &str) -> bool {
    const WORDS: &str = "idem|id|ditto|same|as above|same as above|see above|voir ci-dessus";
    let folded = fold(text);
    let is_mark = |c| "\"'“”«»〃^↑ ".contains(c);
    folded.chars().all(is_mark)
        || WORDS
            .split('|')
            .any(|it| it == folded.trim_end_matches('.'))
}

/// A level, from a cell such as `D`, `Delta`, `D - Delta` or `Niveau D`.
pub fn level(text: &str) -> Option<Level> {
    let words = text
        .split(|c: char| !c.is_alphanumeric())
        .filter(|it| !it.is_empty());
    let mut levels = words
        .filter(|word| !matches!(fold(word).as_str(), "niveau" | "level"))
        .map(Level::spelled);
    let first = levels.next()??;
    levels.all(|other| other == Some(first)).then_some(first)
}

/// A protocol as a cell names it: `17`, `17 Chutes`, `Protocole 17 : Chutes`, `Chutes`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Heading<'t> {
    pub number: Option<u8>,
    pub title: &'t str,
    /// Whether the text starts with a word such as "protocol" or "card".
    pub explicit: bool,
}

impl<'t> Heading<'t> {
    pub fn read(text: &'t str) -> Self {
        let text = whole_number(text.trim_matches(['*', '#', '=', '-', '—', ' ']));
        let start = text
            .find(|c: char| c.is_ascii_digit())
            .unwrap_or(text.len());
        let (before, rest) = text.split_at(start);
        let (digits, after) = rest.split_at(
            rest.find(|c: char| !c.is_ascii_digit())
                .unwrap_or(rest.len()),
        );
        let before = fold(before);
        let explicit = before.len() < 16
            && ["protocol", "carte", "card"]
                .iter()
                .any(|it| before.starts_with(it));
        let runs_on = after
            .strip_prefix(['.', ',', '/', '-'])
            .is_some_and(|it| it.starts_with(|c: char| c.is_ascii_digit()));
        let stands_alone = (explicit || before.is_empty())
            && !after.starts_with(char::is_alphanumeric)
            && !runs_on;
        let number = digits.parse().ok().filter(|&n| n < 100 && stands_alone);
        let title = match number {
            Some(_) => after.trim_start_matches([' ', '-', '–', '—', ':', '.', ')', '|']),
            None => text,
        };
        Self {
            number,
            title,
            explicit,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_a_protocol_heading() {
        for (text, number, title) in [
            ("17", Some(17), ""),
            ("17.0", Some(17), ""),
            ("**27", Some(27), ""),
            ("17 - Chutes", Some(17), "Chutes"),
            ("Protocole n° 17 : Chutes", Some(17), "Chutes"),
            ("Chutes de 3 m", None, "Chutes de 3 m"),
            ("2025 révision", None, "2025 révision"),
            ("13.3 révisée", None, "13.3 révisée"),
        ] {
            let heading = Heading::read(text);
            assert_eq!((heading.number, heading.title), (number, title), "{text}");
        }
    }
}
