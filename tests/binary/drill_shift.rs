//! A shift played to its end on a pty with the live console's keys, from what the screen shows and
//! the cases' files alone.

use std::fs;

use crate::drill::Player;
use crate::harness::Sandbox;
use crate::harness::keys::{DOWN, ENTER, UP};

/// A call as the shift's screen shows it.
#[derive(Debug)]
struct Row {
    number: String,
    priority: String,
    elevated: bool,
    /// The street number, which no two incidents share.
    door: String,
    seconds_left: i64,
    /// The ambulance that is on its way.
    en_route: Option<String>,
    waits: bool,
    is_reevaluated: bool,
    is_on_scene: bool,
}

impl Row {
    fn read(line: &str) -> Option<Self> {
        let rest = line.trim_start_matches('▶').strip_prefix('#')?;
        let words = Vec::from_iter(rest.split_whitespace());
        let clock = words.last()?;
        let mut parts = clock.trim_start_matches(['+', '−']).split(':');
        let seconds = parts.try_fold(0, |sum, part| Some(60 * sum + part.parse::<i64>().ok()?))?;
        let unit = line.split_once('[').map(|(_, rest)| rest[..1].to_owned());
        Some(Self {
            number: words[0].to_owned(),
            priority: words[1].to_owned(),
            elevated: words[2].starts_with('E'),
            door: words.iter().find(|word| word.ends_with(','))?.to_string(),
            seconds_left: if clock.starts_with('−') {
                -seconds
            } else {
                seconds
            },
            waits: unit.is_none(),
            en_route: unit.filter(|_| line.contains("en route")),
            is_reevaluated: line.contains('✓'),
            is_on_scene: line.contains("on scene"),
        })
    }

    fn can_wait(&self) -> bool {
        self.priority.as_str() >= "P3"
    }

    /// An order that keeps the published rules.
    fn place(&self) -> (bool, &str, bool, i64) {
        let is_at_risk = self.priority == "P3" && self.seconds_left <= 600;
        let seconds = self.seconds_left * i64::from(self.can_wait());
        (
            self.can_wait() && !is_at_risk,
            &self.priority,
            !self.elevated,
            seconds,
        )
    }
}

/// The start of each thing that a caller may say, with its code and whether the patient is worse.
fn speeches() -> Vec<(String, String, bool)> {
    let tables = |folder: &str, key: &str| {
        let files = fs::read_dir(format!("{}/data/{folder}", env!("CARGO_MANIFEST_DIR"))).unwrap();
        let files = files
            .map(|it| it.unwrap().path())
            .filter(|it| it.extension().unwrap() == "toml");
        let parsed = files.map(|it| {
            fs::read_to_string(it)
                .unwrap()
                .parse::<toml::Table>()
                .unwrap()
        });
        Vec::from_iter(parsed.flat_map(|file| file[key].as_array().unwrap().clone()))
    };
    let text = |value: &toml::Value| value.as_str().unwrap().to_owned();
    let cases = tables("drills", "case");
    let follow_ups = tables("shifts", "follow_up").into_iter().map(|it| {
        let case = cases.iter().find(|case| case["id"] == it["case"]).unwrap();
        let worse = it.get("worsens_to");
        (
            text(&it["speech"]["en"]),
            text(worse.unwrap_or(&case["answer"])),
            worse.is_some(),
        )
    });
    let first = cases
        .iter()
        .map(|it| (text(&it["en"]), text(&it["answer"]), false));
    first.chain(follow_ups).collect()
}

/// Types `code`, and takes it with no suffix but its own.
fn code(player: &Player, code: &str) {
    player.press(&format!("{code}{ENTER}"));
    if player.console.text().contains("suffix?") {
        player.press(ENTER);
    }
}

/// Works a shift, assigning by the rules or else always the first row, and gives its last screen.
fn work_a_shift(by_the_rules: bool) -> Vec<String> {
    let player = Player::start(
        &Sandbox::new(),
        "--speed 0 --ambulances 2 --length 8 --seed 3 --exam",
    );
    let speeches = speeches();
    let mut steps = 0..300;
    while !player.is_over() {
        let lines = player.lines();
        assert!(steps.next().is_some(), "the shift does not end: {lines:#?}");
        let screen = lines.join(" ");
        assert!(
            !screen.contains("ASSIGN") && !screen.contains("RE-EVALUATE"),
            "{screen}"
        );
        let rows: Vec<_> = lines.iter().filter_map(|line| Row::read(line)).collect();
        let menu = |line: usize| UP.repeat(rows.len()) + &DOWN.repeat(line) + ENTER;
        let second_report = rows.iter().enumerate().find_map(|(line, row)| {
            let other = rows[..line].iter().find(|it| it.door == row.door)?;
            Some((line, &other.number))
        });
        let overdue = rows.iter().position(|it| {
            it.priority.as_str() >= "P4"
                && it.seconds_left < 0
                && !it.is_reevaluated
                && !it.is_on_scene
        });
        let mut waiting = Vec::from_iter((0..rows.len()).filter(|&it| rows[it].waits));
        if by_the_rules {
            waiting.sort_by_key(|&it| rows[it].place());
        }
        let divertible = rows
            .iter()
            .filter(|it| it.can_wait())
            .find_map(|it| it.en_route.as_ref());

        if let Some((_, answer, is_worse)) = speeches
            .iter()
            .find(|it| screen.contains(&it.0[..50.min(it.0.len())]))
        {
            if *is_worse {
                let line = rows
                    .iter()
                    .position(|it| lines[1].contains(&format!(" {}", it.door)));
                player.press(&format!("{}c{ENTER}", menu(line.unwrap())));
                code(&player, answer);
                player.press(&format!("y{ENTER}"));
            } else {
                code(&player, answer);
            }
        } else if let Some((line, other)) = second_report {
            player.press(&format!("{}j{ENTER}{other}{ENTER}y{ENTER}", menu(line)));
        } else if let Some(line) = overdue {
            player.press(&format!("{}r{ENTER}", menu(line)));
        } else if let Some(&line) = waiting.first().filter(|_| lines[0].contains("FREE")) {
            let unit = if lines[0].contains("1 FREE") { 1 } else { 2 };
            player.press(&format!("{}{ENTER}{unit}{ENTER}", menu(line)));
        } else if let Some((&line, unit)) = waiting
            .first()
            .filter(|&&it| rows[it].priority == "P0")
            .zip(divertible)
        {
            player.press(&format!("{}{ENTER}{unit}{ENTER}d{ENTER}", menu(line)));
        } else {
            assert!(!screen.contains("On the line"), "{lines:#?}");
            player.press(" ");
        }
    }
    player.console.wait_for("Timeline");
    player.lines()
}

#[test]
fn a_shift_worked_by_the_rules_passes() {
    let end = work_a_shift(true);
    assert!(end[0].starts_with("Score 100%   EXAM PASSED"), "{end:#?}");
}

#[test]
fn a_shift_in_which_the_first_row_always_goes_first_fails() {
    let end = work_a_shift(false);
    assert!(end[0].contains("EXAM FAILED"), "{end:#?}");
}
