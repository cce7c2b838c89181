//! The painter's bytes: counted exactly, and played on an emulated terminal.

use std::num::NonZeroU16;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use ratatui::buffer::{Buffer, Cell};
use ratatui::layout::{Position, Rect};
use ratatui::style::{Color, Modifier, Style, Stylize};
use ratatui::text::Line;
use unicode_width::UnicodeWidthStr;

use super::Painter;
use crate::tui::terminal::{Capabilities, ColourDepth};

const CLEAR: &str = "\x1b[m\x1b[H\x1b[J";
const HIDE: &str = "\x1b[?25l";

fn painter(depth: ColourDepth, ascii: bool) -> Painter {
    Painter::new(Capabilities { depth, ascii })
}

/// What is written for `buffer` on an empty screen.
fn first_frame(depth: ColourDepth, ascii: bool, buffer: &Buffer) -> String {
    let frame = painter(depth, ascii).paint(buffer, None).to_owned();
    frame.replace(CLEAR, "").replace(HIDE, "")
}

#[test]
fn only_changes_are_written() {
    for (before, after, expected) in [
        ("same", "same", ""),
        ("a b c ", "x b c ", "x"),
        ("a b c ", "x y c ", "x y"),
        ("a bcdef g ", "x bcdef y ", "x\x1b[7Cy"),
        ("abcdefgh", "a       ", "a\x1b[K"),
        ("abcdefghijkl", "           l", "\x1b[11X"),
        ("ab\ncd", "ab\nxd", "\nx"),
        ("ab\ncd", "ax\nyd", "ax\x1b[2Hy"),
    ] {
        let mut painter = painter(ColourDepth::Ansi16, false);
        painter.paint(&Buffer::with_lines(before.lines()), Some(Position::ORIGIN));
        let frame = painter.paint(&Buffer::with_lines(after.lines()), None);
        assert_eq!(frame, format!("{expected}{HIDE}"), "{after}");
    }
}

#[test]
fn the_same_frame_costs_nothing_until_it_is_forgotten() {
    let buffer = Buffer::with_lines(["chute".red()]);
    let cursor = Some(Position::new(2, 0));
    let mut painter = painter(ColourDepth::Ansi16, false);
    let first = painter.paint(&buffer, cursor).to_owned();
    assert_eq!(painter.paint(&buffer, cursor), "");
    painter.forget();
    assert_eq!(painter.paint(&buffer, cursor), first);
}

#[test]
fn an_empty_window_gets_nothing() {
    for area in [Rect::ZERO, Rect::new(0, 0, 0, 5), Rect::new(0, 0, 5, 0)] {
        assert_eq!(
            first_frame(ColourDepth::Mono, false, &Buffer::empty(area)),
            ""
        );
    }
}

#[test]
fn styles_change_in_one_sequence_and_not_for_spaces() {
    let spans = [
        "a".red().bold(),
        " ".blue(),
        "b".red().bold(),
        "c".red(),
        "d".into(),
    ];
    let buffer = Buffer::with_lines([Line::from_iter(spans)]);
    let frame = |depth| first_frame(depth, false, &buffer);
    assert_eq!(frame(ColourDepth::Ansi16), "\x1b[1;31ma b\x1b[22mc\x1b[md");
    assert_eq!(frame(ColourDepth::Mono), "\x1b[1ma b\x1b[mcd");
}

#[test]
fn text_stays_readable_when_its_colours_merge() {
    let text = "a".fg(Color::Rgb(220, 10, 10)).bg(Color::Rgb(150, 0, 0));
    let frame = first_frame(ColourDepth::Ansi16, false, &Buffer::with_lines([text]));
    assert_eq!(frame, "\x1b[97;41ma");
}

#[test]
fn ascii_mode_keeps_the_columns() {
    let buffer = Buffer::with_lines(["┌─│█░▶›·…−≥≤«Éçœ»↑↓e\u{301}\u{a0}½日x"]);
    let frame = first_frame(ColourDepth::Mono, true, &buffer);
    assert_eq!(frame, "+-|#.>>..-><\"Eco\"^ve ?? x");
}

#[test]
fn cells_cannot_send_control_characters() {
    let mut buffer = Buffer::empty(Rect::new(0, 0, 5, 1));
    buffer.content = ["\x1b[2J", "a\x07", "\u{9b}", "\u{202e}", "b"]
        .map(Cell::new)
        .into();
    for ascii in [false, true] {
        assert_eq!(first_frame(ColourDepth::Mono, ascii, &buffer), " a  b");
    }
}

