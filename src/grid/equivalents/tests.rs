use std::sync::LazyLock;

use super::Relation::{Broader, Narrower, Nearest, Overlapping, Same};
use super::*;
use crate::testing::{self, QUEBEC, code};

static ALL: LazyLock<Equivalents> = LazyLock::new(|| {
    let editions = builtin::ids().map(testing::builtin).map(|grid| Edition {
        used: Some(grid.clone()),
        published: grid,
    });
    Equivalents::new(editions.collect())
});

fn grid(id: &str) -> &'static Grid {
    ALL.published(id).expect("a built-in grid")
}

fn counterparts(from: &str, text: &str, to: &str) -> Counterparts<'static> {
    let mut all = ALL.of(grid(from).find(&code(text)).unwrap()).into_iter();
    all.find(|other| other.grid.id() == to).unwrap()
}

#[track_caller]
fn assert_matches(from: &str, text: &str, to: &str, expected: &[(&str, Relation)]) {
    let found = counterparts(from, text, to).matches;
    let found: Vec<_> = found
        .iter()
        .map(|it| (it.entry.code(), it.relation))
        .collect();
    let expected: Vec<_> = expected
        .iter()
        .map(|&(text, how)| (code(text), how))
        .collect();
    assert_eq!(found, expected, "{text} from {from} to {to}");
}

fn namesake(from: &str, text: &str, to: &str) -> Option<String> {
    counterparts(from, text, to).namesake.map(Entry::written)
}

#[test]
fn every_labelled_code_and_suffix_exists() {
    for file in labels::files() {
        for (ours, labels) in &file.entries {
            assert_eq!(ours.mpds().map(|it| it.protocol), Some(file.protocol));
            assert!(QUEBEC.find(ours).is_some(), "{ours}");
            for (id, relations) in labels {
                for theirs in relations.values().flatten() {
                    let found = grid(id).find(theirs).map(Entry::code);
                    assert_eq!(found.as_ref(), Some(theirs), "{ours} in {id}");
                }
            }
        }
        let has = |id: &str, letter| {
            let mut protocols = grid(id).protocols();
            protocols
                .any(|it| it.number() == Some(file.protocol) && it.suffixes.contains_key(letter))
        };
        for (ours, labels) in &file.suffixes {
            assert!(has(MAIN_GRID, ours), "{ours} in {}", file.protocol);
            for (id, relations) in labels {
                let mut theirs = relations.values().flatten();
                assert!(theirs.all(|it| has(id, it)), "{ours} in {}", file.protocol);
            }
        }
    }
}

#[test]
fn every_determinant_is_labelled_for_every_grid() {
    let files = labels::files();
    for entry in QUEBEC.determinants().filter(|entry| !entry.is_transfer()) {
        let code = entry.code();
        let labels = files.iter().find_map(|file| file.entries.get(&code));
        let labels = labels.unwrap_or_else(|| panic!("{code} has no labels"));
        assert!(labels.keys().eq(&["samu", "us-fire", "victoria"]), "{code}");
        assert!(labels["samu"].keys().eq(&[Nearest]), "{code}");
    }
}

#[test]
fn the_same_meaning_is_one_to_one_and_holds_both_ways() {
    let mut pairs = 0;
    for grid in builtin::ids().map(grid) {
        for ours in grid.entries().chain(grid.determinants()) {
            for theirs in ALL.same(ours) {
                let back = ALL.same(theirs).filter(|it| it.grid.id() == grid.id());
                let back: Vec<_> = back.map(Entry::code).collect();
                assert_eq!(back, [ours.code()], "through {}", theirs.written());
                pairs += 1;
            }
        }
    }
    assert!(pairs > 2000, "{pairs}");
}

#[test]
fn a_determinant_s_links_are_inverted_from_the_other_end() {
    for ours in QUEBEC.determinants() {
        for theirs in ALL.of(ours).into_iter().flat_map(|other| other.matches) {
            let back = ALL.linked(theirs.entry, grid(MAIN_GRID));
            let back = back.iter().find(|it| it.entry.id == ours.id);
            let expected = Some(theirs.relation.inverse());
            assert_eq!(back.map(|it| it.relation), expected, "{}", ours.code());
        }
    }
}

#[test]
fn unconscious_is_not_matched_with_the_not_alert_of_the_same_code() {
    assert_matches(MAIN_GRID, "17-D-4", "victoria", &[("17D3", Same)]);
    assert_matches(MAIN_GRID, "17-D-3", "victoria", &[("17D2", Broader)]);
    assert_matches("victoria", "17D3", MAIN_GRID, &[("17-D-4", Same)]);
    let halves = [("17-D-2", Narrower), ("17-D-3", Narrower)];
    assert_matches("victoria", "17D2", MAIN_GRID, &halves);
}

