//! `grille calls export`: every call of a period, printed a page at a time.

use std::ops::Range;

use jiff::Timestamp;

use super::json::CallJson;
use super::period::Period;
use super::{journal, local_now, view};
use crate::calls::{Call, Rules};
use crate::cli::failure::Result;
use crate::cli::output::{self, JsonArray, Separator};
use crate::cli::{Context, Format};
use crate::grid::Lang;
use crate::store::Journal;
use crate::text::calls as say;
use crate::text::time::Local;

/// The CSV columns. One that [`record`] does not compute takes the JSON key of the same name.
const HEADER: [&str; 27] = [
    "id",
    "code",
    "priority",
    "priority_status",
    "elevated",
    "description",
    "status",
    "received",
    "deadline",
    "assigned",
    "arrived",
    "reevaluated",
    "ended",
    "response_seconds",
    "within_otrc",
    "response_status",
    "unit",
    "reference",
    "note",
    "cancel_reason",
    "opened_by",
    "grid",
    "edition",
    "received_utc",
    "units",
    "joined_to",
    "clock_suspect",
];

#[derive(Debug, clap::Args)]
pub struct CallsExportArgs {
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// What separates CSV cells [default: what Excel expects in the language: semicolon in French,
    /// comma in English]
    #[arg(long, value_enum)]
    separator: Option<Separator>,
    #[command(flatten)]
    period: Period,
}

/// Whether each call's JSON has its history.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Detail {
    Summary,
    History,
}

pub fn run(args: &CallsExportArgs, context: &mut Context) -> Result<()> {
    let local = local_now();
    let (period, mut journal) = (args.period.resolve(&local)?, journal(context)?);
    match context.format(args.format) {
        Format::Text => text(&mut journal, &period, &local, context),
        Format::Json => json(&mut journal, &period, Detail::History, &local, context),
        Format::Csv => csv(&mut journal, &period, args.separator, &local, context),
    }
}

/// Prints the calls as a table. Columns are aligned within each page of calls.
pub fn text(
    journal: &mut Journal,
    period: &Range<Timestamp>,
    local: &Local,
    context: &mut Context,
) -> Result<()> {
    let mut marks = view::Marks::default();
    journal.each_page(period, |calls| -> Result<()> {
        context.out.flush()?;
        marks.add(calls);
        view::table(calls, &[], local, context);
        Ok(())
    })?;
    marks.explain(context);
    Ok(())
}

pub fn json(
    journal: &mut Journal,
    period: &Range<Timestamp>,
    detail: Detail,
    local: &Local,
    context: &mut Context,
) -> Result<()> {
    let (rules, mut array) = (context.settings.calls.rules(), JsonArray::default());
    journal.each_page(period, |calls| -> Result<()> {
        context.out.flush()?;
        for call in calls {
            let json = match detail {
                Detail::Summary => CallJson::new(call, &rules, local),
                Detail::History => CallJson::new(call, &rules, local).with_history(call, local),
            };
            array.push(&json, &mut context.out)?;
        }
        Ok(())
    })?;
    array.close(&mut context.out);
    Ok(())
}

fn csv(
    journal: &mut Journal,
    period: &Range<Timestamp>,
    separator: Option<Separator>,
    local: &Local,
    context: &mut Context,
) -> Result<()> {
    let (lang, rules) = (context.lang, context.settings.calls.rules());
    let separator = separator.unwrap_or(match lang {
        Lang::Fr => Separator::Semicolon,
        Lang::En => Separator::Comma,
    });
    context.out.csv(separator, &HEADER, [])?;
    journal.each_page(period, |calls| {
        context.out.flush()?;
        let records = calls.iter().map(|call| record(call, &rules, local, lang));
        Ok(context.out.csv_rows(separator, records)?)
    })
}

/// A call's CSV row. Times are local, in the one form that Excel reads as a date in any language.
/// Numbers are whole, since the decimal mark differs between languages.
fn record(call: &Call, rules: &Rules, local: &Local, lang: Lang) -> Vec<String> {
    let json = serde_json::to_value(CallJson::new(call, rules, local)).unwrap_or_default();
    let time =
        |at: Option<Timestamp>| Some(local.zone.to_datetime(at?).strftime("%F %T").to_string());
    let cell = |column: &str| match column {
        "code" => Some(call.coding.code.to_string()),
        "description" => Some(say::headline(&call.coding).get(lang).to_owned()),
        "received" => time(Some(call.received)),
        "deadline" => time(call.deadline()),
        "assigned" => time(call.assigned),
        "arrived" => time(call.arrived),
        "reevaluated" => time(call.reevaluated),
        "ended" => time(call.ended.as_ref().map(|(at, _)| *at)),
        "units" => Some(say::units(call)),
        "response_seconds" => (call.arrived)
            .filter(|_| !call.clock_suspect(local.now))
            .map(|at| call.elapsed(at).as_secs().to_string()),
        "opened_by" => call.history().first().map(|event| event.who.clone()),
        "received_utc" => Some(format!("{:.0}", call.received)),
        key => Some(match json[key].as_bool() {
            Some(yes) => u8::from(yes).to_string(),
            None => output::cell(&json[key]),
        }),
    };
    HEADER
        .map(|column| cell(column).unwrap_or_default())
        .to_vec()
}
