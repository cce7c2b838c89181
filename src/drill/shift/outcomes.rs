//! Marks for what was left undone: an immediate call left waiting, a re-evaluation skipped, an
//! objective missed. Nobody is marked down for what no choice could have prevented.

use jiff::{SignedDuration, Timestamp};

use super::log::{ASSIGN, DIVERT, JOIN, Judgement, REEVALUATE};
use super::script::{calls_for_diversion, is_immediate};
use super::{Shift, ShiftCall};
use crate::calls::{CallId, Due, Stage};
use crate::drill::Verdict;
use crate::grid::Text;
use crate::text::{self, shift as say};

/// The time allowed to send an ambulance to an immediate call, once there is one to send.
const IMMEDIATE_GRACE: SignedDuration = SignedDuration::from_mins(3);
/// The time allowed to notice a countdown, in real time. On the shift's clock it is multiplied by
/// the speed, and is at least the minimum below, which is two skips.
const COUNTDOWN_GRACE: SignedDuration = SignedDuration::from_secs(15);
const LEAST_COUNTDOWN_GRACE: SignedDuration = SignedDuration::from_mins(10);

/// An action that the rules require for a call, and that is possible now.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RequiredAction {
    Assign,
    Divert,
    Reevaluate,
}

/// What a shift remembers of a call, in order to mark its outcome.
#[derive(Default)]
pub(super) struct CallProgress {
    pub was_assigned: bool,
    /// How an ambulance must be sent, and the time after which the call is marked as left waiting.
    send_by: Option<(RequiredAction, Timestamp)>,
    was_left_waiting: bool,
    reevaluate_by: Option<Timestamp>,
    /// Only the first re-evaluation is marked: reminders are the centre's rule, not the source's.
    is_reevaluation_marked: bool,
    /// Since when an ambulance has been free while the call waited.
    idle_since: Option<Timestamp>,
    /// Whether an ambulance stood free that could have met the call's objective.
    had_idle_ambulance: bool,
    /// The deadline and id of a call that took an ambulance which could have met this call's
    /// objective. If several did, the one with the latest deadline.
    overtaken_by: Option<(Timestamp, CallId)>,
}

impl CallProgress {
    /// Clears the pending request for a re-evaluation, and returns whether there was one.
    pub fn take_reevaluation_request(&mut self) -> bool {
        let was_asked = self.reevaluate_by.take().is_some();
        self.is_reevaluation_marked |= was_asked;
        was_asked
    }
}

impl Shift {
    /// What the rules ask for the call `id` now. Only a guided shift shows it.
    pub fn required_action(&self, id: CallId) -> Option<RequiredAction> {
        let call = &self.calls[self.index(id).ok()?];
        let due = self.rules.due(&call.call, self.now).map(|due| match due {
            Due::AssignNow => RequiredAction::Assign,
            Due::Reevaluate => RequiredAction::Reevaluate,
        });
        call.progress.send_by.map(|(action, _)| action).or(due)
    }

    /// The instants at which a call's outcome may change.
    pub(super) fn due_times(&self) -> impl Iterator<Item = Timestamp> {
        let open = self.calls.iter().filter(|it| it.call.is_open());
        let times = open.flat_map(|it| {
            let due = self.rules.next_due(&it.call).map(|(_, from)| from);
            [
                due,
                it.progress.send_by.map(|(_, by)| by),
                it.progress.reevaluate_by,
            ]
        });
        times.flatten()
    }

    /// Marks what has been left undone too long, and starts timing what has just become due.
    pub(super) fn check_required_actions(&mut self) {
        let (now, grace) = (self.now, self.countdown_grace());
        let (waiting, to_send) = (Vec::from_iter(self.waiting()), self.to_send());
        let is_one_free = self.free_ambulance().is_some();
        for index in 0..self.calls.len() {
            let travel = self.incidents[self.calls[index].incident].travel;
            let ShiftCall { call, progress, .. } = &mut self.calls[index];

            let could_leave = progress
                .idle_since
                .map(|since| since + grace)
                .filter(|&at| at <= now);
            let could_meet = could_leave
                .zip(call.deadline())
                .is_some_and(|(at, by)| at + travel < by);
            progress.had_idle_ambulance |= could_meet;
            progress.idle_since = (is_one_free && waiting.contains(&index))
                .then(|| progress.idle_since.unwrap_or(now));

            let allowed = if is_immediate(&call.coding.priority) {
                IMMEDIATE_GRACE
            } else {
                grace
            };
            let by = progress
                .send_by
                .map_or(now + allowed, |(_, by)| by.min(now + allowed));
            let action = to_send.iter().find(|(other, _)| *other == index);
            progress.send_by = action.map(|&(_, action)| (action, by));

            let is_asked = self.rules.due(call, now) == Some(Due::Reevaluate)
                && !progress.is_reevaluation_marked;
            progress.reevaluate_by =
                is_asked.then(|| progress.reevaluate_by.unwrap_or(now + grace));
            self.mark_overdue_actions(index);
        }
    }

