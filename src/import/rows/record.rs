//! A line seen through its header, even where its cells have slid to one side.

use crate::grid::{Code, Lang, Text};
use crate::import::cells::sheet::Location;
use crate::import::layout::columns::Layout;
use crate::import::layout::field::Role;
use crate::import::report::SkipReason;
use crate::import::value::{self, Damage};

/// How far from its column a code is looked for.
const MAX_SHIFT: isize = 3;

#[derive(Clone, Copy, Debug)]
pub struct AlignedRow<'s> {
    pub place: Location<'s>,
    pub layout: &'s Layout,
    /// How many columns right of their headers the cells stand.
    pub shift: isize,
}

/// A line that is an entry.
#[derive(Debug)]
pub struct EntryRow<'s> {
    pub cells: AlignedRow<'s>,
    pub code: Code,
    /// The id of its protocol, or of its group of named codes.
    pub protocol: String,
}

/// Why a line is no entry.
pub enum NotAnEntry<'s> {
    Skip(SkipReason),
    Damaged(Location<'s>, Damage),
}

impl<'s> AlignedRow<'s> {
    /// Lines up the cells on the code. Tables drawn from a PDF lose and gain cells at the start of
    /// a row, while the code keeps its neighbours.
    pub fn anchored(place: Location<'s>, layout: &'s Layout) -> Self {
        let shifted = |shift| Self {
            place,
            layout,
            shift,
        };
        let straight = shifted(0);
        if !layout.has(Role::Code) || value::mpds(straight.text(Role::Code)).is_some() {
            return straight;
        }
        let shifts = (1..=MAX_SHIFT).flat_map(|by| [-by, by]);
        let mut candidates = shifts.map(shifted);
        candidates
            .find(|it| it.is_anchored(straight))
            .unwrap_or(straight)
    }

    /// Whether the code found here is the row's own, rather than one that a note refers to.
    fn is_anchored(self, straight: Self) -> bool {
        let found = self.at(Role::Code);
        let (Some(code), Some(at)) = (
            value::mpds(found.text()).and_then(|it| it.mpds()),
            found.column,
        ) else {
            return false;
        };
        let mut before = found.line.cells[..at].iter().rev().take(3);
        let is_spelt_out = before.any(|cell| value::level(&cell.text) == Some(code.level));
        let own = straight.text(Role::Code);
        let is_named =
            own.chars().count() > 1 && !own.contains(|c: char| c == ' ' || c.is_lowercase());
        let is_whole = is_named && (self.shift > 0 || !straight.text(Role::Priority).is_empty());
        let is_damaged = value::damage(straight.at(Role::Code).cell()).is_some();
        let has_content =
            !self.text(Role::Descriptor).is_empty() || !self.text(Role::Priority).is_empty();
        has_content && (is_spelt_out || !(is_whole || is_damaged))
    }

    pub fn under(self, column: Option<usize>) -> Location<'s> {
        self.place
            .at(column.and_then(|at| at.checked_add_signed(self.shift)))
    }

    pub fn at(self, role: Role) -> Location<'s> {
        self.under(self.layout.column(role))
    }

    pub fn text(self, role: Role) -> &'s str {
        self.at(role).text()
    }

    /// The columns of `role` as one text. One whose header names no language is in `printed`.
    pub fn prose(self, role: Role, printed: Lang) -> Text {
        Text::each(|lang| {
            let columns = self
                .layout
                .all(role)
                .filter(|(_, it)| it.lang.unwrap_or(printed) == lang);
            let mut texts = columns.map(|(at, _)| self.under(Some(at)).text());
            texts
                .find(|text| !value::is_placeholder(text))
                .unwrap_or_default()
                .to_owned()
        })
    }

    /// The cells left of the code.
    pub fn leading(self) -> impl Iterator<Item = &'s str> {
        let cells = self.place.line.cells.iter();
        let before = cells.take(self.at(Role::Code).column.unwrap_or(0));
        before.map(|cell| cell.text.as_str())
    }

    /// Whether the line has more cells than its header, in a file where a stray separator does that.
    pub fn overflows(self) -> bool {
        let width = self.layout.columns.len().saturating_add_signed(self.shift);
        self.place.sheet.may_split && self.layout.height > 0 && self.place.line.cells.len() > width
    }
}
