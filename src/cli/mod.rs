//! The command line: parses it, runs one command, and turns the result into an exit status.

mod about;
mod calls;
mod console;
mod doctor;
mod drill;
mod export;
mod failure;
mod grid;
mod help;
mod json;
mod output;
mod search;
mod show;
mod show_group;
mod ssh;

use std::env;
use std::process::ExitCode;
use std::sync::Arc;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{CommandFactory, Parser, Subcommand, ValueEnum};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::catalog::{Catalog, OtherGrids};
use crate::error::{Error, Result};
use crate::grid::{Grid, Lang};
use crate::settings::{Characters, Settings};
use crate::tui::Launch;
use failure::{Failure, FailureKind};
use output::Output;

/// A console for ambulance dispatchers: MPDS lookup, OTRC clocks and drills.
///
/// A reference aid only: no substitute for the licensed protocol or the centre's own grid.
#[derive(Debug, Default, Parser)]
#[command(name = "grille")]
#[command(after_help = "Exit status: 0 done, 1 nothing found, 2 an error.")]
struct Cli {
    #[command(subcommand)]
    command: Option<CliCommand>,
    /// Opens the console with this query already typed
    query: Vec<String>,
    #[command(flatten)]
    options: Options,
    /// Prints the version, and the editions of the built-in grids
    #[arg(short = 'V', long)]
    version: bool,
}

#[derive(Debug, Default, clap::Args)]
struct Options {
    /// The grid: quebec, victoria, us-fire, samu, or an imported one
    #[arg(long, global = true, value_name = "ID")]
    grid: Option<String>,
    /// The language of what is shown
    #[arg(long, global = true, ignore_case = true, value_parser = language())]
    lang: Option<Lang>,
    /// Prints JSON, for programs
    #[arg(long, global = true)]
    json: bool,
}

#[derive(Debug, Subcommand)]
enum CliCommand {
    /// Lists the entries that match a query, best first
    Search(search::SearchArgs),
    /// Shows one entry, with its suffixes
    Show(show::ShowArgs),
    /// Prints every entry of the grid
    Export(export::ExportArgs),
    /// Opens, lists and follows calls on the shared board
    Calls(calls::CallsArgs),
    /// Trains on the grid, in the console; or reports on the training
    Drill(drill::DrillArgs),
    /// Lists, checks, compares and imports grids
    #[command(subcommand)]
    Grid(grid::GridCommand),
    /// Checks the terminal, the settings, the grids and the database, and names each fix
    Doctor,
    /// Serves a dispatcher's SSH login, as sshd's ForceCommand: the console, search or show
    Ssh(ssh::SshArgs),
    /// Prints a shell's completion script
    Completions(about::Completions),
    /// Prints the man page
    Man(about::Man),
}

impl CliCommand {
    fn needs_settings(&self) -> bool {
        !matches!(
            self,
            Self::Doctor | Self::Ssh(_) | Self::Completions(_) | Self::Man(_)
        )
    }
}

/// How a command ended, if it has something to print.
#[derive(Clone, Debug, PartialEq, Eq)]
enum Status {
    Done,
    NothingFound,
    /// An error that follows a report.
    Failed(Error),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Format {
    Text,
    Json,
    Csv,
}

/// What every command is given.
struct Context {
    /// The settings, with `--grid` and `--lang` applied.
    settings: Settings,
    catalog: Catalog,
    others: OtherGrids,
    lang: Lang,
    json: bool,
    out: Output,
}

impl Context {
    fn grid(&self) -> Result<Arc<Grid>> {
        let grid = self.catalog.grid(&self.settings.grid);
        grid.map_err(|fault| self.settings.at_grid_setting(fault))
    }

    /// Whether charts must keep to ASCII.
    fn is_ascii(&self) -> bool {
        self.settings.display.characters == Characters::Ascii
    }

    /// A console on an empty lookup.
    fn launch(&self) -> Launch {
        Launch {
            settings: self.settings.clone(),
            faults: Vec::new(),
            catalog: self.catalog.clone(),
            query: String::new(),
            drill: None,
            user: crate::store::user(),
        }
    }

