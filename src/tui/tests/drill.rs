//! The drills' screens.

use super::{TestConsole, assert_screen};
use crate::settings::{Command, Settings};

const CASES: &str = r#"
format = 1
grid = "samu"

[[case]]
id = "nose"
answer = "M02.01"
fr = "Il a reçu un ballon et saigne du nez."
"#;

impl TestConsole {
    /// Opens the menu as a named trainee, and moves to its `line`, counted from 1.
    fn menu(&mut self, line: usize) -> &mut Self {
        self.press(Command::Drill).option(4, "Stagiaire 1");
        for _ in 1..line {
            self.press(Command::Down);
        }
        self
    }

    /// Types `value` in the menu's option at `place`, counted from 1.
    fn option(&mut self, place: usize, value: &str) -> &mut Self {
        for _ in 0..place {
            self.press(Command::Suffixes);
        }
        self.types(value).press(Command::Back)
    }
}

#[test]
fn the_menu() {
    let mut desk = TestConsole::new();
    desk.menu(5).option(1, "17 9").option(8, " ");
    desk.press(Command::Suffixes);
    assert_screen!("drill_menu", desk);
}

#[test]
fn the_menu_says_why_a_drill_cannot_start() {
    let mut desk = TestConsole::new();
    desk.menu(6)
        .press(Command::Accept)
        .shows("le centre n'a rien changé");
    desk.press(Command::Up)
        .option(1, "35")
        .press(Command::Accept);
    desk.shows("protocole inconnu « 35 »")
        .option(1, "17")
        .option(3, "0");
    desk.press(Command::Accept)
        .shows("Appels : il faut un nombre de 1 à 500");
}

#[test]
fn a_question_and_its_explanation() {
    let mut desk = TestConsole::new();
    desk.menu(4)
        .option(1, "17")
        .option(2, "P1")
        .press(Command::Accept)
        .wait(4);
    assert_screen!("drill_question", desk);
    desk.types("4");
    assert_screen!("drill_explanation", desk);
}

#[test]
fn a_second_enter_does_not_answer_the_next_question() {
    let mut desk = TestConsole::new();
    desk.menu(2).press(Command::Accept).press(Command::Down);
    desk.press(Command::Accept).shows("Pourquoi").wait(2);
    desk.press(Command::Accept).press(Command::Accept);
    desk.shows("2/20").lacks("Pourquoi");
}

#[test]
fn a_second_enter_does_not_skip_the_explanation_of_a_lookup() {
    let mut desk = TestConsole::new();
    desk.menu(3).press(Command::Accept).types("1d1");
    for _ in 0..4 {
        desk.press(Command::Accept).shows("Pourquoi").shows("1/20");
    }
    desk.wait(1).press(Command::Accept).shows("2/20");
}

#[test]
fn a_life_threat_is_told_a_phrase_at_a_time_then_explained() {
    let mut desk = TestConsole::new();
    desk.menu(7).option(1, "9").press(Command::Accept);
    let phrases = |desk: &TestConsole| desk.text().matches("║ — ").count();
    assert_eq!(phrases(&desk), 1);
    assert_eq!(phrases(desk.wait(3).types(" ")), 3);
    assert_screen!("drill_threat", desk);
    desk.types("2");
    assert_screen!("drill_threat_explanation", desk);
}

#[test]
fn the_results_start_a_drill_on_the_missed_codes() {
    let mut desk = TestConsole::new();
    desk.menu(8).shows("n'a manqué aucun code");
    desk.option(1, "6").option(3, "1").types("2");
    desk.press(Command::Back)
        .types("2 ")
        .shows("6-E-1")
        .shows("manqué 1/1");
    desk.types("8").shows("Exercice mixte · 1/1");
}

#[test]
fn a_real_callers_words_go_from_the_menu_to_the_live_lookup() {
    TestConsole::new()
        .press(Command::Drill)
        .types("chute")
        .shows("› chute")
        .lacks("EXERCICE");
}

#[test]
fn a_history_that_cannot_be_read_does_not_pass_for_an_empty_one() {
    let mut desk = TestConsole::with(
        Settings::default(),
        &[("state/drills.db", "not a database")],
    );
    desk.press(Command::Drill)
        .shows("Historique illisible")
        .lacks("questions :");
    desk.types("9")
        .shows("Historique illisible")
        .lacks("Aucun résultat");
    std::fs::remove_file(desk.places.state.join("drills.db")).unwrap();
    desk.press(Command::Back)
        .lacks("illisible")
        .types("9")
        .shows("Aucun résultat");
}

#[test]
fn a_lookup_always_asks_for_the_suffix() {
    let mut desk = TestConsole::new();
    desk.menu(3)
        .option(1, "17")
        .press(Command::Accept)
        .types("17d3");
    assert_screen!("drill_lookup", desk);
    desk.press(Command::Accept)
        .shows("Quel suffixe?")
        .lacks("en dépend");
}

