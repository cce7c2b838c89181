//! The moves that send an ambulance: assigning a free one, and diverting one.

use super::log::{ASSIGN, DIVERT, JOIN, Judgement};
use super::rules::{Precedence, why_assign};
use super::script::is_immediate;
use super::{AmbulanceTrip, Shift};
use crate::calls::{CallAction, CallId, Remark, Stage};
use crate::drill::Verdict;
use crate::error::Result;
use crate::grid::Text;
use crate::text::shift as say;

impl Shift {
    pub(super) fn assign(&mut self, id: CallId, unit: &Remark) -> Result<()> {
        let index = self.unassigned(id)?;
        let number = match unit.get() {
            Some(_) => self.ambulance(unit)?,
            None => self.free_ambulance().ok_or(&say::NONE_FREE)?,
        };
        if self.ambulances[number].is_some() {
            return Err(say::busy(number + 1).into());
        }
        let what = say::assigned(say::name(&self.calls[index].call), number + 1);
        let judgement = self.judge_choice(index, ASSIGN, what);
        self.send(index, number, judgement)
    }

    pub(super) fn divert(&mut self, id: CallId, unit: &Remark) -> Result<()> {
        let (index, number) = (self.unassigned(id)?, self.ambulance(unit)?);
        let Some(trip) = self.ambulances[number] else {
            return self.assign(id, unit);
        };
        if trip.arrives <= self.now {
            return Err(say::on_scene(number + 1).into());
        }
        let left = self.index(trip.call)?;
        let (to, from) = (&self.calls[index].call, &self.calls[left].call);
        let what = say::diverted(number + 1, say::name(from), say::name(to));
        let judged = |verdict, why: &Text| {
            Judgement::of_move(
                DIVERT,
                self.entry(index),
                what.clone(),
                verdict,
                why.clone(),
            )
        };
        let (to_rank, from_rank) = (to.coding.priority.rank, from.coding.priority.rank);
        let choice = self.judge_choice(index, DIVERT, what.clone());
        let judgement = if to_rank >= from_rank {
            judged(
                Verdict::miss(Some(to_rank), Some(from_rank)),
                &say::RULE_DIVERT_UP,
            )
        } else if self.free_ambulance().is_some() {
            judged(Verdict::Wrong, &say::RULE_DIVERT_LAST).expecting(ASSIGN)
        } else if choice.verdict == Verdict::Right {
            judged(Verdict::Right, &say::RULE_DIVERT)
        } else {
            choice
        };
        self.record(
            left,
            CallAction::Diverted {
                unit: unit_name(number)?,
                to: Some(id),
            },
        )?;
        self.send(index, number, judgement)
    }

    pub(super) fn free_ambulance(&self) -> Option<usize> {
        self.ambulances.iter().position(Option::is_none)
    }

    /// Of the ambulances on their way to a call that can wait, the one with furthest to go.
    pub(super) fn divertible(&self) -> Option<(usize, AmbulanceTrip)> {
        let trips = self.ambulances.iter().enumerate();
        let trips = trips.filter_map(|(number, trip)| Some((number, (*trip)?)));
        let can_wait = |trip: &AmbulanceTrip| {
            self.index(trip.call)
                .is_ok_and(|it| !is_immediate(&self.calls[it].call.coding.priority))
        };
        let trips = trips.filter(|(_, trip)| trip.arrives > self.now && can_wait(trip));
        trips.max_by_key(|(_, trip)| trip.arrives)
    }

    fn unassigned(&self, id: CallId) -> Result<usize> {
        let index = self.index(id)?;
        match self.calls[index].call.stage() {
            Stage::Received => Ok(index),
            _ => Err((&say::ALREADY_ASSIGNED).into()),
        }
    }

    fn ambulance(&self, unit: &Remark) -> Result<usize> {
        let count = self.ambulances.len();
        let is_named = |&number: &usize| unit_name(number).is_ok_and(|it| it.is_same_unit(unit));
        (0..count)
            .find(is_named)
            .ok_or_else(|| say::no_such_ambulance(unit, count).into())
    }

    /// Judges sending an ambulance to the call at `index` rather than to any other that waits.
    fn judge_choice(&self, index: usize, done: &str, what: Text) -> Judgement {
        let incident = self.calls[index].incident;
        if self.is_served(incident) {
            let why = say::RULE_JOIN.clone();
            return Judgement::of_move(done, self.entry(index), what, Verdict::Over, why)
                .expecting(JOIN);
        }
        let (own, mut others): (Vec<_>, Vec<_>) = self
            .waiting()
            .partition(|&it| self.calls[it].incident == incident);
        // Two reports of one incident send the ambulance to the same patient.
        let rank = |&index: &usize| self.calls[index].call.coding.priority.rank;
        let chosen = &self.calls[own.into_iter().min_by_key(rank).unwrap_or(index)].call;
        others.sort_by_key(rank);
        let passed_over = others.into_iter().filter_map(|other| {
            let rule = Precedence::between(&self.calls[other].call, chosen, &self.rules, self.now)?;
            Some((other, rule))
        });
        // If there are enough ambulances for every call passed over, the order does not matter.
        let spare = self
            .ambulances
            .iter()
            .filter(|trip| trip.is_none())
            .count()
            .saturating_sub(1);
        let passed_over: Vec<_> = passed_over.collect();
        match passed_over.first().filter(|_| passed_over.len() > spare) {
            Some(&(other, rule)) => {
                let first = &self.calls[other].call;
                let verdict = Verdict::miss(
                    Some(chosen.coding.priority.rank),
                    Some(first.coding.priority.rank),
                );
                Judgement::of_move(
                    done,
                    self.entry(other),
                    what,
                    verdict,
                    rule.text(first, chosen),
                )
            }
            None => {
                let why = why_assign(chosen, &self.rules, self.now).clone();
                Judgement::of_move(done, self.entry(index), what, Verdict::Right, why)
            }
        }
    }

    fn send(&mut self, index: usize, number: usize, judgement: Judgement) -> Result<()> {
        let is_right = judgement.verdict == Verdict::Right;
        self.record(
            index,
            CallAction::Assigned {
                time: self.now,
                unit: unit_name(number)?,
            },
        )?;
        let incident = &self.incidents[self.calls[index].incident];
        let arrives = self.now + incident.travel;
        let call = self.calls[index].call.id;
        self.ambulances[number] = Some(AmbulanceTrip {
            call,
            arrives,
            free: arrives + incident.care,
        });
        // A call that lost its ambulance earns no second mark for getting another.
        match std::mem::replace(&mut self.calls[index].progress.was_assigned, true) && is_right {
            true => self.note(judgement.what),
            false => self.log.mark(self.now, judgement),
        }
        if is_right {
            self.note_overtaking(index);
        }
        self.last_progress = self.now;
        self.schedule_held_p0();
        Ok(())
    }
}

pub(super) fn unit_name(number: usize) -> Result<Remark> {
    Ok(Remark::new(&(number + 1).to_string())?)
}
