//! Whether a query lands in a declared gap.

use super::score::PROTOCOL;
use super::{Matcher, WordMatch};
use crate::grid::Gap;
use crate::search::index::field::FieldKind;
use crate::search::index::{RowId, Target};
use crate::search::matching::accumulator::FIRM;

/// The share of a gap's topic that a query must cover.
const NAMES_TOPIC: f32 = 0.7;
/// How far a gap's topic may trail the best row, in words accounted for, and still be announced.
const GAP_MARGIN: f32 = 0.25;

impl Matcher<'_> {
    /// The places of the gaps that the query lands in, given the `best` hit.
    pub fn gaps(
        &self,
        gaps: &[Gap],
        best: Option<&WordMatch>,
        admits: impl Fn(RowId) -> bool,
    ) -> Vec<usize> {
        let to_beat = best.map_or(0.0, |best| {
            self.words(best.row) + self.protocol(best.row) * PROTOCOL - GAP_MARGIN
        });
        let lands = |row: RowId, gap: &Gap| {
            let named = self.protocol(row) >= FIRM * FIRM;
            let covered = self.descriptor(row);
            let whole_protocol = gap.levels.is_empty() && gap.numbers.is_empty();
            let on_topic = covered >= NAMES_TOPIC * FIRM
                && (named || self.cover(row, FieldKind::Descriptor) >= 1.0);
            // A complaint whose whole protocol is missing is announced whatever comes with it.
            let is_stated = self.scores.rows[row].protocol >= NAMES_TOPIC
                || self.cover(row, FieldKind::Descriptor) >= 1.0 && covered >= NAMES_TOPIC;
            whole_protocol && is_stated
                || (on_topic || named && whole_protocol) && self.words(row) + PROTOCOL >= to_beat
        };
        let topics = self
            .index
            .rows
            .iter()
            .enumerate()
            .filter_map(|(row, it)| match it.target {
                Target::Gap(gap) => {
                    (self.matches(row) && admits(row) && lands(row, &gaps[gap])).then_some(gap)
                }
                _ => None,
            });
        let mut found: Vec<_> = topics.collect();
        found.dedup();
        found
    }
}
