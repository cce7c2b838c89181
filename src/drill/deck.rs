//! Every card of a grid, and those that a plan can draw on.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::sync::Arc;

use super::card::{Card, Topic};

use super::schedule::{ReviewNeed, Schedule};
use super::{CardFilter, Case, DrillKind, DrillPlan, cards};
use crate::error::Result;
use crate::grid::{Grid, Text, diff};
use crate::text::drill as say;

/// Every card that can be asked on one grid, by kind of drill.
pub struct Deck {
    grid: Arc<Grid>,
    /// The cards of each kind, or why the grid has none.
    pools: BTreeMap<DrillKind, Result<Vec<Card>>>,
    /// The lookups by descriptor, asked when the filter leaves no case.
    descriptors: Vec<Card>,
}

impl Deck {
    /// `former` is the edition to compare `grid` with, or why there is none.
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
            (DrillKind::Threats, Ok(Vec::new())),
        ];
        Self {
            grid: Arc::clone(grid),
            pools: pools.into(),
            descriptors: cards::descriptors(grid),
        }
    }

    /// Adds the life-threat cases. `origin` is the published grid that they were coded on.
    pub fn with_threats(mut self, origin: Result<Arc<Grid>>) -> Self {
        let cards = origin.map(|origin| cards::threats(&self.grid, &origin));
        self.pools.insert(DrillKind::Threats, cards);
        self
    }

    /// Makes `former` the edition that the grid is compared with.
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
        let all = self.pools[&kind].as_ref().map_err(Clone::clone)?;
        let mut cards = admitted(all);
        match kind {
            DrillKind::Lookup => {
                // A code that was named is asked by its descriptor if it has no case.
                let cased: HashSet<_> = cards.iter().map(|it| it.entry.get().id).collect();
                if cased.is_empty() || !filter.codes.is_empty() {
                    let descriptors = admitted(&self.descriptors).into_iter();
                    cards.extend(descriptors.filter(|it| !cased.contains(&it.entry.get().id)));
                }
            }
            DrillKind::Shift => {
                let cases = self.pools[&DrillKind::Lookup]
                    .as_ref()
                    .map_err(Clone::clone)?;
                let mut cases = admitted(cases);
                cases.retain(|card| cards::suits_a_shift(card.entry.get()));
                if !cases.is_empty() {
                    cards = cases;
                }
            }
            DrillKind::Threats => cards = whole_scenes(&cards, all),
            _ => {}
        }
        match cards.iter().any(|card| card.is_question()) {
            true => Ok(cards),
            false => Err(say::NOTHING_MATCHES.clone().into()),
        }
    }

    /// The pools that `plan` draws on. A kind that was asked for by name must have cards.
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
        if plan.pace.is_guided && plan.exam.is_some() {
            return Err((&crate::text::shift::GUIDED_IS_NO_EXAM).into());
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
        let mut cards = self.pools(plan)?.concat();
        cards.retain(|card| card.is_question());
        // A shift is not scheduled, though its calls are the cases of the timed lookup.
        let is_scheduled = !plan.kinds.contains(&DrillKind::Shift);
        let due = cards
            .iter()
            .filter(|it| is_scheduled && schedule.need(it) < ReviewNeed::New);
        Ok(CardCounts {
            cards: cards.len(),
            due: due.count(),
        })
    }

    /// How many questions of `kinds` are due for review. With no kind, all count.
    pub fn due(&self, kinds: &[DrillKind], schedule: &Schedule) -> usize {
        let counted = if kinds.is_empty() {
            &DrillKind::ALL
        } else {
            kinds
        };
        let due = |&kind: &DrillKind| {
            let plan = DrillPlan {
                kinds: vec![kind],
                ..DrillPlan::default()
            };
            self.card_counts(&plan, schedule)
                .map_or(0, |counts| counts.due)
        };
        BTreeSet::from_iter(counted).into_iter().map(due).sum()
    }
}

/// How many cards a plan can draw on, and how many of them are due for review.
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

/// Both cases of each scene that has one in `admitted`. A filter would otherwise give the answer
/// away: every P0 is a threat.
fn whole_scenes<'d>(admitted: &[&Card], all: &'d [Card]) -> Vec<&'d Card> {
    fn scene(card: &Card) -> Option<&str> {
        match &card.topic {
            Topic::Threat(case) => Some(&case.scene),
            _ => None,
        }
    }
    let scenes: HashSet<_> = admitted.iter().map(|card| scene(card)).collect();
    all.iter()
        .filter(|it| scenes.contains(&scene(it)))
        .collect()
}
