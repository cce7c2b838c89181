//! The built-in grids against the facts of their sources, and the traps that those hold.

use std::collections::BTreeMap;

use super::*;
use crate::testing::{QUEBEC, builtin, code, entry};

fn label(entry: Entry) -> String {
    match entry.priority_cell() {
        PriorityCell::Priority(priority) => priority.id.to_string(),
        PriorityCell::Disposition(_) => "disposition".into(),
        other => format!("{other:?}"),
    }
}

#[test]
fn every_grid_has_all_its_rows_in_both_languages() {
    let sizes = [
        ("quebec", 1642),
        ("victoria", 1026),
        ("us-fire", 432),
        ("samu", 52),
    ];
    assert!(builtin::ids().eq(sizes.map(|(id, _)| id)));
    for (id, rows) in sizes {
        let grid = builtin(id);
        assert_eq!((grid.id(), grid.entries().count()), (id, rows));
        for entry in grid.entries() {
            let texts = [&entry.protocol.title, entry.wording()];
            for text in texts
                .into_iter()
                .chain(entry.qualifier())
                .chain(entry.notes())
            {
                assert!(
                    !text.fr.is_empty() && !text.en.is_empty(),
                    "{id} {}",
                    entry.code()
                );
            }
            assert_eq!(
                grid.find(&entry.code()).map(|found| found.id),
                Some(entry.id)
            );
        }
    }
}

#[test]
fn quebec_has_the_priorities_of_its_source() {
    let mut counts = BTreeMap::new();
    for entry in QUEBEC.entries() {
        *counts.entry(label(entry)).or_insert(0) += 1;
    }
    let expected = [
        ("P0", 239),
        ("P1", 864),
        ("P3", 340),
        ("P4", 38),
        ("P7", 69),
        ("disposition", 33),
        ("Missing", 59),
    ];
    assert_eq!(
        counts,
        expected.map(|(label, n)| (label.to_owned(), n)).into()
    );
}

#[test]
fn quebec_has_the_shape_of_its_source() {
    let heads = || QUEBEC.determinants().filter(|head| !head.is_transfer());
    assert_eq!(QUEBEC.table().protocols.len(), 34);
    assert_eq!(heads().count(), 421);
    assert_eq!(heads().filter(|head| head.row.is_none()).count(), 68);
    let varies = |head: &Entry| {
        let mut cells: Vec<_> = head.rows().map(Entry::priority_cell).collect();
        cells.retain(|cell| *cell != PriorityCell::Missing);
        cells.iter().any(|cell| *cell != cells[0])
    };
    assert_eq!(heads().filter(varies).count(), 84);
}

#[test]
fn a_priority_is_never_inherited() {
    for (code, expected) in [
        ("17-A-4", "P4"),
        ("17-A-4J", "Missing"),
        ("4-D-2", "Missing"),
        ("28-C-1", "BySuffix"),
        ("8-O-1", "disposition"),
        ("6-E-1", "P1"),
        ("33-D-1P", "P4"),
        ("P2E", "P2E"),
    ] {
        assert_eq!(label(entry(code)), expected, "{code}");
    }
    assert_eq!(entry("8-O-1").objective(), None);
}

#[test]
fn a_suffix_that_raises_the_priority_is_known_beforehand() {
    assert_eq!(
        entry("17-A-2").highest_suffix_priority(),
        QUEBEC.priority("P1")
    );
    assert!(entry("17-A-2").depends_on_suffix());
    assert_eq!(entry("17-D-3").highest_suffix_priority(), None);
    assert!(!entry("17-D-3").depends_on_suffix());
    assert!(!entry("17-A-2E").depends_on_suffix());
}

#[test]
fn an_absent_code_falls_in_its_gap_and_finds_no_neighbour() {
    for absent in ["6-D-2", "7-D-1", "7-C-2", "35-A-1", "17-D-0"] {
        assert!(QUEBEC.find(&code(absent)).is_none(), "{absent}");
        assert!(QUEBEC.gap(&code(absent)).is_some(), "{absent}");
    }
    assert!(QUEBEC.gap(&code("6-E-1")).is_none());
    assert!(QUEBEC.find(&code("17-D-3Z")).is_none());
}

#[test]
fn a_range_holds_its_codes_but_not_its_exception() {
    let grid = builtin("us-fire");
    let written = |text| grid.find(&code(text)).map(Entry::written);
    assert_eq!(written("26O5").as_deref(), Some("26O02-O28"));
    assert_eq!(written("26O9").as_deref(), Some("26O09"));
    assert_eq!(written("26O29"), None);
}

#[test]
fn a_flawed_table_is_refused() {
    let flaw = |change: fn(&mut Determinant)| {
        let mut table = QUEBEC.table().clone();
        change(&mut table.protocols[0].determinants[0]);
        Grid::new(table).err()
    };
    assert_eq!(
        flaw(|d| d.rows[0].priority = Some(PriorityId("P9".into()))),
        Some(TableError::UnknownPriority(
            code("1-D-1"),
            PriorityId("P9".into())
        ))
    );
    assert_eq!(
        flaw(|d| d.code = code("1-D-2")),
        Some(TableError::DuplicateCode(code("1-D-2")))
    );
    assert_eq!(
        flaw(|d| d.code = code("1-X-2")),
        Some(TableError::Misplaced(code("1-X-2"), "1".into()))
    );
    assert_eq!(
        flaw(|d| d.rows.clear()),
        Some(TableError::NoRows(code("1-D-1")))
    );
}
