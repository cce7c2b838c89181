//! Twins: two entries of different priorities, either of which could be chosen for the same call.

use std::collections::HashMap;
use std::sync::Arc;

use super::card::{Card, Topic};
use super::likeness::{DescriptorWords, HeadlineCounts};
use crate::grid::{Entry, Grid, Lang};

/// The share of their words, in percent, from which two descriptors of a protocol read alike.
const ALIKE: usize = 55;
/// How many determinants away a twin is sought, which keeps a huge imported protocol quick.
const MAX_DISTANCE: usize = 40;

/// Pairs of findings that callers describe in the same words. A finding is a list of its wordings.
const CONFUSABLE: [[&[&str]; 2]; 8] = [
    [NOT_ALERT, &["unconscious", "inconscient", "inconscience"]],
    [
        NOT_ALERT,
        &[
            "altered level of consciousness",
            "altération du niveau de conscience",
        ],
    ],
    [
        NOT_ALERT,
        &[
            "fainting or near fainting ≥ 50",
            "évanouissement ou quasi-évanouissement ≥ 50",
        ],
    ],
    [
        NOT_ALERT,
        &[
            "unconscious - effective breathing",
            "inconscience - respiration efficace",
        ],
    ],
    [
        &["abnormal breathing", "respiration anormale"],
        &[
            "difficulty speaking between breaths",
            "difficulté à parler entre les respirations",
        ],
    ],
    [
        &["ineffective breathing", "respiration inefficace"],
        &[
            "difficulty speaking between breaths",
            "difficulté à parler entre les respirations",
        ],
    ],
    [
        &[
            "extreme fall (≥ 10 m/30 ft)",
            "chute extrême (≥ 10 m/30 pi)",
        ],
        &["long fall", "chute de haut"],
    ],
    [
        &["non-suicidal and alert", "non suicidaire et alerte"],
        &["suicidal ideation and alert", "idées suicidaires et alerte"],
    ],
];
const NOT_ALERT: &[&str] = &["not alert", "non alerte"];

/// MPDS protocols between which a call-taker hesitates, for one and the same patient.
const OVERLAPPING: [[u8; 2]; 14] = [
    [10, 19], // chest pain, heart problems
    [18, 28], // headache, stroke
    [26, 28], // sick person, stroke
    [13, 26], // diabetes, sick person
    [26, 32], // sick person, person down
    [6, 2],   // breathing problems, allergy
    [6, 31],  // breathing problems, unconscious
    [4, 27],  // assault, stabbing
    [21, 27], // laceration, stabbing
    [21, 3],  // laceration, animal bite
    [21, 25], // laceration, self-harm
    [30, 4],  // injury, assault
    [30, 29], // injury, traffic accident
    [15, 17], // electrocution with a fall, fall
];

/// A card for each determinant that shares its words with one of another priority. Where only an
/// unrelated protocol has those words, the card is a [`Topic::Placeholder`].
pub fn cards<'g>(grid: &'g Arc<Grid>, rows: impl Iterator<Item = Entry<'g>>) -> Vec<Card> {
    let headlines = HeadlineCounts::of(grid);
    let rows = rows.filter(|&row| headlines.is_unique(row));
    let rows: Vec<_> = rows.map(|row| (row, DescriptorWords::of(row))).collect();
    let mut by_wording = HashMap::<_, Vec<_>>::new();
    for &(row, _) in &rows {
        by_wording.entry(row.wording()).or_default().push(row);
    }
    let card = |(index, &(row, ref words)): (usize, &(Entry, DescriptorWords))| {
        let rank = |entry: Entry| entry.priority().map(|priority| priority.rank);
        let differs = |other: Entry| rank(other) != rank(row);
        let near = rows[index.saturating_sub(MAX_DISTANCE)..]
            .iter()
            .take(2 * MAX_DISTANCE);
        let siblings = near.filter(|(it, _)| it.protocol.id == row.protocol.id && differs(*it));
        let alike = siblings
            .clone()
            .map(|(other, theirs)| (words.likeness(theirs), *other))
            .filter(|&(likeness, _)| likeness >= ALIKE)
            .max_by_key(|&(likeness, _)| likeness)
            .map(|(_, other)| other);
        let same_words = by_wording[row.wording()].iter().copied();
        let mut same_words = same_words.filter(|&other| differs(other));
        alike.or_else(|| same_words.clone().next())?;

        let confusable = siblings.map(|it| it.0).find(|&it| are_confusable(row, it));
        let twin = confusable
            .or(alike)
            .or_else(|| same_words.find(|&other| overlap(row, other)));
        let topic = twin.map_or(Topic::Placeholder, |twin| Topic::Twin { of: twin.id });
        Some(Card::new(grid, row, topic))
    };
    rows.iter().enumerate().filter_map(card).collect()
}

fn are_confusable(one: Entry, other: Entry) -> bool {
    let wordings = |entry: Entry| Lang::BOTH.map(|it| entry.wording().get(it).to_lowercase());
    let (one, other) = (wordings(one), wordings(other));
    let is =
        |entry: &[String; 2], finding: &[&str]| entry.iter().any(|it| finding.contains(&&**it));
    CONFUSABLE
        .iter()
        .any(|[a, b]| (is(&one, a) && is(&other, b)) || (is(&one, b) && is(&other, a)))
}

fn overlap(one: Entry, other: Entry) -> bool {
    let protocol = |entry: Entry| entry.code().mpds().map(|code| code.protocol);
    let pair = protocol(one).zip(protocol(other));
    pair.is_some_and(|(a, b)| OVERLAPPING.contains(&[a, b]) || OVERLAPPING.contains(&[b, a]))
}
