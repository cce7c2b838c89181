//! Turns a file's bytes into sheets. The content tells the format; the file's name is never asked.

mod delimited;
mod ods;
pub mod sheet;
mod xlsx;

use std::io::{self, Cursor, Read};

use serde::Serialize;
use zip::ZipArchive;

use crate::error::{Error, Result};
use crate::text::{Text, import as say, plain};
use sheet::Sheet;

const MAX_UNPACKED: u64 = 64 * 1024 * 1024;
const MAX_PARTS: usize = 2_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(tag = "format", rename_all = "lowercase")]
pub enum FileFormat {
    Xlsx,
    Ods,
    Csv {
        encoding: &'static str,
        separator: char,
    },
}

impl FileFormat {
    pub fn text(self) -> Text {
        match self {
            Self::Xlsx => plain("xlsx"),
            Self::Ods => plain("ods"),
            Self::Csv {
                encoding,
                separator: '\t',
            } => say::delimited(encoding, &say::TAB),
            Self::Csv {
                encoding,
                separator,
            } => say::delimited(encoding, format!("\"{separator}\"")),
        }
    }
}

/// `judge` says how well a sheet's headers read, which settles a text file's separator.
pub fn sheets(bytes: &[u8], judge: impl Fn(&Sheet) -> usize) -> Result<(FileFormat, Vec<Sheet>)> {
    match bytes {
        [b'P', b'K', 3 | 5, 4 | 6, ..] => workbook(bytes),
        [0xd0, 0xcf, 0x11, 0xe0, ..] => Err((&say::OLD_EXCEL).into()),
        [b'%', b'P', b'D', b'F', ..] => Err((&say::NOT_A_SPREADSHEET).into()),
        _ => delimited::read(bytes, judge).map(|(source, sheet)| (source, vec![sheet])),
    }
}

fn workbook(bytes: &[u8]) -> Result<(FileFormat, Vec<Sheet>)> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    weigh(&mut archive)?;
    if let Ok(mut part) = archive.by_name("content.xml") {
        let mut content = String::new();
        part.read_to_string(&mut content).map_err(damaged)?;
        return Ok((FileFormat::Ods, ods::read(&content)?));
    }
    match archive.by_name("[Content_Types].xml").is_ok() {
        true => Ok((FileFormat::Xlsx, xlsx::read(bytes)?)),
        false => Err((&say::NOT_A_SPREADSHEET).into()),
    }
}

/// Unpacks every part into nothing, since the sizes that an archive declares may be false.
fn weigh(archive: &mut ZipArchive<Cursor<&[u8]>>) -> Result<()> {
    let too_large = || say::unpacks_too_large(MAX_UNPACKED >> 20, MAX_PARTS).into();
    if archive.len() > MAX_PARTS {
        return Err(too_large());
    }
    let mut left = MAX_UNPACKED;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        if part.size() > left {
            return Err(too_large());
        }
        let size = io::copy(&mut part.take(left + 1), &mut io::sink()).map_err(damaged)?;
        left = left.checked_sub(size).ok_or_else(too_large)?;
    }
    Ok(())
}

fn damaged(cause: impl std::fmt::Display) -> Error {
    say::damaged(cause).into()
}
