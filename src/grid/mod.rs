//! Dispatch grids: codes, priorities and entries. This module depends on nothing else of ours.
//!
//! A [`Table`] is a grid as its file holds it. A [`Grid`] is a table that has been checked, and is
//! read through [`Entry`].

pub mod builtin;
pub mod check;
mod code;
pub mod diff;
mod entry;
pub mod equivalents;
mod gap;
pub mod overrides;
mod scale;
mod spelling;
mod table;
pub mod usage;
mod validate;
mod wording;

pub use code::{Code, Level, Mpds, Notation, Suffix};
pub use entry::{Entry, EntryId, PriorityCell};
pub use gap::Gap;
pub use scale::{Assignment, Colour, Disposition, Driving, Objective, Priority, PriorityId};
pub use spelling::Spelled;
pub use table::{Column, Determinant, FORMAT, Protocol, Provenance, Responders, Row, Table};
pub use validate::TableError;
pub use wording::{Lang, Text, bracketed};

/// The key of [`Row::facts`] that holds a code with its agency's prefix: `AMB-2E1`.
pub const AGENCY_CODE: &str = "agency_code";

/// A table that has passed validation.
#[derive(Debug)]
pub struct Grid {
    table: Table,
    /// No row yields a transfer priority, so each is an entry of this extra protocol.
    transfers: Option<Protocol>,
}

impl Grid {
    pub fn new(mut table: Table) -> Result<Self, TableError> {
        validate::check(&table)?;
        for (rank, priority) in table.priorities.iter_mut().enumerate() {
            priority.rank = rank;
        }
        let transfers = transfers(&table);
        Ok(Self { table, transfers })
    }

    pub fn table(&self) -> &Table {
        &self.table
    }

    pub fn id(&self) -> &str {
        &self.table.id
    }

    /// `code` as this grid writes it.
    pub fn write(&self, code: &Code) -> String {
        code.written(self.table.notation)
    }

    /// `code`, with its suffix in the case that this grid prints: a capital, unless the entry or
    /// its protocol has it otherwise.
    pub fn as_printed(&self, code: &Code) -> Code {
        if let Some(entry) = self.by_agency_code(code) {
            return entry.code();
        }
        let printed = |suffix: Suffix| {
            let own = self.find(code).and_then(Entry::suffix);
            let protocol = self
                .protocols()
                .find(|it| it.number() == code.mpds().map(|it| it.protocol));
            let usual =
                protocol.and_then(|it| it.suffixes.keys().copied().find(|&it| it == suffix));
            own.or(usual).unwrap_or(suffix.capital())
        };
        code.with_suffix(code.suffix().map(printed))
    }

    /// The scale, most urgent first.
    pub fn priorities(&self) -> &[Priority] {
        &self.table.priorities
    }

    /// The priority with this id, in any case.
    pub fn priority(&self, id: &str) -> Option<&Priority> {
        let id = id.trim().to_lowercase();
        let mut scale = self.priorities().iter();
        scale.find(|priority| priority.id.0.to_lowercase() == id)
    }

    /// The protocols, and last the transfers.
    pub fn protocols(&self) -> impl Iterator<Item = &Protocol> + Clone {
        self.table.protocols.iter().chain(&self.transfers)
    }

