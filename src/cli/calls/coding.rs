//! The flags that settle a call's priority, for `open` and `reevaluate`.

use super::time;
use crate::calls::{Coding, Direction, Need, Refusal, Request};
use crate::cli::Context;
use crate::cli::failure::{FailureKind, Result};
use crate::cli::output::warn;
use crate::grid::{Code, Grid, Lang, Objective, Priority, Text};
use crate::search::Notice;
use crate::text::time::Local;
use crate::text::{self, calls_cli as say};

#[derive(Debug, clap::Args)]
pub struct Flags {
    /// The priority, recorded as the dispatcher's choice; needed where the grid gives none
    #[arg(long, value_name = "P")]
    priority: Option<String>,
    /// The appointment, for a priority that runs to one (P6) or may be held for one (P5)
    #[arg(long, value_name = "TIME")]
    at: Option<String>,
    /// One of the priority's diagnoses (P2E): its number, or a word of it
    #[arg(long, value_name = "TEXT")]
    diagnosis: Option<String>,
}

pub fn request(typed: &str, grid: &Grid) -> Result<Request> {
    Request::typed(grid, typed).map_err(|why| text::calls::bad_code(typed, &why).into())
}

impl Flags {
    pub fn is_empty(&self) -> bool {
        self.priority.is_none() && self.at.is_none() && self.diagnosis.is_none()
    }

    /// Completes `request`. A program cannot be asked for a suffix, so it is warned instead.
    pub fn resolve(
        &self,
        mut request: Request,
        grid: &Grid,
        local: &Local,
        context: &Context,
    ) -> Result<Coding> {
        (request.without_suffix, request.without_diagnosis) = (true, true);
        if let Some(typed) = &self.priority
            && !grid.priorities().is_empty()
        {
            let unknown = || say::unknown_priority(typed, say::scale(grid));
            request.choose(priority(typed, grid).ok_or_else(unknown)?, grid);
        }
        if let Some(typed) = &self.at {
            request.appointment = Some(time(typed, Direction::Future, local)?);
        }
        if let (Some(typed), Some(priority)) = (&self.diagnosis, request.priority(grid)) {
            request.diagnosis = Some(diagnosis(typed, priority)?);
        }
        let unmet = |need| {
            let kind = match need {
                Need::Appointment => FailureKind::NeedsAppointment,
                Need::Scale => FailureKind::Grid,
                _ => FailureKind::NeedsPriority,
            };
            let absence = |code: &Code| {
                let references = context
                    .others
                    .references(grid, &Notice::Lacks(code.clone()));
                text::equivalents::referenced(say::no_entry(grid, code), grid, &references)
            };
            kind.with(say::need(need, &request, grid, absence))
        };
        let coding = request.resolve(grid).map_err(unmet)?;
        if self.at.is_some() && coding.objective() != Some(Objective::Appointment) {
            return Err(Refusal::NoAppointment.into());
        }
        if let Some(warning) = warning(&coding, grid, local) {
            warn(context.lang, warning);
        }
        Ok(coding)
    }
}

/// The priority that `typed` names: by its id, or by the part from its first digit on ("1" for P1)
/// if no other priority shares that.
fn priority<'g>(typed: &str, grid: &'g Grid) -> Option<&'g Priority> {
    let compact = |text: &str| text.to_lowercase().split_whitespace().collect::<String>();
    let wanted = compact(typed);
    let mut found = grid.priorities().iter().filter(|priority| {
        let id = compact(&priority.id.0);
        id == wanted
            || id
                .find(|c: char| c.is_ascii_digit())
                .is_some_and(|at| id[at..] == wanted)
    });
    (grid.priority(typed)).or_else(|| found.next().filter(|_| found.next().is_none()))
}

fn warning(coding: &Coding, grid: &Grid, local: &Local) -> Option<Text> {
    match grid.find(&coding.code) {
        Some(entry) if crate::calls::suffix_matters(entry) && !coding.is_chosen() => {
            Some(say::suffix_matters(
                &coding.written,
                coding.priority.label(),
                say::suffixes(entry),
            ))
        }
        None if !coding.is_priority_alone() => Some(say::no_entry(grid, &coding.code)),
        _ => (coding.appointment? < local.now).then(|| say::APPOINTMENT_PASSED.clone()),
    }
}

fn diagnosis(typed: &str, priority: &Priority) -> Result<Text> {
    if priority.diagnoses.is_empty() {
        return Err((&say::NO_DIAGNOSES).into());
    }
    let wanted = typed.trim().to_lowercase();
    let numbered = priority.diagnoses.iter().zip(1_u32..);
    let names = |text: &Text| {
        Lang::BOTH
            .iter()
            .any(|&lang| text.get(lang).to_lowercase().contains(&wanted))
    };
    let mut found = numbered
        .clone()
        .filter(|(text, number)| wanted.parse() == Ok(*number) || names(text));
    match (found.next(), found.next()) {
        (Some((only, _)), None) => Ok(only.clone()),
        _ => {
            let choices = numbered.map(|(text, number)| text::entry::labelled(number, text));
            Err(say::unknown_diagnosis(typed, text::join(choices, "; ")).into())
        }
    }
}
