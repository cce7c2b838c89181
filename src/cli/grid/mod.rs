//! `grille grid`: the commands with which a centre's administrator manages grids.

mod check;
mod diff;
mod import;
mod import_report;
mod list;
mod usage;

use std::io::{self, IsTerminal};

use super::{Context, Status};
use crate::error::Result;
use crate::text::PhraseArgument;

#[derive(Debug, clap::Subcommand)]
pub enum GridCommand {
    /// Lists the grids, with their editions
    List,
    /// Lists a grid's gaps, missing priorities and oddities
    Check(check::CheckArgs),
    /// Lists what changed from one grid to another, downgrades first
    Diff(diff::DiffArgs),
    /// Makes a grid from a table: .xlsx, .xls, .ods, CSV, TSV, JSON or a plain list
    Import(import::ImportArgs),
    /// Measures the grid against a log of calls: its gaps, and what another grid would change
    Usage(usage::UsageArgs),
}

pub fn run(command: &GridCommand, context: &mut Context) -> Result<Status> {
    match command {
        GridCommand::List => return list::run(context),
        GridCommand::Check(args) => check::run(args, context),
        GridCommand::Diff(args) => diff::run(args, context),
        GridCommand::Import(args) => import::run(args, context),
        GridCommand::Usage(args) => usage::run(args, context),
    }?;
    Ok(Status::Done)
}

/// Prints a title with indented rows under it, or nothing if there are no rows.
fn section(
    context: &mut Context,
    title: impl PhraseArgument,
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

/// Prints `text` after `lead`. On a terminal it is wrapped, and aligned under its first word.
fn paragraph(context: &mut Context, lead: &str, text: impl PhraseArgument) {
    let text = text.said(context.lang);
    if !io::stdout().is_terminal() {
        return context.out.line(format!("{lead}{text}"));
    }
    // French puts a space within quotes and before a colon, where a line must not break.
    let text = text
        .replace("« ", "«\u{a0}")
        .replace(" »", "\u{a0}»")
        .replace(" :", "\u{a0}:");
    let indent = " ".repeat(lead.chars().count());
    let options = textwrap::Options::new(80)
        .initial_indent(lead)
        .subsequent_indent(&indent)
        .word_splitter(textwrap::WordSplitter::NoHyphenation)
        .break_words(false);
    for line in textwrap::wrap(&text, options) {
        context.out.line(line);
    }
}
