//! A trainee's report as programs and spreadsheets see it. Keys may be added, and never removed.

use std::time::Duration;

use jiff::tz::TimeZone;
use serde::Serialize;
use serde_json::{Value, json};

use super::class::ClassMember;
use crate::cli::json::rfc3339;
use crate::cli::output::cell;
use crate::drill::{AnswerCounts, AnswerStats, MissedCode};
use crate::grid::Lang;

/// The lists of a report's JSON, and what each of their lines is called in CSV.
const SECTIONS: [(&str, &str); 4] = [
    ("sittings", "sitting"),
    ("kinds", "kind"),
    ("protocols", "protocol"),
    ("priorities", "priority"),
];

/// The CSV columns. After the first three, each is a key of the JSON.
pub const COLUMNS: [&str; 36] = [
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
    "unreached",
    "times_left",
    "away_ms",
    "trend",
    "due",
    "weak",
    "threats",
    "threats_caught",
    "harmless",
    "false_alarms",
    "recognition_ms",
    "code",
    "expected",
    "given",
];

#[derive(Serialize)]
struct FiguresJson {
    answers: usize,
    #[serde(flatten)]
    counts: AnswerCounts,
    accuracy: u8,
    score: u8,
    median_ms: Option<u64>,
    threats: Option<usize>,
    threats_caught: Option<usize>,
    harmless: Option<usize>,
    false_alarms: Option<usize>,
    recognition_ms: Option<u64>,
    /// What the figures are of.
    #[serde(flatten)]
    subject: Value,
}

fn figures(
    AnswerStats {
        counts,
        median,
        threats,
    }: AnswerStats,
    subject: Value,
) -> Value {
    json!(FiguresJson {
        answers: counts.total(),
        counts,
        accuracy: counts.accuracy(),
        score: counts.score(),
        median_ms: median.map(milliseconds),
        threats: threats.map(|it| it.threats),
        threats_caught: threats.map(|it| it.caught),
        harmless: threats.map(|it| it.harmless),
        false_alarms: threats.map(|it| it.false_alarms),
        recognition_ms: threats.and_then(|it| it.recognition).map(milliseconds),
        subject,
    })
}

fn milliseconds(time: Duration) -> u64 {
    time.as_millis().try_into().unwrap_or(u64::MAX)
}

fn missed(code: &MissedCode) -> Value {
    let given = code
        .mistakes
        .iter()
        .map(|it| json!({ "expected": it.expected, "given": it.given, "answers": it.times }));
    json!({
                "code": code.entry.code,
                "protocol": code.entry.protocol,
                "wording": code.entry.wording,
                "answers": code.counts.total(),
                "missed": code.counts.mistakes(),
                "under_triage": code.counts.under_triage,
                "given": Value::from_iter(given),
    })
}

pub fn report(ClassMember { report, due, .. }: &ClassMember, zone: &TimeZone) -> Value {
    let sessions = report.sessions.iter().map(|it| {
        let kind = match it.kinds[..] {
            [only] => json!(only),
            _ => json!("mixed"),
        };
        let absences = it.absences.iter().map(|absence| {
json!({ "left": rfc3339(absence.left, zone), "away_ms": absence.away.map(milliseconds) })
});
        let away = it.absences.iter().filter_map(|absence| absence.away).sum();
        let subject = json!({
            "started": rfc3339(it.started, zone),
            "kind": kind,
            "seed": it.exam.as_ref().map(|terms| terms.seed),
            "pass_mark": it.exam.as_ref().map(|terms| terms.pass_mark),
            "passed": it.passed(),
            "kind_is_known": it.kind_is_known(),
            "unreached": it.unreached,
            "times_left": it.absences.len(),
            "away_ms": milliseconds(away),
            "absences": Value::from_iter(absences),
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
            json!({ "protocol": it.id, "title_fr": fr, "title_en": en, "weak": it.is_weak() }),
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
        "missed": Value::from_iter(report.missed.iter().map(missed)),
        "trend": report.trend(),
        "due": due,
    });
    figures(report.overall, subject)
}

fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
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
        rows.extend(items(&report[list]).map(|line| row(section, line)));
    }
    for code in items(&report["missed"]) {
        for mut mistake in items(&code["given"]).cloned() {
            for key in ["code", "protocol"] {
                mistake[key] = code[key].clone();
            }
            rows.push(row("missed", &mistake));
        }
    }
    rows
}
