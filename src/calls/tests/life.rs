use super::*;

#[test]
fn a_step_that_makes_no_sense_is_refused_and_changes_nothing() {
    let sent = after(call("P3", 0), [assigned(5)]);
    let closed = after(sent.clone(), [event(6, Action::Closed)]);
    let reason = Remark::new("  ").unwrap();
    let time = minute(7);
    for (call, event, refusal) in [
        (&sent, assigned(6), Refusal::Already(Stage::Assigned)),
        (&closed, arrived(7), Refusal::Already(Stage::Closed)),
        (
            &sent,
            event(8, Action::Cancelled { reason }),
            Refusal::NoReason,
        ),
        (&sent, event(6, Action::Arrived { time }), Refusal::Future),
        (
            &sent,
            event(8, Action::Receipt { time }),
            Refusal::OutOfOrder,
        ),
        (
            &sent,
            event(8, Action::Appointment { time }),
            Refusal::NoAppointment,
        ),
        (
            &closed,
            event(8, Action::Undone { step: 1 }),
            Refusal::NotLatest,
        ),
    ] {
        let mut tried = call.clone();
        assert_eq!(tried.record(event), Err(refusal));
        assert_eq!(&tried, call);
    }
}

#[test]
fn a_future_receipt_is_refused() {
    let early = Event {
        at: minute(-1),
        ..opening(&QUEBEC, "P3", 0)
    };
    assert_eq!(Call::open(CallId(1), early), Err(Refusal::Future));
    let corrected = call("P3", 0).record(event(1, Action::Receipt { time: minute(2) }));
    assert_eq!(corrected, Err(Refusal::Future));
}

#[test]
fn correcting_the_receipt_moves_the_deadline() {
    let time = minute(-4);
    let call = after(call("P3", 0), [event(1, Action::Receipt { time })]);
    assert_eq!(call.deadline(), Some(minute(26)));
}

#[test]
fn a_call_whose_vehicle_is_taken_away_waits_again() {
    let call = after(call("P1", 0), [assigned(1), event(2, Action::Unassigned)]);
    assert_eq!(Rules::default().due(&call, minute(2)), Some(Due::AssignNow));
}

#[test]
fn undo_walks_back_one_step_at_a_time_and_erases_nothing() {
    use Stage::*;
    let steps = [assigned(1), arrived(9), event(10, Action::Closed)];
    let mut call = after(call("P3", 0), steps);
    let stages = [(); 5].map(|()| {
        call.record(event(11, call.undo())).unwrap();
        call.stage()
    });
    assert_eq!(stages, [Arrived, Assigned, Received, Withdrawn, Received]);
    assert_eq!(call.history().len(), 9);
    assert!(call.is_undone(3) && !call.is_undone(0));
}

#[test]
fn a_remark_is_one_short_harmless_line() {
    let remark = Remark::new(" porte\x1b[2J\narrière\x07").unwrap();
    assert_eq!(remark.get(), Some("porte [2J arrière"));
    assert!(Remark::new(&"é".repeat(500)).is_ok());
    assert_eq!(Remark::new(&"é".repeat(501)), Err(Refusal::TooLong));
}
