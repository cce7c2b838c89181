//! Files in which drill results wait while the history cannot take them.
//!
//! A file never changes once it is written, and the history keeps an answer once however often it
//! is saved. So any console may save and remove any file, with no lock.

use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::{Cause, Fault, folder, spool_files};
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

/// Writes `records` to a new file, and gives its path.
pub fn write(places: &Places, records: &HistoryRecords) -> Option<PathBuf> {
    let contents = SpoolFile {
        format: FORMAT,
        records,
    };
    let json = serde_json::to_vec(&contents).ok()?;
    spool_files::folders(places).iter().find_map(|folder| {
        let (draft, path) = spool_files::draft(folder, PREFIX, &json).ok()?;
        folder::publish(draft, &path).ok().map(|()| path)
    })
}

/// Every file that is waiting.
pub fn list(places: &Places) -> Vec<PathBuf> {
    spool_files::list(&spool_files::folders(places), PREFIX)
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
