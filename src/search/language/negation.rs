//! Works out which words a text denies. `alerte` and `non alerte` are different priorities.

use std::ops::Range;

use super::lists::LISTS;
use super::token::{Denial, Kind, Polarity, Token};

/// The most words in one item of a denied list: `no fever, chest pain or cough`.
const LONGEST_ITEM: usize = 2;

/// How far a denial goes.
#[derive(Clone, Copy, PartialEq, Eq)]
enum DenialScope {
    Word,
    /// The word, and the words that `or` joins to it.
    List,
    /// As `List`, and the rest of the clause is doubted.
    Clause,
}

/// Sets the polarity of each token.
pub fn set_polarities(tokens: &mut [Token]) {
    for at in 0..tokens.len() {
        tokens[at].kind = kind_in_context(tokens, at);
        let Kind::Negator(denial) = tokens[at].kind else {
            continue;
        };
        let (before, rest) = tokens.split_at_mut(at);
        let Some((negator, after)) = rest.split_first_mut() else {
            continue;
        };
        let negator = negator.folded.as_str();

        match verb(before).filter(|_| follows_verb(negator)) {
            Some(verb) if negator == "ni" => {
                before[verb].polarity = Polarity::Denied;
                deny(after, DenialScope::Clause);
            }
            Some(verb) if !starts_with_manner(after) => before[verb].polarity = Polarity::Denied,
            _ if denial == Denial::Clause || is_partitive(after) => {
                deny(after, DenialScope::Clause)
            }
            // `non grave ou mineure`
            _ if negator == "non" => deny(after, DenialScope::Word),
            _ => deny(after, DenialScope::List),
        }
    }
}

/// Whether `word` may deny the verb before it, as French negators do.
pub fn follows_verb(word: &str) -> bool {
    matches!(word, "pas" | "pa" | "plus" | "pu" | "pus" | "jamais" | "ni")
}

/// The bytes of the token at `at` and of the words that deny it: all of `ne respire pas`.
pub fn span(tokens: &[Token], at: usize) -> Range<usize> {
    let word = &tokens[at];
    if word.polarity != Polarity::Denied {
        return word.span.clone();
    }
    let grammar = tokens[..at].iter().rev().take_while(|it| !it.has_meaning());
    let start = grammar.clone().find(|it| it.is_negator());
    let end = (tokens.get(at + 1)).filter(|next| start.is_none() && next.is_negator());
    let start = start.or_else(|| grammar.clone().find(|it| is_ne(it)));
    start.unwrap_or(word).span.start..end.unwrap_or(word).span.end
}

/// The kind of the token at `at`, for the words that deny only among certain neighbours.
fn kind_in_context(tokens: &[Token], at: usize) -> Kind {
    let (before, token, after) = (&tokens[..at], &tokens[at], &tokens[at + 1..]);
    let next = |n: usize| after.get(n).map_or("", |it| it.folded.as_str());
    let denial_or = |denies: bool, otherwise| match denies {
        true => Kind::Negator(Denial::Word),
        false => otherwise,
    };
    match token.folded.as_str() {
        "plus" => denial_or(means_no_longer(before, after), Kind::Generic),
        "pus" => denial_or(
            verb(before).is_some() || is_partitive(after) || LISTS.file.states.has(next(0)),
            token.kind,
        ),
        "pa" => denial_or(
            verb(before).is_some() || LISTS.file.states.has(next(0)),
            token.kind,
        ),
        // `rien au visage`
        "rien" | "nothing" => denial_or(matches!(next(0), "a" | "au" | "aux" | "on"), token.kind),
        "moins" | "less" => denial_or(LISTS.file.states.has(next(0)), token.kind),
        "yet" => denial_or(next(0) == "to", token.kind),
        // In Québec, `saigne pas mal` bleeds quite a lot.
        "pas" if next(0) == "mal" => denial_or(
            has_ne(before) || verb(before).is_none() && !is_partitive(&after[1..]),
            Kind::Filler,
        ),
        // `never had a pain this bad` has one now.
        "never" | "jamais" if matches!(next(0), "had" | "eu") && is_comparison(after) => {
            Kind::Filler
        }
        // `0 dlr`
        _ if token.figure().is_some_and(|it| it.bare() == Some(0))
            && after.first().is_some_and(|it| it.kind == Kind::Word) =>
        {
            Kind::Negator(Denial::Clause)
        }
        _ => token.kind,
    }
}

