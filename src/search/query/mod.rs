//! A query in words: what to look for, with every way to read each word.

mod abbreviation;
pub mod code_prefix;
pub mod dictionary;
pub mod filter;
mod spelling;

use std::ops::Range;

use crate::search::language::figure::Measure;
use crate::search::language::lists::LISTS;
use crate::search::language::token::{self, Kind, Token};
use crate::search::language::{self, fold, negation};
use crate::search::query::dictionary::{Dictionary, WordCandidate};

/// A set of a query's words, by their places.
pub type WordSet = u32;

/// Words past this many are not read. The longest descriptor of any grid has fewer.
pub const MAX_WORDS: usize = WordSet::BITS as usize;

/// A light word or a lone letter counts for this much of a word.
const LIGHT: f32 = 0.3;
/// A figure chooses among the entries that the words found; alone it says little.
pub const FIGURE: f32 = 0.7;
/// The shortest word that may be half of two run together, or start a longer one despite being a
/// filler.
const SHORTEST: usize = 3;

#[derive(Debug)]
pub struct Query {
    pub text: String,
    pub words: Vec<Word>,
    /// The folded fillers, which tell `en travail` from `au travail`.
    pub fillers: Vec<String>,
    /// Whether it ends on a negator whose word is still to come: `chute non`.
    pub will_deny: bool,
}

#[derive(Debug)]
pub struct Word {
    pub token: Token,
    pub candidates: Vec<WordCandidate>,
    pub weight: f32,
    /// Its bytes in the query, with the negator that denies it.
    quoted: Range<usize>,
}

impl Word {
    /// Whether it is more than a light word.
    pub fn matters(&self) -> bool {
        self.weight > LIGHT
    }

    /// Whether it says who the patient is (`mari`, `80 ans`), which most entries do not ask.
    pub fn is_person(&self) -> bool {
        self.token
            .figure()
            .is_some_and(|it| it.measure == Some(Measure::Years))
            || LISTS.is_person(&self.token.folded)
    }

    /// Whether it may say what is wrong.
    pub fn is_complaint(&self) -> bool {
        self.matters() && self.token.figure().is_none() && !self.is_person()
    }
}

impl Query {
    pub fn new(text: &str, dictionary: Dictionary) -> Self {
        let scanned = token::scan(text).into_iter().take(4 * MAX_WORDS);
        let mended = scanned.flat_map(|token| fix_grammar_slips(token, text, dictionary));
        let mut tokens = language::interpret(mended.collect());
        let alone = !tokens.iter().any(Token::has_meaning);
        let tail = tokens.iter().rev().take_while(|token| !token.has_meaning());
        let will_deny = tail
            .into_iter()
            .any(|token| matches!(token.kind, Kind::Negator(_)));
        let fillers = tokens.iter().filter(|token| !token.has_meaning());
        let fillers = fillers.map(|token| token.folded.clone()).collect();
        if let Some(last) = tokens.last_mut().filter(|last| !last.has_meaning()) {
            // "sur" may be on its way to "surdose".
            let unfinished = last.kind == Kind::Filler
                && last.span.end == text.len()
                && last.folded.len() >= SHORTEST;
            if alone || unfinished {
                last.kind = Kind::Light;
            }
        }
        let meaningful = (0..tokens.len()).filter(|&at| tokens[at].has_meaning());
        let word = |at: usize| {
            let is_unfinished = alone || tokens[at].span.end == text.len();
            let (weight, candidates) = read(&tokens[at], is_unfinished, dictionary);
            Word {
                token: tokens[at].clone(),
                candidates,
                weight,
                quoted: negation::span(&tokens, at),
            }
        };
        let mut words: Vec<_> = meaningful.take(MAX_WORDS).map(word).collect();
        join_compounds(&mut words, dictionary);
        Self {
            text: text.to_owned(),
            words,
            fillers,
            will_deny,
        }
    }

