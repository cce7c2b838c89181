//! What the answers add up to.

use super::learning::{after, answered};
use super::*;

fn report(answers: &[(&str, &str)]) -> TraineeReport {
    let answers = answers
        .iter()
        .map(|(code, key)| answered(&DECK, code, key, noon()));
    let history = HistoryRecords {
        answers: answers.collect(),
        absences: Vec::new(),
    };
    TraineeReport::all(&history, &[]).remove(0)
}

/// The history of a mixed exam of six questions, whose console was killed after one right answer.
fn killed_exam() -> HistoryRecords {
    let plan = DrillPlan {
        kinds: Vec::new(),
        ..exam(DrillKind::Recall, 6, 1)
    };
    let mut drill = start(&DECK, plan);
    let DrillState::Asking(question) = drill.state() else {
        panic!()
    };
    drill.answer(rightly(question));
    drill.new_records(noon())
}

#[test]
fn a_report_ranks_protocols_and_sets_given_against_right() {
    let report = report(&[
        ("17-B-3", "P3"),
        ("17-B-3", "P1"),
        ("1-D-1", "P1"),
        ("1-D-1", "P3"),
        ("6-E-1", "P1"),
    ]);
    let scores = report
        .protocols
        .iter()
        .map(|it| (&*it.id, it.figures.counts.score()));
    assert_eq!(Vec::from_iter(scores), [("1", 33), ("17", 50), ("6", 100)]);
    assert_eq!(report.confusion.counts, [[2, 1], [1, 1]]);
    assert_eq!(report.overall.median, Some(Duration::from_secs(5)));
}

#[test]
fn a_protocol_is_not_weak_on_one_mistake_nor_at_a_good_score() {
    let mut answers = vec![
        ("1-D-1", "P7"),
        ("17-B-3", "P1"),
        ("17-B-1", "P1"),
        ("17-B-3", "P3"),
    ];
    answers.extend([("6-E-1", "P1"); 3]);
    answers.extend(
        [("10-D-1", "P0"); 2]
            .into_iter()
            .chain([("10-D-1", "P1"); 8]),
    );
    let report = report(&answers);
    assert_eq!(
        Vec::from_iter(report.weak_protocols().map(|it| &it.id)),
        ["17"]
    );
}

#[test]
fn missed_codes_come_most_missed_first_with_what_was_given() {
    let answers = [
        ("1-D-1", "P0"),
        ("17-B-3", "P4"),
        ("17-B-3", "P1"),
        ("17-B-3", "P4"),
        ("17-B-3", "P3"),
        ("10-D-1", "P3"),
        ("6-E-1", "P1"),
    ];
    let missed = report(&answers).missed;
    assert_eq!(
        Vec::from_iter(missed.iter().map(|it| &it.entry.code)),
        ["17-B-3", "10-D-1", "1-D-1"]
    );
    assert_eq!(
        missed[0].given().en,
        "P4 instead of P3 ×2; P1 instead of P3"
    );
    assert_eq!(
        missed[0].subject(Some(&QUEBEC)).en,
        "Falls · Fall down (not on) the stairs"
    );
}

#[test]
fn a_drill_on_missed_codes_asks_those_and_no_other() {
    let history = [("17-B-3", "P4"), ("10-D-1", "P3"), ("6-E-1", "P1")];
    let history = history.map(|(code, key)| answered(&DECK, code, key, noon()));
    let filter = CardFilter::default()
        .with_missed(&QUEBEC, &history)
        .unwrap();
    let drill = play(
        start(
            &DECK,
            DrillPlan {
                filter,
                ..DrillPlan::default()
            },
        ),
        rightly,
    );
    let codes = drill.marks().iter().map(|it| it.entry.get().written());
    assert_eq!(
        Vec::from_iter(std::collections::BTreeSet::from_iter(codes)),
        ["10-D-1", "17-B-3"]
    );
    assert!(
        CardFilter::default()
            .with_missed(&QUEBEC, &history[2..])
            .is_err()
    );
}

#[test]
fn an_exam_cut_short_has_one_score_and_is_still_mixed() {
    let report = TraineeReport::all(&killed_exam(), &[]).remove(0);
    let session = &report.sessions[0];
    assert_eq!(
        (
            report.overall.counts.score(),
            session.figures.counts.score()
        ),
        (16, 16)
    );
    assert_eq!(
        (&session.kinds[..], session.unreached),
        (&DrillKind::MIXED[..], 5)
    );
    let totals = report.kinds.iter().map(|(_, it)| it.counts.total());
    assert_eq!(Vec::from_iter(totals), [2, 2, 2]);
}

#[test]
fn one_kind_of_a_mixed_exam_neither_passes_nor_fails() {
    let history = killed_exam();
    let report = TraineeReport::all(&history, &[history.answers[0].kind]).remove(0);
    assert_eq!(
        (report.sessions[0].passed(), report.overall.counts.total()),
        (None, 2)
    );
}

#[test]
fn an_exam_left_before_any_answer_is_reported_with_its_absence() {
    let mut drill = start(&DECK, exam(DrillKind::Recall, 4, 1));
    let absences = Vec::from_iter(drill.leave(noon()));
    let history = HistoryRecords {
        answers: Vec::new(),
        absences,
    };
    let session = TraineeReport::all(&history, &[])
        .remove(0)
        .sessions
        .remove(0);
    assert_eq!(
        (session.passed(), session.absences[0].away),
        (Some(false), None)
    );
    assert_eq!(start(&DECK, plan(DrillKind::Recall, 4)).leave(noon()), None);
}

#[test]
fn the_trend_sets_the_latest_sessions_against_those_before() {
    let trend = |keys: &[&str]| {
        let session = |(day, key): (i64, &&str)| {
            let mut answer = answered(&DECK, "17-B-3", key, after(day));
            answer.session.started = after(day);
            answer
        };
        let answers = (0..).zip(keys).map(session).collect();
        TraineeReport::all(
            &HistoryRecords {
                answers,
                absences: Vec::new(),
            },
            &[],
        )[0]
        .trend()
    };
    assert_eq!(trend(&["P3"]), None);
    assert_eq!(trend(&["P3", "P1"]), Some(-100));
    assert_eq!(trend(&["P3", "P1", "P1", "P3", "P3", "P3", "P3"]), Some(67));
}
