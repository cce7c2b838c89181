//! The board on real terminals: several consoles, dropped links, and a database that fails.

use std::fs;

use rusqlite::Connection;
use serde_json::json;

use crate::calls::{calls, column};
use crate::calls_store::{chmod, database};
use crate::harness::{Console, Sandbox, Signal, keys};

fn console(sandbox: &Sandbox) -> Console {
    let console = sandbox.console(&[]);
    console.wait_for("Tapez quelques lettres");
    console
}

fn lock(sandbox: &Sandbox) -> Connection {
    calls(sandbox, "list");
    let holder = Connection::open(database(sandbox)).unwrap();
    holder.execute_batch("BEGIN IMMEDIATE").unwrap();
    holder
}

#[test]
fn consoles_and_the_command_line_share_a_board() {
    let sandbox = Sandbox::new();
    let (taker, dispatcher) = (console(&sandbox), console(&sandbox));
    taker.send("9e1\r");
    dispatcher.wait_for("AFFECTER");
    dispatcher.wait_until(|_| dispatcher.raw().contains(&b'\x07'));
    dispatcher.send(format!("{}\r", keys::F3));
    dispatcher.wait_for("Affecter un véhicule");
    dispatcher.send("\r412\r");
    taker.wait_gone("AFFECTER");
    dispatcher.wait_for("Appel #1 : affecté : 412");
    sandbox.json(&["calls", "edit", "1", "--note", "x\x1b]0;titre\x07y"]);
    dispatcher.wait_for("Note : x ]0;titre y");
    calls(&sandbox, "close 1");
    dispatcher.wait_for("Aucun appel ouvert");
}

#[test]
fn a_killed_console_comes_back_with_the_same_deadline() {
    let sandbox = Sandbox::new();
    let mut first = console(&sandbox);
    first.send("10c1\r");
    first.wait_for("Appel #1 : ouvert");
    first.send("chute");
    first.signal(Signal::SIGKILL);
    first.wait_exit();
    let deadline = calls(&sandbox, "show 1")["deadline"].take();
    let second = console(&sandbox);
    second.send(keys::F3);
    second.wait_for("Échéance");
    second.wait_for(&deadline.as_str().unwrap()[11..16]);
}

#[test]
fn quitting_at_once_still_saves_the_call() {
    let sandbox = Sandbox::new();
    let mut console = console(&sandbox);
    console.send("10c1\r\x11");
    assert!(console.wait_exit().success());
    assert_eq!(column(&calls(&sandbox, "list"), "code"), json!(["10-C-1"]));
}

#[test]
fn a_locked_database_stops_neither_lookup_nor_the_clock() {
    let sandbox = Sandbox::new();
    let holder = lock(&sandbox);
    let console = console(&sandbox);
    console.send("10c1\r");
    console.wait_for("#?  P3");
    console.send("17d3");
    console.wait_for("Inconscience");
    console.wait_for("verrouille la base");
    assert!(!console.text().contains("ouvert en"));
    drop(holder);
    console.wait_for("#1  P3");
    console.wait_gone("NON ENREGISTRÉ");
}

#[test]
fn a_call_that_was_never_saved_outlives_its_console() {
    let endings: [fn(&mut Console); 2] = [Console::hang_up, |it| it.signal(Signal::SIGKILL)];
    for end in endings {
        let sandbox = Sandbox::new();
        let holder = lock(&sandbox);
        let mut first = console(&sandbox);
        first.send("10c1\r");
        first.wait_for("sur cette console : 1");
        end(&mut first);
        first.wait_exit();
        drop(holder);
        console(&sandbox).wait_for("#1  P3  10-C-1 2");
        assert_eq!(column(&calls(&sandbox, "list"), "id"), json!([1]));
    }
}

#[test]
fn a_read_only_database_shows_its_calls_and_recovers_once_mended() {
    let sandbox = Sandbox::new();
    calls(&sandbox, "open P5");
    chmod(&database(&sandbox), 0o400);
    let console = console(&sandbox);
    console.wait_for("lecture seule");
    console.wait_for("#1  P5");
    console.send("10c1\r");
    console.wait_for("#?  P3");
    for file in fs::read_dir(sandbox.state_dir()).unwrap().flatten() {
        if file.file_name().to_string_lossy().starts_with("calls.db") {
            chmod(&file.path(), 0o600);
        }
    }
    console.wait_for("#2  P3");
}

#[test]
fn a_damaged_database_is_left_as_it_is_and_quitting_says_what_is_unsaved() {
    let sandbox = Sandbox::new();
    fs::write(database(&sandbox), [0x55; 9000]).unwrap();
    let mut console = console(&sandbox);
    console.wait_for("endommagée");
    console.send("10c1\r\x11");
    assert!(!console.wait_exit().success());
    console.wait_for("ouvert en P3 10-C-1");
    assert!(fs::read(database(&sandbox)).unwrap() == [0x55; 9000]);
}
