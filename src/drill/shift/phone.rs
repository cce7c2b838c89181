//! The callers: who rings when, and what makes a patient worsen or a P0 come at the worst time.

use jiff::{SignedDuration, Timestamp};

use super::Shift;
use super::script::{Incident, is_immediate};
use crate::calls::{CallId, Stage};
use crate::drill::card::OwnedEntry;
use crate::drill::case;
use crate::grid::Text;
use crate::text::{drill::quoted, shift as say};

/// How long a patient has waited when they worsen.
const WORSENS_AFTER: SignedDuration = SignedDuration::from_mins(6);
/// How long after the first report the second caller rings.
const SECOND_CALLER_AFTER: SignedDuration = SignedDuration::from_mins(2);
/// How long after the last ambulance has left a held P0 rings.
const P0_AFTER: SignedDuration = SignedDuration::from_mins(1);
/// A held P0 rings early only if no ambulance will be free for this long.
const P0_NONE_FREE_FOR: SignedDuration = SignedDuration::from_mins(6);

/// Someone who is ringing about an incident, or who will ring at the time `at`.
#[derive(Clone)]
pub struct Caller {
    pub address: String,
    pub speech: Text,
    pub(super) at: Timestamp,
    pub(super) incident: usize,
    pub(super) reason: CallReason,
    pub(super) has_rung: bool,
}

#[derive(Clone)]
pub(super) enum CallReason {
    FirstReport,
    SecondReport,
    /// The patient is worse, and this is now the right entry.
    Worse(OwnedEntry),
}

impl Caller {
    pub(super) fn first((index, incident): (usize, &Incident)) -> Self {
        Self {
            address: incident.address.clone(),
            speech: incident.speech.clone(),
            at: incident.at,
            incident: index,
            reason: CallReason::FirstReport,
            has_rung: false,
        }
    }
}

impl Shift {
    /// The caller who is on the line.
    pub fn caller(&self) -> Option<&Caller> {
        self.callers.first().filter(|caller| caller.has_rung)
    }

    /// How many callers are waiting behind the one on the line.
    pub fn callers_on_hold(&self) -> usize {
        self.callers.iter().skip(1).filter(|it| it.has_rung).count()
    }

    /// What a guided shift says to do about the caller who is on the line.
    pub fn caller_hint(&self) -> Option<Text> {
        let caller = self.caller().filter(|_| self.is_guided())?;
        let entry = self.incidents[caller.incident].entry.get();
        Some(say::aid_recode(
            self.call_of(caller.incident)?.id,
            entry.written(),
        ))
    }

    /// The earlier call of the same incident, if `id` is a second report that is still open.
    pub fn first_report(&self, id: CallId) -> Option<CallId> {
        let first = self.call_of(self.calls[self.index(id).ok()?].incident)?;
        (first.id != id).then_some(first.id)
    }

    /// Lets the callers whose time has come ring, and says whether any did.
    pub(super) fn ring(&mut self) -> bool {
        let worsening = self.next_worsening().filter(|&(at, _)| at <= self.now);
        if let Some((_, incident)) = worsening {
            self.worsenings_left -= 1;
            self.follow_up(incident, self.now);
        }
        // Once the crew is there, nobody calls about the incident any more.
        let mut callers = std::mem::take(&mut self.callers);
        callers.retain(|caller| {
            let is_unreached = self
                .call_of(caller.incident)
                .is_some_and(|it| it.stage() < Stage::Arrived);
            is_unreached || matches!(caller.reason, CallReason::FirstReport)
        });
        callers.sort_by_key(|caller| (!caller.has_rung, caller.at));

        let now = self.now;
        let mut rang = false;
        for caller in callers.iter_mut().filter(|it| !it.has_rung && it.at <= now) {
            (caller.has_rung, rang) = (true, true);
            if let CallReason::Worse(entry) = &caller.reason {
                self.incidents[caller.incident].entry = entry.clone();
                self.note(say::patient_worsens(&caller.address));
            }
        }
        self.callers = callers;
        rang
    }

    /// When the next waiting patient worsens, and the incident.
    pub(super) fn next_worsening(&self) -> Option<(Timestamp, usize)> {
        let candidates = self.waiting().filter_map(|index| {
            let (call, incident) = (&self.calls[index].call, self.calls[index].incident);
            self.incidents[incident]
                .follow_up
                .as_ref()?
                .worsens_to
                .as_ref()?;
            (!is_immediate(&call.coding.priority))
                .then_some((call.received + WORSENS_AFTER, incident))
        });
        candidates.min().filter(|_| self.worsenings_left > 0)
    }

    /// Schedules the second caller of an incident that has just been reported, if it has one.
    pub(super) fn schedule_second_caller(&mut self, incident: usize) {
        let follow_up = self.incidents[incident].follow_up.as_ref();
        if self.second_callers_left > 0 && follow_up.is_some_and(|it| it.worsens_to.is_none()) {
            self.second_callers_left -= 1;
            self.follow_up(incident, self.now + SECOND_CALLER_AFTER);
        }
    }

    /// Brings a held P0 forward if every ambulance is out, and one could be diverted.
    pub(super) fn schedule_held_p0(&mut self) {
        let horizon = self.now + P0_NONE_FREE_FOR;
        let all_out = self
            .ambulances
            .iter()
            .all(|trip| trip.is_some_and(|it| it.free >= horizon));
        if !all_out
            || self
                .divertible()
                .is_none_or(|(_, trip)| trip.arrives < horizon)
        {
            return;
        }
        let is_ready = |caller: &&mut Caller| {
            let held_from = self.incidents[caller.incident].held_from;
            !caller.has_rung && held_from.is_some_and(|from| from <= self.now)
        };
        if let Some(caller) = self.callers.iter_mut().find(is_ready) {
            caller.at = caller.at.min(self.now + P0_AFTER);
        }
    }

    /// Brings the next held P0 forward when held P0s are all that is left of the shift.
    pub(super) fn release_held_p0s(&mut self) {
        let is_held = |caller: &Caller| self.incidents[caller.incident].held_from.is_some();
        if self.callers.iter().all(is_held) && self.waiting().next().is_none() {
            let soon = self.now + P0_AFTER;
            self.callers
                .iter_mut()
                .take(1)
                .for_each(|it| it.at = it.at.min(soon));
        }
    }

    /// Schedules the follow-up call of the incident at `index`, if it has one.
    fn follow_up(&mut self, index: usize, at: Timestamp) {
        let incident = &mut self.incidents[index];
        let Some(follow_up) = incident.follow_up.take() else {
            return;
        };
        let worse = follow_up.worsens_to.as_ref();
        let worse = worse.and_then(|code| case::answer(incident.entry.get().grid, code).ok());
        let worse = worse.map(|entry| incident.entry.sibling(entry.id));
        self.callers.push(Caller {
            at,
            speech: quoted(&follow_up.speech),
            reason: worse.map_or(CallReason::SecondReport, CallReason::Worse),
            ..Caller::first((index, incident))
        });
    }
}
