//! Tells the answer to a prompt from a new caller's words.

use std::rc::Rc;

use crate::calls::{Direction, Remark};
use crate::grid::Spelled;
use crate::search::Searcher;

/// No vehicle has a longer name, so a longer text is a query without waiting for Enter.
const LONGEST_UNIT: usize = 16;
/// A vehicle's name may start with this many letters: "AMB12".
const UNIT_LETTERS: usize = 3;

/// With a number, one of these words makes a text an address, whatever else it matches.
const ADDRESS_WORDS: &str = "rue av ave avenue boul boulevard blvd ch chemin rang route rte montée place \
    app apt étage porte chambre local st street rd road dr drive floor door room unit suite";

/// What a prompt asks for.
pub enum AnswerKind {
    Time(Direction),
    Minutes,
    CallNumber,
    /// A vehicle. These names are known, and pass whatever they look like.
    Unit(Vec<Remark>),
    /// A dispatch system's number for a call.
    Reference,
    /// A note or a reason: anything that the searcher does not take for a query.
    Free(Rc<Searcher>),
}

impl AnswerKind {
    /// Whether `text` is a query however it goes on.
    pub(super) fn rules_out(&self, text: &str) -> bool {
        let text = text.trim().to_lowercase();
        match self {
            Self::Time(_) => has_other_letters(&text, &["h", "am", "pm", "t", "z"]),
            Self::Minutes => has_other_letters(&text, &["minutes", "h"]),
            Self::CallNumber => has_other_letters(&text, &[]),
            Self::Unit(_) => text.chars().count() > LONGEST_UNIT,
            Self::Reference | Self::Free(_) => false,
        }
    }

    /// Whether `text`, as it stands, reads as a query and not as an answer.
    pub(super) fn reads_as_query(&self, text: &str) -> bool {
        let text = text.trim();
        if !text.contains(char::is_alphabetic) {
            return false;
        }
        match self {
            Self::Time(_) | Self::Minutes | Self::CallNumber => false,
            Self::Unit(known) => {
                let typed = Remark::new(text).unwrap_or_default();
                !known.iter().any(|unit| unit.is_same_unit(&typed)) && !looks_like_unit(text)
            }
            Self::Reference => is_code(text) || digits(text) < 3 || text.contains(' '),
            Self::Free(searcher) => is_code(text) || is_complaint(text, searcher),
        }
    }
}

/// Whether `text` starts with a letter, is a code, or has a word that starts none of `allowed`.
fn has_other_letters(text: &str, allowed: &[&str]) -> bool {
    let mut words = text.split(|c: char| !c.is_alphabetic());
    text.starts_with(char::is_alphabetic)
        || matches!(Spelled::leading(text), Some((Spelled::Code(_), _)))
        || words.any(|word| !word.is_empty() && !allowed.iter().any(|it| it.starts_with(word)))
}

/// "A12", "PR-203", "412B"; but not "O2", "P2E", "17D" or "sat 85".
fn looks_like_unit(text: &str) -> bool {
    let letters = text.chars().filter(|c| c.is_alphabetic()).count();
    digits(text) >= 2 && letters <= UNIT_LETTERS && !text.contains(' ') && !is_code(text)
}

fn is_code(text: &str) -> bool {
    matches!(
        Spelled::leading(text),
        Some((Spelled::Code(_) | Spelled::Level(..), ""))
    )
}

fn is_complaint(text: &str, searcher: &Searcher) -> bool {
    let found = searcher.search(text);
    let is_answered = found.hits.iter().any(|hit| !hit.partial && !hit.by_model);
    let is_understood = !found.hits.is_empty() && !found.unsure;
    let is_flagged = found.life_threat || !found.notices.is_empty();
    !is_address(text) && (is_answered || is_understood || is_flagged)
}

fn is_address(text: &str) -> bool {
    let lower = text.to_lowercase();
    let mut words = lower.split(|c: char| !c.is_alphanumeric());
    digits(text) > 0 && words.any(|word| ADDRESS_WORDS.split(' ').any(|it| it == word))
}

fn digits(text: &str) -> usize {
    text.chars().filter(char::is_ascii_digit).count()
}
