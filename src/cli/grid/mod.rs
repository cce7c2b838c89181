//! `grille grid`: grids as wholes, for a centre's administrator.

mod check;
mod diff;
mod import;
mod list;

use super::{Context, Status};
use crate::error::Result;

#[derive(Debug, clap::Subcommand)]
pub enum Command {
    /// Lists the grids, with their editions
    List,
    /// Lists a grid's gaps, missing priorities and oddities
    Check(check::Args),
    /// Lists what changed from one grid to another, downgrades first
    Diff(diff::Args),
    /// Makes a grid from a spreadsheet: .xlsx, .ods, CSV or TSV
    Import(import::Args),
}

pub fn run(command: &Command, context: &mut Context) -> Result<Status> {
    match command {
        Command::List => return list::run(context),
        Command::Check(args) => check::run(args, context),
        Command::Diff(args) => diff::run(args, context),
        Command::Import(args) => import::run(args, context),
    }?;
    Ok(Status::Done)
}

/// Prints a title, and rows set in under it. No rows print nothing.
fn section(
    context: &mut Context,
    title: impl crate::text::Word,
    rows: impl IntoIterator<Item = Vec<String>>,
) {
    let mut rows: Vec<_> = rows.into_iter().collect();
    for first in rows.iter_mut().filter_map(|row| row.first_mut()) {
        first.insert_str(0, "  ");
    }
    if !rows.is_empty() {
        context.out.line("");
        context.out.line(title);
        context.out.table(&rows);
    }
}
