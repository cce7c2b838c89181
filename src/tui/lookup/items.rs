//! The lines of the lookup's list, and the one that Enter takes if no arrow is pressed.

use crate::calls::{self, Request};
use crate::grid::{Code, EntryId, Gap, Grid, Protocol, Spelled};
use crate::search::{Found, Notice};

#[derive(Clone, Debug, PartialEq)]
pub enum ListItem {
    /// `hit` is its place among the search's hits. A protocol that is browsed has none.
    Entry { id: EntryId, hit: Option<usize> },
    /// A code that the grid lacks, or a protocol that it lacks a part of. The dispatcher will have
    /// to choose the priority.
    Absent(Code),
}

/// A search's results, and the line to select.
pub fn of_search(found: &Found, query: &str, grid: &Grid) -> (Vec<ListItem>, Option<usize>) {
    let hits = found.hits.iter().enumerate();
    let mut items: Vec<_> = hits
        .map(|(index, hit)| ListItem::Entry {
            id: hit.entry,
            hit: Some(index),
        })
        .collect();
    let listed = listed_protocol(query);
    let absent = found.notices.iter().find_map(|notice| match notice {
        Notice::Lacks(code) => Some(code.clone()),
        Notice::Gap(gap) => protocol_only(listed.or(only_protocol(gap))),
    });
    // The first line of a mere listing is no more likely than any other.
    let is_listing = listed.is_some() || query.trim().chars().count() == 1;
    let has_gap = found.notices.iter().any(|it| matches!(it, Notice::Gap(_)));
    let selects = match absent {
        Some(code) => {
            let place = usize::from(has_better_answer(found, &code, grid));
            items.insert(place, ListItem::Absent(code));
            true
        }
        None if has_gap => found.life_threat && !items.is_empty(),
        None => items.len() == 1 || !items.is_empty() && !is_listing,
    };
    (items, selects.then_some(0))
}

/// Whether the first hit goes before the line for `absent`. It does for a life threat, and where the
/// missing protocol is only a part of the complaint: "chest pain, short of breath".
fn has_better_answer(found: &Found, absent: &Code, grid: &Grid) -> bool {
    let missing = calls::protocol_of(grid, absent).and_then(Protocol::number);
    let first = found.hits.first().map(|hit| grid.entry(hit.entry));
    first.is_some_and(|entry| found.life_threat || entry.protocol.number() != missing)
}

/// The determinants of the protocol at `position` in the grid.
pub fn of_protocol(grid: &Grid, position: usize) -> Vec<ListItem> {
    let protocol = grid.protocols().nth(position);
    let incomplete = protocol.filter(|it| grid.gaps_in(it).next().is_some());
    let absent = protocol_only(incomplete.and_then(Protocol::number)).map(ListItem::Absent);
    let entries = grid.determinants_of(position).map(|entry| ListItem::Entry {
        id: entry.id,
        hit: None,
    });
    absent.into_iter().chain(entries).collect()
}

/// The protocol that `query` names, if it is only the start of a code: `17`, `17d`.
fn listed_protocol(query: &str) -> Option<u8> {
    match Spelled::leading(query)? {
        (Spelled::Protocol(number) | Spelled::Level(number, _), "") => Some(number),
        _ => None,
    }
}

fn only_protocol(gap: &Gap) -> Option<u8> {
    match gap.protocols[..] {
        [number] => Some(number),
        _ => None,
    }
}

fn protocol_only(number: Option<u8>) -> Option<Code> {
    number.map(|number| Request::protocol_only(number).code)
}
