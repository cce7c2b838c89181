//! `grille grid import`: a spreadsheet becomes one of the centre's grids.

use std::path::PathBuf;
use std::sync::Arc;

use super::import_report::{self, SavedFiles};
use crate::cli::Context;
use crate::error::{Error, Result};
use crate::files;
use crate::grid::Grid;
use crate::grid::diff::diff;
use crate::import::{self, ColumnMapping, ImportOptions, Imported, WaivableCheck};
use crate::text::{self, Text, import_report as say};

#[derive(Debug, clap::Args)]
pub struct ImportArgs {
    /// The table; its content tells its format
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
    /// A code to read as a named event, however odd it looks among MPDS codes: 410
    #[arg(long = "event", value_name = "CODE", value_delimiter = ',')]
    events: Vec<String>,
    /// Vouches for something that usually means a misreading
    #[arg(long = "accept", value_name = "DOUBT", value_delimiter = ',')]
    accepted: Vec<WaivableCheck>,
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

pub fn run(args: &ImportArgs, context: &mut Context) -> Result<()> {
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
    imported.report.warnings.extend(warnings);
    let changes = former.as_ref().map(|former| diff(former, &imported.grid));
    if context.json {
        return context.out.json(&import_report::as_json(
            &imported,
            changes.as_deref(),
            &written,
            context.lang,
        ));
    }
    import_report::print(&args.file, &imported, changes.as_deref(), context);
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

/// The grid that is being replaced, if it can be read. A broken one may still be replaced, since
/// that is how it gets repaired.
fn former(
    args: &ImportArgs,
    context: &Context,
    warnings: &mut Vec<Text>,
) -> Result<Option<Arc<Grid>>> {
    let Some(path) = context.catalog.file(&args.id)? else {
        return Ok(None);
    };
    if !args.replace {
        return Err(files::fault(&path, text::import::exists(&args.id)));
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

fn read(args: &ImportArgs, former: Option<&Grid>, context: &Context) -> Result<Imported> {
    let columns = args
        .columns
        .iter()
        .map(|it| Ok(it.parse::<ColumnMapping>()?));
    let events = args
        .events
        .iter()
        .map(|it| Ok(it.parse().map_err(|_| text::cli::not_a_code(it))?));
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
        events: &events.collect::<Result<Vec<_>>>()?,
        accepted: &args.accepted,
        like: like.as_deref(),
        former,
    };
    let bytes = files::read(&args.file, import::MAX_BYTES)?;
    import::import(&bytes, &options)
        .map_err(|Error(fault)| files::fault(&args.file, text::import::refused(fault)))
}
