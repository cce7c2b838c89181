//! Splits a query into its code, its filter and its words. Nothing here is fuzzy.

use std::ops::Range;

use super::code::{self, TypedCode};
use super::code_prefix::{CodeMatches, NamedEntries};
use super::filter::Filter;
use crate::grid::{Grid, Level, Priority, Spelled};
use crate::search::language::lists::LISTS;
use crate::search::language::scanner;
use crate::search::language::token::{Kind, Token};

const PRIORITY_WORDS: [&str; 6] = ["priorite", "priority", "prio", "pri", "pr", "p"];

pub struct ParsedInput<'t> {
    pub text: &'t str,
    pub code: Option<TypedCode>,
    /// The entries whose codes are names that the whole query spells or starts.
    pub named: CodeMatches,
    pub filter: Filter,
    /// The scanned tokens that are neither code nor filter.
    pub rest: Vec<Token>,
    /// The protocols that a bare number in `rest` could stand for.
    pub protocols: Vec<u8>,
}

impl<'t> ParsedInput<'t> {
    pub fn read(grid: &Grid, named: &NamedEntries, text: &'t str) -> Self {
        let scanned = scanner::scan(text);
        let mut input = Self {
            text,
            code: code::find(grid, text, &scanned),
            named: named.find(grid, text.trim_end()),
            filter: Filter::default(),
            rest: scanned,
            protocols: grid.protocol_numbers().collect(),
        };
        match &input.code {
            Some(typed) => input.remove(typed.span.clone()),
            None => input.take_filter(grid),
        }
        if input.code.is_some() || input.filter.protocol.is_some() {
            input.protocols.clear();
        }
        input
    }

    pub fn has_words(&self) -> bool {
        self.rest.iter().any(|token| token.kind != Kind::Sign)
    }

    fn remove(&mut self, span: Range<usize>) {
        self.rest.retain(|token| !span.contains(&token.span.start));
    }

    fn take_filter(&mut self, grid: &Grid) {
        // `10-34` is no range of ages. A disposition such as `NA` may be the start of a word.
        let mut dispositions = grid.table().dispositions.iter().map(|it| &it.id);
        let is_typed = |id: &&String| id.eq_ignore_ascii_case(self.text.trim()) && id.contains('-');
        if let Some(id) = dispositions.find(is_typed) {
            self.filter.disposition = Some(id.clone());
            return self.rest.clear();
        }
        while let Some((span, ranks)) = priority(grid, &self.rest) {
            self.filter.priorities.extend(ranks);
            self.remove(span);
        }
        (self.rest).retain(|token| !matches!(token.folded.as_str(), "protocole" | "protocol"));
        self.take_protocol(grid);
    }

    /// Moves into the filter a leading level (`17D`), or a protocol's number that no significant
    /// word follows: `17 de` may become `17 delta`. Matching decides about a number with other
    /// words.
    fn take_protocol(&mut self, grid: &Grid) {
        let Some((first, others)) = self.rest.split_first() else {
            return;
        };
        let text = &self.text[first.span.start..];
        let is_minor =
            |it: &Token| it.kind != Kind::Word || it.folded.len() == 1 && it.folded != "m";
        // `2e degré`
        if LISTS.canonical(&first.folded).is_some() && !others.is_empty() {
            return;
        }
        let (protocol, level, end) = match Spelled::leading(text) {
            Some((Spelled::Level(number, level), words))
                if is_level(grid, text, number, level, words) =>
            {
                (number, Some(level), self.text.len() - words.len())
            }
            Some((Spelled::Protocol(number) | Spelled::Level(number, _), _))
                if self.protocols.contains(&number)
                    && first.folded.parse() == Ok(number)
                    && others
                        .iter()
                        .all(|it| is_minor(it) && !is_part_of_figure(it)) =>
            {
                (number, None, self.text.len())
            }
            _ => return,
        };
        (self.filter.protocol, self.filter.level) = (Some(protocol), level);
        self.remove(0..end);
    }
}

fn is_part_of_figure(token: &Token) -> bool {
    token
        .folded
        .starts_with(|c: char| c.is_ascii_digit() || matches!(c, '%' | '+'))
}

/// Whether `17 a` or `17 d` in `text` is a level, rather than the start of `17 ans` or `17 d'un`.
fn is_level(grid: &Grid, text: &str, number: u8, level: Level, words: &str) -> bool {
    let spelt = text[..text.len() - words.len()].trim();
    let is_lone_letter = spelt
        .rsplit_once(' ')
        .is_some_and(|(_, letter)| letter.len() == 1);
    let filter = Filter {
        protocol: Some(number),
        level: Some(level),
        ..Filter::default()
    };
    let exists = grid.determinants().any(|entry| filter.admits(entry))
        || grid.table().gaps.iter().any(|gap| filter.names(gap));
    if is_lone_letter {
        exists
            && (words.is_empty() || level != Level::A && words.starts_with(char::is_alphanumeric))
    } else {
        exists || words.is_empty()
    }
}

/// The first span of `scanned` that names priorities of the grid (`p0`, `P 2E`, `priorité 1`), and
/// their ranks.
fn priority(grid: &Grid, scanned: &[Token]) -> Option<(Range<usize>, Vec<usize>)> {
    scanned.iter().enumerate().find_map(|(at, word)| {
        let second = scanned[at + 1..].iter().find(|it| it.kind != Kind::Sign);
        let second = second.filter(|_| PRIORITY_WORDS.contains(&word.folded.as_str()));
        let typed = [word.folded.as_str(), second.map_or("", |it| &it.folded)].concat();
        let number = priority_number(&typed)?;
        let is_named = |it: &&Priority| priority_number(&it.label().to_lowercase()) == Some(number);
        let ranks: Vec<_> = grid
            .priorities()
            .iter()
            .filter(is_named)
            .map(|it| it.rank)
            .collect();
        (!ranks.is_empty()).then(|| (word.span.start..second.unwrap_or(word).span.end, ranks))
    })
}

/// The `2e` of `p2e`, and the `2` of `pri 2 q`.
fn priority_number(label: &str) -> Option<&str> {
    let rest = PRIORITY_WORDS
        .iter()
        .find_map(|word| label.strip_prefix(word))?;
    let number = rest.split_whitespace().next()?;
    number
        .starts_with(|c: char| c.is_ascii_digit())
        .then_some(number)
}
