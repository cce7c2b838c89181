//! What is said of the other grids' entries, the same in the console and on the command line.

use super::entry::{TRANSLATION, headline, labelled};
use super::{Lang, PhraseArgument, Text, join, plain};
use crate::grid::equivalents::{Counterparts, Relation};
use crate::grid::{Entry, Grid};

phrases! {
    HEADING = "Équivalents selon le sens (établis par un modèle d'IA)", "Equivalents by meaning (model-labelled)";
    OWN_PRIORITY = "Chaque priorité ne vaut que dans sa propre grille.", "Each priority holds only in its own grid.";
    TRANSLATED = "† traduction non officielle", "† unofficial translation";
    NONE = "aucun équivalent relevé", "no equivalent labelled";
    left_out(cause) = "une grille est exclue des équivalents : {cause}", "a grid is left out of the equivalents: {cause}";

    SAME = "même sens", "same meaning";
    BROADER = "plus large", "broader";
    NARROWER = "plus précis", "narrower";
    OVERLAPPING = "en partie", "overlapping";
    NEAREST = "le plus proche", "nearest";

    quoted(words) = "« {words} »", "\"{words}\"";
    other_meaning(code, meaning) = "Même code, autre sens : {code} signifie {meaning}", "Same code, other meaning: {code} is {meaning}";
    FOR_REFERENCE = "À titre indicatif, sans priorité (le sens peut différer ici) :", "For reference only, with no priority (the meaning may differ here):";
}

pub fn relation(relation: Relation) -> &'static Text {
    match relation {
        Relation::Same => &SAME,
        Relation::Broader => &BROADER,
        Relation::Narrower => &NARROWER,
        Relation::Overlapping => &OVERLAPPING,
        Relation::Nearest => &NEAREST,
    }
}

/// The descriptor of `theirs`, with its protocol's title if `ours` is in another protocol.
pub fn wording(ours: Entry, theirs: Entry) -> Text {
    match ours.protocol.id == theirs.protocol.id {
        true => marked(theirs, theirs.descriptor()),
        false => marked(theirs, headline(theirs)),
    }
}

/// Warns that `namesake`, in another grid, has the same code but a different meaning.
pub fn warning(code: impl PhraseArgument, namesake: Entry) -> Text {
    other_meaning(code, marked(namesake, quoted(namesake.descriptor())))
}

/// The footnotes that the equivalents in `others` need when shown in `lang`.
pub fn footnotes(others: &[Counterparts], lang: Lang) -> impl Iterator<Item = &'static Text> {
    let mut shown = others.iter().filter(|other| !other.is_empty());
    let ranked = shown
        .clone()
        .any(|other| !other.grid.priorities().is_empty());
    let translated = shown.any(|other| other.grid.table().language != lang);
    let notes = [
        ranked.then_some(&OWN_PRIORITY),
        translated.then_some(&TRANSLATED),
    ];
    notes.into_iter().flatten()
}

/// "Victoria 17D3"
pub fn named(entry: Entry) -> Text {
    join([&entry.grid.table().name, &plain(entry.written())], " ")
}

/// `words` about `entry`, with the mark that [`TRANSLATED`] explains on the translated side.
fn marked(entry: Entry, words: Text) -> Text {
    Text::each(|lang| match lang == entry.grid.table().language {
        true => words.get(lang).to_owned(),
        false => format!("{} †", words.get(lang)),
    })
}

/// The descriptor of `reference`, with its protocol's title if `grid` lacks that protocol.
fn called(grid: &Grid, reference: Entry) -> Text {
    match grid.protocols().any(|it| it.id == reference.protocol.id) {
        true => reference.descriptor(),
        false => headline(reference),
    }
}

/// What another grid calls a code that `grid` lacks, as a line of its own.
pub fn reference(grid: &Grid, entry: Entry) -> Text {
    labelled(named(entry), marked(entry, called(grid, entry)))
}

/// `notice`, which says that `grid` lacks a code, followed by what `references` call that code.
pub fn referenced(notice: Text, grid: &Grid, references: &[Entry]) -> Text {
    if references.is_empty() {
        return notice;
    }
    let listed = Text::each(|lang| {
        let (mut parts, mut translations) = (Vec::new(), Vec::new());
        for &entry in references {
            let (words, printed) = (called(grid, entry), entry.grid.table().language);
            parts.push(join([named(entry), quoted(words.get(printed))], " "));
            if lang != printed {
                translations.push(quoted(words.get(lang)));
            }
        }
        translations.dedup();
        if !translations.is_empty() {
            parts.push(labelled(&TRANSLATION, join(translations, ", ")));
        }
        format!("{}.", join(parts, "; ").get(lang))
    });
    join([&notice, &FOR_REFERENCE, &listed], " ")
}
