use std::fs;
use std::time::Duration;

use jiff::Timestamp;
use rusqlite::Connection;
use tempfile::TempDir;

use super::database::{Database, Schema};
use super::*;
use crate::calls::tests::{after, assigned, call, event, minute};
use crate::calls::{Action, Call, CallId, Refusal};

fn journal() -> (TempDir, Journal) {
    let folder = tempfile::tempdir().unwrap();
    let journal = Journal::open(folder.path(), Duration::ZERO).unwrap();
    (folder, journal)
}

fn raw(journal: &Journal) -> Connection {
    Connection::open(journal.database().path()).unwrap()
}

fn closed(at: i64) -> Call {
    after(call("P3", at), [event(at + 1, Action::Closed)])
}

#[test]
fn a_call_comes_back_as_it_was_recorded() {
    let (_folder, journal) = journal();
    let added = journal
        .add(after(call("17-A-2E", 0), [assigned(3)]))
        .unwrap();
    journal.add(closed(0)).unwrap();
    assert_eq!(journal.open_calls().unwrap().calls, [added]);
}

#[test]
fn a_change_that_fails_halfway_leaves_nothing() {
    let (_folder, journal) = journal();
    let added = journal.add(call("P3", 0)).unwrap();
    let twice = journal.amend(added.id, |call| -> Result<_, Refusal> {
        let mut call = call.unwrap();
        call.record(assigned(1))?;
        call.record(assigned(2))?;
        Ok(call)
    });
    assert!(twice.unwrap().is_err());
    assert_eq!(journal.call(added.id), Ok(Some(added)));
}

#[test]
fn the_journal_can_only_be_appended_to() {
    let (_folder, journal) = journal();
    journal.add(call("P3", 0)).unwrap();
    for sql in ["UPDATE events SET who = 'x'", "DELETE FROM events"] {
        let error = raw(&journal).execute(sql, []).unwrap_err();
        assert!(error.to_string().contains("append-only"), "{sql}");
    }
}

#[test]
fn the_board_is_read_from_the_index_of_open_calls() {
    let (_folder, journal) = journal();
    let explain = format!("EXPLAIN QUERY PLAN {}", journal::OPEN_IDS);
    let plan: String = raw(&journal)
        .query_row(&explain, [], |row| row.get(3))
        .unwrap();
    assert!(plan.contains("INDEX open_calls"), "{plan}");
}

#[test]
fn a_console_knows_the_calls_that_ended_in_the_last_day() {
    let (folder, journal) = journal();
    let [_, recent] = [0, 60].map(|at| journal.add(closed(at)).unwrap());
    let [system, config, state, personal] = [(); 4].map(|()| folder.path().to_owned());
    let places = crate::settings::Places {
        system,
        config,
        state,
        personal,
    };
    let update = JournalSync::new(&places).turn(Vec::new(), minute(24 * 60 + 30));
    let state = update.unwrap().state;
    assert!(state.is_read && state.saved.is_empty());
    assert_eq!(state.ended, [recent.into()]);

    let explain = format!("EXPLAIN QUERY PLAN {}", journal::ENDED_IDS);
    let plan: String = raw(&journal)
        .query_row(&explain, [0], |row| row.get(3))
        .unwrap();
    assert!(plan.contains("INDEX calls_by_end"), "{plan}");
}

#[test]
fn an_unreadable_call_is_reported_and_hides_no_other() {
    let (folder, journal) = journal();
    let [_, sound] = [0, 1].map(|at| journal.add(call("P3", at)).unwrap());
    let garbage = "INSERT INTO events VALUES (1, 1, 'x', 'x', 'x')";
    raw(&journal).execute(garbage, []).unwrap();
    let open = journal.open_calls().unwrap();
    assert_eq!(open.calls, [sound]);
    assert_eq!(Journal::examine(folder.path()), [open.damage.unwrap()]);
}

#[test]
fn a_lock_stops_writes_and_not_reads() {
    let (_folder, journal) = journal();
    let holder = raw(&journal);
    holder.execute_batch("BEGIN IMMEDIATE").unwrap();
    assert_eq!(journal.add(call("P3", 0)).unwrap_err().cause, Cause::Locked);
    assert!(journal.open_calls().is_ok());
}

