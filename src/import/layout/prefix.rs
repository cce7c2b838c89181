//! Takes an agency's prefix off its MPDS codes: `AMB-2E1` is `2E1`.

use std::collections::BTreeMap;

use crate::import::cells::Sheet;
use crate::import::value::{leading_code, row_code, split_prefix};

/// Removes the prefix that most of the codes have, and returns whether there was one. Any other
/// prefix makes a named code.
pub fn strip(sheet: &mut Sheet) -> bool {
    let (mut counts, mut bare) = (BTreeMap::<_, usize>::new(), 0);
    for line in &sheet.lines {
        bare += usize::from(row_code(line.texts()).is_some());
        for (column, cell) in line.cells.iter().enumerate() {
            let (prefix, rest) = split_prefix(&cell.text);
            if !prefix.is_empty() && leading_code(rest).is_some() {
                *counts.entry((column, prefix.to_uppercase())).or_default() += 1;
            }
        }
    }
    let commonest = counts.into_iter().rev().max_by_key(|&(_, count)| count);
    let is_usual = |&(_, count): &(_, usize)| count > bare && 4 * count >= sheet.lines.len();
    let Some(((column, prefix), _)) = commonest.filter(is_usual) else {
        return false;
    };
    for cell in (sheet.lines.iter_mut()).filter_map(|line| line.cells.get_mut(column)) {
        if split_prefix(&cell.text).0.eq_ignore_ascii_case(&prefix) {
            cell.text.drain(..prefix.len());
            cell.prefixed = true;
        }
    }
    sheet.code_prefix = prefix;
    true
}
