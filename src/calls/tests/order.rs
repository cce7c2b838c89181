use proptest::prelude::*;

use super::*;
use crate::testing::{builtin, seeded};

fn elevated(call: Call) -> Call {
    after(call, [event(0, CallAction::Elevated { on: true })])
}

/// Asserts that the board shows `calls` in the order given, whichever was opened first.
#[track_caller]
fn assert_order(calls: &[Call]) {
    let numbered = calls.iter().rev().cloned().zip(1..).map(|(mut call, id)| {
        call.id = CallId(id);
        call
    });
    let mut board: Vec<_> = numbered.collect();
    sort(&mut board);
    let ids: Vec<_> = board.iter().map(|call| call.id.0).collect();
    assert_eq!(ids, Vec::from_iter((1..=calls.len() as i64).rev()));
}

#[test]
fn immediate_calls_go_by_the_scale_and_the_rest_by_class_and_deadline() {
    assert_order(&[
        call("P0", 9),
        call("P1", 2),
        call("P1", 3),
        call("P2E", 0),
        call("P3", 50),
        call("P2", 51),
        call("P7", -170),
        call("P4", 0),
        call("P6", 0),
        call("P5", 40),
        call("P8", -900),
        after(call("P0", 0), [assigned(1)]),
        after(call("P0", -5), [arrived(1)]),
    ]);
}

#[test]
fn e_goes_first_within_its_priority_and_no_further() {
    assert_order(&[
        call("P0", 5),
        elevated(call("P1", 4)),
        call("P1", 0),
        call("P7", -125),
        elevated(call("P4", 20)),
        call("P4", 0),
        call("P7", -110),
        elevated(call("P8", 9)),
        call("P8", 0),
    ]);
}

#[test]
fn grids_share_a_board_by_class() {
    let other = |id, typed| Call::open(CallId(1), opening(&builtin(id), typed, 0)).unwrap();
    assert_order(&[
        other("victoria", "0"),
        call("P1", 0),
        other("us-fire", "10D01"),
        other("victoria", "DRREQ2"),
        call("P3", 0),
        call("P7", 0),
        other("victoria", "9"),
    ]);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, ..seeded() })]

    #[test]
    fn the_order_is_total_and_keeps_e_first(
        drawn in prop::collection::vec((0..10_usize, -200..0_i64, any::<bool>()), 0..14),
    ) {
        let calls = drawn.iter().zip(1..).map(|(&(rank, at, marked), id)| {
            let mut call = call(&QUEBEC.priorities()[rank].id.0, at);
            (call.id, call.elevated) = (CallId(id), marked);
            call
        });
        let mut board: Vec<_> = calls.collect();
        let mut reversed: Vec<_> = board.iter().rev().cloned().collect();
        sort(&mut board);
        sort(&mut reversed);
        prop_assert_eq!(&board, &reversed);
        for (place, marked) in board.iter().enumerate().filter(|(_, call)| call.elevated) {
            let mut ahead = board[..place].iter();
            prop_assert!(ahead.all(|it| it.elevated || it.coding.priority != marked.coding.priority));
        }
    }
}
