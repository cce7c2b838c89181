//! Decides whether a query describes a life threat.
//!
//! The warning must not flicker while a sentence is typed, yet one text must always give one
//! answer. So the decision looks back over the query's prefixes, and keeps no state.

use crate::search::language::lists::LISTS;
use crate::search::language::threat::THREATS;
use crate::search::language::token::{Kind, Polarity, Token};

/// The chance of a life threat that raises the warning.
const RAISE_THRESHOLD: f32 = 0.8;
/// Once raised, the warning stays until a further word takes that chance below this.
const CLEAR_THRESHOLD: f32 = 0.35;

/// The evidence that a query describes a life threat, weakest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum ThreatEvidence {
    /// The model finds it likely.
    Likely,
    /// The query holds a phrase of `data/threats.toml`.
    Stated,
}

/// `chance(n)` is the model's chance of a life threat for the first `n` of `tokens`.
pub fn evidence(tokens: &[Token], chance: impl Fn(usize) -> f32) -> Option<ThreatEvidence> {
    if THREATS.is_stated(tokens) {
        return Some(ThreatEvidence::Stated);
    }
    if !is_more_than_a_complaint(tokens) {
        return None;
    }
    let raises =
        |length| is_more_than_a_complaint(&tokens[..length]) && chance(length) >= RAISE_THRESHOLD;
    // A prefix that ends on a filler is skipped: the word that matters is still to come.
    let prefix_lengths = (1..=tokens.len())
        .rev()
        .filter(|&length| tokens[length - 1].kind != Kind::Filler);
    let mut since_cleared = prefix_lengths.take_while(|&length| chance(length) >= CLEAR_THRESHOLD);
    since_cleared.any(raises).then_some(ThreatEvidence::Likely)
}

/// A complaint alone (`choking`, `noyade`) is no warning, however grave most such calls are.
fn is_more_than_a_complaint(tokens: &[Token]) -> bool {
    let words = tokens
        .iter()
        .filter(|it| it.kind == Kind::Word && !LISTS.is_person(&it.folded));
    words.clone().count() > 1 || words.clone().any(|it| it.polarity == Polarity::Denied)
}
