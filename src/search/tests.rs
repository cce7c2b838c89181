//! Whole searches, on the built-in grids. `relevance` measures; these pin down behaviour.

use std::sync::LazyLock;

use proptest::prelude::*;

use super::index::Index;
use super::meaning::{BUILT_IN, has_wording};
use super::*;
use crate::grid::{Lang, builtin};
use crate::testing::{self, QUEBEC, code, seeded};

static SEARCHER: LazyLock<Searcher> = LazyLock::new(|| Searcher::new(QUEBEC.clone()));

fn codes(searcher: &Searcher, query: &str) -> Vec<String> {
    let hits = searcher.search(query).hits.into_iter();
    hits.map(|hit| searcher.grid.entry(hit.entry).written())
        .collect()
}

/// Each line is a query, `=>`, and the code of its first hit; `17-*` is any code that starts so.
#[track_caller]
fn assert_first(searcher: &Searcher, table: &str) {
    let cases = table
        .lines()
        .filter_map(|line| line.trim().split_once(" => "));
    let wrong = cases.filter_map(|(query, expected)| {
        let first = codes(searcher, query)
            .into_iter()
            .next()
            .unwrap_or_default();
        let right = expected
            .strip_suffix('*')
            .map_or(first == expected, |it| first.starts_with(it));
        (!right).then(|| format!("{query} => {first}, not {expected}"))
    });
    assert_eq!(wrong.collect::<Vec<_>>(), [""; 0]);
}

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
        12 a 50 femme douleur abdominale => 1-C-4
        brady 38 => 19-C-6
        P-38 => 25-*",
    );
}

#[test]
fn negation_and_thresholds_decide() {
    assert_first(
        &SEARCHER,
        "convulsion focale alerte => 12-A-4
        convulsion focale non alerte => 12-C-1
        convulsion focale pas alerte => 12-C-1
        convulsion focale nno alerte => 12-C-1
        convulsion focale nn alerte => 12-C-1
        convulsion focale nonalerte => 12-C-1
        focal seizure not drowsy => 12-A-4
        inhalation avec difficulté à respirer => 8-C-1
        inhalation sans difficulté à respirer => 8-B-1
        céphalée respiration normale => 18-A-1
        céphalée respiration anormale => 18-C-2
        céphalée respiration pas normale => 18-C-2
        inconscient respiration efficace => 31-D-3
        hémorragie dangereuse => 21-D-4
        hémorragie possiblement dangereuse => 21-B-1
        hémorragie non dangereuse => 21-A-1
        fainting 60 cardiac history => 31-C-2
        fainting 60 no cardiac history => 31-A-1
        fainting <35 with cardiac hx => 31-A-2
        fainting 20 yo no cardiac hx => 31-A-3
        bradycardie => 19-C-6
        tachy 110 => 19-A-1
        pouls 45 => 19-C-6
        pouls 100 => 19-A-1
        heart rate 130 => 19-C-6
        brûlure 25% => 7-C-3
        brûlure 10% => 7-A-1
        fall over 30 feet => 17-D-1
        chute 12 m => 17-D-1
        fell 15 ft => 17-D-6
        pregnant 20 weeks bleeding => 24-C-1
        saignement enceinte de 8 mois => 24-D-4",
    );
}

#[test]
fn a_suffix_is_chosen_only_when_named() {
    assert_first(
        &SEARCHER,
        "overdose fentanyl inconscient => 23-D-2F
        overdose fentanyl intentionnel inconscient => 23-D-2G
        chute non alerte au sol => 17-D-4G
        monoxyde de carbone non alerte => 8-D-3
        exposition froid non alerte => 20-D-1
        avc vision évidence partielle => 28-C-7",
    );
    for query in [
        "chute difficulté respirer",
        "chute pl",
        "agression",
        "accident 40 ans",
    ] {
        let hits = SEARCHER.search(query).hits;
        assert!(
            hits.iter()
                .take(10)
                .all(|hit| QUEBEC.entry(hit.entry).suffix().is_none()),
            "{query}"
        );
    }
}

#[test]
fn a_complaint_finds_its_own_protocol_most_urgent_first() {
    assert_first(
        &SEARCHER,
        "diabète => 13-D-1
        convulsions => 12-*
        accouchement => 24-*
        mal au cœur => 26-A-6
        stemi => P2E
        transfert instable => P2
        dlr thrcq => 10-*
        snake bite => 2-D-4
        chestpain => 10-*
        chute non => 17-D-4",
    );
}

#[test]
fn a_descriptor_gains_nothing_by_repeating_the_complaint() {
    assert_first(
        &SEARCHER,
        "avc => 28-C-1
        stroke => 28-C-1
        chute => 17-D-1
        seizure => 12-D-1
        brûlure => 7-C-3
        antécédents avc => 28-C-9
        douleur abdominale => 1-A-1",
    );
}

