//! Packs `data/` for embedding.
//!
//! Parsing the TOML at each launch would take longer than the rest of start-up together. So each
//! document is turned into JSON here, which the same serde types read many times faster.
//! The lexicon goes further, and is compiled by the code that search itself uses.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs};

use language::lexicon::{Lexicon, LexiconFile};

#[allow(dead_code, reason = "the rest serves the search")]
#[path = "src/search/language/mod.rs"]
mod language;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    println!("cargo::rerun-if-changed=data");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    for folder in sorted_paths(Path::new("data/grids"))? {
        pack(&folder, &join_documents(&folder)?, &out)?;
    }
    for folder in sorted_paths(Path::new("data"))? {
        if folder.ends_with("lexicon") {
            fs::write(
                out.join("lexicon.bin"),
                postcard::to_allocvec(&lexicon(&folder)?)?,
            )?;
        } else if folder.is_dir() && !folder.ends_with("grids") {
            pack(&folder, &list_documents(&folder)?, &out)?;
        }
    }
    Ok(())
}

/// Writes `value` as `NAME.json`, after the folder that it came from.
fn pack(folder: &Path, value: &toml::Value, out: &Path) -> Result<()> {
    let name = folder.file_name().ok_or("a data folder has no name")?;
    let json = serde_json::to_string(value)?;
    Ok(fs::write(out.join(name).with_extension("json"), json)?)
}

/// A grid: its files, joined into one document.
fn join_documents(folder: &Path) -> Result<toml::Value> {
    let mut document = String::new();
    for file in toml_files(folder)? {
        document += &fs::read_to_string(file)?;
        document.push('\n');
    }
    parse(&document, folder)
}

/// Any other folder: an array with a document for each file.
fn list_documents(folder: &Path) -> Result<toml::Value> {
    let parsed = toml_files(folder)?
        .into_iter()
        .map(|file| parse(&fs::read_to_string(&file)?, &file));
    Ok(toml::Value::Array(parsed.collect::<Result<_>>()?))
}

fn lexicon(folder: &Path) -> Result<Lexicon> {
    let (mut senses, mut topics) = (Vec::new(), Vec::new());
    for file in toml_files(folder)? {
        let source: LexiconFile = parse(&fs::read_to_string(&file)?, &file)?;
        if let Some(defect) = source.senses.iter().find_map(|sense| sense.defect()) {
            return Err(format!("{}: {defect:?}", file.display()).into());
        }
        senses.extend(source.senses);
        topics.extend(source.protocols);
    }
    Ok(Lexicon::compile(senses, topics))
}

fn parse<T: serde::de::DeserializeOwned>(document: &str, origin: &Path) -> Result<T> {
    toml::from_str(document).map_err(|error| format!("{}: {error}", origin.display()).into())
}

fn toml_files(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut files = sorted_paths(folder)?;
    files.retain(|file| file.extension().is_some_and(|ending| ending == "toml"));
    Ok(files)
}

fn sorted_paths(folder: &Path) -> Result<Vec<PathBuf>> {
    let entries = fs::read_dir(folder)?.map(|entry| Ok(entry?.path()));
    let mut paths = entries.collect::<Result<Vec<_>>>()?;
    paths.sort();
    Ok(paths)
}
