//! `grille grid import`: a spreadsheet becomes one of the centre's grids.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde_json::{Value, json};

use super::diff::ChangeJson;
use super::section;
use crate::cli::Context;
use crate::error::{Error, Result};
use crate::files;
use crate::grid::diff::{Change, ChangeKind, diff};
use crate::grid::{Grid, Lang, check};
use crate::import::{self, ImportOptions, Imported, Mapping, SkipReason};
use crate::text::{self, Text, import as say};

#[derive(Debug, clap::Args)]
pub struct Args {
    file: PathBuf,
    /// The new grid's id, for --grid: letters, digits, - and _
    #[arg(long)]
    id: String,
    /// Takes this grid's scale, and its translations where the wording is the same
    #[arg(long, value_name = "GRID")]
    like: Option<String>,
    /// Names a column by its header or its letter. FIELD: code, protocol, level, number, suffix,
    /// descriptor, priority, title, qualifier, examples, notes, ignore…; descriptor_en for a language
    #[arg(long = "column", value_name = "FIELD=HEADER")]
    columns: Vec<String>,
    /// A value of the priority column that is a disposition, with no clock
    #[arg(long = "disposition", value_name = "VALUE")]
    dispositions: Vec<String>,
    /// Reads only this sheet of a workbook
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// The name shown on screen; the id by default
    #[arg(long)]
    name: Option<String>,
    /// The edition shown on screen
    #[arg(long)]
    edition: Option<String>,
    /// Replaces the grid of that id, keeping its scale and a copy of its file
    #[arg(long)]
    replace: bool,
    /// Reports without writing anything
    #[arg(long)]
    dry_run: bool,
}

/// What became of the files.
struct SavedFiles {
    path: Option<PathBuf>,
    backup: Option<PathBuf>,
}

pub fn run(args: &Args, context: &mut Context) -> Result<()> {
    let destination = context.catalog.destination(&args.id)?;
    let mut warnings = Vec::new();
    let former = former(args, context, &mut warnings)?;
    let mut imported = read(args, former.as_deref(), context)?;
    let mut written = SavedFiles {
        path: None,
        backup: None,
    };
    if !args.dry_run {
        written.backup = import::save(&destination, &imported.toml, args.replace)?;
        written.path = Some(destination);
        if let Err(Error(fault)) = context.catalog.grid(&args.id) {
            warnings.push(say::overrides_broken(fault));
        }
    }
    let skipped = imported.report.skipped.iter();
    let doubtful = skipped
        .filter(|it| matches!(it.reason, SkipReason::NoCode | SkipReason::UnreadableCode))
        .count();
    warnings.extend((doubtful > 0).then(|| say::maybe_lost(doubtful)));
    imported.report.warnings.extend(warnings);
    let changes = former.as_ref().map(|former| diff(former, &imported.grid));
    if context.json {
        return context.out.json(&as_json(
            &imported,
            changes.as_deref(),
            &written,
            context.lang,
        ));
    }
    print(&args.file, &imported, changes.as_deref(), context);
    if let Some(backup) = &written.backup {
        context.out.line(say::backed_up(backup.display()));
    }
    let done = written
        .path
        .map(|path| say::written(path.display(), &args.id));
    context
        .out
        .line(done.unwrap_or_else(|| say::DRY_RUN.clone()));
    Ok(())
}

/// The grid that is being replaced. A broken one may be, since that is how it gets mended.
fn former(args: &Args, context: &Context, warnings: &mut Vec<Text>) -> Result<Option<Arc<Grid>>> {
    let Some(path) = context.catalog.file(&args.id)? else {
        return Ok(None);
    };
    if !args.replace {
        return Err(files::fault(&path, say::exists(&args.id)));
    }
    match context.catalog.published(&args.id) {
        Ok(grid) => Ok(Some(grid)),
        Err(fault) if crate::catalog::is_newer(&path) => Err(fault),
        Err(Error(fault)) => {
            warnings.push(say::former_unreadable(fault));
            Ok(None)
        }
    }
}

fn read(args: &Args, former: Option<&Grid>, context: &Context) -> Result<Imported> {
    let columns = args.columns.iter().map(|it| Ok(it.parse::<Mapping>()?));
    let like = args
        .like
        .as_ref()
        .map(|id| context.catalog.published(id))
        .transpose()?;
    let options = ImportOptions {
        id: &args.id,
        name: args.name.as_deref().filter(|name| !name.trim().is_empty()),
        edition: args.edition.as_deref(),
        sheet: args.sheet.as_deref(),
        columns: &columns.collect::<Result<Vec<_>>>()?,
        dispositions: &args.dispositions,
        like: like.as_deref(),
        former,
    };
    let bytes = files::read(&args.file, import::MAX_BYTES)?;
    import::import(&bytes, &options)
        .map_err(|Error(fault)| files::fault(&args.file, say::refused(fault)))
}

fn print(file: &Path, imported: &Imported, changes: Option<&[Change]>, context: &mut Context) {
    let (Imported { grid, report, .. }, lang) = (imported, context.lang);
    let said = |text: &Text| text.get(lang).to_owned();
    context
        .out
        .line(say::read(file.display(), imported.source.text()));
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
    let skipped = report
        .skipped
        .iter()
        .map(|it| vec![said(&it.place), said(it.reason.text()), it.excerpt.clone()]);
    section(context, say::skipped(report.skipped.len()), skipped);
    section(
        context,
        &say::WARNINGS,
        report.warnings.iter().map(|it| vec![said(it)]),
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

fn as_json(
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
    let shown = |path: &Option<PathBuf>| path.as_ref().map(|path| path.display().to_string());
    let [entries, determinants, protocols] = counts(grid);
    json!({
        "id": grid.id(),
        "file": shown(&written.path),
        "backup": shown(&written.backup),
        "source": source,
        "columns": report.columns,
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
