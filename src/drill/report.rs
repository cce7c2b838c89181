//! A trainee's results: over time, by kind, by protocol, by priority and by code.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use jiff::Timestamp;

use super::{
    Absence, AnswerCounts, AnswerRecord, AnswerStats, ConfusionMatrix, DrillKind, ExamTerms,
    HistoryRecords, MissedCode, SessionInfo,
};
use crate::grid::Text;

/// A protocol is weak with this many mistakes, since one may be a slip, and a score below this.
const WEAK_MISTAKES: usize = 2;
const WEAK_SCORE: u8 = 80;
/// The trend compares this many of the latest sessions with as many before them.
const TREND_SESSIONS: usize = 3;

/// The results of one trainee on one grid. Priorities and protocols mean nothing across grids.
#[derive(Clone, Debug)]
pub struct TraineeReport {
    pub trainee: String,
    pub grid: String,
    /// The sum of the sessions, so an exam's unreached questions count here too.
    pub overall: AnswerStats,
    /// Oldest first.
    pub sessions: Vec<SessionFigures>,
    pub kinds: Vec<(DrillKind, AnswerStats)>,
    /// Weakest first.
    pub protocols: Vec<ProtocolFigures>,
    pub confusion: ConfusionMatrix,
    pub missed: Vec<MissedCode>,
}

/// The results of one session.
#[derive(Clone, Debug)]
pub struct SessionFigures {
    pub started: Timestamp,
    /// The kinds that were set, where that is known, and otherwise those that were answered.
    pub kinds: Vec<DrillKind>,
    pub exam: Option<ExamTerms>,
    pub figures: AnswerStats,
    /// How many of an exam's questions were never reached.
    pub unreached: usize,
    pub absences: Vec<Absence>,
}

/// The results of the questions on one protocol.
#[derive(Clone, Debug)]
pub struct ProtocolFigures {
    pub id: String,
    pub title: Text,
    pub figures: AnswerStats,
}

/// The part of one session's history that a report covers.
struct SessionRecords<'r> {
    info: &'r SessionInfo,
    answers: Vec<&'r AnswerRecord>,
    absences: Vec<Absence>,
    /// Whether questions of other kinds were left out. A part of an exam neither passes nor fails.
    is_partial: bool,
}

impl TraineeReport {
    /// A report for each trainee and grid in `history`. With `kinds`, only those count.
    pub fn all(history: &HistoryRecords, kinds: &[DrillKind]) -> Vec<Self> {
        let counts = |kind: &DrillKind| kinds.is_empty() || kinds.contains(kind);
        let mut sessions = BTreeMap::new();
        let infos = history.answers.iter().map(|it| &it.session);
        for info in infos.chain(history.absences.iter().map(|it| &it.session)) {
            sessions
                .entry(info.key())
                .or_insert_with(|| SessionRecords {
                    info,
                    answers: Vec::new(),
                    absences: Vec::new(),
                    is_partial: !info.exam.iter().flat_map(|it| it.kinds.keys()).all(counts),
                });
        }
        for answer in &history.answers {
            sessions
                .entry(answer.session.key())
                .and_modify(|it| match counts(&answer.kind) {
                    true => it.answers.push(answer),
                    false => it.is_partial = true,
                });
        }
        for absence in &history.absences {
            let session = sessions.entry(absence.session.key());
            session.and_modify(|it| it.absences.push(absence.clone()));
        }
        let mut sessions: Vec<_> = sessions.into_values().collect();
        sessions.retain(|it| !(it.is_partial && it.answers.is_empty()));
        let same_trainee = |a: &SessionRecords, b: &SessionRecords| {
            (&a.info.trainee, &a.info.grid) == (&b.info.trainee, &b.info.grid)
        };
        let trainees = sessions.chunk_by(same_trainee);
        trainees
            .map(|sessions| Self::of(sessions, counts))
            .collect()
    }

