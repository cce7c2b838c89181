//! The state folder, and who may read and write where.

use std::fs::{self, Metadata};
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use nix::unistd::{AccessFlags, Gid, Group, access};

use super::finding::{Finding, or_ok};
use crate::settings::{Places, Settings};
use crate::store::{self, Cause};
use crate::text::doctor as say;

const OWNER_AND_GROUP: u32 = 0o770;
const SHARED_FILE: u32 = 0o660;
const OTHERS_READ: u32 = 0o004;
const OTHERS_WRITE: u32 = 0o002;

pub fn folder(places: &Places) -> Vec<Finding> {
    let state = &places.state;
    let mut findings = vec![check_state_folder(state)];
    let log = state.join(crate::tui::PANIC_LOG);
    if log.exists() {
        let detail = say::crashed(log.display());
        findings.push(Finding::warning(detail, &say::REPORT_THE_CRASH));
    }
    findings
}

fn check_state_folder(state: &Path) -> Finding {
    if store::is_on_network(state) {
        return Finding::of(&Cause::NetworkFolder.at(state));
    }
    let nearest = state.ancestors().find(|path| path.exists());
    let nearest = nearest.unwrap_or(Path::new("."));
    let (path, user) = (nearest.display(), store::user());
    match nearest.metadata() {
        Ok(found) if found.is_dir() => {
            let is_writable = access(nearest, AccessFlags::W_OK | AccessFlags::X_OK).is_ok();
            let group = group(&found);
            match (is_writable, is_shared(&found), nearest == state) {
                (true, _, false) => Finding::ok(say::to_be_made(state.display())),
                (true, true, true) => Finding::ok(say::shared(path, group)),
                (true, false, true) => Finding::ok(say::private(path)),
                (false, true, _) => {
                    Finding::fault(say::cannot_write(&user, path), say::join(&user, group))
                }
                (false, false, _) => Finding::fault(say::cannot_write(user, path), &say::SET_UP),
            }
        }
        _ => Finding::fault(say::not_a_folder(path), &say::NAME_A_FOLDER),
    }
}

pub fn permissions(places: &Places) -> Vec<Finding> {
    let is_shared_board = Settings::shared_board(places).is_some_and(|it| it.state == places.state);
    let mut findings = state_permissions(&places.state, is_shared_board);
    let system = &places.system;
    let folders = sorted_entries(system).into_iter().filter(|it| it.is_dir());
    let folders: Vec<_> = [system.clone()].into_iter().chain(folders).collect();
    let files = folders.iter().flat_map(|folder| sorted_entries(folder));
    let files = files.filter(|it| it.extension().is_some_and(|ending| ending == "toml"));
    let paths = folders.iter().cloned().chain(files);
    // A server may keep its board among its settings.
    let paths = paths.filter(|path| !path.starts_with(&places.state));
    findings.extend(paths.filter_map(|path| settings_permissions(&path, &places.state)));
    or_ok(findings, &say::SOUND)
}

/// A shared folder must let each member of its group write the files that another made.
fn state_permissions(state: &Path, is_shared_board: bool) -> Vec<Finding> {
    let path = state.display();
    let Some(folder) = state.metadata().ok().filter(Metadata::is_dir) else {
        let absent = is_shared_board.then(|| Finding::fault(say::not_shared(path), &say::SET_UP));
        return absent.into_iter().collect();
    };
    if mode(&folder) & OTHERS_WRITE != 0 {
        let fix = format!("chmod o= {path}");
        return vec![Finding::fault(say::anyone_can_write(path), fix)];
    }
    if !is_shared(&folder) {
        let not_shared =
            is_shared_board.then(|| Finding::fault(say::not_shared(path), &say::SET_UP));
        return not_shared.into_iter().collect();
    }
    let group = group(&folder);
    if mode(&folder) & OWNER_AND_GROUP != OWNER_AND_GROUP {
        let fix = format!("chmod ug+rwx {path}");
        return vec![Finding::fault(say::partly_shared(path, group), fix)];
    }
    let incorrect = sorted_entries(state).into_iter().filter(|path| {
        let is_correct = |file: Metadata| file.gid() == folder.gid() && mode(&file) == SHARED_FILE;
        is_database(path) && !path.metadata().is_ok_and(is_correct)
    });
    let finding = |path: PathBuf| {
        let path = path.display();
        let fix = format!("chgrp {group} {path} && chmod 660 {path}");
        Finding::fault(say::not_the_groups(path, &group), fix)
    };
    incorrect.map(finding).collect()
}

/// Every dispatcher must be able to read the server's settings, and none to change a priority.
fn settings_permissions(file: &Path, state: &Path) -> Option<Finding> {
    let (found, path) = (file.metadata().ok()?, file.display());
    let is_dispatchers =
        (state.metadata()).is_ok_and(|it| is_shared(&it) && it.gid() == found.gid());
    let dispatchers_mode = match is_dispatchers {
        true => mode(&found) | mode(&found) >> 3,
        false => mode(&found),
    };
    if dispatchers_mode & OTHERS_WRITE != 0 {
        let fix = format!("chmod go-w {path}");
        return Some(Finding::fault(say::dispatchers_can_write(path), fix));
    }
    let fix = format!("chmod a+rX {path}");
    (dispatchers_mode & OTHERS_READ == 0)
        .then(|| Finding::fault(say::dispatchers_cannot_read(path), fix))
}

/// The permission bits, as `chmod` takes them.
fn mode(metadata: &Metadata) -> u32 {
    metadata.mode() & 0o7777
}

fn is_shared(folder: &Metadata) -> bool {
    store::is_shared_mode(mode(folder))
}

/// A database, or the `-wal` or `-shm` file beside one.
fn is_database(path: &Path) -> bool {
    let ending = path.extension().and_then(|ending| ending.to_str());
    matches!(ending, Some("db" | "db-wal" | "db-shm"))
}

fn group(metadata: &Metadata) -> String {
    match Group::from_gid(Gid::from_raw(metadata.gid())) {
        Ok(Some(group)) => group.name,
        _ => metadata.gid().to_string(),
    }
}

fn sorted_entries(folder: &Path) -> Vec<PathBuf> {
    let items = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut paths: Vec<_> = items.map(|item| item.path()).collect();
    paths.sort();
    paths
}
