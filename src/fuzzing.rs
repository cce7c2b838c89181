//! What must hold for any input. The targets under `fuzz/` call these; no ordinary build has them.

use std::io::Cursor;
use std::sync::{Arc, LazyLock};

use crate::grid::usage::GridUsage;
use crate::grid::{Code, Grid, Lang, Notation, Table, builtin};
use crate::import::ImportOptions;
use crate::import::log::{self, LogOptions};
use crate::search::Searcher;

static QUEBEC: LazyLock<Arc<Grid>> = LazyLock::new(|| {
    let table = builtin::table(builtin::DEFAULT).expect("a built-in grid");
    Arc::new(Grid::new(table).expect("a valid grid"))
});

thread_local! {
    static SEARCHER: Searcher = Searcher::new(QUEBEC.clone());
}

/// A code reads back as itself from every notation.
pub fn code(text: &str) {
    if let Ok(code) = Code::typed(text) {
        for notation in [Notation::Hyphenated, Notation::Compact, Notation::Padded] {
            assert_eq!(code.written(notation).parse().as_ref(), Ok(&code));
        }
    }
}

/// A search gives the same order twice, and highlights whole letters.
pub fn query(text: &str) {
    let [found, again] = [(); 2].map(|()| SEARCHER.with(|searcher| searcher.search(text)));
    assert_eq!(found.hits, again.hits);
    for hit in found.hits.iter().take(3) {
        found.explain(hit);
        let descriptor = QUEBEC.entry(hit.entry).descriptor();
        let shown = descriptor.get(Lang::Fr);
        for range in found.highlights(hit, shown) {
            assert!(shown.get(range).is_some());
        }
    }
}

/// The Québec grid cut to its first protocol, since lending all of it would be most of a run's time.
static SMALL_QUEBEC: LazyLock<Grid> = LazyLock::new(|| {
    let mut table = QUEBEC.table().clone();
    table.protocols.truncate(1);
    Grid::new(table).expect("a valid grid")
});

/// A file is refused, or gives a grid file that loads as the same grid. Read as a call log, it is
/// refused or counted.
pub fn import(bytes: &[u8]) {
    let letters = ["code=A", "descriptor=B", "priority=C"].map(|it| it.parse().expect("a mapping"));
    for (like, columns) in [(None, &[][..]), (Some(&*SMALL_QUEBEC), &letters)] {
        let options = ImportOptions {
            id: "fuzzed",
            like,
            columns,
            ..ImportOptions::default()
        };
        if let Ok(imported) = crate::import::import(bytes, &options) {
            let table: Table = toml::from_str(&imported.toml).expect("a grid file");
            let loaded = Grid::new(table).expect("a valid grid");
            assert_eq!(loaded.table(), imported.grid.table());
        }
    }
    let options = LogOptions {
        column: None,
        sheet: None,
        grids: &[&SMALL_QUEBEC],
    };
    if let Ok((_, log)) = log::count(Cursor::new(bytes), &options, &mut |_| {}) {
        let usage = GridUsage::new(&SMALL_QUEBEC, &log.counts);
        let answered: u64 = usage.answers.iter().map(|it| it.1).sum();
        assert_eq!(answered + usage.other, usage.rows());
    }
}