    fn of(sessions: &[SessionRecords], counts: impl Fn(&DrillKind) -> bool + Copy) -> Self {
        let answers: Vec<_> = sessions
            .iter()
            .flat_map(|it| &it.answers)
            .copied()
            .collect();
        let figures: Vec<_> = sessions.iter().map(|it| it.figures(counts)).collect();
        let of_kind = |kind: DrillKind| {
            let own = Vec::from_iter(answers.iter().copied().filter(|it| it.kind == kind));
            let unreached = sessions.iter().map(|it| it.unreached_of(kind)).sum();
            (own.len() + unreached > 0).then(|| (kind, AnswerStats::of(&own, unreached)))
        };
        let kinds = DrillKind::ALL.into_iter().filter(counts);
        Self {
            trainee: sessions[0].info.trainee.clone(),
            grid: sessions[0].info.grid.clone(),
            overall: AnswerStats::of(&answers, figures.iter().map(|it| it.unreached).sum()),
            sessions: figures,
            kinds: kinds.filter_map(of_kind).collect(),
            protocols: protocols(&answers),
            confusion: ConfusionMatrix::of(&answers),
            missed: MissedCode::all(answers.iter().copied()),
        }
    }

    /// By how many points the score of the latest sessions is above that of those before them.
    pub fn trend(&self) -> Option<i16> {
        let span = TREND_SESSIONS.min(self.sessions.len() / 2);
        let mut spans = self.sessions.rchunks(span.max(1)).map(|sessions| {
            let counts = sessions.iter().map(|it| it.figures.counts);
            i16::from(counts.sum::<AnswerCounts>().score())
        });
        Some(spans.next()? - spans.next()?)
    }

    pub fn weak_protocols(&self) -> impl Iterator<Item = &ProtocolFigures> {
        self.protocols.iter().filter(|it| it.is_weak())
    }
}

impl SessionRecords<'_> {
    fn unreached_of(&self, kind: DrillKind) -> usize {
        let set = self.info.exam.as_ref().and_then(|it| it.kinds.get(&kind));
        let answered = self.answers.iter().filter(|it| it.kind == kind).count();
        set.map_or(0, |set| set.saturating_sub(answered))
    }

    fn figures(&self, counts: impl Fn(&DrillKind) -> bool) -> SessionFigures {
        let exam = self.info.exam.clone().filter(|_| !self.is_partial);
        let set = self
            .info
            .exam
            .iter()
            .flat_map(|it| it.kinds.keys().copied());
        let kinds = set
            .filter(counts)
            .chain(self.answers.iter().map(|it| it.kind));
        let kinds = Vec::from_iter(BTreeSet::from_iter(kinds));
        let unreached = match &exam {
            Some(exam) => exam.length.saturating_sub(self.answers.len()),
            None => kinds.iter().map(|&kind| self.unreached_of(kind)).sum(),
        };
        SessionFigures {
            started: self.info.started,
            figures: AnswerStats::of(&self.answers, unreached),
            absences: self.absences.clone(),
            kinds,
            exam,
            unreached,
        }
    }
}

impl SessionFigures {
    /// Whether the session was passed, if it was an exam.
    pub fn passed(&self) -> Option<bool> {
        Some(self.figures.counts.passes(self.exam.as_ref()?.pass_mark))
    }

    /// Whether [`Self::kinds`] tells a mixed drill from one of a single kind. The first format of
    /// the history did not keep what an exam had set, so it cannot for one that was cut short.
    pub fn kind_is_known(&self) -> bool {
        let was_kept = self.exam.as_ref().is_none_or(|it| !it.kinds.is_empty());
        was_kept || self.unreached == 0 || self.kinds.len() > 1 || self.kinds == [DrillKind::Shift]
    }
}

impl ProtocolFigures {
    pub fn is_weak(&self) -> bool {
        let counts = self.figures.counts;
        counts.mistakes() >= WEAK_MISTAKES && counts.score() < WEAK_SCORE
    }
}

fn protocols(answers: &[&AnswerRecord]) -> Vec<ProtocolFigures> {
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    for &answer in answers.iter().filter(|it| it.is_about_its_code()) {
        groups
            .entry(&answer.about.protocol)
            .or_default()
            .push(answer);
    }
    let protocol = |(id, answers): (&String, Vec<&AnswerRecord>)| ProtocolFigures {
        id: id.clone(),
        title: answers[answers.len() - 1].about.title.clone(),
        figures: AnswerStats::of(&answers, 0),
    };
    let mut protocols: Vec<_> = groups.into_iter().map(protocol).collect();
    protocols.sort_by_key(|protocol| {
        let counts = protocol.figures.counts;
        (!protocol.is_weak(), counts.score(), Reverse(counts.total()))
    });
    protocols
}
