//! Says which lexicon terms and repairs made a hit, and which words it leaves out.

use crate::grid::{Entry, Lang, Text};
use crate::search::explain::details::{MatchDetails, texts};
use crate::search::language::tokens;
use crate::search::matching::expansion::{ExpansionSource, TermMatch};
use crate::search::query::WordSet;
use crate::search::query::dictionary::{MatchKind, WordCandidate};

/// Why a hit is listed, for query words that are not simply in its wording.
#[derive(Clone, Debug, PartialEq)]
pub enum MatchReason {
    /// The words are a lexicon term. `read_as` is in the entry's own words, in each language.
    Lexicon { typed: String, read_as: Text },
    /// The words were taken for a typo or an abbreviation.
    Repair { typed: String, read_as: String },
    /// The entry does not match the words: the hit is partial.
    Ignored { typed: String },
    /// The entry says the opposite.
    Contradicted { typed: String },
    /// No word matches: the ranking model alone proposes the entry.
    Model,
}

/// A [`MatchReason`] before its words are quoted.
enum Interpretation {
    Lexicon(Text),
    Repaired(String),
    Ignored,
}

impl Interpretation {
    fn is_same_as(&self, other: &Self) -> bool {
        let plain = |text: &Text| text.get(Lang::Fr).to_lowercase();
        match (self, other) {
            (Self::Lexicon(a), Self::Lexicon(b)) => plain(a) == plain(b),
            (Self::Repaired(a), Self::Repaired(b)) => a == b,
            (Self::Ignored, Self::Ignored) => true,
            _ => false,
        }
    }
}

/// The reasons for `entry`: a contradiction first, then the others in the order of the query. Words
/// with the same interpretation share one reason.
pub fn of(details: &MatchDetails, entry: Entry) -> Vec<MatchReason> {
    let Some(hit) = details.hits.get(&entry.id) else {
        return Vec::new();
    };
    let mut reasons = Vec::new();
    if hit.contradicted != 0 {
        let typed = details.query.quote(hit.contradicted);
        reasons.push(MatchReason::Contradicted { typed });
    }
    reasons.extend(hit.row.is_none().then_some(MatchReason::Model));
    let mut merged: Vec<(WordSet, Interpretation)> = Vec::new();
    for (words, interpretation) in interpretations(details, entry, hit.missing & !hit.contradicted)
    {
        match merged
            .iter_mut()
            .find(|(_, earlier)| earlier.is_same_as(&interpretation))
        {
            Some((earlier, _)) => *earlier |= words,
            None => merged.push((words, interpretation)),
        }
    }
    let reason = |(words, interpretation)| {
        let typed = details.query.quote(words);
        match interpretation {
            Interpretation::Lexicon(read_as) => MatchReason::Lexicon { typed, read_as },
            Interpretation::Repaired(read_as) => MatchReason::Repair { typed, read_as },
            Interpretation::Ignored => MatchReason::Ignored { typed },
        }
    };
    reasons.extend(merged.into_iter().map(reason));
    reasons
}

fn interpretations(
    details: &MatchDetails,
    entry: Entry,
    missing: WordSet,
) -> Vec<(WordSet, Interpretation)> {
    let repair = |at: usize, candidate| {
        (
            1 << at,
            Interpretation::Repaired(printed_spelling(candidate, entry)),
        )
    };
    let mut interpretations = Vec::new();
    for (at, best) in details.best_expansions(entry.id).enumerate() {
        let Some(expansion) = best else {
            interpretations
                .extend((missing & 1 << at != 0).then_some((1 << at, Interpretation::Ignored)));
            continue;
        };
        match &expansion.source {
            ExpansionSource::Grid(_, Some(candidate)) if candidate.kind == MatchKind::Guess => {
                interpretations.push(repair(at, candidate));
            }
            ExpansionSource::Grid(..) => {}
            ExpansionSource::Term(term) => {
                interpretations.extend(term.guesses.iter().map(|(at, it)| repair(*at, it)));
                let meant = Text::each(|lang| meaning(details, term, entry, lang).to_owned());
                interpretations.push((expansion.words, Interpretation::Lexicon(meant)));
            }
        }
    }
    interpretations
}

/// What `term` was taken to mean, in the words of `entry`.
fn meaning<'m>(
    details: &'m MatchDetails,
    term: &TermMatch,
    entry: Entry<'m>,
    lang: Lang,
) -> &'m str {
    let names_protocol = details.sense(term).protocol.is_some()
        && entry.protocol.number().is_some()
        && details.wordings(term, entry, lang.other()).is_empty();
    match details.wordings(term, entry, lang).first() {
        Some(wording) if !term.denied => wording,
        None if names_protocol => entry.protocol.short_title().get(lang),
        _ => entry.wording().get(lang),
    }
}

/// A repaired word with its accents, if `entry` has it.
fn printed_spelling(candidate: &WordCandidate, entry: Entry) -> String {
    let mut texts = Lang::BOTH.into_iter().flat_map(|lang| texts(entry, lang));
    let printed = texts.find_map(|text| {
        let token = tokens(text)
            .into_iter()
            .find(|token| token.folded == candidate.word)?;
        Some(text[token.span].to_lowercase())
    });
    printed.unwrap_or_else(|| candidate.word.clone())
}
