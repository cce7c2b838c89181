//! Each kind of drill, played to its end on a pty. The right answers come from `grille export`, the
//! cases' files and the published rules, and never from the drill itself.

use std::fs;

use serde_json::Value;

use crate::harness::keys::{ENTER, F2, F4, ctrl};
use crate::harness::{Console, Sandbox};

const WAY_OUT: &str = "back to live lookup";

pub struct Player {
    pub console: Console,
    entries: Vec<Value>,
}

impl Player {
    pub fn start(sandbox: &Sandbox, args: &str) -> Self {
        let args = Vec::from_iter("drill --lang en".split(' ').chain(args.split(' ')));
        let console = sandbox.console(&args);
        console.wait_for(WAY_OUT);
        let entries = sandbox.json(&["export"]).as_array().unwrap().clone();
        Self { console, entries }
    }

    /// Sends `keys`, and waits until they have had their effect: the frame's last line is drawn
    /// after all that it holds, and changes with the language.
    pub fn press(&self, keys: &str) {
        self.console.send(keys);
        for way_out in ["retour à la recherche réelle", WAY_OUT] {
            self.console.send(ctrl('l'));
            self.console.wait_for(way_out);
        }
    }

    /// The lines within the frame, without the blank ones.
    pub fn lines(&self) -> Vec<String> {
        let text = self.console.text();
        let framed = text.lines().filter_map(|line| line.strip_prefix('║'));
        let lines = framed.map(|line| line.trim_end_matches('║').trim().to_owned());
        lines.filter(|line| !line.is_empty()).collect()
    }

    pub fn is_over(&self) -> bool {
        self.console.text().contains("DRILL  Results")
    }

    /// The entry that the question names, by its code or else by its wording.
    fn entry(&self) -> Option<&Value> {
        let subject = self.lines().remove(1);
        let (code, _) = subject.split_once("  ").unwrap_or_default();
        let wording = subject.strip_prefix("Falls · ").unwrap_or_default();
        self.entries.iter().find(|entry| {
            let is_a_fall = entry["code"].as_str().unwrap().starts_with("17-");
            entry["code"] == code || (is_a_fall && entry["descriptor_en"] == wording)
        })
    }

    /// The digits of the choices, most urgent first, and the place of the right one.
    pub fn choices(&self) -> (Vec<String>, usize) {
        let (lines, entry) = (self.lines(), self.entry().unwrap());
        let right = match (&entry["driving"], entry["otrc_minutes"].as_u64()) {
            _ if lines[0].contains("priority") => entry["priority"].as_str().unwrap().to_owned(),
            (mode, _) if lines[0].contains("driving") => match mode.as_str().unwrap() {
                "urgent" => "URGENT DRIVING".to_owned(),
                "non_urgent" => "NON-URGENT DRIVING".to_owned(),
                _ => "NON-URGENT DRIVING, ADJUSTABLE".to_owned(),
            },
            (_, None) => "fastest ETA".to_owned(),
            (_, Some(180)) => "< 3 h".to_owned(),
            (_, Some(minutes)) => format!("< {minutes} min"),
        };
        let split = lines.iter().filter_map(|line| line.split_once("  "));
        let choices: Vec<_> = split.filter(|(digit, _)| digit.len() == 1).collect();
        let is_right = |(_, label): &(_, &str)| label.trim().split("  ").next() == Some(&right);
        let place = choices.iter().position(is_right).unwrap();
        (choices.iter().map(|it| it.0.to_owned()).collect(), place)
    }

    /// Answers every question; wrongly, where `errs` says so of its number. Checks each verdict,
    /// and then the score.
    fn choose_to_the_end(&self, errs: impl Fn(usize) -> bool) -> [usize; 3] {
        let [mut right, mut under, mut over] = [0; 3];
        while !self.is_over() {
            let (digits, place) = self.choices();
            let number = right + under + over;
            let (given, verdict, count) = match errs(number) {
                false => (place, "✓ Right", &mut right),
                true if place > 0
                    && (number % 2 == 0 || digits[place] == "7" || place + 1 == digits.len()) =>
                {
                    (place - 1, "✗ Over-triage", &mut over)
                }
                true => (place + 1, "✗ UNDER-TRIAGE", &mut under),
            };
            *count += 1;
            self.press(&digits[given]);
            self.console.wait_for(verdict);
            self.press(ENTER);
        }
        self.assert_result([right, under, over]);
        [right, under, over]
    }

