//! The board, the strip and the bell, alone and with a neighbour.

use std::fs;

use rusqlite::Connection;

use super::{Command, Settings, TestConsole, assert_screen};

impl TestConsole {
    /// Chooses a line of the selected call's menu.
    fn task(&mut self, letter: &str) -> &mut Self {
        self.press(Command::Accept).enter(letter)
    }

    fn rings(&mut self) -> bool {
        self.app.board.rings(self.now)
    }
}

/// A desk with one call, on its board.
fn with_call(code: &str) -> TestConsole {
    let mut desk = TestConsole::new();
    desk.enter(code).sync().press(Command::Board);
    desk
}

fn busy() -> TestConsole {
    let mut desk = TestConsole::new();
    desk.enter("p5")
        .enter("p8")
        .wait(1800)
        .enter("10c1")
        .enter("p6")
        .enter("17:00");
    desk.wait(1200)
        .enter("17a2")
        .enter("e")
        .wait(60)
        .enter("9e1")
        .sync();
    desk.press(Command::Board).task("a").enter("412").sync();
    desk.wait(610).enter("6d2").enter("1").sync().wait(7);
    desk
}

#[test]
fn a_busy_board() {
    let mut desk = busy();
    assert_screen!("strip", desk.types("17b3"));
    desk.press(Command::Help).shows("Appels : 7");
    assert_screen!("board", desk.press(Command::Board));
    assert_screen!(
        "board_menu",
        desk.press(Command::Down).press(Command::Accept)
    );
    desk.press(Command::Back).press(Command::Language);
    assert_screen!("board_wide_en", desk.size(140, 24));
}

#[test]
fn a_call_goes_through_its_stages() {
    let mut desk = with_call("9e1");
    desk.keys("⏎⏎412⏎").sync().shows("affecté : 412");
    desk.wait(300).task("s").sync().wait(60).shows("+05:00");
    desk.task("f").sync().shows("Aucun appel ouvert");
}

#[test]
fn letters_on_the_list_start_a_lookup_and_touch_no_call() {
    with_call("p5")
        .types("fx")
        .sync()
        .shows("› fx")
        .shows("#1  P5");
}

#[test]
fn details_move_the_clock_and_a_bad_answer_can_be_mended() {
    let mut desk = with_call("10c1");
    desk.task("h").enter("14:35").shows("dans le futur");
    desk.press(Command::Back)
        .task("h")
        .enter("14:21")
        .sync()
        .shows("20:00");
    desk.task("t").enter("20").sync().shows("AFFECTER");
    desk.task("e")
        .task("n")
        .keys("porte arrière⇥")
        .task("d")
        .enter("26-42")
        .sync();
    desk.shows("P3 E")
        .shows("Référence : 26-42 · Note : porte arrière");
    desk.task("x").harmless("⏎⏎zzz⏎⏎").shows("Motif : zzz");
    desk.keys("⎋⏎x⏎doublon⇥o⏎").sync().shows("annulé : doublon");
}

#[test]
fn a_reevaluation_keeps_the_receipt_whatever_it_changes() {
    let mut desk = with_call("p5");
    desk.wait(3660).shows("RÉÉVALUER").task("r").sync();
    desk.shows("À réévaluer : 16:02").lacks("RÉÉVALUER");
    desk.task("p").enter("7").sync().shows("1:59:00");
    desk.task("c")
        .types("10c1")
        .shows("−31:00")
        .keys("⏎o⏎")
        .sync();
    desk.shows("réévalué en P3 10-C-1")
        .shows("−31:00")
        .shows("AFFECTER");
}

#[test]
fn undo_walks_back_and_a_withdrawn_call_can_be_brought_back() {
    let mut desk = with_call("p5");
    desk.keys("⏎⏎⇥⏎f⏎o⏎").sync().shows("Aucun appel");
    desk.keys("↶o⏎").sync().shows("défait : fermé");
    desk.keys("↶o⏎").sync().shows("attente");
    desk.keys("↶").shows("sera retiré");
    desk.keys("o⏎").sync().shows("Aucun appel");
    desk.wait(60).keys("↶o⏎").sync().shows("59:00");
    desk.keys("↶").shows("Rien à défaire");
}

#[test]
fn the_bell_repeats_until_acknowledged_and_returns_with_the_reminder() {
    let mut desk = with_call("p5");
    let rung = [3599, 1, 9, 1].map(|seconds| desk.wait(seconds).rings());
    assert_eq!(rung, [false, true, false, true]);
    desk.shows("F8 acquitter").press(Command::Acknowledge);
    assert!(!desk.wait(60).lacks("acquitter").task("r").sync().rings());
    assert!(desk.wait(1800).rings());

    let mut settings = Settings::default();
    settings.calls.bell = false;
    assert!(
        !TestConsole::with(settings, &[])
            .enter("9e1")
            .sync()
            .shows("acquitter")
            .rings()
    );
}

