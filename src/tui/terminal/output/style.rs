//! The colours and attributes that text is written with, and the shortest way to change them.

use std::fmt::Write;

use ratatui::buffer::Cell;
use ratatui::style::Modifier;

use super::colour::TerminalColour;
use crate::tui::terminal::ColourDepth;

/// Each attribute, with the codes that turn it on and off.
const ATTRIBUTES: [(Modifier, u8, u8); 9] = [
    (Modifier::BOLD, 1, 22),
    (Modifier::DIM, 2, 22),
    (Modifier::ITALIC, 3, 23),
    (Modifier::UNDERLINED, 4, 24),
    (Modifier::SLOW_BLINK, 5, 25),
    (Modifier::RAPID_BLINK, 6, 25),
    (Modifier::REVERSED, 7, 27),
    (Modifier::HIDDEN, 8, 28),
    (Modifier::CROSSED_OUT, 9, 29),
];
const MARKS_SPACES: Modifier = Modifier::UNDERLINED
    .union(Modifier::REVERSED)
    .union(Modifier::CROSSED_OUT);
const FOREGROUND: u8 = 30;
const BACKGROUND: u8 = 40;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct CellStyle {
    pub foreground: TerminalColour,
    pub background: TerminalColour,
    pub attributes: Modifier,
}

impl CellStyle {
    pub const PLAIN: Self = Self {
        foreground: TerminalColour::Default,
        background: TerminalColour::Default,
        attributes: Modifier::empty(),
    };

    pub fn of(cell: &Cell, depth: ColourDepth) -> Self {
        let background = TerminalColour::nearest(cell.bg, depth);
        let mut foreground = TerminalColour::nearest(cell.fg, depth);
        // Two colours that fall on the same one would hide the text.
        if foreground == background && cell.fg != cell.bg {
            foreground = background.contrasting();
        }
        Self {
            foreground,
            background,
            attributes: cell.modifier,
        }
    }

    /// This style without whatever a space would not show.
    pub fn on_a_space(self) -> Self {
        if self.attributes.intersects(MARKS_SPACES) {
            self
        } else {
            Self {
                background: self.background,
                ..Self::PLAIN
            }
        }
    }

    /// Writes the one sequence that changes this style to another: by steps, or from a reset.
    pub fn change_to(self, next: Self, frame: &mut String) {
        frame.push_str("\x1b[");
        if next != Self::PLAIN {
            let start = frame.len();
            self.write_steps(next, frame);
            // Both ways are written, and the longer is taken out again.
            if self != Self::PLAIN {
                let middle = frame.len();
                frame.push_str("0;");
                Self::PLAIN.write_steps(next, frame);
                match middle - start <= frame.len() - middle {
                    true => frame.truncate(middle),
                    false => frame.replace_range(start..middle, ""),
                }
            }
            frame.truncate(frame.trim_end_matches(';').len());
        }
        frame.push('m');
    }

    /// Writes the codes that lead to `next`, each followed by a semicolon.
    fn write_steps(self, next: Self, codes: &mut String) {
        let mut held = self.attributes;
        for (attribute, _, off) in ATTRIBUTES {
            if (held - next.attributes).contains(attribute) {
                let _ = write!(codes, "{off};");
                // One code can end two attributes, as with bold and dim.
                let ended = ATTRIBUTES.iter().filter(|other| other.2 == off);
                ended.for_each(|other| held.remove(other.0));
            }
        }
        for (attribute, on, _) in ATTRIBUTES {
            if (next.attributes - held).contains(attribute) {
                let _ = write!(codes, "{on};");
            }
        }
        if self.foreground != next.foreground {
            next.foreground.write_codes(FOREGROUND, codes);
        }
        if self.background != next.background {
            next.background.write_codes(BACKGROUND, codes);
        }
    }
}
