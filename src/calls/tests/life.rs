use super::*;

#[test]
fn a_step_that_makes_no_sense_is_refused_and_changes_nothing() {
    let sent = after(call("P3", 0), [assigned(5)]);
    let closed = after(sent.clone(), [event(6, CallAction::Closed)]);
    let reason = Remark::new("  ").unwrap();
    let time = minute(7);
    for (call, event, refusal) in [
        (&sent, assigned(6), Refusal::Already(Stage::Assigned)),
        (&closed, arrived(7), Refusal::Already(Stage::Closed)),
        (
            &sent,
            event(8, CallAction::Cancelled { reason }),
            Refusal::NoReason,
        ),
        (
            &sent,
            event(6, CallAction::Arrived { time }),
            Refusal::Future,
        ),
        (
            &sent,
            event(8, CallAction::Receipt { time }),
            Refusal::OutOfOrder,
        ),
        (
            &sent,
            event(8, CallAction::Appointment { time }),
            Refusal::NoAppointment,
        ),
        (
            &closed,
            event(8, CallAction::Undone { step: 1 }),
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
    let corrected = call("P3", 0).record(event(1, CallAction::Receipt { time: minute(2) }));
    assert_eq!(corrected, Err(Refusal::Future));
}

#[test]
fn correcting_the_receipt_moves_the_deadline() {
    let time = minute(-4);
    let call = after(call("P3", 0), [event(1, CallAction::Receipt { time })]);
    assert_eq!(call.deadline(), Some(minute(26)));
}

#[test]
fn a_call_whose_vehicle_is_taken_away_waits_again() {
    let call = after(
        call("P1", 0),
        [assigned(1), event(2, CallAction::Unassigned)],
    );
    assert_eq!(Rules::default().due(&call, minute(2)), Some(Due::AssignNow));
}

#[test]
fn undo_walks_back_one_step_at_a_time_and_erases_nothing() {
    use Stage::*;
    let steps = [assigned(1), arrived(9), event(10, CallAction::Closed)];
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

#[test]
fn a_reopened_call_waits_for_a_vehicle_unless_one_had_arrived() {
    let ended = [
        event(9, CallAction::Closed),
        event(10, CallAction::Reopened),
    ];
    let unreached = after(after(call("P3", 0), [sent("412", 1)]), ended.clone());
    assert_eq!(
        (unreached.stage(), unreached.unit.get()),
        (Stage::Received, None)
    );
    assert_eq!(unreached.deadline(), Some(minute(30)));
    let mut reached = after(after(call("P3", 0), [sent("412", 1), arrived(8)]), ended);
    assert_eq!(reached.arrived, Some(minute(8)));
    assert_eq!(
        reached.record(event(11, CallAction::Reopened)),
        Err(Refusal::StillOpen)
    );
}

#[test]
fn a_p5_runs_to_its_appointment_while_it_is_held() {
    let held = after(
        call("P5", 0),
        [event(1, CallAction::Appointment { time: minute(200) })],
    );
    assert_eq!(held.deadline(), Some(minute(200)));
    assert_eq!(Rules::default().due(&held, minute(100)), None);
    let lifted = after(held, [event(2, CallAction::HoldLifted)]);
    assert_eq!(lifted.deadline(), Some(minute(60)));
    assert_eq!(
        call("P6", 0).record(event(2, CallAction::HoldLifted)),
        Err(Refusal::NotHeld)
    );
}

#[test]
fn a_clock_that_was_set_back_is_flagged_until_the_receipt_is_corrected() {
    let waiting = call("P3", 240);
    assert!(!waiting.clock_suspect(minute(240)) && waiting.clock_suspect(minute(1)));
    assert_eq!(
        Rules::default().due(&waiting, minute(1)),
        Some(Due::AssignNow)
    );

    let reached = after(waiting, [assigned(2), arrived(9)]);
    assert!(reached.clock_suspect(minute(999)));
    assert_eq!(reached.met_objective(minute(999)), None);

    let corrected = after(
        reached,
        [event(10, CallAction::Receipt { time: minute(0) })],
    );
    assert!(!corrected.clock_suspect(minute(10)));
    assert_eq!(corrected.met_objective(minute(10)), Some(true));
}
