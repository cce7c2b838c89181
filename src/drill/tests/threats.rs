//! The life-threat drill, and its cases.

use std::collections::{BTreeMap, BTreeSet};

use super::*;
use crate::drill::threat::{HARMLESS, THREAT, ThreatCase};
use crate::grid::{Assignment, Lang};
use crate::testing::builtin;

fn threats(seed: u32) -> Drill {
    start(&DECK, exam(DrillKind::Threats, 20, seed))
}

fn heard(drill: &Drill) -> usize {
    match drill.state() {
        DrillState::Asking(question) => question.playback.as_ref().unwrap().heard(),
        _ => panic!("no caller is speaking"),
    }
}

/// Practice on one scene, at its threat, whose sign is the fifth of six phrases.
fn snoring() -> Drill {
    let mut plan = plan(DrillKind::Threats, 500);
    plan.filter.codes = vec!["26-O-17".to_owned()];
    let mut drill = start(&DECK, plan);
    while let DrillState::Asking(question) = drill.state()
        && question.card.item() != "threat:snoring-threat"
    {
        drill.answer(Answer::Pass);
        drill.proceed();
    }
    drill
}

#[test]
fn at_least_150_cases_in_both_languages_pair_a_threat_with_a_call_that_opens_alike() {
    let cases = Vec::from_iter(ThreatCase::shipped());
    let ids = BTreeSet::from_iter(cases.iter().map(|it| &it.id));
    assert!(cases.len() >= 150 && ids.len() == cases.len());
    let mut scenes = BTreeMap::<_, Vec<_>>::new();
    for case in &cases {
        let mut texts = case.phrases.iter().chain([&case.why]);
        let is_translated = texts.all(|it| Lang::BOTH.iter().all(|&lang| it.side(lang).is_some()));
        assert!(is_translated, "{}", case.id);
        assert_eq!(
            case.is_threat(),
            case.sign_phrase().is_some(),
            "{}",
            case.id
        );
        scenes.entry(&case.scene).or_default().push(case);
    }
    for (scene, pair) in scenes {
        let [one, other] = pair[..] else {
            panic!("{scene}")
        };
        assert_ne!(one.is_threat(), other.is_threat(), "{scene}");
        assert_eq!(one.phrases[0], other.phrases[0], "{scene}");
        assert_eq!(one.phrases.len(), other.phrases.len(), "{scene}");
    }
}

#[test]
fn the_grid_assigns_every_threat_at_once_and_no_harmless_call() {
    for case in ThreatCase::shipped() {
        let priority = QUEBEC.find(&case.code).and_then(|it| it.priority());
        let is_immediate = priority.expect(&case.id).assignment == Some(Assignment::Immediate);
        assert_eq!(is_immediate, case.is_threat(), "{}", case.id);
    }
}

#[test]
fn one_answer_to_every_call_fails_and_the_right_ones_pass() {
    for seed in 0..10 {
        let figures = |key| play(threats(seed), |it| choose(it, key)).figures();
        let (alarmist, dismissive) = (figures(THREAT), figures(HARMLESS));
        assert_eq!(
            (alarmist.counts.score(), dismissive.counts.score()),
            (50, 33)
        );
        let (alarmist, dismissive) = (alarmist.threats.unwrap(), dismissive.threats.unwrap());
        assert_eq!((alarmist.caught, alarmist.false_alarms), (10, 10));
        assert_eq!((dismissive.caught, dismissive.false_alarms), (0, 0));
        assert_eq!(play(threats(seed), rightly).figures().counts.score(), 100);
    }
}

#[test]
fn a_filter_does_not_give_the_answer_away() {
    let mut plan = exam(DrillKind::Threats, 20, 1);
    plan.filter.priorities = vec!["P0".to_owned()];
    let drill = play(start(&DECK, plan), |it| choose(it, THREAT));
    assert_eq!(drill.figures().counts.score(), 50);
}

#[test]
fn an_exam_does_not_ask_both_calls_of_a_scene() {
    let items = items(threats(3));
    let scenes = items.iter().map(|it| it.rsplit_once('-').unwrap().0);
    assert_eq!(BTreeSet::from_iter(scenes).len(), 20);
}

#[test]
fn phrases_come_with_time_or_on_request_and_recognition_counts_from_the_sign() {
    let mut drill = snoring();
    let mut shown = Vec::new();
    for _ in 0..7 {
        shown.push(heard(&drill));
        drill.pass_time(Duration::from_secs(1));
    }
    assert_eq!(shown, [1, 1, 1, 2, 2, 2, 3]);
    drill.hurry();
    drill.hurry();
    assert_eq!(heard(&drill), 5);
    drill.pass_time(Duration::from_secs(2));
    drill.answer(Answer::Choice(0));
    let mark = drill.marks().last().unwrap();
    assert_eq!(
        (mark.took.as_secs(), mark.recognition),
        (9, Some(Duration::from_secs(2)))
    );
}

#[test]
fn a_threat_called_before_its_sign_is_caught_but_not_timed() {
    let mut drill = snoring();
    drill.pass_time(Duration::from_secs(1));
    drill.answer(Answer::Choice(0));
    let mark = drill.marks().last().unwrap();
    assert_eq!((mark.verdict, mark.recognition), (Verdict::Right, None));
}

#[test]
fn another_grid_is_not_told_a_code_that_it_lacks() {
    let why = |deck: &Deck| {
        play(start(deck, plan(DrillKind::Threats, 1)), rightly).marks()[0]
            .why
            .len()
    };
    assert_eq!([why(&DECK), why(&deck(&builtin("samu")))], [2, 1]);
}
