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

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ops::Range;

use super::field::Role;
use super::index::{Index, RowId, Target, Urgency};
use super::meaning::BUILT_IN;
use super::query::{MAX_WORDS, Query, Word, WordSet, members};
use super::tally::{Account, ECHOED, FIRM, Tally};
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
const WORTH_LISTING: f32 = 0.53;
/// Scores closer than this are equal, and the more urgent row comes first.
const GRAIN: f32 = 0.002;
/// How much of a descriptor a query must cover to state it as a second fact.
const SECOND_FACT: f32 = 0.55;
/// By how much that descriptor must account better for some word than the best row's does.
const OWN_WORD: f32 = 0.2;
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
    tally: &'r Tally,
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
    pub fn new(index: &'r Index, query: &'r Query, tally: &'r Tally) -> Self {
        let persons = query.set(Word::is_person);
        let mattering = query.set(Word::matters);
        let complaints = query.set(Word::is_complaint);
        let named = query.set(|word| word.is_person() && word.token.figure().is_none());
        let understood = tally.evidence.iter().fold(0, |set, it| set | it.accounted);
        let leading = [
            complaints & understood,
            named & understood,
            complaints,
            mattering,
        ];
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
            let is_named = !is_pasted && self.tally.evidence[hit.row].determinant >= FIRM;
            members(self.leading & self.needed).any(|word| {
                let [own, rival] = [hit, best].map(|it| self.tally.accounts(it.row)[word]);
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
        let evidence = &self.tally.evidence[row];
        Some(Ranked {
            entry,
            row,
            missing: (self.needed | self.persons & evidence.contradicted) & !evidence.accounted,
            score,
            urgency: shown.urgency,
        })
    }

    /// The best of the `suffixed` rows that account for more of the query than their `head` does.
    fn best_suffix(&self, head: RowId, suffixed: impl Iterator<Item = RowId>) -> Option<Choice> {
        let mut suffixed = suffixed.peekable();
        suffixed.peek()?;
        let base = self.words(head);
        let gain = |row: RowId| self.words(row) - base;
        let choice = |row: RowId| Choice {
            row,
            score: self.score(row),
            is_named: self.names_suffix(row, head),
        };
        let mut choices: Vec<_> = suffixed
            .filter(|&row| gain(row) > GRAIN)
            .map(choice)
            .collect();
        choices.sort_by(|a, b| {
            b.is_named
                .cmp(&a.is_named)
                .then(b.score.total_cmp(&a.score))
        });

        let mut best = *choices.first()?;
        let fits_as_well = |rival: &Choice| rival.is_named && best.score - rival.score < GRAIN;
        if !best.is_named {
            best.score -= gain(best.row) * (1.0 - UNNAMED_SUFFIX);
        } else if choices.get(1).is_some_and(fits_as_well) {
            // The two may differ in priority: the dispatcher must choose.
            best.is_named = false;
        }
        Some(best)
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
            - CONTRADICTION * self.contradictions(row) as f32
            - SECONDARY * f32::from(secondary)
    }

    /// How many of the query's words the row says the opposite of, and does not also say.
    fn contradictions(&self, row: RowId) -> usize {
        let accounts = self.tally.accounts(row);
        let contradicted = members(self.tally.evidence[row].contradicted);
        contradicted
            .filter(|&word| accounts[word].strength < FIRM)
            .count()
    }

    /// How many of the query's words the row accounts for.
    fn words(&self, row: RowId) -> f32 {
        let in_descriptor = if self.only_echoes(row) { ECHOED } else { 1.0 };
        let worth = |it: &Account| it.strength * if it.in_descriptor { in_descriptor } else { 1.0 };
        let accounts = self.tally.accounts(row).iter().zip(&self.query.words);
        accounts
            .map(|(account, word)| worth(account) * word.weight)
            .sum()
    }

    /// Whether the descriptor matches only by repeating the complaint, which favours no row.
    fn only_echoes(&self, row: RowId) -> bool {
        let evidence = &self.tally.evidence[row];
        let marks = evidence.marks[Role::Descriptor as usize];
        evidence.determinant < FIRM
            && self
                .index
                .field(row, Role::Descriptor)
                .is_some_and(|it| it.only_echoes(marks))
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
        if self.only_echoes(row) {
            return 0.0;
        }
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
