use super::*;
use crate::grid::Driving;
use crate::testing::builtin;

const SECOND: SignedDuration = SignedDuration::from_secs(1);

fn due(call: &Call, at: i64) -> Option<Due> {
    Rules::default().due(call, minute(at))
}

/// Asserts that `expected` falls due at minute `at`, and not a second sooner.
#[track_caller]
fn falls_due(call: &Call, expected: Due, at: i64) {
    assert_eq!(Rules::default().due(call, minute(at) - SECOND), None);
    assert_eq!(due(call, at), Some(expected));
}

fn reevaluated(at: i64, typed: Option<&str>) -> Event {
    let coding = typed.map(|typed| coding(&QUEBEC, typed));
    event(at, CallAction::Reevaluated { coding })
}

fn travel(minutes: u16) -> Event {
    let minutes = Some(minutes);
    event(1, CallAction::Travel { minutes })
}

#[test]
fn each_priority_has_its_deadline() {
    let scale = QUEBEC.priorities().iter();
    let deadlines: Vec<_> = scale.map(|it| call(&it.id.0, 0).deadline()).collect();
    let timed = [30, 30, 60, 60, 90, 180].map(|n| Some(minute(n)));
    assert_eq!(deadlines, [&[None; 3], &timed[..], &[None]].concat());
}

#[test]
fn immediate_calls_say_assign_now_until_assigned_and_count_up() {
    for priority in ["P0", "P1", "P2E"] {
        let waiting = call(priority, 0);
        assert_eq!(due(&waiting, 0), Some(Due::AssignNow));
        let sent = after(waiting, [assigned(1)]);
        assert_eq!(due(&sent, 500), None);
        assert_eq!(sent.elapsed(minute(7)).as_mins(), 7);
    }
}

#[test]
fn urgent_calls_say_assign_now_when_the_margin_reaches_the_deadline() {
    for priority in ["P2", "P3"] {
        let call = call(priority, 0);
        falls_due(&call, Due::AssignNow, 20);
        assert_eq!(due(&call, 45), Some(Due::AssignNow));
        assert_eq!(call.coding.driving(), Some(Driving::NonUrgentModulable));
    }
}

#[test]
fn a_travel_time_takes_the_margins_place() {
    falls_due(&after(call("P3", 0), [travel(25)]), Due::AssignNow, 5);
    falls_due(&after(call("P3", 0), [travel(3)]), Due::AssignNow, 27);
}

#[test]
fn non_urgent_calls_say_reevaluate_once_overdue() {
    for (priority, at) in [("P4", 60), ("P5", 60), ("P6", 90), ("P7", 180)] {
        falls_due(&call(priority, 0), Due::Reevaluate, at);
    }
    assert_eq!(due(&call("P8", 0), 100_000), None);
}

#[test]
fn an_assigned_call_still_goes_overdue() {
    falls_due(&after(call("P4", 0), [assigned(50)]), Due::Reevaluate, 60);
    let urgent = after(call("P3", 0), [assigned(25)]);
    assert_eq!(due(&urgent, 31), None);
    let clock_status = Rules::default().clock_status(&urgent, minute(31));
    assert_eq!(clock_status, ClockStatus::Overdue);
}

#[test]
fn a_reminder_returns_after_each_reevaluation() {
    let once = after(call("P4", 0), [reevaluated(65, None)]);
    falls_due(&once, Due::Reevaluate, 95);
    falls_due(&after(once, [reevaluated(99, None)]), Due::Reevaluate, 129);
}

#[test]
fn an_early_reevaluation_does_not_excuse_the_one_at_the_deadline() {
    let early = after(call("P4", 0), [reevaluated(55, None)]);
    falls_due(&early, Due::Reevaluate, 60);
}

#[test]
fn a_new_priority_runs_from_the_original_receipt() {
    let raised = after(call("P7", 0), [reevaluated(40, Some("10-C-1"))]);
    assert_eq!(raised.received, minute(0));
    assert_eq!(raised.deadline(), Some(minute(30)));
    assert_eq!(due(&raised, 40), Some(Due::AssignNow));
    let lowered = after(call("P4", 0), [reevaluated(61, Some("P7"))]);
    falls_due(&lowered, Due::Reevaluate, 180);
}

#[test]
fn arrival_stops_the_clock() {
    let call = after(call("P4", 0), [assigned(5), arrived(20)]);
    assert_eq!(due(&call, 500), None);
    assert_eq!(call.elapsed(minute(500)).as_mins(), 20);
    assert_eq!(call.remaining(minute(500)).unwrap().as_mins(), 40);
}

#[test]
fn pressure_rises_through_warning_to_overdue() {
    use ClockStatus::*;
    let at = |call: &Call| [49, 50, 59, 60].map(|n| Rules::default().clock_status(call, minute(n)));
    assert_eq!(at(&call("P4", 0)), [InTime, Warning, Warning, Overdue]);
    let on_its_way = after(call("P4", 0), [travel(15), assigned(40)]);
    assert_eq!(at(&on_its_way), [InTime, InTime, InTime, Overdue]);
    assert_eq!(at(&call("P8", 0)), [Untimed; 4]);
}

#[test]
fn other_grids_follow_their_own_data() {
    let victoria = builtin("victoria");
    let open = |grid, typed: &str| Call::open(CallId(1), opening(grid, typed, 0)).unwrap();
    let urgent = open(&victoria, "DRREQ2");
    assert!(urgent.coding.is_inferred());
    falls_due(&urgent, Due::AssignNow, 15);

    let mut entries = victoria.entries();
    let no_vehicle = entries.find(|it| !it.dispatches()).unwrap().written();
    let fire = builtin("us-fire");
    for call in [open(&victoria, &no_vehicle), open(&fire, "10D01")] {
        assert_eq!((call.deadline(), due(&call, 1000)), (None, None));
    }
}

#[test]
fn a_report_counts_only_what_is_known() {
    let reached = [5, 10, 15, 20, 22, 24, 26, 28, 30, 50];
    let reached = reached.map(|at| after(call("P3", 0), [arrived(at)]));
    let reason = Remark::new("doublon").unwrap();
    let others = [
        call("P3", 0),
        call("P3", 95),
        after(call("P3", 0), [event(40, CallAction::Closed)]),
        after(call("P3", 0), [event(2, CallAction::Cancelled { reason })]),
        after(call("P3", 0), [event(1, CallAction::Withdrawn)]),
        after(call("P0", 0), [arrived(7)]),
    ];
    let mut report = Report::default();
    for call in reached.iter().chain(&others) {
        report.add(call, minute(100));
    }
    let [p0, p3] = &report.into_totals()[..] else {
        panic!("two priorities");
    };
    assert_eq!((p3.count, p3.cancelled, p3.arrived()), (14, 1, 10));
    assert_eq!(p3.share_within(), Some(8.0 / 11.0));
    assert_eq!(p3.median().unwrap().as_mins(), 23);
    assert_eq!(p3.ninetieth().unwrap().as_mins(), 30);
    assert_eq!((p0.share_within(), p0.median()), (None, p0.ninetieth()));
}
