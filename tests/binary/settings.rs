//! `grille.toml`, as the binary reads it.

use crate::harness::{Sandbox, keys};

#[test]
fn settings_choose_the_language_the_grid_the_colours_and_the_keys() {
    let sandbox = Sandbox::new();
    let settings = "language = 'en'\ngrid = 'victoria'\ncolours.red = '#123456'\nkeys.grid = 'F5'\nkeys.priorities = 'F9'";
    sandbox.write_config("grille.toml", settings);
    let console = sandbox
        .launch(&["17d4"])
        .env("COLORTERM", "truecolor")
        .start();
    console.wait_for("Victoria");
    console.wait_for("Lookup");
    console.send(keys::F5.repeat(3));
    console.wait_for("17-D-4");
    console.wait_until(|screen| {
        let shade = vt100::Color::Rgb(0x12, 0x34, 0x56);
        (0..24).any(|row| screen.cell(row, 2).unwrap().bgcolor() == shade)
    });
}

#[test]
fn a_bad_setting_stops_a_command_but_not_the_console() {
    let sandbox = Sandbox::new();
    sandbox.write_config("grille.toml", "# Ours\nlangage = 'en'\n");
    let output = sandbox.run(&["show", "17D3"]);
    assert_eq!(output.status, 2);
    assert!(output.stderr.contains("grille.toml, ligne 2"), "{output:?}");

    let console = sandbox.launch(&["17d3"]).size(200, 24).start();
    console.wait_for(
        "grille.toml, ligne 2 : clé inconnue « langage »; vouliez-vous dire « language »?",
    );
    console.wait_for("Inconscience");
}

#[test]
fn an_unknown_grid_is_traced_to_its_setting() {
    let sandbox = Sandbox::new();
    sandbox.write_config("grille.toml", "language = 'en'\ngrid = 'victora'\n");
    let fault = "line 2: unknown grid \"victora\"; did you mean \"victoria\"?";
    assert!(sandbox.run(&["show", "17D3"]).stderr.contains(fault));
    sandbox.launch(&[]).size(200, 24).start().wait_for(fault);
}

#[test]
fn a_file_saved_by_notepad_reads_like_any_other() {
    let sandbox = Sandbox::new();
    let text = "\u{feff}# Réglages\r\nlanguage = 'en'\r\n".encode_utf16();
    sandbox.write_config(
        "grille.toml",
        text.flat_map(u16::to_le_bytes).collect::<Vec<_>>(),
    );
    assert!(
        sandbox
            .run(&["show", "17D3"])
            .stdout
            .contains("URGENT DRIVING")
    );
}
