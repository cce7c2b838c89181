//! A trainee's results in words, the same in the console and on the command line.

use std::time::Duration;

use super::score::UNDER_TRIAGE_WEIGHT;
use super::{Absence, AnswerCounts, AnswerStats, ExamTerms, ThreatFigures};
use crate::text::{Text, join, progress as say};

impl AnswerStats {
    /// "right 17/20 · under-triage 1 · over-triage 2", and any other mistakes.
    pub fn text(self) -> Text {
        let counts = self.counts;
        let parts = [
            Some(say::right(counts.right, counts.total())),
            Some(say::under(counts.under_triage)),
            Some(say::over(counts.over_triage)),
            (counts.wrong > 0).then(|| say::wrong(counts.wrong)),
            (counts.unanswered > 0).then(|| say::unanswered(counts.unanswered)),
        ];
        join(parts.into_iter().flatten(), " · ")
    }

    /// The note after a score: the median time, and why the score is below the share of right
    /// answers.
    pub fn footnote(self) -> Text {
        let parts = [
            self.median.map(|time| say::median(say::seconds(time))),
            (self.counts.under_triage > 0).then(|| say::weight(UNDER_TRIAGE_WEIGHT)),
        ];
        join(parts.into_iter().flatten(), " · ")
    }
}

impl ThreatFigures {
    /// "threats caught 9/10 · false alarms 1/10 · recognised in 2.1 s"
    pub fn text(self) -> Text {
        let parts = [
            Some(say::caught(self.caught, self.threats)),
            Some(say::false_alarms(self.false_alarms, self.harmless)),
            self.recognition.map(|it| say::recognised(say::seconds(it))),
        ];
        join(parts.into_iter().flatten(), " · ")
    }
}

impl ExamTerms {
    pub fn outcome(&self, counts: AnswerCounts) -> &'static Text {
        match counts.passes(self.pass_mark) {
            true => &say::PASSED,
            false => &say::FAILED,
        }
    }

    /// The pass mark and the seed, in words.
    pub fn text(&self) -> Text {
        say::terms(say::percent(self.pass_mark), self.seed)
    }
}

impl Absence {
    /// "left for the live console 2 times: 00:12, 01:30"
    pub fn summary(absences: &[Self]) -> Option<Text> {
        let length = |absence: &Self| match absence.away {
            Some(away) => say::duration(away.max(Duration::from_secs(1))),
            None => say::NO_RETURN.clone(),
        };
        let lengths = join(absences.iter().map(length), ", ");
        match absences.len() {
            0 => None,
            1 => Some(say::left_once(lengths)),
            times => Some(say::left_times(times, lengths)),
        }
    }
}
