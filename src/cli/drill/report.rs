//! `grille drill report`: the results of one trainee or of all, as text, CSV or JSON.

use std::time::Duration;

use jiff::tz::TimeZone;

use super::printer::Printer;
use super::{class, json};
use crate::cli::output::{self, Separator};
use crate::cli::{Context, Format, Status};
use crate::drill::HistoryRecords;
use crate::error::Result;
use crate::store::History;
use crate::text::progress as say;

const MAX_WAIT: Duration = Duration::from_secs(5);

#[derive(Debug, clap::Args)]
pub struct ReportArgs {
    /// Every trainee's results
    #[arg(long)]
    all: bool,
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// What separates CSV cells; French Excel expects semicolons
    #[arg(long, value_enum, default_value_t = Separator::Comma)]
    separator: Separator,
}

/// The history of one trainee, or of all.
pub fn history(trainee: Option<&str>, context: &Context) -> Result<HistoryRecords> {
    Ok(History::read_with_unsaved(
        &context.settings.places(),
        trainee,
        MAX_WAIT,
    )?)
}

pub fn run(args: &ReportArgs, drill: &super::DrillArgs, context: &mut Context) -> Result<Status> {
    // clap would miss this conflict when --trainee stands before `report`.
    if args.all && drill.trainee.is_some() {
        return Err((&say::ONE_OR_ALL).into());
    }
    let trainee = (!args.all).then(|| drill.trainee());
    let trainee = trainee.transpose()?;
    let history = history(trainee.as_deref(), context)?;
    let (reports, zone) = (
        class::gather(&history, &drill.kind, &context.catalog),
        TimeZone::system(),
    );
    let values = || Vec::from_iter(reports.iter().map(|it| json::report(it, &zone)));
    match context.format(args.format) {
        Format::Json => context.out.json(&values())?,
        Format::Csv => {
            let rows: Vec<_> = values().iter().flat_map(json::rows).collect();
            context.out.csv(args.separator, &json::COLUMNS, rows)?;
        }
        Format::Text if reports.is_empty() => {
            let nothing = trainee.map_or(say::NOTHING_YET.clone(), say::nothing_for);
            output::warn(context.lang, nothing);
        }
        Format::Text => {
            let mut printer = Printer {
                ascii: context.is_ascii(),
                lang: context.lang,
                out: &mut context.out,
                zone,
            };
            if args.all {
                printer.class(&reports, &class::missed(&history, &drill.kind));
            }
            reports.iter().for_each(|it| printer.report(it));
        }
    }
    Ok(if reports.is_empty() {
        Status::NothingFound
    } else {
        Status::Done
    })
}
