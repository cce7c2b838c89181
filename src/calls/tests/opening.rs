use super::*;
use crate::grid::PriorityId;
use crate::testing::{builtin, code};

#[test]
fn nothing_is_defaulted() {
    for (typed, need) in [
        ("17-A-2", Need::Suffix),
        ("28-C-3", Need::Suffix),
        ("17-A-4J", Need::Priority),
        ("6-D-2", Need::Priority),
        ("10-C-1Z", Need::Priority),
        ("P2E", Need::Diagnosis),
        ("P6", Need::Appointment),
    ] {
        let request = Request::new(code(typed));
        assert_eq!(request.resolve(&QUEBEC), Err(need), "{typed}");
    }
    let unranked = Request::new(code("M02.01")).resolve(&builtin("samu"));
    assert_eq!(unranked, Err(Need::Scale));
}

#[test]
fn every_entry_opens_at_its_printed_priority_or_not_at_all() {
    for entry in QUEBEC.entries().chain(QUEBEC.determinants()) {
        let request = Request {
            without_suffix: true,
            without_diagnosis: true,
            appointment: Some(minute(90)),
            ..Request::new(entry.code())
        };
        let opened = request.resolve(&QUEBEC).map(|it| it.priority.id);
        let printed = entry.response_row().priority().map(|it| it.id.clone());
        assert_eq!(opened, printed.ok_or(Need::Priority), "{}", entry.code());
    }
}

#[test]
fn a_chosen_priority_is_recorded_as_the_dispatchers() {
    for (typed, printed) in [("17-A-2", Some("P4")), ("17-A-4J", None), ("6D2", None)] {
        let request = Request {
            priority: Some(PriorityId("P1".to_owned())),
            ..Request::new(code(typed))
        };
        let coding = request.resolve(&QUEBEC).unwrap();
        let instead_of = printed.map(str::to_owned);
        assert_eq!(coding.priority.id.0, "P1");
        assert_eq!(coding.basis, Basis::Chosen { instead_of });
    }
    assert!(coding(&QUEBEC, "p3").is_chosen());
    assert_eq!(coding(&QUEBEC, "p5").basis, Basis::Printed);
}

#[test]
fn a_code_within_a_range_keeps_its_own_number() {
    assert_eq!(coding(&builtin("us-fire"), "26A05").written, "26A05");
}

#[test]
fn a_stored_coding_keeps_its_rank_wording_and_edition() {
    let coding = coding(&QUEBEC, "17-A-2");
    let json = serde_json::to_string(&coding).unwrap();
    let read: Coding = serde_json::from_str(&json).unwrap();
    assert_eq!(read, *coding);
    assert_eq!((read.priority.rank, &*read.edition), (5, "MPDS 13.3"));
}

#[test]
fn a_typed_code_is_read_whole_or_refused() {
    let read = |typed| Request::typed(&QUEBEC, typed).map(|it| it.code);
    for typed in [
        "17A2 (J)",
        "17A2[j]",
        "17A2, J",
        "17A2 'J'",
        "17A2 (Juliet) Falls",
    ] {
        assert_eq!(read(typed), Ok(code("17A2J")), "{typed}");
    }
    for (typed, meant) in [("17D03_Falls", "17D3"), ("17A02 - Chutes", "17A2")] {
        assert_eq!(read(typed), Ok(code(meant)), "{typed}");
    }
    for typed in [
        "17A2 jumper",
        "17A2 a chuté",
        "17A2 Falls (J)",
        "17A2E (J)",
        "17A2 JE",
        "17D3 9E1",
        "17D3 (P0)",
    ] {
        assert!(
            matches!(read(typed), Err(BadCode::Unread { .. })),
            "{typed}"
        );
    }
}

#[test]
fn a_breathing_call_is_titled_with_or_without_its_code() {
    for mut request in [Request::protocol_only(6), Request::new(code("6D2"))] {
        assert_eq!(request.resolve(&QUEBEC), Err(Need::Priority));
        request.choose(QUEBEC.priority("P1").unwrap(), &QUEBEC);
        let coding = request.resolve(&QUEBEC).unwrap();
        assert_eq!(
            coding.title.get(crate::grid::Lang::En),
            "Breathing Problems"
        );
        assert!(coding.is_chosen() && coding.descriptor.is_empty());
    }
}

#[test]
fn a_p6_raised_to_p5_is_not_held_for_its_appointment() {
    let mut request = Request::repeating(&coding(&QUEBEC, "P6"));
    assert_eq!(
        request.resolve(&QUEBEC).unwrap().appointment,
        Some(minute(90))
    );
    request.choose(QUEBEC.priority("P5").unwrap(), &QUEBEC);
    assert_eq!(request.resolve(&QUEBEC).unwrap().appointment, None);
}
