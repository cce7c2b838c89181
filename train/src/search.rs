//! The parts of grille's search that read a text and apply the weights. They are compiled here from
//! grille's own files, so that the trainer builds in seconds and grille makes nothing public.
#![allow(dead_code, reason = "the rest serves the search")]

#[path = "../../src/search/language/mod.rs"]
pub mod language;

#[path = "../../src/search/model"]
pub mod model {
    pub mod features;
    pub mod vector;
    pub mod weights;
}
