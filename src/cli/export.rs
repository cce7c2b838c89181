//! `grille export`: every entry of a grid.

use super::json::EntryJson;
use super::output::{Separator, cell};
use super::{Context, Format, Status};
use crate::error::Result;
use crate::grid::{Entry, Lang, Objective, Provenance, Text};
use crate::text::entry as say;

/// The grid's own columns follow these. `grid import` knows them all.
const HEADER: [&str; 19] = [
    "code",
    "protocol_fr",
    "protocol_en",
    "descriptor_fr",
    "descriptor_en",
    "priority",
    "driving",
    "otrc_minutes",
    "response_status",
    "vehicle_sent",
    "responders",
    "regulation",
    "cursor",
    "changed",
    "local",
    "protocol",
    "examples_fr",
    "examples_en",
    "printed_language",
];

#[derive(Debug, clap::Args)]
pub struct ExportArgs {
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// What separates CSV cells; French Excel expects semicolons
    #[arg(long, value_enum, default_value_t = Separator::Comma)]
    separator: Separator,
}

pub fn run(args: &ExportArgs, context: &mut Context) -> Result<Status> {
    let (grid, lang) = (context.grid()?, context.lang);
    let entries = grid.entries();
    match context.format(args.format) {
        Format::Json => {
            let json = |entry| EntryJson::new(entry, context.others.equivalents());
            context.out.json(&entries.map(json).collect::<Vec<_>>())?;
        }
        Format::Csv => {
            let own = grid.table().columns.iter().map(|column| column.id.as_str());
            let header: Vec<_> = HEADER.into_iter().chain(own).collect();
            context
                .out
                .csv(args.separator, &header, entries.map(record))?;
        }
        Format::Text => {
            let line = |entry| {
                let mut cells = super::show::summary(entry, lang);
                cells.push(say::headline(entry).get(lang).to_owned());
                cells
            };
            context.out.table(&entries.map(line).collect::<Vec<_>>());
        }
    }
    Ok(Status::Done)
}

fn record(entry: Entry) -> Vec<String> {
    let sides = |text: &Text| Lang::BOTH.map(|lang| text.side(lang).unwrap_or_default().to_owned());
    let (table, row) = (entry.grid.table(), entry.row.cloned().unwrap_or_default());
    let mark = |name: String, printed| {
        if printed {
            name
        } else {
            format!("{name} (inferred)")
        }
    };
    let mut cells = vec![entry.code().to_string()];
    cells.extend(sides(&entry.protocol.title));
    cells.extend(sides(&entry.descriptor()));
    cells.extend([
        cell(row.cell()),
        cell(entry.driving()),
        cell(entry.objective().and_then(Objective::minutes)),
        cell(entry.response_is_inferred().then_some(Provenance::Inferred)),
        cell((!entry.dispatches()).then_some("no")),
        cell(
            row.responders
                .map(|it| mark(cell(it), row.responders_printed)),
        ),
        cell(
            row.regulation
                .map(|it| mark("yes".to_owned(), it == Provenance::Printed)),
        ),
        cell(row.cursor),
        cell(&row.changed),
        cell(row.local.then_some("yes")),
        entry.protocol.id.clone(),
    ]);
    cells.extend(sides(
        &entry.determinant.examples.clone().unwrap_or_default(),
    ));
    cells.push(cell(table.language));
    cells.extend(table.columns.iter().map(|it| cell(row.facts.get(&it.id))));
    cells
}
