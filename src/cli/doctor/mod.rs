//! `grille doctor`: checks all that a console depends on, and names the fix for each fault.
//!
//! It goes on past every fault, broken settings included, and makes no folder and no database.

mod console;
mod data;
mod finding;
mod journal;
mod storage;

use serde::Serialize;

use super::{Context, Status};
use crate::error::{Error, Result};
use crate::text::{Lang, Text, doctor as say};
use finding::{Finding, Severity};

/// One check: its key in JSON, its name, and its findings.
struct Check(&'static str, &'static Text, Vec<Finding>);

#[derive(Serialize)]
struct DiagnosisJson<'a> {
    ok: bool,
    checks: Vec<FindingJson<'a>>,
}

#[derive(Serialize)]
struct FindingJson<'a> {
    check: &'static str,
    status: Severity,
    detail: &'a str,
    fix: Option<&'a str>,
}

/// Runs every check. `faults` are those of the settings files.
pub fn run(faults: &[Error], context: &mut Context) -> Result<Status> {
    let checks = examine(faults, context);
    let findings = checks.iter().flat_map(|Check(.., findings)| findings);
    let faults = findings.filter(|it| it.severity == Severity::Fault).count();
    if context.json {
        let checks = json(&checks, context.lang);
        let ok = faults == 0;
        context.out.json(&DiagnosisJson { ok, checks })?;
    } else {
        context.out.table(&rows(&checks, context.lang));
    }
    Ok(match faults {
        0 => Status::Done,
        _ => Status::Failed(say::faults(faults).into()),
    })
}

fn examine(faults: &[Error], context: &Context) -> [Check; 13] {
    let (settings, catalog) = (&context.settings, &context.catalog);
    let places = settings.places();
    let (database, clock) = journal::examine(&places);
    [
        Check("terminal", &say::TERMINAL, console::terminal(settings)),
        Check("locale", &say::LOCALE, vec![console::locale(settings)]),
        Check("time_zone", &say::TIME_ZONE, vec![console::time_zone()]),
        Check("settings", &say::SETTINGS, data::settings(settings, faults)),
        Check("grid", &say::GRID, data::grids(catalog, &settings.grid)),
        Check(
            "overrides",
            &say::OVERRIDES,
            data::overrides(catalog, &places),
        ),
        Check("lexicon", &say::LEXICON, data::lexicon(catalog, &places)),
        Check("cases", &say::CASES, data::cases(catalog)),
        Check("state", &say::STATE, storage::folder(&places)),
        Check(
            "permissions",
            &say::PERMISSIONS,
            storage::permissions(&places),
        ),
        Check("database", &say::DATABASE, database),
        Check("unsaved", &say::UNSAVED, journal::unsaved(&places)),
        Check("clock", &say::CLOCK, clock),
    ]
}

fn json(checks: &[Check], lang: Lang) -> Vec<FindingJson<'_>> {
    let each = checks.iter().flat_map(|Check(check, _, findings)| {
        findings.iter().map(move |finding| FindingJson {
            check,
            status: finding.severity,
            detail: finding.detail.get(lang),
            fix: finding.fix.as_ref().map(|fix| fix.get(lang)),
        })
    });
    each.collect()
}

fn rows(checks: &[Check], lang: Lang) -> Vec<Vec<String>> {
    let mut rows = Vec::new();
    for Check(_, name, findings) in checks {
        for finding in findings {
            let severity = match finding.severity {
                Severity::Ok => &say::OK,
                Severity::Warning => &say::WARNING,
                Severity::Fault => &say::FAULT,
            };
            let mut lead = Some([severity.get(lang), name.get(lang)]);
            let fix = finding.fix.as_ref().map(say::fix);
            let texts = [&finding.detail].into_iter().chain(&fix);
            for line in texts.flat_map(|text| text.get(lang).lines()) {
                let [severity, name] = lead.take().unwrap_or_default();
                rows.push([severity, name, line].map(str::to_owned).into());
            }
        }
    }
    rows
}
