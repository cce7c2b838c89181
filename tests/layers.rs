//! Imports run one way and form no cycle, and the pure modules stay pure. `docs/architecture.md` draws the layers.

use std::collections::{BTreeMap, BTreeSet};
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

/// The module of a file under `src/`: `search/rank/mod.rs` is `["search", "rank"]`.
fn module_path(file: &str) -> Vec<&str> {
    let parts = file.trim_end_matches(".rs").split('/').skip(1);
    parts.filter(|part| *part != "mod").collect()
}

/// The paths in `code` that start at `crate` or `super`, as seen from the crate's root. A list such
/// as `super::{a, b}` gives a path for each name in it.
fn used_paths<'c>(code: &'c str, here: &[&'c str]) -> Vec<Vec<&'c str>> {
    let is_in_name = |c: char| c.is_alphanumeric() || c == '_';
    let starts = ["crate::", "super::"].map(|root| code.match_indices(root));
    let starts = starts.into_iter().flatten().map(|(at, _)| at);
    let mut paths = Vec::new();
    for at in starts.filter(|&at| !code[..at].ends_with("::")) {
        let (named, rest) =
            code[at..].split_at(code[at..].find(|c| !is_in_name(c) && c != ':').unwrap());
        let mut path = here.to_vec();
        for part in named.split("::").filter(|part| !part.is_empty()) {
            match part {
                "crate" => path.clear(),
                "super" => drop(path.pop()),
                name => path.push(name),
            }
        }
        let list = rest
            .strip_prefix('{')
            .map_or("", |it| it.split('}').next().unwrap());
        let names = list
            .split(',')
            .filter_map(|it| it.trim().split(|c| !is_in_name(c)).next());
        paths.extend(names.map(|name| [&path[..], &[name]].concat()));
    }
    paths
}

/// The modules that import themselves through other modules of their own folder.
fn in_cycles(sources: &[Source]) -> Vec<String> {
    let mut uses = BTreeMap::<String, BTreeSet<String>>::new();
    for source in sources {
        let here = module_path(&source.path);
        for used in used_paths(&source.code, &here) {
            if let Some(depth) = here.iter().zip(&used).position(|(a, b)| a != b) {
                let [from, to] = [&here, &used].map(|path| path[..=depth].join("::"));
                uses.entry(from).or_default().insert(to);
            }
        }
    }
    let reaches_itself = |start: &&String| {
        let (mut seen, mut next) = (BTreeSet::new(), vec![*start]);
        while let Some(module) = next.pop() {
            let used = uses.get(module).into_iter().flatten();
            next.extend(used.filter(|it| seen.insert(*it)));
        }
        seen.contains(start)
    };
    uses.keys().filter(reaches_itself).cloned().collect()
}

#[test]
fn the_modules_of_a_folder_form_no_cycle() {
    assert_eq!(in_cycles(&sources(Path::new("src"), None)), [""; 0]);
}

#[test]
fn a_cycle_is_found_however_its_imports_are_written() {
    let files = [
        ("src/x/a.rs", "use super::{b, other};"),
        ("src/x/b/inner.rs", "use super::super::c::Thing;"),
        ("src/x/c.rs", "fn f() { crate::x::a::g(); }"),
        ("src/x/d.rs", "use super::a;"),
    ];
    let sources = files.map(|(path, code)| Source {
        path: path.to_owned(),
        module: "x".to_owned(),
        code: code.to_owned(),
    });
    assert_eq!(in_cycles(&sources), ["x::a", "x::b", "x::c"]);
}

/// The names of the types and traits that `code` declares. Aliases, such as `Result`, are left out.
fn declared_types(code: &str) -> impl Iterator<Item = &str> {
    let words: Vec<_> = code.split(|c: char| !c.is_alphanumeric()).collect();
    let declares = |keyword| matches!(keyword, "struct" | "enum" | "trait");
    (1..words.len())
        .filter_map(move |at| declares(words[at - 1]).then_some(words[at]))
        .filter(|name| name.starts_with(char::is_uppercase))
}

#[test]
fn no_two_types_share_a_name() {
    let sources = sources(Path::new("src"), None);
    let mut files = BTreeMap::<&str, Vec<&str>>::new();
    for Source { path, code, .. } in &sources {
        declared_types(code).for_each(|name| files.entry(name).or_default().push(path));
    }
    assert!(files.contains_key("Searcher"));
    files.retain(|_, files| files.len() > 1);
    assert!(files.is_empty(), "{files:#?}");
}
