//! Gathers what a report prints: each trainee's results, grid and questions due.

use std::collections::BTreeMap;
use std::sync::Arc;

use jiff::Timestamp;

use crate::catalog::Catalog;
use crate::drill::{AnswerRecord, DrillKind, HistoryRecords, MissedCode, Schedule, TraineeReport};
use crate::grid::Grid;

/// One trainee on one grid. The last two fields are empty if that grid can no longer be read.
pub struct ClassMember {
    pub report: TraineeReport,
    pub grid: Option<Arc<Grid>>,
    /// How many questions are due for review.
    pub due: Option<usize>,
}

pub fn gather(
    history: &HistoryRecords,
    kinds: &[DrillKind],
    catalog: &Catalog,
) -> Vec<ClassMember> {
    let (now, mut decks) = (Timestamp::now(), BTreeMap::new());
    let member = |report: TraineeReport| {
        let deck = decks.entry(report.grid.clone()).or_insert_with(|| {
            let grid = catalog.grid(&report.grid).ok()?;
            Some(catalog.deck(&grid, None, None))
        });
        let own = history.of_trainee(&report.trainee);
        let schedule = Schedule::new(&own.answers, now);
        ClassMember {
            report,
            grid: deck.as_ref().map(|deck| Arc::clone(deck.grid())),
            due: deck.as_ref().map(|deck| deck.due(kinds, &schedule)),
        }
    };
    TraineeReport::all(history, kinds)
        .into_iter()
        .map(member)
        .collect()
}

/// The codes that the whole class misses most, by grid. With `kinds`, only those count.
pub fn missed<'h>(
    history: &'h HistoryRecords,
    kinds: &[DrillKind],
) -> BTreeMap<&'h str, Vec<MissedCode>> {
    let mut by_grid = BTreeMap::<&str, Vec<&AnswerRecord>>::new();
    for answer in &history.answers {
        if kinds.is_empty() || kinds.contains(&answer.kind) {
            by_grid
                .entry(&answer.session.grid)
                .or_default()
                .push(answer);
        }
    }
    let missed = |(grid, answers)| (grid, MissedCode::all(answers));
    by_grid.into_iter().map(missed).collect()
}
