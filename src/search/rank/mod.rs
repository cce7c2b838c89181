//! Scores the rows, picks one for each determinant, and puts them in order.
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

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ops::Range;

use crate::grid::EntryId;
use crate::search::index::field::Role;
use crate::search::index::{Index, RowId, Target, Urgency};
use crate::search::matching::accumulator::{FIRM, ScoreAccumulator};
use crate::search::query::{MAX_WORDS, Query, Word, WordSet, members};
use score::NAMES_TITLE;

/// A partial match is listed only if it has this share of the best score.
const WORTH_LISTING: f32 = 0.53;
/// Scores closer than this are equal, and the more urgent row comes first.
const GRAIN: f32 = 0.002;
/// How much of a descriptor a query must cover to state it as a second fact.
const SECOND_FACT: f32 = 0.55;
/// By how much that descriptor must account better for some word than the best row's does.
const OWN_WORD: f32 = 0.2;

/// A determinant that matches.
#[derive(Clone, Copy, Debug)]
pub struct Ranked {
    /// What to show: the determinant, or the suffixed row that the query names.
    pub entry: EntryId,
    /// The row whose accounts made the score.
    pub row: RowId,
    /// The words for want of which it is partial.
    pub missing: WordSet,
    pub score: f32,
    urgency: Urgency,
}

impl Ranked {
    pub fn is_partial(&self) -> bool {
        self.missing != 0
    }
}

/// One row of a determinant, as the answer for all of them.
#[derive(Clone, Copy)]
struct Choice {
    row: RowId,
    score: f32,
    /// Whether the query names it well enough to show it in its determinant's place.
    is_named: bool,
}

pub struct Ranking<'r> {
    index: &'r Index,
    query: &'r Query,
    scores: &'r ScoreAccumulator,
    /// The words that a complete match accounts for.
    needed: WordSet,
    /// The words that it need only not contradict.
    persons: WordSet,
    /// The words of which a match accounts for at least one: what is wrong, or failing that, who.
    leading: WordSet,
    /// For each protocol and word: the best account that needs no suffix.
    unsuffixed: BTreeMap<Option<u8>, [f32; MAX_WORDS]>,
}

impl<'r> Ranking<'r> {
    pub fn new(index: &'r Index, query: &'r Query, scores: &'r ScoreAccumulator) -> Self {
        let persons = query.set(Word::is_person);
        let mattering = query.set(Word::matters);
        let complaints = query.set(Word::is_complaint);
        let named = query.set(|word| word.is_person() && word.token.figure().is_none());
        let understood = scores.evidence.iter().fold(0, |set, it| set | it.matched);
        let leading = [
            complaints & understood,
            named & understood,
            complaints,
            mattering,
        ];
        let mut unsuffixed = BTreeMap::new();
        for (row, it) in index.rows.iter().enumerate() {
            if matches!(it.target, Target::Determinant(_)) && scores.evidence[row].matched != 0 {
                let best = unsuffixed.entry(it.protocol).or_insert([0.0; MAX_WORDS]);
                for (best, term_score) in best.iter_mut().zip(scores.term_scores(row)) {
                    *best = term_score.strength.max(*best);
                }
            }
        }
        Self {
            unsuffixed,
            index,
            query,
            scores,
            needed: mattering & !persons,
            persons,
            leading: leading
                .into_iter()
                .find(|&set| set != 0)
                .unwrap_or(WordSet::MAX),
        }
    }

    /// The determinants that match, best first, among the rows that a filter `admits`.
    pub fn hits(&self, admits: impl Fn(RowId) -> bool) -> Vec<Ranked> {
        let mut hits = Vec::new();
        let mut head = 0;
        for rows in self
            .index
            .rows
            .chunk_by(|_, next| matches!(next.target, Target::Suffixed(_)))
        {
            hits.extend(self.determinant(head, head + 1..head + rows.len(), &admits));
            head += rows.len();
        }
        let best = hits.iter().map(|hit| hit.score).fold(0.0, f32::max);
        hits.retain(|hit| !hit.is_partial() || hit.score >= best * WORTH_LISTING);
        hits.sort_by_key(|hit| {
            (
                Reverse((hit.score / GRAIN).round() as i32),
                hit.urgency,
                hit.entry,
            )
        });
        if let Some(at) = self.graver_fact(&hits) {
            hits[..=at].rotate_right(1);
        }
        hits
    }

    /// Where a query states two determinants of one protocol, the more urgent applies, however many
    /// words the other took: `nose bleed on coumadin`. Gives its place, if it is not the first.
    fn graver_fact(&self, hits: &[Ranked]) -> Option<usize> {
        let best = hits.first()?;
        let protocol = |hit: &Ranked| self.index.rows[hit.row].protocol;
        // An entry that is pasted whole states none of the other facts that its title lists.
        let is_pasted = [Role::Title, Role::Descriptor]
            .iter()
            .all(|&role| self.cover(best.row, role) >= NAMES_TITLE);
        let has_own_word = |hit: &Ranked| {
            let is_named = !is_pasted && self.scores.evidence[hit.row].determinant >= FIRM;
            members(self.leading & self.needed).any(|word| {
                let [own, rival] = [hit, best].map(|it| self.scores.term_scores(it.row)[word]);
                let lead = if is_named && !rival.in_descriptor {
                    0.0
                } else {
                    OWN_WORD
                };
                own.in_descriptor && own.strength >= FIRM.max(rival.strength + lead)
            })
        };
        let is_graver_fact = |hit: &Ranked| {
            protocol(hit).is_some()
                && protocol(hit) == protocol(best)
                && hit.urgency.priority < best.urgency.priority
                && (best.is_partial() || !hit.is_partial())
                && self.contradictions(hit.row) == 0
                && self.descriptor(hit.row) >= SECOND_FACT
                && has_own_word(hit)
        };
        let facts = hits
            .iter()
            .enumerate()
            .filter(|(_, hit)| is_graver_fact(hit));
        facts
            .min_by_key(|(_, hit)| hit.urgency.priority)
            .map(|(at, _)| at)
    }

    /// The hit for the determinant at `head`, if it or one of its `suffixed` rows matches.
    fn determinant(
        &self,
        head: RowId,
        suffixed: Range<RowId>,
        admits: impl Fn(RowId) -> bool,
    ) -> Option<Ranked> {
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
        let shown = &self.index.rows[shown];
        let (Target::Determinant(entry) | Target::Suffixed(entry)) = shown.target else {
            return None;
        };
        let evidence = &self.scores.evidence[row];
        Some(Ranked {
            entry,
            row,
            missing: (self.needed | self.persons & evidence.contradicted) & !evidence.matched,
            score,
            urgency: shown.urgency,
        })
    }

    fn matches(&self, row: RowId) -> bool {
        self.scores.evidence[row].matched & self.leading != 0
    }
}
