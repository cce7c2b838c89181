//! Finds the gaps (parts that a grid declares missing) that a query is about.

use super::score::PROTOCOL_BONUS;
use super::{Matcher, WordMatch};
use crate::grid::Gap;
use crate::search::index::field::FieldKind;
use crate::search::index::{RowId, Target};
use crate::search::matching::accumulator::STRONG_MATCH;

/// The share of a gap's topic that a query must cover.
const NAMES_TOPIC: f32 = 0.7;
/// How far a gap's topic may trail the best row, in matched words, and still be announced.
const GAP_MARGIN: f32 = 0.25;

impl Matcher<'_> {
    /// The indices of the gaps that the query is about, given the `best` hit.
    pub fn gaps(
        &self,
        gaps: &[Gap],
        best: Option<&WordMatch>,
        admits: impl Fn(RowId) -> bool,
    ) -> Vec<usize> {
        let to_beat = best.map_or(0.0, |best| {
            self.word_score(best.row) + self.protocol_score(best.row) * PROTOCOL_BONUS - GAP_MARGIN
        });
        let is_about = |row: RowId, gap: &Gap| {
            let named = self.protocol_score(row) >= STRONG_MATCH * STRONG_MATCH;
            let covered = self.descriptor_score(row);
            let whole_protocol = gap.levels.is_empty() && gap.numbers.is_empty();
            let on_topic = covered >= NAMES_TOPIC * STRONG_MATCH
                && (named || self.coverage(row, FieldKind::Descriptor) >= 1.0);
            // A complaint whose whole protocol is missing is announced whatever comes with it.
            let is_stated = self.scores.row(row).protocol >= NAMES_TOPIC
                || self.coverage(row, FieldKind::Descriptor) >= 1.0 && covered >= NAMES_TOPIC;
            whole_protocol && is_stated
                || (on_topic || named && whole_protocol)
                    && self.word_score(row) + PROTOCOL_BONUS >= to_beat
        };
        let topics = (self.index.gap_rows()).filter_map(|row| match self.index.rows[row].target {
            Target::Gap(gap) => {
                (self.matches(row) && admits(row) && is_about(row, &gaps[gap])).then_some(gap)
            }
            _ => None,
        });
        let mut found: Vec<_> = topics.collect();
        found.dedup();
        found
    }
}
