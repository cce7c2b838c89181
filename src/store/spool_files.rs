//! The JSON files in which things wait for a later console: calls, drill results and parked lookups.

use std::fs;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use tempfile::NamedTempFile;

use super::fault::Cause;
use super::folder;
use crate::settings::Places;

/// A kind of file that holds records, and never changes once it is written.
pub struct RecordFiles {
    pub prefix: &'static str,
    pub format: u32,
    pub max_bytes: u64,
}

#[derive(Deserialize, Serialize)]
struct SpoolFile<Records> {
    format: u32,
    records: Records,
}

impl RecordFiles {
    /// Writes `records` to a new file in `folder`, and gives its path.
    pub fn write(&self, folder: &Path, records: &impl Serialize) -> Result<PathBuf, Cause> {
        let format = self.format;
        let json = serde_json::to_vec(&SpoolFile { format, records }).map_err(io::Error::from)?;
        let (draft, path) = draft(folder, self.prefix, &json)?;
        folder::publish(draft, &path).map(|()| path)
    }

    /// The records in a file. One that another console has just removed holds none.
    pub fn read<Records: DeserializeOwned + Default>(&self, path: &Path) -> Result<Records, Cause> {
        let mut json = Vec::new();
        match fs::File::open(path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(Records::default()),
            file => file?.take(self.max_bytes).read_to_end(&mut json)?,
        };
        let unreadable = |error: serde_json::Error| Cause::Other(error.to_string());
        let file: SpoolFile<serde_json::Value> =
            serde_json::from_slice(&json).map_err(unreadable)?;
        if file.format > self.format {
            return Err(Cause::Newer {
                found: file.format,
                known: self.format,
            });
        }
        serde_json::from_value(file.records).map_err(unreadable)
    }
}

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
