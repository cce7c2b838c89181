//! One drill, from its start to its result: a quiz or a shift, its clock, and its marks.

use std::time::Duration;

use jiff::Timestamp;

use super::quiz::Quiz;
use super::record::{ExamTerms, SessionInfo};
use super::{
    Answer, AnswerCounts, AnswerRecord, Deck, DrillKind, DrillPlan, Mark, Move, Question, Schedule,
    Shift,
};
use crate::calls::Rules;
use crate::error::Result;

pub struct Drill {
    plan: DrillPlan,
    session: SessionInfo,
    /// How many questions or calls were dealt: fewer than planned, if the filter leaves too few.
    length: usize,
    play: Activity,
    /// Only the time that was passed to it counts: a live call stops the clock.
    elapsed: Duration,
    /// `elapsed` at the last answer or move, or when the question was put.
    question_start: Duration,
    marks: Vec<Mark>,
    /// How many of the marks have been handed out as records.
    recorded: usize,
}

enum Activity {
    Quiz(Quiz),
    Shift(Shift),
    Over,
}

/// What the trainee has before them.
#[derive(Clone, Copy)]
pub enum DrillState<'d> {
    Asking(&'d Question),
    Explaining(&'d Question, &'d Mark),
    Shift(&'d Shift),
    Over,
}

/// Who is drilled, and what they bring.
#[derive(Clone, Copy)]
pub struct Trainee<'a> {
    pub name: &'a str,
    /// Oldest first. An exam ignores it.
    pub history: &'a [AnswerRecord],
    /// The centre's own figures for the board.
    pub rules: Rules,
}

impl Drill {
    pub fn start(deck: &Deck, plan: DrillPlan, trainee: Trainee, now: Timestamp) -> Result<Self> {
        let (length, play) = if plan.kinds.contains(&DrillKind::Shift) {
            let shift = Shift::new(deck.pools(&plan)?.concat(), &plan, trainee.rules);
            (shift.left(), Activity::Shift(shift))
        } else {
            let cards = match plan.exam {
                Some(_) => deck.exam_cards(&plan)?,
                None => deck.practice_cards(&plan, &Schedule::new(trainee.history, now))?,
            };
            (cards.len(), Activity::Quiz(Quiz::new(deck.grid(), cards)))
        };
        let session = SessionInfo {
            trainee: trainee.name.to_owned(),
            grid: deck.grid().id().to_owned(),
            started: now,
            exam: plan.exam.map(|exam| ExamTerms {
                seed: plan.seed,
                length,
                pass_mark: exam.pass_mark,
            }),
        };
        Ok(Self {
            plan,
            session,
            length,
            play,
            elapsed: Duration::ZERO,
            question_start: Duration::ZERO,
            marks: Vec::new(),
            recorded: 0,
        })
    }

    pub fn plan(&self) -> &DrillPlan {
        &self.plan
    }

    pub fn state(&self) -> DrillState<'_> {
        match &self.play {
            Activity::Quiz(quiz) => match (&quiz.question, self.marks.last()) {
                (Some(question), Some(mark)) if quiz.answered => {
                    DrillState::Explaining(question, mark)
                }
                (Some(question), _) => DrillState::Asking(question),
                (None, _) => DrillState::Over,
            },
            Activity::Shift(shift) => DrillState::Shift(shift),
            Activity::Over => DrillState::Over,
        }
    }

    pub fn is_over(&self) -> bool {
        matches!(self.state(), DrillState::Over)
    }

    /// The number of the current question, or how many calls have been assigned; and out of how many.
    pub fn progress(&self) -> (usize, usize) {
        let done = match self.state() {
            DrillState::Asking(_) => self.marks.len() + 1,
            DrillState::Explaining(..) => self.marks.len(),
            DrillState::Shift(shift) => self.length - shift.left(),
            DrillState::Over => self.length,
        };
        (done, self.length)
    }

    /// The marks that the trainee may see: in an exam, none until it is over.
    pub fn marks(&self) -> &[Mark] {
        match self.plan.exam {
            Some(_) if !self.is_over() => &[],
            _ => &self.marks,
        }
    }

    /// What those marks add up to. The questions of an exam count even if they were never reached.
    pub fn counts(&self) -> AnswerCounts {
        let counts = AnswerCounts::from_iter(self.marks().iter().map(|mark| mark.verdict));
        counts.out_of(self.session.exam.map_or(0, |terms| terms.length))
    }

    /// The median time of the answers that were given.
    pub fn median(&self) -> Option<Duration> {
        let answered = self.marks().iter().filter(|mark| mark.given.is_some());
        super::report::median(answered.map(|mark| mark.took).collect())
    }

    /// The time spent on the current question.
    pub fn spent(&self) -> Duration {
        self.elapsed - self.question_start
    }

    /// What is left of an exam's time.
    pub fn time_left(&self) -> Option<Duration> {
        Some(self.plan.exam?.time_limit.saturating_sub(self.elapsed))
    }

    pub fn pass_time(&mut self, passed: Duration) {
        if self.is_over() {
            return;
        }
        let passed = self.time_left().map_or(passed, |left| passed.min(left));
        self.elapsed += passed;
        if let Activity::Shift(shift) = &mut self.play {
            self.marks.extend(shift.pass(passed));
        }
        if self.time_left() == Some(Duration::ZERO) {
            self.end();
        }
    }

    pub fn answer(&mut self, answer: Answer) {
        let took = self.spent();
        if let Activity::Quiz(quiz) = &mut self.play {
            self.marks.extend(quiz.answer(answer, took));
            if self.plan.exam.is_some() {
                self.proceed();
            }
        }
    }

    /// Leaves an explanation for the next question.
    pub fn proceed(&mut self) {
        if let Activity::Quiz(quiz) = &mut self.play
            && quiz.answered
        {
            quiz.turn();
            self.question_start = self.elapsed;
        }
    }

    pub fn play(&mut self, played: Move) {
        let took = self.spent();
        if let Activity::Shift(shift) = &mut self.play {
            self.marks.extend(shift.play(played, took));
            self.question_start = self.elapsed;
            if shift.left() == 0 {
                self.play = Activity::Over;
            }
        }
    }

    /// Ends it early. Practice is marked on what was done; an exam, on all that was set.
    pub fn end(&mut self) {
        let (took, is_exam) = (self.spent(), self.plan.exam.is_some());
        match std::mem::replace(&mut self.play, Activity::Over) {
            Activity::Quiz(mut quiz) if is_exam => {
                self.marks.extend(quiz.answer(Answer::Pass, took))
            }
            Activity::Shift(shift) if is_exam => self.marks.extend(shift.abandon()),
            _ => {}
        }
    }

    /// The records of the marks given since this was last asked.
    pub fn new_records(&mut self, now: Timestamp) -> Vec<AnswerRecord> {
        let first = std::mem::replace(&mut self.recorded, self.marks.len());
        let record = |mark: &Mark| AnswerRecord {
            session: self.session.clone(),
            at: now,
            kind: mark.kind,
            item: mark.item.clone(),
            about: mark.about(),
            expected: mark.expected.clone(),
            given: mark.given.as_ref().map(|given| given.key.clone()),
            given_priority: mark.given.as_ref().and_then(|given| given.priority.clone()),
            verdict: mark.verdict,
            took: mark.took,
        };
        self.marks[first..].iter().map(record).collect()
    }

    pub fn session(&self) -> &SessionInfo {
        &self.session
    }
}
