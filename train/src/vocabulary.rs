//! Chooses the features that get a vector, within the size that the weights may take.

use std::cmp::Reverse;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::examples::Task;
use crate::search::model::features::{self, FeatureKey, FeatureKind};

/// Up to `limit` features, sorted: those of the entries, then those that most texts have.
pub fn choose(tasks: &[Task], limit: usize) -> Vec<FeatureKey> {
    let mut counts = FxHashMap::from_iter([(features::bias().key, usize::MAX)]);
    let mut seen = FxHashSet::default();
    for task in tasks {
        let of_entries = task
            .catalog
            .entries
            .iter()
            .flat_map(|it| it.features.iter().flatten());
        counts.extend(of_entries.map(|it| (it.key, usize::MAX)));
        for example in &task.examples {
            let text: Vec<_> = example.tokens.iter().map(|it| &it.folded).collect();
            if !seen.insert(text) {
                continue;
            }
            for feature in features::of_query(&example.tokens).into_iter().flatten() {
                let count = counts.entry(feature.key).or_default();
                *count = count.saturating_add(occurrence_weight(feature.kind));
            }
        }
    }
    let mut ranked: Vec<_> = counts
        .into_iter()
        .map(|(key, count)| (Reverse(count), key))
        .collect();
    ranked.sort_unstable();
    let mut keys: Vec<_> = ranked.into_iter().take(limit).map(|(_, key)| key).collect();
    keys.sort_unstable();
    keys
}

/// What one occurrence of a feature counts for. A stem that is met once still says much; a pair or
/// a fragment must recur.
fn occurrence_weight(kind: FeatureKind) -> usize {
    match kind {
        FeatureKind::Stem => 30,
        FeatureKind::Word => 15,
        FeatureKind::StemPair => 10,
        FeatureKind::Fragment => 3,
        _ => 6,
    }
}
