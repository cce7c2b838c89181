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
//! hémorragie        21-D-4  Hémorragie DANGEREUSE               all of its descriptor
//!   dangereuse      21-B-1  Hémorragie POSSIBLEMENT DANGEREUSE  half of it
//!                   21-A-1  Hémorragie NON DANGEREUSE           contradicted
//! ```

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::field::Role;
use super::index::{Index, RowId, Target};
use super::meaning::BUILT_IN;
use super::query::{MAX_WORDS, Query, WordSet, members};
use super::tally::{FIRM, Tally};
use crate::grid::{EntryId, Gap};

/// For a query that names the row's protocol. More than [`DESCRIPTOR`], since a complaint by itself
/// asks for its own protocol, not for another that mentions it.
const PROTOCOL: f32 = 0.5;
/// For a query that covers the whole descriptor.
const DESCRIPTOR: f32 = 0.3;
/// The share of a title that names it: `diabétiques` needs no `Problèmes`.
const NAMES_TITLE: f32 = 0.75;
/// A term that names a determinant covers at least this much of it, however long its descriptor.
const NAMED: f32 = 0.75;
/// For covering the whole suffix: `fentanyl` is `Fentanyl` before `Accidentel et Fentanyl`.
const SUFFIX: f32 = 0.05;
/// The share of one of its alternatives that a query must cover to name a suffix.
const NAMES_SUFFIX: f32 = 0.45;
/// What remains of a match in a suffix that the query does not name.
const UNNAMED_SUFFIX: f32 = 0.4;
/// Against a row that says the opposite of a word.
const CONTRADICTION: f32 = 0.4;
/// For a row that denies something, when the query ends on a negator.
const DENIAL_AHEAD: f32 = 0.3;
/// Against a protocol that repeats the others, unless the query has its title. Enough that its
/// descriptor does not beat the complaint's own protocol.
const SECONDARY: f32 = DESCRIPTOR;
/// A partial match is listed only if it has this share of the best score.
const WORTH_LISTING: f32 = 0.55;
/// Scores closer than this are equal, and the more urgent row comes first.
const GRAIN: f32 = 0.002;
/// The share of a gap's topic that a query must cover.
const NAMES_TOPIC: f32 = 0.7;
/// How far a gap's topic may trail the best row, in words accounted for, and still be announced.
const GAP_MARGIN: f32 = 0.25;

/// A determinant that matches.
#[derive(Clone, Copy, Debug)]
pub struct Ranked {
    /// What to show: the determinant, or the suffixed row that the query names.
    pub entry: EntryId,
    /// The row whose accounts made the score.
    pub row: RowId,
    pub partial: bool,
    pub score: f32,
    urgency: usize,
}

pub struct Ranking<'r> {
    index: &'r Index,
    query: &'r Query,
    tally: &'r Tally,
    /// The words that a complete match accounts for.
    needed: WordSet,
    /// The words of which a match accounts for at least one.
    leading: WordSet,
    /// For each protocol and word: the best account that needs no suffix.
    unsuffixed: BTreeMap<Option<u8>, [f32; MAX_WORDS]>,
}

impl<'r> Ranking<'r> {
    pub fn new(index: &'r Index, query: &'r Query, tally: &'r Tally) -> Self {
        let needed = query.set(|word| word.matters());
        let worded = query.set(|word| word.matters() && word.token.figure().is_none());
        let leading = [worded, needed].into_iter().find(|&set| set != 0);
        let mut unsuffixed = BTreeMap::new();
        for (row, it) in index.rows.iter().enumerate() {
            if matches!(it.target, Target::Determinant(_)) && tally.evidence[row].accounted != 0 {
                let best = unsuffixed.entry(it.protocol).or_insert([0.0; MAX_WORDS]);
                for (best, account) in best.iter_mut().zip(tally.accounts(row)) {
                    *best = account.strength.max(*best);
                }
            }
        }
        Self {
            unsuffixed,
            index,
            query,
            tally,
            needed,
            leading: leading.unwrap_or(WordSet::MAX),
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
            hits.extend(self.determinant(head, rows.len(), &admits));
            head += rows.len();
        }
        let best = hits.iter().map(|hit| hit.score).fold(0.0, f32::max);
        hits.retain(|hit| !hit.partial || hit.score >= best * WORTH_LISTING);
        hits.sort_by_key(|hit| {
            (
                Reverse((hit.score / GRAIN).round() as i32),
                hit.urgency,
                hit.entry,
            )
        });
        hits
    }

    /// The places of the gaps that the query lands in, given the `best` hit.
    pub fn gaps(
        &self,
        gaps: &[Gap],
        best: Option<&Ranked>,
        admits: impl Fn(RowId) -> bool,
    ) -> Vec<usize> {
        let to_beat = best.map_or(0.0, |best| {
            self.words(best.row) + self.protocol(best.row) * PROTOCOL - GAP_MARGIN
        });
        let lands = |row: RowId, gap: &Gap| {
            let named = self.protocol(row) >= FIRM * FIRM;
            let covered = self.descriptor(row);
            let whole_protocol = gap.levels.is_empty() && gap.numbers.is_empty();
            let on_topic = covered >= NAMES_TOPIC * FIRM
                && (named || self.cover(row, Role::Descriptor) >= 1.0);
            (on_topic || named && whole_protocol) && self.words(row) + PROTOCOL >= to_beat
        };
        let topics = self
            .index
            .rows
            .iter()
            .enumerate()
            .filter_map(|(row, it)| match it.target {
                Target::Gap(gap) => {
                    (self.matches(row) && admits(row) && lands(row, &gaps[gap])).then_some(gap)
                }
                _ => None,
            });
        let mut found: Vec<_> = topics.collect();
        found.dedup();
        found
    }

