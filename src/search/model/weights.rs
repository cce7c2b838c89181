//! Reads the embedded `data/model.bin` without copying it, so that consoles share its memory.
//!
//! | Bytes | Hold, little-endian |
//! |---|---|
//! | 8 | A fingerprint of what the weights were trained on |
//! | 4 for each feature | The keys, sorted |
//! | [`ROW_BYTES`] for each feature | Its vector: a step, then a 4-bit level for each dimension |

use super::features::{Feature, FeatureKey};
use super::vector::{DIMENSIONS, Vector, ZERO};

pub const ROW_BYTES: usize = 1 + DIMENSIONS / 2;
/// The level that would stand for zero. Levels run from 0 to 15.
pub const MIDDLE_LEVEL: f32 = 7.5;

/// The distance between two levels, for the first byte of a row.
pub fn step(byte: u8) -> f32 {
    (f32::from(byte) / 255.0).powi(2) / 2.0
}

pub struct Weights<'w> {
    keys: &'w [[u8; 4]],
    rows: &'w [[u8; ROW_BYTES]],
}

impl<'w> Weights<'w> {
    pub fn read(bytes: &'w [u8]) -> Option<Self> {
        let (_fingerprint, bytes) = bytes.split_first_chunk::<8>()?;
        let (keys, rows) = bytes.split_at(bytes.len() / (4 + ROW_BYTES) * 4);
        let (rows, rest) = rows.as_chunks();
        rest.is_empty().then_some(Self {
            keys: keys.as_chunks().0,
            rows,
        })
    }

    pub fn has(&self, key: FeatureKey) -> bool {
        self.row(key).is_some()
    }

    /// The weighted sum of the vectors of `features`. One that training never saw adds nothing.
    pub fn sum(&self, features: &[Feature]) -> Vector {
        let mut sum = ZERO;
        for feature in features {
            let Some([first, levels @ ..]) = self.row(feature.key) else {
                continue;
            };
            let step = step(*first) * feature.weight;
            let (low, high) = sum.split_at_mut(DIMENSIONS / 2);
            for ((low, high), byte) in low.iter_mut().zip(high).zip(levels) {
                *low += (f32::from(byte & 0xf) - MIDDLE_LEVEL) * step;
                *high += (f32::from(byte >> 4) - MIDDLE_LEVEL) * step;
            }
        }
        sum
    }

    fn row(&self, key: FeatureKey) -> Option<&[u8; ROW_BYTES]> {
        let index = (self.keys).binary_search_by_key(&key.0, |it| u32::from_le_bytes(*it));
        self.rows.get(index.ok()?)
    }
}
