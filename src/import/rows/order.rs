//! Compares the order of a scale with the MPDS levels of the entries that have each priority.

use std::collections::HashMap;

use crate::grid::{Level, Priority, PriorityId};
use crate::import::value::{first_digits, fold, is_p_number};

/// How many entries of each priority are at each MPDS level, from Echo to Omega.
#[derive(Default)]
pub struct LevelCounts(HashMap<PriorityId, [usize; 6]>);

impl LevelCounts {
    pub fn add(&mut self, priority: &PriorityId, level: Level) {
        self.0.entry(priority.clone()).or_default()[level as usize] += 1;
    }

    /// Whether, in most pairs of entries that differ in both, the graver level has the less urgent
    /// priority. One or two such pairs prove nothing.
    pub fn contradict(&self, scale: &[Priority]) -> bool {
        const MIN_PAIRS: usize = 3;
        let (mut with, mut against, mut more_urgent) = (0, 0, [0; 6]);
        for counts in scale.iter().filter_map(|priority| self.0.get(&priority.id)) {
            for (level, count) in counts.iter().enumerate() {
                with += count * more_urgent[..level].iter().sum::<usize>();
                against += count * more_urgent[level + 1..].iter().sum::<usize>();
            }
            (more_urgent.iter_mut().zip(counts)).for_each(|(sum, count)| *sum += count);
        }
        against >= MIN_PAIRS && against > with
    }

    /// Orders `scale` by the numbers in its names, or else its new priorities by their entries'
    /// levels. An order that the administrator gave to the first `inherited` is kept.
    pub fn order(&self, scale: &mut [Priority], inherited: usize, is_vouched_for: bool) {
        let is_numbered = scale.iter().all(|it| number(it).is_some());
        if !is_numbered || !scale[..inherited].is_sorted_by_key(number) {
            let mean = |it: &Priority| self.mean_level(it).unwrap_or(f64::MAX);
            return scale[inherited..].sort_by(|a, b| mean(a).total_cmp(&mean(b)));
        }
        scale.sort_by_key(number);
        // In much of North America, "Code 3" is lights and siren and "Code 1" is routine. But
        // "P1" comes first nearly everywhere, so only the user can say that it does not.
        let is_ranking = |it: &Priority| is_p_number(&it.id.0) || fold(&it.id.0).starts_with("pri");
        let means: Option<Vec<_>> = scale.iter().map(|it| self.mean_level(it)).collect();
        let counts_up = means.is_some_and(|means| {
            let is_plain = matches!(means[..], [first, .., last] if first >= last + 2.0);
            is_plain && means.is_sorted_by(|a, b| a >= b)
        });
        let is_reversed = match is_vouched_for {
            true => counts_up || self.contradict(scale),
            false => counts_up && !(scale.iter().any(is_ranking) && self.contradict(scale)),
        };
        if inherited == 0 && is_reversed {
            scale.reverse();
        }
    }

    /// The mean MPDS level of the entries that have `priority`, where Echo is 0 and Omega is 5.
    fn mean_level(&self, priority: &Priority) -> Option<f64> {
        let counts = self.0.get(&priority.id)?;
        let sum: usize = counts.iter().enumerate().map(|(level, n)| level * n).sum();
        Some(sum as f64 / counts.iter().sum::<usize>() as f64)
    }
}

/// The first number in a priority's name.
fn number(priority: &Priority) -> Option<u32> {
    first_digits(&priority.id.0)?.parse().ok()
}
