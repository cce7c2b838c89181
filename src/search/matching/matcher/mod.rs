//! Scores the rows by the words that they match, and picks one for each determinant.
//!
//! A row earns up to 1 for each word of the query that it matches. Rows that match the same words
//! are told apart by how much of their own text the query covers:
//!
//! ```text
//! chute escaliers   17-B-3  Chutes · Chute dans les escaliers   both words, all of its descriptor
//!                   17-D-1  Chutes · CHUTE EXTRÊME              one word: partial
//! diabète           13-D-1  Problèmes diabétiques · …           names the protocol; most urgent
//!                   12-C-3  Convulsions · Diabète               its title is not in the query
//! avc               28-C-1  AVC · Non alerte                    a complaint alone: by urgency
//!                   28-C-9  AVC · Antécédents d'AVC             only repeats the title
//! hémorragie        21-D-4  Hémorragie DANGEREUSE               all of its descriptor
//!   dangereuse      21-B-1  Hémorragie POSSIBLEMENT DANGEREUSE  half of it
//!                   21-A-1  Hémorragie NON DANGEREUSE           contradicted
//! ```

mod gap;
mod score;
mod suffix;

use std::ops::Range;

use super::accumulator::ScoreAccumulator;
use super::expansion::QueryExpansion;
use crate::search::index::{Index, RowId, Target};
use crate::search::query::{MAX_WORDS, Query, QueryWord, WordSet};

/// Scores closer than this are equal.
const SCORE_EPSILON: f32 = 0.002;

/// How closely a row's matched words follow what was typed, least first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Directness {
    /// A word needs the built-in lexicon, or the row leaves out part of a lexicon phrase.
    Indirect,
    /// Every matched word is the grid's own, or a term of its glossary or of the centre.
    Direct,
    /// Direct, with no corrected word and no weak match such as a first letter.
    Literal,
}

/// How a determinant matches the query's words.
#[derive(Clone, Copy, Debug)]
pub struct WordMatch {
    /// The row to show: the determinant's, or the suffixed one that the query names.
    pub shown: RowId,
    /// The row that made the score.
    pub row: RowId,
    /// Query words that the row does not match.
    pub missing: WordSet,
    /// Query words that the row contradicts.
    pub contradicted: WordSet,
    /// Query words that match the descriptor strongly. Empty unless they cover most of it.
    pub descriptor_words: WordSet,
    pub score: f32,
    pub directness: Directness,
    /// Whether the query holds most of the title and of the descriptor, as when they are pasted.
    pub is_quoted: bool,
    /// Whether the query is its protocol's title word for word, even mistyped or abbreviated, and
    /// says nothing of its descriptor: `dlr thoracique`.
    pub is_title_only: bool,
    /// Whether one of the centre's own terms matches the row.
    pub has_centre_term: bool,
}

/// The row chosen to represent a determinant: its base row or a suffixed one.
#[derive(Clone, Copy)]
struct RowChoice {
    row: RowId,
    score: f32,
    /// Whether the query names the row clearly enough to show it instead of the base row.
    is_named: bool,
}

/// Turns a query's accumulated matches into a score for each determinant.
pub struct Matcher<'r> {
    index: &'r Index,
    query: &'r Query,
    scores: &'r ScoreAccumulator,
    /// The words that a complete match must have.
    required: WordSet,
    /// The words that describe the patient, which a complete match need only not contradict.
    persons: WordSet,
    /// The words that form a lexicon phrase. A direct match must have them all, even generic ones:
    /// `out cold` is not the grid's `cold`.
    in_phrases: WordSet,
    /// A row must match at least one of these words: the complaint, or failing that, the patient.
    key_words: WordSet,
    /// For each protocol and query word: the strength of the best match in a row with no suffix.
    unsuffixed: Vec<[f32; MAX_WORDS]>,
}

