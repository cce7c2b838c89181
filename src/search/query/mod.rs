//! Parses a query into the words to look for, each with the known words that it may stand for.

mod abbreviation;
pub mod code;
pub mod code_prefix;
pub mod dictionary;
pub mod filter;
mod grammar;
pub mod input;
mod spelling;
mod unfinished;

use std::ops::Range;

use super::language::lists::LISTS;
use super::language::range::Measure;
use super::language::token::{Kind, Token};
use super::language::{self, negation};
use super::model;
use dictionary::{Dictionary, MatchKind, WordCandidate};
use input::ParsedInput;

/// A set of a query's words: bit `n` stands for the word at index `n`.
pub type WordSet = u32;

/// Words past this many are read by the model alone. The longest descriptor of any grid has fewer.
pub const MAX_WORDS: usize = WordSet::BITS as usize;

/// The weight of a generic word or a lone letter. An ordinary word weighs 1.
const GENERIC_WEIGHT: f32 = 0.3;
/// The weight of a figure. It chooses among the entries that the words found, but says little
/// alone.
pub const FIGURE_WEIGHT: f32 = 0.7;
/// A word this short is often the start of a longer one; a shorter filler is not taken for one.
const SHORT_WORD_LEN: usize = 3;
/// A word with more candidates than this goes to the model as it was typed.
const MAX_CANDIDATES_TO_CORRECT: usize = 3;

#[derive(Debug)]
pub struct Query {
    pub text: String,
    pub words: Vec<QueryWord>,
    /// The folded fillers, which tell `en travail` from `au travail`.
    pub fillers: Vec<String>,
    /// Whether the query ends on a negator whose word is still to come: `chute non`.
    pub ends_on_negator: bool,
    /// The model's input: every token, with typos and unfinished words corrected where possible.
    pub tokens: Vec<Token>,
    /// `tokens` without the unfinished part of the last word. `None` if that word is finished.
    pub finished_tokens: Option<Vec<Token>>,
    pub protocol_number: Option<ProtocolNumber>,
}

/// A bare number at either end of a query, which may be a protocol's or else a figure.
#[derive(Clone, Copy, Debug)]
pub struct ProtocolNumber {
    pub value: u8,
    /// The number's index among the query's words.
    pub word: usize,
    /// Whether the number starts the query, rather than ends it.
    pub starts_query: bool,
}

#[derive(Debug)]
pub struct QueryWord {
    pub token: Token,
    pub candidates: Vec<WordCandidate>,
    pub weight: f32,
    /// The word's bytes in the query, with the negator that denies it.
    quoted: Range<usize>,
}

impl QueryWord {
    /// Whether this is more than a generic word or a lone letter.
    pub fn is_significant(&self) -> bool {
        self.weight > GENERIC_WEIGHT
    }

    /// Whether the word says who the patient is (`mari`, `80 ans`), which most entries do not ask.
    pub fn is_person(&self) -> bool {
        self.token
            .figure()
            .is_some_and(|it| it.measure == Some(Measure::Years))
            || LISTS.is_person(&self.token.folded)
    }

    /// The word that the model should read instead, if it does not know this one: the likeliest
    /// repair or completion, provided there are few.
    fn likeliest_correction(&self) -> Option<&str> {
        let is_guessable = self.token.kind == Kind::Word
            && self.token.folded.len() > SHORT_WORD_LEN
            && self.candidates.len() <= MAX_CANDIDATES_TO_CORRECT
            && self.candidates.iter().all(|it| it.kind != MatchKind::Whole)
            && !model::knows(&self.token.folded);
        let known = self
            .candidates
            .iter()
            .filter(|it| is_guessable && model::knows(&it.word));
        let likeliest = known.min_by(|a, b| {
            b.strength
                .total_cmp(&a.strength)
                .then(a.word.len().cmp(&b.word.len()))
        });
        likeliest.map(|it| it.word.as_str())
    }

    /// Whether the word may say what is wrong with the patient.
    pub fn is_complaint(&self) -> bool {
        self.is_significant() && self.token.figure().is_none() && !self.is_person()
    }
}

