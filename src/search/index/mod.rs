//! A grid turned inside out: from each stem and threshold to the rows that state it.

pub mod field;
pub mod senses;

use std::ptr;

use rustc_hash::FxHashMap;

use crate::grid::{Entry, EntryId, Grid, Lang, Level, Text};
use crate::search::index::field::{Field, Item, ROLES, Role, WordBits};
use crate::search::language::figure::Fit;
use crate::search::language::negation::Polarity;
use crate::search::language::token::Token;
use crate::search::language::tokens;
use crate::search::language::vocabulary::{StemId, Vocabulary};

pub type RowId = usize;
type FieldId = usize;

pub struct Index {
    pub vocabulary: Vocabulary,
    /// In the grid's order, each determinant before its suffixes, and last the gaps' topics.
    pub rows: Vec<Row>,
    fields: Vec<Field>,
    /// For each field.
    users: Vec<FieldRows>,
    /// For each stem: where it stands.
    postings: Vec<Vec<Posting>>,
    /// The fields that have a threshold.
    thresholds: Vec<FieldId>,
}

/// The rows that share a field, and what it is to them.
struct FieldRows {
    role: Role,
    rows: Vec<RowId>,
}

/// One place where a stem stands.
#[derive(Clone, Copy)]
struct Posting {
    field: FieldId,
    mark: WordBits,
    polarity: Polarity,
}

/// What orders equal matches, most urgent first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Urgency {
    /// An override, whose number is 0, describes no patient: it comes after the rest.
    is_override: bool,
    /// The rank of its priority, or of its most urgent suffix if it has none.
    pub priority: usize,
    level: Option<Level>,
}

impl Urgency {
    fn of(entry: Entry) -> Self {
        let code = entry.determinant.code.mpds();
        let priority = entry
            .priority()
            .or_else(|| entry.priorities().first().copied());
        Self {
            is_override: code.is_some_and(|code| code.number == 0),
            priority: priority.map_or(usize::MAX, |priority| priority.rank),
            level: code.map(|code| code.level),
        }
    }
}

/// Something that a search can find.
pub struct Row {
    pub target: Target,
    pub protocol: Option<u8>,
    pub urgency: Urgency,
    fields: [Option<FieldId>; ROLES],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Determinant(EntryId),
    Suffixed(EntryId),
    /// A topic of the gap at this place in the grid's list.
    Gap(usize),
}

/// How a row's word answers a query's, worst first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Agreement {
    Contradicts,
    /// The row has the word, but in a denied clause.
    Doubtful,
    /// The figure falls in the row's range, or the word's stance is unsure.
    Likely,
    Agrees,
}

#[derive(Clone, Copy, Debug)]
pub struct Match {
    pub row: RowId,
    pub role: Role,
    pub marks: WordBits,
    pub agreement: Agreement,
}

impl Index {
    pub fn new(grid: &Grid) -> Self {
        let mut builder = IndexBuilder::default();
        for head in grid.determinants() {
            builder.entry(head, Target::Determinant(head.id));
            head.suffixed()
                .for_each(|row| builder.entry(row, Target::Suffixed(row.id)));
        }
        builder.gaps(grid);
        builder.finish()
    }

    pub fn field(&self, row: RowId, role: Role) -> Option<&Field> {
        self.rows[row].fields[role as usize].map(|field| &self.fields[field])
    }

    /// Whether a suffixed row has a descriptor that is not its determinant's.
    pub fn is_reworded(&self, row: RowId, head: RowId) -> bool {
        let descriptor = |row: RowId| self.rows[row].fields[Role::Descriptor as usize];
        descriptor(row) != descriptor(head)
    }

    /// Whether an entry has `stem`, and not only a gap's topic.
    pub fn is_in_entry(&self, stem: StemId) -> bool {
        let mut rows = self.postings[stem as usize]
            .iter()
            .map(|it| self.users[it.field].rows[0]);
        rows.any(|row| !matches!(self.rows[row].target, Target::Gap(_)))
    }

    /// Calls `found` for each place where `sought` is stated or contradicted.
    pub fn find(&self, sought: Item, mut found: impl FnMut(Match)) {
        let mut in_field = |field: FieldId, marks, agreement| {
            let FieldRows { role, rows } = &self.users[field];
            for &row in rows {
                found(Match {
                    row,
                    role: *role,
                    marks,
                    agreement,
                });
            }
        };
        match sought {
            Item::Word(stem, polarity) => {
                for stated in &self.postings[stem as usize] {
                    in_field(
                        stated.field,
                        stated.mark,
                        agreement(polarity, stated.polarity),
                    );
                }
                for opposite in self.vocabulary.opposites(stem) {
                    for stated in &self.postings[opposite as usize] {
                        if let Some(agreement) = agreement_with_opposite(polarity, stated.polarity)
                        {
                            in_field(stated.field, stated.mark, agreement);
                        }
                    }
                }
            }
            Item::Figure(figure) => {
                for &field in &self.thresholds {
                    for word in &self.fields[field].words {
                        let Item::Figure(threshold) = word.item else {
                            continue;
                        };
                        match figure.fit(threshold) {
                            Fit::Same => in_field(field, word.mark, Agreement::Agrees),
                            Fit::Inside => in_field(field, word.mark, Agreement::Likely),
                            Fit::Outside => in_field(field, word.mark, Agreement::Contradicts),
                            Fit::Unrelated => {}
                        }
                    }
                }
            }
        }
    }
}

