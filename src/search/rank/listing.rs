//! Which candidates are worth a line.

use super::{Candidate, ProtocolChances};
use crate::search::matching::Matches;
use crate::search::model;
use crate::search::query::{Query, QueryWord};

/// With no word match to back it, the model is heard only if one protocol is this likely.
const CONVINCING: f32 = 0.3;
/// Or this likely, if it has not met most of the words and goes by their fragments.
const CONVINCING_BY_FRAGMENTS: f32 = 0.8;
/// A partial match is listed if it has this share of the best word score.
const WORD_SHARE: f32 = 0.53;
/// Any entry is listed if it is this likely.
const LIKELY: f32 = 0.005;

/// Whether the model has grounds to speak of this query.
pub fn is_understood(query: &Query, matches: &Matches, chances: &ProtocolChances) -> bool {
    let is_bare_number = |word: &QueryWord| {
        query.tokens.len() == 1 && word.token.figure().is_some_and(|it| it.is_plain())
    };
    let telling = query.set(|word| word.matters() && !word.is_person() && !is_bare_number(word));
    let is_known =
        |word: &QueryWord| word.token.figure().is_some() || model::knows(&word.token.folded);
    // The model may go by a slip or by fragments, but not by letters that resemble nothing.
    let is_readable = |word: &QueryWord| is_known(word) || !word.candidates.is_empty();
    let needed = if 2 * (telling & query.set(is_known)).count_ones() >= telling.count_ones() {
        CONVINCING
    } else if telling.count_ones() == 1 || telling & !query.set(is_readable) == 0 {
        CONVINCING_BY_FRAGMENTS
    } else {
        f32::INFINITY
    };
    let mut expansions = matches.expansions.iter();
    expansions.any(|it| it.words & telling != 0 && it.is_literal())
        || telling != 0 && chances.best() >= needed
}

/// Tells the candidates to list from the others.
pub fn test(
    candidates: &[Candidate],
    query: &Query,
    is_understood: bool,
) -> impl Fn(&Candidate) -> bool + use<> {
    let word_scores = candidates.iter().filter_map(|it| Some(it.words?.score));
    let least_word_score = WORD_SHARE * word_scores.fold(0.0, f32::max);
    // Among thousands of words, something is always one slip from `lorem ipsum dolor`.
    let is_nonsense = !is_understood
        && query.set(QueryWord::is_complaint).count_ones() > 1
        && !candidates.iter().any(Candidate::is_complete);
    move |candidate| {
        candidate.is_complete()
            || !is_nonsense
                && candidate
                    .words
                    .is_some_and(|it| it.score >= least_word_score)
            || is_understood && candidate.probability >= LIKELY
    }
}
