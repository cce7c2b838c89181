//! Whether a query names one of a determinant's suffixes.

use super::{Matcher, RowChoice, SCORE_EPSILON};
use crate::search::index::RowId;
use crate::search::index::field::FieldKind;
use crate::search::matching::accumulator::STRONG_MATCH;

/// A query names a suffix if it covers this share of one of the suffix's alternatives.
const NAMES_SUFFIX: f32 = 0.45;
/// A query that covers this share of a suffix's text prefers it to others with the same words.
const SPELLS_SUFFIX: f32 = 0.9;
/// The factor for words that match a suffix which the query does not name.
const UNNAMED_SUFFIX: f32 = 0.4;

impl Matcher<'_> {
    /// The best of the `suffixed` rows that match more of the query than their `base_row` does.
    pub(super) fn best_suffix(
        &self,
        base_row: RowId,
        suffixed: impl Iterator<Item = RowId>,
    ) -> Option<RowChoice> {
        let mut suffixed = suffixed.peekable();
        suffixed.peek()?;
        let base_score = self.word_score(base_row);
        let gain = |row: RowId| self.word_score(row) - base_score;
        let choice = |row: RowId| RowChoice {
            row,
            score: self.score(row),
            is_named: self.names_suffix(row, base_row),
        };
        let mut choices: Vec<_> = suffixed
            .filter(|&row| gain(row) > SCORE_EPSILON)
            .map(choice)
            .collect();
        choices.sort_by(|a, b| {
            b.is_named
                .cmp(&a.is_named)
                .then(b.score.total_cmp(&a.score))
        });

        let mut best = *choices.first()?;
        let is_spelt_out = self.coverage(best.row, FieldKind::Suffix) >= SPELLS_SUFFIX;
        let fits_as_well = |runner_up: &RowChoice| {
            let lead = if is_spelt_out {
                best.score - runner_up.score
            } else {
                gain(best.row) - gain(runner_up.row)
            };
            runner_up.is_named && lead < SCORE_EPSILON
        };
        if !best.is_named {
            best.score -= gain(best.row) * (1.0 - UNNAMED_SUFFIX);
        } else if choices.get(1).is_some_and(fits_as_well) {
            // The two may differ in priority: the dispatcher must choose.
            best.is_named = false;
        }
        Some(best)
    }

    /// Whether the query names the suffix of `row`. That needs a word which matches the suffix
    /// better than the protocol's title and descriptors: in `chute difficulté respirer`,
    /// `difficulté` is not the suffix `Difficulté d'accès`.
    fn names_suffix(&self, row: RowId, base_row: RowId) -> bool {
        let (row_match, kind) = (self.scores.row(row), FieldKind::Suffix as usize);
        let descriptor =
            |row: RowId| self.scores.row(row).word_bits[FieldKind::Descriptor as usize];
        let coverage = (self.index.field(row, FieldKind::Suffix))
            .map_or(0.0, |it| it.alternative_coverage(row_match.word_bits[kind]));
        let unsuffixed = &self.unsuffixed[self.index.rows[row].protocol];
        let has_own_word = (self.scores.word_scores(row).iter().enumerate())
            .any(|(word, own)| own.strength >= STRONG_MATCH && own.strength > unsuffixed[word]);
        has_own_word
            && (row_match.suffix
                || coverage >= NAMES_SUFFIX
                || self.index.is_reworded(row, base_row) && descriptor(row) != 0)
    }
}
