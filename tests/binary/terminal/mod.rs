//! The ways in which terminals and links fail, staged against the real binary.

mod display;
mod keyboard;

use std::fs::File;
use std::io::pipe;

use vt100::Screen;

use crate::harness::{Console, Launch, Sandbox, Signal, keys};

/// A console that is ready for keys.
fn ready(launch: Launch) -> Console {
    let console = launch.start();
    console.wait_for("F2 Recherche");
    console
}

fn row(screen: &Screen, index: usize) -> String {
    let mut rows = screen.rows(0, screen.size().1.get());
    rows.nth(index).unwrap_or_default()
}

/// Waits until the field holds `query` and nothing else.
#[track_caller]
fn wait_query(console: &Console, query: &str) {
    console.wait_until(|screen| row(screen, 1).split("  ").next() == Some(&format!(" › {query}")));
}

fn selected(screen: &Screen) -> String {
    let mut rows = screen.rows(0, screen.size().1.get());
    rows.find(|row| row.starts_with('▶')).unwrap_or_default()
}

fn output(console: &Console) -> String {
    String::from_utf8_lossy(&console.raw()).into_owned()
}

#[track_caller]
fn assert_restored(console: &Console) {
    let screen = console.screen();
    assert!(!console.is_raw());
    assert!(!screen.alternate_screen() && !screen.hide_cursor() && !screen.bracketed_paste());
}

/// Draws every screen, and comes back to the lookup.
fn tour(console: &Console) {
    for key in [keys::F1, keys::F3, keys::F4, keys::F5, keys::F2] {
        let before = console.screen().contents();
        console.send(key);
        console.wait_until(|screen| screen.contents() != before);
    }
}

#[test]
fn a_dropped_link_ends_the_console_even_with_sighup_ignored() {
    let sandbox = Sandbox::new();
    for script in [r#"exec "$@""#, r#"trap '' HUP; exec "$@""#] {
        for unfinished in ["", "\x1b[", "\x1b[200~chu"] {
            let mut console = ready(sandbox.launch(&[]).through_shell(script));
            console.send(unfinished);
            console.hang_up();
            console.wait_exit();
        }
    }
    assert!(!sandbox.state_dir().join("panic.log").exists());
}

#[test]
fn a_console_stuck_writing_to_a_stalled_link_still_ends() {
    let sandbox = Sandbox::new();
    for signal in [None, Some(Signal::SIGTERM)] {
        // One frame of this window is more than a pty holds.
        let mut console = ready(sandbox.launch(&["26"]).size(300, 100));
        console.stall();
        for step in 0..200 {
            console.resize(300 - step % 2, 100);
            console.send(keys::ctrl('l'));
        }
        match signal {
            Some(signal) => console.signal(signal),
            None => console.hang_up(),
        }
        console.wait_exit();
    }
}

#[test]
fn clocks_run_through_unknown_and_unfinished_sequences() {
    let sandbox = Sandbox::new();
    let console = ready(sandbox.launch(&[]));
    for sequence in ["\x1b[?99;1z", "\x1b[1;", "\x1b[200~"] {
        console.send(sequence);
        for _ in 0..2 {
            let header = row(&console.screen(), 0);
            console.wait_until(|screen| row(screen, 0) != header);
        }
    }
    console.send("17");
    wait_query(&console, "17");
}

#[test]
fn every_exit_restores_the_terminal() {
    let sandbox = Sandbox::new();
    let signals = [Signal::SIGTERM, Signal::SIGINT, Signal::SIGHUP].map(Some);
    for signal in [None].into_iter().chain(signals) {
        let mut console = ready(sandbox.launch(&[]));
        assert!(console.is_raw() && console.screen().alternate_screen());
        match signal {
            Some(signal) => console.signal(signal),
            None => console.send(keys::ctrl('q')),
        }
        assert!(console.wait_exit().success(), "{signal:?}");
        assert_restored(&console);
    }
}

#[test]
fn an_early_error_is_readable_on_a_sane_terminal() {
    let sandbox = Sandbox::new();
    let mut console = sandbox.console(&["--grid", "quebek"]);
    assert_eq!(console.wait_exit().exit_code(), 2);
    console.wait_for("quebek");
    assert_restored(&console);
}

#[test]
fn any_window_is_clipped_or_asks_for_room() {
    let sandbox = Sandbox::new();
    let console = sandbox.launch(&["17d3"]).size(0, 0).start();
    console.wait_until(Screen::alternate_screen);
    for (columns, rows, shown) in [
        (14, 3, "Agrandissez"),
        (300, 100, "Inconscience"),
        (39, 24, "Agrandissez"),
        (40, 10, "17-D-3"),
        (80, 9, "Agrandissez"),
        (80, 24, "Inconscience"),
    ] {
        console.resize(1, 1);
        console.resize(columns, rows);
        console.wait_for(shown);
    }
}

#[test]
fn the_terminal_is_never_asked_a_question() {
    let sandbox = Sandbox::new();
    let mut console = ready(sandbox.launch(&["17"]));
    tour(&console);
    console.resize(100, 30);
    console.send(keys::ctrl('q'));
    console.wait_exit();
    for sequence in output(&console).split('\x1b').skip(1) {
        // Moves, erasures, styles and modes. A question ends in c, n, p, t or u, or is no CSI.
        let body = sequence.strip_prefix('[').unwrap_or_default();
        let last = body.chars().find(char::is_ascii_alphabetic);
        assert!(
            last.is_some_and(|it| "ABCDGHJKXdhlm".contains(it)),
            "{sequence:?}"
        );
    }
}

#[test]
fn without_a_terminal_the_console_points_to_search() {
    let sandbox = Sandbox::new();
    for script in [r#""$@" </dev/null"#, r#""$@" >/dev/null"#] {
        let mut console = sandbox
            .launch(&[])
            .size(200, 24)
            .through_shell(script)
            .start();
        assert_eq!(console.wait_exit().exit_code(), 2);
        console.wait_for("grille search");
        assert_restored(&console);
    }
}

#[test]
fn a_closed_pipe_is_a_quiet_exit_and_a_full_disk_is_not() {
    let sandbox = Sandbox::new();
    for args in [
        &["export"][..],
        &["search", "17"],
        &["completions", "bash"],
        &["man"],
        &["-V"],
    ] {
        let (_, writer) = pipe().unwrap();
        let output = sandbox
            .command()
            .args(args)
            .stdout(writer)
            .output()
            .unwrap();
        assert!(
            output.status.success() && output.stderr.is_empty(),
            "{output:?}"
        );
    }
    if let Ok(full) = File::options().write(true).open("/dev/full") {
        let output = sandbox
            .command()
            .arg("export")
            .stdout(full)
            .output()
            .unwrap();
        assert_eq!(output.status.code(), Some(2));
    }
}
