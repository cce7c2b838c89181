//! A trainee's results in words, the same in the console and on the command line.

use std::time::Duration;

use super::score::UNDER_TRIAGE_WEIGHT;
use super::{AnswerCounts, ExamTerms};
use crate::text::{Text, join, progress as say};

impl AnswerCounts {
    /// "right 17/20 · under-triage 1 · over-triage 2", and any other mistakes.
    pub fn text(self) -> Text {
        let parts = [
            Some(say::right(self.right, self.total())),
            Some(say::under(self.under_triage)),
            Some(say::over(self.over_triage)),
            (self.wrong > 0).then(|| say::wrong(self.wrong)),
            (self.unanswered > 0).then(|| say::unanswered(self.unanswered)),
        ];
        join(parts.into_iter().flatten(), " · ")
    }

    /// What stands after a score: the time, and why the score is below the share of right answers.
    pub fn footnote(self, median: Option<Duration>) -> Text {
        let parts = [
            median.map(|time| say::median(say::seconds(time))),
            (self.under_triage > 0).then(|| say::weight(UNDER_TRIAGE_WEIGHT)),
        ];
        join(parts.into_iter().flatten(), " · ")
    }
}

impl ExamTerms {
    pub fn outcome(self, counts: AnswerCounts) -> &'static Text {
        match counts.passes(self.pass_mark) {
            true => &say::PASSED,
            false => &say::FAILED,
        }
    }

    /// Its pass mark and its seed.
    pub fn terms(self) -> Text {
        say::terms(say::percent(self.pass_mark), self.seed)
    }
}
