//! Cuts a sheet into sections: the lines under one header.

use std::collections::HashSet;

use super::columns::Layout;
use super::header::HeaderFinder;
use super::sample::ColumnSample;
use crate::import::cells::{Line, Sheet};
use crate::import::field::Role;
use crate::import::options::ColumnMapping;
use crate::import::value::{self, fold};

/// One header of a sheet, and the lines under it.
#[derive(Debug)]
pub struct Section<'s> {
    pub sheet: &'s Sheet,
    pub layout: Layout,
    /// The titles above a sheet's first header.
    pub above: &'s [Line],
    pub header: &'s [Line],
    pub lines: &'s [Line],
}

pub fn cut<'s>(sheet: &'s Sheet, mappings: &[ColumnMapping]) -> Vec<Section<'s>> {
    let (headers, lines) = (HeaderFinder::new(mappings, sheet).all(), &sheet.lines);
    let starts: Vec<_> = headers.iter().map(|(at, _)| *at).collect();
    let ends = starts.iter().skip(1).copied().chain([lines.len()]);
    let section = |((at, layout), end): ((usize, Layout), usize)| Section {
        sheet,
        above: if at == starts[0] { &lines[..at] } else { &[] },
        header: &lines[at..at + layout.height],
        lines: &lines[at + layout.height..end],
        layout,
    };
    headers.into_iter().zip(ends).map(section).collect()
}

impl<'s> Section<'s> {
    pub(super) fn column(&self, at: usize) -> ColumnSample<'s> {
        let lines = self.lines;
        ColumnSample { lines, at }
    }

    /// The texts under the columns of `role`.
    pub fn texts(&self, role: Role) -> impl Iterator<Item = &'s str> {
        let columns = self.layout.all(role);
        let texts = columns.flat_map(|(at, _)| self.lines.iter().map(move |line| line.text(at)));
        texts.filter(|text| !text.is_empty())
    }

    /// The edition that a title such as "Version 13.3" gives.
    pub fn edition(&self) -> Option<&'s str> {
        const MAX_BYTES: usize = 32;
        let names_one = |text: &&str| {
            let folded = fold(text);
            text.len() <= MAX_BYTES
                && (folded.starts_with("version ") || folded.starts_with("edition "))
        };
        self.above.iter().flat_map(Line::texts).find(names_one)
    }

    /// `sheet`, which has no header, as a continuation of this section if its codes and priorities
    /// line up.
    pub(super) fn continued_on(&self, sheet: &'s Sheet) -> Option<Self> {
        let known: HashSet<_> = self.texts(Role::Priority).collect();
        let [code, priority] = [Role::Code, Role::Priority].map(|it| self.layout.column(it));
        let is_coded = |line: &Line| value::mpds(&line.cell(code).text).is_some();
        let fits = |line: &Line| is_coded(line) && known.contains(&*line.cell(priority).text);
        // A line of several cells above the codes is a header of its own, though an unknown one.
        let first = sheet.lines.iter().find(|it| it.has_several_texts())?;
        let lines_up = is_coded(first) && first.cells.len() <= self.layout.columns.len();
        (lines_up && sheet.lines.iter().any(fits)).then(|| Self {
            sheet,
            layout: self.layout.clone(),
            above: &[],
            header: &[],
            lines: &sheet.lines,
        })
    }
}
