//! The cases of the timed lookup: those that ship, and those in a trainer's own files.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::Deserialize;
use toml::Spanned;

use super::Catalog;
use crate::drill::{Case, Deck, case, printed_wording, threat};
use crate::error::{Error, Result};
use crate::files::{self, Document};
use crate::grid::{Code, Grid, Lang, Text};
use crate::text::{self, drill as say};

const FILE: &str = "cases.toml";
const FORMAT: u32 = 1;
const MAX_BYTES: u64 = 2 * 1024 * 1024;
/// The most faults that are reported for one file.
const MAX_FAULTS: usize = 20;

const SHIPPED: &str = include_str!(concat!(env!("OUT_DIR"), "/drills.json"));

/// A file of cases. `Word` is `String`, or for a trainer's file `Spanned<String>`, so that a fault
/// can name its line.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct CaseFile<Word> {
    #[serde(rename = "format")]
    _format: u32,
    grid: Word,
    #[serde(default = "Vec::new", rename = "case")]
    cases: Vec<WrittenCase<Word>>,
}

/// A case as its file gives it, before it is checked against a grid.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct WrittenCase<Word> {
    id: Word,
    answer: Word,
    confused_with: Option<Word>,
    fr: Option<Word>,
    en: Option<Word>,
    why: Option<Text>,
}

impl Catalog {
    /// Every card of `grid`. `cases` replace the usual ones, and `against` names the edition to
    /// compare it with.
    pub fn deck(
        &self,
        grid: &Arc<Grid>,
        cases: Option<Vec<Arc<Case>>>,
        against: Option<&str>,
    ) -> Deck {
        let cases = cases.map_or_else(|| self.cases(grid), Ok);
        Deck::new(grid, cases, self.former(grid, against))
            .with_threats(self.published(threat::GRID))
    }

    /// The cases for `grid`: those that ship, then the system's and the user's, each of which
    /// replaces an earlier one with its id.
    fn cases(&self, grid: &Grid) -> Result<Vec<Arc<Case>>> {
        let mut cases = self.shipped_cases(grid)?;
        for path in self.case_files() {
            let (document, file) = self.case_file(&path)?;
            if file.grid.get_ref() == grid.id() {
                let own = check_file(&document, &file, grid)?;
                let ids: HashSet<_> = own.iter().map(|case| &case.id).collect();
                cases.retain(|case| !ids.contains(&case.id));
                cases.extend(own);
            }
        }
        Ok(cases)
    }

    /// The grid that `grid` has changed from: another edition, or else itself as it was published.
    pub fn former(&self, grid: &Grid, against: Option<&str>) -> Result<Arc<Grid>> {
        self.published(against.unwrap_or(grid.id()))
    }

    /// The files of cases in the settings folders.
    pub fn case_files(&self) -> Vec<PathBuf> {
        self.places.present(FILE)
    }

    /// The cases of one file, checked against the grid that it names, and that grid.
    pub fn cases_in(&self, path: &Path) -> Result<(Arc<Grid>, Vec<Arc<Case>>)> {
        let (document, file) = self.case_file(path)?;
        if file.cases.is_empty() {
            return Err(files::fault(path, &say::NO_CASES));
        }
        let grid = self.grid(file.grid.get_ref())?;
        let cases = check_file(&document, &file, &grid)?;
        Ok((grid, cases))
    }

    fn case_file(&self, path: &Path) -> Result<(Document, CaseFile<Spanned<String>>)> {
        let document = Document::read(path, MAX_BYTES)?;
        let mut file: CaseFile<Spanned<String>> = document.parse_versioned(FORMAT)?;
        let (id, ids) = (file.grid.get_ref(), self.ids());
        let Some(known) = ids.iter().find(|it| it.eq_ignore_ascii_case(id.trim())) else {
            return Err(document.fault_at(file.grid.span(), text::grid::unknown(id, &ids)));
        };
        known.clone_into(file.grid.get_mut());
        Ok((document, file))
    }

    /// The shipped cases whose answer has the same wording in `grid` as in the grid that they were
    /// written for. A centre's own edition thus keeps them.
    fn shipped_cases(&self, grid: &Grid) -> Result<Vec<Arc<Case>>> {
        let (files, follow_ups) = (shipped(), case::FollowUp::shipped());
        let mut origins: Vec<_> = files.iter().map(|file| file.grid.as_str()).collect();
        origins.dedup();
        let mut cases = Vec::new();
        for id in origins {
            let origin = self.published(id)?;
            let written = files
                .iter()
                .filter(|file| file.grid == id)
                .flat_map(|it| &it.cases);
            for case in written.filter_map(|case| case_for_grid(case, &origin, grid)) {
                let follow_up = follow_ups
                    .iter()
                    .find(|it| it.case == case.id && it.holds(&origin, grid));
                cases.push(Arc::new(Case {
                    follow_up: follow_up.cloned(),
                    ..case
                }));
            }
        }
        Ok(cases)
    }
}

