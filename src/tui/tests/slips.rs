//! Ordinary slips, none of which may change a call or lose a clock.

use super::TestConsole;

/// A desk with a P1 that is waiting, as call #1.
fn with_p1() -> TestConsole {
    let mut desk = TestConsole::new();
    desk.keys("6e1⏎…");
    desk
}

#[test]
fn words_typed_in_a_calls_menu_reach_the_lookup() {
    for word in ["fracture", "saigne", "chute", "avc", "31d2", "élancement"] {
        with_p1()
            .harmless(&format!("③⏎{word}"))
            .shows(&format!("› {word}"));
    }
}

#[test]
fn words_typed_at_a_question_start_a_new_caller_and_park_the_first_with_its_clock() {
    for (first, second) in [
        ("6d2", "31d2"),
        ("17b3", "jambe"),
        ("p2e", "10c1"),
        ("p6", "17d3"),
    ] {
        let mut desk = TestConsole::new();
        desk.keys(first).keys("⏎").wait(40).harmless(second).wait(3);
        desk.shows(&format!("› {second}"))
            .shows("appel depuis 00:03");
        desk.shows(&format!("00:43 {first}"));
    }
}

#[test]
fn words_typed_on_another_screen_are_not_added_to_the_query_left_behind() {
    for screen in ["③", "①", "⑥", "⑫"] {
        let mut desk = with_p1();
        desk.keys("17b3").keys(screen).keys("10c1");
        desk.shows("› 10c1").shows("En suspens : 1");
    }
}

#[test]
fn words_are_not_added_to_what_was_typed_to_find_a_call() {
    with_p1()
        .keys("#1")
        .wait(20)
        .harmless("chute")
        .shows("› chute");
    with_p1().harmless("#1⏎⎋chute").shows("› chute");
}

#[test]
fn words_typed_at_a_prompt_go_to_the_lookup_unless_tab_keeps_them() {
    let mut desk = with_p1();
    desk.harmless("⑦douleur thoracique")
        .shows("nouvel appelant");
    desk.harmless("⏎⏎")
        .shows("› douleur thoracique")
        .shows("Rien n'est inscrit");
    desk.keys("↶⇥…③").shows("Note : douleur thoracique");
    desk.harmless("⏎⏎17d3⏎").shows("17-D-3");
    desk.keys("↶⎋⏎⏎MEDIC 4⇥…").shows("affecté : MEDIC 4");
}

#[test]
fn words_typed_after_half_a_note_go_to_the_lookup_without_it() {
    let mut desk = with_p1();
    desk.keys("⑦12 rue R")
        .wait(30)
        .harmless("vascular surgery⏎");
    desk.shows("› vascular surgery");
    desk.harmless("↶25b2⏎").shows("› 25b2");
}

#[test]
fn a_recoding_asks_whether_the_words_were_a_new_callers() {
    let mut desk = with_p1();
    desk.harmless("③⏎c⏎10c1⏎⏎⏎")
        .shows("Changer le code de l'appel #1?");
    desk.harmless("n⏎⏎").shows("› 10c1");
}

#[test]
fn enters_too_many_open_and_change_nothing() {
    TestConsole::new().harmless("⏎⏎⏎⏎");
    TestConsole::new().keys("26a4⏎").harmless("⏎⏎⏎");
    for listing in ["17", "17d", "1", "f"] {
        TestConsole::new().keys(listing).harmless("⏎⏎");
    }
    with_p1().harmless("③⏎⏎⏎⏎⏎");
    with_p1().keys("③⏎⏎412⏎").harmless("⏎⏎⏎⏎");
    with_p1().keys("10c1①").harmless("⏎⏎");
    with_p1().keys("10c1⑦12 rue Roy⏎").harmless("⏎⏎");
}

#[test]
fn a_stray_key_does_not_start_the_next_callers_clock() {
    for (stray, seconds, then) in [
        ("⏎", 8, ""),
        ("⏎", 200, ""),
        (" ", 200, ""),
        ("x", 100, "⌫"),
        ("x⌫", 8, ""),
        ("x", 100, "ch⌫⌫⌫"),
    ] {
        let mut desk = TestConsole::new();
        desk.keys(stray).wait(seconds).keys(then).keys("10c1");
        assert!(
            desk.selected().ends_with("30:00"),
            "{stray:?}: {}",
            desk.text()
        );
    }
}

