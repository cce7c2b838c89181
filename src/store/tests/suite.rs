//! What must hold whichever database keeps the journal.

use std::{slice, thread};

use super::*;
use crate::calls::{Remark, join};
use crate::store::storage::PAGE;

macro_rules! on_both {
    ($($test:ident,)*) => {
        mod sqlite {
            $(#[test]
            fn $test() {
                super::$test(&super::Site::sqlite());
            })*
        }
        mod postgres {
            $(#[test]
            #[ignore = "starts PostgreSQL"]
            fn $test() {
                super::$test(&super::Site::postgres());
            })*
        }
    };
}

on_both! {
    a_call_comes_back_as_it_was_recorded,
    a_change_that_fails_halfway_leaves_nothing,
    events_cannot_be_changed,
    an_unreadable_call_is_reported_and_hides_no_other,
    saving_adds_only_what_is_missing_and_takes_no_other_calls_number,
    the_halves_of_a_join_are_saved_together_or_not_at_all,
    a_reference_finds_only_the_calls_that_have_it_now,
    pages_give_each_call_once_in_order_of_receipt,
    a_follower_misses_no_change_of_writers_who_race,
    a_purge_spares_open_calls_frees_no_number_and_reaches_consoles,
    a_restore_keeps_what_it_replaces_and_frees_no_number,
    a_console_puts_back_what_a_restore_took_from_its_board,
    a_console_is_told_of_a_lost_join_that_it_cannot_put_back,
    a_console_does_not_put_back_a_call_that_was_closed_and_purged_unseen,
    a_console_knows_the_calls_that_ended_in_the_last_day,
    there_is_no_backup_of_no_journal,
}

fn save(journal: &mut Journal, change: &Call) -> SaveResult {
    let results = journal.write(|writer| writer.save(slice::from_ref(change)));
    results.unwrap().remove(0)
}

fn console(site: &Site) -> impl FnMut(Vec<Call>) -> SyncState {
    let (mut sync, mut state) = (JournalSync::new(&site.places), SyncState::default());
    move |mut changes| {
        // On a loaded machine an exchange may time out; the console then tries again.
        server::wait(|| {
            let update = sync.turn(std::mem::take(&mut changes), minute(24 * 60 + 30));
            state = update.map_or(state.clone(), |update| update.state);
            state.outage.is_none() && state.waiting.is_empty()
        });
        state.clone()
    }
}

/// Submits `changes`, and gives the results that the console hears of until nothing waits.
fn results(sync: &mut JournalSync, mut changes: Vec<Call>) -> Vec<SaveResult> {
    let mut results = Vec::new();
    server::wait(|| {
        let update = sync.turn(std::mem::take(&mut changes), minute(30));
        update.is_some_and(|update| {
            results.extend(update.results);
            update.state.outage.is_none() && update.state.waiting.is_empty()
        })
    });
    results
}

fn a_call_comes_back_as_it_was_recorded(site: &Site) {
    let mut journal = site.journal();
    let text = Remark::new("l'aîné \"{1,2}\" \\ $1; -- 🚑").unwrap();
    let events = [assigned(3), event(4, CallAction::Note { text })];
    let added = add(&mut journal, after(call("17-A-2E", 0), events));
    add(&mut journal, closed(0));
    assert_eq!(site.journal().open_calls().unwrap().calls, [added]);
}

fn a_change_that_fails_halfway_leaves_nothing(site: &Site) {
    let mut journal = site.journal();
    let failed = journal.write(|writer| writer.add(call("P3", 0)).and(Err::<(), _>(Cause::Full)));
    assert_eq!(failed.unwrap_err().cause, Cause::Full);
    assert_eq!(add(&mut journal, call("P5", 0)).id, CallId(1));
}

fn events_cannot_be_changed(site: &Site) {
    add(&mut site.journal(), call("P3", 0));
    assert!(
        site.sql("UPDATE events SET who = 'x'")
            .unwrap_err()
            .contains("append-only")
    );
}