impl Query {
    pub fn new(input: &ParsedInput, dictionary: Dictionary) -> Self {
        let text = input.text;
        let scanned = input.rest.iter().cloned();
        let fixed = scanned.flat_map(|token| grammar::fix_typos(token, text, dictionary));
        let fixed: Vec<_> = fixed.collect();
        let mut tokens = language::interpret(fixed.clone());
        let mut tail = tokens.iter().rev().take_while(|token| !token.has_meaning());
        let ends_on_negator = tail.any(Token::is_negator);
        let fillers = tokens.iter().filter(|token| !token.has_meaning());
        let fillers = fillers.map(|token| token.folded.clone()).collect();
        let words = words(&tokens, text, dictionary);
        let mut finished_tokens =
            unfinished::finished_tokens(fixed, text, words.last(), dictionary);
        for word in &words {
            let Some(correction) = word.likeliest_correction() else {
                continue;
            };
            let all = tokens
                .iter_mut()
                .chain(finished_tokens.iter_mut().flatten());
            all.filter(|it| **it == word.token)
                .for_each(|it| correction.clone_into(&mut it.folded));
        }
        Self {
            text: text.to_owned(),
            protocol_number: protocol_number(&tokens, &words, &input.protocols),
            words,
            fillers,
            ends_on_negator,
            tokens,
            finished_tokens,
        }
    }

    /// The words of `set` as they were typed, with `…` for any significant word between them.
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
            is_open = is_quoted || is_open && !word.is_significant();
        }
        let runs: Vec<_> = runs.into_iter().map(|run| &self.text[run]).collect();
        runs.join(" … ")
    }

    /// The words that satisfy `predicate`.
    pub fn set(&self, predicate: impl Fn(&QueryWord) -> bool) -> WordSet {
        let words = self
            .words
            .iter()
            .enumerate()
            .filter(|(_, word)| predicate(word));
        words.fold(0, |set, (at, _)| set | 1 << at)
    }
}

/// The word indices in `set`, in order.
pub fn members(mut set: WordSet) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let at = set.trailing_zeros() as usize;
        set &= set.checked_sub(1)?;
        Some(at)
    })
}

/// The words to match among `tokens`, which are those of `text`.
fn words(tokens: &[Token], text: &str, dictionary: Dictionary) -> Vec<QueryWord> {
    let is_all_grammar = !tokens.iter().any(Token::has_meaning);
    let word = |(at, token): (usize, &Token)| {
        let is_unfinished = is_all_grammar || token.span.end == text.len();
        let mut token = token.clone();
        if !token.has_meaning() {
            // `sur` may be on its way to `surdose`.
            let may_grow =
                is_unfinished && token.kind == Kind::Filler && token.folded.len() >= SHORT_WORD_LEN;
            let is_kept = at + 1 == tokens.len() && (is_all_grammar || may_grow);
            token.kind = is_kept.then_some(Kind::Generic)?;
        }
        let (weight, candidates) = weight_and_candidates(&token, is_unfinished, dictionary);
        Some(QueryWord {
            token,
            candidates,
            weight,
            quoted: negation::span(tokens, at),
        })
    };
    let mut words: Vec<_> = tokens
        .iter()
        .enumerate()
        .filter_map(word)
        .take(MAX_WORDS)
        .collect();
    join_compounds(&mut words, dictionary);
    words
}

fn protocol_number(
    tokens: &[Token],
    words: &[QueryWord],
    protocols: &[u8],
) -> Option<ProtocolNumber> {
    [(tokens.first()?, true), (tokens.last()?, false)]
        .into_iter()
        .find_map(|(token, starts_query)| {
            Some(ProtocolNumber {
                value: token.figure()?.bare().filter(|it| protocols.contains(it))?,
                word: words.iter().position(|it| it.token == *token)?,
                starts_query,
            })
        })
}

/// The weight of a word, and its candidates. An everyday word stands only for itself, unless it is
/// still being typed: `mari` is a husband, or the start of `marijuana`.
fn weight_and_candidates(
    token: &Token,
    is_unfinished: bool,
    dictionary: Dictionary,
) -> (f32, Vec<WordCandidate>) {
    let typed = token.folded.as_str();
    let weight = match token.kind {
        Kind::Figure(_) => return (FIGURE_WEIGHT, Vec::new()),
        Kind::Word if typed.len() > 1 => 1.0,
        _ => GENERIC_WEIGHT,
    };
    let is_everyday = token.kind != Kind::Word || LISTS.is_person(typed);
    let candidates = match (is_everyday, is_unfinished) {
        (true, false) => Vec::from_iter(dictionary.whole(typed)),
        (true, true) => dictionary.as_typed(typed),
        (false, _) => dictionary.candidates(typed),
    };
    (weight, candidates)
}

/// Lets `snake bite` and `post partum` be read as the one word that the grid has.
fn join_compounds(words: &mut [QueryWord], dictionary: Dictionary) {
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
