//! A run of questions: asking, answering, and the pause to read the explanation.

use std::sync::Arc;
use std::time::Duration;

use super::card::Card;
use super::threat::PhrasePlayback;
use super::{Answer, Mark, Question};
use crate::grid::Grid;

pub(super) struct Quiz {
    grid: Arc<Grid>,
    cards: std::vec::IntoIter<Card>,
    /// None after the last question.
    pub question: Option<Question>,
    pub answered: bool,
}

impl Quiz {
    pub fn new(grid: &Arc<Grid>, cards: Vec<Card>) -> Self {
        let mut quiz = Self {
            grid: Arc::clone(grid),
            cards: cards.into_iter(),
            question: None,
            answered: false,
        };
        quiz.next_question();
        quiz
    }

    /// Marks the answer, unless the question has had one.
    pub fn answer(&mut self, answer: Answer, took: Duration) -> Option<Mark> {
        let question = self.question.as_ref().filter(|_| !self.answered)?;
        self.answered = true;
        Some(question.mark(answer, took))
    }

    /// The playback of the caller's phrases, if the question has one and is still unanswered.
    pub fn playback(&mut self) -> Option<&mut PhrasePlayback> {
        let question = self.question.as_mut().filter(|_| !self.answered)?;
        question.playback.as_mut()
    }

    /// Moves to the next question.
    pub fn next_question(&mut self) {
        self.question = self
            .cards
            .next()
            .map(|card| Question::new(card, &self.grid));
        self.answered = false;
    }
}
