//! One drill, from its start to its result: a quiz or a shift, its clock, and its marks.

mod records;

use std::collections::BTreeMap;
use std::time::Duration;

use jiff::Timestamp;

use super::quiz::Quiz;

use super::{
    Absence, Answer, AnswerRecord, Deck, DrillKind, DrillPlan, ExamTerms, Mark, Move, Question,
    Schedule, SessionInfo, Shift, Timeline, selection,
};
use crate::calls::Rules;
use crate::error::Result;

/// A practice session or an exam, running or finished.
pub struct Drill {
    plan: DrillPlan,
    session: SessionInfo,
    /// How many questions or calls there are: fewer than planned, if the filter leaves too few.
    length: usize,
    activity: Activity,
    /// The sum of the times given to [`Self::pass_time`]. A live call stops this clock.
    elapsed: Duration,
    /// `elapsed` at the last answer or move, or when the question was put.
    question_start: Duration,
    marks: Vec<Mark>,
    /// The records of the marks, as far as [`Self::new_records`] has made them.
    records: Vec<AnswerRecord>,
    /// Each time that an exam was left.
    absences: Vec<Absence>,
    /// What happened in a shift, once it is over.
    timeline: Option<Timeline>,
}

enum Activity {
    Quiz(Box<Quiz>),
    Shift(Box<Shift>),
    Over,
}

/// What the screen has to show.
#[derive(Clone, Copy)]
pub enum DrillState<'d> {
    Asking(&'d Question),
    Explaining(&'d Question, &'d Mark),
    Shift(&'d Shift),
    Over,
}

/// The trainee's name and history, and their centre's rules.
#[derive(Clone, Copy)]
pub struct Trainee<'a> {
    pub name: &'a str,
    /// Past answers, oldest first. An exam ignores them.
    pub history: &'a [AnswerRecord],
    /// The centre's timing rules for the board.
    pub rules: Rules,
}

impl Drill {
    pub fn start(deck: &Deck, plan: DrillPlan, trainee: Trainee, now: Timestamp) -> Result<Self> {
        let pools = deck.pools(&plan)?;
        let mut kinds = BTreeMap::new();
        let (length, activity) = if plan.kinds.contains(&DrillKind::Shift) {
            let shift = Shift::new(pools.concat(), &plan, trainee.rules);
            kinds.insert(DrillKind::Shift, shift.least_marks());
            (shift.progress().1, Activity::Shift(Box::new(shift)))
        } else {
            let cards = match plan.exam {
                Some(_) => selection::exam(pools, &plan),
                None => selection::practice(pools, &plan, &Schedule::new(trainee.history, now)),
            };
            for card in &cards {
                *kinds.entry(card.kind()).or_default() += 1;
            }
            let length = cards.len();
            let quiz = Box::new(Quiz::new(deck.grid(), cards));
            (length, Activity::Quiz(quiz))
        };
        let session = SessionInfo {
            trainee: trainee.name.to_owned(),
            grid: deck.grid().id().to_owned(),
            started: now,
            exam: plan.exam.map(|exam| ExamTerms {
                seed: plan.seed,
                length: kinds.values().sum(),
                pass_mark: exam.pass_mark,
                kinds,
            }),
        };
        Ok(Self {
            plan,
            session,
            length,
            activity,
            elapsed: Duration::ZERO,
            question_start: Duration::ZERO,
            marks: Vec::new(),
            records: Vec::new(),
            timeline: None,
            absences: Vec::new(),
        })
    }

    pub fn plan(&self) -> &DrillPlan {
        &self.plan
    }

    pub fn state(&self) -> DrillState<'_> {
        match &self.activity {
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
            DrillState::Shift(shift) => shift.progress().0,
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

    /// How many questions have been answered. The moves of a shift are not questions.
    pub fn answered(&self) -> usize {
        let is_question = |mark: &&Mark| mark.kind != DrillKind::Shift;
        self.marks.iter().filter(is_question).count()
    }

    /// The time spent on the current question.
    pub fn time_used(&self) -> Duration {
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
        let time_used = self.time_used();
        match &mut self.activity {
            Activity::Quiz(quiz) => quiz
                .playback()
                .into_iter()
                .for_each(|it| it.advance(time_used)),
            Activity::Shift(shift) => shift.pass(passed),
            Activity::Over => {}
        }
        self.collect_shift_marks();
        if self.time_left() == Some(Duration::ZERO) {
            self.end();
        }
    }

    /// Has the caller say the next phrase now.
    pub fn hurry(&mut self) {
        let time_used = self.time_used();
        if let Activity::Quiz(quiz) = &mut self.activity
            && let Some(playback) = quiz.playback()
        {
            playback.hurry(time_used);
        }
    }

    pub fn answer(&mut self, answer: Answer) {
        let took = self.time_used();
        if let Activity::Quiz(quiz) = &mut self.activity {
            self.marks.extend(quiz.answer(answer, took));
            if self.plan.exam.is_some() {
                self.proceed();
            }
        }
    }

    /// Leaves an explanation for the next question.
    pub fn proceed(&mut self) {
        if let Activity::Quiz(quiz) = &mut self.activity
            && quiz.answered
        {
            quiz.next_question();
            self.question_start = self.elapsed;
        }
    }

    /// Makes a move in a shift. An error says why it cannot be made.
    pub fn play(&mut self, played: Move) -> Result<()> {
        let Activity::Shift(shift) = &mut self.activity else {
            return Ok(());
        };
        let result = shift.play(played);
        self.collect_shift_marks();
        self.question_start = self.elapsed;
        result
    }

    /// Keeps a shift's clock in real time for a while, as the trainee is typing.
    pub fn slow_down(&mut self) {
        if let Activity::Shift(shift) = &mut self.activity {
            shift.slow_down();
        }
    }

    /// Collects a shift's new marks, and ends it if it is over.
    fn collect_shift_marks(&mut self) {
        let took = self.time_used();
        if let Activity::Shift(shift) = &mut self.activity {
            self.marks.extend(
                shift
                    .take_marks()
                    .into_iter()
                    .map(|mark| Mark { took, ..mark }),
            );
            if shift.is_over() {
                self.end();
            }
        }
    }

    /// Ends the drill. Practice that is cut short is marked on what was done; an exam, on all that
    /// was set.
    pub fn end(&mut self) {
        let (took, is_exam) = (self.time_used(), self.plan.exam.is_some());
        match std::mem::replace(&mut self.activity, Activity::Over) {
            Activity::Quiz(mut quiz) if is_exam => {
                self.marks.extend(quiz.answer(Answer::Pass, took))
            }
            Activity::Shift(mut shift) => {
                if is_exam || shift.is_over() {
                    shift.abandon();
                    shift.finish();
                }
                self.marks.extend(shift.take_marks());
                self.timeline = Some(shift.into_timeline());
            }
            _ => {}
        }
    }

    pub fn timeline(&self) -> Option<&Timeline> {
        self.timeline.as_ref()
    }
}
