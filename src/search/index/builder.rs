//! Builds the index of a grid.

use std::ptr;

use rustc_hash::FxHashMap;

use super::field::{FIELD_KINDS, Field, FieldKind, Item};
use super::{FieldId, FieldRows, Index, IndexRow, Posting, ProtocolId, RowId, Target, Urgency};
use crate::grid::{Entry, Grid, Lang, Text};
use crate::search::language::threat::{Presentation, THREATS};
use crate::search::language::token::Token;
use crate::search::language::tokens;
use crate::search::language::vocabulary::{StemId, Vocabulary};

/// The meaningful tokens of each field in each language, which the model reads too.
pub struct FieldTexts(Vec<[Vec<Token>; 2]>);

impl FieldTexts {
    pub fn tokens(&self, index: &Index, row: RowId, kind: FieldKind, language: usize) -> &[Token] {
        index.rows[row]
            .field_id(kind)
            .map_or(&[], |field| &self.0[field][language])
    }
}

pub fn build(grid: &Grid) -> (Index, FieldTexts) {
    let mut builder = IndexBuilder::default();
    let protocols: Vec<_> = grid.protocols().collect();
    for determinant in grid.determinants() {
        let position = protocols
            .iter()
            .position(|&it| ptr::eq(it, determinant.protocol));
        let protocol = position.unwrap_or_default();
        builder.entry(determinant, Target::Determinant(determinant.id), protocol);
        for row in determinant.suffixed() {
            builder.entry(row, Target::Suffixed(row.id), protocol);
        }
    }
    builder.gaps(grid);
    builder.finish()
}

/// An index before its vocabulary is known.
#[derive(Default)]
struct IndexBuilder {
    rows: Vec<IndexRow>,
    texts: Vec<[Vec<Token>; 2]>,
    field_rows: Vec<FieldRows>,
    /// For each field: the life threat that it names.
    threats: Vec<Option<Presentation>>,
    /// Rows share their protocol's title and suffixes, which are read once.
    seen: FxHashMap<*const Text, FieldId>,
}

impl IndexBuilder {
    fn entry(&mut self, entry: Entry, target: Target, protocol: ProtocolId) {
        let texts = [
            Some(&entry.protocol.title),
            Some(entry.wording()),
            entry.determinant.examples.as_ref(),
            entry.qualifier(),
        ];
        self.row(
            target,
            (protocol, entry.protocol.number()),
            Urgency::of(entry),
            texts,
        );
    }

    fn gaps(&mut self, grid: &Grid) {
        for (at, gap) in grid.table().gaps.iter().enumerate() {
            let number = gap.protocols.first().copied();
            let mut protocols = grid.protocols().enumerate();
            let existing = protocols.find(|(_, it)| number.is_some() && it.number() == number);
            // A protocol that is wholly missing gets an id after the others.
            let protocol = existing.map_or(grid.protocols().count() + at, |(position, _)| position);
            for topic in &gap.topics {
                let texts = [existing.map(|(_, it)| &it.title), Some(topic), None, None];
                self.row(
                    Target::Gap(at),
                    (protocol, number),
                    Urgency::default(),
                    texts,
                );
            }
        }
    }

    /// `texts` are in the order of [`FieldKind`].
    fn row(
        &mut self,
        target: Target,
        (protocol, number): (ProtocolId, Option<u8>),
        urgency: Urgency,
        texts: [Option<&Text>; FIELD_KINDS],
    ) {
        let kinds = [
            FieldKind::Title,
            FieldKind::Descriptor,
            FieldKind::Examples,
            FieldKind::Suffix,
        ];
        let fields = kinds.map(|kind| Some(self.field(texts[kind as usize]?, kind)));
        let threat = |kind: FieldKind| self.threats[fields[kind as usize]?];
        self.rows.push(IndexRow {
            target,
            protocol,
            number,
            threat: threat(FieldKind::Descriptor).or(threat(FieldKind::Examples)),
            is_urgent_threat: false,
            has_threat_in_title: threat(FieldKind::Title).is_some(),
            urgency,
            fields: fields.map(|id| Some(id? as u32)),
        });
    }

