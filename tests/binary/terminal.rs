//! The ways in which terminals and links fail, staged against the real binary.

use std::fs::File;
use std::io::pipe;

use vt100::{Color, Screen};

use crate::harness::{Console, Launch, Sandbox, Signal, keys};

const EMPTY_FIELD: &str = "Tapez quelques lettres";
const HELP: &str = "Quoi taper";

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

/// The ink and the paper of the first `text` on the screen.
#[track_caller]
fn colours_of(console: &Console, text: &str) -> (Color, Color) {
    console.wait_for(text);
    let screen = console.screen();
    let mut rows = screen.rows(0, screen.size().1.get()).zip(0..);
    let place = rows.find_map(|(row, y)| Some((y, row[..row.find(text)?].chars().count())));
    let (y, x) = place.unwrap();
    let cell = screen.cell(y, x as u16).unwrap();
    (cell.fgcolor(), cell.bgcolor())
}

fn is_colourless(screen: &Screen) -> bool {
    let (rows, columns) = screen.size();
    let places = (0..rows.get()).flat_map(|y| (0..columns.get()).map(move |x| (y, x)));
    let mut cells = places.filter_map(|(y, x)| screen.cell(y, x));
    cells.all(|cell| (cell.fgcolor(), cell.bgcolor()) == (Color::Default, Color::Default))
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
fn an_arrow_split_by_a_slow_link_is_still_an_arrow() {
    let sandbox = Sandbox::new();
    let console = ready(sandbox.launch(&[]));
    // However late the rest comes, it moves the selection and types nothing.
    for (pause, next) in [(0, "2 Allergies"), (10, "3 Morsures"), (300, "4 Agression")] {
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
    // Ctrl-S must not stop the output either, nor Ctrl-\ kill.
    console.send("\x00\x13\x19\x1c\x1d\x1es");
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
    for key in ["F1", "F2", "F3", "F4", "F5", "F6", "F8"] {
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
        "10c1\r\rdouleur\r".to_owned(),
    ] {
        let console = ready(sandbox.launch(&[]));
        console.send(paste);
        console.wait_until(|screen| row(screen, 1).contains("douleur"));
        assert!(row(&console.screen(), 1).contains("10c1"));
        assert_eq!(sandbox.json(&["calls", "list"]), serde_json::json!([]));
    }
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
fn without_colour_the_selection_has_a_marker_and_urgency_is_in_words() {
    let (plain, set) = (Sandbox::new(), Sandbox::new());
    set.write_config("grille.toml", "display.palette = 'monochrome'");
    for launch in [
        plain.launch(&["17d3"]).env("NO_COLOR", "1"),
        set.launch(&["17d3"]),
    ] {
        let console = ready(launch);
        console.wait_until(|screen| {
            ["P0", "17-D-3", "URGENTE"]
                .iter()
                .all(|it| selected(screen).contains(it))
        });
        assert!(is_colourless(&console.screen()));
    }
}

#[test]
fn sixteen_colours_are_sent_as_such() {
    let sandbox = Sandbox::new();
    let console = ready(sandbox.launch(&["17b3"]).env("TERM", "xterm"));
    assert_eq!(colours_of(&console, "P3"), (Color::Idx(0), Color::Idx(3)));
    tour(&console);
    assert!(!output(&console).contains("8;5;") && !output(&console).contains("8;2;"));
}

#[test]
fn badges_set_both_colours_and_text_keeps_the_terminals_own() {
    let sandbox = Sandbox::new();
    let console = ready(sandbox.launch(&["17"]).size(100, 50));
    for badge in ["P0 ", "P3 ", "P4 "] {
        let (ink, paper) = colours_of(&console, badge);
        assert!(
            ink != Color::Default && paper != Color::Default && ink != paper,
            "{badge}"
        );
    }
    assert_eq!(
        colours_of(&console, "Inconscience"),
        (Color::Default, Color::Default)
    );
}

#[test]
fn the_colour_blind_palette_has_no_green_and_keeps_priorities_apart() {
    let sandbox = Sandbox::new();
    sandbox.write_config("grille.toml", "display.palette = 'colour-blind'");
    let console = ready(sandbox.launch(&[]).size(120, 100));
    console.send(keys::F5);
    let papers = [" P0 ", " P1 ", " P3 ", " P4 ", " P7 "].map(|it| colours_of(&console, it).1);
    for (index, paper) in papers.iter().enumerate() {
        assert!(!papers[..index].contains(paper), "{papers:?}");
        let &Color::Idx(cube @ 16..232) = paper else {
            panic!("{paper:?} is not in the colour cube");
        };
        let (red, green, blue) = ((cube - 16) / 36, (cube - 16) / 6 % 6, (cube - 16) % 6);
        assert!(green <= red.max(blue), "{paper:?} is green");
    }
}

#[test]
fn only_ascii_is_sent_in_another_locale_or_when_the_settings_ask() {
    let (plain, set) = (Sandbox::new(), Sandbox::new());
    set.write_config("grille.toml", "display.characters = 'ascii'");
    for launch in [
        plain.launch(&["17d3"]).env("LC_ALL", "C"),
        plain.launch(&["17d3"]).env("LANG", "fr_CA.ISO-8859-1"),
        set.launch(&["17d3"]),
    ] {
        let console = ready(launch);
        console.wait_for("Quebec MPDS");
        console.wait_until(|screen| row(screen, 2).starts_with('>'));
        tour(&console);
        assert!(console.raw().is_ascii());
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
