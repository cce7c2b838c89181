//! The shortest way to move the terminal's cursor.

use std::cmp::{Ordering, min_by_key};
use std::fmt::Write;

/// A part of a move. Its length is known without writing it, so that ways can be compared cheaply.
#[derive(Clone, Copy)]
pub enum CursorStep {
    /// A control character, this many times.
    Repeat(usize, char),
    /// A control sequence, by its count and its last letter. A count of 1 is left out.
    Command(usize, char),
    /// A jump to a column and a row, counted from 1.
    Jump(usize, usize),
}

impl CursorStep {
    const NONE: Self = Self::Repeat(0, ' ');

    pub fn write(self, frame: &mut String) {
        let _ = match self {
            Self::Repeat(count, control) => (0..count).try_for_each(|_| frame.write_char(control)),
            Self::Command(1, letter) => write!(frame, "\x1b[{letter}"),
            Self::Command(count, letter) => write!(frame, "\x1b[{count}{letter}"),
            Self::Jump(column, 1) => write!(frame, "\x1b[;{column}H"),
            Self::Jump(column, row) => write!(frame, "\x1b[{row};{column}H"),
        };
    }

    fn len(&self) -> usize {
        let digits = |count: usize| match count {
            0 | 1 => 0,
            _ => count.ilog10() as usize + 1,
        };
        match *self {
            Self::Repeat(count, _) => count,
            Self::Command(count, _) => "\x1b[C".len() + digits(count),
            Self::Jump(column, row) => "\x1b[;H".len() + digits(column) + digits(row),
        }
    }
}

/// The steps to a column and a row, counted from 0. `from` is `None` if the cursor may be anywhere.
pub fn shortest(from: Option<(usize, usize)>, (x, y): (usize, usize)) -> [CursorStep; 3] {
    let jump = match x {
        0 => CursorStep::Command(y + 1, 'H'),
        _ => CursorStep::Jump(x + 1, y + 1),
    };
    let absolute = [jump, CursorStep::NONE, CursorStep::NONE];
    let Some((from_x, from_y)) = from else {
        return absolute;
    };
    let vertical = vertical(from_y, y);
    let direct = [vertical, horizontal(from_x, x), CursorStep::NONE];
    let by_margin = [vertical, CursorStep::Repeat(1, '\r'), horizontal(0, x)];
    let len = |steps: &[CursorStep; 3]| steps.iter().map(CursorStep::len).sum::<usize>();
    min_by_key(absolute, min_by_key(direct, by_margin, len), len)
}

fn horizontal(from: usize, to: usize) -> CursorStep {
    let count = from.abs_diff(to);
    match to.cmp(&from) {
        Ordering::Greater => CursorStep::Command(count, 'C'),
        Ordering::Less => shorter(
            CursorStep::Command(count, 'D'),
            CursorStep::Repeat(count, '\x08'),
        ),
        Ordering::Equal => CursorStep::NONE,
    }
}

/// In raw mode a line feed keeps the column.
fn vertical(from: usize, to: usize) -> CursorStep {
    match to.checked_sub(from) {
        Some(down) => shorter(
            CursorStep::Command(down, 'B'),
            CursorStep::Repeat(down, '\n'),
        ),
        None => CursorStep::Command(from - to, 'A'),
    }
}

fn shorter(first: CursorStep, second: CursorStep) -> CursorStep {
    min_by_key(first, second, CursorStep::len)
}
