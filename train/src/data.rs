//! Reads the files under `data/` that the model learns from.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use serde::Deserialize;
use serde::de::DeserializeOwned;

use crate::Result;
use crate::search::language::lexicon::{LexiconFile, WrittenSense};

/// A path in the repository.
pub fn path(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("..")
        .join(relative)
}

/// A line of the corpus.
#[derive(Clone)]
pub struct Utterance {
    pub text: String,
    /// Determinants or protocols of Québec's grid, best first.
    pub labels: Vec<String>,
}

#[derive(Clone, Default, Deserialize)]
#[serde(default)]
pub struct Text {
    pub fr: String,
    pub en: String,
}

/// As much of a grid's file as training needs.
#[derive(Default, Deserialize)]
#[serde(default)]
pub struct GridFile {
    pub protocol: Vec<Protocol>,
    pub gap: Vec<Gap>,
    pub priority: Vec<Priority>,
    pub transfers: Text,
}

#[derive(Deserialize)]
pub struct Protocol {
    pub id: String,
    #[serde(default)]
    pub title: Text,
    #[serde(default)]
    pub determinant: Vec<Determinant>,
}

#[derive(Deserialize)]
pub struct Determinant {
    pub code: String,
    #[serde(flatten)]
    pub wording: Text,
    #[serde(default)]
    pub examples: Text,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Gap {
    pub protocols: Vec<u8>,
    pub levels: Vec<String>,
    pub topics: Vec<Text>,
}

#[derive(Deserialize)]
pub struct Priority {
    pub id: String,
    pub name: Text,
    #[serde(default)]
    pub transfer: bool,
}

/// For each Québec code: by grid, then by relation, the codes that match it.
pub type Equivalents = BTreeMap<String, BTreeMap<String, BTreeMap<String, Vec<String>>>>;

/// A file of `data/equivalents/`.
#[derive(Deserialize)]
struct EquivalentsFile {
    entries: Equivalents,
}

/// `data/corpus/absent.toml`: the determinants that the corpus has and Québec's copy lacks.
#[derive(Deserialize)]
pub struct AbsentFile {
    pub protocol: Vec<Protocol>,
    entries: Equivalents,
}

pub fn corpus() -> Result<Vec<Utterance>> {
    let mut utterances = Vec::new();
    for file in files("data/corpus", "tsv")? {
        for (line, number) in fs::read_to_string(&file)?.lines().zip(1..).skip(1) {
            let [_lang, text, labels] = line.split('\t').collect::<Vec<_>>()[..] else {
                return Err(format!("{}:{number}: not three cells", file.display()).into());
            };
            utterances.push(Utterance {
                text: text.to_owned(),
                labels: labels.split_whitespace().map(str::to_owned).collect(),
            });
        }
    }
    Ok(utterances)
}

pub fn grid(id: &str) -> Result<GridFile> {
    let files = files(&format!("data/grids/{id}"), "toml")?;
    let texts: Vec<_> = files
        .iter()
        .map(fs::read_to_string)
        .collect::<Result<_, _>>()?;
    toml::from_str(&texts.join("\n")).map_err(|error| format!("grid {id}: {error}").into())
}

pub fn absent() -> Result<AbsentFile> {
    parse(&path("data/corpus/absent.toml"))
}

pub fn equivalents() -> Result<Equivalents> {
    let mut all = absent()?.entries;
    for file in files("data/equivalents", "toml")? {
        all.extend(parse::<EquivalentsFile>(&file)?.entries);
    }
    Ok(all)
}

pub fn senses() -> Result<Vec<WrittenSense>> {
    let mut all = Vec::new();
    for file in files("data/lexicon", "toml")? {
        all.extend(parse::<LexiconFile>(&file)?.senses);
    }
    Ok(all)
}

fn parse<T: DeserializeOwned>(file: &Path) -> Result<T> {
    let parsed = toml::from_str(&fs::read_to_string(file)?);
    parsed.map_err(|error| format!("{}: {error}", file.display()).into())
}

/// The files of `folder` that end in `extension`, in name order.
pub fn files(folder: &str, extension: &str) -> Result<Vec<PathBuf>> {
    let entries = fs::read_dir(path(folder))?.map(|entry| Ok(entry?.path()));
    let mut paths = entries.collect::<Result<Vec<_>>>()?;
    paths.retain(|path| path.extension().is_some_and(|it| it == extension));
    paths.sort();
    Ok(paths)
}
