//! What is asked, and how it is marked and explained.

use super::*;
use crate::drill::card::Topic;
use crate::grid::{PriorityCell, Text, builtin as grids};
use crate::testing::{builtin, entry};

fn question(deck: &Deck, kind: DrillKind, item: &str) -> Question {
    let pool = deck.cards_of(kind, &CardFilter::default()).unwrap();
    let card = pool.into_iter().find(|card| card.item() == item);
    Question::new(card.expect(item).clone(), deck.grid())
}

fn mark(question: &Question, key: &str) -> Mark {
    question.mark(choose(question, key), Duration::ZERO)
}

#[test]
fn on_every_grid_each_question_has_one_right_answer_and_it_is_printed() {
    for grid in grids::ids().map(builtin) {
        let deck = deck(&grid);
        let pools = DrillKind::MIXED.map(|kind| deck.cards_of(kind, &CardFilter::default()).ok());
        for card in pools.into_iter().flatten().flatten() {
            let (entry, item) = (card.entry.get(), card.item());
            let outcome = entry.priority_cell();
            assert!(matches!(
                outcome,
                PriorityCell::Priority(_) | PriorityCell::Unranked
            ));
            if matches!(
                card.topic,
                Topic::Recall(EntryProperty::Driving | EntryProperty::Objective)
            ) {
                assert!(
                    !entry.response_is_inferred() && entry.dispatches(),
                    "{item}"
                );
            }
        }
        let drill = play(
            start(
                &deck,
                DrillPlan {
                    length: 150,
                    ..DrillPlan::default()
                },
            ),
            rightly,
        );
        assert_eq!(drill.figures().counts.score(), 100, "{}", grid.id());
    }
}

#[test]
fn a_kind_that_a_grid_cannot_support_says_why() {
    let why = |id, kind| {
        let refusal = try_start(&deck(&builtin(id)), plan(kind, 5), &[], noon()).err();
        refusal.map(|it| it.0.en.into_owned()).unwrap_or_default()
    };
    assert!(why("samu", DrillKind::Recall).contains("no priorities"));
    assert!(why("victoria", DrillKind::Shift).contains("inferred"));
    assert!(why("quebec", DrillKind::Changes).contains("--against"));
    assert_eq!(why("samu", DrillKind::Lookup), "");
}

#[test]
fn under_triage_is_told_from_over_triage() {
    let priority = question(&DECK, DrillKind::Recall, "priority:17-B-3");
    let verdicts = ["P1", "P3", "P4"].map(|key| mark(&priority, key).verdict);
    assert_eq!(verdicts, [Verdict::Over, Verdict::Right, Verdict::Under]);
    let driving = question(&DECK, DrillKind::Recall, "driving:17-B-3");
    assert_eq!(mark(&driving, "non_urgent").verdict, Verdict::Under);
    let objective = question(&DECK, DrillKind::Recall, "objective:17-A-2");
    assert_eq!(mark(&objective, "30 min").verdict, Verdict::Over);
}

#[test]
fn the_neighbour_has_the_priority_that_was_given() {
    let asked = question(&DECK, DrillKind::Recall, "priority:17-B-1");
    let neighbour = mark(&asked, "P4").neighbour.unwrap();
    assert_eq!(neighbour.get().written(), "17-A-2");
}

#[test]
fn a_lookup_needs_the_suffix_and_is_judged_by_the_priority_it_gives() {
    let case = Case {
        id: "stairs".into(),
        follow_up: None,
        speech: Text::fixed("…", "…"),
        answer: code("17-B-3G"),
        confused_with: Some(code("17-A-2")),
        why: Some(Text::fixed("", "Down the stairs.")),
    };
    let deck = Deck::new(&QUEBEC, Ok(vec![Arc::new(case)]), Ok(QUEBEC.clone()));
    let asked = question(&deck, DrillKind::Lookup, "case:stairs");
    let mark = |given| asked.mark(Answer::Entry(entry(given).id), Duration::ZERO);
    assert_eq!(
        ["17-B-3G", "17-B-3", "17-B-3J", "17-A-2G", "17-A-4J"].map(|it| mark(it).verdict),
        [
            Verdict::Right,
            Verdict::Wrong,
            Verdict::Over,
            Verdict::Under,
            Verdict::Wrong
        ]
    );
    let near = mark("17-B-3");
    assert_eq!(near.why[0].en, "Right determinant, wrong suffix.");
    assert_eq!(near.why[1].en, "Down the stairs.");
    assert_eq!(near.neighbour.unwrap().get().written(), "17-A-2");
}

