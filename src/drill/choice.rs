//! The answers offered for a question. They come from the grid's scale, in its order, and are the
//! same whatever the right one is, so that the list gives nothing away.

use std::collections::BTreeSet;

use super::record::RankedPriority;
use super::threat::{HARMLESS, THREAT};
use crate::grid::{Driving, Entry, Grid, Objective, Priority, Text};
use crate::text::{self, drill as say};

/// The key of "a disposition, with no priority".
pub const DISPOSITION: &str = "disposition";
/// The key of "no longer in the grid".
pub const REMOVED: &str = "removed";

/// The most priorities offered at once. With two more choices, each still has a digit.
const MAX_PRIORITIES: usize = 7;

/// One of the answers offered for a multiple-choice question.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AnswerChoice {
    /// The answer in no language, as history keeps it.
    pub key: String,
    pub label: Text,
    /// The choice's rank on the scale; 0 is the most urgent.
    pub rank: Option<usize>,
    /// The priority, if this choice is one.
    pub priority: Option<RankedPriority>,
}

/// The property of an entry that a recall question asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EntryProperty {
    Priority,
    Driving,
    Objective,
}

impl EntryProperty {
    pub const ALL: [Self; 3] = [Self::Priority, Self::Driving, Self::Objective];

    pub fn question(self, grid: &Grid) -> Text {
        match self {
            Self::Priority => say::ASK_PRIORITY.clone(),
            Self::Driving => say::ASK_DRIVING.clone(),
            Self::Objective => say::ask_objective(text::entry::objective_name(grid)),
        }
    }

    /// The key of the right choice, if the grid prints this property of `entry`.
    pub fn of(self, entry: Entry) -> Option<String> {
        let applies = self == Self::Priority || entry.dispatches();
        let priority = entry.priority().filter(|_| applies)?;
        Some(self.choice(priority, entry.grid)?.key)
    }

    /// Every printed value that this property takes in `grid`, most urgent first.
    pub fn choices(self, grid: &Grid) -> Vec<AnswerChoice> {
        let offered = match self {
            Self::Priority => used_priorities(grid),
            Self::Driving | Self::Objective => grid.priorities().iter().collect(),
        };
        let mut seen = BTreeSet::new();
        let choices = offered.into_iter().filter_map(|it| self.choice(it, grid));
        choices.filter(|it| seen.insert(it.key.clone())).collect()
    }

    fn choice(self, priority: &Priority, grid: &Grid) -> Option<AnswerChoice> {
        let ranked = RankedPriority::new(priority, grid);
        let printed = priority.inferred.is_none();
        let (key, label) = match self {
            Self::Priority => (priority.id.0.clone(), priority.name.clone()),
            Self::Driving => driving(priority.driving.filter(|_| printed)?),
            Self::Objective => objective(priority.objective.filter(|_| printed)?),
        };
        Some(AnswerChoice {
            key,
            label,
            rank: Some(ranked.rank),
            priority: (self == Self::Priority).then_some(ranked),
        })
    }
}

/// The priorities that some row has.
fn used_priorities(grid: &Grid) -> Vec<&Priority> {
    let ranks = grid.entries().filter_map(|row| Some(row.priority()?.rank));
    let ranks: BTreeSet<_> = ranks.collect();
    ranks.iter().map(|&rank| &grid.priorities()[rank]).collect()
}

fn driving(mode: Driving) -> (String, Text) {
    let key = match mode {
        Driving::Urgent => "urgent",
        Driving::NonUrgentModulable => "non_urgent_modulable",
        Driving::NonUrgent => "non_urgent",
    };
    (key.to_owned(), text::entry::driving(mode).clone())
}

fn objective(objective: Objective) -> (String, Text) {
    let key = match objective {
        Objective::Fastest => "fastest".to_owned(),
        Objective::Minutes(minutes) => format!("{minutes} min"),
        Objective::Appointment => "appointment".to_owned(),
        Objective::AsNeeded => "as_needed".to_owned(),
    };
    (key, text::entry::objective(objective))
}

