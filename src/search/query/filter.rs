//! The filter that narrows a search to a protocol, a level, some priorities or a disposition.

use crate::grid::{Entry, Gap, Grid, Level};
use crate::search::index::{IndexRow, Target};

#[derive(Clone, Debug, Default)]
pub struct Filter {
    pub protocol: Option<u8>,
    pub level: Option<Level>,
    /// The ranks of the priorities to keep; all of them if empty.
    pub priorities: Vec<usize>,
    pub disposition: Option<String>,
}

impl Filter {
    pub fn is_empty(&self) -> bool {
        self.protocol.is_none() && self.priorities.is_empty() && self.disposition.is_none()
    }

    /// Whether this filter asks for a protocol or a level that has `gap`.
    pub fn names(&self, gap: &Gap) -> bool {
        (self.protocol).is_some_and(|number| gap.touches(number, self.level))
    }

    pub fn admits_row(&self, grid: &Grid, row: &IndexRow) -> bool {
        self.is_empty()
            || match row.target {
                Target::Determinant(id) | Target::Suffixed(id) => self.admits(grid.entry(id)),
                Target::Gap(gap) => self.protocol.is_none() || self.names(&grid.table().gaps[gap]),
            }
    }

    /// `determinant` if it is admitted, or else the first of its suffixed rows that is.
    pub fn first_admitted<'g>(&self, determinant: Entry<'g>) -> Option<Entry<'g>> {
        let mut rows = [determinant].into_iter().chain(determinant.suffixed());
        rows.find(|&entry| self.admits(entry))
    }

    /// A determinant with no priority of its own is admitted if all its suffixes are.
    pub fn admits(&self, entry: Entry) -> bool {
        let level = entry.determinant.code.mpds().map(|code| code.level);
        let has_priority =
            |entry: Entry| (entry.priority()).is_some_and(|it| self.priorities.contains(&it.rank));
        let has_disposition = |id: &String| entry.disposition().is_some_and(|it| it.id == *id);
        (self.protocol).is_none_or(|number| entry.protocol.number() == Some(number))
            && self.disposition.as_ref().is_none_or(has_disposition)
            && self.level.is_none_or(|wanted| level == Some(wanted))
            && (self.priorities.is_empty()
                || has_priority(entry)
                || entry.row.is_none() && entry.rows().all(has_priority))
    }
}
