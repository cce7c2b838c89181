//! A line seen through its header, even where its cells have slid to one side.

use crate::grid::{Code, Lang, Text};
use crate::import::cells::{CellKind, Line, Location, SheetForm};
use crate::import::damage::{Damage, damage};
use crate::import::field::Role;
use crate::import::layout::{Layout, Section};
use crate::import::options::{ImportOptions, WaivableCheck};
use crate::import::report::SkipReason;
use crate::import::value::{self, LeadingCode};
use crate::text::import as say;

/// How far from its column a code is looked for.
const MAX_SHIFT: isize = 3;

/// A line whose cells can be read by role.
#[derive(Clone, Copy, Debug)]
pub struct AlignedRow<'s> {
    pub place: Location<'s>,
    pub layout: &'s Layout,
    /// How many columns right of their headers the cells stand.
    pub shift: isize,
    /// Whether the user accepts the 0 that a formula gives.
    trusts_zero: bool,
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
pub enum NotAnEntry {
    Skip(SkipReason),
    Refuse(Text),
}

impl NotAnEntry {
    pub fn damaged(code: Location, damage: Damage) -> Self {
        Self::Refuse(code.fault(damage.text(&say::CODE, code.text())))
    }
}

impl<'s> AlignedRow<'s> {
    /// Lines up the cells on the code. Tables drawn from a PDF lose and gain cells at the start of
    /// a row, while the code keeps its neighbours.
    pub fn aligned_on_code(section: &'s Section, line: &'s Line, options: &ImportOptions) -> Self {
        let shifted = |shift| Self {
            place: section.sheet.at(line),
            layout: &section.layout,
            shift,
            trusts_zero: options.accepts(WaivableCheck::Zero),
        };
        let straight = shifted(0);
        let own = straight.at(Role::Code);
        if own.column.is_none()
            || own.cell().is_struck_out()
            || value::leading_code(own.text()).is_some()
        {
            return straight;
        }
        let shifts = (1..=MAX_SHIFT).flat_map(|by| [-by, by]);
        let mut candidates = shifts.map(shifted);
        candidates
            .find(|it| it.has_own_code(straight))
            .unwrap_or(straight)
    }

    /// Whether the code found here is the row's own, rather than one that a note refers to.
    fn has_own_code(self, straight: Self) -> bool {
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
        let is_damaged = damage(straight.at(Role::Code).cell()).is_some();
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

    pub fn damage(self, place: Location) -> Option<Damage> {
        damage(place.cell()).filter(|&it| !(self.trusts_zero && it == Damage::FormulaZero))
    }

    /// Whether the code's own column holds something.
    pub fn has_code_cell(self) -> bool {
        !value::is_placeholder(self.text(Role::Code))
    }

    /// The cell where a whole code or an event's name would stand: under the code's header, or
    /// else under that of a part of it, or else alone on its line.
    pub fn code_cell(self) -> Location<'s> {
        let parts = [Role::Code, Role::Protocol, Role::Level, Role::Number].map(|it| self.at(it));
        let filled = parts
            .into_iter()
            .find(|it| !value::is_placeholder(it.text()));
        let line = self.place.line;
        let lone =
            (line.cells.iter().position(|it| !it.is_blank())).filter(|_| !line.has_several_texts());
        filled.unwrap_or(self.place.at(lone))
    }

    /// The code and the wording of a row that has both in one cell.
    pub fn code_with_wording(self) -> Option<LeadingCode<'s>> {
        let (text, descriptor) = (self.code_cell().text(), self.text(Role::Descriptor));
        let coded = value::leading_code(text).filter(|it| !it.wording.is_empty())?;
        (descriptor.is_empty() || descriptor == text).then_some(coded)
    }

    /// Whether a code and its wording, in one cell, are all that the line holds.
    pub fn is_lone_wording(self) -> bool {
        !self.place.line.has_several_texts() && self.code_with_wording().is_some()
    }

    /// Whether the line has a priority or something like a code, even if it is no entry.
    pub fn is_entry_like(self) -> bool {
        let is_code_like = |text: &str| value::leading_code(value::split_prefix(text).1).is_some();
        !self.text(Role::Priority).is_empty()
            || self.text(Role::Code).contains(|c: char| c.is_ascii_digit())
            || self.place.line.texts().any(is_code_like)
    }

    /// Whether the whole row is struck through, or a part of its code that the others cannot replace.
    pub fn is_struck_out(self) -> bool {
        let is_struck = |role| self.at(role).cell().is_struck_out();
        let parts = [Role::Protocol, Role::Level, Role::Number];
        self.place.line.texts().next().is_none()
            || [Role::Code, Role::Suffix].into_iter().any(is_struck)
            || (!self.has_code_cell() && parts.into_iter().any(is_struck))
    }

    /// The columns of `role` as one text. One whose header names no language is in `printed`.
    pub fn bilingual_text(self, role: Role, printed: Lang) -> Text {
        Text::each(|lang| {
            let columns = self
                .layout
                .all(role)
                .filter(|(_, it)| it.lang.unwrap_or(printed) == lang);
            let cells = columns.map(|(at, _)| self.under(Some(at)).cell());
            let undamaged =
                cells.filter(|it| !matches!(it.kind, CellKind::Broken | CellKind::FormulaZero));
            undamaged
                .map(|cell| cell.text.as_str())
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
        self.place.sheet.form == SheetForm::Punctuated
            && self.layout.height > 0
            && self.place.line.cells.len() > width
    }
}
