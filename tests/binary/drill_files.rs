//! What the drills read and write: a trainer's cases, and the history.

use std::fs;

use rusqlite::Connection;
use serde_json::json;

use crate::drill::Player;
use crate::harness::keys::{ENTER, ctrl};
use crate::harness::{Sandbox, Signal};

const RECALL: &str = "--kind recall --priority P3 --length 3 --trainee a";

pub fn database(sandbox: &Sandbox) -> Connection {
    Connection::open(sandbox.state_dir().join("drills.db")).unwrap()
}

pub fn first_format() -> Sandbox {
    let sandbox = Sandbox::new();
    let fixture = include_str!("../fixtures/drills-1.sql");
    database(&sandbox).execute_batch(fixture).unwrap();
    sandbox
}

#[track_caller]
fn refusal(sandbox: &Sandbox, args: &str) -> String {
    let output = sandbox.run(&Vec::from_iter(
        "drill --lang en".split(' ').chain(args.split(' ')),
    ));
    assert_eq!(output.status, 2, "{output:?}");
    output.stderr
}

fn answers(sandbox: &Sandbox) -> u64 {
    let report = sandbox.json(&["drill", "report", "--trainee", "a"]);
    report[0]["answers"].as_u64().unwrap_or(0)
}

#[test]
fn an_answer_outlives_a_killed_console_and_a_missed_item_comes_back_first() {
    let sandbox = Sandbox::new();
    let player = Player::start(&sandbox, RECALL);
    let subject = |player: &Player| player.console.text().lines().nth(4).unwrap().to_owned();
    let (missed, (digits, right)) = (subject(&player), player.choices());
    player.press(&digits[right + 1]);
    player.console.wait_until(|_| answers(&sandbox) == 1);
    player.console.signal(Signal::SIGKILL);

    assert!(missed.contains('-'), "{missed}");
    assert_eq!(subject(&Player::start(&sandbox, RECALL)), missed);
}

#[test]
fn a_locked_history_does_not_hold_up_the_drill_and_loses_nothing() {
    let sandbox = first_format();
    let lock = database(&sandbox);
    lock.execute_batch("PRAGMA journal_mode = WAL; BEGIN IMMEDIATE")
        .unwrap();
    let mut player = Player::start(&sandbox, RECALL);
    player.press(&format!("1{ENTER}1{ENTER}"));
    player.console.wait_for("3/3");
    player.console.wait_for("Results are not being saved");
    drop(lock);
    player.console.wait_gone("Results are not being saved");
    player.console.send(ctrl('q'));
    assert!(player.console.wait_exit().success());
    assert_eq!(answers(&sandbox), 2);
}

#[test]
fn answers_that_the_history_refuses_to_the_end_wait_on_disk_and_are_saved_once() {
    let sandbox = first_format();
    sandbox.json(&["drill", "report", "--all"]);
    let lock = database(&sandbox);
    lock.execute_batch("BEGIN IMMEDIATE").unwrap();
    let mut player = Player::start(&sandbox, RECALL);
    player.press("1 1");
    player.console.send(ctrl('q'));
    player.console.wait_for("answers waiting: 2");
    assert!(!player.console.wait_exit().success());
    assert_eq!(answers(&sandbox), 2);
    drop(lock);

    let waiting = || {
        let files = sandbox
            .state_dir()
            .read_dir()
            .unwrap()
            .map(|it| it.unwrap().path());
        Vec::from_iter(files.filter(|it| it.to_string_lossy().contains("drills-unsaved-")))
    };
    let file = waiting().remove(0);
    fs::copy(&file, file.with_file_name("drills-unsaved-copy.json")).unwrap();
    let mut player = Player::start(&sandbox, RECALL);
    player.press("1");
    player.console.send(ctrl('q'));
    assert!(player.console.wait_exit().success());
    assert_eq!((answers(&sandbox), waiting().len()), (3, 0));
}

#[test]
fn unsaved_answers_in_the_first_format_are_read_and_a_newer_file_is_refused() {
    let sandbox = Sandbox::new();
    let fixture = include_str!("../fixtures/drills-unsaved-1.json");
    let path = sandbox.state_dir().join("drills-unsaved-0.json");
    fs::write(&path, fixture).unwrap();
    let report = &sandbox.json(&["drill", "report", "--trainee", "a"])[0];
    assert_eq!(
        json!([report["recognition_ms"], report["sittings"][0]["away_ms"]]),
        json!([1500, 12000])
    );
    fs::write(&path, fixture.replace("\"format\": 1", "\"format\": 2")).unwrap();
    assert!(refusal(&sandbox, "report").contains("newer"));
}

