//! Scores the rows by the words that they match, and picks one for each determinant.
//!
//! A row earns up to 1 for each word of the query that it accounts for. Rows that account for the
//! same words are told apart by how much of their own text the query covers:
//!
//! ```text
//! chute escaliers   17-B-3  Chutes · Chute dans les escaliers   both words, all of its descriptor
//!                   17-D-1  Chutes · CHUTE EXTRÊME              one word: partial
//! diabète           13-D-1  Problèmes diabétiques · …           names the protocol; most urgent
//!                   12-C-3  Convulsions · Diabète               the query says nothing of its title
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
const GRAIN: f32 = 0.002;

/// How a determinant matches the query's words.
#[derive(Clone, Copy, Debug)]
pub struct WordMatch {
    /// The row to show: the determinant's, or the suffixed one that the query names.
    pub shown: RowId,
    /// The row that made the score.
    pub row: RowId,
    /// Query words that it does not match.
    pub missing: WordSet,
    /// Query words that it says the opposite of.
    pub contradicted: WordSet,
    /// Query words that state its descriptor, if together they state most of it.
    pub stating: WordSet,
    pub score: f32,
    /// Whether every word that it matches is the grid's own or a centre's term.
    pub is_direct: bool,
    /// Whether it is direct, and takes no guess at a slip or a first letter.
    pub is_literal: bool,
    /// Whether the query holds most of its title and of its descriptor, as when they are pasted.
    pub is_quoted: bool,
    /// Whether one of the centre's own terms points to it.
    pub has_centre_term: bool,
}

/// One row of a determinant, as the answer for all of them.
#[derive(Clone, Copy)]
struct Choice {
    row: RowId,
    score: f32,
    /// Whether the query names it well enough to show it in its determinant's place.
    is_named: bool,
}

pub struct Matcher<'r> {
    index: &'r Index,
    query: &'r Query,
    scores: &'r ScoreAccumulator,
    /// The words that a complete match accounts for.
    needed: WordSet,
    /// The words that it need only not contradict.
    persons: WordSet,
    /// The words of the lexicon's phrases. A literal match leaves none out, however light: `out cold`
    /// is not the grid's `cold`.
    in_phrases: WordSet,
    /// The words of which a match accounts for at least one: what is wrong, or failing that, who.
    leading: WordSet,
    /// For each protocol and word: the best account that needs no suffix.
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
        let mattering = query.set(QueryWord::matters);
        let complaints = query.set(QueryWord::is_complaint);
        let named = query.set(|word| word.is_person() && word.token.figure().is_none());
        let understood = scores.rows.iter().fold(0, |set, it| set | it.matched);
        let leading = [
            complaints & understood,
            named & understood,
            complaints,
            mattering,
        ];
        let mut unsuffixed = vec![[0.0; MAX_WORDS]; index.protocol_count()];
        for (row, it) in index.rows.iter().enumerate() {
            if matches!(it.target, Target::Determinant(_)) && scores.rows[row].matched != 0 {
                let best = &mut unsuffixed[it.protocol];
                for (best, term_score) in best.iter_mut().zip(scores.term_scores(row)) {
                    *best = term_score.strength.max(*best);
                }
            }
        }
        let phrases = expansions
            .iter()
            .filter(|it| it.words.count_ones() > 1 && it.is_literal());
        Self {
            unsuffixed,
            index,
            query,
            scores,
            needed: mattering & !persons,
            persons,
            in_phrases: phrases.fold(0, |set, it| set | it.words),
            leading: leading
                .into_iter()
                .find(|&set| set != 0)
                .unwrap_or(WordSet::MAX),
        }
    }

    /// The match of each of the index's `heads`, among the rows that a filter `admits`.
    pub fn determinants(&self, admits: impl Fn(RowId) -> bool) -> Vec<Option<WordMatch>> {
        let heads = self.index.heads.iter();
        heads
            .map(|&head| self.determinant(head, head + 1..self.index.rows_of(head).end, &admits))
            .collect()
    }

    /// The match of the determinant at `head`, if it or one of its `suffixed` rows matches.
    fn determinant(
        &self,
        head: RowId,
        suffixed: Range<RowId>,
        admits: impl Fn(RowId) -> bool,
    ) -> Option<WordMatch> {
        let suffixed = suffixed.filter(|&row| self.matches(row) && admits(row));
        let Choice {
            row,
            score,
            is_named,
        } = self.best_suffix(head, suffixed.clone()).or_else(|| {
            self.matches(head).then(|| Choice {
                row: head,
                score: self.score(head),
                is_named: true,
            })
        })?;
        // A priority filter may admit a determinant only through a suffix.
        let preferred = if is_named { row } else { head };
        let shown = [preferred, row]
            .into_iter()
            .chain(suffixed)
            .find(|&row| admits(row))?;
        if matches!(self.index.rows[shown].target, Target::Gap(_)) {
            return None;
        }
        let own_number =
            (self.query.protocol_number).filter(|it| self.index.rows[row].number == Some(it.value));
        let row_match = &self.scores.rows[row];
        // One word of a phrase may be the start of that phrase, but two such words are chance.
        let by_fragment = row_match.matched & !row_match.whole & self.needed;
        let by_chance = if by_fragment.count_ones() > 1 {
            by_fragment
        } else {
            0
        };
        let matched = row_match.matched & !by_chance | own_number.map_or(0, |it| 1 << it.word);
        let to_match = row_match.matched & self.needed;
        let is_direct = self.in_phrases & !matched == 0 && to_match & !row_match.direct == 0;
        Some(WordMatch {
            shown,
            row,
            missing: (self.needed | self.persons & row_match.contradicted) & !matched,
            contradicted: self.contradicted(row),
            score,
            is_direct,
            is_literal: is_direct && to_match & !row_match.literal == 0,
            stating: self.stating(row),
            is_quoted: self.is_quoted(row),
            has_centre_term: row_match.has_centre_term,
        })
    }

    fn matches(&self, row: RowId) -> bool {
        self.scores.rows[row].matched & self.leading != 0
    }
}
