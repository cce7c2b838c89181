//! Matches the words of a query against the words of a grid, directly or through a lexicon.

pub mod accumulator;
pub mod engine;
pub mod expansion;
mod phrase;
