//! Shifts, played well and badly.

use super::*;
use crate::calls::{Call, Due, Stage};

fn shift(seed: u32) -> Drill {
    start(
        &DECK,
        DrillPlan {
            seed,
            ..plan(DrillKind::Shift, 20)
        },
    )
}

/// Plays to the end, assigning the call that `pick` gives whenever an ambulance is free.
fn work(mut drill: Drill, reevaluates: bool, pick: fn(&Shift) -> Option<Call>) -> AnswerCounts {
    while let DrillState::Shift(shift) = drill.state() {
        let is_overdue =
            |call: &&Call| shift.rules().due(call, shift.now()) == Some(Due::Reevaluate);
        let overdue = shift.calls().find(is_overdue).filter(|_| reevaluates);
        let next = pick(shift).filter(|_| shift.ambulances().any(|busy| busy.is_none()));
        drill.play(match (overdue, next) {
            (Some(call), _) => Move::Reevaluate(call.id),
            (None, Some(call)) => Move::Assign(call.id),
            (None, None) => Move::Wait,
        });
    }
    drill.new_records(noon());
    drill.figures().counts
}

fn by_the_board(shift: &Shift) -> Option<Call> {
    shift.order().first().cloned()
}

fn as_they_come(shift: &Shift) -> Option<Call> {
    shift
        .calls()
        .find(|it| it.stage() == Stage::Received)
        .cloned()
}

#[test]
fn following_the_board_is_flawless_and_first_come_first_served_fails() {
    for seed in 0..10 {
        let good = work(shift(seed), true, by_the_board);
        assert!(good.right > 20 && good.score() == 100, "{seed}: {good:?}");
        let naive = work(shift(seed), true, as_they_come);
        assert!(
            naive.under_triage > 0 && !naive.passes(80),
            "{seed}: {naive:?}"
        );
    }
}

#[test]
fn an_overrun_left_alone_is_counted() {
    let counts = work(shift(1), false, by_the_board);
    assert!(counts.right == 20 && counts.unanswered > 0, "{counts:?}");
}

#[test]
fn reevaluating_everything_does_not_pay() {
    let mut drill = shift(1);
    let DrillState::Shift(board) = drill.state() else {
        panic!()
    };
    let first = by_the_board(board).unwrap().id;
    drill.play(Move::Reevaluate(first));
    assert_eq!(drill.marks()[0].verdict, Verdict::Wrong);
}

#[test]
fn a_free_ambulance_left_idle_is_under_triage_however_the_time_passes() {
    let idle = |steps: u32| {
        let mut drill = shift(1);
        (0..steps).for_each(|_| drill.pass_time(Duration::from_secs(120) / steps));
        drill.new_records(noon());
        drill.figures().counts
    };
    assert!(idle(1).under_triage > 0);
    assert_eq!(idle(1), idle(120));
}

#[test]
fn no_call_is_assigned_without_a_free_ambulance() {
    let mut drill = shift(1);
    for _ in 0..5 {
        let DrillState::Shift(board) = drill.state() else {
            panic!()
        };
        drill.play(Move::Assign(by_the_board(board).unwrap().id));
    }
    assert_eq!((drill.progress(), drill.marks().len()), ((3, 20), 3));
}

#[test]
fn an_exam_given_up_counts_every_call() {
    let mut drill = start(&DECK, exam(DrillKind::Shift, 8, 1));
    drill.end();
    drill.new_records(noon());
    assert_eq!(drill.figures().counts.unanswered, 8);
}
