//! `--version`, completions and man pages.

use std::fs;

use crate::harness::Sandbox;

/// None of these commands depends on the settings.
fn broken() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write_config("grille.toml", "not even TOML");
    sandbox
}

#[test]
fn the_version_names_each_grids_edition() {
    let printed = broken().run(&["--version"]).stdout;
    assert!(printed.starts_with(concat!("grille ", env!("CARGO_PKG_VERSION"), "\n")));
    assert!(printed.contains("MPDS 13.3") && printed.contains("2015-01"));
    assert_eq!(broken().json(&["-V"])["grids"][0]["edition"], "MPDS 13.3");
}

#[test]
fn each_shell_completes_the_commands_and_their_flags() {
    for shell in ["bash", "zsh", "fish"] {
        let script = broken().run(&["completions", shell]).stdout;
        assert!(
            script.contains("search") && script.contains("limit"),
            "{shell}"
        );
    }
}

#[test]
fn there_is_a_man_page_for_each_command() {
    let sandbox = broken();
    assert!(sandbox.run(&["man"]).stdout.contains(".TH grille 1"));
    assert_eq!(sandbox.run(&["man", "--output", "man/man1"]).status, 0);
    let page = fs::read_to_string(sandbox.path().join("man/man1/grille-grid-import.1"));
    assert!(page.unwrap().contains("column"));
}
