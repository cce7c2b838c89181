//! Codes, their starts, and filters.

use super::*;

#[test]
fn every_entry_is_found_first_by_its_own_code() {
    for id in builtin::ids() {
        let searcher = Searcher::new(testing::builtin(id));
        let grid = searcher.grid();
        for entry in grid.entries().chain(grid.determinants()) {
            let first = searcher
                .search(&entry.written().to_lowercase())
                .hits
                .first()
                .map(|hit| hit.entry);
            assert_eq!(first, Some(entry.id), "{id} {}", entry.written());
        }
    }
}

#[test]
fn an_absent_code_finds_no_neighbour() {
    for (query, lacked) in [
        ("6D2", "6-D-2"),
        ("17 delta 9", "17-D-9"),
        ("code 17D3Z", "17-D-3Z"),
    ] {
        let found = SEARCHER.search(query);
        assert_eq!(
            (found.hits, found.notices),
            (vec![], vec![Notice::Lacks(code(lacked))])
        );
    }
}

#[test]
fn the_start_of_a_code_lists_what_is_under_it() {
    assert_eq!(
        codes(&SEARCHER, "17B"),
        ["17-B-1", "17-B-2", "17-B-3", "17-B-4"]
    );
    assert_eq!(
        codes(&SEARCHER, "16"),
        ["16-D-1", "16-B-1", "16-A-1", "16-A-2", "16-A-3"]
    );
    assert_eq!(codes(&SEARCHER, "10-34")[..2], ["7-A-2", "8-O-1"]);
    assert_eq!(codes(&SEARCHER, "p2"), ["P2", "P2E"]);
    let samu = Searcher::new(testing::builtin("samu"));
    assert_eq!(codes(&samu, "m05"), ["M05.00", "M05.01", "M05.02"]);
    let victoria = Searcher::new(testing::builtin("victoria"));
    assert_eq!(
        codes(&victoria, "drreq")[..3],
        ["DRREQ1", "DRREQ2", "DRREQ3"]
    );
    assert!(
        codes(&victoria, "13")
            .iter()
            .all(|code| code.as_bytes()[2].is_ascii_alphabetic())
    );
}

#[test]
fn a_priority_keeps_only_its_entries() {
    for (query, priority) in [
        ("p0", "P0"),
        ("P0 chute", "P0"),
        ("chute priorité 1", "P1"),
        ("17 p7", "P7"),
    ] {
        let hits = SEARCHER.search(query).hits;
        let kept = |hit: &Hit| {
            QUEBEC
                .entry(hit.entry)
                .priorities()
                .iter()
                .any(|it| it.id.0 == priority)
        };
        assert!(!hits.is_empty() && hits.iter().all(kept), "{query}");
    }
    assert_first(&SEARCHER, "p1 chute non dangereuse deformation => 17-A-1J");
}

#[test]
fn a_number_is_a_protocol_or_a_figure_as_the_words_decide() {
    assert_eq!(codes(&SEARCHER, "17 grave")[0], "17-B-2");
    assert!(
        codes(&SEARCHER, "grave 17")
            .iter()
            .all(|code| code.starts_with("17-"))
    );
    assert_first(
        &SEARCHER,
        "28 respiration anormale => 28-C-2
        faiblesse 26 => 26-*
        17d hemorragie tete thorax => 17-D-5
        35 ans douleur thoracique => 10-C-3
        25 douleur thoracique => 10-A-1
        chest pain 19 => 10-A-1
        17 ans chute escaliers => 17-B-3
        12 a 50 femme douleur abdominale => 31-C-3
        brady 38 => 19-C-6
        P-38 => 25-*",
    );
}

#[test]
fn an_address_or_a_stray_word_is_no_code_and_no_suffix() {
    assert_first(
        &SEARCHER,
        "chest pain apt 4b2 => 10-*
        douleur thoracique G1A 1A1 => 10-*
        app. 17B3 convulsions => 12-*
        convulsions 4b2 => 12-*
        chute 17D3 => 17-D-3
        17D3 a terre => 17-D-3
        17D3 papa => 17-D-3
        17D3 papa tombé => 17-D-3
        17D3 g => 17-D-3G
        17D3G papa tombé => 17-D-3G
        17A2 (J) => 17-A-2J
        17 delta 3 papa => 17-D-3P
        2e degré => 7-*
        2e => 2-E-1",
    );
}
