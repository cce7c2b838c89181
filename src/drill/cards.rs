//! Makes the cards of each kind from a grid. No card rests on a missing or inferred value.

use std::collections::{BTreeSet, HashSet};
use std::sync::Arc;

use super::card::{Card, OwnedEntry, Topic};
use super::choice::EntryProperty;
use super::likeness::HeadlineCounts;
use super::threat::ThreatCase;
use super::{Case, case, printed_wording, twins};
use crate::grid::diff::{self, Change};
use crate::grid::{Entry, Grid, Objective, PriorityCell};

fn rank(entry: Entry) -> Option<usize> {
    entry.priority().map(|priority| priority.rank)
}

/// The first row of a determinant with each of its priorities. Twenty suffixes that all say
/// the same would otherwise crowd out the other determinants.
fn distinct_rows(head: Entry<'_>) -> impl Iterator<Item = Entry<'_>> {
    let mut seen = BTreeSet::new();
    let rows = [head].into_iter().chain(head.suffixed());
    rows.filter(move |&row| rank(row).is_some_and(|rank| seen.insert(rank)))
}

pub fn recall(grid: &Arc<Grid>) -> Vec<Card> {
    let mut properties = EntryProperty::ALL.to_vec();
    properties.retain(|property| property.choices(grid).len() > 1);
    let mut cards = Vec::new();
    for row in grid.determinants().flat_map(distinct_rows) {
        // A transfer's code is its priority.
        let given_away = |property| row.is_transfer() && property == EntryProperty::Priority;
        let asked = properties
            .iter()
            .filter(|&&it| it.of(row).is_some() && !given_away(it));
        cards.extend(asked.map(|&property| Card::new(grid, row, Topic::Recall(property))));
    }
    cards
}

pub fn cases(grid: &Arc<Grid>, cases: &[Arc<Case>]) -> Vec<Card> {
    let card = |case: &Arc<Case>| {
        let entry = case::answer(grid, &case.answer).ok()?;
        Some(Card::new(grid, entry, Topic::Case(Arc::clone(case))))
    };
    cases.iter().filter_map(card).collect()
}

pub fn descriptors(grid: &Arc<Grid>) -> Vec<Card> {
    let names = HeadlineCounts::of(grid);
    let rows = grid.determinants().flat_map(|head| {
        let unranked = (head.priority_cell() == PriorityCell::Unranked).then_some(head);
        distinct_rows(head).chain(unranked)
    });
    let rows = rows.filter(|&row| names.is_unique(row));
    rows.map(|row| Card::new(grid, row, Topic::Descriptor))
        .collect()
}

pub fn traps(grid: &Arc<Grid>) -> Vec<Card> {
    let rows = grid
        .determinants()
        .filter_map(|it| distinct_rows(it).next());
    let mut cards = twins::cards(grid, rows);
    for head in grid.determinants() {
        cards.extend(suffixes(grid, head));
    }
    cards
}

/// A card for each suffix that changes the determinant's priority, and for one that does not. If
/// every suffix asked changed it, the question would give that away.
fn suffixes(grid: &Arc<Grid>, head: Entry) -> Vec<Card> {
    let Some(base) = distinct_rows(head).next() else {
        return Vec::new();
    };
    let others = head
        .suffixed()
        .filter(|&row| row.id != base.id && rank(row).is_some());
    let (changing, same): (Vec<_>, Vec<_>) = others.partition(|&row| rank(row) != rank(base));
    let decoy = same.first().filter(|_| !changing.is_empty());
    let card = |&row| Card::new(grid, row, Topic::Suffix { beside: base.id });
    changing.iter().chain(decoy).map(card).collect()
}

/// The life-threat cases. They were coded on `origin`, which is used where `grid` lacks the entry.
pub fn threats(grid: &Arc<Grid>, origin: &Arc<Grid>) -> Vec<Card> {
    let card = |case: Arc<ThreatCase>| {
        let theirs = origin.find(&case.code)?;
        let ours = grid.find(&case.code);
        Some(
            match ours.filter(|&it| printed_wording(it) == printed_wording(theirs)) {
                Some(ours) => Card::new(grid, ours, Topic::Threat(case)),
                None => Card::new(origin, theirs, Topic::Threat(case)),
            },
        )
    };
    ThreatCase::shipped().filter_map(card).collect()
}

/// Whether a shift can be marked on `entry`: its assignment class is printed, and its deadline does
/// not rest on an appointment that no caller gives.
pub fn suits_a_shift(entry: Entry) -> bool {
    let class = entry.priority().and_then(|priority| priority.assignment);
    class.is_some()
        && entry.dispatches()
        && !entry.response_is_inferred()
        && entry.objective() != Some(Objective::Appointment)
}

/// A shift's calls for when there is no case: the caller reads out the descriptor.
pub fn calls(grid: &Arc<Grid>) -> Vec<Card> {
    let rows = grid
        .determinants()
        .flat_map(distinct_rows)
        .filter(|&it| suits_a_shift(it));
    rows.map(|row| Card::new(grid, row, Topic::Call)).collect()
}

pub fn changes(former: &Arc<Grid>, grid: &Arc<Grid>) -> Vec<Card> {
    let names = HeadlineCounts::of(grid);
    // A determinant that is reworded or removed takes all its suffixes along: one card will do.
    let mut seen = HashSet::new();
    let mut is_first = |change: Change| {
        let determinant = change.entry.determinant.code.clone();
        seen.insert((change.kind == diff::ChangeKind::Removed, determinant))
    };
    let mut cards = Vec::new();
    for change in diff::diff(former, grid) {
        let entry = change.entry;
        let before = change.former.map(|it| OwnedEntry::new(former, it.id));
        let keeps_priority =
            (change.former).is_some_and(|it| diff::priority_change(it, entry).is_none());
        let card = match (change.kind, entry.priority_cell()) {
            (diff::ChangeKind::Removed, _) => {
                is_first(change).then(|| Card::new(former, entry, Topic::Removed))
            }
            // Only the sending of a vehicle changed, and these cards ask for the priority.
            (diff::ChangeKind::Downgraded | diff::ChangeKind::Upgraded, _) if keeps_priority => {
                None
            }
            (diff::ChangeKind::Reworded, PriorityCell::Priority(_))
            | (_, PriorityCell::Unranked) => (names.is_unique(entry) && is_first(change))
                .then(|| Card::new(grid, entry, Topic::Reworded { before })),
            (diff::ChangeKind::Reworded, _)
            | (_, PriorityCell::Missing | PriorityCell::BySuffix) => None,
            (_, PriorityCell::Priority(_) | PriorityCell::Disposition(_)) => {
                Some(Card::new(grid, entry, Topic::Changed { before }))
            }
        };
        cards.extend(card);
    }
    cards
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::QUEBEC;

    #[test]
    fn an_entry_that_only_stops_sending_a_vehicle_is_not_asked_as_a_new_priority() {
        let mut table = QUEBEC.table().clone();
        let former = Arc::new(Grid::new(table.clone()).unwrap());
        table.protocols[0].determinants[0].rows[0].dispatch = Some(false);
        let revised = Arc::new(Grid::new(table).unwrap());
        assert!(changes(&former, &revised).is_empty());
    }
}
