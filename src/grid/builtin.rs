//! The grids that ship in the binary, packed from `data/grids/` by `build.rs`.

use super::Table;

macro_rules! packed {
    ($($id:literal),*) => {
        [$(($id, include_str!(concat!(env!("OUT_DIR"), "/", $id, ".json")))),*]
    };
}

const PACKED: &[(&str, &str)] = &packed!["quebec", "victoria", "us-fire", "samu"];

/// The main grid.
pub const DEFAULT: &str = PACKED[0].0;

pub fn ids() -> impl Iterator<Item = &'static str> {
    PACKED.iter().map(|&(id, _)| id)
}

/// Unpacks one grid; the others cost nothing until they are asked for.
pub fn table(id: &str) -> Option<Table> {
    let (_, json) = PACKED.iter().find(|(known, _)| *known == id)?;
    Some(serde_json::from_str(json).expect("the tests unpack every built-in grid"))
}
