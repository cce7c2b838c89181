//! What one row is worth for a query.

use super::Ranking;
use crate::search::index::RowId;
use crate::search::index::field::Role;
use crate::search::index::senses::BUILT_IN;
use crate::search::matching::accumulator::{ECHOED, FIRM, TermScore};
use crate::search::query::members;

/// For a query that names the row's protocol. More than [`DESCRIPTOR`], since a complaint by itself
/// asks for its own protocol, not for another that mentions it.
pub(super) const PROTOCOL: f32 = 0.5;
/// For a query that covers the whole descriptor.
const DESCRIPTOR: f32 = 0.3;
/// The share of a title that names it: `diabétiques` needs no `Problèmes`.
pub(super) const NAMES_TITLE: f32 = 0.75;
/// A term that names a determinant covers at least this much of it, however long its descriptor.
const NAMED: f32 = 0.75;
/// For covering the whole suffix: `fentanyl` is `Fentanyl` before `Accidentel et Fentanyl`.
const SUFFIX: f32 = 0.05;
/// Against a row that says the opposite of a word.
const CONTRADICTION: f32 = 0.4;
/// For a row that denies something, when the query ends on a negator.
const DENIAL_AHEAD: f32 = 0.3;
/// Against a protocol that repeats the others, unless the query has its title. Enough that its
/// descriptor does not beat the complaint's own protocol.
const SECONDARY: f32 = DESCRIPTOR;

impl Ranking<'_> {
    pub(super) fn score(&self, row: RowId) -> f32 {
        let evidence = &self.scores.evidence[row];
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
    pub(super) fn contradictions(&self, row: RowId) -> usize {
        let term_scores = self.scores.term_scores(row);
        let contradicted = members(self.scores.evidence[row].contradicted);
        contradicted
            .filter(|&word| term_scores[word].strength < FIRM)
            .count()
    }

    /// How many of the query's words the row accounts for.
    pub(super) fn words(&self, row: RowId) -> f32 {
        let in_descriptor = if self.only_echoes(row) { ECHOED } else { 1.0 };
        let worth =
            |it: &TermScore| it.strength * if it.in_descriptor { in_descriptor } else { 1.0 };
        let term_scores = self.scores.term_scores(row).iter().zip(&self.query.words);
        term_scores
            .map(|(term_score, word)| worth(term_score) * word.weight)
            .sum()
    }

    /// Whether the descriptor matches only by repeating the complaint, which favours no row.
    fn only_echoes(&self, row: RowId) -> bool {
        let evidence = &self.scores.evidence[row];
        let marks = evidence.marks[Role::Descriptor as usize];
        evidence.determinant < FIRM
            && self
                .index
                .field(row, Role::Descriptor)
                .is_some_and(|it| it.only_echoes(marks))
    }

    /// How surely the query names the row's protocol. Strengths are squared, here and below, so
    /// that a bonus cannot lift a guess over a word that was typed.
    pub(super) fn protocol(&self, row: RowId) -> f32 {
        let (evidence, role) = (&self.scores.evidence[row], Role::Title as usize);
        let cover = (self.index.field(row, Role::Title))
            .map_or(0.0, |it| it.cover_of_part(evidence.marks[role]));
        ((cover / NAMES_TITLE).min(1.0) * evidence.strength[role].powi(2))
            .max(evidence.protocol.powi(2))
    }

    pub(super) fn descriptor(&self, row: RowId) -> f32 {
        if self.only_echoes(row) {
            return 0.0;
        }
        let evidence = &self.scores.evidence[row];
        let strength = evidence.strength[Role::Descriptor as usize];
        let cover = self.cover(row, Role::Descriptor);
        let named = NAMED + (1.0 - NAMED) * cover;
        (cover * strength.powi(2)).max(named * evidence.determinant.powi(2))
    }

    pub(super) fn cover(&self, row: RowId, role: Role) -> f32 {
        let marks = self.scores.evidence[row].marks[role as usize];
        self.index
            .field(row, role)
            .map_or(0.0, |field| field.cover(marks))
    }
}