/// Whether `plus` between these words means "no longer" rather than "more".
fn means_no_longer(before: &[Token], after: &[Token]) -> bool {
    let previous = before.last().map_or("", |it| it.folded.as_str());
    let next = |n: usize| after.get(n).map_or("", |it| it.folded.as_str());
    if LISTS.file.before_more.has(previous) {
        return false;
    }
    // `plus de T heures` compares.
    let is_threshold = is_partitive(after) && next(1).len() == 1;
    has_ne(before)
        || !(is_threshold || LISTS.file.after_more.has(next(0)))
            && (verb(before).is_some() || is_partitive(after) || LISTS.file.states.has(next(0)))
}

fn is_comparison(after: &[Token]) -> bool {
    let compares = |it: &Token| matches!(&*it.folded, "this" | "so" | "such" | "aussi" | "autant");
    after.iter().take_while(|it| !ends_clause(it)).any(compares)
}

fn is_ne(token: &Token) -> bool {
    matches!(token.folded.as_str(), "ne" | "n")
}

/// Whether a `ne` still waits for its `pas`, at most one verb back.
fn has_ne(before: &[Token]) -> bool {
    let earlier = before.iter().rev().skip(1);
    earlier.take_while(|it| it.kind == Kind::Filler).any(is_ne)
}

/// The index of the verb in `ne respire pas`, or in the spoken form `respire pas`.
fn verb(before: &[Token]) -> Option<usize> {
    let is_adverb = |it: &Token| matches!(it.folded.as_str(), "toujours" | "meme" | "vraiment");
    let at = before.iter().rposition(|it| !is_adverb(it))?;
    let verb = &before[at];
    let is_verb = has_ne(&before[..=at]) || LISTS.file.verbs.has(&verb.folded);
    (verb.kind == Kind::Word && is_verb).then_some(at)
}

fn is_partitive(after: &[Token]) -> bool {
    (after.first()).is_some_and(|it| matches!(it.folded.as_str(), "de" | "d"))
}

/// Whether `tokens` start with a word of manner, which is then what is denied: in
/// `not breathing normally`, the patient breathes.
fn starts_with_manner(tokens: &[Token]) -> bool {
    let words = tokens.iter().skip_while(|it| is_transparent(it));
    let mut words = words.map(|it| it.folded.as_str());
    match (words.next(), words.next()) {
        (Some("right"), Some("now" | "here" | "there")) | (None, _) => false,
        (Some(word), _) => LISTS.file.manners.has(word),
    }
}

fn is_transparent(token: &Token) -> bool {
    LISTS.file.transparent.has(&token.folded)
}

fn ends_clause(token: &Token) -> bool {
    matches!(token.folded.as_str(), "(" | ")" | ",")
        || LISTS.file.conjunctions.has(&token.folded)
        || token.is_negator()
}

/// Denies the first word of `after`, and the first of each alternative within `scope`. The words in
/// between are doubted if the denial covers the clause, or if they are its object.
fn deny(after: &mut [Token], scope: DenialScope) {
    let mut next = Some(Polarity::Denied);
    for at in 0..after.len() {
        let (token, rest) = (&after[at], &after[at + 1..]);
        let opens_item = match token.folded.as_str() {
            "or" | "ou" => scope != DenialScope::Word,
            "/" => scope == DenialScope::Clause,
            "," => scope == DenialScope::Clause && continues_list(rest),
            _ => false,
        };
        let is_awaited = next == Some(Polarity::Denied);
        if opens_item {
            next = Some(Polarity::Denied);
        } else if ends_clause(token) {
            return;
        } else if is_awaited && LISTS.file.verbs.has(&token.folded) && starts_with_manner(rest) {
            if scope == DenialScope::Clause {
                after[at].polarity = Polarity::Doubted;
            }
        } else if matches!(token.kind, Kind::Word | Kind::Generic)
            && !(is_awaited && is_transparent(token))
        {
            let Some(polarity) = next else { return };
            // `didn't hit his head`, but not `can't stop the bleeding`.
            let has_object = is_awaited
                && token.folded != "stop"
                && (rest.first()).is_some_and(|it| LISTS.file.articles.has(&it.folded));
            after[at].polarity = polarity;
            next = (scope == DenialScope::Clause || has_object).then_some(Polarity::Doubted);
        }
    }
}

