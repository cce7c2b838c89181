//! Imports run one way, and the pure modules stay pure. `docs/architecture.md` draws the layers.

use std::fs;
use std::path::Path;

/// A module may use only those of the layers before its own.
const LAYERS: [&[&str]; 11] = [
    &["grid", "printable"],
    &["calls", "search"],
    &["text"],
    &["error"],
    &["drill", "files"],
    &["settings"],
    &["catalog", "store"],
    &["import"],
    &["tui"],
    &["cli"],
    &["fuzzing", "lib", "main", "testing"],
];

const PURE: [&str; 4] = ["grid", "search", "calls", "drill"];

/// Files, the environment, clocks and the terminal.
const IMPURE: [&str; 8] = [
    "std::fs",
    "std::io",
    "std::env",
    "crate::files",
    "::now(",
    "rusqlite",
    "ratatui",
    "crossterm",
];

const TEST_MODULES: [&str; 2] = ["tests", "relevance"];

struct Source {
    path: String,
    module: String,
    /// Without comments and tests.
    code: String,
}

fn sources(folder: &Path, module: Option<&str>) -> Vec<Source> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        let module = module.unwrap_or(name);
        if TEST_MODULES.contains(&name) {
            continue;
        }
        if path.is_dir() {
            found.extend(sources(&path, Some(module)));
        } else if path.extension().is_some_and(|ending| ending == "rs") {
            let whole = fs::read_to_string(&path).unwrap();
            let lines = whole.lines().take_while(|line| *line != "mod tests {");
            found.push(Source {
                path: path.display().to_string(),
                module: module.to_owned(),
                code: lines
                    .filter(|line| !line.trim().starts_with("//"))
                    .collect(),
            });
        }
    }
    found
}

fn layer(module: &str) -> usize {
    let found = LAYERS.iter().position(|layer| layer.contains(&module));
    found.unwrap_or_else(|| panic!("{module} has no layer"))
}

/// The modules that follow `crate::`, alone or as in `crate::{files, text}`.
fn imports(code: &str) -> impl Iterator<Item = &str> {
    let paths = code
        .split("crate::")
        .skip(1)
        .flat_map(|rest| match rest.strip_prefix('{') {
            Some(list) => list.split('}').next().unwrap().split(',').collect(),
            None => vec![rest],
        });
    paths.filter_map(|path| path.trim().split(|c: char| !c.is_alphabetic()).next())
}

#[test]
fn imports_run_one_way() {
    let mut upward = Vec::new();
    for Source { path, module, code } in sources(Path::new("src"), None) {
        let is_upward = |used: &&str| *used != module && layer(used) >= layer(&module);
        upward.extend(
            imports(&code)
                .filter(is_upward)
                .map(|used| format!("{path} uses {used}")),
        );
    }
    assert!(upward.is_empty(), "{upward:#?}");
}

#[test]
fn the_rules_touch_no_file_clock_or_terminal() {
    let mut sources = sources(Path::new("src"), None);
    sources.retain(|source| PURE.contains(&source.module.as_str()));
    assert!(!sources.is_empty());
    for Source { path, code, .. } in sources {
        let found = IMPURE.iter().find(|word| code.contains(**word));
        assert_eq!(found, None, "{path}");
    }
}
