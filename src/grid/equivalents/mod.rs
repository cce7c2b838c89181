//! What the other grids call an entry. Grids are joined by labelled meaning, and never by code.
//!
//! Every label links an entry of the main grid, Québec's, to one of another published grid. Labels
//! speak of published wording, so an entry that a centre has reworded or imported takes part only
//! while it says what a published entry of the same code says.

mod labels;
mod relation;

use std::sync::Arc;

use unicode_normalization::UnicodeNormalization;

use super::{Code, Entry, Grid, builtin};
use labels::Labels;
pub use relation::Relation;

const MAIN_GRID: &str = builtin::DEFAULT;

/// A built-in grid, before and after the centre's overrides.
pub struct Edition {
    pub published: Arc<Grid>,
    /// `None` if the overrides are broken: the published priorities must not stand in for them.
    pub used: Option<Arc<Grid>>,
}

/// Finds the entries of other built-in grids that correspond to an entry.
pub struct Equivalents {
    labels: Labels,
    editions: Vec<Edition>,
}

/// What one other grid holds for an entry.
pub struct Counterparts<'g> {
    pub grid: &'g Grid,
    /// Closest first.
    pub matches: Vec<Equivalent<'g>>,
    /// That grid's entry of the same code, where it is known to mean something else.
    pub namesake: Option<Entry<'g>>,
}

impl Counterparts<'_> {
    pub fn is_empty(&self) -> bool {
        self.matches.is_empty() && self.namesake.is_none()
    }
}

/// An entry of another grid, and how its meaning compares.
#[derive(Clone, Copy)]
pub struct Equivalent<'g> {
    pub entry: Entry<'g>,
    pub relation: Relation,
}

impl Equivalents {
    pub fn new(editions: Vec<Edition>) -> Self {
        let labels = Labels::unpack();
        Self { labels, editions }
    }

