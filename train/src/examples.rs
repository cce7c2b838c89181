//! The training examples: the corpus, the lexicon's terms, and each entry's own wording.

use std::collections::BTreeMap;

use crate::Result;
use crate::catalog::{Catalog, Entry, EntryId, stems};
use crate::data::{self, Equivalents, Utterance};
use crate::held_out::HeldOut;
use crate::search::language::lexicon::WrittenSense;
use crate::search::language::token::Token;
use crate::search::language::tokens;

/// Each built-in grid but Québec's, and the share of the corpus that an epoch trains it on.
const OTHER_GRIDS: [(&str, f32); 3] = [("victoria", 0.2), ("us-fire", 0.2), ("samu", 0.15)];

#[derive(Clone, Debug)]
pub struct Example {
    pub tokens: Vec<Token>,
    /// The entries that would be right.
    pub answers: Vec<EntryId>,
    /// The chance that an epoch uses it.
    pub share: f32,
}

/// One grid, and the examples that are answered in it.
pub struct Task {
    pub catalog: Catalog,
    pub examples: Vec<Example>,
}

pub fn tasks(corpus: &[Utterance]) -> Result<Vec<Task>> {
    let (quebec, equivalents, mut senses) =
        (data::grid("quebec")?, data::equivalents()?, data::senses()?);
    // A held-out search of two words may well be a lexicon term. Word matching knows that term, but
    // the model is not shown it.
    let held_out = HeldOut::read()?;
    for terms in senses.iter_mut().flat_map(|it| [&mut it.fr, &mut it.en]) {
        terms.retain(|term| held_out.copied_by(term).is_empty());
    }
    let completed = Catalog::completed("quebec", &quebec, &data::absent()?);
    for Utterance { text, labels } in corpus {
        let is_unknown = |label: &&String| completed.resolve(label, &equivalents).is_empty();
        if let Some(label) = labels.iter().find(is_unknown) {
            return Err(format!("{text:?} has the unknown label {label}").into());
        }
    }

    let mut catalogs = vec![(completed, 0.4), (Catalog::new("quebec", &quebec), 0.6)];
    for (id, share) in OTHER_GRIDS {
        catalogs.push((Catalog::new(id, &data::grid(id)?), share));
    }
    let task = |(catalog, share): (Catalog, f32)| {
        let mut resolved = BTreeMap::new();
        let mut examples = Vec::new();
        for utterance in corpus {
            let mut answers = Vec::new();
            for label in &utterance.labels {
                let entries = resolved
                    .entry(label)
                    .or_insert_with(|| catalog.resolve(label, &equivalents));
                answers.extend_from_slice(entries);
            }
            examples.push(example(&utterance.text, answers, share));
        }
        examples.extend(
            senses
                .iter()
                .flat_map(|it| of_sense(it, &catalog, &equivalents, share)),
        );
        examples.extend(catalog.entries.iter().flat_map(|it| of_entry(it, &catalog)));
        examples.retain(|it| !it.answers.is_empty() && !it.tokens.is_empty());
        Task { catalog, examples }
    };
    Ok(catalogs.into_iter().map(task).collect())
}

fn example(text: &str, mut answers: Vec<EntryId>, share: f32) -> Example {
    answers.sort_unstable();
    answers.dedup();
    Example {
        tokens: tokens(text),
        answers,
        share,
    }
}

/// The terms of a sense, answered by the entries that have its wording, or else by its protocol.
fn of_sense(
    sense: &WrittenSense,
    catalog: &Catalog,
    equivalents: &Equivalents,
    share: f32,
) -> Vec<Example> {
    let within = match sense.protocol {
        Some(number) => catalog.resolve(&number.to_string(), equivalents),
        None => catalog.select(|_| true),
    };
    let means: Vec<_> = sense.means.iter().map(|it| stems(it)).collect();
    let has_wording = |&id: &EntryId| means.iter().any(|it| catalog.entries[id].has_wording(it));
    let mut answers: Vec<_> = within.iter().copied().filter(has_wording).collect();
    if answers.is_empty() && sense.protocol.is_some() {
        answers = within;
    }
    let share = if sense.weak { share / 4.0 } else { share };
    let terms = sense.fr.iter().chain(&sense.en);
    terms
        .map(|term| example(term, answers.clone(), share))
        .collect()
}

/// An entry's title, its title with its descriptor, and its examples, in each language.
fn of_entry(entry: &Entry, catalog: &Catalog) -> Vec<Example> {
    let protocol = catalog.select(|it| it.protocol == entry.protocol);
    let itself = catalog
        .select(|it| it.protocol == entry.protocol && it.descriptor.en == entry.descriptor.en);
    let languages = [
        [&entry.title.fr, &entry.descriptor.fr, &entry.examples.fr],
        [&entry.title.en, &entry.descriptor.en, &entry.examples.en],
    ];
    let mut examples = Vec::new();
    for [title, descriptor, listed] in languages {
        let complaints: Vec<_> = title.split(['/', '(']).collect();
        for complaint in &complaints {
            let share = 1.0 / complaints.len() as f32;
            examples.push(example(
                &format!("{complaint}, {descriptor}"),
                itself.clone(),
                share,
            ));
            examples.push(example(
                complaint,
                protocol.clone(),
                1.0 / protocol.len() as f32,
            ));
        }
        examples.extend(listed.split(',').map(|it| example(it, itself.clone(), 1.0)));
    }
    examples
}
