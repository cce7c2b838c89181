//! Why a database cannot be used, in terms that a person can act on.

use std::io;
use std::path::{Path, PathBuf};

use rusqlite::ErrorCode;

use crate::error::Error;
use crate::text::{Text, files, plain, store as say};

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

    pub fn text(&self) -> Text {
        match self {
            Self::Locked => say::LOCKED.clone(),
            Self::Full => files::DISK_FULL.clone(),
            Self::ReadOnly => say::READ_ONLY.clone(),
            Self::Denied => files::DENIED.clone(),
            Self::Damaged => say::DAMAGED.clone(),
            Self::StrayLog => say::STRAY_LOG.clone(),
            Self::Newer { found, known } => files::newer_format(found, known),
            Self::NetworkFolder => say::NETWORK.clone(),
            Self::OpenToOthers => say::OPEN_TO_OTHERS.clone(),
            Self::ClosedToGroup => say::CLOSED_TO_GROUP.clone(),
            Self::Exists => say::EXISTS.clone(),
            Self::Other(detail) => plain(detail),
        }
    }
}

impl Fault {
    /// The file, the cause and, on a second line, the fix.
    pub fn text(&self) -> Text {
        let said = files::in_file(self.path.display(), self.cause.text());
        match self.fix() {
            Some(fix) => say::with_fix(said, fix),
            None => said,
        }
    }

    pub fn fix(&self) -> Option<Text> {
        let file = self.path.display();
        let folder = self.path.parent().unwrap_or(Path::new(".")).display();
        Some(match self.cause {
            Cause::Locked => say::find_holder(file),
            Cause::Full => say::free_space(folder),
            Cause::ReadOnly | Cause::Denied => say::share(folder),
            Cause::Damaged | Cause::StrayLog => say::restore(file),
            Cause::NetworkFolder => say::LOCAL_DISK.clone(),
            Cause::OpenToOthers => plain(format!("chmod -R o= {folder}")),
            Cause::ClosedToGroup => plain(format!("chmod 660 {file}*")),
            Cause::Newer { .. } | Cause::Exists | Cause::Other(_) => return None,
        })
    }
}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        fault.text().into()
    }
}