fn shipped() -> Vec<CaseFile<String>> {
    serde_json::from_str(SHIPPED).expect("the tests unpack every shipped case")
}

/// A case that was written for `origin`, if its answer has the same wording in `grid`.
fn case_for_grid(written: &WrittenCase<String>, origin: &Grid, grid: &Grid) -> Option<Case> {
    let answer: Code = written.answer.parse().ok()?;
    let (then, now) = (origin.find(&answer)?, case::answer(grid, &answer).ok()?);
    if printed_wording(then) != printed_wording(now) {
        return None;
    }
    let confused_with = written
        .confused_with
        .as_ref()
        .and_then(|code| code.parse().ok());
    // The explanation may quote priorities, so it is kept only if they are the same in both grids.
    let cells = |grid: &Grid, code: &Code| -> Option<Vec<_>> {
        Some(grid.find(code)?.rows().map(text::entry::badge).collect())
    };
    let quoted = [Some(&answer), confused_with.as_ref()];
    let is_unchanged = quoted
        .into_iter()
        .flatten()
        .all(|it| cells(origin, it) == cells(grid, it));
    Some(Case {
        follow_up: None,
        id: written.id.clone(),
        speech: speech(written.fr.as_ref(), written.en.as_ref()),
        why: written.why.clone().filter(|_| is_unchanged),
        answer,
        confused_with,
    })
}

/// What the caller says, on one line however it was laid out in the file.
fn speech(fr: Option<&String>, en: Option<&String>) -> Text {
    Text::each(|lang| {
        let side = if lang == Lang::Fr { fr } else { en };
        let words = side.into_iter().flat_map(|it| it.split_ascii_whitespace());
        words.collect::<Vec<_>>().join(" ")
    })
}

/// The cases of `file`, or all its faults, one a line.
fn check_file(
    document: &Document,
    file: &CaseFile<Spanned<String>>,
    grid: &Grid,
) -> Result<Vec<Arc<Case>>> {
    let (mut ids, mut cases, mut faults) = (HashSet::new(), Vec::new(), Vec::new());
    for written in &file.cases {
        let id = written.id.get_ref().trim();
        let case = match ids.insert(id) {
            true => check_case(document, written, grid),
            false => Err(document.fault_at(written.id.span(), say::duplicate_case(id))),
        };
        match case {
            Ok(case) => cases.push(Arc::new(case)),
            Err(Error(fault)) => faults.push(fault),
        }
        if faults.len() == MAX_FAULTS {
            break;
        }
    }
    match faults.is_empty() {
        true => Ok(cases),
        false => Err(text::join(faults, "\n").into()),
    }
}

fn check_case(
    document: &Document,
    written: &WrittenCase<Spanned<String>>,
    grid: &Grid,
) -> Result<Case> {
    let at = |word: &Spanned<String>, cause: Text| document.fault_at(word.span(), cause);
    let code = |word: &Spanned<String>, find: fn(&Grid, &Code) -> Option<Text>| {
        let code = Code::typed(word.get_ref());
        let code = code.map_err(|_| at(word, text::cli::not_a_code(word.get_ref())))?;
        find(grid, &code).map_or(Ok(code), |fault| Err(at(word, fault)))
    };
    let id = written.id.get_ref().trim();
    if id.is_empty() {
        return Err(at(&written.id, say::EMPTY_ID.clone()));
    }
    let answer = code(&written.answer, |grid, it| case::answer(grid, it).err())?;
    let other_code = |word| match code(word, |grid, it| case::entry(grid, it).err())? {
        same if same == answer => Err(at(word, say::CONFUSED_WITH_ITSELF.clone())),
        other => Ok(other),
    };
    let confused_with = written.confused_with.as_ref().map(other_code).transpose()?;
    let [fr, en] = [&written.fr, &written.en].map(|side| side.as_ref());
    let speech = speech(fr.map(Spanned::get_ref), en.map(Spanned::get_ref));
    if speech.is_empty() {
        return Err(at(&written.id, say::NO_SPEECH.clone()));
    }
    for (word, said) in [(fr, &speech.fr), (en, &speech.en)] {
        if let Some(word) = word.filter(|_| said.chars().count() > case::MAX_SPEECH) {
            return Err(at(word, say::speech_too_long(case::MAX_SPEECH)));
        }
    }
    Ok(Case {
        follow_up: None,
        id: id.to_owned(),
        speech,
        answer,
        confused_with,
        why: written.why.clone().filter(|why| !why.is_empty()),
    })
}

#[cfg(test)]
mod tests;
