//! Works out which words a text denies. `alerte` and `non alerte` are different priorities.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::lists::LISTS;
use super::token::{Denial, Kind, Token};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub enum Polarity {
    Affirmed,
    Denied,
    /// Further on in a denied clause. In `sans antécédent cardiaque` the last word is denied too,
    /// but in `sans blessure chute` it is not, and a query has no commas to tell which.
    Doubted,
}

pub fn mark(tokens: &mut [Token]) {
    for at in 0..tokens.len() {
        let Kind::Negator(denial) = tokens[at].kind else {
            continue;
        };
        let (before, rest) = tokens.split_at_mut(at);
        let Some((negator, after)) = rest.split_first_mut() else {
            continue;
        };
        let next = |n: usize| after.get(n).map_or("", |token| token.folded.as_str());
        let follows_verb = matches!(negator.folded.as_str(), "pas" | "plus" | "pu");
        let partitive = matches!(next(0), "de" | "d");
        if negator.folded == "plus" && partitive && next(1).len() == 1 {
            // "plus de T heures" compares.
            negator.kind = Kind::Word;
        } else if let Some(verb) = verb(before).filter(|_| follows_verb) {
            verb.polarity = Polarity::Denied;
        } else if negator.folded == "no" && next(0) == "longer" {
            after[0].kind = Kind::Filler;
            deny(after, false);
        } else {
            deny(after, denial == Denial::Clause || partitive);
        }
    }
}

/// The bytes of the token at `at` and of the words that deny it: all of `ne respire pas`.
pub fn span(tokens: &[Token], at: usize) -> Range<usize> {
    let word = &tokens[at];
    if word.polarity != Polarity::Denied {
        return word.span.clone();
    }
    let is_negator = |token: &&Token| matches!(token.kind, Kind::Negator(_));
    let grammar = tokens[..at].iter().rev().take_while(|it| !it.has_meaning());
    let start = grammar.clone().find(is_negator);
    let end = tokens
        .get(at + 1)
        .filter(|next| start.is_none() && is_negator(next));
    let start = start.or_else(|| grammar.clone().find(|it| is_ne(it)));
    start.unwrap_or(word).span.start..end.unwrap_or(word).span.end
}

fn is_ne(token: &Token) -> bool {
    matches!(token.folded.as_str(), "ne" | "n")
}

/// The verb of `ne respire pas`, or of `respire pas` as it is said.
fn verb(before: &mut [Token]) -> Option<&mut Token> {
    let (last, earlier) = before.split_last_mut()?;
    let mut pronouns = earlier
        .iter()
        .rev()
        .take_while(|it| it.kind == Kind::Filler);
    let after_ne = pronouns.any(is_ne);
    (last.kind == Kind::Word && (after_ne || LISTS.listed.verbs.has(&last.folded))).then_some(last)
}

fn deny(after: &mut [Token], whole_clause: bool) {
    let mut polarity = Polarity::Denied;
    for token in after {
        let text = token.folded.as_str();
        let stop = matches!(text, "(" | ")" | ",") || LISTS.listed.conjunctions.has(text);
        if stop || matches!(token.kind, Kind::Negator(_)) {
            return;
        }
        if matches!(token.kind, Kind::Word | Kind::Light) {
            token.polarity = polarity;
            if !whole_clause {
                return;
            }
            polarity = Polarity::Doubted;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::tokens;
    use super::Polarity;

    #[test]
    fn a_denial_reaches_as_far_as_it_should() {
        for (text, expected) in [
            ("Non alerte avec respiration", "-alerte respiration"),
            ("NOT DANGEROUS body area", "-dangerous body area"),
            ("NON-RECENT injuries", "-recent injuries"),
            ("ne respire pas du tout", "-respire tout"),
            ("respire pas chute", "-respire chute"),
            ("chute pas alerte", "chute -alerte"),
            ("ne se réveille plus", "-reveille"),
            ("N'est plus coincé (sans blessure)", "-coince -blessure"),
            ("no longer trapped injured", "-trapped injured"),
            ("sans antécédent cardiaque", "-antecedent ?cardiaque"),
            ("pas de blessure et alerte", "-blessure alerte"),
            ("dans (pas sur) les escaliers", "escaliers"),
            ("can't breathe", "cant -breathe"),
            ("plus de T heures", "plus heures"),
        ] {
            let words = tokens(text).into_iter().filter(|token| token.has_meaning());
            let marked = words.map(|token| match token.polarity {
                Polarity::Affirmed => token.folded,
                Polarity::Denied => format!("-{}", token.folded),
                Polarity::Doubted => format!("?{}", token.folded),
            });
            assert_eq!(marked.collect::<Vec<_>>().join(" "), expected);
        }
    }
}
