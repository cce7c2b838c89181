//! Says which lexicon terms and repairs made a hit, and which words it leaves out.

use super::Via;
use super::clue::{Source, Term};
use super::language::tokens;
use super::query::WordSet;
use super::reading::{How, Reading};
use super::trace::{Trace, texts, wordings};
use crate::grid::{Entry, Lang, Text};

/// What became of some words of the query.
enum Fate {
    Meant(Text),
    Repaired(String),
    Ignored,
}

impl Fate {
    fn is_like(&self, other: &Self) -> bool {
        let plain = |text: &Text| text.get(Lang::Fr).to_lowercase();
        match (self, other) {
            (Self::Meant(a), Self::Meant(b)) => plain(a) == plain(b),
            (Self::Repaired(a), Self::Repaired(b)) => a == b,
            (Self::Ignored, Self::Ignored) => true,
            _ => false,
        }
    }
}

/// In the order of the query. Words that were read alike are quoted together, once.
pub fn vias(trace: &Trace, entry: Entry) -> Vec<Via> {
    let mut told: Vec<(WordSet, Fate)> = Vec::new();
    for (words, fate) in fates(trace, entry) {
        match told.iter_mut().find(|(_, earlier)| earlier.is_like(&fate)) {
            Some((earlier, _)) => *earlier |= words,
            None => told.push((words, fate)),
        }
    }
    let via = |(words, fate)| {
        let typed = trace.query.quote(words);
        match fate {
            Fate::Meant(read_as) => Via::Lexicon { typed, read_as },
            Fate::Repaired(read_as) => Via::Repair { typed, read_as },
            Fate::Ignored => Via::Ignored { typed },
        }
    };
    told.into_iter().map(via).collect()
}

fn fates(trace: &Trace, entry: Entry) -> Vec<(WordSet, Fate)> {
    let repair = |at: usize, reading| (1 << at, Fate::Repaired(spelt(reading, entry)));
    let missing = trace.standings.get(&entry.id).map_or(0, |it| it.missing);
    let mut fates = Vec::new();
    for (at, winner) in trace.winners(entry.id).enumerate() {
        let Some(clue) = winner else {
            fates.extend((missing & 1 << at != 0).then_some((1 << at, Fate::Ignored)));
            continue;
        };
        match &clue.source {
            Source::Grid(_, Some(reading)) if reading.how == How::Guess => {
                fates.push(repair(at, reading));
            }
            Source::Grid(..) => {}
            Source::Term(term) => {
                fates.extend(term.guesses.iter().map(|(at, it)| repair(*at, it)));
                let meant = Text::each(|lang| meaning(term, entry, lang).to_owned());
                fates.push((clue.words, Fate::Meant(meant)));
            }
        }
    }
    fates
}

/// What `term` was taken to mean, in the words of `entry`.
fn meaning<'m>(term: &'m Term, entry: Entry<'m>, lang: Lang) -> &'m str {
    let names_protocol = term.sense.protocol.is_some()
        && term.sense.protocol == entry.protocol.number()
        && wordings(term, entry, lang.other()).is_empty();
    match wordings(term, entry, lang).first() {
        Some(wording) if !term.denied => wording,
        None if names_protocol => entry.protocol.short_title().get(lang),
        _ => entry.wording().get(lang),
    }
}

/// A repaired word with its accents, if `entry` has it.
fn spelt(reading: &Reading, entry: Entry) -> String {
    let mut texts = Lang::BOTH.into_iter().flat_map(|lang| texts(entry, lang));
    let printed = texts.find_map(|text| {
        let token = tokens(text)
            .into_iter()
            .find(|token| token.folded == reading.word)?;
        Some(text[token.span].to_lowercase())
    });
    printed.unwrap_or_else(|| reading.word.clone())
}
