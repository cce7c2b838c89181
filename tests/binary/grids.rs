//! A centre's own grids and overrides, and the commands that list, check and compare grids.

use serde_json::json;

use crate::harness::Sandbox;

const GRID: &str = include_str!("../fixtures/grids/grid-1.toml");
const OVERRIDES: &str = include_str!("../fixtures/grids/overrides-1.toml");

fn with(name: &str, contents: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write_config(name, contents);
    sandbox
}

#[track_caller]
fn fails(sandbox: &Sandbox, args: &[&str], expected: &str) {
    let output = sandbox.run(&[args, &["--lang", "en"]].concat());
    assert_eq!((output.status, &*output.stdout), (2, ""), "{output:?}");
    assert!(output.stderr.contains(expected), "{}", output.stderr);
}

#[test]
fn show_does_not_take_a_word_for_a_suffix() {
    let sandbox = Sandbox::new();
    for typed in ["17D3 a chuté", "17D3, a chuté", "17D3 (papa tombé)"] {
        fails(&sandbox, &["show", typed], "not understood after 17-D-3:");
    }
    assert_eq!(sandbox.json(&["show", "17D3 a"])["suffix"], "A");
}

#[test]
fn an_override_fills_a_gap() {
    let sandbox = with("overrides.toml", OVERRIDES);
    let shown = sandbox.json(&["show", "6D02"]);
    assert_eq!(
        [&shown["priority"], &shown["priority_status"]],
        ["P1", "local"]
    );
    for query in ["6-D-2", "difficulté à parler entre les respirations"] {
        let found = sandbox.json(&["search", query, "--limit", "30"]);
        let results = found["results"].as_array().unwrap();
        assert!(results.iter().any(|it| it["code"] == "6-D-2"), "{query}");
    }
    assert_eq!(sandbox.json(&["calls", "open", "6-D-2"])["priority"], "P1");
    let elsewhere = sandbox.json(&["show", "17D3", "--grid", "victoria"]);
    assert_eq!(elsewhere["priority_status"], "printed");
}

#[test]
fn a_grid_is_compared_with_its_published_form() {
    let sandbox = with("overrides.toml", OVERRIDES);
    let changes = &sandbox.json(&["grid", "diff", "quebec"])["changes"];
    let changes: Vec<_> = changes
        .as_array()
        .unwrap()
        .iter()
        .map(|it| [&it["kind"], &it["code"]])
        .collect();
    assert_eq!(changes, [["downgraded", "17-D-3"], ["added", "6-D-2"]]);
    let shown = sandbox.run(&["show", "17-D-3", "--lang", "en"]).stdout;
    assert!(shown.contains("the grid gives P0"), "{shown}");
}

#[test]
fn the_example_overrides_work_as_shipped_and_uncommented() {
    let example = include_str!("../../config/overrides.toml");
    assert_eq!(
        with("overrides.toml", example).json(&["grid", "diff", "quebec"])["changes"],
        json!([])
    );
    let lines = example.lines().map(|line| {
        line.strip_prefix('#')
            .filter(|it| !it.starts_with(' '))
            .unwrap_or(line)
    });
    let sandbox = with("overrides.toml", &lines.collect::<Vec<_>>().join("\n"));
    assert_eq!(sandbox.json(&["show", "36A1"])["protocol_en"], "Pandemic");
    assert!(
        sandbox.json(&["show", "6D2A"])["descriptor_en"]
            .as_str()
            .unwrap()
            .ends_with("BREATHS (Asthma)")
    );
    assert_eq!(sandbox.json(&["show", "17A4J"])["priority"], "P1");
    assert_eq!(
        sandbox.json(&["show", "standby2", "--grid", "victoria"])["priority"],
        "3"
    );
}

#[test]
fn the_user_s_overrides_lie_over_the_system_s() {
    let sandbox = with("overrides.toml", "[[entry]]\ncode = '6D2'\npriority = 'p0'");
    let system = sandbox.write_config("system/overrides.toml", OVERRIDES);
    let mut command = sandbox.command();
    command.env("GRILLE_SYSTEM_DIR", system.parent().unwrap());
    let output = command.args(["show", "6D2", "--json"]).output().unwrap();
    let shown: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!(shown["priority"], "P0");
}

