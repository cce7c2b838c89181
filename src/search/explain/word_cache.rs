//! Remembers the words of the texts that were shown lately.
//!
//! Highlighting needs the words of every line at every key, and most lines stay from key to key.

use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashMap;

use crate::search::language::stem::stem;
use crate::search::language::token::Token;
use crate::search::language::tokens;

/// A few screens of titles and descriptors. Past this, the cache starts afresh.
const CAPACITY: usize = 128;

#[derive(Debug)]
pub struct StemmedToken {
    pub token: Token,
    pub stem: String,
}

#[derive(Debug, Default)]
pub struct WordCache(Mutex<FxHashMap<String, Arc<[StemmedToken]>>>);

impl WordCache {
    pub fn words(&self, text: &str) -> Arc<[StemmedToken]> {
        let mut cache = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(words) = cache.get(text) {
            return words.clone();
        }
        if cache.len() == CAPACITY {
            cache.clear();
        }
        let stemmed = tokens(text).into_iter().map(|token| StemmedToken {
            stem: stem(&token.folded),
            token,
        });
        let words: Arc<[_]> = stemmed.collect();
        cache.insert(text.to_owned(), words.clone());
        words
    }
}
