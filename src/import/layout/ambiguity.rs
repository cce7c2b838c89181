//! Layouts with two plausible readings. Each message names both, and the flag that chooses.

use std::collections::HashSet;

use super::columns::HeadedColumn;
use super::section::Section;
use crate::error::Result;
use crate::import::cells::{Line, letters};
use crate::import::field::{KEYWORD_MATCH, Role, is_outdated, may_name_priority};
use crate::import::options::{ColumnMapping, ImportOptions};
use crate::import::value::{self, fold, is_priority_name, same};
use crate::text::{self, Text, import as say, import_report as tell};

/// Refuses a section whose priorities could come from the wrong column, or be lost.
pub fn refuse(section: &Section, options: &ImportOptions) -> Result<()> {
    let fault = (options.columns.iter())
        .find_map(|mapping| letter_or_header(section, mapping))
        .or_else(|| second_table(section))
        .or_else(|| rival_numbers(section))
        .or_else(|| hidden_priority(section))
        .or_else(|| rival_priorities(section))
        .or_else(|| unrecognised_priority(section, options));
    fault.map_or(Ok(()), |fault| Err(fault.into()))
}

/// Warnings for headers that are clear enough to go on, though another column could have been
/// meant.
pub fn warnings(section: &Section) -> impl Iterator<Item = Text> {
    let (layout, mut warnings) = (&section.layout, Vec::new());
    let recognised = |role| (layout.column(role)).filter(|&at| !layout.columns[at].is_chosen);
    if let Some(used) = recognised(Role::Priority) {
        let others = other_priorities(section, used).into_iter();
        let current = others.filter(|&at| !is_outdated(&layout.columns[at].header));
        let warning =
            |at| tell::other_priorities(name(section, used), name(section, at), letters(at));
        warnings.extend(current.map(warning));
    }
    if let Some(used) = recognised(Role::Descriptor) {
        let others = unused(section).filter(|&at| {
            let claim = layout.columns[at].header_field;
            claim
                .is_some_and(|(field, rank)| field.role == Role::Descriptor && rank < KEYWORD_MATCH)
        });
        let warning = |at| tell::other_wording(name(section, used), name(section, at), letters(at));
        warnings.extend(others.map(warning));
    }
    for (at, column) in layout.columns.iter().enumerate() {
        if section.sheet.hides(at) && !column.is_chosen && !section.column(at).is_blank() {
            warnings.push(match column.field.filter(|it| it.role != Role::Ignore) {
                Some(field) => tell::hidden_column_read(name(section, at), field),
                None => tell::hidden_column_left_out(name(section, at)),
            });
        }
    }
    warnings.into_iter()
}

/// A column's name in a message: `C "Priority"`.
fn name(section: &Section, at: usize) -> Text {
    let header = section.layout.columns.get(at).map_or("", |it| &it.header);
    say::column(letters(at), header)
}

fn names(section: &Section, columns: impl IntoIterator<Item = usize>) -> Text {
    text::join(columns.into_iter().map(|at| name(section, at)), ", ")
}

/// The visible columns that hold something, and have no role.
fn unused(section: &Section) -> impl Iterator<Item = usize> {
    let columns = section.layout.columns.iter().enumerate();
    let free = columns.filter_map(|(at, column)| column.field.is_none().then_some(at));
    free.filter(|&at| !section.sheet.hides(at) && !section.column(at).is_blank())
}

/// The unused columns that read like priorities, and differ from the column `used`.
fn other_priorities(section: &Section, used: usize) -> Vec<usize> {
    // A row whose code is not under its header has slid, and its priority with it.
    let is_straight = |line: &&Line| {
        let is_code = |text: &str| value::mpds(text).is_some();
        let own = section.layout.column(Role::Code);
        own.is_none_or(|at| is_code(line.text(at))) || !line.texts().any(is_code)
    };
    let lines: Vec<_> = section.lines.iter().filter(is_straight).collect();
    let known: HashSet<_> = lines.iter().map(|line| fold(line.text(used))).collect();
    let others = unused(section).filter(|&at| {
        let filled = lines.iter().filter(|line| !line.text(at).is_empty());
        let is_priority = |text| is_priority_name(text) || known.contains(&fold(text));
        let (ranked, rest): (Vec<&&Line>, Vec<_>) = filled.partition(|it| is_priority(it.text(at)));
        ranked.len() > rest.len() && ranked.iter().any(|it| !same(it.text(at), it.text(used)))
    });
    others.collect()
}

