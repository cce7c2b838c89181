//! Scores one row against a query.

use super::Matcher;
use crate::search::index::RowId;
use crate::search::index::field::{FIELD_KINDS, FieldKind};
use crate::search::language::token::Polarity;
use crate::search::matching::accumulator::{REPEATED_TITLE_WEIGHT, STRONG_MATCH, WordScore};
use crate::search::query::{WordSet, members};

/// The bonus for naming the row's protocol. More than [`DESCRIPTOR_BONUS`], since a complaint by
/// itself asks for its own protocol, not for another that mentions it.
pub(super) const PROTOCOL_BONUS: f32 = 0.5;
/// The bonus for covering the whole descriptor.
const DESCRIPTOR_BONUS: f32 = 0.3;
/// The share of a title that names it: `diabétiques` needs no `Problèmes`.
const NAMES_TITLE: f32 = 0.75;
/// The share of a descriptor that a query must cover to state it.
const STATES_DESCRIPTOR: f32 = 0.55;
/// A term that names a determinant covers at least this much of it, however long its descriptor.
const NAMED_COVERAGE: f32 = 0.75;
/// The bonus for covering the whole suffix: `fentanyl` ranks `Fentanyl` above
/// `Accidentel et Fentanyl`.
const SUFFIX_BONUS: f32 = 0.05;
/// The bonus for a descriptor that denies something, when the query ends on a negator.
const PENDING_DENIAL_BONUS: f32 = 0.3;

impl Matcher<'_> {
    pub(super) fn score(&self, row: RowId) -> f32 {
        let denies = self.query.ends_on_negator
            && self
                .index
                .field(row, FieldKind::Descriptor)
                .is_some_and(|it| it.denies());
        self.word_score(row)
            + PROTOCOL_BONUS * self.protocol_score(row)
            + DESCRIPTOR_BONUS * self.descriptor_score(row)
            + SUFFIX_BONUS * self.coverage(row, FieldKind::Suffix)
            + PENDING_DENIAL_BONUS * f32::from(denies)
    }

    /// The query's words that the row contradicts and does not also match strongly. They include a
    /// word that denies the row's protocol, unless another word affirms the protocol.
    pub fn contradicted(&self, row: RowId) -> WordSet {
        let row_match = self.scores.row(row);
        if row_match.contradicted | row_match.denying_title | row_match.denying_protocol == 0 {
            return 0;
        }
        let word_scores = self.scores.word_scores(row);
        let is_strong = |&word: &usize| word_scores[word].strength >= STRONG_MATCH;
        let is_affirmed = |word: usize| self.query.words[word].token.polarity == Polarity::Affirmed;
        let mut denying = 0;
        if !members(self.key_words & row_match.matched)
            .filter(is_strong)
            .any(is_affirmed)
        {
            let word_bits = row_match.denied_title | row_match.word_bits[FieldKind::Title as usize];
            let title = self.index.field(row, FieldKind::Title);
            let denies_title =
                title.is_some_and(|it| it.alternative_coverage(word_bits) >= NAMES_TITLE);
            denying = row_match.denying_protocol
                | if denies_title {
                    row_match.denying_title
                } else {
                    0
                };
        }
        let words = members(row_match.contradicted | denying).filter(|word| !is_strong(word));
        words.fold(0, |set, word| set | 1 << word)
    }

    /// The weighted number of query words that the row matches.
    pub(super) fn word_score(&self, row: RowId) -> f32 {
        let in_descriptor = if self.only_repeats_title(row) {
            REPEATED_TITLE_WEIGHT
        } else {
            1.0
        };
        let weighted =
            |it: &WordScore| it.strength * if it.in_descriptor { in_descriptor } else { 1.0 };
        let word_scores = self.scores.word_scores(row).iter().zip(&self.query.words);
        word_scores
            .map(|(word_score, word)| weighted(word_score) * word.weight)
            .sum()
    }

    /// Whether the descriptor matches only by repeating the complaint, which favours no row.
    fn only_repeats_title(&self, row: RowId) -> bool {
        let row_match = self.scores.row(row);
        let word_bits = row_match.word_bits[FieldKind::Descriptor as usize];
        row_match.determinant < STRONG_MATCH
            && self
                .index
                .field(row, FieldKind::Descriptor)
                .is_some_and(|it| it.only_repeats_title(word_bits))
    }

    /// How surely the query names the row's protocol. Strengths are squared, here and below, so
    /// that a bonus cannot lift a guess over a word that was typed.
    pub(super) fn protocol_score(&self, row: RowId) -> f32 {
        let (row_match, kind) = (self.scores.row(row), FieldKind::Title as usize);
        let coverage = (self.index.field(row, FieldKind::Title))
            .map_or(0.0, |it| it.alternative_coverage(row_match.word_bits[kind]));
        ((coverage / NAMES_TITLE).min(1.0) * row_match.strength[kind].powi(2))
            .max(row_match.protocol.powi(2))
    }

    /// How much of the row's descriptor the query covers, scaled by the strength of the match.
    pub(super) fn descriptor_score(&self, row: RowId) -> f32 {
        if self.only_repeats_title(row) {
            return 0.0;
        }
        let row_match = self.scores.row(row);
        let strength = row_match.strength[FieldKind::Descriptor as usize];
        let coverage = self.coverage(row, FieldKind::Descriptor);
        let named = NAMED_COVERAGE + (1.0 - NAMED_COVERAGE) * coverage;
        (coverage * strength.powi(2)).max(named * row_match.determinant.powi(2))
    }

    pub(super) fn descriptor_words(&self, row: RowId) -> WordSet {
        let word_scores = self.scores.word_scores(row);
        let words = members(self.scores.row(row).matched & self.required);
        let strong = words.filter(|&word| {
            word_scores[word].in_descriptor && word_scores[word].strength >= STRONG_MATCH
        });
        let descriptor_words = strong.fold(0, |set, word| set | 1 << word);
        if descriptor_words != 0 && self.descriptor_score(row) >= STATES_DESCRIPTOR {
            descriptor_words
        } else {
            0
        }
    }

    /// A title of one word, such as `Chutes`, is in too many queries to show that one is quoted.
    pub(super) fn is_quoted(&self, row: RowId) -> bool {
        let title_words = self.scores.row(row).word_bits[FieldKind::Title as usize].count_ones();
        title_words > 2
            && [FieldKind::Title, FieldKind::Descriptor]
                .iter()
                .all(|&kind| self.coverage(row, kind) >= NAMES_TITLE)
    }

    pub(super) fn is_title_only(&self, row: RowId) -> bool {
        let [title, others @ ..] = self.scores.row(row).word_bits;
        self.in_phrases == 0
            && others == [0; FIELD_KINDS - 1]
            && (self.index.field(row, FieldKind::Title))
                .is_some_and(|it| it.alternative_coverage(title) >= NAMES_TITLE)
    }

    pub(super) fn coverage(&self, row: RowId, kind: FieldKind) -> f32 {
        let word_bits = self.scores.row(row).word_bits[kind as usize];
        self.index
            .field(row, kind)
            .map_or(0.0, |field| field.coverage(word_bits))
    }
}
