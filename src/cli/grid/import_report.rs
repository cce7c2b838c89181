//! What `grille grid import` prints: how the table was understood, and what is left to decide.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use super::diff::ChangeJson;
use super::{paragraph, section};
use crate::cli::Context;
use crate::grid::diff::{self, Change, ChangeKind};
use crate::grid::{Entry, Grid, Lang, check};
use crate::import::{Imported, Skipped};
use crate::text::{self, import_report as say};

/// The files that an import wrote.
pub struct SavedFiles {
    pub path: Option<PathBuf>,
    pub backup: Option<PathBuf>,
}

pub fn print(file: &Path, imported: &Imported, changes: Option<&[Change]>, context: &mut Context) {
    let (Imported { grid, report, .. }, lang) = (imported, context.lang);
    context
        .out
        .line(say::read(file.display(), imported.source.text()));
    let entries = sample(grid).into_iter().map(|entry| {
        let cell = diff::cell(entry).map_or_else(|| text::entry::badge(entry), str::to_owned);
        let (descriptor, title) = (entry.descriptor(), &entry.protocol.title);
        vec![
            entry.written(),
            cell,
            shortened(descriptor.get(lang), 36),
            shortened(title.get(lang), 20),
        ]
    });
    section(context, &say::SAMPLE, entries);
    if !report.warnings.is_empty() {
        context.out.line("");
        context.out.line(&say::WARNINGS);
    }
    (report.warnings.iter()).for_each(|warning| paragraph(context, "  - ", warning));
    let columns = report.columns.iter();
    section(
        context,
        &say::COLUMNS,
        columns.map(|it| {
            vec![
                it.column.clone(),
                it.header.clone(),
                format!("→ {}", it.field),
            ]
        }),
    );
    section(
        context,
        say::skipped(report.skipped.len()),
        skipped_rows(&report.skipped, lang),
    );
    let of_priority = changes
        .unwrap_or_default()
        .iter()
        .filter(|it| it.kind <= ChangeKind::Removed);
    super::diff::print(&of_priority.copied().collect::<Vec<_>>(), context);
    context.out.line("");
    let [entries, determinants, protocols] = counts(grid);
    context.out.line(say::counted(
        entries,
        determinants,
        protocols,
        check::missing(grid).count(),
    ));
    if let Some(changes) = changes {
        context
            .out
            .line(say::since_former(text::grid::tally(changes)));
    }
}

/// The first entry of each priority, then others to make up a few, in the grid's order.
fn sample(grid: &Grid) -> Vec<Entry<'_>> {
    const SIZE: usize = 5;
    let mut seen = HashSet::new();
    let mut entries: Vec<_> = grid.entries().collect();
    entries.sort_by_cached_key(|&entry| !seen.insert(diff::cell(entry)));
    entries.truncate(SIZE);
    entries.sort_by_key(|entry| entry.id);
    entries
}

/// A line for each row that may be a wanted entry, and one for all the rows of any other kind.
fn skipped_rows(skipped: &[Skipped], lang: Lang) -> Vec<Vec<String>> {
    const LISTED: usize = 30;
    let mut sorted: Vec<_> = skipped.iter().collect();
    sorted.sort_by_key(|it| it.reason);
    let mut rows = Vec::new();
    for alike in sorted.chunk_by(|a, b| a.reason == b.reason) {
        let (first, reason) = (alike[0], alike[0].reason.text().get(lang));
        let row = |label: String, it: &Skipped| {
            let example = text::entry::labelled(&it.place, &it.excerpt);
            vec![
                label,
                shortened(
                    example.get(lang),
                    52 + it.sheet.as_ref().map_or(0, String::len),
                ),
            ]
        };
        if !first.reason.needs_review() && alike.len() > 1 {
            rows.push(row(format!("{reason} ({})", alike.len()), first));
            continue;
        }
        rows.extend(
            alike
                .iter()
                .take(LISTED)
                .map(|it| row(reason.to_owned(), it)),
        );
        if alike.len() > LISTED {
            let more = say::more_in_json(alike.len() - LISTED);
            rows.push(vec![reason.to_owned(), more.get(lang).to_owned()]);
        }
    }
    rows
}

fn shortened(text: &str, length: usize) -> String {
    match text.char_indices().nth(length) {
        Some((end, _)) => format!("{}…", text[..end].trim_end()),
        None => text.to_owned(),
    }
}

pub fn as_json(
    imported: &Imported,
    changes: Option<&[Change]>,
    written: &SavedFiles,
    lang: Lang,
) -> Value {
    let Imported {
        grid,
        report,
        source,
        ..
    } = imported;
    let skipped = report.skipped.iter().map(|it| {
        json!({
            "sheet": it.sheet, "row": it.row, "reason": it.reason,
            "message": it.reason.text().get(lang), "text": it.excerpt,
        })
    });
    let sample = sample(grid).into_iter().map(|it| {
        json!({
            "code": it.written(), "priority": it.priority().map(|it| &it.id),
            "disposition": it.disposition().map(|it| &it.id), "descriptor": it.descriptor().get(lang),
        })
    });
    let shown = |path: &Option<PathBuf>| path.as_ref().map(|path| path.display().to_string());
    let [entries, determinants, protocols] = counts(grid);
    json!({
        "id": grid.id(),
        "file": shown(&written.path),
        "backup": shown(&written.backup),
        "source": source,
        "columns": report.columns,
        "sample": sample.collect::<Value>(),
        "entries": entries,
        "determinants": determinants,
        "protocols": protocols,
        "priorities": grid.priorities().iter().map(|it| it.id.to_string()).collect::<Value>(),
        "missing_priorities": check::missing(grid).map(|it| it.written()).collect::<Value>(),
        "skipped": skipped.collect::<Value>(),
        "warnings": report.warnings.iter().map(|it| it.get(lang)).collect::<Value>(),
        "changes": changes.map(|all| all.iter().map(ChangeJson::from).collect::<Vec<_>>()),
    })
}

/// Entries, determinants and protocols, transfers aside.
fn counts(grid: &Grid) -> [usize; 3] {
    let protocols = &grid.table().protocols;
    let determinants = protocols.iter().map(|it| it.determinants.len()).sum();
    [grid.entries().count(), determinants, protocols.len()]
}
