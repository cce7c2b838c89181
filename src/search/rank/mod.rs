//! Puts the entries in order, from their word matches and the model's probabilities.
//!
//! `score` combines the two, `listing` drops the unlikely entries, and `rules` applies the rules
//! that no score overrides.

mod listing;
mod rules;
mod score;

use super::index::{Index, IndexRow, ProtocolId, Target};
use super::matching::Matches;
use super::matching::matcher::{Directness, WordMatch};
use super::model::Prediction;
use super::query::{Query, WordSet};
use crate::grid::{EntryId, Grid};
pub use rules::FIRST_LINES;
use rules::ThreatLine;

/// A gap this likely is announced, even if no word names it.
const LIKELY_GAP: f32 = 0.25;

pub struct Ranking<'i> {
    /// Best first.
    pub candidates: Vec<Candidate<'i>>,
    /// The indices of the gaps to announce.
    pub gaps: Vec<usize>,
    pub life_threat: bool,
    pub unsure: bool,
    pub complaint_chance: f32,
}

/// A determinant that the filter admits.
pub struct Candidate<'i> {
    /// What to show: the determinant, or one of its suffixed rows.
    pub entry: EntryId,
    pub word_match: Option<WordMatch>,
    /// The query's words that the entry contradicts.
    pub contradicted: WordSet,
    /// The index's row for `entry`.
    row: &'i IndexRow,
    probability: f32,
    /// The part of `probability` that comes from the gaps of the entry's protocol.
    gap_probability: f32,
}

impl Candidate<'_> {
    /// Whether the entry matches every required word of the query.
    pub fn is_complete(&self) -> bool {
        self.word_match.is_some_and(|it| it.missing == 0)
    }

    /// Whether the match is complete, and [`WordMatch::is_title_only`].
    fn is_title_only(&self) -> bool {
        self.is_complete() && self.word_match.is_some_and(|it| it.is_title_only)
    }

    /// Whether the match is both complete and [`Directness::Literal`].
    fn is_complete_and_literal(&self) -> bool {
        self.is_complete()
            && self
                .word_match
                .is_some_and(|it| it.directness == Directness::Literal)
    }
}

/// The model's probability for each protocol, its gaps included.
struct ProtocolChances(Vec<f32>);

impl ProtocolChances {
    fn new(index: &Index, candidates: &[Candidate]) -> Self {
        let mut chances = vec![0.0; index.protocol_count];
        for candidate in candidates {
            chances[candidate.row.protocol] += candidate.probability;
        }
        Self(chances)
    }

    fn of(&self, protocol: ProtocolId) -> f32 {
        self.0[protocol]
    }

    fn best(&self) -> f32 {
        self.0.iter().copied().fold(0.0, f32::max)
    }
}

pub fn run<'i>(
    grid: &Grid,
    index: &'i Index,
    query: &Query,
    matches: &Matches,
    prediction: &Prediction,
) -> Ranking<'i> {
    let (mut candidates, gap_chances) = candidates(grid, index, matches, prediction);
    let chances = ProtocolChances::new(index, &candidates);
    let is_understood = listing::is_understood(query, matches, &chances);
    let is_listed = listing::predicate(&candidates, query, is_understood);
    candidates.retain(|it| is_listed(it) || it.row.threat.is_some());
    score::sort(&mut candidates, query, &chances);
    rules::order_title_by_urgency(&mut candidates);
    rules::raise_more_urgent_determinant(&mut candidates);
    rules::raise_beside_gap(&mut candidates);

    let threat = ThreatLine::find(&candidates, prediction, is_understood);
    candidates
        .retain(|it| is_listed(it) || threat.is_some_and(|threat| threat.entry == Some(it.entry)));
    let life_threat = threat.is_some_and(ThreatLine::warns);
    let unsure = !life_threat && rules::is_unsure(&candidates, query, &chances);
    if unsure {
        rules::diversify(&mut candidates, &chances);
    }
    if let Some(threat) = threat {
        threat.apply(&mut candidates);
    }
    let is_announced = |gap: &usize| {
        matches.gaps.contains(gap) || is_understood && gap_chances[*gap] >= LIKELY_GAP
    };
    Ranking {
        gaps: (0..gap_chances.len()).filter(is_announced).collect(),
        candidates,
        life_threat,
        unsure,
        complaint_chance: prediction.probabilities.iter().sum(),
    }
}

/// The determinants that the filter admits, and the probability of each gap. What is missing from
/// a protocol counts for its most urgent entry, so that a gap never leaves a milder one first.
fn candidates<'i>(
    grid: &Grid,
    index: &'i Index,
    matches: &Matches,
    prediction: &Prediction,
) -> (Vec<Candidate<'i>>, Vec<f32>) {
    let mut candidates = Vec::<Candidate>::with_capacity(index.base_rows.len());
    let mut gaps = vec![0.0; grid.table().gaps.len()];
    let admits = |row: &&IndexRow| matches.filter.admits_row(grid, row);
    for (at, rows) in index.row_ranges().enumerate() {
        let (word_match, probability) = (matches.by_base_row[at], prediction.probabilities[at]);
        let shown = word_match.map(|it| &index.rows[it.shown]);
        let Some(row) = shown.or_else(|| index.rows[rows].iter().find(admits)) else {
            continue;
        };
        match row.target {
            Target::Determinant(entry) | Target::Suffixed(entry) => candidates.push(Candidate {
                entry,
                word_match,
                contradicted: matches.contradicted[at],
                row,
                probability,
                gap_probability: 0.0,
            }),
            Target::Gap(gap) => {
                gaps[gap] += probability;
                let in_protocol = candidates
                    .iter_mut()
                    .filter(|it| it.row.protocol == row.protocol);
                if let Some(most_urgent) = in_protocol.min_by_key(|it| it.row.urgency) {
                    most_urgent.probability += probability;
                    most_urgent.gap_probability += probability;
                }
            }
        }
    }
    (candidates, gaps)
}
