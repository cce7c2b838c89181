use jiff::tz::TimeZone;

use super::*;

fn resolve(typed: &str, direction: Direction, now: &str) -> Result<Timestamp, BadTime> {
    let montreal = TimeZone::posix("EST5EDT,M3.2.0,M11.1.0").unwrap();
    let when: When = typed.parse()?;
    when.resolve(direction, now.parse().unwrap(), &montreal)
}

#[test]
fn a_time_of_day_is_the_nearest_on_its_side_of_now() {
    use Direction::*;
    for (now, typed, direction, meant) in [
        ("2026-01-15T14:32-05", "14:10", Past, "2026-01-15T14:10-05"),
        ("2026-01-15T14:32-05", "9 h 05", Past, "2026-01-15T09:05-05"),
        ("2026-01-15T14:32-05", "16h", Future, "2026-01-15T16:00-05"),
        ("2026-01-15T14:32-05", "0800", Future, "2026-01-16T08:00-05"),
        (
            "2026-01-15T14:32-05",
            "2026-01-20 08:00",
            Future,
            "2026-01-20T08:00-05",
        ),
        (
            "2026-01-15T14:32-05",
            "2026-01-15T19:00:00Z",
            Past,
            "2026-01-15T14:00-05",
        ),
        // Just on the wrong side of now.
        ("2026-01-15T14:32-05", "14:35", Past, "2026-01-15T14:35-05"),
        (
            "2026-01-15T14:32-05",
            "14:30",
            Future,
            "2026-01-15T14:30-05",
        ),
        // Midnight.
        ("2026-01-01T00:05-05", "23:55", Past, "2025-12-31T23:55-05"),
        (
            "2025-12-31T23:55-05",
            "00:20",
            Future,
            "2026-01-01T00:20-05",
        ),
        // The clocks go forward.
        ("2026-03-08T03:05-04", "01:55", Past, "2026-03-08T01:55-05"),
        (
            "2026-03-08T01:55-05",
            "03:30",
            Future,
            "2026-03-08T03:30-04",
        ),
        // The clocks go back, and 01:00 to 01:59 come twice.
        ("2026-11-01T01:05-05", "01:55", Past, "2026-11-01T01:55-04"),
        ("2026-11-01T01:20-05", "01:10", Past, "2026-11-01T01:10-05"),
        (
            "2026-11-01T01:50-04",
            "01:15",
            Future,
            "2026-11-01T01:15-05",
        ),
    ] {
        let meant = meant.parse().unwrap();
        assert_eq!(
            resolve(typed, direction, now),
            Ok(meant),
            "{typed} at {now}"
        );
    }
}

#[test]
fn a_time_that_does_not_exist_is_refused() {
    let now = "2026-03-08T01:00-05";
    assert_eq!(
        resolve("02:30", Direction::Future, now),
        Err(BadTime::Skipped)
    );
    for typed in [
        "",
        "24:00",
        "14:7",
        "14:",
        "-1:00",
        "1é0",
        "demain",
        "9999-01-01",
        "12/03/2026 14:30",
        "2026-02-30 14:30",
        "2026-03-12 14:30[Europe/Paris]",
        "13:30 am",
        "0 pm",
        "12min",
        "960",
    ] {
        let read = resolve(typed, Direction::Future, now);
        assert_eq!(read, Err(BadTime::Unreadable), "{typed}");
    }
}

#[test]
fn a_time_is_read_as_people_write_it() {
    for (meant, spellings) in [
        (
            "14:30",
            &[
                "14 h 30",
                "14\u{a0}H\u{a0}30",
                "14h30min",
                "2:30 PM",
                "2:30p.m.",
                "230pm",
            ][..],
        ),
        (
            "14:30",
            &[
                "2026-03-12 14h30",
                "2026/3/12, 2:30 pm",
                "2026-03-12 à 14 h 30",
            ],
        ),
        (
            "14:30",
            &[
                "2026-03-12T14:30:00.000",
                "20260312T143000",
                "2026-03-12 1430",
            ],
        ),
        ("09:30", &["930", "9:30 AM", "0930"]),
        ("12:00", &["12 pm", "midi"]),
        ("00:15", &["12:15 am"]),
        ("20:26", &["2026"]),
    ] {
        let meant = format!("2026-03-12T{meant}-04").parse().unwrap();
        for typed in spellings {
            let read = resolve(typed, Direction::Past, "2026-03-12T23:00-04");
            assert_eq!(read, Ok(meant), "{typed}");
        }
    }
}

#[test]
fn minutes_are_read_with_their_unit_or_refused() {
    for typed in ["90", "90min", " 90 Minutes", "90 mn", "1h30", "1 h 30 min"] {
        assert_eq!(minutes(typed), Some(90), "{typed}");
    }
    for typed in [
        "", "min", "-5", "1:30", "1,5", "1 2", "12 km", "12s", "1h75", "9999h",
    ] {
        assert_eq!(minutes(typed), None, "{typed}");
    }
}

#[test]
fn a_deadline_is_real_minutes_across_midnight_and_both_changes() {
    for (received, deadline) in [
        ("2025-12-31T23:45-05", "2026-01-01T00:15-05"),
        ("2026-03-08T01:45-05", "2026-03-08T03:15-04"),
        ("2026-11-01T01:45-04", "2026-11-01T01:15-05"),
    ] {
        let mut call = call("P3", 0);
        call.received = received.parse().unwrap();
        assert_eq!(call.deadline(), deadline.parse().ok());
    }
}
