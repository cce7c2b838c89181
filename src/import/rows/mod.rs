//! Stage 3: reads the rows under each header as entries.

pub mod assemble;
pub mod language;
pub mod like;
mod named;
mod record;
mod scale;
pub mod scan;
mod suffixes;
mod titles;
