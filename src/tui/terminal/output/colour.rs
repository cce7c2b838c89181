//! Bringing any colour within what the terminal has.

use std::fmt::Write;

use ratatui::style::Color;

use crate::tui::terminal::ColourDepth;

type Rgb = [u8; 3];

/// The sixteen colours in the terminal's order, with xterm's values for them.
const NAMED: [(Color, Rgb); 16] = [
    (Color::Black, [0, 0, 0]),
    (Color::Red, [205, 0, 0]),
    (Color::Green, [0, 205, 0]),
    (Color::Yellow, [205, 205, 0]),
    (Color::Blue, [0, 0, 238]),
    (Color::Magenta, [205, 0, 205]),
    (Color::Cyan, [0, 205, 205]),
    (Color::Gray, [229, 229, 229]),
    (Color::DarkGray, [127, 127, 127]),
    (Color::LightRed, [255, 0, 0]),
    (Color::LightGreen, [0, 255, 0]),
    (Color::LightYellow, [255, 255, 0]),
    (Color::LightBlue, [92, 92, 255]),
    (Color::LightMagenta, [255, 0, 255]),
    (Color::LightCyan, [0, 255, 255]),
    (Color::White, [255, 255, 255]),
];
/// Black, the two greys and white.
const NEUTRALS: [u8; 4] = [0, 7, 8, 15];
/// Channels further apart than this make a hue, which must not turn grey: hues carry priorities.
const HUE_SPREAD: u8 = 64;
/// After the named colours come a 6×6×6 cube with these levels, then 24 greys.
const CUBE_LEVELS: [u8; 6] = [0, 95, 135, 175, 215, 255];
const CUBE_START: u8 = 16;
const GREYS_START: u8 = 232;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum TerminalColour {
    #[default]
    Default,
    Indexed(u8),
    Rgb(Rgb),
}

impl TerminalColour {
    pub fn nearest(colour: Color, depth: ColourDepth) -> Self {
        match (colour, depth) {
            (Color::Reset, _) | (_, ColourDepth::Mono) => Self::Default,
            (Color::Rgb(r, g, b), ColourDepth::TrueColour) => Self::Rgb([r, g, b]),
            (Color::Rgb(r, g, b), ColourDepth::Ansi256) => nearest_of_256([r, g, b]),
            (Color::Rgb(r, g, b), ColourDepth::Ansi8 | ColourDepth::Ansi16) => {
                nearest_of_16([r, g, b])
            }
            (Color::Indexed(index @ CUBE_START..), ColourDepth::Ansi8 | ColourDepth::Ansi16) => {
                nearest_of_16(rgb(index))
            }
            (Color::Indexed(index), _) => Self::Indexed(index),
            (named, _) => (0..)
                .zip(NAMED)
                .find(|(_, entry)| entry.0 == named)
                .map_or(Self::Default, |(index, _)| Self::Indexed(index)),
        }
    }

    /// Black or white, whichever reads better on this colour.
    pub fn contrasting(self) -> Self {
        let [r, g, b] = match self {
            Self::Default => return self,
            Self::Indexed(index) => rgb(index).map(u32::from),
            Self::Rgb(rgb) => rgb.map(u32::from),
        };
        let luma = (3 * r + 6 * g + b) / 10;
        Self::Indexed(if luma > 120 { 0 } else { 15 })
    }

    /// Writes the SGR codes and a semicolon. `base` is 30 for the foreground, 40 for the background.
    pub fn write_codes(self, base: u8, codes: &mut String) {
        let _ = match self {
            Self::Default => write!(codes, "{};", base + 9),
            Self::Indexed(index @ 0..8) => write!(codes, "{};", base + index),
            Self::Indexed(index @ 8..16) => write!(codes, "{};", base + 60 + (index - 8)),
            Self::Indexed(index) => write!(codes, "{};5;{index};", base + 8),
            Self::Rgb([r, g, b]) => write!(codes, "{};2;{r};{g};{b};", base + 8),
        };
    }
}

fn nearest_of_16(target: Rgb) -> TerminalColour {
    let [r, g, b] = target;
    let is_neutral = r.max(g).max(b) - r.min(g).min(b) <= HUE_SPREAD;
    let candidates = (0..CUBE_START).filter(|index| NEUTRALS.contains(index) == is_neutral);
    closest(target, candidates)
}

/// The named colours are left out, since every theme changes them.
fn nearest_of_256(target: Rgb) -> TerminalColour {
    let [r, g, b] = target.map(|channel| {
        let level = (0..6_u8).min_by_key(|&l| CUBE_LEVELS[usize::from(l)].abs_diff(channel));
        level.unwrap_or(0)
    });
    let in_cube = CUBE_START + 36 * r + 6 * g + b;
    closest(target, (GREYS_START..=u8::MAX).chain([in_cube]))
}

fn closest(target: Rgb, candidates: impl Iterator<Item = u8>) -> TerminalColour {
    let distance = |&index: &u8| -> u32 {
        let channels = rgb(index).into_iter().zip(target);
        channels.map(|(a, b)| u32::from(a.abs_diff(b)).pow(2)).sum()
    };
    candidates
        .min_by_key(distance)
        .map_or(TerminalColour::Default, TerminalColour::Indexed)
}

fn rgb(index: u8) -> Rgb {
    match index {
        ..CUBE_START => NAMED[usize::from(index)].1,
        CUBE_START..GREYS_START => {
            let place = usize::from(index - CUBE_START);
            [place / 36, place / 6 % 6, place % 6].map(|level| CUBE_LEVELS[level])
        }
        GREYS_START.. => [8 + 10 * (index - GREYS_START); 3],
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn colours_degrade_to_the_depth() {
        for (colour, depth, expected) in [
            (Color::Red, ColourDepth::TrueColour, "31;"),
            (Color::White, ColourDepth::Ansi256, "97;"),
            (Color::Indexed(9), ColourDepth::Ansi16, "91;"),
            (Color::Rgb(1, 2, 3), ColourDepth::TrueColour, "38;2;1;2;3;"),
            (Color::Rgb(255, 135, 0), ColourDepth::Ansi256, "38;5;208;"),
            (Color::Rgb(120, 118, 119), ColourDepth::Ansi256, "38;5;243;"),
            (Color::Rgb(190, 30, 30), ColourDepth::Ansi16, "31;"),
            (Color::Rgb(80, 160, 90), ColourDepth::Ansi16, "32;"),
            (Color::Indexed(244), ColourDepth::Ansi16, "90;"),
            (Color::Red, ColourDepth::Mono, "39;"),
        ] {
            let mut codes = String::new();
            TerminalColour::nearest(colour, depth).write_codes(30, &mut codes);
            assert_eq!(codes, expected, "{colour:?} in {depth:?}");
        }
    }
}
