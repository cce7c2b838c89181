//! A grid as its file holds it. `docs/grid-format.md` explains each key.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Code, Disposition, Gap, Lang, Notation, Priority, PriorityId, Suffix, Text};

/// The version of the format that this release reads and writes.
pub const FORMAT: u32 = 1;

pub(super) fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// The contents of a grid's file, not yet validated.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Table {
    pub format: u32,
    pub id: String,
    pub name: Text,
    #[serde(default)]
    pub edition: String,
    pub publisher: Option<String>,
    /// The language that the grid was printed in. The other is an unofficial translation.
    #[serde(default)]
    pub language: Lang,
    #[serde(default)]
    pub notation: Notation,
    /// What the grid calls its objective, such as OTRC.
    pub objective_name: Option<Text>,
    /// The title under which its transfer priorities are listed.
    pub transfers: Option<Text>,
    #[serde(default, rename = "priority", skip_serializing_if = "is_default")]
    pub priorities: Vec<Priority>,
    #[serde(default, rename = "disposition", skip_serializing_if = "is_default")]
    pub dispositions: Vec<Disposition>,
    #[serde(default, rename = "definition", skip_serializing_if = "is_default")]
    pub definitions: Vec<Definition>,
    #[serde(default, rename = "gap", skip_serializing_if = "is_default")]
    pub gaps: Vec<Gap>,
    #[serde(default, rename = "column", skip_serializing_if = "is_default")]
    pub columns: Vec<Column>,
    #[serde(default, rename = "plan", skip_serializing_if = "is_default")]
    pub plans: Vec<Plan>,
    #[serde(default, rename = "abbreviation", skip_serializing_if = "is_default")]
    pub abbreviations: Vec<Abbreviation>,
    #[serde(default, rename = "protocol")]
    pub protocols: Vec<Protocol>,
}

/// An MPDS protocol, or a group of named codes.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Protocol {
    pub id: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub title: Text,
    pub short: Option<Text>,
    /// Why the title is not a printed fact.
    pub inferred: Option<Text>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub notes: Vec<Text>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub suffixes: BTreeMap<Suffix, Text>,
    #[serde(default, rename = "determinant")]
    pub determinants: Vec<Determinant>,
}

impl Protocol {
    /// The protocol's MPDS number; a group of named codes has none.
    pub fn number(&self) -> Option<u8> {
        self.id.parse().ok()
    }

    /// The title for lists.
    pub fn short_title(&self) -> &Text {
        self.short.as_ref().unwrap_or(&self.title)
    }
}

/// A code without a suffix, with a row for itself, for each of its suffixes, or both.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(from = "stored::StoredDeterminant", into = "stored::StoredDeterminant")]
pub struct Determinant {
    pub code: Code,
    pub wording: Text,
    pub examples: Option<Text>,
    pub notes: Vec<Text>,
    pub rows: Vec<Row>,
}

impl Determinant {
    pub fn new(code: Code, wording: Text, rows: Vec<Row>) -> Self {
        Self {
            code,
            wording,
            examples: None,
            notes: Vec::new(),
            rows,
        }
    }
}

/// One entry of the published table.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
#[serde(default, deny_unknown_fields)]
pub struct Row {
    pub suffix: Option<Suffix>,
    pub priority: Option<PriorityId>,
    pub disposition: Option<String>,
    /// `false` where no vehicle is sent, whatever the priority.
    pub dispatch: Option<bool>,
    pub qualifier: Option<Box<Text>>,
    pub descriptor: Option<Box<Text>>,
    pub responders: Option<Responders>,
    #[serde(skip_serializing_if = "is_default")]
    pub responders_printed: bool,
    pub regulation: Option<Provenance>,
    pub cursor: Option<u8>,
    pub changed: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub facts: BTreeMap<String, String>,
    #[serde(skip_serializing_if = "is_default")]
    pub notes: Vec<Text>,
    /// Whether the centre's overrides added or changed this row.
    #[serde(skip)]
    pub local: bool,
}

impl Row {
    /// What its priority cell holds: the id of a priority or of a disposition.
    pub fn cell(&self) -> Option<&str> {
        let priority = self.priority.as_ref().map(|id| id.0.as_str());
        priority.or(self.disposition.as_deref())
    }

    pub fn has_inferred_marks(&self) -> bool {
        (self.responders.is_some() && !self.responders_printed)
            || self.regulation == Some(Provenance::Inferred)
    }
}

/// The lowest level of first responders that is sent. The levels above it are sent too.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Responders {
    Dea,
    Pr1,
    Pr2,
    Pr3,
    Pr3Modulable,
    /// PR 3 or PR 3 modulable: the source does not tell which.
    Pr3ToVerify,
}

/// Whether a value is printed in the published grid, or was inferred.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Provenance {
    Printed,
    Inferred,
}

impl Provenance {
    pub fn of(is_printed: bool) -> Self {
        if is_printed {
            Self::Printed
        } else {
            Self::Inferred
        }
    }
}

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Definition {
    pub term: Text,
    pub meaning: Text,
}

/// The label of a key of [`Row::facts`].
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Column {
    pub id: String,
    pub label: Text,
}

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Plan {
    /// `None` for a line that the grid lists among its plans without a number.
    pub number: Option<u16>,
    pub text: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub dormant: bool,
}

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Abbreviation {
    pub short: String,
    pub meaning: Text,
}

/// The file spells a determinant's wording as two keys of its own. `#[serde(flatten)]` would do
/// that, but loses the line numbers of errors and lets unknown keys through.
mod stored {
    use std::borrow::Cow;

    use super::{Code, Deserialize, Determinant, Row, Serialize, Text, is_default};

    #[derive(Deserialize, Serialize)]
    #[serde(rename = "Determinant", deny_unknown_fields)]
    pub struct StoredDeterminant {
        code: Code,
        #[serde(default, skip_serializing_if = "is_default")]
        fr: Cow<'static, str>,
        #[serde(default, skip_serializing_if = "is_default")]
        en: Cow<'static, str>,
        examples: Option<Text>,
        #[serde(default, skip_serializing_if = "is_default")]
        notes: Vec<Text>,
        rows: Vec<Row>,
    }

    impl From<StoredDeterminant> for Determinant {
        fn from(stored: StoredDeterminant) -> Self {
            let (fr, en) = (stored.fr, stored.en);
            Self {
                examples: stored.examples,
                notes: stored.notes,
                ..Self::new(stored.code, Text { fr, en }, stored.rows)
            }
        }
    }

    impl From<Determinant> for StoredDeterminant {
        fn from(determinant: Determinant) -> Self {
            Self {
                code: determinant.code,
                fr: determinant.wording.fr,
                en: determinant.wording.en,
                examples: determinant.examples,
                notes: determinant.notes,
                rows: determinant.rows,
            }
        }
    }
}
