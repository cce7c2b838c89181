//! Every card of a grid, and the choice of those that a drill asks.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use super::card::{Card, Topic};
use super::choice::Facet;
use super::rng::SeededRng;
use super::schedule::{Need, Schedule};
use super::{Case, Filter, Kind, Plan, cards};
use crate::error::Result;
use crate::grid::{Grid, Text, diff};
use crate::text::drill as say;

pub struct Deck {
    grid: Arc<Grid>,
    /// The cards of each kind, or why the grid has none.
    piles: BTreeMap<Kind, Result<Vec<Card>>>,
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
        let piles = [
            (
                Kind::Recall,
                ranked(cards::recall(grid), &say::ONE_PRIORITY),
            ),
            (Kind::Lookup, cases.map(|it| cards::cases(grid, &it))),
            (Kind::Traps, ranked(cards::traps(grid), &say::NO_TRAPS)),
            (Kind::Shift, ranked(cards::calls(grid), &say::NO_RULES)),
            (Kind::Changes, former.and_then(|it| changes(&it, grid))),
        ];
        Self {
            grid: Arc::clone(grid),
            piles: piles.into(),
            descriptors: cards::descriptors(grid),
        }
    }

    /// Tells changes from another grid from now on.
    pub fn compare_with(&mut self, former: Result<Arc<Grid>>) {
        let cards = former.and_then(|former| changes(&former, &self.grid));
        self.piles.insert(Kind::Changes, cards);
    }

    pub fn grid(&self) -> &Arc<Grid> {
        &self.grid
    }

    /// The cards of `kind` that `filter` admits, or why there are none.
    pub(super) fn pile<'d>(&'d self, kind: Kind, filter: &Filter) -> Result<Vec<&'d Card>> {
        let admitted = |cards: &'d [Card]| -> Vec<_> {
            let cards = cards.iter();
            cards.filter(|it| filter.admits(it.entry.get())).collect()
        };
        let mut cards = admitted(self.piles[&kind].as_ref().map_err(Clone::clone)?);
        if cards.is_empty() && kind == Kind::Lookup {
            cards = admitted(&self.descriptors);
        }
        match cards.is_empty() {
            true => Err(say::NOTHING_MATCHES.clone().into()),
            false => Ok(cards),
        }
    }

    /// The piles that `plan` draws on. A kind that was asked for by name must have cards.
    pub(super) fn piles(&self, plan: &Plan) -> Result<Vec<Vec<&Card>>> {
        if plan.kinds.is_empty() {
            // A faulty file of cases must not pass for a grid that has none.
            self.piles[&Kind::Lookup].as_ref().map_err(Clone::clone)?;
            let piles = Kind::MIXED.map(|kind| self.pile(kind, &plan.filter).ok());
            let piles: Vec<_> = piles.into_iter().flatten().collect();
            return match piles.is_empty() {
                true => Err(say::NOTHING_MATCHES.clone().into()),
                false => Ok(piles),
            };
        }
        if plan.kinds.contains(&Kind::Shift) && plan.kinds.iter().any(|&it| it != Kind::Shift) {
            return Err(say::SHIFT_STANDS_ALONE.clone().into());
        }
        let asked = Kind::ALL.into_iter().filter(|it| plan.kinds.contains(it));
        asked.map(|kind| self.pile(kind, &plan.filter)).collect()
    }

    /// How many cards `plan` can draw on and how many of them are due, or why it has none.
    pub fn stock(&self, plan: &Plan, schedule: &Schedule) -> Result<Stock> {
        let cards = self.piles(plan)?.concat();
        let due = cards
            .iter()
            .filter(|it| it.kind() != Kind::Shift && schedule.need(it) < Need::New);
        Ok(Stock {
            cards: cards.len(),
            due: due.count(),
        })
    }

    /// An exam's cards. They follow from the plan and its seed alone.
    pub(super) fn paper(&self, plan: &Plan) -> Result<Vec<Card>> {
        let mut rng = SeededRng::new(plan.seed);
        let piles = self.piles(plan)?.into_iter();
        let piles = piles.map(|pile| fair_part(balanced(pile, &mut rng)));
        let mut cards = in_turn(piles.collect());
        cards.truncate(plan.length.into());
        rng.shuffle(&mut cards);
        Ok(cards.into_iter().cloned().collect())
    }

    /// The cards to practise: those missed, those due, new ones, and last those that are known.
    pub(super) fn lesson(&self, plan: &Plan, schedule: &Schedule) -> Result<Vec<Card>> {
        let mut rng = SeededRng::new(plan.seed);
        let piles = self.piles(plan)?.into_iter();
        let cards = in_turn(piles.map(|pile| balanced(pile, &mut rng)).collect());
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
pub struct Stock {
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
fn stratum(card: &Card) -> Option<usize> {
    let entry = card.entry.get();
    let priority = entry.priority().filter(|_| !entry.is_transfer());
    priority.map(|priority| priority.rank)
}

/// `pile` in an order that gives each priority its turn. Most rows of a grid share one priority,
/// so drawing at random would let that one answer pass.
pub(super) fn balanced<'d>(mut pile: Vec<&'d Card>, rng: &mut SeededRng) -> Vec<&'d Card> {
    rng.shuffle(&mut pile);
    // The priority is the fact from which the others follow, so it is asked more often than they.
    let is_priority = |card: &Card| matches!(card.topic, Topic::Recall(Facet::Priority));
    pile.sort_by_cached_key(|card| !(is_priority(card) && rng.below(3) == 0));
    // One answer gives away the others on its determinant, so those wait for a later round.
    let mut asked = HashMap::<_, usize>::new();
    let mut strata = BTreeMap::<_, Vec<_>>::new();
    for card in pile {
        let round = asked.entry(card.entry.get().head().id).or_default();
        strata
            .entry(stratum(card))
            .or_default()
            .push((*round, rng.below(1 << 20), card));
        *round += 1;
    }
    let ordered = strata.into_values().map(|mut cards| {
        cards.sort_by_key(|&(round, place, _)| (round, place));
        cards.into_iter().map(|(.., card)| card).collect()
    });
    let mut strata: Vec<_> = ordered.collect();
    rng.shuffle(&mut strata);
    in_turn(strata)
}

/// The start of a balanced pile, for as long as no one answer is right more than half the time.
fn fair_part(mut pile: Vec<&Card>) -> Vec<&Card> {
    let Some(&last) = pile.last() else {
        return pile;
    };
    let others = pile.iter().filter(|it| stratum(it) != stratum(last));
    let others = others.count();
    if others > 0 && matches!(last.kind(), Kind::Recall | Kind::Traps) {
        pile.truncate(2 * others);
    }
    pile
}

/// The first of each list, then the second of each, and so on.
fn in_turn<T: Copy>(lists: Vec<Vec<T>>) -> Vec<T> {
    let longest = lists.iter().map(Vec::len).max().unwrap_or(0);
    let round = |index| lists.iter().filter_map(move |list| list.get(index));
    (0..longest).flat_map(round).copied().collect()
}