fn an_unreadable_call_is_reported_and_hides_no_other(site: &Site) {
    let mut journal = site.journal();
    let [_, sound] = [0, 1].map(|at| add(&mut journal, call("P3", at)));
    site.sql("INSERT INTO events VALUES (1, 1, 'x', 'x', 'x')")
        .unwrap();
    let open = journal.open_calls().unwrap();
    assert_eq!(open.calls, [sound]);
    assert_eq!(journal.examine(), [open.damage.unwrap()]);
    let file = site.folder.path().join("copy.db");
    assert_eq!(
        journal.backup(&file, false).unwrap_err().cause,
        Cause::Damaged
    );
    assert!(!file.exists());
}

fn saving_adds_only_what_is_missing_and_takes_no_other_calls_number(site: &Site) {
    let mut journal = site.journal();
    let other = add(&mut journal, call("P5", 0));
    let opened = call("P3", 0);
    let corrected = after(
        opened.clone(),
        [event(1, CallAction::Receipt { time: minute(-9) })],
    );
    for change in [&opened, &corrected, &opened, &corrected] {
        assert!(
            matches!(save(&mut journal, change), SaveResult::Saved { call, .. } if call.id.0 == 2)
        );
    }
    let late = after(opened, [assigned(2)]);
    assert!(matches!(
        save(&mut journal, &late),
        SaveResult::Conflict { .. }
    ));
    let stored = all(&mut journal);
    assert_eq!(
        (stored.len(), stored[0].history()),
        (2, corrected.history())
    );
    assert_eq!(stored[1], other);
}

fn the_halves_of_a_join_are_saved_together_or_not_at_all(site: &Site) {
    let mut journal = site.journal();
    let [first, second] = [0, 1].map(|at| add(&mut journal, call("P3", at)));
    let halves = join(&first, &second).unwrap();
    let halves = halves.map(|(call, action)| after(call.clone(), [event(5, action)]));
    save(&mut journal, &after(second.clone(), [assigned(2)]));
    let board = console(site)(halves.into()).saved;
    assert_eq!((board.len(), &board[0]), (2, &first));
}

fn a_reference_finds_only_the_calls_that_have_it_now(site: &Site) {
    let mut journal = site.journal();
    let remark = |text: &str| Remark::new(text).unwrap();
    for references in [
        &["é%1"][..],
        &["é%1", "other"],
        &["é%10"],
        &["other", "é%1"],
    ] {
        let events = references
            .iter()
            .map(|it| event(1, CallAction::Reference { text: remark(it) }));
        add(&mut journal, after(call("P3", 0), events));
    }
    assert_eq!(
        ids(&journal.with_reference(&remark("é%1")).unwrap()),
        [1, 4]
    );
}

fn pages_give_each_call_once_in_order_of_receipt(site: &Site) {
    let (mut journal, count) = (site.journal(), PAGE as i64 + 2);
    let (late, early) = (call("P3", 9), call("P3", 0));
    let fill = journal.write(|writer| {
        writer.add(late.clone())?;
        (0..count).try_for_each(|_| writer.add(early.clone()).map(drop))
    });
    fill.unwrap();
    assert_eq!(
        ids(&all(&mut journal)),
        Vec::from_iter((2..=count + 1).chain([1]))
    );
}

fn a_follower_misses_no_change_of_writers_who_race(site: &Site) {
    let mut follower = site.journal();
    let (mut position, mut seen) = (follower.snapshot().unwrap().position, Vec::new());
    thread::scope(|scope| {
        for mut journal in [(); 6].map(|()| site.journal()) {
            scope.spawn(move || (0..5).for_each(|at| drop(add(&mut journal, closed(at)))));
        }
        server::wait(|| {
            for change in follower.changes_after(position).unwrap().unwrap().log {
                position = change.position;
                seen.extend(change.event);
            }
            seen.last() == Some(&(CallId(30), 1))
        });
    });
    assert_eq!(
        seen,
        Vec::from_iter((1..=30).flat_map(|id| [(CallId(id), 0), (CallId(id), 1)]))
    );
}

fn a_purge_spares_open_calls_frees_no_number_and_reaches_consoles(site: &Site) {
    let (mut journal, mut console) = (site.journal(), console(site));
    for call in [call("P8", 0), closed(90), closed(50)] {
        add(&mut journal, call);
    }
    assert_eq!(console(vec![]).ended.len(), 2);
    assert_eq!(journal.purgeable(minute(60)), Ok(1));
    assert_eq!(journal.purge(minute(60), "desk1", minute(99)), Ok(1));
    assert_eq!(journal.scrub(), Ok(()));
    add(&mut journal, call("P3", 99));
    assert_eq!(ids(&all(&mut journal)), [1, 2, 4]);
    assert_eq!(console(vec![]).ended.len(), 1);
}

