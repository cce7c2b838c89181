//! `grille grid`: grids as wholes, for a centre's administrator.

mod check;
mod diff;
mod import;
mod import_report;
mod list;
mod usage;

use std::io::{self, IsTerminal};

use super::{Context, Status};
use crate::error::Result;
use crate::text::Word;

#[derive(Debug, clap::Subcommand)]
pub enum Command {
    /// Lists the grids, with their editions
    List,
    /// Lists a grid's gaps, missing priorities and oddities
    Check(check::Args),
    /// Lists what changed from one grid to another, downgrades first
    Diff(diff::Args),
    /// Makes a grid from a table: .xlsx, .xls, .ods, CSV, TSV, JSON or a plain list
    Import(import::Args),
    /// Measures the grid against a log of calls: its gaps, and what another grid would change
    Usage(usage::Args),
}

pub fn run(command: &Command, context: &mut Context) -> Result<Status> {
    match command {
        Command::List => return list::run(context),
        Command::Check(args) => check::run(args, context),
        Command::Diff(args) => diff::run(args, context),
        Command::Import(args) => import::run(args, context),
        Command::Usage(args) => usage::run(args, context),
    }?;
    Ok(Status::Done)
}

/// Prints a title, and rows set in under it. No rows print nothing.
fn section(context: &mut Context, title: impl Word, rows: impl IntoIterator<Item = Vec<String>>) {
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
fn paragraph(context: &mut Context, lead: &str, text: impl Word) {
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
