//! What the program says of itself: `--version`, `grille completions` and `grille man`.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::CommandFactory;
use clap_complete::Shell;
use clap_mangen::Man as Page;
use serde::Serialize;

use super::{Cli, Context, Status, help};
use crate::error::Result;
use crate::files;
use crate::grid::builtin;
use crate::text::{self, Lang};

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

/// Prints the version and the grids' editions. This is not clap's own flag, whose text would unpack
/// every grid at each launch.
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
    let command = help::described(command.disable_help_subcommand(true), context.lang);
    match &args.output {
        Some(folder) => fs::create_dir_all(folder)
            .and_then(|()| write_pages(&command, folder, context.lang))
            .map_err(|error| files::io_fault(folder, &error))?,
        None => page(&Page::new(command), context.lang)
            .and_then(|page| context.out.raw().write_all(page.as_bytes()))
            .map_err(text::cli::cannot_write)?,
    }
    Ok(Status::Done)
}

/// Writes the page of `command`, and those of all its subcommands.
fn write_pages(command: &clap::Command, folder: &Path, lang: Lang) -> io::Result<()> {
    let own = Page::new(command.clone());
    fs::write(folder.join(own.get_filename()), page(&own, lang)?)?;
    let mut shown = command.get_subcommands().filter(|it| !it.is_hide_set());
    shown.try_for_each(|subcommand| write_pages(subcommand, folder, lang))
}

fn page(page: &Page, lang: Lang) -> io::Result<String> {
    let mut roff = Vec::new();
    page.render(&mut roff)?;
    Ok(help::with_labels(
        String::from_utf8_lossy(&roff).into_owned(),
        lang,
    ))
}