fn a_restore_keeps_what_it_replaces_and_frees_no_number(site: &Site) {
    let (mut journal, file) = (site.journal(), site.folder.path().join("copy.db"));
    let backed_up = [closed(0), call("P3", 1)].map(|call| add(&mut journal, call));
    journal.backup(&file, false).unwrap();
    add(&mut journal, call("P5", 2));
    let (replaced, position) = (all(&mut journal), journal.snapshot().unwrap().position);

    let restored = restore(&site.places, &file, false, PATIENCE, minute(9)).unwrap();
    assert_eq!(all(&mut journal), backed_up);
    assert_eq!(restored.dropped, [CallId(3)]);
    assert!(journal.changes_after(position).unwrap().is_none());
    assert_eq!(add(&mut journal, call("P7", 3)).id, CallId(4));

    restore(&site.places, &restored.kept[0], false, PATIENCE, minute(9)).unwrap();
    assert_eq!(all(&mut journal), replaced);
}

fn a_console_puts_back_what_a_restore_took_from_its_board(site: &Site) {
    let (mut journal, file) = (site.journal(), site.folder.path().join("copy.db"));
    let first = add(&mut journal, call("P3", 40));
    journal.backup(&file, false).unwrap();
    let second = add(&mut journal, call("P5", 41));
    let mut console = console(site);
    console(vec![after(first, [event(50, CallAction::Closed)])]);
    restore(&site.places, &file, false, PATIENCE, minute(60)).unwrap();
    assert_eq!(console(vec![]).saved, slice::from_ref(&second));
    assert_eq!(journal.open_calls().unwrap().calls, [second]);
}

fn a_console_is_told_of_a_lost_join_that_it_cannot_put_back(site: &Site) {
    let (mut journal, file) = (site.journal(), site.folder.path().join("copy.db"));
    let [first, _, second] = [0, 1, 2].map(|at| add(&mut journal, call("P3", at)));
    journal.backup(&file, false).unwrap();
    let mut sync = JournalSync::new(&site.places);
    let halves = join(&first, &second).unwrap();
    let halves = halves.map(|(call, action)| after(call.clone(), [event(5, action)]));
    results(&mut sync, halves.into());

    restore(&site.places, &file, false, PATIENCE, minute(6)).unwrap();
    save(&mut journal, &after(first, [assigned(7)]));
    assert!(matches!(
        results(&mut sync, vec![])[..],
        [SaveResult::Conflict { .. }, SaveResult::Conflict { .. }]
    ));
    assert_eq!(journal.call(second.id), Ok(Some(second)));
}

fn a_console_does_not_put_back_a_call_that_was_closed_and_purged_unseen(site: &Site) {
    let mut journal = site.journal();
    let [seen, changed] = [0, 1].map(|at| add(&mut journal, call("P3", at)));
    let mut console = console(site);
    assert_eq!(console(vec![]).saved.len(), 2);
    for call in [&seen, &changed] {
        save(
            &mut journal,
            &after(call.clone(), [event(5, CallAction::Closed)]),
        );
    }
    assert_eq!(journal.purge(minute(10), "desk1", minute(11)), Ok(2));
    assert_eq!(console(vec![after(changed, [assigned(12)])]).saved, []);
    assert_eq!(all(&mut journal), []);

    // A call that is too recent to have been purged was lost.
    let lost = save(&mut journal, &call("P3", 10));
    assert!(matches!(lost, SaveResult::Saved { .. }));
}

fn a_console_knows_the_calls_that_ended_in_the_last_day(site: &Site) {
    let [_, recent] = [0, 60].map(|at| add(&mut site.journal(), closed(at)));
    let state = console(site)(vec![]);
    assert!(state.is_read && state.saved.is_empty());
    assert_eq!(state.ended, [recent.into()]);
}

fn there_is_no_backup_of_no_journal(site: &Site) {
    for _ in 0..2 {
        let opened = Journal::open_existing(&site.places, PATIENCE);
        assert_eq!(opened.err().map(|it| it.cause), Some(Cause::NoJournal));
    }
}
