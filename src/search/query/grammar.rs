//! Fixes the typos that change a query's grammar: a mistyped negator, and a missed space. This must
//! be done before negation is resolved, or `nno alerte` would ask for `alerte`.

use super::dictionary::Dictionary;
use super::spelling;
use crate::search::language::fold;
use crate::search::language::lists::LISTS;
use crate::search::language::scanner::word_token;
use crate::search::language::token::{Kind, Token};
use crate::search::model;

/// The shortest word that may be a typo, or half of two run together.
const MIN_WORD_LEN: usize = 3;

/// The one or two tokens that `token`, a word of `text`, was meant to be.
pub fn fix_typos(token: Token, text: &str, dictionary: Dictionary) -> Vec<Token> {
    let typed = token.folded.as_str();
    let suspect = token.kind == Kind::Word
        && !LISTS.is_person(typed)
        && typed.len() >= MIN_WORD_LEN
        && typed.bytes().all(|it| it.is_ascii_lowercase());
    if !suspect
        || dictionary.starting_with(typed).next().is_some()
        || model::knows(typed)
        || dictionary.whole(typed).is_some()
    {
        return vec![token];
    }
    let is_meant = |negator: &&str| {
        spelling::is_typo(typed, negator) && typed.len() >= negator.len().min(MIN_WORD_LEN + 1)
            || negator.starts_with(typed) && typed.len() > MIN_WORD_LEN + 1
    };
    if let Some(negator) = LISTS
        .negators()
        .filter(|it| it.len() >= MIN_WORD_LEN)
        .find(is_meant)
    {
        return vec![word_token(token.span, negator.to_owned())];
    }
    let is_word = |word: &str| dictionary.defines(word) && word.len() > MIN_WORD_LEN;
    let mut cuts = (MIN_WORD_LEN..typed.len()).map(|at| typed.split_at(at));
    match cuts
        .find(|(a, b)| (is_word(a) || matches!(LISTS.kind(a), Kind::Negator(_))) && is_word(b))
    {
        Some((a, b)) => {
            let cut = token.span.start + fold::prefix_len(&text[token.span.clone()], a.len());
            vec![
                word_token(token.span.start..cut, a.to_owned()),
                word_token(cut..token.span.end, b.to_owned()),
            ]
        }
        None => vec![token],
    }
}
