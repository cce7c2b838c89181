//! Drills played without a screen.

mod exam;
mod learning;
mod questions;
mod reports;
mod second_report;
mod shift;
mod shift_marks;
mod threats;

use std::sync::{Arc, LazyLock};
use std::time::Duration;

use jiff::Timestamp;

use super::choice::EntryProperty;
use super::*;
use crate::calls::Rules;
use crate::grid::{Grid, PriorityId, Table};
use crate::testing::{QUEBEC, code};

static DECK: LazyLock<Deck> = LazyLock::new(|| deck(&QUEBEC));

fn deck(grid: &Arc<Grid>) -> Deck {
    Deck::new(grid, Ok(Vec::new()), Ok(Arc::clone(grid))).with_threats(Ok(QUEBEC.clone()))
}

fn noon() -> Timestamp {
    "2026-01-15T17:00:00Z".parse().unwrap()
}

fn plan(kind: DrillKind, length: u16) -> DrillPlan {
    DrillPlan {
        kinds: vec![kind],
        length,
        ..DrillPlan::default()
    }
}

fn exam(kind: DrillKind, length: u16, seed: u32) -> DrillPlan {
    DrillPlan {
        exam: Some(Exam::default()),
        seed,
        ..plan(kind, length)
    }
}

fn try_start(
    deck: &Deck,
    plan: DrillPlan,
    history: &[AnswerRecord],
    now: Timestamp,
) -> crate::error::Result<Drill> {
    let trainee = Trainee {
        name: "trainee",
        history,
        rules: Rules::default(),
    };
    Drill::start(deck, plan, trainee, now)
}

fn start(deck: &Deck, plan: DrillPlan) -> Drill {
    try_start(deck, plan, &[], noon()).unwrap()
}

/// Answers every question, each after five seconds, and records the answers.
fn play(drill: Drill, reply: impl FnMut(&Question) -> Answer) -> Drill {
    play_and_record(drill, reply).0
}

fn play_and_record(
    mut drill: Drill,
    mut reply: impl FnMut(&Question) -> Answer,
) -> (Drill, HistoryRecords) {
    while let DrillState::Asking(question) = drill.state() {
        let answer = reply(question);
        drill.pass_time(Duration::from_secs(5));
        drill.answer(answer);
        drill.proceed();
    }
    let records = drill.new_records(noon());
    (drill, records)
}

fn choose(question: &Question, key: &str) -> Answer {
    let index = question.choices.iter().position(|it| it.key == key);
    index.map_or(Answer::Pass, Answer::Choice)
}

fn rightly(question: &Question) -> Answer {
    match question.is_lookup() {
        true => Answer::Entry(question.card.entry.get().id),
        false => choose(question, &question.card.expected()),
    }
}

fn items(drill: Drill) -> Vec<String> {
    let drill = play(drill, rightly);
    drill.marks().iter().map(|mark| mark.item.clone()).collect()
}

/// An edition of the Québec grid.
fn edition(edit: impl FnOnce(&mut Table)) -> Arc<Grid> {
    let mut table = QUEBEC.table().clone();
    edit(&mut table);
    Arc::new(Grid::new(table).unwrap())
}

fn determinant<'t>(table: &'t mut Table, wanted: &str) -> &'t mut crate::grid::Determinant {
    let mut all = table
        .protocols
        .iter_mut()
        .flat_map(|it| &mut it.determinants);
    all.find(|it| it.code == code(wanted)).unwrap()
}

fn reprioritise(table: &mut Table, code: &str, priority: &str) {
    determinant(table, code).rows[0].priority = Some(PriorityId(priority.into()));
}
