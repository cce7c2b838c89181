//! Reads the parts of a query that are not words: a code, a protocol or level, a priority.
//!
//! Nothing here is fuzzy. The difficulty is that `17` may be a protocol or an age, and `12 a 50` a
//! code or a range.

use std::ops::Range;

use crate::grid::{Code, Entry, Grid, Level, Priority, Spelled};
use crate::search::index::{Row, Target};
use crate::search::language::token::{self, Kind};
use crate::search::language::tokens;

/// What narrows a search.
#[derive(Clone, Debug, Default)]
pub struct Filter {
    pub protocol: Option<u8>,
    pub level: Option<Level>,
    /// The ranks of the priorities to keep; all of them if empty.
    priorities: Vec<usize>,
    disposition: Option<String>,
}

impl Filter {
    pub fn is_empty(&self) -> bool {
        self.protocol.is_none() && self.priorities.is_empty() && self.disposition.is_none()
    }

    pub fn with_protocol(&self, number: u8) -> Self {
        Self {
            protocol: Some(number),
            ..self.clone()
        }
    }

    pub fn admits_row(&self, grid: &Grid, row: &Row) -> bool {
        self.is_empty()
            || match row.target {
                Target::Determinant(id) | Target::Suffixed(id) => self.admits(grid.entry(id)),
                Target::Gap(gap) => (self.protocol)
                    .is_none_or(|number| grid.table().gaps[gap].touches(number, self.level)),
            }
    }

    /// A determinant with no priority of its own is admitted if all its suffixes are.
    pub fn admits(&self, entry: Entry) -> bool {
        let level = entry.determinant.code.mpds().map(|code| code.level);
        let wanted = |entry: Entry| {
            entry
                .priority()
                .is_some_and(|it| self.priorities.contains(&it.rank))
        };
        self.protocol
            .is_none_or(|number| entry.protocol.number() == Some(number))
            && (self.disposition.as_ref())
                .is_none_or(|id| entry.disposition().is_some_and(|it| it.id == *id))
            && self.level.is_none_or(|wanted| level == Some(wanted))
            && (self.priorities.is_empty()
                || wanted(entry)
                || entry.row.is_none() && entry.rows().all(wanted))
    }

    /// Takes the priorities, and a leading level, out of `query`. Gives the words that remain.
    pub fn take(grid: &Grid, query: &str) -> (Self, String) {
        let mut filter = Self::default();
        // `10-34` is no range of ages. A disposition such as `NA` may be the start of a word.
        let mut dispositions = grid.table().dispositions.iter().map(|it| &it.id);
        if let Some(id) =
            dispositions.find(|id| id.eq_ignore_ascii_case(query.trim()) && id.contains('-'))
        {
            filter.disposition = Some(id.clone());
            return (filter, String::new());
        }
        let mut rest = query.to_owned();
        for (span, ranks) in priorities(grid, query).into_iter().rev() {
            filter.priorities.extend(ranks);
            rest.replace_range(span, " ");
        }
        if let Some((Spelled::Level(number, level), words)) = Spelled::leading(&rest)
            && is_level(grid, &rest, number, level, words)
        {
            (filter.protocol, filter.level) = (Some(number), Some(level));
            rest = words.to_owned();
        }
        (filter, rest)
    }
}

/// The MPDS code that `query` starts with, or that stands in it without spaces: `code 17D3`.
pub fn code(grid: &Grid, query: &str) -> Option<Code> {
    let read =
        |text: &str| match Spelled::leading(text.trim_start_matches(['(', '[', '#', '"', '«']))? {
            (Spelled::Code(code), _) => Some(code),
            _ => None,
        };
    let is_sentence = |code: &Code| match tokens(query).first().and_then(|first| first.figure()) {
        // "12 a 50" and "1 a 2 mètres" read as ranges, and "12 A 3" does not.
        Some(figure) if figure.bare().is_none() => {
            figure.measure.is_some() || grid.find(code).is_none() && is_wide(code)
        }
        _ => false,
    };
    let leading =
        read(query).filter(|code| !(query.to_lowercase().contains(" a ") && is_sentence(code)));
    leading.or_else(|| query.split_whitespace().find_map(read))
}

