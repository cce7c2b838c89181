//! `grille [QUERY]`: the console.

use super::{Cli, Context, Status};
use crate::error::{Error, Result};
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
    tui::run(Launch {
        faults,
        query: cli.query.join(" "),
        ..context.launch()
    })?;
    Ok(Status::Done)
}
