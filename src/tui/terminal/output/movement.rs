//! The shortest way to move the terminal's cursor.

use std::cmp::{Ordering, min_by_key};
use std::fmt::Write;

/// A part of a move. Its length is known without writing it, so that ways can be compared cheaply.
#[derive(Clone, Copy)]
pub enum Step {
    /// A control character, this many times.
    Repeat(usize, char),
    /// A control sequence, by its count and its last letter. A count of 1 is left out.
    Command(usize, char),
    /// A jump to a column and a row, counted from 1.
    Jump(usize, usize),
}

impl Step {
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
pub fn shortest(from: Option<(usize, usize)>, (x, y): (usize, usize)) -> [Step; 3] {
    let jump = match x {
        0 => Step::Command(y + 1, 'H'),
        _ => Step::Jump(x + 1, y + 1),
    };
    let absolute = [jump, Step::NONE, Step::NONE];
    let Some((from_x, from_y)) = from else {
        return absolute;
    };
    let vertical = vertical(from_y, y);
    let direct = [vertical, horizontal(from_x, x), Step::NONE];
    let by_margin = [vertical, Step::Repeat(1, '\r'), horizontal(0, x)];
    let len = |steps: &[Step; 3]| steps.iter().map(Step::len).sum::<usize>();
    min_by_key(absolute, min_by_key(direct, by_margin, len), len)
}

fn horizontal(from: usize, to: usize) -> Step {
    let count = from.abs_diff(to);
    match to.cmp(&from) {
        Ordering::Greater => Step::Command(count, 'C'),
        Ordering::Less => shorter(Step::Command(count, 'D'), Step::Repeat(count, '\x08')),
        Ordering::Equal => Step::NONE,
    }
}

/// In raw mode a line feed keeps the column.
fn vertical(from: usize, to: usize) -> Step {
    match to.checked_sub(from) {
        Some(down) => shorter(Step::Command(down, 'B'), Step::Repeat(down, '\n')),
        None => Step::Command(from - to, 'A'),
    }
}

fn shorter(first: Step, second: Step) -> Step {
    min_by_key(first, second, Step::len)
}
