use super::*;
use crate::grid::Lang;
use crate::testing::code;

/// "wording/qualifier" for each row of `rows`, which are "code;descriptor".
fn parts(rows: &str) -> Vec<String> {
    let grid = imported(format!("code;descripteur\n{rows}"), &plain()).grid;
    let part = |it: crate::grid::Entry| {
        format!(
            "{}/{}",
            it.wording().get(Lang::Fr),
            it.qualifier().map_or("", |it| it.get(Lang::Fr))
        )
    };
    grid.entries().map(part).collect()
}

#[test]
fn a_suffix_s_words_are_split_from_its_determinant_s() {
    assert_eq!(
        parts("23D1;Arrêt\n23D1F;Arrêt Fentanyl"),
        ["Arrêt/", "Arrêt/Fentanyl"]
    );
    assert_eq!(
        parts("17D1G;Chute (10 m) (Au sol)\n17D1;Chute (10 m)"),
        ["Chute (10 m)/", "Chute (10 m)/Au sol"]
    );
    assert_eq!(
        parts("28C1C;Non alerte (Partielle (< T))\n28C1L;Non alerte - Moins de T"),
        ["Non alerte/Partielle (< T)", "Non alerte/Moins de T"]
    );
    assert_eq!(
        parts("33C1T;Non alerte (soudain)\n33C1P;Non alerte (soudain)"),
        ["Non alerte (soudain)/"; 2]
    );
    assert_eq!(
        parts("17D2;Arrêt\n17D2G;Au sol\n17D3;Coma\n17D3G;Au sol"),
        ["Arrêt/", "Arrêt/Au sol", "Coma/", "Coma/Au sol"]
    );
    assert_eq!(
        parts("33D1;Arrêt\n33D1P;Soins palliatifs"),
        ["Arrêt/", "Soins palliatifs/"]
    );
}

#[test]
fn a_shared_suffix_is_written_once() {
    let file = "code;descripteur\n17D2;Arrêt\n17D2G;Arrêt (Au sol)\n17D3;Coma\n17D3G;Coma (Au sol)";
    let toml = imported(file, &plain()).toml;
    assert!(
        toml.contains("[protocol.suffixes]\nG = { fr = \"Au sol\" }\n"),
        "{toml}"
    );
    assert_eq!(toml.matches("Au sol").count(), 1);
}

#[test]
fn a_translation_is_lent_only_for_the_same_words() {
    let file = "code;descripteur;prio\n17D3;Non alerte;P1\n17D3G;NON ALERTE (Sur le plancher ou au sol);P1\n17D2;Autre chose;P0";
    let grid = imported(file, &like_quebec()).grid;
    let english = |text| grid.find(&code(text)).unwrap().descriptor().en;
    assert_eq!(english("17D3G"), "Not alert (On the floor or ground)");
    assert_eq!(english("17D2"), "");
    assert!(grid.table().protocols[0].inferred.is_some());
}

#[test]
fn a_gap_is_lent_only_while_it_applies() {
    let gap = |row| {
        let grid = imported(format!("code;text;prio\n{row};a;P1"), &like_quebec()).grid;
        ["6D1", "7D1"].map(|text| grid.gap(&code(text)).is_some())
    };
    assert_eq!(gap("6E1"), [true, true]);
    assert_eq!(gap("6D2"), [false, true]);
}

#[test]
fn the_language_is_that_of_the_descriptors() {
    for (file, lang) in [
        ("code,description\n17D3,Not alert", Lang::En),
        ("code,descriptor\n17D3,Arrêt", Lang::Fr),
        ("code,descripteur,English\n17D3,a,b", Lang::Fr),
        ("code,descriptor,Français\n17D3,a,b", Lang::En),
    ] {
        assert_eq!(
            imported(file, &plain()).grid.table().language,
            lang,
            "{file}"
        );
    }
}
