//! Why a database cannot be used, in terms that a person can act on.

use std::io;
use std::path::PathBuf;

use rusqlite::ErrorCode;

use crate::error::Error;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    pub path: PathBuf,
    pub cause: Cause,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cause {
    /// Another program has held the lock for longer than we wait.
    Locked,
    Full,
    ReadOnly,
    Denied,
    Damaged,
    /// The database is gone, but not its write-ahead log, which would corrupt a new one.
    StrayLog,
    Newer {
        found: u32,
        known: u32,
    },
    NetworkFolder,
    /// Users outside the group can read the file, or replace it.
    OpenToOthers,
    /// The folder is set up for a group, but the group cannot write to the file.
    ClosedToGroup,
    Exists,
    Other(String),
}

impl From<rusqlite::Error> for Cause {
    fn from(error: rusqlite::Error) -> Self {
        match error.sqlite_error_code() {
            Some(ErrorCode::DatabaseBusy | ErrorCode::DatabaseLocked) => Self::Locked,
            Some(ErrorCode::DiskFull) => Self::Full,
            Some(ErrorCode::ReadOnly) => Self::ReadOnly,
            Some(ErrorCode::CannotOpen | ErrorCode::PermissionDenied) => Self::Denied,
            Some(ErrorCode::DatabaseCorrupt | ErrorCode::NotADatabase) => Self::Damaged,
            _ => Self::Other(error.to_string()),
        }
    }
}

impl From<io::Error> for Cause {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded => Self::Full,
            io::ErrorKind::ReadOnlyFilesystem => Self::ReadOnly,
            io::ErrorKind::PermissionDenied => Self::Denied,
            _ => Self::Other(error.to_string()),
        }
    }
}

impl Cause {
    pub fn at(self, path: impl Into<PathBuf>) -> Fault {
        let path = path.into();
        Fault { path, cause: self }
    }
}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        crate::text::store::fault(&fault).into()
    }
}
