//! `grille grid diff`: what changed from one grid to another.

use std::sync::Arc;

use serde::Serialize;

use super::section;
use crate::cli::Context;
use crate::error::Result;
use crate::grid::diff::{self, Change, ChangeKind};
use crate::grid::{Entry, Grid, Lang, PriorityId};
use crate::text::{self, grid as say};

const PUBLISHED: &str = "@published";

#[derive(Debug, clap::Args)]
pub struct DiffArgs {
    /// The older grid. ID@published is a grid without the centre's overrides
    a: String,
    /// The newer grid. Without it, A is compared with its own published form
    b: Option<String>,
}

#[derive(Serialize)]
struct DiffJson<'g> {
    before: &'g str,
    after: &'g str,
    same_scale: bool,
    changes: Vec<ChangeJson<'g>>,
}

#[derive(Serialize)]
pub struct ChangeJson<'g> {
    kind: ChangeKind,
    code: String,
    before: Option<Side<'g>>,
    after: Option<Side<'g>>,
}

#[derive(Serialize)]
struct Side<'g> {
    priority: Option<&'g PriorityId>,
    disposition: Option<&'g str>,
    vehicle_sent: bool,
    descriptor_fr: String,
    descriptor_en: String,
}

impl<'g> From<&Change<'g>> for ChangeJson<'g> {
    fn from(change: &Change<'g>) -> Self {
        let side = |entry: Entry<'g>| Side {
            priority: entry.priority().map(|it| &it.id),
            disposition: entry.disposition().map(|it| it.id.as_str()),
            vehicle_sent: entry.dispatches(),
            descriptor_fr: entry.descriptor().get(Lang::Fr).to_owned(),
            descriptor_en: entry.descriptor().get(Lang::En).to_owned(),
        };
        Self {
            kind: change.kind,
            code: change.entry.written(),
            before: change.before().map(side),
            after: change.after().map(side),
        }
    }
}

pub fn run(args: &DiffArgs, context: &mut Context) -> Result<()> {
    let (a, b) = match &args.b {
        Some(b) => (args.a.clone(), b),
        None => (
            args.a.trim_end_matches(PUBLISHED).to_owned() + PUBLISHED,
            &args.a,
        ),
    };
    let (before, after) = (load(&a, context)?, load(b, context)?);
    let changes = diff::diff(&before, &after);
    let unranked = before.priorities().is_empty() && after.priorities().is_empty();
    let same_scale = unranked || diff::share_a_scale(&before, &after);
    if context.json {
        return context.out.json(&DiffJson {
            before: &a,
            after: b,
            same_scale,
            changes: changes.iter().map(Into::into).collect(),
        });
    }
    context.out.line(text::entry::labelled(
        format!("{a} → {b}"),
        say::tally(&changes),
    ));
    if !same_scale
        && changes
            .iter()
            .any(|it| it.kind == ChangeKind::Reprioritised)
    {
        context.out.line(&say::OTHER_SCALE);
    }
    print(&changes, context);
    Ok(())
}

pub fn print(changes: &[Change], context: &mut Context) {
    let lang = context.lang;
    for alike in changes.chunk_by(|a, b| a.kind == b.kind) {
        section(
            context,
            say::change(alike[0].kind),
            alike.iter().map(|it| row(it, lang)),
        );
    }
}

/// The grid that `name` gives: an id, or `ID@published`.
pub fn load(name: &str, context: &Context) -> Result<Arc<Grid>> {
    match name.strip_suffix(PUBLISHED) {
        Some(id) => context.catalog.published(id),
        None => context.catalog.grid(name),
    }
}

fn row(change: &Change, lang: Lang) -> Vec<String> {
    let Change {
        kind,
        entry,
        former,
    } = *change;
    let words = |entry: Entry, lang| entry.descriptor().get(lang).to_owned();
    let cell = |entry| {
        let cell = diff::cell(entry).map_or_else(|| text::entry::badge(entry), str::to_owned);
        let cell = say::with_dispatch(text::plain(cell), entry.dispatches());
        cell.get(lang).trim_start().to_owned()
    };
    let (priority, wording) = match former {
        Some(former) if kind == ChangeKind::Reworded => {
            let changed = diff::reworded_in(former, entry, lang).unwrap_or(lang);
            (
                cell(entry),
                format!("{} → {}", words(former, changed), words(entry, changed)),
            )
        }
        Some(former) => (
            format!("{} → {}", cell(former), cell(entry)),
            words(entry, lang),
        ),
        None => (cell(entry), words(entry, lang)),
    };
    vec![entry.written(), priority, wording]
}
