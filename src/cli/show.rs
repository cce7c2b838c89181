//! `grille show`: one entry, with its suffixes.

use serde::Serialize;

use super::json::EntryJson;
use super::output::{Output, warn};
use super::{Context, Status};
use crate::error::Result;
use crate::grid::{Code, Entry, Lang};
use crate::text::{self, Text, entry as say};

#[derive(Debug, clap::Args)]
pub struct Args {
    /// A code in any usual spelling: 17-D-3, 17d03g, 17 delta 3, P2E
    #[arg(required = true)]
    code: Vec<String>,
}

#[derive(Serialize)]
struct ShownJson<'g> {
    #[serde(flatten)]
    entry: EntryJson<'g>,
    suffixes: Vec<EntryJson<'g>>,
}

pub fn run(args: &Args, context: &mut Context) -> Result<Status> {
    let typed = args.code.join(" ");
    let code = Code::typed(&typed).map_err(|_| text::cli::not_a_code(&typed))?;
    let grid = context.grid()?;
    let Some(entry) = grid.find(&code) else {
        warn(context.lang, say::absence(&grid, &code));
        return Ok(Status::NothingFound);
    };
    if context.json {
        context.out.json(&ShownJson {
            entry: entry.into(),
            suffixes: entry.suffixed().map(Into::into).collect(),
        })?;
    } else {
        describe(entry, context.lang, &mut context.out);
    }
    Ok(Status::Done)
}

/// The cells that open an entry's line in a list: badge, code, driving mode and objective.
pub fn summary(entry: Entry, lang: Lang) -> Vec<String> {
    let mut badge = say::badge(entry);
    if let Some(priority) = entry.raised_to() {
        badge += &format!(" ↑{}", priority.label());
    }
    if entry.is_local() {
        badge += &format!(" ({})", say::LOCAL.get(lang));
    }
    let objective = entry
        .objective()
        .map(say::objective_short)
        .unwrap_or_default();
    let response =
        [say::mode(entry, say::driving), objective].map(|text| say::qualified(entry, text));
    let response = response.iter().map(|text| text.get(lang).to_owned());
    [badge, entry.written()]
        .into_iter()
        .chain(response)
        .collect()
}

fn describe(entry: Entry, lang: Lang, out: &mut Output) {
    let grid = entry.grid;
    out.line(format!(
        "{}  ({})",
        entry.written(),
        text::grid::title(grid).get(lang)
    ));
    say::headlines(entry, lang).for_each(|line| out.line(line));
    out.line("");
    out.line(format!("{}  {}", say::badge(entry), say::standing(entry).get(lang)).trim_start());
    let objective = entry.objective().map(say::objective);
    let lines: [Option<Text>; 3] = [
        entry
            .driving()
            .map(|mode| say::labelled(say::driving(mode), say::driving_allows(mode))),
        objective.map(|objective| say::labelled(say::objective_name(grid), objective)),
        entry
            .raised_to()
            .map(|priority| say::raised(priority.label())),
    ];
    let lines = lines.into_iter().flatten();
    (lines.chain(say::facts(entry)).chain(say::notes(entry))).for_each(|line| out.line(line));

    let suffixes = entry.suffixed().map(|row| {
        let wording = say::suffix_wording(row).get(lang).to_owned();
        vec![format!("  {}", row.written()), say::badge(row), wording]
    });
    let suffixes: Vec<_> = suffixes.collect();
    if !suffixes.is_empty() {
        out.line("");
        out.line(&say::SUFFIXES);
        out.table(&suffixes);
    }
}
