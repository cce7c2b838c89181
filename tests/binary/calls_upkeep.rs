//! Backup, restore, purge, export of a long journal, and changes that wait in a spool.

use std::fs::{self, File};
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::Stdio;

use rusqlite::Connection;
use serde_json::json;

use crate::calls::{calls, column, refusal};
use crate::calls_store::{chmod, database, format};
use crate::harness::Sandbox;

fn names(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).unwrap().flatten();
    let mut names: Vec<_> = entries
        .map(|it| it.file_name().into_string().unwrap())
        .collect();
    names.sort();
    names
}

#[test]
fn a_read_only_journal_of_the_first_format_is_backed_up_to_one_plain_file() {
    let (sandbox, restored) = (format(1), Sandbox::new());
    chmod(&database(&sandbox), 0o400);
    let before = fs::read(database(&sandbox)).unwrap();
    let file = calls(&sandbox, "backup copies/")["file"].take();
    let file = sandbox.path().join(file.as_str().unwrap());
    calls(&restored, &format!("restore {}", file.display()));
    assert_eq!(calls(&restored, "export"), calls(&sandbox, "export"));
    assert!(fs::read(database(&sandbox)).unwrap() == before);

    let copy = Connection::open(&file).unwrap();
    assert_eq!(
        copy.query_row("PRAGMA journal_mode", [], |row| row.get(0)),
        Ok("delete".to_owned())
    );
    assert_eq!(names(file.parent().unwrap()).len(), 1);
}

#[test]
fn rotation_deletes_only_old_backups_and_only_after_a_new_one() {
    let sandbox = Sandbox::new();
    let folder = sandbox.path().join("copies");
    fs::create_dir(&folder).unwrap();
    let old = [
        "calls-20200101T000000Z.db",
        "calls-29990101T000000Z.db",
        "calls-mine.db",
    ];
    old.iter()
        .for_each(|name| drop(File::create(folder.join(name))));
    assert!(refusal(&sandbox, "backup copies --keep 1").contains("no journal"));
    assert_eq!(
        (names(&folder).len(), names(&sandbox.state_dir()).len()),
        (3, 0)
    );
    calls(&sandbox, "open P5");
    assert_eq!(calls(&sandbox, "backup copies --keep 2")["deleted"], 1);
    assert_eq!(names(&folder)[1..], old[1..]);
}

#[test]
fn a_file_that_is_no_sound_backup_restores_nothing() {
    let sandbox = format(1);
    calls(&sandbox, "backup good.db");
    let (before, good) = (
        calls(&sandbox, "export"),
        fs::read(sandbox.path().join("good.db")).unwrap(),
    );
    let write = |name: &str, bytes: &[u8]| fs::write(sandbox.path().join(name), bytes).unwrap();
    write("empty.db", b"");
    write("text.db", b"id;code\n1;17-D-3\n");
    write("cut.db", &good[..good.len() / 2]);
    for (name, sql) in [
        (
            "event.db",
            "INSERT INTO events VALUES (4, 9, 'x', 'x', 'x')",
        ),
        ("foreign.db", "PRAGMA application_id = 7"),
        ("newer.db", "PRAGMA user_version = 99"),
    ] {
        write(name, &good);
        Connection::open(sandbox.path().join(name))
            .unwrap()
            .execute_batch(sql)
            .unwrap();
    }
    for name in [
        "empty.db",
        "text.db",
        "cut.db",
        "event.db",
        "foreign.db",
        "newer.db",
        "state",
        "state/calls.db",
    ] {
        let message = refusal(&sandbox, &format!("restore {name}"));
        assert!(
            message.contains(name) && message.contains("nothing was"),
            "{message}"
        );
    }
    assert!(refusal(&sandbox, "restore good.db --drills").contains("drills' history"));
    assert_eq!(calls(&sandbox, "export"), before);
    assert_eq!(names(&sandbox.state_dir()), ["calls.db"]);
}

#[test]
fn a_restore_sets_a_damaged_journal_aside_and_follows_the_folders_permissions() {
    let sandbox = format(1);
    calls(&sandbox, "backup copy.db");
    chmod(&sandbox.state_dir(), 0o2770);
    fs::write(database(&sandbox), [0x55; 9000]).unwrap();
    let kept = calls(&sandbox, "restore copy.db")["kept"][0].take();
    assert!(fs::read(kept.as_str().unwrap()).unwrap() == [0x55; 9000]);
    let listed = sandbox.run(&["calls", "list"]);
    assert!(
        listed.stdout.starts_with("#2") && listed.stderr.is_empty(),
        "{listed:?}"
    );
}