#[test]
fn undo_restores_a_cleared_query_with_its_clock() {
    let mut desk = with_p1();
    desk.keys("10c1")
        .wait(40)
        .keys("⎋⎋")
        .shows("Ctrl-Z rétablir « 10c1 »");
    desk.wait(20)
        .harmless("↶↶")
        .shows("› 10c1")
        .shows("appel depuis 01:00");
    desk.lacks("Défaire cette étape?");
}

#[test]
fn undo_says_what_it_will_undo_and_waits_for_a_yes() {
    let mut desk = with_p1();
    desk.wait(10).shows("Ctrl-Z défaire #1 ouvert en P1");
    desk.harmless("↶↶⏎⏎…↶⏎")
        .shows("Défaire cette étape?")
        .shows("#1 P1 6-E-1");
}

#[test]
fn a_refused_undo_does_not_move_on_to_the_previous_call() {
    let mut desk = with_p1();
    desk.keys("10c1⏎…");
    let mut other = desk.neighbour();
    other.keys("…#2⏎e⏎…");
    desk.harmless("↶").shows("a agi avant vous");
    desk.harmless("↶…↶⏎").shows("Appels : 2");
}

#[test]
fn a_breathing_call_takes_its_title_and_a_chosen_priority() {
    let mut desk = TestConsole::new();
    desk.harmless("6⏎⏎").shows("Quelle priorité?");
    desk.keys("1⏎…")
        .shows("#1 (P1) 6 +00:02 AFFECTER Respiration");
    desk.keys("③")
        .shows("Problèmes respiratoires")
        .shows("choisie par le répartiteur");
    TestConsole::new()
        .harmless("problèmes respiratoires⏎⏎")
        .shows("Quelle priorité?");
}

#[test]
fn breathlessness_beside_another_complaint_leaves_that_one_first() {
    let mut desk = TestConsole::new();
    desk.keys("douleur thoracique essoufflé")
        .shows("manque ici une partie");
    assert!(desk.selected().contains(" 10-"));
    assert!(desk.keys("↓").selected().contains("priorité à choisir"));
}

#[test]
fn the_code_of_a_breathing_call_can_be_given_at_its_question() {
    let mut desk = TestConsole::new();
    desk.keys("6⏎").wait(30).keys("6d2⏎1⏎").sync();
    desk.shows("#1 (P1) 6-D-2 +00:30").lacks("En suspens");
}

#[test]
fn closing_a_call_that_nobody_has_reached_asks_first() {
    let mut desk = with_p1();
    desk.harmless("③⏎f⏎⏎⏎").shows("Aucun véhicule n'est arrivé");
    desk.keys("oui⏎…").shows("Aucun appel ouvert");
}

#[test]
fn opening_a_call_on_another_grid_asks_first() {
    let mut desk = TestConsole::new();
    desk.harmless("⊞DRREQ2⏎⏎")
        .shows("n'est pas celle de votre centre");
    desk.harmless("n⏎⏎").shows("Québec MPDS").shows("› DRREQ2");
    desk.keys("⊞⏎o⏎…").shows("#1");
}

#[test]
fn an_appointment_that_has_just_passed_is_not_taken_for_tomorrows() {
    let mut desk = TestConsole::new();
    desk.harmless("p6⏎14:00⏎⏎")
        .shows("Il est déjà plus de 14:00");
    desk.keys("1⏎").sync().shows("−31:00");
    desk.harmless("③⏎m⏎13:00⏎⏎")
        .keys("2⏎")
        .sync()
        .shows("22:29:00");
}

#[test]
fn stemi_keeps_its_diagnosis() {
    TestConsole::new()
        .keys("stemi⏎…")
        .shows("#1  P2E")
        .shows("STEMI");
}

#[test]
fn a_suffix_is_asked_for_only_where_it_changes_something() {
    let mut desk = TestConsole::new();
    for head in crate::testing::QUEBEC
        .determinants()
        .filter(|it| it.suffixed().count() > 0)
    {
        let mut priorities: Vec<_> = head.rows().map(|row| row.priority()).collect();
        priorities.dedup();
        desk.keys("⎋⎋").types(&head.written()).keys("⏎");
        let asks = desk.text().contains("Quel suffixe?");
        assert_eq!(asks, priorities.len() > 1, "{}", head.written());
    }
}

