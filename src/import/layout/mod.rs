//! Cuts sheets into sections: the lines under one header.

pub mod columns;
mod content;
pub mod field;

use std::collections::HashSet;

use crate::error::Result;
use crate::import::ImportOptions;
use crate::import::cells::sheet::{Line, Location, Sheet, excerpt, fold, letters};
use crate::import::report::{ColumnUse, ImportReport, SkipReason};
use crate::import::value;
use crate::text::{self, Text, import as say};
use columns::{ColumnChoices, HeadedColumn, Layout, same};
use content::is_rank;
use field::{Role, may_rank};

#[derive(Debug)]
pub struct Section<'s> {
    pub sheet: &'s Sheet,
    pub layout: Layout,
    /// The titles above a sheet's first header.
    pub above: &'s [Line],
    header: &'s [Line],
    pub lines: &'s [Line],
}

impl<'s> Section<'s> {
    pub fn place(&self, line: &'s Line) -> Location<'s> {
        Location {
            sheet: self.sheet,
            line,
            column: None,
        }
    }

    /// The cells under the columns of `role`.
    pub fn texts(&self, role: Role) -> impl Iterator<Item = &'s str> {
        let columns = self.layout.all(role);
        let cells =
            columns.flat_map(|(at, _)| self.lines.iter().map(move |line| line.cell(Some(at))));
        cells
            .filter(|cell| !cell.is_blank())
            .map(|cell| cell.text.as_str())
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

    /// Whether a column that is not understood could be the priority. Beside MPDS codes, any could.
    fn may_hide_priorities(&self) -> bool {
        let is_mpds = !self.layout.has(Role::Code)
            || self.texts(Role::Code).any(|it| value::mpds(it).is_some());
        let is_suspect = |at: usize, text: &str| match self.layout.columns.get(at) {
            Some(HeadedColumn {
                field: Some(field),
                header,
            }) => match field.role {
                Role::Level => is_mpds && value::level(text).is_none(),
                Role::Title => may_rank(header) && (is_mpds || is_rank(text)),
                _ => false,
            },
            Some(column) if !column.header.is_empty() => is_mpds || value::is_p_number(text),
            _ => value::is_p_number(text),
        };
        let mut cells = self
            .lines
            .iter()
            .flat_map(|line| line.cells.iter().enumerate());
        cells.any(|(at, cell)| !cell.is_blank() && is_suspect(at, &cell.text))
    }

    /// A sheet without a header goes on with this table, if its codes and priorities line up.
    fn continued_on(&self, sheet: &'s Sheet) -> Option<Self> {
        let next = Self {
            sheet,
            layout: self.layout.clone(),
            above: &[],
            header: &[],
            lines: &sheet.lines,
        };
        let known: HashSet<_> = self.texts(Role::Priority).collect();
        let [code, priority] = [Role::Code, Role::Priority].map(|it| self.layout.column(it));
        let fits = |line: &Line| {
            value::mpds(&line.cell(code).text).is_some()
                && known.contains(line.cell(priority).text.as_str())
        };
        let is_as_wide = |line: &Line| line.cells.len() <= self.layout.columns.len();
        let is_coded = |line: &Line| value::mpds(&line.cell(code).text).is_some();
        // A line of several cells above the codes is a header of its own, though an unknown one.
        let first = sheet.lines.iter().find(|it| it.texts().nth(1).is_some())?;
        (is_coded(first) && is_as_wide(first) && sheet.lines.iter().any(fits)).then_some(next)
    }

    fn ranks(&self) -> bool {
        self.layout.has(Role::Priority)
    }
}

/// How many columns the best header of `sheet` names.
pub fn merit(sheet: &Sheet, options: &ImportOptions) -> usize {
    let sections = cut(sheet, options).into_iter();
    sections.map(|it| it.layout.score()).max().unwrap_or(0)
}

/// The sections that hold the grid.
pub fn find<'s>(
    sheets: &'s [Sheet],
    options: &ImportOptions,
    report: &mut ImportReport,
) -> Result<Vec<Section<'s>>> {
    let sheets = chosen(sheets, options.sheet, report)?;
    let mut sections = Vec::new();
    for &sheet in &sheets {
        let mut found = cut(sheet, options);
        if found.is_empty() {
            found.extend(
                sections
                    .last()
                    .and_then(|last: &Section<'s>| last.continued_on(sheet)),
            );
        }
        if found.is_empty() {
            let name = sheet.name.as_ref();
            report
                .warnings
                .extend(name.map(|name| say::sheet_without_header(name, sheet.lines.len())));
        }
        for (index, section) in found.iter().enumerate() {
            let repeated = if index == 0 { &[] } else { section.header };
            for (lines, reason) in [
                (section.above, SkipReason::AboveHeader),
                (repeated, SkipReason::RepeatedHeader),
            ] {
                lines
                    .iter()
                    .for_each(|line| report.skip(section.place(line), reason));
            }
        }
        sections.extend(found);
    }
    if sections.is_empty() {
        return Err(no_header(&sheets, options).into());
    }
    sections.retain(|section| !section.lines.is_empty());
    if sections.iter().any(Section::ranks) {
        for aside in sections.extract_if(.., |section| !section.ranks()) {
            aside
                .lines
                .iter()
                .for_each(|line| report.skip(aside.place(line), SkipReason::NoPriorityColumn));
        }
    }
    for section in &sections {
        if let Some(at) = section.layout.second_table(section.lines) {
            return Err(say::side_by_side(letters(at)).into());
        }
        check_priority_column(section, options)?;
        describe(&section.layout, report);
    }
    Ok(sections)
}

