//! What must hold for any input. The targets under `fuzz/` call these; no ordinary build has them.

use std::sync::{Arc, LazyLock};

use crate::grid::{Code, Grid, Lang, Notation, Table, builtin};
use crate::import::ImportOptions;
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

/// A file is refused, or gives a grid file that loads with the same entries.
pub fn import(bytes: &[u8]) {
    for like in [None, Some(&**QUEBEC)] {
        let options = ImportOptions {
            id: "fuzzed",
            like,
            ..ImportOptions::default()
        };
        if let Ok(imported) = crate::import::import(bytes, &options) {
            let table: Table = toml::from_str(&imported.toml).expect("a grid file");
            let loaded = Grid::new(table).expect("a valid grid");
            let cells = |grid: &Grid| {
                let priority = |entry: crate::grid::Entry| entry.priority().map(|it| it.id.clone());
                grid.entries()
                    .map(|entry| (entry.code(), priority(entry)))
                    .collect::<Vec<_>>()
            };
            assert_eq!(cells(&loaded), cells(&imported.grid));
        }
    }
}
