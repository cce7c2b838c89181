//! What a dispatch system relies on: safe retries, `watch`, kinds of error, and input as people type it.

use std::io::{BufRead, BufReader};
use std::process::{Child, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;
use std::{fs, thread};

use jiff::{SignedDuration, Timestamp};
use rusqlite::Connection;
use serde_json::{Value, json};

use crate::calls::{calls, column, refusal};
use crate::calls_store::database;
use crate::harness::Sandbox;

/// A running `grille calls watch --json`.
pub struct Watch(Child, Receiver<String>);

impl Watch {
    pub fn start(sandbox: &Sandbox, args: &[&str]) -> Self {
        let mut command = sandbox.command();
        command.args(["calls", "watch", "--json"]).args(args);
        let mut child = command.stdout(Stdio::piped()).spawn().unwrap();
        let (output, (sender, lines)) = (child.stdout.take().unwrap(), mpsc::channel());
        thread::spawn(move || {
            BufReader::new(output)
                .lines()
                .try_for_each(|it| sender.send(it.ok()?).ok())
        });
        Self(child, lines)
    }

    #[track_caller]
    pub fn next(&self) -> Value {
        serde_json::from_str(&self.1.recv_timeout(Duration::from_secs(60)).unwrap()).unwrap()
    }

    /// Checks the next line, as "event id action-or-due", and gives its cursor.
    #[track_caller]
    fn expect(&self, expected: &str) -> String {
        let line = self.next();
        let what = line["change"]["action"]
            .as_str()
            .or(line["call"]["due"].as_str());
        let (event, id) = (line["event"].as_str().unwrap(), &line["call"]["id"]);
        assert_eq!(
            format!("{event} {id} {}", what.unwrap_or_default()),
            expected
        );
        line["cursor"].as_str().unwrap().to_owned()
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

/// The `kind` on the last line that a failing command prints.
#[track_caller]
pub fn error_kind(sandbox: &Sandbox, words: &str) -> String {
    let output = sandbox.run(&Vec::from_iter(
        ["--json"].into_iter().chain(words.split(' ')),
    ));
    assert!(output.status != 0 && output.stdout.is_empty(), "{output:?}");
    let error: Value = serde_json::from_str(output.stderr.lines().last().unwrap()).unwrap();
    assert!(error["message"].is_string());
    error["kind"].as_str().unwrap().to_owned()
}

pub fn race_to_open_once(sandbox: &Sandbox) {
    let answers: Value = thread::scope(|scope| {
        let open = |()| scope.spawn(|| calls(sandbox, "open 10C1 --reference 26-42 --once"));
        [(); 8]
            .map(open)
            .into_iter()
            .map(|it| it.join().unwrap())
            .collect()
    });
    assert_eq!(column(&answers, "id"), json!(vec![1; 8]));
    assert_eq!(
        answers
            .as_array()
            .unwrap()
            .iter()
            .filter(|it| it["created"] == true)
            .count(),
        1
    );
    assert_eq!(column(&calls(sandbox, "list --all"), "id"), json!([1]));
}

#[test]
fn open_once_gives_the_call_that_exists_even_in_a_race_or_once_closed() {
    let sandbox = Sandbox::new();
    race_to_open_once(&sandbox);
    calls(&sandbox, "close 1");
    calls(&sandbox, "open P5 --reference 26-420");
    assert_eq!(
        calls(&sandbox, "open 10C1 --reference 26-42 --once")["status"],
        "closed"
    );
    let other = sandbox.run(&[
        "calls",
        "open",
        "9E1",
        "--reference",
        "26-42",
        "--once",
        "--json",
    ]);
    assert!(other.stderr.contains("et non en P0"), "{other:?}");
    assert_eq!(calls(&sandbox, "list --reference 26-42"), json!([]));
    assert_eq!(
        column(&calls(&sandbox, "list --reference 26-42 --all"), "id"),
        json!([1])
    );
    assert_eq!(column(&calls(&sandbox, "list --all"), "id"), json!([1, 2]));
}

#[test]
fn watch_reports_changes_and_due_calls_and_resumes_where_it_stopped() {
    let sandbox = Sandbox::new();
    calls(&sandbox, "open P8");
    let watch = Watch::start(&sandbox, &[]);
    assert_eq!(column(&watch.next()["calls"], "id"), json!([1]));
    calls(&sandbox, "open 9E1");
    watch.expect("change 2 opened");
    let cursor = watch.expect("due 2 assign_now");
    drop(watch);

    let almost_overdue = Timestamp::now() - SignedDuration::from_secs(3598);
    calls(&sandbox, &format!("open P5 --received {almost_overdue}"));
    calls(&sandbox, "assign 1");
    calls(&sandbox, "close 1");
    let watch = Watch::start(&sandbox, &["--after", &cursor]);
    watch.expect("change 3 opened");
    assert_eq!(watch.next()["call"]["status"], "assigned");
    watch.expect("change 1 closed");
    watch.expect("due 3 reevaluate");

    calls(&sandbox, "backup copy.db");
    calls(&sandbox, "restore copy.db");
    let reset = watch.next();
    assert_eq!(
        (&reset["event"], column(&reset["calls"], "id")),
        (&json!("reset"), json!([2, 3]))
    );
}

#[test]
fn watch_ends_when_its_reader_does() {
    let sandbox = Sandbox::new();
    let mut command = sandbox.command();
    let mut child = command
        .args(["calls", "watch"])
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let first = BufReader::new(child.stdout.take().unwrap()).lines().next();
    assert!(first.unwrap().unwrap().ends_with("Appels ouverts : 0"));
    assert!(child.wait().unwrap().success());
}

#[test]
fn each_error_has_its_kind() {
    let sandbox = Sandbox::new();
    assert_eq!(error_kind(&sandbox, "calls backup copy.db"), "no_journal");
    calls(&sandbox, "open P5");
    for (words, kind) in [
        ("calls open P5 --once", "usage"),
        ("calls open P5 --grid nowhere", "grid"),
        ("search chute --grid nowhere", "grid"),
        ("calls open P5 --received soon", "invalid_input"),
        ("calls watch --after 12", "invalid_input"),
        ("calls open 6D2", "needs_priority"),
        ("calls open P6", "needs_appointment"),
        ("calls close 9", "not_found"),
        ("calls show 9", "not_found"),
        ("show 99D9", "not_found"),
        ("calls unassign 1", "refused"),
        ("calls close 1 --if-version 7", "conflict"),
        ("calls backup state/calls.db", "exists"),
        ("calls restore nothing.db", "bad_backup"),
    ] {
        assert_eq!(error_kind(&sandbox, words), kind, "{words}");
    }
    fs::write(database(&sandbox), "garbage").unwrap();
    assert_eq!(error_kind(&sandbox, "calls list"), "damaged");
    sandbox.write_config("grille.toml", "database = 'mysql://x'");
    assert_eq!(error_kind(&sandbox, "calls list"), "settings");
}

#[test]
fn a_year_or_a_date_is_never_read_as_a_time() {
    let sandbox = Sandbox::new();
    for (words, expected) in [
        ("purge --before 2025", "not a full date"),
        ("purge --before 14:30", "not a full date"),
        ("purge --before 2025-01", "not a full date"),
        ("report --from 2026", "may be a year"),
        ("export --to 2026", "may be a year"),
        ("open P6 --at 2030-03-12", "time of day is missing"),
        ("open P5 --received 2020-03-12", "time of day is missing"),
    ] {
        assert!(refusal(&sandbox, words).contains(expected), "{words}");
    }
}

#[test]
fn flags_take_what_people_type() {
    let sandbox = Sandbox::new();
    let call = calls(
        &sandbox,
        "open 6D2 --priority 1 --travel 12min --grid QUÉBEC",
    );
    assert_eq!(
        (&call["priority"], &call["travel_minutes"]),
        (&json!("P1"), &json!(12))
    );
    assert_eq!(calls(&sandbox, "open 6D2 --priority 2")["priority"], "P2");
    assert_eq!(sandbox.json(&["show", "17A2 (J)"])["code"], "17-A-2J");
    let level = sandbox.json(&["show", "31d"]);
    assert_eq!(
        (&level["code"], &level["entries"][0]["code"]),
        (&json!("31-D"), &json!("31-D-1"))
    );
    assert!(sandbox.json(&["show", "6"])["notices"][0].is_string());
    assert_eq!(error_kind(&sandbox, "show 6D"), "not_found");
    let priority = sandbox.json(&["show", "p4"]);
    assert_eq!(
        (
            &priority["otrc_minutes"],
            &priority["entries"][0]["priority"]
        ),
        (&json!(60), &json!("P4"))
    );
}

#[test]
fn a_tilde_in_state_dir_is_the_home_folder() {
    let sandbox = Sandbox::new();
    sandbox.write_config("grille.toml", "state_dir = '~/board'");
    let mut command = sandbox.command();
    command
        .env_remove("GRILLE_STATE_DIR")
        .args(["calls", "open", "P5"])
        .output()
        .unwrap();
    assert!(sandbox.path().join("board/calls.db").exists() && !sandbox.path().join("~").exists());
}

#[test]
fn a_clock_that_was_set_back_is_flagged_in_the_report_and_by_doctor() {
    let (ahead, sandbox) = (Sandbox::new(), Sandbox::new());
    calls(&ahead, "open 10C1 --received 2020-01-01T00:00:00Z");
    calls(&sandbox, "list");
    let later = Timestamp::now() + SignedDuration::from_hours(4);
    let copy = format!(
        "ATTACH '{}' AS ahead; INSERT INTO calls VALUES (1, {}, NULL);
         INSERT INTO events SELECT 1, 0, '{later}', who, replace(action, '2020-01-01T00:00:00Z', '{later}')
         FROM ahead.events",
        database(&ahead).display(),
        later.as_second(),
    );
    Connection::open(database(&sandbox))
        .unwrap()
        .execute_batch(&copy)
        .unwrap();
    let doctor = sandbox.run(&["doctor", "--lang", "en"]);
    assert!(
        doctor.status == 2 && doctor.stdout.contains("deadlines are wrong: #1"),
        "{doctor:?}"
    );
    calls(&sandbox, "arrive 1");
    let totals = &calls(&sandbox, "report")["priorities"][0];
    let figures = ["clock_suspect", "within_otrc", "median_seconds"].map(|key| totals[key].clone());
    assert_eq!(figures, [json!(1), json!(0), Value::Null]);
    assert!(sandbox.run(&["calls", "report"]).stdout.contains("P3 !"));
}
