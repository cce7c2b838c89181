//! Copies from the `--like` grid, besides its scale: translations of the same words, and gaps.

use std::collections::HashMap;

use crate::grid::{Gap, Grid, Lang, Protocol, Table, Text};
use crate::import::value::fold;
use crate::text::import_report as tell;

pub fn copy_from(table: &mut Table, like: &Grid) {
    let glossary = Glossary::of(like);
    for protocol in &mut table.protocols {
        let namesake = like.protocols().find(|it| it.id == protocol.id);
        copy_title(protocol, namesake, like, &glossary);
        for (suffix, text) in &mut protocol.suffixes {
            glossary.translate(text, namesake.and_then(|it| it.suffixes.get(suffix)));
        }
        for determinant in &mut protocol.determinants {
            let namesake = namesake.and_then(|it| {
                it.determinants
                    .iter()
                    .find(|it| it.code == determinant.code)
            });
            glossary.translate(&mut determinant.wording, namesake.map(|it| &it.wording));
            let namesake = namesake.filter(|it| agree(&determinant.wording, &it.wording));
            match &mut determinant.examples {
                Some(examples) => glossary.translate(examples, None),
                none => *none = namesake.and_then(|it| it.examples.clone()),
            }
            let own = determinant
                .rows
                .iter_mut()
                .flat_map(|row| [&mut row.descriptor, &mut row.qualifier]);
            own.flatten()
                .for_each(|text| glossary.translate(text, None));
        }
    }
    for column in &mut table.columns {
        if let Some(namesake) = like.table().columns.iter().find(|it| it.id == column.id) {
            column.label = namesake.label.clone();
        }
    }
    let gaps = like
        .table()
        .gaps
        .iter()
        .filter(|gap| remains(gap, table, like));
    table.gaps = gaps.cloned().collect();
}

fn copy_title(
    protocol: &mut Protocol,
    namesake: Option<&Protocol>,
    like: &Grid,
    glossary: &Glossary,
) {
    if let Some(namesake) = namesake.filter(|_| protocol.title.is_empty()) {
        protocol.title = namesake.title.clone();
        protocol.inferred = Some(tell::borrowed_title(like.id()));
    }
    glossary.translate(&mut protocol.title, namesake.map(|it| &it.title));
    if let Some(namesake) = namesake.filter(|it| agree(&protocol.title, &it.title)) {
        protocol.short.clone_from(&namesake.short);
    }
}

/// Whether `gap` applies to `table` too. Its notice names what is absent, so the notice is false as
/// soon as any of that is there.
fn remains(gap: &Gap, table: &Table, like: &Grid) -> bool {
    let mut codes = table
        .protocols
        .iter()
        .flat_map(|it| &it.determinants)
        .map(|it| &it.code);
    !codes.any(|code| code.mpds().is_some_and(|it| gap.covers(it)) && like.find(code).is_none())
}

/// Every bilingual text of a grid, by either of its sides.
struct Glossary<'g>(HashMap<(Lang, String), &'g Text>);

impl<'g> Glossary<'g> {
    fn of(grid: &'g Grid) -> Self {
        let entries = grid.entries().flat_map(|entry| {
            let examples = entry.determinant.examples.as_ref();
            [
                Some(&entry.protocol.title),
                Some(entry.wording()),
                entry.qualifier(),
                examples,
            ]
        });
        let mut known = HashMap::new();
        for text in entries.flatten() {
            for lang in Lang::BOTH {
                if let (Some(side), Some(_)) = (text.side(lang), text.side(lang.other())) {
                    known.entry((lang, key(side))).or_insert(text);
                }
            }
        }
        Self(known)
    }

    /// Fills the side that `text` lacks, from its `namesake` under the same code if that agrees.
    fn translate(&self, text: &mut Text, namesake: Option<&Text>) {
        let Some(lang) = Lang::BOTH
            .into_iter()
            .find(|&lang| text.side(lang).is_some())
        else {
            return;
        };
        let namesake = namesake.filter(|namesake| agree(text, namesake));
        if let Some(known) = namesake.or_else(|| self.0.get(&(lang, key(text.get(lang)))).copied())
        {
            *text = Text::each(|lang| {
                text.side(lang)
                    .or(known.side(lang))
                    .unwrap_or_default()
                    .to_owned()
            });
        }
    }
}

fn agree(a: &Text, b: &Text) -> bool {
    Lang::BOTH.iter().any(|&lang| {
        a.side(lang)
            .is_some_and(|side| Some(key(side)) == b.side(lang).map(key))
    })
}

/// `text` without case, accents and spacing. Signs are kept: "≥ 35" is not "< 35".
fn key(text: &str) -> String {
    fold(text).replace(' ', "")
}