    /// The best of the `count` rows of the determinant at `head`.
    fn determinant(
        &self,
        head: RowId,
        count: usize,
        admits: impl Fn(RowId) -> bool,
    ) -> Option<Ranked> {
        let base = self.words(head);
        let suffixed = (head + 1..head + count).filter(|&row| self.matches(row) && admits(row));
        let mut adding: Vec<_> = (suffixed
            .clone()
            .filter(|&row| self.words(row) > base + GRAIN))
        .map(|row| (self.names_suffix(row, head), self.score(row), row))
        .collect();
        adding.sort_by(|a, b| b.0.cmp(&a.0).then(b.1.total_cmp(&a.1)));
        let (shown, row, score) = match adding[..] {
            // Two suffixes that fit as well may differ in priority: the dispatcher must choose.
            [(true, score, row), (true, rival, _), ..] if score - rival < GRAIN => {
                (head, row, score)
            }
            [(true, score, row), ..] => (row, row, score),
            [(false, score, row), ..] => (
                head,
                row,
                score - (self.words(row) - base) * (1.0 - UNNAMED_SUFFIX),
            ),
            [] if self.matches(head) => (head, head, self.score(head)),
            [] => return None,
        };
        // A priority filter may admit a determinant only through a suffix.
        let shown = [shown, row]
            .into_iter()
            .chain(suffixed)
            .find(|&row| admits(row))?;
        let (Target::Determinant(entry) | Target::Suffixed(entry)) = self.index.rows[shown].target
        else {
            return None;
        };
        let partial = self.needed & !self.tally.evidence[row].accounted != 0;
        Some(Ranked {
            entry,
            row,
            partial,
            score,
            urgency: self.index.rows[shown].urgency,
        })
    }

    fn matches(&self, row: RowId) -> bool {
        self.tally.evidence[row].accounted & self.leading != 0
    }

    /// It takes a word that the protocol's title and descriptors do not account for as well: in
    /// `chute difficulté respirer`, `difficulté` is not the suffix `Difficulté d'accès`.
    fn names_suffix(&self, row: RowId, head: RowId) -> bool {
        let (evidence, role) = (&self.tally.evidence[row], Role::Suffix as usize);
        let descriptor = |row: RowId| self.tally.evidence[row].marks[Role::Descriptor as usize];
        let cover = (self.index.field(row, Role::Suffix))
            .map_or(0.0, |it| it.cover_of_part(evidence.marks[role]));
        let unsuffixed = self.unsuffixed.get(&self.index.rows[row].protocol);
        let firmly = (self.tally.accounts(row).iter().enumerate()).any(|(word, own)| {
            own.strength >= FIRM && unsuffixed.is_none_or(|best| own.strength > best[word])
        });
        firmly
            && (evidence.suffix
                || cover >= NAMES_SUFFIX
                || self.index.is_reworded(row, head) && descriptor(row) != 0)
    }

    fn score(&self, row: RowId) -> f32 {
        let evidence = &self.tally.evidence[row];
        let accounts = self.tally.accounts(row);
        let contradicted =
            members(evidence.contradicted).filter(|&word| accounts[word].strength < FIRM);
        let protocol = self.index.rows[row].protocol;
        let secondary = (BUILT_IN.subjects.iter())
            .any(|it| it.secondary && Some(it.number) == protocol)
            && evidence.marks[Role::Title as usize] == 0;
        let denies = self.query.will_deny
            && self
                .index
                .field(row, Role::Descriptor)
                .is_some_and(|it| it.denies());
        self.words(row)
            + PROTOCOL * self.protocol(row)
            + DESCRIPTOR * self.descriptor(row)
            + SUFFIX * self.cover(row, Role::Suffix)
            + DENIAL_AHEAD * f32::from(denies)
            - CONTRADICTION * contradicted.count() as f32
            - SECONDARY * f32::from(secondary)
    }

    /// How many of the query's words the row accounts for.
    fn words(&self, row: RowId) -> f32 {
        let accounts = self.tally.accounts(row).iter().zip(&self.query.words);
        accounts
            .map(|(account, word)| account.strength * word.weight)
            .sum()
    }

    /// How surely the query names the row's protocol. Strengths are squared, here and below, so
    /// that a bonus cannot lift a guess over a word that was typed.
    fn protocol(&self, row: RowId) -> f32 {
        let (evidence, role) = (&self.tally.evidence[row], Role::Title as usize);
        let cover = (self.index.field(row, Role::Title))
            .map_or(0.0, |it| it.cover_of_part(evidence.marks[role]));
        ((cover / NAMES_TITLE).min(1.0) * evidence.strength[role].powi(2))
            .max(evidence.protocol.powi(2))
    }

    fn descriptor(&self, row: RowId) -> f32 {
        let evidence = &self.tally.evidence[row];
        let strength = evidence.strength[Role::Descriptor as usize];
        let cover = self.cover(row, Role::Descriptor);
        let named = NAMED + (1.0 - NAMED) * cover;
        (cover * strength.powi(2)).max(named * evidence.determinant.powi(2))
    }

    fn cover(&self, row: RowId, role: Role) -> f32 {
        let marks = self.tally.evidence[row].marks[role as usize];
        self.index
            .field(row, role)
            .map_or(0.0, |field| field.cover(marks))
    }
}