/// No level has this many determinants, except the one list of minor complaints.
fn is_wide(code: &Code) -> bool {
    const MOST_DETERMINANTS: u8 = 12;
    code.mpds()
        .is_some_and(|code| code.number > MOST_DETERMINANTS && code.protocol != 26)
}

/// Whether `17 a` or `17 d` in `query` is a level, rather than the start of `17 ans` or `17 d'un`.
fn is_level(grid: &Grid, query: &str, number: u8, level: Level, words: &str) -> bool {
    let spelt = query[..query.len() - words.len()].trim();
    let lone_letter = spelt
        .rsplit_once(' ')
        .is_some_and(|(_, letter)| letter.len() == 1);
    let filter = Filter {
        protocol: Some(number),
        level: Some(level),
        ..Filter::default()
    };
    let known = grid.determinants().any(|entry| filter.admits(entry))
        || grid
            .table()
            .gaps
            .iter()
            .any(|gap| gap.touches(number, Some(level)));
    if lone_letter {
        known && (words.is_empty() || level != Level::A && words.starts_with(char::is_alphanumeric))
    } else {
        known || words.is_empty()
    }
}

/// A bare number that could be a protocol's.
pub struct Number {
    pub value: u8,
    /// Whether it opens the query, rather than ends it.
    pub leads: bool,
    /// The query without it.
    pub rest: String,
}

pub fn protocol(grid: &Grid, query: &str) -> Option<Number> {
    let exists = |number: &u8| {
        grid.protocols()
            .any(|protocol| protocol.number() == Some(*number))
            || grid
                .table()
                .gaps
                .iter()
                .any(|gap| gap.touches(*number, None))
    };
    let mut words = tokens(query);
    words.retain(|token| !matches!(token.folded.as_str(), "protocole" | "protocol"));
    let (first, last) = (words.first()?, words.last()?);
    let ends = [
        (first, true, first.span.end..query.len()),
        (last, false, first.span.start..last.span.start),
    ];
    ends.into_iter().find_map(|(token, leads, rest)| {
        let value = token.figure()?.bare().filter(exists)?;
        Some(Number {
            value,
            leads,
            rest: query[rest].to_owned(),
        })
    })
}

/// Where `query` names priorities of the grid (`p0`, `P 2E`, `priorité 1`), and their ranks.
fn priorities(grid: &Grid, query: &str) -> Vec<(Range<usize>, Vec<usize>)> {
    let named = |typed: &str| {
        let number = priority_number(typed);
        let is_named = |it: &&Priority| {
            number.is_some() && priority_number(&it.label().to_lowercase()) == number
        };
        grid.priorities()
            .iter()
            .filter(is_named)
            .map(|it| it.rank)
            .collect::<Vec<_>>()
    };
    let mut words = token::scan(query);
    words.retain(|token| token.kind != Kind::Sign);
    let mut found = Vec::new();
    for (at, word) in words.iter().enumerate() {
        let pair = words
            .get(at + 1)
            .filter(|_| PRIORITY_WORDS.contains(&word.folded.as_str()));
        let span = word.span.start..pair.unwrap_or(word).span.end;
        let ranks = named(&format!(
            "{}{}",
            word.folded,
            pair.map_or("", |it| &it.folded)
        ));
        if !ranks.is_empty()
            && found
                .last()
                .is_none_or(|(last, _): &(Range<usize>, _)| last.end <= span.start)
        {
            found.push((span, ranks));
        }
    }
    found
}

const PRIORITY_WORDS: [&str; 6] = ["priorite", "priority", "prio", "pri", "pr", "p"];

/// The `2e` of `p2e`, and the `2` of `pri 2 q`.
fn priority_number(label: &str) -> Option<String> {
    let rest = PRIORITY_WORDS
        .iter()
        .find_map(|word| label.strip_prefix(word))?;
    let number = rest.split_whitespace().next()?;
    number
        .starts_with(|c: char| c.is_ascii_digit())
        .then(|| number.to_owned())
}
