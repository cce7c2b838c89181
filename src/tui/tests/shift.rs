//! What a whole shift needs: finding, notes, parking, several vehicles, joins and the hand-over.

use super::{Command, TestConsole, assert_screen};

/// Forty calls, a minute apart, each with an address. Every third has a vehicle.
fn forty_calls() -> TestConsole {
    let codes = ["10c1", "26a4", "17b3⏎", "9e1", "p5", "31d2", "5a1", "6d2⏎1"];
    let streets = [
        "rue Roy",
        "boul. Saint-Joseph",
        "av. du Parc",
        "rang 4",
        "ch. Gouin",
    ];
    let mut desk = TestConsole::new();
    for n in 1..=40 {
        let (code, street) = (codes[n % codes.len()], streets[n % streets.len()]);
        desk.keys(&format!("{code}⏎⑦{} {street}⏎", n * 37)).sync();
        if n % 3 == 0 {
            desk.keys(&format!("#{n}⏎⏎{}⏎②", 400 + n)).sync();
        }
        desk.wait(100);
    }
    desk
}

fn rows_of_calls(desk: &TestConsole) -> usize {
    let is_call = |line: &&str| line.trim_start_matches(['▶', ' ']).starts_with('#');
    desk.text().lines().filter(is_call).count()
}

#[test]
fn forty_calls_at_80_columns() {
    let mut desk = forty_calls();
    assert_screen!("shift_lookup", desk.keys("17b3"));
    assert_screen!("shift_board", desk.keys("⎋③"));
    assert_eq!(rows_of_calls(&desk), 16);
    assert_screen!("shift_board_last_page", desk.keys("⇲"));
    desk.shows("33–40/40").shows("AFFECTER P0 #5 #11");
    desk.keys("⇱").press(Command::PageDown).shows("17–32/40");
    assert_screen!("handover", desk.keys("⑫"));
}

#[test]
fn a_call_is_found_by_number_unit_reference_code_or_note() {
    let mut desk = TestConsole::new();
    desk.keys("9e1⏎⑦2 rue Émile-Roy⏎…10c1⏎…#2⏎⏎412⏎#2⏎d⏎26-0077⏎…");
    for (typed, number) in [
        ("2", 2),
        ("412", 2),
        ("0077", 2),
        ("10c", 2),
        ("9-E-1", 1),
        ("emile", 1),
        ("roy p0", 1),
    ] {
        desk.keys("②#").types(typed);
        assert!(
            desk.selected().starts_with(&format!("▶#{number} ")),
            "{typed}"
        );
    }
    desk.harmless("②#fracture⏎⏎").shows("› fracture");
}

#[test]
fn a_closed_call_is_found_for_a_day_and_can_be_reopened_with_its_clock() {
    let mut desk = TestConsole::new();
    desk.keys("10c1⏎③⏎f⏎o⏎").sync().wait(600);
    let mut other = desk.neighbour();
    assert!(other.sync().keys("#1").selected().contains("fermé"));
    other.keys("⏎o⏎").sync().shows("Appels : 1").shows("20:00");
}

#[test]
fn one_key_adds_to_the_note_of_the_call_just_opened_and_comes_back() {
    let mut desk = TestConsole::new();
    desk.keys("⑦").shows("Ouvrez d'abord un appel");
    desk.keys("9e1⏎10c1⏎⑦12 rue des Chutes⏎…")
        .shows("Tapez quelques lettres");
    desk.keys("⑦app. 3⏎…#2")
        .shows("Note : 12 rue des Chutes · app. 3");
}

#[test]
fn an_address_or_a_word_on_access_is_a_note_at_the_first_enter() {
    for note in [
        "1234 Sherbrooke Est",
        "45 Main St",
        "porte arrière",
        "code 4521",
        "back door",
    ] {
        let mut desk = TestConsole::new();
        desk.keys("10c1⏎…⑦").enter(note).sync();
        desk.shows(&format!("ajout à la note : {note}"));
    }
}

#[test]
fn a_corrected_address_is_still_an_address() {
    let mut desk = TestConsole::new();
    desk.keys("10c1⏎…⑦12 rue des x⌫Chutes⏎").sync();
    desk.shows("ajout à la note : 12 rue des Chutes");
}

