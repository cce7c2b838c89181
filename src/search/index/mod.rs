//! An inverted index of one grid: from each stem and threshold to the rows that state it.

mod builder;
pub mod field;
pub mod lexicons;
pub mod senses;

use std::ops::Range;

use crate::grid::{Entry, EntryId, Level};
use crate::search::index::field::{FIELD_KINDS, Field, FieldKind, Item, WordBits};
use crate::search::language::range::Fit;
use crate::search::language::threat::Presentation;
use crate::search::language::token::Polarity;
use crate::search::language::vocabulary::{StemId, Vocabulary};
pub use builder::{FieldTexts, build};

pub type RowId = usize;
/// A protocol's index in its grid, whatever its number.
pub type ProtocolId = usize;
type FieldId = usize;

pub struct Index {
    pub vocabulary: Vocabulary,
    /// In the grid's order, each determinant before its suffixes, and last the gaps' topics.
    pub rows: Vec<IndexRow>,
    /// The rows that have no suffix: one for each determinant and each topic of a gap.
    pub base_rows: Vec<RowId>,
    /// One more than the highest [`ProtocolId`] of any row.
    pub protocol_count: usize,
    fields: Vec<Field>,
    /// For each field: the rows that have it.
    field_rows: Vec<FieldRows>,
    /// For each stem: its occurrences.
    postings: Vec<Vec<Posting>>,
    /// The fields that have a threshold.
    thresholds: Vec<FieldId>,
}

/// The rows that share a field, and the field's kind.
struct FieldRows {
    kind: FieldKind,
    rows: Vec<RowId>,
}

/// One occurrence of a stem.
#[derive(Clone, Copy)]
struct Posting {
    field: FieldId,
    bit: WordBits,
    polarity: Polarity,
}

/// The sort key for equal matches, most urgent first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Urgency {
    /// MPDS's override code, determinant 0, describes no patient, and so comes after the rest. It is
    /// unrelated to `overrides.toml`.
    is_mpds_override: bool,
    /// The rank of its priority, or of its most urgent suffix if it has none.
    pub priority: usize,
    level: Option<Level>,
}

impl Urgency {
    fn of(entry: Entry) -> Self {
        let code = entry.determinant.code.mpds();
        let priority = entry
            .priority()
            .or_else(|| entry.priorities().first().copied());
        Self {
            is_mpds_override: code.is_some_and(|code| code.number == 0),
            priority: priority.map_or(usize::MAX, |priority| priority.rank),
            level: code.map(|code| code.level),
        }
    }
}

/// Something that a search can find: a determinant, a suffixed row or a gap's topic.
#[derive(Clone, Copy)]
pub struct IndexRow {
    pub target: Target,
    pub protocol: ProtocolId,
    /// Its protocol's number, if it has one.
    pub number: Option<u8>,
    /// The life threat that its descriptor is about, if any.
    pub threat: Option<Presentation>,
    /// Whether the row has a `threat`, and is as urgent as at least half the determinants for it.
    pub is_urgent_threat: bool,
    /// Whether the title names a life threat, as `Inconscience / Évanouissement` does.
    pub has_threat_in_title: bool,
    pub urgency: Urgency,
    /// Narrow, since a search reads every row.
    fields: [Option<u32>; FIELD_KINDS],
}

impl IndexRow {
    fn field_id(&self, kind: FieldKind) -> Option<FieldId> {
        self.fields[kind as usize].map(|id| id as FieldId)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Determinant(EntryId),
    Suffixed(EntryId),
    /// A topic of the gap at this index in the grid's list.
    Gap(usize),
}

/// How far a row's word agrees with a query's, worst first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Agreement {
    Contradicts,
    /// The row has the word, but in a denied clause.
    Doubtful,
    /// The figure falls in the row's range, or the query doubts the word or denies its opposite.
    Likely,
    Agrees,
}

/// An occurrence in a row of something that a query looks for.
#[derive(Clone, Copy, Debug)]
pub struct Match {
    pub row: RowId,
    pub kind: FieldKind,
    pub word_bits: WordBits,
    pub agreement: Agreement,
}

