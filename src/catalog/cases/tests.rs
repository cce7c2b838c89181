//! The cases that ship.

use super::*;
use crate::grid::PriorityId;
use crate::testing::{QUEBEC, builtin, code};

fn all() -> Vec<WrittenCase<String>> {
    shipped().into_iter().flat_map(|file| file.cases).collect()
}

#[test]
fn every_shipped_answer_is_in_the_grid_with_a_printed_priority() {
    for case in all() {
        let entry = QUEBEC.find(&code(&case.answer));
        assert!(entry.and_then(|it| it.priority()).is_some(), "{}", case.id);
    }
}

#[test]
fn shipped_cases_pass_the_checks_of_a_trainers_file() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("data/drills");
    let mut count = 0;
    for file in folder.read_dir().unwrap() {
        let path = file.unwrap().path();
        if path.extension().is_some_and(|it| it == "toml") {
            let document = Document::read(&path, MAX_BYTES).unwrap();
            let file = document.parse().unwrap();
            count += check_file(&document, &file, &QUEBEC).unwrap().len();
        }
    }
    let ids: HashSet<_> = all().into_iter().map(|case| case.id).collect();
    assert_eq!(ids.len(), count, "two cases share an id");
}

#[test]
fn at_least_120_cases_in_both_languages_cover_every_protocol() {
    let cases = all();
    assert!(cases.len() >= 120);
    assert!(cases.iter().all(|it| it.fr.is_some() && it.en.is_some()));
    let protocol = |case: &WrittenCase<String>| crate::testing::entry(&case.answer).protocol;
    let covered: HashSet<_> = cases.iter().map(|it| &protocol(it).id).collect();
    for entry in QUEBEC.entries().filter(|it| it.priority().is_some()) {
        assert!(covered.contains(&entry.protocol.id), "{}", entry.code());
    }
}

#[test]
fn a_shipped_case_follows_its_wording_and_not_its_code() {
    let written = WrittenCase {
        id: "x".to_owned(),
        answer: "1-D-1".to_owned(),
        confused_with: None,
        fr: Some("…".to_owned()),
        en: None,
        why: Some(Text::fixed("P1", "P1")),
    };
    let why = |grid: &Grid| case_for_grid(&written, &QUEBEC, grid).map(|it| it.why.is_some());
    let mut table = QUEBEC.table().clone();
    table.protocols[0].determinants[0].rows[0].priority = Some(PriorityId("P7".into()));
    assert_eq!(why(&QUEBEC), Some(true));
    assert_eq!(why(&Grid::new(table).unwrap()), Some(false));
    assert_eq!(why(&builtin("victoria")), None);
}

#[test]
fn every_follow_up_has_its_case_and_a_worse_patient_becomes_immediate() {
    use crate::grid::Assignment::Immediate;
    let class = |code: &Code| QUEBEC.find(code).unwrap().priority().unwrap().assignment;
    let cases = all();
    for follow_up in case::FollowUp::shipped() {
        let case = cases
            .iter()
            .find(|it| it.id == follow_up.case)
            .expect(&follow_up.case);
        assert!(
            Lang::BOTH
                .iter()
                .all(|&it| follow_up.speech.side(it).is_some())
        );
        if let Some(worse) = &follow_up.worsens_to {
            assert_ne!(class(&code(&case.answer)), Some(Immediate), "{}", case.id);
            assert_eq!(class(worse), Some(Immediate), "{}", case.id);
        }
    }
}
