//! Where changes wait while the journal cannot take them, so that they outlive their console.
//!
//! A console holds a lock on its own spool file. Any console adopts one whose lock is free.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::fault::Cause;
use super::{folder, spool_files};
use crate::calls::{Call, CallId, Event};
use crate::settings::Places;

/// Format 2 has the layout of format 1, and more kinds of event.
const FORMAT: u32 = 2;
const PREFIX: &str = "unsaved-";
/// The most that is read of a file, and so the most that may be written to one.
const MAX_BYTES: u64 = 16 << 20;

/// A spool file's JSON. Each change is a call's number and its whole history.
#[derive(Deserialize, Serialize)]
struct Contents {
    format: u32,
    changes: Vec<(i64, Vec<Event>)>,
}

/// One console's spool files.
pub struct Spool {
    folders: Vec<PathBuf>,
    /// The files that hold the waiting changes, locked.
    locked_files: Vec<(PathBuf, File)>,
}

/// A spool file, read without taking its lock.
#[derive(Debug)]
pub struct UnsavedFile {
    pub path: PathBuf,
    /// The waiting changes. Each is a whole call, with one more event than the journal had.
    pub changes: Result<Vec<Call>, Cause>,
}

impl Spool {
    pub fn new(places: &Places) -> Self {
        Self {
            folders: spool_files::folders(places),
            locked_files: Vec::new(),
        }
    }

    /// Replaces the spool's contents with `changes`, and says whether they are on disk.
    pub fn keep(&mut self, changes: &[Call]) -> bool {
        let mut written = None;
        if !changes.is_empty() {
            written = self.folders.iter().find_map(|it| write(it, changes).ok());
            if written.is_none() {
                return false;
            }
        }
        for (path, _lock) in std::mem::replace(&mut self.locked_files, Vec::from_iter(written)) {
            let _ = fs::remove_file(path);
        }
        true
    }

    /// Takes over the changes of consoles that have ended. A file that cannot be read is left.
    pub fn adopt(&mut self) -> Vec<Call> {
        let mut adopted = Vec::new();
        for path in self.paths() {
            if let Some((file, changes)) = claim(&path) {
                self.locked_files.push((path, file));
                adopted.extend(changes);
            }
        }
        adopted
    }

    /// Every spool file in these folders, whether or not its console is running.
    pub fn files(&self) -> Vec<UnsavedFile> {
        let files = self.paths().into_iter().filter_map(|path| {
            let changes = match File::open(&path) {
                // The file's console has just saved the changes and removed it.
                Err(error) if error.kind() == io::ErrorKind::NotFound => return None,
                opened => opened.map_err(Cause::from).and_then(|file| read(&file)),
            };
            Some(UnsavedFile { path, changes })
        });
        files.collect()
    }

    fn paths(&self) -> Vec<PathBuf> {
        spool_files::list(&self.folders, PREFIX)
    }
}

fn write(folder: &Path, changes: &[Call]) -> Result<(PathBuf, File), Cause> {
    let stored = |call: &Call| (call.id.0, call.history().to_vec());
    let contents = Contents {
        format: FORMAT,
        changes: changes.iter().map(stored).collect(),
    };
    let json = serde_json::to_vec(&contents).map_err(io::Error::from)?;
    if json.len() as u64 > MAX_BYTES {
        return Err(Cause::Full);
    }
    let (draft, path) = spool_files::draft(folder, PREFIX, &json)?;
    let lock = draft.as_file().try_clone()?;
    lock.lock()?;
    folder::publish(draft, &path)?;
    Ok((path, lock))
}

/// Locks and reads a spool file, unless a running console holds it or it cannot be read.
fn claim(path: &Path) -> Option<(File, Vec<Call>)> {
    let file = File::open(path).ok()?;
    // The file's console may have removed it between our opening and our locking.
    file.try_lock().ok().filter(|()| path.exists())?;
    let changes = read(&file).ok()?;
    Some((file, changes))
}

fn read(file: &File) -> Result<Vec<Call>, Cause> {
    #[derive(Deserialize)]
    struct FormatOnly {
        format: u32,
    }
    let mut json = Vec::new();
    file.take(MAX_BYTES).read_to_end(&mut json)?;
    let FormatOnly { format: found } = serde_json::from_slice(&json).map_err(|_| Cause::Damaged)?;
    if found > FORMAT {
        return Err(Cause::Newer {
            found,
            known: FORMAT,
        });
    }
    let contents: Contents = serde_json::from_slice(&json).map_err(|_| Cause::Damaged)?;
    let changes = contents.changes.into_iter();
    let calls = changes.map(|(id, history)| Call::fold(CallId(id), history));
    calls.collect::<Option<_>>().ok_or(Cause::Damaged)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::calls::tests::call;

    #[test]
    fn changes_too_large_to_read_back_do_not_replace_those_on_disk() {
        let folder = tempfile::tempdir().unwrap();
        let mut spool = Spool {
            folders: vec![folder.path().to_owned()],
            locked_files: Vec::new(),
        };
        let small = call("P3", 0);
        let mut opening = small.history()[0].clone();
        opening.who = "x".repeat(MAX_BYTES as usize);
        let large = Call::fold(CallId(2), vec![opening]).unwrap();

        assert!(spool.keep(std::slice::from_ref(&small)));
        assert!(!spool.keep(&[small.clone(), large]));
        let on_disk: Vec<_> = spool.files().into_iter().map(|it| it.changes).collect();
        assert_eq!(on_disk, [Ok(vec![small])]);
    }
}
