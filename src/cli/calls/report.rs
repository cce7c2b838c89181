//! `grille calls report`: response times by priority, with a bar chart.

use jiff::{SignedDuration, Timestamp};
use serde::Serialize;

use super::period::Period;
use super::{journal, local};
use crate::calls::{Report, Tally};
use crate::cli::Context;
use crate::error::Result;
use crate::grid::{Lang, PriorityId};

use crate::cli::json::rfc3339;
use crate::text::{self, calls_cli as say};

const BAR_CELLS: usize = 16;

#[derive(Serialize)]
struct ReportJson<'t> {
    from: Option<String>,
    to: Option<String>,
    priorities: Vec<TallyJson<'t>>,
}

#[derive(Serialize)]
struct TallyJson<'t> {
    grid: &'t str,
    priority: &'t PriorityId,
    count: usize,
    cancelled: usize,
    arrived: usize,
    within_otrc: usize,
    late: usize,
    share_within_otrc: Option<f64>,
    objective_inferred: bool,
    median_seconds: Option<i64>,
    p90_seconds: Option<i64>,
}

pub fn run(period: &Period, context: &mut Context) -> Result<()> {
    let local = local();
    let (period, mut report) = (period.resolve(&local)?, Report::default());
    journal(context)?.each(&period, |call| report.add(&call, local.now))?;
    let tallies = report.tallies();
    let from = Some(period.start).filter(|&at| at != Timestamp::MIN);
    let to = Some(period.end).filter(|&at| at != Timestamp::MAX);
    if context.json {
        return context.out.json(&ReportJson {
            from: from.map(|at| rfc3339(at, &local.zone)),
            to: to.map(|at| rfc3339(at, &local.zone)),
            priorities: tallies.iter().map(json).collect(),
        });
    }
    let title = [
        Some(say::REPORT.clone()),
        from.map(|at| say::since(local.time(at))),
        to.map(|at| say::until(local.time(at))),
    ];
    context
        .out
        .line(text::join(title.into_iter().flatten(), ", "));
    for tallies in tallies.chunk_by(|a, b| a.grid == b.grid) {
        chart(tallies, context);
    }
    if tallies.is_empty() {
        context.out.line(&say::NO_CALLS);
    }
    Ok(())
}

/// The tallies of one grid.
fn chart(tallies: &[Tally], context: &mut Context) {
    let (lang, ascii) = (context.lang, context.is_ascii());
    let header = [
        &say::PRIORITY,
        &say::COUNT,
        &say::CANCELLED,
        &say::MEDIAN,
        &say::NINETIETH,
        &say::WITHIN,
    ];
    let mut rows = vec![header.map(|text| text.get(lang).to_owned()).to_vec()];
    rows.extend(tallies.iter().map(|tally| row(tally, lang, ascii)));
    context.out.line("");
    context.out.line(&tallies[0].grid);
    context.out.table(&rows);
    if tallies
        .iter()
        .any(|tally| tally.priority.inferred.is_some())
    {
        context.out.line(&say::INFERRED_MARK);
    }
}

fn row(tally: &Tally, lang: Lang, ascii: bool) -> Vec<String> {
    let or_dash = |cell: Option<String>| cell.unwrap_or_else(|| "-".to_owned());
    let inferred = if tally.priority.inferred.is_some() {
        "*"
    } else {
        ""
    };
    let bar = tally.share_within().map(|_| {
        // Rounded down, so that only a faultless record shows as full.
        let known = tally.within + tally.late;
        let of = |whole: usize| whole * tally.within / known;
        let (full, empty) = if ascii { ("#", ".") } else { ("█", "░") };
        let bar = full.repeat(of(BAR_CELLS)) + &empty.repeat(BAR_CELLS - of(BAR_CELLS));
        format!(
            "{bar} {:>5} {}/{known}",
            say::percent(of(100)).get(lang),
            tally.within
        )
    });
    vec![
        format!("{}{inferred}", tally.priority.label()),
        format!("{:>5}", tally.count),
        format!("{:>5}", tally.cancelled),
        format!("{:>7}", or_dash(tally.median().map(text::time::duration))),
        format!(
            "{:>7}",
            or_dash(tally.ninetieth().map(text::time::duration))
        ),
        or_dash(bar),
    ]
}

fn json(tally: &Tally) -> TallyJson<'_> {
    let seconds = |time: SignedDuration| time.as_secs();
    TallyJson {
        grid: &tally.grid,
        priority: &tally.priority.id,
        count: tally.count,
        cancelled: tally.cancelled,
        arrived: tally.arrived(),
        within_otrc: tally.within,
        late: tally.late,
        share_within_otrc: tally.share_within(),
        objective_inferred: tally.priority.inferred.is_some(),
        median_seconds: tally.median().map(seconds),
        p90_seconds: tally.ninetieth().map(seconds),
    }
}
