//! Text files: finds their encoding, then reads them as JSON or as separated values.

mod delimited;
mod json;
mod utf7;

use std::io::{BufRead, BufReader, Read};

use encoding_rs_io::DecodeReaderBytesBuilder;

use super::event::{FileFormat, ReadLimits, Sink, unreadable};
use super::sheet::Sheet;
use crate::error::Result;
use crate::files;
use crate::text::import as say;

pub fn read(
    file: &mut dyn Read,
    limits: ReadLimits,
    score: &dyn Fn(&Sheet) -> usize,
    sink: Sink,
) -> Result<FileFormat> {
    let mut head = Vec::new();
    let taken = file.take(limits.chunk).read_to_end(&mut head);
    let is_whole = (taken.map_err(unreadable)? as u64) < limits.chunk;
    let (start, encoding) = files::decode(&head);
    let mut decoder = DecodeReaderBytesBuilder::new();
    decoder.encoding(Some(encoding)).strip_bom(true);
    let mut input: Box<dyn BufRead> = match is_whole {
        true => Box::new(start.trim_end_matches(['\x1a', '\0']).as_bytes()),
        false => Box::new(BufReader::new(decoder.build(head.chain(file)))),
    };
    if json::starts(&start) {
        return json::read(&mut input, sink).map(|()| FileFormat::Json);
    }
    let opening = start.trim_start().get(..5).map(str::to_lowercase);
    if let Some("<?xml" | "<html" | "<!doc" | "<tabl") = opening.as_deref() {
        return Err((&say::MARKUP).into());
    }
    let is_utf7 = utf7::is_utf7(&start);
    let mut next_chunk = || {
        let text = whole_lines(&mut input, limits.chunk)?;
        let text = if is_utf7 { utf7::decode(&text) } else { text };
        Ok(text.replace("\r\n", "\n").replace('\r', "\n"))
    };
    let encoding = if is_utf7 { "UTF-7" } else { encoding.name() };
    Ok(match delimited::read(&mut next_chunk, score, sink)? {
        Some(separator) => FileFormat::Csv {
            encoding,
            separator,
        },
        None => FileFormat::List { encoding },
    })
}

/// The next `size` bytes, and the rest of their last line.
fn whole_lines(input: &mut dyn BufRead, size: u64) -> Result<String> {
    let mut bytes = Vec::new();
    (input.take(size).read_to_end(&mut bytes))
        .and_then(|_| input.take(size).read_until(b'\n', &mut bytes))
        .map_err(unreadable)?;
    let text = String::from_utf8_lossy(&bytes);
    let text = text.trim_end_matches(['\x1a', '\0']);
    match text.contains('\0') {
        true => Err(say::null_bytes(&say::NOT_A_SPREADSHEET).into()),
        false => Ok(text.to_owned()),
    }
}
