//! `grille show` for a protocol (`31`), a level (`31D`) or a priority (`P4`).

use serde::Serialize;

use super::Context;
use super::json::EntryJson;
use crate::error::Result;
use crate::grid::{
    Assignment, Driving, Entry, Grid, Level, Mpds, Objective, Priority, PriorityId, Provenance,
    Spelled, Text,
};
use crate::text::{self, entry as say};

/// The entries of one protocol, level or priority.
pub struct Group<'g> {
    grid: &'g Grid,
    name: String,
    priority: Option<&'g Priority>,
    pub entries: Vec<Entry<'g>>,
    /// What this copy of the grid is known to lack here.
    gaps: Vec<&'g Text>,
}

#[derive(Serialize)]
struct GroupJson<'g> {
    grid: &'g str,
    code: &'g str,
    #[serde(flatten)]
    priority: Option<PriorityJson<'g>>,
    entries: Vec<EntryJson<'g>>,
    notices: Vec<&'g str>,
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
    /// What `typed` names, if the grid has entries under it or declares that it lacks them.
    pub fn find(grid: &'g Grid, typed: &str) -> Option<Self> {
        let by_code = match Spelled::leading(typed) {
            Some((Spelled::Protocol(protocol), "")) => Self::under(grid, protocol, None),
            Some((Spelled::Level(protocol, level), "")) => Self::under(grid, protocol, Some(level)),
            _ => None,
        };
        by_code.or_else(|| Some(Self::of_priority(grid, grid.priority(typed)?)))
    }

    fn under(grid: &'g Grid, protocol: u8, level: Option<Level>) -> Option<Self> {
        let is_under =
            |code: Mpds| code.protocol == protocol && level.is_none_or(|it| it == code.level);
        let entries = grid
            .determinants()
            .filter(|it| it.code().mpds().is_some_and(is_under));
        let gaps = grid
            .table()
            .gaps
            .iter()
            .filter(|gap| gap.touches(protocol, level));
        let group = Self {
            grid,
            name: level.map_or(protocol.to_string(), |level| format!("{protocol}-{level}")),
            priority: None,
            entries: entries.collect(),
            gaps: gaps.map(|gap| &gap.notice).collect(),
        };
        (!group.entries.is_empty() || !group.gaps.is_empty()).then_some(group)
    }

    fn of_priority(grid: &'g Grid, priority: &'g Priority) -> Self {
        let has_it = |entry: &Entry| entry.priority().is_some_and(|it| it.id == priority.id);
        Self {
            grid,
            name: priority.id.to_string(),
            priority: Some(priority),
            entries: grid.entries().filter(has_it).collect(),
            gaps: Vec::new(),
        }
    }

    /// Why there is nothing to show, if this copy of the grid lacks all of the group.
    pub fn absence(&self) -> Option<Text> {
        let is_absent = self.entries.is_empty() && self.priority.is_none();
        is_absent.then(|| text::join(self.gaps.iter().copied(), " "))
    }

    pub fn print_json(&self, context: &mut Context) -> Result<()> {
        let equivalents = context.others.equivalents();
        context.out.json(&GroupJson {
            grid: self.grid.id(),
            code: &self.name,
            notices: self.gaps.iter().map(|it| it.get(context.lang)).collect(),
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
        lines.extend(
            self.gaps
                .iter()
                .map(|&gap| text::join([&text::plain("!"), gap], " ")),
        );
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
