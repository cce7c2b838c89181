//! A centre's overrides: the few entries that it adds to a grid, or changes in it.
//!
//! `config/overrides.toml` documents the file. Each row touched here is marked local.

use std::collections::HashSet;
use std::ops::Range;

use serde::Deserialize;
use toml::Spanned;

use super::{Code, Determinant, Lang, Protocol, Row, Table, Text, bracketed, builtin};

/// The version of the file that this release reads.
pub const FORMAT: u32 = 1;

/// The contents of `overrides.toml`.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Overrides {
    #[serde(rename = "format")]
    _format: Option<std::num::NonZeroU32>,
    grid: Option<Spanned<String>>,
    #[serde(default, rename = "protocol")]
    titles: Vec<Title>,
    #[serde(default, rename = "entry")]
    entries: Vec<Override>,
}

/// A `[[protocol]]` table of the file, which gives a protocol a title.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Title {
    grid: Option<Spanned<String>>,
    id: NumberOrText,
    #[serde(default)]
    fr: String,
    #[serde(default)]
    en: String,
}

/// An `[[entry]]` table of the file, which adds or changes one row.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Override {
    grid: Option<Spanned<String>>,
    code: Spanned<Code>,
    /// The group of a new code that is not an MPDS one.
    protocol: Option<String>,
    priority: Option<Spanned<NumberOrText>>,
    #[serde(default)]
    fr: String,
    #[serde(default)]
    en: String,
    note: Option<String>,
}

/// An id, which needs no quotes if it is a number.
#[derive(Debug, Deserialize)]
#[serde(untagged, expecting = "expected a text in quotes, or a whole number")]
enum NumberOrText {
    Number(u16),
    Text(String),
}

impl NumberOrText {
    fn text(&self) -> String {
        match self {
            Self::Number(number) => number.to_string(),
            Self::Text(text) => text.trim().to_owned(),
        }
    }
}

/// Why an override cannot be applied, and where it stands in its file.
#[derive(Debug, PartialEq, Eq)]
pub struct OverrideError(pub Range<usize>, pub OverrideCause);

#[derive(Debug, PartialEq, Eq)]
pub enum OverrideCause {
    Twice(Code),
    ChangesNothing(Code),
    /// A new code without wording, which is more likely a slip in an existing one.
    NeedsWording(Code),
    /// A new code that is no MPDS code, and names no group.
    NeedsGroup(Code),
    UnknownPriority(String),
}

impl Overrides {
    /// The grids that the file names.
    pub fn grids(&self) -> impl Iterator<Item = &Spanned<String>> {
        let titles = self.titles.iter().map(|title| &title.grid);
        let entries = self.entries.iter().map(|entry| &entry.grid);
        titles.chain(entries).chain([&self.grid]).flatten()
    }

    /// Applies the overrides that are meant for `table`. `formerly` words the note that recalls a
    /// replaced priority.
    pub fn apply(
        &self,
        table: &mut Table,
        formerly: impl Fn(&str) -> Text,
    ) -> Result<(), OverrideError> {
        let id = table.id.clone();
        let is_meant = |own: &Option<Spanned<String>>| {
            let named = own.as_ref().or(self.grid.as_ref());
            named.map_or(builtin::DEFAULT, |grid| grid.get_ref()) == id
        };
        for title in self.titles.iter().filter(|title| is_meant(&title.grid)) {
            let protocol = protocol(table, &title.id.text());
            if let Some(text) = wording(&title.fr, &title.en) {
                (protocol.title, protocol.short, protocol.inferred) = (text, None, None);
            }
        }
        // A determinant comes before its suffixes, whatever their order in the file.
        let mut entries: Vec<_> = self.entries.iter().filter(|e| is_meant(&e.grid)).collect();
        entries.sort_by_key(|entry| entry.code.get_ref().suffix().is_some());
        let mut seen = HashSet::new();
        for entry in entries {
            if !seen.insert(entry.code.get_ref()) {
                return Err(entry.fault(OverrideCause::Twice));
            }
            entry.apply(table, &formerly)?;
        }
        Ok(())
    }
}

