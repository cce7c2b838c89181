//! `grille [QUERY]`: the console.

use super::{Cli, Context, Status};
use crate::error::{Error, Result};
use crate::text::{self, cli as say};
use crate::tui::{self, Launch};

pub fn run(cli: &Cli, faults: Vec<Error>, context: &Context) -> Result<Status> {
    // A mistyped --grid is an error at the prompt. A broken grid is reported in the console.
    if cli
        .options
        .grid
        .as_ref()
        .is_some_and(|id| !context.catalog.ids().contains(id))
    {
        context.grid()?;
    }
    if let Some(word) = cli.query.first().filter(|_| !tui::is_interactive()) {
        let parts = [&say::NOT_A_TERMINAL, &say::not_a_command(word)];
        return Err(text::join(parts, "\n").into());
    }
    tui::run(Launch {
        faults,
        query: cli.query.join(" "),
        ..context.launch()
    })?;
    Ok(Status::Done)
}
