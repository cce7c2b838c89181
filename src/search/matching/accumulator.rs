//! Adds up, for each row, what the clues say of it.

use crate::search::index::field::{FIELD_KINDS, FieldKind, WordBits};
use crate::search::index::lexicons::{Lexicons, Origin};
use crate::search::index::senses::SenseMatch;
use crate::search::index::{Agreement, Index, Match, RowId};
use crate::search::matching::expansion::{ExpansionSource, QueryExpansion};
use crate::search::query::{Query, WordSet, members};

/// What a word is worth in each role. The descriptor is what tells entries apart; a suffix is worth
/// less than the title, so that a suffix which repeats the title adds nothing.
const WORTH: [f32; FIELD_KINDS] = [0.95, 1.0, 0.9, 0.85];
/// What a descriptor's word is worth if it only repeats the title.
pub const ECHOED: f32 = WORTH[FieldKind::Title as usize];
/// The figure is in the row's range without being its threshold, or the word's stance is unsure.
const LIKELY: f32 = 0.95;
/// The row has the word in a denied clause: `avaler`, in `sans difficulté à respirer ou avaler`.
const DOUBTFUL: f32 = 0.5;
/// A clue weaker than this is a hint: it ranks rows, but is not held against any.
pub const FIRM: f32 = 0.62;

/// The best account that a row gives of one word of the query.
#[derive(Clone, Copy, Debug, Default)]
pub struct TermScore {
    /// From 0, for none, to 1.
    pub strength: f32,
    /// The place of the clue that gives it.
    pub expansion: u32,
    pub in_descriptor: bool,
}

/// What the clues say of a row as a whole.
#[derive(Clone, Copy, Debug, Default)]
pub struct RowMatch {
    /// In each role: the words that were matched, and the strength of the best clue that did so.
    pub marks: [WordBits; FIELD_KINDS],
    pub strength: [f32; FIELD_KINDS],
    /// The strength of the best term that names the row's protocol.
    pub protocol: f32,
    /// The strength of the best term that names this very determinant of its protocol.
    pub determinant: f32,
    /// Whether a term names this very suffix of its protocol.
    pub suffix: bool,
    pub matched: WordSet,
    /// Those of them that it matches with no help from the built-in lexicon,
    pub direct: WordSet,
    /// and with no guess either.
    pub literal: WordSet,
    /// Those that it matches by more than one word out of a lexicon's phrase.
    pub whole: WordSet,
    pub has_centre_term: bool,
    /// The query's words that its descriptor says the opposite of.
    pub contradicted: WordSet,
    /// The words of its title that the query denies, and the query's words that do so.
    pub denied_title: WordBits,
    pub denying_title: WordSet,
    /// The query's words that deny a term for its whole protocol.
    pub denying_protocol: WordSet,
}

pub struct ScoreAccumulator {
    words: usize,
    term_scores: Vec<TermScore>,
    pub rows: Vec<RowMatch>,
}

