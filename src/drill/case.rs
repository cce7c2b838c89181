//! Cases for the timed lookup: what a caller says, and the one entry that answers it.

use crate::grid::{Code, Entry, Grid, PriorityCell, Text};
use crate::text::{self, drill as say};

/// The longest that a caller may speak, in characters: what an 80×24 screen holds above the search.
pub const MAX_SPEECH: usize = 450;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Case {
    /// History is keyed on it.
    pub id: String,
    pub speech: Text,
    pub answer: Code,
    pub confused_with: Option<Code>,
    pub why: Option<Text>,
}

/// The entry of `grid` that `code` names, or why there is none.
pub fn entry<'g>(grid: &'g Grid, code: &Code) -> Result<Entry<'g>, Text> {
    grid.find(code)
        .ok_or_else(|| text::entry::absence(grid, code))
}

/// The entry that `code` names, or why it cannot be the answer to a case.
pub fn answer<'g>(grid: &'g Grid, code: &Code) -> Result<Entry<'g>, Text> {
    let entry = entry(grid, code)?;
    match entry.outcome() {
        PriorityCell::Priority(_) | PriorityCell::Unranked => Ok(entry),
        PriorityCell::BySuffix => {
            let suffixes = text::join(entry.suffixed().filter_map(Entry::suffix), ", ");
            Err(say::answer_needs_suffix(entry.written(), suffixes))
        }
        PriorityCell::Missing | PriorityCell::Disposition(_) => {
            Err(say::answer_lacks_priority(entry.written()))
        }
    }
}
