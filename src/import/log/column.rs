//! Finds a log's column of codes from its first rows. No message shows a cell below the header.

use std::collections::BTreeMap;

use crate::error::Result;
use crate::grid::Spelled;
use crate::grid::usage::LoggedCode;
use crate::import::cells::{Line, Sheet, letters};
use crate::import::field::{HeaderField, KEYWORD_MATCH, Role};
use crate::import::options::ColumnName;
use crate::import::value::{self, excerpt, split_prefix};
use crate::text::{self, Text, import, usage as say};

/// Where a log keeps each call's code.
pub struct CodeColumn {
    /// One column, or those of the protocol, the level, the number and the suffix.
    pub parts: Vec<usize>,
    /// The header of the first part; empty if the log has none.
    pub header: String,
    /// The position of the first call among the sample's lines.
    pub first_line: usize,
    /// What the agency writes before its codes.
    prefix: String,
}

/// An MPDS code, or one that stops at its level. A wording may follow, where `may_be_worded`.
pub fn mpds_code(text: &str, may_be_worded: bool) -> Option<LoggedCode> {
    let first_word = text.split([' ', '_']).next().filter(|_| may_be_worded);
    let level = |text| match Spelled::leading(text)? {
        (Spelled::Level(protocol, level), "") => Some(LoggedCode::Level(protocol, level)),
        _ => None,
    };
    match value::leading_code(text) {
        Some(coded) => {
            (coded.doubtful_suffix(text).is_none()).then_some(LoggedCode::Whole(coded.code))
        }
        None => level(text).or_else(|| level(first_word?)),
    }
}

/// The code that the cells of its parts spell.
pub fn joined<'t>(parts: impl Iterator<Item = &'t str>) -> String {
    let filled = parts.filter(|it| !value::is_placeholder(it));
    filled
        .map(value::whole_number)
        .collect::<Vec<_>>()
        .join(" ")
}

impl CodeColumn {
    /// Finds the column of codes. `is_name` recognises the grid's named codes. Two columns that
    /// hold different codes are an error.
    pub fn find(
        sheet: &Sheet,
        chosen: Option<&ColumnName>,
        is_name: &dyn Fn(&str) -> bool,
    ) -> Result<Option<Self>> {
        // A bare number, or "MED-1A", is more likely something else than a code.
        let is_code = |text: &str| {
            let named = !value::is_digits(text) && is_name(text);
            named
                || mpds_code(text, false).is_some()
                || value::leading_code(split_prefix(text).1).is_some()
        };
        let first_code = sheet.lines.iter().position(|it| it.texts().any(is_code));
        let header = header(
            &sheet.lines[..first_code.unwrap_or(sheet.lines.len())],
            chosen,
        );
        let headers = header.map_or(Line::default(), |at| sheet.lines[at].clone());
        let first_line = header.map_or_else(|| titles(sheet, first_code), |at| at + 1);
        let calls = &sheet.lines[first_line..];
        let parts = match chosen {
            Some(name) => named(sheet, &headers, name)?.map(|at| vec![at]),
            None => {
                let by_cells = by_cells(calls, &headers, &is_code)?.map(|at| vec![at]);
                by_cells.or_else(|| by_headers(&headers))
            }
        };
        Ok(parts.map(|parts| Self {
            header: headers.text(parts[0]).to_owned(),
            prefix: prefix(calls, parts[0]),
            first_line,
            parts,
        }))
    }

    pub fn without_prefix<'t>(&self, text: &'t str) -> &'t str {
        let (prefix, code) = split_prefix(text);
        if prefix.eq_ignore_ascii_case(&self.prefix) {
            code
        } else {
            text
        }
    }

    /// `sheet "2025", B "TYCOD"`
    pub fn name(&self, sheet: &Sheet) -> Text {
        let first = import::column(letters(self.parts[0]), &self.header);
        let others = self.parts[1..].iter().map(|&at| text::plain(letters(at)));
        let parts = text::join([first].into_iter().chain(others), " + ");
        text::join(sheet.name.iter().map(import::sheet).chain([parts]), ", ")
    }
}

pub fn not_found(sheet: &Sheet, chosen: Option<&ColumnName>) -> Text {
    let cause = chosen.map_or(say::NO_CODE_COLUMN.clone(), |it| {
        import::unknown_header(&it.text)
    });
    // Only a line with a header that grille knows is surely not a call.
    let headers = header(&sheet.lines, None).map(|at| &sheet.lines[at]);
    let headers = headers.filter(|line| {
        line.texts()
            .any(|it| HeaderField::from_header(it).is_some())
    });
    let seen =
        headers.map(|line| say::headers(text::join(line.texts().take(30).map(excerpt), ", ")));
    text::join([cause].into_iter().chain(seen), "\n")
}

