//! `grille export`: every entry of a grid.

use super::json::EntryJson;
use super::output::Separator;
use super::{Context, Format, Status};
use crate::error::Result;
use crate::grid::{Entry, Lang, Text};
use crate::text::entry as say;

const HEADER: [&str; 6] = [
    "code",
    "protocol_fr",
    "protocol_en",
    "descriptor_fr",
    "descriptor_en",
    "priority",
];

#[derive(Debug, clap::Args)]
pub struct Args {
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// What separates CSV cells; French Excel expects semicolons
    #[arg(long, value_enum, default_value_t = Separator::Comma)]
    separator: Separator,
}

pub fn run(args: &Args, context: &mut Context) -> Result<Status> {
    let (grid, lang) = (context.grid()?, context.lang);
    let entries = grid.entries();
    match context.format(args.format) {
        Format::Json => {
            let json = |entry| EntryJson::new(entry, context.others.equivalents());
            context.out.json(&entries.map(json).collect::<Vec<_>>())?;
        }
        Format::Csv => context
            .out
            .csv(args.separator, &HEADER, entries.map(record))?,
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
    let priority = entry.priority().map(|priority| priority.id.to_string());
    let cell = priority.or_else(|| Some(entry.disposition()?.id.clone()));
    let mut cells = vec![entry.code().to_string()];
    cells.extend(sides(&entry.protocol.title));
    cells.extend(sides(&entry.descriptor()));
    cells.push(cell.unwrap_or_default());
    cells
}
