//! Why a database cannot be used, in terms that a person can act on.

use std::path::{Path, PathBuf};
use std::{fmt, io};

use rusqlite::{ErrorCode, ffi};

use crate::error::Error;
use crate::text::{Text, files, plain, store as say};

/// What is wrong with which database.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    pub place: Place,
    pub cause: Cause,
}

/// Where a database is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Place {
    File(PathBuf),
    /// A PostgreSQL URL, without its password.
    Server(String),
}

/// What is wrong with a database.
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
    /// The file to write already exists.
    Exists,
    NoJournal,
    /// The file to restore cannot be used, for this reason.
    BadBackup(Text),

    /// The URL, or a file that it names, is wrong.
    BadSetting(Text),
    /// No connection could be made, or it broke.
    Unreachable,
    /// A request was not answered in time.
    NoAnswer,
    /// Only a standby answers.
    NoPrimary,
    /// The primary cannot commit, since its synchronous standby is away.
    NoStandby,
    /// The server's reason for refusing the login.
    LoginRefused(String),
    TooManyConnections,
    Tls(String),
    /// The journal's tables are missing or outdated, and this role may not make them.
    CannotCreate,
    /// The answer to a commit was lost, and the server could not be asked again.
    Unconfirmed,
    /// By how many seconds this machine's clock is ahead of the database's.
    ClockSkew(i64),

    Other(String),
}

impl From<rusqlite::Error> for Cause {
    fn from(error: rusqlite::Error) -> Self {
        let Some(failure) = error.sqlite_error() else {
            return Self::Other(error.to_string());
        };
        match failure.code {
            ErrorCode::DatabaseBusy | ErrorCode::DatabaseLocked => Self::Locked,
            ErrorCode::DiskFull => Self::Full,
            // The `-shm` file could not grow.
            _ if failure.extended_code.get() == ffi::SQLITE_IOERR_SHMSIZE => Self::Full,
            ErrorCode::ReadOnly => Self::ReadOnly,
            ErrorCode::CannotOpen | ErrorCode::PermissionDenied => Self::Denied,
            ErrorCode::DatabaseCorrupt | ErrorCode::NotADatabase => Self::Damaged,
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
        self.in_place(Place::File(path.into()))
    }

    pub fn in_place(self, place: Place) -> Fault {
        Fault { place, cause: self }
    }

    /// Whether the server has gone or can no longer write, so that another may have taken over.
    pub fn is_disconnection(&self) -> bool {
        matches!(
            self,
            Self::Unreachable | Self::NoAnswer | Self::NoPrimary | Self::NoStandby
        )
    }

    /// Whether changes can still be saved in spite of this cause.
    pub fn is_warning(&self) -> bool {
        matches!(
            self,
            Self::OpenToOthers | Self::ClosedToGroup | Self::ClockSkew(_)
        )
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
            Self::NoJournal => say::NO_JOURNAL.clone(),
            Self::BadBackup(why) => say::nothing_restored(why),
            Self::BadSetting(why) => why.clone(),
            Self::Unreachable => say::UNREACHABLE.clone(),
            Self::NoAnswer => say::NO_ANSWER.clone(),
            Self::NoPrimary => say::NO_PRIMARY.clone(),
            Self::NoStandby => say::NO_STANDBY.clone(),
            Self::LoginRefused(why) => say::login_refused(why),
            Self::TooManyConnections => say::TOO_MANY_CONNECTIONS.clone(),
            Self::Tls(why) => say::tls_failed(why),
            Self::CannotCreate => say::CANNOT_CREATE.clone(),
            Self::Unconfirmed => say::UNCONFIRMED.clone(),
            Self::ClockSkew(seconds @ 0..) => say::clock_ahead(seconds),
            Self::ClockSkew(seconds) => say::clock_behind(seconds.unsigned_abs()),
            Self::Other(detail) => plain(detail),
        }
    }

    fn fix_for_file(&self, path: &Path) -> Option<Text> {
        let file = path.display();
        let folder = path.parent().unwrap_or(Path::new(".")).display();
        Some(match self {
            Self::Locked => say::find_holder(file),
            Self::Full => say::free_space(folder),
            Self::ReadOnly | Self::Denied => say::share(folder),
            Self::Damaged | Self::StrayLog => say::restore_or_move(file),
            Self::NetworkFolder => say::LOCAL_DISK.clone(),
            Self::OpenToOthers => plain(format!("chmod -R o= {folder}")),
            Self::ClosedToGroup => plain(format!("chmod 660 {file}*")),
            Self::NoJournal => say::CHECK_THE_PLACE.clone(),
            _ => return None,
        })
    }

    fn fix_for_server(&self) -> Option<Text> {
        let fix = match self {
            Self::Locked | Self::NoAnswer => &say::CHECK_THE_STANDBY,
            Self::Full => &say::FREE_SERVER_SPACE,
            Self::Denied => &say::USE_THE_OWNER,
            Self::Damaged => &say::RESTORE,
            Self::NoJournal => &say::CHECK_THE_PLACE,
            Self::BadSetting(_) => &say::CHECK_THE_URL,
            Self::Unreachable => &say::CHECK_THE_SERVER,
            Self::NoPrimary => &say::PROMOTE,
            Self::NoStandby => &say::START_THE_STANDBY,
            Self::LoginRefused(_) => &say::CHECK_THE_LOGIN,
            Self::TooManyConnections => &say::RAISE_CONNECTIONS,
            Self::Tls(_) => &say::CHECK_THE_CERTIFICATE,
            Self::CannotCreate => &say::CREATE_AS_OWNER,
            Self::Unconfirmed => &say::CHECK_THE_CALL,
            Self::ClockSkew(_) => &say::SET_THE_CLOCKS,
            _ => return None,
        };
        Some(fix.clone())
    }
}

impl Fault {
    /// The place and the cause.
    pub fn detail(&self) -> Text {
        files::in_file(&self.place, self.cause.text())
    }

    pub fn fix(&self) -> Option<Text> {
        match &self.place {
            Place::File(path) => self.cause.fix_for_file(path),
            Place::Server(_) => self.cause.fix_for_server(),
        }
    }

    /// The place, the cause and, on a second line, the fix.
    pub fn text(&self) -> Text {
        match self.fix() {
            Some(fix) => say::with_fix(self.detail(), fix),
            None => self.detail(),
        }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::File(path) => path.display().fmt(f),
            Self::Server(url) => url.fmt(f),
        }
    }
}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        fault.text().into()
    }
}
