//! Turning each frame into the fewest bytes that change the screen into it.

mod ascii;
mod colour;
mod glyph;
mod movement;
mod style;
#[cfg(test)]
mod tests;
mod writer;

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};

use super::Capabilities;
use glyph::Glyph;
use writer::FrameWriter;

/// More blanks than this are shorter as an erase to the end of the line.
const ERASE_LINE_COST: usize = 3;
/// More blanks than this are shorter as an erase and a move past them.
const ERASE_RUN_COST: usize = 8;

pub struct Painter {
    capabilities: Capabilities,
    writer: FrameWriter,
    /// The area of `shown`, or `None` if the screen may hold anything.
    area: Option<Rect>,
    shown: Vec<Glyph>,
    /// Whether the next frame writes every cell, whatever `shown` says.
    rewrites: bool,
    /// The row being painted, kept for its allocation.
    row: Vec<Glyph>,
}

impl Painter {
    pub fn new(capabilities: Capabilities) -> Self {
        Self {
            capabilities,
            writer: FrameWriter::default(),
            area: None,
            shown: Vec::new(),
            rewrites: false,
            row: Vec::new(),
        }
    }

    /// Stops trusting what is on the screen.
    pub fn forget(&mut self) {
        self.area = None;
    }

    /// Makes the next frame write every cell again, in place. With no clearing, nothing flickers.
    pub fn rewrite(&mut self) {
        self.rewrites = true;
    }

    /// What to send for the screen to show `buffer`; nothing if it already does.
    pub fn paint(&mut self, buffer: &Buffer, cursor: Option<Position>) -> &str {
        let area = buffer.area;
        if area.is_empty() {
            self.forget();
            return "";
        }
        self.writer.start_frame();
        let rewrites = std::mem::take(&mut self.rewrites);
        if self.area.replace(area) != Some(area) {
            self.writer.clear_screen();
            self.shown = vec![Glyph::BLANK; buffer.content.len()];
        } else if rewrites {
            self.writer.reset();
            self.shown.fill(Glyph::UNKNOWN);
        }
        let width = usize::from(area.width);
        let rows = buffer
            .content
            .chunks(width)
            .zip(self.shown.chunks_mut(width));
        for (y, (cells, shown)) in rows.enumerate() {
            glyph::convert(cells, self.capabilities, &mut self.row);
            paint_row(&mut self.writer, y, shown, &self.row);
            shown.copy_from_slice(&self.row);
        }
        let cursor = cursor.filter(|&position| area.contains(position));
        self.writer.place_cursor(cursor);
        self.writer.frame()
    }
}

fn paint_row(writer: &mut FrameWriter, y: usize, old: &[Glyph], new: &[Glyph]) {
    let mut x = 0;
    while x < new.len() {
        if old[x] == new[x] {
            x += 1;
            continue;
        }
        writer.advance_to(x, y, new);
        x += erase(writer, &old[x..], &new[x..]).unwrap_or_else(|| {
            writer.put(&new[x..]);
            usize::from(new[x].width.max(1))
        });
    }
}

/// Erases the blanks that `new` starts with, if that is shorter than writing them, and counts them.
/// Only blanks on the default background are erased: terminals disagree on erasing in colour.
fn erase(writer: &mut FrameWriter, old: &[Glyph], new: &[Glyph]) -> Option<usize> {
    if new[0].character != ' ' {
        return None;
    }
    let blanks = new.iter().take_while(|&&it| it == Glyph::BLANK).count();
    let to_erase = 1 + old[..blanks].iter().rposition(|&it| it != Glyph::BLANK)?;
    if blanks == new.len() && to_erase > ERASE_LINE_COST {
        writer.erase_line();
    } else if to_erase > ERASE_RUN_COST {
        writer.erase(to_erase);
    } else {
        return None;
    }
    Some(blanks)
}
