//! Finds the rows that are headers, and applies the user's `--column` choices to them.

use super::columns::Layout;
use crate::import::cells::{Line, Sheet, SheetForm};
use crate::import::field::{HeaderField, KEYWORD_MATCH, Role, may_name_priority};
use crate::import::options::ColumnMapping;
use crate::import::value;

/// How many lines under a header are looked at to learn what a column holds.
const SAMPLE_LINES: usize = 200;

pub struct HeaderFinder<'a> {
    mappings: &'a [ColumnMapping],
    sheet: &'a Sheet,
    width: usize,
}

impl<'a> HeaderFinder<'a> {
    pub fn new(mappings: &'a [ColumnMapping], sheet: &'a Sheet) -> Self {
        Self {
            mappings,
            sheet,
            width: sheet.width(),
        }
    }

    /// The position of each header among the sheet's lines, and the layout that it gives. A sheet
    /// without one has a layout only if letters describe it, or if it is a list.
    pub fn all(&self) -> Vec<(usize, Layout)> {
        let lines = self.sheet.lines.as_slice();
        let has_letters = (self.mappings.iter()).any(|it| it.column.letter(self.width).is_some());
        let unaided = Self {
            mappings: &[],
            ..*self
        };
        let first_entry = lines.iter().position(holds_entry).unwrap_or(lines.len());
        let (mut found, mut at) = (Vec::<(usize, Layout)>::new(), 0);
        while at < lines.len() && self.sheet.form != SheetForm::List {
            let rest = &lines[at..];
            let repeated = found.last().filter(|(last, layout)| {
                let mut header = lines[*last..*last + layout.height].iter().enumerate();
                header.all(|(at, line)| rest.get(at).is_some_and(|it| it.reads_as(line)))
            });
            // Columns chosen by letter fit any row. So one known word is enough for the top header,
            // but a later one must be recognised without the `--column` choices.
            let layout = match repeated {
                Some((_, layout)) => Some(layout.clone()),
                None if !has_letters => self.header(rest, 2),
                None if found.is_empty() && at < first_entry => self.header(rest, 1),
                None => unaided.header(rest, 2).and_then(|_| self.header(rest, 2)),
            };
            let height = layout.as_ref().map_or(1, |layout| layout.height);
            found.extend(layout.map(|layout| (at, layout)));
            at += height;
        }
        if found.is_empty() {
            let layout = self.layout(Vec::new(), lines);
            found.extend(layout.map(|it| (0, Layout { height: 0, ..it })));
        }
        found
    }

    /// The layout, if `lines` start with a header, on one line or two, that has `needed` known words.
    fn header(&self, lines: &[Line], needed: usize) -> Option<Layout> {
        let (first, below) = lines.split_first().filter(|(it, _)| !holds_entry(it))?;
        let headed = |headers: Vec<String>, below| {
            let known = headers.iter().filter(|header| self.knows(header)).count();
            let filled = headers.iter().filter(|header| !header.is_empty()).count();
            (known >= needed && filled > 1).then(|| self.layout(headers, below))?
        };
        let texts = |line: &Line| line.cells.iter().map(|it| it.text.clone()).collect();
        let alone = headed(texts(first), below);
        let continues = |line: &Line| {
            line.row == first.row + 1 && !holds_entry(line) && line.texts().any(|it| self.knows(it))
        };
        let Some((second, below)) = below.split_first().filter(|(it, _)| continues(it)) else {
            return alone;
        };
        let score = |layout: &Option<Layout>| layout.as_ref().map_or(0, Layout::score);
        let best_single = score(&alone).max(score(&headed(texts(second), below)));
        match headed(stacked(first, second), below) {
            Some(both) if both.score() > best_single => Some(Layout { height: 2, ..both }),
            _ => alone,
        }
    }

    fn knows(&self, header: &str) -> bool {
        let is_named = |it: &ColumnMapping| it.column.is_header(header);
        !header.is_empty()
            && (HeaderField::from_header(header).is_some()
                || may_name_priority(header)
                || self.mappings.iter().any(is_named))
    }

    fn layout(&self, headers: Vec<String>, below: &[Line]) -> Option<Layout> {
        let mut layout = Layout::new(headers);
        if self.sheet.form == SheetForm::List {
            let roles = [Role::Code, Role::Descriptor, Role::Priority];
            for (at, role) in roles.into_iter().enumerate().take(self.width) {
                layout.choose(at, role.plain());
            }
        }
        for ColumnMapping { field, column } in self.mappings {
            let headed = || (layout.columns.iter()).position(|it| column.is_header(&it.header));
            let at = column.letter(self.width).or_else(headed)?;
            layout.choose(at, *field);
        }
        let sample = self.sample(below, &layout);
        layout.recognise(sample, self.sheet);
        // This row is an entry, not a header, if an entry below has the same text as its priority.
        let is_entry = layout.column(Role::Priority).is_some_and(|at| {
            let header = &layout.columns[at].header;
            let mut entries = sample.iter().filter(|line| line.text(at) == header);
            !header.is_empty() && entries.any(holds_entry)
        });
        (layout.is_usable() && !is_entry).then_some(layout)
    }

    /// The first of `lines`, up to one that looks like the header of another table.
    fn sample<'l>(&self, lines: &'l [Line], layout: &Layout) -> &'l [Line] {
        let lines = &lines[..lines.len().min(SAMPLE_LINES)];
        let is_header = |line: &Line| {
            let is_new = |text: &str| layout.columns.iter().all(|it| !it.header.contains(text));
            !holds_entry(line)
                && line.texts().filter(|it| self.knows(it)).nth(2).is_some()
                && line.texts().any(is_new)
        };
        let end = lines.iter().skip(1).position(is_header);
        &lines[..end.map_or(lines.len(), |at| at + 1)]
    }
}

fn holds_entry(line: &Line) -> bool {
    value::row_code(line.texts()).is_some()
}

/// The headers that two lines spell together. An upper cell may span those to its right.
fn stacked(upper: &Line, lower: &Line) -> Vec<String> {
    let mut spanning = "";
    let header = |at| {
        let (above, below) = (upper.text(at), lower.text(at));
        if !above.is_empty() {
            spanning = above;
        }
        if below.is_empty() || below == above {
            return above.to_owned();
        }
        let joined = format!("{spanning} {below}");
        match [&joined, below].map(HeaderField::from_header) {
            [Some(_), None] => joined,
            [Some((_, rank)), Some((own, _))] if rank < KEYWORD_MATCH || own.lang.is_some() => {
                joined
            }
            _ => below.to_owned(),
        }
    };
    let width = upper.cells.len().max(lower.cells.len());
    (0..width).map(header).collect()
}
