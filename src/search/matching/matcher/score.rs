//! What one row is worth for a query.

use super::Matcher;
use crate::search::index::RowId;
use crate::search::index::field::FieldKind;
use crate::search::language::token::Polarity;
use crate::search::matching::accumulator::{ECHOED, FIRM, TermScore};
use crate::search::query::{WordSet, members};

/// For a query that names the row's protocol. More than [`DESCRIPTOR`], since a complaint by itself
/// asks for its own protocol, not for another that mentions it.
pub(super) const PROTOCOL: f32 = 0.5;
/// For a query that covers the whole descriptor.
const DESCRIPTOR: f32 = 0.3;
/// The share of a title that names it: `diabétiques` needs no `Problèmes`.
const NAMES_TITLE: f32 = 0.75;
/// The share of a descriptor that a query must cover to state it.
const STATES_DESCRIPTOR: f32 = 0.55;
/// A term that names a determinant covers at least this much of it, however long its descriptor.
const NAMED: f32 = 0.75;
/// For covering the whole suffix: `fentanyl` is `Fentanyl` before `Accidentel et Fentanyl`.
const SUFFIX: f32 = 0.05;
/// For a row that denies something, when the query ends on a negator.
const DENIAL_AHEAD: f32 = 0.3;

impl Matcher<'_> {
    pub(super) fn score(&self, row: RowId) -> f32 {
        let denies = self.query.will_deny
            && self
                .index
                .field(row, FieldKind::Descriptor)
                .is_some_and(|it| it.denies());
        self.words(row)
            + PROTOCOL * self.protocol(row)
            + DESCRIPTOR * self.descriptor(row)
            + SUFFIX * self.cover(row, FieldKind::Suffix)
            + DENIAL_AHEAD * f32::from(denies)
    }

    /// The query's words that the row says the opposite of, and does not also say. A word that
    /// denies the row's protocol is one, unless another word affirms the protocol.
    pub fn contradicted(&self, row: RowId) -> WordSet {
        let row_match = &self.scores.rows[row];
        if row_match.contradicted | row_match.denying_title | row_match.denying_protocol == 0 {
            return 0;
        }
        let term_scores = self.scores.term_scores(row);
        let is_firm = |&word: &usize| term_scores[word].strength >= FIRM;
        let is_affirmed = |word: usize| self.query.words[word].token.polarity == Polarity::Affirmed;
        let mut denying = 0;
        if !members(self.leading & row_match.matched)
            .filter(is_firm)
            .any(is_affirmed)
        {
            let marks = row_match.denied_title | row_match.marks[FieldKind::Title as usize];
            let title = self.index.field(row, FieldKind::Title);
            let denies_title = title.is_some_and(|it| it.cover_of_part(marks) >= NAMES_TITLE);
            denying = row_match.denying_protocol
                | if denies_title {
                    row_match.denying_title
                } else {
                    0
                };
        }
        let words = members(row_match.contradicted | denying).filter(|word| !is_firm(word));
        words.fold(0, |set, word| set | 1 << word)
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
        let row_match = &self.scores.rows[row];
        let marks = row_match.marks[FieldKind::Descriptor as usize];
        row_match.determinant < FIRM
            && self
                .index
                .field(row, FieldKind::Descriptor)
                .is_some_and(|it| it.only_echoes(marks))
    }

    /// How surely the query names the row's protocol. Strengths are squared, here and below, so
    /// that a bonus cannot lift a guess over a word that was typed.
    pub(super) fn protocol(&self, row: RowId) -> f32 {
        let (row_match, kind) = (&self.scores.rows[row], FieldKind::Title as usize);
        let cover = (self.index.field(row, FieldKind::Title))
            .map_or(0.0, |it| it.cover_of_part(row_match.marks[kind]));
        ((cover / NAMES_TITLE).min(1.0) * row_match.strength[kind].powi(2))
            .max(row_match.protocol.powi(2))
    }

    pub(super) fn descriptor(&self, row: RowId) -> f32 {
        if self.only_echoes(row) {
            return 0.0;
        }
        let row_match = &self.scores.rows[row];
        let strength = row_match.strength[FieldKind::Descriptor as usize];
        let cover = self.cover(row, FieldKind::Descriptor);
        let named = NAMED + (1.0 - NAMED) * cover;
        (cover * strength.powi(2)).max(named * row_match.determinant.powi(2))
    }

    pub(super) fn stating(&self, row: RowId) -> WordSet {
        let term_scores = self.scores.term_scores(row);
        let words = members(self.scores.rows[row].matched & self.needed);
        let firm = words
            .filter(|&word| term_scores[word].in_descriptor && term_scores[word].strength >= FIRM);
        let stating = firm.fold(0, |set, word| set | 1 << word);
        if stating != 0 && self.descriptor(row) >= STATES_DESCRIPTOR {
            stating
        } else {
            0
        }
    }

    /// A title of one word, such as `Chutes`, is in too many queries to show that one is quoted.
    pub(super) fn is_quoted(&self, row: RowId) -> bool {
        let title_words = self.scores.rows[row].marks[FieldKind::Title as usize].count_ones();
        title_words > 2
            && [FieldKind::Title, FieldKind::Descriptor]
                .iter()
                .all(|&kind| self.cover(row, kind) >= NAMES_TITLE)
    }

    pub(super) fn cover(&self, row: RowId, kind: FieldKind) -> f32 {
        let marks = self.scores.rows[row].marks[kind as usize];
        self.index
            .field(row, kind)
            .map_or(0.0, |field| field.cover(marks))
    }
}
