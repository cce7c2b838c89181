//! A terminal console for ambulance dispatchers.
//!
//! The command line, its JSON and the settings are grille's interface; this library exists only for
//! the binary. `docs/architecture.md` maps the modules.

mod calls;
mod catalog;
mod cli;
mod drill;
mod error;
mod files;
#[cfg(fuzzing)]
pub mod fuzzing;
mod grid;
mod import;
mod printable;
mod search;
mod settings;
mod store;
#[cfg(test)]
mod testing;
mod text;
mod tui;

/// Runs the command line of this process, and gives its exit status.
pub fn run() -> std::process::ExitCode {
    cli::run()
}
