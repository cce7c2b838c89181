//! One drill, from its start to its result: a quiz or a shift, its clock, and its marks.

use std::time::Duration;

use jiff::Timestamp;

use super::quiz::Quiz;
use super::record::{Paper, SessionInfo};
use super::{
    Answer, AnswerCounts, Deck, Kind, Mark, Move, Plan, Question, Record, Schedule, Shift,
};
use crate::calls::Rules;
use crate::error::Result;

pub struct Drill {
    plan: Plan,
    sitting: SessionInfo,
    /// How many questions or calls were dealt: fewer than planned, if the filter leaves too few.
    length: usize,
    play: Play,
    /// Only the time that was passed to it counts: a live call stops the clock.
    elapsed: Duration,
    /// `elapsed` at the last answer or move, or when the question was put.
    lap: Duration,
    marks: Vec<Mark>,
    /// How many of the marks have been handed out as records.
    recorded: usize,
}

enum Play {
    Quiz(Quiz),
    Shift(Shift),
    Over,
}

/// What the trainee has before them.
#[derive(Clone, Copy)]
pub enum Scene<'d> {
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
    pub history: &'a [Record],
    /// The centre's own figures for the board.
    pub rules: Rules,
}

impl Drill {
    pub fn start(deck: &Deck, plan: Plan, trainee: Trainee, now: Timestamp) -> Result<Self> {
        let (length, play) = if plan.kinds.contains(&Kind::Shift) {
            let shift = Shift::new(deck.piles(&plan)?.concat(), &plan, trainee.rules);
            (shift.left(), Play::Shift(shift))
        } else {
            let cards = match plan.exam {
                Some(_) => deck.paper(&plan)?,
                None => deck.lesson(&plan, &Schedule::new(trainee.history, now))?,
            };
            (cards.len(), Play::Quiz(Quiz::new(deck.grid(), cards)))
        };
        let sitting = SessionInfo {
            trainee: trainee.name.to_owned(),
            grid: deck.grid().id().to_owned(),
            started: now,
            exam: plan.exam.map(|exam| Paper {
                seed: plan.seed,
                length,
                pass_mark: exam.pass_mark,
            }),
        };
        Ok(Self {
            plan,
            sitting,
            length,
            play,
            elapsed: Duration::ZERO,
            lap: Duration::ZERO,
            marks: Vec::new(),
            recorded: 0,
        })
    }

    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    pub fn scene(&self) -> Scene<'_> {
        match &self.play {
            Play::Quiz(quiz) => match (&quiz.question, self.marks.last()) {
                (Some(question), Some(mark)) if quiz.answered => Scene::Explaining(question, mark),
                (Some(question), _) => Scene::Asking(question),
                (None, _) => Scene::Over,
            },
            Play::Shift(shift) => Scene::Shift(shift),
            Play::Over => Scene::Over,
        }
    }

    pub fn is_over(&self) -> bool {
        matches!(self.scene(), Scene::Over)
    }

    /// The number of the current question, or how many calls have been assigned; and out of how many.
    pub fn progress(&self) -> (usize, usize) {
        let done = match self.scene() {
            Scene::Asking(_) => self.marks.len() + 1,
            Scene::Explaining(..) => self.marks.len(),
            Scene::Shift(shift) => self.length - shift.left(),
            Scene::Over => self.length,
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
        counts.out_of(self.sitting.exam.map_or(0, |paper| paper.length))
    }

    /// The median time of the answers that were given.
    pub fn median(&self) -> Option<Duration> {
        let answered = self.marks().iter().filter(|mark| mark.given.is_some());
        super::report::median(answered.map(|mark| mark.took).collect())
    }

    /// The time spent on the current question.
    pub fn spent(&self) -> Duration {
        self.elapsed - self.lap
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
        if let Play::Shift(shift) = &mut self.play {
            self.marks.extend(shift.pass(passed));
        }
        if self.time_left() == Some(Duration::ZERO) {
            self.end();
        }
    }

    pub fn answer(&mut self, answer: Answer) {
        let took = self.spent();
        if let Play::Quiz(quiz) = &mut self.play {
            self.marks.extend(quiz.answer(answer, took));
            if self.plan.exam.is_some() {
                self.proceed();
            }
        }
    }

    /// Leaves an explanation for the next question.
    pub fn proceed(&mut self) {
        if let Play::Quiz(quiz) = &mut self.play
            && quiz.answered
        {
            quiz.turn();
            self.lap = self.elapsed;
        }
    }

    pub fn play(&mut self, played: Move) {
        let took = self.spent();
        if let Play::Shift(shift) = &mut self.play {
            self.marks.extend(shift.play(played, took));
            self.lap = self.elapsed;
            if shift.left() == 0 {
                self.play = Play::Over;
            }
        }
    }

    /// Ends it early. Practice is marked on what was done; an exam, on all that was set.
    pub fn end(&mut self) {
        let (took, is_exam) = (self.spent(), self.plan.exam.is_some());
        match std::mem::replace(&mut self.play, Play::Over) {
            Play::Quiz(mut quiz) if is_exam => self.marks.extend(quiz.answer(Answer::Pass, took)),
            Play::Shift(shift) if is_exam => self.marks.extend(shift.abandon()),
            _ => {}
        }
    }

    /// The records of the marks given since this was last asked.
    pub fn new_records(&mut self, now: Timestamp) -> Vec<Record> {
        let first = std::mem::replace(&mut self.recorded, self.marks.len());
        let record = |mark: &Mark| Record {
            sitting: self.sitting.clone(),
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

    pub fn sitting(&self) -> &SessionInfo {
        &self.sitting
    }
}
