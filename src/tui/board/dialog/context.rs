//! What a dialog knows of the board, and what it gives back.

use std::rc::Rc;

use crate::calls::{Call, CallAction, Remark};
use crate::search::Searcher;
use crate::text::time::Local;

use super::task::Task;

/// Each action with the call as the dispatcher saw it. There are two for a diversion or a join, to
/// be recorded together.
pub type CallChange = Vec<(Call, CallAction)>;

pub struct DialogContext<'a> {
    /// The open calls. Ended ones may follow, for the names of their vehicles.
    pub calls: Vec<&'a Call>,
    /// The vehicles that are known though no call has had them, as in a drill.
    pub fleet: Vec<Remark>,
    pub local: Local,
    /// The grid on which a call can be coded again.
    pub searcher: Rc<Searcher>,
    /// Whether a call's menu may offer a task.
    pub offers: fn(Task) -> bool,
}

impl DialogContext<'_> {
    pub(super) fn known_units(&self) -> Vec<Remark> {
        let units = self.calls.iter().flat_map(|call| call.units());
        units.chain(&self.fleet).cloned().collect()
    }

    /// The call, other than `except`, that `unit` is busy with.
    pub(super) fn busy_with(&self, unit: &Remark, except: &Call) -> Option<&Call> {
        let mut others = self.calls.iter().copied().filter(|it| it.id != except.id);
        others.find(|call| call.occupies(unit))
    }

    /// The open call whose number is `typed`, with or without its `#`.
    pub(super) fn numbered(&self, typed: &str) -> Option<&Call> {
        let number: i64 = typed.trim_start_matches('#').trim().parse().ok()?;
        let mut calls = self.calls.iter().copied();
        calls.find(|call| call.id.0 == number && call.is_open())
    }
}

pub(super) fn owned(actions: [(&Call, CallAction); 2]) -> CallChange {
    actions.map(|(call, action)| (call.clone(), action)).into()
}