    #[track_caller]
    pub fn assert_result(&self, [right, under, over]: [usize; 3]) {
        let (total, lines) = (right + under + over, self.lines());
        let score = format!("Score {}%", 100 * right / (total + under));
        assert!(lines[0].starts_with(&score), "{score} in {lines:#?}");
        let tally = format!("right {right}/{total} · under-triage {under} · over-triage {over}");
        assert_eq!(lines[1], tally);
    }

    /// Types `query`, and takes the first result with no suffix but the query's own.
    fn look_up(&self, query: &str) {
        self.press(&format!("{query}{ENTER}"));
        if self.console.text().contains("Which suffix?") {
            self.press(ENTER);
        }
    }
}

fn rightly_and_wrongly(sandbox: &Sandbox, args: &str, length: usize) {
    let play = |trainee: &str, errs: fn(usize) -> bool| {
        let args = format!("{args} --seed 1 --length {length} --trainee {trainee}");
        Player::start(sandbox, &args).choose_to_the_end(errs)
    };
    assert_eq!(play("right", |_| false), [length, 0, 0]);
    let [right, under, over] = play("wrong", |number| number > 0);
    assert!(
        right == 1 && under > 0 && over > 0,
        "{right} {under} {over}"
    );
}

#[test]
fn recall() {
    rightly_and_wrongly(
        &Sandbox::new(),
        "--kind recall --priority P0,P1,P3,P4,P7",
        8,
    );
}

#[test]
fn traps() {
    rightly_and_wrongly(&Sandbox::new(), "--kind traps --protocol 17", 8);
}

#[test]
fn what_changed() {
    let sandbox = Sandbox::new();
    let entry =
        |code| format!("[[entry]]\ncode = \"{code}\"\npriority = \"P3\"\nfr = \"{code}\"\n");
    let added = ["6-D-1", "6-D-2", "6-D-3"].map(entry).concat();
    let changed = "[[entry]]\ncode = \"10-D-1\"\npriority = \"P4\"\n";
    sandbox.write_config("overrides.toml", added + changed);
    rightly_and_wrongly(&sandbox, "--kind changes", 4);
}

#[test]
fn timed_lookup_of_the_shipped_cases() {
    let mut cases = Vec::new();
    for file in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/data/drills")).unwrap() {
        let path = file.unwrap().path();
        if path.extension().is_some_and(|it| it == "toml") {
            let file: toml::Table = fs::read_to_string(path).unwrap().parse().unwrap();
            cases.extend(file["case"].as_array().unwrap().clone());
        }
    }
    let player = Player::start(&Sandbox::new(), "--kind lookup --length 6 --seed 1");
    while !player.is_over() {
        let start = player.lines().remove(1).replace('“', "");
        let says = |case: &&toml::Value| case["en"].as_str().unwrap().starts_with(&start);
        player.look_up(cases.iter().find(says).unwrap()["answer"].as_str().unwrap());
        player.console.wait_for("✓ Right");
        player.press(" ");
    }
    player.assert_result([6, 0, 0]);
}

#[test]
fn timed_lookup_with_the_real_search() {
    let sandbox = Sandbox::new();
    let case = |id| format!("[[case]]\nid = \"{id}\"\nanswer = \"17-B-3G\"\nen = \"Stairs.\"\n");
    let cases = ["a", "b", "c"].map(case).concat();
    sandbox.write_config(
        "mine.toml",
        format!("format = 1\ngrid = \"quebec\"\n{cases}"),
    );
    let player = Player::start(&sandbox, "--cases config/mine.toml --length 3");
    for (query, suffix, verdict) in [
        ("chute escal", "g", "✓ Right"),
        ("fall stairs", "j", "✗ Over-triage"),
        ("17a2", "g", "✗ UNDER-TRIAGE"),
    ] {
        player.press(&format!("{query}{ENTER}{suffix}{ENTER}"));
        player.console.wait_for(verdict);
        player.press(" ");
    }
    player.assert_result([1, 1, 1]);
}

