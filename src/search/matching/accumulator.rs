//! Accumulates, for each row of the index, how well the query's expansions match it.

use std::ops::Range;

use crate::search::index::field::{FIELD_KINDS, FieldKind, WordBits};
use crate::search::index::lexicons::{Lexicons, Origin};
use crate::search::index::senses::SenseMatch;
use crate::search::index::{Agreement, Index, Match, RowId};
use crate::search::matching::expansion::{ExpansionSource, QueryExpansion};
use crate::search::query::{Query, WordSet, members};

/// The weight of a match in each [`FieldKind`]. The descriptor is what tells entries apart. A
/// suffix weighs less than the title, so that a suffix which repeats the title adds nothing.
const FIELD_WEIGHTS: [f32; FIELD_KINDS] = [0.95, 1.0, 0.9, 0.85];
/// The weight of a descriptor's word that only repeats the title.
pub const REPEATED_TITLE_WEIGHT: f32 = FIELD_WEIGHTS[FieldKind::Title as usize];
/// The factor for [`Agreement::Likely`].
const LIKELY_AGREEMENT: f32 = 0.95;
/// The factor for [`Agreement::Doubtful`]: `avaler`, in `sans difficulté à respirer ou avaler`.
const DOUBTFUL_AGREEMENT: f32 = 0.5;
/// The least strength of a strong match. A weaker expansion helps to rank rows, but never counts as
/// contradicting one.
pub const STRONG_MATCH: f32 = 0.62;

/// Most queries match fewer rows than this.
const USUAL_SLOTS: usize = 512;

/// A row's best match for one word of the query.
#[derive(Clone, Copy, Debug, Default)]
pub struct WordScore {
    /// From 0 (no match) to 1.
    pub strength: f32,
    /// The index of the expansion that matched.
    pub expansion: u32,
    pub in_descriptor: bool,
}

/// How the whole query matches one row.
#[derive(Clone, Copy, Debug, Default)]
pub struct RowMatch {
    /// For each [`FieldKind`]: the field's matched words, and the strength of its best match.
    pub word_bits: [WordBits; FIELD_KINDS],
    pub strength: [f32; FIELD_KINDS],
    /// The strength of the best term that names the row's protocol.
    pub protocol: f32,
    /// The strength of the best term that names this very determinant of its protocol.
    pub determinant: f32,
    /// Whether a term names this very suffix of its protocol.
    pub suffix: bool,
    /// The query's words that the row matches.
    pub matched: WordSet,
    /// The `matched` words that need no help from the built-in lexicon.
    pub direct: WordSet,
    /// The `direct` words whose match is strong and involves no guess.
    pub literal: WordSet,
    /// The `matched` words, except those matched only as a fragment of a lexicon phrase.
    pub whole: WordSet,
    pub has_centre_term: bool,
    /// The query's words that the row's descriptor contradicts.
    pub contradicted: WordSet,
    /// The title's words that the query denies, and the query's words that deny them.
    pub denied_title: WordBits,
    pub denying_title: WordSet,
    /// The query's words that deny a term for the row's whole protocol.
    pub denying_protocol: WordSet,
}

/// The matches of one query against the rows of the index. Most rows match nothing, so only the
/// others are given a slot in the two lists.
#[derive(Debug)]
pub struct ScoreAccumulator {
    word_count: usize,
    /// For each row of the index: its slot. All unmatched rows share slot 0, which stays empty.
    slots: Vec<u32>,
    rows: Vec<RowMatch>,
    /// `word_count` scores for each slot.
    word_scores: Vec<WordScore>,
}

impl ScoreAccumulator {
    pub fn new(
        index: &Index,
        lexicons: &Lexicons,
        query: &Query,
        expansions: &[QueryExpansion],
    ) -> Self {
        let mut scores = Self {
            word_count: query.words.len(),
            slots: vec![0; index.rows.len()],
            rows: Vec::with_capacity(USUAL_SLOTS),
            word_scores: Vec::with_capacity(USUAL_SLOTS * query.words.len()),
        };
        scores.add_slot();
        for (at, expansion) in expansions.iter().enumerate() {
            // Inside protocol 17, the `17` of `17 grave` is no age.
            let number = query
                .protocol_number
                .filter(|it| expansion.words & 1 << it.word != 0);
            let applies =
                |row: RowId| number.is_none_or(|it| index.rows[row].number != Some(it.value));
            match &expansion.source {
                ExpansionSource::Grid(item, _) => index.find(*item, |found| {
                    if applies(found.row) {
                        scores.add_match(at, expansion, found);
                    }
                }),
                ExpansionSource::Term(term) => {
                    for (row, found) in
                        lexicons.rows(index, term.origin, term.sense_index, term.denied)
                    {
                        if applies(*row) && !(found.by_protocol_only && term.is_ambiguous_prefix) {
                            scores.add_sense_match(at, expansion, *row, found);
                        }
                    }
                }
            }
        }
        scores
    }

    /// The row's score for each word of the query.
    pub fn word_scores(&self, row: RowId) -> &[WordScore] {
        &self.word_scores[self.slots[row] as usize * self.word_count..][..self.word_count]
    }

    pub fn row(&self, row: RowId) -> &RowMatch {
        &self.rows[self.slots[row] as usize]
    }