    /// One entry for each determinant, without a suffix, and one for each transfer priority.
    pub fn determinants(&self) -> impl Iterator<Item = Entry<'_>> + Clone {
        (0..self.protocols().count()).flat_map(|protocol| self.determinants_of(protocol))
    }

    /// The determinants of the protocol at this position in [`Self::protocols`].
    pub fn determinants_of(&self, protocol: usize) -> impl Iterator<Item = Entry<'_>> + Clone {
        let listed = self.protocols().nth(protocol);
        let count = listed.map_or(0, |listed| listed.determinants.len());
        (0..count).map(move |determinant| {
            let id = EntryId::new(protocol, determinant, None);
            self.entry(id).head()
        })
    }

    /// The numbers of its protocols, then of those that its gaps name. A number may come twice.
    pub fn protocol_numbers(&self) -> impl Iterator<Item = u8> {
        let in_gaps = self.table.gaps.iter().flat_map(|gap| &gap.protocols);
        let printed = self.protocols().filter_map(Protocol::number);
        printed.chain(in_gaps.copied())
    }

    /// Every row of the published table, suffixed ones too. Transfer priorities are left out, as no
    /// row has them: [`Self::determinants`] includes them.
    pub fn entries(&self) -> impl Iterator<Item = Entry<'_>> + Clone {
        let determinants = self.determinants().filter(|entry| !entry.is_transfer());
        determinants.flat_map(Entry::rows)
    }

    /// The entry that `id`, which must come from this grid, stands for.
    pub fn entry(&self, id: EntryId) -> Entry<'_> {
        let (protocol, determinant, row) = id.indices();
        let protocol = match &self.transfers {
            Some(transfers) if protocol == self.table.protocols.len() => transfers,
            _ => &self.table.protocols[protocol],
        };
        let determinant = &protocol.determinants[determinant];
        Entry {
            id,
            grid: self,
            protocol,
            determinant,
            row: row.map(|row| &determinant.rows[row]),
        }
    }

    /// The entry with exactly this code, or the range that holds it. Never a neighbour.
    pub fn find(&self, code: &Code) -> Option<Entry<'_>> {
        let bare = code.with_suffix(None);
        let head = (self.head_where(|it| *it == bare))
            .or_else(|| self.head_where(|it| it.spans(&bare)))
            .or_else(|| self.by_agency_code(code))?;
        match code.suffix() {
            Some(suffix) => head.with_suffix(suffix),
            None => Some(head),
        }
    }

    /// The entry that `code` names with its agency's prefix, punctuation aside.
    pub fn by_agency_code(&self, code: &Code) -> Option<Entry<'_>> {
        let Code::Named(name) = code else { return None };
        self.table.columns.iter().find(|it| it.id == AGENCY_CODE)?;
        let split = |text: &str| {
            let (prefix, rest) = text.split_at(text.find(|c: char| c.is_ascii_digit())?);
            let prefix = prefix.trim_end_matches(|c: char| !c.is_alphabetic());
            Some((prefix.to_uppercase(), rest.parse::<Code>().ok()?))
        };
        let (prefix, code) = split(name).filter(|(_, code)| code.mpds().is_some())?;
        let entry = self.find(&code)?;
        let mut printed = entry
            .rows()
            .filter_map(|it| split(it.row?.facts.get(AGENCY_CODE)?));
        printed.any(|(own, _)| own == prefix).then_some(entry)
    }

    fn head_where(&self, wanted: impl Fn(&Code) -> bool) -> Option<Entry<'_>> {
        self.protocols().enumerate().find_map(|(protocol, listed)| {
            let id = EntryId::new(
                protocol,
                listed.determinants.iter().position(|it| wanted(&it.code))?,
                None,
            );
            Some(self.entry(id).head())
        })
    }

    /// The gaps declared for `protocol` by name.
    pub fn gaps_in(&self, protocol: &Protocol) -> impl Iterator<Item = &Gap> + use<'_> {
        let number = protocol.number();
        let gaps = self.table.gaps.iter();
        gaps.filter(move |gap| number.is_some_and(|number| gap.touches(number, None)))
    }

    /// The declared gap that accounts for the absence of `code`.
    pub fn gap(&self, code: &Code) -> Option<&Gap> {
        let absent = self.find(&code.with_suffix(None)).is_none();
        let code = code.mpds().filter(|_| absent)?;
        self.table.gaps.iter().find(|gap| gap.covers(code))
    }
}

fn transfers(table: &Table) -> Option<Protocol> {
    let transfers = table.priorities.iter().filter(|priority| priority.transfer);
    let determinants: Vec<_> = transfers.map(transfer).collect();
    (!determinants.is_empty()).then(|| Protocol {
        id: "transfers".to_owned(),
        title: table.transfers.clone().unwrap_or_default(),
        determinants,
        ..Protocol::default()
    })
}

fn transfer(priority: &Priority) -> Determinant {
    let row = Row {
        priority: Some(priority.id.clone()),
        ..Row::default()
    };
    let code = Code::Named(priority.id.0.to_uppercase());
    let diagnoses = Text::each(|lang| {
        let each = priority.diagnoses.iter().map(|text| text.get(lang));
        each.collect::<Vec<_>>().join(", ")
    });
    Determinant {
        examples: (!diagnoses.is_empty()).then_some(diagnoses),
        ..Determinant::new(code, priority.name.clone(), vec![row])
    }
}

#[cfg(test)]
mod tests;