#[test]
fn an_exam_gives_no_feedback_and_is_the_same_for_the_same_seed() {
    let sandbox = Sandbox::new();
    let sit = |mistakes: usize| {
        let args = "--exam --kind recall --priority P3,P4 --seed 42 --length 5 --pass-mark 80";
        let player = Player::start(&sandbox, args);
        let mut asked = Vec::new();
        while !player.is_over() {
            assert!(!player.console.text().contains(['✓', '✗']));
            let (digits, place) = player.choices();
            asked.push(player.lines());
            player.press(&digits[place - usize::from(asked.len() <= mistakes)]);
        }
        (asked, player.lines().remove(0))
    };
    let (first, second) = (sit(1), sit(2));
    assert_eq!(first.0, second.0);
    assert!(first.1.starts_with("Score 80%   EXAM PASSED"), "{first:?}");
    assert!(
        second.1.starts_with("Score 60%   EXAM FAILED"),
        "{second:?}"
    );
}

#[test]
fn an_exam_ends_by_itself_when_its_time_is_up() {
    let player = Player::start(&Sandbox::new(), "--time-limit 1s --length 4");
    player.console.wait_for("EXAM FAILED");
    player.console.wait_for("unanswered 4");
}

#[test]
fn live_alerts_show_the_board_is_untouched_and_one_key_returns_to_the_live_query() {
    let sandbox = Sandbox::new();
    let calls = || sandbox.json(&["calls", "export"]);
    let mut console = sandbox.console(&["10-A-1"]);
    console.wait_for("ouvrir l'appel");
    console.send(ENTER);
    console.wait_until(|_| calls()[0]["status"] == "received");
    console.send("17d3");

    // An assignment in a shift, then the key that would take back the live call.
    console.send(format!("{F4}51a1{ENTER}{ENTER}{ENTER}1{ENTER}"));
    console.wait_for("1/20");
    console.send(ctrl('z'));
    sandbox.json(&["calls", "open", "10-D-1"]);
    console.wait_until(|screen| {
        let text = screen.contents();
        let below = text.split_once("retour à la recherche réelle");
        below.is_some_and(|(_, strip)| strip.contains("10-D-1") && strip.contains("AFFECTER"))
    });

    console.send(F2);
    console.wait_gone("EXERCICE");
    console.wait_for("› 17d3");
    console.send(ctrl('q'));
    console.wait_exit();
    let stages = calls().as_array().unwrap().clone();
    let stages = Vec::from_iter(stages.iter().map(|call| &call["status"]));
    assert_eq!(stages, ["received", "received"]);
}

#[test]
fn life_threats_heard_to_the_end_or_always_called_a_threat() {
    let mut cases = Vec::new();
    for file in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/data/threats")).unwrap() {
        let path = file.unwrap().path();
        if path.extension().is_some_and(|it| it == "toml") {
            let file: toml::Table = fs::read_to_string(path).unwrap().parse().unwrap();
            cases.extend(file["case"].as_array().unwrap().clone());
        }
    }
    let sandbox = Sandbox::new();
    let sit = |listens: bool| {
        let player = Player::start(&sandbox, "--kind threats --exam --seed 4 --length 6");
        while !player.is_over() {
            player.press("       ");
            let said = player.lines().join(" ");
            let is_said = |phrase: &toml::Value| said.contains(phrase["en"].as_str().unwrap());
            let case = cases
                .iter()
                .find(|it| it["phrases"].as_array().unwrap().iter().all(is_said));
            let is_threat = case.expect(&said).get("sign").is_some();
            player.press(if is_threat || !listens { "1" } else { "2" });
        }
        player.lines()
    };
    let (careful, alarmist) = (sit(true), sit(false));
    assert!(
        careful[0].starts_with("Score 100%   EXAM PASSED"),
        "{careful:?}"
    );
    assert!(
        alarmist[0].starts_with("Score 50%   EXAM FAILED"),
        "{alarmist:?}"
    );
    assert!(
        alarmist[2].starts_with("threats caught 3/3 · false alarms 3/3"),
        "{alarmist:?}"
    );
}