    fn field(&mut self, text: &Text, kind: FieldKind) -> FieldId {
        let field = *self.seen.entry(ptr::from_ref(text)).or_insert_with(|| {
            self.texts.push(Lang::BOTH.map(|lang| {
                let mut tokens = tokens(text.side(lang).unwrap_or_default());
                // A suffix's bare number counts vehicles, and must not be taken for an age.
                let is_vehicle_count = |it: &Token| {
                    kind == FieldKind::Suffix && it.figure().is_some_and(|it| it.measure.is_none())
                };
                tokens.retain(|token| token.has_meaning() && !is_vehicle_count(token));
                // All the grid's tokens are held at once, which sets the console's peak of memory.
                tokens.shrink_to_fit();
                tokens
            }));
            let mut languages = self.texts.last().into_iter().flatten();
            self.threats
                .push(languages.find_map(|it| THREATS.presentation(it)));
            self.field_rows.push(FieldRows {
                kind,
                rows: Vec::new(),
            });
            self.texts.len() - 1
        });
        self.field_rows[field].rows.push(self.rows.len());
        field
    }

    fn finish(self) -> (Index, FieldTexts) {
        let words = self
            .texts
            .iter()
            .flatten()
            .flatten()
            .filter(|token| token.figure().is_none());
        let vocabulary = Vocabulary::new(words.map(|token| token.folded.as_str()));
        let stems: FxHashMap<_, _> = vocabulary
            .words()
            .map(|it| (it.word(), it.stem_id()))
            .collect();
        let item = |token: &Token| match token.figure() {
            Some(figure) => Some(Item::Figure(figure)),
            None => Some(Item::Word(
                *stems.get(token.folded.as_str())?,
                token.polarity,
            )),
        };
        let is_base_row = |&row: &RowId| !matches!(self.rows[row].target, Target::Suffixed(_));
        let mut index = Index {
            protocol_count: self.rows.iter().fold(0, |n, it| n.max(it.protocol + 1)),
            base_rows: (0..self.rows.len()).filter(is_base_row).collect(),
            fields: self
                .texts
                .iter()
                .map(|languages| Field::new(languages, item))
                .collect(),
            postings: vec![Vec::new(); vocabulary.stem_count()],
            thresholds: Vec::new(),
            vocabulary,
            rows: self.rows,
            field_rows: self.field_rows,
        };
        index.fill_postings();
        index.weigh_words();
        index.mark_urgent_threats();
        (index, FieldTexts(self.texts))
    }
}

impl Index {
    fn fill_postings(&mut self) {
        for (id, field) in self.fields.iter().enumerate() {
            for word in &field.words {
                match word.item {
                    Item::Word(stem, polarity) => self.postings[stem as usize].push(Posting {
                        field: id,
                        bit: word.bit,
                        polarity,
                    }),
                    Item::Figure(_) => self.thresholds.push(id),
                }
            }
        }
        self.thresholds.dedup();
    }

    fn mark_urgent_threats(&mut self) {
        let determinants = self
            .rows
            .iter()
            .filter(|it| matches!(it.target, Target::Determinant(_)));
        let threats: Vec<_> = determinants
            .filter_map(|it| Some((it.threat?, it.urgency.priority)))
            .collect();
        for row in self.rows.iter_mut().filter(|it| it.threat.is_some()) {
            let alike = threats.iter().filter(|it| Some(it.0) == row.threat);
            let more_urgent = alike.clone().filter(|it| it.1 < row.urgency.priority);
            row.is_urgent_threat = 2 * more_urgent.count() <= alike.count();
        }
    }

    fn weigh_words(&mut self) {
        // From 1 for a word that occurs once, to about a half for one that occurs everywhere.
        let rarity = |stem: StemId| (self.postings[stem as usize].len() as f32).powf(-0.15);
        let rarities: Vec<_> = (0..self.postings.len() as StemId).map(rarity).collect();
        for (id, FieldRows { kind, rows }) in self.field_rows.iter().enumerate() {
            let title = self
                .field(rows[0], FieldKind::Title)
                .filter(|_| *kind == FieldKind::Descriptor);
            let title = title.map_or(Vec::new(), |title| title.words.clone());
            self.fields[id].weigh(|stem| rarities[stem as usize], &title);
        }
    }
}
