//! `grid import`, and the CSV export that it reads back.

use std::fs;

use serde_json::json;

use crate::harness::{Output, Sandbox};

const FILE: &str = "Code;Libellé;Priorité\n17D3;Inconscience;P0\n17A1;Cheville tordue;P4\n";

fn import(sandbox: &Sandbox, contents: &str, flags: &[&str]) -> Output {
    fs::write(sandbox.path().join("in.xlsx"), contents).unwrap();
    sandbox.run(&[&["--lang", "en", "grid", "import", "in.xlsx"], flags].concat())
}

fn files(sandbox: &Sandbox) -> Vec<String> {
    let listed = fs::read_dir(sandbox.config_dir().join("grids"))
        .into_iter()
        .flatten();
    let mut names: Vec<_> = listed
        .map(|it| it.unwrap().file_name().into_string().unwrap())
        .collect();
    names.sort();
    names
}

#[test]
fn every_grid_s_export_imports_back_unchanged() {
    let sandbox = Sandbox::new();
    for grid in ["quebec", "victoria", "us-fire", "samu"] {
        for (format, like) in [("csv", &[][..]), ("csv", &["--like", grid]), ("json", &[])] {
            let file = sandbox
                .run(&["export", "--format", format, "--grid", grid])
                .stdout;
            let id = format!("{grid}-{format}-{}", like.len());
            let output = import(&sandbox, &file, &[&["--id", &id], like].concat());
            assert_eq!(output.status, 0, "{output:?}");
            assert_eq!(
                sandbox.json(&["grid", "diff", grid, &id])["changes"],
                json!([]),
                "{id}"
            );
        }
    }
}

#[test]
fn an_imported_grid_is_searchable() {
    let sandbox = Sandbox::new();
    import(&sandbox, FILE, &["--id", "ours", "--like", "quebec"]);
    let best = &sandbox.json(&["search", "cheville", "--grid", "ours"])["results"][0];
    assert_eq!([&best["code"], &best["priority"]], ["17-A-1", "P4"]);
    assert_eq!(best["otrc_minutes"], 60);
}

#[test]
fn a_refusal_or_a_dry_run_writes_nothing() {
    let sandbox = Sandbox::new();
    for (contents, flags, status) in [
        (format!("{FILE}90;Arrêt;P0"), &["--id", "ours"][..], 2),
        (FILE.to_owned(), &["--id", "../ours"], 2),
        (FILE.to_owned(), &["--id", "Quebec", "--replace"], 2),
        (
            FILE.to_owned(),
            &["--id", "ours", "--column", "priority=Urgence"],
            2,
        ),
        (FILE.to_owned(), &["--id", "ours", "--dry-run"], 0),
    ] {
        assert_eq!(
            import(&sandbox, &contents, flags).status,
            status,
            "{flags:?}"
        );
        assert_eq!(fs::read_dir(sandbox.config_dir()).unwrap().count(), 0);
    }
}

#[test]
fn a_grid_is_replaced_only_on_request_and_keeps_its_scale() {
    let sandbox = Sandbox::new();
    import(&sandbox, FILE, &["--id", "ours"]);
    let path = sandbox.config_dir().join("grids/ours.toml");
    let edited = fs::read_to_string(&path)
        .unwrap()
        .replace("# objective", "objective");
    fs::write(&path, &edited).unwrap();
    let revised = FILE.replace("P0", "P4");

    assert!(
        import(&sandbox, &revised, &["--id", "ours"])
            .stderr
            .contains("--replace")
    );
    assert_eq!(fs::read_to_string(&path).unwrap(), edited);

    let output = import(&sandbox, &revised, &["--id", "ours", "--replace"]);
    assert!(
        output.stdout.contains("Downgraded\n  17D3  P0 → P4"),
        "{output:?}"
    );
    assert_eq!(
        sandbox.json(&["show", "17D3", "--grid", "ours"])["otrc_minutes"],
        30
    );
    assert_eq!(files(&sandbox), ["ours.toml", "ours.toml.bak"]);
    assert_eq!(
        fs::read_to_string(path.with_extension("toml.bak")).unwrap(),
        edited
    );
}

#[test]
fn a_broken_grid_can_be_replaced_and_a_newer_one_cannot() {
    for (former, status) in [("format = [", 0), ("format = 2", 2)] {
        let sandbox = Sandbox::new();
        let path = sandbox.write_config("grids/ours.toml", former);
        assert_eq!(
            import(&sandbox, FILE, &["--id", "ours", "--replace"]).status,
            status
        );
        assert_eq!(fs::read_to_string(path).unwrap() == former, status == 2);
    }
}

#[test]
fn a_cell_reaches_neither_the_terminal_nor_a_formula() {
    let sandbox = Sandbox::new();
    let contents = format!("{FILE}17A2;=1+1\x1b[31m;P4\nnote\x1b[2J\u{9b}1m");
    let report = import(&sandbox, &contents, &["--id", "ours"]).stdout;
    assert!(
        report.contains("note") && !report.contains(['\x1b', '\u{9b}']),
        "{report}"
    );
    let csv = sandbox
        .run(&["export", "--format", "csv", "--grid", "ours"])
        .stdout;
    assert!(csv.contains(",'=1+1,"), "{csv}");
}

#[test]
fn the_report_opens_with_entries_and_counts_headings_on_one_line() {
    let rows = (1..100).map(|n| format!("Protocole {n} : Titre\n{n}D1;Libellé;P1\n"));
    let contents = format!(
        "Code;Libellé;Priorité\n{}1X1;Erreur;P1",
        rows.collect::<String>()
    );
    let report = import(&Sandbox::new(), &contents, &["--id", "ours"]).stdout;
    let lines: Vec<_> = report.lines().collect();
    assert!(
        lines[3].starts_with("  1D1  P1  Libellé  Titre"),
        "{report}"
    );
    assert!(
        report.contains("heading (99)") && lines.len() < 30,
        "{report}"
    );
    assert!(report.contains("row 200: 1X1 | Erreur | P1"), "{report}");
}

#[test]
fn a_header_never_reaches_a_formula() {
    let sandbox = Sandbox::new();
    let contents = include_str!("../fixtures/import/header-formula.csv");
    import(&sandbox, contents, &["--id", "ours"]);
    let csv = sandbox
        .run(&["export", "--format", "csv", "--grid", "ours"])
        .stdout;
    assert!(csv.contains(",'=1+1,'@a\r\n"), "{csv}");
}

#[test]
fn an_agency_s_prefix_may_be_typed_or_left_out() {
    let sandbox = Sandbox::new();
    let contents = include_str!("../fixtures/import/prefixed-codes.csv");
    import(&sandbox, contents, &["--id", "ours"]);
    for code in ["2E1", "AMB-2E1", "amb-2e1"] {
        assert_eq!(
            sandbox.json(&["show", code, "--grid", "ours"])["priority"],
            "ALS red"
        );
        let found = sandbox.json(&["search", code, "--grid", "ours"]);
        assert_eq!(found["results"][0]["code"], "2E1", "{code}");
    }
}