#[test]
fn of_two_facts_in_one_protocol_the_more_urgent_comes_first() {
    assert_first(
        &SEARCHER,
        "nose bleed => 21-A-1
        nose bleed on coumadin => 21-B-4
        déboulé les marches inconscient => 17-D-3
        Burns (Scalds) / Explosion (Blast) Sunburn => 7-A-4
        syncope inconscient => 31-D-*
        keeled over out cold => 31-D-*
        petite coupure hémophile => 21-B-3
        girl unconscious => 31-D-*
        ma femme de 40 ans est inconsciente => 31-D-*",
    );
}

#[test]
fn a_word_that_was_not_said_is_not_assumed() {
    assert_first(
        &SEARCHER,
        "saignement premier trimestre => 24-A-1
        bleeding first trimester => 24-A-1
        hémorragie grave 1er trimestre => 24-C-2
        enceinte de 10 semaines saigne beaucoup => 24-C-2
        DNR => 9-*
        baby not breathing => 9-E-1
        bébé ne respire pas => 9-E-1
        trauma non alerte => 30-D-3
        pregnancy => 24-*
        26 douleur => 26-A-8",
    );
    assert!(codes(&SEARCHER, "26 douleur").contains(&"26-O-12".to_owned()));
}

#[test]
fn a_known_word_is_not_repaired() {
    let listed = codes(&SEARCHER, "hit by a car");
    assert!(listed.iter().all(|it| !it.starts_with("20-")), "{listed:?}");
    assert_eq!(told("ma tante convulse", Lang::Fr), "");
}

#[test]
fn a_word_cut_short_completes_no_more_hits_than_the_whole_word() {
    for query in ["chute escal", "chute escaliers"] {
        let hits = SEARCHER.search(query).hits;
        assert_eq!(hits.iter().filter(|it| !it.partial).count(), 1, "{query}");
    }
}

#[test]
fn who_the_patient_is_makes_a_hit_partial_only_if_it_says_otherwise() {
    for query in [
        "kid fell down stairs",
        "baby choking",
        "mon mari convulse",
        "chute 80 ans",
    ] {
        assert!(!SEARCHER.search(query).hits[0].partial, "{query}");
    }
    let hits = SEARCHER
        .search("douleur thoracique respiration normale 80 ans")
        .hits;
    let partial = |code| {
        hits.iter()
            .find(|it| it.entry == testing::entry(code).id)
            .map(|it| it.partial)
    };
    assert_eq!(
        [partial("10-C-3"), partial("10-A-1")],
        [Some(false), Some(true)]
    );
}

/// What is said of the first hit, to a reader of `lang`.
fn told(query: &str, lang: Lang) -> String {
    let found = SEARCHER.search(query);
    let vias = found.explain(&found.hits[0]);
    let vias = vias.iter().map(crate::text::search::via);
    vias.map(|it| it.get(lang).to_owned())
        .collect::<Vec<_>>()
        .join("; ")
}

#[test]
fn an_explanation_quotes_what_was_read_once_in_the_reader_s_language() {
    for (query, lang, expected) in [
        (
            "fall not breathing",
            Lang::En,
            "lexicon: not breathing → arrest",
        ),
        (
            "chute ne répond pas",
            Lang::Fr,
            "lexique : ne répond pas → inconscience",
        ),
        ("escalator", Lang::Fr, "lexique : escalator → escaliers"),
        ("déboulé", Lang::En, "lexicon: déboulé → stairs"),
        (
            "il a pris toutes ses pilules",
            Lang::Fr,
            "lexique : pris toutes ses pilules → overdose",
        ),
        (
            "femme 28 ans enceinte",
            Lang::Fr,
            "lexique : femme … enceinte → Grossesse",
        ),
        (
            "pris xyzzy pilules",
            Lang::Fr,
            "lexique : pris … pilules → overdose; partiel : sans « xyzzy »",
        ),
        (
            "glissé trébuché",
            Lang::Fr,
            "lexique : glissé trébuché → Chutes",
        ),
    ] {
        assert_eq!(told(query, lang), expected, "{query}");
    }
}

#[test]
fn one_lexicon_serves_every_grid() {
    for (id, table) in [
        ("victoria", "tombé somnolent => 17D3\n chest pain sweaty => 10D4\n choking => 11E1"),
        ("us-fire", "mordu par un serpent => 02D04\n fell drowsy => 17D03\n chest pain => 10D01"),
        (
            "samu",
            "mal de bloc => M03.11\n mal au ventre => M03.20\n no pulse => M01.01\n saoul => M04.03
            parle tout croche => M03.08\n diarrhoea => M03.21\n asthmatique => M03.12\n wont wake up => M01.02
            sucre bas => M03.00",
        ),
    ] {
        assert_first(&Searcher::new(testing::builtin(id)), table);
    }
}

