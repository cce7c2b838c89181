//! The vectors under training, one for each feature, with their optimiser.

use fastrand::Rng;
use rustc_hash::FxHashMap;

use crate::search::model::features::{Feature, FeatureKey};
use crate::search::model::vector::{DIMENSIONS, Vector, ZERO, add_scaled, dot};

/// The spread of a vector's numbers before training.
const INITIAL_SPREAD: f32 = 0.05;

/// What AdaGrad starts from, so that a rare feature's first step is not its largest by far.
const INITIAL_SQUARES: f32 = 0.05;

/// The index of a row of the table, and its weight in a text.
pub type WeightedRow = (usize, f32);

pub struct Table {
    row_by_key: FxHashMap<FeatureKey, usize>,
    pub keys: Vec<FeatureKey>,
    pub vectors: Vec<Vector>,
    gradients: Vec<Vector>,
    /// The rows that have a gradient, each once.
    touched: Vec<usize>,
    is_touched: Vec<bool>,
    /// AdaGrad's sum of squared gradients, for each row.
    squares: Vec<f32>,
}

impl Table {
    pub fn new(keys: Vec<FeatureKey>, rng: &mut Rng) -> Self {
        let mut random = |_| ZERO.map(|_| (rng.f32() - 0.5) * INITIAL_SPREAD);
        Self {
            row_by_key: keys.iter().copied().zip(0..).collect(),
            vectors: keys.iter().map(&mut random).collect(),
            gradients: vec![ZERO; keys.len()],
            touched: Vec::new(),
            is_touched: vec![false; keys.len()],
            squares: vec![INITIAL_SQUARES; keys.len()],
            keys,
        }
    }

    pub fn weighted_row(&self, feature: &Feature) -> Option<WeightedRow> {
        Some((*self.row_by_key.get(&feature.key)?, feature.weight))
    }

    pub fn sum(&self, rows: &[WeightedRow]) -> Vector {
        let mut sum = ZERO;
        for &(row, weight) in rows {
            add_scaled(&mut sum, weight, &self.vectors[row]);
        }
        sum
    }

    /// Records the `gradient` of the loss with respect to the sum of `rows`.
    pub fn add_gradient(&mut self, rows: &[WeightedRow], gradient: &Vector) {
        for &(row, weight) in rows {
            add_scaled(&mut self.gradients[row], weight, gradient);
            if !std::mem::replace(&mut self.is_touched[row], true) {
                self.touched.push(row);
            }
        }
    }

    /// One AdaGrad step: moves each row against its gradient, by less if it has moved much before.
    pub fn step(&mut self, rate: f32) {
        for row in self.touched.drain(..) {
            let gradient = std::mem::replace(&mut self.gradients[row], ZERO);
            self.is_touched[row] = false;
            self.squares[row] += dot(&gradient, &gradient) / DIMENSIONS as f32;
            add_scaled(
                &mut self.vectors[row],
                -rate / self.squares[row].sqrt(),
                &gradient,
            );
        }
    }
}
