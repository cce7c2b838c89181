//! Whole searches, on the built-in grids. `relevance` measures; these pin down behaviour.

mod codes;
mod order;
mod own_grids;
mod reasons;
mod rules;

use std::sync::LazyLock;

use proptest::prelude::*;

use super::*;
use crate::grid::{Lang, builtin};
use crate::search::index::senses::{BUILT_IN, has_wording};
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

/// What is said of the first hit, to a reader of `lang`.
fn told(query: &str, lang: Lang) -> String {
    let found = SEARCHER.search(query);
    let reasons = found.explain(&found.hits[0]);
    let reasons = reasons.iter().map(crate::text::search::reason);
    reasons
        .map(|it| it.get(lang).to_owned())
        .collect::<Vec<_>>()
        .join("; ")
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
        "douleur thoracique, essoufflé",
        "fell, short of breath",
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
        "inconscient",
        "non alerte",
        "brûlure",
        "arrêt",
        "35 ans",
        "7A",
        "problème",
        "ne respire pas",
        "chest pain, breathing normally",
        "chest pain, no SOB",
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
            partial: true,
            by_model: false,
            contradicts: false,
        }
    );
    assert_eq!(
        found.explain(&found.hits[0]),
        [MatchReason::Ignored {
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
fn every_built_in_wording_is_in_some_grid() {
    let indexes: Vec<_> = builtin::ids()
        .map(|id| index::build(&testing::builtin(id)).0)
        .collect();
    let senses = BUILT_IN
        .senses
        .iter()
        .map(|sense| (sense.protocol, &sense.means));
    let topics = BUILT_IN.topics.iter().map(|topic| (None, &topic.means));
    let wordings = senses
        .chain(topics)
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
