//! What comes first, and what is only partial.

use super::*;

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
        dlr thrcq => 10-D-*
        dlr thoracique => 10-D-*
        doulleur toracique => 10-D-*
        snake bite => 2-D-4
        chestpain => 10-*
        can't breathe => 6-E-1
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
