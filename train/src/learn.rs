//! Gradient descent: a softmax over each grid's entries.

use fastrand::Rng;

use crate::augment;
use crate::catalog::{Catalog, EntryId};
use crate::examples::{Example, Task};
use crate::search::model::features::{self, Feature, FeatureKey, FeatureKind};
use crate::search::model::vector::{Vector, ZERO, add_scaled, dot, softmax};
use crate::table::{Table, WeightedRow};

#[derive(Clone, Copy, Debug)]
pub struct Settings {
    pub seed: u64,
    /// How many features get a vector.
    pub features: usize,
    pub epochs: usize,
    pub batch: usize,
    pub rate: f32,
    /// The share of a query's features that each step leaves out.
    pub feature_dropout: f32,
    /// How often an entry is shown without the features of its exact wording, as a centre's own
    /// grid would be.
    pub wording_dropout: f32,
}

pub struct Learner {
    settings: Settings,
    rng: Rng,
    pub table: Table,
}

impl Learner {
    pub fn new(settings: Settings, keys: Vec<FeatureKey>) -> Self {
        let mut rng = Rng::with_seed(settings.seed);
        Self {
            settings,
            table: Table::new(keys, &mut rng),
            rng,
        }
    }

    /// Goes once through the examples, and gives their mean loss.
    pub fn epoch(&mut self, tasks: &[Task], epoch: usize) -> f32 {
        let mut batches = Vec::new();
        for task in tasks {
            let mut drawn = augment::draw(task, &mut self.rng);
            self.rng.shuffle(&mut drawn);
            batches.extend(
                drawn
                    .chunks(self.settings.batch)
                    .map(|it| (&task.catalog, it.to_vec())),
            );
        }
        self.rng.shuffle(&mut batches);
        let mut loss = 0.0;
        for (done, (catalog, examples)) in batches.iter().enumerate() {
            loss += self.batch(catalog, examples) / batches.len() as f32;
            let epochs_done = epoch as f32 + done as f32 / batches.len() as f32;
            self.table
                .step(self.settings.rate * (1.0 - epochs_done / self.settings.epochs as f32));
        }
        loss
    }

    /// Records the gradient of `examples`, and gives their mean loss.
    fn batch(&mut self, catalog: &Catalog, examples: &[Example]) -> f32 {
        // A centre's grid may be in one language.
        let languages = self
            .rng
            .choice([0..2, 0..2, 0..2, 0..1, 1..2])
            .unwrap_or(0..2);
        let rows: Vec<_> = catalog
            .entries
            .iter()
            .map(|it| self.entry_rows(&it.features[languages.clone()]))
            .collect();
        let entries: Vec<_> = rows.iter().map(|it| self.table.sum(it)).collect();
        let mut gradients = vec![ZERO; entries.len()];
        let loss: f32 = examples
            .iter()
            .map(|it| self.example(it, &entries, &mut gradients))
            .sum();
        for (rows, gradient) in rows.iter().zip(&gradients) {
            self.table.add_gradient(rows, gradient);
        }
        loss / examples.len() as f32
    }

    fn entry_rows(&mut self, languages: &[Vec<Feature>]) -> Vec<WeightedRow> {
        let is_reworded = self.rng.f32() < self.settings.wording_dropout;
        let kept = languages
            .iter()
            .flatten()
            .filter(|it| !(is_reworded && it.kind == FeatureKind::Wording));
        let rows = kept.filter_map(|it| self.table.weighted_row(it));
        rows.map(|(row, weight)| (row, weight / languages.len() as f32))
            .collect()
    }

    /// The table rows of `example`, with some dropped and the rest scaled to make up for them.
    fn query_rows(&mut self, example: &Example) -> Vec<WeightedRow> {
        let dropout = self.settings.feature_dropout;
        let tokens = features::of_query(&example.tokens);
        let scale = features::token_weight(tokens.len()) / (1.0 - dropout);
        let kept = tokens
            .iter()
            .flatten()
            .filter(|_| self.rng.f32() >= dropout);
        let rows = kept
            .filter_map(|it| self.table.weighted_row(it))
            .map(|(row, weight)| (row, weight * scale));
        rows.chain(self.table.weighted_row(&features::bias()))
            .collect()
    }

    /// Records the gradient of one example, and returns its loss. The gradient with respect to each
    /// entry's vector is added to `entry_gradients`.
    fn example(
        &mut self,
        example: &Example,
        entries: &[Vector],
        entry_gradients: &mut [Vector],
    ) -> f32 {
        let rows = self.query_rows(example);
        let query = self.table.sum(&rows);
        let mut errors: Vec<_> = entries.iter().map(|entry| dot(&query, entry)).collect();
        softmax(&mut errors);
        let loss = subtract_targets(&mut errors, &example.answers);
        let mut query_gradient = ZERO;
        for ((&error, entry), gradient) in errors.iter().zip(entries).zip(entry_gradients) {
            if error.abs() > NEGLIGIBLE {
                add_scaled(&mut query_gradient, error, entry);
                add_scaled(gradient, error, &query);
            }
        }
        self.table.add_gradient(&rows, &query_gradient);
        loss
    }
}

/// An error too small to be worth its gradient. Most entries have one, so this halves the work.
const NEGLIGIBLE: f32 = 1e-4;
/// More answers than this are a whole protocol, which are not all as good.
const FEW_ANSWERS: usize = 5;
/// The part of the target that is shared evenly among few answers.
const EVEN_SHARE: f32 = 0.3;

/// Turns `probabilities` into errors, and gives the loss. Any of `answers` is right, so they share
/// the target as the model already shares it. If they are few, part of it is shared evenly, so that
/// none drops out of the first lines.
fn subtract_targets(probabilities: &mut [f32], answers: &[EntryId]) -> f32 {
    let right = answers
        .iter()
        .map(|&id| probabilities[id])
        .sum::<f32>()
        .max(f32::MIN_POSITIVE);
    let even = if answers.len() <= FEW_ANSWERS {
        EVEN_SHARE
    } else {
        0.0
    };
    for &id in answers {
        probabilities[id] -= (1.0 - even) * probabilities[id] / right + even / answers.len() as f32;
    }
    -right.ln()
}
