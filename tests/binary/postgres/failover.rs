//! Servers that die, freeze, or come back as standbys.

use std::collections::BTreeMap;
use std::net::TcpListener;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::time::{Duration, Instant};
use std::{fs, thread};

use super::relay::Relay;
use super::server::wait;
use super::*;
use crate::calls_interface::Watch;
use crate::harness::Signal;

const WRITERS: usize = 20;
/// The promise of the manual. It rests on fixed timeouts, and not on the machine's speed.
const WITHIN: Duration = Duration::from_secs(5);

fn has_spool(sandbox: &Sandbox) -> bool {
    let mut files = fs::read_dir(sandbox.state_dir()).unwrap().flatten();
    files.any(|file| file.file_name().to_string_lossy().starts_with("unsaved-"))
}

/// Opens calls until told to stop, and gives the number of each that was acknowledged, by its note.
fn write(
    sandbox: &Sandbox,
    writer: usize,
    count: &AtomicUsize,
    stop: &AtomicBool,
) -> Vec<(String, Value)> {
    let mut acknowledged = Vec::new();
    for round in (0..500).take_while(|_| !stop.load(SeqCst)) {
        let note = format!("{writer}/{round}");
        let output = sandbox.run(&["calls", "open", "P8", "--note", &note, "--json"]);
        if output.status == 0 {
            let call: Value = serde_json::from_str(&output.stdout).unwrap();
            acknowledged.push((note, call["id"].clone()));
            count.fetch_add(1, SeqCst);
        }
    }
    acknowledged
}

#[test]
#[ignore = "starts PostgreSQL"]
fn twenty_writers_lose_and_double_nothing_when_the_primary_is_killed() {
    let mut primary = Server::start();
    let standby = primary.synchronous_standby();
    let url = url_of(&[primary.address(), standby.address()]);
    let sites = [machine(&url), machine(&url)];
    let consoles = sites.each_ref().map(console);
    calls(&sites[0], "list");
    let watch = Watch::start(&sites[1], &[]);
    assert_eq!(watch.next()["event"], "start");

    let (count, stop) = (&AtomicUsize::new(0), &AtomicBool::new(false));
    let (acknowledged, delay): (Vec<_>, _) = thread::scope(|scope| {
        let sites = &sites;
        let start = |n: usize| scope.spawn(move || write(&sites[n % 2], n, count, stop));
        let writers = Vec::from_iter((0..WRITERS).map(start));
        wait(|| count.load(SeqCst) >= 2 * WRITERS);
        primary.kill();
        consoles[0].wait_for("relève");
        consoles[0].send("9e1\r");
        wait(|| has_spool(&sites[0]));
        standby.promote();
        let promoted = Instant::now();
        consoles[1].wait_for("9-E-1");
        let (delay, before) = (promoted.elapsed(), count.load(SeqCst));
        wait(|| count.load(SeqCst) >= before + 2 * WRITERS);
        stop.store(true, SeqCst);
        (
            writers
                .into_iter()
                .flat_map(|it| it.join().unwrap())
                .collect(),
            delay,
        )
    });
    println!(
        "{} calls acknowledged; current {delay:.1?} after the promotion",
        acknowledged.len()
    );
    assert!(delay < WITHIN, "{delay:?}");

    let listed = calls(&sites[1], "list");
    let listed = listed.as_array().unwrap();
    let note = |call: &Value| call["note"].as_str().unwrap_or("console").to_owned();
    let stored: BTreeMap<_, _> = listed
        .iter()
        .map(|it| (note(it), it["id"].clone()))
        .collect();
    assert_eq!(stored.len(), listed.len(), "a call was doubled");
    for (note, id) in acknowledged {
        assert_eq!(stored.get(&note), Some(&id), "{note}");
    }
    let openings =
        std::iter::repeat_with(|| watch.next()).filter(|it| it["change"]["action"] == "opened");
    for (line, id) in openings.take(listed.len()).zip(1..) {
        assert_eq!(line["call"]["id"], id);
    }
}

#[test]
#[ignore = "starts PostgreSQL"]
fn a_frozen_server_raises_the_banner_and_calls_wait_on_disk() {
    let server = Server::start();
    let sandbox = machine(&server.url());
    calls(&sandbox, "open P5");
    let mut first = console(&sandbox);
    first.wait_for("P5");
    server.signal(Signal::SIGSTOP);
    let frozen = Instant::now();
    first.wait_for("ne répond pas");
    assert!(frozen.elapsed() < WITHIN);
    assert_eq!(error_kind(&sandbox, "calls list"), "unavailable");

    first.send("10c1\r");
    first.wait_for("#?");
    first.send("17d3");
    first.wait_for("Inconscience");
    wait(|| has_spool(&sandbox));
    first.signal(Signal::SIGKILL);
    first.wait_exit();
    let second = console(&sandbox);
    second.wait_for("10-C-1");
    server.signal(Signal::SIGCONT);
    second.wait_for("#2");
    second.wait_gone("ne répond pas");
    wait(|| !has_spool(&sandbox));
    assert_eq!(
        column(&calls(&sandbox, "list --all"), "code"),
        json!(["P5", "10-C-1"])
    );
}

