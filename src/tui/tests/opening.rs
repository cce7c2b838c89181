//! From a result to a call.

use super::{Command, Settings, TestConsole, assert_screen};
use crate::settings::ClockStart;

impl TestConsole {
    /// Types a query, then Enter.
    pub fn enter(&mut self, text: &str) -> &mut Self {
        self.types(text).press(Command::Accept)
    }
}

#[test]
fn enter_opens_a_call_which_is_confirmed_only_once_on_disk() {
    let mut desk = TestConsole::new();
    desk.types("10c1").wait(12).press(Command::Accept);
    desk.shows("#?  P3  10-C-1 29:48 en cours…")
        .lacks("Appel #");
    desk.sync().shows("#1  P3  10-C-1 29:48").lacks("en cours");
    desk.shows("Appel #1 : ouvert en P3 10-C-1")
        .shows("Tapez quelques lettres");
}

#[test]
fn the_clock_can_start_at_coding_instead() {
    let mut settings = Settings::default();
    settings.calls.clock_starts = ClockStart::Coding;
    let mut desk = TestConsole::with(settings, &[]);
    desk.types("10c1")
        .wait(12)
        .enter("")
        .sync()
        .shows("10-C-1 30:00");
}

#[test]
fn a_suffix_then_a_missing_priority_are_both_asked() {
    let mut desk = TestConsole::new();
    desk.enter("17a4").shows("Quel suffixe?").enter("j");
    assert_screen!("opening_priority", desk);
    desk.enter("").shows("Quelle priorité?").lacks("Appels : 1");
    desk.enter("1").sync().shows("#1 (P1) 17-A-4J");
}

#[test]
fn a_code_that_the_grid_lacks_opens_on_a_chosen_priority() {
    let mut desk = TestConsole::new();
    desk.enter("6d2").shows("6-D-2 : Du protocole 6");
    desk.press(Command::Back).shows("› 6d2").enter("");
    desk.enter("p0").sync().shows("#1 (P0) 6-D-2");
}

#[test]
fn typing_p2e_does_not_stop_at_p2() {
    let mut desk = TestConsole::new();
    desk.enter("6d2").enter("p2e").shows("Quel diagnostic?");
}

#[test]
fn p2e_offers_its_diagnoses_and_its_modulation() {
    let mut desk = TestConsole::new();
    assert_screen!("opening_diagnosis", desk.enter("p2e"));
    desk.enter("3")
        .sync()
        .press(Command::Board)
        .shows("Trauma majeur");
}

#[test]
fn p6_opens_only_with_its_appointment() {
    let mut desk = TestConsole::new();
    desk.enter("p6").enter("16:").shows("n'est pas une heure");
    desk.types("00").shows("16:00, dans 1 h 29");
    desk.enter("").sync().shows("#1  P6  1:29:00");
}

#[test]
fn other_grids_open_what_they_can() {
    let on = |grid: &str| {
        let mut settings = Settings::default();
        settings.grid = grid.to_owned();
        TestConsole::with(settings, &[])
    };
    on("victoria").enter("DRREQ2").sync().shows("DRREQ2 25:00*");
    on("us-fire").enter("26A05").sync().shows("26A05 +00:00");
    on("samu")
        .enter("M02.01")
        .sync()
        .shows("n'a pas de priorités")
        .lacks("#1");
}

#[test]
fn a_change_of_grid_drops_the_question_and_keeps_the_clock() {
    let mut desk = TestConsole::new();
    desk.enter("6d2").wait(40).shows("Quelle priorité?");
    desk.press(Command::Grid)
        .shows("Victoria")
        .lacks("Quelle priorité?");
    desk.shows("› 6d2").shows("appel depuis 00:40");
}

#[test]
fn a_change_of_grid_ends_a_reevaluation_and_the_call_keeps_its_grids_name() {
    let mut desk = TestConsole::new();
    desk.enter("10c1").sync().press(Command::Board).enter("");
    desk.enter("p").shows("Quelle priorité?");
    desk.press(Command::Grid)
        .lacks("Quelle priorité?")
        .keys("⑥")
        .shows("Québec");
}

#[test]
fn an_absent_code_gets_its_references_where_they_hide_no_priority() {
    let mut desk = TestConsole::new();
    desk.enter("6d2")
        .size(100, 30)
        .shows("Victoria 6D2")
        .shows(" P8 ");
    desk.size(80, 19).lacks("Victoria").shows(" P8 ");
}
