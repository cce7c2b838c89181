//! Keeps how each hit matched the query, and finds the letters to highlight.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;

use super::word_cache::{StemmedToken, WordCache};
use crate::grid::{Entry, EntryId, Lang};
use crate::search::index::field::Item;
use crate::search::index::lexicons::Lexicons;
use crate::search::index::{Agreement, RowId, agreement};
use crate::search::language::fold;
use crate::search::language::lexicon::Sense;
use crate::search::language::range::Fit;
use crate::search::language::token::{Kind, Polarity, Token};
use crate::search::matching::Matches;
use crate::search::matching::accumulator::{ScoreAccumulator, WordScore};
use crate::search::matching::expansion::{ExpansionSource, QueryExpansion, TermMatch};
use crate::search::query::dictionary::MatchKind;
use crate::search::query::{Query, QueryWord, WordSet};
use crate::search::rank::Ranking;

/// What a search keeps in order to highlight and explain its hits.
#[derive(Debug)]
pub struct MatchDetails {
    pub query: Query,
    pub expansions: Vec<QueryExpansion>,
    pub hits: FxHashMap<EntryId, HitDetails>,
    scores: ScoreAccumulator,
    lexicons: Arc<Lexicons>,
    cache: Arc<WordCache>,
    /// For each expansion: the stems of each wording of its sense, once a line has needed them.
    wordings: Vec<OnceLock<Vec<Vec<String>>>>,
}

/// How one hit matches the query.
#[derive(Debug)]
pub struct HitDetails {
    /// The row whose words matched. `None` if the model alone found the hit.
    pub row: Option<RowId>,
    /// Query words that this result does not match.
    pub missing: WordSet,
    /// Query words that this result contradicts.
    pub contradicted: WordSet,
}

impl MatchDetails {
    pub fn new(
        query: Query,
        matches: Matches,
        ranking: &Ranking,
        lexicons: &Arc<Lexicons>,
        cache: &Arc<WordCache>,
    ) -> Self {
        let hits = ranking.candidates.iter().map(|it| {
            let details = HitDetails {
                row: it.word_match.map(|it| it.row),
                missing: it.word_match.map_or(0, |it| it.missing),
                contradicted: it.contradicted,
            };
            (it.entry, details)
        });
        Self {
            hits: hits.collect(),
            wordings: vec![OnceLock::new(); matches.expansions.len()],
            query,
            expansions: matches.expansions,
            scores: matches.scores,
            lexicons: lexicons.clone(),
            cache: cache.clone(),
        }
    }

    /// Whether one whole term of a lexicon takes in every significant word of the query.
    pub fn is_lexicon_term(&self) -> bool {
        let significant = self.query.set(QueryWord::is_significant);
        let is_term = |it: &&QueryExpansion| matches!(it.source, ExpansionSource::Term(_));
        let mut terms = self.expansions.iter().filter(is_term);
        terms.any(|it| it.is_uncorrected() && significant & !it.words == 0)
    }

    /// The bytes of `shown` to highlight, in order and without overlap.
    pub fn highlights(&self, entry: Entry, shown: &str) -> Vec<Range<usize>> {
        let words = self.cache.words(shown);
        let lexicon_stems =
            self.lexicon_stems(entry, |stem| words.iter().any(|it| it.stem == *stem));
        let mut ranges = Vec::new();
        let mut negator = None;
        for StemmedToken { token, stem } in words.iter() {
            let whole =
                (token.has_meaning() && lexicon_stems.contains(&stem)).then_some(token.span.len());
            let typed = self
                .expansions
                .iter()
                .filter_map(|expansion| self.highlight_len(expansion, token, stem, shown));
            if let Some(length) = typed.chain(whole).max() {
                ranges.extend(
                    negator
                        .take()
                        .filter(|_| token.polarity == Polarity::Denied),
                );
                ranges.push(token.span.start..token.span.start + length);
            } else if matches!(token.kind, Kind::Negator(_)) {
                negator = Some(token.span.clone());
                continue;
            }
            negator = negator.filter(|_| token.kind == Kind::Filler);
        }
        // The tokens of one shorthand, such as `H72`, share its bytes.
        ranges.dedup_by(|next, kept| next.start < kept.end);
        ranges
    }

