//! Leaves out the part of a query's last word that is still being typed.

use super::QueryWord;
use super::dictionary::{Dictionary, MatchKind};
use crate::search::language::lists::LISTS;
use crate::search::language::scanner::word_token;
use crate::search::language::threat::THREATS;
use crate::search::language::token::{Kind, Polarity, Token};
use crate::search::language::{self, negation};
use crate::search::model;

/// A shorter word at the end of a query is taken for the start of another. So is one this long,
/// unless it is denied (`no air`) or states a threat (`CPR`).
const SHORTEST_WORD: usize = 3;
/// A shorter unknown word is more likely a prefix than a typo.
const SHORTEST_TYPO: usize = 6;

/// The `scanned` tokens of `text`, with the last word cut back to its longest prefix that is a
/// whole word, or dropped if it has none. `None` if the last word is whole, or is a typo.
pub fn finished_tokens(
    mut scanned: Vec<Token>,
    text: &str,
    last_word: Option<&QueryWord>,
    dictionary: Dictionary,
) -> Option<Vec<Token>> {
    let last = scanned.pop().filter(|it| it.span.end == text.len())?;
    let typed = last.folded.as_str();
    let is_denied = last_word.is_some_and(|it| it.token.polarity == Polarity::Denied);
    let is_whole = |word: &str| match LISTS.kind(word) {
        Kind::Word if word.len() < SHORTEST_WORD => negation::follows_verb(word),
        Kind::Word if word.len() == SHORTEST_WORD => {
            is_denied && model::knows(word) || THREATS.has_word(word)
        }
        Kind::Word if THREATS.has_word(word) || dictionary.has(word) => true,
        // The corpus holds many words cut short.
        Kind::Word => model::knows(word) && dictionary.starting_with(word).next().is_none(),
        Kind::Generic => word.len() >= SHORTEST_TYPO,
        _ => negation::follows_verb(word),
    };
    let is_typo = typed.len() >= SHORTEST_TYPO
        && last_word.is_some_and(|it| {
            it.likeliest_correction().is_some()
                && it.candidates.iter().all(|it| it.kind == MatchKind::Guess)
        });
    if !typed.starts_with(char::is_alphabetic) || is_whole(typed) || is_typo {
        return None;
    }
    let mut starts = (SHORTEST_WORD + 1..typed.len())
        .rev()
        .filter_map(|length| typed.get(..length));
    let start = starts.find(|it| is_whole(it));
    scanned.extend(start.map(|it| word_token(last.span.clone(), it.to_owned())));
    Some(language::interpret(scanned))
}
