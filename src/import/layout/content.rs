//! What the first cells of a column say that it holds, where its header could mean several things.

use std::collections::{HashMap, HashSet};

use crate::import::cells::sheet::{Line, fold};
use crate::import::value::{self, Heading};

/// A column, on the first lines under its header.
#[derive(Clone, Copy)]
pub struct ColumnSample<'s> {
    pub lines: &'s [Line],
    pub at: usize,
}

impl<'s> ColumnSample<'s> {
    /// Its cells that are not blank, each with its line. A heading row says nothing of a column.
    fn cells(self) -> impl Iterator<Item = (&'s str, &'s Line)> + Clone {
        let rows = self.lines.iter().filter(|it| it.texts().nth(1).is_some());
        let cells = rows.map(move |line| (line.cell(Some(self.at)).text.as_str(), line));
        cells.filter(|(text, _)| !text.is_empty())
    }

    fn mostly_with_line(self, test: impl Fn(&str, &Line) -> bool) -> bool {
        let passed = self.cells().filter(|(text, line)| test(text, line));
        2 * passed.count() > self.cells().count()
    }

    pub fn mostly(self, test: impl Fn(&str) -> bool) -> bool {
        self.mostly_with_line(|text, _| test(text))
    }

    pub fn is_blank(self) -> bool {
        self.cells().next().is_none()
    }

    pub fn has_codes(self) -> bool {
        self.cells().any(|(text, _)| value::mpds(text).is_some())
    }

    pub fn is_levels(self) -> bool {
        self.mostly(|text| value::level(text).is_some())
    }

    pub fn is_protocols(self) -> bool {
        self.mostly(|text| Heading::read(text).number.is_some())
    }

    /// Whether it reads like priorities. A bare number does only beside a code of another protocol.
    /// The first line must be an entry, for the colours of a legend are no priorities.
    pub fn is_scale(self) -> bool {
        let is_entry = |line: &Line| {
            protocol(line).is_some() || line.texts().any(|it| value::level(it).is_some())
        };
        self.cells().next().is_some_and(|(_, line)| is_entry(line))
            && self.mostly_with_line(|text, line| match text.parse::<u8>() {
                Ok(number) => protocol(line).is_some_and(|it| it != number),
                Err(_) => is_rank(text),
            })
    }

    /// Whether it lists a few values once each, as a legend does.
    pub fn is_legend(self) -> bool {
        let distinct: HashSet<_> = self.cells().map(|(text, _)| text).collect();
        distinct.len() == self.cells().count() && distinct.len() < self.lines.len()
    }

    /// Whether it mostly changes from one code of a protocol to the next, which a title does not.
    pub fn varies_within_protocols(self) -> bool {
        let mut last = HashMap::new();
        let changes = (self.cells())
            .filter_map(|(text, line)| Some(last.insert(protocol(line)?, text)? != text));
        let (changed, kept): (Vec<_>, Vec<_>) = changes.partition(|&changed| changed);
        changed.len() > kept.len()
    }
}

fn protocol(line: &Line) -> Option<u8> {
    Some(line.texts().find_map(value::mpds)?.mpds()?.protocol)
}

/// Whether `text` is how centres name a priority: `P1`, `Cat 2`, `Code 3`, `Amber 1`, `Hot`, `ALS`.
pub fn is_rank(text: &str) -> bool {
    const NUMBERED: &str = "p c cat category categorie code pri prio priority priorite";
    const WORDS: &str = "purple red amber orange yellow green blue mauve violet rouge ambre jaune vert bleu \
        hot warm cold als bls emergent urgent routine";
    let folded = fold(text);
    let end = folded.find(|c: char| !c.is_alphabetic());
    let (word, rest) = folded.split_at(end.unwrap_or(folded.len()));
    let rest = rest.trim_start_matches([' ', '-', '.']);
    let is_numbered = rest.len() <= 2 && rest.starts_with(|c: char| c.is_ascii_digit());
    let among = |words: &str| words.split(' ').any(|it| it == word);
    (is_numbered && among(NUMBERED)) || ((is_numbered || rest.is_empty()) && among(WORDS))
}