#[test]
fn a_parked_lookup_keeps_its_clock_and_stays_in_sight() {
    let mut desk = TestConsole::new();
    desk.keys("10c").wait(30).keys("⑨9e1").wait(20).keys("⏎③");
    desk.shows("00:50 10c")
        .keys("⑨1⏎")
        .sync()
        .lacks("En suspens");
    desk.shows("10-C-1 29:10").shows("9-E-1 +00:20");
}

#[test]
fn after_an_assignment_the_cursor_is_on_the_next_call_to_assign() {
    let mut desk = TestConsole::new();
    desk.keys("p5⏎9e1⏎10c1⏎…③");
    for (unit, next) in [("401", "▶#3"), ("402", "▶#1")] {
        assert!(desk.keys("⏎⏎").enter(unit).selected().starts_with(next));
    }
}

#[test]
fn a_busy_unit_can_be_diverted_and_one_undo_takes_back_both_halves() {
    let mut desk = TestConsole::new();
    desk.keys("10c1⏎③⏎⏎412⏎9e1⏎…");
    assert_screen!("divert", desk.harmless("③⏎⏎412⏎⏎⏎"));
    assert!(desk.keys("d⏎…").selected().starts_with("▶#1"));
    assert!(desk.keys("#412").selected().starts_with("▶#2"));
    assert!(desk.keys("↶o⏎…").selected().starts_with("▶#1"));
    desk.shows("AFFECTER P0 #2");
}

#[test]
fn a_unit_on_scene_can_close_its_call_or_keep_both() {
    for (answer, count) in [("f", "Appels : 1"), ("2", "Appels : 2")] {
        let mut desk = TestConsole::new();
        desk.keys("10c1⏎③⏎⏎412⏎⏎s⏎9e1⏎…③⏎⏎412")
            .shows("412 est sur les lieux pour #1");
        desk.keys("⏎")
            .enter(answer)
            .sync()
            .shows(count)
            .lacks("AFFECTER");
    }
}

#[test]
fn a_call_takes_a_second_vehicle_and_gives_one_up() {
    let mut desk = TestConsole::new();
    desk.keys("9e1⏎③⏎⏎412⏎⏎a⏎415⏎…").shows("412+415");
    assert!(desk.keys("⏎l⏎1⏎…").selected().contains("en route 415 "));
}

#[test]
fn a_second_report_is_joined_to_the_first() {
    let mut desk = TestConsole::new();
    desk.keys("10c1⏎⑦12 rue Roy⏎")
        .sync()
        .wait(120)
        .keys("9e1⏎")
        .sync();
    assert_screen!("join", desk.harmless("③⏎j⏎1⏎⏎"));
    let line = desk.keys("o⏎").sync().shows("Appels : 1").selected();
    assert!(
        line.starts_with("▶#1  P0  9-E-1 +02:00") && line.ends_with("12 rue Roy"),
        "{line}"
    );
    desk.keys("⑦porte 2⏎…").shows("12 rue Roy · porte 2");
}

#[test]
fn a_join_can_be_undone() {
    let mut desk = TestConsole::new();
    desk.keys("10c1⏎9e1⏎…③⏎j⏎1⏎o⏎…↶o⏎…");
    desk.neighbour().sync().shows("#2  P0").shows("#1  P3");
}

#[test]
fn a_p5_can_be_held_for_an_appointment() {
    let mut desk = TestConsole::new();
    desk.keys("p5⏎③⏎m⏎17:31⏎")
        .sync()
        .shows("3:00:00")
        .shows("Différé");
    desk.keys("⏎u⏎").sync().shows("60:00");
}

#[test]
fn the_hand_over_gives_the_share_within_otrc() {
    let mut desk = TestConsole::new();
    desk.keys("10c1⏎③⏎s⏎⏎f⏎…10c1⏎…10c1⏎③⏎⏎412⏎…")
        .wait(1900)
        .keys("p5⏎⑫");
    desk.shows("8 dernières heures · appels reçus : 4 · OTRC respecté : 33 % (1 sur 3)");
    desk.shows("En retard : 2")
        .shows("sans retard : 1")
        .shows("Véhicules occupés : 1");
}
