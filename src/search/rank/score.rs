//! Combines an entry's probability and its word match into one score.
//!
//! The unit is the natural logarithm of a probability: a bonus of 2 makes an entry count as about
//! seven times likelier. The constants were chosen on `tests/relevance/tuning/`.

use std::cmp::Reverse;

use super::{Candidate, ProtocolChances};
use crate::search::language::token::Polarity;
use crate::search::matching::matcher::Directness;
use crate::search::query::{Query, QueryWord};

/// No entry is taken as less likely than this, so that word matching can find one whose wording the
/// model has never met.
const LEAST_PROBABILITY: f32 = 1e-4;
/// The bonus for matching all the query's words. It is shared among them, so each counts for less
/// in a sentence.
const ALL_WORDS: f32 = 4.0;
/// The bonus for a complete match, which leaves no required word unmatched.
const COMPLETE: f32 = 1.0;
/// The further bonus for a complete match in the grid's own words, even mistyped.
const DIRECT: f32 = 3.0;
/// The further bonus for a complete match with no guess, or for quoting the entry.
const LITERAL: f32 = 5.5;
/// The bonus for a centre's own term, which the model cannot know.
const CENTRE_TERM: f32 = 20.0;
const CONTRADICTION: f32 = -0.7;
/// The bonus for each step up the priority scale: of two near-equal guesses, the more urgent is
/// safer.
const URGENCY: f32 = 0.2;
/// An entry with no priority counts as this many steps down.
const URGENT_STEPS: usize = 8;
/// How much the model counts within a protocol, for a complete match. For one word, or the
/// grid's own words, it does not count at all: `chute` lists the falls by urgency.
const MODEL_SHARE_IF_COMPLETE: f32 = 0.3;
/// Scores are rounded to a multiple of this, so that near-equal ones tie.
const SCORE_STEP: f32 = 0.005;

/// Puts the best candidates first. Between equals the higher priority leads; then, if the query is
/// in the grid's own words, the grid's order, and otherwise the model's.
pub fn sort(candidates: &mut [Candidate], query: &Query, chances: &ProtocolChances) {
    let words = query.set(QueryWord::is_significant).count_ones().max(1);
    let affirmed = query.set(|it| it.is_significant() && it.token.polarity == Polarity::Affirmed);
    // A denied symptom is not expected to match, so it does not lessen the share of the others.
    let word_weight = ALL_WORDS / affirmed.count_ones().max(words.min(2)) as f32;
    candidates.sort_by_cached_key(|it| {
        let score = (score(it, words, word_weight, chances) / SCORE_STEP).round() as i32;
        let likelihood = if it.is_complete_and_literal() {
            0
        } else {
            it.probability.to_bits()
        };
        (
            Reverse(score),
            it.row.urgency.priority,
            Reverse(likelihood),
            it.row.urgency,
            it.entry,
        )
    });
}

fn score(candidate: &Candidate, words: u32, word_weight: f32, chances: &ProtocolChances) -> f32 {
    let log = |probability: f32| (probability + LEAST_PROBABILITY).ln();
    let protocol = log(chances.of(candidate.row.protocol));
    let steps_down = candidate.row.urgency.priority.min(URGENT_STEPS) as f32;
    let within_protocol = log(candidate.probability) - protocol;
    let model_share = match candidate.is_complete() {
        true if words == 1 || candidate.is_complete_and_literal() => 0.0,
        true => MODEL_SHARE_IF_COMPLETE,
        false => 1.0,
    };
    let from_words = candidate.word_match.map_or(0.0, |it| {
        word_weight * it.score
            + COMPLETE * f32::from(candidate.is_complete())
            + DIRECT * f32::from(candidate.is_complete() && it.directness >= Directness::Direct)
            + LITERAL * f32::from(candidate.is_complete_and_literal() || it.is_quoted)
            + CENTRE_TERM * f32::from(it.has_centre_term)
    });
    protocol
        + model_share * (within_protocol - URGENCY * steps_down)
        + from_words
        + CONTRADICTION * f32::from(candidate.contradicted != 0)
}
