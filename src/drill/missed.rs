//! The codes that a trainee or a class gets wrong most, and what was given for them.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::{AnswerCounts, AnswerRecord, EntrySnapshot, Verdict, choice};
use crate::grid::{Grid, Text};
use crate::text::{self, progress as say};

/// A code that was answered wrongly at least once.
#[derive(Clone, Debug)]
pub struct MissedCode {
    /// The entry as it stood at the latest answer.
    pub entry: EntrySnapshot,
    pub counts: AnswerCounts,
    /// Commonest first.
    pub mistakes: Vec<Mistake>,
}

/// One wrong answer, and how many times it was given.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mistake {
    pub expected: String,
    /// None if the question was skipped.
    pub given: Option<String>,
    pub times: usize,
}

impl MissedCode {
    /// How many codes a report in text lists, and a drill on missed codes asks about.
    pub const LISTED: usize = 10;

    /// Every code with a mistake, most missed first. Under-triage breaks a tie.
    pub fn all<'r>(answers: impl IntoIterator<Item = &'r AnswerRecord>) -> Vec<Self> {
        let mut by_code = BTreeMap::<_, Vec<_>>::new();
        for answer in answers.into_iter().filter(|it| it.is_about_its_code()) {
            by_code.entry(&answer.about.code).or_default().push(answer);
        }
        let mut missed: Vec<_> = by_code.values().filter_map(|it| Self::of(it)).collect();
        missed.sort_by_key(|it| Reverse((it.counts.mistakes(), it.counts.under_triage)));
        missed
    }

    /// The codes for a drill on what was missed on `grid`.
    pub fn to_drill(answers: &[AnswerRecord], grid: &Grid) -> Vec<String> {
        let missed = Self::all(answers.iter().filter(|it| it.session.grid == grid.id()));
        let codes = missed.into_iter().map(|it| it.entry.code);
        codes.take(Self::LISTED).collect()
    }

    fn of(answers: &[&AnswerRecord]) -> Option<Self> {
        let mut times = BTreeMap::<_, usize>::new();
        for wrong in answers.iter().filter(|it| it.verdict != Verdict::Right) {
            *times.entry((&wrong.expected, &wrong.given)).or_default() += 1;
        }
        let mistakes = times.into_iter().map(|((expected, given), times)| Mistake {
            expected: expected.clone(),
            given: given.clone(),
            times,
        });
        let mut mistakes: Vec<_> = mistakes.collect();
        mistakes.sort_by_key(|it| (Reverse(it.times), it.given.is_none()));
        let entry = answers.last().filter(|_| !mistakes.is_empty())?;
        Some(Self {
            entry: entry.about.clone(),
            counts: answers.iter().map(|it| it.verdict).collect(),
            mistakes,
        })
    }

    /// The code's protocol and wording. History has the wording in one language; `grid` may have
    /// both.
    pub fn subject(&self, grid: Option<&Grid>) -> Text {
        let code = self.entry.code.parse().ok();
        let current = grid.zip(code).and_then(|(grid, code)| grid.find(&code));
        let wording = match current {
            Some(it) if super::printed_wording(it) == self.entry.wording => it.descriptor(),
            _ => text::plain(&self.entry.wording),
        };
        text::join([&self.entry.title, &wording], " · ")
    }

    /// The wrong answers in words: "P4 instead of P3 ×2; 17-A-2".
    pub fn given(&self) -> Text {
        let told = self.mistakes.iter().map(|mistake| {
            let what = match &mistake.given {
                None => say::SKIPPED.clone(),
                Some(given) if mistake.expected == self.entry.code => text::plain(given),
                Some(given) => {
                    say::instead_of(choice::label(given), choice::label(&mistake.expected))
                }
            };
            match mistake.times {
                1 => what,
                times => say::times(what, times),
            }
        });
        text::join(told, "; ")
    }
}
