//! The verdict on an answer, and the score of a set of answers.

use std::cmp::Ordering;

use serde::{Deserialize, Serialize};

use crate::text::{Text, drill as say};

/// How many mistakes one under-triage counts for: it is the one that leaves a patient waiting.
pub const UNDER_TRIAGE_WEIGHT: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Verdict {
    Right,
    /// Less urgent than the right answer.
    Under,
    /// More urgent than the right answer.
    Over,
    /// Wrong, but neither more nor less urgent.
    Wrong,
    Unanswered,
}

impl Verdict {
    pub fn text(self) -> &'static Text {
        match self {
            Self::Right => &say::RIGHT,
            Self::Under => &say::UNDER,
            Self::Over => &say::OVER,
            Self::Wrong => &say::WRONG,
            Self::Unanswered => &say::UNANSWERED,
        }
    }

    /// The verdict on a wrong answer, from the ranks of what was given and of what was right.
    pub fn miss(given: Option<usize>, right: Option<usize>) -> Self {
        match given.zip(right).map(|(given, right)| given.cmp(&right)) {
            Some(Ordering::Greater) => Self::Under,
            Some(Ordering::Less) => Self::Over,
            Some(Ordering::Equal) | None => Self::Wrong,
        }
    }
}

/// How many answers had each verdict.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
pub struct AnswerCounts {
    pub right: usize,
    pub under_triage: usize,
    pub over_triage: usize,
    pub wrong: usize,
    pub unanswered: usize,
}

impl AnswerCounts {
    pub fn total(self) -> usize {
        self.right + self.under_triage + self.over_triage + self.wrong + self.unanswered
    }

    pub fn mistakes(self) -> usize {
        self.total() - self.right
    }

    /// The share of right answers, in percent.
    pub fn accuracy(self) -> u8 {
        percent(self.right, self.total())
    }

    /// Like the accuracy, with each under-triage at its full weight.
    pub fn score(self) -> u8 {
        let extra = self.under_triage * (UNDER_TRIAGE_WEIGHT - 1);
        percent(self.right, self.total() + extra)
    }

    pub fn passes(self, pass_mark: u8) -> bool {
        self.score() >= pass_mark
    }
}

/// `part` as a percentage, rounded down so that a score just short of a pass mark never reads as
/// it.
fn percent(part: usize, whole: usize) -> u8 {
    (part * 100).checked_div(whole).unwrap_or(0) as u8
}

impl FromIterator<Verdict> for AnswerCounts {
    fn from_iter<I: IntoIterator<Item = Verdict>>(verdicts: I) -> Self {
        let mut counts = Self::default();
        for verdict in verdicts {
            *match verdict {
                Verdict::Right => &mut counts.right,
                Verdict::Under => &mut counts.under_triage,
                Verdict::Over => &mut counts.over_triage,
                Verdict::Wrong => &mut counts.wrong,
                Verdict::Unanswered => &mut counts.unanswered,
            } += 1;
        }
        counts
    }
}

impl std::iter::Sum for AnswerCounts {
    fn sum<I: Iterator<Item = Self>>(all: I) -> Self {
        all.fold(Self::default(), |a, b| Self {
            right: a.right + b.right,
            under_triage: a.under_triage + b.under_triage,
            over_triage: a.over_triage + b.over_triage,
            wrong: a.wrong + b.wrong,
            unanswered: a.unanswered + b.unanswered,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::Verdict::*;
    use super::*;

    #[test]
    fn under_triage_costs_more_than_any_other_mistake() {
        let score = |miss| AnswerCounts::from_iter([Right, Right, Right, miss]).score();
        assert_eq!(
            [Right, Over, Wrong, Unanswered, Under].map(score),
            [100, 75, 75, 75, 60]
        );
    }

    #[test]
    fn a_score_is_never_rounded_up_to_a_pass() {
        let counts = AnswerCounts::from_iter([Right, Right, Over]);
        assert!(counts.passes(66) && !counts.passes(67));
    }
}
