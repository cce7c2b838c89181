//! What the spools of calls and of drill results share: where their files are, and their names.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::fault::Cause;
use super::folder;
use crate::settings::Places;

/// Where to write, in order of preference. A fault that stops a database, such as a full disk, may
/// stop the whole state folder.
pub fn folders(places: &Places) -> Vec<PathBuf> {
    let mut folders = vec![places.state.clone(), places.personal.clone()];
    folders.dedup();
    folders
}

/// The files in `folders` whose names start with `prefix`.
pub fn list(folders: &[PathBuf], prefix: &str) -> Vec<PathBuf> {
    let entries = folders.iter().flat_map(fs::read_dir).flatten().flatten();
    let files = entries.filter(|entry| {
        entry.file_name().to_string_lossy().starts_with(prefix)
            && entry.file_type().is_ok_and(|kind| kind.is_file())
    });
    files.map(|entry| entry.path()).collect()
}

/// Writes `json` to a hidden file in `folder`. Gives that file, and a new path to publish it at.
pub fn draft(folder: &Path, prefix: &str, json: &[u8]) -> Result<(NamedTempFile, PathBuf), Cause> {
    folder::prepare(folder)?;
    let path = folder.join(format!("{prefix}{:016x}.json", fastrand::u64(..)));
    let mut draft = folder::draft(&path)?;
    draft.write_all(json)?;
    Ok((draft, path))
}
