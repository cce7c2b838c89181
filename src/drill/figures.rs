//! Statistics over a set of answers.

use std::time::Duration;

use super::threat::THREAT;
use super::{AnswerCounts, AnswerRecord, DrillKind, Verdict};

/// The counts and times of a set of answers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct AnswerStats {
    pub counts: AnswerCounts,
    /// The median time of the answers that were given.
    pub median: Option<Duration>,
    /// None if no question was about a life threat.
    pub threats: Option<ThreatFigures>,
}

/// The results of the life-threat questions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ThreatFigures {
    pub threats: usize,
    pub caught: usize,
    pub harmless: usize,
    pub false_alarms: usize,
    /// The median time from the deciding sign to the answer, over the threats caught after it.
    pub recognition: Option<Duration>,
}

impl AnswerStats {
    /// Sums up `answers`. `unreached` is how many more questions were set in exams that were cut
    /// short.
    pub(super) fn of(answers: &[&AnswerRecord], unreached: usize) -> Self {
        let mut counts: AnswerCounts = answers.iter().map(|it| it.verdict).collect();
        counts.unanswered += unreached;
        let given = answers.iter().filter(|it| it.given.is_some());
        Self {
            counts,
            median: median(given.map(|it| it.took)),
            threats: ThreatFigures::of(answers),
        }
    }
}

impl ThreatFigures {
    fn of(answers: &[&AnswerRecord]) -> Option<Self> {
        let asked = answers.iter().filter(|it| it.kind == DrillKind::Threats);
        let (threats, harmless): (Vec<&AnswerRecord>, Vec<_>) =
            asked.partition(|it| it.expected == THREAT);
        let count = |answers: &[&AnswerRecord], verdict| {
            answers.iter().filter(|it| it.verdict == verdict).count()
        };
        (threats.len() + harmless.len() > 0).then(|| Self {
            threats: threats.len(),
            caught: count(&threats, Verdict::Right),
            harmless: harmless.len(),
            false_alarms: count(&harmless, Verdict::Over),
            recognition: median(threats.iter().filter_map(|it| it.recognition)),
        })
    }
}

pub(super) fn median(times: impl Iterator<Item = Duration>) -> Option<Duration> {
    let mut times: Vec<_> = times.collect();
    times.sort();
    let above = *times.get(times.len() / 2)?;
    Some(times[(times.len() - 1) / 2].saturating_add(above) / 2)
}
