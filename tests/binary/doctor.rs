//! `grille doctor`: each fault is found, under its own check, with a fix.

use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::process::Command;

use serde_json::Value;

use crate::harness::{Output, Sandbox};

/// The findings of a run that have this status, as "check: detail → fix".
fn found(command: &mut Command, status: &str) -> Vec<String> {
    let output = Output::of(command.args(["doctor", "--json", "--lang", "en"]));
    let report: Value = serde_json::from_str(&output.stdout).unwrap();
    assert_eq!(output.status, if report["ok"] == true { 0 } else { 2 });
    let checks = report["checks"].as_array().unwrap().iter();
    let said = checks.filter(|it| it["status"] == status).map(|it| {
        let [check, detail, fix] = ["check", "detail", "fix"].map(|key| it[key].as_str().unwrap());
        format!("{check}: {detail} → {fix}")
    });
    said.collect()
}

/// The one fault that the sandbox has, which must fall under `check` and mention `words`.
#[track_caller]
fn only_fault(sandbox: &Sandbox, check: &str, words: &str) -> String {
    let mut faults = found(&mut sandbox.command(), "fault");
    assert!(
        matches!(&faults[..], [it] if it.starts_with(check) && it.contains(words)),
        "{faults:#?}"
    );
    faults.remove(0)
}

fn chmod(path: &Path, mode: u32) {
    fs::set_permissions(path, Permissions::from_mode(mode)).unwrap();
}

/// A sandbox whose system settings name its state folder as the room's.
fn server() -> Sandbox {
    let sandbox = Sandbox::new();
    let system = sandbox.path().join("system");
    fs::create_dir(&system).unwrap();
    let settings = format!("state_dir = {:?}", sandbox.state_dir());
    fs::write(system.join("grille.toml"), settings).unwrap();
    chmod(&system, 0o755);
    chmod(&system.join("grille.toml"), 0o644);
    chmod(&sandbox.state_dir(), 0o2770);
    sandbox
}

#[test]
fn a_first_run_is_sound_and_nothing_is_made() {
    let sandbox = Sandbox::new();
    fs::remove_dir(sandbox.state_dir()).unwrap();
    let mut console = sandbox.launch(&["doctor"]).size(120, 40).start();
    assert!(console.wait_exit().success());
    let text = console.text();
    assert!(
        text.lines()
            .all(|line| line.is_empty() || line.starts_with("ok")),
        "{text}"
    );
    assert!(
        text.contains("120×40, 256 couleurs") && text.contains("America/Toronto"),
        "{text}"
    );
    assert!(!sandbox.state_dir().exists());
}

#[test]
fn a_poor_terminal_locale_or_zone_is_named() {
    let sandbox = Sandbox::new();
    for (name, value, expected, status) in [
        ("TERM", "dumb", "TERM=xterm-256color", 2),
        ("TERM", "xterm", "80×24", 0),
        ("LC_ALL", "C", "LC_ALL=C.UTF-8", 0),
        ("TZ", "UTC", "set-timezone", 0),
        ("TZ", "America/Montréal", "fuseau horaire inconnu", 2),
    ] {
        let mut console = sandbox
            .launch(&["doctor"])
            .size(200, 23)
            .env(name, value)
            .start();
        assert_eq!(console.wait_exit().exit_code(), status, "{value}");
        console.wait_for(expected);
    }
}

#[test]
fn each_broken_file_is_one_fault_under_its_own_check() {
    for (check, file, contents, words) in [
        ("settings", "grille.toml", "\nlangage = 'en'", "line 2"),
        (
            "grid",
            "grille.toml",
            "grid = 'quebek'",
            "did you mean \"quebec\"",
        ),
        ("grid", "grids/ours.toml", "format = 99", "ours.toml"),
        ("overrides", "overrides.toml", "[", "overrides.toml, line 1"),
        ("lexicon", "lexicon.toml", "[", "lexicon.toml, line 1"),
        ("cases", "cases.toml", "[", "cases.toml, line 1"),
    ] {
        let sandbox = Sandbox::new();
        sandbox.write_config(file, contents);
        only_fault(&sandbox, check, words);
    }
}

#[test]
fn a_damaged_database_is_reported_and_left_as_it_is() {
    for file in ["calls.db", "drills.db"] {
        let sandbox = Sandbox::new();
        sandbox.json(&["calls", "open", "10-C-1"]);
        assert_eq!(found(&mut sandbox.command(), "fault"), [""; 0]);
        let database = sandbox.state_dir().join(file);
        fs::write(&database, "not a database").unwrap();
        assert!(only_fault(&sandbox, "database", file).contains("backup"));
        assert_eq!(fs::read_to_string(database).unwrap(), "not a database");
    }
}

#[test]
fn a_state_folder_that_a_room_cannot_share_is_a_fault() {
    let sandbox = server();
    chmod(&sandbox.state_dir(), 0o770);
    only_fault(&sandbox, "permissions", "setup.sh");

    let sandbox = Sandbox::new();
    fs::remove_dir(sandbox.state_dir()).unwrap();
    fs::write(sandbox.state_dir(), "").unwrap();
    only_fault(&sandbox, "state", "is not a folder");
}

#[test]
fn a_folder_whose_files_go_to_its_group_is_not_called_private() {
    let sandbox = Sandbox::new();
    chmod(&sandbox.state_dir(), 0o2720);
    sandbox.json(&["calls", "open", "10-C-1"]);
    let database = sandbox.state_dir().join("calls.db").metadata().unwrap();
    assert_eq!(database.permissions().mode() & 0o777, 0o660);
    let report = sandbox.run(&["doctor", "--lang", "en"]).stdout;
    assert!(!report.contains("private"), "{report}");
    only_fault(&sandbox, "permissions", "chmod ug+rwx");
}

#[test]
fn the_command_named_for_wrong_permissions_puts_them_right() {
    for (path, mode, words) in [
        ("state", 0o2777, "anyone can write"),
        ("state", 0o2730, "chmod ug+rwx"),
        ("state/calls.db", 0o600, "must be open to the group"),
        ("system/grille.toml", 0o600, "dispatchers cannot read"),
        ("system/grille.toml", 0o666, "dispatchers can change"),
    ] {
        let sandbox = server();
        sandbox.json(&["calls", "open", "10-C-1"]);
        chmod(&sandbox.path().join(path), mode);
        let fault = only_fault(&sandbox, "permissions", words);
        let (_, fix) = fault.split_once(" → ").unwrap();
        assert!(
            Command::new("sh")
                .args(["-c", fix])
                .status()
                .unwrap()
                .success()
        );
        assert_eq!(found(&mut sandbox.command(), "fault"), [""; 0], "{fix}");
    }
}

#[test]
fn a_user_who_is_off_the_shared_board_is_told() {
    let sandbox = server();
    let is_told = |command: &mut Command| {
        (found(command, "warning").iter()).any(|it| it.contains("not to the shared board"))
    };
    assert!(!is_told(&mut sandbox.command()));
    sandbox.write_config("grille.toml", "state_dir = 'mine'");
    assert!(is_told(sandbox.command().env_remove("GRILLE_STATE_DIR")));
}
