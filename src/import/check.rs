//! Stage 4: checks the grid as a whole. Each row may read well, and the result still be wrong.

use std::collections::HashSet;

use super::options::{ImportOptions, WaivableCheck};
use super::report::{ImportReport, SkipReason};
use super::rows::LevelCounts;
use super::value::fold;
use crate::error::Result;
use crate::grid::{Code, Entry, Grid, check};
use crate::text::{self, Text, import as say, import_report as tell};

/// Names of priorities of which the first is the more urgent everywhere.
const OPPOSITES: [[&str; 2]; 4] = [
    ["red", "green"],
    ["rouge", "vert"],
    ["hot", "cold"],
    ["als", "bls"],
];

pub fn check(grid: &Grid, options: &ImportOptions, report: &mut ImportReport) -> Result<()> {
    let is_empty = grid.entries().next().is_none();
    let doubts = [
        (WaivableCheck::SkippedRows, mostly_skipped(grid, report)),
        (
            WaivableCheck::PriorityOrder,
            against_levels(grid).or_else(|| against_names(grid)),
        ),
    ];
    if is_empty {
        report.refuse(say::NO_ENTRIES.clone());
    }
    for (doubt, fault) in doubts {
        if let Some(fault) = fault.filter(|_| is_empty || !options.accepts(doubt)) {
            report.refuse(fault);
        }
    }
    report.stop_on_faults()?;
    (report.skipped).sort_by(|a, b| (&a.sheet, a.row).cmp(&(&b.sheet, b.row)));
    let warnings = warnings(grid, report);
    report.warnings.extend(warnings);
    Ok(())
}

/// Whether more rows look like entries and are not in the grid than are in it.
fn mostly_skipped(grid: &Grid, report: &ImportReport) -> Option<Text> {
    /// How many of those rows the refusal shows.
    const SHOWN: usize = 5;
    let held: HashSet<_> = grid.entries().map(Entry::code).collect();
    let lost = report.entry_like.iter();
    let lost: Vec<_> = lost
        .filter(|it| it.code.as_ref().is_none_or(|it| !held.contains(it)))
        .collect();
    let rows = lost.iter().take(SHOWN);
    let rows = rows.map(|it| text::entry::labelled(&it.place, &it.excerpt));
    let lines = [say::mostly_skipped(lost.len(), held.len())]
        .into_iter()
        .chain(rows);
    let hidden = lost
        .iter()
        .any(|it| it.is_hidden)
        .then_some(&say::SOME_ARE_HIDDEN);
    let accept = (!held.is_empty()).then_some(&say::ACCEPT_SKIPPED);
    let advice = hidden.into_iter().chain(accept).cloned();
    (lost.len() > held.len()).then(|| text::join(lines.chain(advice), "\n"))
}

/// Whether the graver MPDS levels mostly have the less urgent priorities.
fn against_levels(grid: &Grid) -> Option<Text> {
    let ranked = grid
        .entries()
        .filter_map(|it| Some((it.code().mpds()?, it.priority()?)));
    let mut counts = LevelCounts::default();
    (ranked.clone()).for_each(|(code, priority)| counts.add(&priority.id, code.level));
    if !counts.contradict(grid.priorities()) {
        return None;
    }
    let graver = ranked
        .clone()
        .min_by_key(|(code, it)| (code.level, usize::MAX - it.rank))?;
    let milder = ranked.max_by_key(|(code, it)| (code.level, usize::MAX - it.rank))?;
    let [graver, milder] = [graver, milder]
        .map(|(code, priority)| format!("{} = {}", grid.write(&Code::Mpds(code)), priority.id));
    Some(say::against_levels(graver, milder))
}

/// Whether the scale, as the MPDS levels of its rows order it, puts green before red.
fn against_names(grid: &Grid) -> Option<Text> {
    let named = |name| grid.priorities().iter().find(|it| fold(&it.id.0) == name);
    let is_mpds = grid.entries().any(|it| it.code().mpds().is_some());
    OPPOSITES
        .into_iter()
        .filter(|_| is_mpds)
        .find_map(|[urgent, routine]| {
            let (urgent, routine) = (named(urgent)?, named(routine)?);
            (routine.rank < urgent.rank).then(|| say::against_names(&routine.id, &urgent.id))
        })
}

fn warnings(grid: &Grid, report: &ImportReport) -> Vec<Text> {
    let skipped = |reasons: &[SkipReason]| {
        (report.skipped.iter())
            .filter(|it| reasons.contains(&it.reason))
            .count()
    };
    let unreadable = skipped(&[SkipReason::NoCode, SkipReason::UnreadableCode]);
    let hidden = skipped(&[SkipReason::Hidden]);
    let (entries, missing) = (grid.entries().count(), check::missing(grid).count());
    let unworded = grid.entries().filter(|it| it.wording().is_empty()).count();
    let warnings = [
        (unreadable > 0).then(|| tell::maybe_lost(unreadable)),
        (hidden > 0).then(|| tell::hidden_rows(hidden)),
        (2 * missing > entries).then(|| tell::mostly_missing(missing, entries)),
        (unworded > 0).then(|| tell::unworded(unworded)),
    ];
    warnings.into_iter().flatten().collect()
}
