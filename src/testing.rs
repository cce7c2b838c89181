//! What the unit tests share.

use std::sync::{Arc, LazyLock};

use proptest::test_runner::{Config, RngSeed};

use crate::grid::{self, Code, Entry, Grid};

/// Property tests that run the same cases each time. `PROPTEST_CASES` makes them run more.
pub fn seeded() -> Config {
    Config {
        rng_seed: RngSeed::Fixed(911),
        failure_persistence: None,
        ..Config::default()
    }
}

/// A built-in grid.
pub fn builtin(id: &str) -> Arc<Grid> {
    let table = grid::builtin::table(id).expect("a built-in grid");
    Arc::new(Grid::new(table).expect("a valid grid"))
}

pub static QUEBEC: LazyLock<Arc<Grid>> = LazyLock::new(|| builtin("quebec"));

pub fn code(text: &str) -> Code {
    text.parse().expect("a code")
}

/// An entry of the Québec grid.
pub fn entry(text: &str) -> Entry<'static> {
    QUEBEC.find(&code(text)).expect("an entry of the grid")
}
