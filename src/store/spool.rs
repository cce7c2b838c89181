//! Where changes wait while the journal cannot take them, so that they outlive their console.
//!
//! A console holds a lock on its own spool file. Any console adopts one whose lock is free.

use std::fs::{self, File};
use std::io::{Read, Write};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::{Cause, folder};
use crate::calls::{Call, CallId, Event};

/// Format 2 has the layout of format 1, and more kinds of event.
const FORMAT: u32 = 2;
const PREFIX: &str = "unsaved-";
const MAX_BYTES: u64 = 16 << 20;

#[derive(Deserialize, Serialize)]
struct Contents {
    format: u32,
    changes: Vec<(i64, Vec<Event>)>,
}

pub struct Spool {
    /// In order of preference: what stops the journal may stop its whole folder.
    folders: Vec<PathBuf>,
    /// The files that hold the waiting changes, locked.
    held: Vec<(PathBuf, File)>,
}

impl Spool {
    pub fn new(folders: Vec<PathBuf>) -> Self {
        let held = Vec::new();
        Self { folders, held }
    }

    /// Makes `changes` what the spool holds, and says whether they are on disk.
    pub fn keep(&mut self, changes: &[Call]) -> bool {
        let mut written = None;
        if !changes.is_empty() {
            written = self.folders.iter().find_map(|it| write(it, changes).ok());
            if written.is_none() {
                return false;
            }
        }
        for (path, _lock) in std::mem::replace(&mut self.held, Vec::from_iter(written)) {
            let _ = fs::remove_file(path);
        }
        true
    }

    /// Takes over the changes of consoles that have ended. A file that cannot be read is left.
    pub fn adopt(&mut self) -> Vec<Call> {
        let entries = self
            .folders
            .iter()
            .flat_map(fs::read_dir)
            .flatten()
            .flatten();
        let spools = entries.filter(|entry| {
            entry.file_name().to_string_lossy().starts_with(PREFIX)
                && entry.file_type().is_ok_and(|kind| kind.is_file())
        });
        let mut adopted = Vec::new();
        for path in spools.map(|entry| entry.path()) {
            if let Some((file, changes)) = claim(&path) {
                self.held.push((path, file));
                adopted.extend(changes);
            }
        }
        adopted
    }
}

fn write(folder: &Path, changes: &[Call]) -> Result<(PathBuf, File), Cause> {
    folder::prepare(folder)?;
    let stored = |call: &Call| (call.id.0, call.history().to_vec());
    let contents = Contents {
        format: FORMAT,
        changes: changes.iter().map(stored).collect(),
    };
    let path = folder.join(format!("{PREFIX}{:016x}.json", fastrand::u64(..)));
    let mut draft = folder::draft(&path)?;
    draft.write_all(&serde_json::to_vec(&contents).map_err(std::io::Error::from)?)?;
    let lock = draft.as_file().try_clone()?;
    lock.lock()?;
    folder::publish(draft, &path)?;
    Ok((path, lock))
}

fn claim(path: &Path) -> Option<(File, Vec<Call>)> {
    let file = File::open(path).ok()?;
    // Its owner may have removed it between our opening and our locking.
    file.try_lock().ok().filter(|()| path.exists())?;
    let mut json = String::new();
    (&file).take(MAX_BYTES).read_to_string(&mut json).ok()?;
    let contents: Contents = serde_json::from_str(&json).ok()?;
    let changes = contents.changes.into_iter();
    let calls = changes.map(|(id, history)| Call::fold(CallId(id), history));
    (1..=FORMAT)
        .contains(&contents.format)
        .then_some((file, calls.collect::<Option<_>>()?))
}
