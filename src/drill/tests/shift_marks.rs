//! How single moves of a shift are marked.

use super::shift::{CASES, coding, shift};
use super::*;
use crate::calls::{CallId, Remark};

fn state(drill: &Drill) -> &Shift {
    match drill.state() {
        DrillState::Shift(shift) => shift,
        _ => panic!("the shift is over"),
    }
}

/// A shift with one ambulance, whose first callers were given these codes, whatever they said.
fn board_of(codes: &[&str]) -> Drill {
    let mut plan = DrillPlan {
        seed: 2,
        ..plan(DrillKind::Shift, codes.len() as u16)
    };
    plan.filter.priorities = vec!["P7".to_owned()];
    plan.pace.ambulances = 1;
    let mut drill = start(&CASES, plan);
    for code in codes {
        while state(&drill).caller().is_none() {
            drill.play(Move::Wait).unwrap();
        }
        drill.play(Move::Open(coding(code))).unwrap();
    }
    drill
}

fn last(drill: &Drill) -> (Verdict, &str) {
    let mark = drill.marks().last().unwrap();
    (mark.verdict, &mark.why[0].en)
}

fn assign(drill: &mut Drill, id: i64) {
    drill
        .play(Move::Assign(CallId(id), Remark::default()))
        .unwrap();
}

#[test]
fn a_wrong_choice_is_explained_by_its_rule() {
    for (codes, verdict, rule) in [
        (
            ["1-A-1", "1-D-1"],
            Verdict::Under,
            "#2 P1 1-D-1 was waiting: an immediate call is assigned without delay",
        ),
        (["1-D-1", "9-E-1"], Verdict::Under, "higher on the scale"),
        (["1-A-1", "1-C-5"], Verdict::Right, "the choice was yours"),
        (["1-D-1", "1-D-2"], Verdict::Right, "without delay"),
    ] {
        let mut drill = board_of(&codes);
        assign(&mut drill, 1);
        let (given, why) = last(&drill);
        assert!(
            given == verdict && why.contains(rule),
            "{codes:?}: {given:?} {why}"
        );
    }
}

#[test]
fn an_objective_is_marked_only_if_another_choice_would_have_met_it() {
    let missed = |order: [i64; 2]| {
        let mut drill = board_of(&["1-C-5", "5-A-1"]);
        for id in order {
            while state(&drill).ambulances()[0].is_some() {
                drill.play(Move::Wait).unwrap();
            }
            assign(&mut drill, id);
        }
        drill
            .marks()
            .iter()
            .any(|it| it.why[0].en.contains("#2 could have waited for the next"))
    };
    assert_eq!([missed([1, 2]), missed([2, 1])], [false, true]);
}

#[test]
fn an_immediate_call_left_waiting_is_under_triage_however_the_time_passes() {
    for steps in [1, 120] {
        let mut drill = board_of(&["1-D-1"]);
        (0..steps).for_each(|_| drill.pass_time(Duration::from_secs(60) / steps));
        assert_eq!((drill.marks().len(), last(&drill).0), (2, Verdict::Under));
    }
}

#[test]
fn moves_that_the_rules_do_not_ask_for_do_not_pay() {
    let mut drill = board_of(&["1-D-1", "1-A-1"]);
    drill.play(Move::Reevaluate(CallId(2), None)).unwrap();
    assert_eq!(last(&drill).0, Verdict::Wrong);
    assert!(
        drill
            .play(Move::Join {
                first: CallId(1),
                second: CallId(2)
            })
            .is_err()
    );
    assert_eq!(
        (last(&drill).0, state(&drill).board().len()),
        (Verdict::Under, 2)
    );
    assign(&mut drill, 1);
    assert!(
        drill
            .play(Move::Assign(CallId(2), Remark::default()))
            .is_err()
    );
    drill
        .play(Move::Divert(CallId(2), Remark::new("1").unwrap()))
        .unwrap();
    assert_eq!(last(&drill).0, Verdict::Under);
}

#[test]
fn a_code_is_judged_by_its_priority_and_the_clock_waits_for_the_caller() {
    let mut drill = board_of(&["26-O-2"]);
    assert!(last(&drill).0 == Verdict::Right && last(&drill).1.contains("exact code"));
    assert_eq!(last(&board_of(&["1-D-1"])).0, Verdict::Over);
    drill = shift(1);
    let opened = state(&drill).now();
    drill.pass_time(Duration::from_secs(50));
    assert!(drill.play(Move::Wait).is_err());
    assert_eq!(state(&drill).now().duration_since(opened).as_secs(), 50);
}

#[test]
fn an_exam_given_up_counts_every_call_and_a_guided_shift_is_no_exam() {
    let mut plan = exam(DrillKind::Shift, 8, 1);
    let mut drill = start(&CASES, plan.clone());
    drill.end();
    drill.new_records(noon());
    assert_eq!(drill.figures().counts.unanswered, 16);
    plan.pace.is_guided = true;
    assert!(try_start(&CASES, plan, &[], noon()).is_err());
}

#[test]
fn a_shift_that_nobody_works_ends() {
    let mut plan = plan(DrillKind::Shift, 6);
    plan.pace.is_guided = true;
    let mut drill = start(&DECK, plan);
    drill.pass_time(Duration::from_hours(2));
    drill.new_records(noon());
    assert!(drill.is_over() && drill.figures().counts.right == 0);
}
