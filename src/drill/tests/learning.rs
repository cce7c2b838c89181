//! What comes back and when, and what the answers add up to.

use jiff::SignedDuration;

use super::*;
use crate::drill::schedule::ReviewNeed;
use crate::testing::builtin;

pub fn after(days: i64) -> Timestamp {
    noon() + SignedDuration::from_hours(24 * days)
}

/// The record of one answer to "Which priority is `item`?".
pub fn answered(deck: &Deck, item: &str, key: &str, at: Timestamp) -> AnswerRecord {
    let (_, mut history) = play_and_record(start(deck, plan(DrillKind::Recall, 1)), rightly);
    let question = Question::new(card(deck, item), deck.grid());
    let mark = question.mark(choose(&question, key), Duration::from_secs(5));
    AnswerRecord {
        at,
        about: mark.about(),
        given: Some(key.to_owned()),
        given_priority: mark.given.and_then(|given| given.priority),
        item: mark.item,
        expected: mark.expected,
        verdict: mark.verdict,
        ..history.answers.remove(0)
    }
}

fn card(deck: &Deck, code: &str) -> card::Card {
    let pool = deck
        .cards_of(DrillKind::Recall, &CardFilter::default())
        .unwrap();
    let mut cards = pool.into_iter();
    cards
        .find(|it| it.item() == format!("priority:{code}"))
        .unwrap()
        .clone()
}

#[test]
fn missed_items_return_sooner_than_known_ones() {
    let mut turn = 0;
    let (_, history) = play_and_record(start(&DECK, plan(DrillKind::Recall, 10)), |question| {
        turn += 1;
        if turn % 2 == 0 {
            rightly(question)
        } else {
            Answer::Pass
        }
    });
    let history = history.answers;
    let of = |verdict| -> Vec<_> {
        let records = history.iter().filter(|record| record.verdict == verdict);
        records.map(|record| record.item.clone()).collect()
    };
    let (missed, known) = (of(Verdict::Unanswered), of(Verdict::Right));
    let next = |now| items(try_start(&DECK, plan(DrillKind::Recall, 10), &history, now).unwrap());

    let today = next(noon());
    assert!(today[..5].iter().all(|item| missed.contains(item)));
    assert!(!today.iter().any(|item| known.contains(item)));
    let next_week = next(after(7));
    assert!(next_week[..5].iter().all(|item| missed.contains(item)));
    assert!(next_week[5..].iter().all(|item| known.contains(item)));
}

#[test]
fn an_item_once_missed_keeps_a_shorter_interval_and_each_success_lengthens_it() {
    let due = |keys: &[&str]| {
        let days = (1 - keys.len() as i64..).map(|day| after(3 * day));
        let history = keys
            .iter()
            .zip(days)
            .map(|(key, at)| answered(&DECK, "17-B-3", key, at));
        Schedule::new(&history.collect::<Vec<_>>(), noon()).need(&card(&DECK, "17-B-3"))
    };
    assert!(ReviewNeed::New < due(&["P1", "P3"]));
    assert!(due(&["P1", "P3"]) < due(&["P3", "P3"]));
    assert!(due(&["P3", "P3"]) < due(&["P3", "P3", "P3"]));
    assert!(due(&["P4"]) < due(&["P1"]), "under-triage comes back first");
}

#[test]
fn history_follows_an_entry_into_a_new_edition_but_not_into_another_meaning() {
    let history = ["17-D-3", "17-D-2"].map(|code| answered(&DECK, code, "P0", noon()));
    let need =
        |grid: &Arc<Grid>, code| Schedule::new(&history, noon()).need(&card(&deck(grid), code));
    let revised = edition(|table| {
        table.id = "centre".into();
        table.protocols.swap(0, 20);
        reprioritise(table, "17-D-2", "P1");
    });
    assert!(matches!(need(&revised, "17-D-3"), ReviewNeed::Known(_)));
    assert_eq!(need(&revised, "17-D-2"), ReviewNeed::Missed);
    assert_eq!(need(&builtin("victoria"), "17-D-3"), ReviewNeed::New);
}
