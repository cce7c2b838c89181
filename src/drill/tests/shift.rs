//! Shifts, worked by scripts that follow the rules and by scripts that each break one.

use std::collections::BTreeSet;

use super::*;
use crate::calls::{self, Call, Coding, Due, Remark, Request, Stage};
use crate::catalog::Catalog;
use crate::grid::Assignment;
use crate::settings::Places;

pub static CASES: LazyLock<Deck> = LazyLock::new(|| {
    let nowhere = std::path::Path::new("/nonexistent");
    Catalog::new(Places::served(nowhere, None, None)).deck(&QUEBEC, None, None)
});

const SEEDS: std::ops::Range<u32> = 0..30;

pub fn shift(seed: u32) -> Drill {
    start(
        &CASES,
        DrillPlan {
            seed,
            ..plan(DrillKind::Shift, 20)
        },
    )
}

pub fn coding(code: &str) -> Box<Coding> {
    let request = Request {
        without_suffix: true,
        ..Request::new(crate::testing::code(code))
    };
    Box::new(request.resolve(&QUEBEC).unwrap())
}

/// The code for what a caller says, from the cases and not from the shift.
fn code_for(speech: &str) -> Option<Box<Coding>> {
    let says = |text: &crate::grid::Text| speech.contains(&*text.en);
    let cards = CASES
        .cards_of(DrillKind::Lookup, &CardFilter::default())
        .unwrap();
    cards.iter().find_map(|card| {
        let card::Topic::Case(case) = &card.topic else {
            return None;
        };
        let follow_up = case.follow_up.as_ref().filter(|it| says(&it.speech));
        let worse = follow_up.and_then(|it| it.worsens_to.as_ref());
        (says(&case.speech) || follow_up.is_some())
            .then(|| coding(&worse.unwrap_or(&case.answer).to_string()))
    })
}

/// A dispatcher who sees only what the screen shows.
#[derive(Clone, Copy)]
struct Script {
    pick: fn(&mut Vec<Call>, &Shift),
    diverts: bool,
    joins: bool,
    reevaluates: bool,
    recodes: bool,
}

const CAREFUL: Script = Script {
    pick: |calls, _| calls::sort(calls),
    diverts: true,
    joins: true,
    reevaluates: true,
    recodes: true,
};

impl Script {
    fn next(self, shift: &Shift) -> Move {
        let board = shift.board();
        if let Some(caller) = shift.caller() {
            let coding = code_for(&caller.speech.en).unwrap();
            let known = board
                .iter()
                .find(|it| it.note.to_string() == caller.address);
            return match known.filter(|it| it.coding.code != coding.code) {
                Some(call) => Move::Reevaluate(call.id, self.recodes.then_some(coding)),
                None => Move::Open(coding),
            };
        }
        for second in board.iter().filter(|_| self.joins) {
            if let Some(first) = board
                .iter()
                .find(|it| it.note == second.note && it.id < second.id)
            {
                return Move::Join {
                    first: first.id,
                    second: second.id,
                };
            }
        }
        let is_overdue =
            |call: &&&Call| Rules::default().due(call, shift.now()) == Some(Due::Reevaluate);
        if let Some(call) = board.iter().find(is_overdue).filter(|_| self.reevaluates) {
            return Move::Reevaluate(call.id, None);
        }
        let waiting = board.iter().filter(|it| it.stage() == Stage::Received);
        let mut waiting: Vec<_> = waiting.map(|&it| it.clone()).collect();
        (self.pick)(&mut waiting, shift);
        let can_wait = |it: &&&Call| {
            it.stage() == Stage::Assigned && it.coding.assignment() != Some(Assignment::Immediate)
        };
        match (waiting.first(), board.iter().find(can_wait)) {
            (Some(call), _) if shift.ambulances().iter().any(Option::is_none) => {
                Move::Assign(call.id, Remark::default())
            }
            (Some(call), Some(other)) if self.diverts && call.coding.priority.rank == 0 => {
                Move::Divert(call.id, other.unit.clone())
            }
            _ => Move::Wait,
        }
    }

    fn work(self, mut drill: Drill) -> Drill {
        while let DrillState::Shift(shift) = drill.state() {
            drill.play(self.next(shift)).unwrap();
        }
        drill.new_records(noon());
        drill
    }

