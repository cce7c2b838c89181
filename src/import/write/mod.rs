//! Stage 5: writes the grid's file.

mod render;
mod save;

pub use render::render;
pub use save::save;
