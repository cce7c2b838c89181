//! `grille search` in words, and a centre's own terms.

use serde_json::json;

use crate::harness::Sandbox;

const LEXICON: &str = include_str!("../fixtures/lexicon-1.toml");

#[test]
fn the_best_entry_comes_first_with_its_priority() {
    let sandbox = Sandbox::new();
    for (query, code, priority) in [
        ("chute escaliers", "17-B-3", "P3"),
        ("fall unconscious", "17-D-3", "P0"),
        ("stemi", "P2E", "P2E"),
    ] {
        let best = &sandbox.json(&["search", query])["results"][0];
        assert_eq!(
            (&best["code"], &best["priority"]),
            (&json!(code), &json!(priority))
        );
    }
}

#[test]
fn a_repair_a_term_and_an_ignored_word_are_told() {
    let output = Sandbox::new().run(&["search", "déboulé", "inconsiente", "xyzzy", "--limit", "1"]);
    for told in [
        "17-D-3",
        "lexique : déboulé",
        "corrigé : inconsiente",
        "partiel : sans « xyzzy »",
    ] {
        assert!(output.stdout.contains(told), "{told}: {}", output.stdout);
    }
}

#[test]
fn a_gap_is_announced_and_nonsense_finds_nothing() {
    let sandbox = Sandbox::new();
    let found = sandbox.json(&["search", "shortness of breath", "--lang", "en"]);
    assert!(found["notices"][0].as_str().unwrap().contains("protocol 6"));
    assert_eq!(sandbox.run(&["search", "xyzzy plugh"]).status, 1);
}

#[test]
fn a_centre_s_terms_serve_every_grid_however_they_are_typed() {
    let sandbox = Sandbox::new();
    let protocol = |query, grid| {
        let found = sandbox.json(&["search", query, "--grid", grid]);
        found["results"][0]["code"]
            .as_str()
            .map(|code| code[..2].to_owned())
    };
    assert_ne!(protocol("émeraude", "quebec").as_deref(), Some("25"));
    sandbox.write_config("lexicon.toml", LEXICON);
    for (query, grid) in [
        ("code émeraude", "quebec"),
        ("code emer", "victoria"),
        ("code emeruade", "us-fire"),
    ] {
        assert_eq!(protocol(query, grid).as_deref(), Some("25"), "{query}");
    }
    assert_eq!(
        sandbox.json(&["search", "stoop tumble"])["results"][0]["code"],
        "17-B-3"
    );
}

#[test]
fn a_faulty_lexicon_is_named_with_its_line() {
    let sandbox = Sandbox::new();
    for (contents, fault) in [
        (
            "format = 1\n\n[[sense]]\nfr = [\"bobo\"]",
            "line 3: a sense needs",
        ),
        ("[[sense]]\nprotocol = 17", "line 1: a sense needs terms"),
        (
            "[[sense]]\nprotocol = 17\nfr = [\"de la\"]",
            "line 1: \"de la\" has no word",
        ),
        (
            "[[sense]]\nprotocol = 17\nmean = [\"sol\"]",
            "line 3: unknown key \"mean\"; did you mean \"means\"?",
        ),
        ("[[protocol]]\nnumber = 17", "belongs under [[sense]]"),
        ("format = 2\nnew = 1", "format 2 comes from a newer grille"),
    ] {
        sandbox.write_config("lexicon.toml", contents);
        let output = sandbox.run(&["search", "chute", "--lang", "en"]);
        assert_eq!(output.status, 2);
        assert!(
            output.stderr.contains("lexicon.toml") && output.stderr.contains(fault),
            "{}",
            output.stderr
        );
    }
}
