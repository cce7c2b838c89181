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

    /// The keys are hashes, and so evenly spread: a key's value says roughly where it stands. Two
    /// such estimates and a short walk touch far less memory than a binary search.
    fn row(&self, key: FeatureKey) -> Option<&[u8; ROW_BYTES]> {
        let last = self.keys.len().checked_sub(1)?;
        let key_at = |index: usize| u32::from_le_bytes(self.keys[index]);
        let estimate = |key: u32| ((u64::from(key) * last as u64) >> u32::BITS) as usize;
        let first = estimate(key.0);
        let mut index = (2 * first)
            .saturating_sub(estimate(key_at(first)))
            .min(last);
        while index > 0 && key_at(index) > key.0 {
            index -= 1;
        }
        while index < last && key_at(index) < key.0 {
            index += 1;
        }
        (key_at(index) == key.0).then(|| &self.rows[index])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_key_is_found_however_unevenly_they_are_spread() {
        let keys = [0, 1, 2, 900, 70_000, u32::MAX - 2, u32::MAX];
        let mut bytes = vec![0; 8];
        bytes.extend(keys.iter().flat_map(|key| key.to_le_bytes()));
        bytes.extend((0..7).flat_map(|row| [row; ROW_BYTES]));
        let weights = Weights::read(&bytes).unwrap();
        let row = |key| weights.row(FeatureKey(key)).map(|row| row[0]);
        assert_eq!(keys.map(row), [0, 1, 2, 3, 4, 5, 6].map(Some));
        assert_eq!([3, 901, u32::MAX / 2, u32::MAX - 1].map(row), [None; 4]);
    }
}
