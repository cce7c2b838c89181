//! Finds the entries whose codes are names rather than MPDS codes: `DRREQ2`, `M03.08`, `P2E`.
//!
//! The start of such a code may also be a word (`psych`) or a protocol's number (`13`, for `131`).

use crate::grid::{Code, EntryId, Grid};

/// Fewer letters than this are the start of a word, not of a code.
const MIN_PREFIX_LEN: usize = 3;

/// The entries whose codes a query spells or starts, in the grid's order.
#[derive(Default)]
pub struct CodeMatches {
    pub exact: Vec<EntryId>,
    pub longer: Vec<EntryId>,
    /// Whether the query matches a code and has a digit, and so cannot be a word.
    pub is_code: bool,
}

pub fn find(grid: &Grid, query: &str) -> CodeMatches {
    let Ok(Code::Named(typed)) = query.parse() else {
        return CodeMatches::default();
    };
    let has_digit = typed.contains(|c: char| c.is_ascii_digit());
    let is_protocol = typed
        .parse()
        .is_ok_and(|number| grid.protocols().any(|it| it.number() == Some(number)));
    let may_start = !is_protocol && (has_digit || typed.len() >= MIN_PREFIX_LEN);

    let (mut exact, mut longer) = (Vec::new(), Vec::new());
    for entry in grid.determinants() {
        match &entry.determinant.code {
            Code::Named(name) if *name == typed => exact.push(entry.id),
            Code::Named(name) if may_start && name.starts_with(&typed) => longer.push(entry.id),
            _ => {}
        }
    }
    CodeMatches {
        is_code: has_digit && !(exact.is_empty() && longer.is_empty()),
        exact,
        longer,
    }
}
