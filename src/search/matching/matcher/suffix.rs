//! Whether a query names one of a determinant's suffixes.

use super::{Choice, GRAIN, Matcher};
use crate::search::index::RowId;
use crate::search::index::field::FieldKind;
use crate::search::matching::accumulator::FIRM;

/// The share of one of its alternatives that a query must cover to name a suffix.
const NAMES_SUFFIX: f32 = 0.45;
/// The share of its whole text that sets a suffix before others that have the same words.
const SPELLS_SUFFIX: f32 = 0.9;
/// What remains of a match in a suffix that the query does not name.
const UNNAMED_SUFFIX: f32 = 0.4;

impl Matcher<'_> {
    /// The best of the `suffixed` rows that account for more of the query than their `head` does.
    pub(super) fn best_suffix(
        &self,
        head: RowId,
        suffixed: impl Iterator<Item = RowId>,
    ) -> Option<Choice> {
        let mut suffixed = suffixed.peekable();
        suffixed.peek()?;
        let base = self.words(head);
        let gain = |row: RowId| self.words(row) - base;
        let choice = |row: RowId| Choice {
            row,
            score: self.score(row),
            is_named: self.names_suffix(row, head),
        };
        let mut choices: Vec<_> = suffixed
            .filter(|&row| gain(row) > GRAIN)
            .map(choice)
            .collect();
        choices.sort_by(|a, b| {
            b.is_named
                .cmp(&a.is_named)
                .then(b.score.total_cmp(&a.score))
        });

        let mut best = *choices.first()?;
        let is_spelt_out = self.cover(best.row, FieldKind::Suffix) >= SPELLS_SUFFIX;
        let fits_as_well = |rival: &Choice| {
            let lead = if is_spelt_out {
                best.score - rival.score
            } else {
                gain(best.row) - gain(rival.row)
            };
            rival.is_named && lead < GRAIN
        };
        if !best.is_named {
            best.score -= gain(best.row) * (1.0 - UNNAMED_SUFFIX);
        } else if choices.get(1).is_some_and(fits_as_well) {
            // The two may differ in priority: the dispatcher must choose.
            best.is_named = false;
        }
        Some(best)
    }

    /// It takes a word that the protocol's title and descriptors do not account for as well: in
    /// `chute difficulté respirer`, `difficulté` is not the suffix `Difficulté d'accès`.
    fn names_suffix(&self, row: RowId, head: RowId) -> bool {
        let (row_match, kind) = (&self.scores.rows[row], FieldKind::Suffix as usize);
        let descriptor = |row: RowId| self.scores.rows[row].marks[FieldKind::Descriptor as usize];
        let cover = (self.index.field(row, FieldKind::Suffix))
            .map_or(0.0, |it| it.cover_of_part(row_match.marks[kind]));
        let unsuffixed = &self.unsuffixed[self.index.rows[row].protocol];
        let firmly = (self.scores.term_scores(row).iter().enumerate())
            .any(|(word, own)| own.strength >= FIRM && own.strength > unsuffixed[word]);
        firmly
            && (row_match.suffix
                || cover >= NAMES_SUFFIX
                || self.index.is_reworded(row, head) && descriptor(row) != 0)
    }
}