    /// The calls that cannot wait and that there is an ambulance for, most urgent first.
    fn to_send(&self) -> Vec<(usize, RequiredAction)> {
        let call = |index: usize| &self.calls[index].call;
        let cannot_wait = |&it: &usize| self.rules.due(call(it), self.now) == Some(Due::AssignNow);
        let mut urgent = Vec::from_iter(self.waiting().filter(cannot_wait));
        urgent.sort_by_key(|&it| (call(it).coding.priority.rank, call(it).received));
        let free = self.ambulances.iter().filter(|trip| trip.is_none()).count();
        let needs_diversion = |it: &&usize| {
            free == 0
                && calls_for_diversion(&call(**it).coding.priority)
                && self.divertible().is_some()
        };
        match urgent.first().filter(needs_diversion) {
            Some(&first) => vec![(first, RequiredAction::Divert)],
            None => urgent
                .into_iter()
                .take(free)
                .map(|it| (it, RequiredAction::Assign))
                .collect(),
        }
    }

    fn countdown_grace(&self) -> SignedDuration {
        (COUNTDOWN_GRACE * i32::from(self.pace.speed)).max(LEAST_COUNTDOWN_GRACE)
    }

    fn mark_overdue_actions(&mut self, index: usize) {
        let now = self.now;
        let progress = &mut self.calls[index].progress;
        let late = progress
            .send_by
            .filter(|&(_, by)| by <= now && !progress.was_left_waiting);
        progress.was_left_waiting |= late.is_some();
        let skipped = progress.reevaluate_by.is_some_and(|by| by <= now)
            && progress.take_reevaluation_request();

        if let Some((action, _)) = late {
            let (expected, why) = match action {
                RequiredAction::Divert => (DIVERT, &say::RULE_NOT_DIVERTED),
                _ if is_immediate(&self.calls[index].call.coding.priority) => {
                    (ASSIGN, &say::RULE_LEFT_IMMEDIATE)
                }
                _ => (ASSIGN, &say::RULE_LEFT_AT_RISK),
            };
            self.mark_omission(index, expected, say::left_waiting, Verdict::Under, why);
        }
        if skipped {
            self.mark_omission(
                index,
                REEVALUATE,
                say::not_reevaluated,
                Verdict::Wrong,
                &say::RULE_REEVALUATE,
            );
        }
    }

    /// Remembers that the call at `index` took an ambulance ahead of others that are as urgent.
    pub(super) fn note_overtaking(&mut self, index: usize) {
        let chosen = self.calls[index].call.clone();
        if is_immediate(&chosen.coding.priority) || chosen.elevated {
            return;
        }
        let overtaker = Some((chosen.deadline().unwrap_or(Timestamp::MAX), chosen.id));
        for other in Vec::from_iter(self.waiting()) {
            let arrival = self.now + self.incidents[self.calls[other].incident].travel;
            let ShiftCall { call, progress, .. } = &mut self.calls[other];
            if call.coding.priority.rank <= chosen.coding.priority.rank
                && call.deadline().is_some_and(|by| arrival < by)
            {
                progress.overtaken_by = progress.overtaken_by.max(overtaker);
            }
        }
    }

    /// Notes an arrival, and marks an objective that was missed and could have been met.
    pub(super) fn judge_arrival(&mut self, index: usize) {
        let ShiftCall { call, progress, .. } = &self.calls[index];
        let (name, took) = (say::name(call), call.elapsed(self.now).as_mins());
        if call.met_objective(self.now) != Some(false) {
            return self.note(say::reached(name, took));
        }
        let what = say::reached_late(
            name,
            took,
            text::entry::objective_name(self.entry(index).get().grid),
        );
        let why = match progress.overtaken_by {
            _ if progress.was_left_waiting => return self.note(what),
            _ if progress.had_idle_ambulance => say::RULE_MISSED_IDLE.clone(),
            Some((their_deadline, other)) if their_deadline > self.now => {
                say::rule_missed_overtaken(other)
            }
            _ => return self.note(say::not_counted(what)),
        };
        let judgement =
            Judgement::of_omission(ASSIGN, self.entry(index), what, Verdict::Wrong, why);
        self.log.mark(self.now, judgement);
    }

    /// Marks what the trainee has seen and left: callers on the line, and calls with no ambulance.
    pub(in crate::drill) fn abandon(&mut self) {
        for caller in std::mem::take(&mut self.callers)
            .iter()
            .filter(|it| it.has_rung)
        {
            self.mark_unanswered(caller);
        }
        for index in 0..self.calls.len() {
            let ShiftCall { call, incident, .. } = &self.calls[index];
            match (call.stage(), self.is_served(*incident)) {
                (Stage::Received, true) => self.mark_omission(
                    index,
                    JOIN,
                    say::never_joined,
                    Verdict::Unanswered,
                    &say::RULE_JOIN,
                ),
                (Stage::Received, false) => self.mark_omission(
                    index,
                    ASSIGN,
                    say::never_assigned,
                    Verdict::Unanswered,
                    &say::RULE_EVERY_CALL,
                ),
                _ => {}
            }
        }
    }

    /// Marks an action that was not taken. `what` describes it, given the call's name.
    fn mark_omission(
        &mut self,
        index: usize,
        expected: &str,
        what: fn(String) -> Text,
        verdict: Verdict,
        why: &Text,
    ) {
        let what = what(say::name(&self.calls[index].call));
        let judgement =
            Judgement::of_omission(expected, self.entry(index), what, verdict, why.clone());
        self.log.mark(self.now, judgement);
    }
}