#[test]
fn a_full_disk_is_named_and_keeps_what_was_saved() {
    let (_folder, journal) = journal();
    let cap = |db: &Connection| Ok(db.execute_batch("PRAGMA max_page_count = 12")?);
    journal.database().read(cap).unwrap();
    let saved = (0..100)
        .take_while(|_| journal.add(call("P3", 0)).is_ok())
        .count();
    assert_eq!(journal.add(call("P3", 0)).unwrap_err().cause, Cause::Full);
    assert_eq!(journal.open_calls().unwrap().calls.len(), saved);
}

#[test]
fn a_purge_spares_open_calls_and_frees_no_number() {
    let (_folder, journal) = journal();
    for call in [call("P8", 0), closed(50), closed(0)] {
        journal.add(call).unwrap();
    }
    assert_eq!(journal.purge(minute(10), "desk1", minute(99)), Ok(1));
    journal.add(call("P3", 99)).unwrap();
    let mut left = Vec::new();
    let always = Timestamp::MIN..Timestamp::MAX;
    journal.each(&always, |call| left.push(call.id)).unwrap();
    assert_eq!(left, [1, 2, 4].map(CallId));
}

#[test]
fn an_older_file_is_migrated_and_a_newer_one_refused_untouched() {
    const STEPS: &[&str] = &["CREATE TABLE a (x)", "CREATE TABLE b (x)"];
    let folder = tempfile::tempdir().unwrap();
    let open = |version: usize| {
        let schema = Schema {
            file: "x.db",
            application_id: 1,
            migrations: &STEPS[..version],
        };
        Database::open(folder.path(), &schema, Duration::ZERO)
    };
    open(1).unwrap();
    let fill = |db: &Connection| Ok(db.execute("INSERT INTO b VALUES (1)", [])?);
    assert_eq!(open(2).unwrap().write(fill), Ok(1));
    let before = fs::read(folder.path().join("x.db")).unwrap();
    let newer = Cause::Newer { found: 2, known: 1 };
    assert_eq!(open(1).err().unwrap().cause, newer);
    assert_eq!(fs::read(folder.path().join("x.db")).unwrap(), before);
}

#[test]
fn a_log_without_its_database_is_left_alone() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("calls.db-wal"), "recent calls").unwrap();
    let fault = Journal::open(folder.path(), Duration::ZERO).err().unwrap();
    assert_eq!(fault.cause, Cause::StrayLog);
    assert!(!fault.path.exists());
}

#[test]
fn the_first_spool_format_is_adopted_and_a_newer_one_left_alone() {
    let first = include_str!("../../tests/fixtures/unsaved-1.json");
    let newer = first.replacen("\"format\": 1", "\"format\": 3", 1);
    let folder = tempfile::tempdir().unwrap();
    let [known, unknown] = ["unsaved-a.json", "unsaved-b.json"].map(|it| folder.path().join(it));
    fs::write(&known, first).unwrap();
    fs::write(&unknown, &newer).unwrap();
    let mut spool = spool::Spool::new(vec![folder.path().to_owned()]);
    let deadlines: Vec<_> = spool.adopt().iter().map(Call::deadline).collect();
    assert_eq!(deadlines, [Some(minute(60))]);
    assert!(spool.keep(&[]) && !known.exists());
    assert_eq!(fs::read_to_string(unknown).unwrap(), newer);
}

#[test]
fn the_spool_falls_back_on_its_second_folder() {
    let root = tempfile::tempdir().unwrap();
    let [unusable, usable] = ["state", "config"].map(|it| root.path().join(it));
    fs::write(&unusable, "not a folder").unwrap();
    let changes = [call("P3", 0)];
    assert!(!spool::Spool::new(vec![unusable.clone()]).keep(&changes));
    let spool = || spool::Spool::new(vec![unusable.clone(), usable.clone()]);
    assert!(spool().keep(&changes));
    assert_eq!(spool().adopt(), changes);
}

#[test]
fn merging_adds_only_what_is_missing_and_takes_no_other_calls_number() {
    let (_folder, journal) = journal();
    let other = journal.add(call("P5", 0)).unwrap();
    let (opened, sent) = (call("P3", 0), after(call("P3", 0), [assigned(1)]));
    let merged = [opened.clone(), sent.clone(), opened].map(|it| journal.merge(it).unwrap());
    assert_eq!(merged.each_ref().map(|it| it.id), [CallId(2); 3]);
    assert_eq!(merged[2].history(), sent.history());
    assert_eq!(journal.call(CallId(1)), Ok(Some(other)));
}