#[test]
#[ignore = "starts PostgreSQL"]
fn a_silent_first_host_and_a_standby_are_passed_over() {
    let silent = TcpListener::bind("127.0.0.1:0").unwrap();
    let primary = Server::start();
    let standby = primary.synchronous_standby();
    let hosts = [
        silent.local_addr().unwrap().to_string(),
        standby.address(),
        primary.address(),
    ];
    assert_eq!(calls(&machine(&url_of(&hosts)), "open P5")["id"], 1);

    let reader = machine(&standby.url());
    wait(|| reader.run(&["calls", "show", "1"]).status == 0);
    assert!(reader.run(&["calls", "list"]).stderr.contains("relève"));
    assert_eq!(calls(&reader, "backup copy.db")["calls"], 1);
}

#[test]
#[ignore = "starts PostgreSQL"]
fn consoles_put_back_what_a_promoted_standby_lacks_and_leave_a_read_only_primary() {
    let primary = Server::start();
    calls(&machine(&primary.url()), "open P5");
    let standby = primary.standby();
    standby.promote();
    let sandbox = machine(&url_of(&[primary.address(), standby.address()]));
    let console = console(&sandbox);
    console.send("10c1\r");
    console.wait_for("#2");
    let survivor = machine(&standby.url());
    calls(&survivor, "open P7");

    // The console's connection stays healthy, and can no longer write.
    primary.sql("ALTER SYSTEM SET default_transaction_read_only = on; SELECT pg_reload_conf()");
    wait(|| primary.sql("SHOW transaction_read_only") == "on");
    console.send("9e1\r");
    console.wait_for("#4");
    let codes = [1, 2, 3, 4].map(|id| calls(&survivor, &format!("show {id}"))["code"].take());
    assert_eq!(codes, ["P5", "P7", "10-C-1", "9-E-1"]);
}

#[test]
#[ignore = "starts PostgreSQL"]
fn a_former_primary_that_starts_again_is_passed_over() {
    let mut former = Server::start();
    let standby = former.synchronous_standby();
    let sandbox = machine(&url_of(&[former.address(), standby.address()]));
    calls(&sandbox, "open P5");
    former.kill();
    standby.promote();
    calls(&sandbox, "open P7");
    former.restart();
    assert_eq!(calls(&sandbox, "open P8")["id"], 3);
    assert_eq!(column(&calls(&sandbox, "list"), "id"), json!([1, 2, 3]));
}

#[test]
#[ignore = "starts PostgreSQL"]
fn a_change_whose_commit_is_not_answered_is_saved_once() {
    let server = Server::start();
    let relay = Relay::to(server.address());
    let sandbox = machine(&url_of(std::slice::from_ref(&relay.address)));
    for (words, version) in [("open P5", 1), ("note 1 porte", 2), ("undo 1", 3)] {
        relay.lose_next_answer();
        let call = calls(&sandbox, words);
        assert!(relay.has_lost_it());
        assert_eq!(
            (&call["id"], &call["version"]),
            (&json!(1), &json!(version))
        );
    }
    relay.lose_next_answer();
    let console = console(&sandbox);
    console.send("10c1\r");
    console.wait_for("Appel #2");
    assert!(relay.has_lost_it());
    assert_eq!(
        column(&calls(&sandbox, "list --all"), "version"),
        json!([3, 1])
    );
}

#[test]
#[ignore = "starts PostgreSQL"]
fn nothing_is_acknowledged_while_the_synchronous_standby_is_away() {
    let primary = Server::start();
    let mut standby = primary.synchronous_standby();
    let sandbox = machine(&primary.url());
    calls(&sandbox, "list");
    standby.signal(Signal::SIGSTOP);
    assert_eq!(
        error_kind(&sandbox, "calls open P5 --reference a --once"),
        "unconfirmed"
    );
    standby.stop();
    console(&sandbox).wait_for("relève synchrone ne répond pas");
    standby.restart();
    let retried = calls(&sandbox, "open P5 --reference a --once");
    assert_eq!(
        (&retried["id"], &retried["created"]),
        (&json!(1), &json!(false))
    );
}
