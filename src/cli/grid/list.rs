//! `grille grid list`: every grid, with its edition.

use serde::Serialize;

use crate::cli::{Context, Status};
use crate::error::{Error, Result};
use crate::grid::{Grid, Lang, PriorityId};
use crate::text::{self, grid as say};

#[derive(Serialize)]
struct GridJson<'g> {
    id: &'g str,
    name_fr: &'g str,
    name_en: &'g str,
    edition: &'g str,
    publisher: Option<&'g str>,
    printed_language: Lang,
    active: bool,
    /// The file of a centre's own grid; null for a built-in one.
    file: Option<String>,
    entries: usize,
    local_entries: usize,
    priorities: Vec<&'g PriorityId>,
}

/// A broken grid fails the command, after the others have been listed.
pub fn run(context: &mut Context) -> Result<Status> {
    let (mut grids, mut faults) = (Vec::new(), Vec::new());
    for id in context.catalog.ids() {
        match context.catalog.grid(&id) {
            Ok(grid) => grids.push(grid),
            Err(Error(fault)) if !faults.contains(&fault) => faults.push(fault),
            Err(_) => {}
        }
    }
    let listed = grids.iter().map(|grid| listed(grid, context));
    let listed = listed.collect::<Result<Vec<_>>>()?;
    if context.json {
        context.out.json(&listed)?;
    } else {
        let rows = grids
            .iter()
            .zip(&listed)
            .map(|(grid, it)| row(grid, it, context.lang));
        context.out.table(&rows.collect::<Vec<_>>());
    }
    Ok(match faults.is_empty() {
        true => Status::Done,
        false => Status::Failed(text::join(faults, "\n").into()),
    })
}

fn listed<'g>(grid: &'g Grid, context: &Context) -> Result<GridJson<'g>> {
    let table = grid.table();
    let file = context.catalog.file(grid.id())?;
    Ok(GridJson {
        id: grid.id(),
        name_fr: table.name.get(Lang::Fr),
        name_en: table.name.get(Lang::En),
        edition: &table.edition,
        publisher: table.publisher.as_deref(),
        printed_language: table.language,
        active: grid.id() == context.settings.grid,
        file: file.map(|path| path.display().to_string()),
        entries: grid.entries().count(),
        local_entries: grid.entries().filter(|it| it.is_local()).count(),
        priorities: grid.priorities().iter().map(|it| &it.id).collect(),
    })
}

fn row(grid: &Grid, listed: &GridJson, lang: Lang) -> Vec<String> {
    let local = (listed.local_entries > 0).then(|| say::local_entries(listed.local_entries));
    let cells = [
        text::plain(format!(
            "{} {}",
            if listed.active { '*' } else { ' ' },
            listed.id
        )),
        grid.table().name.clone(),
        text::plain(listed.edition),
        say::entries(listed.entries),
        local.unwrap_or_default(),
        listed
            .file
            .as_ref()
            .map_or(say::BUILT_IN.clone(), text::plain),
    ];
    cells.map(|cell| cell.get(lang).to_owned()).into()
}
