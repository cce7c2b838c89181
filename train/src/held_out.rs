//! Keeps the held-out searches of `tests/relevance/` out of training.

use std::collections::BTreeSet;
use std::fs;

use rustc_hash::FxHashMap;

use crate::catalog::stems;
use crate::{Result, data};

/// Two texts are near copies if they share this much of the words that either has. Case, accents,
/// word order, word forms and filler words make no difference.
const NEAR_COPY: f32 = 0.8;

pub struct HeldOut {
    /// Each search, and how many distinct words it has.
    searches: Vec<(String, usize)>,
    /// For each word: the searches that have it.
    postings: FxHashMap<String, Vec<usize>>,
}

impl HeldOut {
    pub fn read() -> Result<Self> {
        Ok(Self::new(queries("tests/relevance/held-out")?))
    }

    fn new(queries: Vec<String>) -> Self {
        let (mut searches, mut postings) = (Vec::new(), FxHashMap::<_, Vec<_>>::default());
        for query in queries {
            let words = words(&query);
            for word in &words {
                postings
                    .entry(word.clone())
                    .or_default()
                    .push(searches.len());
            }
            searches.push((query, words.len()));
        }
        Self { searches, postings }
    }

    /// The held-out searches that `text` is a copy or a near copy of.
    pub fn copied_by(&self, text: &str) -> Vec<&str> {
        let words = words(text);
        let postings = words.iter().filter_map(|word| self.postings.get(word));
        let mut sharing: Vec<_> = postings.flatten().copied().collect();
        sharing.sort_unstable();
        let copies = sharing.chunk_by(|a, b| a == b).filter_map(|shared| {
            let (query, length) = &self.searches[shared[0]];
            let either = words.len() + length - shared.len();
            (shared.len() as f32 >= NEAR_COPY * either as f32).then_some(query.as_str())
        });
        copies.collect()
    }
}

fn words(text: &str) -> BTreeSet<String> {
    let stems = stems(text).into_iter();
    stems
        .map(|(stem, polarity)| format!("{stem}{}", polarity as u8))
        .collect()
}

/// The queries of every set in `folder`.
fn queries(folder: &str) -> Result<Vec<String>> {
    let mut queries = Vec::new();
    for file in data::files(folder, "tsv")? {
        let text = fs::read_to_string(file)?;
        let cells = text
            .lines()
            .skip(1)
            .filter_map(|line| line.split('\t').nth(2));
        queries.extend(cells.map(str::to_owned));
    }
    Ok(queries)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_near_copy_is_seen_through_case_order_and_fillers() {
        let held_out = HeldOut::new(vec!["Il est tombé dans les marches, poignet enflé".into()]);
        for (text, is_copy) in [
            ("poignet enfle, tombee dans la marche", true),
            ("tombé dans les marches, poignet enflé, hier", true),
            ("tombé dans les marches, poignet pas enflé", false),
            ("tombé dans les marches", false),
        ] {
            assert_eq!(!held_out.copied_by(text).is_empty(), is_copy, "{text}");
        }
    }

    #[test]
    fn no_held_out_search_is_in_the_corpus_or_in_a_tuned_set() {
        let held_out = HeldOut::read().unwrap();
        let corpus = data::corpus().unwrap().into_iter().map(|it| it.text);
        let mut copies = Vec::new();
        for text in corpus.chain(queries("tests/relevance/tuning").unwrap()) {
            copies.extend(
                held_out
                    .copied_by(&text)
                    .iter()
                    .map(|it| format!("{text}\t{it}")),
            );
        }
        assert!(copies.is_empty(), "\n{}\n", copies.join("\n"));
    }
}
