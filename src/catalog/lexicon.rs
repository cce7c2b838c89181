//! A centre's own search terms: `lexicon.toml`, in the settings folders.

use std::path::Path;

use toml::Spanned;

use crate::error::Result;
use crate::files::{self, Document};
use crate::search::lexicon::{FORMAT, LexiconFile, WrittenSense};
use crate::settings::Places;
use crate::text::search as say;

const FILE: &str = "lexicon.toml";
/// Larger than the built-in lexicon. The file is compiled at each launch.
const MAX_BYTES: u64 = 256 * 1024;

/// The user's senses, then those for everyone on the server.
pub fn senses(places: &Places) -> Result<Vec<WrittenSense>> {
    let mut senses = Vec::new();
    for path in places.present(FILE).iter().rev() {
        senses.extend(read(path)?);
    }
    Ok(senses)
}

fn read(path: &Path) -> Result<Vec<WrittenSense>> {
    let document = Document::read(path, MAX_BYTES)?;
    let source: LexiconFile<Spanned<WrittenSense>> = document.parse_versioned(FORMAT)?;
    if !source.protocols.is_empty() {
        return Err(files::fault(path, &say::PROTOCOL_OUTSIDE_SENSE));
    }
    let checked = |sense: Spanned<WrittenSense>| match sense.get_ref().defect() {
        Some(defect) => Err(document.fault_at(sense.span(), say::defect(&defect))),
        None => Ok(sense.into_inner()),
    };
    source.senses.into_iter().map(checked).collect()
}