/// The position of the header among the lines above the first code. A call has a date or a
/// number in it, and a title has fewer cells than the header.
fn header(lines: &[Line], chosen: Option<&ColumnName>) -> Option<usize> {
    let is_wordy = |line: &Line| {
        !line
            .texts()
            .any(|it| it.starts_with(|c: char| c.is_ascii_digit()))
    };
    let is_named =
        |line: &Line| chosen.is_some_and(|name| line.texts().any(|it| name.is_header(it)));
    let width = lines.iter().map(|line| line.texts().count()).max()?;
    let candidates = lines.iter().enumerate().take(20);
    let candidates = candidates
        .filter(|(_, it)| is_named(it) || (is_wordy(it) && 2 * it.texts().count() > width));
    let likelihood = |&(_, line): &(usize, &Line)| {
        let names_codes = line.texts().any(|it| names_role(it, Role::Code));
        (is_named(line), line.texts().count(), names_codes)
    };
    candidates.rev().max_by_key(likelihood).map(|(at, _)| at)
}

/// How many lone titles stand above the calls of a log without a header.
fn titles(sheet: &Sheet, first_code: Option<usize>) -> usize {
    let first_row = sheet.lines.iter().position(Line::has_several_texts);
    first_row.unwrap_or(0).min(first_code.unwrap_or(usize::MAX))
}

fn names_role(header: &str, role: Role) -> bool {
    HeaderField::from_header(header).is_some_and(|(field, _)| field.role == role)
}

fn named(sheet: &Sheet, headers: &Line, name: &ColumnName) -> Result<Option<usize>> {
    let headed = headers.cells.iter().position(|it| name.is_header(&it.text));
    match (name.letter(sheet.width()), headed) {
        (Some(lettered), Some(headed)) if lettered != headed => {
            let [lettered, headed] =
                [lettered, headed].map(|at| import::column(letters(at), headers.text(at)));
            Err(import::letter_or_header("code", &name.text, lettered, headed).into())
        }
        (lettered, headed) => Ok(lettered.or(headed)),
    }
}

/// The column that holds the most codes. It is an error if another holds many codes that differ.
fn by_cells(
    calls: &[Line],
    headers: &Line,
    is_code: &dyn Fn(&str) -> bool,
) -> Result<Option<usize>> {
    let width = calls.iter().map(|line| line.cells.len()).max().unwrap_or(0);
    let cells = |at| calls.iter().map(move |line| line.text(at));
    let counts: Vec<_> = (0..width)
        .map(|at| cells(at).filter(|it| is_code(it)).count())
        .collect();
    let most = counts.iter().copied().max().unwrap_or(0);
    // Unit 12A and apartment 3B look like codes that stop at their level.
    let is_sure = |&at: &usize| {
        names_role(headers.text(at), Role::Code)
            || cells(at).any(|it| {
                is_code(it) && !matches!(mpds_code(it, false), Some(LoggedCode::Level(..)))
            })
    };
    let mut rivals: Vec<_> = (0..width)
        .filter(|&at| counts[at] > 0 && 10 * counts[at] >= most)
        .collect();
    if rivals.iter().any(is_sure) {
        rivals.retain(is_sure);
    }
    let codes = |at| cells(at).map(|it| mpds_code(it, true).ok_or(it));
    match rivals[..] {
        [first, ref others @ ..] if others.iter().any(|&at| codes(at).ne(codes(first))) => {
            let names = rivals
                .iter()
                .map(|&at| import::column(letters(at), headers.text(at)));
            Err(say::rival_columns(text::join(names, ", ")).into())
        }
        _ => Ok(rivals.first().copied()),
    }
}

/// Where no cell holds a code: the columns of its parts, or else one that is plainly headed "code".
fn by_headers(headers: &Line) -> Option<Vec<usize>> {
    let column = |role| {
        headers.cells.iter().position(|cell| {
            HeaderField::from_header(&cell.text)
                .is_some_and(|(it, rank)| it.role == role && rank < KEYWORD_MATCH)
        })
    };
    let (Some(protocol), Some(level)) = (column(Role::Protocol), column(Role::Level)) else {
        return column(Role::Code).map(|at| vec![at]);
    };
    // "No." before the protocol counts the calls.
    let number = [Role::Number, Role::Code]
        .into_iter()
        .filter_map(column)
        .find(|&at| at > level);
    let suffix = column(Role::Suffix).filter(|_| number.is_some());
    Some(
        [protocol, level]
            .into_iter()
            .chain(number)
            .chain(suffix)
            .collect(),
    )
}

/// The prefix that most of the column's codes have, which may be none.
fn prefix(calls: &[Line], at: usize) -> String {
    let mut counts = BTreeMap::<_, usize>::new();
    for (prefix, code) in calls.iter().map(|line| split_prefix(line.text(at))) {
        *counts.entry(prefix.to_uppercase()).or_default() +=
            usize::from(mpds_code(code, true).is_some());
    }
    let commonest = counts.into_iter().rev().max_by_key(|&(_, count)| count);
    commonest.unwrap_or_default().0
}
