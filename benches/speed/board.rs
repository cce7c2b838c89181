//! The call board under load: a long journal, and a room full of consoles.

use std::thread::sleep;
use std::time::{Duration, Instant};

use rusqlite::Connection;

use crate::measure::{judge, percentile, print, side_by_side};
use crate::pty::Program;
use crate::site::Site;

const OLD_CALLS: u32 = 500_000;
const SECONDS_APART: u32 = 63;
const CONSOLES: usize = 100;
const CHANGES: [&str; 5] = ["10-C-1", "26-A-5", "5-A-1", "1-A-1", "19-C-4"];
const IDLE: Duration = Duration::from_secs(5);

/// A console on an empty database beside one whose journal holds half a million calls.
pub fn journal() -> Vec<bool> {
    let (empty, full) = (Site::new(), long_journal());
    empty.run(&["calls", "list"]);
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

/// A year of a large centre: half a million closed calls, of which 1,370 ended in the last day.
pub fn long_journal() -> Site {
    let site = Site::new();
    site.run(&["calls", "open", "17-D-3"]);
    for step in ["assign", "arrive", "close"] {
        site.run(&["calls", step, "1"]);
    }
    // Half a million commands would take an hour, so the copies are made in the database itself.
    let copies = format!(
        "WITH RECURSIVE numbers (n) AS (SELECT 2 UNION ALL SELECT n + 1 FROM numbers WHERE n < {OLD_CALLS}),
              ages AS (SELECT n, ({OLD_CALLS} - n) * {SECONDS_APART} AS age FROM numbers)
         INSERT INTO calls SELECT n, received - age, ended - age FROM ages, calls WHERE id = 1;
         INSERT INTO events SELECT id, step, at, who, action FROM calls, events WHERE call = 1 AND id > 1;"
    );
    Connection::open(site.path("state/calls.db"))
        .and_then(|database| database.execute_batch(&copies))
        .expect("a full journal");
    site
}

pub fn room() -> Vec<bool> {
    vec![judge(
        "worst delay, seconds",
        worst_delay(&Site::new()),
        1.0,
    )]
}

/// How many seconds a new call takes to reach the last of a hundred consoles. It also prints what
/// they cost at rest.
pub fn worst_delay(site: &Site) -> f64 {
    let console = site.console("room", "quebec");
    // A console that shows this call has finished starting.
    site.run(&["calls", "open", "P8"]);
    let start = |_| {
        let mut program = Program::start(console.command.clone());
        program.wait_for("P8");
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
    worst / 1e3
}
