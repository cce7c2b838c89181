//! Decides which candidates are listed.

use super::{Candidate, ProtocolChances};
use crate::search::matching::Matches;
use crate::search::model;
use crate::search::query::{Query, QueryWord};

/// With no literal word match, the model is trusted only if one protocol is this likely.
const MIN_PROTOCOL_CHANCE: f32 = 0.3;
/// The same, when the model does not know most of the words and relies on their fragments.
const MIN_PROTOCOL_CHANCE_BY_FRAGMENTS: f32 = 0.8;
/// A partial match is listed if it has this share of the best word score.
const MIN_WORD_SCORE_SHARE: f32 = 0.53;
/// Any entry is listed if it is this likely.
const MIN_PROBABILITY: f32 = 0.005;

/// Whether enough of the query is recognised for the model's probabilities to be trusted.
pub fn is_understood(query: &Query, matches: &Matches, chances: &ProtocolChances) -> bool {
    let is_bare_number = |word: &QueryWord| {
        query.tokens.len() == 1 && word.token.figure().is_some_and(|it| it.is_plain())
    };
    let significant =
        query.set(|word| word.is_significant() && !word.is_person() && !is_bare_number(word));
    let is_known =
        |word: &QueryWord| word.token.figure().is_some() || model::knows(&word.token.folded);
    // The model may go by a typo or by fragments, but not by letters that resemble nothing.
    let is_readable = |word: &QueryWord| is_known(word) || !word.candidates.is_empty();
    let min_chance =
        if 2 * (significant & query.set(is_known)).count_ones() >= significant.count_ones() {
            MIN_PROTOCOL_CHANCE
        } else if significant.count_ones() == 1 || significant & !query.set(is_readable) == 0 {
            MIN_PROTOCOL_CHANCE_BY_FRAGMENTS
        } else {
            f32::INFINITY
        };
    let mut expansions = matches.expansions.iter();
    expansions.any(|it| it.words & significant != 0 && it.is_uncorrected())
        || significant != 0 && chances.best() >= min_chance
}

/// Returns a test for whether one of `candidates` should be listed.
pub fn predicate(
    candidates: &[Candidate],
    query: &Query,
    is_understood: bool,
) -> impl Fn(&Candidate) -> bool + use<> {
    let word_scores = candidates
        .iter()
        .filter_map(|it| Some(it.word_match?.score));
    let least_word_score = MIN_WORD_SCORE_SHARE * word_scores.fold(0.0, f32::max);
    // Among thousands of words, something is always one typo from `lorem ipsum dolor`.
    let is_nonsense = !is_understood
        && query.set(QueryWord::is_complaint).count_ones() > 1
        && !candidates.iter().any(Candidate::is_complete);
    move |candidate| {
        candidate.is_complete()
            || !is_nonsense
                && candidate
                    .word_match
                    .is_some_and(|it| it.score >= least_word_score)
            || is_understood && candidate.probability >= MIN_PROBABILITY
    }
}
