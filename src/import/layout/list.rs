//! Makes a table of a plain list, in which each line is a code, its wording and maybe a priority.

use crate::error::Result;
use crate::import::cells::{Cell, Line, Sheet, SheetForm};
use crate::import::value::{self, is_digits, is_priority_name};
use crate::text::import as say;

/// If `sheet` is such a list, moves its wordings to column B and its priorities to column C.
pub fn split(sheet: &mut Sheet) -> Result<()> {
    if sheet.lines.iter().any(Line::has_several_texts) {
        return Ok(());
    }
    let listed = || sheet.lines.iter().filter_map(|it| Some((it, wording(it)?)));
    let count = |test: fn(&str) -> bool| listed().filter(|(_, it)| test(it)).count();
    let (total, ranked) = (listed().count(), count(|it| final_priority(it).is_some()));
    let has_priorities = 2 * ranked > total;
    // Columns that only spaces separate cannot be told from the wording.
    if !has_priorities
        && 2 * count(holds_priority_number) > total
        && let Some((line, _)) = listed().find(|(_, it)| holds_priority_number(it))
    {
        let cause = say::list_has_columns(line.excerpt());
        return Err(sheet.at(line).fault(cause).into());
    }
    if total > 0 {
        sheet.form = SheetForm::List;
        (sheet.lines.iter_mut()).for_each(|line| split_line(line, has_priorities));
    }
    Ok(())
}

fn wording(line: &Line) -> Option<&str> {
    let coded = value::leading_code(line.texts().next()?)?;
    Some(coded.wording).filter(|it| !it.is_empty())
}

fn split_line(line: &mut Line, has_priorities: bool) {
    line.cells.retain(|cell| !cell.whole().is_empty());
    let Some(first) = line.cells.first_mut() else {
        return;
    };
    let text = first.text.clone();
    // A line that has two readings stays whole, and is refused when rows are read.
    let Some(coded) = value::leading_code(&text).filter(|it| it.doubtful_suffix(&text).is_none())
    else {
        return;
    };
    coded.written.clone_into(&mut first.text);
    let ranked = final_priority(coded.wording).filter(|_| has_priorities);
    let (wording, rank) = ranked.map_or((coded.wording, None), |(it, rank)| (it, Some(rank)));
    line.cells.truncate(1);
    (line.cells).extend([wording].into_iter().chain(rank).map(Cell::plain));
}

/// What precedes the priority that ends `text`, such as `P1` or `Code 3`, and that priority.
fn final_priority(text: &str) -> Option<(&str, &str)> {
    let mut starts: Vec<_> = text.rmatch_indices(' ').take(2).map(|it| it.0).collect();
    starts.reverse();
    let mut splits = starts.into_iter().map(|at| text.split_at(at + 1));
    let (before, rank) = splits.find(|(_, it)| is_priority_name(it))?;
    Some((
        before.trim_end_matches([' ', ',', ';', '-', '–', ':']),
        rank,
    ))
}

/// Whether `text` holds a lone digit or a `P1`, as a priority is written and few wordings are.
fn holds_priority_number(text: &str) -> bool {
    let mut words = text.split([' ', ',', ';', '(', ')', '[', ']']);
    words.any(|word| (word.len() == 1 && is_digits(word)) || value::is_p_number(word))
}