pub fn agreement(sought: Polarity, stated: Polarity) -> Agreement {
    match (sought, stated) {
        _ if sought == stated => Agreement::Agrees,
        (Polarity::Doubted, _) => Agreement::Likely,
        (_, Polarity::Doubted) => Agreement::Doubtful,
        _ => Agreement::Contradicts,
    }
}

/// `normale` contradicts `anormale`, and `pas normale` says it.
fn agreement_with_opposite(sought: Polarity, stated: Polarity) -> Option<Agreement> {
    match (sought, stated) {
        (Polarity::Affirmed, Polarity::Affirmed) => Some(Agreement::Contradicts),
        (Polarity::Denied, Polarity::Affirmed) => Some(Agreement::Likely),
        _ => None,
    }
}

/// An index before its vocabulary is known.
#[derive(Default)]
struct IndexBuilder {
    rows: Vec<Row>,
    texts: Vec<[Vec<Token>; 2]>,
    users: Vec<FieldRows>,
    /// Rows share their protocol's title and suffixes, which are read once.
    seen: FxHashMap<*const Text, FieldId>,
}

impl IndexBuilder {
    fn entry(&mut self, entry: Entry, target: Target) {
        let texts = [
            Some(&entry.protocol.title),
            Some(entry.wording()),
            entry.determinant.examples.as_ref(),
            entry.qualifier(),
        ];
        self.row(target, entry.protocol.number(), Urgency::of(entry), texts);
    }

    fn gaps(&mut self, grid: &Grid) {
        for (at, gap) in grid.table().gaps.iter().enumerate() {
            let number = gap.protocols.first().copied();
            let protocol = grid
                .protocols()
                .find(|it| number.is_some() && it.number() == number);
            for topic in &gap.topics {
                let texts = [protocol.map(|it| &it.title), Some(topic), None, None];
                self.row(Target::Gap(at), number, Urgency::default(), texts);
            }
        }
    }

    /// `texts` are in the order of [`Role`].
    fn row(
        &mut self,
        target: Target,
        protocol: Option<u8>,
        urgency: Urgency,
        texts: [Option<&Text>; ROLES],
    ) {
        let roles = [Role::Title, Role::Descriptor, Role::Examples, Role::Suffix];
        let fields = roles.map(|role| Some(self.field(texts[role as usize]?, role)));
        self.rows.push(Row {
            target,
            protocol,
            urgency,
            fields,
        });
    }

    fn field(&mut self, text: &Text, role: Role) -> FieldId {
        let field = *self.seen.entry(ptr::from_ref(text)).or_insert_with(|| {
            self.texts.push(Lang::BOTH.map(|lang| {
                let mut tokens = tokens(text.side(lang).unwrap_or_default());
                // A suffix's bare number counts vehicles, and must not be taken for an age.
                let counts = |it: &Token| {
                    role == Role::Suffix && it.figure().is_some_and(|it| it.measure.is_none())
                };
                tokens.retain(|token| token.has_meaning() && !counts(token));
                tokens
            }));
            self.users.push(FieldRows {
                role,
                rows: Vec::new(),
            });
            self.texts.len() - 1
        });
        self.users[field].rows.push(self.rows.len());
        field
    }

    fn finish(self) -> Index {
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
        let mut index = Index {
            fields: self
                .texts
                .iter()
                .map(|sides| Field::new(sides, item))
                .collect(),
            postings: vec![Vec::new(); vocabulary.stem_count()],
            thresholds: Vec::new(),
            vocabulary,
            rows: self.rows,
            users: self.users,
        };
        index.post();
        index.weigh();
        index
    }
}

impl Index {
    fn post(&mut self) {
        for (id, field) in self.fields.iter().enumerate() {
            for word in &field.words {
                match word.item {
                    Item::Word(stem, polarity) => self.postings[stem as usize].push(Posting {
                        field: id,
                        mark: word.mark,
                        polarity,
                    }),
                    Item::Figure(_) => self.thresholds.push(id),
                }
            }
        }
        self.thresholds.dedup();
    }

    fn weigh(&mut self) {
        // From 1 for a word that stands once, to about a half for one that stands everywhere.
        let rarity = |stem: StemId| (self.postings[stem as usize].len() as f32).powf(-0.15);
        let rarities: Vec<_> = (0..self.postings.len() as StemId).map(rarity).collect();
        for (id, FieldRows { role, rows }) in self.users.iter().enumerate() {
            let title = self
                .field(rows[0], Role::Title)
                .filter(|_| *role == Role::Descriptor);
            let title = title.map_or(Vec::new(), |title| title.words.clone());
            self.fields[id].weigh(|stem| rarities[stem as usize], &title);
        }
    }
}
