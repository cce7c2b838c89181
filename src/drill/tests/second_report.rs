//! How the answer to a second caller is marked.

use super::shift::{coding, shift};
use super::*;

/// The verdict on re-evaluating the first call, with a new `code` if any, as a second caller rings.
fn verdict_on_reevaluating(code: Option<&str>) -> Verdict {
    let mut drill = shift(1);
    loop {
        let DrillState::Shift(shift) = drill.state() else {
            panic!("no second caller rang");
        };
        let Some(caller) = shift.caller() else {
            drill.play(Move::Wait).unwrap();
            continue;
        };
        let mut board = shift.board().into_iter();
        match board.find(|it| it.note.to_string() == caller.address) {
            // A call coded as immediate never worsens, so a known address is a second report.
            None => drill.play(Move::Open(coding("1-D-1"))).unwrap(),
            Some(first) => {
                drill
                    .play(Move::Reevaluate(first.id, code.map(coding)))
                    .unwrap();
                return drill.marks().last().unwrap().verdict;
            }
        }
    }
}

#[test]
fn recoding_to_a_wrong_priority_is_a_mistake_even_with_a_second_caller_on_the_line() {
    assert_eq!(verdict_on_reevaluating(None), Verdict::Right);
    assert_eq!(verdict_on_reevaluating(Some("9-E-1")), Verdict::Over);
}
