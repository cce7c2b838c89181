//! The entries of one grid as the model sees them, and which of them a label stands for.

use crate::data::{AbsentFile, Equivalents, GridFile, Protocol, Text};
use crate::search::language::stem::stem;
use crate::search::language::threat::THREATS;
use crate::search::language::token::{Polarity, Token};
use crate::search::language::tokens;
use crate::search::model::features::{self, EntryText, Feature};

const MILD_LEVELS: [&str; 3] = ["B", "A", "O"];

/// The label of a text that says nothing of a patient.
pub const NO_ENTRY: &str = "none";

/// An entry's index in its catalog.
pub type EntryId = usize;

pub struct Entry {
    /// Empty for the topic of a gap.
    pub code: String,
    pub protocol: String,
    /// For the topic of a gap: the levels that are missing. Empty means all.
    gap_levels: Vec<String>,
    pub title: Text,
    pub descriptor: Text,
    pub examples: Text,
    /// In French, and in English.
    pub features: [Vec<Feature>; 2],
    /// The stems of its descriptor and examples, in both languages.
    stems: Vec<(String, Polarity)>,
    pub is_threat: bool,
}

impl Entry {
    fn new(protocol: &str, title: &Text, code: &str, descriptor: &Text, examples: &Text) -> Self {
        let [fr, en] = [&descriptor.fr, &descriptor.en].map(|it| tokens(it));
        let texts = [&descriptor.fr, &descriptor.en, &examples.fr, &examples.en];
        Self {
            code: code.to_owned(),
            protocol: protocol.trim_start_matches('0').to_owned(),
            gap_levels: Vec::new(),
            title: title.clone(),
            descriptor: descriptor.clone(),
            examples: examples.clone(),
            features: [(&title.fr, &fr), (&title.en, &en)]
                .map(|(title, descriptor)| entry_features(&tokens(title), descriptor)),
            stems: texts.into_iter().flat_map(|text| stems(text)).collect(),
            is_threat: texts
                .iter()
                .any(|it| THREATS.presentation(&tokens(it)).is_some()),
        }
    }

    /// Whether its descriptor or examples hold every word of `wording`.
    pub fn has_wording(&self, wording: &[(String, Polarity)]) -> bool {
        !wording.is_empty() && wording.iter().all(|word| self.stems.contains(word))
    }
}

fn entry_features(title: &[Token], descriptor: &[Token]) -> Vec<Feature> {
    let (title, descriptor) = (
        EntryText::new(title, true),
        EntryText::new(descriptor, false),
    );
    let both = features::of_both(&title, &descriptor);
    [title.features, descriptor.features, vec![both]].concat()
}

/// The stems of the meaningful words of `text`. A figure stands as its bounds.
pub fn stems(text: &str) -> Vec<(String, Polarity)> {
    let name = |token: &Token| match token.figure() {
        Some(figure) => format!("{:.0}-{:.0}", figure.low, figure.high),
        None => stem(&token.folded),
    };
    let words = tokens(text).into_iter().filter(Token::has_meaning);
    words.map(|token| (name(&token), token.polarity)).collect()
}

pub struct Catalog {
    pub grid: &'static str,
    pub entries: Vec<Entry>,
}

impl Catalog {
    /// What search chooses among: the determinants, the transfers, the topics of the gaps, and
    /// no entry at all.
    pub fn new(grid: &'static str, file: &GridFile) -> Self {
        let mut entries: Vec<_> = file
            .protocol
            .iter()
            .flat_map(|it| entries(it, &it.title))
            .collect();
        let none = Text::default();
        let transfers = file.priority.iter().filter(|it| it.transfer);
        entries.extend(
            transfers.map(|it| Entry::new("transfers", &file.transfers, &it.id, &it.name, &none)),
        );
        for gap in &file.gap {
            let number = gap.protocols.first().map(u8::to_string);
            let protocol = file
                .protocol
                .iter()
                .find(|it| Some(&it.id) == number.as_ref());
            for (protocol, topic) in protocol
                .iter()
                .flat_map(|it| gap.topics.iter().map(move |topic| (it, topic)))
            {
                entries.push(Entry {
                    gap_levels: gap.levels.clone(),
                    ..Entry::new(&protocol.id, &protocol.title, "", topic, &none)
                });
            }
        }
        entries.push(Entry {
            features: [(); 2].map(|()| vec![features::no_entry()]),
            ..Entry::new(NO_ENTRY, &none, NO_ENTRY, &none, &none)
        });
        Self { grid, entries }
    }

    /// The same grid as a centre would complete it, with determinants in place of the gaps.
    pub fn completed(grid: &'static str, file: &GridFile, absent: &AbsentFile) -> Self {
        let mut catalog = Self::new(grid, file);
        catalog.entries.retain(|entry| !entry.code.is_empty());
        for added in &absent.protocol {
            let printed = file.protocol.iter().filter(|it| it.id == added.id);
            catalog
                .entries
                .extend(printed.flat_map(|it| entries(added, &it.title)));
        }
        catalog
    }

    pub fn select(&self, is_wanted: impl Fn(&Entry) -> bool) -> Vec<EntryId> {
        (0..self.entries.len())
            .filter(|&id| is_wanted(&self.entries[id]))
            .collect()
    }

    /// The entries here that a determinant or a protocol of Québec's grid stands for.
    pub fn resolve(&self, label: &str, equivalents: &Equivalents) -> Vec<EntryId> {
        let mut parts = label.split('-');
        let (protocol, level) = (parts.next().unwrap_or_default(), parts.next());
        let whole_protocol = self.select(|it| it.protocol == protocol);
        let has_levels = |levels: &[&str], code: &str| {
            levels
                .iter()
                .any(|it| code.starts_with(&format!("{label}-{it}")))
        };
        let has_mild = equivalents
            .keys()
            .any(|code| has_levels(&MILD_LEVELS, code));
        let is_labelled = |code: &str| match level {
            Some(_) => code == label,
            // A complaint alone is not one of its graver determinants.
            None => has_levels(if has_mild { &MILD_LEVELS } else { &["C"] }, code),
        };
        let found = match level {
            None if !whole_protocol.is_empty() => return whole_protocol,
            Some(level) if self.grid == "quebec" => {
                let printed = self.select(|it| it.code == label);
                let is_in_gap = |it: &Entry| {
                    it.code.is_empty()
                        && it.protocol == protocol
                        && (it.gap_levels.is_empty() || it.gap_levels.iter().any(|it| it == level))
                };
                return if printed.is_empty() {
                    self.select(is_in_gap)
                } else {
                    printed
                };
            }
            _ => {
                let labelled = equivalents.iter().filter(|(code, _)| is_labelled(code));
                let relations = labelled.filter_map(|(_, by_grid)| by_grid.get(self.grid));
                let codes: Vec<_> = relations.flat_map(|it| it.values().flatten()).collect();
                self.select(|it| codes.contains(&&it.code))
            }
        };
        if found.is_empty() {
            whole_protocol
        } else {
            found
        }
    }
}

fn entries<'p>(protocol: &'p Protocol, title: &'p Text) -> impl Iterator<Item = Entry> {
    let determinants = protocol.determinant.iter();
    determinants.map(|it| Entry::new(&protocol.id, title, &it.code, &it.wording, &it.examples))
}