    /// The format to print in, given a command's `--format`: `--json` wins.
    fn format(&self, asked: Format) -> Format {
        if self.json { Format::Json } else { asked }
    }
}

pub fn run() -> ExitCode {
    let cli = Cli::try_parse().unwrap_or_else(|error| {
        let words: Vec<_> = env::args_os()
            .map(|word| word.to_string_lossy().into_owned())
            .collect();
        failure::exit_on_usage(&error, Cli::command(), &words, Settings::load().0.language)
    });
    let Some(CliCommand::Ssh(forced)) = &cli.command else {
        return execute(&cli, Settings::load());
    };
    let settings = Settings::served(&forced.settings);
    match ssh::request(&cli.options) {
        Ok(request) => execute(&request, settings),
        Err(ssh::BadRequest::Usage(error)) => {
            let lang = cli.options.lang.unwrap_or(settings.0.language);
            failure::exit_on_usage(&error, ssh::client_command(), &ssh::client_words(), lang)
        }
        // Still `grille ssh`, which `dispatch` refuses.
        Err(ssh::BadRequest::NotAllowed) => execute(&cli, settings),
    }
}

fn execute(cli: &Cli, (mut settings, faults): (Settings, Vec<Error>)) -> ExitCode {
    settings.language = cli.options.lang.unwrap_or(settings.language);
    settings.grid = cli.options.grid.clone().unwrap_or(settings.grid);
    settings.grid = canonical_grid_id(settings.grid.clone(), &Catalog::new(settings.places()));
    let lang = settings.language;
    let mut context = Context {
        catalog: Catalog::new(settings.places()),
        others: OtherGrids::new(Catalog::new(settings.places())),
        settings,
        lang,
        json: cli.options.json,
        out: Output::new(lang),
    };
    let status = dispatch(cli, faults, &mut context);
    for Error(cause) in context.others.faults() {
        output::warn(lang, crate::text::equivalents::left_out(cause));
    }
    let failure: Failure =
        match status.and_then(|status| Ok(context.out.finish().map(|()| status)?)) {
            Ok(Status::Done) => return ExitCode::SUCCESS,
            Ok(Status::NothingFound) => return ExitCode::from(1),
            Err(_) if context.out.is_closed() => return ExitCode::SUCCESS,
            Ok(Status::Failed(error)) => error.into(),
            Err(failure) => failure,
        };
    failure.report(lang, context.json);
    ExitCode::from(2)
}

/// Runs the command. `faults` are those of the settings files.
fn dispatch(cli: &Cli, faults: Vec<Error>, context: &mut Context) -> failure::Result<Status> {
    if cli.version {
        return Ok(about::version(context)?);
    }
    let Some(command) = &cli.command else {
        return Ok(console::run(cli, faults, context)?);
    };
    // Faulty settings fail the command: a program would not see a warning, and might take another
    // grid's answer for the centre's.
    if let Some(fault) = faults.first().filter(|_| command.needs_settings()) {
        return Err(FailureKind::Settings.with(fault.clone()));
    }
    let status = match command {
        CliCommand::Search(args) => search::run(args, context),
        CliCommand::Show(args) => return show::run(args, context),
        CliCommand::Calls(args) => return calls::run(args, context),
        CliCommand::Drill(args) => drill::run(args, context),
        CliCommand::Export(args) => export::run(args, context),
        CliCommand::Grid(command) => grid::run(command, context),
        CliCommand::Doctor => doctor::run(&faults, context),
        CliCommand::Ssh(_) => return Err(FailureKind::Denied.with(&crate::text::ssh::NOT_ALLOWED)),
        CliCommand::Completions(args) => about::completions(args, context),
        CliCommand::Man(args) => about::man(args, context),
    };
    status.map_err(|error| match context.grid() {
        Err(fault) if fault == error => FailureKind::Grid.with(error),
        _ => error.into(),
    })
}

/// The id of the grid that `typed` names in capitals or with accents, as "Québec" does.
fn canonical_grid_id(typed: String, catalog: &Catalog) -> String {
    let letters = typed.trim().nfd().filter(|&c| !is_combining_mark(c));
    let folded = letters.collect::<String>().to_lowercase();
    let is_known = |id: &String| catalog.ids().contains(id);
    if folded != typed && !is_known(&typed) && is_known(&folded) {
        folded
    } else {
        typed
    }
}

fn language() -> impl TypedValueParser<Value = Lang> {
    let lang = |name: String| {
        if name.eq_ignore_ascii_case("en") {
            Lang::En
        } else {
            Lang::Fr
        }
    };
    PossibleValuesParser::new(["fr", "en"]).map(lang)
}