impl Override {
    fn apply(
        &self,
        table: &mut Table,
        formerly: impl Fn(&str) -> Text,
    ) -> Result<(), OverrideError> {
        let suffix = self.code.get_ref().suffix();
        let text = wording(&self.fr, &self.en);
        if text.is_none() && self.priority.is_none() && self.note.is_none() {
            return Err(self.fault(OverrideCause::ChangesNothing));
        }
        let outcome = self.outcome(table)?;
        let (protocol, at) = self.determinant(table, text.as_ref())?;
        let is_worded = suffix.is_none_or(|suffix| protocol.suffixes.contains_key(&suffix));
        let Determinant { wording, rows, .. } = &mut protocol.determinants[at];
        let found = rows.iter().position(|row| row.suffix == suffix);
        if found.is_none() && !rows.is_empty() && !is_worded && text.is_none() {
            return Err(self.fault(OverrideCause::NeedsWording));
        }
        let at = found.unwrap_or_else(|| {
            let at = if suffix.is_some() { rows.len() } else { 0 };
            rows.insert(at, Row::default());
            rows[at].suffix = suffix;
            at
        });
        let row = &mut rows[at];
        match text {
            Some(text) if suffix.is_some() => {
                row.qualifier = qualifier(&text, wording).map(Box::new);
            }
            Some(text) => (*wording, row.descriptor) = (text, None),
            None => {}
        }
        if let Some(new) = outcome {
            let former = row
                .cell()
                .filter(|&cell| !row.local && Some(cell) != new.cell());
            row.notes.extend(former.map(formerly));
            (row.priority, row.disposition, row.dispatch) = (new.priority, new.disposition, None);
        }
        let note = self.note.as_ref();
        row.notes
            .extend(note.map(|note| Text::each(|_| note.clone())));
        row.local = true;
        Ok(())
    }

    /// A row that holds the priority or disposition asked for.
    fn outcome(&self, table: &Table) -> Result<Option<Row>, OverrideError> {
        let Some(asked) = &self.priority else {
            return Ok(None);
        };
        let label = asked.get_ref().text();
        let is_asked = |id: &str| id.to_lowercase() == label.to_lowercase();
        let priority = table
            .priorities
            .iter()
            .find(|it| is_asked(&it.id.0) || is_asked(it.label()));
        let disposition = table.dispositions.iter().find(|it| is_asked(&it.id));
        let mut row = Row::default();
        match (priority, disposition) {
            (Some(priority), _) => row.priority = Some(priority.id.clone()),
            (None, Some(disposition)) => row.disposition = Some(disposition.id.clone()),
            (None, None) => {
                return Err(OverrideError(
                    asked.span(),
                    OverrideCause::UnknownPriority(label),
                ));
            }
        }
        Ok(Some(row))
    }

    /// The protocol of this code's determinant, and its place there. A code within a range starts
    /// as a copy of that range, so that it keeps its priority. Any other new code is worded by
    /// `text`, less the suffix's wording in brackets at its end.
    fn determinant<'t>(
        &self,
        table: &'t mut Table,
        text: Option<&Text>,
    ) -> Result<(&'t mut Protocol, usize), OverrideError> {
        let code = self.code.get_ref().with_suffix(None);
        let place = |protocol: &Protocol| protocol.determinants.iter().position(|d| d.code == code);
        let mut protocols = table.protocols.iter().enumerate();
        if let Some((index, at)) = protocols.find_map(|(index, it)| Some((index, place(it)?))) {
            return Ok((&mut table.protocols[index], at));
        }
        let group = self.protocol.clone().filter(|id| id.parse::<u8>().is_err());
        let id = code.mpds().map(|code| code.protocol.to_string()).or(group);
        let protocol = protocol(
            table,
            &id.ok_or_else(|| self.fault(OverrideCause::NeedsGroup))?,
        );
        let listed = &mut protocol.determinants;
        let range = listed.iter().find(|other| other.code.spans(&code));
        let new = match range {
            Some(range) => Determinant {
                code,
                ..range.clone()
            },
            None => {
                let text = text.ok_or_else(|| self.fault(OverrideCause::NeedsWording))?;
                let wording = match self.code.get_ref().suffix() {
                    Some(_) => without_qualifier(text),
                    None => text.clone(),
                };
                Determinant::new(code, wording, Vec::new())
            }
        };
        let at = listed.iter().position(|other| other.code > new.code);
        let at = at.unwrap_or(listed.len());
        listed.insert(at, new);
        Ok((protocol, at))
    }

    fn fault(&self, cause: fn(Code) -> OverrideCause) -> OverrideError {
        OverrideError(self.code.span(), cause(self.code.get_ref().clone()))
    }
}

