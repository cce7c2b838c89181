//! What a search says besides its results.

use super::Text;
use crate::grid::Grid;
use crate::search::lexicon::Defect;
use crate::search::{MatchReason, Notice};

phrases! {
    NOTHING = "Aucun résultat.", "No results.";
    LIFE_THREAT = "DANGER DE MORT POSSIBLE : vérifiez la conscience et la respiration", "POSSIBLE LIFE THREAT: check consciousness and breathing";
    UNSURE = "Incertain : comparez les premières lignes.", "Unsure: compare the first lines.";
    BY_MODEL = "suggéré seulement par le modèle", "suggested by the model alone";
    contradicted(typed) = "contredit « {typed} »", "contradicts \"{typed}\"";
    too_long(limit) = "une recherche ne peut pas dépasser {limit} caractères", "a query has at most {limit} characters";
    lexicon(typed, read_as) = "lexique : {typed} → {read_as}", "lexicon: {typed} → {read_as}";
    repair(typed, read_as) = "corrigé : {typed} → {read_as}", "repaired: {typed} → {read_as}";
    ignored(typed) = "partiel : sans « {typed} »", "partial: without \"{typed}\"";
    NO_MEANING = "un sens doit avoir « protocol », « means » ou les deux", "a sense needs \"protocol\", \"means\" or both";
    NO_TERMS = "un sens doit avoir des termes, sous « fr » ou « en »", "a sense needs terms, under \"fr\" or \"en\"";
    wordless(term) = "« {term} » ne contient aucun mot à chercher", "\"{term}\" has no word to search for";
    PROTOCOL_OUTSIDE_SENSE = "« protocol » se place sous [[sense]]", "\"protocol\" belongs under [[sense]]";
}

pub fn defect(defect: &Defect) -> Text {
    match defect {
        Defect::NoMeaning => NO_MEANING.clone(),
        Defect::NoTerms => NO_TERMS.clone(),
        Defect::Wordless(term) => wordless(term),
    }
}

pub fn notice(grid: &Grid, notice: &Notice) -> Text {
    match notice {
        Notice::Lacks(code) => super::entry::absence(grid, code),
        Notice::Gap(gap) => gap.notice.clone(),
    }
}

pub fn reason(reason: &MatchReason) -> Text {
    match reason {
        MatchReason::Lexicon { typed, read_as } => lexicon(typed, read_as),
        MatchReason::Repair { typed, read_as } => repair(typed, read_as),
        MatchReason::Ignored { typed } => ignored(typed),
        MatchReason::Contradicted { typed } => contradicted(typed),
        MatchReason::Model => BY_MODEL.clone(),
    }
}
