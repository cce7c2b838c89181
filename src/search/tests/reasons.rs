//! What a hit says of how it was found.

use super::*;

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