#[test]
fn a_newer_history_is_refused_untouched_and_the_drill_goes_on() {
    let sandbox = first_format();
    database(&sandbox)
        .pragma_update(None, "user_version", 3)
        .unwrap();
    let bytes = || fs::read(sandbox.state_dir().join("drills.db")).unwrap();
    let before = bytes();
    assert!(refusal(&sandbox, "report").contains("newer"));

    let mut player = Player::start(&sandbox, RECALL);
    player.press("1");
    player.console.wait_for("Results are not being saved");
    player.console.send(ctrl('q'));
    assert!(!player.console.wait_exit().success());
    assert_eq!(bytes(), before);
}

#[test]
fn each_fault_of_a_trainers_cases_is_named_with_its_line() {
    let sandbox = Sandbox::new();
    let case =
        |id, answer| format!("[[case]]\nid = \"{id}\"\nanswer = \"{answer}\"\nfr = \"Allô\"\n");
    let cases = [
        ("a", "17 b 3 g"),
        ("a", "17-B-3"),
        ("b", "6-D-2"),
        ("c", "17-A-4J"),
        ("d", "28-C-1"),
        ("e", "17-B-3Z"),
    ];
    let cases = cases.map(|(id, answer)| case(id, answer)).concat();
    sandbox.write_config(
        "cases.toml",
        format!("format = 1\ngrid = \"quebec\"\n{cases}"),
    );
    let faults = refusal(&sandbox, "--kind lookup");
    let expected = [
        "line 8: another case already has the id",
        "line 13: 6-D-2: This copy of the grid lacks protocol 6",
        "line 17: 17-A-4J has no printed priority",
        "line 21: 28-C-1 has a priority only with a suffix",
        "line 25: This copy of the grid lacks code 17-B-3Z",
    ];
    assert_eq!(faults.lines().count(), expected.len(), "{faults}");
    for (fault, expected) in faults.lines().zip(expected) {
        assert!(
            fault.contains(&format!("cases.toml, {expected}")),
            "{fault}"
        );
    }
    assert_eq!(refusal(&sandbox, "--exam"), faults);
}

#[test]
fn a_file_of_cases_is_checked_and_a_newer_one_refused() {
    let sandbox = Sandbox::new();
    let fixture = include_str!("../fixtures/cases-1.toml");
    let path = sandbox.write_config("cases.toml", fixture);
    let checked = sandbox.json(&["drill", "check"]);
    assert_eq!(
        checked,
        json!([{"file": path, "grid": "quebec", "cases": 2}])
    );
    assert!(refusal(&sandbox, "--grid samu --cases config/cases.toml").contains("--grid quebec"));
    sandbox.write_config("cases.toml", fixture.replace("\"quebec\"", "\"QUEBEC\""));
    assert_eq!(sandbox.json(&["drill", "check"]), checked);
    sandbox.write_config("cases.toml", fixture.replace("format = 1", "format = 2"));
    assert!(refusal(&sandbox, "check").contains("newer"));
}

#[test]
fn an_impossible_drill_is_refused_at_the_prompt() {
    let sandbox = Sandbox::new();
    for (args, cause) in [
        ("--protocol 35", "unknown protocol \"35\""),
        ("--priority P9", "unknown priority \"P9\""),
        ("--priority P33", "the choices are P0, P1"),
        ("--protocol 6 --priority P7", "no question matches"),
        ("--missed", "has missed no code"),
        ("--code 17-B-9", "lacks code 17-B-9"),
        ("--kind shift,recall", "cannot be mixed"),
        ("--kind recall --grid samu", "no priorities"),
        ("--against victoria", "not an edition"),
        ("--against quebek", "quebec"),
        ("--exam report", "do not go with report"),
        ("--trainee a report --all", "not both"),
        ("--length 0", "1..=500"),
        ("--time-limit 0", "--time-limit"),
    ] {
        let said = refusal(&sandbox, args);
        assert!(said.contains(cause), "{args}: {said}");
    }
}
