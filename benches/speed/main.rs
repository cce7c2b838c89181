//! The speed targets, as ratios measured in one run: `cargo bench [-- PART…]`.
//!
//! `docs/measurements.md` gives the method and the figures. Linux only; `finders` needs fzf and fzy,
//! and `postgres` needs PostgreSQL's programs.

mod board;
mod finders;
mod measure;
mod postgres;
mod pty;
mod scale;
mod site;
mod terminal;

use std::env;
use std::process::ExitCode;

/// Runs, prints its figures, and says of each target whether it is met.
type Benchmark = fn() -> Vec<bool>;

const BENCHMARKS: &[(&str, Benchmark)] = &[
    ("finders", finders::run),
    ("terminal", terminal::run),
    ("scale", scale::run),
    ("journal", board::journal),
    ("room", board::room),
    ("postgres", postgres::run),
];

fn main() -> ExitCode {
    let (flags, wanted): (Vec<_>, Vec<_>) =
        env::args().skip(1).partition(|arg| arg.starts_with('-'));
    if flags.iter().any(|flag| flag == terminal::PEER_FLAG) {
        return ExitCode::from(u8::from(terminal::peer().is_err()));
    }
    // `cargo test --all-targets` runs this too, on a debug build that is not worth timing.
    if !flags.iter().any(|flag| flag == "--bench") {
        return ExitCode::SUCCESS;
    }
    let mut all_met = true;
    for (name, run) in BENCHMARKS {
        if wanted.is_empty() || wanted.iter().any(|wanted| wanted == name) {
            println!("\n## {name}\n");
            all_met &= run().iter().all(|&met| met);
        }
    }
    if all_met {
        ExitCode::SUCCESS
    } else {
        ExitCode::FAILURE
    }
}
