//! Random keys, at random sizes, on every screen.

use std::collections::BTreeSet;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use fastrand::Rng;

use super::{Action, Command, Settings, TestConsole};

const SEEDS: u64 = 8;
const STEPS: usize = 700;

const WORDS: [&str; 17] = [
    "#",
    "②⎋⎋6d2⏎⏎",
    "③⏎",
    "chute ",
    "17a2",
    "6d2",
    "p2e",
    "p6",
    "28c1",
    "8o1",
    "essoufflé",
    "14:30",
    "17",
    "26 ",
    "e\u{301}",
    "日本",
    "🚑",
];

const EDITING: [KeyCode; 7] = [
    KeyCode::Backspace,
    KeyCode::Delete,
    KeyCode::Left,
    KeyCode::Right,
    KeyCode::Home,
    KeyCode::End,
    KeyCode::BackTab,
];

#[test]
fn no_key_at_no_size_panics_or_leaves_a_control_character() {
    let commands: Vec<_> = Settings::default().keys.commands().collect();
    let mut seen = BTreeSet::new();
    let landmarks = [
        "Quel suffixe?",
        "─ Aide",
        "─ Priorités",
        "Agrandissez",
        "Victoria",
        "Quelle priorité?",
        "Fermer l'appel",
        "─ Relève",
        "Défaire cette étape?",
        "En suspens :",
    ];
    for seed in 0..SEEDS {
        let (mut desk, mut rng) = (TestConsole::new(), Rng::with_seed(seed));
        for _ in 0..STEPS {
            step(&mut desk, &mut rng, &commands);
            let text = desk.text();
            assert!(
                !text.contains(|c: char| c.is_control() && c != '\n'),
                "seed {seed}: {text:?}"
            );
            seen.extend(
                landmarks
                    .into_iter()
                    .filter(|landmark| text.contains(landmark)),
            );
        }
    }
    assert_eq!(seen, landmarks.into(), "the walk must reach every screen");
}

pub fn step(desk: &mut TestConsole, rng: &mut Rng, commands: &[Command]) {
    let pick = |rng: &mut Rng, len: usize| rng.usize(..len);
    match rng.u8(..100) {
        // The drills keep nearly every key to themselves, and have a walk of their own.
        0..4 => desk.press(Command::Lookup),
        4..22 => desk.press(commands[pick(rng, commands.len())]),
        22..42 => desk.press(Command::Accept),
        42..50 => desk.press(Command::Back),
        50..62 => desk.keys(WORDS[pick(rng, WORDS.len())]),
        62..80 => desk.types(&rng.alphanumeric().to_string()),
        80..88 => edit(desk, EDITING[pick(rng, EDITING.len())], KeyModifiers::NONE),
        88..90 => edit(desk, KeyCode::Char('u'), KeyModifiers::CONTROL),
        90..92 => desk.act(Action::Paste(
            (0..rng.usize(..700))
                .map(|_| rng.char(..'\u{3100}'))
                .collect(),
        )),
        92 => desk.sync(),
        93..95 => desk.wait(rng.i64(-60..4000)),
        95 => desk.size(rng.u16(..45), rng.u16(..12)),
        96 => desk.size(rng.u16(100..300), rng.u16(10..70)),
        _ => desk.size(rng.u16(40..100), rng.u16(10..30)),
    };
}

fn edit(desk: &mut TestConsole, code: KeyCode, modifiers: KeyModifiers) -> &mut TestConsole {
    match Action::from_key(KeyEvent::new(code, modifiers), desk.app.keymap()) {
        Some(action) => desk.act(action),
        None => desk,
    }
}