    /// The stems to highlight for the lexicon terms that matched `entry`. This runs for every line
    /// at every key, so the entry's other texts are read only as a last resort.
    fn lexicon_stems(&self, entry: Entry, is_shown: impl Fn(&String) -> bool) -> Vec<&String> {
        let applies = |wording: &&Vec<String>| {
            let is_within = |lang| wording.iter().all(|stem| self.has_stem(entry, lang, stem));
            wording.iter().all(&is_shown)
                || wording.iter().any(&is_shown) && Lang::BOTH.into_iter().any(is_within)
        };
        let mut expansion_indices: Vec<_> = (self.word_scores(entry.id).iter())
            .filter(|it| it.strength > 0.0)
            .map(|it| it.expansion as usize)
            .collect();
        expansion_indices.dedup();
        let wordings = expansion_indices.into_iter().flat_map(|at| {
            self.wordings[at].get_or_init(|| match &self.expansions[at].source {
                ExpansionSource::Term(term) => self
                    .sense(term)
                    .means
                    .iter()
                    .map(|it| self.stems(it))
                    .collect(),
                ExpansionSource::Grid(..) => Vec::new(),
            })
        });
        wordings.filter(applies).flatten().collect()
    }

    /// For each word of the query, the expansion that best matches `entry`.
    pub fn best_expansions(&self, entry: EntryId) -> impl Iterator<Item = Option<&QueryExpansion>> {
        self.word_scores(entry).iter().map(|word_score| {
            (word_score.strength > 0.0).then(|| &self.expansions[word_score.expansion as usize])
        })
    }

    pub fn sense(&self, term: &TermMatch) -> &Sense {
        &self.lexicons.get(term.origin).senses[term.sense_index]
    }

    /// The wordings of the term's sense that `entry` has in `lang`, likeliest first.
    pub fn wordings(&self, term: &TermMatch, entry: Entry, lang: Lang) -> Vec<&str> {
        let means = self.sense(term).means.iter().map(String::as_str);
        let is_in_entry = |word: &StemmedToken| self.has_stem(entry, lang, &word.stem);
        means
            .filter(|wording| plain_words(&self.cache.words(wording)).all(is_in_entry))
            .collect()
    }

    /// The hit's score for each word of the query, or none if the model alone found it.
    fn word_scores(&self, entry: EntryId) -> &[WordScore] {
        let row = self.hits.get(&entry).and_then(|hit| hit.row);
        row.map_or(&[], |row| self.scores.word_scores(row))
    }

    fn has_stem(&self, entry: Entry, lang: Lang, stem: &str) -> bool {
        texts(entry, lang)
            .any(|text| plain_words(&self.cache.words(text)).any(|it| it.stem == stem))
    }

    fn stems(&self, text: &str) -> Vec<String> {
        let words = self.cache.words(text);
        plain_words(&words).map(|it| it.stem.clone()).collect()
    }

    /// How many bytes of `token`, a word of `shown`, to highlight for a grid expansion.
    fn highlight_len(
        &self,
        expansion: &QueryExpansion,
        token: &Token,
        stem: &str,
        shown: &str,
    ) -> Option<usize> {
        match &expansion.source {
            ExpansionSource::Grid(Item::Figure(figure), _) => {
                (figure.fit(token.figure()?) >= Fit::Inside).then_some(token.span.len())
            }
            ExpansionSource::Grid(Item::Word(_, polarity), Some(candidate)) => {
                let typed = &self.query.words[expansion.words.trailing_zeros() as usize]
                    .token
                    .folded;
                let starts = token.folded.starts_with(typed);
                // A title cut short for a list, such as "Inconsc.", has no stem in common.
                let same = candidate.stem == stem || (starts && typed.len() > 2);
                if !same
                    || !token.has_meaning()
                    || agreement(*polarity, token.polarity) == Agreement::Contradicts
                {
                    None
                } else if starts && (candidate.kind == MatchKind::Prefix || candidate.stem != stem)
                {
                    Some(fold::prefix_len(&shown[token.span.clone()], typed.len()))
                } else {
                    Some(token.span.len())
                }
            }
            _ => None,
        }
    }
}

/// `words` without their grammar and their figures.
fn plain_words(words: &[StemmedToken]) -> impl Iterator<Item = &StemmedToken> {
    (words.iter()).filter(|it| it.token.has_meaning() && it.token.figure().is_none())
}

pub fn texts(entry: Entry<'_>, lang: Lang) -> impl Iterator<Item = &str> {
    let own = [
        Some(entry.wording()),
        Some(&entry.protocol.title),
        entry.determinant.examples.as_ref(),
        entry.qualifier(),
    ];
    own.into_iter().flatten().map(move |text| text.get(lang))
}
