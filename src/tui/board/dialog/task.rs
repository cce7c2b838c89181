//! What a dispatcher can do to a call: the lines of its menu.

use crate::calls::{Call, Stage};
use crate::text::{Text, board as say};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Task {
    /// Sends a vehicle: the first, or a further one.
    Assign,
    Arrive,
    Close,
    Reopen,
    Note,
    Reevaluate,
    Recode,
    Reprioritise,
    Unassign,
    Join,
    Elevate,
    Travel,
    Unit,
    Reference,
    Receipt,
    Appointment,
    LiftHold,
    RewriteNote,
    Cancel,
}

/// The letters are the same in both languages, so that a habit survives a change of language.
const MENU: [(char, Task); 19] = [
    ('A', Task::Assign),
    ('S', Task::Arrive),
    ('F', Task::Close),
    ('O', Task::Reopen),
    ('N', Task::Note),
    ('R', Task::Reevaluate),
    ('C', Task::Recode),
    ('P', Task::Reprioritise),
    ('L', Task::Unassign),
    ('J', Task::Join),
    ('E', Task::Elevate),
    ('T', Task::Travel),
    ('V', Task::Unit),
    ('D', Task::Reference),
    ('H', Task::Receipt),
    ('M', Task::Appointment),
    ('U', Task::LiftHold),
    ('K', Task::RewriteNote),
    ('X', Task::Cancel),
];

/// The tasks that `call` can take, with their letters.
pub fn menu(call: &Call) -> impl Iterator<Item = (char, Task)> {
    MENU.into_iter().filter(|(_, task)| task.applies_to(call))
}

impl Task {
    fn applies_to(self, call: &Call) -> bool {
        let stage = call.stage();
        let is_unreached = stage < Stage::Arrived;
        match self {
            Self::Note | Self::Reference | Self::Receipt => true,
            Self::RewriteNote => call.note.get().is_some(),
            Self::Reopen => !call.is_open(),
            Self::Assign | Self::Close | Self::Join | Self::Cancel => call.is_open(),
            Self::Unit => matches!(stage, Stage::Assigned | Stage::Arrived),
            Self::Unassign => {
                stage == Stage::Assigned || stage == Stage::Arrived && call.units().count() > 1
            }
            Self::Appointment => is_unreached && call.coding.takes_appointment(),
            Self::LiftHold => is_unreached && call.coding.is_held(),
            Self::Arrive
            | Self::Reevaluate
            | Self::Recode
            | Self::Reprioritise
            | Self::Elevate
            | Self::Travel => is_unreached,
        }
    }

    pub fn label(self, call: &Call) -> &'static Text {
        match self {
            Self::Assign if call.stage() == Stage::Received => &say::ASSIGN,
            Self::Assign => &say::ADD_UNIT,
            Self::Arrive => &say::ARRIVE,
            Self::Close => &say::CLOSE,
            Self::Reopen => &say::REOPEN,
            Self::Note => &say::ADD_NOTE,
            Self::Reevaluate => &say::REEVALUATE,
            Self::Recode => &say::RECODE,
            Self::Reprioritise => &say::REPRIORITISE,
            Self::Unassign => &say::UNASSIGN,
            Self::Join => &say::JOIN,
            Self::Elevate if call.elevated => &say::UNMARK,
            Self::Elevate => &say::MARK,
            Self::Travel => &say::TRAVEL,
            Self::Unit => &say::VEHICLE,
            Self::Reference => &say::REFERENCE,
            Self::Receipt => &say::RECEIPT,
            Self::Appointment if call.coding.appointment.is_some() => &say::MOVE,
            Self::Appointment => &say::HOLD,
            Self::LiftHold => &say::LIFT_HOLD,
            Self::RewriteNote => &say::REWRITE_NOTE,
            Self::Cancel => &say::CANCEL,
        }
    }
}