impl ScoreAccumulator {
    pub fn new(
        index: &Index,
        lexicons: &Lexicons,
        query: &Query,
        expansions: &[QueryExpansion],
    ) -> Self {
        let (rows, words) = (index.rows.len(), query.words.len());
        let mut scores = Self {
            words,
            term_scores: vec![TermScore::default(); rows * words],
            rows: vec![RowMatch::default(); rows],
        };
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
                    for (row, found) in lexicons.rows(index, term.origin, term.place, term.denied) {
                        if applies(*row) && !(found.is_rest && term.is_rival) {
                            scores.add_sense_match(at, expansion, *row, found);
                        }
                    }
                }
            }
        }
        scores
    }

    /// One for each word of the query.
    pub fn term_scores(&self, row: RowId) -> &[TermScore] {
        &self.term_scores[row * self.words..][..self.words]
    }

    /// Records a word of the grid that `expansion`, at place `at`, matched.
    fn add_match(&mut self, at: usize, expansion: &QueryExpansion, found: Match) {
        let agreement = match found.agreement {
            Agreement::Agrees => 1.0,
            Agreement::Likely => LIKELY,
            Agreement::Doubtful => DOUBTFUL,
            Agreement::Contradicts if found.kind == FieldKind::Descriptor => {
                return self.contradict(found.row, expansion);
            }
            Agreement::Contradicts if found.kind == FieldKind::Title => {
                let row_match = &mut self.rows[found.row];
                row_match.denied_title |= found.marks;
                row_match.denying_title |= expansion.words;
                return;
            }
            Agreement::Contradicts => return,
        };
        let (kind, strength) = (found.kind as usize, expansion.strength * agreement);
        self.term_score(found.row, at, expansion, found.kind, strength);
        self.mark(found.row, kind, found.marks, strength);
    }

    /// Records a row that the term of `expansion`, at place `at`, points to.
    fn add_sense_match(
        &mut self,
        at: usize,
        expansion: &QueryExpansion,
        row: RowId,
        sense_match: &SenseMatch,
    ) {
        if sense_match.denies_protocol {
            let is_firm = expansion.strength >= FIRM;
            self.rows[row].denying_protocol |= if is_firm { expansion.words } else { 0 };
            return;
        }
        if sense_match.contradicts {
            return self.contradict(row, expansion);
        }
        let strength = expansion.strength * sense_match.strength;
        let in_descriptor = sense_match.marks[FieldKind::Descriptor as usize] != 0;
        let kind = match (sense_match.by_suffix, in_descriptor) {
            (true, _) => FieldKind::Suffix,
            (false, true) => FieldKind::Descriptor,
            (false, false) => FieldKind::Title,
        };
        self.term_score(row, at, expansion, kind, strength);
        for (kind, &marks) in sense_match.marks.iter().enumerate().filter(|it| *it.1 != 0) {
            self.mark(row, kind, marks, strength);
        }
        let row_match = &mut self.rows[row];
        if sense_match.in_protocol {
            row_match.protocol = row_match.protocol.max(expansion.strength);
            row_match.suffix |= sense_match.by_suffix;
            if in_descriptor {
                row_match.determinant = row_match.determinant.max(strength);
            }
        }
    }

    fn term_score(
        &mut self,
        row: RowId,
        at: usize,
        expansion: &QueryExpansion,
        kind: FieldKind,
        strength: f32,
    ) {
        let strength = strength * WORTH[kind as usize];
        let origin = match &expansion.source {
            ExpansionSource::Term(term) => Some(term.origin),
            ExpansionSource::Grid(..) => None,
        };
        let (row_match, is_firm) = (&mut self.rows[row], expansion.strength >= FIRM);
        row_match.matched |= expansion.words;
        if !matches!(&expansion.source, ExpansionSource::Term(term) if !term.whole) {
            row_match.whole |= expansion.words;
        }
        row_match.has_centre_term |= is_firm && origin == Some(Origin::Centre);
        if origin != Some(Origin::BuiltIn) {
            row_match.direct |= expansion.words;
            row_match.literal |= if is_firm && expansion.is_literal() {
                expansion.words
            } else {
                0
            };
        }
        for word in members(expansion.words) {
            let term_score = &mut self.term_scores[row * self.words + word];
            if strength > term_score.strength {
                *term_score = TermScore {
                    strength,
                    expansion: at as u32,
                    in_descriptor: kind == FieldKind::Descriptor,
                };
            }
        }
    }

    fn mark(&mut self, row: RowId, kind: usize, marks: WordBits, strength: f32) {
        let row_match = &mut self.rows[row];
        row_match.marks[kind] |= marks;
        row_match.strength[kind] = row_match.strength[kind].max(strength);
    }

    fn contradict(&mut self, row: RowId, expansion: &QueryExpansion) {
        if expansion.strength >= FIRM {
            self.rows[row].contradicted |= expansion.words;
        }
    }
}
