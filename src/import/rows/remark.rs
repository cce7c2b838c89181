//! Recognises the notes, legends and totals that stand among the entries.

use super::record::AlignedRow;
use crate::import::field::Role;
use crate::import::value::{self, Heading, fold, is_among};

/// The words that open what follows a table.
const NOTES: &str =
    "legende legend key total totals totaux sous-total sub-total subtotal note notes";
/// The words that may stand before "total".
const SUMS: &str = "grand sub sous";

/// Whether the line is a lone text, a total or a note, whatever stands under the code's header.
pub fn is_remark(cells: AlignedRow) -> bool {
    let line = cells.place.line;
    let first = line.texts().next().unwrap_or_default();
    let is_lone = line.texts().count() == 1 && !value::is_code_tail(cells.text(Role::Number));
    is_lone || (is_note(first) && first != cells.text(Role::Descriptor))
}

/// Whether `text` opens a note, a legend or a total, or is a rule drawn with dashes.
pub fn is_note(text: &str) -> bool {
    let folded = fold(text);
    let mut words = folded.split([' ', ':']);
    let (first, second) = (words.next().unwrap_or_default(), words.next());
    let among = |list: &str| is_among(first, list);
    let is_sum = second == Some("total")
        && (among(SUMS) || (value::is_digits(first) && words.next().is_none()));
    among(NOTES)
        || is_sum
        || text.starts_with("---") && !text.contains(char::is_alphanumeric)
        || opens_legend(text)
        || (text.starts_with('*') && Heading::read(text).number.is_none())
}

/// Whether `text` is the title of a legend, rather than a whole legend on one line.
pub fn opens_legend(text: &str) -> bool {
    let folded = fold(text);
    let title = folded.trim_end_matches([' ', ':']);
    let is_key = matches!(title, "key" | "priority key" | "colour key" | "color key");
    is_key || title.ends_with(" legend") || (title.starts_with("legend") && !title.contains('='))
}
