//! An entry seen with all that surrounds it: its protocol, its siblings and its grid's scale.

use super::{
    Code, Determinant, Disposition, Driving, Grid, Objective, Priority, Protocol, Row, Suffix, Text,
};

/// Where an entry stands in its grid. Ids sort in the grid's order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct EntryId {
    protocol: u32,
    determinant: u32,
    row: Option<u32>,
}

impl EntryId {
    /// Search holds an id for every row, so the indices are kept narrow. No grid that can be read
    /// comes near their limit.
    pub(super) fn new(protocol: usize, determinant: usize, row: Option<usize>) -> Self {
        Self {
            protocol: protocol as u32,
            determinant: determinant as u32,
            row: row.map(|row| row as u32),
        }
    }

    /// The indices of the protocol, the determinant and the row.
    pub(super) fn indices(self) -> (usize, usize, Option<usize>) {
        let row = self.row.map(|row| row as usize);
        (self.protocol as usize, self.determinant as usize, row)
    }
}

/// A row of a grid, or a determinant that has no row without a suffix.
#[derive(Clone, Copy)]
pub struct Entry<'g> {
    pub id: EntryId,
    pub grid: &'g Grid,
    pub protocol: &'g Protocol,
    pub determinant: &'g Determinant,
    pub row: Option<&'g Row>,
}

