//! `grille ssh`: sshd's forced command. It decides what a dispatcher's login may run.
//!
//! The client's command is split into words here and parsed as a [`ClientRequest`], which is the
//! whole allow-list. No shell sees it, and no other program is started.

use std::env;
use std::os::unix::ffi::OsStrExt;
use std::path::PathBuf;

use clap::error::ErrorKind;
use clap::{CommandFactory, Parser, Subcommand};

use super::{Cli, CliCommand, Options, search, show};
use crate::{files, settings, text};

#[derive(Debug, clap::Args)]
pub struct SshArgs {
    /// The folder of the server's settings
    #[arg(long, value_name = "DIR", default_value = settings::SYSTEM_DIR)]
    pub settings: PathBuf,
}

/// The dispatch console. With no command, opens it.
#[derive(Debug, Parser)]
#[command(name = "ssh SERVER", no_binary_name = true)]
struct ClientRequest {
    #[command(subcommand)]
    command: Option<Allowed>,
    #[command(flatten)]
    options: Options,
}

#[derive(Debug, Subcommand)]
enum Allowed {
    /// Lists the entries that match a query, best first
    Search(search::SearchArgs),
    /// Shows one entry, with its suffixes
    Show(show::ShowArgs),
}

#[derive(Debug)]
pub enum BadRequest {
    /// Anything but the console, `search` and `show`.
    NotAllowed,
    /// An allowed command, with a mistake in its arguments or a request for help.
    Usage(clap::Error),
}

/// The command line that the client asked for. `options` are those of the forced command.
pub fn request(options: &Options) -> Result<Cli, BadRequest> {
    let mut cli = parse(client_words())?;
    cli.options.grid = cli.options.grid.or_else(|| options.grid.clone());
    cli.options.lang = cli.options.lang.or(options.lang);
    Ok(cli)
}

/// The description of what a client may ask for.
pub fn client_command() -> clap::Command {
    ClientRequest::command()
}

pub fn client_words() -> Vec<String> {
    let line = env::var_os("SSH_ORIGINAL_COMMAND").unwrap_or_default();
    // A Windows client may send its own code page.
    words(&files::decode(line.as_bytes()).0)
}

fn parse(words: Vec<String>) -> Result<Cli, BadRequest> {
    let request = ClientRequest::try_parse_from(words).map_err(|error| match error.kind() {
        ErrorKind::InvalidSubcommand => BadRequest::NotAllowed,
        _ => BadRequest::Usage(error),
    })?;
    Ok(Cli {
        command: request.command.map(|allowed| match allowed {
            Allowed::Search(args) => CliCommand::Search(args),
            Allowed::Show(args) => CliCommand::Show(args),
        }),
        options: request.options,
        ..Cli::default()
    })
}

/// Splits on spaces alone, so that the apostrophe of `mal d'oreille` opens no quotation. Quotes
/// around words, and the program's name before them, are habits from a shell and are dropped.
fn words(line: &str) -> Vec<String> {
    let line = text::printable(line);
    (line.split_whitespace())
        .map(|word| word.trim_matches(['\'', '"']))
        .filter(|word| !word.is_empty())
        .skip_while(|word| *word == env!("CARGO_PKG_NAME"))
        .map(str::to_owned)
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A client can give every argument of `search` and `show`, so a new one must be reviewed.
    #[test]
    fn these_are_all_the_arguments_that_a_client_can_give() {
        let root = ClientRequest::command();
        let commands = [&root].into_iter().chain(root.get_subcommands());
        let arguments = commands.flat_map(clap::Command::get_arguments);
        let names: Vec<_> = arguments.map(|it| it.get_id().as_str()).collect();
        assert_eq!(names, ["grid", "lang", "json", "query", "limit", "code"]);
    }

    #[test]
    fn no_other_command_of_the_program_is_allowed() {
        for command in Cli::command().get_subcommands() {
            let name = command.get_name();
            for line in [name.to_owned(), format!("grille --json {name} list")] {
                let is_refused = matches!(parse(words(&line)), Err(BadRequest::NotAllowed));
                assert_eq!(is_refused, !matches!(name, "search" | "show"), "{line}");
            }
        }
    }

    #[test]
    fn words_are_only_words() {
        for (line, expected) in [
            ("search mal d'oreille", "search|mal|d'oreille"),
            ("grille search 'chute  escalier'", "search|chute|escalier"),
            ("search \"grille\" ''", "search|grille"),
            ("search $(id);`id` >x", "search|$(id);`id`|>x"),
            ("show\n17D3\x1b[2J", "show|17D3|[2J"),
        ] {
            assert_eq!(words(line).join("|"), expected);
        }
    }
}