const AREA: Rect = Rect::new(0, 0, 24, 6);
const COLOURS: &[(Color, vt100::Color)] = &[
    (Color::Reset, vt100::Color::Default),
    (Color::Reset, vt100::Color::Default),
    (Color::Red, vt100::Color::Idx(1)),
    (Color::White, vt100::Color::Idx(15)),
    (Color::Indexed(208), vt100::Color::Idx(208)),
    (Color::Rgb(1, 2, 3), vt100::Color::Rgb(1, 2, 3)),
];
const SYMBOLS: &[&str] = &[" ", " ", "a", "b", "é", "─", "日", "x\u{301}"];

/// A run of one symbol: where it starts among the cells, its length and its look.
fn stroke() -> impl Strategy<Value = (usize, usize, Cell)> {
    let colour = || prop::sample::select(COLOURS).prop_map(|pair| pair.0);
    let attributes = prop::sample::select(vec![
        Modifier::empty(),
        Modifier::BOLD,
        Modifier::DIM | Modifier::ITALIC,
        Modifier::BOLD | Modifier::UNDERLINED,
        Modifier::REVERSED,
    ]);
    let style = (colour(), colour(), attributes)
        .prop_map(|(fg, bg, attributes)| Style::new().fg(fg).bg(bg).add_modifier(attributes));
    let style = prop_oneof![Just(Style::new()), style];
    let cell = (prop::sample::select(SYMBOLS), style)
        .prop_map(|(symbol, style)| Cell::new(symbol).set_style(style).clone());
    (
        0..AREA.area() as usize,
        prop_oneof![1..3_usize, 1..30_usize],
        cell,
    )
}

fn assert_cell(shown: &vt100::Cell, cell: &Cell, symbol: &str) {
    let emulated = |colour| COLOURS.iter().find(|pair| pair.0 == colour).unwrap().1;
    let has = |attribute| cell.modifier.contains(attribute);
    assert_eq!(shown.contents().trim(), symbol.trim());
    assert_eq!(shown.bgcolor(), emulated(cell.bg));
    assert_eq!(shown.underline(), has(Modifier::UNDERLINED));
    assert_eq!(shown.inverse(), has(Modifier::REVERSED));
    if symbol != " " || shown.underline() || shown.inverse() {
        assert_eq!(shown.fgcolor(), emulated(cell.fg));
        assert_eq!(shown.bold(), has(Modifier::BOLD));
        assert_eq!(shown.dim(), has(Modifier::DIM));
        assert_eq!(shown.italic(), has(Modifier::ITALIC));
    }
}

fn assert_shows(screen: &vt100::Screen, buffer: &Buffer) {
    for y in 0..AREA.height {
        let mut x = 0;
        while x < AREA.width {
            let cell = &buffer[(x, y)];
            let end = x + cell.symbol().width() as u16;
            let symbol = if end > AREA.width { " " } else { cell.symbol() };
            assert_cell(screen.cell(y, x).unwrap(), cell, symbol);
            x = end;
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn the_screen_equals_the_buffer_after_every_frame(
        frames in prop::collection::vec(
            (prop::collection::vec(stroke(), 0..12), prop::option::of((0..AREA.width, 0..AREA.height))),
            1..8,
        ),
    ) {
        let size = |length| NonZeroU16::new(length).unwrap();
        let mut emulator = vt100::Parser::new(size(AREA.height), size(AREA.width), 0);
        emulator.process(b"\x1b[7;42mleft by the shell");
        let mut painter = painter(ColourDepth::TrueColour, false);
        let mut buffer = Buffer::empty(AREA);
        for (strokes, cursor) in frames {
            for (start, length, look) in strokes {
                let cells = buffer.content.iter_mut().skip(start).take(length);
                cells.for_each(|cell| cell.clone_from(&look));
            }
            emulator.process(painter.paint(&buffer, cursor.map(Position::from)).as_bytes());
            let screen = emulator.screen();
            assert_shows(screen, &buffer);
            let (y, x) = screen.cursor_position();
            prop_assert_eq!((!screen.hide_cursor()).then_some((x, y)), cursor);
        }
    }
}
