//! Checks the journal of calls: its database, the unsaved changes, and the clock.

use std::os::unix::fs::MetadataExt;
use std::time::Duration;

use jiff::{SignedDuration, Timestamp};
use nix::unistd::{AccessFlags, access};

use super::finding::{Finding, or_ok};
use crate::calls::Call;
use crate::files;
use crate::settings::{self, DatabaseUrl, Places};
use crate::store::{self, Cause, Fault, History, Journal, ServerHealth, Spool, UnsavedFile};
use crate::text::{self, Text, doctor as say};

/// How long to wait for a database's lock.
const MAX_WAIT: Duration = Duration::from_secs(5);
const OLDEST_POSTGRESQL: i32 = 15;
/// With fewer connections left than this, a shift change may run out of them.
const SPARE_CONNECTIONS: i64 = 20;
/// Ended calls are looked at this far back for a clock that was corrected.
const RECENT: SignedDuration = SignedDuration::from_hours(24);
const MAX_RECENT: i64 = 5000;

/// The findings of the checks `database` and `clock`.
pub fn examine(places: &Places) -> (Vec<Finding>, Vec<Finding>) {
    // A folder that cannot be entered has a check of its own, with another fix.
    let has_folder = places.state.is_dir() && access(&places.state, AccessFlags::X_OK).is_ok();
    let opened =
        (has_folder || places.database.is_some()).then(|| Journal::open_existing(places, MAX_WAIT));
    let (mut faults, mut journal) = match opened {
        Some(Ok(mut journal)) => (journal.examine(), Some(journal)),
        Some(Err(fault)) if fault.cause != Cause::NoJournal => (vec![fault], None),
        _ => (Vec::new(), None),
    };
    if has_folder {
        faults.extend(History::read(&places.state, None, MAX_WAIT).err());
    }
    let clock = clock(journal.as_mut(), &faults);
    // The checks `permissions` and `clock` report the warnings.
    faults.retain(|it| !it.cause.is_warning());
    let detail = match journal.take() {
        Some(_) => &say::JOURNAL_SOUND,
        None => &say::NO_JOURNAL,
    };
    let mut database = or_ok(faults.iter().map(Finding::of).collect(), detail);
    if let Some(url) = &places.database {
        database.extend(servers(url, &faults));
        database.extend(exposed_password(url, places));
    }
    (database, clock)
}

fn clock(journal: Option<&mut Journal>, faults: &[Fault]) -> Vec<Finding> {
    let Some(journal) = journal else {
        return vec![Finding::ok(&say::NO_JOURNAL)];
    };
    let skew = faults
        .iter()
        .filter(|it| matches!(it.cause, Cause::ClockSkew(_)));
    let mut findings: Vec<_> = skew.map(Finding::of).collect();
    // The check `database` reports a journal that cannot be read.
    let open = journal.open_calls().unwrap_or_default().calls;
    let ended = journal.recently_ended(Timestamp::now(), RECENT, MAX_RECENT);
    if let Some(numbers) = suspect_numbers(&open) {
        findings.push(Finding::fault(
            say::open_calls_suspect(numbers),
            &say::CORRECT_RECEIPTS,
        ));
    }
    if let Some(numbers) = suspect_numbers(&ended.unwrap_or_default()) {
        findings.push(Finding::warning(
            say::ended_calls_suspect(numbers),
            &say::CHECK_THE_CLOCK,
        ));
    }
    or_ok(findings, &say::CLOCK_SOUND)
}

/// The numbers of the calls whose times cannot all be true, if there are any.
fn suspect_numbers(calls: &[Call]) -> Option<Text> {
    let now = Timestamp::now();
    let mut ids: Vec<_> = calls
        .iter()
        .filter(|it| it.clock_suspect(now))
        .map(|it| it.id)
        .collect();
    ids.sort();
    (!ids.is_empty()).then(|| text::join(ids.iter().map(|id| format!("#{id}")), ", "))
}

fn servers(url: &DatabaseUrl, reported: &[Fault]) -> Vec<Finding> {
    let hosts = store::server_health(url);
    let mut findings = Vec::new();
    for host in &hosts {
        match host {
            Ok(health) => findings.extend(server(health, hosts.len())),
            Err(fault) if reported.iter().any(|it| it.cause == fault.cause) => {}
            Err(fault) => findings.push(Finding::of(fault).into_warning()),
        }
    }
    let primaries: Vec<_> = hosts.iter().flatten().filter(|it| !it.is_standby).collect();
    if primaries.len() > 1 {
        let names = text::join(primaries.iter().map(|it| &it.host), ", ");
        findings.push(Finding::fault(
            say::several_primaries(names),
            &say::STOP_OLD_PRIMARY,
        ));
    }
    findings
}

fn server(health: &ServerHealth, hosts: usize) -> Vec<Finding> {
    let ServerHealth {
        host,
        major_version,
        free_connections,
        ..
    } = health;
    let role = match (health.is_standby, health.lacks_standby) {
        (true, _) => &say::STANDBY,
        (false, true) => &say::PRIMARY_ALONE,
        (false, false) => &say::PRIMARY,
    };
    let detail = say::server(host, major_version, role, free_connections);
    let mut findings = vec![if *major_version < OLDEST_POSTGRESQL {
        Finding::fault(detail, say::upgrade_postgresql(OLDEST_POSTGRESQL))
    } else if *free_connections < SPARE_CONNECTIONS {
        Finding::warning(detail, &text::store::RAISE_CONNECTIONS)
    } else {
        Finding::ok(detail)
    }];
    if health.is_unprotected {
        findings.push(Finding::warning(say::no_tls(host), &say::REQUIRE_TLS));
    }
    if !health.is_standby && !health.is_synchronous && hosts > 1 {
        findings.push(Finding::warning(
            say::not_synchronous(host),
            &say::MAKE_SYNCHRONOUS,
        ));
    }
    findings
}

fn exposed_password(url: &DatabaseUrl, places: &Places) -> Option<Finding> {
    let is_public = |path: &&std::path::PathBuf| {
        let holds_url =
            files::read(path, 1 << 20).is_ok_and(|it| files::decode(&it).0.contains(url.expose()));
        holds_url && path.metadata().is_ok_and(|it| it.mode() & 0o004 != 0)
    };
    let files = places.present(settings::FILE);
    let file = files
        .iter()
        .find(is_public)
        .filter(|_| store::has_password(url))?;
    Some(Finding::warning(
        say::password_in(file.display()),
        &say::USE_A_PASSWORD_FILE,
    ))
}

pub fn unsaved(places: &Places) -> Vec<Finding> {
    let finding = |UnsavedFile { path, changes }| match changes {
        Ok(changes) => Finding::fault(say::unsaved(path.display(), changes.len()), &say::SAVE_THEM),
        Err(cause) => {
            let detail = text::calls_cli::unreadable_spool(cause.text());
            Finding::fault(
                text::files::in_file(path.display(), detail),
                &say::READ_THE_SPOOL,
            )
        }
    };
    let files = Spool::new(places).files();
    or_ok(
        files.into_iter().map(finding).collect(),
        &say::NOTHING_UNSAVED,
    )
}
