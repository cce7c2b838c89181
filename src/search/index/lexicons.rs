//! The lexicons that serve one grid: the centre's terms, the grid's glossary and the built-in one.

use std::sync::OnceLock;

use super::senses::{self, BUILT_IN, SenseMatch};
use super::{Index, RowId};
use crate::grid::{Grid, Lang};
use crate::search::language::lexicon::{Lexicon, WrittenSense};

/// Which lexicon a term comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Origin {
    Centre,
    Glossary,
    BuiltIn,
}

impl Origin {
    pub const ALL: [Self; 3] = [Self::Centre, Self::Glossary, Self::BuiltIn];
}

/// The rows of one sense. A search touches a few senses of several hundred, so each is resolved
/// when first needed.
type SenseRows = OnceLock<Vec<(RowId, SenseMatch)>>;

#[derive(Debug)]
pub struct Lexicons {
    centre: Lexicon,
    glossary: Lexicon,
    /// For each origin and sense: as affirmed, and as denied.
    rows: [Vec<[SenseRows; 2]>; 3],
}

impl Lexicons {
    pub fn new(grid: &Grid, centre: Vec<WrittenSense>) -> Self {
        let [centre, glossary] =
            [centre, glossary(grid)].map(|it| Lexicon::compile(it, Vec::new()));
        let unresolved = |it: &Lexicon| it.senses.iter().map(|_| Default::default()).collect();
        Self {
            rows: [&centre, &glossary, &BUILT_IN].map(unresolved),
            centre,
            glossary,
        }
    }

    pub fn get(&self, origin: Origin) -> &Lexicon {
        match origin {
            Origin::Centre => &self.centre,
            Origin::Glossary => &self.glossary,
            Origin::BuiltIn => &BUILT_IN,
        }
    }

    pub fn all(&self) -> impl Iterator<Item = &Lexicon> {
        Origin::ALL.into_iter().map(|origin| self.get(origin))
    }

    /// The rows that a sense matches or contradicts.
    pub fn rows(
        &self,
        index: &Index,
        origin: Origin,
        sense_index: usize,
        denied: bool,
    ) -> &[(RowId, SenseMatch)] {
        self.rows[origin as usize][sense_index][usize::from(denied)].get_or_init(|| {
            let sense = &self.get(origin).senses[sense_index];
            // A centre writes its own grid's numbers; the built-in lexicon writes those of MPDS.
            let protocol = sense.protocol.and_then(|number| match origin {
                Origin::BuiltIn => senses::protocol_about(index, number),
                _ => index.protocol_numbered(number),
            });
            senses::resolve(index, sense, protocol, denied)
        })
    }
}

/// The publisher's abbreviations, read both ways.
fn glossary(grid: &Grid) -> Vec<WrittenSense> {
    let senses = grid.table().abbreviations.iter().flat_map(|abbreviation| {
        let short = vec![abbreviation.short.clone()];
        let [fr, en] = Lang::BOTH.map(|lang| {
            let meanings = abbreviation.meaning.get(lang).split(", ");
            meanings.map(str::to_owned).collect::<Vec<_>>()
        });
        [
            WrittenSense {
                means: [en.clone(), fr.clone()].concat(),
                en: short.clone(),
                ..WrittenSense::default()
            },
            WrittenSense {
                means: short,
                fr,
                en,
                ..WrittenSense::default()
            },
        ]
    });
    senses.filter(|sense| sense.defect().is_none()).collect()
}
