//! Says which lexicon terms and repairs made a hit, and which words it leaves out.

use crate::grid::{Entry, Lang, Text};
use crate::search::MatchReason;
use crate::search::explain::details::{MatchDetails, texts, wordings};
use crate::search::language::tokens;
use crate::search::matching::expansion::{Source, Term};
use crate::search::query::WordSet;
use crate::search::query::dictionary::{MatchKind, WordCandidate};

/// What became of some words of the query.
enum Interpretation {
    Meant(Text),
    Repaired(String),
    Ignored,
}

impl Interpretation {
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
pub fn reasons(details: &MatchDetails, entry: Entry) -> Vec<MatchReason> {
    let mut told: Vec<(WordSet, Interpretation)> = Vec::new();
    for (words, interpretation) in interpretations(details, entry) {
        match told
            .iter_mut()
            .find(|(_, earlier)| earlier.is_like(&interpretation))
        {
            Some((earlier, _)) => *earlier |= words,
            None => told.push((words, interpretation)),
        }
    }
    let reason = |(words, interpretation)| {
        let typed = details.query.quote(words);
        match interpretation {
            Interpretation::Meant(read_as) => MatchReason::Lexicon { typed, read_as },
            Interpretation::Repaired(read_as) => MatchReason::Repair { typed, read_as },
            Interpretation::Ignored => MatchReason::Ignored { typed },
        }
    };
    told.into_iter().map(reason).collect()
}

fn interpretations(details: &MatchDetails, entry: Entry) -> Vec<(WordSet, Interpretation)> {
    let repair =
        |at: usize, candidate| (1 << at, Interpretation::Repaired(spelt(candidate, entry)));
    let missing = details.hits.get(&entry.id).map_or(0, |it| it.missing);
    let mut interpretations = Vec::new();
    for (at, winner) in details.winners(entry.id).enumerate() {
        let Some(expansion) = winner else {
            interpretations
                .extend((missing & 1 << at != 0).then_some((1 << at, Interpretation::Ignored)));
            continue;
        };
        match &expansion.source {
            Source::Grid(_, Some(candidate)) if candidate.kind == MatchKind::Guess => {
                interpretations.push(repair(at, candidate));
            }
            Source::Grid(..) => {}
            Source::Term(term) => {
                interpretations.extend(term.guesses.iter().map(|(at, it)| repair(*at, it)));
                let meant = Text::each(|lang| meaning(term, entry, lang).to_owned());
                interpretations.push((expansion.words, Interpretation::Meant(meant)));
            }
        }
    }
    interpretations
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
fn spelt(candidate: &WordCandidate, entry: Entry) -> String {
    let mut texts = Lang::BOTH.into_iter().flat_map(|lang| texts(entry, lang));
    let printed = texts.find_map(|text| {
        let token = tokens(text)
            .into_iter()
            .find(|token| token.folded == candidate.word)?;
        Some(text[token.span].to_lowercase())
    });
    printed.unwrap_or_else(|| candidate.word.clone())
}
