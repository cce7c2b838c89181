//! Every card of a grid, and the choice of those that a drill asks.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use super::card::{Card, Topic};
use super::choice::Facet;
use super::rng::SeededRng;
use super::schedule::{ReviewNeed, Schedule};
use super::{CardFilter, Case, DrillKind, DrillPlan, cards};
use crate::error::Result;
use crate::grid::{Grid, Text, diff};
use crate::text::drill as say;

pub struct Deck {
    grid: Arc<Grid>,
    /// The cards of each kind, or why the grid has none.
    pools: BTreeMap<DrillKind, Result<Vec<Card>>>,
    /// The lookups for when the filter leaves no case.
    descriptors: Vec<Card>,
}

impl Deck {
    /// `former` is the grid to tell changes from, or why there is none.
    pub fn new(grid: &Arc<Grid>, cases: Result<Vec<Arc<Case>>>, former: Result<Arc<Grid>>) -> Self {
        let ranked = |cards: Vec<Card>, otherwise: &Text| match cards.is_empty() {
            true if grid.priorities().is_empty() => Err(say::NO_PRIORITIES.clone().into()),
            true => Err(otherwise.into()),
            false => Ok(cards),
        };
        let pools = [
            (
                DrillKind::Recall,
                ranked(cards::recall(grid), &say::ONE_PRIORITY),
            ),
            (DrillKind::Lookup, cases.map(|it| cards::cases(grid, &it))),
            (DrillKind::Traps, ranked(cards::traps(grid), &say::NO_TRAPS)),
            (DrillKind::Shift, ranked(cards::calls(grid), &say::NO_RULES)),
            (DrillKind::Changes, former.and_then(|it| changes(&it, grid))),
        ];
        Self {
            grid: Arc::clone(grid),
            pools: pools.into(),
            descriptors: cards::descriptors(grid),
        }
    }

    /// Tells changes from another grid from now on.
    pub fn compare_with(&mut self, former: Result<Arc<Grid>>) {
        let cards = former.and_then(|former| changes(&former, &self.grid));
        self.pools.insert(DrillKind::Changes, cards);
    }

    pub fn grid(&self) -> &Arc<Grid> {
        &self.grid
    }