#[test]
fn a_backup_can_carry_the_drills_history() {
    let (sandbox, other) = (format(1), Sandbox::new());
    let history = Connection::open(sandbox.state_dir().join("drills.db")).unwrap();
    history
        .execute_batch(include_str!("../fixtures/drills-1.sql"))
        .unwrap();
    assert_eq!(calls(&sandbox, "backup copy.db --drills")["drills"], true);
    let answers = |path: &Path| -> i64 {
        let file = Connection::open(path).unwrap();
        file.query_row("SELECT count(*) FROM answers", [], |row| row.get(0))
            .unwrap()
    };
    let restore = format!("restore {}", sandbox.path().join("copy.db").display());
    calls(&other, &restore);
    assert!(!other.state_dir().join("drills.db").exists());
    calls(&other, &format!("{restore} --drills"));
    let kept = calls(&other, &format!("{restore} --drills"))["kept"][1].take();
    for file in [
        &other.state_dir().join("drills.db"),
        Path::new(kept.as_str().unwrap()),
    ] {
        assert_eq!(
            answers(file),
            answers(&sandbox.state_dir().join("drills.db"))
        );
    }
}

/// A journal of `count` copies of the fixture's first call, which is closed and has a note.
fn long_journal(count: u32) -> Sandbox {
    let sandbox = format(1);
    let copies = format!(
        "WITH RECURSIVE numbers (id) AS (SELECT 5 UNION ALL SELECT id + 1 FROM numbers WHERE id < {count})
         INSERT INTO calls SELECT numbers.id, received, ended FROM numbers, calls WHERE calls.id = 1;
         INSERT INTO events SELECT id, step, at, who, action FROM calls, events WHERE call = 1 AND id > 4;"
    );
    Connection::open(database(&sandbox))
        .unwrap()
        .execute_batch(&copies)
        .unwrap();
    sandbox
}

#[test]
fn a_purge_leaves_nothing_on_disk_while_a_console_is_open() {
    let sandbox = long_journal(1200);
    let console = sandbox.console(&[]);
    console.wait_for("P6");
    calls(&sandbox, "note 1 confidentiel");
    assert_eq!(calls(&sandbox, "purge --before 2026-02-01")["calls"], 1199);
    for name in names(&sandbox.state_dir()) {
        let bytes = fs::read(sandbox.state_dir().join(&name)).unwrap();
        let text = String::from_utf8_lossy(&bytes);
        for secret in ["porte arrière", "confidentiel", "26-0042"] {
            assert!(!text.contains(secret), "{secret} in {name}");
        }
    }
}

#[test]
#[cfg(target_os = "linux")]
fn an_export_starts_printing_without_holding_the_journal_in_memory() {
    let peak_kib = |count| {
        let sandbox = long_journal(count);
        calls(&sandbox, "list");
        let mut command = sandbox.command();
        let mut child = command
            .args(["calls", "export", "--json"])
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let mut output = BufReader::new(child.stdout.take().unwrap());
        output.read_line(&mut String::new()).unwrap();
        let status = fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
        drop(output);
        assert!(child.wait().unwrap().success());
        let peak = status
            .split("VmHWM:")
            .nth(1)
            .unwrap()
            .split_whitespace()
            .next();
        peak.unwrap().parse::<u64>().unwrap()
    };
    assert!(peak_kib(10_000) < peak_kib(1_000) * 3 / 2);
}

#[test]
fn list_and_doctor_tell_of_a_spool_and_list_saves_an_abandoned_one() {
    let sandbox = Sandbox::new();
    let spool = sandbox.state_dir().join("unsaved-1.json");
    fs::write(&spool, include_str!("../fixtures/unsaved-1.json")).unwrap();
    let doctor = sandbox.run(&["doctor"]);
    assert!(
        doctor.status == 2 && doctor.stdout.contains("unsaved-1.json"),
        "{doctor:?}"
    );

    let running_console = File::open(&spool).unwrap();
    running_console.lock().unwrap();
    let listed = calls(&sandbox, "list");
    assert_eq!(
        (&listed[0]["id"], &listed[0]["saved"]),
        (&json!(0), &json!(false))
    );
    assert!(
        sandbox
            .run(&["calls", "list"])
            .stdout
            .starts_with("#?  NON ENREGISTRÉ  P4")
    );

    running_console.unlock().unwrap();
    fs::write(database(&sandbox), "garbage").unwrap();
    assert!(refusal(&sandbox, "list").contains("17-A-2"));
    fs::remove_file(database(&sandbox)).unwrap();
    assert_eq!(column(&calls(&sandbox, "list"), "id"), json!([1]));
    assert!(!spool.exists());
}
