//! Colours and characters, on terminals that have few of either.

use vt100::{Color, Screen};

use super::{output, ready, row, selected, tour};
use crate::harness::{Console, Sandbox, keys};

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
        console.wait_until(|screen| row(screen, 4).starts_with('>'));
        tour(&console);
        assert!(console.raw().is_ascii());
    }
}

#[test]
fn p3_and_p4_differ_on_the_linux_console_which_has_no_bright_backgrounds() {
    let sandbox = Sandbox::new();
    let console = ready(sandbox.launch(&["17"]).env("TERM", "linux").size(100, 70));
    let papers = ["P3 ", "P4 "].map(|badge| colours_of(&console, badge).1);
    assert_eq!(papers, [Color::Idx(3), Color::Idx(0)]);
}

#[test]
fn what_another_program_writes_on_the_screen_is_wiped_with_no_key_pressed() {
    let sandbox = Sandbox::new();
    let go = sandbox.path().join("go");
    let script = r#"(until [ -e go ]; do sleep 0.1; done
        printf '\033[7m\r\nBroadcast message\r\n\033[24H\n\n\n' >/dev/tty) & exec "$@""#;
    let console = ready(sandbox.launch(&["17d3"]).through_shell(script));
    console.wait_for("Inconscience");
    std::fs::write(go, "").unwrap();
    console.wait_until(|_| output(&console).contains("Broadcast"));
    console.wait_until(|screen| row(screen, 0).contains("F2") && row(screen, 4).contains("17-D-3"));
    console.wait_gone("Broadcast");
    // It is written over, and never cleared again, which would flicker.
    assert_eq!(output(&console).matches("\x1b[J").count(), 1);
}

#[test]
fn a_terminal_with_no_size_is_taken_for_80_by_24() {
    let sandbox = Sandbox::new();
    let launch = sandbox.launch(&["17d3"]);
    let console = ready(launch.through_shell(r#"stty rows 0 cols 0; exec "$@""#));
    console.wait_until(|screen| row(screen, 23).contains("ouvrir l'appel"));
}

#[test]
fn doctor_names_pam_as_a_cause_of_the_c_locale() {
    let sandbox = Sandbox::new();
    let launch = sandbox
        .launch(&["doctor"])
        .env("LC_ALL", "")
        .env("LANG", "C");
    launch.size(250, 60).start().wait_for("/etc/default/locale");
}
