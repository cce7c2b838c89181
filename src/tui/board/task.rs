//! What a dispatcher can do to a call: the menu's lines, and the event that each one leads to.

use crate::calls::{Action, Call, Direction, Due, Remark, Stage};
use crate::error::Result;
use crate::text::calls as call_text;
use crate::text::time::Local;
use crate::text::{Text, board as say};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Task {
    Assign,
    Arrive,
    Close,
    Reevaluate,
    Recode,
    Reprioritise,
    Unassign,
    Elevate,
    Travel,
    Note,
    Unit,
    Reference,
    Receipt,
    Appointment,
    Cancel,
}

/// Each letter starts its label in both languages, but for X, which crosses out.
const MENU: [(char, Task); 15] = [
    ('A', Task::Assign),
    ('S', Task::Arrive),
    ('F', Task::Close),
    ('R', Task::Reevaluate),
    ('C', Task::Recode),
    ('P', Task::Reprioritise),
    ('L', Task::Unassign),
    ('E', Task::Elevate),
    ('T', Task::Travel),
    ('N', Task::Note),
    ('V', Task::Unit),
    ('D', Task::Reference),
    ('H', Task::Receipt),
    ('M', Task::Appointment),
    ('X', Task::Cancel),
];

/// The tasks that `call` can take, with their letters.
pub fn menu(call: &Call) -> Vec<(char, Task)> {
    let applies = |&(_, task): &(char, Task)| match task {
        Task::Assign => call.stage() == Stage::Received,
        Task::Unassign => call.stage() == Stage::Assigned,
        Task::Appointment => call.coding.appointment.is_some(),
        Task::Arrive
        | Task::Reevaluate
        | Task::Recode
        | Task::Reprioritise
        | Task::Elevate
        | Task::Travel => call.stage() < Stage::Arrived,
        Task::Close | Task::Note | Task::Unit | Task::Reference | Task::Receipt | Task::Cancel => {
            true
        }
    };
    MENU.into_iter().filter(applies).collect()
}

/// The line that the menu opens on: what the call asks for, or else its next stage.
pub fn first_line(call: &Call, due: Option<Due>) -> usize {
    let asked =
        |&(_, task): &(char, Task)| task == Task::Reevaluate && due == Some(Due::Reevaluate);
    menu(call).iter().position(asked).unwrap_or(0)
}

impl Task {
    pub fn label(self, call: &Call) -> &'static Text {
        match self {
            Self::Assign => &say::ASSIGN,
            Self::Arrive => &say::ARRIVE,
            Self::Close => &say::CLOSE,
            Self::Reevaluate => &say::REEVALUATE,
            Self::Recode => &say::RECODE,
            Self::Reprioritise => &say::REPRIORITISE,
            Self::Unassign => &say::UNASSIGN,
            Self::Elevate if call.elevated => &say::UNMARK,
            Self::Elevate => &say::MARK,
            Self::Travel => &say::TRAVEL,
            Self::Note => &call_text::NOTE,
            Self::Unit => &say::VEHICLE,
            Self::Reference => &say::REFERENCE,
            Self::Receipt => &say::RECEIPT,
            Self::Appointment => &say::MOVE,
            Self::Cancel => &say::CANCEL,
        }
    }

    /// What must be typed first, if anything, and the text to start from.
    pub fn question(self, call: &Call) -> Option<(&'static Text, String)> {
        Some(match self {
            Self::Assign | Self::Unit => (&say::ASK_UNIT, call.unit.to_string()),
            Self::Note => (&call_text::NOTE, call.note.to_string()),
            Self::Reference => (&call_text::REFERENCE, call.reference.to_string()),
            Self::Travel => (&say::ASK_TRAVEL, String::new()),
            Self::Receipt => (&say::ASK_RECEIPT, String::new()),
            Self::Appointment => (&say::ASK_APPOINTMENT, String::new()),
            Self::Cancel => (&say::ASK_REASON, String::new()),
            _ => return None,
        })
    }

    /// On which side of now the answer lies, if it is a time.
    pub fn direction(self) -> Option<Direction> {
        match self {
            Self::Receipt => Some(Direction::Past),
            Self::Appointment => Some(Direction::Future),
            _ => None,
        }
    }

    /// The event, given the answer to [`Self::question`]. A new code or priority is `opening`'s.
    pub fn action(self, call: &Call, typed: &str, local: &Local) -> Result<Action> {
        let (text, time) = (Remark::new(typed)?, local.now);
        Ok(match self {
            Self::Assign => Action::Assigned { time, unit: text },
            Self::Arrive => Action::Arrived { time },
            Self::Close => Action::Closed,
            Self::Reevaluate | Self::Recode | Self::Reprioritise => {
                Action::Reevaluated { coding: None }
            }
            Self::Unassign => Action::Unassigned,
            Self::Elevate => Action::Elevated { on: !call.elevated },
            Self::Travel => {
                let minutes = text
                    .get()
                    .map_or(Ok(0), |it| it.trim_end_matches("min").trim().parse());
                Action::travel(minutes.map_err(|_| say::not_minutes(typed))?)
            }
            Self::Note => Action::Note { text },
            Self::Unit => Action::Unit { text },
            Self::Reference => Action::Reference { text },
            Self::Receipt => Action::Receipt {
                time: local.read(typed, Direction::Past)?,
            },
            Self::Appointment => Action::Appointment {
                time: local.read(typed, Direction::Future)?,
            },
            Self::Cancel => Action::Cancelled { reason: text },
        })
    }
}
