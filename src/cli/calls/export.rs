//! `grille calls export`: every call of a period.

use jiff::Timestamp;

use super::json::CallJson;
use super::period::Period;
use super::{journal, local, view};
use crate::calls::{Call, Rules};
use crate::cli::output::{self, Separator};
use crate::cli::{Context, Format};
use crate::error::Result;
use crate::grid::Lang;
use crate::text::calls as say;
use crate::text::time::Local;

/// Those that [`record`] does not compute are the JSON keys of the same name.
const HEADER: [&str; 24] = [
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
];

#[derive(Debug, clap::Args)]
pub struct Args {
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// What separates CSV cells [default: what Excel expects in the language: semicolon in French,
    /// comma in English]
    #[arg(long, value_enum)]
    separator: Option<Separator>,
    #[command(flatten)]
    period: Period,
}

pub fn run(args: &Args, context: &mut Context) -> Result<()> {
    let (local, lang, rules) = (local(), context.lang, context.settings.calls.rules());
    let (period, mut calls) = (args.period.resolve(&local)?, Vec::new());
    journal(context)?.each(&period, |call| calls.push(call))?;
    match context.format(args.format) {
        Format::Text => view::table(&calls, &local, context),
        Format::Json => {
            let json = |call| CallJson::new(call, &rules, &local).with_history(call, &local);
            context
                .out
                .json(&calls.iter().map(json).collect::<Vec<_>>())?;
        }
        Format::Csv => {
            let separator = args.separator.unwrap_or(match lang {
                Lang::Fr => Separator::Semicolon,
                Lang::En => Separator::Comma,
            });
            let records = calls.iter().map(|call| record(call, &rules, &local, lang));
            context.out.csv(separator, &HEADER, records)?;
        }
    }
    Ok(())
}

/// Times are local, in the one form that Excel reads as a date in any language, and numbers are
/// whole, since the decimal mark differs.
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
        "response_seconds" => call
            .arrived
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
