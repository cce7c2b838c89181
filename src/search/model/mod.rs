//! The ranking model: how likely each entry is, given the query as a whole.
//!
//! A text's vector is the sum of those of its features: its words, pairs of words and fragments of
//! words. An entry's probability comes from the product of its vector and the query's. The vectors
//! are learnt from `data/corpus/` by the program in `train/`.

mod features;
mod threat;
mod vector;
mod weights;

use std::cell::LazyCell;
use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::index::field::FieldKind;
use super::index::{FieldTexts, Index, RowId};
use super::language::threat::THREATS;
use super::language::token::Token;
use features::{EntryText, FeatureKey};
pub use threat::ThreatEvidence;
use vector::{Vector, ZERO, add_scaled, dot, softmax};
use weights::Weights;

static WEIGHTS: LazyLock<Weights> = LazyLock::new(|| {
    let bytes = include_bytes!("../../../data/model.bin");
    Weights::read(bytes).expect("the trainer wrote these weights")
});

/// Whether the model has a vector for this folded word.
pub fn knows(word: &str) -> bool {
    WEIGHTS.has(FeatureKey::word(word))
}

/// The model, applied to the entries of one grid.
pub struct Model {
    /// One for each of the index's `base_rows`, then one for "no entry".
    vectors: Vec<Vector>,
    is_threat: Vec<bool>,
}

pub struct Prediction {
    /// One for each of the index's `base_rows`. Their sum falls short of 1 by the chance that the
    /// query says nothing of a patient.
    pub probabilities: Vec<f32>,
    /// The chance that the query is about one of the life threats.
    pub threat_chance: f32,
    /// Why the query is taken to describe a life threat, if it is.
    pub threat: Option<ThreatEvidence>,
}

impl Model {
    pub fn new(index: &Index, texts: &FieldTexts) -> Self {
        // Entries share their protocol's title, which is read once.
        let mut titles = FxHashMap::default();
        let mut vector = |row: RowId| {
            let embed = |kind, language| {
                let text = EntryText::new(
                    texts.tokens(index, row, kind, language),
                    kind == FieldKind::Title,
                );
                (WEIGHTS.sum(&text.features), text)
            };
            // A centre's grid may be in one language.
            let has_text = |&language: &usize| {
                !texts
                    .tokens(index, row, FieldKind::Descriptor, language)
                    .is_empty()
            };
            let languages: Vec<_> = (0..2).filter(has_text).collect();
            let mut vector = ZERO;
            for &language in &languages {
                let key = (index.rows[row].protocol, language);
                let title = titles
                    .entry(key)
                    .or_insert_with(|| embed(FieldKind::Title, language));
                let descriptor = embed(FieldKind::Descriptor, language);
                let both = WEIGHTS.sum(&[features::of_both(&title.1, &descriptor.1)]);
                for part in [&title.0, &descriptor.0, &both] {
                    add_scaled(&mut vector, 1.0 / languages.len() as f32, part);
                }
            }
            vector
        };
        Self {
            vectors: index
                .base_rows
                .iter()
                .map(|&row| vector(row))
                .chain([WEIGHTS.sum(&[features::no_entry()])])
                .collect(),
            is_threat: index
                .base_rows
                .iter()
                .map(|&row| index.rows[row].is_urgent_threat)
                .collect(),
        }
    }

    /// `finished_tokens` are the tokens without the unfinished part of the last word, if there is
    /// one. The life-threat warning uses them, so that it does not change with each letter.
    pub fn predict(&self, tokens: &[Token], finished_tokens: Option<&[Token]>) -> Prediction {
        let all = token_vectors(tokens);
        let probabilities = self.probabilities(&all);
        let threat_chance = self.threat_chance(&probabilities);
        let vectors = LazyCell::new(|| finished_tokens.map_or(all, token_vectors));
        let chance = |length: usize| match finished_tokens.is_none() && length == tokens.len() {
            true => threat_chance,
            false => self.threat_chance(&self.probabilities(&vectors[..length])),
        };
        Prediction {
            threat: threat::evidence(finished_tokens.unwrap_or(tokens), chance),
            threat_chance,
            probabilities,
        }
    }

    /// The probability of each entry, for the vectors of a query's tokens.
    fn probabilities(&self, tokens: &[Vector]) -> Vec<f32> {
        let mut query = WEIGHTS.sum(&[features::bias()]);
        for token in tokens {
            add_scaled(&mut query, features::token_weight(tokens.len()), token);
        }
        let mut scores: Vec<_> = self
            .vectors
            .iter()
            .map(|entry| dot(&query, entry))
            .collect();
        softmax(&mut scores);
        scores.pop();
        scores
    }

    fn threat_chance(&self, probabilities: &[f32]) -> f32 {
        let threats = probabilities.iter().zip(&self.is_threat).filter(|it| *it.1);
        threats.map(|it| it.0).sum()
    }
}

/// The vector of each token. A threat that is only history counts for nothing.
fn token_vectors(tokens: &[Token]) -> Vec<Vector> {
    let features = features::of_query(tokens);
    let mut vectors: Vec<_> = features.iter().map(|it| WEIGHTS.sum(it)).collect();
    THREATS.history(tokens).for_each(|at| vectors[at] = ZERO);
    vectors
}
