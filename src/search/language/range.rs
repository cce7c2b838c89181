//! A figure or a threshold (`15 pieds`, `over 35`, `12-50`) as an interval, and how two compare.

use serde::{Deserialize, Serialize};

/// Two bounds this close are the same threshold: people say "over 35" for `≥ 35`.
const SAME: f32 = 0.01;
/// Stands for "no upper bound", above any age, pulse or height.
pub const UNBOUNDED: f32 = 1e4;
/// A bare number above this is no age.
const OLDEST: f32 = 110.0;

#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize)]
pub struct NumericRange {
    pub low: f32,
    pub high: f32,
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

/// How a figure compares with a threshold, worst first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    Outside,
    /// The figure measures something else, or straddles the threshold.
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
    pub fn restated(self, other: Self) -> Option<Self> {
        let low = if self.high == UNBOUNDED {
            self.low.min(other.low)
        } else {
            self.low
        };
        (self.measure.is_some() && self.measure == other.measure).then_some(Self { low, ..self })
    }

    /// `≥ 50 et < 130` as one interval.
    pub fn and(self, other: Self) -> Option<Self> {
        let (low, high) = (self.low.max(other.low), self.high.min(other.high));
        let measure = self.measure.or(other.measure);
        (low < high && other.measure.is_none_or(|it| Some(it) == measure)).then_some(Self {
            low,
            high,
            measure,
        })
    }
}
