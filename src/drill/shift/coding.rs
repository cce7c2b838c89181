//! The moves that say what a call is: opening it, re-evaluating it, and joining a second report.

use super::log::{JOIN, Judgement, LEAVE, REEVALUATE};
use super::outcomes::CallProgress;
use super::phone::{CallReason, Caller};
use super::{Shift, ShiftCall};
use crate::calls::{self, Call, CallAction, CallId, ClockStatus, Coding, Remark, Request};
use crate::drill::mark::GivenAnswer;
use crate::drill::{RankedPriority, Verdict};
use crate::error::Result;
use crate::grid::Text;
use crate::text::{self, shift as say};

impl Shift {
    pub(super) fn open_for_caller(&mut self, coding: Box<Coding>) -> Result<()> {
        let caller = self.caller().cloned().ok_or(&say::NO_CALLER)?;
        let index = self.open(&caller, coding)?;
        let call = &self.calls[index].call;
        let what = say::opened(say::name(call), &caller.address);
        match caller.reason {
            // A second report is marked only on whether it gets joined.
            CallReason::SecondReport => self.note(what),
            CallReason::FirstReport | CallReason::Worse(_) => self.judge_coding(index, what),
        }
        Ok(())
    }

    /// In a guided shift, new calls reach the board already coded.
    pub(super) fn code_for_trainee(&mut self) {
        let is_new = |it: &&Caller| it.has_rung && !matches!(it.reason, CallReason::Worse(_));
        while let Some(caller) = self.callers.iter().find(is_new).cloned()
            && let Ok(index) = self
                .right_coding(caller.incident)
                .and_then(|it| self.open(&caller, it))
        {
            self.note(say::opened(
                say::name(&self.calls[index].call),
                &caller.address,
            ));
        }
    }

    pub(super) fn skip_caller(&mut self) -> Result<()> {
        let caller = self.caller().cloned().ok_or(&say::NO_CALLER)?;
        let coding = self.right_coding(caller.incident)?;
        let known = self.call_of(caller.incident).map(|call| call.id);
        match (&caller.reason, known) {
            (CallReason::Worse(_), Some(id)) => {
                self.record(
                    self.index(id)?,
                    CallAction::Reevaluated {
                        coding: Some(coding),
                    },
                )?;
                self.hang_up(&caller);
            }
            (CallReason::SecondReport, _) => self.hang_up(&caller),
            _ => drop(self.open(&caller, coding)?),
        }
        self.mark_unanswered(&caller);
        Ok(())
    }

    pub(super) fn mark_unanswered(&mut self, caller: &Caller) {
        let entry = &self.incidents[caller.incident].entry;
        let (expected, why) = match caller.reason {
            CallReason::SecondReport => (JOIN.to_owned(), say::RULE_JOIN.clone()),
            _ => (entry.get().code().to_string(), say::right_code(entry.get())),
        };
        let what = say::caller_skipped(&caller.address);
        let judgement = Judgement::of_omission(&expected, entry, what, Verdict::Unanswered, why);
        self.log.mark(self.now, judgement);
    }

    pub(super) fn reevaluate(&mut self, id: CallId, coding: Option<Box<Coding>>) -> Result<()> {
        let index = self.index(id)?;
        let (before, incident) = (self.calls[index].call.clone(), self.calls[index].incident);
        let is_recoded = coding.is_some();
        self.record(index, CallAction::Reevaluated { coding })?;
        let call = &self.calls[index].call;
        let what = match is_recoded {
            true => say::recoded(say::name(&before), text::calls::name(&call.coding)),
            false => say::reevaluated(say::name(call)),
        };
        let changed_priority = call.coding.priority != before.coding.priority;
        let is_miscoded = changed_priority && self.coding_verdict(index) != Verdict::Right;
        let is_overdue = self.rules.clock_status(&before, self.now) == ClockStatus::Overdue;
        let was_asked = self.calls[index].progress.take_reevaluation_request();

        let entry = self.entry(index).clone();
        let judged = |done, verdict, why: &Text| {
            Judgement::of_move(done, &entry, what.clone(), verdict, why.clone())
        };
        let caller = self.caller().filter(|it| it.incident == incident).cloned();
        let judgement = match caller {
            Some(caller) => {
                self.hang_up(&caller);
                match caller.reason {
                    CallReason::SecondReport if !is_miscoded => {
                        Some(judged(JOIN, Verdict::Right, &say::RULE_JOIN))
                    }
                    _ => Some(self.coding_judgement(index, what.clone())),
                }
            }
            None if is_miscoded => Some(self.coding_judgement(index, what.clone())),
            None if was_asked => Some(judged(REEVALUATE, Verdict::Right, &say::RULE_REEVALUATE)),
            // Mending a code, or asking again about a call that is late or nearly so, is no fault.
            None if is_recoded || is_overdue => None,
            None if self.rules.clock_status(&before, self.now) == ClockStatus::Warning => None,
            None => Some(judged(REEVALUATE, Verdict::Wrong, &say::RULE_NOT_DUE).expecting(LEAVE)),
        };
        match judgement {
            Some(judgement) => self.log.mark(self.now, judgement),
            None => self.note(what),
        }
        Ok(())
    }