impl<'r> Matcher<'r> {
    pub fn new(
        index: &'r Index,
        query: &'r Query,
        expansions: &[QueryExpansion],
        scores: &'r ScoreAccumulator,
    ) -> Self {
        let persons = query.set(QueryWord::is_person);
        let significant = query.set(QueryWord::is_significant);
        let complaints = query.set(QueryWord::is_complaint);
        let named = query.set(|word| word.is_person() && word.token.figure().is_none());
        let matched_anywhere = scores.matched_anywhere();
        let key_words = [
            complaints & matched_anywhere,
            named & matched_anywhere,
            complaints,
            significant,
        ];
        let mut unsuffixed = vec![[0.0; MAX_WORDS]; index.protocol_count];
        for &row in &index.base_rows {
            let it = &index.rows[row];
            if scores.row(row).matched != 0 && matches!(it.target, Target::Determinant(_)) {
                let best = &mut unsuffixed[it.protocol];
                for (best, word_score) in best.iter_mut().zip(scores.word_scores(row)) {
                    *best = word_score.strength.max(*best);
                }
            }
        }
        let phrases = expansions
            .iter()
            .filter(|it| it.words.count_ones() > 1 && it.is_uncorrected());
        Self {
            unsuffixed,
            index,
            query,
            scores,
            required: significant & !persons,
            persons,
            in_phrases: phrases.fold(0, |set, it| set | it.words),
            key_words: key_words
                .into_iter()
                .find(|&set| set != 0)
                .unwrap_or(WordSet::MAX),
        }
    }

    /// The match for each of the index's `base_rows`, among the rows that a filter `admits`.
    pub fn determinants(&self, admits: impl Fn(RowId) -> bool) -> Vec<Option<WordMatch>> {
        let best = |rows: Range<RowId>| match self.scores.touches(rows.clone()) {
            true => self.determinant(rows.start, rows.start + 1..rows.end, &admits),
            false => None,
        };
        self.index.row_ranges().map(best).collect()
    }

    /// The match for a determinant, if its `base_row` or one of its `suffixed` rows matches.
    fn determinant(
        &self,
        base_row: RowId,
        suffixed: Range<RowId>,
        admits: impl Fn(RowId) -> bool,
    ) -> Option<WordMatch> {
        let suffixed = suffixed.filter(|&row| self.matches(row) && admits(row));
        let RowChoice {
            row,
            score,
            is_named,
        } = self.best_suffix(base_row, suffixed.clone()).or_else(|| {
            self.matches(base_row).then(|| RowChoice {
                row: base_row,
                score: self.score(base_row),
                is_named: true,
            })
        })?;
        // A priority filter may admit a determinant only through a suffix.
        let preferred = if is_named { row } else { base_row };
        let shown = [preferred, row]
            .into_iter()
            .chain(suffixed)
            .find(|&row| admits(row))?;
        if matches!(self.index.rows[shown].target, Target::Gap(_)) {
            return None;
        }
        let own_number =
            (self.query.protocol_number).filter(|it| self.index.rows[row].number == Some(it.value));
        let row_match = self.scores.row(row);
        // One word of a phrase may be the start of that phrase, but two such words are chance.
        let by_fragment = row_match.matched & !row_match.whole & self.required;
        let by_chance = if by_fragment.count_ones() > 1 {
            by_fragment
        } else {
            0
        };
        let matched = row_match.matched & !by_chance | own_number.map_or(0, |it| 1 << it.word);
        let matched_required = row_match.matched & self.required;
        let splits_phrase = self.in_phrases & !matched != 0;
        let directness = if splits_phrase || matched_required & !row_match.direct != 0 {
            Directness::Indirect
        } else if matched_required & !row_match.literal != 0 {
            Directness::Direct
        } else {
            Directness::Literal
        };
        Some(WordMatch {
            shown,
            row,
            missing: (self.required | self.persons & row_match.contradicted) & !matched,
            contradicted: self.contradicted(row),
            score,
            directness,
            descriptor_words: self.descriptor_words(row),
            is_quoted: self.is_quoted(row),
            is_title_only: self.is_title_only(row),
            has_centre_term: row_match.has_centre_term,
        })
    }

    fn matches(&self, row: RowId) -> bool {
        self.scores.row(row).matched & self.key_words != 0
    }
}
