//! What only SQLite's files can go through.

use std::fs;

use jiff::SignedDuration;

use super::*;
use crate::calls::Remark;
use crate::store::database::{Database, Schema};
use crate::store::storage::CallFilter;

#[test]
fn an_event_goes_only_with_its_call() {
    let site = Site::sqlite();
    add(&mut site.journal(), call("P3", 0));
    assert!(
        site.sql("DELETE FROM events")
            .unwrap_err()
            .contains("append-only")
    );
}

#[test]
fn no_query_reads_a_whole_table() {
    let site = Site::sqlite();
    site.journal();
    let (now, span) = (minute(0), SignedDuration::ZERO);
    for (filter, index) in [
        (CallFilter::Open, "open_calls"),
        (
            CallFilter::Ended {
                now,
                span,
                limit: 1,
            },
            "calls_by_end",
        ),
        (CallFilter::OpenedAt(now), "openings"),
        (
            CallFilter::Reference(&Remark::default()),
            "given_references",
        ),
        (
            CallFilter::Changed {
                after: 0,
                through: 1,
            },
            "changes USING INTEGER PRIMARY KEY",
        ),
        (
            CallFilter::ByReceipt {
                after: (0, CallId(0)),
                before: 1,
            },
            "calls_by_receipt",
        ),
    ] {
        let ((sql, params), file) = (filter.query(), site.file());
        let mut explain = file.prepare(&format!("EXPLAIN QUERY PLAN {sql}")).unwrap();
        let steps = explain.query_map(rusqlite::params_from_iter(params), |row| row.get(3));
        let plan: Vec<String> = steps.unwrap().flatten().collect();
        let is_scan = |step: &String| ["SCAN calls", "SCAN events"].contains(&step.as_str());
        assert!(
            plan.concat().contains(index) && !plan.iter().any(is_scan),
            "{plan:?}"
        );
    }
}

#[test]
fn a_lock_stops_writes_and_not_reads() {
    let site = Site::sqlite();
    let mut journal = Journal::open(&site.places, Duration::ZERO).unwrap();
    let holder = site.file();
    holder.execute_batch("BEGIN IMMEDIATE").unwrap();
    let written = journal.write(|writer| writer.add(call("P3", 0)));
    assert_eq!(written.unwrap_err().cause, Cause::Locked);
    assert!(journal.open_calls().is_ok());
}

fn open(folder: &Path, version: usize) -> Result<Database, Fault> {
    const STEPS: &[&str] = &["CREATE TABLE a (x)", "CREATE TABLE b (x)"];
    let schema = Schema {
        file: "x.db",
        application_id: 1,
        migrations: &STEPS[..version],
    };
    Database::open(folder, &schema, Duration::ZERO)
}

#[test]
fn a_full_disk_is_named_and_keeps_what_was_saved() {
    let folder = tempfile::tempdir().unwrap();
    let database = open(folder.path(), 1).unwrap();
    database
        .connection()
        .execute_batch("PRAGMA max_page_count = 12")
        .unwrap();
    let add = || database.write(|db| Ok(db.execute("INSERT INTO a VALUES (zeroblob(3000))", [])?));
    let saved = (0..100).take_while(|_| add().is_ok()).count();
    assert_eq!(add().unwrap_err().cause, Cause::Full);
    let count = |db: &Connection| Ok(db.query_row("SELECT count(*) FROM a", [], |row| row.get(0))?);
    assert_eq!(database.read(count), Ok(saved as i64));
}

#[test]
fn an_older_file_is_migrated_and_a_newer_one_refused_untouched() {
    let folder = tempfile::tempdir().unwrap();
    open(folder.path(), 1).unwrap();
    let fill = |db: &Connection| Ok(db.execute("INSERT INTO b VALUES (1)", [])?);
    assert_eq!(open(folder.path(), 2).unwrap().write(fill), Ok(1));
    let before = fs::read(folder.path().join("x.db")).unwrap();
    let newer = Cause::Newer { found: 2, known: 1 };
    assert_eq!(open(folder.path(), 1).err().unwrap().cause, newer);
    assert_eq!(fs::read(folder.path().join("x.db")).unwrap(), before);
}

#[test]
fn a_log_without_its_database_is_left_alone() {
    let site = Site::sqlite();
    fs::write(site.folder.path().join("calls.db-wal"), "recent calls").unwrap();
    let fault = Journal::open(&site.places, Duration::ZERO).err().unwrap();
    assert_eq!(fault.cause, Cause::StrayLog);
    assert!(!site.folder.path().join("calls.db").exists());
}

#[test]
fn a_restore_over_stray_logs_lists_the_files_that_it_kept() {
    let (source, site) = (Site::sqlite(), Site::sqlite());
    let backup = source.folder.path().join("copy.db");
    add(&mut source.journal(), call("P3", 0));
    History::open(&source.places.state, PATIENCE).unwrap();
    source.journal().backup(&backup, true).unwrap();
    for log in ["calls.db-wal", "drills.db-wal"] {
        fs::write(site.folder.path().join(log), "recent").unwrap();
    }
    let run = || {
        restore(&site.places, &backup, true, PATIENCE, minute(9))
            .unwrap()
            .kept
    };
    let logs = run();
    // A second restore in the same second must not put a database beside a kept log.
    assert!(
        run()
            .iter()
            .all(|file| !logs.contains(&file.with_extension("db-wal")))
    );
    let kept = logs.iter().map(|log| fs::read_to_string(log).unwrap());
    assert_eq!(kept.collect::<Vec<_>>(), ["recent"; 2]);
}
