//! French and English as search reads them, knowing nothing of grids.
//!
//! Queries, descriptors and lexicon terms all go through [`tokens`], so they agree on what a word
//! is. `build.rs` includes this module to compile the built-in lexicon, so it uses nothing else of
//! the crate.

mod figure;
pub mod fold;
pub mod lexicon;
pub mod lists;
pub mod negation;
mod packed;
pub mod range;
pub mod scanner;
mod shorthand;
pub mod sound;
pub mod stem;
pub mod threat;
pub mod token;
pub mod vocabulary;

use token::Token;

/// The words and figures of `text`, each with its polarity.
pub fn tokens(text: &str) -> Vec<Token> {
    interpret(scanner::scan(text))
}

/// Finds the figures, denials and alternatives among scanned tokens, and drops the punctuation.
pub fn interpret(scanned: Vec<Token>) -> Vec<Token> {
    let mut tokens = figure::gather(scanned);
    negation::set_polarities(&mut tokens);
    scanner::number_alternatives(&mut tokens);
    tokens.retain(|token| token.kind != token::Kind::Sign);
    tokens
}