    /// The words of `set` as they were typed, with `…` for any other that matters between them.
    pub fn quote(&self, set: WordSet) -> String {
        let mut runs: Vec<Range<usize>> = Vec::new();
        let mut is_open = false;
        for (at, word) in self.words.iter().enumerate() {
            let is_quoted = set & 1 << at != 0;
            match runs.last_mut() {
                Some(run) if is_quoted && is_open => run.end = run.end.max(word.quoted.end),
                _ if is_quoted => runs.push(word.quoted.clone()),
                _ => {}
            }
            is_open = is_quoted || is_open && !word.matters();
        }
        let runs: Vec<_> = runs.into_iter().map(|run| &self.text[run]).collect();
        runs.join(" … ")
    }

    /// The words of which `holds` is true.
    pub fn set(&self, holds: impl Fn(&Word) -> bool) -> WordSet {
        let words = self
            .words
            .iter()
            .enumerate()
            .filter(|(_, word)| holds(word));
        words.fold(0, |set, (at, _)| set | 1 << at)
    }
}

/// The places in `set`, in order.
pub fn members(mut set: WordSet) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let at = set.trailing_zeros() as usize;
        set &= set.checked_sub(1)?;
        Some(at)
    })
}

/// The weight of a word, and its readings. An everyday word stands for itself, unless it is still
/// being typed: `mari` is a husband, or on its way to `marijuana`.
fn read(token: &Token, is_unfinished: bool, dictionary: Dictionary) -> (f32, Vec<WordCandidate>) {
    let typed = token.folded.as_str();
    let weight = match token.kind {
        Kind::Figure(_) => return (FIGURE, Vec::new()),
        Kind::Word if typed.len() > 1 => 1.0,
        _ => LIGHT,
    };
    let is_everyday = token.kind != Kind::Word || LISTS.is_person(typed);
    let candidates = match (is_everyday, is_unfinished) {
        (true, false) => Vec::from_iter(dictionary.whole(typed)),
        (true, true) => dictionary.as_typed(typed),
        (false, _) => dictionary.candidates(typed),
    };
    (weight, candidates)
}

/// Mends the slips that change a query's grammar, which must be done before its denials are read:
/// `nno alerte` would otherwise ask for `alerte`. They are a mistyped negator and a missed space.
fn fix_grammar_slips(token: Token, text: &str, dictionary: Dictionary) -> Vec<Token> {
    let typed = token.folded.as_str();
    let suspect = token.kind == Kind::Word
        && !LISTS.is_person(typed)
        && typed.len() >= SHORTEST
        && typed.bytes().all(|it| it.is_ascii_lowercase());
    if !suspect
        || dictionary.starting_with(typed).next().is_some()
        || dictionary.whole(typed).is_some()
    {
        return vec![token];
    }
    let is_meant = |negator: &&str| {
        spelling::is_slip(typed, negator) && typed.len() >= negator.len().min(SHORTEST + 1)
            || negator.starts_with(typed) && typed.len() > SHORTEST + 1
    };
    if let Some(negator) = LISTS
        .negators()
        .filter(|it| it.len() >= SHORTEST)
        .find(is_meant)
    {
        return vec![Token::word(token.span, negator.to_owned())];
    }
    let is_word = |word: &str| dictionary.defines(word) && word.len() > SHORTEST;
    let mut cuts = (SHORTEST..typed.len()).map(|at| typed.split_at(at));
    match cuts
        .find(|(a, b)| (is_word(a) || matches!(LISTS.kind(a), Kind::Negator(_))) && is_word(b))
    {
        Some((a, b)) => {
            let cut = token.span.start + fold::reach(&text[token.span.clone()], a.len());
            vec![
                Token::word(token.span.start..cut, a.to_owned()),
                Token::word(cut..token.span.end, b.to_owned()),
            ]
        }
        None => vec![token],
    }
}

/// Lets `snake bite` and `post partum` be read as the one word that the grid has.
fn join_compounds(words: &mut [Word], dictionary: Dictionary) {
    for at in 1..words.len() {
        let [a, b] = [at - 1, at].map(|at| &words[at].token.folded);
        let joined = format!("{a}{b}");
        if a.len() > 1 && b.len() > 1 && dictionary.has(&joined) {
            for word in &mut words[at - 1..=at] {
                if let Some(candidate) = dictionary.whole(&joined) {
                    word.candidates.retain(|other| other.stem != candidate.stem);
                    word.candidates.push(candidate);
                }
            }
        }
    }
}
