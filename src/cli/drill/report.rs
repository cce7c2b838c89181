//! `grille drill report`: the results of one trainee or of all, as text, CSV or JSON.

use std::time::Duration;

use jiff::Timestamp;
use jiff::tz::TimeZone;
use serde::Serialize;
use serde_json::{Value, json};

use crate::cli::output::{self, Output, Separator};
use crate::cli::{Context, Format, Status};
use crate::drill::{self, Confusion, Figures, Kind, Report, SittingFigures, Tally, Trend};
use crate::error::Result;
use crate::grid::{Lang, Text};
use crate::settings::Characters;
use crate::store::History;
use crate::text::Word;
use crate::text::progress as say;

const PATIENCE: Duration = Duration::from_secs(5);
const WIDTH: usize = 78;
const CHART_HEIGHT: usize = 5;
const BAR: usize = 20;
const WEAKEST: usize = 10;

/// The lists of a report's JSON, and what each of their lines is called in CSV.
const SECTIONS: [(&str, &str); 4] = [
    ("sittings", "sitting"),
    ("kinds", "kind"),
    ("protocols", "protocol"),
    ("priorities", "priority"),
];

/// After the first three, each is a key of the JSON.
const COLUMNS: [&str; 22] = [
    "trainee",
    "grid",
    "section",
    "started",
    "kind",
    "protocol",
    "title_fr",
    "title_en",
    "right_priority",
    "given_priority",
    "answers",
    "right",
    "under_triage",
    "over_triage",
    "wrong",
    "unanswered",
    "accuracy",
    "score",
    "median_ms",
    "seed",
    "pass_mark",
    "passed",
];

#[derive(Debug, clap::Args)]
pub struct Args {
    /// Every trainee's results
    #[arg(long)]
    all: bool,
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// What separates CSV cells; French Excel expects semicolons
    #[arg(long, value_enum, default_value_t = Separator::Comma)]
    separator: Separator,
}

pub fn run(args: &Args, drill: &super::Args, context: &mut Context) -> Result<Status> {
    // clap would miss this conflict when --trainee stands before `report`.
    if args.all && drill.trainee.is_some() {
        return Err((&say::ONE_OR_ALL).into());
    }
    let trainee = (!args.all).then(|| drill.trainee());
    let trainee = trainee.transpose()?;
    let history = History::read(
        &context.settings.places().state,
        trainee.as_deref(),
        PATIENCE,
    )?;
    let (reports, zone) = (Report::all(&history, &drill.kind), TimeZone::system());
    let values = || Vec::from_iter(reports.iter().map(|it| to_json(it, &zone)));
    match context.format(args.format) {
        Format::Json => context.out.json(&values())?,
        Format::Csv => {
            (context.out).csv(args.separator, &COLUMNS, values().iter().flat_map(rows))?
        }
        Format::Text if reports.is_empty() => {
            let nothing = trainee.map_or(say::NOTHING_YET.clone(), say::nothing_for);
            output::warn(context.lang, nothing);
        }
        Format::Text => {
            let (out, lang) = (&mut context.out, context.lang);
            let ascii = context.settings.display.characters == Characters::Ascii;
            let mut printer = Printer {
                out,
                lang,
                zone,
                ascii,
            };
            reports.iter().for_each(|report| printer.report(report));
        }
    }
    Ok(if reports.is_empty() {
        Status::NothingFound
    } else {
        Status::Done
    })
}

#[derive(Serialize)]
struct FiguresJson {
    answers: usize,
    #[serde(flatten)]
    tally: Tally,
    accuracy: u8,
    score: u8,
    median_ms: Option<u64>,
    /// What the figures are of.
    #[serde(flatten)]
    subject: Value,
}

fn figures(Figures { tally, median }: Figures, subject: Value) -> Value {
    json!(FiguresJson {
        answers: tally.total(),
        tally,
        accuracy: tally.accuracy(),
        score: tally.score(),
        median_ms: median.and_then(|it| it.as_millis().try_into().ok()),
        subject,
    })
}

fn to_json(report: &Report, zone: &TimeZone) -> Value {
    let sittings = report.sittings.iter().map(|it| {
        let kind = match it.kinds[..] {
            [only] => json!(only),
            _ => json!("mixed"),
        };
        let subject = json!({
            "started": local(it.started, zone, "%Y-%m-%dT%H:%M:%S%:z"),
            "kind": kind,
            "seed": it.exam.map(|paper| paper.seed),
            "pass_mark": it.exam.map(|paper| paper.pass_mark),
            "passed": it.passed(),
        });
        figures(it.figures, subject)
    });
    let kinds = (report.kinds.iter()).map(|&(kind, it)| figures(it, json!({ "kind": kind })));
    let protocols = report.protocols.iter().map(|it| {
        let (fr, en) = (it.title.side(Lang::Fr), it.title.side(Lang::En));
        figures(
            it.figures,
            json!({ "protocol": it.id, "title_fr": fr, "title_en": en }),
        )
    });
    let priorities = report.confusion.pairs().map(|(right, given, answers)| {
        json!({ "right_priority": right.label, "given_priority": given.label, "answers": answers })
    });
    let subject = json!({
        "trainee": report.trainee,
        "grid": report.grid,
        "sittings": Value::from_iter(sittings),
        "kinds": Value::from_iter(kinds),
        "protocols": Value::from_iter(protocols),
        "priorities": Value::from_iter(priorities),
    });
    figures(report.overall, subject)
}

