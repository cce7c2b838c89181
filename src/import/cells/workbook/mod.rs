//! Workbooks: .xlsx, .xls and .ods.
//!
//! They are read here because the usual crate, calamine, gives a cell's value without saying
//! which of its words are struck through, or whether its row is hidden.

mod archive;
mod biff;
mod excel;
mod ods;
mod xls;
mod xlsx;
mod xlsx_styles;

use std::io::{Read, Seek};

pub use xls::read as read_xls;

use super::event::{FileFormat, ReadLimits, Sink};
use crate::error::Result;
use crate::text::import as say;
use archive::Archive;

pub fn read_zipped(file: impl Read + Seek, limits: ReadLimits, sink: Sink) -> Result<FileFormat> {
    let mut archive = Archive::open(file, limits.unpacked)?;
    if archive.has("content.xml") {
        ods::read(&mut archive, sink).map(|()| FileFormat::Ods)
    } else if archive.has(xlsx::WORKBOOK) {
        xlsx::read(&mut archive, sink).map(|()| FileFormat::Xlsx)
    } else {
        Err((&say::NOT_A_SPREADSHEET).into())
    }
}
