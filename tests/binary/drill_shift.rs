//! A shift played to its end on a pty, by the published rules and against them.

use crate::drill::Player;
use crate::harness::Sandbox;
use crate::harness::keys::{DOWN, ENTER, UP};

/// A call as the shift's screen shows it.
#[derive(Debug)]
struct Row {
    priority: String,
    elevated: bool,
    seconds_left: i64,
    is_selected: bool,
    is_overdue: bool,
    waits: bool,
}

impl Row {
    fn read(line: &str) -> Option<Self> {
        let words = Vec::from_iter(
            line.strip_prefix("▶#")
                .or(line.strip_prefix('#'))?
                .split_whitespace(),
        );
        let clock = words
            .iter()
            .rfind(|word| word.contains(':') && !word.ends_with(':'))?;
        let parts = clock.trim_start_matches(['+', '−']).split(':');
        let seconds = parts.fold(0, |sum, part| 60 * sum + part.parse::<i64>().unwrap());
        Some(Self {
            priority: words[1].to_owned(),
            elevated: words[2] == "E",
            seconds_left: if clock.starts_with('−') {
                -seconds
            } else {
                seconds
            },
            is_selected: line.starts_with('▶'),
            is_overdue: line.ends_with("RE-EVALUATE"),
            waits: !line.contains('→'),
        })
    }

    /// The published order: P0, P1, then P3 and P4 by deadline, with an E first in its priority.
    fn place(&self) -> (&str, bool, i64) {
        let has_deadline = self.priority.as_str() >= "P3";
        (
            &self.priority,
            !self.elevated,
            self.seconds_left * i64::from(has_deadline),
        )
    }
}

/// Plays a shift, well or backwards, and counts the moves: right, under-triaged, re-evaluations.
fn work_a_shift(backwards: bool) -> (Player, [usize; 3]) {
    let args = "--speed 0 --ambulances 2 --length 9 --seed 3 --priority P0,P1,P3,P4";
    let player = Player::start(&Sandbox::new(), args);
    let [mut right, mut under, mut reevaluated] = [0; 3];
    while !player.is_over() {
        let lines = player.lines();
        let rows: Vec<_> = lines.iter().filter_map(|line| Row::read(line)).collect();
        let go_to = |line: usize| {
            let from = rows.iter().position(|row| row.is_selected).unwrap();
            UP.repeat(from.saturating_sub(line)) + &DOWN.repeat(line.saturating_sub(from))
        };
        let mut waiting: Vec<_> = rows.iter().enumerate().filter(|(_, it)| it.waits).collect();
        waiting.sort_by_key(|(_, row)| row.place());
        if let Some(line) = rows.iter().position(|row| row.is_overdue) {
            reevaluated += 1;
            player.press(&(go_to(line) + "r"));
        } else if let (Some(first), Some(last), true) =
            (waiting.first(), waiting.last(), lines[0].contains("FREE"))
        {
            let errs = backwards && last.1.priority != first.1.priority;
            *(if errs { &mut under } else { &mut right }) += 1;
            player.press(&(go_to(if errs { last.0 } else { first.0 }) + ENTER));
        } else {
            player.press(" ");
        }
    }
    (player, [right, under, reevaluated])
}

#[test]
fn a_shift_worked_by_the_rules() {
    let (player, [right, _, reevaluated]) = work_a_shift(false);
    assert!(right == 9 && reevaluated > 0, "{right} {reevaluated}");
    player.assert_result([right + reevaluated, 0, 0]);
}

#[test]
fn a_shift_worked_backwards() {
    let (player, [right, under, reevaluated]) = work_a_shift(true);
    assert!(under > 0);
    player.assert_result([right + reevaluated, under, 0]);
}