#[test]
fn a_wording_that_drops_a_condition_or_an_alternative_is_not_the_same() {
    for (ours, to, theirs, relation) in [
        ("28-C-7", "us-fire", "28C05", Broader),
        ("28-C-3", "us-fire", "28C03", Broader),
        ("28-C-5", "victoria", "28C5", Broader),
        ("22-D-1", "victoria", "22D1", Narrower),
        ("24-C-1", "victoria", "24C1", Narrower),
        ("24-A-1", "us-fire", "24A01", Narrower),
        ("33-C-6", "us-fire", "33C05", Narrower),
    ] {
        assert_matches(MAIN_GRID, ours, to, &[(theirs, relation)]);
    }
}

#[test]
fn a_code_that_means_something_else_is_pointed_out() {
    for (from, text, to, expected) in [
        (MAIN_GRID, "17-D-3", "victoria", Some("17D3")),
        (MAIN_GRID, "17-D-3G", "victoria", Some("17D3G")),
        (MAIN_GRID, "17-D-3A", "us-fire", Some("17D03")),
        (MAIN_GRID, "17-D-2", "victoria", Some("17D2")),
        (MAIN_GRID, "9-B-1g", "victoria", Some("9B1G")),
        ("victoria", "17D3", MAIN_GRID, Some("17-D-3")),
        ("victoria", "28C8", "us-fire", Some("28C08")),
        (MAIN_GRID, "17-D-1", "victoria", None),
        (MAIN_GRID, "17-D-1A", "victoria", None),
        (MAIN_GRID, "26-A-3", "us-fire", None),
        // Québec lacks both, so nothing is known of how they compare.
        ("victoria", "6D2", "us-fire", None),
    ] {
        assert_eq!(namesake(from, text, to).as_deref(), expected, "{text}");
    }
}

#[test]
fn a_suffix_is_carried_only_with_its_meaning() {
    for (ours, theirs, relation) in [
        ("17-D-4G", "17D3G", Same),
        ("17-D-3J", "17D2J", Broader),
        ("29-D-2m", "29D2M", Same),
        ("28-C-4U", "28C4U", Same),
        // Victoria lacks the suffix, then only the row.
        ("17-D-4E", "17D3", Broader),
        ("17-A-4J", "17A3", Broader),
        ("17-D-5E", "17D4", Overlapping),
        // T hours are not six hours, and a crew's stopping is not a submersion.
        ("28-C-4J", "28C4J", Overlapping),
        ("9-B-1g", "9B1", Broader),
        ("27-D-4I", "27D3P", Broader),
    ] {
        assert_matches(MAIN_GRID, ours, "victoria", &[(theirs, relation)]);
    }
    assert_matches("victoria", "23C1A", MAIN_GRID, &[("23-C-1A", Same)]);
}

#[test]
fn a_row_may_have_labels_of_its_own() {
    let drowned = [("14-B-2", Same), ("9-B-1", Broader)];
    assert_matches("victoria", "9B1G", MAIN_GRID, &drowned);
    assert_matches(MAIN_GRID, "29-D-1a", "us-fire", &[("29D01", Broader)]);
    assert_matches(MAIN_GRID, "29-D-1h", "us-fire", &[("29D01", Overlapping)]);
}

#[test]
fn two_other_grids_meet_only_where_both_mean_the_same_as_the_main_grid() {
    assert_matches("victoria", "28C8", "us-fire", &[("28C06", Same)]);
    assert_matches("victoria", "28C7", "us-fire", &[]);
    assert_matches("victoria", "28C4", "us-fire", &[]);
    assert_matches("victoria", "17D2", "us-fire", &[]);
    assert_matches("us-fire", "10A01", "samu", &[("M03.06", Nearest)]);
}

#[test]
fn a_transfer_priority_has_no_counterparts() {
    assert!(ALL.of(testing::entry("P2E")).is_empty());
}

#[test]
fn an_imported_entry_has_equivalents_only_under_the_published_wording() {
    let same = |wording: &'static str| {
        let mut table = QUEBEC.table().clone();
        table.id = "ours".to_owned();
        let mut all = table
            .protocols
            .iter_mut()
            .flat_map(|it| &mut it.determinants);
        let changed = all.find(|it| it.code == code("10-C-3")).unwrap();
        changed.wording.fr = wording.into();
        let ours = Grid::new(table).unwrap();
        let same = ALL.same(ours.find(&code("10-C-3")).unwrap());
        same.map(Entry::written).collect::<Vec<_>>()
    };
    assert_eq!(same("RESPIRATION  normale, ≥35"), ["10C4", "10C04"]);
    assert!(same("Respiration normale < 35").is_empty());
}