#[test]
fn faulty_overrides_stop_the_lookup_and_name_the_line() {
    for (from, to, expected) in [
        (
            "\"P3\"",
            "\"P9\"",
            "line 11: priority \"P9\" is not on the scale",
        ),
        ("17-D-3", "17-D-33", "line 10: 17-D-33 is not in the grid"),
        ("17-D-3", "6d02", "line 10: code 6-D-2 stands twice"),
        ("note", "notes", "line 12: unknown key"),
        ("format = 1", "grid = 'qebec'", "line 1: unknown grid"),
        ("format = 1", "format = 2", "newer grille"),
    ] {
        fails(
            &with("overrides.toml", &OVERRIDES.replace(from, to)),
            &["show", "1-D-1"],
            expected,
        );
    }
}

#[test]
fn an_own_grid_is_listed_checked_and_used() {
    let sandbox = with("grids/centre.toml", GRID);
    let shown = sandbox.json(&["show", "17D3", "--grid", "centre"]);
    assert_eq!(
        [&shown["priority"], &shown["otrc_minutes"]],
        [&json!("Rouge"), &json!(8)]
    );
    assert_eq!(sandbox.json(&["grid", "list"])[4]["edition"], "2025");
    let checked = sandbox.json(&["grid", "check", "centre"]);
    assert_eq!(checked["missing_priorities"], json!(["17-D-3G"]));
    assert_eq!(checked["skipped_codes"], json!(["17-D-1", "17-D-2"]));
    assert_eq!(checked["bare_priorities"], json!(["Vert"]));
}

#[test]
fn a_broken_own_grid_is_never_replaced_by_a_built_in_one() {
    for (contents, expected) in [
        (
            GRID.replace("priority = \"Vert\"", "priority = \"Bleu\""),
            "centre.toml, line 32",
        ),
        (GRID.replace("\"red\"", "red"), "centre.toml, line 9"),
        (GRID.replace("format = 1", "format = 2"), "newer grille"),
        (
            GRID.split("[[protocol]]").next().unwrap().to_owned(),
            "no entries",
        ),
    ] {
        let sandbox = with("grids/centre.toml", &contents);
        sandbox.write_config("grille.toml", "grid = 'centre'");
        fails(&sandbox, &["show", "17D3"], expected);
        let listed = sandbox.run(&["grid", "list"]);
        assert!(
            listed.status == 2 && listed.stdout.contains("victoria"),
            "{listed:?}"
        );
    }
}

#[test]
fn an_id_neither_leaves_the_folder_nor_shadows_a_built_in_grid() {
    fails(
        &with("centre.toml", GRID),
        &["show", "17D3", "--grid", "../centre"],
        "cannot name a grid",
    );
    fails(
        &with("grids/quebec.toml", GRID),
        &["show", "17D3"],
        "name of a built-in grid",
    );
}

#[test]
fn an_edition_that_stops_sending_a_vehicle_is_a_downgrade() {
    let sandbox = with("grids/centre.toml", GRID);
    let revised = GRID.replace(
        r#"priority = "Vert""#,
        r#"priority = "Vert", dispatch = false"#,
    );
    sandbox.write_config("grids/next.toml", revised.replace("\"centre\"", "\"next\""));
    let change = &sandbox.json(&["grid", "diff", "centre", "next"])["changes"][0];
    assert_eq!([&change["kind"], &change["code"]], ["downgraded", "17-A-1"]);
    let sent = ["before", "after"].map(|side| &change[side]["vehicle_sent"]);
    assert_eq!(sent, [true, false]);
    let back = sandbox.run(&["grid", "diff", "next", "centre", "--lang", "en"]);
    for expected in ["Upgraded", "Vert (no dispatch) → Vert"] {
        assert!(back.stdout.contains(expected), "{back:?}");
    }
}
