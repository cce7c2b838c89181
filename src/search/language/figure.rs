//! Reads figures and thresholds (`15 pieds`, `over 35`, `12-50`) as intervals, and compares them.

use serde::{Deserialize, Serialize};

use super::lists::{LISTS, Words};
use super::token::{Kind, Token};

/// What sets `> 35` apart from `≥ 35`.
const STRICTLY: f32 = 0.001;
/// Two bounds this close are the same threshold: people say "over 35" for `≥ 35`.
const SAME: f32 = 0.01;
/// Stands for "no upper bound", above any age, pulse or height.
const UNBOUNDED: f32 = 1e4;
/// The most words that lead up to a number: `âgé de plus de 35`.
const LONGEST_LEAD: usize = 4;
/// A bare number above this is no age.
const OLDEST: f32 = 110.0;

#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize)]
pub struct NumericRange {
    low: f32,
    high: f32,
    pub measure: Option<Measure>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Measure {
    Years,
    Hours,
    Weeks,
    Metres,
    Beats,
    Percent,
    People,
}

/// How a figure stands to a threshold, worst first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    Outside,
    /// It measures something else, or straddles the threshold.
    Unrelated,
    Inside,
    Same,
}

impl NumericRange {
    /// Whether it is a number with no unit, comparison or range.
    pub fn is_plain(self) -> bool {
        self.measure.is_none() && self.low == self.high
    }

    /// The value of a plain whole number, which might be a protocol's.
    pub fn bare(self) -> Option<u8> {
        let value = self.low as u8;
        (self.is_plain() && f32::from(value) == self.low).then_some(value)
    }

    pub fn fit(self, threshold: Self) -> Fit {
        let near = |a: f32, b: f32| (a - b).abs() < SAME;
        let same = near(self.low, threshold.low) && near(self.high, threshold.high);
        let slack = if self.low == self.high { 0.0 } else { SAME };
        if same && (self.measure.is_none() || self.is_comparable(threshold)) {
            Fit::Same
        } else if !self.is_comparable(threshold) {
            Fit::Unrelated
        } else if self.low + slack >= threshold.low && self.high - slack <= threshold.high {
            Fit::Inside
        } else if self.low + slack > threshold.high || self.high - slack < threshold.low {
            Fit::Outside
        } else {
            Fit::Unrelated
        }
    }

    /// Grids print ages without a unit. People leave it off ages, pulses and percentages, but
    /// `chute 85` is no height.
    fn is_comparable(self, threshold: Self) -> bool {
        use Measure::*;
        match (self.measure, threshold.measure) {
            (None, None | Some(Years)) => self.low <= OLDEST || threshold.low > OLDEST,
            (None, Some(Beats | Percent)) | (Some(Years), None) => true,
            (measure, other) => measure == other,
        }
    }

    /// `≥ 10 m/30 pi`, where the comparison holds for both: the wider of the two.
    fn restated(self, other: Self) -> Option<Self> {
        let low = if self.high == UNBOUNDED {
            self.low.min(other.low)
        } else {
            self.low
        };
        (self.measure.is_some() && self.measure == other.measure).then_some(Self { low, ..self })
    }

    /// `≥ 50 et < 130` as one interval.
    fn and(self, other: Self) -> Option<Self> {
        let (low, high) = (self.low.max(other.low), self.high.min(other.high));
        let measure = self.measure.or(other.measure);
        (low < high && other.measure.is_none_or(|it| Some(it) == measure)).then_some(Self {
            low,
            high,
            measure,
        })
    }
}

/// The `[figures]` table of `data/words.toml`.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct FigureWords {
    above: Phrases,
    at_least: Phrases,
    below: Phrases,
    at_most: Phrases,
    onwards: Phrases,
    downwards: Phrases,
    between: Phrases,
    to: Phrases,
    age: Phrases,
    pub numbers: Vec<Words>,
    units: Vec<Unit>,
}

#[derive(Deserialize)]
struct Unit {
    measure: Measure,
    times: f32,
    names: Phrases,
}

/// Phrases separated by commas.
#[derive(Deserialize)]
#[serde(from = "String")]
struct Phrases(Vec<Words>);

impl From<String> for Phrases {
    fn from(phrases: String) -> Self {
        Self(phrases.split(',').map(|it| it.to_owned().into()).collect())
    }
}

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
            .take(LONGEST_LEAD + 1)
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
        let words = &LISTS.listed.figures;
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
            [true, ..] => (first + STRICTLY, UNBOUNDED),
            [_, true, ..] => (first, UNBOUNDED),
            [.., true, _] => (0.0, last - STRICTLY),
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
        let linked = ahead.take(&LISTS.listed.figures.to) || (between && ahead.conjunction());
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
        let is_next = |token: &Token| LISTS.listed.conjunctions.has(&token.folded);
        self.0.first().is_some_and(is_next) && self.0.split_off_first().is_some()
    }

    /// Moves past the first of `phrases` that comes next, with the hyphens of `80-year-old`.
    fn take(&mut self, phrases: &Phrases) -> bool {
        let after = |phrase: &Words| {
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
    use super::super::tokens;
    use super::Fit::*;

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