#[test]
fn a_protocols_number_is_no_vehicle_until_tab_has_made_it_one() {
    let mut desk = with_p1();
    desk.harmless("③⏎⏎6⏎").shows("› 6");
    desk.keys("↶⇥…").shows("affecté : 6");
    desk.keys("10c1⏎…#2⏎⏎6⏎").shows("déjà en route");
}

#[test]
fn a_number_and_an_arrow_at_any_prompt_list_that_protocol() {
    for prompt in ["⑦", "③⏎⏎", "③⏎t⏎", "③⏎h⏎", "③⏎j⏎", "③⏎d⏎"] {
        with_p1().keys(prompt).harmless("17↓").shows("17-D-1");
    }
}

#[test]
fn an_entry_can_be_read_in_full_while_recoding() {
    let mut desk = with_p1();
    desk.harmless("③⏎c⏎17b3⑥").shows("─ 17-B-3 ─");
    desk.harmless("⎋")
        .shows("Réévaluation de #1")
        .shows("› 17b3");
    desk.harmless("⑥10c1").lacks("Réévaluation").shows("› 10c1");
}

#[test]
fn parked_lookups_outlast_their_console_with_their_clocks() {
    let mut desk = TestConsole::new();
    let state = desk.places.state.clone();
    desk.keys("chute").wait(20).keys("⑨10c1").wait(5).keys("⑨");
    desk.app.keep_parked(&state, desk.now).unwrap();

    let mut next = desk.neighbour();
    assert!(next.app.take_back_parked(&state));
    next.wait(60).shows("01:25 chute").shows("01:05 10c1");
    next.keys("⑨").shows("› chute").shows("appel depuis 01:25");
}

#[test]
fn an_address_typed_before_a_question_is_answered_waits_for_its_own_call() {
    for (query, answer) in [("17b3⏎", "⏎"), ("6d2⏎", "1⏎"), ("p6⏎", "16:00⏎")] {
        let mut desk = with_p1();
        desk.keys(query)
            .harmless("⑦12 rue Roy⏎⏎")
            .shows("PAS ouvert");
        desk.keys("…").keys(answer).keys("…#roy");
        assert!(desk.selected().contains("#2"), "{}", desk.text());
        desk.lacks("6-E-1");
    }
}

#[test]
fn a_held_address_is_parked_with_its_caller_and_goes_to_no_other() {
    let mut desk = TestConsole::new();
    desk.keys("6d2⏎⑦12 rue Roy⏎…10c1⏎…③").lacks("rue Roy");
    desk.keys("⑨⏎1⏎…#roy");
    assert!(desk.selected().contains("6-D-2"));
}

#[test]
fn a_life_threat_after_an_address_goes_to_the_lookup() {
    for words in ["12 roy st not breathing", "chambre 8 ne respire plus"] {
        with_p1()
            .keys("⑦")
            .harmless(words)
            .harmless("⏎")
            .shows("DANGER DE MORT");
    }
}

#[test]
fn a_note_that_was_sent_to_the_lookup_opens_no_call_on_a_guess() {
    let mut desk = with_p1();
    desk.harmless("⑦walmart parking lot⏎…⏎").shows("› walmart");
    desk.keys("↶⇥…③").shows("Note : walmart parking lot");
}

#[test]
fn a_menus_keys_open_nothing_where_there_is_no_menu() {
    for keys in ["③⏎f⏎o⏎", "f⏎y⏎", "③⏎⏎412⏎d⏎", "s⏎⏎f⏎"] {
        TestConsole::new().harmless(keys);
    }
    TestConsole::new().keys("s⏎chute").shows("› chute");
}

#[test]
fn an_address_typed_in_the_lookup_opens_no_call() {
    for address in ["12 rue Roy", "45 elm st", "4-1250 papineau"] {
        with_p1().harmless(address).harmless("⏎…⏎");
    }
    let mut desk = TestConsole::new();
    assert!(
        desk.keys("12 rue Roy ne respire plus")
            .selected()
            .contains(" P0 ")
    );
}

#[test]
fn a_pause_in_the_middle_of_an_address_does_not_make_a_new_caller() {
    for (start, end) in [
        ("12 rue ", "Papineau"),
        ("1250 ", "Sherbrooke Est"),
        ("45 boul. ", "René-Lévesque"),
        ("4500 St-Denis app ", "6"),
    ] {
        let mut desk = with_p1();
        desk.keys("⑦")
            .keys(start)
            .wait(8)
            .keys(end)
            .keys("⏎")
            .sync();
        desk.shows(&format!("ajout à la note : {start}{end}"));
    }
}
