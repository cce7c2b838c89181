//! Writes the weights in the format that `search::model::weights` reads.

use std::hash::Hasher;

use rustc_hash::FxHasher;

use crate::examples::Task;
use crate::learn::Settings;
use crate::search::model::features;
use crate::search::model::vector::{DIMENSIONS, Vector, dot};
use crate::search::model::weights::{MIDDLE_LEVEL, ROW_BYTES, step};
use crate::table::Table;

/// The step between levels that rounds normally spread numbers best, in standard deviations.
const BEST_STEP: f32 = 0.335;

pub fn weights(table: &Table, fingerprint: u64) -> Vec<u8> {
    let mut bytes = fingerprint.to_le_bytes().to_vec();
    bytes.extend(table.keys.iter().flat_map(|it| it.0.to_le_bytes()));
    bytes.extend(table.vectors.iter().flat_map(row));
    bytes
}

fn row(vector: &Vector) -> [u8; ROW_BYTES] {
    let deviation = (dot(vector, vector) / DIMENSIONS as f32).sqrt();
    let largest = vector.iter().fold(0.0, |max, it| it.abs().max(max));
    let wanted = (BEST_STEP * deviation).max(largest / (MIDDLE_LEVEL + 1.0));
    let step_byte = (1..=u8::MAX)
        .find(|&it| step(it) >= wanted)
        .unwrap_or(u8::MAX);
    let level = |at: usize| {
        (vector[at] / step(step_byte) + MIDDLE_LEVEL)
            .round()
            .clamp(0.0, 15.0) as u8
    };
    std::array::from_fn(|at| match at.checked_sub(1) {
        None => step_byte,
        Some(at) => level(at) | level(at + DIMENSIONS / 2) << 4,
    })
}

/// A hash of all that training reads, as features and answers. A comment or a note in the data
/// leaves it as it is; a change to a text, a label, the tokeniser or a setting does not.
pub fn fingerprint(tasks: &[Task], settings: Settings) -> u64 {
    let mut hasher = FxHasher::default();
    hasher.write(format!("{settings:?}").as_bytes());
    for task in tasks {
        let of_entries = task
            .catalog
            .entries
            .iter()
            .flat_map(|it| it.features.concat());
        let of_examples = task
            .examples
            .iter()
            .flat_map(|it| features::of_query(&it.tokens).concat());
        for feature in of_entries.chain(of_examples) {
            hasher.write_u32(feature.key.0);
            hasher.write_u32(feature.weight.to_bits());
        }
        for example in &task.examples {
            hasher.write(format!("{:?}", (&example.answers, example.share)).as_bytes());
        }
    }
    hasher.finish()
}
