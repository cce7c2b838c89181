//! A room of dispatchers behind a real sshd, set up with the files of `config/`.
//!
//! These tests add Unix users, so they are ignored unless asked for, as `.ci/run` does.

mod room;

use std::fs;
use std::net::{Ipv4Addr, TcpListener};
use std::process::Output;

use crate::harness::{Signal, keys};
use room::{Room, processes};

#[track_caller]
fn assert_refused(output: &Output, reason: &str) {
    let said = String::from_utf8_lossy(&output.stderr);
    assert!(
        !output.status.success() && said.contains(reason),
        "{output:?}"
    );
}

#[test]
#[ignore = "needs root and sshd"]
fn two_users_share_a_board_that_outlasts_a_cut_link() {
    let room = Room::open();
    let [first, second] = &room.users;
    let elsewhere = format!(
        "SetEnv=GRILLE_STATE_DIR={} USER=root",
        room.path(first).display()
    );
    let (opener, watcher) = (
        room.log_in(first, &["-o", &elsewhere]),
        room.log_in(second, &[]),
    );

    opener.send("10a1");
    opener.wait_for("10-A-1");
    opener.send(keys::ENTER);
    watcher.wait_for("10-A-1");
    let calls = room.admin.json(&["calls", "list"]);
    let deadline = &calls[0]["deadline"].as_str().unwrap()[11..16];

    assert!(!processes(first).is_empty());
    opener.signal(Signal::SIGKILL);
    room.wait_logged_out(first);

    // The second user writes to the files that the first one made.
    watcher.send("6e1");
    watcher.wait_for("6-E-1");
    watcher.send(keys::ENTER);
    room.set_up();
    let returned = room.log_in(first, &[]);
    returned.wait_for("6-E-1");
    returned.send(format!("{}{}", keys::F3, keys::DOWN));
    returned.wait_for(deadline);

    let journal = room.admin.json(&["calls", "export"]);
    assert_eq!(journal[0]["deadline"], calls[0]["deadline"]);
    assert_eq!(journal[0]["history"][0]["who"], **first);
    assert_eq!(journal[1]["history"][0]["who"], **second);
    assert_eq!(room.admin.json(&["doctor"])["ok"], true);
}

#[test]
#[ignore = "needs root and sshd"]
fn keep_alives_end_a_login_whose_link_went_silent() {
    let room = Room::open();
    let user = &room.users[0];
    let console = room.log_in(user, &[]);
    assert!(!processes(user).is_empty());
    console.signal(Signal::SIGSTOP);
    room.wait_logged_out(user);
}

#[test]
#[ignore = "needs root and sshd"]
fn the_clients_settings_end_a_login_whose_server_went_silent() {
    let room = Room::open();
    let user = &room.users[0];
    let shipped = include_str!("../../../config/ssh_config")
        .lines()
        .map(str::trim);
    let keep_alives = shipped.filter(|line| line.starts_with("ServerAlive"));
    let options: Vec<_> = keep_alives.flat_map(|line| ["-o", line]).collect();
    let mut console = room.log_in(user, &options);
    // These are the login's own sshd and its console.
    for pid in processes(user) {
        nix::sys::signal::kill(pid, Signal::SIGSTOP).unwrap();
    }
    assert!(!console.wait_exit().success());
    console.wait_for("not responding");
}

#[test]
#[ignore = "needs root and sshd"]
fn lookups_work_and_nothing_else_does() {
    let room = Room::open();
    for (command, expected) in [
        ("search chute", "17-"),
        ("search mal d'oreille", "26-"),
        ("show 17D3", "Inconscience"),
        ("show 17D3 --json", "\"priority\": \"P0\""),
    ] {
        let output = room.client("ssh", &["server", command]);
        let printed = String::from_utf8_lossy(&output.stdout);
        assert!(
            output.status.success() && printed.contains(expected),
            "{output:?}"
        );
    }

    for command in ["sh", "cat /etc/passwd", "calls list", "doctor", "grid list"] {
        assert_refused(
            &room.client("ssh", &["server", command]),
            "commande refusée",
        );
    }
    let trace = room.path(&room.users[0]).join("trace");
    let chained = format!("search chute; touch {0} $(touch {0})", trace.display());
    room.client("ssh", &["server", &chained]);
    assert!(!fs::exists(trace).unwrap());
    assert_refused(&room.client("sftp", &["server"]), "Connection closed");

    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).unwrap();
    let ours = listener.local_addr().unwrap().to_string();
    assert_refused(
        &room.client("ssh", &["-W", &ours, "server"]),
        "administratively prohibited",
    );
    let reverse = ["-R", &format!("0:{ours}"), "server", "show 17D3"];
    assert_refused(&room.client("ssh", &reverse), "forwarding failed");
}