fn chosen<'s>(
    sheets: &'s [Sheet],
    wanted: Option<&str>,
    report: &mut ImportReport,
) -> Result<Vec<&'s Sheet>> {
    let name = |sheet: &'s Sheet| sheet.name.as_deref().unwrap_or_default();
    if let Some(wanted) = wanted {
        let names: Vec<_> = sheets.iter().filter_map(|it| it.name.as_deref()).collect();
        let unknown = || text::files::with_suggestion(say::unknown_sheet(wanted), wanted, &names);
        let found = sheets.iter().find(|sheet| same(name(sheet), wanted));
        return Ok(vec![found.ok_or_else(unknown)?]);
    }
    let filled = sheets.iter().filter(|sheet| !sheet.lines.is_empty());
    let (hidden, shown): (Vec<_>, Vec<_>) = filled.partition(|sheet| sheet.hidden);
    report.warnings.extend(
        hidden
            .into_iter()
            .map(|sheet| say::hidden_sheet(name(sheet))),
    );
    Ok(shown)
}

fn cut<'s>(sheet: &'s Sheet, options: &ImportOptions) -> Vec<Section<'s>> {
    let (choices, lines) = (
        ColumnChoices::new(options.columns, sheet),
        sheet.lines.as_slice(),
    );
    let (mut headers, mut at) = (Vec::new(), 0);
    while at < lines.len() {
        let layout = choices.header(&lines[at..]);
        let height = layout.as_ref().map_or(1, |layout| layout.height);
        headers.extend(layout.map(|layout| (at, layout)));
        at += height;
    }
    if headers.is_empty() {
        headers.extend(choices.headless(lines).map(|layout| (0, layout)));
    }
    let ends: Vec<_> = headers
        .iter()
        .skip(1)
        .map(|(at, _)| *at)
        .chain([lines.len()])
        .collect();
    let sections = headers.into_iter().zip(ends).enumerate();
    let section = |(index, ((at, layout), end)): (usize, ((usize, Layout), usize))| Section {
        sheet,
        above: if index == 0 { &lines[..at] } else { &[] },
        header: &lines[at..at + layout.height],
        lines: &lines[at + layout.height..end],
        layout,
    };
    sections.map(section).collect()
}

/// Says what was looked for, and shows the row that is most like a header.
fn no_header(sheets: &[&Sheet], options: &ImportOptions) -> Text {
    let lines = || sheets.iter().flat_map(|sheet| &sheet.lines);
    let widest = lines().take(20).map(|line| line.texts().count()).max();
    let Some(likeliest) = lines().find(|line| Some(line.texts().count()) == widest) else {
        return say::EMPTY.clone();
    };
    let cells = likeliest
        .cells
        .iter()
        .enumerate()
        .filter(|(_, cell)| !cell.is_blank());
    let cells = cells
        .take(20)
        .map(|(at, cell)| format!("{} = {}", letters(at), excerpt(&cell.text)));
    let seen = say::row_reads(likeliest.line, text::join(cells, ", "));
    let is_absent = |header: &&String| {
        let is_letter = header.len() <= 2 && header.bytes().all(|b| b.is_ascii_uppercase());
        !is_letter && !lines().flat_map(Line::texts).any(|text| same(text, header))
    };
    let cause = match options.columns.iter().map(|it| &it.header).find(is_absent) {
        Some(header) => say::unknown_header(header),
        None => say::NO_HEADER.clone(),
    };
    text::join([cause, seen], "\n")
}

/// Refuses to choose between priority columns, or to lose one that has an unknown header.
fn check_priority_column(section: &Section, options: &ImportOptions) -> Result<()> {
    let layout = &section.layout;
    if !layout.rivals.is_empty() {
        return Err(say::rival_priorities(layout.rivals.join(" | ")).into());
    }
    let expected = options
        .like
        .is_some_and(|like| !like.priorities().is_empty());
    if !section.ranks() && (expected || section.may_hide_priorities()) {
        let headers = layout
            .columns
            .iter()
            .map(|it| &it.header)
            .filter(|it| !it.is_empty());
        return Err(say::no_priority_column(text::join(headers, " | ")).into());
    }
    Ok(())
}

fn describe(layout: &Layout, report: &mut ImportReport) {
    for (at, column) in layout.columns.iter().enumerate() {
        let Some(field) = column.field.filter(|field| field.role != Role::Ignore) else {
            continue;
        };
        let reading = ColumnUse {
            column: letters(at),
            header: column.header.clone(),
            field: field.to_string(),
        };
        if !report.columns.contains(&reading) {
            report.columns.push(reading);
        }
    }
}
