//! A new caller's words, typed without looking into every screen, menu and prompt.

use std::fs;
use std::rc::Rc;

use fastrand::Rng;
use jiff::Timestamp;

use super::{Action, TestConsole};
use crate::calls::{Call, CallAction};
use crate::search::Searcher;
use crate::settings::Command;
use crate::testing::QUEBEC;
use crate::tui::ask::{AnswerKind, Prompt, Reply};

const CALLERS: usize = 3;

/// A P1 and a P5 that wait, a P3 with a note and two vehicles, a P0 on scene, a closed call
/// and a P8.
const BOARD: &str = "6e1⏎p5⏎10c1⏎⑦12 rue Roy⇥9e1⏎26a4⏎p8⏎…#3⏎⏎401⏎#3⏎a⏎402⏎#4⏎⏎403⏎#4⏎s⏎#5⏎f⏎o⏎…②";

/// The keys that lead to each place, and what the screen shows there.
const PLACES: [(&str, &str); 39] = [
    ("", "Tapez quelques lettres"),
    ("⇱⏎", "1-D-1"),
    ("①", "─ Aide"),
    ("17b3⑥", "─ 17-B-3"),
    ("⑫", "─ Relève"),
    ("17b3⏎", "Quel suffixe?"),
    ("17b3⇥", "Quel suffixe?"),
    ("6d2⏎", "Quelle priorité?"),
    ("6d2⏎⑦", "pas encore ouvert"),
    ("p2e⏎", "Quel diagnostic?"),
    ("p6⏎", "Heure du rendez-vous"),
    ("p6⏎13:00⏎", "Il est déjà plus de"),
    ("⊞DRREQ2⏎", "pas celle de votre centre"),
    ("↶", "Défaire cette étape?"),
    ("⑦", "Adresse ou note"),
    ("③", "Entrée menu"),
    ("③⑥", "poste1"),
    ("#", "Numéro, véhicule"),
    ("#1⏎", "Affecter un véhicule"),
    ("#3⏎", "Ajouter un véhicule"),
    ("#4⏎", "Fermer l'appel"),
    ("#5⏎", "Rouvrir l'appel"),
    ("#1⏎⏎", "Quel véhicule affecter?"),
    ("#1⏎⏎401⏎", "déjà en route"),
    ("#1⏎⏎403⏎", "sur les lieux pour"),
    ("#3⏎a⏎", "Quel véhicule ajouter?"),
    ("#3⏎v⏎", "Numéro exact"),
    ("#3⏎l⏎", "Quel véhicule retirer?"),
    ("#1⏎f⏎", "Fermer quand même"),
    ("#1⏎n⏎", "Adresse ou note"),
    ("#3⏎k⏎", "› 12 rue Roy"),
    ("#1⏎x⏎", "Motif de l'annulation"),
    ("#1⏎d⏎", "numéro de référence"),
    ("#1⏎p⏎", "Quelle priorité?"),
    ("#1⏎t⏎", "trajet prévu"),
    ("#1⏎h⏎", "Heure de réception"),
    ("#2⏎m⏎", "Heure du rendez-vous"),
    ("#1⏎j⏎", "Numéro de l'autre appel"),
    ("#1⏎j⏎3⏎", "le même incident?"),
];

/// Here the words are a lookup already, which leads to a question.
const RECODING: [(&str, &str); 2] = [
    ("#1⏎c⏎", "Réévaluation de #1"),
    ("#1⏎c⏎10c1⏎", "Changer le code"),
];

/// How many times each place is tried: a twentieth of `PROPTEST_CASES`, if that is set.
fn rounds() -> u32 {
    let cases = std::env::var("PROPTEST_CASES").ok();
    cases.map_or(4, |cases| cases.parse::<u32>().unwrap() / 20)
}

/// Types the start of `words` key by key. The rest comes at once, which spares a search for each key.
fn say(desk: &mut TestConsole, words: &str) {
    let split = words
        .char_indices()
        .nth(5)
        .map_or(words.len(), |(at, _)| at);
    desk.types(&words[..split]);
    if split < words.len() {
        desk.act(Action::Paste(words[split..].to_owned()));
    }
}

/// Every term of the lexicon.
fn terms() -> Vec<String> {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/data/lexicon");
    let mut terms = Vec::new();
    for file in fs::read_dir(folder).unwrap() {
        let text = fs::read_to_string(file.unwrap().path()).unwrap();
        let table: toml::Table = text.parse().unwrap();
        let senses = table.get("sense").and_then(toml::Value::as_array);
        let lists = (senses.into_iter().flatten()).flat_map(|it| [it.get("fr"), it.get("en")]);
        let each = lists.flatten().flat_map(|list| list.as_array().unwrap());
        terms.extend(each.map(|term| term.as_str().unwrap().to_owned()));
    }
    terms.sort();
    terms
}

/// A term of the lexicon, or a code.
fn caller(rng: &mut Rng, terms: &[String]) -> String {
    if rng.u8(..3) > 0 {
        return rng.choice(terms).unwrap().clone();
    }
    let code = rng
        .choice(QUEBEC.entries().collect::<Vec<_>>())
        .unwrap()
        .written();
    match rng.bool() {
        true => code,
        false => code.replace('-', "").to_lowercase(),
    }
}

fn is_only_opened(call: &Call) -> bool {
    matches!(call.history(), [only] if matches!(only.action, CallAction::Opened { .. }))
}

