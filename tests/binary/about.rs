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
    assert!(page.unwrap().contains("colonne"));
}

#[test]
fn help_and_man_pages_are_in_french_unless_english_is_asked_for() {
    let sandbox = Sandbox::new();
    for (arguments, french, english) in [
        (&["--help"][..], "Utilisation : grille", "Usage: grille"),
        (
            &["help", "search"],
            "Des mots en français",
            "Words in French",
        ),
        (&["calls", "open", "-h"], "--at <HEURE>", "--at <TIME>"),
        (
            &["drill", "--help"],
            "Valeurs possibles :",
            "Possible values:",
        ),
        (&["man"], ".SH COMMANDES", ".SH SUBCOMMANDS"),
    ] {
        for (lang, expected, other) in [("fr", french, english), ("en", english, french)] {
            let printed = sandbox.run(&[&["--lang", lang], arguments].concat());
            assert!(
                printed.stdout.contains(expected) && !printed.stdout.contains(other),
                "{}",
                printed.stdout
            );
            assert_eq!(printed.status, 0);
        }
    }
    assert!(sandbox.run(&["--help"]).stdout.contains("Commandes :"));
    sandbox.write_config("grille.toml", "language = \"en\"");
    assert!(sandbox.run(&["--help"]).stdout.contains("Commands:"));
}

#[test]
fn a_mistake_in_the_arguments_is_told_in_french() {
    for (arguments, expected) in [
        ("search", "il manque : <RECHERCHE>"),
        ("search x --limt 3", "Vouliez-vous dire : --limit"),
        ("search x --limit", "il manque la valeur de --limit"),
        ("search x --limit 0", "il faut au moins 1"),
        ("search x --limit dix", "il faut un nombre entier"),
        (
            "search x --limit 1 --limit 2",
            "ne peut figurer qu'une fois",
        ),
        ("export --format pdf", "Valeurs possibles : "),
        ("calls lsit", "commande inconnue : « lsit »"),
        ("calls show abc", "valeur « abc » invalide pour <ID>"),
        ("search x --limit \x1b[2J", "«  [2J »"),
    ] {
        let printed = Sandbox::new().run(&arguments.split(' ').collect::<Vec<_>>());
        assert!(printed.stderr.contains(expected), "{}", printed.stderr);
        assert_eq!((printed.status, printed.stdout.as_str()), (2, ""));
    }
}
