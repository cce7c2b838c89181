//! Draws one epoch's examples, and varies some in ways that must not change their answer.

use fastrand::Rng;

use crate::catalog::NO_ENTRY;
use crate::examples::{Example, Task};
use crate::search::language::lists::LISTS;
use crate::search::language::threat::THREATS;
use crate::search::language::token::{Kind, Polarity, Token};
use crate::search::language::tokens;

/// The share of life threats that are also shown after an unrelated complaint.
const THREATS_WITH_COMPLAINT: f32 = 0.15;
/// The share of examples that an unrelated, denied complaint is added to.
const WITH_DENIED_COMPLAINT: f32 = 0.2;
/// How often a text that states no complaint is added: the first words of a sentence
/// (`mon mari a`), or a denied complaint alone.
const EMPTY_EXAMPLES: f32 = 0.05;
/// The share of the mildest examples that a reassurance is added to. In the corpus, breathing is
/// mostly mentioned when it is failing.
const WITH_REASSURANCE: f32 = 0.25;
/// The share of examples that are mistyped, and then of their words.
const MISTYPED_EXAMPLES: f32 = 0.25;
const MISTYPED_WORDS: f32 = 0.3;
/// A typo in a shorter word would make another word.
const MIN_MISTYPED_LEN: usize = 5;
/// The most tokens in a complaint that is added to another example.
const LONGEST_COMPLAINT: usize = 4;
const DENIALS: [&str; 7] = ["no", "not", "without", "pas de", "pas", "sans", "aucun"];
const REASSURANCES: [&str; 16] = [
    "il respire",
    "elle respire très bien",
    "respire normalement",
    "sa respiration est correcte",
    "il est réveillé",
    "elle me répond",
    "conscient",
    "il bouge et il parle",
    "he is breathing",
    "she's breathing just fine",
    "breathing's normal",
    "he breathes okay",
    "she is awake",
    "he answers me",
    "conscious and responding",
    "has a pulse",
];

pub fn draw(task: &Task, rng: &mut Rng) -> Vec<Example> {
    let threats = task.catalog.select(|it| it.is_threat);
    let no_entry = task.catalog.select(|it| it.code == NO_ENTRY);
    let is_threat = |id: &usize| threats.contains(id);
    // A sign of life, affirmed or denied, would change the meaning of what it is added to.
    let is_sign_of_life = |word: &str| {
        LISTS.file.states.has(word) || LISTS.file.verbs.has(word) || THREATS.has_word(word)
    };
    let is_plain = |it: &Token| {
        it.polarity == Polarity::Affirmed && it.figure().is_none() && !is_sign_of_life(&it.folded)
    };
    let is_complaint = |it: &&Example| {
        it.tokens.len() <= LONGEST_COMPLAINT
            && it.tokens.iter().all(is_plain)
            && !it.answers.iter().any(is_threat)
    };
    let complaints: Vec<_> = task.examples.iter().filter(is_complaint).collect();

    let mut drawn = Vec::new();
    for example in &task.examples {
        if rng.f32() >= example.share {
            continue;
        }
        let mut example = example.clone();
        if let Some(complaint) = rng.choice(&complaints) {
            if example.answers.iter().all(is_threat) && rng.f32() < THREATS_WITH_COMPLAINT {
                // A life threat leads whatever else is said, though perhaps in another protocol.
                let tokens = [&complaint.tokens[..], &example.tokens].concat();
                drawn.push(Example {
                    tokens,
                    answers: threats.clone(),
                    ..example
                });
            } else if rng.f32() < EMPTY_EXAMPLES {
                let says_nothing =
                    |it: &&Token| it.kind == Kind::Filler || LISTS.is_person(&it.folded);
                let opening = example
                    .tokens
                    .iter()
                    .take_while(says_nothing)
                    .cloned()
                    .collect();
                let tokens = if rng.bool() {
                    opening
                } else {
                    denied(&complaint.tokens, rng)
                };
                drawn.push(Example {
                    tokens,
                    answers: no_entry.clone(),
                    ..example
                });
            } else if rng.f32() < WITH_DENIED_COMPLAINT {
                example.tokens.extend(denied(&complaint.tokens, rng));
            }
        }
        let is_mild = |&id: &usize| {
            ["-A-", "-O-"]
                .iter()
                .any(|it| task.catalog.entries[id].code.contains(it))
        };
        if example.answers.iter().all(is_mild) && rng.f32() < WITH_REASSURANCE {
            example
                .tokens
                .extend(tokens(REASSURANCES[rng.usize(..REASSURANCES.len())]));
        }
        if rng.f32() < MISTYPED_EXAMPLES {
            mistype(&mut example.tokens, rng);
        }
        drawn.push(example);
    }
    drawn
}

fn denied(complaint: &[Token], rng: &mut Rng) -> Vec<Token> {
    let denial = DENIALS[rng.usize(..DENIALS.len())];
    let words: Vec<_> = complaint.iter().map(|it| it.folded.as_str()).collect();
    let mut denied = tokens(&format!("{denial} {}", words.join(" ")));
    denied.retain(|it| !it.has_meaning() || it.polarity != Polarity::Affirmed);
    denied
}

fn mistype(tokens: &mut [Token], rng: &mut Rng) {
    for token in tokens.iter_mut().filter(|it| it.kind == Kind::Word) {
        if token.folded.is_ascii()
            && token.folded.len() >= MIN_MISTYPED_LEN
            && rng.f32() < MISTYPED_WORDS
        {
            add_typo(&mut token.folded, rng);
        }
    }
}

/// Drops, swaps, adds or replaces a letter of an ASCII word, or cuts it short.
fn add_typo(word: &mut String, rng: &mut Rng) {
    let at = rng.usize(1..word.len() - 1);
    match rng.u8(..5) {
        0 => drop(word.remove(at)),
        1 => {
            let letter = word.remove(at);
            word.insert(at + 1, letter);
        }
        2 => word.insert(at, rng.lowercase()),
        3 => word.replace_range(at..=at, &rng.lowercase().to_string()),
        _ => word.truncate(rng.usize(MIN_MISTYPED_LEN - 1..word.len())),
    }
}
