//! What changed from one grid to another, code by code.
//!
//! This compares editions of one grid. Between publishers the same code may mean something else,
//! which shows here as a rewording.

use std::collections::HashMap;

use serde::Serialize;
use unicode_normalization::UnicodeNormalization;

use super::{Code, Entry, Grid, Lang, Priority};

/// A kind of change, the most dangerous to miss first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum ChangeKind {
    /// A less urgent priority, or none where there was one; or a vehicle is no longer sent.
    Downgraded,
    /// A more urgent priority, or the same one with a vehicle that was not sent before.
    Upgraded,
    /// Another priority or disposition, which cannot be ranked against the former one.
    Reprioritised,
    Removed,
    Added,
    Reworded,
}

/// One change. An entry whose priority and wording both changed gives two.
#[derive(Clone, Copy)]
pub struct Change<'g> {
    pub kind: ChangeKind,
    /// The entry as it is now, or as it was if it has been removed.
    pub entry: Entry<'g>,
    /// The entry as it was, if both grids hold it.
    pub former: Option<Entry<'g>>,
}

impl<'g> Change<'g> {
    pub fn before(self) -> Option<Entry<'g>> {
        let removed = (self.kind == ChangeKind::Removed).then_some(self.entry);
        self.former.or(removed)
    }

    pub fn after(self) -> Option<Entry<'g>> {
        (self.kind != ChangeKind::Removed).then_some(self.entry)
    }
}

/// Every change from `before` to `after`, by kind and then in the grid's order.
pub fn diff<'g>(before: &'g Grid, after: &'g Grid) -> Vec<Change<'g>> {
    let mut unmatched: HashMap<Code, Entry> = before.entries().map(|e| (e.code(), e)).collect();
    let mut changes = Vec::new();
    for entry in after.entries() {
        let former = unmatched.remove(&entry.code());
        let kinds = match former {
            None => [Some(ChangeKind::Added), None],
            Some(former) => [
                with_dispatch(
                    priority_change(former, entry),
                    [former, entry].map(Entry::dispatches),
                ),
                reworded_in(former, entry, Lang::Fr).map(|_| ChangeKind::Reworded),
            ],
        };
        changes.extend(kinds.into_iter().flatten().map(|kind| Change {
            kind,
            entry,
            former,
        }));
    }
    changes.extend(unmatched.into_values().map(|entry| Change {
        kind: ChangeKind::Removed,
        entry,
        former: None,
    }));
    changes.sort_by_key(|change| (change.kind, change.entry.id));
    changes
}

/// Whether "more urgent" means the same in both grids: they have in common at least half of the
/// shorter scale, in the same order.
pub fn share_a_scale(a: &Grid, b: &Grid) -> bool {
    let common = a
        .priorities()
        .iter()
        .filter_map(|priority| b.priority(&priority.id.0));
    let ranks: Vec<_> = common.map(|priority| priority.rank).collect();
    let shorter = a.priorities().len().min(b.priorities().len());
    !ranks.is_empty() && ranks.is_sorted() && 2 * ranks.len() >= shorter
}

/// What an entry's priority cell holds: the id of its priority or of its disposition.
pub fn cell(entry: Entry<'_>) -> Option<&str> {
    entry.row?.cell()
}

/// How an entry's priority or disposition changed, if it did.
pub fn priority_change(before: Entry, after: Entry) -> Option<ChangeKind> {
    let differs = cell(before).map(str::to_lowercase) != cell(after).map(str::to_lowercase);
    differs.then(|| {
        direction(
            [before.grid, after.grid],
            before.priority(),
            after.priority(),
        )
    })
}

/// The kind of a change, given that of its priority and whether a vehicle is sent before and after.
pub fn with_dispatch(of_priority: Option<ChangeKind>, dispatches: [bool; 2]) -> Option<ChangeKind> {
    match dispatches {
        [true, false] => Some(ChangeKind::Downgraded),
        [false, true] => of_priority.or(Some(ChangeKind::Upgraded)),
        _ => of_priority,
    }
}

/// Whether going from the priority `old` of one grid to `new` of another is a downgrade, an
/// upgrade, or cannot be told.
pub fn direction(grids: [&Grid; 2], old: Option<&Priority>, new: Option<&Priority>) -> ChangeKind {
    let is_lower = match (old.filter(|_| share_a_scale(grids[0], grids[1])), new) {
        (Some(old), Some(new)) => grids
            .into_iter()
            .find_map(|grid| Some(grid.priority(&new.id.0)?.rank > grid.priority(&old.id.0)?.rank)),
        (Some(_), None) => Some(true),
        (None, _) => None,
    };
    match is_lower {
        Some(true) => ChangeKind::Downgraded,
        Some(false) => ChangeKind::Upgraded,
        None => ChangeKind::Reprioritised,
    }
}

