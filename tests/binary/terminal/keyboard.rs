//! Keys and pastes, as different terminals and slow links send them.

use super::{ready, row, selected, wait_query};
use crate::harness::{Sandbox, keys};

const EMPTY_FIELD: &str = "Tapez quelques lettres";
const HELP: &str = "Quoi taper";

#[test]
fn an_arrow_split_by_a_slow_link_is_still_an_arrow() {
    let sandbox = Sandbox::new();
    let console = ready(sandbox.launch(&[]));
    // However late the rest comes, it moves the selection and types nothing.
    for (pause, next) in [(0, "1 Douleur"), (10, "2 Allergies"), (300, "3 Morsures")] {
        console.send(keys::ESC);
        std::thread::sleep(std::time::Duration::from_millis(pause));
        console.send("[B");
        console.wait_until(|screen| selected(screen).contains(next));
        console.wait_for(EMPTY_FIELD);
    }
}

#[test]
fn escape_never_quits_or_deletes_a_call() {
    let sandbox = Sandbox::new();
    let call = sandbox.json(&["calls", "open", "10-C-1"]);
    let console = ready(sandbox.launch(&["chute"]));
    for screen in [keys::F2, keys::F3] {
        console.send(format!("{screen}{}", keys::ESC.repeat(5)));
    }
    console.wait_for(EMPTY_FIELD);
    console.send(format!("{}17", keys::F2));
    wait_query(&console, "17");
    assert_eq!(sandbox.json(&["calls", "list"])[0]["id"], call["id"]);
}

#[test]
fn both_backspaces_delete_and_unbound_control_keys_type_nothing() {
    let sandbox = Sandbox::new();
    let console = ready(sandbox.launch(&["chutexy"]));
    console.send("\x08");
    wait_query(&console, "chutex");
    console.send(keys::BACKSPACE);
    wait_query(&console, "chute");
    // Ctrl-S, which parks and resumes, must not stop the output, nor Ctrl-\ kill.
    console.send("\x00\x13\x13\x1c\x1d\x1es");
    wait_query(&console, "chutes");
}

#[test]
fn putty_and_the_linux_console_have_their_keys() {
    let sandbox = Sandbox::new();
    let console = ready(sandbox.launch(&["hut"]).size(100, 50));
    for (help, lookup) in [
        ("\x1b[11~", "\x1b[12~"),
        ("\x1b[[A", "\x1b[[B"),
        ("\x0f", "\x12"),
    ] {
        console.send(help);
        console.wait_for(HELP);
        console.send(lookup);
        wait_query(&console, "hut");
    }
    console.send("\x1b[1~c\x1b[4~e");
    wait_query(&console, "chute");
}

#[test]
fn every_function_key_has_a_ctrl_key() {
    let sandbox = Sandbox::new();
    let console = ready(sandbox.launch(&[]).size(100, 50));
    console.send(keys::F1);
    console.wait_for(HELP);
    let text = console.text();
    let words: Vec<_> = text
        .lines()
        .skip(1)
        .flat_map(str::split_whitespace)
        .collect();
    for key in ["F1", "F2", "F3", "F4", "F5", "F6", "F7", "F8", "F9", "F12"] {
        let is_paired = |pair: &[&str]| pair[0] == key && pair[1].starts_with("Ctrl-");
        assert!(words.windows(2).any(is_paired), "{key} in\n{text}");
    }
}

#[test]
fn accents_capitals_and_altgr_are_plain_text() {
    let sandbox = Sandbox::new();
    let console = ready(sandbox.launch(&[]));
    for word in ["hémorragie", "he\u{301}morragie", "HÉMORRAGIE"] {
        // A byte at a time, as a link may cut them.
        word.bytes().for_each(|byte| console.send([byte]));
        console.wait_until(|screen| selected(screen).contains(" 21-"));
        console.send(keys::ctrl('u'));
        console.wait_for(EMPTY_FIELD);
    }
    // What AltGr gives, then the release of a key as the kitty protocol reports it.
    console.send("@[{€\x1b[97;1:3uç");
    wait_query(&console, "@[{€ç");
}

#[test]
fn a_paste_only_fills_the_field() {
    let sandbox = Sandbox::new();
    // Some terminals do not bracket a paste.
    for paste in [
        keys::paste("10c1\r\n\r\ndouleur\n"),
        "10c1\n\ndouleur\n".to_owned(),
    ] {
        let console = ready(sandbox.launch(&[]));
        console.send(paste);
        console.wait_until(|screen| row(screen, 1).contains("douleur"));
        assert!(row(&console.screen(), 1).contains("10c1"));
        assert_eq!(sandbox.json(&["calls", "list"]), serde_json::json!([]));
    }
}

#[test]
fn escape_and_the_next_key_both_count_when_they_arrive_together() {
    let sandbox = Sandbox::new();
    let console = ready(sandbox.launch(&[]));
    for query in [
        "chest pain",
        "fracture",
        "dos",
        "brulure",
        "Pain",
        "Overdose",
        "OD 12",
    ] {
        console.send("\x15mal de dos");
        wait_query(&console, "mal de dos");
        // As tmux sends them: Esc with the first letter, and the others as they are typed.
        let (first, rest) = query.split_at(1);
        console.send(format!("{}{first}", keys::ESC));
        wait_query(&console, first);
        console.send(rest);
        wait_query(&console, query);
    }
    console.send("\x1bPalpitations");
    wait_query(&console, "Palpitations");
}

#[test]
fn keys_typed_ahead_of_a_stall_act_as_they_were_typed() {
    let sandbox = Sandbox::new();
    let console = ready(sandbox.launch(&[]));
    console.send("9e1\r17a2\rj\r10c1\r");
    console.wait_for("Appel #3");
    console.send("5a1\x1b31d2\r");
    console.wait_for("Appel #4");
    let codes = crate::calls::column(&sandbox.json(&["calls", "export"]), "code");
    assert_eq!(
        codes,
        serde_json::json!(["9-E-1", "17-A-2J", "10-C-1", "31-D-2"])
    );
}

#[test]
fn the_full_entry_has_a_ctrl_key_that_windows_terminal_lets_through() {
    let sandbox = Sandbox::new();
    let console = ready(sandbox.launch(&["17b3"]));
    console.send(keys::ctrl('f'));
    console.wait_for("défiler");
}
