//! The binary on PostgreSQL. Each test starts its own servers, so all are ignored unless asked for.

mod access;
mod failover;
mod relay;
#[path = "../../support/postgres.rs"]
mod server;

use serde_json::{Value, json};

use crate::calls::{calls, column};
use crate::calls_interface::{error_kind, race_to_open_once};
use crate::calls_store::format;
use crate::harness::{Console, Sandbox};
use server::Server;

/// A machine of its own, whose settings name this database.
fn machine(url: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write_config("grille.toml", format!("database = '{url}'"));
    sandbox
}

fn url_of(addresses: &[String]) -> String {
    format!("postgresql://owner@{}/grille", addresses.join(","))
}

fn console(sandbox: &Sandbox) -> Console {
    let console = sandbox.launch(&[]).size(140, 40).start();
    console.wait_for("Allergies");
    console
}

/// What `doctor` finds under `check`, a line each, as "status: detail".
fn doctor(sandbox: &Sandbox, check: &str) -> String {
    let output = sandbox.run(&["doctor", "--json", "--lang", "en"]);
    let report: Value = serde_json::from_str(&output.stdout).unwrap();
    let found = report["checks"]
        .as_array()
        .unwrap()
        .iter()
        .filter(|it| it["check"] == check);
    let text = |value: &Value| value.as_str().unwrap().to_owned();
    found
        .map(|it| text(&it["status"]) + ": " + &text(&it["detail"]) + "\n")
        .collect()
}

#[test]
#[ignore = "starts PostgreSQL"]
fn two_machines_share_a_board_on_one_connection_a_console() {
    let server = Server::start();
    let (main, backup) = (machine(&server.url()), machine(&server.url()));
    let (taker, dispatcher) = (console(&main), console(&backup));
    taker.send("10c1\r");
    dispatcher.wait_for("10-C-1");
    calls(&backup, "close 1");
    dispatcher.wait_gone("10-C-1");
    let sessions = "SELECT count(*) FROM pg_stat_activity WHERE application_name = 'grille'";
    server::wait(|| server.sql(sessions) == "2");
    assert!(!main.state_dir().join("calls.db").exists());
}

#[test]
#[ignore = "starts PostgreSQL"]
fn those_who_race_to_a_new_database_with_one_reference_open_one_call() {
    let server = Server::start();
    race_to_open_once(&machine(&server.url()));
}

#[test]
#[ignore = "starts PostgreSQL"]
fn a_journal_moves_to_postgresql_and_back_whole() {
    for version in [1, 2] {
        let server = Server::start();
        let (origin, shared, back) = (format(version), machine(&server.url()), Sandbox::new());
        let file = |sandbox: &Sandbox| sandbox.path().join("copy.db").display().to_string();
        for (from, to) in [(&origin, &shared), (&shared, &back)] {
            calls(from, "backup copy.db");
            calls(to, &format!("restore {}", file(from)));
            assert_eq!(calls(to, "export"), calls(&origin, "export"));
            assert_eq!(calls(to, "report"), calls(&origin, "report"));
        }
        assert_eq!(
            calls(&back, "open P5")["id"],
            calls(&origin, "open P5")["id"]
        );
    }
}

#[test]
#[ignore = "starts PostgreSQL"]
fn a_newer_schema_is_refused_untouched() {
    let server = Server::start();
    let sandbox = machine(&server.url());
    calls(&sandbox, "open P5");
    server.sql("UPDATE grille.journal SET version = 99");
    assert_eq!(error_kind(&sandbox, "calls open P5"), "newer_format");
    assert_eq!(
        server.sql("SELECT version, last_call FROM grille.journal"),
        "99|1"
    );
}

#[test]
#[ignore = "starts PostgreSQL"]
fn doctor_makes_nothing_and_tells_of_room_clocks_and_replication() {
    let mut server = Server::start();
    server.configure("max_connections = 20");
    server.restart();
    let mut standby = server.standby();
    let sandbox = machine(&url_of(&[server.address(), standby.address()]));
    let found = doctor(&sandbox, "database");
    for words in [
        "ok: no journal",
        "warning: 127.0.0.1",
        "primary, connections left: 17",
        "can lose",
    ] {
        assert!(found.contains(words), "{words}: {found}");
    }
    assert_eq!(error_kind(&sandbox, "calls backup copy.db"), "no_journal");

    calls(&sandbox, "open P5");
    assert!(doctor(&sandbox, "clock").starts_with("ok"));
    server.sql(
        "ALTER FUNCTION pg_catalog.clock_timestamp RENAME TO true_time;
         CREATE FUNCTION pg_catalog.clock_timestamp() RETURNS timestamptz
         RETURN true_time() + interval '10 minutes'",
    );
    assert!(doctor(&sandbox, "clock").contains("s behind the database's"));
    console(&sandbox).wait_for("retarde de");

    standby.promote();
    assert!(doctor(&sandbox, "database").contains("fault: several servers are primaries"));
    standby.stop();
    server.sql("ALTER SYSTEM SET synchronous_standby_names = '*'; SELECT pg_reload_conf()");
    server::wait(|| doctor(&sandbox, "database").contains("standby is away"));
    assert_eq!(column(&calls(&sandbox, "list"), "id"), json!([1]));
}
