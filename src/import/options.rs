//! The options of an import.

use std::str::FromStr;

use super::cells::column_named;
use super::field::{HeaderField, KEYWORD_MATCH, Role};
use super::value::same;
use crate::grid::{Code, Grid};
use crate::text::{self, Text, import as say};

#[derive(Debug, Default)]
pub struct ImportOptions<'a> {
    pub id: &'a str,
    pub name: Option<&'a str>,
    pub edition: Option<&'a str>,
    /// The one sheet to read.
    pub sheet: Option<&'a str>,
    pub columns: &'a [ColumnMapping],
    /// Values of the priority column that are dispositions.
    pub dispositions: &'a [String],
    /// Codes that are meant as they stand, however odd they look.
    pub events: &'a [Code],
    pub accepted: &'a [WaivableCheck],
    /// The grid whose scale and translations are copied.
    pub like: Option<&'a Grid>,
    /// The grid that is being replaced, whose scale its administrator may have edited.
    pub former: Option<&'a Grid>,
}

impl ImportOptions<'_> {
    pub fn accepts(&self, doubt: WaivableCheck) -> bool {
        self.accepted.contains(&doubt)
    }
}

/// A check that the user can waive with `--accept`. Failing it usually means that the file was
/// misread.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum WaivableCheck {
    /// Reads hidden and filtered rows as entries
    HiddenRows,
    /// Imports although most rows that look like entries are left out
    SkippedRows,
    /// Imports although the priorities run against the MPDS levels
    PriorityOrder,
    /// Reads the 0 of a formula, which may stand for an empty cell or no result
    Zero,
}

/// `--column FIELD=HEADER`.
#[derive(Clone, Debug)]
pub struct ColumnMapping {
    pub field: HeaderField,
    pub column: ColumnName,
}

/// A column's header or its letter. `header:P` and `column:P` say which, where it could be both.
#[derive(Clone, Debug)]
pub struct ColumnName {
    pub text: String,
    may_be_header: bool,
    letter: Option<usize>,
}

impl ColumnName {
    pub fn new(text: &str) -> Self {
        let (text, may_be_header, may_be_letter) = match text.trim().split_once(':') {
            Some(("header", rest)) => (rest, true, false),
            Some(("column", rest)) => (rest, false, true),
            _ => {
                let is_word = text.trim().len() > 1 && text.contains(char::is_lowercase);
                (text, true, !is_word)
            }
        };
        Self {
            text: text.trim().to_owned(),
            may_be_header,
            letter: column_named(text.trim()).filter(|_| may_be_letter),
        }
    }

    /// The column that has this letter, in a table of `width` columns.
    pub fn letter(&self, width: usize) -> Option<usize> {
        self.letter.filter(|&column| column < width)
    }

    pub fn is_header(&self, header: &str) -> bool {
        self.may_be_header && same(header, &self.text)
    }
}

impl FromStr for ColumnMapping {
    type Err = Text;

    fn from_str(text: &str) -> Result<Self, Text> {
        let parts = text.split_once('=').filter(|(_, it)| !it.trim().is_empty());
        let (name, column) = parts.ok_or_else(|| say::bad_mapping(text))?;
        let roles = Role::names();
        let named = roles.iter().find(|(_, known)| *known == name);
        let announced = || HeaderField::from_header(name).filter(|(_, rank)| *rank < KEYWORD_MATCH);
        let field = (named.map(|(role, _)| role.plain())).or_else(|| Some(announced()?.0));
        let names = roles.map(|(_, name)| name);
        let unknown = || text::files::with_suggestion(say::unknown_field(name), name, &names);
        Ok(Self {
            field: field.ok_or_else(unknown)?,
            column: ColumnName::new(column),
        })
    }
}
