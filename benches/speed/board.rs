//! The call board under load: a long journal, and a room full of consoles.

use std::thread::sleep;
use std::time::{Duration, Instant};

use rusqlite::Connection;

use crate::measure::{judge, percentile, print, side_by_side};
use crate::pty::Program;
use crate::site::Site;

const OLD_CALLS: u32 = 500_000;
const CONSOLES: usize = 100;
const CHANGES: [&str; 5] = ["10-C-1", "26-A-5", "5-A-1", "1-A-1", "19-C-4"];
const IDLE: Duration = Duration::from_secs(5);

/// A console on an empty database beside one whose journal holds half a million calls.
pub fn journal() -> Vec<bool> {
    let (empty, full) = (Site::new(), Site::new());
    for site in [&empty, &full] {
        site.run(&["calls", "open", "17-D-3"]);
        for step in ["assign", "arrive", "close"] {
            site.run(&["calls", step, "1"]);
        }
    }
    Connection::open(empty.path("state/calls.db"))
        .and_then(|database| database.execute_batch("DELETE FROM calls; DELETE FROM events;"))
        .expect("an empty journal");
    copy_first_call(&full).expect("a full journal");

    let figures = side_by_side(&[
        empty.console("Empty", "quebec"),
        full.console("500,000 calls", "quebec"),
    ]);
    print(&figures);
    let [empty, full] = figures;
    vec![
        judge("launch, full / empty", full.launch / empty.launch, 1.2),
        judge("key, full / empty", full.key / empty.key, 1.2),
    ]
}

/// Half a million commands would take an hour, so the copies are made in the database itself.
fn copy_first_call(site: &Site) -> rusqlite::Result<()> {
    Connection::open(site.path("state/calls.db"))?.execute_batch(&format!(
        "WITH RECURSIVE numbers (id) AS (SELECT 2 UNION ALL SELECT id + 1 FROM numbers WHERE id < {OLD_CALLS})
         INSERT INTO calls SELECT numbers.id, received, ended FROM numbers, calls WHERE calls.id = 1;
         INSERT INTO events SELECT id, step, at, who, action FROM calls, events WHERE call = 1 AND id > 1;"
    ))
}

/// How long a new call takes to reach the last of a hundred consoles, and what they cost at rest.
pub fn room() -> Vec<bool> {
    let site = Site::new();
    let console = site.console("room", "quebec");
    let start = |_| {
        let mut program = Program::start(console.command.clone());
        program.wait_for(console.ready);
        program
    };
    let mut consoles: Vec<_> = (0..CONSOLES).map(start).collect();

    let mut delays = CHANGES.map(|code| {
        let begun = Instant::now();
        let call = site.run(&["calls", "open", code]);
        for console in &mut consoles {
            console.wait_for(code);
        }
        let delay = begun.elapsed();
        site.run(&["calls", "close", &call["id"].to_string()]);
        delay
    });

    site.run(&["calls", "open", CHANGES[0]]);
    let cpu_time = || consoles.iter().map(Program::cpu_time).sum::<Duration>();
    let busy = cpu_time();
    sleep(IDLE);
    let idle = cpu_time().saturating_sub(busy).div_duration_f64(IDLE) * 100.0;
    let worst = percentile(&mut delays, 100);
    println!("{CONSOLES} consoles: a new call is on all of them within {worst:.0} ms;");
    println!("at rest, with a clock running, together they use {idle:.1}% of one core.\n");
    vec![judge("worst delay, seconds", worst / 1e3, 1.0)]
}
