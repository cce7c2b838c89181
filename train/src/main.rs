//! Trains the ranking model of grille's search, and writes `data/model.bin`.
//!
//! ```text
//! cargo run -p grille-train [-- --seed N] [--rows N]
//! ```
//!
//! `data` reads the files, `catalog` and `examples` make examples of them, `vocabulary` chooses the
//! features, `learn` fits their vectors, and `write` packs them. `--rows` learns from that many
//! utterances only, drawn at random, to measure the learning curve.

mod augment;
mod catalog;
mod data;
mod examples;
mod held_out;
mod learn;
mod search;
mod table;
mod vocabulary;
mod write;

use std::{env, fs};

use fastrand::Rng;

use learn::{Learner, Settings};

type Result<T, E = Box<dyn std::error::Error>> = std::result::Result<T, E>;

const WEIGHTS: &str = "data/model.bin";

const SETTINGS: Settings = Settings {
    seed: 911,
    features: 80_000,
    epochs: 24,
    batch: 128,
    rate: 0.07,
    feature_dropout: 0.65,
    wording_dropout: 0.25,
};

fn main() -> Result<()> {
    let (mut settings, mut corpus) = (SETTINGS, data::corpus()?);
    let arguments: Vec<_> = env::args().skip(1).collect();
    for option in arguments.chunks(2) {
        match option {
            [flag, seed] if flag == "--seed" => settings.seed = seed.parse()?,
            [flag, rows] if flag == "--rows" => {
                Rng::with_seed(SETTINGS.seed).shuffle(&mut corpus);
                corpus.truncate(rows.parse()?);
            }
            _ => return Err("usage: grille-train [--seed N] [--rows N]".into()),
        }
    }
    let tasks = examples::tasks(&corpus)?;
    let mut learner = Learner::new(settings, vocabulary::choose(&tasks, settings.features));
    for epoch in 0..settings.epochs {
        let loss = learner.epoch(&tasks, epoch);
        eprintln!("epoch {} of {}: loss {loss:.3}", epoch + 1, settings.epochs);
    }
    let bytes = write::weights(&learner.table, write::fingerprint(&tasks, settings));
    fs::write(data::path(WEIGHTS), &bytes)?;
    println!(
        "{WEIGHTS}: {} bytes, from {} utterances",
        bytes.len(),
        corpus.len()
    );
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_weights_are_up_to_date_and_within_three_megabytes() {
        let tasks = examples::tasks(&data::corpus().unwrap()).unwrap();
        let weights = fs::read(data::path(WEIGHTS)).unwrap();
        assert!(
            weights.starts_with(&write::fingerprint(&tasks, SETTINGS).to_le_bytes()),
            "{WEIGHTS} is stale: run `cargo run -p grille-train`"
        );
        assert!(weights.len() <= 3_000_000);
    }
}