    pub(super) fn join(&mut self, first: CallId, second: CallId) -> Result<()> {
        let (kept, joined) = (self.index(first)?, self.index(second)?);
        let [merge, end] = calls::join(&self.calls[kept].call, &self.calls[joined].call)?
            .map(|(_, action)| action);
        let (what, entry) = (say::joined(second, first), self.entry(joined).clone());
        // Two incidents stay apart, so that the shift does not lose a patient.
        if self.calls[kept].incident != self.calls[joined].incident {
            let why = say::RULE_TWO_INCIDENTS.clone();
            let judgement = Judgement::of_move(JOIN, &entry, what, Verdict::Under, why);
            self.log.mark(self.now, judgement.expecting(LEAVE));
            return Err((&say::NOT_JOINED).into());
        }
        self.record(kept, merge)?;
        self.record(joined, end)?;
        for trip in self
            .ambulances
            .iter_mut()
            .flatten()
            .filter(|trip| trip.call == second)
        {
            trip.call = first;
        }
        self.last_progress = self.now;
        let why = say::RULE_JOIN.clone();
        self.log.mark(
            self.now,
            Judgement::of_move(JOIN, &entry, what, Verdict::Right, why),
        );
        Ok(())
    }

    /// Puts a call on the board for `caller`, and returns its index.
    fn open(&mut self, caller: &Caller, coding: Box<Coding>) -> Result<usize> {
        let (index, incident) = (self.calls.len(), caller.incident);
        let opened = CallAction::Opened {
            coding,
            received: caller.at,
        };
        let mut call = Call::open(CallId(index as i64 + 1), self.event(opened))?;
        call.record(self.event(CallAction::Note {
            text: Remark::new(&caller.address)?,
        }))?;
        if self.incidents[incident].elevated && call.deadline().is_some() {
            call.record(self.event(CallAction::Elevated { on: true }))?;
        }
        self.calls.push(ShiftCall {
            call,
            incident,
            progress: CallProgress::default(),
        });
        self.hang_up(caller);
        self.schedule_second_caller(incident);
        self.last_progress = self.now;
        Ok(index)
    }

    fn hang_up(&mut self, caller: &Caller) {
        self.callers
            .retain(|it| (it.incident, it.at) != (caller.incident, caller.at));
    }

    fn right_coding(&self, incident: usize) -> Result<Box<Coding>> {
        let entry = self.incidents[incident].entry.get();
        let request = Request {
            without_suffix: true,
            without_diagnosis: true,
            ..Request::new(entry.code())
        };
        let coding = request
            .resolve(entry.grid)
            .map_err(|_| say::right_code(entry))?;
        Ok(Box::new(coding))
    }

    /// A call is judged by its priority, since that alone decides how it is dispatched.
    fn coding_verdict(&self, index: usize) -> Verdict {
        let coding = &self.calls[index].call.coding;
        // Sending no vehicle is below every priority.
        let given = match coding.dispatches {
            true => coding.priority.rank,
            false => usize::MAX,
        };
        match self
            .entry(index)
            .get()
            .priority()
            .map(|priority| priority.rank)
        {
            Some(right) if right == given => Verdict::Right,
            right => Verdict::miss(Some(given), right),
        }
    }

    fn judge_coding(&mut self, index: usize, what: Text) {
        let judgement = self.coding_judgement(index, what);
        self.log.mark(self.now, judgement);
    }

    fn coding_judgement(&self, index: usize, what: Text) -> Judgement {
        let (coding, entry) = (&self.calls[index].call.coding, self.entry(index));
        let (right, verdict) = (entry.get(), self.coding_verdict(index));
        let why = match verdict {
            Verdict::Right if coding.code == right.code() => text::entry::headline(right),
            Verdict::Right => say::same_priority(right),
            _ => say::right_code(right),
        };
        let given = GivenAnswer {
            priority: Some(RankedPriority::new(&coding.priority, right.grid)),
            ..GivenAnswer::unranked(&coding.code.to_string(), text::plain(&coding.written))
        };
        Judgement {
            given: Some(given),
            ..Judgement::of_omission(&right.code().to_string(), entry, what, verdict, why)
        }
    }
}
