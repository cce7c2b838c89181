//! Keeps the lookups that were parked when a console closed, for the same user's next console.

use std::fs;
use std::path::Path;

use jiff::Timestamp;
use serde::{Deserialize, Serialize};

use super::Fault;
use super::spool_files::{self, RecordFiles};

const FILES: RecordFiles = RecordFiles {
    prefix: "parked-",
    format: 1,
    max_bytes: 16 << 20,
};

/// What was typed for a caller who is on hold, and when that call began.
#[derive(Debug, PartialEq, Deserialize, Serialize)]
pub struct ParkedLookup {
    pub query: String,
    pub notes: Vec<String>,
    pub first_key: Timestamp,
}

#[derive(Default, Deserialize, Serialize)]
struct ParkedRecords {
    user: String,
    lookups: Vec<ParkedLookup>,
}

/// Writes `lookups`, if there are any, to the state folder.
pub fn keep(state: &Path, user: &str, lookups: Vec<ParkedLookup>) -> Result<(), Fault> {
    if !lookups.is_empty() {
        let user = user.to_owned();
        let written = FILES.write(state, &ParkedRecords { user, lookups });
        written.map_err(|cause| cause.at(state))?;
    }
    Ok(())
}

/// Takes back what `user` left, oldest first. A file that cannot be read is left as it is.
pub fn take(state: &Path, user: &str) -> Vec<ParkedLookup> {
    let mut lookups = Vec::new();
    for path in spool_files::list(&[state.to_owned()], FILES.prefix) {
        // Of two consoles that start together, only one can remove the file.
        if let Ok(records) = FILES.read::<ParkedRecords>(&path)
            && records.user == user
            && fs::remove_file(&path).is_ok()
        {
            lookups.extend(records.lookups);
        }
    }
    lookups.sort_by_key(|it| it.first_key);
    lookups
}

#[cfg(test)]
mod tests {
    use super::*;

    const FORMAT_1: &str = include_str!("../../tests/fixtures/parked-1.json");

    #[test]
    fn format_1_is_taken_once_and_only_by_its_user() {
        let state = tempfile::tempdir().unwrap();
        fs::write(state.path().join("parked-1.json"), FORMAT_1).unwrap();
        assert_eq!(take(state.path(), "poste2"), []);
        let expected = ParkedLookup {
            query: "chute escalier".to_owned(),
            notes: vec!["12 rue Roy".to_owned()],
            first_key: "2026-01-15T19:31:00Z".parse().unwrap(),
        };
        assert_eq!(take(state.path(), "poste1"), [expected]);
        assert_eq!(take(state.path(), "poste1"), []);
    }

    #[test]
    fn a_newer_or_damaged_file_is_left_untouched() {
        let state = tempfile::tempdir().unwrap();
        let path = state.path().join("parked-1.json");
        for contents in [&FORMAT_1.replace(r#""format":1"#, r#""format":2"#), "{"] {
            fs::write(&path, contents).unwrap();
            assert_eq!(take(state.path(), "poste1"), []);
            assert_eq!(fs::read_to_string(&path).unwrap(), contents);
        }
    }
}