    /// The counterparts of `entry` in each other grid. An entry that the labels do not speak of,
    /// such as a transfer priority or a reworded row, gives no grid at all.
    pub fn of(&self, entry: Entry) -> Vec<Counterparts<'_>> {
        let Some(ours) = self.as_published(entry) else {
            return Vec::new();
        };
        let others = self
            .editions
            .iter()
            .filter(|it| it.published.id() != ours.grid.id());
        let all: Vec<_> = others
            .filter_map(|other| self.counterparts(ours, other))
            .collect();
        match ours.code().mpds().is_none() && all.iter().all(Counterparts::is_empty) {
            true => Vec::new(),
            false => all,
        }
    }

    /// The entries of other grids that mean the same as `entry`.
    pub fn same(&self, entry: Entry) -> impl Iterator<Item = Entry<'_>> + use<'_> {
        let matches = self.of(entry).into_iter().flat_map(|other| other.matches);
        matches.filter_map(|it| (it.relation == Relation::Same).then_some(it.entry))
    }

    fn published(&self, id: &str) -> Option<&Grid> {
        let mut grids = self.editions.iter().map(|edition| &*edition.published);
        grids.find(|grid| grid.id() == id)
    }

    /// The published entry with the code and wording of `entry`. For an imported grid, any
    /// published grid may hold it.
    fn as_published(&self, entry: Entry) -> Option<Entry<'_>> {
        match self.published(entry.grid.id()) {
            Some(own) => same_entry_in(entry, own),
            None => self
                .editions
                .iter()
                .find_map(|edition| same_entry_in(entry, &edition.published)),
        }
    }

    fn counterparts<'g>(&'g self, ours: Entry<'g>, other: &'g Edition) -> Option<Counterparts<'g>> {
        let grid = other.used.as_deref()?;
        let matches = self.matches(ours, &other.published).into_iter();
        let matches = matches.filter_map(|Equivalent { entry, relation }| {
            same_entry_in(entry, grid).map(|entry| Equivalent { entry, relation })
        });
        let namesake = self.namesake(ours, &other.published);
        Some(Counterparts {
            grid,
            matches: matches.collect(),
            namesake: namesake.and_then(|entry| same_entry_in(entry, grid)),
        })
    }

    fn matches<'g>(&'g self, ours: Entry<'g>, other: &'g Grid) -> Vec<Equivalent<'g>> {
        let Some(start) = self.labelled_entry(ours, other) else {
            return Vec::new();
        };
        let mut matches = self.linked(start, other);
        if start.grid.id() != ours.grid.id() {
            matches.retain(|it| matches!(it.relation, Relation::Same | Relation::Nearest));
        }
        matches
    }

    /// The entry whose labels say how `ours` compares with `other`: itself if either grid is the
    /// main grid, or else the main grid's entry of the same meaning.
    fn labelled_entry<'g>(&'g self, ours: Entry<'g>, other: &Grid) -> Option<Entry<'g>> {
        if [ours.grid.id(), other.id()].contains(&MAIN_GRID) {
            return Some(ours);
        }
        let mut in_main = self.linked(ours, self.published(MAIN_GRID)?).into_iter();
        Some(in_main.find(|it| it.relation == Relation::Same)?.entry)
    }

    /// The entries of `other` that labels link to `ours`, directly or through its determinant.
    fn linked<'g>(&self, ours: Entry, other: &'g Grid) -> Vec<Equivalent<'g>> {
        let labelled = |code: &Code| -> Vec<Equivalent<'g>> {
            let links = self.labels.codes.from(code, (ours.grid.id(), other.id()));
            let found = links.into_iter().filter_map(|(code, relation)| {
                other.find(code).map(|entry| Equivalent { entry, relation })
            });
            found.collect()
        };
        let mut matches = labelled(&ours.code());
        if ours.suffix().is_some() {
            for head in labelled(&ours.determinant.code) {
                // A row's own label overrules what its determinant's would imply.
                let is_known = |it: &Equivalent| it.entry.head().id == head.entry.head().id;
                if !matches.iter().any(is_known) {
                    matches.extend(self.matching_suffixes(ours, head));
                }
            }
        }
        matches.sort_by_key(|it| (it.relation, it.entry.id));
        matches
    }

    /// The rows of `head`, which matches the determinant of `ours`, whose suffixes correspond to
    /// the suffix of `ours`. If there are none, `head` itself, which is broader than one suffix.
    fn matching_suffixes<'g>(&self, ours: Entry, head: Equivalent<'g>) -> Vec<Equivalent<'g>> {
        let protocol = |entry: Entry| Some(entry.code().mpds()?.protocol);
        let shared = protocol(ours).filter(|&own| Some(own) == protocol(head.entry));
        let direction = (ours.grid.id(), head.entry.grid.id());
        let letters = shared
            .zip(ours.suffix())
            .into_iter()
            .flat_map(|letter| self.labels.suffixes.from(&letter, direction));
        let mut rows: Vec<_> = letters
            .filter_map(|(&(_, letter), how)| Some((head.entry.with_suffix(letter)?, how)))
            .collect();
        if rows.iter().any(|&(_, how)| how == Relation::Same) {
            rows.retain(|&(_, how)| how == Relation::Same);
        } else if rows.is_empty() {
            rows.push((head.entry, Relation::Broader));
        }
        let rows = rows.into_iter().map(|(entry, how)| Equivalent {
            entry,
            relation: head.relation.and(how),
        });
        rows.collect()
    }

    /// The entry of `other` under the code of `ours`, if the labels say that it means something
    /// else. Where `other` lacks the suffix, the two determinants are compared.
    fn namesake<'g>(&'g self, ours: Entry<'g>, other: &'g Grid) -> Option<Entry<'g>> {
        let theirs = by_code(other, &ours.code())?;
        let ours = match theirs.suffix() {
            Some(_) => ours,
            None => ours.head(),
        };
        let is_range = theirs.determinant.code != ours.determinant.code;
        let linked = self.linked(self.labelled_entry(ours, other)?, other);
        let agrees = |it: &Equivalent| it.entry.id == theirs.id && it.relation == Relation::Same;
        (!is_range && !linked.iter().any(agrees)).then_some(theirs)
    }
}

/// The entry of `grid` under `code`, or else under its determinant's.
pub fn by_code<'g>(grid: &'g Grid, code: &Code) -> Option<Entry<'g>> {
    let head = grid.find(&code.with_suffix(None))?;
    let row = code.suffix().and_then(|suffix| head.with_suffix(suffix));
    Some(row.unwrap_or(head))
}

/// The entry of `grid` that has both the code and the wording of `entry`, in the language that
/// `grid` was printed in.
fn same_entry_in<'g>(entry: Entry, grid: &'g Grid) -> Option<Entry<'g>> {
    if std::ptr::eq(entry.grid, grid) {
        return Some(grid.entry(entry.id));
    }
    let (found, printed) = (grid.find(&entry.code())?, grid.table().language);
    let normalised = |entry: Entry| entry.descriptor().side(printed).map(normalised);
    (normalised(entry)? == normalised(found)?).then_some(found)
}

/// `wording` without its case, accents, spacing and punctuation. Signs stay: "< 35" is not "≥ 35".
fn normalised(wording: &str) -> String {
    let kept = |c: &char| c.is_alphanumeric() || "<>≤≥=%".contains(*c);
    let letters = wording.nfd().filter(kept);
    letters.flat_map(char::to_lowercase).collect()
}

#[cfg(test)]
mod tests;