#[test]
fn a_trainers_case_is_asked_on_its_own_grid() {
    let settings = Settings::default();
    let mut desk = TestConsole::with(settings, &[("cases.toml", CASES)]);
    desk.menu(3)
        .press(Command::Grid)
        .press(Command::Grid)
        .press(Command::Grid);
    desk.press(Command::Accept).shows("saigne du nez");
    desk.types("M02.01")
        .press(Command::Accept)
        .shows("✓ Bonne réponse");
}

#[test]
fn a_shift_shows_a_callers_words_and_none_of_its_answers() {
    let mut desk = TestConsole::new();
    desk.menu(5).press(Command::Accept).shows("En ligne");
    for code in ["1a1", "1d1", "1c5"] {
        desk.types(code).press(Command::Accept).wait(20);
    }
    desk.lacks("AFFECTER").lacks("RÉÉVALUER");
    assert_screen!("drill_shift", desk);
    desk.press(Command::Accept)
        .press(Command::Accept)
        .types("77");
    desk.press(Command::Accept).shows("pas de véhicule « 77 »");
}

#[test]
fn a_guided_shift_says_what_each_call_asks_for_and_ends_on_its_timeline() {
    let mut desk = TestConsole::new();
    desk.menu(5)
        .option(2, "P1, P4")
        .option(3, "3")
        .option(7, " ");
    desk.press(Command::Accept).types("  ").shows("AFFECTER");
    assert_screen!("drill_shift_guided", desk);
    desk.keys("↓⏎⏎1⏎↓⏎⏎2⏎⏎⏎3⏎");
    desk.shows("Déroulement");
    assert_screen!("drill_shift_timeline", desk);
}

#[test]
fn the_results_of_an_exam() {
    let mut desk = TestConsole::new();
    desk.menu(4).option(3, "8").option(5, " ");
    for seed in 1..=4 {
        desk.option(6, &seed.to_string()).press(Command::Accept);
        for key in "31313131".chars() {
            desk.lacks("✓")
                .lacks("Pourquoi")
                .wait(7 - seed)
                .types(&key.to_string());
        }
        desk.press(Command::Back).wait(86_400);
    }
    desk.press(Command::Accept).types("13470134");
    desk.shows("Codes les plus souvent manqués")
        .shows("21-A-1M");
    assert_screen!("drill_results", desk);
    desk.press(Command::Language).size(120, 48);
    assert_screen!("drill_results_wide_english", desk);
    desk.press(Command::Suffixes).size(80, 24);
    assert_screen!("drill_review", desk);
}

#[test]
fn a_live_call_stops_the_exams_clock_and_finds_its_query_intact() {
    let mut desk = TestConsole::new();
    desk.types("17d3")
        .menu(3)
        .option(5, " ")
        .press(Command::Accept);
    desk.types("10d1").wait(30).shows("reste 09:30");
    desk.press(Command::Lookup)
        .shows("› 17d3")
        .lacks("EXERCICE")
        .wait(600);
    desk.press(Command::Drill).wait(1);
    desk.shows("reste 09:29").shows("› 10d1");
    desk.press(Command::Board).wait(12).press(Command::Drill);
    desk.press(Command::Back).press(Command::Back).types("3");
    desk.shows("2 sorties vers la console réelle : 10:00, 00:12");
}

#[test]
fn an_exam_keeps_its_grid_and_its_priority_table_closed() {
    let mut desk = TestConsole::new();
    desk.menu(2).option(5, " ").press(Command::Accept);
    desk.press(Command::Priorities)
        .shows("Impossible pendant un examen");
    desk.press(Command::Grid)
        .shows("Terminez d'abord")
        .shows("Québec");
    desk.press(Command::Help).shows("EXERCICE").shows("Ctrl-Q");
}

#[test]
fn whatever_the_keys_and_the_size_a_drill_keeps_its_frame() {
    use Command::*;
    let commands = [
        Drill, Up, Down, Down, PageDown, Suffixes, Language, Help, Detail, Priorities,
    ];
    let mut results = 0;
    for line in [1, 2, 3, 4, 5, 7] {
        let (mut desk, mut rng) = (TestConsole::new(), fastrand::Rng::with_seed(line as u64));
        desk.menu(line).option(3, "3").press(Accept);
        for _ in 0..300 {
            super::monkey::step(&mut desk, &mut rng, &commands);
            let text = desk.press(Drill).text();
            let is_framed = text.contains("╔ EXERCICE") || text.contains("╔ DRILL");
            assert!(
                is_framed || desk.area.width < 40 || desk.area.height < 10,
                "{text}"
            );
            results += usize::from(text.contains("Résultats ·") || text.contains("Results ·"));
        }
    }
    assert!(results > 0, "the walk must reach the results");
}
