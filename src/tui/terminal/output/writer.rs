//! Writing a frame's bytes while tracking the terminal's cursor and style, so as to send neither twice.

use ratatui::layout::Position;

use super::glyph::Glyph;
use super::movement::{self, CursorStep};
use super::style::CellStyle;

/// The length of `ESC [ n C`. A shorter gap is cheaper to write again than to jump.
const JUMP_COST: usize = 4;

#[derive(Default)]
pub struct FrameWriter {
    frame: String,
    style: CellStyle,
    /// Column and row. Unknown after the last column, where terminals differ.
    cursor: Option<(usize, usize)>,
    cursor_visible: Option<bool>,
}

impl FrameWriter {
    pub fn start_frame(&mut self) {
        self.frame.clear();
    }

    pub fn frame(&self) -> &str {
        &self.frame
    }

    /// Brings the terminal from any state to a known one.
    pub fn clear_screen(&mut self) {
        self.frame.push_str("\x1b[m\x1b[H\x1b[J");
        self.style = CellStyle::PLAIN;
        self.cursor = Some((0, 0));
        self.cursor_visible = None;
    }

    /// Stops trusting the cursor and the style, which another program may have changed.
    pub fn reset(&mut self) {
        self.frame.push_str("\x1b[m");
        (self.style, self.cursor, self.cursor_visible) = (CellStyle::PLAIN, None, None);
    }

    /// Writes the first glyph of `rest`, which is the row from the cursor on.
    pub fn put(&mut self, rest: &[Glyph]) {
        let glyph = rest[0];
        if !glyph.suits(self.style) {
            // A space can often take the style of the word after it, which saves a change.
            let word = rest.iter().find(|glyph| glyph.character != ' ');
            let style = word
                .map(|word| word.style)
                .filter(|&style| glyph.suits(style));
            self.set_style(style.unwrap_or(glyph.style));
        }
        self.frame.push(glyph.character);
        self.frame.extend(glyph.mark);
        let width = usize::from(glyph.width);
        let cursor = self.cursor.filter(|_| width < rest.len());
        self.cursor = cursor.map(|(x, y)| (x + width, y));
    }

    pub fn erase_line(&mut self) {
        self.use_default_background();
        self.frame.push_str("\x1b[K");
    }

    pub fn erase(&mut self, count: usize) {
        self.use_default_background();
        CursorStep::Command(count, 'X').write(&mut self.frame);
    }

    /// Moves to column `x` of row `y`, whose glyphs before `x` are already on the screen.
    pub fn advance_to(&mut self, x: usize, y: usize, row: &[Glyph]) {
        let is_cheap = |glyph: &Glyph| glyph.is_one_byte() && glyph.suits(self.style);
        if let Some((from, _)) = self.cursor.filter(|cursor| cursor.1 == y)
            && let Some(gap) = row.get(from..x)
            && gap.len() < JUMP_COST
            && gap.iter().all(is_cheap)
        {
            self.frame.extend(gap.iter().map(|glyph| glyph.character));
            self.cursor = Some((x, y));
        } else {
            self.move_to(x, y);
        }
    }

    pub fn place_cursor(&mut self, position: Option<Position>) {
        if let Some(Position { x, y }) = position {
            self.move_to(x.into(), y.into());
        }
        let visible = position.is_some();
        if self.cursor_visible.replace(visible) != Some(visible) {
            let mode = if visible { "\x1b[?25h" } else { "\x1b[?25l" };
            self.frame.push_str(mode);
        }
    }

    fn move_to(&mut self, x: usize, y: usize) {
        let from = self.cursor.replace((x, y));
        for step in movement::shortest(from, (x, y)) {
            step.write(&mut self.frame);
        }
    }

    fn use_default_background(&mut self) {
        if !Glyph::BLANK.suits(self.style) {
            self.set_style(CellStyle::PLAIN);
        }
    }

    fn set_style(&mut self, style: CellStyle) {
        self.style.change_to(style, &mut self.frame);
        self.style = style;
    }
}
