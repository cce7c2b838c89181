//! `grille grid check`: gaps, missing priorities and oddities.

use serde_json::{Value, json};

use super::section;
use crate::cli::Context;
use crate::error::Result;
use crate::grid::check::{Findings, check};
use crate::grid::{Entry, Grid, Lang};
use crate::text::{self, grid as say};

#[derive(Debug, clap::Args)]
pub struct CheckArgs {
    /// The grid; the active one by default
    id: Option<String>,
}

pub fn run(args: &CheckArgs, context: &mut Context) -> Result<()> {
    let id = args.id.as_ref().unwrap_or(&context.settings.grid);
    let grid = context.catalog.grid(id)?;
    let findings = check(&grid);
    if context.json {
        return context.out.json(&as_json(&grid, &findings, context.lang));
    }
    let (lang, gaps) = (context.lang, &grid.table().gaps);
    let Findings {
        holes,
        missing,
        anomalies,
        bare,
    } = &findings;
    let counts = say::checked(
        gaps.len() + holes.len(),
        missing.len(),
        anomalies.len() + bare.len(),
    );
    context
        .out
        .line(text::entry::labelled(say::title(&grid), counts));
    let notices = gaps.iter().map(|gap| vec![gap.notice.get(lang).to_owned()]);
    section(context, &say::GAPS, notices);
    section(
        context,
        &say::HOLES,
        holes.iter().map(|code| vec![grid.write(code)]),
    );
    let line = |entry: Entry| {
        vec![
            entry.written(),
            text::entry::badge(entry),
            entry.descriptor().get(lang).to_owned(),
        ]
    };
    section(context, &say::MISSING, missing.iter().copied().map(line));
    for alike in anomalies.chunk_by(|a, b| a.0 == b.0) {
        section(
            context,
            say::anomaly(alike[0].0),
            alike.iter().map(|it| line(it.1)),
        );
    }
    section(
        context,
        &say::BARE_LEVELS,
        bare.iter().map(|it| vec![it.id.to_string()]),
    );
    Ok(())
}

fn as_json(grid: &Grid, findings: &Findings, lang: Lang) -> Value {
    let gaps = grid.table().gaps.iter().map(|gap| {
        json!({"protocols": gap.protocols, "levels": gap.levels, "numbers": gap.numbers, "notice": gap.notice.get(lang)})
    });
    let anomalies = findings.anomalies.iter().map(|&(kind, entry)| {
        json!({"kind": kind, "code": entry.written(), "message": say::anomaly(kind).get(lang)})
    });
    json!({
        "grid": grid.id(),
        "entries": grid.entries().count(),
        "gaps": gaps.collect::<Value>(),
        "skipped_codes": findings.holes.iter().map(|code| grid.write(code)).collect::<Value>(),
        "missing_priorities": findings.missing.iter().map(|it| it.written()).collect::<Value>(),
        "oddities": anomalies.collect::<Value>(),
        "bare_priorities": findings.bare.iter().map(|it| it.id.to_string()).collect::<Value>(),
    })
}