/// A report's JSON as rows of one table, so that the two cannot disagree.
fn rows(report: &Value) -> Vec<Vec<String>> {
    let cell = |value: &Value| match value {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        other => other.to_string(),
    };
    let row = |section: &str, line: &Value| {
        let whose = [
            cell(&report["trainee"]),
            cell(&report["grid"]),
            section.to_owned(),
        ];
        let rest = COLUMNS[whose.len()..].iter().map(|&key| cell(&line[key]));
        whose.into_iter().chain(rest).collect()
    };
    let mut rows = vec![row("overall", report)];
    for (list, section) in SECTIONS {
        let lines = report[list].as_array().into_iter().flatten();
        rows.extend(lines.map(|line| row(section, line)));
    }
    rows
}

fn local(instant: Timestamp, zone: &TimeZone, format: &str) -> String {
    instant
        .to_zoned_datetime(zone.clone())
        .strftime(format)
        .to_string()
}

struct Printer<'a> {
    out: &'a mut Output,
    lang: Lang,
    zone: TimeZone,
    ascii: bool,
}

impl Printer<'_> {
    fn report(&mut self, report: &Report) {
        let Figures { tally, median } = report.overall;
        let score = say::score(say::percent(tally.score()));
        self.out.line(format!(
            "{} · {} · {}",
            report.trainee,
            report.grid,
            self.say(score)
        ));
        self.out.line(tally.text());
        let gloss = tally.gloss(median);
        if !gloss.is_empty() {
            self.out.line(gloss);
        }

        let recent = Trend::recent(&report.sittings, WIDTH);
        self.trend(&Trend::accuracy(recent), recent);
        self.trend(&Trend::speed(recent), recent);
        let kinds = (report.kinds.iter()).map(|&(kind, it)| self.bar(kind.name(), it));
        self.table(&say::KINDS, kinds.collect());
        let protocols = report.protocols.iter().take(WEAKEST);
        let protocols = protocols
            .map(|it| self.bar(format!("{:>2} {}", it.id, self.say(&it.title)), it.figures));
        self.table(&say::WEAKEST, protocols.collect());
        self.table(&say::CONFUSION, self.confusion(&report.confusion));
        let exams = report.sittings.iter().filter_map(|it| self.exam(it));
        self.table(&say::EXAMS, exams.collect());
        self.out.line("");
    }

    fn say(&self, word: impl Word) -> String {
        word.said(self.lang).into_owned()
    }

    /// A piece of a chart, in the characters that the settings allow.
    fn drawn(&self, chart: String) -> String {
        if !self.ascii {
            return chart;
        }
        let blocks = chart.replace('░', ".").replace('│', "|");
        blocks.replace(|c| ('▁'..='█').contains(&c), "#")
    }

    fn table(&mut self, title: &Text, rows: Vec<Vec<String>>) {
        if !rows.is_empty() {
            self.out.line("");
            self.out.line(title);
            self.out.table(&rows);
        }
    }

    fn trend(&mut self, trend: &Trend, sittings: &[SittingFigures]) {
        let rows = trend.rows(WIDTH, CHART_HEIGHT, self.lang).into_iter();
        let rows = rows.map(|(axis, columns)| self.drawn(axis + &columns));
        let rows = rows.chain([Trend::period(sittings, &self.zone)]);
        let rows = rows.map(|row| vec![row]).collect();
        self.table(&trend.title, rows);
    }

    fn bar(&self, name: impl Word, Figures { tally, median }: Figures) -> Vec<String> {
        vec![
            self.say(name),
            self.drawn(drill::bar(tally.score(), BAR).concat()),
            format!("{:>5}", self.say(say::percent(tally.score()))),
            format!("{}/{}", tally.right, tally.total()),
            self.say(median.map(say::seconds).unwrap_or_default()),
        ]
    }

    fn confusion(&self, confusion: &Confusion) -> Vec<Vec<String>> {
        let labels = confusion.priorities.iter().map(|it| it.label.clone());
        let indexes = 0..labels.len();
        let row = |(right, label)| {
            let cells = indexes.clone().map(|given| confusion.cell(right, given));
            [label].into_iter().chain(cells).collect()
        };
        let key = [self.say(&say::CONFUSION_KEY)];
        let head = [String::new()]
            .into_iter()
            .chain(labels.clone())
            .chain(key)
            .collect();
        let head = (!indexes.is_empty()).then_some(head);
        head.into_iter()
            .chain(labels.enumerate().map(row))
            .collect()
    }

    fn exam(&self, sitting: &SittingFigures) -> Option<Vec<String>> {
        let (paper, tally) = (sitting.exam?, sitting.figures.tally);
        Some(vec![
            local(sitting.started, &self.zone, "%Y-%m-%d %H:%M"),
            self.say(paper.outcome(tally)),
            format!("{:>5}", self.say(say::percent(tally.score()))),
            self.say(paper.terms()),
            self.say(Kind::name_of(&sitting.kinds)),
        ])
    }
}