#[test]
fn traps_hold_the_suffixes_that_change_a_priority_and_the_twins() {
    let suffix = mark(&question(&DECK, DrillKind::Traps, "suffix:17-A-2J"), "P4");
    assert_eq!(suffix.verdict, Verdict::Under);
    assert_eq!(
        suffix.why[0].en,
        "Suffix J raises the priority from P4 to P1."
    );

    let twin = question(&DECK, DrillKind::Traps, "twin:17-B-1");
    assert_eq!(twin.code, None);
    assert!(twin.aside.unwrap().en.ends_with("NOT DANGEROUS body area"));
}

#[test]
fn filters_keep_to_their_protocols_and_priorities() {
    let typed = |protocol: &str, priority: &str| {
        CardFilter::typed(&QUEBEC, &[protocol.into()], &[priority.into()])
    };
    let filter = typed(" 017", "p3").unwrap();
    let drill = play(
        start(
            &DECK,
            DrillPlan {
                filter,
                ..DrillPlan::default()
            },
        ),
        rightly,
    );
    assert_eq!(drill.marks().len(), 20);
    for entry in drill.marks().iter().map(|mark| mark.entry.get()) {
        assert_eq!(
            (&*entry.protocol.id, entry.priority().unwrap().label()),
            ("17", "P3")
        );
    }
    assert!(typed("35", "P3").is_err() && typed("17", "P9").is_err());
}

#[test]
fn every_kind_of_change_is_asked_but_a_lost_priority() {
    let revised = edition(|table| {
        reprioritise(table, "1-D-1", "P7");
        determinant(table, "1-D-2").wording = Text::fixed("Tout autre", "Quite other");
        determinant(table, "1-C-1").rows[0].priority = None;
        determinant(table, "1-C-2").code = code("1-C-9");
    });
    let deck = Deck::new(&revised, Ok(Vec::new()), Ok(QUEBEC.clone()));
    let mut asked = items(start(&deck, plan(DrillKind::Changes, 20)));
    asked.sort();
    assert_eq!(
        asked,
        [
            "changed:1-C-9",
            "changed:1-D-1",
            "removed:1-C-2",
            "reworded:1-D-2"
        ]
    );

    let stale = mark(&question(&deck, DrillKind::Changes, "changed:1-D-1"), "P1");
    assert_eq!(stale.verdict, Verdict::Over);
    assert_eq!(stale.why[0].en, "Before: P1. Now: P7.");
    assert_eq!(
        play(start(&deck, plan(DrillKind::Changes, 20)), rightly)
            .figures()
            .counts
            .right,
        4
    );
}

#[test]
fn another_publishers_grid_is_not_an_edition() {
    let deck = Deck::new(&QUEBEC, Ok(Vec::new()), Ok(builtin("victoria")));
    assert!(try_start(&deck, plan(DrillKind::Changes, 5), &[], noon()).is_err());
}

#[test]
fn one_kind_of_call_taken_for_another_is_not_called_a_triage_error() {
    let deck = deck(&builtin("us-fire"));
    let rescue = question(&deck, DrillKind::Recall, "priority:22-D-0");
    assert_eq!(mark(&rescue, "Rescue").verdict, Verdict::Right);
    assert_eq!(mark(&rescue, "MVA w/Entrapment").verdict, Verdict::Wrong);
}

#[test]
fn without_priorities_the_neighbour_is_the_namesake_in_another_group() {
    let bleeding = question(
        &deck(&builtin("samu")),
        DrillKind::Lookup,
        "descriptor:M02.01",
    );
    let mark = bleeding.mark(Answer::Pass, Duration::ZERO);
    assert_eq!(mark.neighbour.unwrap().get().written(), "M03.18");
    assert!(mark.why[0].en.contains("nosebleed"));
}

#[test]
fn a_twin_is_an_entry_that_the_same_call_could_be_given() {
    let traps = DECK
        .cards_of(DrillKind::Traps, &CardFilter::default())
        .unwrap();
    let twin_of = |code: &str| {
        let is_twin = |card: &&&card::Card| card.item() == format!("twin:{code}");
        match traps.iter().find(is_twin)?.topic {
            Topic::Twin { of } => Some(QUEBEC.entry(of).written()),
            _ => None,
        }
    };
    for (code, twin) in [
        ("17-D-4", Some("17-D-3")),
        ("10-D-1", Some("19-D-1")),
        ("1-D-1", Some("1-C-3")),
        ("10-C-1", Some("10-D-2")),
        ("7-C-3", Some("7-A-1")),
        ("11-D-2", None),
        ("2-B-1", None),
    ] {
        assert_eq!(twin_of(code).as_deref(), twin, "{code}");
    }
}