/// What an entry's priority cell says.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PriorityCell<'g> {
    Priority(&'g Priority),
    Disposition(&'g Disposition),
    /// The cell is empty. Nothing is inherited or guessed.
    Missing,
    /// Only the suffixes have rows.
    BySuffix,
    /// The grid has no priorities at all.
    Unranked,
}

impl<'g> Entry<'g> {
    pub fn code(self) -> Code {
        self.determinant.code.with_suffix(self.suffix())
    }

    /// The code as its grid writes it.
    pub fn written(self) -> String {
        self.grid.write(&self.code())
    }

    pub fn suffix(self) -> Option<Suffix> {
        self.row?.suffix
    }

    /// The descriptor without its suffix's wording.
    pub fn wording(self) -> &'g Text {
        let own = self.row.and_then(|row| row.descriptor.as_deref());
        own.unwrap_or(&self.determinant.wording)
    }

    /// The wording of the suffix.
    pub fn qualifier(self) -> Option<&'g Text> {
        let own = self.row?.qualifier.as_deref();
        own.or_else(|| self.protocol.suffixes.get(&self.suffix()?))
            .filter(|text| !text.is_empty())
    }

    /// The whole descriptor: "wording (qualifier)".
    pub fn descriptor(self) -> Text {
        let wording = self.wording();
        Text::each(|lang| match (wording.side(lang), self.qualifier()) {
            (Some(wording), Some(qualifier)) => format!("{wording} ({})", qualifier.get(lang)),
            (wording, _) => wording.unwrap_or_default().to_owned(),
        })
    }

    pub fn priority_cell(self) -> PriorityCell<'g> {
        let Some(row) = self.row else {
            return PriorityCell::BySuffix;
        };
        let table = self.grid.table();
        let priority = || {
            self.grid
                .priorities()
                .iter()
                .find(|p| Some(&p.id) == row.priority.as_ref())
        };
        let disposition = || {
            table
                .dispositions
                .iter()
                .find(|d| Some(&d.id) == row.disposition.as_ref())
        };
        match (priority(), disposition()) {
            (Some(priority), _) => PriorityCell::Priority(priority),
            (None, Some(disposition)) => PriorityCell::Disposition(disposition),
            (None, None) if table.priorities.is_empty() => PriorityCell::Unranked,
            (None, None) => PriorityCell::Missing,
        }
    }

    /// `None` for a disposition too, and wherever [`Self::priority_cell`] is no priority.
    pub fn priority(self) -> Option<&'g Priority> {
        match self.priority_cell() {
            PriorityCell::Priority(priority) => Some(priority),
            _ => None,
        }
    }

    pub fn disposition(self) -> Option<&'g Disposition> {
        match self.priority_cell() {
            PriorityCell::Disposition(disposition) => Some(disposition),
            _ => None,
        }
    }

    /// Whether a vehicle is sent, so that the priority's driving mode and objective apply.
    pub fn dispatches(self) -> bool {
        self.row.is_none_or(|row| row.dispatch != Some(false))
    }

    /// The priority, where a vehicle is sent under it.
    pub fn dispatched(self) -> Option<&'g Priority> {
        self.priority().filter(|_| self.dispatches())
    }

    pub fn driving(self) -> Option<Driving> {
        self.dispatched()?.driving
    }

    pub fn objective(self) -> Option<Objective> {
        self.dispatched()?.objective
    }

    /// Whether the driving mode and objective are inferred rather than printed.
    pub fn response_is_inferred(self) -> bool {
        self.dispatched().is_some_and(|it| it.inferred.is_some())
    }

    /// Whether this is a transfer priority standing as an entry of its own.
    pub fn is_transfer(self) -> bool {
        self.id.protocol as usize == self.grid.table().protocols.len()
    }

    pub fn is_local(self) -> bool {
        self.row.is_some_and(|row| row.local)
    }

    /// The notes on the row, then those on its determinant and its protocol.
    pub fn notes(self) -> impl Iterator<Item = &'g Text> {
        let own = self.row.into_iter().flat_map(|row| &row.notes);
        own.chain(&self.determinant.notes)
            .chain(&self.protocol.notes)
    }

    /// The determinant itself, without a suffix.
    pub fn head(self) -> Self {
        let bare = self.rows().find(|row| row.suffix().is_none());
        bare.unwrap_or_else(|| self.at(None))
    }

    /// Every row of this entry's determinant.
    pub fn rows(self) -> impl Iterator<Item = Self> + Clone {
        (0..self.determinant.rows.len()).map(move |row| self.at(Some(row)))
    }

    /// The determinant's rows that have a suffix.
    pub fn suffixed(self) -> impl Iterator<Item = Self> + Clone {
        self.rows().filter(|row| row.suffix().is_some())
    }

    pub fn with_suffix(self, suffix: Suffix) -> Option<Self> {
        self.rows().find(|row| row.suffix() == Some(suffix))
    }

    /// The distinct priorities of the determinant's rows, most urgent first.
    pub fn priorities(self) -> Vec<&'g Priority> {
        let mut all: Vec<_> = self.rows().filter_map(Self::priority).collect();
        all.sort_by_key(|priority| priority.rank);
        all.dedup_by_key(|priority| priority.rank);
        all
    }

    /// The most urgent priority that a suffix leads to, if it is above this entry's own priority
    /// or stands for its disposition.
    pub fn highest_suffix_priority(self) -> Option<&'g Priority> {
        let others = self.suffixed().filter_map(Self::priority);
        let highest = others.min_by_key(|priority| priority.rank)?;
        match self.priority_cell() {
            PriorityCell::Priority(own) => (highest.rank < own.rank).then_some(highest),
            PriorityCell::Disposition(_) => Some(highest),
            PriorityCell::Missing | PriorityCell::BySuffix | PriorityCell::Unranked => None,
        }
    }

    /// The row that tells how to respond. It is this one or, for a determinant that has only
    /// suffixed rows, the first of them if they all have the same response.
    pub fn response_row(self) -> Self {
        let same = |a: Self, b: Self| {
            (a.priority_cell(), a.dispatches()) == (b.priority_cell(), b.dispatches())
        };
        let first = self.rows().next().filter(|_| self.row.is_none());
        let agreed = first.filter(|&first| self.rows().all(|row| same(row, first)));
        agreed.unwrap_or(self)
    }

    /// Whether the suffix must be known before this entry's priority can be trusted.
    pub fn depends_on_suffix(self) -> bool {
        let outcome = self.priority_cell();
        self.suffix().is_none() && self.suffixed().any(|row| row.priority_cell() != outcome)
    }

    fn at(self, row: Option<usize>) -> Self {
        let (protocol, determinant, _) = self.id.indices();
        Self {
            id: EntryId::new(protocol, determinant, row),
            row: row.and_then(|row| self.determinant.rows.get(row)),
            ..self
        }
    }
}