/// The label of an answer that history stores as `key`. A priority or a code is shown as it is.
pub fn label(key: &str) -> Text {
    let modes = [
        Driving::Urgent,
        Driving::NonUrgentModulable,
        Driving::NonUrgent,
    ];
    let minutes = key.strip_suffix(" min").and_then(|it| it.parse().ok());
    let objectives = [
        Objective::Fastest,
        Objective::Appointment,
        Objective::AsNeeded,
    ];
    let objectives = objectives
        .into_iter()
        .chain(minutes.map(Objective::Minutes));
    let mut known = modes
        .into_iter()
        .map(driving)
        .chain(objectives.map(objective));
    match key {
        DISPOSITION => text::entry::DISPOSITION.clone(),
        REMOVED => say::REMOVED.clone(),
        _ => known
            .find(|it| it.0 == key)
            .map_or_else(|| text::plain(key), |it| it.1),
    }
}

/// "Life threat" and "no life threat". Their ranks make a missed threat an under-triage.
pub fn threat_or_not() -> Vec<AnswerChoice> {
    let answers = [(THREAT, &say::A_THREAT), (HARMLESS, &say::NO_THREAT)];
    let choice = |(rank, (key, label)): (usize, (&str, &Text))| AnswerChoice {
        key: key.to_owned(),
        label: label.clone(),
        rank: Some(rank),
        priority: None,
    };
    answers.into_iter().enumerate().map(choice).collect()
}

/// Cuts a long scale into even parts, and gives the part that holds the choice `right`.
pub fn part_containing(choices: &[AnswerChoice], right: &str) -> Vec<AnswerChoice> {
    let parts = choices.len().div_ceil(MAX_PRIORITIES).max(1);
    let index = choices.iter().position(|it| it.key == right).unwrap_or(0);
    let part = |index: usize| index * parts / choices.len();
    let kept = choices
        .iter()
        .enumerate()
        .filter(|(other, _)| part(*other) == part(index));
    kept.map(|(_, choice)| choice.clone()).collect()
}

/// The answers that are no priority: the entry now has a disposition, or is gone.
pub fn non_priorities(grid: &Grid) -> impl Iterator<Item = AnswerChoice> {
    let has_dispositions = !grid.table().dispositions.is_empty();
    let disposed = has_dispositions.then_some((DISPOSITION, &text::entry::DISPOSITION));
    let non_priorities = [disposed, Some((REMOVED, &say::NO_LONGER_THERE))];
    non_priorities
        .into_iter()
        .flatten()
        .map(|(key, label)| AnswerChoice {
            key: key.to_owned(),
            label: label.clone(),
            rank: None,
            priority: None,
        })
}

/// The digit that picks each choice. If the priorities' labels hold distinct digits, those are
/// used: nobody should press 3 for P4.
pub fn digits(choices: &[AnswerChoice]) -> Vec<char> {
    let own = |choice: &AnswerChoice| {
        let label = &choice.priority.as_ref()?.label;
        label.chars().find(char::is_ascii_digit)
    };
    let taken: BTreeSet<_> = choices.iter().filter_map(own).collect();
    let priorities = choices.iter().filter(|it| it.priority.is_some()).count();
    if priorities == 0 || taken.len() < priorities {
        return "1234567890".chars().take(choices.len()).collect();
    }
    let mut spare = ('0'..='9').rev().filter(|digit| !taken.contains(digit));
    let mut digits: Vec<_> = choices
        .iter()
        .rev()
        .filter_map(|choice| own(choice).or_else(|| spare.next()))
        .collect();
    digits.reverse();
    digits
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{QUEBEC, builtin};

    #[test]
    fn a_priority_is_picked_by_its_own_digit() {
        let mut choices = EntryProperty::Priority.choices(&QUEBEC);
        choices.extend(non_priorities(&QUEBEC));
        assert_eq!(String::from_iter(digits(&choices)), "0134789");
    }

    #[test]
    fn a_long_scale_is_offered_in_parts_that_hold_the_answer() {
        let choices = EntryProperty::Priority.choices(&builtin("us-fire"));
        for choice in &choices {
            let part = part_containing(&choices, &choice.key);
            assert!(part.contains(choice) && (4..=MAX_PRIORITIES).contains(&part.len()));
            assert_eq!(BTreeSet::from_iter(digits(&part)).len(), part.len());
        }
    }
}
