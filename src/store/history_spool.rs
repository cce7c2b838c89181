//! Files in which drill results wait while the history cannot take them.
//!
//! A file never changes once it is written, and the history keeps an answer once however often it
//! is saved. So any console may save and remove any file, with no lock.

use std::fs;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::{Cause, Fault, folder};
use crate::drill::HistoryRecords;
use crate::settings::Places;

const FORMAT: u32 = 1;
const PREFIX: &str = "drills-unsaved-";
const MAX_BYTES: u64 = 64 << 20;

#[derive(Deserialize, Serialize)]
struct SpoolFile<Records> {
    format: u32,
    records: Records,
}

/// Where to write, in order of preference. A fault that stops the history may stop the whole state
/// folder.
fn folders(places: &Places) -> [&Path; 2] {
    [&places.state, &places.personal]
}

/// Writes `records` to a new file, and gives its path.
pub fn write(places: &Places, records: &HistoryRecords) -> Option<PathBuf> {
    let write_in = |folder: &Path| -> Result<PathBuf, Cause> {
        folder::prepare(folder)?;
        let path = folder.join(format!("{PREFIX}{:016x}.json", fastrand::u64(..)));
        let contents = SpoolFile {
            format: FORMAT,
            records,
        };
        let mut draft = folder::draft(&path)?;
        draft.write_all(&serde_json::to_vec(&contents).map_err(io::Error::from)?)?;
        folder::publish(draft, &path).map(|()| path)
    };
    folders(places).into_iter().find_map(|it| write_in(it).ok())
}

/// Every file that is waiting.
pub fn list(places: &Places) -> Vec<PathBuf> {
    let entries = folders(places).into_iter().flat_map(fs::read_dir);
    let files = entries.flatten().flatten().filter(|entry| {
        entry.file_name().to_string_lossy().starts_with(PREFIX)
            && entry.file_type().is_ok_and(|kind| kind.is_file())
    });
    files.map(|entry| entry.path()).collect()
}

/// The records in a file. One that another console has just saved and removed holds none.
pub fn read(path: &Path) -> Result<HistoryRecords, Fault> {
    let parse = || -> Result<HistoryRecords, Cause> {
        let mut json = Vec::new();
        match fs::File::open(path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(Default::default()),
            file => file?.take(MAX_BYTES).read_to_end(&mut json)?,
        };
        let unreadable = |error: serde_json::Error| Cause::Other(error.to_string());
        let file: SpoolFile<serde_json::Value> =
            serde_json::from_slice(&json).map_err(unreadable)?;
        if file.format > FORMAT {
            return Err(Cause::Newer {
                found: file.format,
                known: FORMAT,
            });
        }
        serde_json::from_value(file.records).map_err(unreadable)
    };
    parse().map_err(|cause| cause.at(path))
}
