//! `grille show`: one entry, with its suffixes and its equivalents.

use serde::Serialize;

use super::failure::{FailureKind, Result};
use super::json::{EntryJson, OtherGridJson};
use super::output::Output;
use super::show_group::Group;
use super::{Context, Status};
use crate::calls::Request;
use crate::grid::equivalents::{Counterparts, Equivalents, Relation};
use crate::grid::{Entry, Lang};
use crate::text::{self, Text, entry as say};

#[derive(Debug, clap::Args)]
pub struct ShowArgs {
    /// A code in any usual spelling: 17-D-3, 17d03g, 17 delta 3. Or a protocol, a level or a priority: 17, 17D, P4
    #[arg(required = true)]
    code: Vec<String>,
}

#[derive(Serialize)]
struct ShownJson<'g> {
    #[serde(flatten)]
    entry: EntryJson<'g>,
    suffixes: Vec<EntryJson<'g>>,
    /// The matches that `equivalents` leaves out, since their meaning is not the same.
    related: Vec<RelatedJson>,
    same_code_other_meaning: Vec<OtherGridJson>,
}

#[derive(Serialize)]
struct RelatedJson {
    #[serde(flatten)]
    entry: OtherGridJson,
    relation: Relation,
}

impl<'g> ShownJson<'g> {
    fn new(entry: Entry<'g>, equivalents: &Equivalents) -> Self {
        let json = |entry| EntryJson::new(entry, equivalents);
        let others = equivalents.of(entry);
        let matches = others.iter().flat_map(|other| &other.matches);
        let related = matches
            .filter(|it| it.relation != Relation::Same)
            .map(|it| RelatedJson {
                entry: it.entry.into(),
                relation: it.relation,
            });
        let namesakes = others.iter().filter_map(|other| other.namesake);
        Self {
            entry: json(entry),
            suffixes: entry.suffixed().map(json).collect(),
            related: related.collect(),
            same_code_other_meaning: namesakes.map(Into::into).collect(),
        }
    }
}

pub fn run(args: &ShowArgs, context: &mut Context) -> Result<Status> {
    let typed = args.code.join(" ");
    let grid = context
        .grid()
        .map_err(|fault| FailureKind::Grid.with(fault))?;
    let code = Request::typed(&grid, &typed).map(|request| request.code);
    let Some(entry) = code.as_ref().ok().and_then(|code| grid.find(code)) else {
        if let Some(group) = Group::find(&grid, &typed) {
            return list(&group, context);
        }
        let code = code.map_err(|why| text::calls::bad_code(&typed, &why))?;
        let absence = FailureKind::NotFound.with(context.others.absence(&grid, &code));
        absence.report(context.lang, context.json);
        return Ok(Status::NothingFound);
    };
    let equivalents = context.others.equivalents();
    if context.json {
        context.out.json(&ShownJson::new(entry, equivalents))?;
    } else {
        describe(entry, context.lang, &mut context.out);
        compare(
            entry,
            &equivalents.of(entry),
            context.lang,
            &mut context.out,
        );
    }
    Ok(Status::Done)
}

fn list(group: &Group, context: &mut Context) -> Result<Status> {
    if let Some(absence) = group.absence() {
        FailureKind::NotFound
            .with(absence)
            .report(context.lang, context.json);
        return Ok(Status::NothingFound);
    }
    if context.json {
        group.print_json(context)?;
        return Ok(Status::Done);
    }
    let row = |&entry: &Entry| {
        let mut cells = summary(entry, context.lang);
        cells.push(say::headline(entry).get(context.lang).to_owned());
        cells
    };
    let rows: Vec<_> = group.entries.iter().map(row).collect();
    group
        .heading()
        .iter()
        .for_each(|line| context.out.line(line));
    context.out.line("");
    context.out.table(&rows);
    Ok(Status::Done)
}

/// The badge, with what a suffix can raise it to and whether it is the centre's own.
fn flagged_badge(entry: Entry, lang: Lang) -> String {
    let mut badge = say::badge(entry);
    if let Some(priority) = entry.highest_suffix_priority() {
        badge += &format!(" ↑{}", priority.label());
    }
    if entry.is_local() {
        badge += &format!(" ({})", say::LOCAL.get(lang));
    }
    badge
}

/// The cells that open an entry's line in a list: badge, code, driving mode and objective.
pub fn summary(entry: Entry, lang: Lang) -> Vec<String> {
    let name = [flagged_badge(entry, lang), entry.written()];
    let entry = entry.response_row();
    let objective = entry
        .objective()
        .map(say::objective_short)
        .unwrap_or_default();
    let response =
        [say::mode(entry, say::driving), objective].map(|text| say::qualified(entry, text));
    let response = response.iter().map(|text| text.get(lang).to_owned());
    name.into_iter().chain(response).collect()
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
    out.line(
        format!(
            "{}  {}",
            say::badge(entry),
            say::priority_summary(entry).get(lang)
        )
        .trim_start(),
    );
    let objective = entry.objective().map(say::objective);
    let lines: [Option<Text>; 3] = [
        entry
            .driving()
            .map(|mode| say::labelled(say::driving(mode), say::driving_allows(mode))),
        objective.map(|objective| say::labelled(say::objective_name(grid), objective)),
        entry
            .highest_suffix_priority()
            .map(|priority| say::raised(priority.label())),
    ];
    let lines = lines.into_iter().flatten();
    lines
        .chain(say::facts(entry))
        .chain(say::notes(entry))
        .for_each(|line| out.line(line));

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

fn compare(entry: Entry, others: &[Counterparts], lang: Lang, out: &mut Output) {
    use text::equivalents as say;
    if others.is_empty() {
        return;
    }
    let said = |text: &Text| text.get(lang).to_owned();
    let mut rows = Vec::new();
    for other in others {
        let name = format!("  {}", said(&other.grid.table().name));
        rows.extend(other.matches.iter().map(|it| {
            vec![
                name.clone(),
                it.entry.written(),
                flagged_badge(it.entry, lang),
                said(say::relation(it.relation)),
                said(&say::wording(entry, it.entry)),
            ]
        }));
        if other.matches.is_empty() {
            let blank = String::new;
            rows.push(vec![name, blank(), blank(), blank(), said(&say::NONE)]);
        }
    }
    out.line("");
    out.line(&say::HEADING);
    out.table(&rows);
    for namesake in others.iter().filter_map(|other| other.namesake) {
        let warning = say::warning(say::named(namesake), namesake);
        out.line(format!("! {}", said(&warning)));
    }
    say::footnotes(others, lang).for_each(|note| out.line(note));
}
