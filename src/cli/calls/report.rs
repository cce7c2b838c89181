//! `grille calls report`: response times by priority, with a bar chart.

use jiff::{SignedDuration, Timestamp};
use serde::Serialize;

use super::period::Period;
use super::{journal, local_now};
use crate::calls::{PriorityTotals, Report};
use crate::cli::Context;
use crate::cli::failure::Result;
use crate::cli::json::rfc3339;
use crate::grid::{Lang, PriorityId};
use crate::text::{self, calls_cli as say};

const BAR_CELLS: usize = 16;

#[derive(Serialize)]
struct ReportJson<'t> {
    from: Option<String>,
    to: Option<String>,
    priorities: Vec<PriorityTotalsJson<'t>>,
}

#[derive(Serialize)]
struct PriorityTotalsJson<'t> {
    grid: &'t str,
    priority: &'t PriorityId,
    count: usize,
    cancelled: usize,
    arrived: usize,
    within_otrc: usize,
    late: usize,
    clock_suspect: usize,
    share_within_otrc: Option<f64>,
    objective_inferred: bool,
    median_seconds: Option<i64>,
    p90_seconds: Option<i64>,
}

pub fn run(period: &Period, context: &mut Context) -> Result<()> {
    let local = local_now();
    let (period, mut report) = (period.resolve(&local)?, Report::default());
    journal(context)?.each_page(&period, |calls| -> Result<()> {
        calls.iter().for_each(|call| report.add(call, local.now));
        Ok(())
    })?;
    let by_priority = report.into_totals();
    let from = Some(period.start).filter(|&at| at != Timestamp::MIN);
    let to = Some(period.end).filter(|&at| at != Timestamp::MAX);
    if context.json {
        return Ok(context.out.json(&ReportJson {
            from: from.map(|at| rfc3339(at, &local.zone)),
            to: to.map(|at| rfc3339(at, &local.zone)),
            priorities: by_priority.iter().map(json).collect(),
        })?);
    }
    let title = [
        Some(say::REPORT.clone()),
        from.map(|at| say::since(local.time(at))),
        to.map(|at| say::until(local.time(at))),
    ];
    context
        .out
        .line(text::join(title.into_iter().flatten(), ", "));
    for by_priority in by_priority.chunk_by(|a, b| a.grid == b.grid) {
        chart(by_priority, context);
    }
    if by_priority.is_empty() {
        context.out.line(&say::NO_CALLS);
    }
    Ok(())
}

/// Prints the table of one grid's totals.
fn chart(by_priority: &[PriorityTotals], context: &mut Context) {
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
    rows.extend(by_priority.iter().map(|totals| row(totals, lang, ascii)));
    context.out.line("");
    context.out.line(&by_priority[0].grid);
    context.out.table(&rows);
    if by_priority
        .iter()
        .any(|totals| totals.priority.inferred.is_some())
    {
        context.out.line(&say::INFERRED_MARK);
    }
    let suspect: usize = by_priority.iter().map(|totals| totals.clock_suspect).sum();
    if suspect > 0 {
        context.out.line(say::clock_suspect(suspect));
    }
}

fn row(totals: &PriorityTotals, lang: Lang, ascii: bool) -> Vec<String> {
    let or_dash = |cell: Option<String>| cell.unwrap_or_else(|| "-".to_owned());
    let inferred = if totals.priority.inferred.is_some() {
        "*"
    } else {
        ""
    };
    let suspect = if totals.clock_suspect > 0 { " !" } else { "" };
    let bar = totals.share_within().map(|_| {
        // Rounded down, so that the bar is full only if no call was late.
        let known = totals.within + totals.late;
        let of = |whole: usize| whole * totals.within / known;
        let (full, empty) = if ascii { ("#", ".") } else { ("█", "░") };
        let bar = full.repeat(of(BAR_CELLS)) + &empty.repeat(BAR_CELLS - of(BAR_CELLS));
        format!(
            "{bar} {:>5} {}/{known}",
            say::percent(of(100)).get(lang),
            totals.within
        )
    });
    vec![
        format!("{}{inferred}{suspect}", totals.priority.label()),
        format!("{:>5}", totals.count),
        format!("{:>5}", totals.cancelled),
        format!("{:>7}", or_dash(totals.median().map(text::time::duration))),
        format!(
            "{:>7}",
            or_dash(totals.ninetieth().map(text::time::duration))
        ),
        or_dash(bar),
    ]
}

fn json(totals: &PriorityTotals) -> PriorityTotalsJson<'_> {
    let seconds = |time: SignedDuration| time.as_secs();
    PriorityTotalsJson {
        grid: &totals.grid,
        priority: &totals.priority.id,
        count: totals.count,
        cancelled: totals.cancelled,
        arrived: totals.arrived(),
        within_otrc: totals.within,
        late: totals.late,
        clock_suspect: totals.clock_suspect,
        share_within_otrc: totals.share_within(),
        objective_inferred: totals.priority.inferred.is_some(),
        median_seconds: totals.median().map(seconds),
        p90_seconds: totals.ninetieth().map(seconds),
    }
}
