//! The server's time zone.

use std::path::{Path, PathBuf};
use std::{env, fs};

use jiff::tz::TimeZone;

/// The system's zone. jiff would first list the whole zone database, which takes a quarter of the
/// console's start-up, so the one file that is needed is read here where that is plain to do.
pub fn local_zone() -> TimeZone {
    let read = || {
        let (name, path) = zone_file()?;
        TimeZone::tzif(&name, &fs::read(path).ok()?).ok()
    };
    read().unwrap_or_else(TimeZone::system)
}

fn zone_file() -> Option<(String, PathBuf)> {
    let Some(name) = env::var_os("TZ") else {
        return Some(("localtime".to_owned(), "/etc/localtime".into()));
    };
    let name = name.into_string().ok()?;
    let is_plain = !name.starts_with('/') && !name.contains('.') && env::var_os("TZDIR").is_none();
    let path = Path::new("/usr/share/zoneinfo").join(&name);
    is_plain.then_some((name, path))
}
