//! Exams: the same for everyone, silent until the end, and proof against a lazy answer.

use super::*;

#[test]
fn no_single_answer_passes() {
    for protocols in [vec![], vec!["10".to_owned()], vec!["28".to_owned()]] {
        for (seed, kind) in (0..6).zip([DrillKind::Recall, DrillKind::Traps].iter().cycle()) {
            let mut plan = exam(*kind, 40, seed);
            plan.filter.protocols = protocols.clone();
            let Ok(_) = try_start(&DECK, plan.clone(), &[], noon()) else {
                assert_eq!(*kind, DrillKind::Traps);
                continue;
            };
            // The trainee who treats every call as a P1, or as a P3.
            for lazy in ["17-D-4", "17-B-3"].map(crate::testing::entry) {
                let keys = EntryProperty::ALL.map(|property| property.of(lazy).unwrap());
                let drill = play(start(&DECK, plan.clone()), |question| {
                    let offered = |it: &AnswerChoice| keys.contains(&it.key);
                    Answer::Choice(question.choices.iter().position(offered).unwrap())
                });
                let most = if protocols.is_empty() { 35 } else { 65 };
                assert!(
                    drill.figures().counts.score() <= most,
                    "{plan:?}: {:?}",
                    drill.figures().counts
                );
            }
        }
    }
}

#[test]
fn a_seed_names_one_exam_whatever_the_history() {
    let plan = exam(DrillKind::Recall, 12, 7);
    let history = play_and_record(start(&DECK, plan.clone()), |_| Answer::Pass)
        .1
        .answers;
    let again = try_start(&DECK, plan.clone(), &history, noon()).unwrap();
    let first = items(start(&DECK, plan));
    assert_eq!(first, items(again));
    assert_ne!(first, items(start(&DECK, exam(DrillKind::Recall, 12, 8))));
}

/// Trainers hand out seeds, so a change to the dealing must be a deliberate one.
#[test]
fn the_dealing_of_an_exam_is_pinned() {
    assert_eq!(
        items(start(&DECK, exam(DrillKind::Recall, 3, 1))),
        ["priority:30-A-3", "driving:P2", "priority:9-O-1x"]
    );
}

#[test]
fn an_exam_shows_no_mark_until_it_is_over() {
    let mut drill = start(&DECK, exam(DrillKind::Recall, 2, 1));
    drill.answer(Answer::Choice(0));
    assert!(matches!(drill.state(), DrillState::Asking(_)) && drill.marks().is_empty());
    assert_eq!(drill.new_records(noon()).answers.len(), 1);
    drill.answer(Answer::Choice(0));
    assert_eq!(drill.marks().len(), 2);
}

#[test]
fn the_time_limit_ends_an_exam_and_the_rest_counts_as_unanswered() {
    let mut plan = exam(DrillKind::Recall, 10, 1);
    plan.exam.as_mut().unwrap().time_limit = Duration::from_secs(18);
    let (drill, history) = play_and_record(start(&DECK, plan), rightly);
    assert_eq!(
        (
            drill.figures().counts.right,
            drill.figures().counts.unanswered
        ),
        (3, 7)
    );

    let reports = TraineeReport::all(&history, &[]);
    let session = &reports[0].sessions[0];
    assert_eq!(
        (session.figures.counts, session.passed()),
        (drill.figures().counts, Some(false))
    );
}

#[test]
fn an_entry_with_no_true_twin_is_never_asked_and_the_exam_keeps_its_length() {
    for plan in [exam(DrillKind::Traps, 40, 5), plan(DrillKind::Traps, 500)] {
        let is_exam = plan.exam.is_some();
        let drill = play(start(&DECK, plan), |question| {
            assert!(question.card.is_question(), "{}", question.card.item());
            rightly(question)
        });
        assert!(!is_exam || drill.marks().len() == 40);
    }
}

/// The first release asked `twin:14-D-5` fifth, beside an entry that nobody would take it for.
#[test]
fn replacing_a_false_twin_leaves_the_rest_of_an_exam_as_it_was() {
    assert_eq!(
        items(start(&DECK, exam(DrillKind::Traps, 12, 7))).join(" "),
        "suffix:28-C-9F suffix:17-A-4A twin:17-A-2 suffix:33-D-1P twin:22-D-1 twin:16-A-2 \
         suffix:17-A-3E twin:3-D-3 suffix:38-C-3C twin:31-D-2 twin:8-D-3 twin:24-A-1"
    );
}
