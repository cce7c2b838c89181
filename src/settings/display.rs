//! The settings that say how the console looks.

use std::collections::BTreeMap;

use ratatui::style::Color;
use serde::Deserialize;

use crate::grid::Colour;

/// The `[display]` table of the settings.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Display {
    pub palette: Palette,
    pub characters: Characters,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Palette {
    #[default]
    Standard,
    ColourBlind,
    Monochrome,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Characters {
    /// ASCII where the locale is not UTF-8.
    #[default]
    Auto,
    Unicode,
    Ascii,
}

/// The shades that a centre prefers for the colours that the grids name.
pub type Shades = BTreeMap<Colour, Shade>;

/// A badge's background: `"#d70000"`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(try_from = "String")]
pub struct Shade(pub u8, pub u8, pub u8);

impl TryFrom<String> for Shade {
    type Error = String;

    fn try_from(hex: String) -> Result<Self, String> {
        match hex.trim().parse() {
            Ok(Color::Rgb(red, green, blue)) => Ok(Self(red, green, blue)),
            _ => Err(format!("\"{hex}\" ≠ \"#rrggbb\"")),
        }
    }
}
