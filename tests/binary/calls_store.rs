//! The journal under races, kills, damage and other people's permissions.

use std::collections::HashSet;
use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::ExitStatusExt;
use std::path::{Path, PathBuf};
use std::process::{Child, Stdio};
use std::thread;
use std::time::Instant;

use rusqlite::Connection;
use serde_json::{Value, json};

use crate::calls::{calls, column, refusal};
use crate::harness::{BINARY, Sandbox};

const WRITERS: usize = 20;

pub fn database(sandbox: &Sandbox) -> PathBuf {
    sandbox.state_dir().join("calls.db")
}

pub fn chmod(path: &Path, mode: u32) {
    fs::set_permissions(path, Permissions::from_mode(mode)).unwrap();
}

fn mode(path: &Path) -> u32 {
    path.metadata().unwrap().permissions().mode() & 0o7777
}

fn spawn(sandbox: &Sandbox, args: &[&str]) -> Child {
    let mut command = sandbox.command();
    command.args(["--json", "calls"]).args(args);
    command
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

/// Opens calls one after another, and gives those that were acknowledged and the number of kills.
/// A doomed writer kills every other process, each later in its life than the one before.
fn write(sandbox: &Sandbox, writer: usize) -> (Vec<Value>, usize) {
    let (mut acknowledged, mut kills) = (Vec::new(), 0);
    let mut lifetime = std::time::Duration::ZERO;
    for round in 0..8 {
        let started = Instant::now();
        let mut child = spawn(
            sandbox,
            &["open", "P5", "--note", &format!("{writer}/{round}")],
        );
        let doomed = writer.is_multiple_of(3) && round % 2 == 0;
        if doomed {
            thread::sleep(lifetime * (round + 4) / 10);
            child.kill().unwrap();
        }
        let output = child.wait_with_output().unwrap();
        assert_eq!(String::from_utf8_lossy(&output.stderr), "");
        acknowledged.extend(serde_json::from_slice::<Value>(&output.stdout));
        kills += usize::from(output.status.signal().is_some());
        if !doomed {
            assert!(output.status.success());
            lifetime = started.elapsed();
        }
    }
    (acknowledged, kills)
}

#[test]
fn twenty_writers_with_a_third_killed_lose_no_acknowledged_call() {
    let sandbox = &Sandbox::new();
    fs::remove_dir(sandbox.state_dir()).unwrap();
    let (acknowledged, kills): (Vec<_>, Vec<_>) = thread::scope(|scope| {
        let writers = Vec::from_iter((0..WRITERS).map(|n| scope.spawn(move || write(sandbox, n))));
        writers.into_iter().map(|it| it.join().unwrap()).unzip()
    });
    assert!(kills.iter().sum::<usize>() >= WRITERS / 3);
    let key = |call: &Value| {
        (
            call["id"].to_string(),
            call["note"].to_string(),
            call["deadline"].to_string(),
        )
    };
    let listed = calls(sandbox, "list");
    let stored: HashSet<_> = listed.as_array().unwrap().iter().map(key).collect();
    for call in acknowledged.concat() {
        assert!(stored.contains(&key(&call)), "{call} was lost");
    }
    assert!(
        !stored.iter().any(|(_, note, _)| note == "null"),
        "half a call was kept"
    );
    let db = Connection::open(database(sandbox)).unwrap();
    assert_eq!(
        db.query_row("PRAGMA integrity_check", [], |row| row.get(0)),
        Ok("ok".to_owned())
    );
}

#[test]
fn of_many_who_assign_one_call_at_once_one_wins() {
    let sandbox = Sandbox::new();
    calls(&sandbox, "open P2");
    let racers = Vec::from_iter((0..8).map(|_| spawn(&sandbox, &["assign", "1"])));
    let outputs = racers.into_iter().map(|it| it.wait_with_output().unwrap());
    let told = outputs.filter(|it| String::from_utf8_lossy(&it.stderr).contains("déjà affecté"));
    assert_eq!(told.count(), 7);
    assert_eq!(calls(&sandbox, "show 1")["version"], 2);
}

#[test]
fn a_damaged_foreign_or_newer_file_is_refused_untouched() {
    type Spoil = fn(&Path);
    fn sql(path: &Path, sql: &str) {
        Connection::open(path).unwrap().execute_batch(sql).unwrap();
    }
    let cases: [(Spoil, &str); 5] = [
        (|path| fs::write(path, [0x55; 9000]).unwrap(), "damaged"),
        (|path| fs::write(path, "").unwrap(), "damaged"),
        (
            |path| fs::write(path, &fs::read(path).unwrap()[..6000]).unwrap(),
            "damaged",
        ),
        (|path| sql(path, "PRAGMA application_id = 7"), "damaged"),
        (|path| sql(path, "PRAGMA user_version = 99"), "newer grille"),
    ];
    for (spoil, expected) in cases {
        let sandbox = Sandbox::new();
        calls(&sandbox, "open P5");
        spoil(&database(&sandbox));
        let before = fs::read(database(&sandbox)).unwrap();
        for words in ["open P5", "list", "purge --before 2020-01-01"] {
            let message = refusal(&sandbox, words);
            assert!(
                message.contains(expected) && message.contains("calls.db"),
                "{message}"
            );
        }
        assert!(fs::read(database(&sandbox)).unwrap() == before);
        assert_eq!(sandbox.json(&["show", "9E1"])["priority"], "P0");
    }
}

#[test]
fn a_read_only_journal_can_be_read_and_names_its_fix() {
    let sandbox = Sandbox::new();
    calls(&sandbox, "open P5");
    chmod(&database(&sandbox), 0o400);
    let message = refusal(&sandbox, "close 1");
    assert!(
        message.contains("read-only") && message.contains("chmod"),
        "{message}"
    );
    assert_eq!(column(&calls(&sandbox, "list"), "id"), json!([1]));
}

#[test]
fn files_follow_their_folder_whatever_the_umask() {
    for (umask, shared, folder, file) in
        [("000", false, 0o700, 0o600), ("077", true, 0o2770, 0o660)]
    {
        let sandbox = Sandbox::new();
        match shared {
            true => chmod(&sandbox.state_dir(), folder),
            false => fs::remove_dir(sandbox.state_dir()).unwrap(),
        }
        let script = format!("umask {umask}; exec \"$0\" calls open P5");
        let mut shell = std::process::Command::new("/bin/sh");
        shell.envs(
            sandbox
                .command()
                .get_envs()
                .filter_map(|(name, value)| Some((name, value?))),
        );
        assert!(
            shell
                .args(["-c", &script, BINARY])
                .output()
                .unwrap()
                .status
                .success()
        );
        assert_eq!(
            (mode(&sandbox.state_dir()), mode(&database(&sandbox))),
            (folder, file)
        );
    }
}

#[test]
fn a_file_closed_to_its_group_is_reported_with_the_fix() {
    let sandbox = Sandbox::new();
    calls(&sandbox, "open P5");
    chmod(&sandbox.state_dir(), 0o2770);
    let output = sandbox.run(&["calls", "list"]);
    assert!(
        output.status == 0 && output.stderr.contains("chmod 660"),
        "{output:?}"
    );
}

#[test]
fn a_backup_taken_during_a_write_restores_the_board_and_overwrites_nothing() {
    let (sandbox, restored) = (Sandbox::new(), Sandbox::new());
    calls(&sandbox, "open P5");
    let writer = Connection::open(database(&sandbox)).unwrap();
    writer.execute_batch("SELECT 1 FROM calls").unwrap();
    calls(&sandbox, "open P7");
    writer.execute_batch("BEGIN IMMEDIATE").unwrap();
    calls(&sandbox, "backup copy.db");
    assert!(refusal(&sandbox, "backup copy.db").contains("already exists"));
    assert_eq!(mode(&sandbox.path().join("copy.db")), 0o600);

    fs::copy(sandbox.path().join("copy.db"), database(&restored)).unwrap();
    chmod(&database(&restored), 0o644);
    assert_eq!(calls(&restored, "list"), calls(&sandbox, "list"));
    assert_eq!(mode(&database(&restored)), 0o600);
}

/// A journal written in this version of the format, with every kind of event that it added.
pub fn format(version: usize) -> Sandbox {
    const FIXTURES: [&str; 2] = [
        include_str!("../fixtures/calls-1.sql"),
        include_str!("../fixtures/calls-2.sql"),
    ];
    let sandbox = Sandbox::new();
    let db = Connection::open(database(&sandbox)).unwrap();
    db.execute_batch(FIXTURES[version - 1]).unwrap();
    sandbox
}

#[test]
fn the_second_format_is_read() {
    let all = calls(&format(2), "export");
    assert_eq!(
        column(&all, "status"),
        json!(["received", "withdrawn", "assigned"])
    );
    assert_eq!(column(&all, "units"), json!([[], [], ["412"]]));
    assert_eq!(column(&all, "joined_to"), json!([null, 1, null]));
    assert_eq!(all[0]["note"], "porte arrière · code 12 · chien");
}

#[test]
fn the_first_format_is_still_read() {
    let sandbox = format(1);
    let all = calls(&sandbox, "export");
    assert_eq!(column(&all, "priority"), json!(["P3", "P6", "P2E", "P1"]));
    assert_eq!(
        column(&all, "status"),
        json!(["closed", "received", "cancelled", "withdrawn"])
    );
    assert_eq!(all[1]["deadline"], "2026-01-16T09:00:00-05:00");
    assert_eq!(calls(&sandbox, "open P5")["id"], 5);
}

#[test]
fn a_purge_erases_ended_calls_and_their_notes() {
    let sandbox = format(1);
    assert!(refusal(&sandbox, "purge --before 2999-01-01").contains("future"));
    assert_eq!(
        calls(&sandbox, "purge --before 2026-02-01 --dry-run")["calls"],
        3
    );
    assert_eq!(calls(&sandbox, "purge --before 2026-02-01")["calls"], 3);
    assert_eq!(column(&calls(&sandbox, "export"), "id"), json!([2]));
    let bytes = fs::read(database(&sandbox)).unwrap();
    assert!(!String::from_utf8_lossy(&bytes).contains("porte arrière"));
}
