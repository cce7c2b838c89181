//! Draws the README's picture from the real console: `cargo test picture -- --ignored`.

use std::fmt::Write;
use std::fs;

use jiff::{Timestamp, ToSpan};
use vt100::{Cell, Color, Screen};

use crate::harness::Sandbox;

const CELL_WIDTH: usize = 9;
const CELL_HEIGHT: usize = 19;
const MARGIN: usize = 10;
const INK: &str = "#d0d0d0";
const PAPER: &str = "#101010";

#[test]
#[ignore = "rewrites docs/screen.svg"]
fn redraw_the_readmes_picture() {
    let sandbox = Sandbox::new();
    for (code, minutes_ago) in [("10-C-1", 27), ("26-A-5", 38), ("5-A-1", 49)] {
        let received = (Timestamp::now() - minutes_ago.minutes()).to_string();
        sandbox.json(&["calls", "open", code, "--received", &received]);
    }
    let console = sandbox.launch(&["chute", "escal"]).size(104, 26).start();
    console.wait_for("5-A-1");
    console.wait_for("appel depuis 00:03");
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/screen.svg");
    fs::write(path, svg(&console.screen())).unwrap();
}

fn svg(screen: &Screen) -> String {
    let (rows, columns) = screen.size();
    let width = usize::from(columns.get()) * CELL_WIDTH + 2 * MARGIN;
    let height = usize::from(rows.get()) * CELL_HEIGHT + 2 * MARGIN;
    let mut svg = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" width="{width}" shape-rendering="crispEdges" font-size="15" font-family="DejaVu Sans Mono, Menlo, Consolas, monospace">
<rect width="100%" height="100%" rx="6" fill="{PAPER}"/>
"#
    );
    for row in 0..rows.get() {
        let cells: Vec<_> = (0..columns.get())
            .filter_map(|column| screen.cell(row, column))
            .collect();
        let (mut x, y) = (MARGIN, MARGIN + usize::from(row) * CELL_HEIGHT);
        for run in cells.chunk_by(|a, b| look(a) == look(b) && is_blank(a) == is_blank(b)) {
            draw_run(&mut svg, run, x, y);
            x += run.len() * CELL_WIDTH;
        }
    }
    svg + "</svg>\n"
}

/// Each word is given its own place and width, so that the picture holds in any font.
fn draw_run(svg: &mut String, run: &[&Cell], x: usize, y: usize) {
    let (ink, paper, attributes) = look(run[0]);
    let width = run.len() * CELL_WIDTH;
    if paper != PAPER {
        let size = format!(r#"width="{width}" height="{CELL_HEIGHT}""#);
        writeln!(svg, r#"<rect x="{x}" y="{y}" {size} fill="{paper}"/>"#).unwrap();
    }
    if !is_blank(run[0]) {
        let word: String = run.iter().map(|cell| cell.contents()).collect();
        let word = word.replace('&', "&amp;").replace('<', "&lt;");
        let place = format!(
            r#"x="{x}" y="{}" textLength="{width}""#,
            y + CELL_HEIGHT - 5
        );
        writeln!(
            svg,
            r#"<text {place} fill="{ink}"{attributes}>{word}</text>"#
        )
        .unwrap();
    }
}

fn is_blank(cell: &Cell) -> bool {
    cell.contents().trim().is_empty()
}

/// A cell's ink, its paper and its other SVG attributes.
fn look(cell: &Cell) -> (String, String, String) {
    let (ink, paper) = (hex(cell.fgcolor(), INK), hex(cell.bgcolor(), PAPER));
    let bold = if cell.bold() {
        r#" font-weight="bold""#
    } else {
        ""
    };
    let underline = if cell.underline() {
        r#" text-decoration="underline""#
    } else {
        ""
    };
    let (ink, paper) = if cell.inverse() {
        (paper, ink)
    } else {
        (ink, paper)
    };
    (ink, paper, format!("{bold}{underline}"))
}

/// xterm's 256 colours, of which the standard palette uses only the cube and the greys.
fn hex(colour: Color, default: &str) -> String {
    let level = |step: u8| if step == 0 { 0 } else { 55 + 40 * step };
    let [red, green, blue] = match colour {
        Color::Idx(grey @ 232..) => [8 + 10 * (grey - 232); 3],
        Color::Idx(cube @ 16..) => [36, 6, 1].map(|unit| level((cube - 16) / unit % 6)),
        Color::Rgb(red, green, blue) => [red, green, blue],
        Color::Default | Color::Idx(_) => return default.to_owned(),
    };
    format!("#{red:02x}{green:02x}{blue:02x}")
}
