//! Finds the figures among scanned tokens. A figure is a number or a range, with its comparison and
//! its unit: `15 pieds`, `over 35`.

use super::lists::{LISTS, Phrases, WordList};
use super::range::{Measure, NumericRange, UNBOUNDED};
use super::token::{Kind, Token};

/// The offset that sets `> 35` apart from `≥ 35`.
const STRICT_OFFSET: f32 = 0.001;
/// The most words that lead up to a number: `âgé de plus de 35`.
const MAX_WORDS_BEFORE_NUMBER: usize = 4;

/// Makes one token of each figure, with its comparison and its unit.
pub fn gather(scanned: Vec<Token>) -> Vec<Token> {
    if !scanned.iter().any(|token| value(token).is_some()) {
        return scanned;
    }
    let mut gathered = Vec::with_capacity(scanned.len());
    let mut rest = scanned.into_iter();
    loop {
        let ahead = rest.as_slice();
        let mut reader = Reader(ahead);
        let near = ahead
            .iter()
            .take(MAX_WORDS_BEFORE_NUMBER + 1)
            .any(|token| value(token).is_some());
        let figure = near.then(|| reader.figures()).flatten();
        let length = ahead.len() - reader.0.len();
        let Some(mut token) = rest.next() else {
            return gathered;
        };
        if let Some(figure) = figure {
            let last = rest.by_ref().take(length - 1).last();
            token.span.end = last.map_or(token.span.end, |last| last.span.end);
            token.kind = Kind::Figure(figure);
            token.folded.clear();
        }
        gathered.push(token);
    }
}

fn value(token: &Token) -> Option<f32> {
    if token.folded.starts_with(|c: char| c.is_ascii_digit()) {
        return token
            .folded
            .parse()
            .ok()
            .map(|value: f32| value.min(UNBOUNDED));
    }
    LISTS.number(&token.folded)
}

/// The tokens that are still to be read.
#[derive(Clone, Copy)]
struct Reader<'t>(&'t [Token]);

impl Reader<'_> {
    /// A figure, with the one that completes or restates it.
    fn figures(&mut self) -> Option<NumericRange> {
        let first = self.figure()?;
        let mut ahead = *self;
        let both = if ahead.conjunction() {
            ahead.figure().and_then(|second| first.and(second))
        } else if ahead
            .0
            .split_off_first()
            .is_some_and(|sign| sign.folded == "/")
        {
            ahead.figure().and_then(|second| first.restated(second))
        } else {
            None
        };
        if both.is_some() {
            *self = ahead;
        }
        both.or(Some(first))
    }

    fn figure(&mut self) -> Option<NumericRange> {
        let words = &LISTS.file.figures;
        let age = self.take(&words.age).then_some(Measure::Years);
        let between = self.take(&words.between);
        let comparisons = [&words.above, &words.at_least, &words.below, &words.at_most];
        let comparison = comparisons.map(|phrases| self.take(phrases));
        let spelt = self.0.first()?.folded.starts_with(char::is_alphabetic);
        let first = self.number()?;
        let last = self.range_end(first, between).unwrap_or(first);
        let unit = words.units.iter().find(|unit| self.take(&unit.names));
        if spelt && unit.is_none() {
            return None;
        }
        let times = unit.map_or(1.0, |unit| unit.times);
        let (first, last) = (first * times, last * times);
        let (low, high) = match comparison {
            [true, ..] => (first + STRICT_OFFSET, UNBOUNDED),
            [_, true, ..] => (first, UNBOUNDED),
            [.., true, _] => (0.0, last - STRICT_OFFSET),
            [.., true] => (0.0, last),
            _ if self.take(&words.onwards) => (first, UNBOUNDED),
            _ if self.take(&words.downwards) => (0.0, last),
            _ => (first, last),
        };
        let measure = unit.map(|unit| unit.measure).or(age);
        Some(NumericRange { low, high, measure })
    }

    fn range_end(&mut self, first: f32, between: bool) -> Option<f32> {
        let mut ahead = *self;
        let linked = ahead.take(&LISTS.file.figures.to) || (between && ahead.conjunction());
        let last = ahead.number().filter(|&last| linked && last > first)?;
        *self = ahead;
        Some(last)
    }

    fn number(&mut self) -> Option<f32> {
        let (first, rest) = self.0.split_first()?;
        let value = value(first)?;
        self.0 = rest;
        Some(value)
    }

    fn conjunction(&mut self) -> bool {
        let is_next = |token: &Token| LISTS.file.conjunctions.has(&token.folded);
        self.0.first().is_some_and(is_next) && self.0.split_off_first().is_some()
    }

    /// Moves past the first of `phrases` that comes next, with the hyphens of `80-year-old`.
    fn take(&mut self, phrases: &Phrases) -> bool {
        let after = |phrase: &WordList| {
            phrase.iter().try_fold(self.0, |tokens, word| match tokens {
                [first, rest @ ..] if first.folded == word => Some(rest),
                [hyphen, first, rest @ ..] if hyphen.folded == "-" && first.folded == word => {
                    Some(rest)
                }
                _ => None,
            })
        };
        let rest = phrases.0.iter().find_map(after);
        self.0 = rest.unwrap_or(self.0);
        rest.is_some()
    }
}

#[cfg(test)]
mod tests {
    use super::super::range::Fit::*;
    use super::super::tokens;

    #[test]
    fn a_figure_is_held_against_a_threshold() {
        let figure = |text| match tokens(text).as_slice() {
            [token] => token.figure().unwrap(),
            several => panic!("{text} is {several:?}"),
        };
        for (typed, threshold, fit) in [
            ("over 35", "≥ 35", Same),
            ("35 ans et plus", "≥ 35", Same),
            ("35+", "> 35", Same),
            ("<35", "≥ 35", Outside),
            ("moins de 35 ans", "< 35", Same),
            ("35", "≥ 35", Inside),
            ("35", "< 35", Outside),
            ("80-year-old", "≥ 35", Inside),
            ("over 60", "≥ 35", Inside),
            ("under 60", "≥ 35", Unrelated),
            ("âgée de 25 ans", "12-50", Inside),
            ("entre 12 et 50 ans", "12-50", Same),
            ("150", "≥ 35", Unrelated),
            ("150", "≥ 130 bpm", Inside),
            ("130", "≥ 50 bpm et < 130 bpm", Outside),
            ("50 à 130", "≥ 50 bpm et < 130 bpm", Same),
            ("40 pieds", "≥ 10 m", Inside),
            ("ten feet", "≥ 10 m", Outside),
            ("over 30 feet", "≥ 10 m/30 pi", Same),
            ("85", "≥ 10 m", Unrelated),
            ("2 jours", "≥ 6 heures", Inside),
            ("30 semaines", "≥ 6 mois", Inside),
            ("20 ans", "≥ 18%", Unrelated),
        ] {
            assert_eq!(
                figure(typed).fit(figure(threshold)),
                fit,
                "{typed}, {threshold}"
            );
        }
    }
}