/// The protocol `id`, added in its numerical place if the table lacks it.
fn protocol<'t>(table: &'t mut Table, id: &str) -> &'t mut Protocol {
    let (listed, number) = (&mut table.protocols, id.parse::<u8>().ok());
    let is_it = |it: &Protocol| it.id == id || (number.is_some() && it.number() == number);
    let at = listed.iter().position(is_it).unwrap_or_else(|| {
        let follows = |it: &Protocol| number.is_some_and(|n| it.number().is_none_or(|m| m > n));
        let at = listed.iter().position(follows).unwrap_or(listed.len());
        listed.insert(at, Protocol::default());
        listed[at].id = number.map_or_else(|| id.to_owned(), |number| number.to_string());
        at
    });
    &mut listed[at]
}

/// The wording that an override gives, if any. It replaces both languages, so that no stale
/// translation stays beside it.
fn wording(fr: &str, en: &str) -> Option<Text> {
    let text = Text {
        fr: fr.trim().to_owned().into(),
        en: en.trim().to_owned().into(),
    };
    (!text.is_empty()).then_some(text)
}

/// The determinant's own words, where `text` was written out as "determinant (suffix)".
fn without_qualifier(text: &Text) -> Text {
    Text::each(|lang| {
        let whole = text.side(lang).unwrap_or_default();
        let head = bracketed(whole).map(|(head, _)| head);
        head.filter(|it| !it.is_empty()).unwrap_or(whole).to_owned()
    })
}

/// The suffix's own words in `text`, which may start by repeating the determinant's. `None` if it
/// only repeats them.
fn qualifier(text: &Text, determinant: &Text) -> Option<Text> {
    let own = Text::each(|lang: Lang| {
        let repeats = |words: &str| words.to_lowercase() == determinant.get(lang).to_lowercase();
        let whole = text.side(lang).unwrap_or_default();
        let own = match bracketed(whole) {
            _ if repeats(whole) => "",
            Some((head, inner)) if repeats(head) => inner,
            _ => whole,
        };
        own.to_owned()
    });
    (!own.is_empty()).then_some(own)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grid::{Grid, diff};
    use crate::testing::code;

    /// The priority of 26A05, which is within the range 26A02-A11, once `entry` is applied.
    fn priority_after(entry: &str) -> Option<String> {
        let file = format!("grid = 'us-fire'\n[[entry]]\n{entry}");
        let overrides: Overrides = toml::from_str(&file).unwrap();
        let mut table = builtin::table("us-fire").unwrap();
        overrides.apply(&mut table, |_| Text::default()).unwrap();
        let grid = Grid::new(table).unwrap();
        diff::cell(grid.find(&code("26A05")).unwrap()).map(str::to_owned)
    }

    #[test]
    fn a_code_within_a_range_keeps_the_priority_that_no_override_changes() {
        for entry in [
            "code = '26A05'\nnote = 'Call the nurse'",
            "code = '26A05'\nen = 'Earache'",
            "code = '26A05G'\nen = 'On the ground'",
        ] {
            assert_eq!(
                priority_after(entry).as_deref(),
                Some("Med Transfer"),
                "{entry}"
            );
        }
    }

    #[test]
    fn neither_a_determinant_s_wording_nor_a_suffix_s_shows_twice() {
        let entries = [
            (
                "17D9G",
                "Roof (high) (on the ground)",
                "Roof (high) (on the ground)",
            ),
            ("17D9E", "ROOF (HIGH) (cold)", "Roof (high) (cold)"),
            ("17D9J", "jumped", "Roof (high) (jumped)"),
            ("17D8G", "Ladder", "Ladder (On the floor or ground)"),
            ("17D7E", "Stairs (cold)", "Stairs (cold)"),
            ("17D7G", "Stairs", "Stairs (On the floor or ground)"),
        ];
        let file =
            entries.map(|(code, en, _)| format!("[[entry]]\ncode = '{code}'\nen = '{en}'\n"));
        let overrides: Overrides = toml::from_str(&file.concat()).unwrap();
        let mut table = builtin::table("quebec").unwrap();
        overrides.apply(&mut table, |_| Text::default()).unwrap();
        let grid = Grid::new(table).unwrap();
        for (written, _, expected) in entries {
            assert_eq!(grid.find(&code(written)).unwrap().descriptor().en, expected);
        }
    }
}
