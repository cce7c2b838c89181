//! Cases for the timed lookup and the shift: what a caller says, and the one entry that answers it.

use serde::Deserialize;

use super::record::printed_wording;
use crate::grid::{Code, Entry, Grid, PriorityCell, Text};
use crate::text::{self, drill as say};

/// The longest that a caller may speak, in characters: what an 80×24 screen holds above the search.
pub const MAX_SPEECH: usize = 450;

/// What a caller says, and the code that the trainee must find for it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Case {
    /// The case's key in the history.
    pub id: String,
    pub speech: Text,
    pub answer: Code,
    pub confused_with: Option<Code>,
    pub why: Option<Text>,
    /// A further call, used in shifts. Only built-in cases have one.
    pub follow_up: Option<FollowUp>,
}

/// A further call about the same incident.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct FollowUp {
    /// The id of the case that it follows.
    pub case: String,
    pub speech: Text,
    /// The new code, if the patient is worse. Otherwise someone else reports the incident.
    pub worsens_to: Option<Code>,
}

impl FollowUp {
    pub fn shipped() -> Vec<Self> {
        #[derive(Deserialize)]
        struct FollowUpFile {
            follow_up: Vec<FollowUp>,
        }
        let json = include_str!(concat!(env!("OUT_DIR"), "/shifts.json"));
        let files: Vec<FollowUpFile> =
            serde_json::from_str(json).expect("the tests unpack every follow-up");
        files.into_iter().flat_map(|file| file.follow_up).collect()
    }

    /// Whether the new code means the same on `grid` as on `origin`, the grid it was written for.
    pub fn holds(&self, origin: &Grid, grid: &Grid) -> bool {
        let meaning = |grid, code| {
            let entry = answer(grid, code).ok()?;
            Some((printed_wording(entry), entry.priority()?.assignment))
        };
        self.worsens_to
            .iter()
            .all(|code| meaning(origin, code) == meaning(grid, code))
    }
}

/// The entry of `grid` that `code` names, or why there is none.
pub fn entry<'g>(grid: &'g Grid, code: &Code) -> Result<Entry<'g>, Text> {
    grid.find(code)
        .ok_or_else(|| text::entry::absence(grid, code))
}

/// The entry that `code` names, or why it cannot be the answer to a case.
pub fn answer<'g>(grid: &'g Grid, code: &Code) -> Result<Entry<'g>, Text> {
    let entry = entry(grid, code)?;
    match entry.priority_cell() {
        PriorityCell::Priority(_) | PriorityCell::Unranked => Ok(entry),
        PriorityCell::BySuffix => {
            let suffixes = text::join(entry.suffixed().filter_map(Entry::suffix), ", ");
            Err(say::answer_needs_suffix(entry.written(), suffixes))
        }
        PriorityCell::Missing | PriorityCell::Disposition(_) => {
            Err(say::answer_lacks_priority(entry.written()))
        }
    }
}