/// The error for a `--column` value that is one column's letter and another's header.
fn letter_or_header(
    section: &Section,
    ColumnMapping { field, column }: &ColumnMapping,
) -> Option<Text> {
    let columns = &section.layout.columns;
    let lettered = column.letter(columns.len())?;
    let headed = columns.iter().position(|it| column.is_header(&it.header))?;
    let [by_letter, by_header] = [lettered, headed].map(|at| name(section, at));
    (headed != lettered).then(|| say::letter_or_header(field, &column.text, by_letter, by_header))
}

/// The error for a second table that starts beside the first, under the same headers.
fn second_table(section: &Section) -> Option<Text> {
    let columns = &section.layout.columns;
    let first = (section.layout.column(Role::Code)).filter(|&at| !columns[at].header.is_empty())?;
    let second = (first + 2..columns.len()).find(|&at| {
        let differs = |line: &Line| {
            let [left, right] = [first, at].map(|it| value::mpds(line.text(it)));
            right.is_some() && left != right
        };
        same(&columns[at].header, &columns[first].header) && section.lines.iter().any(differs)
    });
    Some(say::side_by_side(letters(second?)))
}

/// The error for two columns that could each hold the determinant's number, and give different
/// codes.
fn rival_numbers(section: &Section) -> Option<Text> {
    let layout = Some(&section.layout).filter(|it| !it.has(Role::Code))?;
    let used = (layout.column(Role::Number)).filter(|&at| !layout.columns[at].is_chosen)?;
    let rival = unused(section).find(|&at| {
        let (header, column) = (&layout.columns[at], section.column(at));
        (header.names_role(Role::Number) || header.names_role(Role::Code))
            && column.mostly(value::is_code_tail)
            && column
                .cells()
                .any(|(text, line)| value::is_code_tail(text) && text != line.text(used))
    })?;
    Some(say::rival_numbers(names(section, [used, rival])))
}

/// The error for a hidden priority column, which a visible one may have replaced.
fn hidden_priority(section: &Section) -> Option<Text> {
    let layout = &section.layout;
    let used = layout.column(Role::Priority)?;
    if !section.sheet.hides(used) || layout.columns[used].is_chosen {
        return None;
    }
    let mut visible = other_priorities(section, used);
    if visible.is_empty() {
        visible.extend(unused(section));
    }
    (!visible.is_empty())
        .then(|| say::hidden_priority(name(section, used), names(section, visible)))
}

/// The error for several priority columns. "Priority" beats "Response", but nothing tells "Day
/// priority" from "Night priority".
fn rival_priorities(section: &Section) -> Option<Text> {
    let layout = &section.layout;
    let header = |at: usize| &layout.columns[at].header;
    let claims = layout.priority_claims.iter().copied();
    let (plain, other): (Vec<_>, Vec<_>) = claims.partition(|&at| fold(header(at)).contains("pri"));
    let mut rivals = if plain.is_empty() { other } else { plain };
    rivals.sort_unstable();
    let is_settled = layout.columns[layout.column(Role::Priority)?].is_chosen;
    (rivals.len() > 1 && !is_settled).then(|| say::rival_priorities(names(section, rivals)))
}

/// The error for a section with no priority column, where a column that was not understood could be
/// it. Beside MPDS codes, any such column could.
fn unrecognised_priority(section: &Section, options: &ImportOptions) -> Option<Text> {
    let layout = Some(&section.layout).filter(|it| !it.has(Role::Priority))?;
    let is_mpds = !layout.has(Role::Code)
        || section
            .texts(Role::Code)
            .any(|it| value::leading_code(it).is_some());
    let is_suspect = |at: usize, text: &str| match layout.columns.get(at) {
        Some(HeadedColumn {
            field: Some(field),
            header,
            ..
        }) => match field.role {
            Role::Level => is_mpds && value::level(text).is_none(),
            Role::Title => may_name_priority(header) && (is_mpds || is_priority_name(text)),
            _ => false,
        },
        Some(column) if !column.header.is_empty() => is_mpds || value::is_p_number(text),
        _ => value::is_p_number(text),
    };
    let mut cells = (section.lines.iter()).flat_map(|line| line.cells.iter().enumerate());
    let is_expected = (options.like).is_some_and(|like| !like.priorities().is_empty());
    let may_be_lost = cells.any(|(at, cell)| !cell.is_blank() && is_suspect(at, &cell.text));
    let all = names(section, 0..layout.columns.len());
    (is_expected || may_be_lost).then(|| say::no_priority_column(all))
}
