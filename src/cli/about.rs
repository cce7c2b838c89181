//! What the program says of itself: `--version`, `grille completions` and `grille man`.

use std::fs;
use std::path::PathBuf;

use clap::CommandFactory;
use clap_complete::Shell;
use serde::Serialize;

use super::{Cli, Context, Status};
use crate::error::Result;
use crate::files;
use crate::grid::builtin;
use crate::text;

const NAME: &str = env!("CARGO_PKG_NAME");
const VERSION: &str = env!("CARGO_PKG_VERSION");

#[derive(Debug, clap::Args)]
pub struct Completions {
    shell: Shell,
}

#[derive(Debug, clap::Args)]
pub struct Man {
    /// Writes a page for each command in this folder, instead of printing the main one
    #[arg(long, value_name = "DIR")]
    output: Option<PathBuf>,
}

#[derive(Serialize)]
struct VersionJson {
    version: &'static str,
    grids: Vec<EditionJson>,
}

#[derive(Serialize)]
struct EditionJson {
    id: String,
    name: String,
    edition: String,
}

/// Naming the editions unpacks every grid, which clap's own flag would do at each launch.
pub fn version(context: &mut Context) -> Result<Status> {
    let tables = builtin::ids().filter_map(builtin::table);
    let grids = tables.map(|table| EditionJson {
        name: table.name.get(context.lang).to_owned(),
        id: table.id,
        edition: table.edition,
    });
    if context.json {
        context.out.json(&VersionJson {
            version: VERSION,
            grids: grids.collect(),
        })?;
    } else {
        let rows: Vec<_> = grids.map(|it| vec![it.id, it.name, it.edition]).collect();
        context.out.line(format!("{NAME} {VERSION}"));
        context.out.table(&rows);
    }
    Ok(Status::Done)
}

pub fn completions(args: &Completions, context: &mut Context) -> Result<Status> {
    clap_complete::generate(args.shell, &mut Cli::command(), NAME, context.out.raw());
    Ok(Status::Done)
}

pub fn man(args: &Man, context: &mut Context) -> Result<Status> {
    let command = Cli::command().version(VERSION).disable_version_flag(true);
    match &args.output {
        Some(folder) => fs::create_dir_all(folder)
            .and_then(|()| clap_mangen::generate_to(command, folder))
            .map_err(|error| files::io_fault(folder, &error))?,
        None => clap_mangen::Man::new(command.disable_help_subcommand(true))
            .render(context.out.raw())
            .map_err(text::cli::cannot_write)?,
    }
    Ok(Status::Done)
}
