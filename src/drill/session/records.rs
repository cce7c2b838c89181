//! What a drill hands to the history: its answers, and an exam's absences.

use jiff::Timestamp;

use super::Drill;
use crate::drill::{Absence, AnswerRecord, AnswerStats, HistoryRecords, Mark, SessionInfo};

impl Drill {
    /// Statistics over the recorded marks. An exam's questions count even if they were never
    /// reached.
    pub fn figures(&self) -> AnswerStats {
        let set = self.session.exam.as_ref().map_or(0, |terms| terms.length);
        let records = Vec::from_iter(&self.records);
        AnswerStats::of(&records, set.saturating_sub(records.len()))
    }

    /// Records the marks given since the last call of this method, and returns the new records.
    pub fn new_records(&mut self, now: Timestamp) -> HistoryRecords {
        let record = |(number, mark): (usize, &Mark)| AnswerRecord {
            session: self.session.clone(),
            number,
            at: now,
            kind: mark.kind,
            item: mark.item.clone(),
            about: mark.about(),
            expected: mark.expected.clone(),
            given: mark.given.as_ref().map(|given| given.key.clone()),
            given_priority: mark.given.as_ref().and_then(|given| given.priority.clone()),
            verdict: mark.verdict,
            took: mark.took,
            recognition: mark.recognition,
        };
        let marks = self.marks.iter().enumerate().skip(self.records.len());
        let answers: Vec<_> = marks.map(record).collect();
        self.records.extend_from_slice(&answers);
        HistoryRecords {
            answers,
            absences: Vec::new(),
        }
    }

    /// Notes that an exam is being left for the live console, and gives the record of it.
    pub fn leave(&mut self, now: Timestamp) -> Option<Absence> {
        let is_away = self.absences.last().is_some_and(|it| it.away.is_none());
        if self.plan.exam.is_none() || self.is_over() || is_away {
            return None;
        }
        let session = self.session.clone();
        self.absences.push(Absence {
            session,
            left: now,
            away: None,
        });
        self.absences.last().cloned()
    }

    /// Ends the current absence, if there is one, and gives its record.
    pub fn come_back(&mut self, now: Timestamp) -> Option<Absence> {
        let absence = self.absences.last_mut().filter(|it| it.away.is_none())?;
        absence.away = Some(
            now.duration_since(absence.left)
                .try_into()
                .unwrap_or_default(),
        );
        Some(absence.clone())
    }

    pub fn absences(&self) -> &[Absence] {
        &self.absences
    }

    pub fn session(&self) -> &SessionInfo {
        &self.session
    }
}
