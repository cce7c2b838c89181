//! Which cards a drill asks, and in what order.
//!
//! A seed must always give the same exam. Any change to the cards of a pool, or to the numbers
//! drawn here, changes exams that trainers have handed out.

use std::collections::{BTreeMap, HashMap};

use super::card::{Card, Topic};
use super::choice::EntryProperty;
use super::rng::SeededRng;
use super::{DrillKind, DrillPlan, Schedule};
use crate::grid::EntryId;

/// An exam's cards. They follow from the pools, the plan and its seed alone.
pub fn exam(pools: Vec<Vec<&Card>>, plan: &DrillPlan) -> Vec<Card> {
    let mut rng = SeededRng::new(plan.seed);
    let mut pools = Vec::from_iter(pools.into_iter().map(|pool| balanced(pool, &mut rng)));
    let surplus = pools.iter_mut().flat_map(split_off_majority);
    let mut surplus: Vec<_> = surplus.filter(|card| card.is_question()).collect();
    let mut cards = interleave(pools);
    let mut spare = cards.split_off(cards.len().min(plan.length.into()));
    rng.shuffle(&mut cards);

    spare.retain(|card| card.is_question());
    let question = |card: &Card| {
        if card.is_question() {
            return Some(card.clone());
        }
        let is_trap = |other: &Card| other.kind() == card.kind();
        let is_peer = |other: &Card| is_trap(other) && group(other) == group(card);
        take(&mut spare, is_peer)
            .or_else(|| take(&mut surplus, is_peer))
            .or_else(|| take(&mut spare, is_trap))
    };
    cards.into_iter().filter_map(question).collect()
}

/// The cards to practise: those missed, those due, new ones, and last those that are known.
pub fn practice(pools: Vec<Vec<&Card>>, plan: &DrillPlan, schedule: &Schedule) -> Vec<Card> {
    let mut rng = SeededRng::new(plan.seed);
    let pools = pools.into_iter().map(|mut pool| {
        pool.retain(|card| card.is_question());
        balanced(pool, &mut rng)
    });
    let cards = interleave(pools.collect());
    let mut cards: Vec<_> = cards.iter().map(|&it| (schedule.need(it), it)).collect();
    cards.sort_by_key(|&(need, _)| need);
    cards.truncate(plan.length.into());
    // Without this shuffle, the last priority of each round could be told by elimination.
    rng.shuffle(&mut cards);
    cards.sort_by_key(|&(need, _)| need);
    cards.into_iter().map(|(_, card)| card.clone()).collect()
}

/// A key shared by cards that have roughly the same answer: their priority, with all transfers as
/// one, or whether they are a life threat.
fn group(card: &Card) -> Option<usize> {
    if let Topic::Threat(case) = &card.topic {
        return Some(case.is_threat().into());
    }
    let entry = card.entry.get();
    let priority = entry.priority().filter(|_| !entry.is_transfer());
    priority.map(|priority| priority.rank)
}

/// A key shared by related cards, where the answer to one gives away the others.
#[derive(PartialEq, Eq, Hash)]
enum RelatedCardsKey<'c> {
    Determinant(EntryId),
    Scene(&'c str),
}

/// `pool` in an order that takes a card from each group in turn. Most rows of a grid share one
/// priority, so drawing at random would let that one answer pass.
pub fn balanced<'d>(mut pool: Vec<&'d Card>, rng: &mut SeededRng) -> Vec<&'d Card> {
    rng.shuffle(&mut pool);
    // The driving mode and the objective follow from the priority, so it is asked more often.
    let is_priority = |card: &Card| matches!(card.topic, Topic::Recall(EntryProperty::Priority));
    pool.sort_by_cached_key(|card| !(is_priority(card) && rng.below(3) == 0));
    // Among related cards, a second one comes only after the first of every other set.
    let mut asked = HashMap::<_, usize>::new();
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    for card in pool {
        let key = match &card.topic {
            Topic::Threat(case) => RelatedCardsKey::Scene(&case.scene),
            _ => RelatedCardsKey::Determinant(card.entry.get().head().id),
        };
        let round = asked.entry(key).or_default();
        let cards = groups.entry(group(card)).or_default();
        cards.push((*round, rng.below(1 << 20), card));
        *round += 1;
    }
    let ordered = groups.into_values().map(|mut cards| {
        cards.sort_by_key(|&(round, place, _)| (round, place));
        cards.into_iter().map(|(.., card)| card).collect()
    });
    let mut groups: Vec<_> = ordered.collect();
    rng.shuffle(&mut groups);
    interleave(groups)
}

/// Cuts a balanced pool before one answer is right more than half the time, and gives the rest.
fn split_off_majority<'d>(pool: &mut Vec<&'d Card>) -> Vec<&'d Card> {
    let Some(&last) = pool.last() else {
        return Vec::new();
    };
    let others = pool.iter().filter(|it| group(it) != group(last)).count();
    match others > 0 && matches!(last.kind(), DrillKind::Recall | DrillKind::Traps) {
        true => pool.split_off(pool.len().min(2 * others)),
        false => Vec::new(),
    }
}

fn take(cards: &mut Vec<&Card>, wanted: impl Fn(&Card) -> bool) -> Option<Card> {
    let index = cards.iter().position(|card| wanted(card))?;
    Some(cards.remove(index).clone())
}

/// The first of each list, then the second of each, and so on.
fn interleave<T: Copy>(lists: Vec<Vec<T>>) -> Vec<T> {
    let longest = lists.iter().map(Vec::len).max().unwrap_or(0);
    let round = |index| lists.iter().filter_map(move |list| list.get(index));
    (0..longest).flat_map(round).copied().collect()
}