    /// Whether the query matches or contradicts any of `rows`.
    pub fn touches(&self, rows: Range<RowId>) -> bool {
        self.slots[rows].iter().any(|&slot| slot != 0)
    }

    /// The query's words that some row matches.
    pub fn matched_anywhere(&self) -> WordSet {
        self.rows.iter().fold(0, |set, it| set | it.matched)
    }

    fn add_slot(&mut self) {
        self.rows.push(RowMatch::default());
        let len = self.rows.len() * self.word_count;
        self.word_scores.resize(len, WordScore::default());
    }

    /// The match of `row`, which is given a slot if it has none.
    fn row_mut(&mut self, row: RowId) -> &mut RowMatch {
        if self.slots[row] == 0 {
            self.slots[row] = self.rows.len() as u32;
            self.add_slot();
        }
        &mut self.rows[self.slots[row] as usize]
    }

    /// Records a word of the grid that `expansion` matched. `at` is the expansion's index.
    fn add_match(&mut self, at: usize, expansion: &QueryExpansion, found: Match) {
        let agreement = match found.agreement {
            Agreement::Agrees => 1.0,
            Agreement::Likely => LIKELY_AGREEMENT,
            Agreement::Doubtful => DOUBTFUL_AGREEMENT,
            Agreement::Contradicts if found.kind == FieldKind::Descriptor => {
                return self.record_contradiction(found.row, expansion);
            }
            Agreement::Contradicts if found.kind == FieldKind::Title => {
                let row_match = self.row_mut(found.row);
                row_match.denied_title |= found.word_bits;
                row_match.denying_title |= expansion.words;
                return;
            }
            Agreement::Contradicts => return,
        };
        let (kind, strength) = (found.kind as usize, expansion.strength * agreement);
        self.record_word_score(found.row, at, expansion, found.kind, strength);
        self.record_bits(found.row, kind, found.word_bits, strength);
    }

    /// Records a row that the lexicon term of `expansion` matched. `at` is the expansion's index.
    fn add_sense_match(
        &mut self,
        at: usize,
        expansion: &QueryExpansion,
        row: RowId,
        sense_match: &SenseMatch,
    ) {
        if sense_match.denies_protocol {
            let is_strong = expansion.strength >= STRONG_MATCH;
            self.row_mut(row).denying_protocol |= if is_strong { expansion.words } else { 0 };
            return;
        }
        if sense_match.contradicts {
            return self.record_contradiction(row, expansion);
        }
        let strength = expansion.strength * sense_match.strength;
        let in_descriptor = sense_match.word_bits[FieldKind::Descriptor as usize] != 0;
        let kind = match (sense_match.by_suffix, in_descriptor) {
            (true, _) => FieldKind::Suffix,
            (false, true) => FieldKind::Descriptor,
            (false, false) => FieldKind::Title,
        };
        self.record_word_score(row, at, expansion, kind, strength);
        for (kind, &word_bits) in sense_match
            .word_bits
            .iter()
            .enumerate()
            .filter(|it| *it.1 != 0)
        {
            self.record_bits(row, kind, word_bits, strength);
        }
        let row_match = self.row_mut(row);
        if sense_match.in_protocol {
            row_match.protocol = row_match.protocol.max(expansion.strength);
            row_match.suffix |= sense_match.by_suffix;
            if in_descriptor {
                row_match.determinant = row_match.determinant.max(strength);
            }
        }
    }

    fn record_word_score(
        &mut self,
        row: RowId,
        at: usize,
        expansion: &QueryExpansion,
        kind: FieldKind,
        strength: f32,
    ) {
        let strength = strength * FIELD_WEIGHTS[kind as usize];
        let origin = match &expansion.source {
            ExpansionSource::Term(term) => Some(term.origin),
            ExpansionSource::Grid(..) => None,
        };
        let (row_match, is_strong) = (self.row_mut(row), expansion.strength >= STRONG_MATCH);
        row_match.matched |= expansion.words;
        if !matches!(&expansion.source, ExpansionSource::Term(term) if !term.whole) {
            row_match.whole |= expansion.words;
        }
        row_match.has_centre_term |= is_strong && origin == Some(Origin::Centre);
        if origin != Some(Origin::BuiltIn) {
            row_match.direct |= expansion.words;
            row_match.literal |= if is_strong && expansion.is_uncorrected() {
                expansion.words
            } else {
                0
            };
        }
        let first = self.slots[row] as usize * self.word_count;
        for word in members(expansion.words) {
            let word_score = &mut self.word_scores[first + word];
            if strength > word_score.strength {
                *word_score = WordScore {
                    strength,
                    expansion: at as u32,
                    in_descriptor: kind == FieldKind::Descriptor,
                };
            }
        }
    }

    fn record_bits(&mut self, row: RowId, kind: usize, word_bits: WordBits, strength: f32) {
        let row_match = self.row_mut(row);
        row_match.word_bits[kind] |= word_bits;
        row_match.strength[kind] = row_match.strength[kind].max(strength);
    }

    fn record_contradiction(&mut self, row: RowId, expansion: &QueryExpansion) {
        if expansion.strength >= STRONG_MATCH {
            self.row_mut(row).contradicted |= expansion.words;
        }
    }
}
