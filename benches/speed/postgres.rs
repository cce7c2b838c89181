//! Consoles on PostgreSQL, with a synchronous standby, beside a console on SQLite.

#[path = "../../tests/support/postgres.rs"]
mod server;

use std::net::TcpListener;
use std::time::Instant;

use crate::board;
use crate::measure::{judge, print, side_by_side};
use crate::site::Site;
use server::Server;

pub fn run() -> Vec<bool> {
    let sqlite = board::long_journal();
    let mut primary = Server::start();
    primary.configure("max_connections = 200");
    primary.restart();
    let shared = Site::on_database(&primary.url());
    let begun = Instant::now();
    shared.run(&[
        "calls",
        "restore",
        &sqlite.path("state/calls.db").to_string_lossy(),
    ]);
    println!(
        "500,000 calls moved to PostgreSQL in {:.0?}.\n",
        begun.elapsed()
    );
    primary.sql("VACUUM ANALYZE; CHECKPOINT");
    let _standby = primary.synchronous_standby();

    // It accepts connections and never answers, as a frozen server does.
    let silent = TcpListener::bind("127.0.0.1:0").expect("a port");
    let address = silent.local_addr().expect("an address");
    let dead = Site::on_database(&format!("postgresql://owner@{address}/grille"));

    let figures = side_by_side(&[
        sqlite.console("SQLite", "quebec"),
        shared.console("PostgreSQL", "quebec"),
        dead.console("Dead server", "quebec"),
    ]);
    print(&figures);
    let [sqlite, postgres, dead] = figures;
    vec![
        judge(
            "launch, PostgreSQL / SQLite",
            postgres.launch / sqlite.launch,
            1.2,
        ),
        judge("key, PostgreSQL / SQLite", postgres.key / sqlite.key, 1.2),
        judge(
            "launch, dead server / SQLite",
            dead.launch / sqlite.launch,
            1.2,
        ),
        judge("key, dead server / SQLite", dead.key / sqlite.key, 1.2),
        judge("worst delay, seconds", board::worst_delay(&shared), 0.5),
    ]
}