#[test]
fn a_gap_is_announced_where_the_query_lands_in_it() {
    let announced = |query| {
        let notices = SEARCHER.search(query).notices;
        notices.iter().find_map(|notice| match notice {
            Notice::Gap(gap) => gap.protocols.first().copied(),
            Notice::Lacks(_) => None,
        })
    };
    for query in [
        "essoufflé",
        "shortness of breath",
        "asthme",
        "wheezing",
        "essouf",
        "6",
        "6D",
    ] {
        assert_eq!(announced(query), Some(6), "{query}");
    }
    for query in ["personne en feu", "brûlure inconscient", "7D"] {
        assert_eq!(announced(query), Some(7), "{query}");
    }
    assert_eq!(announced("35"), Some(34));
    for query in [
        "chute difficulté à respirer",
        "inconscient",
        "non alerte",
        "brûlure",
        "arrêt",
        "35 ans",
        "7A",
        "problème",
        "ne respire pas",
        "chest pain abnormal breathing",
        "personne",
        "d",
        "sans difficulté à respirer",
    ] {
        assert_eq!(announced(query), None, "{query}");
    }
}

#[test]
fn an_unknown_word_makes_hits_partial_and_nonsense_makes_none() {
    let found = SEARCHER.search("chute escaliers xylophone");
    assert_eq!(
        found.hits[0],
        Hit {
            entry: testing::entry("17-B-3").id,
            partial: true
        }
    );
    assert_eq!(
        found.explain(&found.hits[0]),
        [Via::Ignored {
            typed: "xylophone".into()
        }]
    );
    for query in [
        "",
        "  ",
        "?!",
        "xyzzy",
        "qwerty",
        "asdfgh",
        "zzzz",
        "lorem ipsum dolor",
        "blorf wibble",
        "hello world",
        "救护车",
        "99",
    ] {
        assert_eq!(codes(&SEARCHER, query), [""; 0], "{query}");
    }
}

#[test]
fn the_list_never_empties_while_a_query_is_typed() {
    for query in [
        "chute dans les escaliers",
        "shortness of breath",
        "17 hémorragie grave",
        "pas de pouls",
        "hemoragie grave",
    ] {
        for (end, _) in query.char_indices().skip(1) {
            let found = SEARCHER.search(&query[..end]);
            assert!(
                found.hits.len() + found.notices.len() > 0,
                "{:?}",
                &query[..end]
            );
        }
    }
}

#[test]
fn highlights_land_on_the_letters_that_matched() {
    for (query, shown, expected) in [
        ("hemor grave", "Hémorragie GRAVE", "Hémor|GRAVE"),
        ("hemor", "He\u{301}morragie", "He\u{301}mor"),
        ("eclampsi", "Grossesse / Éclampsie", "Éclampsie"),
        ("pas de foet", "pas de fœtus", "pas|fœt"),
        ("elocusion", "Problèmes d'élocution", "élocution"),
        ("déboulé", "Chute dans (pas sur) les escaliers", "escaliers"),
        ("chute pas alerte", "Non alerte", "Non|alerte"),
        ("avc 50 ans", "Respiration normale ≥ 35", "≥ 35"),
        ("alerte", "Non alerte", ""),
    ] {
        let found = SEARCHER.search(query);
        let lit: Vec<_> = found
            .highlights(&found.hits[0], shown)
            .into_iter()
            .map(|it| &shown[it])
            .collect();
        assert_eq!(lit.join("|"), expected, "{query}");
    }
}

#[test]
fn every_built_in_wording_is_in_some_grid() {
    let indexes: Vec<_> = builtin::ids()
        .map(|id| Index::new(&testing::builtin(id)))
        .collect();
    let senses = BUILT_IN
        .senses
        .iter()
        .map(|sense| (sense.protocol, &sense.means));
    let subjects = BUILT_IN
        .subjects
        .iter()
        .map(|subject| (None, &subject.means));
    let wordings = senses
        .chain(subjects)
        .flat_map(|(protocol, means)| means.iter().map(move |it| (protocol, it)));
    let lost = wordings
        .filter(|&(protocol, it)| !indexes.iter().any(|index| has_wording(index, protocol, it)));
    assert_eq!(lost.collect::<Vec<_>>(), []);
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn any_text_is_a_safe_query(
        query in "\\PC{0,40}|(?s).{0,600}|((chute|non|pas|plus|de|17|a|d|p0|35|ans|dlr|hémor|e\u{301}|œ|ǅ|½|[<>=≥'’./(-]) ?){0,12}"
    ) {
        let found = SEARCHER.search(&query);
        prop_assert_eq!(&found.hits, &SEARCHER.search(&query).hits);
        for hit in found.hits.iter().take(2) {
            found.explain(hit);
            for shown in [QUEBEC.entry(hit.entry).wording().get(Lang::Fr), &query] {
                let lit = found.highlights(hit, shown);
                prop_assert!(lit.iter().all(|range| shown.get(range.clone()).is_some()));
                prop_assert!(lit.is_sorted_by(|a, b| a.end <= b.start));
            }
        }
    }
}
