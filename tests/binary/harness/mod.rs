//! Running the binary apart from the machine's own settings and state.

mod console;
pub mod keys;
mod launch;
mod sandbox;

pub use console::Console;
pub use launch::Launch;
pub use nix::sys::signal::Signal;
pub use sandbox::{Output, Sandbox};

pub const BINARY: &str = env!("CARGO_BIN_EXE_grille");
