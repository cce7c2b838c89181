//! Says why a result is listed: the letters that matched, and how each word was read.

pub mod details;
pub mod reasons;
pub mod word_cache;
