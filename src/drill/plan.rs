//! What a trainee asks for: kinds, filters, a length, and the terms of an exam.

use std::ops::RangeInclusive;
use std::time::Duration;

use unicode_normalization::UnicodeNormalization;

use super::{AnswerRecord, DrillKind, MissedCode, case};
use crate::error::Result;
use crate::grid::{Code, Entry, Grid, Protocol};
use crate::text::{self, drill as say, files::one_of};

pub const LENGTHS: RangeInclusive<u16> = 1..=500;
pub const MINUTES: RangeInclusive<u16> = 1..=600;
pub const PASS_MARKS: RangeInclusive<u8> = 1..=100;
pub const AMBULANCES: RangeInclusive<u8> = 1..=6;
pub const SPEEDS: RangeInclusive<u16> = 0..=600;
/// The longest name of a trainee, in characters.
pub const MAX_NAME: usize = 40;

/// A trainee's name as history keeps it.
pub fn trainee_name(typed: &str) -> Result<String> {
    let name = text::printable(typed);
    let name = name.split_whitespace().collect::<Vec<_>>().join(" ");
    match name.chars().count() {
        1..=MAX_NAME => Ok(name.nfc().collect()),
        _ => Err(say::bad_name(MAX_NAME).into()),
    }
}

/// The settings of one drill.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DrillPlan {
    /// An empty list stands for those of [`DrillKind::MIXED`] that the grid supports.
    pub kinds: Vec<DrillKind>,
    pub filter: CardFilter,
    /// How many questions, or calls in a shift.
    pub length: u16,
    pub seed: u32,
    pub exam: Option<Exam>,
    pub pace: ShiftSettings,
}

impl Default for DrillPlan {
    fn default() -> Self {
        Self {
            kinds: Vec::new(),
            filter: CardFilter::default(),
            length: 20,
            seed: 0,
            exam: None,
            pace: ShiftSettings::default(),
        }
    }
}

/// The time limit and pass mark that make a drill an exam.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Exam {
    pub time_limit: Duration,
    /// The lowest score that passes, in percent.
    pub pass_mark: u8,
}

impl Exam {
    /// The usual terms. A shift takes longer than twenty questions.
    pub fn usual_for(kinds: &[DrillKind]) -> Self {
        let time_limit = match kinds.contains(&DrillKind::Shift) {
            true => Duration::from_mins(30),
            false => Self::default().time_limit,
        };
        Self {
            time_limit,
            ..Self::default()
        }
    }
}

impl Default for Exam {
    fn default() -> Self {
        Self {
            time_limit: Duration::from_mins(10),
            pass_mark: 80,
        }
    }
}

/// How hard a shift is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ShiftSettings {
    pub ambulances: u8,
    /// Seconds of the shift in each real second. At 0 the clock waits for the trainee.
    pub speed: u16,
    /// Whether calls arrive already coded, each with a hint of what to do.
    pub is_guided: bool,
}

impl Default for ShiftSettings {
    fn default() -> Self {
        Self {
            ambulances: 3,
            speed: 60,
            is_guided: false,
        }
    }
}

/// The protocols, priorities and codes to ask about. An empty list admits all.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct CardFilter {
    pub protocols: Vec<String>,
    pub priorities: Vec<String>,
    /// The codes as history stores them, each with its suffix.
    pub codes: Vec<String>,
}

impl CardFilter {
    /// The filter that a person typed, with each name as `grid` writes it.
    pub fn typed(grid: &Grid, protocols: &[String], priorities: &[String]) -> Result<Self> {
        let protocols = protocols.iter().map(|name| protocol(grid, name.trim()));
        let priorities = priorities.iter().map(|name| priority(grid, name.trim()));
        Ok(Self {
            protocols: protocols.collect::<Result<_>>()?,
            priorities: priorities.collect::<Result<_>>()?,
            codes: Vec::new(),
        })
    }

    /// Restricts the filter to codes that a person typed. One without a suffix stands for all its
    /// rows.
    pub fn with_codes(mut self, grid: &Grid, typed: &[String]) -> Result<Self> {
        for name in typed {
            let code = Code::typed(name).map_err(|_| text::cli::not_a_code(name))?;
            let entry = case::entry(grid, &code)?;
            let rows = entry
                .rows()
                .filter(|row| entry.suffix().is_none() || row.id == entry.id);
            self.codes.extend(rows.map(|row| row.code().to_string()));
        }
        Ok(self)
    }

    /// Restricts the filter to the codes that the trainee of `answers` has missed most on `grid`.
    pub fn with_missed(mut self, grid: &Grid, answers: &[AnswerRecord]) -> Result<Self> {
        let missed = MissedCode::to_drill(answers, grid);
        if missed.is_empty() {
            return Err((&say::NOTHING_MISSED).into());
        }
        self.codes.extend(missed);
        Ok(self)
    }

    pub fn admits(&self, entry: Entry) -> bool {
        let priority = entry.priority().map(|priority| &priority.id.0);
        (self.protocols.is_empty() || self.protocols.contains(&entry.protocol.id))
            && (self.priorities.is_empty()
                || priority.is_some_and(|id| self.priorities.contains(id)))
            && (self.codes.is_empty() || self.codes.contains(&entry.code().to_string()))
    }
}

fn protocol(grid: &Grid, name: &str) -> Result<String> {
    let number = name.parse().ok();
    let is_named = |protocol: &&Protocol| {
        protocol.id.eq_ignore_ascii_case(name) || (number.is_some() && protocol.number() == number)
    };
    let found = grid.protocols().find(is_named);
    found.map(|protocol| protocol.id.clone()).ok_or_else(|| {
        let ids: Vec<_> = grid.protocols().map(|it| it.id.as_str()).collect();
        // No suggestion: the number nearest to a missing protocol is another subject altogether.
        one_of(say::unknown_protocol(name), ids.join(", ")).into()
    })
}

fn priority(grid: &Grid, name: &str) -> Result<String> {
    let scale = grid.priorities();
    let by_badge = || scale.iter().find(|p| p.label().eq_ignore_ascii_case(name));
    let found = grid.priority(name).or_else(by_badge);
    found.map(|priority| priority.id.0.clone()).ok_or_else(|| {
        let labels: Vec<_> = scale.iter().map(|priority| priority.label()).collect();
        // No suggestion either: the spelling nearest to "P9" says nothing of its urgency.
        match labels.is_empty() {
            true => say::NO_PRIORITIES.clone().into(),
            false => one_of(say::unknown_priority(name), labels.join(", ")).into(),
        }
    })
}
