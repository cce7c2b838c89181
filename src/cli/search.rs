//! `grille search`: the best entries for a query.

use serde::Serialize;

use super::json::EntryJson;
use super::{Context, Status};
use crate::error::Result;
use crate::grid::{Entry, Lang, Spelled};
use crate::search::{Found, Hit, MAX_QUERY};
use crate::text::{self, Text, entry as say};

/// How many results a search in words prints.
const DEFAULT_LIMIT: usize = 10;

#[derive(Debug, clap::Args)]
pub struct SearchArgs {
    /// Words in French or English, a code, or the start of one
    #[arg(required = true)]
    query: Vec<String>,
    /// The most results to print [default: 10, or all that is under a protocol or level]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    limit: Option<u32>,
}

#[derive(Serialize)]
struct FoundJson<'g> {
    results: Vec<HitJson<'g>>,
    notices: Vec<String>,
    life_threat: bool,
    unsure: bool,
}

#[derive(Serialize)]
struct HitJson<'g> {
    #[serde(flatten)]
    entry: EntryJson<'g>,
    partial: bool,
    by_model: bool,
    contradicts: bool,
}

pub fn run(args: &SearchArgs, context: &mut Context) -> Result<Status> {
    let query = args.query.join(" ");
    if query.chars().count() > MAX_QUERY {
        return Err(text::search::too_long(MAX_QUERY).into());
    }
    let (grid, lang) = (context.grid()?, context.lang);
    let searcher = context.catalog.searcher(grid.clone())?;
    let found = searcher.search(&query);
    let hits = found.hits.iter().take(limit(args, &query));
    let notices = found
        .notices
        .iter()
        .map(|notice| context.others.notice(&grid, notice));

    if context.json {
        let results = hits.map(|hit| HitJson {
            entry: EntryJson::new(grid.entry(hit.entry), context.others.equivalents()),
            partial: hit.partial,
            by_model: hit.by_model,
            contradicts: hit.contradicts,
        });
        context.out.json(&FoundJson {
            results: results.collect(),
            notices: notices.map(|notice| notice.get(lang).to_owned()).collect(),
            life_threat: found.life_threat,
            unsure: found.unsure,
        })?;
    } else {
        let warning = found.life_threat.then(|| text::search::LIFE_THREAT.clone());
        let doubt = found.unsure.then(|| text::search::UNSURE.clone());
        warning
            .into_iter()
            .chain(notices)
            .chain(doubt)
            .for_each(|notice| {
                context
                    .out
                    .line(text::join([text::plain("!"), notice], " "))
            });
        let rows: Vec<_> = hits
            .map(|hit| row(grid.entry(hit.entry), &found, hit, lang))
            .collect();
        context.out.table(&rows);
        if rows.is_empty() {
            context.out.line(&text::search::NOTHING);
        } else if lang != grid.table().language {
            context.out.line(&text::cli::TRANSLATED);
        }
    }
    Ok(if found.hits.is_empty() {
        Status::NothingFound
    } else {
        Status::Done
    })
}

fn limit(args: &SearchArgs, query: &str) -> usize {
    let lists_all = matches!(Spelled::leading(query), Some((_, "")));
    match args.limit {
        Some(limit) => limit as usize,
        None if lists_all => usize::MAX,
        None => DEFAULT_LIMIT,
    }
}

fn row(entry: Entry, found: &Found, hit: &Hit, lang: Lang) -> Vec<String> {
    let mut cells = super::show::summary(entry, lang);
    let reasons: Vec<Text> = found
        .explain(hit)
        .iter()
        .map(text::search::reason)
        .collect();
    let headline = say::headline(entry);
    cells.push(match text::join(reasons, "; ").get(lang) {
        "" => headline.get(lang).to_owned(),
        reasons => format!("{}  [{reasons}]", headline.get(lang)),
    });
    cells
}