impl Index {
    /// For each of `base_rows`: that row and those of its suffixes.
    pub fn row_ranges(&self) -> impl Iterator<Item = Range<RowId>> {
        let ends = self.base_rows.iter().skip(1).copied();
        let ends = ends.chain([self.rows.len()]);
        (self.base_rows.iter().zip(ends)).map(|(&start, end)| start..end)
    }

    /// The rows of the gaps' topics.
    pub fn gap_rows(&self) -> Range<RowId> {
        let is_entry = |row: &IndexRow| !matches!(row.target, Target::Gap(_));
        self.rows.partition_point(is_entry)..self.rows.len()
    }

    pub fn protocol_numbered(&self, number: u8) -> Option<ProtocolId> {
        let row = self.rows.iter().find(|it| it.number == Some(number))?;
        Some(row.protocol)
    }

    pub fn field(&self, row: RowId, kind: FieldKind) -> Option<&Field> {
        self.rows[row]
            .field_id(kind)
            .map(|field| &self.fields[field])
    }

    /// Whether a suffixed row has a descriptor that is not its determinant's.
    pub fn is_reworded(&self, row: RowId, base_row: RowId) -> bool {
        let descriptor = |row: RowId| self.rows[row].field_id(FieldKind::Descriptor);
        descriptor(row) != descriptor(base_row)
    }

    /// Whether an entry has `stem`, and not only a gap's topic.
    pub fn is_in_entry(&self, stem: StemId) -> bool {
        let mut rows = self.postings[stem as usize]
            .iter()
            .map(|it| self.field_rows[it.field].rows[0]);
        rows.any(|row| !matches!(self.rows[row].target, Target::Gap(_)))
    }

    /// Calls `found` for each occurrence that states or contradicts `sought`.
    pub fn find(&self, sought: Item, mut found: impl FnMut(Match)) {
        let mut in_field = |field: FieldId, word_bits, agreement| {
            let FieldRows { kind, rows } = &self.field_rows[field];
            for &row in rows {
                found(Match {
                    row,
                    kind: *kind,
                    word_bits,
                    agreement,
                });
            }
        };
        match sought {
            Item::Word(stem, polarity) => {
                for stated in &self.postings[stem as usize] {
                    in_field(
                        stated.field,
                        stated.bit,
                        agreement(polarity, stated.polarity),
                    );
                }
                for opposite in self.vocabulary.opposites(stem) {
                    for stated in &self.postings[opposite as usize] {
                        if let Some(agreement) = agreement_with_opposite(polarity, stated.polarity)
                        {
                            in_field(stated.field, stated.bit, agreement);
                        }
                    }
                }
            }
            Item::Figure(figure) => {
                for &field in &self.thresholds {
                    for word in &self.fields[field].words {
                        let Item::Figure(threshold) = word.item else {
                            continue;
                        };
                        match figure.fit(threshold) {
                            Fit::Same => in_field(field, word.bit, Agreement::Agrees),
                            Fit::Inside => in_field(field, word.bit, Agreement::Likely),
                            Fit::Outside => in_field(field, word.bit, Agreement::Contradicts),
                            Fit::Unrelated => {}
                        }
                    }
                }
            }
        }
    }
}

pub fn agreement(sought: Polarity, stated: Polarity) -> Agreement {
    match (sought, stated) {
        _ if sought == stated => Agreement::Agrees,
        (Polarity::Doubted, _) => Agreement::Likely,
        (_, Polarity::Doubted) => Agreement::Doubtful,
        _ => Agreement::Contradicts,
    }
}

/// `normale` contradicts `anormale`, and `pas normale` says it.
fn agreement_with_opposite(sought: Polarity, stated: Polarity) -> Option<Agreement> {
    match (sought, stated) {
        (Polarity::Affirmed, Polarity::Affirmed) => Some(Agreement::Contradicts),
        (Polarity::Denied, Polarity::Affirmed) => Some(Agreement::Likely),
        _ => None,
    }
}
