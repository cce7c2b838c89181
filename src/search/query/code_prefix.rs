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

/// The determinants of a grid whose codes are names. Most grids have a handful among hundreds.
pub struct NamedEntries(Vec<(String, EntryId)>);

impl NamedEntries {
    pub fn new(grid: &Grid) -> Self {
        let named = (grid.determinants()).filter_map(|entry| match &entry.determinant.code {
            Code::Named(name) => Some((name.clone(), entry.id)),
            _ => None,
        });
        Self(named.collect())
    }

    pub fn find(&self, grid: &Grid, query: &str) -> CodeMatches {
        let Ok(Code::Named(typed)) = query.parse() else {
            return CodeMatches::default();
        };
        let has_digit = typed.contains(|c: char| c.is_ascii_digit());
        let is_protocol = typed
            .parse()
            .is_ok_and(|number| grid.protocols().any(|it| it.number() == Some(number)));
        let may_start = !is_protocol && (has_digit || typed.len() >= MIN_PREFIX_LEN);

        let (mut exact, mut longer) = (Vec::new(), Vec::new());
        for (name, id) in &self.0 {
            if *name == typed {
                exact.push(*id);
            } else if may_start && name.starts_with(&typed) {
                longer.push(*id);
            }
        }
        CodeMatches {
            is_code: has_digit && !(exact.is_empty() && longer.is_empty()),
            exact,
            longer,
        }
    }
}
