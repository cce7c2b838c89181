use super::{Command, Settings, TestConsole};

#[test]
fn help_shows_the_keys_that_the_settings_bind() {
    let settings = toml::from_str("keys.language = 'Alt-L'").unwrap();
    TestConsole::with(settings, &[])
        .press(Command::Help)
        .shows("Alt-L")
        .lacks("Ctrl-L");
}

#[test]
fn settings_that_use_a_key_of_a_newer_command_keep_it() {
    let settings: Settings = toml::from_str("keys.language = 'F9'").unwrap();
    assert_eq!(settings.keys.clash(Command::Language), None);
    assert_eq!(
        settings.keys.first_key(Command::Park),
        crate::text::plain("Ctrl-S")
    );
}

#[test]
fn typing_leaves_a_page_and_loses_no_letter() {
    TestConsole::new()
        .press(Command::Priorities)
        .types("17d3")
        .shows("17-D-3");
}

#[test]
fn a_page_stops_at_its_end() {
    let mut desk = TestConsole::new();
    desk.press(Command::Priorities).shows("↓ suite");
    for _ in 0..30 {
        desk.press(Command::PageDown);
    }
    desk.shows("─ fin").press(Command::Up).shows("↓ suite");
}

#[test]
fn a_grid_that_cannot_load_is_never_replaced_in_silence() {
    let settings: Settings = toml::from_str("grid = 'ours'").unwrap();
    let mut desk = TestConsole::with(settings, &[]);
    desk.types("17d3").shows("« ours »").lacks("17-D-3");
    desk.press(Command::Accept)
        .types("17d3")
        .shows("17-D-3")
        .shows("GRILLE DU CENTRE INUTILISABLE");
}