    /// The cards of `kind` that `filter` admits, or why there are none.
    pub(super) fn cards_of<'d>(
        &'d self,
        kind: DrillKind,
        filter: &CardFilter,
    ) -> Result<Vec<&'d Card>> {
        let admitted = |cards: &'d [Card]| -> Vec<_> {
            let cards = cards.iter();
            cards.filter(|it| filter.admits(it.entry.get())).collect()
        };
        let mut cards = admitted(self.pools[&kind].as_ref().map_err(Clone::clone)?);
        if cards.is_empty() && kind == DrillKind::Lookup {
            cards = admitted(&self.descriptors);
        }
        match cards.is_empty() {
            true => Err(say::NOTHING_MATCHES.clone().into()),
            false => Ok(cards),
        }
    }

    /// The piles that `plan` draws on. A kind that was asked for by name must have cards.
    pub(super) fn pools(&self, plan: &DrillPlan) -> Result<Vec<Vec<&Card>>> {
        if plan.kinds.is_empty() {
            // A faulty file of cases must not pass for a grid that has none.
            self.pools[&DrillKind::Lookup]
                .as_ref()
                .map_err(Clone::clone)?;
            let pools = DrillKind::MIXED.map(|kind| self.cards_of(kind, &plan.filter).ok());
            let pools: Vec<_> = pools.into_iter().flatten().collect();
            return match pools.is_empty() {
                true => Err(say::NOTHING_MATCHES.clone().into()),
                false => Ok(pools),
            };
        }
        if plan.kinds.contains(&DrillKind::Shift)
            && plan.kinds.iter().any(|&it| it != DrillKind::Shift)
        {
            return Err(say::SHIFT_STANDS_ALONE.clone().into());
        }
        let asked = DrillKind::ALL
            .into_iter()
            .filter(|it| plan.kinds.contains(it));
        asked
            .map(|kind| self.cards_of(kind, &plan.filter))
            .collect()
    }

    /// How many cards `plan` can draw on and how many of them are due, or why it has none.
    pub fn card_counts(&self, plan: &DrillPlan, schedule: &Schedule) -> Result<CardCounts> {
        let cards = self.pools(plan)?.concat();
        let due = cards
            .iter()
            .filter(|it| it.kind() != DrillKind::Shift && schedule.need(it) < ReviewNeed::New);
        Ok(CardCounts {
            cards: cards.len(),
            due: due.count(),
        })
    }

    /// An exam's cards. They follow from the plan and its seed alone.
    pub(super) fn exam_cards(&self, plan: &DrillPlan) -> Result<Vec<Card>> {
        let mut rng = SeededRng::new(plan.seed);
        let pools = self.pools(plan)?.into_iter();
        let pools = pools.map(|pool| without_majority(balanced(pool, &mut rng)));
        let mut cards = interleave(pools.collect());
        cards.truncate(plan.length.into());
        rng.shuffle(&mut cards);
        Ok(cards.into_iter().cloned().collect())
    }

    /// The cards to practise: those missed, those due, new ones, and last those that are known.
    pub(super) fn practice_cards(
        &self,
        plan: &DrillPlan,
        schedule: &Schedule,
    ) -> Result<Vec<Card>> {
        let mut rng = SeededRng::new(plan.seed);
        let pools = self.pools(plan)?.into_iter();
        let cards = interleave(pools.map(|pool| balanced(pool, &mut rng)).collect());
        let mut cards: Vec<_> = cards.iter().map(|&it| (schedule.need(it), it)).collect();
        cards.sort_by_key(|&(need, _)| need);
        cards.truncate(plan.length.into());
        // Dealt in rounds, the last priority of a round could be told by elimination.
        rng.shuffle(&mut cards);
        cards.sort_by_key(|&(need, _)| need);
        Ok(cards.into_iter().map(|(_, card)| card.clone()).collect())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CardCounts {
    pub cards: usize,
    pub due: usize,
}

fn changes(former: &Arc<Grid>, grid: &Arc<Grid>) -> Result<Vec<Card>> {
    let unranked = former.priorities().is_empty() && grid.priorities().is_empty();
    if !unranked && !diff::share_a_scale(former, grid) {
        return Err(say::not_an_edition(former.id(), grid.id()).into());
    }
    let cards = cards::changes(former, grid);
    match (cards.is_empty(), former.id() == grid.id()) {
        (false, _) => Ok(cards),
        (true, true) => Err(say::NO_OVERRIDES.clone().into()),
        (true, false) => Err(say::no_changes(former.id()).into()),
    }
}

/// The group within which a card takes its turn: its priority, with all transfers as one.
fn balance_group(card: &Card) -> Option<usize> {
    let entry = card.entry.get();
    let priority = entry.priority().filter(|_| !entry.is_transfer());
    priority.map(|priority| priority.rank)
}

/// `pile` in an order that gives each priority its turn. Most rows of a grid share one priority,
/// so drawing at random would let that one answer pass.
pub(super) fn balanced<'d>(mut pool: Vec<&'d Card>, rng: &mut SeededRng) -> Vec<&'d Card> {
    rng.shuffle(&mut pool);
    // The priority is the fact from which the others follow, so it is asked more often than they.
    let is_priority = |card: &Card| matches!(card.topic, Topic::Recall(Facet::Priority));
    pool.sort_by_cached_key(|card| !(is_priority(card) && rng.below(3) == 0));
    // One answer gives away the others on its determinant, so those wait for a later round.
    let mut asked = HashMap::<_, usize>::new();
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    for card in pool {
        let round = asked.entry(card.entry.get().head().id).or_default();
        groups
            .entry(balance_group(card))
            .or_default()
            .push((*round, rng.below(1 << 20), card));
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

/// The start of a balanced pile, for as long as no one answer is right more than half the time.
fn without_majority(mut pool: Vec<&Card>) -> Vec<&Card> {
    let Some(&last) = pool.last() else {
        return pool;
    };
    let others = pool
        .iter()
        .filter(|it| balance_group(it) != balance_group(last));
    let others = others.count();
    if others > 0 && matches!(last.kind(), DrillKind::Recall | DrillKind::Traps) {
        pool.truncate(2 * others);
    }
    pool
}

/// The first of each list, then the second of each, and so on.
fn interleave<T: Copy>(lists: Vec<Vec<T>>) -> Vec<T> {
    let longest = lists.iter().map(Vec::len).max().unwrap_or(0);
    let round = |index| lists.iter().filter_map(move |list| list.get(index));
    (0..longest).flat_map(round).copied().collect()
}
