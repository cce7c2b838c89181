//! Reads the files that users supply, in any usual encoding, and describes their faults.

use std::fs::File;
use std::io::{self, Read};
use std::ops::Range;
use std::path::{Path, PathBuf};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use serde::Deserialize;
use serde::de::DeserializeOwned;

use crate::error::{Error, Result};
use crate::text::{self, PhraseArgument, files as say};

/// An error that names `path`.
pub fn fault(path: &Path, cause: impl PhraseArgument) -> Error {
    say::in_file(path.display(), cause).into()
}

pub fn io_fault(path: &Path, error: &io::Error) -> Error {
    fault(path, say::io_error(error))
}

/// Whether anything exists at `path`. A file that cannot be examined, or a broken link, counts, so
/// that reading it reports the fault instead of silently skipping the file.
pub fn is_present(path: &Path) -> bool {
    !(path.symlink_metadata()).is_err_and(|error| {
        matches!(
            error.kind(),
            io::ErrorKind::NotFound | io::ErrorKind::NotADirectory
        )
    })
}

/// Opens a regular file. A pipe or a device could make its reader wait for ever.
pub fn open(path: &Path) -> Result<File> {
    let io = |error| io_fault(path, &error);
    match path.metadata().map_err(io)?.is_file() {
        true => File::open(path).map_err(io),
        false => Err(fault(path, &say::NOT_A_FILE)),
    }
}

/// Reads a regular file of at most `limit` bytes.
pub fn read(path: &Path, limit: u64) -> Result<Vec<u8>> {
    let (file, io) = (open(path)?, |error| io_fault(path, &error));
    if file.metadata().map_err(io)?.len() > limit {
        return Err(fault(path, say::too_large(limit)));
    }
    let mut bytes = Vec::new();
    file.take(limit).read_to_end(&mut bytes).map_err(io)?;
    Ok(bytes)
}

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark, or else Windows-1252.
pub fn decode(bytes: &[u8]) -> (String, &'static Encoding) {
    let guess = match bytes {
        [first, 0, ..] if *first != 0 => UTF_16LE,
        [0, second, ..] if *second != 0 => UTF_16BE,
        _ if str::from_utf8(bytes).is_ok() => UTF_8,
        _ if is_mostly_utf8(bytes) => return (decode_mixed(bytes), UTF_8),
        _ => WINDOWS_1252,
    };
    let (text, encoding, _) = guess.decode(bytes);
    (text.into_owned(), encoding)
}

/// Whether `bytes` are UTF-8 with a few invalid bytes, as after an edit in an old editor.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let strays: usize = bytes.utf8_chunks().map(|it| it.invalid().len()).sum();
    let valid = bytes.utf8_chunks().flat_map(|it| it.valid().chars());
    Encoding::for_bom(bytes).map_or_else(
        || valid.filter(|c| !c.is_ascii()).count() > strays,
        |(marked, _)| marked == UTF_8,
    )
}

/// Reads UTF-8, and the stray bytes in it as Windows-1252.
fn decode_mixed(bytes: &[u8]) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        text += &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0;
    }
    text.trim_start_matches('\u{feff}').to_owned()
}

/// A TOML file, kept whole so that a fault can be traced to its line.
pub struct Document {
    path: PathBuf,
    source: String,
}

impl Document {
    pub fn read(path: &Path, limit: u64) -> Result<Self> {
        let (source, _) = decode(&read(path, limit)?);
        if source.contains('\0') {
            return Err(fault(path, &say::NOT_TEXT));
        }
        Ok(Self::new(path, &source))
    }

    pub fn new(path: &Path, source: &str) -> Self {
        // Old Macs end lines with a lone CR, and DOS editors end files with Ctrl-Z.
        let source = source.trim_end_matches('\x1a').replace("\r\n", "\n");
        Self {
            path: path.to_owned(),
            source: source.replace('\r', "\n"),
        }
    }

    pub fn source(&self) -> &str {
        &self.source
    }

    pub fn parse<T: DeserializeOwned>(&self) -> Result<T> {
        toml::from_str(&self.source).map_err(|error: toml::de::Error| {
            let cause = explain(error.message());
            match error.span() {
                Some(span) => self.fault_at(span, cause),
                None => fault(&self.path, cause),
            }
        })
    }

    /// Like [`Self::parse`], but first refuses a `format` newer than `known`, whose keys would
    /// otherwise be reported as mistakes.
    pub fn parse_versioned<T: DeserializeOwned>(&self, known: u32) -> Result<T> {
        #[derive(Deserialize)]
        struct Version {
            format: Option<u32>,
        }
        match self.parse::<Version>()?.format {
            Some(found) if found > known => Err(fault(&self.path, say::newer_format(found, known))),
            _ => self.parse(),
        }
    }

    /// An error that names the line on which `span`, from `toml::Spanned`, starts.
    pub fn fault_at(&self, span: Range<usize>, cause: impl PhraseArgument) -> Error {
        let before = self.source.bytes().take(span.start);
        let line = before.filter(|&byte| byte == b'\n').count() + 1;
        say::at_line(self.path.display(), line, cause).into()
    }
}

/// Rewords serde's message, which quotes the wrong word and then the choices, in backticks.
fn explain(message: &str) -> text::Text {
    let quoted: Vec<_> = message.split('`').skip(1).step_by(2).collect();
    match quoted.split_first() {
        Some((key, choices)) if message.starts_with("unknown field") => {
            say::with_suggestion(say::unknown_key(key), key, choices)
        }
        Some((value, choices)) if message.starts_with("unknown variant") => {
            say::with_suggestion(say::unknown_value(value), value, choices)
        }
        Some((key, _)) if message.starts_with("missing field") => say::missing_key(key),
        _ => say::bad_toml(message.trim()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decodes_what_editors_save() {
        let utf16 =
            |bytes: fn(u16) -> [u8; 2]| "été".encode_utf16().flat_map(bytes).collect::<Vec<_>>();
        for bytes in [
            "été".as_bytes(),
            "\u{feff}été".as_bytes(),
            b"\xe9t\xe9",
            &utf16(u16::to_le_bytes),
            &utf16(u16::to_be_bytes),
            &[&[0xff, 0xfe], utf16(u16::to_le_bytes).as_slice()].concat(),
        ] {
            assert_eq!(decode(bytes).0, "été", "{bytes:?}");
        }
        assert_eq!(decode(b"\xc3\xa9t\xc3\xa9 \xe0").0, "été à");
    }

    #[test]
    fn a_newer_format_is_refused_as_such() {
        let document = Document::new(Path::new("x.toml"), "format = 2\nnew_key = 1");
        let Error(fault) = document.parse_versioned::<text::Text>(1).unwrap_err();
        assert!(
            fault
                .en
                .starts_with("x.toml: format 2 comes from a newer grille")
        );
    }
}
