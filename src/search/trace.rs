//! Keeps what made each hit, to light its letters and to say which terms and repairs it took.

use std::collections::HashMap;
use std::ops::Range;

use super::Via;
use super::clue::{Clue, Source, Term};
use super::field::Item;
use super::index::{Agreement, agreement};
use super::language::figure::Fit;
use super::language::negation::Stance;
use super::language::stem::stem;
use super::language::token::{Kind, Token};
use super::language::{fold, tokens};
use super::query::Query;
use super::reading::{How, Reading};
use super::tally::Account;
use crate::grid::{Entry, EntryId, Lang};

#[derive(Debug)]
pub struct Trace {
    pub query: Query,
    pub clues: Vec<Clue>,
    /// For each hit: an account of each word.
    pub accounts: HashMap<EntryId, Vec<Account>>,
}

impl Trace {
    /// The bytes of `shown` to light, in order and apart.
    pub fn highlights(&self, entry: Entry, shown: &str) -> Vec<Range<usize>> {
        let meant = self
            .winners(entry.id)
            .flatten()
            .filter_map(|clue| match &clue.source {
                Source::Term(term) => Some(wordings(term, entry)),
                Source::Grid(..) => None,
            });
        let meant: Vec<_> = meant
            .flatten()
            .flat_map(|(_, wording)| stems(wording))
            .collect();
        let mut lit = Vec::new();
        let mut negator = None;
        for token in tokens(shown) {
            let stem = stem(&token.folded);
            let whole = (token.has_meaning() && meant.contains(&stem)).then_some(token.span.len());
            let typed = self
                .clues
                .iter()
                .filter_map(|clue| self.reach(clue, &token, &stem, shown));
            if let Some(length) = typed.chain(whole).max() {
                lit.extend(negator.take().filter(|_| token.stance == Stance::Denied));
                lit.push(token.span.start..token.span.start + length);
            } else if matches!(token.kind, Kind::Negator(_)) {
                negator = Some(token.span);
                continue;
            }
            negator = negator.filter(|_| token.kind == Kind::Filler);
        }
        lit
    }

    pub fn explain(&self, entry: Entry) -> Vec<Via> {
        let mut vias = Vec::new();
        for (at, winner) in self.winners(entry.id).enumerate() {
            let typed = |words| self.query.typed(words).to_owned();
            let repair = |at: usize, reading: &Reading| Via::Repair {
                typed: typed(1 << at),
                read_as: spelt(reading, entry),
            };
            let found = match winner.map(|clue| (clue.words, &clue.source)) {
                None if self.query.words[at].matters() => vec![Via::Ignored {
                    typed: typed(1 << at),
                }],
                Some((_, Source::Grid(_, Some(reading)))) if reading.how == How::Guess => {
                    vec![repair(at, reading)]
                }
                Some((words, Source::Term(term))) => {
                    let repairs = term
                        .guesses
                        .iter()
                        .map(|(at, reading)| repair(*at, reading));
                    repairs
                        .chain([Via::Lexicon {
                            typed: typed(words),
                            read_as: meaning(term, entry),
                        }])
                        .collect()
                }
                _ => Vec::new(),
            };
            for via in found {
                if !vias.contains(&via) {
                    vias.push(via);
                }
            }
        }
        vias
    }

    /// For each word of the query, the clue by which `entry` accounts for it.
    fn winners(&self, entry: EntryId) -> impl Iterator<Item = Option<&Clue>> {
        let accounts = self.accounts.get(&entry).into_iter().flatten();
        accounts.map(|account| (account.strength > 0.0).then(|| &self.clues[account.clue as usize]))
    }

    /// How many bytes of `token`, a word of `shown`, a clue from the grid lights.
    fn reach(&self, clue: &Clue, token: &Token, stem: &str, shown: &str) -> Option<usize> {
        match &clue.source {
            Source::Grid(Item::Figure(figure), _) => {
                (figure.fit(token.figure()?) >= Fit::Inside).then_some(token.span.len())
            }
            Source::Grid(Item::Word(_, stance), Some(reading)) => {
                let typed = &self.query.words[clue.words.trailing_zeros() as usize]
                    .token
                    .folded;
                let starts = token.folded.starts_with(typed);
                // A title cut short for a list, such as "Inconsc.", has no stem in common.
                let same = reading.stem == stem || (starts && typed.len() > 2);
                if !same
                    || !token.has_meaning()
                    || agreement(*stance, token.stance) == Agreement::Contradicts
                {
                    None
                } else if starts && (reading.how == How::Start || reading.stem != stem) {
                    Some(fold::reach(&shown[token.span.clone()], typed.len()))
                } else {
                    Some(token.span.len())
                }
            }
            _ => None,
        }
    }
}

fn stems(text: &str) -> impl Iterator<Item = String> {
    let words = tokens(text)
        .into_iter()
        .filter(|it| it.has_meaning() && it.figure().is_none());
    words.map(|token| stem(&token.folded))
}

fn texts(entry: Entry<'_>, lang: Lang) -> impl Iterator<Item = &str> {
    let own = [
        Some(entry.wording()),
        Some(&entry.protocol.title),
        entry.determinant.examples.as_ref(),
        entry.qualifier(),
    ];
    own.into_iter().flatten().map(move |text| text.get(lang))
}

/// The wordings of the term's sense that `entry` has, those in the term's language first.
fn wordings<'t>(term: &'t Term, entry: Entry) -> Vec<(Lang, &'t str)> {
    let mut found = Vec::new();
    for lang in [term.lang, term.lang.other()] {
        let stated: Vec<_> = texts(entry, lang).flat_map(stems).collect();
        let means = term
            .sense
            .means
            .iter()
            .filter(|it| stems(it).all(|stem| stated.contains(&stem)));
        found.extend(means.map(|wording| (lang, wording.as_str())));
    }
    found
}

/// What `term` was taken to mean, in the words of `entry`.
fn meaning(term: &Term, entry: Entry) -> String {
    let found = wordings(term, entry);
    let said = match found.first() {
        Some(&(lang, wording)) if lang == term.lang && !term.denied => wording,
        None if entry.protocol.number().is_some()
            && entry.protocol.number() == term.sense.protocol =>
        {
            entry.protocol.short_title().get(term.lang)
        }
        _ => entry.wording().get(term.lang),
    };
    said.to_owned()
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