    /// What was expected at each of its mistakes.
    fn mistakes(self, seed: u32) -> BTreeSet<String> {
        let drill = self.work(shift(seed));
        let wrong = drill
            .marks()
            .iter()
            .filter(|it| it.verdict != Verdict::Right);
        wrong.map(|it| it.expected.clone()).collect()
    }
}

fn story(drill: &Drill) -> String {
    let entries = drill.timeline().unwrap().entries.iter();
    let line = |it: &TimelineEntry| {
        format!(
            "{} {} {:?}\n",
            it.at,
            it.what.en,
            it.judged.as_ref().map(|it| (it.0, &it.1.en))
        )
    };
    entries.map(line).collect()
}

#[test]
fn following_the_rules_is_flawless_through_a_diversion_a_worsening_and_a_second_caller() {
    for seed in SEEDS {
        let drill = CAREFUL.work(shift(seed));
        let story = story(&drill);
        assert_eq!(drill.figures().counts.score(), 100, "{seed}\n{story}");
        for twist in ["diverted from", "the patient is worse", "joined to"] {
            assert!(story.contains(twist), "{seed}: no {twist:?} in\n{story}");
        }
    }
}

#[test]
fn following_the_rules_is_flawless_at_any_size_and_in_real_time() {
    for (seed, (length, ambulances)) in
        (0..).zip([(1, 1), (2, 6), (5, 2), (9, 1), (40, 6), (60, 2)])
    {
        let mut plan = DrillPlan {
            seed,
            ..plan(DrillKind::Shift, length)
        };
        plan.pace.ambulances = ambulances;
        let mut drill = start(&CASES, plan);
        while let DrillState::Shift(shift) = drill.state() {
            match CAREFUL.next(shift) {
                Move::Wait => {}
                played => drill.play(played).unwrap(),
            }
            drill.pass_time(Duration::from_secs(4));
        }
        drill.new_records(noon());
        assert_eq!(
            drill.figures().counts.score(),
            100,
            "{seed}\n{}",
            story(&drill)
        );
        assert_eq!(drill.timeline().unwrap().calls.len(), usize::from(length));
    }
}

#[test]
fn always_taking_the_oldest_call_or_the_first_row_fails_even_with_every_code_right() {
    let oldest = Script {
        pick: |calls, _| calls.sort_by_key(|it| it.received),
        ..CAREFUL
    };
    let first_row = Script {
        pick: |_, _| {},
        ..CAREFUL
    };
    for seed in SEEDS {
        for script in [oldest, first_row] {
            let counts = script.work(shift(seed)).figures().counts;
            assert!(
                !counts.passes(Exam::default().pass_mark),
                "{seed}: {counts:?}"
            );
        }
    }
}

#[test]
fn where_only_the_boards_own_order_separates_two_calls_either_is_right() {
    // The newest call among those that no rule of the source puts behind another.
    let pick = |calls: &mut Vec<Call>, shift: &Shift| {
        calls.sort_by_key(|call| {
            let can_wait = Rules::default().due(call, shift.now()) != Some(Due::AssignNow);
            (
                can_wait,
                call.coding.priority.rank,
                !call.elevated,
                std::cmp::Reverse(call.id),
            )
        });
    };
    for seed in SEEDS {
        let drill = Script { pick, ..CAREFUL }.work(shift(seed));
        let mut choices = drill.marks().iter().filter(|it| it.given.is_some());
        assert!(
            choices.all(|it| it.verdict == Verdict::Right),
            "{seed}\n{}",
            story(&drill)
        );
    }
}

#[test]
fn each_duty_that_is_neglected_is_marked() {
    let set = |expected: &str| BTreeSet::from([expected.to_owned()]);
    assert_eq!(
        Script {
            diverts: false,
            ..CAREFUL
        }
        .mistakes(1),
        set("divert")
    );
    assert_eq!(
        Script {
            joins: false,
            ..CAREFUL
        }
        .mistakes(1),
        set("join")
    );
    assert_eq!(
        Script {
            reevaluates: false,
            ..CAREFUL
        }
        .mistakes(1),
        set("reevaluate")
    );
    let unheeded = Script {
        recodes: false,
        ..CAREFUL
    }
    .work(shift(1));
    assert!(unheeded.figures().counts.under_triage > 0);
}
