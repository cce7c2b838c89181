//! What a column's cells say that it holds, where its header could mean several things.

use std::collections::{HashMap, HashSet};

use crate::grid::Mpds;
use crate::import::cells::Line;
use crate::import::value::{self, Heading};

/// A column, on some of the lines under its header.
#[derive(Clone, Copy)]
pub struct ColumnSample<'s> {
    pub lines: &'s [Line],
    pub at: usize,
}

impl<'s> ColumnSample<'s> {
    /// The cells that are not blank, each with its line. Heading rows are left out.
    pub fn cells(self) -> impl Iterator<Item = (&'s str, &'s Line)> + Clone {
        let rows = self.lines.iter().filter(|it| it.has_several_texts());
        let cells = rows.map(move |line| (line.text(self.at), line));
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

    /// Whether any line of the sample holds a whole code in one cell.
    pub fn is_beside_codes(self) -> bool {
        self.lines.iter().any(|line| whole_code(line).is_some())
    }

    /// Whether the column's numbers nearly all match the whole codes on their lines, if there are
    /// any.
    pub fn agrees_with_codes(self) -> bool {
        let agreements = self.cells().filter_map(|(text, line)| {
            Some(value::first_digits(text)?.parse() == Ok(whole_code(line)?.number))
        });
        let (agree, disagree): (Vec<_>, Vec<_>) = agreements.partition(|&agrees| agrees);
        disagree.len() <= agree.len() / 4
    }

    /// Whether the column holds numbers that always go up. Determinants' numbers start again at
    /// each level.
    pub fn is_ascending(self) -> bool {
        let numbers = self
            .cells()
            .filter_map(|(text, _)| value::whole_number(text).parse::<u32>().ok());
        self.mostly(|it| value::is_digits(value::whole_number(it)))
            && numbers.is_sorted_by(|a, b| a < b)
    }

    pub fn is_levels(self) -> bool {
        self.mostly(|text| value::level(text).is_some())
    }

    pub fn is_protocols(self) -> bool {
        self.mostly(|text| Heading::read(text).number.is_some())
    }

    /// Whether the column reads like priorities. A bare number counts only beside a code of another
    /// protocol. The first line must be an entry, since the colours of a legend are not priorities.
    pub fn is_scale(self) -> bool {
        let is_entry = |line: &Line| {
            (line.texts()).any(|it| value::leading_code(it).is_some() || value::level(it).is_some())
        };
        self.cells().next().is_some_and(|(_, line)| is_entry(line))
            && self.mostly_with_line(|text, line| match text.parse::<u8>() {
                Ok(number) => whole_code(line).is_some_and(|it| it.protocol != number),
                Err(_) => value::is_priority_name(text),
            })
    }

    /// Whether the column lists a few values once each, as a legend does.
    pub fn is_legend(self) -> bool {
        let distinct: HashSet<_> = self.cells().map(|(text, _)| text).collect();
        distinct.len() == self.cells().count() && distinct.len() < self.lines.len()
    }

    /// Whether the column mostly changes between the determinants of a protocol, as a wording does.
    pub fn varies_within_protocols(self) -> bool {
        let (changed, kept) = self.changes_within_protocols();
        changed > kept
    }

    /// Whether the column never changes within a protocol, as a title does not.
    pub fn is_constant_within_protocols(self) -> bool {
        matches!(self.changes_within_protocols(), (0, 1..))
    }

    /// How often the column changes between two determinants of a protocol, and how often it does
    /// not.
    fn changes_within_protocols(self) -> (usize, usize) {
        let mut last = HashMap::new();
        let changes = self.cells().filter_map(|(text, line)| {
            let code = value::row_code(line.texts())?.with_suffix(None);
            let (code_before, text_before) = last.insert(code.protocol, (code, text))?;
            (code_before != code).then_some(text_before != text)
        });
        let (changed, kept): (Vec<_>, Vec<_>) = changes.partition(|&changed| changed);
        (changed.len(), kept.len())
    }
}

fn whole_code(line: &Line) -> Option<Mpds> {
    line.texts().find_map(value::mpds)?.mpds()
}
