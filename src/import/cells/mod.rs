//! Stage 1: reads a file's cells. The format is told from the content, never from the file's name.
//!
//! Each format's reader sends [`CellEvent`]s. An import collects them into [`Sheet`]s, while a call
//! log is counted as they go by.

mod clean;
mod collect;
mod event;
mod sheet;
mod text;
mod workbook;

use std::io::{Cursor, Read, Seek};

pub use clean::clean;
pub use collect::SheetBuilder;
pub use event::{CellEvent, CellKind, FileFormat, ReadLimits, SheetForm};
pub use sheet::{Cell, Line, Location, Sheet, column_named, letters};

use crate::error::Result;
use crate::text::import as say;
use event::{Sink, unreadable};

pub const MAX_BYTES: u64 = 16 << 20;

/// Reads a whole file. `score` says how well a sheet reads, which settles a text's separator.
pub fn sheets(bytes: &[u8], score: &dyn Fn(&Sheet) -> usize) -> Result<(FileFormat, Vec<Sheet>)> {
    let limits = ReadLimits {
        chunk: MAX_BYTES + 1,
        unpacked: 64 << 20,
    };
    let mut builder = SheetBuilder::strict();
    let format = stream(Cursor::new(bytes), limits, score, &mut |it| builder.add(it))?;
    Ok((format, builder.finish()?))
}

/// Sends a file's cells to `sink`, one at a time.
pub fn stream(
    mut file: impl Read + Seek,
    limits: ReadLimits,
    score: &dyn Fn(&Sheet) -> usize,
    sink: Sink,
) -> Result<FileFormat> {
    let mut signature = Vec::new();
    let start = file.by_ref().take(4).read_to_end(&mut signature);
    start.and_then(|_| file.rewind()).map_err(unreadable)?;
    match signature[..] {
        [b'P', b'K', 3 | 5, 4 | 6] => workbook::read_zipped(file, limits, sink),
        [0xd0, 0xcf, 0x11, 0xe0] => workbook::read_xls(file, limits, sink),
        [b'%', b'P', b'D', b'F'] => Err((&say::NOT_A_SPREADSHEET).into()),
        _ => text::read(&mut file, limits, score, sink),
    }
}
