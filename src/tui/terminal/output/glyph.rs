//! Reducing a buffer's cells to what the terminal will show, so that equal looks compare equal.

use ratatui::buffer::Cell;
use unicode_normalization::UnicodeNormalization;
use unicode_width::UnicodeWidthChar;

use super::ascii;
use super::style::CellStyle;
use crate::tui::terminal::Capabilities;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Glyph {
    /// Never a control character.
    pub character: char,
    /// An accent that has no composed form.
    pub mark: Option<char>,
    pub width: u8,
    pub style: CellStyle,
}

impl Glyph {
    pub const BLANK: Self = Self {
        character: ' ',
        mark: None,
        width: 1,
        style: CellStyle::PLAIN,
    };
    /// A cell that may hold anything. It equals no glyph that is ever drawn.
    pub const UNKNOWN: Self = Self {
        character: '\0',
        ..Self::BLANK
    };
    /// The cell under the right half of a wide character.
    const COVERED: Self = Self {
        width: 0,
        ..Self::BLANK
    };

    fn space(style: CellStyle) -> Self {
        let style = style.on_a_space();
        Self {
            style,
            ..Self::BLANK
        }
    }

    fn new(symbol: &str, style: CellStyle, ascii: bool) -> Self {
        let (character, mark, width) = match simplify(symbol) {
            Some((character, ..)) if ascii => (ascii::stand_in(character), None, 1),
            Some(simple) => simple,
            None => (' ', None, 1),
        };
        if character == ' ' {
            return Self::space(style);
        }
        Self {
            character,
            mark,
            width,
            style,
        }
    }

    /// Whether this glyph looks right when written with `style`.
    pub fn suits(&self, style: CellStyle) -> bool {
        self.style == style || (self.character == ' ' && self.style == style.on_a_space())
    }

    pub fn is_one_byte(&self) -> bool {
        self.character.is_ascii() && self.mark.is_none() && self.width == 1
    }
}

/// Fills `row` with one glyph for each of `cells`.
pub fn convert(cells: &[Cell], capabilities: Capabilities, row: &mut Vec<Glyph>) {
    row.clear();
    let mut is_covered = false;
    // Finding the nearest colours is the costly part, so it is done once for a run of cells.
    for run in cells.chunk_by(|a, b| (a.fg, a.bg, a.modifier) == (b.fg, b.bg, b.modifier)) {
        let style = CellStyle::of(&run[0], capabilities.depth);
        let space = Glyph::space(style);
        row.extend(run.iter().map(|cell| {
            let glyph = match *cell.symbol().as_bytes() {
                _ if is_covered => Glyph::COVERED,
                [b' '] => space,
                [letter @ b'!'..=b'~'] => Glyph {
                    character: letter.into(),
                    style,
                    ..Glyph::BLANK
                },
                _ => Glyph::new(cell.symbol(), style, capabilities.ascii),
            };
            is_covered = glyph.width == 2;
            glyph
        }));
    }
    if let Some(overflowing) = row.last_mut().filter(|glyph| glyph.width == 2) {
        *overflowing = Glyph::space(overflowing.style);
    }
}

/// A symbol's first character, its accent and its width; `None` if it is nothing printable.
/// The rest of a cluster is dropped, because terminals disagree on the width of joined emoji.
fn simplify(symbol: &str) -> Option<(char, Option<char>, u8)> {
    let mut characters = symbol.chars();
    let (first, second) = match (characters.next()?, characters.next()) {
        (only, None) => (only, None),
        _ => {
            let mut composed = symbol.nfc();
            (composed.next()?, composed.next())
        }
    };
    let width = match first.width()? {
        _ if first.is_whitespace() => return None,
        1 => 1,
        2 => 2,
        _ => return None,
    };
    let is_accent = |mark: &char| ('\u{300}'..='\u{36f}').contains(mark);
    Some((first, second.filter(is_accent), width))
}
