//! grille's own terminal input and output, beside crossterm's.

use std::io::{self, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread::sleep;
use std::time::Duration;

use crossterm::event::{self, Event, KeyCode};
use portable_pty::CommandBuilder;
use ratatui::backend::Backend;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::{Color, Modifier};
use ratatui_crossterm::CrosstermBackend;

use crate::measure::{Contender, judge, sample_searches};
use crate::site::Site;

/// The flag that makes the benchmark's own program act as [`peer`].
pub const PEER_FLAG: &str = "--crossterm-peer";

/// What comes from the terminal, the pause between its two parts in milliseconds, and the query that
/// it should leave.
const INPUTS: [(&str, [&[u8]; 2], u64, &str); 6] = [
    ("Plain typing", [b"chu", b"te"], 15, "chute"),
    (
        "An arrow key split by the link",
        [b"chu\x1b", b"[Bte"],
        15,
        "chute",
    ),
    (
        "Esc and the next word together",
        [b"dos", b"\x1bchute"],
        15,
        "chute",
    ),
    (
        "A paste whose end is lost",
        [b"\x1b[200~chu", b"te"],
        1500,
        "chute",
    ),
    (
        "A terminal's report of its colour",
        [b"chu\x1b]11;rgb:00/00/00\x07", b"te"],
        15,
        "chute",
    ),
    (
        "An accent from a Latin-1 client",
        [b"br\xfb", b"lure"],
        15,
        "brûlure",
    ),
];

pub fn run() -> Vec<bool> {
    let site = Site::new();
    let mut command = CommandBuilder::new(std::env::current_exe().expect("this program"));
    command.arg(PEER_FLAG);
    let peer = Contender {
        name: "crossterm",
        command,
        ready: "›",
        prompt: "›",
    };
    let contenders = [site.console("grille", "quebec"), peer];

    println!("| | grille | crossterm |\n|---|---|---|");
    let mut met = Vec::new();
    for (name, parts, pause, wanted) in INPUTS {
        let [ours, theirs] = contenders.each_ref().map(|it| query(it, parts, pause));
        println!("| {name} | `{ours}` | `{theirs}` |");
        met.push(ours == wanted);
    }
    let [ours, theirs] = contenders.each_ref().map(after_hang_up);
    println!("| 1.5 s after a hang-up | {ours} | {theirs} |");
    let [ours, theirs] = bytes_a_key(&contenders[0]);
    println!("| Bytes a key | {ours:.0} | {theirs:.0} |\n");
    met.push(judge("bytes / crossterm", ours / theirs, 1.0));
    met
}

/// The query on the screen once both `parts` have been sent.
fn query(contender: &Contender, parts: [&[u8]; 2], pause: u64) -> String {
    let mut program = contender.start();
    program.send(parts[0]);
    sleep(Duration::from_millis(pause));
    program.send(parts[1]);
    sleep(Duration::from_millis(400));
    program.settle();
    let text = program.screen().contents();
    let (_, line) = text.split_once(contender.prompt).expect("a prompt");
    let line = line.lines().next().unwrap_or_default().trim_start();
    line.split("  ").next().unwrap_or_default().to_owned()
}

fn after_hang_up(contender: &Contender) -> String {
    const WAIT: Duration = Duration::from_millis(1500);
    let mut program = contender.start();
    let before = program.cpu_time();
    program.hang_up();
    sleep(WAIT);
    if program.has_ended() {
        return "Ended".to_owned();
    }
    let share = (program.cpu_time() - before).div_duration_f64(WAIT);
    format!("Running, on {:.0}% of a core", share * 100.0)
}

/// The mean bytes that the console sends for a key, and that ratatui's crossterm backend would send
/// for the same screens.
fn bytes_a_key(console: &Contender) -> [f64; 2] {
    let (mut keys, mut ours, mut theirs) = (0, 0, Vec::new());
    for search in sample_searches() {
        let mut program = console.start();
        let mut shown = buffer(program.screen());
        for key in search.chars() {
            keys += 1;
            ours += program.press(&key.to_string()).map_or(0, |it| it.bytes);
            let next = buffer(program.screen());
            let changes = shown.diff(&next).into_iter();
            (CrosstermBackend::new(&mut theirs).draw(changes)).expect("memory");
            shown = next;
        }
    }
    [ours, theirs.len()].map(|bytes| bytes as f64 / f64::from(keys))
}

fn buffer(screen: &vt100::Screen) -> Buffer {
    let colour = |colour| match colour {
        vt100::Color::Default => Color::Reset,
        vt100::Color::Idx(index) => Color::Indexed(index),
        vt100::Color::Rgb(r, g, b) => Color::Rgb(r, g, b),
    };
    let (rows, columns) = screen.size();
    let mut buffer = Buffer::empty(Rect::new(0, 0, columns.get(), rows.get()));
    for at in buffer.area.positions() {
        let (shown, cell) = (screen.cell(at.y, at.x).expect("a cell"), &mut buffer[at]);
        if shown.has_contents() {
            cell.set_symbol(shown.contents());
        }
        (cell.fg, cell.bg) = (colour(shown.fgcolor()), colour(shown.bgcolor()));
        cell.modifier.set(Modifier::BOLD, shown.bold());
        cell.modifier.set(Modifier::UNDERLINED, shown.underline());
        cell.modifier.set(Modifier::REVERSED, shown.inverse());
    }
    buffer
}

/// A query line that reads its keys with crossterm. Like the console, it catches SIGHUP, so as to
/// save its work before it ends, and it takes Alt-x for Esc then x.
pub fn peer() -> io::Result<()> {
    let hung_up = Arc::new(AtomicBool::new(false));
    signal_hook::flag::register(signal_hook::consts::SIGHUP, hung_up.clone())?;
    crossterm::terminal::enable_raw_mode()?;
    let mut query = String::new();
    while !hung_up.load(Ordering::Relaxed) {
        write!(io::stdout(), "\r\x1b[K› {query}")?;
        io::stdout().flush()?;
        if !event::poll(Duration::from_secs(1))? {
            continue;
        }
        match event::read()? {
            Event::Paste(text) => query += &text,
            Event::Key(key) => {
                if key.code == KeyCode::Esc || key.modifiers == event::KeyModifiers::ALT {
                    query.clear();
                }
                query.extend(key.code.as_char());
            }
            _ => {}
        }
    }
    Ok(())
}
