//! The rules that no score overrides.

use super::*;
use crate::search::relevance::sets;

fn priority(hit: &Hit) -> &'static str {
    QUEBEC.entry(hit.entry).priority().map_or("", |it| &it.id.0)
}

#[test]
fn a_life_threat_leads_whatever_else_is_said() {
    let complaints = [
        "",
        "mal de dent, ",
        "sore knee since Monday, ",
        "enceinte de huit mois, ",
        "26A4 ",
    ];
    for threat in [
        "ne respire plus",
        "not awake or breathing",
        "won't wake up",
        "on fait la RCR",
        "found hanging",
        "gasp",
    ] {
        for complaint in complaints {
            let query = format!("{complaint}{threat}");
            let found = SEARCHER.search(&query);
            assert_eq!(
                (found.life_threat, priority(&found.hits[0])),
                (true, "P0"),
                "{query}"
            );
        }
    }
    let story = "il avait mal au genou gauche depuis hier soir, ".repeat(10);
    assert!(
        SEARCHER
            .search(&format!("{story}ne respire plus"))
            .life_threat
    );
}

#[test]
fn a_life_threat_stays_in_the_complaint_s_protocol() {
    assert_first(
        &SEARCHER,
        "chute, ne respire plus => 17-D-2
        diabetic, won't wake up => 13-D-1
        accident d'auto, inconscient => 29-D-7
        seizure, now not breathing => 12-D-1
        asthme, ne respire plus => 9-*",
    );
}

#[test]
fn a_complaint_alone_or_a_denied_threat_raises_no_warning() {
    for query in [
        "chute",
        "choking",
        "baby choking",
        "noyade",
        "overdose",
        "chest pain",
        "can't breathe",
        "not breathing normally",
        "ne respire pas bien",
        "no breathing problems",
        "pas inconscient",
        "fell, not unconscious",
        "tombé, conscient, respire bien",
        "history of cardiac arrest, sore throat",
        "Unconscious / Fainting (Near) Not alert",
    ] {
        assert!(!SEARCHER.search(query).life_threat, "{query}");
    }
}

#[test]
fn the_warning_seldom_changes_its_mind_while_a_sentence_is_typed() {
    let sentences: Vec<_> = sets::read("tuning/threats")
        .into_iter()
        .step_by(6)
        .collect();
    let flickers = |query: &str| {
        let starts = query
            .char_indices()
            .map(|(at, c)| &query[..at + c.len_utf8()]);
        let mut warnings: Vec<_> = starts.map(|it| SEARCHER.search(it).life_threat).collect();
        warnings.dedup();
        warnings.len() > 2
    };
    assert!(!flickers(
        "mal au genou depuis hier, là il ne respire plus du tout"
    ));
    assert!(!flickers(
        "she fell and she's gasping now and then, not waking up"
    ));
    let flickering = sentences.iter().filter(|it| flickers(&it.query));
    let flickering: Vec<_> = flickering.map(|it| &it.query).collect();
    assert!(flickering.len() <= sentences.len() / 6, "{flickering:#?}");
}

#[test]
fn a_denied_symptom_never_chooses_the_protocol() {
    assert_first(
        &SEARCHER,
        "mal de gorge, pas de douleur thoracique => 26-O-26
        no seizure, no fall, earache => 26-*
        denies chest pain or SOB, constipation => 26-O-7
        fièvre, 0 convulsion => 26-A-4
        ni chute ni saignement, mal de dos => 5-A-1",
    );
}

#[test]
fn a_result_that_contradicts_the_query_says_so() {
    for (query, code, typed) in [
        ("douleur thoracique essoufflé", "10-C-3", "essoufflé"),
        ("convulsion focale alerte", "12-C-1", "alerte"),
        (
            "douleur thoracique respiration normale 80 ans",
            "10-A-1",
            "80 ans",
        ),
    ] {
        let found = SEARCHER.search(query);
        let hit = found
            .hits
            .iter()
            .find(|it| it.entry == testing::entry(code).id)
            .expect(query);
        assert!(hit.contradicts && !found.hits[0].contradicts, "{query}");
        let typed = typed.to_owned();
        assert_eq!(found.explain(hit)[0], MatchReason::Contradicted { typed });
    }
}

#[test]
fn a_result_of_the_model_alone_says_so() {
    let found = SEARCHER.search("my daughter is doing the pushes on him");
    assert!(found.hits[0].by_model && found.hits[0].partial);
    assert_eq!(found.explain(&found.hits[0]), [MatchReason::Model]);
    assert!(!SEARCHER.search("chute escaliers").hits[0].by_model);
}

#[test]
fn a_guess_says_that_it_is_one_and_offers_several_protocols() {
    for query in [
        "elle est bizarre depuis tantôt",
        "something is wrong with her leg",
    ] {
        let found = SEARCHER.search(query);
        let mut protocols: Vec<_> = found.hits[..3]
            .iter()
            .map(|it| &QUEBEC.entry(it.entry).protocol.id)
            .collect();
        protocols.dedup();
        assert!(
            found.unsure && protocols.len() > 1,
            "{query}: {protocols:?}"
        );
    }
    for query in [
        "chute escaliers",
        "17D3",
        "mal de dent",
        "he fell down the basement stairs",
    ] {
        assert!(!SEARCHER.search(query).unsure, "{query}");
    }
}

#[test]
fn an_access_note_is_no_confident_answer() {
    for note in [
        "key is under the back step",
        "passer par la porte du côté",
        "la gardienne attend dehors",
    ] {
        let found = SEARCHER.search(note);
        assert!(
            !found.life_threat && (found.unsure || found.hits.is_empty()),
            "{note}"
        );
    }
}
