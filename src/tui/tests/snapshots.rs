//! The lookup and its pages, as pictures.

use super::{Command, TestConsole, assert_screen};

#[test]
fn the_first_screen() {
    assert_screen!("protocols", TestConsole::new());
}

#[test]
fn results_at_80_columns() {
    assert_screen!("results", TestConsole::new().types("17b3").wait(12));
}

#[test]
fn results_on_a_wide_screen_in_english() {
    let mut desk = TestConsole::new();
    assert_screen!(
        "results_wide",
        desk.size(140, 24).press(Command::Language).keys("28c↓")
    );
}

#[test]
fn a_missing_priority_among_the_suffixes() {
    assert_screen!(
        "suffixes",
        TestConsole::new()
            .size(80, 14)
            .types("17a4")
            .press(Command::Accept)
    );
}

#[test]
fn a_code_in_a_gap() {
    assert_screen!("gap", TestConsole::new().size(80, 16).types("6d2"));
}

#[test]
fn inferred_values_on_another_grid() {
    assert_screen!(
        "victoria",
        TestConsole::new().press(Command::Grid).keys("17↓")
    );
}

#[test]
fn the_help_and_the_priority_table() {
    let mut desk = TestConsole::new();
    assert_screen!("help", desk.press(Command::Help));
    assert_screen!("priorities", desk.press(Command::Priorities));
}
