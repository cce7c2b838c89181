//! A trainee's report as programs and spreadsheets see it. Keys may be added, and never removed.

use jiff::tz::TimeZone;
use serde::Serialize;
use serde_json::{Value, json};

use crate::cli::json::rfc3339;
use crate::cli::output::cell;
use crate::drill::{AnswerCounts, Figures, TraineeReport};
use crate::grid::Lang;

/// The lists of a report's JSON, and what each of their lines is called in CSV.
const SECTIONS: [(&str, &str); 4] = [
    ("sittings", "sitting"),
    ("kinds", "kind"),
    ("protocols", "protocol"),
    ("priorities", "priority"),
];

/// After the first three, each is a key of the JSON.
pub const COLUMNS: [&str; 22] = [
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

#[derive(Serialize)]
struct FiguresJson {
    answers: usize,
    #[serde(flatten)]
    counts: AnswerCounts,
    accuracy: u8,
    score: u8,
    median_ms: Option<u64>,
    /// What the figures are of.
    #[serde(flatten)]
    subject: Value,
}

fn figures(Figures { counts, median }: Figures, subject: Value) -> Value {
    json!(FiguresJson {
        answers: counts.total(),
        counts,
        accuracy: counts.accuracy(),
        score: counts.score(),
        median_ms: median.and_then(|it| it.as_millis().try_into().ok()),
        subject,
    })
}

pub fn report(report: &TraineeReport, zone: &TimeZone) -> Value {
    let sessions = report.sessions.iter().map(|it| {
        let kind = match it.kinds[..] {
            [only] => json!(only),
            _ => json!("mixed"),
        };
        let subject = json!({
            "started": rfc3339(it.started, zone),
            "kind": kind,
            "seed": it.exam.map(|terms| terms.seed),
            "pass_mark": it.exam.map(|terms| terms.pass_mark),
            "passed": it.passed(),
        });
        figures(it.figures, subject)
    });
    let kinds = report
        .kinds
        .iter()
        .map(|&(kind, it)| figures(it, json!({ "kind": kind })));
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
        "sittings": Value::from_iter(sessions),
        "kinds": Value::from_iter(kinds),
        "protocols": Value::from_iter(protocols),
        "priorities": Value::from_iter(priorities),
    });
    figures(report.overall, subject)
}

/// A report's JSON as rows of one table, so that the two cannot disagree.
pub fn rows(report: &Value) -> Vec<Vec<String>> {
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