/// Takes `desk` back to an empty lookup on the centre's grid, with nothing to restore.
fn reset(desk: &mut TestConsole) {
    desk.wait(30).keys("②⎋⎋⎋");
    while desk.text().contains("En suspens :") {
        desk.keys("⑨⎋");
    }
    while !desk.text().contains("Québec MPDS") {
        desk.keys("⊞");
    }
    desk.keys("#2⏎e⏎…②");
}

#[test]
fn a_new_callers_words_reach_a_lookup_whole() {
    let (terms, mut rng, mut desk) = (terms(), Rng::with_seed(11), TestConsole::new());
    desk.size(140, 40).keys(BOARD);
    for (place, landmark) in PLACES.into_iter().chain(RECODING) {
        for _ in 0..rounds() {
            reset(&mut desk);
            let words = caller(&mut rng, &terms);
            say(desk.keys(place).shows(landmark).wait(2), &words);
            // A prompt, or the field that finds a call, may hold them until Enter.
            if !desk.text().contains("appel depuis") {
                desk.keys("⏎");
            }
            assert_eq!(desk.app.board.take_changes(), [], "{place}{words}");
            // A code that one of the calls has is a fair answer to "#".
            if place != "#" || !desk.text().contains("Fermer l'appel") {
                desk.shows(&format!("› {words}")).shows("appel depuis");
            }
        }
    }
}

#[test]
fn words_with_keys_too_many_change_no_call() {
    let terms = terms();
    let slips = ["⏎", "⏎⏎", "⏎⏎⏎", "⎋", "⎋⎋", "↶", "↶↶", "↶⏎↶"];
    for (seed, (place, landmark)) in (0..).zip(PLACES.into_iter().chain(RECODING)) {
        let (mut rng, mut desk) = (Rng::with_seed(seed), TestConsole::new());
        desk.keys(BOARD);
        for _ in 0..rounds() {
            reset(&mut desk);
            desk.keys(place).shows(landmark);
            let mut typed = vec![place.to_owned()];
            for _ in 0..CALLERS {
                let before = (0..rng.usize(..3)).map(|_| slips[rng.usize(..slips.len())]);
                let before: String = before.collect();
                let (words, after) = (caller(&mut rng, &terms), slips[rng.usize(..5)]);
                say(desk.keys(&before), &words);
                let changes = desk.keys(after).app.board.take_changes();
                typed.extend([before, words, after.to_owned()]);
                // The words may open a call, and so may the code that was typed before them.
                assert!(changes.len() <= 2, "{typed:?}: {changes:?}");
                assert!(changes.iter().all(is_only_opened), "{typed:?}: {changes:?}");
                if let Some(update) = desk.sync.turn(changes, desk.now) {
                    desk.app.take_sync_update(update, desk.now);
                }
                desk.wait(rng.i64(0..8));
            }
        }
    }
}

/// Whether Enter gives `text` as the answer to a prompt of this `kind`.
fn is_taken_as(kind: AnswerKind, text: &str) -> bool {
    let mut prompt = Prompt::new(&Default::default(), kind, "");
    let keys = [
        Action::Paste(text.to_owned()),
        Action::Command(Command::Accept),
    ];
    let mut replies = keys
        .iter()
        .map(|key| prompt.update(key, Timestamp::UNIX_EPOCH));
    matches!(
        replies.find(|it| *it != Reply::Waiting),
        Some(Reply::Chosen(_))
    )
}

#[test]
fn no_lexicon_term_and_no_code_is_taken_for_a_note_a_vehicle_or_a_reference() {
    let searcher = Rc::new(Searcher::new(QUEBEC.clone()));
    let codes = QUEBEC.determinants().map(|it| it.written());
    let protocols = (1..=33).map(|number| number.to_string());
    let mut taken: Vec<_> = terms().into_iter().chain(codes).chain(protocols).collect();
    taken.retain(|text| {
        is_taken_as(AnswerKind::Note(searcher.clone()), text)
            || is_taken_as(AnswerKind::Unit(Vec::new(), searcher.clone()), text)
            || is_taken_as(AnswerKind::Reference(searcher.clone()), text)
    });
    assert_eq!(taken, [""; 0]);
}

#[test]
fn no_callers_sentence_is_taken_for_a_note() {
    let searcher = Rc::new(Searcher::new(QUEBEC.clone()));
    let sets = [
        include_str!("../../../tests/relevance/tuning/sentences.tsv"),
        include_str!("../../../tests/relevance/tuning/threats.tsv"),
    ];
    let lines = sets.iter().flat_map(|set| set.lines().skip(1));
    let mut taken: Vec<_> = lines.filter_map(|line| line.split('\t').nth(2)).collect();
    assert!(taken.len() > 500);
    taken.retain(|text| is_taken_as(AnswerKind::Note(searcher.clone()), text));
    assert_eq!(taken, [""; 0]);
}

#[test]
fn enter_takes_an_address_an_access_note_and_a_reason() {
    let searcher = Rc::new(Searcher::new(QUEBEC.clone()));
    let notes = "88 Main|métro Berri-UQAM|Résidence du Parc, chambre 214|porte arrière|\
        key under the mat|call back on cell|514-555-0134";
    for text in notes.split('|') {
        assert!(
            is_taken_as(AnswerKind::Note(searcher.clone()), text),
            "{text}"
        );
    }
    for text in ["fausse alarme", "refus de transport", "duplicate"] {
        assert!(
            is_taken_as(AnswerKind::Reason(searcher.clone()), text),
            "{text}"
        );
    }
}
