//! Stage 2: finds the layout, which is where each table starts and what each column holds.
//!
//! ```text
//! sheet ─prefix, list→ sheet ─header, columns→ sections ─ambiguity→ a refusal, or warnings
//! ```

mod ambiguity;
mod columns;
mod header;
mod list;
mod prefix;
mod sample;
mod section;

pub use columns::Layout;
pub use section::Section;

use super::cells::{Line, Sheet, letters};
use super::field::Role;
use super::options::ImportOptions;
use super::report::{ColumnUse, ImportReport, SkipReason};
use super::value::{self, excerpt, same};
use crate::error::Result;
use crate::text::{self, Text, import as say};

/// How many columns the best header of `sheet` names.
pub fn score(sheet: &Sheet, options: &ImportOptions) -> usize {
    let sections = section::cut(sheet, options.columns).into_iter();
    sections.map(|it| it.layout.score()).max().unwrap_or(0)
}

/// Keeps the sheets that are to be read, with each code in a cell of its own and without a prefix.
pub fn prepare(
    sheets: &mut Vec<Sheet>,
    wanted: Option<&str>,
    report: &mut ImportReport,
) -> Result<()> {
    let name = |sheet: &Sheet| sheet.name.clone().unwrap_or_default();
    if let Some(wanted) = wanted {
        let names: Vec<_> = sheets.iter().filter_map(|it| it.name.as_deref()).collect();
        let unknown = text::files::with_suggestion(say::unknown_sheet(wanted), wanted, &names);
        let found = sheets.iter().position(|it| same(&name(it), wanted));
        *sheets = vec![sheets.swap_remove(found.ok_or(unknown)?)];
    }
    sheets.retain(|sheet| !sheet.lines.is_empty());
    for hidden in sheets.extract_if(.., |sheet| sheet.hidden && wanted.is_none()) {
        report.warn(say::hidden_sheet(name(&hidden)));
    }
    for sheet in sheets {
        if prefix::strip(sheet) {
            report.warn(text::import_report::code_prefix(&sheet.code_prefix));
        }
        list::split(sheet)?;
    }
    Ok(())
}

/// The sections that hold the grid.
pub fn find<'s>(
    sheets: &'s [Sheet],
    options: &ImportOptions,
    report: &mut ImportReport,
) -> Result<Vec<Section<'s>>> {
    let mut sections: Vec<Section> = Vec::new();
    for sheet in sheets {
        let mut found = section::cut(sheet, options.columns);
        if found.is_empty() {
            found.extend(sections.last().and_then(|last| last.continued_on(sheet)));
        }
        match found.split_first() {
            Some((first, later)) => {
                report.skip_all(sheet, first.above, SkipReason::AboveHeader);
                for section in later {
                    report.skip_all(sheet, section.header, SkipReason::RepeatedHeader);
                }
            }
            None => report.skip_sheet(sheet),
        }
        sections.extend(found);
    }
    if sections.is_empty() {
        return Err(no_header(sheets, options).into());
    }
    sections.retain(|section| !section.lines.is_empty());
    let is_ranked = |section: &Section| section.layout.has(Role::Priority);
    if sections.iter().any(is_ranked) {
        for other in sections.extract_if(.., |section| !is_ranked(section)) {
            report.skip_all(other.sheet, other.lines, SkipReason::NoPriorityColumn);
        }
    }
    for section in &sections {
        ambiguity::refuse(section, options)?;
        ambiguity::warnings(section).for_each(|it| report.warn(it));
        describe(&section.layout, report);
    }
    Ok(sections)
}

/// Says what was looked for, and shows the row that is most like a header.
fn no_header(sheets: &[Sheet], options: &ImportOptions) -> Text {
    let lines = || sheets.iter().flat_map(|sheet| &sheet.lines);
    let widest = lines().take(20).map(|line| line.texts().count()).max();
    let Some(likeliest) = lines().find(|line| Some(line.texts().count()) == widest) else {
        return say::EMPTY.clone();
    };
    let filled = likeliest.cells.iter().enumerate();
    let filled = filled.filter(|(_, cell)| !cell.is_blank()).take(20);
    let cells = filled.map(|(at, cell)| format!("{} = {}", letters(at), excerpt(&cell.text)));
    let width = sheets.iter().map(Sheet::width).max().unwrap_or(0);
    let headers = || lines().filter(|it| value::row_code(it.texts()).is_none());
    let absent = options.columns.iter().map(|it| &it.column).find(|name| {
        let mut texts = headers().flat_map(Line::texts);
        name.letter(width).is_none() && !texts.any(|text| name.is_header(text))
    });
    let cause = absent.map_or(say::NO_HEADER.clone(), |it| say::unknown_header(&it.text));
    let seen = say::row_reads(likeliest.line.max(1), text::join(cells, ", "));
    text::join([cause, seen], "\n")
}

fn describe(layout: &Layout, report: &mut ImportReport) {
    for (at, column) in layout.columns.iter().enumerate() {
        let field = column.field.filter(|field| field.role != Role::Ignore);
        let used = field.map(|field| ColumnUse {
            column: letters(at),
            header: column.header.clone(),
            field: field.to_string(),
        });
        let new = used.filter(|it| !report.columns.contains(it));
        report.columns.extend(new);
    }
}
