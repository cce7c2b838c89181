//! `grille show` for what is not one entry: a protocol (`31`), a level (`31D`) or a priority (`P4`).

use serde::Serialize;

use super::Context;
use super::json::EntryJson;
use crate::error::Result;
use crate::grid::{
    Assignment, Driving, Entry, Grid, Objective, Priority, PriorityId, Provenance, Spelled, Text,
};
use crate::text::{self, entry as say};

pub struct Group<'g> {
    grid: &'g Grid,
    name: String,
    priority: Option<&'g Priority>,
    pub entries: Vec<Entry<'g>>,
}

#[derive(Serialize)]
struct GroupJson<'g> {
    grid: &'g str,
    code: &'g str,
    #[serde(flatten)]
    priority: Option<PriorityJson<'g>>,
    entries: Vec<EntryJson<'g>>,
}

#[derive(Serialize)]
struct PriorityJson<'g> {
    priority: &'g PriorityId,
    assignment: Option<Assignment>,
    driving: Option<Driving>,
    otrc_minutes: Option<u16>,
    response_status: Provenance,
}

impl<'g> Group<'g> {
    /// What `typed` names, if the grid has it.
    pub fn find(grid: &'g Grid, typed: &str) -> Option<Self> {
        let under = |protocol, level: Option<_>| -> Vec<_> {
            let is_under = |entry: &Entry| {
                let code = entry.code().mpds();
                code.is_some_and(|it| {
                    it.protocol == protocol && level.is_none_or(|level| level == it.level)
                })
            };
            grid.determinants().filter(is_under).collect()
        };
        let (name, entries) = match Spelled::leading(typed) {
            Some((Spelled::Protocol(protocol), "")) => {
                (protocol.to_string(), under(protocol, None))
            }
            Some((Spelled::Level(protocol, level), "")) => {
                (format!("{protocol}-{level}"), under(protocol, Some(level)))
            }
            _ => Default::default(),
        };
        if !entries.is_empty() {
            return Some(Self {
                grid,
                name,
                priority: None,
                entries,
            });
        }
        let priority = grid.priority(typed)?;
        let has_it = |entry: &Entry| entry.priority().is_some_and(|it| it.id == priority.id);
        Some(Self {
            grid,
            name: priority.id.to_string(),
            priority: Some(priority),
            entries: grid.entries().filter(has_it).collect(),
        })
    }

    pub fn print_json(&self, context: &mut Context) -> Result<()> {
        let equivalents = context.others.equivalents();
        context.out.json(&GroupJson {
            grid: self.grid.id(),
            code: &self.name,
            priority: self.priority.map(|priority| PriorityJson {
                priority: &priority.id,
                assignment: priority.assignment,
                driving: priority.driving,
                otrc_minutes: priority.objective.and_then(Objective::minutes),
                response_status: Provenance::of(priority.inferred.is_none()),
            }),
            entries: self
                .entries
                .iter()
                .map(|&it| EntryJson::new(it, equivalents))
                .collect(),
        })
    }

    /// What stands above the list of entries.
    pub fn heading(&self) -> Vec<Text> {
        let title = text::grid::title(self.grid);
        let mut lines = vec![Text::each(|lang| {
            format!("{}  ({})", self.name, title.get(lang))
        })];
        let Some(priority) = self.priority else {
            return lines;
        };
        let objective_name = say::objective_name(self.grid);
        let terms = [
            Some(priority.name.clone()).filter(|name| !name.is_empty()),
            priority
                .assignment
                .map(|class| say::assignment(class).clone()),
            (priority.driving)
                .map(|mode| say::labelled(say::driving(mode), say::driving_allows(mode))),
            (priority.objective).map(|it| say::labelled(objective_name, say::objective(it))),
            priority
                .inferred
                .as_ref()
                .map(text::calls_cli::inferred_because),
            priority.modulation.clone(),
        ];
        lines.extend(
            terms
                .into_iter()
                .flatten()
                .chain(priority.rules.iter().cloned()),
        );
        lines
    }
}
