//! A card is one thing that can be asked. It is small, so that a deck can hold every card of a
//! grid; it is put into words only when it is asked, as a `Question`.

use std::sync::Arc;

use super::choice::{self, EntryProperty};
use super::threat::ThreatCase;
use super::{Case, DrillKind};
use crate::grid::{Entry, EntryId, Grid};

/// An entry that keeps its grid alive, since a drill outlasts a change of grid and may span two.
#[derive(Clone)]
pub struct OwnedEntry {
    grid: Arc<Grid>,
    id: EntryId,
}

impl OwnedEntry {
    pub fn new(grid: &Arc<Grid>, id: EntryId) -> Self {
        Self {
            grid: Arc::clone(grid),
            id,
        }
    }

    pub fn get(&self) -> Entry<'_> {
        self.grid.entry(self.id)
    }

    /// Another entry of the same grid.
    pub fn sibling(&self, id: EntryId) -> Self {
        Self::new(&self.grid, id)
    }
}

#[derive(Clone)]
pub struct Card {
    /// The entry that holds the answer.
    pub entry: OwnedEntry,
    pub topic: Topic,
}

/// What a card asks about its entry.
#[derive(Clone)]
pub enum Topic {
    Recall(EntryProperty),
    Case(Arc<Case>),
    /// A lookup from the entry's own wording, where there is no case.
    Descriptor,
    /// The priority of a suffixed row, given that of another row of its determinant.
    Suffix {
        beside: EntryId,
    },
    /// The priority of an entry, shown beside one that reads almost the same.
    Twin {
        of: EntryId,
    },
    /// Stands for an entry that reads like another but has no true twin. An exam selects it, then
    /// swaps it for a real trap, so that the seed's other questions stay where they are.
    Placeholder,
    /// Whether a caller's words tell of a life threat.
    Threat(Arc<ThreatCase>),
    /// The priority of an entry that is new, or whose priority has changed.
    Changed {
        before: Option<OwnedEntry>,
    },
    /// A lookup of a wording that is new.
    Reworded {
        before: Option<OwnedEntry>,
    },
    /// What became of an entry of the former grid.
    Removed,
    /// A call of a shift, told by its descriptor. It is never a question.
    Call,
}

impl Card {
    pub fn new(grid: &Arc<Grid>, entry: Entry, topic: Topic) -> Self {
        Self {
            entry: OwnedEntry::new(grid, entry.id),
            topic,
        }
    }

    pub fn kind(&self) -> DrillKind {
        match self.topic {
            Topic::Recall(_) => DrillKind::Recall,
            Topic::Case(_) | Topic::Descriptor => DrillKind::Lookup,
            Topic::Suffix { .. } | Topic::Twin { .. } | Topic::Placeholder => DrillKind::Traps,
            Topic::Threat(_) => DrillKind::Threats,
            Topic::Call => DrillKind::Shift,
            Topic::Changed { .. } | Topic::Reworded { .. } | Topic::Removed => DrillKind::Changes,
        }
    }

    pub fn is_question(&self) -> bool {
        !matches!(self.topic, Topic::Placeholder)
    }

    /// The card's key in the history. These spellings are stored, so they never change.
    pub fn item(&self) -> String {
        let topic = match &self.topic {
            Topic::Case(case) => return format!("case:{}", case.id),
            Topic::Threat(case) => return format!("threat:{}", case.id),
            Topic::Recall(EntryProperty::Priority) => "priority",
            Topic::Recall(EntryProperty::Driving) => "driving",
            Topic::Recall(EntryProperty::Objective) => "objective",
            Topic::Descriptor => "descriptor",
            Topic::Suffix { .. } => "suffix",
            Topic::Twin { .. } | Topic::Placeholder => "twin",
            Topic::Changed { .. } => "changed",
            Topic::Reworded { .. } => "reworded",
            Topic::Removed => "removed",
            Topic::Call => "call",
        };
        format!("{topic}:{}", self.entry.get().code())
    }

    /// The right answer, in no language: the key of a choice, or a code.
    pub fn expected(&self) -> String {
        let entry = self.entry.get();
        let key = match self.topic {
            Topic::Recall(property) => property.of(entry),
            Topic::Suffix { .. } | Topic::Twin { .. } | Topic::Placeholder => {
                EntryProperty::Priority.of(entry)
            }
            Topic::Threat(ref case) => Some(case.expected().into()),
            Topic::Changed { .. } => EntryProperty::Priority
                .of(entry)
                .or(Some(choice::DISPOSITION.into())),
            Topic::Removed => Some(choice::REMOVED.into()),
            Topic::Case(_) | Topic::Descriptor | Topic::Reworded { .. } | Topic::Call => None,
        };
        key.unwrap_or_else(|| entry.code().to_string())
    }
}
