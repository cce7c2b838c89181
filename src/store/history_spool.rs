//! Files in which drill results wait while the history cannot take them.
//!
//! A file never changes once it is written, and the history keeps an answer once however often it
//! is saved. So any console may save and remove any file, with no lock.

use std::path::{Path, PathBuf};

use super::Fault;
use super::spool_files::{self, RecordFiles};
use crate::drill::HistoryRecords;
use crate::settings::Places;

const FILES: RecordFiles = RecordFiles {
    prefix: "drills-unsaved-",
    format: 1,
    max_bytes: 64 << 20,
};

/// Writes `records` to a new file, and gives its path.
pub fn write(places: &Places, records: &HistoryRecords) -> Option<PathBuf> {
    let folders = spool_files::folders(places);
    folders.iter().find_map(|it| FILES.write(it, records).ok())
}

/// Every file that is waiting.
pub fn list(places: &Places) -> Vec<PathBuf> {
    spool_files::list(&spool_files::folders(places), FILES.prefix)
}

pub fn read(path: &Path) -> Result<HistoryRecords, Fault> {
    FILES.read(path).map_err(|cause| cause.at(path))
}