/// Whether what follows a comma is the rest of a list that ends on an alternative.
fn continues_list(rest: &[Token]) -> bool {
    let Some(end) = rest
        .iter()
        .position(|it| matches!(&*it.folded, "or" | "ou" | "nor" | "ni"))
    else {
        return false;
    };
    let is_item = |item: &[Token]| item.len() <= LONGEST_ITEM && !item.iter().any(ends_clause);
    rest[..end].split(|it| it.folded == ",").all(is_item)
}

#[cfg(test)]
mod tests {
    use super::super::tokens;
    use super::Polarity;

    #[track_caller]
    fn assert_polarities(cases: &[(&str, &str)]) {
        for (text, expected) in cases {
            let words = tokens(text).into_iter().filter(|token| token.has_meaning());
            let marked = words.map(|token| match token.polarity {
                Polarity::Affirmed => token.folded,
                Polarity::Denied => format!("-{}", token.folded),
                Polarity::Doubted => format!("?{}", token.folded),
            });
            assert_eq!(marked.collect::<Vec<_>>().join(" "), *expected, "{text}");
        }
    }

    #[test]
    fn a_denial_reaches_its_word_or_its_clause() {
        assert_polarities(&[
            ("Non alerte avec respiration", "-alerte respiration"),
            ("NOT DANGEROUS body area", "-dangerous body area"),
            ("NON-RECENT injuries", "-recent injuries"),
            ("ne respire pas du tout", "-respire tout"),
            ("respire pas chute", "-respire chute"),
            ("respire toujours pas", "-respire toujours"),
            ("chute pas alerte", "chute -alerte"),
            ("no longer trapped", "longer -trapped"),
            ("sans antécédent cardiaque", "-antecedent ?cardiaque"),
            ("pas de blessure et alerte", "-blessure alerte"),
            ("dans (pas sur) les escaliers", "escaliers"),
            ("can't breathe", "cant -breathe"),
            ("pas frappé la tête, saigne", "-frappe ?tete saigne"),
            ("can't stop the bleeding", "cant -stop bleeding"),
            ("doesn't seem to be breathing", "seem -breathing"),
            ("chute, 0 dlr", "chute -dlr"),
            ("Ø PDC", "-pdc"),
        ]);
    }

    #[test]
    fn a_denial_covers_a_list() {
        assert_polarities(&[
            ("not awake or breathing", "-awake -breathing"),
            ("ni conscient ni respiration", "-conscient -respiration"),
            ("ne bouge ni ne respire", "-bouge -respire"),
            ("neither awake nor breathing", "-awake -breathing"),
            ("denies CP/SOB", "-cp -sob"),
            (
                "no fever, chest pain or cough",
                "-fever -chest ?pain -cough",
            ),
            ("no fever, chest pain", "-fever chest pain"),
            ("non grave ou mineure", "-grave mineure"),
            ("not breathing / gasping", "-breathing gasping"),
            ("not alert fall or seizure", "-alert fall seizure"),
        ]);
    }

    #[test]
    fn plus_denies_only_where_it_means_no_longer() {
        assert_polarities(&[
            ("ne se réveille plus", "-reveille"),
            ("N'est plus coincé (sans blessure)", "-coince -blessure"),
            ("y a plus d'air", "-air"),
            ("plus conscient", "-conscient"),
            ("répond pus", "-repond"),
            ("plaie avec du pus", "plaie pus"),
            ("de plus en plus confus", "plus plus confus"),
            ("de plus en plus de sang", "plus plus sang"),
            ("plus essoufflé", "plus essouffle"),
            ("respire plus vite", "respire plus vite"),
            ("plus de T heures", "plus heures"),
            ("de moins en moins alerte", "moins -alerte"),
        ]);
    }

    #[test]
    fn a_denied_manner_leaves_its_verb_affirmed() {
        assert_polarities(&[
            ("not breathing normally", "breathing -normally"),
            ("ne respire pas très bien", "respire -bien"),
            ("no breathing problems", "?breathing -problems"),
            ("not breathing right now", "-breathing right now"),
            ("didn't hit right knee", "-hit right knee"),
            ("saigne pas mal", "saigne mal"),
            ("pas mal au ventre", "-mal ?ventre"),
        ]);
    }
}
