use super::*;

fn numbered(id: i64, mut call: Call) -> Call {
    call.id = CallId(id);
    call
}

fn applied(actions: [(&Call, CallAction); 2]) -> [Call; 2] {
    actions.map(|(call, action)| after(call.clone(), [event(20, action)]))
}

fn units(call: &Call) -> Vec<String> {
    call.units().map(Remark::to_string).collect()
}

#[test]
fn a_join_keeps_the_earlier_receipt_and_the_higher_priority_whichever_call_has_them() {
    let (early, urgent) = (call("P4", 0), numbered(2, call("9E1", 7)));
    for (first, second) in [(&early, &urgent), (&urgent, &early)] {
        let [kept, ended] = applied(join(first, second).unwrap());
        assert_eq!((kept.received, &kept.coding), (minute(0), &urgent.coding));
        assert_eq!((kept.id, &*kept.merged), (first.id, &[second.id][..]));
        assert_eq!(ended.joined_to(), Some(first.id));
        assert!(!ended.is_open());
    }
}

#[test]
fn a_join_brings_the_second_reports_vehicle_and_note() {
    let note = |text| event(8, CallAction::NoteAdded { text: remark(text) });
    let first = after(call("P3", 0), [note("12 rue Roy")]);
    let second = after(
        numbered(2, call("P4", 5)),
        [sent("412", 6), note("porte B")],
    );
    let [kept, _] = applied(join(&first, &second).unwrap());
    assert_eq!(
        (kept.assigned, units(&kept)),
        (Some(minute(6)), vec!["412".into()])
    );
    assert_eq!(kept.note.get(), Some("12 rue Roy · porte B"));
}

#[test]
fn a_join_does_not_send_a_vehicle_that_was_only_named() {
    let named = after(
        call("P3", 0),
        [event(
            1,
            CallAction::Unit {
                text: remark("412"),
            },
        )],
    );
    for step in [assigned(6), arrived(6)] {
        let other = after(numbered(2, call("P3", 5)), [step]);
        for (first, second) in [(&named, &other), (&other, &named)] {
            let [kept, _] = applied(join(first, second).unwrap());
            assert_eq!((kept.stage(), kept.units().count()), (other.stage(), 0));
        }
    }
}

#[test]
fn only_two_open_numbered_calls_of_one_grid_can_be_joined() {
    let first = call("P3", 0);
    let closed = after(numbered(2, call("P3", 0)), [event(1, CallAction::Closed)]);
    let mut foreign = numbered(2, call("P3", 0));
    foreign.coding.grid = "victoria".to_owned();
    for (second, refusal) in [
        (first.clone(), Refusal::SameCall),
        (closed, Refusal::Already(Stage::Closed)),
        (numbered(-5, call("P3", 0)), Refusal::Unnumbered),
        (foreign, Refusal::OtherGrid),
    ] {
        assert_eq!(join(&first, &second).err(), Some(refusal));
    }
}

#[test]
fn a_call_whose_only_vehicle_is_diverted_waits_again_on_its_own_clock() {
    let (from, to) = (
        after(call("P3", 0), [sent("A-12", 1)]),
        numbered(2, call("P0", 19)),
    );
    let [from, to] = applied(divert(&remark("a12"), &from, &to, minute(20)).unwrap());
    assert_eq!(
        (from.stage(), from.deadline()),
        (Stage::Received, Some(minute(30)))
    );
    assert!(to.occupies(&remark("A-12")) && !from.has_unit(&remark("A-12")));
}

#[test]
fn a_second_vehicle_carries_on_when_the_first_leaves() {
    let added = event(
        2,
        CallAction::UnitAdded {
            unit: remark("415"),
        },
    );
    let both = after(call("P0", 0), [sent("412", 1), added.clone()]);
    assert_eq!(units(&both), ["412", "415"]);
    assert_eq!(both.clone().record(added), Err(Refusal::UnitAlreadyOnCall));
    let left = after(
        both,
        [event(
            3,
            CallAction::UnitReleased {
                unit: remark("412"),
            },
        )],
    );
    assert_eq!(
        (left.stage(), left.unit.get()),
        (Stage::Assigned, Some("415"))
    );
}
