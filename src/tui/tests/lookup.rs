use tui_input::InputRequest;

use super::{Action, Command, TestConsole};
use crate::grid::{Entry, Lang};
use crate::testing::QUEBEC;

#[test]
fn the_countdown_runs_from_the_first_key() {
    let mut desk = TestConsole::new();
    desk.wait(600).types("17").wait(2).types("b3");
    assert!(desk.selected().ends_with("29:58"));
    desk.shows("NON URGENTE MODULABLE").shows("avant 15:11");
    assert!(desk.wait(1868).selected().ends_with("−01:10"));
}

#[test]
fn retyping_keeps_the_clock_and_clearing_ends_it() {
    let mut desk = TestConsole::new();
    let erase = Action::Edit(InputRequest::DeleteFromStart);
    desk.types("17b3")
        .wait(40)
        .act(erase.clone())
        .wait(5)
        .types("17b3")
        .shows("29:15");
    desk.press(Command::Back).types("17b3").shows("30:00");
    desk.wait(40)
        .act(erase)
        .wait(60)
        .lacks("appel depuis")
        .types("17b3")
        .shows("30:00");
}

#[test]
fn erasing_a_query_that_was_left_on_the_screen_starts_a_new_call() {
    let mut desk = TestConsole::new();
    desk.types("17d").wait(1200).shows("appel depuis 20:00");
    let backspace = Action::Edit(InputRequest::DeletePrevChar);
    desk.act(backspace.clone()).shows("appel depuis 20:00");
    desk.wait(1).keys("⌫⌫").types("17b3").shows("29:59");
}

#[test]
fn what_is_not_a_priority_has_no_clock() {
    for (code, badge, words) in [
        ("17a4j", " ? ", "priorité manquante"),
        ("8o1", "10-34", "consigne"),
    ] {
        let mut desk = TestConsole::new();
        let line = desk.types(code).selected();
        assert!(line.contains(badge) && line.ends_with(words), "{line}");
        desk.lacks("OTRC :").lacks("URGENTE");
    }
}

#[test]
fn transfers_say_what_governs_them() {
    for (code, clock) in [
        ("p2e", "immédiat"),
        ("p6", "selon RDV"),
        ("p8", "au besoin"),
        ("p5", "60:00"),
    ] {
        assert!(
            TestConsole::new().types(code).selected().ends_with(clock),
            "{code}"
        );
    }
}

#[test]
fn one_key_opens_the_suffixes_and_one_letter_picks() {
    let mut desk = TestConsole::new();
    assert!(desk.types("17a2").selected().contains("↑P1"));
    desk.press(Command::Suffixes)
        .keys("z⏎")
        .shows("Quel suffixe?");
    let line = desk.keys("j⇥").lacks("Quel suffixe?").selected();
    assert!(
        line.contains("P1   17-A-2J") && line.ends_with("immédiat"),
        "{line}"
    );
}

#[test]
fn no_suffix_is_preselected_where_one_is_required() {
    let mut desk = TestConsole::new();
    desk.types("28c3")
        .press(Command::Accept)
        .press(Command::Accept);
    desk.shows("Quel suffixe?").lacks("▶");
}

#[test]
fn protocols_are_browsed_with_the_arrows() {
    let mut desk = TestConsole::new();
    for _ in 0..6 {
        desk.press(Command::Down);
    }
    assert!(
        desk.selected()
            .contains("6 Problèmes respiratoires (incomplet)")
    );
    assert!(
        desk.press(Command::Accept)
            .shows("manque ici une partie")
            .keys("↓↓")
            .selected()
            .contains("6-E-1")
    );
    assert!(desk.press(Command::Back).selected().contains("6 Problèmes"));
}

#[test]
fn another_grid_keeps_the_query_and_shows_nothing_of_quebec() {
    let mut desk = TestConsole::new();
    desk.types("17d3").shows(" P0 ").press(Command::Grid);
    desk.shows("Victoria")
        .shows("17D3")
        .shows("déduit")
        .lacks("OTRC")
        .lacks(" P0 ");
    desk.press(Command::Grid).shows("17D03").lacks("immédiat");
    desk.press(Command::Grid).press(Command::Grid).shows(" P0 ");
}

#[test]
fn a_paste_only_fills_the_field() {
    let paste = Action::Paste("17d3\n\x1b[2J\n".to_owned());
    TestConsole::new().act(paste).shows("› 17d3  [2J");
}

/// The list's lines, without the marks and columns on their right, run together.
fn listed_wording(desk: &TestConsole) -> String {
    let text = desk.text();
    let rows = text
        .lines()
        .skip(4)
        .take_while(|line| !line.starts_with('─'));
    rows.flat_map(str::split_whitespace)
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn every_word_of_every_descriptor_is_in_the_list_at_80_columns() {
    let mut desk = TestConsole::new();
    for lang in Lang::BOTH {
        for entry in QUEBEC.determinants().filter(|it| !it.is_transfer()) {
            desk.keys("⎋").act(Action::Paste(entry.written()));
            let (listed, descriptor) = (listed_wording(&desk), entry.descriptor());
            let mut shown = listed.split(' ');
            for word in descriptor.get(lang).split_whitespace() {
                assert!(
                    shown.any(|it| it == word),
                    "no {word:?} in\n{}",
                    desk.text()
                );
            }
        }
        desk.press(Command::Language);
    }
}

#[test]
fn a_long_disposition_keeps_its_row_in_line() {
    let is_long = |row: &Entry| row.disposition().is_some_and(|it| it.id == "non-envoi");
    let code = QUEBEC.entries().find(is_long).unwrap().written();
    let column = |code: &str| {
        let line = TestConsole::new().types(code).selected();
        line[..line.find(code).unwrap()].chars().count()
    };
    assert_eq!(column(&code), column("17-B-3"));
    assert!(
        TestConsole::new()
            .types(&code)
            .selected()
            .ends_with("non-envoi")
    );
}

#[test]
fn the_pane_gives_suffixes_their_meaning_and_leaves_the_reading_of_the_source_to_the_page() {
    let mut desk = TestConsole::new();
    desk.types("17b3").shows("J P1 ").shows("Conduite");
    desk.shows("(déduit)").lacks("colonnes de la source");
    desk.keys("⑥").shows("colonnes de la source");
    desk.keys("②⎋17d3").shows("OTRC : ETA le plus rapide");
}

#[test]
fn a_life_threat_is_announced_and_the_list_stays_still_as_it_is_typed() {
    let mut desk = TestConsole::new();
    for key in "mon mari est tombé et ne respire plus".chars() {
        let text = desk.types(&key.to_string()).text();
        let headings = text.lines().position(|line| line.ends_with("OTRC"));
        assert!(
            headings == Some(3) || text.contains("Aucun résultat"),
            "{text}"
        );
    }
    desk.shows("DANGER DE MORT POSSIBLE");
    assert!(desk.selected().contains(" P0 "));
}
