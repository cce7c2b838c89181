use super::{Command, Settings, TestConsole, assert_screen};

#[test]
fn the_full_entry_shows_every_grid_on_one_small_screen() {
    let mut desk = TestConsole::new();
    desk.types("17d3").press(Command::Detail);
    assert_screen!("equivalents", desk);
}

#[test]
fn a_wide_screen_sets_the_equivalents_beside_the_entry() {
    let mut desk = TestConsole::new();
    desk.size(140, 24).press(Command::Language);
    desk.types("17d4g").press(Command::Detail);
    assert_screen!("equivalents_wide", desk);
}

#[test]
fn the_suffixes_are_still_worded_under_the_equivalents() {
    let mut desk = TestConsole::new();
    desk.types("17a2").press(Command::Detail);
    desk.press(Command::PageDown).shows("Saut effectué");
}

#[test]
fn a_gap_names_the_other_grids_entries_without_a_badge() {
    let mut desk = TestConsole::new();
    desk.types("6d2").shows("À titre indicatif");
    desk.shows("Victoria 6D2 : DIFFICULTÉ À PARLER")
        .shows("06D02");
    desk.shows("non officielle").lacks("Pr 1").lacks("Pri 1");
}

#[test]
fn another_grid_s_broken_override_is_reported() {
    let broken = "[[entry]]\ngrid = 'victoria'\ncode = '17D3'\npriority = 'P9'";
    let mut desk = TestConsole::with(Settings::default(), &[("overrides.toml", broken)]);
    desk.types("17d4").press(Command::Detail);
    desk.shows("exclue des équivalents").lacks("Victoria  ");
}
