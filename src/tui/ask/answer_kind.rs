//! Tells the answer to a prompt from a new caller's words.

use std::rc::Rc;

use super::address::starts_as_address;
use crate::calls::{Direction, Remark};
use crate::grid::Spelled;
use crate::search::{Found, MatchReason, Searcher};

/// No vehicle has a longer name, so a longer text is a query without waiting for Enter.
const LONGEST_UNIT: usize = 16;
/// A vehicle's name may start with this many letters: "AMB12".
const UNIT_LETTERS: usize = 3;

/// A text is taken for a complaint, and not a note, if the model gives it this chance of being one.
const LIKELY_COMPLAINT: f32 = 0.5;
/// Below this chance, a text only happens to share its words with an entry: `call back on cell`.
const UNLIKELY_COMPLAINT: f32 = 0.05;

/// What a prompt asks for.
pub enum AnswerKind {
    Time(Direction),
    Minutes,
    CallNumber,
    /// A vehicle. These names are known, and pass whatever they look like.
    Unit(Vec<Remark>, Rc<Searcher>),
    /// A dispatch system's number for a call.
    Reference(Rc<Searcher>),
    /// A note, which is saved at once. So a text that may be a complaint counts as one.
    Note(Rc<Searcher>),
    /// A reason, which a question follows. So only a text that search understands is a complaint.
    Reason(Rc<Searcher>),
}

impl AnswerKind {
    /// Whether `text` is a query however it goes on.
    pub(super) fn rules_out(&self, text: &str) -> bool {
        let text = text.trim().to_lowercase();
        match self {
            Self::Time(_) => has_other_letters(&text, &["h", "am", "pm", "t", "z"]),
            Self::Minutes => has_other_letters(&text, &["minutes", "h"]),
            Self::CallNumber => has_other_letters(&text, &[]),
            Self::Unit(..) => text.chars().count() > LONGEST_UNIT,
            Self::Reference(_) | Self::Note(_) | Self::Reason(_) => false,
        }
    }

    /// Whether `part`, typed after a pause, is a new caller's words. A dispatcher also pauses in the
    /// middle of an address, so a number or an unknown name is not.
    pub(super) fn interrupts(&self, part: &str) -> bool {
        part.contains(char::is_alphabetic)
            && match self {
                Self::Note(searcher) => {
                    let (part, found) = (part.trim(), searcher.search(part.trim()));
                    is_complaint(part, &found, f32::INFINITY) && !is_guessed_word(part, &found)
                }
                _ => self.reads_as_query(part),
            }
    }

    /// Whether `text`, as it stands, reads as a query and not as an answer.
    pub(super) fn reads_as_query(&self, text: &str) -> bool {
        let text = text.trim();
        let has_letters = text.contains(char::is_alphabetic);
        match self {
            Self::Time(_) | Self::Minutes | Self::CallNumber => false,
            Self::Unit(known, searcher) => {
                let typed = Remark::new(text).unwrap_or_default();
                !known.iter().any(|unit| unit.is_same_unit(&typed))
                    && (is_keyword(text, searcher) || has_letters && !looks_like_unit(text))
            }
            Self::Reference(searcher) => {
                is_keyword(text, searcher)
                    || has_letters && (is_code(text) || digits(text) < 3 || text.contains(' '))
            }
            Self::Note(searcher) | Self::Reason(searcher) if !has_letters => {
                is_keyword(text, searcher)
            }
            Self::Note(searcher) => is_complaint(text, &searcher.search(text), LIKELY_COMPLAINT),
            Self::Reason(searcher) => is_complaint(text, &searcher.search(text), f32::INFINITY),
        }
    }
}

/// Whether `text` is a term of the lexicon (`G2P1`), or a protocol's number: `6` and Enter is how
/// a breathing call starts.
fn is_keyword(text: &str, searcher: &Searcher) -> bool {
    (searcher.grid().protocol_numbers()).any(|number| number.to_string() == text)
        || searcher.search(text).is_lexicon_term()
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

/// Whether what was `found` for `text` makes it a complaint, or the model's chance of one is over
/// `least_chance`.
fn is_complaint(text: &str, found: &Found, least_chance: f32) -> bool {
    let is_matched = found.hits.iter().any(|hit| !hit.partial && !hit.by_model);
    let is_understood = !found.hits.is_empty() && !found.unsure;
    let is_found = !found.notices.is_empty()
        || is_understood
        || is_matched && found.complaint_chance > UNLIKELY_COMPLAINT
        || found.complaint_chance > least_chance;
    // A caller often gives the address first: `12 rue Roy, ne respire plus`.
    found.life_threat
        || is_code(text)
        || found.is_lexicon_term()
        || is_found && !starts_as_address(text)
}

/// Whether `text` is one word, which search reads only by a guess: a street's name, most likely.
fn is_guessed_word(text: &str, found: &Found) -> bool {
    let mut reasons = found.hits.iter().take(1).flat_map(|hit| found.explain(hit));
    !text.contains(' ')
        && reasons.any(|it| matches!(it, MatchReason::Repair { .. } | MatchReason::Model))
}

fn digits(text: &str) -> usize {
    text.chars().filter(char::is_ascii_digit).count()
}
