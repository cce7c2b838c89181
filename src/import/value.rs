//! Reads single cells: codes, numbers, headings, and what a spreadsheet made of `9E1` and `10-34`.

use super::cells::sheet::{Cell, CellKind, fold};
use crate::grid::{Code, Level, Spelled};
use crate::text::{Text, import as say};

/// The MPDS code that fills a cell, but for a footnote's mark or a label after `_` or ` - `.
pub fn mpds(text: &str) -> Option<Code> {
    let whole = |text: &str| match Spelled::leading(text.trim_end_matches(['*', '†', ' ']))? {
        (Spelled::Code(code), "") => Some(code),
        _ => None,
    };
    let bracketed = || whole(&text.strip_suffix(')')?.replacen('(', " ", 1));
    (whole(text).or_else(bracketed)).or_else(|| whole(labelled(text)?.0))
}

/// The code and the label of `17D3 - Unconscious` or `17D3_Unconscious`.
pub fn labelled(text: &str) -> Option<(&str, &str)> {
    let (code, label) = text.split_once('_').or_else(|| text.split_once(" - "))?;
    let is_label = label.chars().take(3).filter(|c| c.is_alphabetic()).count() == 3;
    is_label.then_some((code, label))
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

/// A protocol as a cell or a heading names it: `17`, `17 Chutes`, `Protocole 17 : Chutes`, `Chutes`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Heading<'t> {
    pub number: Option<u8>,
    pub title: &'t str,
    /// Whether it says "protocol" in so many words.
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

/// What a spreadsheet did to a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Damage {
    Number,
    Date,
    Broken,
}

impl Damage {
    /// Says that `what`, a code or a priority, now reads `found`, and how to mend it.
    pub fn text(self, what: &Text, found: &str) -> Text {
        match self {
            Self::Number => say::became_number(what, found),
            Self::Date => say::became_date(what, found),
            Self::Broken => say::is_broken(what, found),
        }
    }
}

/// The damage that shows in a code or a priority, whatever surrounds it.
pub fn damage(cell: &Cell) -> Option<Damage> {
    let text = cell.text.as_str();
    let is_error = text.starts_with('#') && (text.ends_with(['!', '?', '#']) || text == "#N/A");
    if cell.kind == CellKind::Broken
        || is_error
        || text.starts_with("Err:")
        || text.starts_with('=')
    {
        Some(Damage::Broken)
    } else if cell.kind == CellKind::Date || is_date(text) {
        Some(Damage::Date)
    } else {
        is_scientific(text).then_some(Damage::Number)
    }
}

/// `9.00E+01`, but not the code `9E1`.
fn is_scientific(text: &str) -> bool {
    let Some((mantissa, exponent)) = text.split_once(['E', 'e']) else {
        return false;
    };
    let has_fraction = mantissa
        .split_once(['.', ','])
        .is_some_and(|(a, b)| is_digits(a) && is_digits(b));
    (has_fraction || (is_digits(mantissa) && exponent.starts_with('+')))
        && is_digits(exponent.trim_start_matches(['+', '-']))
}

/// `oct-34`, `1934-10-01` or `10/1/34`, with or without a time; but not `10-34`.
fn is_date(text: &str) -> bool {
    const MONTHS: &str = "jan janv janvier january feb fev fevr fevrier february mar mars march apr avr avril april \
        may mai jun juin june jul juil juill juillet july aug aou aout august sep sept septembre september \
        oct octobre october nov novembre november dec decembre december";
    if !text.contains(|c: char| c.is_ascii_digit()) {
        return false;
    }
    let folded = fold(text);
    let day = match folded.split_once(':') {
        Some((before, _)) => before
            .rsplit_once([' ', 't'])
            .map_or(before, |(day, _)| day),
        None => &folded,
    };
    let parts: Vec<_> = day
        .split(['-', '/', '.', ' ', ','])
        .filter(|it| !it.is_empty())
        .collect();
    let numbers = parts.iter().filter(|it| is_digits(it)).count();
    let months = parts
        .iter()
        .filter(|it| MONTHS.split(' ').any(|month| month == **it))
        .count();
    let has_year = parts
        .iter()
        .any(|it| it.len() == 4 && (it.starts_with("19") || it.starts_with("20")));
    match (parts.len(), numbers, months) {
        (2, 1, 1) | (3, 2, 1) => true,
        (3, 3, _) => has_year || day.contains('/'),
        (2, 2, _) => has_year,
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tells_damage_from_what_was_typed() {
        let damage = |text| damage(&Cell::new(text, CellKind::Plain));
        for text in [
            "oct-34",
            "Oct-34",
            "oct.-34",
            "34-oct.",
            "1934-10-01",
            "10/1/34",
            "1934-10-01 00:00:00",
            "10/1934",
        ] {
            assert_eq!(damage(text), Some(Damage::Date), "{text}");
        }
        for text in ["9.00E+01", "9,00E+01", "9E+01", "9.0e1"] {
            assert_eq!(damage(text), Some(Damage::Number), "{text}");
        }
        for text in ["#REF!", "#N/A", "#NOM?", "####", "=A1"] {
            assert_eq!(damage(text), Some(Damage::Broken), "{text}");
        }
        for text in [
            "9E1", "09E01", "9E-1", "10-34", "P2E", "M01.01", "1.2.3", "Code 3", "NA",
        ] {
            assert_eq!(damage(text), None, "{text}");
        }
    }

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