#[test]
fn of_two_who_act_at_once_one_wins_and_the_other_is_told() {
    let mut first = with_call("9e1");
    let mut second = first.neighbour();
    second
        .sync()
        .press(Command::Board)
        .task("a")
        .enter("77")
        .task("s");
    first.task("a").enter("412").sync();
    second
        .sync()
        .shows("a agi avant vous (affecté : 412)")
        .shows("Véhicule : 412");
    assert!(second.selected().contains("en route"));
}

#[test]
fn a_dialog_overtaken_while_open_keeps_what_was_typed() {
    let mut first = with_call("p5");
    let mut second = first.neighbour();
    second
        .sync()
        .press(Command::Board)
        .task("n")
        .types("porte 12");
    first.task("a").enter("412").sync();
    second
        .sync()
        .keys("⇥")
        .shows("a agi avant vous")
        .shows("› porte 12");
    second.keys("⇥").sync().shows("Note : porte 12");
    first
        .sync()
        .press(Command::Undo)
        .shows("a agi avant vous (ajout à la note : porte 12)");
}

#[test]
fn calls_taken_under_a_lock_keep_their_clocks_and_are_saved_in_order() {
    let mut desk = with_call("p5");
    let holder = Connection::open(desk.places.state.join("calls.db")).unwrap();
    holder.execute_batch("BEGIN IMMEDIATE").unwrap();
    desk.enter("10c1")
        .press(Command::Board)
        .task("a")
        .enter("412");
    assert_screen!("board_locked", desk.sync().sync().sync().wait(60));
    assert!(desk.app.board.check_all_saved(desk.now).is_err());
    drop(holder);
    desk.sync()
        .lacks("NON ENREGISTRÉ")
        .shows("Appel #2 : affecté : 412")
        .shows("29:00");
    desk.neighbour().sync().shows("Appels : 2");
}

#[test]
fn only_an_ended_consoles_unsaved_calls_are_adopted_and_only_once() {
    let mut desk = TestConsole::new();
    let database = desk.places.state.join("calls.db");
    fs::create_dir(&desk.places.state).unwrap();
    fs::write(&database, "garbage").unwrap();
    desk.enter("10c1")
        .sync()
        .shows("endommagée")
        .shows("NON ENREGISTRÉ");
    desk.neighbour().sync().lacks("10-C-1");

    let mut heirs = [desk.neighbour(), desk.neighbour()];
    let TestConsole { sync, _folder, .. } = desk;
    drop(sync);
    heirs[0].sync().shows("#?  P3  10-C-1");
    fs::remove_file(&database).unwrap();
    for heir in &mut heirs {
        heir.sync()
            .shows("Appels : 1")
            .shows("#1  P3  10-C-1 30:00");
    }
}

#[test]
fn running_consoles_carry_their_open_calls_into_a_replaced_journal() {
    let mut first = with_call("p8");
    first.task("f").enter("o").wait(1).enter("10c1").sync();
    let mut second = first.neighbour();
    second.sync();
    fs::remove_dir_all(&first.places.state).unwrap();
    first.wait(60).sync();
    second.sync().shows("Appels : 1");
    let mut third = first.neighbour();
    third
        .sync()
        .shows("Appels : 1")
        .shows("#2  P3  10-C-1 29:00");
}

#[test]
fn a_refusal_outlasts_the_success_that_follows_it() {
    let mut ours = TestConsole::new();
    ours.enter("10c1").sync();
    let mut theirs = ours.neighbour();
    theirs
        .sync()
        .press(Command::Board)
        .task("a")
        .enter("412")
        .sync();
    ours.press(Command::Board)
        .task("a")
        .enter("407")
        .enter("9e1");
    for change in ours.app.board.take_changes() {
        let update = ours.sync.turn(vec![change], ours.now).unwrap();
        ours.app.take_sync_update(update, ours.now);
    }
    ours.shows("#2  P0").shows("Non enregistré");
}

#[test]
fn a_board_that_cannot_be_read_never_looks_empty() {
    let mut desk = TestConsole::new();
    desk.keys("③")
        .shows("Lecture des appels")
        .lacks("Aucun appel");
    fs::create_dir(&desk.places.state).unwrap();
    fs::write(desk.places.state.join("calls.db"), "garbage").unwrap();
    for screen in ["②", "③", "#", "⑫"] {
        desk.sync().keys(screen).shows("TABLEAU ILLISIBLE");
        desk.lacks("Aucun appel").lacks("Appels : 0").lacks(": 0");
    }
}

#[test]
fn a_call_from_before_the_clock_was_set_back_is_flagged_until_corrected() {
    let mut desk = with_call("p5");
    desk.wait(-4 * 3600).shows("??:??").shows("HEURE?");
    desk.shows("corrigez l'heure").lacks("5:00:00");
    desk.keys("⏎h⏎10:21⏎").sync().shows("50:00").lacks("??:??");
}
