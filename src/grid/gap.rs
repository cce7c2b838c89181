//! What a copy of a grid is known to lack.

use serde::{Deserialize, Serialize};

use super::table::is_default;
use super::{Level, Mpds, Text};

/// A declared gap. An empty list stands for every protocol, level or number.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Gap {
    #[serde(default, skip_serializing_if = "is_default")]
    pub protocols: Vec<u8>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub levels: Vec<Level>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub numbers: Vec<u8>,
    pub notice: Text,
    /// What the absent entries are about, so that a search in words finds the gap.
    #[serde(default, skip_serializing_if = "is_default")]
    pub topics: Vec<Text>,
}

impl Gap {
    /// Whether `code`, if the grid lacks it, falls in this gap.
    pub fn covers(&self, code: Mpds) -> bool {
        admits(&self.protocols, code.protocol)
            && admits(&self.levels, code.level)
            && admits(&self.numbers, code.number)
    }

    /// Whether this gap is declared for `protocol` by name, at `level` if one is given.
    pub fn touches(&self, protocol: u8, level: Option<Level>) -> bool {
        self.protocols.contains(&protocol) && level.is_none_or(|level| admits(&self.levels, level))
    }
}

fn admits<T: PartialEq>(list: &[T], value: T) -> bool {
    list.is_empty() || list.contains(&value)
}