/// A language in which the wording changed, `preferred` if both did. A translation that only one
/// grid has is no change, nor are case, accents, spacing, brackets and dashes.
pub fn reworded_in(before: Entry, after: Entry, preferred: Lang) -> Option<Lang> {
    let (old, new) = (before.descriptor(), after.descriptor());
    let is_shared = |&lang: &Lang| old.side(lang).is_some() && new.side(lang).is_some();
    let none_shared = !Lang::BOTH.iter().any(is_shared);
    let mut compared = [preferred, preferred.other()]
        .into_iter()
        .filter(|it| none_shared || is_shared(it));
    compared.find(|&lang| comparable(old.get(lang)) != comparable(new.get(lang)))
}

/// `text` without case, accents, spaces, brackets and separators, for comparing wordings. A dash or
/// a comma between digits is kept, as in "12-50" and "1,5", and so is the stroke of "≠".
fn comparable(text: &str) -> String {
    let mut kept = String::new();
    let is_letter = |&c: &char| !c.is_whitespace() && !('\u{300}'..='\u{331}').contains(&c);
    let mut visible = text.nfd().filter(is_letter).peekable();
    while let Some(c) = visible.next() {
        let in_number = kept.ends_with(|c: char| c.is_ascii_digit())
            && visible.peek().is_some_and(char::is_ascii_digit);
        match c {
            '’' => kept.push('\''),
            '(' | ')' | '-' | '–' | '—' | ',' | ':' if !in_number => {}
            _ => kept.extend(c.to_lowercase()),
        }
    }
    kept
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grid::{PriorityId, Table, Text};
    use crate::testing::{QUEBEC, builtin};

    fn changes_after(edit: impl FnOnce(&mut Table)) -> Vec<(ChangeKind, String)> {
        let mut table = QUEBEC.table().clone();
        edit(&mut table);
        let revised = Grid::new(table).unwrap();
        let changes = diff(&QUEBEC, &revised).into_iter();
        changes.map(|it| (it.kind, it.entry.written())).collect()
    }

    #[test]
    fn downgrades_come_first_and_a_lost_priority_is_one() {
        let changes = changes_after(|table| {
            let list = &mut table.protocols[0].determinants;
            list[0].wording = Text::fixed("Autre", "Other");
            list[1].rows[0].priority = Some(PriorityId("P0".into()));
            list[2].rows[0].priority = None;
            list[3].rows[0].priority = Some(PriorityId("P4".into()));
            list[4].code = "1-C-9".parse().unwrap();
        });
        let expected = [
            (ChangeKind::Downgraded, "1-C-1"),
            (ChangeKind::Downgraded, "1-C-2"),
            (ChangeKind::Upgraded, "1-D-2"),
            (ChangeKind::Removed, "1-C-3"),
            (ChangeKind::Added, "1-C-9"),
            (ChangeKind::Reworded, "1-D-1"),
        ];
        assert_eq!(changes, expected.map(|(kind, code)| (kind, code.into())));
    }

    #[test]
    fn no_longer_sending_a_vehicle_is_a_downgrade_whatever_the_priority() {
        let changes = changes_after(|table| {
            let list = &mut table.protocols[0].determinants;
            list[0].rows[0].dispatch = Some(false);
            list[1].rows[0].dispatch = Some(false);
            list[1].rows[0].priority = Some(PriorityId("P0".into()));
            list[2].rows[0].dispatch = Some(true);
        });
        let expected = ["1-D-1", "1-D-2"].map(|code| (ChangeKind::Downgraded, code.into()));
        assert_eq!(changes, expected);
    }

    #[test]
    fn a_dropped_translation_is_no_change() {
        let changes =
            changes_after(|table| table.protocols[0].determinants[0].wording.en = "".into());
        assert_eq!(changes, []);
    }

    #[test]
    fn different_scales_are_not_ranked_against_each_other() {
        let victoria = builtin("victoria");
        let kinds: Vec<_> = diff(&QUEBEC, &victoria).iter().map(|it| it.kind).collect();
        assert_eq!(kinds[0], ChangeKind::Reprioritised);
    }
}
